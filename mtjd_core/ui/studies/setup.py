"""The inputs that say what to study."""

from collections.abc import Sequence

import streamlit as st

from mtjd_core.figures.text import for_markdown
from mtjd_core.model.errors import figure
from mtjd_core.model.layout import PRESETS, Doors
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.zones import ZONES
from mtjd_core.studies.sweep import CAPACITY, GROWTH, PENALTY, SWEEPS, TOLERANCE
from mtjd_core.studies.variant import OWN
from mtjd_core.ui.shared.layout_inputs import LAYOUT_NAMES, door_inputs
from mtjd_core.ui.shared.fields import Fields
from mtjd_core.ui.studies.drafts import USUAL_LENGTH, ComparisonDraft, DoorsDraft, FleetDraft

_SPLITS = {True: "On", False: "Off"}


def comparison_inputs(fields: Fields, draft: ComparisonDraft, scenario: Scenario) -> None:
    with st.container(horizontal=True, gap="large"):
        meanings = (
            "My own is what is set under Fleet and rules. Layout f, and b over several days, are only yardsticks."
        )
        draft.layouts = fields.several(
            "Layouts", draft.layouts, {**{p: p for p in PRESETS}, OWN: "My own"}, help=meanings
        )
        explanation = "Whether a customer's zones may come on different trucks."
        draft.splits = fields.several("Splitting", draft.splits, _SPLITS, help=explanation)
        draft.sweep = fields.choice("Also step through", draft.sweep, {"": "Nothing", **SWEEPS}, width=320)
        if draft.sweep:
            levels = draft.levels.get(draft.sweep) or _usual_levels(draft.sweep, scenario)
            draft.levels[draft.sweep] = Fields(fields.key(draft.sweep)).text("Levels", levels, width=180)
        draft.truck = _truck_choice(fields, "Trucks to change", draft.truck, scenario, [None])
    st.caption(" &ensp; ".join(f"**{letter}** {LAYOUT_NAMES[letter][4:].lower()}" for letter in PRESETS))
    for number, named in list(draft.named.items()):
        own = Fields(fields.key(f"named-{number}"))
        with st.container(border=True):
            with st.container(horizontal=True, vertical_alignment="bottom"):
                named.name = own.text("Name of the layout", named.name, width=240)
                for zone in () if named.doors else ZONES:
                    named.ranges[zone] = own.percent_range(f"{zone.capitalize()} share", named.ranges[zone])
                st.button(
                    "Remove", own.key("remove"), on_click=draft.remove_layout, args=(number,), icon=":material/delete:"
                )
            if named.doors:
                with st.container(width=640):
                    door_inputs(own, named.doors)
    with st.container(horizontal=True):
        for label, by_doors in (("Add my own ranges", False), ("Add a door design", True)):
            st.button(label, icon=":material/add:", type="tertiary", on_click=draft.add_layout, args=(by_doors,))


def doors_inputs(fields: Fields, draft: DoorsDraft, scenario: Scenario) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        draft.truck = _truck_choice(fields, "Type of truck", draft.truck, scenario)
        layout = next(truck.layout for truck in scenario.fleet if draft.truck in (None, truck.name))
        usual = layout if isinstance(layout, Doors) else Doors(USUAL_LENGTH, (0, 1))
        if draft.body_of != (draft.truck, usual):
            draft.body_of, draft.body = (draft.truck, usual), {}
        sizes = Fields(fields.key(str(draft.body_of)))
        for name, label in (
            ("length", "Body length"),
            ("door_width", "Door width"),
            ("min_rear", "Shortest rear part"),
        ):
            draft.body[name] = sizes.number(f"{label} (m)", draft.body.get(name, getattr(usual, name)) or 0.0, 0.1)
        explanation = "Metres from the front wall, such as a fridge unit or a wheel arch. A bulkhead may stand there."
        draft.blocked = fields.text(
            "No door from–to (m)", draft.blocked, placeholder="0-0.6, 4.5-5.7", help=explanation
        )
        draft.fixed = fields.choice(
            "Fixed layout beside it", draft.fixed, {letter: LAYOUT_NAMES[letter] for letter in "ab"}, width=290
        )
    draft.search_order = fields.flag("Search the order of the zones too", draft.search_order)
    assumed = "The 0.8 m for the rear part is" if usual is layout else "This truck has no doors yet, so these sizes are"
    st.caption(f"{assumed} only an assumption: check against your trucks.")


def fleet_inputs(fields: Fields, draft: FleetDraft, scenario: Scenario) -> None:
    draft.truck = _truck_choice(fields, "Type of truck to count", draft.truck, scenario)
    others = " The other types keep their numbers." * (len(scenario.fleet) > 1)
    name = for_markdown(draft.truck or scenario.fleet[0].name)
    st.markdown(f"Each day is planned with no limit on **{name}** trucks, and then with fewer and fewer.{others}")


def _truck_choice(
    fields: Fields, label: str, chosen: str | None, scenario: Scenario, more: Sequence[None] = ()
) -> str | None:
    if len(scenario.fleet) == 1:
        return None
    options = {name or "": name or "Every type" for name in (*more, *(truck.name for truck in scenario.fleet))}
    value = chosen if chosen and chosen in options else next(iter(options))
    return Fields(fields.key(str(list(options)))).choice(label, value, options, width=200) or None


def _usual_levels(sweep: str, scenario: Scenario) -> str:
    truck = scenario.fleet[0]
    count = truck.count or 10
    usual: dict[str, list[float]] = {
        PENALTY: [0.5, 1, 2],
        TOLERANCE: [0, 15, 30, 60],
        CAPACITY: [float(f"{share * truck.capacity:.6g}") for share in (0.8, 1, 1.2)],
        GROWTH: [0, 10, 20],
    }
    levels = usual.get(sweep, [max(1, count - 2), count, count + 2])
    return ", ".join(figure(level).replace(",", "") for level in levels)
