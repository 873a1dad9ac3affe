"""Graphs in memory. Each kind is known by what it can do, so that no package need be imported."""

import math
import re
from collections.abc import Hashable, Iterable, Mapping, Sized
from dataclasses import replace
from numbers import Real
from typing import Any

from ..model.errors import InputError, quote
from ..model.limits import check_size
from .attributes import Choices, Graph, fold_keys
from .rows import Table, table_of


def from_networkx(source: Any) -> Graph:
    """Its own nodes as labels let the answer be used with the graph."""
    check_size(vertices=len(source))
    graph = Graph(name=str(source.name), directed=source.is_directed(), own_labels=True)
    # Its readers of GraphML and GEXF leave a file's defaults here, and do not apply them.
    defaults = fold_keys(_defaults(source, "node_default"))
    graph.link_defaults = _defaults(source, "edge_default")
    for v, data in source.nodes(data=True):
        graph.add_vertex(v, defaults | fold_keys(data), "the graph")
    for u, v, data in source.edges(data=True):
        graph.add_link(u, v, data, f"edge {quote(u)}–{quote(v)}")
    return graph


def _defaults(source: Any, name: str) -> dict[str, object]:
    given = source.graph.get(name)
    return dict(given) if isinstance(given, Mapping) else {}


def from_igraph(source: Any) -> Graph:
    check_size(vertices=source.vcount())
    graph = Graph(directed=source.is_directed())
    for vertex in source.vs:
        # igraph has None for an attribute that a vertex lacks, or NaN if it came from a file.
        given = vertex.attributes().items()
        data = {name: x for name, x in given if not (isinstance(x, float) and math.isnan(x))}
        graph.add_vertex(vertex.index, data, "the graph")
    for edge in source.es:
        graph.add_link(edge.source, edge.target, edge.attributes(), f"edge {edge.index}")
    return graph


def from_pairs(source: Iterable[Any]) -> Graph:
    graph = Graph(own_labels=True)
    for number, edge in enumerate(source, 1):
        shaped = isinstance(edge, tuple | list) and len(edge) in (2, 3)
        if not shaped or not all(isinstance(end, Hashable) for end in edge[:2]):
            raise InputError(f"edge {number} must be (u, v) or (u, v, weight), not {quote(edge)}")
        data = [rest if isinstance(rest, Mapping) else {"weight": rest} for rest in edge[2:]]
        graph.add_link_and_ends(edge[0], edge[1], data[0] if data else {}, f"edge {number}")
    return graph


def is_table(source: Any, choices: Choices) -> bool:
    """Tuples are edges. Lists of numbers could be any table."""
    if not isinstance(source, list | tuple) or not source:
        return hasattr(source, "ndim")
    numeric = (isinstance(row, list) and all(isinstance(x, Real) for x in row) for row in source)
    laid_out = bool(choices.layout_flags)
    named = laid_out or choices.format not in (None, "edges")
    return (named and all(isinstance(row, Sized) for row in source)) or all(numeric)


def without_labels(source: Any, choices: Choices) -> Choices:
    """An array of numbers has no header and no names, unless the caller says that it has."""
    if getattr(getattr(source, "dtype", None), "kind", "O") not in "biuf":
        return choices
    return replace(choices, header=bool(choices.header), row_names=bool(choices.row_names))


def label(meant: Mapping[str, Hashable], text: Any) -> Hashable:
    """The object that a table's label stands for. A whole number is an int."""
    whole = re.fullmatch(r"(-?[0-9]{1,18})(\.0)?", text)
    return meant.get(text, int(whole[1]) if whole else text)


def _frame_rows(frame: Any) -> list[tuple[object, ...]]:
    """As `to_csv` writes them: the index comes first, and what is missing is left empty."""
    levels = ["" if name is None else name for name in frame.index.names]
    if len(levels) == 2 and not any(levels):  # as `stack` gives it
        levels = ["source", "target"]
    flat = frame.astype(object).where(frame.notna(), None).itertuples(name=None)
    rows = ((*index, *cells) if levels[1:] else (index, *cells) for index, *cells in flat)
    return [(*levels, *frame.columns), *rows]


def as_table(source: Any) -> tuple[Table, dict[str, Hashable]]:
    """A DataFrame, an array or a list of lists, and the object that each cell's text stands for."""
    if hasattr(source, "itertuples"):
        rows = _frame_rows(source)
    elif getattr(source, "ndim", 2) != 2:
        raise InputError(f"an array must have 2 dimensions, not {source.ndim}")
    else:
        rows = source.A if hasattr(source, "A") else source
    table = table_of(rows, f", in a {type(source).__name__}")._replace(first=0)
    table = table._replace(indexed=hasattr(source, "itertuples"))
    if not table.rows:
        raise InputError("the table is empty")
    named = (cell for k, row in enumerate(rows) for cell in (row[:4] if k else row))
    plain = (cell.item() if hasattr(cell, "item") else cell for cell in named)
    return table, {str(cell): cell for cell in plain if isinstance(cell, str | tuple)}
