"""Answers that go by position: an array of mates, or an assignment's rows and columns."""

import re
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise

from ..model.errors import InputError
from .known import ADVICE, Known, Reading, means_nobody, whole


def mate_readings(entries: Sequence[Hashable], known: Known) -> list[Reading]:
    """Each way in which entry k is the mate of vertex k, and that mate says the same."""
    size = len(known.instance.labels)
    if len(entries) < size:
        return []
    readings = [*_by_index(entries, known), *_by_name(entries, known)]
    if len(entries) == size + 1 and (whole(entries[0]) == 0 or means_nobody(entries[0])):
        readings += _by_index(entries[1:], known)  # code that counts from 1 leaves a[0] unused
    return readings


def not_mates(entries: Sequence[Hashable], known: Known) -> InputError:
    count, size = len(entries), len(known.instance.labels)
    fault = "if u has the mate v, then v must have the mate u"
    if count != size:
        fault = f"it needs an entry for each of the {size:,} vertices, and has {count:,}"
    return InputError(f"the answer is no list of pairs, and no array of mates: {fault}; {ADVICE}")


def _by_index(entries: Sequence[Hashable], known: Known) -> Iterator[Reading]:
    indices = [None if means_nobody(entry) else whole(entry) for entry in entries]
    if any(k is None and not means_nobody(e) for k, e in zip(indices, entries, strict=True)):
        return
    for base in (0, 1):
        matched = _matched([None if k is None else k - base for k in indices])
        if matched is not None:
            for order, labels in _orders(len(entries), base, known):
                pairs = tuple((labels[i], labels[j]) for i, j in matched)
                yield Reading(f"mates counted from {base}{order}", pairs)


def _by_name(entries: Sequence[Hashable], known: Known) -> Iterator[Reading]:
    if len(entries) != len(known.instance.labels):
        return
    if not all(known.has(entry) or means_nobody(entry) for entry in entries):
        return
    for order, labels in _orders(len(entries), 0, known):
        places = {known.vertex(label): k for k, label in enumerate(labels)}
        matched = _matched([places.get(known.vertex(entry)) for entry in entries])
        if matched is not None:
            yield Reading(f"mates{order}", tuple((labels[i], labels[j]) for i, j in matched))


def _matched(mates: Sequence[int | None]) -> list[tuple[int, int]] | None:
    """The pairs of positions. None if mates disagree, or "unmatched" is said in several ways."""
    pairs, marks = [], set[object]()
    for i, j in enumerate(mates):
        if j is None or j in (-1, i):
            marks.add("itself" if j == i else j)
        elif not 0 <= j < len(mates) or mates[j] != i:
            return None
        elif i < j:
            pairs.append((i, j))
    return pairs if len(marks) < 2 else None


def _orders(size: int, base: int, known: Known) -> list[tuple[str, Sequence[Hashable]]]:
    """Which vertex each position may stand for."""
    labels, numbered = known.instance.labels, known.numbered
    if numbered:
        first = min(numbered) if size == len(labels) else base
        # An array may be longer than the graph, since a list of edges omits isolated vertices.
        if first <= min(numbered) and max(numbered) < first + size:
            return [("", [numbered.get(k, k) for k in range(first, first + size)])]
    if size != len(labels):
        return []
    return [
        (" in the order of the graph's file", labels),
        (" in the order of the names", sorted(labels, key=str)),
        (" in the order of the names", sorted(labels, key=_v2_before_v10)),
    ]


def _v2_before_v10(label: Hashable) -> str:
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), str(label))


def table_readings(
    rows: Sequence[Hashable], columns: Sequence[Hashable], known: Known
) -> list[Reading]:
    """As scipy's linear_sum_assignment gives them: from 0, with the rows in order.

    Only a graph that lists its rows and then its columns, as a table does, says which is which.
    """
    cells = [(whole(row), whole(column)) for row, column in zip(rows, columns, strict=True)]
    indices = [(i, j) for i, j in cells if i is not None and j is not None and min(i, j) >= 0]
    labels, edges = known.instance.labels, known.instance.edges
    if len(indices) < len(cells) or not edges or any(a[0] >= b[0] for a, b in pairwise(indices)):
        return []
    # Vertices with no edge between the two sides may belong to either.
    fewest = 1 + max([*(min(u, v) for u, v, _ in edges), *(i for i, _ in indices)])
    last_column = max((j for _, j in indices), default=0)
    most = min(len(labels) - 1 - last_column, *(max(u, v) for u, v, _ in edges))
    return [
        Reading(
            f"the rows and columns of a table with {height:,} rows",
            tuple((labels[i], labels[height + j]) for i, j in indices),
        )
        for height in range(fewest, most + 1)[:2]
    ]
