"""Which columns hold ready times and access limits. None is taken from a use that the file already has for it."""

from collections.abc import Mapping

from mtjd_core.files.orders.access import AccessReader
from mtjd_core.files.orders.grid import Grid, Guesses, SetAside
from mtjd_core.files.orders.read_log import short
from mtjd_core.files.orders.times import READY_AT_ONCE, parse_clock
from mtjd_core.files.orders.vocabulary import flag_named, split_words
from mtjd_core.files.orders.working_day_words import access_named, names_ready
from mtjd_core.files.table.numbers import standard_number


def set_aside_ready(grid: Grid, guesses: Guesses, chosen: Mapping[str, str], aside: SetAside) -> None:
    named = [header for header in grid.positions if header not in chosen and names_ready(header)]
    if "ready" in chosen.values():
        aside.leave_out((header for header in named if header not in guesses), "as another column is mapped to ready")
        return
    for header in sorted(named, key=lambda header: header != "ready"):
        use = guesses.get(header, [None])[0]
        if use == "window_start" and _starts_window(header, grid, guesses, chosen, aside.with_weights):
            if not _has_due(grid):
                told = aside.warnings if _has_rival(grid, guesses) else aside.notes
                told.append(f"{header!r} was read as the window's start. If the goods are ready then, map it to ready.")
        elif use in (None, "window_start") or header == "ready":
            if taken := aside.header_of("ready"):
                aside.leave_out([header], f"as {taken!r} serves")
            elif doubt := header != "ready" and _why_not_ready(header, grid, guesses):
                aside.doubt(header, doubt)
            else:
                aside.fields[header] = "ready"
                if header != "ready":
                    aside.notes.append(f"No truck leaves the depot with a customer's goods before its {header!r}.")


def _starts_window(header: str, grid: Grid, guesses: Guesses, chosen: Mapping[str, str], with_weights: bool) -> bool:
    """Research files call a window's start "Ready time", and its end "Due date"."""
    starts = [
        other
        for other, (name, _) in guesses.items()
        if name == "window_start" and (other in (header, "window_start") or grid.has_figures(other))
    ]
    if min(starts, key=lambda other: guesses[other][1]) != header or {"window_start", "window"} & {*chosen.values()}:
        return False
    if _has_due(grid):
        return True
    is_canonical = all(name == other for other, (name, _) in guesses.items() if other != header)
    if header == "ready" and is_canonical and "window_end" not in grid.positions:
        return False
    return not ((header == "ready" or with_weights) and _has_rival(grid, guesses))


def _has_due(grid: Grid) -> bool:
    return any("due" in split_words(header) for header in grid.positions)


def _has_rival(grid: Grid, guesses: Guesses) -> bool:
    """Whether a column of another name can start the window."""
    rivals = (header for header, (name, _) in guesses.items() if name in ("window_start", "window", "earliest"))
    return any(grid.has_figures(header) and not names_ready(header) for header in rivals)


def _why_not_ready(header: str, grid: Grid, guesses: Guesses) -> str | None:
    cells = sorted(cell for cell in grid.values(header) if cell.lower() not in READY_AT_ONCE)
    if cells and all(flag_named(cell) is not None for cell in cells) and set(cells) != {"0"}:
        return "as it says yes or no, and not when the goods are ready"
    if unread := next((cell for cell in cells if not _is_time(cell)), None):
        return f"as {short(unread)!r} is not a time. Mend that, if the column says when the goods are ready"
    starts = (other for other, (name, _) in guesses.items() if name == "window_start" and other != header)
    if cells and (twin := next((other for other in starts if grid.column(other) == grid.column(header)), None)):
        return f"as it repeats {twin!r}. If the goods are ready only then, map it to ready"
    return None


def _is_time(cell: str) -> bool:
    number = standard_number(cell, ".")
    return float(number) >= 0 if number else bool(parse_clock(cell, "dmy") or parse_clock(cell, "mdy"))


def set_aside_access(
    grid: Grid, guesses: Guesses, chosen: Mapping[str, str], fleet: tuple[str, ...], aside: SetAside
) -> None:
    free = (header for header in grid.positions if header not in chosen)
    named = {h: sureness for h in free if (sureness := access_named(h)) and (h not in guesses or h == "truck_types")}
    for header in sorted(named, key=lambda header: (header != "truck_types", named[header] != "sure")):
        if "truck_types" in (*chosen.values(), *aside.fields.values()):
            aside.doubt(header, "as another column gives the types of truck admitted")
        elif doubt := header != "truck_types" and _why_no_access(grid, header, named[header], fleet):
            aside.doubt(header, f"{doubt}. If it lists the only types of truck that may call, map it to truck_types")
        else:
            aside.fields[header] = "truck_types"
            if header != "truck_types" and grid.values(header):
                told = aside.notes if named[header] == "sure" else aside.warnings
                told.append(
                    f"Only the types of truck under {header!r} may call at a customer. Where it is empty, all may."
                )


def _why_no_access(grid: Grid, header: str, sureness: str, fleet: tuple[str, ...]) -> str | None:
    reader = AccessReader(fleet)
    names = {name for cell in grid.written(header) for name in reader.admitted(cell)}
    strangers = sorted(names - reader.fleet)
    if sureness == "perhaps":
        return "as it may only say which truck went before"
    if not fleet:
        return None if sureness == "sure" or not names else "as there is no fleet to compare it with"
    if strangers and (sureness != "sure" or len(strangers) == len(names)):
        return f"as the fleet has no type {short(strangers[0])!r}"
    return None
