import pytest

from mtjd_core.files.orders import OrderFileError, ReadOptions, read_order_file
from mtjd_core.model.orders import Customer, Depot
from tests.files.orders.benchmark_texts import HENKE, SOLOMON, VRPLIB


def read(text, **options):
    return read_order_file(text.encode("latin-1"), "tiny", ReadOptions(**options))


def test_solomon():
    file = read(SOLOMON, mix=(0, 1, 0))
    assert (file.capacity, file.vehicles) == (50, 4)
    assert file.day(None).depot == Depot((5, 6), 0, 200)
    assert file.day(None).customers[0] == Customer("1", (1.5, 2), (0, 10, 0), 3, 20, 9)


def test_each_demand_is_spread_by_the_mix():
    orders = read(SOLOMON).day(None)
    assert [customer.demand for customer in orders.customers] == [(1, 6.5, 2.5), (1, 6.5, 2.5)]


def test_the_mix_is_met_by_the_customers_that_are_kept():
    assert read(SOLOMON, customers=1, mix=(0.2, 0.3, 0.5)).day(None).demand == (2, 3, 5)


def test_vrplib():
    file = read(VRPLIB, mix=(0, 0, 1))
    assert (file.capacity, file.vehicles, file.warnings) == (30, None, ())
    assert file.day(None).depot == Depot((0, 0), 0, 99)
    assert file.day(None).customers == (
        Customer("1", (1, 2), (0, 0, 7), 10, 20, 5),
        Customer("3", (-3, 4), (0, 0, 9), 0, 50, 5),
    )


def test_explicit_weights_are_not_dropped_unseen():
    file = read(VRPLIB.replace("DEMAND_SECTION", "EDGE_WEIGHT_SECTION\n1 2 3\nDEMAND_SECTION"))
    assert "edge weights are not used" in file.warnings[0]


def test_henke():
    file = read(HENKE)
    assert (file.capacity, file.vehicles) == (1000, 2)
    assert file.day(None).customers == (Customer("2", (1.25, 9.5), (4, 0, 6)),)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SOLOMON.replace("1.5", "far"), r"row 11 \(1\), column 'x': 'far' is not a number"),
        (SOLOMON.replace("1.5", ""), "row 11: there are 6 values"),
        (SOLOMON.replace("50", "big"), "two numbers must follow"),
        (
            SOLOMON.replace("  2      3", "  1      1.5").replace("4         10", "2         10"),
            "same number",
        ),
        (VRPLIB.replace("3 9\n", ""), "DEMAND_SECTION needs 3 rows"),
        (VRPLIB.replace("3 9\n", "3 -9\n"), r"row 3 \(3\), column 'quantity': '-9' is negative"),
        (VRPLIB.replace("1 7\n2 0\n", "2 0\n1 7\n"), "row 12: node 1 is expected"),
        (VRPLIB.replace(": 3\n", ": 4\n"), "DIMENSION is 4"),
        (VRPLIB.replace("2\n-1", "1\n2\n-1"), "exactly one"),
        (VRPLIB.replace(": 30", ": lots"), "capacity must be a number"),
    ],
    ids=lambda value: value if len(value) < 60 else "",
)
def test_faults(text, message):
    with pytest.raises(OrderFileError, match=message):
        read(text)


def test_release_times_are_read_and_what_a_fleet_needs_is_told():
    sections = (
        "RELEASE_TIME_SECTION\n1 5\n2 0\n3 30\nCAPACITY_SECTION\n1 30\n2 50\nVEHICLES_RELOAD_DEPOT_SECTION\n1 2\n2 2\n"
        "VEHICLES_ALLOWED_CLIENTS_SECTION\n1 1\n2 1 3\n"
    )
    file = read(VRPLIB.replace("CAPACITY : 30\n", "").replace("DEPOT_SECTION", f"{sections}DEPOT_SECTION"))
    assert ([customer.ready for customer in file.day().customers], file.capacity) == ([5, 30], None)
    for remedy in ("set trips", "a column truck_types", "its own [[fleet]]"):
        assert remedy in "".join(file.warnings)
