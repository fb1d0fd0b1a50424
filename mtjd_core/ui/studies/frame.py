"""What the three study pages share: the inputs for a new study above, and the open study below."""

from collections.abc import Callable
from typing import Protocol, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mtjd_core.model.scenario import Scenario
from mtjd_core.studies.study import Question
from mtjd_core.ui.shared.fields import Fields
from mtjd_core.ui.shared.display import showing_errors
from mtjd_core.ui.shared.road_progress import wait_for_roads
from mtjd_core.ui.shared.search_status import obstacle_notice
from mtjd_core.ui.state.visitor import visitor_key
from mtjd_core.ui.state.workspace import Workspace
from mtjd_core.ui.studies.library import downloads, saved_studies
from mtjd_core.ui.studies.results import live_study, study_results
from mtjd_core.ui.studies.starting import start_panel
from mtjd_core.ui.studies.study_store import StudyStore


class Draft(Protocol):
    def question(self, scenario: Scenario) -> Question: ...


OwnDraft = TypeVar("OwnDraft", bound=Draft)


def study_page(
    workspace: Workspace,
    actions: DeltaGenerator,
    kind: str,
    purpose: str,
    draft: OwnDraft,
    inputs: Callable[[Fields, OwnDraft, Scenario], None],
) -> None:
    store = StudyStore(visitor_key())
    entry = store.last_opened(kind)
    with actions:
        saved_studies(store, kind, entry)
    new = st.expander("New study", not entry, key=f"new-{kind}-{entry and entry.folder.name}", on_change="rerun")
    if new.open:
        with new:
            st.markdown(f"{purpose} It uses what is set under Orders, and under Fleet and rules.")
            wait_for_roads(workspace)
            if not obstacle_notice(workspace):
                inputs(Fields.of(workspace, kind), draft, workspace.scenario())
                start_panel(workspace, store, draft.question)
    if not entry:
        return
    with st.container(), showing_errors():
        run = store.open(entry)
        if run.is_running:
            live_study(run)
        else:
            study_results(workspace, run)
            with actions:
                downloads(run.study)
