"""Reading back one of our own CSV files, which a spreadsheet may have saved in between."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from mtjd_core.files.canonical import unguard_text
from mtjd_core.files.disk import read_file
from mtjd_core.files.table import read_table
from mtjd_core.files.table.numbers import standard_number
from mtjd_core.model.errors import LARGEST_VALUE, InputError


@dataclass(frozen=True)
class Record:
    file: str
    row: int
    cells: Mapping[str, str]

    def text(self, column: str) -> str:
        return unguard_text(self.cells.get(column, ""))

    def number(self, column: str) -> float:
        """An empty cell is 0. We write no thousands marks, so a comma is a decimal comma."""
        text = self.text(column).strip() or "0"
        number = standard_number(text, "," if "," in text else ".")
        if number is None or not 0 <= float(number) <= LARGEST_VALUE:
            raise self.error(column, f"{text!r} is not a number of 0 or more.")
        return float(number)

    def ordinal(self, column: str) -> int:
        text = self.text(column).strip()
        number = float(standard_number(text, "," if "," in text else ".") or 0)
        if not 1 <= number <= LARGEST_VALUE or number % 1:
            raise self.error(column, f"{text!r} is not a whole number of 1 or more.")
        return int(number)

    def error(self, column: str, cause: str) -> InputError:
        return InputError(f"{self.file}, row {self.row}, column {column!r}: {cause}")


def read_records(path: Path, required: Sequence[str]) -> list[Record]:
    rows = read_table(read_file(path), path.name).rows
    header = [cell.strip() for cell in rows[0].cells] if rows else []
    for column in required:
        if column not in header:
            raise InputError(f"{path.name} has no column {column!r}.")
    return [Record(path.name, row.number, dict(zip(header, row.cells, strict=False))) for row in rows[1:]]
