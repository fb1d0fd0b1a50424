import pytest

from tests.support import CASES, rows_of


def test_import_prints_the_canonical_form(mtjd):
    status, out, notes = mtjd("import", CASES / "files" / "european-excel.csv")
    assert (status, out) == (0, (CASES / "files" / "clean.csv").read_text(encoding="utf-8"))
    assert "total" in notes.lower()


def test_import_takes_the_depot_and_the_stop_time_from_the_scenario(mtjd, tmp_path):
    (tmp_path / "o.csv").write_text("Customer,Lat,Lon,Kg,Product\nA,4.6,-74,3,Dry\nA,4.6,-74,2,Frozen\n")
    _, out, _ = mtjd("import", tmp_path / "o.csv", "--scenario", CASES / "formats" / "scenario-1" / "scenario.toml")
    assert out.splitlines()[1:] == ["depot,4.7,-74.1,0,0,0,06:00,26:00,0", "A,4.6,-74,2,0,3,,,12"]


def test_generated_days_are_chosen_by_date(mtjd, tmp_path):
    mtjd("generate", "--customers", 4, "--days", 2, "--city", "10,20", "--out", tmp_path / "o.csv")
    status, _, error = mtjd("import", tmp_path / "o.csv")
    assert (status, "2026-01-05, 2026-01-06" in error) == (2, True)
    assert len(rows_of(mtjd("import", tmp_path / "o.csv", "--day", "2026-01-06")[1])) == 5


CAGES_AND_KILOS = "Store,x,y,Temp,Kg,Cages,Allowed vehicles\ndepot,0,0,,,,\nA,3,4,Dry,900,3,van\n"
FLEET = '[[fleet]]\nname = "Van"\ncapacity = 1000\nlayout = "f"\n'


@pytest.fixture
def imported(mtjd, tmp_path):
    """The customer's row, and the notes."""

    def run(orders, scenario, *flags):
        (tmp_path / "o.csv").write_text(orders)
        (tmp_path / "s.toml").write_text(scenario)
        _, out, notes = mtjd(
            "import", tmp_path / "o.csv", *["--scenario", tmp_path / "s.toml"] * bool(scenario), *flags
        )
        return out.splitlines()[-1], notes

    return run


def test_the_fleet_decides_whether_weights_are_read(imported):
    row, notes = imported(CAGES_AND_KILOS, f"{FLEET}payload = 1200")
    assert (row, "Warning" in notes) == ("A,3,4,0,0,3,,,0,0,0,900,Van", False)
    row, notes = imported(CAGES_AND_KILOS, FLEET)
    assert (row, "No truck has a payload" in notes) == ("A,3,4,0,0,900,,,0,Van", True)
    row, notes = imported(CAGES_AND_KILOS, "")
    assert (row, "add --scenario or --weights" in notes) == ("A,3,4,0,0,900,,,,van", True)
    assert imported(CAGES_AND_KILOS, "", "--weights")[0] == "A,3,4,0,0,3,,,,0,0,900,van"


@pytest.mark.parametrize("depot", ["depot,0,0,0,\n", ""])
def test_weights_and_a_payload_need_each_other(imported, depot):
    orders = f"id,x,y,ambient,ambient_weight\n{depot}A,3,4,3,"
    assert "The orders have weights, but no truck has a payload" in imported(f"{orders}900", FLEET)[1]
    assert "The fleet has a payload, but the orders have no weights" in imported(orders, f"{FLEET}payload = 1200")[1]
    assert "payload" not in imported(f"{orders}900", f"{FLEET}payload = 1200")[1] + imported(orders, FLEET)[1]


def test_a_type_that_the_fleet_lacks_stops_a_plan(mtjd, tmp_path):
    (tmp_path / "o.csv").write_text("id,x,y,ambient,truck_types\ndepot,0,0,0,\nA,3,4,3,Vann\n")
    (tmp_path / "s.toml").write_text(FLEET)
    status, _, error = mtjd("solve", tmp_path / "o.csv", "--scenario", tmp_path / "s.toml", "--out", tmp_path / "plan")
    assert (status, "A admits the type of truck 'Vann'" in error) == (2, True)
