import pytest

from mtjd_core import Scenario
from mtjd_core.cli import main
from mtjd_core.experiments import design
from mtjd_core.experiments.running import Experiments, cooled_from_the_data
from mtjd_core.model.load_rules import LoadRules
from mtjd_core.solver.problem.bounds import trucks_to_hold
from tests.support import SOLOMON, problem_of, rows_of, shop


def test_the_temperatures_are_multiples_of_the_drive_to_a_near_customer():
    # The three are 3, 6 and 9 apart, which is 6 on average.
    settings = cooled_from_the_data(problem_of(shop("A", 100, 1), shop("B", 103, 1), shop("C", 109, 1)))
    assert (settings.start_temperature, settings.end_temperature) == pytest.approx((2 * 6, 0.05 * 6))


def test_one_command_runs_all_18_cases_on_both_mixes(tmp_path, capsys):
    for case in design.CASES:
        (tmp_path / f"{case.instance.lower()}.txt").write_text(SOLOMON.replace("50\n", "500\n", 1))
    assert (
        main(["experiments", str(tmp_path), "--out", str(tmp_path / "out"), "--seconds", "0.002", "--threads", "1"])
        == 0
    )
    rows = rows_of(tmp_path / "out" / "searches.csv")
    assert " ".join(rows[0]).startswith(
        "case method layout split seed cost trucks trucks_lower_bound seconds iterations"
    )
    assert (len({row["case"] for row in rows}), len(rows)) == (18, 18 * (7 + 7 + 7 + 6))
    assert sum(row["mix"] == "varied" for row in rows) == 18 * 7
    assert {float(row["delivered"]) for row in rows} == {60}
    by_method = {row["method"]: row for row in rows}
    assert by_method["vns-paper, 100 iterations"]["iterations"] == "100"
    assert float(by_method["vnsa-paper"]["start_temperature"]) == 1e9
    # The customers are 5, 86.05 and 82.22 apart, and twice the mean of those is 115.5.
    assert float(by_method["vnsa-paper, cooled from the data"]["start_temperature"]) == pytest.approx(115.5, abs=0.1)
    assert float(by_method["vnsa-paper, a tenth as hot"]["start_temperature"]) == pytest.approx(11.55, abs=0.01)
    text = (tmp_path / "out" / "report.md").read_text(encoding="utf-8")
    assert text in capsys.readouterr().out
    assert "the same quantity, 1,080 in all" in " ".join(text.split())


def test_only_the_varied_mix_makes_a_fixed_layout_need_more_trucks(tmp_path):
    """Eight customers of 50 fill two trucks of 200, which b allows only where each load has exactly its mix."""
    head, _ = SOLOMON.replace("50\n", "200\n", 1).split("    1 ")
    customers = "".join(f"{n} {n} 0 50 0 500 0\n" for n in range(1, 9))
    for case in design.CASES:
        (tmp_path / f"{case.instance}.txt").write_text(head + customers)
    experiments = Experiments(tmp_path, seconds=0.01, seeds=1, threads=1)
    experiments.searches = [
        (design.CASES[0], design.DEFAULT, design.Condition("b", varied=v), 1) for v in (False, True)
    ]
    even, varied = experiments.run()
    assert even.trucks == 2 < varied.trucks


def test_a_missing_file_is_named(tmp_path, capsys):
    assert main(["experiments", str(tmp_path), "--out", str(tmp_path / "out")]) == 2
    assert "has no file C101.txt" in capsys.readouterr().err


def test_the_lower_bound_is_at_least_the_one_for_divisible_demand():
    # How full the mix can load a truck: the least, over the zones, of the highest share divided by the mix's.
    fullest = {"a": 0.34 / 0.65, "b": 1, "c": 1, "d": 0.2 / 0.25, "e": 0.5 / 0.65, "f": 1}
    for customers, capacity in ((23, 200), (50, 200), (100, 200), (91, 700), (100, 1000)):
        orders = problem_of(*(shop(str(n), n, (2, 13, 5)) for n in range(customers))).orders
        for layout, share in fullest.items():
            fleet = design.Condition(layout).scenario(capacity).fleet
            bound = trucks_to_hold((c.goods for c in orders.customers), LoadRules(Scenario(fleet), orders.demand))
            assert bound >= 20 * customers / (share * capacity) - 1e-9, (customers, capacity, layout)
