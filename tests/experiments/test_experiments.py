import pytest

from mtjd_core.cli import main
from mtjd_core.experiments import design
from mtjd_core.experiments.claims import Claim, algorithm_claims, layout_claims
from mtjd_core.experiments.findings import Findings
from mtjd_core.experiments.report import report
from mtjd_core.experiments.running import Trial
from mtjd_core.model.problem import truck_bodies
from mtjd_core.solver.bounds import trucks_to_hold
from tests.support import SOLOMON, rows_of, shared

COSTS = {"a": 200, "b": 100, "c": 100, "d": 150, "e": 250, "f": 102}


def made_up_trials():
    """Two cases, of which the second costs double. Seed 1 is 10% under the mean, and seed 2 is 10% over."""
    for size, case in enumerate(design.CASES[:2], start=1):
        for method, variant in design.searches():
            cost = size * COSTS[variant.layout] * (0.8 if method.algorithm == "vns-paper" else 1)
            for seed, luck in ((1, 0.9), (2, 1.1)):
                seconds = 4 if method == design.PUBLISHED_VNS else 1
                yield Trial(case, method, variant, seed, cost * luck, COSTS[variant.layout] // 50, 1, seconds, 9)


def test_each_claim_is_measured_and_judged():
    findings = Findings(made_up_trials())
    claims = {claim.text: claim for claim in (*layout_claims(findings), *algorithm_claims(findings))}
    expected = {
        "c costs less than a": (0.5, "Holds"),
        "c costs less than b": (0, "Does not hold: no clear difference"),
        "c costs less than f": (1 - 100 / 102, "Cannot hold: any saving is noise"),
        "e costs less than a": (-0.25, "Does not hold: the reverse"),
        "e needs more trucks than b": (-1.5, "Holds"),
        "VNSA costs less than VNS": (-0.25, "Does not hold: the reverse"),
        "VNSA ends sooner than VNS": (0.75, "Holds"),
    }
    for text, (saving, verdict) in expected.items():
        assert (claims[text].savings[0], claims[text].verdict) == (pytest.approx([saving] * 2), verdict)


def test_a_saving_within_its_spread_over_the_cases_is_not_clear():
    # Each case is 0.03 from the mean, so the standard error is 0.03 over the root of 17.
    unclear, clear = (Claim("", 0.1, ([centre - 0.03, centre + 0.03] * 9,)) for centre in (0.01, 0.02))
    assert unclear.margin == pytest.approx(2.11 * 0.03 / 17**0.5)
    assert (unclear.verdict, clear.verdict) == ("Does not hold: no clear difference", "Holds")


def test_the_report_sums_trucks_averages_costs_and_counts_noise():
    text = report(list(made_up_trials()))
    assert "| a | 2 | 147 | 8 | 8 | 300.0 | 300.0 |" in text
    assert "in 2 cases with `vnsa-paper`" in text


def test_one_command_runs_all_18_cases(tmp_path, capsys):
    for case in design.CASES:
        (tmp_path / f"{case.instance.lower()}.txt").write_text(SOLOMON.replace("50\n", "500\n", 1))
    assert (
        main(["experiments", str(tmp_path), "--out", str(tmp_path / "out"), "--seconds", "0.002", "--threads", "1"])
        == 0
    )
    rows = rows_of(tmp_path / "out" / "searches.csv")
    assert (len({row["case"] for row in rows}), len(rows)) == (18, 18 * (7 + 7 + 4))
    assert (tmp_path / "out" / "report.md").read_text(encoding="utf-8") in capsys.readouterr().out


def test_a_missing_file_is_named(tmp_path, capsys):
    assert main(["experiments", str(tmp_path), "--out", str(tmp_path / "out")]) == 2
    assert "has no file C101.txt" in capsys.readouterr().err


def test_the_lower_bound_is_at_least_the_one_for_divisible_demand():
    solomon, table = shared("data", "solomon"), rows_of(shared("paper", "tables.csv"))
    assert [row["instance"] for row in table] == list(map(str, design.CASES))
    for case, row in zip(design.CASES, table, strict=True):
        orders, capacity = design.read_case(solomon, case)
        for layout in "abcdef":
            fleet = design.Variant(layout).scenario(capacity).fleet
            bound = trucks_to_hold((c.demand for c in orders.customers), fleet, truck_bodies(orders, fleet))
            assert bound >= int(row[f"{layout}_bound"]), (case, layout)
