"""Small pieces that several pages use."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import plotly.graph_objects as go
import pydeck as pdk
import streamlit as st

from mtjd_core.figures.deck import MAP_HEIGHT
from mtjd_core.figures.text import for_markdown
from mtjd_core.model.errors import InputError


def show_error(message: object) -> None:
    st.error(for_markdown(str(message)), icon=":material/error:")


def show_warning(message: str) -> None:
    st.warning(for_markdown(message), icon=":material/warning:")


@contextmanager
def showing_errors() -> Iterator[None]:
    """Bad input ends the block with a message in its place, and the rest of the page goes on."""
    try:
        yield
    except InputError as error:
        show_error(error)


def show_chart(figure: go.Figure, description: str, key: str) -> None:
    st.plotly_chart(figure, key=key, alt=description, config={"displayModeBar": False})


def show_map(deck: pdk.Deck, description: str, legend: Mapping[str, tuple[str, str]], note: str = "") -> None:
    """`legend` gives each meaning's symbol and colour."""
    with st.container(border=True, gap="xsmall"):
        # A new key for a new view, or the map would stay where it was.
        st.pydeck_chart(deck, height=MAP_HEIGHT, alt=description, key=f"map-{hash(deck.initial_view_state.to_json())}")
        keys = [
            f':color[{symbol}]{{foreground="{colour}"}}&nbsp;{meaning.replace(" ", "&nbsp;")}'
            for meaning, (symbol, colour) in legend.items()
        ]
        st.markdown(f":small[{' &ensp;'.join([*keys, note]).strip()}]")


def download_button(label: str, name: str, content: str | bytes | Callable[[], str | bytes], **style: Any) -> None:
    st.download_button(label, content, name, icon=":material/download:", on_click="ignore", **style)
