"""Pajek's .net files: *Vertices, and then any number of *Edges and *Arcs."""

import re
from dataclasses import dataclass, field

from ..model.errors import Doubt, InputError, quote
from ..model.limits import VERTICES, check_size
from .attributes import Graph, check_listings
from .text import uncommented

_WORD = re.compile(r""""((?:[^"\\]|\\.)*+)"|'([^']*+)'(?!\S)|(\S++)""")
_WHOLE = re.compile("[0-9]{1,18}")
_NUMBER = re.compile(r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?")
_TIMES = re.compile(r"\s\[[-0-9*, ]++\]$")  # when a vertex or an edge is there, as in [1-5,7]
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
_DRAWING = ("c", "l", "p", "w")  # colour, label, pattern and width, which may follow the ends

_Line = tuple[int, str]


@dataclass
class _Section:
    line: int
    keyword: str  # in lower case
    words: list[str]  # after the keyword
    rows: list[_Line] = field(default_factory=list)


def read_pajek(text: str) -> Graph:
    graph = Graph()
    vertices, *others = _sections(text, graph.notes)
    n, first_mode = _counts(vertices)
    labels = _add_vertices(graph, vertices.rows, n)
    edges = []
    for section in others:
        _check_section(section)
        graph.directed |= section.keyword == "*arcs" and bool(section.rows)
        edges += [(*_edge(line, row, n, first_mode), line) for line, row in section.rows]
    # By their first vertex, as networkx orders them.
    for u, v, data, line in sorted(edges, key=lambda edge: edge[0]):
        graph.add_link(labels[u], labels[v], data, f"line {line}")
    if any("weight" in link.data for link in graph.links):
        graph.link_defaults["weight"] = 1  # which the format lets a file leave out
    relations = {its.words[0] for its in others if its.words and its.words[0].startswith(":")}
    if len(relations) > 1:
        graph.notes.append(Doubt(f"The file's {len(relations)} relations are read as one graph."))
    return graph


def _sections(text: str, notes: list[str]) -> list[_Section]:
    """*Vertices comes first."""
    sections: list[_Section] = []
    title, timed = [], False
    for count, (line, row) in enumerate(uncommented(text)):
        check_listings(count - VERTICES, f"line {line}")
        if row.startswith("*"):
            keyword, *words = row.lower().split()
            if keyword != "*network":
                sections.append(_Section(line, keyword, words))
        elif sections:
            timeless = _TIMES.sub("", row) if len(row.split(None, 2)) > 2 else row
            timed |= timeless != row
            sections[-1].rows.append((line, timeless))
        else:
            title.append(line)
    if not sections or sections[0].keyword != "*vertices":
        raise InputError("the line '*Vertices n' is missing, or is not the first section")
    if title:
        notes.append(f"What stands above *Vertices, from line {title[0]} on, is skipped.")
    if timed:
        notes.append(Doubt("Times are ignored: every vertex and edge counts, whenever it is."))
    return sections


def _counts(section: _Section) -> tuple[int, int]:
    """The number of vertices, and in a two-mode network how many are of the first mode."""
    n, first_mode = (_whole(word) for word in [*section.words, "", ""][:2])
    if n is None:
        raise InputError(f"line {section.line}: the number in '*Vertices n' is missing")
    check_size(vertices=n, place=f"line {section.line}: the graph")
    if first_mode and first_mode > n:
        counts = f"{first_mode:,} vertices of the first mode, but only {n:,} in all"
        raise InputError(f"line {section.line} counts {counts}")
    return n, first_mode if first_mode and first_mode < n else 0


def _check_section(section: _Section) -> None:
    place = f"line {section.line}"
    if section.keyword == "*vertices":
        raise InputError(f"{place}: a second graph; a file must hold only one")
    if section.keyword not in ("*edges", "*arcs"):
        name = quote(section.keyword)
        raise InputError(f"{place}: Pajek's {name} cannot be read; only *Edges and *Arcs can")
    count = _whole(section.words[0]) if section.words else None
    if count and count > len(section.rows):
        raise InputError(f"{place} counts {count:,} edges, but only {len(section.rows):,} follow")


def _add_vertices(graph: Graph, rows: list[_Line], n: int) -> dict[int, str]:
    """Return the label of each number. A vertex that has none goes by its number."""
    given: dict[int, tuple[list[str], int]] = {}
    for line, row in rows:
        first, *words = _words(row, line)
        number = _whole(first)
        if number is None or not 1 <= number <= n:
            raise InputError(f"line {line}: expected a vertex from 1 to {n:,}, not {quote(row)}")
        if given.setdefault(number, (words, line))[0] != words:
            raise InputError(f"line {line}: the vertex {number} is listed twice")
    numbers: dict[str, int] = {}
    for number in range(1, n + 1):
        words, line = given.get(number, ([], 0))
        label = words[0] if words and words[0].strip() else str(number)
        if numbers.setdefault(label, number) != number:
            place = f"line {line or given[numbers[label]][1]}"
            both = f"{numbers[label]} and {number}"
            raise InputError(f"{place}: the vertices {both} have the same label, {quote(label)}")
        graph.add_vertex(label, _vertex_attributes(words[1:]), f"line {line}")
    return {number: label for label, number in numbers.items()}


def _vertex_attributes(words: list[str]) -> dict[str, str]:
    """Up to three coordinates, perhaps a shape, and then names with their values."""
    start = 0
    while start < min(3, len(words)) and _NUMBER.fullmatch(words[start]):
        start += 1
    position = {"x": words[0], "y": words[1]} if start > 1 else {}
    rest = words[start:]
    if rest and (rest[0].lower() in _SHAPES or len(rest) % 2):
        rest = rest[1:]
    return position | _named(rest)


def _edge(line: int, row: str, n: int, first_mode: int) -> tuple[int, int, dict[str, str]]:
    words = _words(row, line)
    u, v = (_whole(word) or 0 for word in [*words, ""][:2])
    rest = words[2:]
    weighted = bool(rest and _NUMBER.fullmatch(rest[0]))
    only_drawn = len(rest) % 2 == 0 and (not rest or rest[0] in _DRAWING)
    if not (1 <= u <= n and 1 <= v <= n and (weighted or only_drawn)):
        expected = f"two of the {n:,} vertices and a weight"
        raise InputError(f"line {line}: expected {expected}, not {quote(row)}")
    if weighted and rest[1:] and _NUMBER.fullmatch(rest[1]):
        raise InputError(f"line {line}: an edge has one weight, but {quote(row)} has more")
    if first_mode and (u <= first_mode) == (v <= first_mode):
        modes = f"the modes are 1 to {first_mode:,} and {first_mode + 1:,} to {n:,}"
        raise InputError(f"line {line}: {u} and {v} are of the same mode; {modes}")
    return u, v, _named(["weight", *rest] if weighted else rest)


def _named(words: list[str]) -> dict[str, str]:
    return dict(zip(words[::2], words[1::2], strict=False))


def _whole(word: str) -> int | None:
    """Padding, as in 007, means nothing."""
    return int(word) if _WHOLE.fullmatch(word) else None


def _words(row: str, line: int) -> list[str]:
    words = []
    for double, single, bare in _WORD.findall(row):
        if bare.startswith('"'):
            raise InputError(f"line {line}: a quotation mark is never closed")
        words.append(bare or single or re.sub(r'\\(["\\])', r"\1", double))
    return words
