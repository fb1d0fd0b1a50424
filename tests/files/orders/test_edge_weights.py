import math

import pytest

from mtjd_core.files.orders import OrderFileError, read_order_file

FULL = [[0, 3, 4, 5], [3, 0, 6, 7], [4, 6, 0, 8], [5, 7, 8, 0]]
WRITTEN = {
    "FULL_MATRIX": "9999 3 4 5\n3 9999 6 7 4\n6 -1 8 5 7 8E0 0",
    "UPPER_ROW": "3 4 5\n6 7\n8",
    "LOWER_ROW": "3 4 6 5 7 8",
    "UPPER_DIAG_ROW": "0 3 4 5 0 6 7 0 8 0",
    "LOWER_DIAG_ROW": "0 3 0 4 6 0 5 7 8 0",
    "UPPER_COL": "3 4 6 5 7 8",
    "LOWER_COL": "3 4 5 6 7 8",
    "UPPER_DIAG_COL": "0 3 0 4 6 0 5 7 8 0",
    "LOWER_DIAG_COL": "0 3 4 5 0 6 7 0 8 0",
}
POINTS = "1 0 0\n2 3 4\n3 10 1\n4 2.5 2.5\n"


def read(kind="EXPLICIT", form="LOWER_ROW", weights=WRITTEN["LOWER_ROW"], places="", end="\n"):
    heading = f"DIMENSION : 4\nCAPACITY : 9\nVEHICLES : 2\nEDGE_WEIGHT_TYPE : {kind}\n"
    section = f"EDGE_WEIGHT_FORMAT : {form}\nEDGE_WEIGHT_SECTION\n{weights}\n" if weights else ""
    text = f"{heading}{section}{places}DEMAND_SECTION\n1 1\n2 1\n3 0\n4 1\nDEPOT_SECTION\n3\n-1\nEOF\n"
    return read_order_file(text.replace("\n", end).encode(), "day.vrp")


@pytest.mark.parametrize("form", WRITTEN)
@pytest.mark.parametrize("places", ["", f"NODE_COORD_SECTION\n{POINTS}", f"DISPLAY_DATA_SECTION\n{POINTS}"])
def test_every_format_gives_the_same_matrix(form, places):
    file = read(form=form, weights=WRITTEN[form], places=places, end="\r\n" if places else "\n")
    assert (file.travel.distances.ids, file.travel.distances.values.tolist()) == (("1", "2", "depot", "4"), FULL)
    assert file.warnings == ()
    assert not places or file.day().depot.point == (10, 1)


def test_a_full_matrix_runs_from_row_to_column():
    distances = read(form="FULL_MATRIX", weights=" ".join(map(str, range(16)))).travel.distances
    assert (distances.between("1", "depot"), distances.between("depot", "1")) == (2, 8)


def test_without_coordinates_the_map_is_sketched_to_scale():
    file = read(weights="3 5 4 4 5 3")  # the corners of a rectangle
    first, second, fourth = (customer.point for customer in file.day().customers)
    sides = [math.dist(first, other) for other in (second, file.day().depot.point, fourth)]
    assert sides == pytest.approx([3, 5, 4], abs=0.01)
    assert any("sketched" in note for note in file.notes)


# From (0, 0) to (10, 1).
@pytest.mark.parametrize(
    ("kind", "leg"), [("CEIL_2D", 11), ("FLOOR_2D", 10), ("MAN_2D", 11), ("MAX_2D", 10), ("ATT", 4)]
)
def test_a_rule_for_distances_is_followed(kind, leg):
    file = read(kind, weights="", places=f"NODE_COORD_SECTION\n{POINTS}")
    assert file.travel.distances.between("1", "depot") == leg


def test_geo_is_in_degrees_and_minutes():
    file = read("GEO", weights="", places="NODE_COORD_SECTION\n1 0 0\n2 1.30 0\n3 0 1\n4 -0.30 0\n")
    # A degree of TSPLIB's globe is 111.32 km, and every leg is rounded up.
    assert file.travel.distances.values[0].tolist() == [0, 167, 112, 56]


def test_vehicles_and_rounding_are_noted_with_their_keys():
    file = read("EUC_2D", weights="", places=f"NODE_COORD_SECTION\n{POINTS}")
    assert (file.travel, file.warnings) == (None, ())
    assert all(key in " ".join(file.notes) for key in ("count = 2", 'rounding = "nearest"'))


def test_an_unknown_rule_is_warned_of():
    assert "XRAY1 is not used" in read("XRAY1", weights="", places=f"NODE_COORD_SECTION\n{POINTS}").warnings[0]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"weights": "3 4 6 5 7"}, "LOWER_ROW needs 6 edge weights for 4 nodes, and there are 5"),
        ({"weights": "3 4 6 5 7 far"}, "only numbers.*far"),
        ({"weights": "3 4 6 5 7 -8"}, "from node 3 to node 4 is -8"),
        ({"form": "SPIRAL"}, "must be one of FULL_MATRIX"),
        ({"weights": ""}, "needs a NODE_COORD_SECTION, or an EDGE_WEIGHT_SECTION"),
        ({"places": "X_SECTION\n" * 101}, "more than 100 sections"),
    ],
)
def test_faults(changes, message):
    with pytest.raises(OrderFileError, match=message):
        read(**changes)
