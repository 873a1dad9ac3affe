"""The formats that a library parses, imported when needed. None checks sizes, so we do first."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from importlib import import_module
from importlib.util import find_spec
from itertools import product
from typing import Any

from .. import limits
from ..errors import Doubt, InputError, quote
from .attributes import Graph, check_listings
from .objects import from_networkx, from_sparse
from .rows import Table, table_of
from .text import safe_xml, uncommented, without_comments


@contextmanager
def _complaints(title: str) -> Iterator[None]:
    """A library meets a damaged file with an exception of any kind."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        cause = " ".join(str(error).split())[:150] or type(error).__name__
        raise InputError(f"not valid {title} ({cause})") from None


def market(text: str) -> Graph | Table:
    size = re.search(r"^\s*(\d{1,18})\s+(\d{1,18})(?:[ \t]+(\d{1,18}))?\s*$", text, re.MULTILINE)
    if not size:
        raise InputError("the line with the numbers of rows and columns is missing")
    rows, columns = int(size[1]), int(size[2])
    limits.check_size(vertices=rows + columns * (rows != columns), place="the matrix")
    check_listings(int(size[3] or rows * columns) - rows, "the line of sizes")
    if not find_spec("scipy"):
        raise InputError("Matrix Market needs an installed ffactor with scipy: pip install scipy")
    banner, _, rest = text.lower().partition("%%matrixmarket")[2].partition("\n")
    with _complaints("Matrix Market"):
        found = import_module("scipy.io").mmread(io.StringIO(f"%%MatrixMarket{banner}\n{rest}\n"))
    return from_sparse(found, first=1) if size[3] else table_of(found, ", in Matrix Market")


def gexf(text: str) -> Graph:
    limits.check_size(vertices=(nodes := len(re.findall(r"<node\s", text := safe_xml(text)))))
    check_listings(text.count("<edge "), "the graph")
    # networkx knows a version by its namespace, which files leave out or spell in many ways.
    body = re.sub(r"""\sxmlns=("[^"]*"|'[^']*')""", "", text[text.find("<gexf") :], count=1)
    body = body.replace("<gexf", '<gexf xmlns="http://www.gexf.net/1.2draft"', 1)
    with _complaints("GEXF"):
        source = import_module("networkx").read_gexf(io.BytesIO(body.encode()))
    if len(source) > nodes:
        raise InputError("an edge ends at a node that is not listed")
    for _, data in source.nodes(data=True):
        data.setdefault("pos", data.get("viz", {}).get("position"))
    return _weighted(source, source.is_directed())


def pajek(text: str) -> Graph:
    check_listings(text.count("\n") // 2 - limits.VERTICES, "the graph")
    text = "\n".join(line for _, line in uncommented(text))
    _, *parts = re.split(r"(?im)^(\*(?!network)\w++).*", text)
    if not (count := re.search(r"(?im)^\*vertices\s+(\d{1,18})", text)):
        raise InputError("the line '*Vertices n' is missing")
    limits.check_size(vertices=(n := int(count[1])))
    for name in {*map(str.lower, parts[2::2])} - {"*edges", "*arcs"}:
        raise InputError(f"Pajek's {quote(name)} cannot be read; only *Edges and *Arcs can")
    # networkx needs a line for each vertex, and passes over a faulty edge in silence.
    given = {row.split()[0]: row for row in parts[1].split("\n") if len(row.split()) > 1}
    named = [given.get(str(v), f"{v} {v}") for v in range(1, n + 1)]
    edges = [row for part in parts[3::2] for row in part.split("\n") if row]
    for row in edges:
        ends = re.match(r"(\d{1,9})\s+(\d{1,9})($|\s+[-+.\d][\d.]*(e[-+]?\d+)?($|\s))", row, re.I)
        if not ends or not 0 < int(ends[1]) <= n >= int(ends[2]) > 0:
            raise InputError(f"expected two of the {n:,} vertices and a weight, not {quote(row)}")
    with _complaints("Pajek"):
        source = import_module("networkx").parse_pajek([f"*vertices {n}", *named, "*arcs", *edges])
    if len(source) < n:
        raise InputError("two vertices have the same label")
    return _weighted(source, directed=bool(re.search(r"(?i)\*arcs.*\s+\d", text)))


def _weighted(source: Any, directed: bool) -> Graph:
    """These formats may leave out a weight of 1."""
    graph = from_networkx(source, own_labels=False)
    some = any("weight" in link.data for link in graph.links)
    return replace(graph, directed=directed, link_defaults={"weight": 1} if some else {})


def dot(text: str) -> Graph:
    if len(text) > limits.DOT_CHARACTERS:
        raise InputError(f"a DOT file may have {limits.DOT_CHARACTERS:,} characters; use GraphML")
    depth = 0  # the parser's time doubles with each level
    for brace in re.findall(r"[{}]", re.sub(r'"(?:[^"\\]|\\.)*+"', "", text)):
        if (depth := depth + (1 if brace == "{" else -1)) > 4:
            raise InputError("subgraphs are nested more than 3 deep")
    with _complaints("DOT"):
        parser = import_module("pydot.dot_parser").GraphParser.parser
        # pydot takes an attribute called name, as igraph writes it, for an argument of its own.
        text = re.sub(r"(?m)(^|[\[,;])(\s*)(name|src|dst)(?=\s*=)", r'\1\2"\3"', text)
        found = list(parser.parse_string(without_comments(text), parse_all=True))
    if len(found) > 1:
        raise InputError("a second graph; a file must hold only one")
    graph = Graph(directed=found[0].get_type() == "digraph")
    _walk(graph, found[0].obj_dict, {})
    return graph


def _walk(graph: Graph, block: Any, defaults: dict[str, str]) -> list[str]:
    """Add what a block of DOT holds, in its order, and return the vertices that it names."""

    def bare(word: object) -> str:
        quoted = re.match(r'"((?:[^"\\]|\\.)*+)"', str(word))
        return quoted[1].replace('\\"', '"') if quoted else str(word).partition(":")[0]

    def vertices(end: Any) -> list[str]:
        if not isinstance(end, str):
            return _walk(graph, end, defaults)
        graph.vertices.setdefault(bare(end), {})
        return [bare(end)]

    kinds = ("nodes", "edges", "subgraphs")
    items = [(it, kind) for kind in kinds for same in block[kind].values() for it in same]
    named: list[str] = []
    for item, kind in sorted(items, key=lambda pair: pair[0]["sequence"]):
        data = {bare(key): bare(value) for key, value in item["attributes"].items()}
        if kind == "subgraphs":
            named += _walk(graph, item, defaults)
        elif kind == "edges":
            tails, heads = map(vertices, item["points"])
            named += [*tails, *heads]
            for u, v in product(tails, heads):
                graph.add_link(u, v, defaults | data, f"edge {quote(u)}–{quote(v)}")
        elif item["name"] == "edge":
            defaults = defaults | data
        elif item["name"] not in ("node", "graph"):
            named += vertices(item["name"])
            graph.vertices[named[-1]] = {**graph.vertices[named[-1]], **data}
    return [*dict.fromkeys(named)]


def is_workbook(data: bytes | str) -> bool:
    return isinstance(data, bytes) and data.startswith(b"PK\3\4") and b"xl/workbook." in data


def workbook(data: bytes) -> Table:
    """The first sheet that holds anything."""
    with _complaints("xlsx"), zipfile.ZipFile(io.BytesIO(data)) as parts:
        if max(sum(part.file_size for part in parts.infolist()), len(data)) > limits.FILE_BYTES:
            raise InputError(f"the workbook unpacks past the limit of {limits.FILE_BYTES:,} bytes")
        rows = (row for name in parts.namelist() for row in parts.read(name).split(b"row>"))
        if any(row.count(b"<") > limits.ROW_TAGS for row in rows):  # openpyxl holds each whole
            raise InputError(f"a row or part of the workbook has over {limits.ROW_TAGS:,} tags")
        book = import_module("openpyxl").load_workbook(io.BytesIO(data), True, data_only=True)
        for sheet in (sheets := book.worksheets):
            sheet.reset_dimensions()  # what it claims of its size may be anything
            name = f"the sheet {quote(sheet.title)}"
            if (table := table_of(sheet.values, f", in {name}")).rows:
                return table._replace(notes=[Doubt(f"Only {name} is read.")] * (len(sheets) > 1))
    raise InputError("the workbook is empty")
