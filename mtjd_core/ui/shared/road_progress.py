"""Waiting for the roads to be measured."""

import streamlit as st

from mtjd_core.figures.text import for_markdown
from mtjd_core.model.errors import InputError
from mtjd_core.ui.state.workspace import Workspace


def wait_for_roads(workspace: Workspace) -> None:
    """Show how far the measuring has come. Without this, a page waits for it with nothing to see."""
    try:
        measurement = workspace.measurement()
    except InputError:
        return  # the page names the obstacle
    bar = st.empty()
    while measurement and not measurement.is_done(wait=0.2):
        doing, done = measurement.progress
        bar.progress(done, for_markdown(doing))
    bar.empty()
