"""A study's results as tables."""

from typing import NamedTuple

from mtjd_core.files.canonical import Cell
from mtjd_core.model.zones import ZONES
from mtjd_core.report.comparison_verdict import contests
from mtjd_core.study.comparison import Comparison
from mtjd_core.study.doors.question import DoorSearch
from mtjd_core.study.doors.race import doors_of
from mtjd_core.study.fill import fill_of
from mtjd_core.study.fleet_size import FleetSizing
from mtjd_core.study.standings import Difference, Standing, ranked, standings
from mtjd_core.study.study import Study


class Table(NamedTuple):
    """`decimals` has each column's heading, and how many decimals it shows: None for text."""

    decimals: dict[str, int | None]
    rows: list[list[Cell]]

    def texts(self) -> list[list[str]]:
        return [list(map(_text, row, self.decimals.values())) for row in self.rows]

    def without_empty_columns(self) -> "Table":
        kept = [any(row[index] not in (None, "") for row in self.rows) for index in range(len(self.decimals))]
        columns = {name: places for (name, places), keep in zip(self.decimals.items(), kept, strict=True) if keep}
        return Table(columns, [[cell for cell, keep in zip(row, kept, strict=True) if keep] for row in self.rows])


def _text(cell: Cell, decimals: int | None) -> str:
    return "" if cell is None else cell if isinstance(cell, str) else f"{round(cell, decimals) + 0.0:,.{decimals}f}"


def fields(study: Study) -> list[tuple[list[Standing], Standing]]:
    """The variants that are compared with each other, and the baseline of each such field."""
    if isinstance(study.question, Comparison):
        return contests(study)
    field = standings(study, study.variants)
    return [(field, standing) for standing in field if standing.variant == study.baseline]


def in_order(study: Study) -> list[Standing]:
    """As the tables and charts list them."""
    if isinstance(study.question, Comparison):
        by_level = sorted(fields(study), key=lambda contest: contest[1].variant.level)
        return [standing for field, _ in by_level for part in ranked(field) for standing in part]
    return standings(study, study.variants)


def standings_table(study: Study) -> Table:
    contest_of = {each.variant: contest for contest in fields(study) for each in contest[0]}
    sizing, rows = isinstance(study.question, FleetSizing), []
    for standing in in_order(study):
        field, baseline = contest_of[standing.variant]
        top = ranked(field)[0]
        place = 1 + sum(other.rank < standing.rank for other in top) if standing in top else None
        row: list[Cell] = [place if isinstance(study.question, Comparison) else None, standing.name, standing.cost]
        row += _against(standing, baseline, study.outlook.days_a_year, sizing)
        row += (
            [standing.trucks, standing.peak_trucks, None] if len(standing.rows) > 1 else [None, None, standing.trucks]
        )
        row += [100 * fill_of(study, standing).share]
        rows.append([*row, standing.mean("late_minutes") or None, standing.unserved or None, standing.spread])
    columns = {
        "Rank": 0,
        "Variant": None,
        "Cost a day": 2,
        "Saves a day": 2,
        "± 95%": 2,
        "Saves a year": 0,
        "Finding": None,
    }
    columns |= {
        "Trucks, mean": 1,
        "Trucks, peak": 0,
        "Trucks": 0,
        "Fill %": 1,
        "Minutes late": 0,
        "Unserved": 1,
        "Spread": 2,
    }
    return Table(columns, rows).without_empty_columns()


def _against(standing: Standing, baseline: Standing, days_a_year: float, sizing: bool) -> list[Cell]:
    if standing.variant == baseline.variant:
        return [None, None, None, "Baseline, with orders unserved" if standing.unserved and not sizing else "Baseline"]
    if not standing.serves_as_much_as(baseline):
        return [None, None, None, "Leaves orders unserved" if standing.unserved else "Serves every order"]
    difference, deciding = Difference.between(standing, baseline), Difference.deciding(standing, baseline)
    finding = ("Better" if deciding.mean > 0 else "Worse") if deciding.is_clear else "No clear difference"
    finding += ", with orders unserved" * bool(standing.unserved)
    return [difference.mean, difference.margin, difference.mean * days_a_year, finding]


def zones_table(study: Study) -> Table:
    """Counts are of trucks over all days, and empty room is for the mean day."""
    columns: dict[str, int | None] = {"Variant": None, "Trucks": 0}
    for measure in ("at most", "at least", "empty"):
        columns |= {f"{zone.capitalize()} {measure}": 0 for zone in ZONES}
    rows: list[list[Cell]] = []
    for standing in in_order(study):
        fill, days = fill_of(study, standing), len(standing.rows)
        binding = [zone.highest_binds for zone in fill.zones] + [zone.lowest_binds for zone in fill.zones]
        rows.append([standing.name, fill.trucks, *binding, *(zone.empty / days for zone in fill.zones)])
    return Table(columns, rows)


def rows_table(study: Study) -> Table:
    """In the order of `study.rows()`."""
    columns = {"Day": None, "Variant": None, "Cost": 2, "Trucks": 0, "Distance": 0, "Unserved": 1, "Spread": 2}
    rows: list[list[Cell]] = []
    for row in study.rows():
        offer, source = row.offer, row.offer.source.name if row.offer.source != row.variant else ""
        figures = [offer.figures.cost, offer.trucks, offer.figures.distance, offer.unserved_quantity or None]
        rows.append([row.day, row.variant.name, *figures, row.spread, source])
    return Table(columns | {"Plan taken from": None}, rows).without_empty_columns()


def designs_table(study: Study, question: DoorSearch) -> Table:
    """Every design, on the mean choosing day. Without a plan for each of those days, it has no cost."""
    race, rows = question.race(study), list[list[Cell]]()
    searched = set(race.searched)
    for design in race.designs:
        doors, known = doors_of(design), race.screen.known(design)
        found: list[Cell] = [known[2], round(known[0], 6)] if known else [None, None]
        rows.append(
            [", ".join(doors.order), *doors.doors, *found, race.screen.hope(design)[2], str(design in searched).lower()]
        )
    columns = {"order": None, "first_door": 2, "second_door": 2, "cost": 2, "unserved_quantity": 1}
    return Table(columns | {"hoped_for_cost": 2, "searched": None}, rows)
