"""What the pages say of a search: its inputs, its progress, and how each neighbourhood fared."""

import pandas as pd
import streamlit as st

from mtjd_core.figures.text import for_markdown
from mtjd_core.model.errors import counted, figure
from mtjd_core.model.result import Result
from mtjd_core.model.words import scenario_words
from mtjd_core.solver.compiling import is_compiled
from mtjd_core.ui.shared.display import show_warning
from mtjd_core.ui.shared.shell import FLEET_PAGE, ORDERS_PAGE
from mtjd_core.ui.state import checks
from mtjd_core.ui.state.runs import Run
from mtjd_core.ui.state.workspace import Workspace


def run_caption(run: Run) -> None:
    settings = scenario_words(run.scenario, run.orders)
    st.caption(for_markdown(f"{run.label} · {counted(len(run.orders.customers), 'customer')} · {settings}"))


def obstacle_notice(workspace: Workspace) -> bool:
    """Returns whether there was one."""
    if obstacle := checks.obstacle(workspace):
        with st.container(horizontal=True, vertical_alignment="center"):
            show_warning(obstacle)
            st.page_link(ORDERS_PAGE if workspace.book.day.error else FLEET_PAGE, icon=":material/arrow_forward:")
    return obstacle is not None


def stale_notice(workspace: Workspace, run: Run) -> None:
    if run.follows_workspace and checks.is_stale(workspace, run):
        text = "The orders or settings have changed since this search began. Run it again to bring it up to date."
        if run.change:
            text = "The orders or settings have changed. This plan, and any change to it, is costed with the old ones."
        st.warning(text, icon=":material/update:")


def progress_words(run: Run) -> str:
    if not run.history:
        compiling = "Waiting for the algorithm to compile, which it does only once"
        return "Building a first plan" if is_compiled(run.search.algorithm) else compiling
    limit = f" of {figure(run.seconds)}" if run.seconds else ""
    return f"Searching: {run.history[-1].seconds:.0f}{limit} s"


def neighbourhood_table(result: Result) -> None:
    rows = [(tally.name, tally.tried, tally.accepted, tally.new_best) for tally in result.neighbourhoods]
    table = pd.DataFrame(rows, columns=["Neighbourhood", "Tried", "Accepted", "Gave a new best"])
    counts = {name: st.column_config.NumberColumn(format="localized") for name in table.columns[1:]}
    st.dataframe(
        table, width=720, height="content", hide_index=True, column_config=counts, alt="How each neighbourhood fared"
    )
    st.caption("Each is a way to change a plan. N1 to N10 are the paper's.")
