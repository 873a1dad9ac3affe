"""Points, read as the complete graph on them."""

import math
from collections.abc import Sequence
from decimal import Decimal
from itertools import combinations, starmap

from ..columns.choice import column, takes_numpy
from ..columns.edges import EdgeColumns
from ..errors import InputError, quote
from ..limits import check_size
from .attributes import AXES, MAXIMISING, Graph
from .dense import all_pairs
from .numerals import Numerals, is_numeral
from .rows import Table

DECIMALS = 6  # of a distance


def read_points(table: Table, start: int, names: list[str]) -> Graph:
    """`names` are those of the columns, in lower case, and the points begin at row `start`."""
    rows = table.rows[start:]
    check_size(edges=math.comb(len(rows), 2), place=f"the complete graph on {len(rows):,} points")
    axes = [*next(pair for pair in AXES if {*pair} <= {*names}), *["z"] * ("z" in names)]
    on_earth = axes[0] != "x"
    others = [k for k, name in enumerate(names) if name not in (*axes, "f")]
    # A column of names says more than one of numbers. Either must tell the points apart.
    others.sort(key=lambda k: is_numeral(rows[0].cell(k)))
    ids = [k for k in others if len({row.cell(k) for row in rows} - {""}) == len(rows)]
    numerals = Numerals([r.cell(names.index(x)) for r in rows for x in axes], table.separator)
    title = start - (start > 0 and len(table.rows[start - 1].cells) >= len(axes))
    graph = Graph(only_weights="a list of points", notes=table.notes_from(title) + numerals.notes)
    points: dict[str, list[float]] = {}
    for number, row in enumerate(rows, table.first):
        label, place = row.cell(ids[0]) if ids else str(number), f"line {row.line}"
        values = [numerals.read(row.cell(names.index(axis)), place) for axis in axes]
        for axis, value in zip(axes, values, strict=True):
            most = (90 if axis.startswith("lat") else 360) if on_earth and axis != "z" else 10**9
            if not isinstance(value, int | Decimal) or not -most <= value <= most:
                wanted = f"a number from -{most:,} to {most:,}"
                raise InputError(f"{place}: {axis} must be {wanted}, not {quote(str(value))}")
        if len(row.cells) > len(names):
            raise InputError(f"{place} has {len(row.cells)} columns, not {len(names)}")
        points[label] = [float(str(value)) for value in values]
        degree = {"f": row.cell(names.index("f"))} if "f" in names else {}
        graph.add_vertex(label, {"pos": points[label][:2], **degree}, place)
    graph.columns = _distances([*points.values()], on_earth)
    how = "in km over the Earth's surface" if on_earth else "in a straight line"
    graph.notes += [f"Each weight is the distance {how}, to {DECIMALS} decimals.", MAXIMISING]
    return graph


def _distances(points: list[list[float]], on_earth: bool) -> EdgeColumns:
    n, distance = len(points), _great_circle if on_earth else math.dist

    def in_grains(a: Sequence[float], b: Sequence[float]) -> int:
        return int(f"{distance(a, b):.{DECIMALS}f}".replace(".", ""))

    if on_earth or not takes_numpy(math.comb(n, 2)):
        grains = column([*starmap(in_grains, combinations(points, 2))])
    else:
        from .arrays import straight_distances

        grains = straight_distances(points, 10**DECIMALS, in_grains)
    return EdgeColumns(*all_pairs(n), grains, 10**DECIMALS).in_lowest_terms()


def _great_circle(a: Sequence[float], b: Sequence[float]) -> float:
    lon_a, lat_a, lon_b, lat_b = map(math.radians, (*a[:2], *b[:2]))
    across = math.cos(lat_a) * math.cos(lat_b) * math.sin((lon_a - lon_b) / 2) ** 2
    half = math.asin(min(1, math.sqrt(math.sin((lat_a - lat_b) / 2) ** 2 + across)))
    return 2 * half * 6371.0088  # the Earth's mean radius in km
