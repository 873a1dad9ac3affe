"""Symmetric TSPLIB files, read as complete graphs."""

import math
import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import combinations

from ..model.columns.choice import column
from ..model.columns.edges import EdgeColumns
from ..model.errors import InputError, quote
from ..model.limits import EDGES, check_size
from .attributes import Graph
from .dense import all_pairs
from .text import uncommented

_KEYWORD = re.compile(r"([A-Za-z][A-Za-z_]*)\s*(?::\s*(.*))?")
_NUMBER = re.compile(r"[+-]?([0-9]++(\.[0-9]*+)?|\.[0-9]++)([eE][+-]?[0-9]{1,3})?")
_MOST_NUMBERS = 3 * EDGES  # a full matrix lists each edge twice; the rest is ample for positions
Point = tuple[float, ...]
_Row = tuple[int, list[Decimal]]  # a line, and its numbers


def read_tsplib(text: str) -> Graph:
    header, sections = _split(text)
    if "DIMENSION" not in header:
        raise InputError("DIMENSION must be given, as the number of vertices")
    for name in sorted(sections.keys() & {"EDGE_DATA_SECTION", "FIXED_EDGES_SECTION"}):
        raise InputError(f"{name} is not read: the graph must be complete, with no edge forced")
    n, metric = int(header["DIMENSION"]), header.get("EDGE_WEIGHT_TYPE", "").upper()
    if metric not in (*_DISTANCES, "EXPLICIT"):
        known = ", ".join(_DISTANCES)
        raise InputError(f"EDGE_WEIGHT_TYPE must be one of {known}, EXPLICIT, not {quote(metric)}")
    points = _points(sections, "NODE_COORD_SECTION", n, 3 if metric.endswith("3D") else 2)
    graph = Graph(name=header.get("NAME", ""), only_weights="TSPLIB")
    if metric == "EXPLICIT":
        layout = header.get("EDGE_WEIGHT_FORMAT", "").upper()
        cells = _matrix(sections.get("EDGE_WEIGHT_SECTION", []), layout, n)
        labels = [str(v + 1) for v in range(n)]
        for i, j, weight, line in cells:
            graph.add_link(labels[i], labels[j], {"weight": weight}, f"line {line}")
    elif not points:
        raise InputError(f"{metric} needs a NODE_COORD_SECTION")
    else:
        labels, distance = list(points), _DISTANCES[metric]
        weights = [distance(a, b) for a, b in combinations(points.values(), 2)]
        graph.columns = EdgeColumns(*all_pairs(n), column(weights))
    if metric == "GEO":  # latitude comes first, and belongs on the vertical axis
        points = {label: (_degrees(lon), _degrees(lat)) for label, (lat, lon) in points.items()}
    positions = _points(sections, "DISPLAY_DATA_SECTION", n, 2) or points
    graph.vertices = {v: {"pos": positions[v][:2]} if v in positions else {} for v in labels}
    return graph


def _split(text: str) -> tuple[dict[str, str], dict[str, list[_Row]]]:
    header, sections = dict[str, str](), dict[str, list[_Row]]()
    rows: list[_Row] | None = None
    count = 0
    for number, line in uncommented(text):
        keyword = _KEYWORD.fullmatch(line)
        key = keyword[1].upper() if keyword else ""
        if key == "EOF":
            break
        if key.endswith("_SECTION"):
            rows = sections.setdefault(key, [])
        elif keyword and keyword[2] is not None:
            rows = None
            if header.setdefault(key, keyword[2]) != keyword[2] and key != "COMMENT":
                raise InputError(f"line {number}: a second, different {quote(key)}")
            if key == "TYPE" and keyword[2].upper().split()[:1] != ["TSP"]:
                raise InputError(f"TYPE is {quote(keyword[2])}; only symmetric TSP can be read")
            if key == "DIMENSION":
                _check_dimension(keyword[2], f"line {number}")
        elif rows is None:
            if header:  # anything earlier is a title
                raise InputError(f"line {number}: expected KEYWORD: value, not {quote(line)}")
        else:
            words = line.split(maxsplit=_MOST_NUMBERS)
            count += len(words)
            if count > _MOST_NUMBERS:
                raise InputError(f"line {number}: too many numbers; the limit is {EDGES:,} edges")
            for word in words:
                if not _NUMBER.fullmatch(word):
                    raise InputError(f"line {number}: {quote(word)} is not a number")
            rows.append((number, [Decimal(word) for word in words]))
    return header, sections


def _check_dimension(value: str, place: str) -> None:
    if not re.fullmatch("[0-9]{1,18}", value):
        raise InputError(f"{place}: DIMENSION must be the number of vertices, not {quote(value)}")
    n = int(value)
    check_size(vertices=n, edges=n * (n - 1) // 2, place=f"{place}: the complete graph")


def _points(sections: dict[str, list[_Row]], name: str, n: int, axes: int) -> dict[str, Point]:
    points: dict[str, Point] = {}
    for line, numbers in sections.get(name, ()):
        if max(map(Decimal.copy_abs, numbers)) > 10**15:
            raise InputError(f"line {line}: a number above 10^15 gives inexact distances")
        if len(numbers) != 1 + axes or numbers[0] != int(numbers[0]):
            raise InputError(f"line {line}: expected a city's number and {axes} coordinates")
        label = str(int(numbers[0]))
        if label in points:
            raise InputError(f"line {line}: city {label} is listed twice")
        points[label] = tuple(map(float, numbers[1:]))
    if name in sections and len(points) != n:
        raise InputError(f"DIMENSION is {n}, but {name} lists {len(points)} cities")
    return points


# The columns that row i lists. By symmetry, each layout by columns equals one by rows.
_COLUMNS: dict[str, Callable[[int, int], range]] = {
    "FULL_MATRIX": lambda i, n: range(n),
    **dict.fromkeys(("UPPER_ROW", "LOWER_COL"), lambda i, n: range(i + 1, n)),
    **dict.fromkeys(("LOWER_ROW", "UPPER_COL"), lambda i, n: range(i)),
    **dict.fromkeys(("UPPER_DIAG_ROW", "LOWER_DIAG_COL"), lambda i, n: range(i, n)),
    **dict.fromkeys(("LOWER_DIAG_ROW", "UPPER_DIAG_COL"), lambda i, n: range(i + 1)),
}


def _matrix(rows: list[_Row], layout: str, n: int) -> Iterator[tuple[int, int, Decimal, int]]:
    """(i, j, weight, line) for each i < j, in the same order whatever the layout."""
    if layout not in _COLUMNS:
        known = ", ".join(_COLUMNS)
        raise InputError(f"EDGE_WEIGHT_FORMAT must be one of {known}, not {quote(layout)}")
    columns, values = _COLUMNS[layout], [(x, line) for line, numbers in rows for x in numbers]
    expected = n * (len(columns(0, n)) + len(columns(n - 1, n))) // 2
    if len(values) != expected:
        given = f"EDGE_WEIGHT_SECTION has {len(values)}"
        raise InputError(f"{layout} of DIMENSION {n} needs {expected} weights, but {given}")
    cells: dict[tuple[int, int], tuple[Decimal, int]] = {}
    places = ((i, j) for i in range(n) for j in columns(i, n))
    for (i, j), (value, line) in zip(places, values, strict=True):
        known_value, _ = cells.setdefault((min(i, j), max(i, j)), (value, line))
        if known_value != value:
            cell = f"row {i + 1}, column {j + 1} is {quote(value)}, not {quote(known_value)}"
            raise InputError(f"line {line}: the matrix is not symmetric: {cell}")
    return ((i, j, *cells[i, j]) for i, j in combinations(range(n), 2))


def _degrees(coordinate: float) -> float:
    """GEO writes degrees and minutes as DDD.MM."""
    whole = math.trunc(coordinate)
    return whole + 5 * (coordinate - whole) / 3


def _geo(a: Point, b: Point) -> int:
    # The format fixes this rounded π and this radius, and published optima depend on them.
    lat_a, lon_a, lat_b, lon_b = (3.141592 * _degrees(value) / 180 for value in (*a, *b))
    q1, q2, q3 = math.cos(lon_a - lon_b), math.cos(lat_a - lat_b), math.cos(lat_a + lat_b)
    cosine = ((1 + q1) * q2 - (1 - q1) * q3) / 2
    return int(6378.388 * math.acos(max(-1.0, min(1.0, cosine))) + 1)


def _gaps(a: Point, b: Point, power: int = 1) -> list[float]:
    return [abs(x - y) ** power for x, y in zip(a, b, strict=True)]


_DISTANCES: dict[str, Callable[[Point, Point], int]] = {
    **dict.fromkeys(("EUC_2D", "EUC_3D"), lambda a, b: int(math.sqrt(sum(_gaps(a, b, 2))) + 0.5)),
    **dict.fromkeys(("MAN_2D", "MAN_3D"), lambda a, b: int(sum(_gaps(a, b)) + 0.5)),
    **dict.fromkeys(("MAX_2D", "MAX_3D"), lambda a, b: int(max(_gaps(a, b)) + 0.5)),
    "CEIL_2D": lambda a, b: math.ceil(math.sqrt(sum(_gaps(a, b, 2)))),
    "ATT": lambda a, b: math.ceil(math.sqrt(sum(_gaps(a, b, 2)) / 10)),
    "GEO": _geo,
}
