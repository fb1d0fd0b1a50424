import streamlit as st

from mtjd_core.ui.fleet import rule_editors
from mtjd_core.ui.fleet.road_editor import road_report
from mtjd_core.ui.fleet.scenario_file import open_scenario, save_scenario
from mtjd_core.ui.fleet.truck_editor import truck_editors
from mtjd_core.ui.shared.shell import begin_page, solve_button

workspace, actions = begin_page("Fleet and rules")
with actions:
    open_scenario(workspace)

truck_editors(workspace)

left, right = st.columns(2)
with (depot := left.container(border=True)):
    st.subheader("Depot", anchor=False)
    rule_editors.depot_editor(workspace)
with (driving := left.container(border=True)):
    st.subheader("Driving", anchor=False)
    rule_editors.travel_editor(workspace)
with left.container(border=True):
    st.subheader("Splitting and aim", anchor=False)
    rule_editors.delivery_editor(workspace)
with right.container(border=True):
    st.subheader("Time windows", anchor=False)
    rule_editors.windows_editor(workspace)

with actions:
    save_scenario(workspace)
# Last, so that the whole page is there while the roads are measured.
with driving:
    road_report(workspace)
rule_editors.show_doubts_beside_settings(workspace, depot, driving)
solve_button(workspace, actions)
