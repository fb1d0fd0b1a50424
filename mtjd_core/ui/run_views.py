"""Starting, watching and stopping a search."""

import streamlit as st

from mtjd_core.figures.costs import convergence
from mtjd_core.figures.text import for_markdown
from mtjd_core.figures.words import scenario_words
from mtjd_core.model.errors import counted, figure
from mtjd_core.solver.budget import default_seconds
from mtjd_core.solver.compiling import is_compiled
from mtjd_core.solver.solve import available_cores
from mtjd_core.ui.fields import Fields
from mtjd_core.ui.parts import show_chart
from mtjd_core.ui.runs import Run
from mtjd_core.ui.shell import FLEET_PAGE, ORDERS_PAGE
from mtjd_core.ui.workspace import Workspace


def search_settings(workspace: Workspace) -> None:
    search, fields, cores = workspace.search, Fields.of(workspace, "search"), available_cores()
    usual = default_seconds(len(workspace.orders.customers))
    with st.popover("Search settings", icon=":material/tune:"):
        explanation = "Left empty, it follows from the number of customers. You can stop at any time."
        search.seconds = fields.optional("Seconds", search.seconds, figure(usual), 5.0, 0.1, help=explanation)
        search.seed = fields.whole("Seed", search.seed, "0", 0, 10**9, help="Another seed is another try.") or 0
        search.threads = fields.whole("Cores", search.threads, f"All {cores}", 1, cores)


def run_caption(run: Run) -> None:
    st.caption(
        for_markdown(f"{run.label} · {counted(len(run.orders.customers), 'customer')} · {scenario_words(run.scenario)}")
    )


def plan_notices(workspace: Workspace) -> None:
    if obstacle := workspace.obstacle():
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(for_markdown(obstacle), icon=":material/warning:")
            st.page_link(ORDERS_PAGE if workspace.book.day.error else FLEET_PAGE, icon=":material/arrow_forward:")
    elif not workspace.run:
        st.info(
            f"Press **Solve** to plan {counted(len(workspace.orders.customers), 'customer')} "
            f"({for_markdown(workspace.book.title)}): {for_markdown(scenario_words(workspace.scenario()))}.",
            icon=":material/route:",
        )
    if workspace.plan_is_stale():
        st.warning(
            "The orders or settings have changed since this search began. Solve again to bring the plan up to date.",
            icon=":material/update:",
        )


@st.fragment(run_every=0.5)
def live_search(run: Run) -> None:
    if not run.is_running:
        st.rerun()
    history = list(run.history)
    with st.container(horizontal=True, vertical_alignment="center"):
        waiting = "Building a first plan" if is_compiled() else "Waiting for the solver to compile"
        text = f"Searching: {history[-1].seconds:.0f} of {figure(run.seconds)} s" if history else waiting
        st.progress(history[-1].fraction if history else 0.0, text)
        st.button(
            "Stop",
            icon=":material/stop:",
            on_click=run.stop.set,
            disabled=run.stop.is_set(),
            help="Ends the search and keeps the best plan so far.",
        )
    if history:
        best, columns = history[-1], st.columns(4)
        columns[0].metric("Best cost so far", f"{best.cost:,.2f}", border=True)
        columns[1].metric("Trucks so far", best.trucks, border=True)
        columns[2].metric("Unserved so far", figure(best.unserved_quantity), border=True)
        columns[3].metric("Plans tried", f"{best.iterations:,}", border=True)
        show_chart(convergence(history, 400, run.seconds), "The best plan's cost as the search runs", "live")
