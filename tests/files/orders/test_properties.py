import subprocess
import sys
from decimal import Decimal
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from mtjd_core.files.canonical import orders_csv
from mtjd_core.files.orders import OrderFileError, ReadOptions, read_order_file
from mtjd_core.model.orders import Customer, Depot, Orders, clean_id
from tests.files.orders.reading import workbook

SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=150)
SAMPLES = [path.read_bytes() for path in sorted((Path(__file__).parents[2] / "cases/files").glob("*.csv"))]
SAMPLES += [
    b"Date,id,GPS,kg,Frozen,window\n03/04/2026,A,48.8 2.3,5 kg,y,8-9pm\n13/04/2026,B,48 2,1,n,by 9:00\n",
    b"T\nNUMBER CAPACITY\n2 50\n0 5 6 0 0 200 0\n1 1 2 10 3 20 9\n",
    b"CAPACITY: 9\nNODE_COORD_SECTION\n1 0 0\n2 1 1\nDEMAND_SECTION\n1 0\n2 3\nDEPOT_SECTION\n1\n",
]
SPLINTERS = st.binary(max_size=4) | st.sampled_from(
    [
        *(bytes([byte]) for byte in b',;"\n\r\t-:. 09'),
        b"1e999",
        b"nan",
        b"depot",
        b"Total",
        b"9" * 30,
        b"31/12/9999",
    ]
)


@st.composite
def damaged_files(draw):
    data = draw(st.sampled_from(SAMPLES))
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        data = data[:start] + draw(SPLINTERS) + data[start + draw(st.integers(0, 6)) :]
    return data


@st.composite
def any_orders(draw):
    geographic = draw(st.booleans())
    coordinate = st.floats(-90, 90) if geographic else st.floats(-1e9, 1e9)
    points, amounts = st.tuples(coordinate, coordinate), st.floats(0, 1e9) | st.sampled_from([0, 1.125, 8])
    times = st.integers(0, 3000) | st.floats(0, 1e9)
    letters = st.characters(codec="utf-8", exclude_characters="\r")
    names = st.text(letters, min_size=1, max_size=6) | st.text(" ,;|\t\n\"'=-@a", min_size=1, max_size=6)
    names |= st.sampled_from(["Total", "NA", "id", "kg", "0042", "Warehouse", "\nDEMAND_SECTION\n"])

    usable = names.filter(lambda name: clean_id(name).lower() not in ("", "depot"))
    truck_types = (names.map(str.strip) | st.sampled_from(["any", "-", "7,5 t"])).filter(lambda n: n and "|" not in n)

    def in_order(count):
        return [draw(st.sampled_from([time, None])) for time in sorted(draw(times) for _ in range(count))]

    customers = []
    for name in draw(st.lists(usable, max_size=4, unique_by=clean_id)):
        earliest, start, end, latest = in_order(4)
        demand, service = draw(st.tuples(amounts, amounts, amounts)), draw(st.none() | amounts)
        weights = draw(st.just((0, 0, 0)) | st.tuples(amounts, amounts, amounts))
        working_day = weights, draw(st.none() | times), draw(st.lists(truck_types, max_size=2))
        customers.append(Customer(name, draw(points), demand, start, end, service, earliest, latest, *working_day))
    has_depot = draw(st.booleans()) or not customers
    return Orders(customers, Depot(draw(points), *in_order(2), geographic) if has_depot else None, geographic)


@SEEDED
@given(any_orders())
def test_what_is_written_reads_back(orders):
    fleet = tuple({name for customer in orders.customers for name in customer.truck_types})
    for options in (ReadOptions(), ReadOptions(weights=True, truck_types=fleet)):
        assert read_order_file(orders_csv(orders).encode(), "o.csv", options).days == {"": orders}


@settings(SEEDED, max_examples=500)
@given(damaged_files() | st.binary(max_size=100))
def test_any_bytes_give_orders_or_faults(data):
    try:
        file = read_order_file(data, "o.csv")
    except OrderFileError as error:
        assert error.faults
        assert str(error).startswith("o.csv")
    else:
        assert file.days


WORDS = st.sampled_from(
    [
        *("", "", "id", "Store", "Code", "x", "y", "Lat", "Lon", "GPS", "Frozen", "Dry", "kg", "Type", "Depot", "Date"),
        *("Cages", "Unit weight", "Dry kg 2027-05-03", "ready", "Goods ready", "Truck types", "no Van", "2 t"),
        *("From", "To", "Window", "Total", "Warehouse", "depot", "yes", "A", "B", "0", "1", "2", "51.5", "-1", "1e9"),
        *(
            "8:00",
            "8-9",
            "2027-05-03",
            "03/05/2027",
            "Dry 2027-05-04",
            "46520.5",
            "1904-01-02",
            "#FORMULA",
            "冷冻",
            "²",
        ),
    ]
)
TABLES = ["id,x,y,Dry\ndepot,0,0,\nA,1,2,3\nB,4,5,6", "Store,Type,2027-05-03,2027-05-04\nA,Dry,1,2\nB,Frozen,,3"]
TABLES += ["Code,Lat,Lon,From,To\nWarehouse,51,5,5:00,18:00\nA,51.1,5,8:00,9:00\nB,51.2,5,,"]
TABLES += ["id,x,y,Type,Cages,kg,From,Ready,Access\nA,1,2,Dry,1,90,8:00,7:00,Van\nA,1,2,Frozen,2,80,,,any"]


@st.composite
def changed_tables(draw):
    rows = [line.split(",") for line in draw(st.sampled_from(TABLES)).splitlines()]
    for _ in range(draw(st.integers(0, 4))):
        row = draw(st.sampled_from(rows))
        row[draw(st.integers(0, len(row) - 1))] = draw(WORDS)
    return "\n".join(map(",".join, rows))


def gives_orders_or_faults(data, **options):
    try:
        assert read_order_file(data, "o", ReadOptions(**options)).days
    except OrderFileError as error:
        assert error.faults and str(error)


@settings(SEEDED, max_examples=300)
@given(changed_tables(), st.none() | changed_tables(), st.sampled_from([(), ("Rigid", "Van")]))
def test_any_cells_with_or_without_places(orders, places, fleet):
    places = places and (places.encode(), "p")
    gives_orders_or_faults(orders.encode(), places=places, weights=bool(fleet), truck_types=fleet)


@settings(SEEDED, max_examples=12)
@given(st.lists(changed_tables(), min_size=1, max_size=2), st.sampled_from(["A1:A2", "B1:D1", "D2:D9"]), st.booleans())
def test_any_workbook(sheets, merged, skip_hidden):
    gives_orders_or_faults(workbook(*sheets, merged=[merged], hidden=[3, "B:B"]), skip_hidden=skip_hidden)


@SEEDED
@given(st.decimals(0, 10**6, places=6), st.integers(0, 100), st.integers(0, 100))
def test_a_spread_quantity_adds_up_exactly(quantity, cut, other_cut):
    low, high = sorted((cut, other_cut))
    options = ReadOptions(mix=(low / 100, (high - low) / 100, 1 - high / 100))
    file = read_order_file(f"id,x,y,kg\nA,1,1,{quantity}".encode(), "o.csv", options)
    assert sum(Decimal(repr(part)) for part in file.day(None).demand) == quantity


def test_heavy_libraries_load_only_when_needed():
    code = "import sys, mtjd_core.files.orders; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"pandas", "vrplib", "python_calamine", "chardet"} & set(loaded.split())
