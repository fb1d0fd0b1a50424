import streamlit as st

from mtjd_core.ui import edit_views, plan_views, routes_upload, run_views, truck_views
from mtjd_core.ui.parts import show_error
from mtjd_core.ui.search_settings import search_settings
from mtjd_core.ui.shell import begin_page, solve_button

workspace, actions = begin_page("Plan")
run = workspace.run
result = run.result if run else None

with actions:
    if run and result:
        plan_views.downloads(run, result.plan)
    routes_upload.routes_uploader(workspace)
    search_settings(workspace)
solve_button(workspace, actions, go_to_plan=False)
with st.container():
    if run:
        run_views.run_caption(run)
    run_views.plan_notices(workspace)
    routes_upload.upload_faults()
    if run and (result or run.error):
        edit_views.change_bar(workspace, run)
    if result:
        plan_views.proof_notice(result)

if run and result:
    plan = result.plan
    plan_views.headline(result)
    with st.container():
        edit_views.broken_rules(plan)
        plan_views.unserved_orders(plan)
        plan_views.mix_notice(plan)
    map_column, side_column = st.columns([2, 1])
    with side_column:
        truck = plan_views.truck_picker(plan)
        costs, moving = st.tabs(["Cost", "Move a stop"])
        with costs:
            plan_views.costs_and_search(result)
        with moving:
            edit_views.stop_mover(workspace, run, result, truck)
    with map_column:
        plan_views.route_map(plan, truck)
    if plan.trucks:
        titles = ["Timeline", "Loading and bulkheads", "Stops", *["Search"] * bool(result.neighbourhoods)]
        timeline, loading, stops, *search = st.tabs(titles)
        with timeline:
            truck_views.timeline(plan, truck)
        with loading:
            truck_views.loading(plan, truck)
        with stops:
            truck_views.stops(plan, truck)
        if search:
            with search[0]:
                plan_views.neighbourhood_table(result)
elif run and run.error:
    show_error(run.error)
elif run:
    run_views.live_search(run)
