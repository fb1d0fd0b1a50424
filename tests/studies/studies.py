"""Studies run in memory, and days small enough to work out by hand."""

import re
from dataclasses import replace

from mtjd_core import Depot, Orders, Scenario
from mtjd_core.studies.days import problems_of
from mtjd_core.studies.kinds import report_on
from mtjd_core.studies.report.verdict import verdict as verdict_of
from mtjd_core.studies.search import Effort, Task, run_task
from mtjd_core.studies.study import Outlook, Study
from tests.support import shop, truck

SCENARIO = Scenario([truck(capacity=100)])
# What a reader must not meet outside a report's appendix.
JARGON = re.compile(
    r"(?i:\b(seeds?|spread|binds?)\b|\b(layout|yardstick) [b-f]\b|\b(layout|yardstick) a\b(?! [a-z]))"
    r"|(against|than|with|With|to|as) layout a\b|^[a-f]($|[,:]| \()|(?<![\w'%.,-])[b-f](?![\w-])"
)


def day(*demands):
    """All customers stand 10 from the depot, so each truck costs 100 + 20."""
    return Orders([shop(f"C{number}", 10, demand) for number, demand in enumerate(demands)], Depot((0, 0)))


def chilled(customers):
    """Orders of 30 refrigerated: a truck holds one under layout a or e, two under c, and three under f."""
    return day(*[30] * customers)


def weighing(weight, *quantities):
    """Refrigerated orders that each have this weight."""
    orders = day(*quantities)
    return replace(orders, customers=[replace(each, weights=(0, weight, 0)) for each in orders.customers])


def study_of(days, question, scenario=SCENARIO, seeds=2, iterations=100, **outlook):
    problems = problems_of({f"day {n}": orders for n, orders in enumerate(days, start=1)}, scenario)
    return Study("test", problems, question, Effort(seeds, None, iterations), Outlook(**outlook))


def finished(*arguments, stages=100, **settings):
    study = study_of(*arguments, **settings)
    while not study.is_finished and len(study.stages) < stages:
        study.add_stage(study.question.next_stage(study))
        for number in study.waiting():
            search = study.searches[number]
            start = () if search.start is None else study.found[search.start].tours
            study.add_found(number, run_task(Task.of(search, study.days[search.day], study.effort, start)))
    return study


def verdict(study):
    """Without the pointer to second trips, for which days as short as these always have the time."""
    return [line for line in verdict_of(report_on(study)) if not line.startswith("This study allows one trip")]


def column(study, name):
    table = report_on(study).summary_table()
    return [row[list(table.decimals).index(name)] for row in table.rows]
