"""Showing messages, charts, maps and downloads, in the same way on every page."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import plotly.graph_objects as go
import pydeck as pdk
import streamlit as st

from mtjd_core.figures.deck import MAP_HEIGHT
from mtjd_core.figures.text import for_markdown
from mtjd_core.files.table import MAX_BYTES
from mtjd_core.model.errors import InputError

MAX_UPLOAD_MB = MAX_BYTES // 2**20
"""Every uploader states it, since the server's own limit is that of a study file."""
Legend = Sequence[tuple[str, str, str]]
"""Symbol, colour and meaning."""


def show_error(message: object) -> None:
    st.error(for_markdown(str(message)), icon=":material/error:")


def show_warning(message: str) -> None:
    st.warning(for_markdown(message), icon=":material/warning:")


def unit_label(label: str, unit: str) -> str:
    """A metric's or an input's label, with the planner's currency or unit as it was typed."""
    return f"{label} ({for_markdown(unit.strip())})" if unit.strip() else label


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {for_markdown(line)}" for line in lines)


@contextmanager
def showing_errors() -> Iterator[None]:
    """Bad input ends the block with a message in its place, and the rest of the page goes on."""
    try:
        yield
    except InputError as error:
        show_error(error)


def show_chart(figure: go.Figure, description: str, key: str) -> None:
    st.plotly_chart(figure, key=key, alt=description, config={"displayModeBar": False})


def show_map(deck: pdk.Deck, description: str, legends: Sequence[Legend], note: str = "") -> None:
    # A new key for a new view, or the map would stay where it was.
    key = f"map-{hash(deck.initial_view_state.to_json())}"
    with st.container(border=True, gap="xsmall", key=f"frame-{key}"):
        st.pydeck_chart(deck, height=MAP_HEIGHT, alt=description, key=key)
        lines = [" &ensp;".join(_legend_entry(*entry) for entry in legend) for legend in legends if legend]
        lines[-1] += f" &ensp;{note}".rstrip()
        st.markdown("  \n".join(f":small[{line}]" for line in lines))


def _legend_entry(symbol: str, colour: str, meaning: str) -> str:
    return f':color[{symbol}]{{foreground="{colour}"}}&nbsp;{for_markdown(meaning).replace(" ", "&nbsp;")}'


def download_button(label: str, name: str, content: str | bytes | Callable[[], str | bytes], **style: Any) -> None:
    st.download_button(label, content, name, icon=":material/download:", on_click="ignore", **style)
