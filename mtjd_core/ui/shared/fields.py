"""Inputs that show a value of the workspace and give back what the planner has made of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import streamlit as st

from mtjd_core.files.table.numbers import standard_number
from mtjd_core.model.errors import LARGEST_VALUE, InputError, figure
from mtjd_core.ui.shared.display import unit_label
from mtjd_core.ui.state.workspace import Workspace

Option = TypeVar("Option")
_SMALLEST = 1 / LARGEST_VALUE


@dataclass(frozen=True)
class Fields:
    """The workspace is the one home of every value. A widget is keyed by its label within a `scope`."""

    scope: str
    in_popover: bool = False

    @classmethod
    def of(cls, workspace: Workspace, scope: str, in_popover: bool = False) -> "Fields":
        return cls(f"{workspace.revision}-{scope}", in_popover)

    def key(self, label: str) -> str:
        return f"{self.scope}-{label}"

    def number(
        self,
        label: str,
        value: float,
        step: float = 1.0,
        positive: bool = False,
        high: float = LARGEST_VALUE,
        low: float = 0.0,
        unit: str = "",
        **style: Any,
    ) -> float:
        """`unit` is the planner's currency or unit. It is no part of the key, so changing it loses nothing typed."""
        low, key = _SMALLEST if positive else float(low), self.key(label)
        label = unit_label(label, unit)
        return float(st.number_input(label, low, float(high), float(value), float(step), "%g", key, **style))

    def optional(
        self,
        label: str,
        value: float | None,
        placeholder: str,
        step: float = 1.0,
        low: float = _SMALLEST,
        **style: Any,
    ) -> float | None:
        key = self._started(label, None if value is None else float(value))
        typed: float | None = st.number_input(
            label, low, LARGEST_VALUE, None, float(step), "%g", key, placeholder=placeholder, **style
        )
        return typed

    def whole(self, label: str, value: int | None, placeholder: str, low: int, high: int, **style: Any) -> int | None:
        key = self._started(label, value)
        typed: int | None = st.number_input(label, low, high, None, key=key, placeholder=placeholder, **style)
        return typed

    def amount(self, label: str, value: float | None, **style: Any) -> float | None:
        """A number that can be cleared and is never lost: it is typed as text, which can have a default.

        Raises an InputError for text that is no number. A whole number comes back as an int.
        """
        shown = "" if value is None else figure(value)
        if (typed := self.text(label, shown, **style).strip()) == shown:
            return value
        if not typed:
            return None
        if (number := standard_number(typed, ".")) is None:
            raise InputError(f"“{typed}” is not a number.")
        return int(amount) if (amount := float(number)).is_integer() else amount

    def count(self, label: str, value: int, low: int, high: int, **style: Any) -> int:
        return int(st.number_input(label, low, high, value, key=self.key(label), **style))

    def text(self, label: str, value: str, **style: Any) -> str:
        return str(st.text_input(label, value, key=self.key(label), **style))

    def flag(self, label: str, value: bool, **style: Any) -> bool:
        return st.toggle(label, value, key=self.key(label), **style)

    def choice(
        self,
        label: str,
        value: Option,
        options: Mapping[Option, str],
        widget: Callable[..., Any] = st.selectbox,
        **style: Any,
    ) -> Option:
        index = list(options).index(value) if value in options else 0
        chosen: Option = widget(label, list(options), index, options.__getitem__, key=self.key(label), **style)
        return chosen

    def several(self, label: str, values: list[Option], options: Mapping[Option, str], **style: Any) -> list[Option]:
        """In the order of the options, whichever was picked first."""
        key, names, known = self.key(label), options.__getitem__, [value for value in values if value in options]
        picked = st.pills(
            label, list(options), selection_mode="multi", default=known, format_func=names, key=key, **style
        )
        return [option for option in options if option in picked]

    def percent_range(self, label: str, span: tuple[float, float], disabled: bool = False) -> tuple[float, float]:
        shown = round(100 * span[0], 6), round(100 * span[1], 6)
        low, high = st.slider(label, 0.0, 100.0, shown, 1.0, "%g%%", key=self.key(label), disabled=disabled)
        return span if (low, high) == shown else (round(low / 100, 10), round(high / 100, 10))

    def _started(self, label: str, value: object) -> str:
        """The widget's key, holding `value` if the widget was not on the page before.

        Only for numbers that can be cleared, and so can have no default. The browser is told such a value just once,
        which a closed popover would miss, so there it is told on every run.
        """
        kept = st.session_state.setdefault(self.key(label), value)
        if self.in_popover and kept is not None:
            st.session_state[self.key(label)] = kept
        return self.key(label)
