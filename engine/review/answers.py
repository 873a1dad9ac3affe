"""From an answer as people have it to a list of pairs of labels."""

import ast
import re
from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from .. import limits
from ..errors import AmbiguousInput, InputError, quote
from ..instance import Instance
from ..readers import read
from ..readers.libraries import is_workbook
from ..readers.text import decode, parse_json, reading, without_comments
from ..solution import Solution
from ..terms import Status

Pair = tuple[Hashable, Hashable]
_LONGEST_LITERAL = 2_000_000  # characters; Python's parser takes a hundred bytes for each


class Answer(NamedTuple):
    pairs: tuple[Pair, ...]
    infeasible: bool = False  # the claim that there is no answer


def as_answer(given: Any) -> Answer:
    """From what networkx returns: a set of pairs, a dict of mates or a graph. Or from a Solution,
    or its JSON.
    """
    if isinstance(given, Answer):
        return given
    if isinstance(given, Solution):
        return Answer(given.edges, given.status == Status.INFEASIBLE)
    if _is_solution_json(given):
        return Answer(_pairs(given["edges"]), given.get("status") == Status.INFEASIBLE)
    if hasattr(given, "is_directed"):
        return Answer(_pairs(given.edges))
    return Answer(_pairs(given.items() if isinstance(given, Mapping) else given))


def _is_solution_json(data: object) -> bool:
    return isinstance(data, Mapping) and isinstance(data.get("edges"), list) and "nodes" not in data


def _pairs(listed: Any) -> tuple[Pair, ...]:
    if isinstance(listed, str | bytes) or not isinstance(listed, Iterable):
        raise InputError(
            f"an answer is a set of pairs, a dict of mates or a graph, not "
            f"{type(listed).__name__}; read a file's content with read_answer"
        )
    pairs = []
    for number, edge in enumerate(listed, 1):
        ends = () if isinstance(edge, str | Mapping) or not isinstance(edge, Iterable) else (*edge,)
        try:
            hash(ends[:2])
        except TypeError:
            ends = ()
        if len(ends) not in (2, 3):
            raise InputError(f"edge {number} of the answer must be two vertices, not {quote(edge)}")
        limits.check_size(edges=number // 2, place="the answer")
        pairs.append((ends[0], ends[1]))
    return tuple(pairs)


def read_answer(data: bytes | str, instance: Instance, name: str = "") -> Answer:
    """From a graph file of any format, what `solve --json` prints, or a printed Python result."""
    with reading(name):
        found = None if is_workbook(data) else _written_out(data, instance)
    if found is not None:
        return found
    try:
        graph = read(data, name, unweighted=True)
    except AmbiguousInput:  # an answer is a list of edges, if it can be one
        graph = read(data, name, unweighted=True, format="edges")
    return Answer(tuple((graph.labels[u], graph.labels[v]) for u, v, _ in graph.edges))


def _written_out(data: bytes | str, instance: Instance) -> Answer | None:
    text = without_comments(decode(data)).strip()
    if text == "source,target,weight":  # an empty answer, as the page saves it
        return Answer(())
    labels = set(map(str, instance.labels))
    if (pairs := _dashed_pairs(text, labels) or _known_pairs(text, labels)) is not None:
        return Answer(pairs)
    return None if (literal := _literal(text)) is None else as_answer(literal)


def _dashed_pairs(text: str, labels: set[str]) -> tuple[Pair, ...] | None:
    """As our own sentences list them: a–b, c–d and e–f. A hyphen must join two vertices."""
    pairs: list[Pair] = []
    for item in filter(None, map(str.strip, re.split(r"[,;\n]| and ", text.removesuffix(".")))):
        ends = [end.strip() for end in item.split("–" if "–" in item else "-")]
        known = sum(end in labels for end in ends)
        if item in labels or len(ends) != 2 or known < (1 if "–" in item else 2):
            return None
        if any(end not in labels and len(end.split()) > 1 for end in ends):  # a weight may follow
            return None
        pairs.append((ends[0], ends[1]))
    return tuple(pairs)


def _known_pairs(text: str, labels: set[str]) -> tuple[Pair, ...] | None:
    """Knowing the graph settles what a reader cannot: "u v" is no header if both are vertices,
    and two rows of two numbers are no matrix.
    """
    pairs: list[Pair] = []
    for line in filter(str.strip, text.splitlines()):
        cells = re.split(r"\s*[,;\t]\s*", line.strip())
        if len(cells) == 1:  # as `solve` prints them, two spaces stand before the weight
            cells = re.split(r"\s*–\s*| - |\s\s+", line.strip())
        if not labels.issuperset(cells[:2]) or len(cells) == 1:
            cells = line.replace("–", " ").split()
        if len(cells) not in (2, 3) or cells[0] == cells[1] or not labels.issuperset(cells[:2]):
            return None
        if len(cells) == 3 and not re.fullmatch(r"[-+−]?[\d.,]+([eE][-+]?\d+)?", cells[2]):
            return None
        pairs.append((cells[0], cells[1]))
    return tuple(pairs)


def _literal(text: str) -> Any:
    """The pairs in JSON or in Python's notation; None for anything else, such as a graph's JSON."""
    if text == "set()":
        return []
    value = None
    if text[0] in "[{(":
        try:
            value = parse_json(text)
        except InputError:
            with suppress(ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
                value = ast.literal_eval(text) if len(text) <= _LONGEST_LITERAL else None
    if isinstance(value, Mapping) and not _is_solution_json(value):
        mates = not any(isinstance(mate, list | Mapping) for mate in value.values())
        return value if mates else None
    return value
