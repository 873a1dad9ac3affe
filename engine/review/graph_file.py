"""An answer that is saved as a graph, in any input format."""

import re

from ..model.errors import AmbiguousInput, InputError
from ..readers import read
from ..readers.text import reading
from .bare_mates import could_be_mate, is_crowded
from .known import ADVICE, Known, Pairs, number
from .listed import Line, below_totals, hidden_edge, pairs_on

_MARK = re.compile(r"[*%<]|[cp] [a-z]")  # Pajek, Matrix Market, XML and DIMACS


def edges_of_graph(data: bytes | str, name: str) -> Pairs:
    try:
        graph = read(data, name, unweighted=True)
    except AmbiguousInput:  # an answer is a list of edges, if it can be one
        graph = read(data, name, unweighted=True, format="edges")
    return tuple((graph.labels[u], graph.labels[v]) for u, v, _ in graph.edges)


def edges_of_file(data: bytes | str, name: str, rows: list[Line], known: Known) -> Pairs:
    top = rows[0]
    is_headed = _MARK.match(top.text) or not any(could_be_mate(word, known) for word in top.words)
    try:
        pairs = edges_of_graph(data, name)
    except InputError:
        if is_headed and len(rows) > 1:
            raise
        with reading(name):
            unread = (row for row in below_totals(rows) if not pairs_on(row.text, known))
            raise next(unread, top).unreadable() from None
    if not is_headed:
        with reading(name):
            _refuse_misreading(pairs, rows, known)
    return pairs


def _refuse_misreading(pairs: Pairs, rows: list[Line], known: Known) -> None:
    """The readers pass over titles and further columns, but here those may be lost edges."""
    size = len(known.instance.labels)
    if len(rows) >= size <= len(rows[-1].words):  # a matrix
        is_bare = len(rows) == size and all(number(w) is not None for w in rows[0].words)
        if is_bare and known.numbered.keys() != {*range(1, size + 1)} and not known.allows(pairs):
            raise rows[0].fault(f"a matrix with no names has the vertices 1 to {size}; {ADVICE}")
    elif not known.allows(pairs):
        taken = {None, *known.edges(pairs)}
        for row in rows:
            has_more = is_crowded(row, known) and all(map(known.has, row.words))
            if has_more or _is_prose(row, known) or _edge_on(row, known) not in taken:
                raise row.unreadable()


def _is_prose(row: Line, known: Known) -> bool:
    """It begins with no two vertices, and no weight follows to show that an edge is meant."""
    words = row.words
    if len(words) < 3 or " " in known.characters:
        return False
    return not all(map(known.has, words[:2])) and number(words[2]) is None


def _edge_on(row: Line, known: Known) -> int | None:
    leading = known.edge(row.words[:2])
    return hidden_edge(row.words, known) if leading is None else leading
