"""Moving one stop to another truck, trip or position."""

from collections.abc import Sequence
from typing import NamedTuple

import streamlit as st

from mtjd_core.editing.moves import move_stop, moving_load, new_truck_name
from mtjd_core.figures.text import for_markdown
from mtjd_core.model.errors import counted, figure
from mtjd_core.model.plan import Plan, Stop, Trip, Truck
from mtjd_core.model.result import Result
from mtjd_core.model.words import load_words, quantity_words
from mtjd_core.model.zones import Load
from mtjd_core.ui.shared.display import showing_errors
from mtjd_core.ui.state.runs import Change, Run
from mtjd_core.ui.state.workspace import Workspace

_BEST_POSITION = 0

Source = tuple[str | None, str, int | None]
"""The truck, or None for unserved orders, the customer, and the trip."""
Target = tuple[str | None, str | None]
"""The truck, or None to leave the stop unserved, and the type of a new one."""


class _TripChoice(NamedTuple):
    """A new trip goes before the one of that `number`. Without a number, the best is taken."""

    number: int | None = None
    is_new: bool = False


@st.fragment
def stop_mover(workspace: Workspace, run: Run, result: Result, singled_out: Truck | None) -> None:
    """A fragment, so that choosing does not draw the map again."""
    plan, key = result.plan, f"move-{id(run)}"
    sources, targets = _sources(plan, singled_out), _targets(plan)
    hint = "Choose, or type a customer"
    source = st.selectbox("Stop", sources, None, sources.__getitem__, f"{key}-stop", placeholder=hint)
    if not source:
        of_truck = " of the truck that is singled out" if singled_out else ""
        places = "truck, trip or position" if "trips" in plan.problem.working_day else "truck or position"
        st.caption(f"Any stop{of_truck}, or any unserved order, can go to another {places}.")
        return
    origin, customer, from_trip = source
    own = list(targets).index((origin, None)) if origin is not None else 0
    name, truck_type = target = st.selectbox("To", targets, own, targets.__getitem__, f"{key}-{source}-to")
    key, truck = f"{key}-{source}-{target}", next((each for each in plan.trucks if each.name == name), None)
    trips = _trip_choices(plan, truck)
    trip = st.selectbox("Trip", trips, 0, trips.__getitem__, f"{key}-trip") if len(trips) > 1 else next(iter(trips))
    positions = _positions(customer, name, truck, trip)
    position = st.selectbox(
        "Position", positions, 0, positions.__getitem__, f"{key}-{trip}-at", disabled=len(positions) == 1
    )
    load = moving_load(plan, customer, origin, from_trip)
    with st.container(horizontal=True, vertical_alignment="center"):
        pressed = st.button("Move", icon=":material/swap_horiz:", disabled=origin is None and name is None)
        weight = plan.problem.sites[customer].goods.weight_of(load)
        st.caption(for_markdown(load_words(load, plan.problem.scenario.units)) + f", {weight:,.0f} kg" * (weight > 0))
    if pressed:
        with showing_errors():
            moved = move_stop(
                result,
                customer,
                name,
                position or None,
                from_truck=origin,
                truck_type=truck_type,
                from_trip=from_trip,
                to_trip=trip.number,
                new_trip=trip.is_new,
            )
            workspace.show(run.changed(moved, Change(_move_words(moved.plan, source, name, load))))
            st.rerun()


def _sources(plan: Plan, singled_out: Truck | None) -> dict[Source, str]:
    unserved = (order.customer for order in plan.unserved)
    sources: dict[Source, str] = {(None, customer, None): f"{customer} · unserved" for customer in unserved}
    split = plan.split_customers
    for truck in [singled_out] if singled_out else plan.trucks:
        for stop, place in _placed_stops(truck):
            load = f" · {load_words(stop.load)}" if stop.customer in split else ""
            sources.setdefault((truck.name, stop.customer, stop.trip), f"{stop.customer} · {place}{load}")
    return sources


def _placed_stops(truck: Truck) -> list[tuple[Stop, str]]:
    return [
        (stop, f"truck {truck.name}, {f'trip {trip.number}, ' * (len(truck.trips) > 1)}stop {number}")
        for trip in truck.trips
        for number, stop in enumerate(trip.stops, start=1)
    ]


def _targets(plan: Plan) -> dict[Target, str]:
    types, new_name = plan.problem.truck_types, new_truck_name(plan)
    targets: dict[Target, str] = {}
    for truck in plan.trucks:
        first, *later = truck.trips
        state = counted(len(truck.trips), "trip") if later else _fill_words(plan, truck, first)
        targets[truck.name, None] = f"Truck {truck.name} · {state}"
    for name in types:
        targets[new_name, name] = f"A new truck ({name})" if len(types) > 1 else "A new truck"
    return targets | {(None, None): "No truck: leave it unserved"}


def _fill_words(plan: Plan, truck: Truck, trip: Trip) -> str:
    truck_type, units = plan.problem.truck_types[truck.truck_type], plan.problem.scenario.units
    by_weight = f", {trip.weight / truck_type.payload:.0%} of its payload" if truck_type.payload and trip.weight else ""
    return f"carries {figure(sum(trip.load))} of {quantity_words(truck_type.capacity, units)}{by_weight}"


def _trip_choices(plan: Plan, truck: Truck | None) -> dict[_TripChoice, str]:
    """Only one, where there is nothing to choose."""
    if not truck:
        return {_TripChoice(): ""}
    truck_type = plan.problem.truck_types[truck.truck_type]
    choices = {_TripChoice(): "Whichever is best"} if len(truck.trips) > 1 else {}
    choices |= {
        _TripChoice(trip.number): f"Trip {trip.number} · {_fill_words(plan, truck, trip)}" for trip in truck.trips
    }
    if truck_type.trips > 1:
        beyond = f" (its limit is {truck_type.trips})" * (len(truck.trips) >= truck_type.trips)
        choices |= {_TripChoice(t.number, True): f"A new trip before trip {t.number}{beyond}" for t in truck.trips}
        choices[_TripChoice(len(truck.trips) + 1, True)] = f"A new trip at the end{beyond}"
    return choices


def _positions(customer: str, name: str | None, truck: Truck | None, trip: _TripChoice) -> dict[int, str]:
    if truck and trip.number is None:
        return {_BEST_POSITION: f"Wherever is best in truck {name}"}
    stops: Sequence[Stop] = truck.trips[trip.number - 1].stops if truck and trip.number and not trip.is_new else ()
    if not (truck and (others := [stop.customer for stop in stops if stop.customer != customer])):
        return {_BEST_POSITION: "The only stop" if name else "None"}
    within = f"trip {trip.number}" if len(truck.trips) > 1 else f"truck {name}"
    later = {number: f"{number} · after {other}" for number, other in enumerate(others, start=2)}
    return {_BEST_POSITION: f"Wherever is best in {within}", 1: "1 · first", **later}


def _move_words(plan: Plan, source: Source, target: str | None, load: Load) -> str:
    origin, customer, _ = source
    if target is None:
        return f"Took {customer} off truck {origin}."
    # The truck may call there on other trips too, with other goods.
    places = [
        place
        for stop, place in _placed_stops(next(truck for truck in plan.trucks if truck.name == target))
        if stop.customer == customer and all(has >= moved for has, moved in zip(stop.load, load, strict=True))
    ]
    return f"Moved {customer} to {places[0] if len(places) == 1 else f'truck {target}'}."
