"""From a graph with named attributes to an Instance: which is the weight, f, a label, a place."""

import re
from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product
from typing import Any, NamedTuple

from ..model import limits
from ..model.columns.edges import EdgeColumns
from ..model.errors import Doubt, InputError, quote
from ..model.instance import MERGES, Instance, ListedEdge, amended, build_instance, point
from .numerals import Numerals, as_float, is_amount
from .text import printable

TABLES = ("edges", "counted-edges", "matrix", "costs", "points")
NAMED = ("json", "graphml", "gexf", "gml", "dot", "pajek", "mtx", "dimacs", "tsplib", "xlsx")
NO_F = "The graph gives no f, so f = 1 is assumed at every vertex."
SOME_F = "Some vertices have no f, so f = 1 is assumed for them."
MAXIMISING = "No objective is given, so the greatest total is sought; min-perfect seeks the least."
DIRECTED = "The graph is directed; it is read as undirected."

WEIGHT_NAMES = ("weight", "value")
_MEASURES = re.compile(r"(weight|value|cost|score|dist|length|price|rating|capacity|km\b|w$).*")
_TOTALS = re.compile(r"\W*((grand|sub|row|col|column|overall)[ _-]?)?totals?\W*")
_LABEL_NAMES = ("label", "name")
AXES = (("x", "y"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"), ("longitude", "latitude"))
VERTEX_NAMES = {"f", "pos", *_LABEL_NAMES, *(axis for pair in AXES for axis in pair)}
_BOOKKEEPING = re.compile(r"id|key|index|unnamed: 0|networkx_key|")  # never meant as a weight
_TIMES = re.compile(r"year|date|stamp|^(start|end)")  # nor these, unless the user says so

# A file may list each edge in both directions, with a few lines to spare.
MOST_LISTINGS = 2 * limits.EDGES + 100

Attributes = Mapping[Any, Any]


@dataclass(frozen=True)
class Choices:
    """What a user may say about how to read a graph."""

    weight: str | None = None  # the column or attribute
    format: str | None = None
    zero_is_edge: bool = False
    unweighted: bool = False
    parallel: str | None = None  # what to make of a pair that is given twice
    sheet: str | None = None  # of a workbook
    # Of a table's layout. None leaves each to detection.
    header: bool | None = None
    row_names: bool | None = None
    ends: tuple[str, ...] | None = None  # two columns, or one whose cells hold both ends
    f_from: str | None = None  # what gives f in a matrix or in costs: a column, a row, or both
    skip: tuple[int, ...] | None = None  # lines that are no part of the table

    def __post_init__(self) -> None:
        # They may be given as on the command line.
        for name in ("header", "row_names"):
            object.__setattr__(self, name, _yes_or_no(getattr(self, name), name.replace("_", "-")))
        object.__setattr__(self, "ends", _column_references(self.ends))
        object.__setattr__(self, "skip", _line_numbers(self.skip))
        if self.ends and self.format in ("matrix", "points"):
            raise InputError(
                f"--ends is for a list of edges or costs, not for --format {self.format}"
            )
        for name, known in (("format", TABLES + NAMED), ("parallel", tuple(MERGES))):
            if (given := getattr(self, name)) not in (None, *known):
                raise InputError(f"--{name} must be one of {', '.join(known)}, not {quote(given)}")
        if self.unweighted and self.weight is not None:
            raise InputError("--unweighted and --weight contradict each other")

    @property
    def layout_flags(self) -> list[str]:
        """Of those given that only a table has a use for."""
        names = ("header", "row_names", "ends", "f_from", "skip")
        return [f"--{name.replace('_', '-')}" for name in names if getattr(self, name) is not None]


def _yes_or_no(given: object, flag: str) -> bool | None:
    if given is None or isinstance(given, bool):
        return given
    if fold(given) not in ("yes", "no"):
        raise InputError(f"--{flag} must be yes or no, not {quote(given)}")
    return fold(given) == "yes"


def _column_references(given: Any) -> tuple[str, ...] | None:
    if given is None:
        return None
    listed = given.split(",") if isinstance(given, str) else given
    parts = [str(part).strip() for part in listed] if isinstance(listed, Iterable) else []
    if len(parts) not in (1, 2) or not all(parts):
        raise InputError(f"--ends must name two columns, like from,to or 1,2, not {quote(given)}")
    return (*parts,)


def _line_numbers(given: Any) -> tuple[int, ...] | None:
    if given is None:
        return None
    listed = given.split(",") if isinstance(given, str) else given
    parts = [str(part).strip() for part in (listed if isinstance(listed, Iterable) else [listed])]
    if not all(re.fullmatch("[1-9][0-9]{0,8}", part) for part in parts):
        raise InputError(f"--skip must list lines by number, like 7 or 7,9, not {quote(given)}")
    return (*sorted({*map(int, parts)}),) or None


class Link(NamedTuple):
    u: Hashable
    v: Hashable
    data: Attributes
    place: str


@dataclass
class Graph:
    """What a reader found, before any attribute has a meaning."""

    vertices: dict[Hashable, Attributes] = field(default_factory=dict)  # names in lower case
    links: list[Link] = field(default_factory=list)
    columns: EdgeColumns | None = None  # in place of links: valid edges, by vertex number
    link_defaults: dict[str, object] = field(default_factory=dict)
    name: str = ""
    directed: bool = False
    notes: list[str] = field(default_factory=list)
    own_labels: bool = False  # whether the keys are the labels, whatever the attributes say
    only_weights: str = ""  # what it is, if an edge has one number and nothing else
    separator: str = ""  # of the table that it came from, which bears on what 1.234 means

    def add_vertex(self, key: Hashable, data: Attributes, place: str) -> None:
        if key in self.vertices:
            raise InputError(f"{place}: the vertex {quote(key)} is listed twice")
        if self.only_weights and names_totals(key):
            raise InputError(f"{place}: {quote(key)} would be a vertex; remove or rename it")
        self.vertices[key] = fold_keys(data)
        limits.check_size(vertices=len(self.vertices), place=f"{place}: the graph")

    def add_link(self, u: Hashable, v: Hashable, data: Attributes, place: str) -> None:
        self.links.append(Link(u, v, data, place))
        check_listings(len(self.links), place)

    def add_link_and_ends(self, u: Hashable, v: Hashable, data: Attributes, place: str) -> None:
        for end in (u, v):
            if end not in self.vertices:
                self.add_vertex(end, {}, place)
        self.add_link(u, v, data, place)


def check_listings(count: int, place: str) -> None:
    if count > MOST_LISTINGS:
        raise InputError(f"{place}: too many edges; the limit is {limits.EDGES:,}")


def fold(name: object) -> str:
    return str(name).strip().lower()


def fold_keys(data: Attributes) -> dict[str, Any]:
    """Keys in lower case. Given both "f" and "F", the one in lower case counts."""
    folded = {fold(key): value for key, value in data.items()}
    return folded | {key: data[key] for key in folded if key in data}


def names_a_weight(name: str, chosen: str | None = None) -> bool:
    return bool(_MEASURES.fullmatch(fold(name))) or fold(name) == fold(chosen or "weight")


def names_totals(name: object) -> bool:
    return bool(_TOTALS.fullmatch(fold(name)[:60]))


def refuse_weight_name(weight: str | None, kind: str) -> None:
    """`kind` names a format in which an edge has one number and nothing else."""
    if kind and weight is not None and fold(weight) != "weight":
        raise InputError(f"no edge has the attribute {quote(weight)}; {kind} has only 'weight'")


def to_instance(graph: Graph, choices: Choices, title: str) -> Instance:
    notes = graph.notes + [DIRECTED] * graph.directed
    labels = _labels(graph, notes)
    edges = []
    for (u, v, _, place), value in zip(graph.links, _weights(graph, choices, notes), strict=True):
        for end in (u, v):
            if end not in labels:
                raise InputError(f"{place}: {quote(end)} is not a vertex")
        edges.append(ListedEdge(labels[u], labels[v], value, place))
    vertices = {labels[key]: data for key, data in graph.vertices.items()}
    f, positions = _degrees(vertices, notes), _positions(vertices, notes)
    instance = build_instance(f, edges, positions=positions, notes=notes, parallel=choices.parallel)
    if (columns := graph.columns) is not None:
        if choices.unweighted:
            columns = columns.unweighted()
        instance = amended(instance, edges=columns)
    return amended(instance, name=printable(graph.name), read_as=title)


def _labels(graph: Graph, notes: list[str]) -> Mapping[Hashable, Hashable]:
    """Human labels if they tell all the vertices apart, and otherwise the ids."""
    offered = False
    for name in () if graph.own_labels else _LABEL_NAMES:
        given = ((key, data.get(name)) for key, data in graph.vertices.items())
        labels = {key: str(x) for key, x in given if isinstance(x, str | int) and str(x).strip()}
        if len(set(labels.values())) == len(graph.vertices):
            return labels
        offered |= bool(labels)
    if offered:
        notes.append("Some labels are missing or repeated, so the vertices go by their ids.")
    return {key: key for key in graph.vertices}


def _weights(graph: Graph, choices: Choices, notes: list[str]) -> list[object]:
    refuse_weight_name(choices.weight, graph.only_weights)
    if choices.unweighted or not graph.links or (key := _weight_key(graph, choices, notes)) is None:
        return [1] * len(graph.links)
    column = [link.data.get(key, graph.link_defaults.get(key)) for link in graph.links]
    numerals = Numerals(column, graph.separator)
    notes += numerals.notes
    for link, value in zip(graph.links, column, strict=True):
        if _is_blank(value):
            raise InputError(f"{link.place} has no {quote(key)}; every edge needs a weight")
    return [numerals.read(x, link.place) for link, x in zip(graph.links, column, strict=True)]


def _weight_key(graph: Graph, choices: Choices, notes: list[str]) -> Any:
    numeric: dict[Any, bool] = {}
    for data in (graph.link_defaults, *(link.data for link in graph.links)):
        for name, value in data.items():
            numeric[name] = numeric.get(name) or holds_weights(name, [value])
    (key,), said, _ = weight_candidates(numeric, choices.weight, lone=False)
    notes += said
    return key


def holds_weights(name: Any, values: Iterable[object]) -> bool:
    """Whether an attribute could be the weight. 4o under Cost is a weight that went wrong."""
    texts = (str(value)[:999] for value in values)
    return any(is_amount(x) or (names_a_weight(name) and re.search(r"\d", x)) for x in texts)


def weight_candidates(
    numeric: Mapping[Any, bool], wanted: str | None, *, lone: bool
) -> tuple[list[Any], tuple[str, ...], str]:
    """The attributes that could be meant, where None is no attribute; notes; and why there are
    several, if there are. `lone` lets a column of numbers be the weight whatever its name.
    """
    spelling = fold_keys({name: name for name in numeric})
    if wanted is not None:
        if wanted not in numeric and fold(wanted) not in spelling:
            has = listing([*numeric], ", ") or "none"
            raise InputError(f"no edge has the attribute {quote(wanted)}; the edges have {has}")
        return [wanted if wanted in numeric else spelling[fold(wanted)]], (), ""
    key = next((spelling[name] for name in WEIGHT_NAMES if name in spelling), None)
    others = [n for n in numeric if numeric[n] and n != key and not _BOOKKEEPING.fullmatch(fold(n))]
    instead = (f"The weight could be set to {listing(others, ' or ')} instead.",) * bool(others)
    if key is not None:
        taken = (f"The weights are taken from {quote(key)}.", *instead)
        return [key], taken if others or fold(key) != "weight" else (), ""
    likely = [name for name in others if lone and not _TIMES.search(fold(name))]
    if likely[1:]:
        advice = "choose one with --weight, or none with --unweighted"
        return (
            likely[:10],
            (),
            f"the weight could be the column {listing(likely, ' or ')}; {advice}",
        )
    if likely:
        note = f"The weights are taken from {quote(likely[0])}; --unweighted makes them all 1."
        return likely, (note,), ""
    note = "No edge attribute is named weight or value, so every weight is 1."
    return [None], (Doubt(f"{note} {instead[0]}") if others else note,), ""


def listing(names: list[Any], joint: str) -> str:
    return joint.join(map(quote, names[:10])) + f" (and {len(names) - 10} more)" * (len(names) > 10)


def _is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def _degrees(vertices: Mapping[Hashable, Attributes], notes: list[str]) -> dict[Hashable, object]:
    given = {label: data["f"] for label, data in vertices.items() if not _is_blank(data.get("f"))}
    if len(given) < len(vertices):
        notes.append(SOME_F if given else NO_F)
    numerals, f = Numerals(given.values()), dict.fromkeys(vertices, 1)
    return f | {v: numerals.read(value, f"f of vertex {quote(v)}") for v, value in given.items()}


def _positions(vertices: Mapping[Hashable, Attributes], notes: list[str]) -> dict[Hashable, Any]:
    """Positions only help the drawing, so a bad one does not stop the reading."""
    given = {v: pair for v, data in vertices.items() if (pair := _coordinates(data)) is not None}
    positions = {}
    for label, pair in given.items():
        with suppress(TypeError, InputError):
            positions[label] = point([as_float(str(x)) for x in pair], label)
    if unusable := [label for label in given if label not in positions]:
        notes.append(f"Positions that are not two numbers are ignored, as at {quote(unusable[0])}.")
    return positions


def _coordinates(data: Attributes) -> Any:
    pos = data.get("pos")
    for holder, (x, y) in product((data, pos, data.get("graphics")) if data else (), AXES):
        if isinstance(holder, dict) and x in holder and y in holder:
            return holder[x], holder[y]
    return pos.strip("()[]! ").replace(",", " ").split() if isinstance(pos, str) else pos
