"""Access limits that name a type of truck which the fleet lacks, each with buttons that put it right."""

import streamlit as st

from mtjd_core.figures.text import for_markdown
from mtjd_core.model.errors import counted
from mtjd_core.ui.shared.display import show_error
from mtjd_core.ui.state.workspace import Workspace

_MOST_NAMES = _MOST_OFFERS = 3


def unknown_type_notices(workspace: Workspace) -> list[str]:
    """Returns the names that were shown."""
    named, fleet = workspace.book.truck_types_named(), [truck.name for truck in workspace.form.fleet]
    unknown = [name for name in named if name not in fleet][:_MOST_NAMES]
    # A type that no order names is the likeliest to have been renamed.
    offers = sorted((name for name in dict.fromkeys(fleet) if name.strip() and "|" not in name), key=named.__contains__)
    for name in unknown:
        show_error(
            f"The access limits of {counted(named[name], 'customer')} name the type of truck “{name}”, "
            "and the fleet has no type of that name."
        )
        with st.container(horizontal=True):
            for other in offers[:_MOST_OFFERS]:
                label, key = f"Change it to “{for_markdown(other)}” in the orders", f"admit-{(name, other)}"
                st.button(label, key, on_click=workspace.rename_in_orders, args=(name, other), icon=":material/edit:")
            st.button(
                f"Add “{for_markdown(name)}” to the fleet, with no trucks",
                f"add-{name}",
                help="Customers who admit no other type then stay unserved.",
                on_click=workspace.form.add_truck_type,
                args=(name, 0),
                icon=":material/add:",
            )
    return unknown
