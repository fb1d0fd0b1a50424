"""The report's sections on the bodies: a drawing and the measurements of each, and the doors that came close."""

from collections.abc import Iterator

from mtjd_core.figures.body import measured_drawing
from mtjd_core.files.canonical import Cell
from mtjd_core.model.body import Body
from mtjd_core.model.errors import counted, figure
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.layout import Doors, zone_order
from mtjd_core.model.units import Units
from mtjd_core.model.words import position_words
from mtjd_core.studies.purchase.door_choice import NEAR_TIE, DoorChoice
from mtjd_core.studies.purchase.recommendation import Recommendation
from mtjd_core.studies.purchase.year import Year
from mtjd_core.studies.report.charts import Chart
from mtjd_core.studies.report.layouts import body_words
from mtjd_core.studies.report.sections import LazyCharts, ReportTable, Section

BODIES = "The bodies"


def body_sections(now: Recommendation, year: Year) -> Iterator[Section]:
    units, bodies = now.study.scenario.units, now.study.load_rules(year.rows[0].day, year.variant).bodies
    types = [truck for truck in year.types if year.own[truck.name] or year.uses(truck.name)]
    lines = [_measurements(truck, bodies[truck.name], units) for truck in types]
    drawings = LazyCharts(lambda: [Chart(t.name, measured_drawing(t, bodies[t.name], units.unit)) for t in types])
    if types:
        yield Section(BODIES, lines, drawings)
    for choice in now.doors:
        if year.uses(choice.truck):
            yield _near_ties(choice, next(truck for truck in year.types if truck.name == choice.truck), units)


def doors_words(doors: Doors) -> str:
    return f"{' and '.join(map(figure, doors.doors))} m; {', '.join(doors.order)}"


def _measurements(truck: TruckType, body: Body, units: Units) -> str:
    holds = f"{truck.name}: holds {units.quantity(figure(truck.capacity))}"
    holds += f", with a payload of {figure(truck.payload)}" if truck.payload else ""
    holds += f", in {counted(truck.slots, 'slot')}" if truck.slots else ""
    if not isinstance(doors := truck.layout, Doors):
        return f"{holds}; {body_words(truck.layout)}. No length or doors were given for it."
    openings = " and ".join(f"from {figure(start)} to {figure(start + doors.door_width)} m" for start in doors.doors)
    travels = (
        f"from {position_words(truck, first)} to {position_words(truck, last)}"
        for first, last in body.bulkhead_travel(zone_order(doors))
    )
    several = len(doors.doors) > 1
    return (
        f"{holds}. It is {figure(doors.length)} m long inside, with {', '.join(doors.order)} from the front. Measured "
        f"from the front wall, the side {'doors open' if several else 'door opens'} {openings}, and the "
        f"{'bulkheads slide' if several else 'bulkhead slides'} {' and '.join(travels)}."
    )


def _near_ties(choice: DoorChoice, truck: TruckType, units: Units) -> Section:
    contenders, rows = choice.near_ties(), list[list[Cell]]()
    cheapest = contenders[0].outlay
    for each in contenders:
        serves = each.outlay.unserved <= cheapest.unserved
        marks = {"chosen": each.doors == truck.layout, "your own": each.is_own, "leaves orders unserved": not serves}
        dearer = each.outlay.yearly - cheapest.yearly if serves else None
        share = 100 * dearer / cheapest.yearly if dearer is not None and cheapest.yearly else None
        rows.append([doors_words(each.doors), dearer, share, 100 * each.fill, ", ".join(filter(marks.get, marks))])
    columns = {"Side doors at; zones from the front": None, units.money_label("Dearer a year"): 0, "Dearer (%)": 1}
    note = (
        f"These are your own doors, and those within {NEAR_TIE:.0%} of the cheapest. Of designs that tie, the one "
        "chosen can be filled fullest when the mix of goods shifts, and then is the nearest to your own."
    )
    table = ReportTable(columns | {"Fill if the mix shifts (%)": 0, "Note": None}, rows)
    return Section(f"Doors that come close for the {truck.name}", table=table, note=note, tab=BODIES)
