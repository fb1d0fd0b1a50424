"""Changing a plan by hand: moving a stop, what each change did, undoing it, and handing the plan to the solver."""

import pandas as pd
import streamlit as st

from mtjd_core.editing.difference import difference_words
from mtjd_core.editing.moves import move_stop, moving_load, new_truck_name
from mtjd_core.figures.text import for_markdown
from mtjd_core.model.errors import counted, figure
from mtjd_core.model.plan import Plan, Truck
from mtjd_core.model.result import Result
from mtjd_core.model.words import load_words
from mtjd_core.ui.shared.display import bullets, show_warning, showing_errors
from mtjd_core.ui.state.runs import Change, Run
from mtjd_core.ui.state.workspace import Workspace

_MOST_RULES_AS_TEXT = 6
_BEST_POSITION = 0

Source = tuple[str | None, str]
"""The truck, or None for unserved orders, and the customer."""
Target = tuple[str | None, str | None]
"""The truck, or None to leave the stop unserved, and the type of a new one."""


def change_bar(workspace: Workspace, run: Run) -> None:
    """What led to the plan on the page, and what it did to the cost."""
    if run.change and run.result:
        st.session_state.edited_run = run
    if not run.change:
        _way_back(workspace, run)
        return
    with st.container(border=True, gap="xsmall"):
        words, buttons = st.columns([5, 2], vertical_alignment="center")
        words.markdown(_change_words(run))
        with buttons.container(horizontal=True, horizontal_alignment="right"):
            if run.earlier:
                st.button("Undo", icon=":material/undo:", on_click=_undo, args=(workspace, run))
            if run.is_by_hand:
                st.button(
                    "Improve from here",
                    icon=":material/auto_fix_high:",
                    help="The default search keeps what is legal of this plan, and goes on from it.",
                    on_click=lambda: workspace.show(run.improved(workspace.search)),
                )
        for warning in run.change.warnings:
            show_warning(warning)
        if run.change.notes:
            st.expander("How the file was read", type="compact").markdown(bullets(run.change.notes))


def broken_rules(plan: Plan) -> None:
    if not (rules := plan.broken_rules):
        return
    heading = f"**This plan breaks {counted(len(rules), 'rule')}.** Its downloads are marked not to be dispatched."
    if len(rules) <= _MOST_RULES_AS_TEXT:
        st.error(f"{heading}\n{bullets(rules)}", icon=":material/block:")
    else:
        st.error(heading, icon=":material/block:")
        st.dataframe(pd.DataFrame({"Broken rule": rules}), hide_index=True, height=248, alt="The broken rules")


@st.fragment
def stop_mover(workspace: Workspace, run: Run, result: Result, singled_out: Truck | None) -> None:
    """A fragment, so that choosing does not draw the map again."""
    plan, key = result.plan, f"move-{id(run)}"
    sources, targets = _sources(plan, singled_out), _targets(plan)
    hint = "Choose, or type a customer"
    source = st.selectbox("Stop", sources, None, sources.__getitem__, f"{key}-stop", placeholder=hint)
    if not source:
        of_truck = " of the truck that is singled out" if singled_out else ""
        st.caption(f"Any stop{of_truck}, or any unserved order, can go to another truck or position.")
        return
    origin, customer = source
    own = list(targets).index((origin, None)) if origin is not None else 0
    truck, truck_type = target = st.selectbox("To", targets, own, targets.__getitem__, f"{key}-{source}-to")
    positions = _positions(plan, customer, truck)
    position = st.selectbox(
        "Position", positions, 0, positions.__getitem__, f"{key}-{source}-{target}-at", disabled=len(positions) == 1
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        pressed = st.button("Move", icon=":material/swap_horiz:", disabled=origin is None and truck is None)
        st.caption(load_words(moving_load(plan, customer, origin)))
    if pressed:
        with showing_errors():
            moved = move_stop(result, customer, truck, position or None, from_truck=origin, truck_type=truck_type)
            workspace.show(run.changed(moved, Change(_move_words(moved.plan, source, truck))))
            st.rerun()


def _change_words(run: Run) -> str:
    assert run.change
    lines = [f"**{for_markdown(run.change.description)}**"]
    if run.result and run.earlier:
        lines[0] += " " + for_markdown(difference_words(run.earlier[-1].result.plan, run.result.plan))
    if run.result and len(run.earlier) > 1:
        first = run.earlier[0].result.plan
        lines.append(f":gray[Against the first plan: {for_markdown(difference_words(first, run.result.plan))}]")
    return "  \n".join(lines)


def _undo(workspace: Workspace, run: Run) -> None:
    st.session_state.pop("edited_run", None)
    workspace.show(run.undone())


def _way_back(workspace: Workspace, run: Run) -> None:
    """Solve starts afresh, and must not cost the planner their edits."""
    if (edited := st.session_state.get("edited_run")) and edited.orders == run.orders:
        label, icon = "Back to the plan that you edited", ":material/undo:"
        st.button(label, icon=icon, type="tertiary", on_click=workspace.show, args=(edited,))


def _sources(plan: Plan, singled_out: Truck | None) -> dict[Source, str]:
    sources: dict[Source, str] = {(None, order.customer): f"{order.customer} · unserved" for order in plan.unserved}
    split = plan.split_customers
    for truck in [singled_out] if singled_out else plan.trucks:
        for number, stop in enumerate(truck.stops, start=1):
            load = f" · {load_words(stop.load)}" if stop.customer in split else ""
            sources.setdefault(
                (truck.name, stop.customer), f"{stop.customer} · truck {truck.name}, stop {number}{load}"
            )
    return sources


def _targets(plan: Plan) -> dict[Target, str]:
    types, new_name = plan.problem.truck_types, new_truck_name(plan)
    targets: dict[Target, str] = {}
    for truck in plan.trucks:
        capacity = types[truck.truck_type].capacity
        targets[truck.name, None] = f"Truck {truck.name} · carries {figure(sum(truck.load))} of {figure(capacity)}"
    for name in types:
        targets[new_name, name] = f"A new truck ({name})" if len(types) > 1 else "A new truck"
    return targets | {(None, None): "No truck: leave it unserved"}


def _positions(plan: Plan, customer: str, target: str | None) -> dict[int, str]:
    stops = next((truck.stops for truck in plan.trucks if truck.name == target), ())
    if not (others := [stop.customer for stop in stops if stop.customer != customer]):
        return {_BEST_POSITION: "The only stop" if target else "None"}
    later = {number: f"{number} · after {name}" for number, name in enumerate(others, start=2)}
    return {_BEST_POSITION: f"Wherever is best in truck {target}", 1: "1 · first", **later}


def _move_words(plan: Plan, source: Source, target: str | None) -> str:
    origin, customer = source
    if target is None:
        return f"Took {customer} off truck {origin}."
    stops = next(truck.stops for truck in plan.trucks if truck.name == target)
    number = [stop.customer for stop in stops].index(customer) + 1
    return f"Moved {customer} to truck {target}, stop {number}."
