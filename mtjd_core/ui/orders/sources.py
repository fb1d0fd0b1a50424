"""Where orders come from: a file, the generator or a sample."""

from typing import Any

import streamlit as st

from mtjd_core.files.orders import ReadOptions
from mtjd_core.generator import (
    CITIES,
    DISTRIBUTOR_MIX,
    MAX_PIECE_WEIGHT,
    MAX_SIZE,
    PLACEMENTS,
    TYPICAL_SIZE,
    WINDOW_MINUTES,
    generate_orders,
)
from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import MAX_CUSTOMERS
from mtjd_core.model.zones import PAPER_MIX, ZONES, Load, as_load
from mtjd_core.ui.shared.display import MAX_UPLOAD_MB, download_button, showing_errors
from mtjd_core.ui.state.order_book import Upload
from mtjd_core.ui.state.samples import SAMPLES, TEMPLATE
from mtjd_core.ui.state.workspace import Workspace

_KEPT: dict[str, Any] = {"persist_state": "session"}
_PLANE = "A plain x/y plane"
_MIXES = {"Mostly refrigerated": PAPER_MIX, "Mostly ambient": DISTRIBUTOR_MIX, "Even": (0.33, 0.34, 0.33)}


def upload_panel(workspace: Workspace) -> None:
    left, right = st.columns([3, 1], vertical_alignment="center")
    left.file_uploader(
        "Orders file",
        key="orders_file",
        on_change=_take_upload,
        args=(workspace,),
        max_upload_size=MAX_UPLOAD_MB,
        label_visibility="collapsed",
    )
    with right:
        download_button("Template", "orders-template.csv", TEMPLATE, width="stretch")
    st.caption(
        "CSV or a workbook, with a row for each customer or for each product. Solomon files work too. "
        "If your customers are in a file of their own, upload the orders first."
    )


def _take_upload(workspace: Workspace) -> None:
    if file := st.session_state.orders_file:
        upload = Upload.of(file.name, file.getvalue(), workspace.form.read_options(ReadOptions()))
        # A new day's order lines go with the customers that are there already.
        if "places" in upload.outcome.remedies and workspace.upload and workspace.upload.options.places:
            upload = upload.again(places=workspace.upload.options.places)
        workspace.load_upload(upload)


def generator_panel(workspace: Workspace) -> None:
    columns = st.columns([1] * 6)
    customers = columns[0].number_input("Customers", 1, MAX_CUSTOMERS, 100, 10, key="new_customers", **_KEPT)
    placement = columns[1].selectbox("Placed", PLACEMENTS, 2, str.capitalize, key="new_placement", **_KEPT)
    city = columns[2].selectbox("Around", [*CITIES, _PLANE], key="new_city", **_KEPT)
    windows = columns[3].selectbox(
        "Windows",
        list(WINDOW_MINUTES),
        1,
        str.capitalize,
        key="new_windows",
        help="Tight: 30 to 60 minutes. Wide: 3 to 5 hours.",
        **_KEPT,
    )
    days = columns[4].number_input("Days", 1, 31, 1, key="new_days", **_KEPT)
    seed = columns[5].number_input(
        "Seed", 0, 10**9, 1, key="new_seed", help="The same seed gives the same orders.", **_KEPT
    )
    columns = st.columns([1, 0.667, 0.667, 0.667, 2, 1], vertical_alignment="bottom")
    preset = columns[0].selectbox(
        "Zone mix",
        list(_MIXES),
        key="new_mix",
        help="The first is the paper's mix, the second a food distributor's.",
        **_KEPT,
    )
    percents = [
        column.number_input(f"{zone.capitalize()} %", 0, 100, round(100 * share), key=f"new_{zone}_{preset}", **_KEPT)
        for column, zone, share in zip(columns[1:], ZONES, _MIXES[preset], strict=False)
    ]
    variation = columns[4].slider(
        "How much the mix varies",
        0,
        100,
        50,
        5,
        "%d%%",
        key="new_variation",
        help="At 0% every customer orders the same mix. At 100% each orders in one zone only. "
        "Sliding bulkheads pay most where it varies.",
        **_KEPT,
    )
    working_day = _working_day_inputs(workspace)
    if columns[5].button("Generate", icon=":material/casino:", width="stretch"):
        with showing_errors():
            generated = generate_orders(
                customers,
                seed=seed,
                placement=placement,
                city=None if city == _PLANE else city,
                windows=windows,
                mix=_as_mix(percents),
                variation=variation / 100,
                days=days,
                **working_day,
            )
            workspace.load_orders(f"Generated with seed {seed}", generated)


def _working_day_inputs(workspace: Workspace) -> dict[str, Any]:
    """As arguments of `generate_orders`."""
    with st.expander("Order size, weights, late goods and access limits", type="compact"):
        columns, names = st.columns(5), [truck.name for truck in workspace.form.fleet]
        explanation = "What a typical customer orders, in pieces such as roll cages."
        size = columns[0].number_input(
            "Typical order", 1, MAX_SIZE, TYPICAL_SIZE, key="new_size", help=explanation, **_KEPT
        )
        weight = columns[1].number_input(
            "A piece weighs (kg)", 0, MAX_PIECE_WEIGHT, 0, 50, key="new_weight", help="0 gives no weights.", **_KEPT
        )
        ready = columns[2].slider("Customers whose goods are late", 0, 100, 0, 5, "%d%%", key="new_ready", **_KEPT)
        access = columns[3].slider("Customers who admit one type", 0, 100, 0, 5, "%d%%", key="new_access", **_KEPT)
        admitted = columns[4].selectbox("That type", names, len(names) - 1, disabled=not access)
    shares = {"ready_share": ready / 100, "access_share": access / 100}
    return {"size": size, "piece_weight": weight, "access_type": admitted, **shares}


def _as_mix(percents: list[int]) -> Load:
    if sum(percents) != 100:
        raise InputError(f"The three zones must add up to 100%, not {sum(percents)}%.")
    return as_load(percent / 100 for percent in percents)


def samples_panel(workspace: Workspace) -> None:
    for column, (stem, (title, description)) in zip(st.columns(len(SAMPLES)), SAMPLES.items(), strict=True):
        column.button(title, on_click=workspace.load_sample, args=(stem,), width="stretch")
        column.caption(description)
