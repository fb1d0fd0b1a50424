"""What the reader has to tell: notes, warnings, faults and ambiguities."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from mtjd_core.model.errors import InputError

UNUSED = "unused"
_FAULTS_SHOWN = 20


@dataclass(frozen=True)
class Fault:
    row: int | None
    column: str | None
    customer: str | None
    value: str | None
    cause: str
    file: str | None = None
    """Where it is not that of the orders."""

    def __str__(self) -> str:
        row = f"row {self.row}" if self.row else ""
        customer = f"({short(self.customer)})" if self.customer else ""
        column = f"column {short(self.column)!r}" if self.column else ""
        place = ", ".join(filter(None, [f"{row} {customer}".strip(), column]))
        return f"{place}: {self.cause}" if place else self.cause


@dataclass(frozen=True)
class Ambiguity:
    """`option` is the field of ReadOptions that takes the answer; `answers` gives each value's meaning."""

    option: str
    text: str
    answers: dict[str, str]


class OrderFileError(InputError):
    """All that is wrong with a file, with what the app needs to offer a remedy."""

    def __init__(
        self,
        name: str,
        faults: Sequence[Fault],
        columns: Mapping[str, str] | None = None,
        ambiguities: Sequence[Ambiguity] = (),
        swapped: Sequence[str] = (),
        remedies: Sequence[str] = (),
    ) -> None:
        super().__init__(name, faults, columns, ambiguities, swapped, remedies)  # so that it can be pickled
        self.name = name
        self.faults = tuple(faults)
        self.columns = dict(columns or {})
        self.ambiguities = tuple(ambiguities)
        self.swapped = tuple(swapped)
        self.remedies = tuple(remedies)
        """The fields of ReadOptions that may help."""
        self.advice: list[str] = []
        """The same in the caller's own words, with which the message ends."""

    def __str__(self) -> str:
        lines = [self._line(fault) for fault in self.faults[:_FAULTS_SHOWN]]
        if len(self.faults) > _FAULTS_SHOWN:
            lines.append(f"And {len(self.faults) - _FAULTS_SHOWN:,} more.")
        return "\n".join([*lines, *filter(None, [self.columns_taken]), *self.advice])

    @property
    def columns_taken(self) -> str | None:
        """A sentence or two, where the trouble may lie in them."""
        if "columns" not in self.remedies:
            return None
        taken = listing((f"{header!r} as {name}" for header, name in self.columns.items() if name != UNUSED), 25)
        unused = listing((repr(header) for header, name in self.columns.items() if name == UNUSED), 25)
        return (f"Columns taken: {taken}." if taken else "No column was taken.") + f" Unused: {unused}." * bool(unused)

    def _line(self, fault: Fault) -> str:
        if fault.file:
            return f"{fault.file}{',' if fault.row or fault.column else ':'} {fault}"
        if fault.row or fault.column:
            return f"{self.name}, {fault}"
        named = fault.cause.startswith((f"{self.name} ", f"{self.name},", f"{self.name}:"))
        return fault.cause if named else f"{self.name}: {fault}"


@dataclass
class ReadLog:
    """Gathers as reading goes on, so that the planner sees all the faults at once."""

    name: str
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    ambiguities: list[Ambiguity] = field(default_factory=list)
    columns: dict[str, str] = field(default_factory=dict)
    swapped: list[str] = field(default_factory=list)
    remedies: list[str] = field(default_factory=list)
    has_header: bool = True
    hidden_rows: frozenset[int] = frozenset()

    def take_over(self, other: "ReadLog") -> None:
        """What was found in a second file."""
        self.notes += (f"{other.name}: {note}" for note in other.notes)
        self.warnings += (f"{other.name}: {warning}" for warning in other.warnings)
        self.faults += (replace(fault, file=other.name) for fault in other.faults)
        self.columns |= other.columns
        self.remedies += other.remedies

    def column_fault(self, cause: str) -> None:
        self.file_fault(cause)
        self.remedies.append("columns")

    def file_fault(self, cause: str, row: int | None = None) -> None:
        self.faults.append(Fault(row, None, None, None, cause))

    def ask(self, ambiguity: Ambiguity, row: int, column: str, value: str) -> None:
        self.ambiguities.append(ambiguity)
        self.faults.append(Fault(row, column, None, value, ambiguity.text))

    def note_each(self, sentence: str, items: Iterable[object]) -> None:
        """One note for all the items, which take the place of the sentence's {}; none for no items."""
        if listed := listing(items):
            self.notes.append(sentence.replace("{}", listed))

    def warn_each(self, sentence: str, items: Iterable[object]) -> None:
        if listed := listing(items):
            self.warnings.append(sentence.replace("{}", listed))

    def raise_faults(self) -> None:
        if self.faults:
            faults = sorted(dict.fromkeys(self.faults), key=lambda fault: (fault.file or "", fault.row or 0))
            swapped = list(dict.fromkeys(self.swapped))
            # A cell may be at fault only because its column was taken for the wrong thing.
            is_guessed = any(header != name for header, name in self.columns.items())
            if is_guessed and not self.ambiguities and any(fault.column for fault in faults):
                self.remedies.append("columns")
            if any(fault.row in self.hidden_rows for fault in faults):
                self.remedies.append("skip_hidden")
            remedies = list(dict.fromkeys(self.remedies))
            raise OrderFileError(self.name, faults, self.columns, self.ambiguities, swapped, remedies)


def listing(items: Iterable[object], most: int = 5) -> str:
    distinct = list(dict.fromkeys(items))
    shown = ", ".join(short(str(item), 80) for item in distinct[:most])
    return shown if len(distinct) <= most else f"{shown} and {len(distinct) - most:,} more"


def short(text: str, length: int = 60) -> str:
    return text if len(text) <= length else f"{text[: length - 1]}…"
