"""Plans that may have a truck too many. Each truck costs 100, and its trip 20."""

import json
from dataclasses import replace

import pytest

from mtjd_core import InputError, Scenario
from mtjd_core.studies.comparison.question import Comparison, named_layouts
from mtjd_core.studies.difference import Difference
from mtjd_core.studies.fleet_size.question import FleetSizing
from mtjd_core.studies.judging import Judge
from mtjd_core.studies.kinds import report_on
from mtjd_core.studies.purchase.probing import unsettled_days
from mtjd_core.studies.search import END, Found
from mtjd_core.studies.standings import standings
from mtjd_core.studies.storage.saved import read_study, study_files
from tests.studies.studies import SCENARIO, day, finished, study_of, verdict
from tests.studies.test_purchase import PEAK, RIGID, bought
from tests.support import truck
from tests.working_day import tour_by_trips

# Two trucks can carry these under e, whose refrigerated compartment holds 50, and under c, where it holds 70.
ORDERS = day(20, 20, 20, 20, 10, 10)
TWO, THREE, LIGHT, FOUR = "014 235", "01 24 35", "014 23 5", "01 2 3 45"
TWO_UNDER_C = "012 345"


def run_stage(study, plans):
    """Each layout's searches find its plan. "01 2" is two trucks, and a final "?" nearly did with one fewer."""
    study.add_stage(stage := study.question.next_stage(study))
    for number in study.waiting():
        search = study.searches[number]
        problem, plan = search.variant.problem(study.days[search.day]), plans[search.variant.name]
        tours = tuple(tour_by_trips(problem, [f"C{n}" for n in tour]) for tour in plan.rstrip("?").split())
        study.add_found(number, Judge(study).judged(search, Found(tours, (), None, 0, 0, 0, plan.endswith("?"))))
    return stage


def begun(scenario=SCENARIO, days=1, seeds=2, **plans):
    study = study_of([ORDERS] * days, Comparison.of(named_layouts(plans), [True]), scenario, seeds)
    run_stage(study, plans)
    return study


def retried(study):
    """The layout of each next search of full length, and the layout whose plan it starts from."""
    searches = study.question.next_stage(study).searches
    return [(each.variant.name, study.searches[each.start].variant.name) for each in searches if each.share == 1]


@pytest.mark.parametrize(
    ("plans", "expected"),
    [
        ({"e": THREE}, []),
        ({"e": f"{THREE}?"}, [("e", "e")]),
        ({"e": LIGHT}, [("e", "e")]),
        ({"c": TWO_UNDER_C, "e": THREE}, [("e", "c")]),
        ({"c": TWO_UNDER_C, "e": FOUR}, []),
        ({"e": f"{TWO}?"}, []),
    ],
    ids=["no hint", "near miss", "light tour", "neighbour with one fewer", "with two fewer", "at the lower bound"],
)
def test_a_plan_that_may_have_a_truck_too_many_is_searched_again(plans, expected):
    assert retried(begun(**plans)) == expected


def test_not_where_a_truck_costs_nothing_unless_the_fewest_are_wanted():
    free = Scenario([truck(capacity=100, fixed_cost=0)])
    assert retried(begun(free, e=LIGHT)) == []
    assert retried(begun(replace(free, objective="trucks"), e=LIGHT)) == [("e", "e")]


@pytest.mark.parametrize(("plan", "rounds"), [(f"{THREE}?", 3), (LIGHT, 1)])
def test_a_near_miss_earns_three_retries_and_another_hint_one(plan, rounds):
    study = begun(e=plan)
    while run_stage(study, {"e": plan}) != END:
        pass
    assert [search.seed for search in study.searches] == list(range(1, 3 + rounds))


def test_a_round_of_retries_is_at_most_15_percent_of_the_study():
    assert len(retried(begun(days=20, e=f"{THREE}?"))) == 0.15 * 20 * 2


def test_a_retry_that_saves_the_truck_ends_the_doubt():
    study = begun(e=f"{THREE}?")
    run_stage(study, {"e": TWO})
    assert run_stage(study, {}) == END
    assert verdict(study) == ["The balanced layout costs 240.00 a day. It needs 2 trucks."]


def test_a_saving_that_the_doubt_could_undo_is_not_clear():
    # The third truck and its trip cost 120. With 100 of doubt that stays clear, until the seeds differ too.
    study = begun(c=TWO_UNDER_C, e=f"{THREE}?")
    difference = Difference.between(*standings(study, study.variants))
    assert (difference.mean, difference.noise, difference.is_clear) == (120, 100, True)
    assert not replace(difference, spreads=(20,)).is_clear
    assert verdict(study)[-1] == (
        "A search nearly did with one truck fewer for the balanced layout, so a longer study may find such a plan. "
        "It would save about 100.00 a day. That counts as noise wherever it could undo a saving."
    )


@pytest.mark.parametrize("seeds", [1, 2])
def test_where_trucks_decide_one_in_doubt_gives_no_winner(seeds):
    scenario = replace(SCENARIO, objective="trucks")
    sure, unsure = (begun(scenario, 6, seeds, c=TWO_UNDER_C, e=THREE + mark) for mark in ("", "?"))
    assert "The large-fridge layout wins" in verdict(sure)[0]
    assert "There is no clear winner" in verdict(unsure)[0]
    assert any("the balanced layout on 6 days" in line for line in verdict(unsure))


@pytest.mark.parametrize(
    ("c", "e", "doubt"),
    [("012 34 5?", FOUR, 0), (f"{THREE}?", f"{THREE}?", 0), ("012 34 5?", f"{FOUR}?", 100)],
    ids=["the one ahead", "both alike", "both, with more for the one behind"],
)
def test_only_doubt_that_could_undo_a_saving_counts(c, e, doubt):
    study = begun(c=c, e=e)
    ours, theirs = standings(study, study.variants)
    assert Difference.between(ours, theirs).doubt == Difference.between(theirs, ours).doubt == doubt


def test_doubt_that_all_variants_share_is_said_once():
    study = begun(days=2, c=f"{THREE}?", e=f"{THREE}?")
    assert "with one truck fewer for every variant, on up to 2 days each, so a longer" in verdict(study)[-1]


def test_sizing_a_fleet_names_the_doubt_of_one_size():
    study = finished([ORDERS], FleetSizing("reefer", True), seeds=1, iterations=40)
    for number, found in study.found.items():
        study.found[number] = replace(found, trucks_lower_bound=0, nearly_saved_truck=True)
    (doubt,) = (line for line in verdict(study) if "nearly did" in line)
    assert "with one truck fewer for your own layout (1 truck), so a longer" in doubt


def test_the_doubt_is_saved_and_must_be_true_or_false():
    files = {name: text.encode() for name, text in study_files(begun(e=f"{THREE}?")).items()}
    assert read_study(files.get, own=False).rows()[0].truck_in_doubt
    files["searches/0.json"] = json.dumps(json.loads(files["searches/0.json"]) | {"nearly_saved_truck": 7}).encode()
    with pytest.raises(InputError, match=r"searches/0\.json: nearly_saved_truck"):
        read_study(files.get, own=False)


def doubt_on(study, day):
    for number, search in enumerate(study.searches):
        if search.day == day:
            study.found[number] = replace(study.found[number], trucks_lower_bound=0, nearly_saved_truck=True)


def test_a_purchase_polishes_such_days():
    study = bought(PEAK, RIGID)
    variant = report_on(study).now.variant
    assert unsettled_days(study, variant, 0.01) == []
    doubt_on(study, "day 1")
    assert unsettled_days(study, variant, 0.01) == ["day 1"]


@pytest.mark.parametrize(
    ("changes", "day", "ours", "todays"),
    [
        ({}, "day 1", "", None),
        ({"owned": 3}, "day 5", "7,500", None),
        ({"owned": 6, "fixed_cost": 40}, "day 5", "9,500", "2,000"),
    ],
    ids=["a truck that costs nothing that day", "a hired one", "hired by one fleet, and owned by today's"],
)
def test_a_purchase_says_what_the_remaining_doubt_is_worth(changes, day, ours, todays):
    """Three trucks are owned. A day stands for 50, and the last needs six trucks, at 150 for a hired one."""
    study = bought(PEAK, replace(RIGID, **changes))
    doubt_on(study, day)
    expected = [
        f"With {fleet}, a search nearly did with one truck fewer on 1 day"
        + (f", which could cut its cost by about {cost} a year." if cost else ".")
        for fleet, cost in (("the recommended fleet", ours), ("today's fleet", todays))
        if cost is not None
    ]
    assert " ".join([*expected, "A longer study may find such plans."]) in verdict(study)
