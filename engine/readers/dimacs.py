"""DIMACS graphs: a line `p edge n m`, then `e u v [w]` or `a u v w`."""

import re
from itertools import islice

from ..errors import InputError, quote
from ..instance import Instance
from ..limits import check_size
from .attributes import MOST_LISTINGS, Graph, to_instance
from .text import lines

_PROBLEM = re.compile(
    r"^[ \t]*+p[ \t]++(edges?|col|sp|mat|asn|max|min|cnf)[ \t]++\S++[ \t]++\S",
    re.MULTILINE | re.IGNORECASE,
)
_EDGE = re.compile(r"\s*[ea]\s+[0-9]+\s+[0-9]+(\s|$)")
_COUNT = re.compile("[0-9]{1,18}")


def looks_like_dimacs(text: str) -> bool:
    """Without its p line, `e 1 2` must still not pass for an edge from e to 1 of weight 2."""
    rows = [line for _, line in islice(lines(text), 200) if line.split(None, 1)[0] != "c"]
    edges_only = len(rows) > 1 and all(_EDGE.match(row) and row[0] == "e" for row in rows[1:])
    edges_only = edges_only and rows[0].startswith(("p ", "e "))
    return edges_only or bool(_PROBLEM.search(text))


def read_dimacs(text: str, weight: str | None) -> Instance:
    graph, claimed, ignored = Graph(), None, set()
    for number, line in lines(text):
        place = f"line {number}"
        kind, *words = line.split(maxsplit=5)
        kind = kind.lower()
        if kind == "c" or kind.startswith(("#", "%", "//", "```")):
            continue
        if claimed is None:
            if kind == "p":
                claimed = _start(graph, words, place)
            elif _EDGE.match(line):  # any other line up here is a title
                raise InputError(f"{place}: an edge comes before the line 'p edge VERTICES EDGES'")
        elif kind in ("e", "a") and len(words) in (2, 3):
            u, v = (word.lstrip("0") or word for word in words[:2])
            graph.add_link(u, v, {"weight": words[2]} if words[2:] else {}, place)
            graph.directed |= kind == "a"
        elif kind in ("n", "v", "d", "x"):
            ignored.add(kind)
        else:
            raise InputError(f"{place}: expected 'e u v' or 'e u v weight', not {quote(line)}")
    if claimed is None:
        raise InputError("the line 'p edge VERTICES EDGES' is missing")
    listed = len(graph.links)
    # Published files count edges once or twice, however often they list them.
    if claimed not in (listed, 2 * listed, listed / 2):
        mismatch = f"p line announces {claimed:,} edges, but the file lists {listed:,}"
        if listed < claimed:
            raise InputError(f"the {mismatch}; it may be cut short")
        graph.notes.append(f"The {mismatch}. All are read.")
    elif listed < claimed:
        graph.notes.append("The p line is taken to count each edge twice.")
    graph.notes += [f"Lines that start with {kind} are ignored." for kind in sorted(ignored)]
    return to_instance(graph, weight)


def _start(graph: Graph, words: list[str], place: str) -> int:
    """Add the vertices of the p line, and return the number of edges that it announces."""
    if len(words) != 3 or words[0] == "cnf" or not all(map(_COUNT.fullmatch, words[1:])):
        raise InputError(
            f"{place}: expected 'p edge VERTICES EDGES', not {quote(' '.join(['p', *words]))}"
        )
    n, m = int(words[1]), int(words[2])
    check_size(vertices=n, edges=m if m > MOST_LISTINGS else 0, place=f"{place}: the graph")
    graph.vertices = {str(v + 1): {} for v in range(n)}
    return m
