from mtjd_core import write_plan
from mtjd_core.editing.by_hand import costed
from tests.cli.plans import solving
from tests.support import problem_of, shop, tour_of


def test_solve_then_check(mtjd, tmp_path):
    status, out, _ = mtjd(*solving("split-on", tmp_path))
    assert (status, out.startswith("Cost 242.30 with 2 trucks")) == (0, True)
    status, out, _ = mtjd("check", tmp_path)
    assert (status, "No rule is broken" in out) == (0, True)


def test_a_broken_rule_gives_status_1(mtjd, tmp_path):
    mtjd(*solving("split-on", tmp_path))
    scenario = tmp_path / "scenario.toml"
    scenario.write_text(scenario.read_text().replace("split = true", "split = false"))
    status, out, _ = mtjd("check", tmp_path)
    assert (status, "splitting is off" in out) == (1, True)


def test_the_terminal_states_the_currency_and_unit(mtjd, tmp_path):
    problem = problem_of(shop("A", 500, 3), shop("B", 10, 5), currency="€", unit="cages")
    write_plan(costed(problem, [tour_of(problem, "A")]), tmp_path / "plan")
    _, printed, _ = mtjd("check", tmp_path / "plan")
    assert printed.startswith("Cost €1,100.00 with 1 truck")
    assert "1 order unserved, 5 cages in all" in printed
