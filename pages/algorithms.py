import streamlit as st

from mtjd_core.ui.algorithms import convergence_view
from mtjd_core.ui.shared import search_status
from mtjd_core.ui.shared.search_settings import paper_settings
from mtjd_core.ui.shared.shell import begin_page

workspace, actions = begin_page("Algorithms")
st.markdown("Run the default search and the paper's two algorithms on your orders, one after another, for equal time.")

left, right = st.columns([1, 2], vertical_alignment="bottom")
with left:
    convergence_view.race_settings(workspace)
with right:
    paper_settings(workspace, with_lengths=False)
with actions:
    convergence_view.race_button(workspace)

with st.container():
    search_status.obstacle_notice(workspace)
    if workspace.race:
        search_status.run_caption(workspace.race[0])
        search_status.stale_notice(workspace, workspace.race[0])
if any(run.is_running for run in workspace.race):
    convergence_view.live_race(workspace)
elif workspace.race:
    convergence_view.race_results(workspace)
