"""Points, read as the complete graph on them."""

import math
from collections.abc import Sequence
from decimal import Decimal
from itertools import combinations, starmap

from ..model.columns.choice import column, takes_numpy
from ..model.columns.edges import EdgeColumns
from ..model.errors import InputError, quote
from ..model.limits import check_size
from ..model.reading import Role
from .attributes import AXES, MAXIMISING, Graph, fold
from .dense import all_pairs
from .layout import Layout
from .numerals import Numerals
from .rows import Table

DECIMALS = 6  # of a distance


def read_points(table: Table, layout: Layout) -> Graph:
    rows, header = layout.body(table), [*map(fold, layout.header(table))]
    check_size(edges=math.comb(len(rows), 2), place=f"the complete graph on {len(rows):,} points")
    columns = layout.columns_with(Role.X, Role.Y, Role.Z)
    named = [header[k] for k in columns] if header else []
    on_earth = (*named[:2],) in AXES[1:]
    axes = dict(zip(named if on_earth else "xyz", columns, strict=False))
    numerals = Numerals([row.cell(k) for row in rows for k in columns], table.separator)
    graph = Graph(only_weights="a list of points", notes=numerals.notes)
    names, points = layout.columns_with(Role.NAMES), dict[str, list[float]]()
    for number, row in enumerate(rows, table.first):
        label, place = " ".join(map(row.cell, names)).strip() or str(number), f"line {row.line}"
        points[label] = [
            _coordinate(numerals.read(row.cell(k), place), axis, place) for axis, k in axes.items()
        ]
        if len(row.cells) > len(layout.columns):
            raise InputError(f"{place} has {len(row.cells)} columns, not {len(layout.columns)}")
        degree = {"f": row.cell(layout.columns.index(Role.F))} if Role.F in layout.columns else {}
        graph.add_vertex(label, {"pos": points[label][:2], **degree}, place)
    graph.columns = _distances([*points.values()], on_earth)
    how = "in km over the Earth's surface" if on_earth else "in a straight line"
    graph.notes += [f"Each weight is the distance {how}, to {DECIMALS} decimals.", MAXIMISING]
    return graph


def _coordinate(value: object, axis: str, place: str) -> float:
    most = 10**9 if axis in "xyz" else 90 if axis.startswith("lat") else 360
    if not isinstance(value, int | Decimal) or not -most <= value <= most:
        wanted = f"a number from -{most:,} to {most:,}"
        raise InputError(f"{place}: {axis} must be {wanted}, not {quote(str(value))}")
    return float(value)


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
