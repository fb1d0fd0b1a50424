"""What one cell cannot show but the whole file can: its decimal mark, its dates and its bare times."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median_low

from mtjd_core.files.orders.columns import TIMES
from mtjd_core.files.orders.dates import SERIAL_DAYS, order_clue, parse_date, split_date
from mtjd_core.files.orders.mapped_table import MappedTable
from mtjd_core.files.orders.options import DATE_ORDERS, ReadOptions
from mtjd_core.files.orders.read_log import Ambiguity, ReadLog, listing
from mtjd_core.files.orders.times import DAY, TIME_ZONE, split_window
from mtjd_core.files.orders.vocabulary import MINUTES_IN, split_unit, unit_of
from mtjd_core.files.table import NumberCell
from mtjd_core.files.table.numbers import DECIMAL_MARKS, decimal_clue, is_ambiguous, standard_number

_UNIT_STYLES = {1 / 60: "seconds", 1.0: "minutes", 60.0: "hours"}
_STYLE_NAMES = {
    "serial": "a spreadsheet's date-times",
    "days": "fractions of a day, as a spreadsheet keeps times",
    "hhmm": "clock times (0830 is 08:30)",
    "h.mm": "clock times (8.30 is 08:30)",
    "hours": "hours of the day",
    "seconds": "seconds, as was a bare time at the stop",
}


@dataclass(frozen=True)
class Conventions:
    decimal: str
    date_order: str
    time_styles: dict[str, str]
    """For each time field, what a bare number is: "minutes", "seconds" or one of _STYLE_NAMES."""


def find_conventions(mapped: MappedTable, options: ReadOptions, log: ReadLog) -> Conventions:
    decimal = options.decimal or _decimal_mark(mapped, log)
    times = [cell for _, _, cell in mapped.values(*TIMES)]
    times += [end for _, _, cell in mapped.values("window") for end in split_window(cell) or () if end]
    ready = [cell for _, _, cell in mapped.values("ready")]
    if any(day and TIME_ZONE.search(rest) for day, rest in map(split_date, times + ready)):
        log.warnings.append("Time zones were passed over: each time is taken as written, as local time.")
    stated = {name: _stated_style(mapped, name) for name in (*TIMES, "window", "service", "ready") if mapped.has(name)}
    usual = next((style for name, style in stated.items() if style and name not in ("service", "ready")), None)
    guessed = None if usual else _guessed_style(mapped, times, decimal, log)
    has_style = usual or any(standard_number(cell, decimal) for cell in times)
    usual, bare_service = usual or guessed or "minutes", "seconds" if guessed == "seconds" else "minutes"
    styles = {name: style or (bare_service if name == "service" else usual) for name, style in stated.items()}
    if ready and not (stated["ready"] or has_style):  # the windows' bare numbers, if any, show the way
        styles["ready"] = _guessed_style(mapped, ready, decimal, log)
    if guessed == "minutes":
        _doubt_times(mapped, times, decimal, log)
    if styles.get("service") == "minutes" and not stated["service"]:
        _doubt_service(mapped, decimal, log)
    log.note_each(
        "Turned into minutes: {}.",
        (repr(mapped.headers[name]) for name, style in stated.items() if style not in (None, "minutes")),
    )
    return Conventions(decimal, options.date_order or _date_order(mapped, log), styles)


def _decimal_mark(mapped: MappedTable, log: ReadLog) -> str:
    numbers = mapped.values(*mapped.amounts, *mapped.weights, "x", "y", "service")
    amounts = [(row, name, split_unit(cell)[0]) for row, name, cell in numbers]
    unclear = [(row, name, cell) for row, name, cell in amounts if is_ambiguous(cell)]
    if mapped.literal and not any("," in cell for _, _, cell in amounts):
        return "."
    clues = {clue for _, _, cell in amounts if (clue := decimal_clue(cell))}
    if not unclear:
        return "," if clues == {","} else "."
    row, name, cell = unclear[0]
    has_comma = any("," in cell for _, _, cell in unclear)
    degrees = [cell for _, _, cell in mapped.values("lat", "lon") if not isinstance(cell, NumberCell)]
    degree_marks = {mark for mark in DECIMAL_MARKS if any(mark in cell for cell in degrees)}
    # Coordinates pasted from a map keep their points in a file whose semicolons speak for decimal commas.
    if not (mapped.separator == ";" and has_comma and degree_marks == {"."}):
        clues |= degree_marks
    if not has_comma and "," not in clues and (clues or mapped.separator == ","):
        return "."
    readings = {mark: f"{float(standard_number(cell, mark) or 0):g}" for mark in DECIMAL_MARKS}
    if len(clues) == 1:
        mark = clues.pop()
        log.notes.append(f"Numbers like {cell} were read as {readings[mark]}, going by the others.")
        return mark
    text = (
        f"Is {cell!r} {readings['.']} or {readings[',']}? "
        "Say whether the decimal mark is a point or a comma, or write the numbers with no thousands mark."
    )
    answers = {mark: f"{cell} is {reading}" for mark, reading in readings.items()}
    log.ask(Ambiguity("decimal", text, answers), row.number, mapped.headers[name], cell)
    return "."


def _date_order(mapped: MappedTable, log: ReadLog) -> str:
    cells = mapped.values("date", "window", *TIMES, "ready")
    dated = [(row, name, cell, order_clue(cell)) for row, name, cell in cells]
    clues = [clue for *_, clue in dated if clue in DATE_ORDERS]
    unclear = [(row, name, split_date(cell)[0]) for row, name, cell, clue in dated if clue == "either"]
    if clues or not unclear:
        order = max(DATE_ORDERS, key=clues.count)
        if unclear:
            log.notes.append(f"{unclear[0][2]} was read as {parse_date(unclear[0][2], order)}, like the others.")
        return order
    row, name, text = unclear[0]
    readings = {order: str(parse_date(text, order)) for order in DATE_ORDERS}
    if len({split_date(cell)[0] for _, _, cell, _ in dated} - {""}) == 1:  # the plan is the same either way
        if mapped.has("date"):
            log.warnings.append(f"{text} was read as {readings['dmy']}, but could be {readings['mdy']}.")
        return "dmy"
    question = (
        f"Is {text!r} {readings['dmy']} or {readings['mdy']}? Say whether the day (dmy) or the month (mdy) "
        "comes first, or write the dates with the year first."
    )
    answers = {order: f"{text} is {reading}" for order, reading in readings.items()}
    log.ask(Ambiguity("date_order", question, answers), row.number, mapped.headers[name], text)
    return "dmy"


def _stated_style(mapped: MappedTable, name: str) -> str | None:
    unit = unit_of(mapped.units[name])
    if (
        name != "service"
        and unit in ("hour", "hours")
        and not re.search(r"\((hours?|heures|horas|stunden|小时)\)", mapped.units[name].lower())
    ):
        return None  # "Delivery hours" names no unit
    return _UNIT_STYLES[MINUTES_IN[unit]] if unit in MINUTES_IN else None


def _doubt_times(mapped: MappedTable, times: Sequence[str], decimal: str, log: ReadLog) -> None:
    # A plane has no natural scale, and the longest days of the research files are under 8,000 minutes.
    low = 2 * DAY if mapped.geographic else 7 * DAY
    if low < (usual := _usual_number(times, decimal)) <= 2 * 24 * 3600:
        headers = listing(repr(mapped.headers[name]) for name in (*TIMES, "window") if mapped.has(name))
        log.warnings.append(
            f"The times look like seconds, but were read as minutes, so {usual:g} is {usual / DAY:.0f} days after "
            f"midnight. If they are seconds, add '(s)' to the headers {headers}."
        )


def _doubt_service(mapped: MappedTable, decimal: str, log: ReadLog) -> None:
    usual = _usual_number([cell for _, _, cell in mapped.values("service")], decimal)
    has_clock = mapped.geographic or any(":" in cell for _, _, cell in mapped.values("window", *TIMES))
    if usual >= (150 if has_clock else 300):
        log.warnings.append(
            f"The times at the stop look like seconds, but were read as minutes, so {usual:g} is {usual / 60:.3g} "
            f"hours. If they are seconds, add '(s)' to the header {mapped.headers['service']!r}."
        )


def _usual_number(cells: Sequence[str], decimal: str) -> float:
    """Less those like 0 and 99999, which stand for no limit."""
    numbers = {float(number) for cell in cells if (number := standard_number(cell, decimal)) and set(cell) != {"9"}}
    return median_low(numbers - {0} or {0})


def _guessed_style(mapped: MappedTable, times: Sequence[str], decimal: str, log: ReadLog) -> str:
    bare = {cell: float(number) for cell in times if (number := standard_number(cell, decimal))}
    if not bare or mapped.literal:
        if mapped.geographic and 0 < max(bare.values(), default=0) <= 24 and len(bare) == len(set(times)):
            log.warnings.append("Bare numbers are minutes after midnight. For 8 o'clock, write 8:00.")
        return "minutes"
    style, low, high = "minutes", min(bare.values()), max(bare.values())
    if SERIAL_DAYS.start <= low and high < min(SERIAL_DAYS.stop, low + 400) and any(n % 1 for n in bare.values()):
        style = "serial"
    elif any(re.fullmatch(r"0\d{3}", cell) for cell in bare):
        style = "hhmm"
    # Trucks on real roads are not all due within half an hour of midnight; on a plane they may be.
    elif mapped.geographic and 0 < high <= 30:
        dotted = any(re.fullmatch(r"\d+[.,]\d\d", cell) for cell in bare)
        dotted = dotted and all(re.fullmatch(r"\d+([.,](00|15|30|45|[0-5]0))?", cell) for cell in bare)
        style = "days" if high < 2 and any(n % 1 for n in bare.values()) else "h.mm" if dotted else "hours"
    elif mapped.geographic and high <= 2400 and all(number % 100 in (0, 15, 30, 45) for number in bare.values()):
        style = "hhmm" if len(bare) > 1 and any(number % 15 for number in bare.values()) else "minutes"
    # As minutes, the last would be over a week away.
    elif mapped.geographic and 3 * 3600 <= high <= 48 * 3600 and not any(number % 60 for number in bare.values()):
        style = "seconds"
    if style == "minutes":
        log.notes.append("Times that are bare numbers were read as minutes after midnight.")
    else:
        log.warnings.append(
            f"Times that are bare numbers were read as {_STYLE_NAMES[style]}. "
            "If they are minutes, add '(min)' to their headers."
        )
    return style
