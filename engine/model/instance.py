"""A problem as the user states it, and the one place that validates it."""

from __future__ import annotations

import math
import operator
import warnings
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from typing import Any, NamedTuple

from . import limits
from .columns.edges import EdgeColumns
from .errors import Doubt, InputError, ReadingWarning, one_of, quote
from .exact import Weight, exact_number, for_json, whole_number
from .limits import check_size
from .reading import Reading

Degrees = int | Mapping[Any, int] | Sequence[int]
Point = tuple[float, float]
MERGES: dict[str, Callable[[Any, Any], Any]] = {"min": min, "max": max, "sum": operator.add}


class TwoWeights(InputError):
    """A pair is listed twice, with different weights."""


class Objective(StrEnum):
    MAX_PERFECT = "max-perfect"
    MIN_PERFECT = "min-perfect"
    MAX = "max"  # degree ≤ f
    MIN_COVER = "min-cover"  # degree ≥ f
    MAX_LARGEST = "max-largest"  # degree ≤ f, as many edges as possible, and then by weight
    MIN_LARGEST = "min-largest"

    @property
    def minimises(self) -> bool:
        return self in (Objective.MIN_PERFECT, Objective.MIN_COVER, Objective.MIN_LARGEST)

    @property
    def sign(self) -> int:
        return -1 if self.minimises else 1

    @property
    def perfect(self) -> bool:
        return self in (Objective.MAX_PERFECT, Objective.MIN_PERFECT)

    @property
    def largest(self) -> bool:
        """Whether the number of edges comes before the weight."""
        return self in (Objective.MAX_LARGEST, Objective.MIN_LARGEST)

    @property
    def at_most(self) -> bool:
        """Whether a degree may stay below f."""
        return self is Objective.MAX or self.largest

    def allows(self, degree: int, f: int) -> bool:
        return degree == f or (self.at_most if degree < f else self is Objective.MIN_COVER)


class Edge(NamedTuple):
    u: int
    v: int
    weight: Weight


class ListedEdge(NamedTuple):
    """An edge as a reader found it. `place` says where, for messages."""

    u: Hashable
    v: Hashable
    weight: object
    place: str


class _EdgesOnDemand:
    """`Instance.edges` always reads as a tuple. If columns were given, it is built at that time.

    Their grain must be the weights' least common denominator, which a proof's precision goes by.
    """

    def __get__(self, instance: Instance | None, owner: type) -> tuple[Edge, ...]:
        if instance is None:
            raise AttributeError("edges")  # which tells dataclass that the field has no default
        held = vars(instance)
        if "edges" not in held:
            columns = held["_columns"]
            held["edges"] = tuple(Edge(u, v, columns.in_units(w)) for u, v, w in columns)
        edges: tuple[Edge, ...] = held["edges"]
        return edges

    def __set__(self, instance: Instance, edges: tuple[Edge, ...] | EdgeColumns) -> None:
        vars(instance)["_columns" if isinstance(edges, EdgeColumns) else "edges"] = edges


@dataclass(frozen=True)
class Instance:
    """A simple weighted graph with a degree f(v) for each vertex. Vertices count from 0."""

    labels: tuple[Hashable, ...]
    f: tuple[int, ...]
    edges: _EdgesOnDemand = _EdgesOnDemand()
    objective: Objective = Objective.MAX_PERFECT
    name: str = ""
    positions: tuple[Point | None, ...] = ()  # one for each vertex, or empty; y points up
    notes: tuple[str, ...] = field(default=(), compare=False)  # what the reader assumed
    read_as: str = field(default="", compare=False)  # such as "an edge list with a header"
    reading: Reading | None = field(default=None, compare=False, repr=False)  # if it was a table

    @cached_property
    def index(self) -> Mapping[Hashable, int]:
        """The number of each label."""
        return {label: v for v, label in enumerate(self.labels)}

    @cached_property
    def degrees(self) -> tuple[int, ...]:
        if isinstance(edges := held_edges(self), EdgeColumns):
            return tuple(edges.degrees(len(self.f)))
        ends = Counter(v for edge in edges for v in edge[:2])
        return tuple(ends[v] for v in range(len(self.f)))

    @cached_property
    def _weights(self) -> Mapping[frozenset[int], Weight]:
        return {frozenset((u, v)): weight for u, v, weight in self.edges}

    def weight_of(self, a: Hashable, b: Hashable) -> Weight:
        """Of the edge between two labels."""
        return self._weights[frozenset((self.index[a], self.index[b]))]

    @property
    def overdrawn(self) -> tuple[int, ...]:
        """The vertices whose f is above their degree."""
        return tuple(v for v, degree in enumerate(self.degrees) if self.f[v] > degree)

    def to_json(self) -> dict[str, Any]:
        """The instance in the project's JSON format."""
        names = [str(label) for label in self.labels]
        data: dict[str, Any] = {
            "name": self.name,
            "objective": str(self.objective),
            "f": dict(zip(names, self.f, strict=True)),
            "edges": [[names[u], names[v], for_json(weight)] for u, v, weight in self.edges],
        }
        if self.positions:
            placed = zip(names, self.positions, strict=True)
            data["positions"] = {name: list(point) for name, point in placed if point}
        return data


def held_edges(instance: Instance) -> tuple[Edge, ...] | EdgeColumns:
    """The edges as they were given, so that nothing is built."""
    columns: EdgeColumns | None = vars(instance).get("_columns")
    return instance.edges if columns is None else columns


def edge_columns(instance: Instance) -> EdgeColumns:
    edges = held_edges(instance)
    return edges if isinstance(edges, EdgeColumns) else EdgeColumns.of(edges)


def amended(instance: Instance, **changes: Any) -> Instance:
    """As `dataclasses.replace`, which would read the edges and so build them."""
    return replace(instance, **{"edges": held_edges(instance), **changes})


def build_instance(
    f: Mapping[Any, object],
    edges: Iterable[ListedEdge],
    *,
    objective: object = Objective.MAX_PERFECT,
    name: str = "",
    positions: Mapping[Any, object] | None = None,
    notes: Iterable[str] = (),
    parallel: str | None = None,
) -> Instance:
    """Validate what a reader found. Vertices are numbered in the order of `f`, and `parallel`
    names one of MERGES for a pair that is given twice.
    """
    if not f:
        raise InputError("the graph has no vertices")
    check_size(vertices=len(f))
    _check_labels(f)
    index = {label: v for v, label in enumerate(f)}
    simple, repeats = _simple_edges(edges, index, parallel)
    for label in positions or ():
        if label not in index:
            raise InputError(f"a position is given for {quote(label)}, which is not a vertex")
    how = f", by the {parallel} of the weights" if parallel else ""
    merged = [f"Merged {repeats} repeated listing(s) of an edge{how}."] if repeats else []
    return Instance(
        labels=tuple(f),
        f=tuple(_degree(value, f"f of vertex {quote(label)}") for label, value in f.items()),
        edges=simple,
        objective=one_of(Objective, objective, "the objective"),
        name=name,
        positions=tuple(point(positions.get(label), label) for label in f) if positions else (),
        notes=(*notes, *merged),
    )


def override(instance: Instance, f: Degrees | None, objective: str | None) -> Instance:
    """Apply the caller's f and objective. A mapping may name only some vertices."""
    if objective is not None:
        instance = amended(instance, objective=one_of(Objective, objective, "the objective"))
    if f is None:
        return instance
    listed = f.to_dict() if hasattr(f, "to_dict") else f.tolist() if hasattr(f, "tolist") else f
    if isinstance(listed, list | tuple | range):
        return _in_order(instance, listed)
    f = listed
    if not isinstance(f, Mapping):
        return amended(instance, f=(_degree(f, "f"),) * len(instance.f))
    index = {str(label): v for v, label in enumerate(instance.labels)}
    degrees = list(instance.f)
    for label, value in f.items():
        if str(label) not in index:
            raise InputError(f"f is given for {quote(label)}, which is not a vertex")
        degrees[index[str(label)]] = _degree(value, f"f of vertex {quote(label)}")
    return amended(instance, f=tuple(degrees))


def warned(instance: Instance) -> Instance:
    """For the public functions: their caller may never look at the notes."""
    for note in instance.notes:
        if isinstance(note, Doubt):
            warnings.warn(str(note), ReadingWarning, stacklevel=3)
    return instance


def _in_order(instance: Instance, f: Sequence[int]) -> Instance:
    """Vertices that are numbered from 0 or 1 go by their numbers, and others as they are listed."""
    names, n = [*map(str, instance.labels)], len(instance.labels)
    if len(f) != n:
        raise InputError(f"f lists {len(f):,} degrees, but the graph has {n:,} vertices")
    numberings = ([*map(str, range(first, first + n))] for first in (0, 1))
    order = next((its for its in numberings if {*its} == {*names}), names)
    shown = ", ".join(map(quote, order[:3])) + " and so on" * (n > 3)
    note = f"The degrees are given to the vertices in the order {shown}."
    notes = (*instance.notes, note if order == names else Doubt(note))
    return override(amended(instance, notes=notes), dict(zip(order, f, strict=True)), None)


def _check_labels(labels: Iterable[Hashable]) -> None:
    """Files and pages hold labels as text, so 1 and "1" cannot both be vertices."""
    seen: set[str] = set()
    for name in map(str, labels):
        if name.encode(errors="replace").decode() != name:
            raise InputError(f"the label {quote(name)} holds half of a Unicode character")
        if name in seen:
            raise InputError(f"two vertices are both written {quote(name)}")
        seen.add(name)


def _simple_edges(
    listed: Iterable[ListedEdge], index: Mapping[Hashable, int], parallel: str | None
) -> tuple[tuple[Edge, ...], int]:
    """The distinct edges in order of first listing, and how many listings were repeats."""
    first: dict[tuple[int, int], tuple[Edge, str]] = {}
    repeats = 0
    for a, b, raw, place in listed:
        u, v = index.get(a), index.get(b)
        if u is None or v is None:
            raise InputError(f"{place}: {quote(a if u is None else b)} is not a vertex")
        if u == v:
            raise InputError(f"{place}: a loop at {quote(a)}; an edge needs two different ends")
        edge = Edge(u, v, exact_number(raw, f"{place}: the weight"))
        pair = (u, v) if u < v else (v, u)
        known, known_place = first.setdefault(pair, (edge, place))
        if known is edge:
            if len(first) > limits.EDGES:
                check_size(edges=len(first), place=f"{place}: the graph")
            continue
        repeats += 1
        if parallel:
            merged = exact_number(MERGES[parallel](known.weight, edge.weight), f"{place}: the sum")
            first[pair] = known._replace(weight=merged), known_place
        elif known.weight != edge.weight:
            raise TwoWeights(
                f"{place}: {quote(a)}–{quote(b)} has weight {edge.weight} here "
                f"but {known.weight} at {known_place}; choose with --parallel min, max or sum"
            )
    return tuple(edge for edge, _ in first.values()), repeats


def _degree(value: object, what: str) -> int:
    degree = whole_number(value, what)
    if degree < 0:
        raise InputError(f"{what} must not be negative, but is {degree}")
    return degree


def point(value: Any, label: Hashable) -> Point | None:
    if value is None:
        return None
    try:
        x, y = (float(part) for part in value)
    except (TypeError, ValueError, OverflowError):
        x = y = math.nan
    if isinstance(value, str | Mapping) or not (math.isfinite(x) and math.isfinite(y)):
        raise InputError(f"the position of {quote(label)} must be two numbers, [x, y]")
    return x, y
