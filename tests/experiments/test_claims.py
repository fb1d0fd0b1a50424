"""The statistics, the verdicts and the report, on made-up figures."""

from dataclasses import replace

import pytest

from mtjd_core.experiments import design
from mtjd_core.experiments.averages import Averages, Savings
from mtjd_core.experiments.claims import Claim, algorithm_claims, layout_claims
from mtjd_core.experiments.report import report
from mtjd_core.experiments.running import Trial

EVEN_COSTS = {"a": 200, "b": 100, "c": 100, "d": 150, "e": 250, "f": 102}
VARIED_COSTS = EVEN_COSTS | {"b": 125, "f": 90}
# As a multiple of the default search's cost.
DEARNESS = {
    design.PUBLISHED_VNSA: 1.5,
    design.PUBLISHED_VNS: 1.2,
    design.SHORT_VNS: 1.5,
    design.FITTED_VNSA: 1.1,
    design.COOLER_VNSA: 1.25,
    design.TIMED_VNSA: 3,
    design.TIMED_VNS: 1.25,
    design.DEFAULT: 1,
}
INSTANCES = ("C101", "C201", "R101", "R110", "R201", "R210", "RC107", "RC201")


def made_up_trials():
    """Two instances, of which the second costs double. Seed 1 is 10% under the mean, and seed 2 is 10% over."""
    for size, case in enumerate((design.Case("C101", 25), design.Case("R101", 25)), start=1):
        for method, condition in design.searches():
            cost = (VARIED_COSTS if condition.varied else EVEN_COSTS)[condition.layout]
            cost -= 20 * (condition.varied and not condition.split)
            seconds, trucks = 4 if method == design.PUBLISHED_VNS else 1, cost // 50
            for seed, luck in ((1, 0.9), (2, 1.1)):
                figures = size * cost * DEARNESS[method] * luck, trucks, 1, seconds, 9
                yield Trial(case, method, condition, seed, *figures, delivered=300, start_temperature=5 * size)


def savings_of(*by_instance):
    saving = dict(zip(INSTANCES, by_instance, strict=True))
    return Savings({case: saving[case.instance] for case in design.CASES})


def judged(claims):
    return {claim.text: (round(claim.savings.mean, 4), claim.verdict) for claim in claims}


def test_an_instance_counts_once_however_many_cases_it_has():
    c101 = {design.Case("C101", size): saving for size, saving in ((25, 0.0), (50, 0.1), (100, 0.2))}
    savings = Savings(c101 | {design.Case("R201", 100): 0.3})
    # The means are 0.1 and 0.3, so the standard error is 0.1, with one degree of freedom.
    assert (savings.mean, savings.margin) == pytest.approx((0.2, 12.706 * 0.1))


@pytest.mark.parametrize(("centre", "verdict"), [(0.026, "No clear difference"), (0.027, "Holds")])
def test_the_interval_is_over_eight_instances_and_not_18_cases(centre, verdict):
    # Each is 0.03 from the mean, so the margin is 2.365 * 0.03 / root 7 = 0.0268. Over 18 cases it would be 0.015.
    savings = savings_of(*[centre - 0.03, centre + 0.03] * 4)
    assert savings.margin == pytest.approx(0.0268, abs=5e-5)
    assert Claim("", 0.1, savings).verdict == verdict


def test_one_instance_decides_nothing():
    nested = Savings({case: 0.5 for case in design.CASES if case.instance == "C101"})
    assert Claim("", 0.1, nested).verdict == "No clear difference"


def test_a_family_that_leans_the_other_way_is_marked():
    # The mean is 0.0725 and the margin 0.0426, but both RC instances lose.
    split, agreed = (Claim("", 0.1, savings_of(*[0.1] * 6, rc, rc)) for rc in (-0.01, 0.01))
    assert [(claim.verdict, claim.has_dissent) for claim in (split, agreed)] == [("Holds", True), ("Holds", False)]


def test_each_mix_has_its_own_verdicts():
    averages = Averages(made_up_trials())
    even, varied = judged(layout_claims(averages)), judged(layout_claims(averages, varied=True))
    assert even["c costs less than a"] == varied["c costs less than a"] == (0.5, "Holds")
    assert even["e costs less than a"] == (-0.25, "The reverse")
    assert even["e needs more trucks than b"] == (-1.5, "Holds")
    assert even["c costs less than b"] == (0, "No clear difference")
    assert varied["c costs less than b"] == (0.2, "Holds")


def test_what_allows_every_plan_of_another_is_never_called_worse():
    averages = Averages(made_up_trials())
    even, varied = judged(layout_claims(averages)), judged(layout_claims(averages, varied=True))
    assert even["f costs less than b"] == (-0.02, "No clear difference")
    assert even["c costs less than f"] == (0.0196, "Cannot hold")
    assert varied["f costs less than b"] == (0.28, "Holds")
    assert varied["Splitting lowers the cost under c"] == (-0.25, "No clear difference")


def test_the_stretched_cooling_decides_no_claim():
    assert judged(algorithm_claims(Averages(made_up_trials()))) == {
        "VNSA costs less than VNS, as published": (-0.25, "The reverse"),
        "VNSA ends sooner than VNS, as published": (0.75, "Holds"),
        "VNSA costs less than VNS at 100 iterations each": (0, "No clear difference"),
        "VNSA costs less than VNS at equal time, cooled from the data": (0.12, "Holds"),
        "VNSA costs less than VNS at equal time, a tenth as hot": (0, "No clear difference"),
    }


def test_the_reports_figures_and_sentences_follow_the_results():
    trials = list(made_up_trials())
    text = " ".join(report(trials).split())
    assert "| b | 98 | 4 at 225.0 | 2 | 4 at 150.0 | 2 | 4 at 187.5 |" in text
    assert "| c costs less than b | 11.3% | 0.0% ± 0.0% | No clear difference | 20.0% ± 0.0% | Holds |" in text
    assert "the same quantity, 600 in all" in text
    # 102 against 100, and 90 against the 80 of c unsplit.
    assert "in 2 cases (by up to 2.0%) on the even mix, and in 2 cases (by up to 12.5%) on the varied mix" in text
    # From 1e9 to 10 is eight of the ten powers of ten down to 0.1.
    assert "from 5.0 to 10.0. The stretched cooling spends 80% of its time" in text
    assert "†" not in text
    assert "from 550 to 600, so they differ" in " ".join(
        report([replace(trials[0], delivered=200), *trials[1:]]).split()
    )
