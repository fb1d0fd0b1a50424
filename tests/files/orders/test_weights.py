import pytest

from mtjd_core import Scenario, TruckType, read_orders
from tests.files.orders.reading import export, read, refusal, warned, workbook

WIDE = "id,x,y,Frozen kg,Frozen cages,Chilled kg,Chilled cages,Dry kg,Dry cages\nA,1,1,200,1,500,2,900,3\n"
LONG = "Store,x,y,Temp,Weight (kg),Roll cages\nA,1,1,Frozen,200,1\nA,1,1,Chilled,300,1\nA,1,1,Chilled,200,1\n"


def goods(content, weights=True, **options):
    """Each customer's quantities and weights, day after day."""
    days = read(content, weights=weights, **options).days.values()
    return [(customer.demand, customer.weights) for orders in days for customer in orders.customers]


def noted(content, **options):
    return "\n".join(read(content, weights=True, **options).notes)


@pytest.mark.parametrize(
    "header",
    [
        "Frozen cages,Chilled cages,Ambient cages,Frozen kg,Chilled kg,Ambient kg",
        "Frozen,Chilled,Dry,Weight (frozen),Weight (chilled),Weight (dry)",
        "frozen_roll_cages,chilled_roll_cages,dry_roll_cages,frozen_wt,chilled_wt,dry_wt",
        "FrozenPallets,FreshPallets,DryPallets,FrozenGrossWeight,FreshGrossWeight,DryGrossWeight",
        "Frozen m³,Chilled m³,Ambient m³,Frozen/kg,Chilled/kg,Ambient/kg",
        "Rollbehälter TK,Rollbehälter Kühlware,Rollbehälter Trocken,TK-Gewicht,Gewicht Kühlware,Trockengewicht",
        "Rolls surgelés,Rolls frais,Rolls sec,Poids surgelés,Poids frais (kg),Poids sec",
        "Palets congelados,Palets refrigerados,Palets secos,Kilos congelados,Kilos refrigerados,Kilos secos",
        "Caixas congelados,Caixas resfriados,Caixas secos,Peso congelados,Peso resfriados,Peso secos",
        "冷冻箱数,冷藏箱数,常温箱数,冷冻重量,冷藏重量（公斤）,常温重量",
    ],
)
def test_room_and_weight_for_each_zone(header):
    content = f"id,x,y,{header}\nA,1,1,1,2,3,200,500,900"
    assert goods(content) == [((1, 2, 3), (200, 500, 900))]
    assert warned(content, weights=True) == ""


@pytest.mark.parametrize(
    "header",
    [
        "Temp,Cages,Kg",
        "Zone,Qty,Line weight",
        "Zone,Cube,Shipping weight",
        "Zone,Nb colis,Poids",
        "Zone,No. pallets,Gross Wt.",
        "Temperatur,Stellplätze,Bruttogewicht",
        "Température,Nombre de palettes,Poids brut",
        "Temperatura,Jaulas,Peso (kg)",
        "Temperatura,Quantidade,Peso total",
        "温层,笼车数,毛重",
    ],
)
def test_a_row_for_each_product(header):
    content = f"id,x,y,{header}\nA,1,1,Frozen,1,200\nA,1,1,Chilled,2,300\nA,1,1,Chilled,0,20\nB,2,2,Dry,3,900"
    assert goods(content) == [((1, 2, 0), (200, 320, 0)), ((0, 0, 3), (0, 0, 900))]
    assert warned(content, weights=True) == ""


def test_only_a_payload_sets_the_weight_apart_from_the_quantity():
    assert goods(WIDE) == [((1, 2, 3), (200, 500, 900))]
    assert goods(LONG) == [((1, 2, 0), (200, 500, 0))]
    assert goods(WIDE, weights=False) == [((200, 500, 900), (0, 0, 0))]
    assert goods(LONG, weights=False) == [((200, 500, 0), (0, 0, 0))]
    assert goods(export("weight-and-volume.csv"), mix=(0, 1, 0))[0] == ((0, 8, 0), (0, 20, 0))
    assert goods(export("weight-and-volume.csv"), weights=False, mix=(0, 1, 0))[0] == ((0, 20, 0), (0, 0, 0))


def test_weights_that_no_payload_asks_for_are_told_of():
    told = "With one, 'Weight (kg)' would be read as weight, and 'Roll cages' as the quantity."
    assert f"No truck has a payload. {told}" in warned(LONG, truck_types=("Van",))
    assert read(LONG).remedies == ("weights",)
    assert warned("id,x,y,Temp,Weight\nA,1,1,Dry,5") == ""


def test_the_canonical_names_need_no_payload():
    content = "Store;X;Y;Frozen;Dry;frozen_weight;ambient_weight\nA;1;1;1;3;200,5;900"
    assert goods(content, weights=False) == [((1, 0, 3), (200.5, 0, 900))]
    assert goods("id,x,y,frozen_weight\nA,1,1,200", weights=False) == [((200, 0, 0), (0, 0, 0))]


@pytest.mark.parametrize(
    "top",
    [
        "id,x,y,Frozen,,Dry,\n,,,kg,cages,kg,cages",
        "id,x,y,Frozen,Frozen,Dry,Dry\n,,,kg,cages,kg,cages",
        "id,x,y,Frozen,,Dry,\n,,,Weight,Roll cages,Weight,Roll cages",
    ],
)
def test_a_header_of_two_lines(top):
    assert goods(f"{top}\nA,1,1,200,1,900,3") == [((1, 0, 3), (200, 0, 900))]


def test_a_total_weight_is_spread_by_the_quantities():
    content = "id,x,y,Frozen,Chilled,Dry,Total kg\nA,1,1,1,0,3,1000\nB,2,2,2,2,2,100"
    assert goods(content) == [((1, 0, 3), (250, 0, 750)), ((2, 2, 2), (33.3334, 33.3333, 33.3333))]
    assert "spread over the customer's zones by their quantities" in noted(content)


def test_a_total_quantity_is_spread_by_the_weights():
    content = "id,x,y,Pallets,Frozen kg,Chilled kg,Dry kg\nA,1,1,4,250,0,750"
    assert goods(content) == [((1, 0, 3), (250, 0, 750))]
    assert goods("id,x,y,Pallets,Weight,\n,,,,Frozen,Dry\nA,1,1,4,250,750") == goods(content)
    assert read(content, weights=True).day().spread_by_mix == frozenset()


def test_a_quantity_and_a_weight_with_no_zone_follow_the_mix():
    assert goods("id,x,y,Kg,Pallets\nA,1,1,1000,10") == [((1, 6.5, 2.5), (100, 650, 250))]


@pytest.mark.parametrize(
    ("columns", "cells", "weights"),
    [
        ("Net weight,Gross weight", "80,100", (25, 0, 75)),
        ("Total kg,Frozen kg,Dry kg", "100,10,90", (10, 0, 90)),
        ("Total kg,Frozen kg", "100,10", (25, 0, 75)),
        ("Total kg,Frozen kg,Dry kg", "100,,", (25, 0, 75)),
        ("Unit weight,Weight", "7,100", (25, 0, 75)),
        ("Max weight,Weight", "7500,100", (25, 0, 75)),
    ],
)
def test_of_several_weights_the_most_telling_is_taken(columns, cells, weights):
    assert goods(f"id,x,y,Frozen,Dry,{columns}\nA,1,1,1,3,{cells}") == [((1, 0, 3), weights)]


@pytest.mark.parametrize(
    ("header", "cell", "kilograms"),
    [
        ("Weight (t)", "1.2", 1200),
        ("Tonnes", "0.07", 70),
        ("Weight (metric tons)", "2", 2000),
        ("Gewicht in to", "2", 2000),
        ("重量/吨", "2", 2000),
        ("Weight (lbs)", "1000", 453.5924),
        ("Weight in pounds", "100", 45.3592),
        ("Weight (g)", "2500", 2.5),
        ("Weight", "1.5 t", 1500),
        ("Load", "40 kg", 40),
        ("Weight per cage", "150", 450),
        ("kg/cage", "150", 450),
        ("Unit weight (t)", "0.1", 300),
        ("Stückgewicht", "150", 450),
        ("Poids unitaire", "150", 450),
        ("Dry kg per cage", "150", 450),
    ],
)
def test_weights_become_kilograms_of_the_whole_order(header, cell, kilograms):
    assert goods(f"id,x,y,Dry cages,{header}\nA,1,1,3,{cell}") == [((0, 0, 3), (0, 0, kilograms))]


def test_pounds_get_a_warning_since_the_payload_may_be_in_pounds_too():
    assert "Give the payload in kg" in warned("id,x,y,Dry,Weight lb\nA,1,1,3,100", weights=True)


@pytest.mark.parametrize(
    ("header", "reason"), [("Pallet weight", "of one or of all"), ("kg per case", "quantities are not cases")]
)
def test_a_weight_that_may_be_of_something_else_is_not_guessed(header, reason):
    content = f"id,x,y,Dry pallets,{header}\nA,1,1,3,150"
    assert goods(content) == [((0, 0, 3), (0, 0, 0))]
    assert reason in warned(content, weights=True)
    assert goods(content, columns={header: "unit_weight"}) == [((0, 0, 3), (0, 0, 450))]


@pytest.mark.parametrize(
    ("columns", "cells", "expected"),
    [
        ("Frozen kg,Dry kg", "200,900", ((200, 0, 900), (200, 0, 900))),
        ("Temp,Tonnes", "Dry,1.5", ((0, 0, 1.5), (0, 0, 1500))),
        ("Temp,Load", "Dry,40 kg", ((0, 0, 40), (0, 0, 40))),
        ("Weight,Frozen?", "40,1", ((40, 0, 0), (40, 0, 0))),
        ("Temp,Weight,Amount", "Dry,40,99.5", ((0, 0, 40), (0, 0, 40))),
    ],
)
def test_a_weight_that_is_the_only_quantity_is_both(columns, cells, expected):
    content = f"id,x,y,{columns}\nA,1,1,{cells}"
    assert goods(content) == [expected]
    assert "both the capacity and the payload" in noted(content)


def test_an_amount_of_money_does_not_take_the_weights_place():
    assert goods("id,x,y,Temp,Weight,Amount,Pallets\nA,1,1,Dry,40,99.5,2") == [((0, 0, 2), (0, 0, 40))]


def test_mapping_by_hand():
    content = "id,x,y,Dry,Tins,Drinks (t)\nA,1,1,3,400,0.5"
    columns = {"Tins": "ambient_weight", "Drinks (t)": "ambient_weight"}
    assert goods(content, weights=False, columns=columns) == [((0, 0, 3), (0, 0, 900))]
    assert goods(LONG, weights=False, columns={"Weight (kg)": "weight"}) == [((1, 2, 0), (200, 500, 0))]
    assert goods(LONG, columns={"Weight (kg)": "quantity"}) == [((200, 500, 0), (200, 500, 0))]
    assert goods(LONG, columns={"Weight (kg)": "unused"}) == [((1, 2, 0), (0, 0, 0))]


@pytest.mark.parametrize(
    ("cell", "cause"), [("-5", "is negative"), ("tbc", "is not a number"), ("3 pallets", "is not a weight")]
)
def test_a_bad_weight_is_a_fault(cell, cause):
    error = refusal(f"id,x,y,Dry,Kg\nA,1,1,3,{cell}", weights=True)
    assert f"row 2 (A), column 'Kg': {cell!r} {cause}" in str(error)


def test_a_weight_with_a_thousands_mark():
    assert goods("id;x;y;Dry;Kg\nA;1;1;3;1.250\nB;1;1;2,5;80")[0] == ((0, 0, 3), (0, 0, 1250))
    assert refusal("id;x;y;Dry;Kg\nA;1;1;3;1.250", weights=True).ambiguities[0].option == "decimal"


def test_a_weight_or_a_quantity_alone_is_warned_of():
    warnings = warned("id,x,y,Frozen,Dry,Frozen kg,Dry kg\nA,1,1,0,3,20,900\nB,1,1,1,1,n/a,5", weights=True)
    assert "no order, and is not delivered: A (frozen)." in warnings
    assert "Some goods of B have no weight" in warnings


def test_an_orders_weight_on_each_of_its_rows_is_warned_of():
    content = "id,x,y,Temp,Cages,Order weight\nA,1,1,Frozen,1,800\nA,1,1,Dry,2,800"
    assert "same weight on all its rows" in warned(content, weights=True)
    assert warned(content.replace("Order weight", "Unit weight"), weights=True) == ""


def test_a_weight_on_one_row_or_merged_over_all_is_that_of_the_whole_order():
    sheet = "id,x,y,Temp,Cages,Kg\nA,1,1,Frozen,1,800\nA,1,1,Dry,3,"
    assert goods(sheet) == goods(workbook(sheet, merged=["F2:F3"])) == [((1, 0, 3), (200, 0, 600))]
    assert warned(sheet, weights=True) == "The one weight in the rows of A was taken to be that of them all."
    with_another = f"{sheet}\nB,1,1,Frozen,1,100\nB,1,1,Dry,1,300"
    assert goods(with_another)[0] == ((1, 0, 3), (800, 0, 0))
    assert warned(with_another, weights=True) == "Some goods of A have no weight, and count as weighing nothing."


def test_a_row_of_totals_is_no_order():
    for total in ("Total,,,3,900", ",,,3,900", ",,,,900"):
        assert len(goods(f"id,x,y,Dry,Kg\nA,1,1,1,300\nB,2,2,2,600\n{total}")) == 2


def test_columns_for_each_date():
    content = "id,x,y,Dry cages 2027-05-03,Dry kg 2027-05-03,Dry cages 2027-05-04,Dry kg 2027-05-04\nA,1,1,1,300,2,650"
    assert goods(content) == [((0, 0, 1), (0, 0, 300)), ((0, 0, 2), (0, 0, 650))]
    content = "id,x,y,Dry 2027-05-03,Dry 2027-05-04,Total kg,Unit weight\nA,1,1,1,2,999,100"
    assert goods(content) == [((0, 0, 1), (0, 0, 100)), ((0, 0, 2), (0, 0, 200))]


def test_a_places_weight_is_no_orders():
    places = "Store,x,y,Weight\nA,1,1,7500"
    assert goods("Store,Temp,Kg,Cages\nA,Dry,900,3", places=places) == [((0, 0, 3), (0, 0, 900))]
    assert goods("Store,Temp,Cages\nA,Dry,3", places=places) == [((0, 0, 3), (0, 0, 0))]


def test_a_canonical_weight_of_0_is_meant_and_an_empty_one_is_warned_of():
    content = "id,x,y,ambient,ambient_weight\nA,1,1,3,900\nB,1,1,3,0\nC,1,1,3,"
    assert warned(content) == "Some goods of C have no weight, and count as weighing nothing."


def test_read_orders_goes_by_the_scenario(tmp_path):
    (path := tmp_path / "o.csv").write_text(WIDE)
    scenario = Scenario((TruckType("Rigid", 30, "f", payload=7000),))
    assert read_orders(path, scenario=scenario) == read_orders(path, weights=True) == read(WIDE, weights=True).day()
    path.write_text("id,x,y,Dry\nA,1,1,3")
    with pytest.warns(UserWarning, match="has a payload, but the orders have no weights"):
        read_orders(path, scenario=scenario)
