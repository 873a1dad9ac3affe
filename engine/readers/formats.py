"""Recognising a format by its content."""

import re
from collections.abc import Callable, Mapping

from ..errors import InputError, quote
from ..instance import Instance
from .attributes import refuse_weight_name
from .dimacs import looks_like_dimacs, read_dimacs
from .edge_list import read_edge_list
from .gml import looks_like_gml, read_gml
from .graphml import looks_like_xml, read_graphml
from .instance_json import read_instance_json
from .matrix import find_matrix, read_matrix
from .networkx_list import looks_like_networkx_list, read_networkx_list
from .node_link import looks_like_node_link, read_node_link
from .table import split_table
from .text import looks_like_json, parse_json, without_comments
from .tsplib import looks_like_tsplib, read_tsplib

TRACE_FORMAT = "ffactor-trace"
TRACE_VERSION = 1

_Reader = Callable[[str, str | None], Instance]

# Formats that could pass for a whitespace-separated table.
_FOREIGN = {
    "Graphviz DOT": re.compile(r"\s*(strict\s+)?(di)?graph\b[^\n{,;]{0,100}\n?\{", re.IGNORECASE),
    "Pajek": re.compile(r"\s*\*(vertices|network)\b", re.IGNORECASE),
}


def read_any(text: str, suffix: str, weight: str | None) -> Instance:
    content = without_comments(text)
    if not content.strip():
        raise InputError("the file is empty" + " but for comments" * bool(text.strip()))
    for looks_right, reader, _ in _FORMATS:
        if looks_right(content):
            return reader(text, weight)
    for name, start in _FOREIGN.items():
        if start.match(content):
            raise InputError(f"{name} cannot be read; export the graph as GraphML, GML or CSV")
    try:
        return _read_table(text, suffix, weight)
    except InputError:
        # Not a table either. The reader that the name suggests can best say what is wrong.
        for _, reader, suffixes in _FORMATS:
            if suffix in suffixes:
                return reader(text, weight)
        raise


def read_json(data: object, weight: str | None) -> Instance:
    """Instance JSON, node-link JSON, or the instance of a saved trace."""
    if isinstance(data, Mapping) and data.get("format") == TRACE_FORMAT:
        if data.get("version") != TRACE_VERSION:
            raise InputError(
                f"the trace has version {quote(data.get('version'))}, "
                f"and this ffactor reads version {TRACE_VERSION}"
            )
        data = data.get("instance")
        if not isinstance(data, Mapping):
            raise InputError('the trace has no "instance"')
    elif isinstance(data, Mapping) and looks_like_node_link(data):
        return read_node_link(data, weight)
    refuse_weight_name(weight, "instance JSON")
    return read_instance_json(data)


def _read_json_text(text: str, weight: str | None) -> Instance:
    return read_json(parse_json(without_comments(text)), weight)


def _read_table(text: str, suffix: str, weight: str | None) -> Instance:
    table = split_table(text)
    if suffix not in (".edges", ".edgelist") and (matrix := find_matrix(table, weight)):
        return read_matrix(matrix, table, weight)
    return read_edge_list(table, weight)


_FORMATS: tuple[tuple[Callable[[str], bool], _Reader, tuple[str, ...]], ...] = (
    (looks_like_json, _read_json_text, (".json",)),
    (looks_like_xml, read_graphml, (".graphml", ".xml")),
    (looks_like_gml, read_gml, (".gml",)),
    (looks_like_dimacs, read_dimacs, (".col", ".clq", ".dimacs", ".gr")),
    (looks_like_tsplib, read_tsplib, (".tsp",)),
    (looks_like_networkx_list, read_networkx_list, ()),
)
