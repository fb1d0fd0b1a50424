import pytest

from tests.files.orders.reading import read, refusal, warned, workbook

FLEET = ("7.5 t", "Artic", "Rigid 18/26", "Van")


def customers(content, **options):
    return [customer for orders in read(content, **options).days.values() for customer in orders.customers]


def ready(content, **options):
    return [customer.ready for customer in customers(content, **options)]


def admitted(content, **options):
    return [customer.truck_types for customer in customers(content, **options)]


@pytest.mark.parametrize(
    "header",
    [
        *("ready", "Ready", "Ready time", "Goods ready at", "Ready for dispatch", "Release time", "READY_BY"),
        *("Stock available from", "Earliest departure", "Ware bereit ab", "Bereitstellungszeit", "Prêt à"),
        *("Heure de mise à disposition", "Mercancía lista", "Pronto às", "备货完成时间"),
    ],
)
def test_headers_of_ready_times(header):
    content = f"id,x,y,Dry,Window start,Window end,{header}\nA,1,1,3,8:00,12:00,9:30\nB,1,1,3,8:00,12:00,"
    assert [(each.window_start, each.ready) for each in customers(content)] == [(480, 570), (480, None)]
    assert warned(content) == ""


@pytest.mark.parametrize("weights", [False, True])
@pytest.mark.parametrize(
    "columns", ["Demand,Ready time,Due date", "demand,ready,due", "frozen,ready,window_end", "Dry,Ready,Service"]
)
def test_ready_with_no_other_start_is_the_windows(columns, weights):
    (customer,) = customers(f"id,x,y,{columns}\nA,1,1,3,60,90", weights=weights)
    assert (customer.window_start, customer.ready) == (60, None)


def test_a_lone_ready_can_be_mapped_to_the_goods():
    content = "id,x,y,Dry,Ready\nA,1,1,3,9:00"
    assert "If the goods are ready then, map it to ready" in "".join(read(content).notes)
    assert ready(content, columns={"Ready": "ready"}) == [540]


@pytest.mark.parametrize(("columns", "cells"), [("Window", "8:00-12:00"), ("Earliest time,Latest time", "8:00,12:00")])
def test_a_ready_time_that_starts_the_window_gives_way_only_for_a_payload(columns, cells):
    content = f"id,x,y,Dry,Ready time,{columns}\nA,1,1,3,7:00,{cells}"
    assert [(each.window_start, each.ready) for each in customers(content)] == [(420, None)]
    assert "map it to ready" in warned(content)
    assert [(each.window_start, each.ready) for each in customers(content, weights=True)] == [(480, 420)]


def test_the_canonical_name_needs_no_window():
    assert ready("id,x,y,frozen,refrigerated,ambient,ready\nA,1,1,1,2,3,90") == [90]
    assert ready("id,x,y,Dry,Window,ready\nA,1,1,3,8:00-12:00,9:00") == [540]


@pytest.mark.parametrize(
    ("header", "cell", "reason"),
    [
        ("Goods ready", "yes", "says yes or no"),
        ("Goods ready", "1", "says yes or no"),
        ("Goods ready", "tbc", "'tbc' is not a time"),
        ("Ready time", "8:00", "repeats 'From'"),
        ("Available from", "9:00", "its name is not known"),
    ],
)
def test_a_doubtful_column_of_ready_times_is_left_with_a_warning(header, cell, reason):
    content = f"id,x,y,Dry,From,{header}\nA,1,1,3,8:00,{cell}"
    assert ready(content) == [None]
    assert reason in warned(content)


@pytest.mark.parametrize("cell", ["tbc", "-5", "25:61"])
def test_a_bad_time_under_the_canonical_name_is_a_fault(cell):
    error = refusal(f"id,x,y,ambient,window_start,ready\nA,1,1,3,8:00,{cell}")
    assert f"row 2 (A), column 'ready': {cell!r} is not a time" in str(error)


@pytest.mark.parametrize(
    ("header", "window", "cell"),
    [
        ("Goods ready", "8:00", "9h30"),
        ("Goods ready", "8:00", "0930"),
        ("Goods ready", "0800", "930"),
        ("Goods ready", "8:00", "9.30"),
        ("Goods ready", "480", "570"),
        ("Goods ready (s)", "480", "34200"),
    ],
)
def test_ready_times_are_written_as_other_times_are(header, window, cell):
    (customer,) = customers(f"id,lat,lon,Dry,From,{header}\nA,51,5,3,{window},{cell}")
    assert (customer.window_start, customer.ready) == (480, 570)


def test_ready_times_with_dates():
    content = "Date,id,x,y,Dry,Goods ready\n" + "\n".join(
        f"2027-05-04,{name},1,1,3,2027-05-{cell}"
        for name, cell in zip("ABC", ("03 22:00", "04 6:00", "05 1:00"), strict=True)
    )
    assert ready(content) == [None, 360, 1500]
    undated = "id,x,y,Dry,Goods ready\nA,1,1,3,2027-05-03 22:00\nB,1,1,3,2027-05-04 6:00"
    assert ready(undated) == [None, 360]
    assert "counted from 2027-05-04" in warned(undated)


def test_ready_in_the_small_hours_of_a_night_shift():
    content = "id,x,y,Dry,From,To,Goods ready\ndepot,0,0,,22:00,6:00,\nA,1,1,3,2:00,4:00,1:00\nB,1,1,3,,,23:00"
    assert ready(content) == [1500, 1380]


def test_a_customers_rows_are_ready_with_the_last():
    assert ready("id,x,y,Temp,Qty,Goods ready\nA,1,1,Dry,1,9:00\nA,1,1,Frozen,1,7:00\nA,1,1,Chilled,1,") == [540]


@pytest.mark.parametrize(
    "header",
    [
        *("truck_types", "Truck types", "Allowed vehicles", "Permitted vehicle type", "VEHICLES_ALLOWED"),
        *("Zulässige Fahrzeuge", "Fahrzeugtypen", "Véhicules autorisés", "Tipos de vehículo", "Veículos permitidos"),
        "允许车型",
    ],
)
def test_headers_of_access_limits(header):
    content = f"Store,x,y,Dry,{header}\nA,1,1,3,Van\nB,1,1,3,"
    assert admitted(content) == admitted(content, truck_types=FLEET) == [("Van",), ()]
    assert warned(content) == ""


@pytest.mark.parametrize(
    ("cell", "names"),
    [
        *((f"Van{mark}7.5 t", ("7.5 t", "Van")) for mark in ("|", " | ", ", ", ",", ";", "/", " or ", "\n", "、")),
        ("7,5t, VAN", ("7.5 t", "Van")),
        ("van/rigid 18/26", ("Rigid 18/26", "Van")),
        ("Vans only", ("Van",)),
        ("nur Van", ("Van",)),
        ("No artics", ("7.5 t", "Rigid 18/26", "Van")),
        ("not Artic, not 7.5t", ("Rigid 18/26", "Van")),
        ("all except Artic and Van", ("7.5 t", "Rigid 18/26")),
        ("Van, Bike", ("Bike", "Van")),
        *((cell, ()) for cell in ("Any", "ALL", "-", "*", "n/a", "No restriction", "alle", "tous", "不限")),
    ],
)
@pytest.mark.parametrize("columns", ["Dry,Allowed vehicles", "ambient,truck_types"])
def test_lists_of_types_are_spelt_as_the_fleet_is(columns, cell, names):
    assert admitted(f'id,x,y,{columns}\nA,1,1,3,"{cell}"', truck_types=FLEET) == [names]


def test_lists_with_no_fleet_to_go_by():
    assert admitted('id,x,y,Dry,Truck types\nA,1,1,3,"Van, 7,5 t"\nB,1,1,3,van\nC,1,1,3,any') == [
        ("7,5 t", "Van"),
        ("Van",),
        (),
    ]
    assert admitted("id,x,y,ambient,truck_types\nA,1,1,3,18/26|any") == [("18/26", "any")]


def test_a_type_of_the_fleet_is_never_taken_for_another_word():
    content = "id,x,y,Dry,Truck types\nA,1,1,3,all\nB,1,1,3,No 7\nC,1,1,3,van\nD,1,1,3,Van"
    assert admitted(content, truck_types=("All", "No 7", "Van", "van")) == [("All",), ("No 7",), ("van",), ("Van",)]


@pytest.mark.parametrize(
    ("header", "cell", "fleet", "reason"),
    [
        ("Access", "Ring at the back", FLEET, "the fleet has no type 'Ring at the back'"),
        ("Access", "Van", (), "no fleet to compare it with"),
        ("Allowed vehicles", "Bike", FLEET, "the fleet has no type 'Bike'"),
        ("Vehicle type", "Van", FLEET, "which truck went before"),
    ],
)
def test_a_doubtful_column_of_access_limits_is_left_with_a_warning(header, cell, fleet, reason):
    content = f"id,x,y,Dry,{header}\nA,1,1,3,{cell}"
    assert admitted(content, truck_types=fleet) == [()]
    assert reason in warned(content, truck_types=fleet)
    assert admitted(content, truck_types=fleet, columns={header: "truck_types"}) == [(cell,)]


def test_a_looser_header_is_taken_where_its_cells_name_the_fleets_types():
    content = "id,x,y,Dry,Vehicle restriction\nA,1,1,3,van only"
    assert admitted(content, truck_types=FLEET) == [("Van",)]
    assert "Only the types of truck under 'Vehicle restriction' may call" in warned(content, truck_types=FLEET)


def test_a_column_that_names_zones_goes_on_doing_so():
    content = "id,x,y,Qty,Truck types\nA,1,1,3,Reefer\nB,1,1,2,Dry"
    assert [(each.demand, each.truck_types) for each in customers(content)] == [((0, 3, 0), ()), ((0, 0, 2), ())]


def test_a_customer_admits_what_all_its_rows_do():
    content = "id,x,y,Temp,Qty,Truck types\nA,1,1,Dry,1,Van|Artic\nA,1,1,Frozen,1,\nA,1,1,Chilled,1,{}"
    assert admitted(content.format("van")) == [("Van",)]
    clashing = content.format("Bike")
    assert admitted(clashing) == [()]
    assert "so no limit was set" in warned(clashing)
    error = refusal(clashing, columns={"Truck types": "truck_types"})
    assert "row 4 (A), column 'Truck types': No type of truck is admitted by all" in str(error)


def test_limits_in_a_table_of_places():
    lines = "Store,Temp,Cages,Goods ready\nA,Dry,3,9:00\nB,Dry,1,"
    places = "Store,x,y,Allowed vehicles\nA,1,1,van\nB,2,2,"
    for found in (
        customers(lines, places=places, truck_types=FLEET),
        customers(workbook(lines, places), truck_types=FLEET),
    ):
        assert [(each.ready, each.truck_types) for each in found] == [(540, ("Van",)), (None, ())]


def test_the_depots_row_limits_nothing():
    file = read("id,x,y,ambient,window_start,ready,truck_types\ndepot,0,0,0,5:00,6:00,Van\nA,1,1,3,,,")
    assert "The depot's ready time is unused" in "".join(file.warnings)
    assert "depot's row were left out" in "".join(file.notes)
