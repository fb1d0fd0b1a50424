"""A plan truck by truck: timelines, loading and stops. Each shows the whole fleet, or the truck singled out."""

from collections.abc import Mapping, Sequence

import pandas as pd
import streamlit as st

from mtjd_core.figures.body import loaded_drawing
from mtjd_core.figures.loading import fleet_loading
from mtjd_core.figures.text import for_markdown
from mtjd_core.figures.timeline import fleet_timeline, truck_timeline
from mtjd_core.model.clock import clock
from mtjd_core.model.layout import bulkhead_positions
from mtjd_core.model.plan import Plan, Truck
from mtjd_core.model.words import position_words, punctuality_words, window_words
from mtjd_core.model.zones import ZONES
from mtjd_core.ui.shared.display import show_chart

MOST_TRUCKS_CHARTED = 60
_DECIMALS = st.column_config.NumberColumn(format="%.2f")


def timeline(plan: Plan, truck: Truck | None) -> None:
    if truck:
        show_chart(truck_timeline(plan, truck), "The truck's stops against their windows", "timeline")
    else:
        show_chart(fleet_timeline(plan, _charted(plan)), "Each truck's day", "timeline")
        st.caption("Single out a truck to see each of its stops against its window.")


def loading(plan: Plan, truck: Truck | None) -> None:
    if truck:
        truck_type, body = plan.problem.truck_types[truck.truck_type], plan.problem.bodies[truck.truck_type]
        first, second = _bulkheads(plan, truck)
        name = for_markdown(truck.name)
        st.markdown(f"Set the bulkheads of truck {name} at **{first}** and **{second}** from the front wall.")
        if not body.fits(truck.load):
            st.markdown(":red[No setting of them holds this load.]")
        with st.container(width=900):
            show_chart(loaded_drawing(truck_type, body, truck.shares, truck.load), "The loaded truck", "loading")
    else:
        show_chart(fleet_loading(plan, _charted(plan)), "Each truck's compartments and load", "loading")
    rows = [_truck_row(plan, shown) for shown in ([truck] if truck else plan.trucks)]
    fill = st.column_config.ProgressColumn(format="%.0f%%", min_value=0, max_value=100)
    columns = {"Fill": fill, "Distance": _DECIMALS, "Cost": _DECIMALS}
    st.dataframe(_table(rows), hide_index=True, column_config=columns, alt="Each truck's bulkheads and load")


def stops(plan: Plan, truck: Truck | None) -> None:
    rows = [
        {
            "Truck": shown.name,
            "Stop": number,
            "Customer": stop.customer,
            "Arrives": clock(stop.arrival),
            "Starts": clock(stop.start),
            "Leaves": clock(stop.departure),
            "Window": window_words(plan.problem.sites[stop.customer].preferred),
            "Timing": punctuality_words(stop),
            **{zone.capitalize(): quantity for zone, quantity in zip(ZONES, stop.load, strict=True)},
            "Penalty": stop.penalty,
        }
        for shown in ([truck] if truck else plan.trucks)
        for number, stop in enumerate(shown.stops, start=1)
    ]
    st.dataframe(
        _table(rows),
        hide_index=True,
        column_config={"Penalty": _DECIMALS},
        alt="The stops in driving order",
    )


def _table(rows: Sequence[Mapping[str, object]]) -> pd.DataFrame:
    """Trucks that are only numbered sort as numbers, with 10 after 9."""
    table = pd.DataFrame(rows)
    return table.astype({"Truck": int}) if table["Truck"].str.fullmatch("[1-9][0-9]{0,8}").all() else table


def _charted(plan: Plan) -> Sequence[Truck]:
    if len(plan.trucks) > MOST_TRUCKS_CHARTED:
        st.caption(f"The chart shows the first {MOST_TRUCKS_CHARTED} trucks. Single out any other to see it.")
    return plan.trucks[:MOST_TRUCKS_CHARTED]


def _bulkheads(plan: Plan, truck: Truck) -> list[str]:
    truck_type = plan.problem.truck_types[truck.truck_type]
    return [position_words(truck_type, at) for at in bulkhead_positions(truck_type.layout, truck.shares)]


def _truck_row(plan: Plan, truck: Truck) -> dict[str, object]:
    first, second = _bulkheads(plan, truck)
    return {
        "Truck": truck.name,
        "Type": truck.truck_type,
        "Bulkhead 1": first,
        "Bulkhead 2": second,
        **{zone.capitalize(): quantity for zone, quantity in zip(ZONES, truck.load, strict=True)},
        "Fill": 100 * sum(truck.load) / plan.problem.truck_types[truck.truck_type].capacity,
        "Stops": len(truck.stops),
        "Out": f"{clock(truck.leaves)}–{clock(truck.returns)}",
        "Distance": truck.distance,
        "Cost": truck.cost,
    }
