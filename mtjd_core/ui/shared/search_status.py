"""Starting, watching and stopping a search."""

import streamlit as st

from mtjd_core.figures.costs import convergence
from mtjd_core.figures.text import for_markdown
from mtjd_core.model.errors import counted, figure
from mtjd_core.model.words import scenario_words
from mtjd_core.solver.compiling import is_compiled
from mtjd_core.ui.shared.doubt_notices import show_doubts
from mtjd_core.ui.shared.parts import show_chart, show_warning
from mtjd_core.ui.shared.shell import FLEET_PAGE, ORDERS_PAGE
from mtjd_core.ui.state.runs import Run
from mtjd_core.ui.state.workspace import Workspace


def run_caption(run: Run) -> None:
    st.caption(
        for_markdown(f"{run.label} · {counted(len(run.orders.customers), 'customer')} · {scenario_words(run.scenario)}")
    )


def obstacle_notice(workspace: Workspace) -> bool:
    """Returns whether there was one."""
    if obstacle := workspace.obstacle():
        with st.container(horizontal=True, vertical_alignment="center"):
            show_warning(obstacle)
            st.page_link(ORDERS_PAGE if workspace.book.day.error else FLEET_PAGE, icon=":material/arrow_forward:")
    return obstacle is not None


def stale_notice(workspace: Workspace, run: Run) -> None:
    if run.follows_workspace and workspace.is_stale(run):
        text = "The orders or settings have changed since this search began. Run it again to bring it up to date."
        if run.change:
            text = "The orders or settings have changed. This plan, and any change to it, is costed with the old ones."
        st.warning(text, icon=":material/update:")


def plan_notices(workspace: Workspace) -> None:
    if not obstacle_notice(workspace):
        if refusal := workspace.search_obstacle():
            show_warning(f"{refusal} The algorithm is under Search settings.")
        elif not workspace.run:
            st.info(
                f"Press **Solve** to plan {counted(len(workspace.orders.customers), 'customer')} "
                f"({for_markdown(workspace.book.title)}): {for_markdown(scenario_words(workspace.scenario()))}. "
                "Or start from the routes that you drive today, under **My routes**.",
                icon=":material/route:",
            )
    if not workspace.run or workspace.run.follows_workspace:
        show_doubts(workspace, workspace.doubts())
    if workspace.run:
        stale_notice(workspace, workspace.run)


def progress_words(run: Run) -> str:
    if not run.history:
        compiling = "Waiting for the algorithm to compile, which it does only once"
        return "Building a first plan" if is_compiled(run.search.algorithm) else compiling
    limit = f" of {figure(run.seconds)}" if run.seconds else ""
    return f"Searching: {run.history[-1].seconds:.0f}{limit} s"


@st.fragment(run_every=0.5)
def live_search(run: Run) -> None:
    if not run.is_running:
        st.rerun()
    history = list(run.history)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.progress(history[-1].fraction if history else 0.0, progress_words(run))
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
        columns[2].metric("Quantity unserved so far", figure(best.unserved_quantity), border=True)
        columns[3].metric("Plans tried", f"{best.iterations:,}", border=True)
        show_chart(
            convergence({run.search.algorithm: history}, 400, run.seconds),
            "The best plan's cost as the search runs",
            "live",
        )
