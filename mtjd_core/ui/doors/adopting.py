"""From a door search to doors on the planner's truck."""

import streamlit as st

from mtjd_core.figures.text import for_markdown
from mtjd_core.studies.doors.report import DoorReport
from mtjd_core.studies.doors.selection import DOOR_COUNTS
from mtjd_core.studies.study import Study
from mtjd_core.ui.shared.shell import FLEET_PAGE
from mtjd_core.ui.state.forms import DOORS, DoorsForm
from mtjd_core.ui.state.workspace import Workspace


def adopt_button(workspace: Workspace, study: Study) -> None:
    report = DoorReport(study)
    truck = next((truck for truck in workspace.form.fleet if truck.name == report.question.truck), None)
    if not truck or not (designs := report.best_doors()):
        return
    with st.container(horizontal=True):
        for doors in designs:
            which = f"the best body with {DOOR_COUNTS[len(doors.doors)]}"
            which = which if len(designs) > 1 or len(doors.doors) == 1 else "these doors"
            if st.button(f"Give {for_markdown(truck.name)} {which}", icon=":material/local_shipping:"):
                truck.choice, truck.doors = DOORS, DoorsForm.of(doors)
                workspace.revision += 1
                st.switch_page(FLEET_PAGE)
