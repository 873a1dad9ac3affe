"""From an answer as a Python value to its pairs of labels."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence, Set
from itertools import islice
from typing import Any, NamedTuple

from ..model import limits
from ..model.errors import InputError, quote
from ..model.solution import Solution
from ..model.terms import Status
from .arrays import mate_readings, not_mates, table_readings
from .known import ADVICE, Known, Pair, Pairs, Reading, means_nobody, whole


class Answer(NamedTuple):
    pairs: Pairs
    infeasible: bool = False  # the claim that there is no answer


def as_answer(given: Any, known: Known) -> Answer:
    """From pairs, a dict or an array of mates, an assignment's two arrays, or a graph. Or from a
    Solution, or its JSON.
    """
    if isinstance(given, Answer):
        return given
    if isinstance(given, Solution):
        return Answer(given.edges, given.status == Status.INFEASIBLE)
    if is_solution_json(given):
        return Answer(_pairs(given["edges"]), given.get("status") == Status.INFEASIBLE)
    if hasattr(given, "is_directed"):
        return Answer(_pairs(given.edges))
    if isinstance(given, Mapping):
        return Answer(without_unmatched(_pairs(given.items()), known))
    if not _is_group(given) or not isinstance(items := _listed(given), Iterable):
        raise InputError(
            f"an answer is a set of pairs, a dict or an array of mates, or a graph, not "
            f"{type(given).__name__}; read a file's content with read_answer"
        )
    items = [*islice(items, 2 * limits.EDGES + 2)]  # enough to pass the limit
    if items and not isinstance(given, Set) and all(map(is_single, items)):
        if readings := mate_readings(items, known):
            return Answer(known.settle(readings))
        raise not_mates(items, known)
    if len(items) == 2 and all(map(_is_row, items)) and len(items[0]) == len(items[1]):
        # As scipy returns them. Anything else of this shape is most likely two edges.
        as_arrays = isinstance(given, tuple) and all(hasattr(row, "tolist") for row in items)
        return Answer(_two_rows(_listed(items[0]), _listed(items[1]), as_arrays, known))
    return Answer(without_unmatched(_pairs(items), known))


def is_solution_json(data: object) -> bool:
    return isinstance(data, Mapping) and isinstance(data.get("edges"), list) and "nodes" not in data


def is_single(value: object) -> bool:
    return isinstance(value, Hashable) and not _is_group(value)


def _is_group(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _is_row(value: object) -> bool:
    if not _is_group(value) or isinstance(value, Set | Mapping):
        return False
    return isinstance(value, Collection) and all(map(is_single, value))


def _listed(values: Any) -> Any:
    return values.tolist() if hasattr(values, "tolist") else values


def _pairs(edges: Iterable[Any]) -> Pairs:
    pairs = []
    for number, edge in enumerate(edges, 1):
        ends = (*edge,) if _is_group(edge) and not isinstance(edge, Mapping) else ()
        try:
            hash(ends[:2])
        except TypeError:
            ends = ()
        if len(ends) not in (2, 3):  # a weight may follow
            raise InputError(f"edge {number} of the answer must be two vertices, not {quote(edge)}")
        limits.check_size(edges=number // 2, place="the answer")
        pairs.append((ends[0], ends[1]))
    return tuple(pairs)


def _two_rows(
    first: Sequence[Hashable], second: Sequence[Hashable], as_arrays: bool, known: Known
) -> Pairs:
    """Two edges, or the first and the second ends of all edges."""
    readings = table_readings(first, second, known)
    could_be_edges = len(first) in (2, 3)
    if could_be_edges:
        pairs = _pairs((first, second))
        named = len(first) == 2 and all(map(known.has, (*first, *second)))
        if not as_arrays and (named or known.are_edges(pairs) or not readings):
            return without_unmatched(pairs, known)
        if known.are_edges(pairs):
            readings.append(Reading("two edges", pairs))
    ends = tuple(zip(first, second, strict=True))
    if (as_arrays or not could_be_edges) and known.are_edges(ends):
        readings.append(Reading("the first and the second ends of its edges", ends))
    if not readings:
        raise InputError(f"the answer is two arrays that do not fit this graph; {ADVICE}")
    return known.settle(readings)


def without_unmatched(pairs: Pairs, known: Known) -> Pairs:
    """Where each vertex is listed with its mate, an unmatched one has -1, None, 0 or itself."""

    def is_doubtful(pair: Pair) -> bool:
        vertex, mate = pair
        return str(vertex) == str(mate) or (whole(mate) == 0 and not known.has(mate))

    def is_unmatched(pair: Pair) -> bool:
        return means_nobody(pair[1]) and not known.has(pair[1])

    pairs = tuple(pair for pair in pairs if not is_unmatched(pair))
    rest = tuple(pair for pair in pairs if not is_doubtful(pair))
    # Those may be mistakes, unless the rest is listed from both ends, as only mates are.
    arcs = {(str(u), str(v)) for u, v in rest}
    mutual = all(arc[::-1] in arcs for arc in arcs)
    return rest if mutual and (rest or len(pairs) >= len(known.instance.labels)) else pairs
