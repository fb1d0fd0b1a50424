import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mtjd_core.files.matrix import matrix_csv, read_matrix
from mtjd_core.model.errors import InputError
from mtjd_core.model.travel import Matrix

SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=100)


def read(text):
    return read_matrix(text.encode(), "km.csv")


@pytest.mark.parametrize(
    "text",
    [
        "id,depot,A\ndepot,0,1250.5\nA,,0\n",
        "id,depot,A\nA,,0\ndepot,0,1250.5\n",
        "id;depot;A\ndepot;0;1250,5\nA;;0\n",
        "Distances;;\n;Depot;A;\nDEPOT;0;1.250,5;\nA;-;0;\n",
        "ID,DEPOT,a\ndepot,0,1250.5\nA,,0\n",
        "depot,A,id\n0,1250.5,depot\n,0,A\n",
        "id,depot,A,Remarks\ndepot,0,1250.5,checked\nA,,0,\n",
        ",Name,id,depot,A\n,Main yard,depot,0,1250.5\n,The shop,A,,0\n",
        ",To,\nFrom,depot,A\n,km,km\ndepot,0,1250.5\nA,,0\nPrinted on Monday\n",
        "id,depot,A\ndepot,0,1250.5\nA,,0\nTotal,0,1250.5\n",
        "id,depot,A,Total\ndepot,0,1250.5,1250.5\nA,,0,0\n",
        'from, depot, A\ndepot, 0, "1,250.5"\nA, , 0\n',
    ],
)
def test_forms_of_one_matrix(text):
    assert read(text) == Matrix(("depot", "A"), np.array([[0, 1250.5], [math.inf, 0]]))


def test_a_later_row_settles_the_decimal_mark():
    assert read("id;A;B\nA;0;1.250\nB;2,5;0").values.tolist() == [[0, 1250], [2.5, 0]]


def test_numbered_ids_are_told_from_distances():
    assert read("1,2,id\n1,2,2\n2,1,1") == Matrix(("1", "2"), [[2, 1], [1, 2]])


def test_a_place_with_no_road_to_it_is_no_column_of_remarks():
    assert read("id,A,a\nA,0,\na,1,-") == Matrix(("A", "a"), [[0, math.inf], [1, math.inf]])


def test_three_decimals():
    assert read("id,A,B\nA,0,1.250\nB,2,0").between("A", "B") == 1.25
    assert read("id;A;B\nA;0;1,250\nB;2;0").between("A", "B") == 1.25


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,A,B\nA,0,far\nB,1,0", r"km.csv, row 2 \(from 'A'\), column 'B': 'far' is not a number"),
        ("id,A,B\nA,0,1\nB,-1,0", r"row 3 .* column 'A': '-1'"),
        ("id,A,B\nA,0,nan\nB,1,0", r"row 2 .* column 'B': 'nan'"),
        ('id,A,B\nA,0,"1,250"\nB,1,0', r"row 2, column 'B': '1,250' may have a decimal comma"),
        ("id,A,B\nA,0,1,5\nB,1,0", "row 2: there are 3 values for 2 ids"),
        ("id,A,B\nA,0,1\nB,1", "row 3: there are 1 values for 2 ids"),
        ("id,A,B\nA,0,1", "column 'B': this id has a column but no row"),
        ("id,A,B\nA,0,1\nC,1,0", "row 3: 'C' has a row but no column"),
        ("id,A,B\nA,0,1\nA,1,0", "row 3: 'A' has a row already"),
        ("id,A,A\nA,0,1", "row 1: 2 columns have the id 'A'"),
        ("just words", "not a matrix"),
    ],
)
def test_faults_name_their_place(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@st.composite
def matrices(draw):
    names = st.text("aé0 ,;|\t\n\"'=-", min_size=1, max_size=5).filter(str.strip)
    ids = draw(st.lists(names, min_size=1, max_size=4, unique=True))
    value = st.floats(0, 1e9) | st.sampled_from([math.inf, 1.25, 1.125])
    return Matrix(ids, [[draw(value) for _ in ids] for _ in ids])


@SEEDED
@given(matrices())
def test_what_is_written_reads_back(matrix):
    assert read(matrix_csv(matrix)) == matrix


@SEEDED
@given(st.text('AB01,;.-"\n e', max_size=30))
def test_any_text_gives_a_matrix_or_an_input_error(text):
    try:
        matrix = read(f"id,A,B\n{text}")
    except InputError as error:
        assert "km.csv" in str(error)
    else:
        assert matrix.values.shape == (len(matrix.ids),) * 2
