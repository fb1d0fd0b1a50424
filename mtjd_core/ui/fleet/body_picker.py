"""Starting a type of truck from an example body, in the unit that the orders are in."""

from statistics import median

import streamlit as st

from mtjd_core.model.errors import figure
from mtjd_core.model.zones import ZONES
from mtjd_core.ui.shared.display import show_warning
from mtjd_core.ui.shared.fields import Fields
from mtjd_core.ui.state.typical_bodies import KILOGRAMS, TYPICAL_BODIES, UNITS, TypicalBody
from mtjd_core.ui.state.workspace import Workspace

_ANOTHER_UNIT = "another"
_UNIT_NAMES = {unit: unit[0].upper() + unit[1:] for unit in UNITS} | {_ANOTHER_UNIT: "Another unit: keep my capacity"}
_USUAL_CUSTOMERS_A_LOAD = (2, 150)


def body_picker(workspace: Workspace, fields: Fields, index: int) -> None:
    bodies = {body.name: body for body in TYPICAL_BODIES}
    key = fields.key("examples")
    popover = st.popover("Start from an example", icon=":material/local_shipping:", key=key, on_change="rerun")
    with popover, st.container(width=460):
        with st.container(horizontal=True):
            body = bodies[st.selectbox("Example body", list(bodies), 2, key=fields.key("example"), width=170)]
            # No unit is chosen beforehand, since a wrong one would pass unnoticed.
            chosen = st.selectbox(
                "My orders are counted in",
                list(_UNIT_NAMES),
                None,
                _UNIT_NAMES.__getitem__,
                fields.key("unit"),
                placeholder="Choose their unit",
            )
        unit = None if chosen == _ANOTHER_UNIT else chosen
        st.markdown(_description(body))
        if chosen and popover.open:  # it may read a large file again
            _try_on_orders(workspace, index, body, unit)
        st.caption("The figures are examples: check them against your trucks. Your costs and hours stay as they are.")
        apply = workspace.use_typical_body
        st.button("Use this body", fields.key("use"), on_click=apply, args=(index, body, unit), disabled=not chosen)


def _description(body: TypicalBody) -> str:
    rooms = [f"{figure(body.room(unit))} {unit}" for unit in UNITS if unit != KILOGRAMS]
    missing = [f" It has one side door, and no {zone} compartment." for zone in ZONES if zone not in body.doors.order]
    return (
        f"It is {figure(body.doors.length)} m long, and has room for {', '.join(rooms[:-1])} or {rooms[-1]}. "
        f"Its payload is {figure(body.payload)} kg.{''.join(missing)}"
    )


def _try_on_orders(workspace: Workspace, index: int, body: TypicalBody, unit: str | None) -> None:
    """On a copy, since a payload may make the orders' file read differently."""
    trial = workspace.fork()
    trial.use_typical_body(index, body, unit)
    trial.follow_fleet()
    if not (sizes := [sum(customer.demand) for customer in trial.orders.customers if any(customer.demand)]):
        return
    typical, capacity = median(sizes), trial.form.fleet[index].capacity
    words = f"Your typical customer orders {figure(round(typical, 2))}, and the capacity would be {figure(capacity)}."
    fewest, most = _USUAL_CUSTOMERS_A_LOAD
    if fewest <= capacity / typical <= most:
        st.info(words, icon=":material/straighten:")
    else:
        show_warning(f"{words} Are the orders really in {unit or 'the unit of that capacity'}?")
