"""What is read to the letter but looks wrong, and whom the reader tells of it."""

from datetime import date, timedelta

import pytest

from mtjd_core import InputError, read_orders
from mtjd_core.cli import main
from mtjd_core.files.inputs import plain_scenario
from mtjd_core.model.problem import Problem
from tests.files.orders.reading import export, read, rows, warned
from tests.support import CASES

EXPORTS = CASES / "exports"


def test_times_that_look_like_seconds():
    text = export("seconds-canonical.csv").decode()
    assert read(text).day().customers[0].window_start == 28800
    assert "The times look like seconds" in warned(text)
    mended = text.replace("window_start,window_end,service", "window_start (s),window_end (s),service (s)")
    assert (rows(mended)[1], warned(mended)) == ("A,50.1,8.1,0,0,1,08:00,09:00,6", "")


@pytest.mark.parametrize(
    "text",
    [
        "id,x,y,frozen,window_start,window_end\nA,1,2,3,28800,32400",
        "Store,Lat,Lon,Dry,From,To\nA,50,8,3,28815,32417",
        "Store,Lat,Lon,Dry,From,To\nA,50,8,3,0,3600\nB,50,8,3,3600,7200",
        "Store,Lat,Lon,Dry,From,To,Service\nA,50,8,3,8:00,9:00,300",
    ],
)
def test_more_seconds(text):
    assert "look like seconds" in warned(text)


@pytest.mark.parametrize(
    "text",
    [
        "id,x,y,frozen,window_start,window_end,service\ndepot,0,0,0,0,100000,0\nA,1,2,3,4000,7000,90",
        "id,lat,lon,frozen,window_start,window_end,service\nA,50,8,3,0,99999,60",
        "id,lat,lon,frozen,window_end (min),service (min)\nA,50,8,3,28800,300",
    ],
)
def test_minutes_that_are_no_seconds(text):
    assert warned(text) == ""


def test_the_depots_outer_window():
    assert "The depot's earliest and latest are unused" in warned(export("depot-outer-window.csv"))
    header = "id,x,y,frozen,window_start,window_end,earliest,latest\nA,1,1,1,,,,\n"
    assert "The depot's latest is unused" in warned(f"{header}depot,0,0,0,6:00,17:00,6:00,18:00")
    assert warned(f"{header}depot,0,0,0,,,5:00,18:00") == ""  # these are its hours


def test_a_place_with_a_window_that_orders_nothing():
    assert "Empties, so no truck will call" in warned(export("zero-quantity-visit.csv"))
    assert warned("id,x,y,frozen\nA,1,1,1\nB,2,2,0") == ""


def test_date_times_in_canonical_columns_are_days():
    assert list(read(export("three-days-one-tour.csv")).days) == ["2027-05-03", "2027-05-04", "2027-05-06"]


def test_weight_comes_before_volume():
    assert [sum(c.demand) for c in read(export("weight-and-volume.csv")).day().customers] == [20, 20]


@pytest.mark.parametrize(
    ("text", "swapped"),
    [
        ("lat,lon\ndepot,0,5,51.5\nA,1,51.52,5.03", True),
        ("lat,lon\ndepot,0,51.5,5\nA,1,5.03,51.52\nB,1,5.05,51.48\nC,1,4.98,51.55", True),
        ("lat,lon\ndepot,0,31.2,30\nA,1,30.02,31.21\nB,1,30.05,31.24", True),  # Cairo, where a swap is 176 km
        ("lat,lon\ndepot,0,0,0\nA,1,51,5\nB,1,44,-1\nC,1,58,12", False),
        ("x,y\ndepot,0,5700000,640000\nA,1,641000,5701000\nB,1,643000,5702000\nC,1,645000,5699000", True),
    ],
)
def test_a_depot_far_from_all_its_customers(text, swapped):
    file = read(f"id,frozen,{text}")
    [warning] = file.warnings
    assert ("The depot is" in warning, "swapped" in warning, file.swapped) == (True, swapped, ("depot",) * swapped)


def test_a_whole_file_is_swapped_on_request_and_an_id_swapped_back():
    text = "id,x,y,frozen\ndepot,1,2,0\nA,3,4,1\nB,5,6,1"
    assert [row.split(",")[1] for row in rows(text, swap_all=True, swap=["B"])] == ["2", "4", "5"]


def test_whose_zones_the_mix_alone_made():
    text = "id,x,y,Zone,kg\nMixed,1,1,,10\nOne,2,2,Dry,10\nTwo,3,3,Dry,1\nTwo,3,3,Frozen,1\nNone,4,4,,0"
    assert read(text).day().spread_by_mix == {"Mixed"}
    assert read(text, mix=(0, 1, 0)).day().spread_by_mix == set()


def imported(capsys, name, *flags):
    code = main(["import", str(EXPORTS / name), *map(str, flags)])
    return code, *capsys.readouterr()


def test_nothing_is_said_of_another_day(capsys, tmp_path):
    assert "Elm" not in imported(capsys, "note-of-another-day.csv", "--day", "2027-05-03")[2]
    assert "Nothing is ordered by Elm" in imported(capsys, "note-of-another-day.csv", "--day", "2027-05-04")[2]
    assert "On 2027-05-04: Nothing is ordered by Elm." in read(export("note-of-another-day.csv")).notes
    (path := tmp_path / "o.csv").write_text("date,id,x,y,dry,to\n2027-05-03,A,1,1,1,9:00\n2027-05-04,A,1,1,0,9:00")
    with pytest.warns(UserWarning) as told:
        read_orders(path, day="2027-05-03")
        read_orders(path, day="2027-05-04")
    assert len(told) == 1


def test_many_days_make_few_words():
    lines = (f"{date(2020, 1, 1) + timedelta(n)},C{n},1,1,0,9:00\n" for n in range(500))
    file = read("date,id,x,y,dry,to\n" + "".join(lines))
    with pytest.raises(InputError, match="and 469 more") as raised:
        file.day()
    assert len(" ".join([*file.warnings, *file.notes, str(raised.value)])) < 4000


def test_a_study_of_too_many_days_is_refused_before_they_are_read(capsys, tmp_path):
    lines = (f"{date(2000, 1, 1) + timedelta(n)},A,1,1,tbc\n" for n in range(4000))
    (path := tmp_path / "o.csv").write_text("date,id,x,y,dry\n" + "".join(lines))
    assert main(["compare", str(path), "--out", str(tmp_path / "study")]) == 2
    assert "There are 4,000 days" in capsys.readouterr().err


def test_the_command_line_names_its_flags_and_they_work(capsys):
    assert "--skip-hidden" in imported(capsys, "hidden-row.xlsx")[2]
    assert "cancelled" not in imported(capsys, "hidden-row.xlsx", "--skip-hidden")[1]
    code, _, errors = imported(capsys, "two-files.orders.csv")
    assert (code, "--places" in errors, "--column" in errors, "'kg' as quantity" in errors) == (2, True, True, True)
    flags = "--places", EXPORTS / "two-files.places.csv", "--swap-coordinates"
    assert "C1,5.03,51.52," in imported(capsys, "two-files.orders.csv", *flags)[1]
    flags = "--column", "Milk=refrigerated", "--column", "Yoghurt=refrigerated", "--column", "Tins=ambient"
    assert "Elm,51.52,5.03,0,11,2" in imported(capsys, "column-per-product.csv", *flags)[1]


@pytest.mark.filterwarnings("ignore:.*is unused")
def test_so_does_read_orders():
    with pytest.warns(UserWarning, match="skip_hidden=True|row 4"):
        assert len(read_orders(EXPORTS / "hidden-row.xlsx").customers) == 3
    assert len(read_orders(EXPORTS / "hidden-row.xlsx", skip_hidden=True).customers) == 2
    with pytest.raises(InputError, match=r"(?s)pass it as places.*pass columns="):
        read_orders(EXPORTS / "two-files.orders.csv")
    joined = read_orders(EXPORTS / "two-files.orders.csv", places=EXPORTS / "two-files.places.csv")
    assert [(c.id, c.point) for c in joined.customers] == [("C1", (51.52, 5.03)), ("C2", (51.48, 5.05))]
    assert read_orders(EXPORTS / "column-per-product.csv", columns={"Milk": "frozen"}).demand == (5, 0, 0)


def test_read_orders_keeps_a_files_own_distances():
    orders = read_orders(EXPORTS / "vrplib-explicit.txt")
    assert Problem(orders, plain_scenario(10)).scenario.travel.distances.between("depot", "2") == 100
