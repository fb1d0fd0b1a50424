import streamlit as st

from mtjd_core.ui import plan_views, run_views, truck_views
from mtjd_core.ui.parts import show_error
from mtjd_core.ui.search_settings import search_settings
from mtjd_core.ui.shell import begin_page, solve_button

workspace, actions = begin_page("Plan")
run = workspace.run
result = run.result if run else None

with actions:
    if run and result:
        plan_views.downloads(run)
    search_settings(workspace)
solve_button(workspace, actions, go_to_plan=False)
with st.container():
    if run:
        run_views.run_caption(run)
    run_views.plan_notices(workspace)

if run and result:
    plan = result.plan
    plan_views.proof_notice(result)
    plan_views.headline(result)
    plan_views.unserved_orders(plan)
    map_column, side_column = st.columns([2, 1])
    with side_column:
        truck = plan_views.truck_picker(run, plan)
        plan_views.costs_and_search(result)
    with map_column:
        plan_views.route_map(plan, truck)
    if plan.trucks:
        timeline, loading, stops, search = st.tabs(["Timeline", "Loading and bulkheads", "Stops", "Search"])
        with timeline:
            truck_views.timeline(plan, truck)
        with loading:
            truck_views.loading(plan, truck)
        with stops:
            truck_views.stops(plan, truck)
        with search:
            plan_views.neighbourhood_table(result)
elif run and run.error:
    show_error(run.error)
elif run:
    run_views.live_search(run)
