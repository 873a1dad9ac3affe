"""DIMACS graphs: a line `p edge n m`, then `e u v [w]` or `a u v w`."""

import re

from ..model.errors import InputError, quote
from ..model.limits import check_size
from .attributes import MOST_LISTINGS, Graph
from .text import uncommented

_P_LINE = "'p edge VERTICES EDGES'"


def read_dimacs(text: str) -> Graph:
    graph, claimed, ignored = Graph(), None, set()
    for number, line in uncommented(text):
        place = f"line {number}"
        kind, *words = line.split(maxsplit=5)
        if (kind := kind.lower()) == "c":
            continue
        if claimed is None:
            if kind == "p":
                claimed = _start(graph, words, place)
            elif re.match(r"[ea]\s+[0-9]+\s+[0-9]+(\s|$)", line):  # any other line is a title
                raise InputError(f"{place}: an edge comes before the line {_P_LINE}")
        elif kind in ("e", "a") and len(words) in (2, 3):
            u, v = (word.lstrip("0") or word for word in words[:2])
            graph.add_link(u, v, {"weight": words[2]} if words[2:] else {}, place)
            graph.directed |= kind == "a"
        elif kind in ("n", "v", "d", "x"):
            ignored.add(kind)
        else:
            raise InputError(f"{place}: expected 'e u v' or 'e u v weight', not {quote(line)}")
    if claimed is None:
        raise InputError(f"the line {_P_LINE} is missing")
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
    return graph


def _start(graph: Graph, words: list[str], place: str) -> int:
    """Add the vertices of the p line, and return the number of edges that it announces."""
    if words[:1] == ["cnf"] or not re.fullmatch(r"\S+( [0-9]{1,18}){2}", " ".join(words)):
        raise InputError(f"{place}: expected {_P_LINE}, not {quote(' '.join(['p', *words]))}")
    n, m = int(words[1]), int(words[2])
    check_size(vertices=n, edges=m if m > MOST_LISTINGS else 0, place=f"{place}: the graph")
    graph.vertices = {str(v + 1): {} for v in range(n)}
    return m
