"""The planner's currency and unit of quantity."""

import streamlit as st

from mtjd_core.model.units import Units
from mtjd_core.ui.shared.display import showing_errors
from mtjd_core.ui.shared.fields import Fields
from mtjd_core.ui.state.forms import ScenarioForm


def units_inputs(fields: Fields, form: ScenarioForm) -> None:
    """Call this before whatever shows them. Text that will not do is refused, so `form.units` is always sound."""
    with st.container(horizontal=True):
        explanation = "It labels every cost, and converts nothing."
        currency = fields.text("Currency", form.currency, placeholder="Such as € or COP", help=explanation)
        explanation = "What the orders and capacities are counted in. It labels them, and converts nothing."
        unit = fields.text("Unit of quantity", form.unit, placeholder="Such as kg or cages", help=explanation)
    with showing_errors():
        Units(currency, unit)
        form.currency, form.unit = currency, unit
