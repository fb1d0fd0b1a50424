"""No plan enters a study on the word of a worker or a file: each is judged, costed and bounded here."""

from dataclasses import replace

from mtjd_core.model.errors import InputError, require_choice, require_flag, require_number, require_whole
from mtjd_core.model.evaluate import delivered, evaluate
from mtjd_core.model.plan import Tour
from mtjd_core.model.problem import Problem
from mtjd_core.model.zones import ZONES
from mtjd_core.solver.problem.bounds import trucks_lower_bound
from mtjd_core.studies.search import Figures, Found, Search
from mtjd_core.studies.study import Study
from mtjd_core.travel.drives import Drives, problem_drives


class Judge:
    def __init__(self, study: Study) -> None:
        self._days = study.days
        self._latest_drives: dict[str, Drives] = {}

    def judged(self, search: Search, found: Found) -> Found:
        """With our own figures and lower bound. An illegal plan raises an InputError that gives its first fault."""
        problem = search.variant.problem(self._days[search.day])
        _require_sound_values(problem, found)
        # Times, breaks and bulkheads are not saved, so they must not count.
        tours = tuple(Tour.of_trips(str(n), tour.truck_type, tour.trips) for n, tour in enumerate(found.tours, 1))
        plan = evaluate(problem, tours, found.unserved)
        if plan.broken_rules:
            raise InputError(plan.broken_rules[0])
        bound = trucks_lower_bound(problem, self._drives(search.day), delivered(tours))
        return replace(found, tours=tours, figures=Figures.of(plan), trucks_lower_bound=bound)

    def _drives(self, day: str) -> Drives:
        """No variant changes them, and searches come day by day."""
        if day not in self._latest_drives:
            self._latest_drives = {day: problem_drives(self._days[day])}
        return self._latest_drives[day]


def _require_sound_values(problem: Problem, found: Found) -> None:
    """What the evaluator takes for granted, or lets pass as a rounding error."""
    require_number("seconds", found.seconds)
    require_whole("iterations", found.iterations, low=0, high=2**63)
    require_flag("nearly_saved_truck", found.nearly_saved_truck)
    if not all(tour.drops for tour in found.tours):
        raise InputError("A truck has no stops.")
    parts = [(drop.customer, *part) for tour in found.tours for drop in tour.drops for part in enumerate(drop.load)]
    for order in found.unserved:
        require_choice("zone", order.zone, ZONES)
        parts.append((order.customer, ZONES.index(order.zone), order.quantity))
    for quantity in {quantity for _, _, quantity in parts}:
        require_number("A quantity", quantity)
    for customer, zone, quantity in parts:
        if quantity and customer in problem.sites and not problem.sites[customer].demand[zone]:
            raise InputError(f"{customer} ordered nothing {ZONES[zone]}, but the plan has {quantity} of it.")
