import streamlit as st

from mtjd_core.ui import order_sources, order_views
from mtjd_core.ui.shell import begin_page, solve_button
from mtjd_core.ui.upload_report import upload_report

workspace, actions = begin_page("Orders")

upload, generate, samples = st.tabs(["Upload a file", "Generate orders", "Pick a sample"])
with upload:
    order_sources.upload_panel(workspace)
with generate:
    order_sources.generator_panel(workspace)
with samples:
    order_sources.samples_panel(workspace)
report = st.container()

# The day is chosen first, so that the report is about it.
order_views.orders_heading(workspace)
with report:
    upload_report(workspace)
notices, totals = st.container(), st.container()
map_column, table_column = st.columns([2, 3])
# The table goes first, so that everything else shows its edits.
with table_column:
    order_views.order_table(workspace)
with map_column:
    order_views.order_map(workspace)
with notices:
    order_views.next_steps(workspace)
with totals:
    order_views.order_totals(workspace)

solve_button(workspace, actions)
