"""The one place that decides what a file is. The other modules only parse.

A format with a mark of its own is known by that. A table is read in the one way that fits its
shape; if several fit and nothing tells them apart, it is refused.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ..model.errors import AmbiguousInput, InputError, quote
from ..model.instance import Instance, amended
from ..model.reading import Reading
from .attributes import TABLES, Choices, Graph, fold_keys, to_instance
from .dimacs import read_dimacs
from .dot import read_dot
from .foreign import refuse_foreign_binary, refuse_foreign_text
from .gexf import read_gexf
from .gml import read_gml
from .graphml import read_graphml
from .json_graphs import check_lists, read_instance_json, read_node_link
from .market import read_market
from .neighbours import lists_neighbours, read_neighbours
from .networkx_list import OPENING, read_networkx_list
from .pajek import read_pajek
from .rows import Table
from .table import split_table
from .tables import read_table, refuse_layout_options
from .text import decode_noting, lines, looks_like_json, parse_json, without_comments
from .tsplib import read_tsplib
from .workbook import is_workbook, read_sheet, refuse_sheet, sheet_names

TRACE_FORMAT = "ffactor-trace"
TRACE_VERSION = 1


def _mark(pattern: str) -> Callable[[str], object]:
    return re.compile(pattern, re.IGNORECASE | re.MULTILINE).search


def _is_json(text: str) -> bool:
    """Lists of lists and sets of pairs are tables, in JSON or in Python's notation."""
    return looks_like_json(text) and not re.match(r"\s*+(\[\s*+[\[(]\s*+[^\s\[\]]|\{\s*+\()", text)


def _is_dimacs(text: str) -> bool:
    """Without its p line, `e 1 2` must still not pass for an edge from e to 1 of weight 2."""
    rows = [line for _, line in islice(lines(text), 200) if line.split(None, 1)[0] != "c"]
    bare = len(rows) > 1 and all(re.match(r"e\s+[0-9]+\s+[0-9]+(\s|$)", row) for row in rows[1:])
    problem = _mark(r"^[ \t]*+p[ \t]++(edges?|col|sp|mat|asn|cnf)[ \t]++\S++[ \t]++\S")
    return (bare and rows[0].startswith(("p ", "e "))) or bool(problem(text))


class _Format(NamedTuple):
    name: str  # for --format
    title: str
    marked: Callable[[str], object]  # of the text without its comment lines
    parse: Callable[[str], Graph] | None  # None for the two that need the user's choices
    suffixes: str = ""


_GML = r'\A(?:\s++|#[^\n]*+|(?!graph\b)\w++[ \t]++(?:"[^"]*+"|[0-9.]++)){0,200}graph\s*+\['
_DOT = (
    r"\A\s*+((/\*(?s:.*?)\*/|//.*+|#.*+)\s*+)*+(strict\s++)?(di)?graph\b"
    r'(\s*+"[^"\n]*+"|[^\n{,;]{0,100})\s*+\{'
)
_TSPLIB = r"^[ \t]*+((DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*+:|(NODE_COORD|EDGE_WEIGHT)_SECTION)"
_DICTS = rf"\A\s*+(.*+\n\s*+){{0,2}}?(?=.*?{OPENING.pattern})(?=.*\}}[ \t]*+$)"
_XML = r"\A\s*<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|html)[\s>/])"  # a label may be <b>
_FORMATS = (
    _Format("json", "JSON", _is_json, None, ".json"),
    _Format("gexf", "GEXF", _mark(r"\A\s*+(<[?!][^>]*+>\s*+)*+<gexf"), read_gexf, ".gexf"),
    _Format("graphml", "GraphML", _mark(_XML), read_graphml, ".graphml .xml"),
    _Format("gml", "GML", _mark(_GML), read_gml, ".gml"),
    _Format("dot", "Graphviz DOT", _mark(_DOT), read_dot, ".dot .gv"),
    _Format("pajek", "Pajek", _mark(r"^[ \t]*+\*vertices\s+\d"), read_pajek, ".net"),
    _Format("mtx", "Matrix Market", _mark(r"\A\s*%%MatrixMarket"), None, ".mtx"),
    _Format("dimacs", "DIMACS", _is_dimacs, read_dimacs, ".col .clq .dimacs .gr"),
    _Format("tsplib", "TSPLIB", _mark(_TSPLIB), read_tsplib, ".tsp"),
    _Format("edges", "a networkx edge list", _mark(_DICTS), read_networkx_list),
)


def read_any(data: bytes | str, suffix: str, choices: Choices) -> Instance:
    refuse_foreign_binary(data)
    if isinstance(data, bytes) and (is_workbook(data) or choices.format == "xlsx"):
        return _read_workbook(data, choices)
    refuse_sheet(choices.sheet)
    text, notes = decode_noting(data)
    instance = _read_text(text, suffix, choices)
    return amended(instance, notes=(*notes, *instance.notes))


def _read_workbook(data: bytes, choices: Choices) -> Instance:
    sheets = (*sheet_names(data),)
    try:
        table = read_sheet(data, choices.sheet, lambda table: read_table(table, choices))
    except InputError as error:
        error.reading = Reading({}, [], [], (0, 0), sheets)  # so that Open… can offer the others
        raise
    return read_table(table._replace(sheets=sheets), choices)


def _read_text(text: str, suffix: str, choices: Choices) -> Instance:
    content, wanted = without_comments(text), choices.format
    if not content.strip():
        raise InputError("the file is empty" + " but for comments" * bool(text.strip()))
    for known in _FORMATS:
        # A shape of table may be asked of the two formats that have one.
        open_to = wanted is None or (wanted in TABLES and known.name in ("mtx", wanted))
        open_to |= (wanted, known.name) == ("costs", "json")  # a dict of dicts
        if known.marked(content) if open_to else known.name == wanted:
            return _parse(known, text, choices)
    if wanted == "xlsx":
        raise InputError("this is text, not an xlsx workbook")
    if not wanted:
        refuse_foreign_text(text, suffix)
    try:
        table = split_table(text)
        listing = table.listing or suffix in (".edges", ".edgelist")
        return read_table(table._replace(listing=listing), choices)
    except InputError as error:
        # Not a table either. The reader that the name suggests can best say what is wrong.
        for known in () if wanted or isinstance(error, AmbiguousInput) else _FORMATS:
            if suffix and suffix in known.suffixes.split():
                return _parse(known, text, choices)
        raise


def _parse(known: _Format, text: str, choices: Choices) -> Instance:
    refuse_layout_options(choices, known.title)
    if known.name == "json":
        check_lists(text)
        data = parse_json(without_comments(text))
        if choices.format == "costs" and not lists_neighbours(data):
            raise InputError('--format costs needs a table, or JSON like {"Ann": {"cook": 3}}')
        return read_json(data, choices)
    found = known.parse(text) if known.parse else read_market(text, choices)
    if isinstance(found, Table):  # of numbers alone, whatever its first row looks like
        return read_table(found, replace(choices, header=False, row_names=False))
    return to_instance(found, choices, known.title)


def read_json(data: object, choices: Choices) -> Instance:
    """Instance JSON, node-link JSON, a dict of dicts, or the instance of a saved trace."""
    if isinstance(data, Mapping) and lists_neighbours(data):
        return to_instance(read_neighbours(data, choices), choices, "each vertex's neighbours")
    if isinstance(data, list) and data and isinstance(data[0], Mapping):
        data = {"edges": data}
    keys = fold_keys(data) if isinstance(data, Mapping) else {}
    if keys.get("format") == TRACE_FORMAT:
        if (version := keys.get("version")) != TRACE_VERSION:
            ours = f"this ffactor reads version {TRACE_VERSION}"
            raise InputError(f"the trace has version {quote(version)}, and {ours}")
        if not isinstance(keys.get("instance"), Mapping):
            raise InputError('the trace has no "instance"')
        return replace(read_instance_json(keys["instance"], choices), read_as="a saved trace")
    edges = keys.get("edges")
    objects = isinstance(edges, list) and bool(edges) and isinstance(edges[0], Mapping)
    if "f" not in keys and ("nodes" in keys or "links" in keys or objects):
        return to_instance(read_node_link(keys), choices, "node-link JSON")
    return read_instance_json(data, choices)
