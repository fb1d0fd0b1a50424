"""What looks wrong with the places or the matrices, each with a button that puts it right."""

from collections.abc import Iterable
from functools import partial

import streamlit as st

from mtjd_core.model.travel import UNIT_NAMES
from mtjd_core.travel.plausibility import Doubt
from mtjd_core.ui.shared.display import show_warning
from mtjd_core.ui.state.doubts import move_depot, reread_matrices, swap_coordinates
from mtjd_core.ui.state.workspace import Workspace

_GIVE_PAYLOAD = "Set one under Fleet and rules, in “Second trips, payload and breaks”."
_GIVE_WEIGHTS = "Give the orders weights under Orders, or clear the payload under Fleet and rules."


def show_doubts(workspace: Workspace, doubts: Iterable[Doubt], date: str | None = None) -> None:
    """They are of the day that is chosen under Orders, or else of this `date`."""
    for doubt in doubts:
        if doubt.of_weights:
            has_payload = any(truck.payload for truck in workspace.form.fleet)
            show_warning(f"{doubt.finding} {_GIVE_WEIGHTS if has_payload else _GIVE_PAYLOAD}")
            continue
        show_warning(doubt.finding)
        with st.container(horizontal=True):
            _remedies(workspace, doubt, date)


def _remedies(workspace: Workspace, doubt: Doubt, date: str | None) -> None:
    if doubt.units or doubt.exchange_matrices:
        units = " and ".join(UNIT_NAMES[unit] for unit in doubt.units.values())
        label = f"Read as {units}" if not doubt.exchange_matrices else "Exchange the matrices"
        label += f", in {units}" * bool(units and doubt.exchange_matrices)
        st.button(label, icon=":material/straighten:", on_click=reread_matrices, args=(workspace, doubt))
    if doubt.swap_orders and workspace.book.source:
        but_depot = doubt.of_depot and (workspace.book.date if date is None else date) in workspace.book.depots
        label = f"Swap the coordinates of all the {'customers' if doubt.of_depot else 'places'}"
        st.button(label, icon=":material/swap_horiz:", on_click=swap_coordinates, args=(workspace, but_depot))
    if point := doubt.depot_point:
        label = f"Move the depot to {point[0]:.10g}, {point[1]:.10g}"
        move = workspace.move_depot if date is None else partial(move_depot, workspace, date)
        st.button(label, icon=":material/warehouse:", on_click=move, args=(point,))
