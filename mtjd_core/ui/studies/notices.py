"""What would spoil or block the next study, each with a button that puts it right."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import streamlit as st

from mtjd_core.figures.text import for_markdown
from mtjd_core.model.errors import InputError, counted
from mtjd_core.model.scenario import Scenario
from mtjd_core.studies.pitfalls.remedies import KEEP_WINDOWS
from mtjd_core.studies.study import Question, Study
from mtjd_core.travel.plausibility import Doubt, Remedy
from mtjd_core.ui.shared.access_notices import unknown_type_notices
from mtjd_core.ui.shared.display import show_error
from mtjd_core.ui.shared.doubt_notices import show_doubts
from mtjd_core.ui.shared.search_status import obstacle_notice
from mtjd_core.ui.shared.shell import FLEET_PAGE, ORDERS_PAGE
from mtjd_core.ui.state.doubts import apply_remedy, is_mended_by, leave_out_days
from mtjd_core.ui.state.workspace import Workspace


def show_study_doubts(workspace: Workspace, study: Study, dates: Mapping[str, str], of_inputs: Sequence[Doubt]) -> None:
    """`dates` has the key in the order book of each day that is not from an added file.

    The doubts `of_inputs` are mended on this page, so they link to no other.
    """
    with st.spinner("Checking every day"):
        doubts = workspace.drafts.doubts(study)
    for number, doubt in enumerate(doubts):
        if doubt.day is None:
            _pitfall(workspace, doubt, number, doubt in of_inputs)
        elif doubt.day in dates:
            show_doubts(workspace, [doubt], dates[doubt.day])
        else:  # those buttons would change the file under Orders, not the added one
            show_doubts(workspace, [replace(doubt, swap_orders=False, depot_point=None)])


def show_obstacle(workspace: Workspace) -> bool:
    """What stands in the way of any study. Returns whether there was something."""
    if unknown_type_notices(workspace):
        return True
    if not obstacle_notice(workspace):
        return False
    if None in workspace.depot.point:
        st.button("Put the depot amid the customers", icon=":material/warehouse:", on_click=workspace.centre_depot)
    elif is_mended_by(workspace, KEEP_WINDOWS, Workspace.problem):
        _remedy_button(workspace, KEEP_WINDOWS, "obstacle")
    return True


def show_refusal(workspace: Workspace, error: InputError, question: Callable[[Scenario], Question]) -> None:
    """Why this study cannot start."""

    def check(trial: Workspace) -> None:
        question(trial.scenario()).for_days(days := trial.problems()).check(days)

    show_error(error)
    if is_mended_by(workspace, KEEP_WINDOWS, check):
        _remedy_button(workspace, KEEP_WINDOWS, "refusal")


def _pitfall(workspace: Workspace, doubt: Doubt, number: int, is_mended_here: bool) -> None:
    show, icon = (st.info, ":material/info:") if doubt.is_minor else (st.warning, ":material/warning:")
    show(for_markdown(doubt.finding), icon=icon)
    if is_mended_here and not doubt.change:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        if doubt.change:
            _remedy_button(workspace, doubt.change, str(number))
            return
        if days := doubt.days_to_leave_out:
            label = f"Leave out {for_markdown(days[0]) if len(days) == 1 else 'these ' + counted(len(days), 'day')}"
            key, icon = f"leave-out-{number}-{label}", ":material/event_busy:"
            st.button(label, key, icon=icon, on_click=leave_out_days, args=(workspace, days))
        for page in (ORDERS_PAGE, FLEET_PAGE):
            st.page_link(page, icon=":material/arrow_forward:")


def _remedy_button(workspace: Workspace, remedy: Remedy, place: str) -> None:
    label, key = for_markdown(remedy.label), f"remedy-{place}-{remedy.label}"
    st.button(label, key, icon=":material/build:", on_click=_take, args=(workspace, remedy))


def _take(workspace: Workspace, remedy: Remedy) -> None:
    apply_remedy(workspace, remedy)
    st.toast(f"{for_markdown(remedy.label)}: this is now set under Fleet and rules.", icon=":material/check:")
