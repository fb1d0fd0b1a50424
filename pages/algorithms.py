import streamlit as st

from mtjd_core.ui import race_views, run_views
from mtjd_core.ui.search_settings import paper_settings
from mtjd_core.ui.shell import begin_page

workspace, actions = begin_page("Algorithms")
st.markdown("Run the default search and the paper's two algorithms on your orders, one after another, for equal time.")

left, right = st.columns([1, 2], vertical_alignment="bottom")
with left:
    race_views.race_settings(workspace)
with right:
    paper_settings(workspace, with_lengths=False)
with actions:
    race_views.race_button(workspace)

with st.container():
    run_views.obstacle_notice(workspace)
    if workspace.race:
        run_views.run_caption(workspace.race[0])
        run_views.stale_notice(workspace, workspace.race[0])
if any(run.is_running for run in workspace.race):
    race_views.live_race(workspace)
elif workspace.race:
    race_views.race_results(workspace)
