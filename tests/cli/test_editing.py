import pytest

from mtjd_core import check_plan, write_plan
from mtjd_core.cli import main
from tests.support import rows_of
from tests.working_day import day_result, trips_of

# A truck holds 10 and costs its distance. The best plan is A and B, then C and D: 40 + 80.
ORDERS = "id,x,y,frozen,refrigerated,ambient\ndepot,0,0,0,0,0\nA,10,0,0,4,0\nB,20,0,0,4,0\nC,30,0,0,4,0\nD,40,0,0,4,0\n"
COST = "cost orders.csv --capacity 10 --layout f"


@pytest.fixture
def mtjd(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "orders.csv").write_text(ORDERS)
    (tmp_path / "routes.csv").write_text("route,customer\nNorth,A\nNorth,C\nSouth,B\nSouth,D\n")
    return lambda line: (main(line.split()), "".join(capsys.readouterr()))


def test_todays_routes_are_costed_edited_and_improved(mtjd):
    status, printed = mtjd(f"{COST} --routes routes.csv --out today")
    assert (status, "Cost 140.00 with 2 trucks" in printed) == (0, True)
    status, printed = mtjd("move today C --to South --position 2 --out edited")
    assert status == 1
    assert "Truck South carries 12 refrigerated, and that zone holds 10." in printed
    assert "The cost falls by 40.00 (28.6%), from 140.00 to 100.00." in printed
    assert mtjd("check edited")[0] == 1
    assert mtjd("move today D --unserved --out short")[0] == 3
    assert "Truck East is a new truck" in mtjd("move short D --to East --out short")[1]
    status, printed = mtjd("improve today --iterations 300 --out better")
    assert (status, "It saves 20.00 (14.3%), from 140.00 to 120.00." in printed) == (0, True)
    assert mtjd("improve edited --iterations 300 --out edited")[0] == 0
    assert (check_plan("today").cost, check_plan("better").cost, check_plan("edited").cost) == (140, 120, 120)


def test_export_follows_a_folder_edited_by_hand(mtjd, tmp_path):
    mtjd(f"{COST} --routes routes.csv --out today")
    stops, sheets = tmp_path / "today" / "plan.csv", tmp_path / "today" / "truck-sheets.html"
    stops.write_text(stops.read_text().replace("North,", "West,"))
    assert (mtjd("export today")[0], "North" in sheets.read_text(encoding="utf-8")) == (0, False)
    assert "West" in sheets.read_text(encoding="utf-8")


def test_the_template_is_printed_and_faults_write_nothing(mtjd, tmp_path):
    status, printed = mtjd(f"{COST} --template")
    assert (status, [row["customer"] for row in rows_of(printed)]) == (0, list("ABCD"))
    (tmp_path / "routes.csv").write_text("route,customer\n1,A\n1,X\n1,Y\n")
    status, printed = mtjd(f"{COST} --routes routes.csv --out today")
    assert (status, printed.count("is not a customer"), (tmp_path / "today").exists()) == (2, 2, False)


def test_a_stop_is_moved_between_trips(mtjd):
    write_plan(day_result(), "today")
    status, printed = mtjd("check today")
    assert (status, "Cost 310.00 with 2 trucks, 3 trips and 1 break, over" in printed) == (0, True)
    assert "not a legal check" in printed
    status, printed = mtjd("move today B --to 1 --from-trip 1 --new-trip --to-trip 2 --out edited")
    assert (status, trips_of(check_plan("edited"))) == (0, {"1": "A B CD", "2": "E"})
    assert "Truck 1 now calls at B on trip 2 of 3." in printed
    assert "from 310.00 to 350.00. It has 4 trips in place of 3." in printed
    assert mtjd("move edited B --to 1 --to-trip 4 --out edited")[0] == 2
    assert mtjd("improve edited --iterations 300 --threads 1 --out better")[0] == 0
    assert check_plan("better").cost <= 310
