from tests.cli.plans import solving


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
