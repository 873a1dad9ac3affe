"""TSPLIB: each distance, each matrix layout, and each way to be wrong."""

import pytest

from ffactor.engine import InputError
from ffactor.engine.readers import read


def cities(metric, rows, n=None):
    return (
        f"NAME : t\nTYPE: TSP\nDIMENSION: {n or len(rows)}\nEDGE_WEIGHT_TYPE: {metric}\n"
        "NODE_COORD_SECTION\n" + "\n".join(rows) + "\nEOF\n"
    )


def matrix(layout, numbers, n=4):
    return (
        f"DIMENSION: {n}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n"
        f"EDGE_WEIGHT_SECTION\n{numbers}\n"
    )


def weights(text):
    return [edge.weight for edge in read(text).edges]


@pytest.mark.parametrize(
    ("metric", "expected"),
    [("EUC_2D", [50, 3, 48]), ("CEIL_2D", [50, 3, 49]), ("ATT", [16, 1, 16])],
)
def test_plane_distances(metric, expected):
    assert weights(cities(metric, ["1 0 0", "2 3.0e1 40", "3 0 2.5"])) == expected


@pytest.mark.parametrize(
    ("metric", "expected"),
    [("MAN_2D", 7), ("MAX_2D", 4), ("EUC_3D", 13), ("MAN_3D", 19), ("MAX_3D", 12)],
)
def test_other_distances(metric, expected):
    z = ("", "") if metric.endswith("2D") else (" 1", " -11")
    assert weights(cities(metric, [f"1 1 1{z[0]}", f"2 4.2 -3{z[1]}"])) == [expected]


def test_geo_reads_degrees_and_minutes_and_puts_north_up():
    instance = read(cities("GEO", ["1 0.00 -0.30", "2 0.00 0.30", "3 10.00 0.30"]))
    assert [instance.edges[0].weight, instance.edges[2].weight] == [112, 1114]
    assert instance.positions[2] == pytest.approx((0.5, 10))


@pytest.mark.parametrize(
    ("layout", "numbers"),
    [
        ("FULL_MATRIX", "0 12 13 14\n12 0 23 24\n13 23 0 34\n14 24 34 0"),
        ("UPPER_ROW", "12 13 14 23\n24 34"),
        ("LOWER_ROW", "12 13 23 14 24 34"),
        ("UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"),
        ("LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"),
        ("UPPER_COL", "12 13 23 14 24 34"),
        ("LOWER_COL", "12 13 14 23 24 34"),
        ("UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"),
        ("LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"),
    ],
)
def test_matrix_layouts(layout, numbers):
    assert weights(matrix(layout, numbers)) == [12, 13, 14, 23, 24, 34]


def test_a_title_and_comments_are_skipped():
    assert weights("Two towns\n" + matrix("UPPER_ROW", "# km\n\n5", n=2)) == [5]


def test_display_data_become_positions():
    text = matrix("UPPER_ROW", "5", n=2) + "DISPLAY_DATA_SECTION\n2 3 4\n1 1.5 2\n"
    assert read(text).positions == ((1.5, 2), (3, 4))


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (cities("EUC_2D", ["1 0 0"]).replace("TSP", "ATSP"), "only symmetric"),
        (cities("EUC_3D", ["1 0 0"]), "line 6: expected a city's number and 3 coordinates"),
        (cities("XRAY1", ["1 0 0 0"]), "EDGE_WEIGHT_TYPE must be one of"),
        (cities("EUC_2D", ["1 0 0"], n="many"), "DIMENSION must be"),
        (cities("EUC_2D", ["1 0 0"], n=5), "lists 1 cities"),
        (cities("EUC_2D", ["1 0 0"], n=10**12), "line 3: .* vertices; the limit is"),
        (cities("EUC_2D", ["1 0 0"], n=5000), "line 3: .* 12,497,500 edges; the limit is"),
        (cities("EUC_2D", ["1 0 0", "DIMENSION: 1"]), "line 7: a second, different 'DIMENSION'"),
        (cities("EUC_2D", ["1 0 0", "EDGE_DATA_SECTION"], n=1), "must be complete"),
        (cities("EUC_2D", ["9" * 200_000 + " 0 0"]), "line 6: a number above"),
        (cities("EUC_2D", ["9" * 200_000 + "x 0 0"]), "line 6: .* is not a number"),
        (cities("EUC_2D", ["1 0 0", "2 x 0"]), "line 7: 'x' is not a number"),
        (cities("EUC_2D", ["1 0 0", "2 0"]), "line 7: expected a city"),
        (cities("EUC_2D", ["1 0 0", "1 5 5"]), "line 7: city 1 is listed twice"),
        (cities("EUC_2D", ["1 0 0", "2 1e300 5"]), "line 7: a number above"),
        (cities("EUC_2D", ["1 0 0", "FIXED_EDGES_SECTION", "-1"], n=1), "no edge forced"),
        (matrix("UPPER_ROW", "1 2 3"), "needs 6 weights, but .* has 3"),
        (matrix("UPPER_ROW", "1", n=10**12), "line 1: .* the limit is"),
        (matrix("UPPER_ROW", "1 " * 700_000), "line 5: too many numbers"),
        (matrix("SPIRAL", "1"), "EDGE_WEIGHT_FORMAT must be one of"),
        (matrix("FULL_MATRIX", "0 1\n2 0", n=2), "line 6: the matrix is not symmetric"),
    ],
    ids=lambda value: value[-24:],
)
def test_bad_files(text, complaint):
    with pytest.raises(InputError, match=complaint):
        read(text)
