"""Text files: their encoding, their separator and their rows."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from mtjd_core.files.table.code_pages import guess_code_page, is_all_hanzi
from mtjd_core.files.table.rows import MAX_ROWS, Row, Table, require_small
from mtjd_core.model.errors import InputError

GUESSED_ENCODING = "The text is not UTF-8"
_SEPARATORS = "\t;|,"
_SAMPLE_ROWS = 50
_SAMPLE_BYTES = 200_000
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r|\n|$)', re.IGNORECASE)
# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY_BYTE = re.compile("[\udc80-\udcff]")


@dataclass(frozen=True)
class Text:
    """A decoded file."""

    name: str
    content: str = field(repr=False)
    notes: tuple[str, ...] = ()

    @cached_property
    def separator(self) -> str:
        declared = _SEPARATOR_LINE.match(self.content)
        if declared and declared[1] not in '"\r\0':
            return declared[1]
        if self.content.startswith("id,"):  # as we write it, with ids that may hold any sign
            return ","
        return max(_SEPARATORS, key=self._evenness)

    def table(self, most_rows: int | None = None) -> Table:
        return Table(self.name, tuple(islice(self.rows(), most_rows)), self.separator, notes=self.notes)

    def rows(self) -> Iterator[Row]:
        """One row at a time, for files too large to hold as cells."""
        number, declared = 0, _SEPARATOR_LINE.match(self.content)
        try:
            for number, cells in enumerate(self._records(self.separator), start=1):
                joined = "".join(cells)
                if joined.strip() and not (declared and number == 1):
                    self._require_closed_quotes(number, joined)
                    yield Row(number, tuple(cells))
        except csv.Error:
            raise InputError(
                f"{self.name}, row {number + 1}: a cell is far too long. Is a quotation mark left open?"
            ) from None

    def _records(self, separator: str, strict: bool = False) -> Iterator[list[str]]:
        # StringIO would hold four bytes for each character.
        lines = io.TextIOWrapper(io.BytesIO(self._encoded), encoding="utf-8", newline="")
        # A quotation mark after a space opens a quoted cell only if spaces are skipped.
        spaced = f'{separator} "' in self.content and f'{separator}"' not in self.content
        spaced = spaced and f"{separator} " in self.content.partition("\n")[0]
        return csv.reader(lines, delimiter=separator, skipinitialspace=spaced, strict=strict)

    @cached_property
    def _encoded(self) -> bytes:
        return self.content.encode(errors="replace")

    def _evenness(self, separator: str) -> tuple[int, int]:
        """How much the first rows look like a table when cut at this separator."""
        widths: Counter[int] = Counter()
        with suppress(csv.Error):
            for cells in islice(filter(None, self._records(separator)), _SAMPLE_ROWS):
                widths[len(cells)] += 1
        count, usual = max(((count, width) for width, count in widths.items() if width > 1), default=(0, 0))
        return count + sum(count for width, count in widths.items() if width > 2), usual

    def _require_closed_quotes(self, number: int, joined_cells: str) -> None:
        """A quotation mark left open swallows the rows below it, which would be lost unseen."""
        if ("\n" in joined_cells or "\r" in joined_cells) and number in self._misquoted_rows:
            raise InputError(f"{self.name}, row {number}: a quotation mark is opened and never closed.")

    @cached_property
    def _misquoted_rows(self) -> set[int]:
        records, misquoted = self._records(self.separator, strict=True), set()
        for number in range(1, MAX_ROWS + 2):
            try:
                next(records)
            except csv.Error:
                misquoted.add(number)
            except StopIteration:
                break
        return misquoted


def decode(data: bytes, name: str, encoding: str | None = None) -> Text:
    require_small(name, len(data))
    encoding = encoding or _marked_encoding(data)
    content, notes = (_decode_as(data, name, encoding), ()) if encoding else _decode_unmarked(data)
    content = content.lstrip("\ufeff").rstrip("\x1a")  # DOS programs end a file with Ctrl-Z
    if not content.strip():
        raise InputError(f"{name} is empty.")
    if content.startswith(("%PDF", "‰PNG")) or len(re.findall("[\x01-\x08]", content[:2000])) > 20:
        raise InputError(f"{name} is neither text nor a workbook. Save it as CSV or .xlsx.")
    if re.match(r"\s*<(!doctype|html|table|\?xml)\b", content[:200], re.IGNORECASE):
        raise InputError(f"{name} is a web page or XML inside. Open it in a spreadsheet, and save it as CSV or .xlsx.")
    if max(content.count("\n"), content.count("\r")) > MAX_ROWS:
        raise InputError(f"{name} has more rows than the limit of {MAX_ROWS:,}.")
    return Text(name, content, notes)


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without its mark, UTF-16 shows by the zero in every other byte.
    even, odd = data[0:200:2], data[1:200:2]
    if odd.count(0) > 0.6 * len(odd) and even.count(0) < 0.2 * len(even):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > 0.6 * len(even) and odd.count(0) < 0.2 * len(odd) else None


def _decode_as(data: bytes, name: str, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise InputError(f"{encoding!r} is not a known text encoding.") from None
    except ValueError:
        raise InputError(f"{name} is not valid {encoding} text. Save it again as CSV UTF-8.") from None


def _decode_unmarked(data: bytes) -> tuple[str, tuple[str, ...]]:
    with suppress(UnicodeDecodeError):
        return data.decode(), ()
    advice = "If names look wrong, save the file as CSV UTF-8."
    sample = _foreign_cells(data)
    as_utf8 = sample.decode(errors="surrogateescape")
    strays = len(_STRAY_BYTE.findall(as_utf8))
    mostly_utf8 = len(re.findall(r"[^\x00-\x7f]", as_utf8)) >= 2 * strays > 0 and not is_all_hanzi(sample)
    if data.startswith(codecs.BOM_UTF8) or mostly_utf8:
        western = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
        content = data.decode(errors="surrogateescape").translate(western)
        return content, (f"The text is UTF-8 but for some letters, which were read as cp1252. {advice}",)
    encoding = guess_code_page(sample)
    return data.decode(encoding, "replace"), (f"{GUESSED_ENCODING}, and was read as {encoding}. {advice}",)


def _foreign_cells(data: bytes) -> bytes:
    """The first cells that are not ASCII: the rest would only blur a guess at the language."""
    lines = islice((line for line in data.splitlines() if not line.isascii()), 500)
    cells = re.split(rb"[,;\t]", b",".join(lines)[:_SAMPLE_BYTES])
    return b" ".join(cell for cell in cells if not cell.isascii())
