"""What the graph knows about an answer's names. It settles what the text cannot."""

import re
import unicodedata
from collections import Counter
from collections.abc import Hashable, Sequence
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from ..model.errors import InputError
from ..model.exact import Weight
from ..model.instance import Instance

Pair = tuple[Hashable, Hashable]
Pairs = tuple[Pair, ...]

ADVICE = "write the two vertices of each edge on a line of their own"
_NUMERAL = re.compile(
    r"[-+]?(?:[0-9]{1,400}(?:\.[0-9]{0,400})?|\.[0-9]{1,400})(?:[eE][-+]?[0-9]{1,3})?"
)
_NOBODY = frozenset(("-1", "-1.0", "none", "null", "nil", "nothing", "na", "nan", "-"))


class Reading(NamedTuple):
    how: str  # such as "mates counted from 0"
    pairs: Pairs


def number(name: object) -> Decimal | None:
    return Decimal(text) if _NUMERAL.fullmatch(text := str(name)) else None


def whole(name: object) -> int | None:
    """3.0 counts, since an array of floats may hold indices."""
    value = number(name)
    return int(value) if value is not None and value == int(value) else None


def means_nobody(name: object) -> bool:
    """What solvers put for the mate of an unmatched vertex."""
    return str(name).lower() in _NOBODY


def _spelling(label: Hashable) -> str:
    """macOS writes an accent as a character of its own."""
    return unicodedata.normalize("NFC", str(label))


class Known:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        # A spreadsheet's apostrophe may stand before a label, as in the page's own CSV.
        self._vertices = {_spelling(f"'{label}"): v for v, label in enumerate(instance.labels)}
        self._vertices |= {_spelling(label): v for v, label in enumerate(instance.labels)}

    @cached_property
    def _edges(self) -> dict[frozenset[int | None], int]:
        return {frozenset((u, v)): e for e, (u, v, _) in enumerate(self.instance.edges)}

    @cached_property
    def numbered(self) -> dict[int, Hashable]:
        """The label with each number, if all are whole numbers; else nothing."""
        labels = self.instance.labels
        found = {k: label for label in labels if (k := whole(label)) is not None}
        return found if len(found) == len(labels) else {}

    @cached_property
    def characters(self) -> frozenset[str]:
        return frozenset("".join(map(str, self.instance.labels)))

    @cached_property
    def fragments(self) -> frozenset[str]:
        """The words of the labels."""
        return frozenset(word for label in self.instance.labels for word in str(label).split())

    @cached_property
    def longest(self) -> int:
        return max(len(str(label)) for label in self.instance.labels)

    def vertex(self, name: Hashable) -> int | None:
        if name in self.instance.index:
            return self.instance.index[name]
        text = _spelling(name)
        if text not in self._vertices and "." in text and (k := whole(text)) is not None:
            text = str(k)
        return self._vertices.get(text)

    def has(self, name: Hashable) -> bool:
        return self.vertex(name) is not None

    def edge(self, ends: Sequence[Hashable]) -> int | None:
        return self._edges.get(frozenset(map(self.vertex, ends)))

    def are_edges(self, pairs: Pairs) -> bool:
        return all(self.edge(pair) is not None for pair in pairs)

    def edges(self, pairs: Pairs) -> set[int]:
        """Those that are in the graph. An edge that is listed twice counts once."""
        return {e for e in map(self.edge, pairs) if e is not None}

    def weight(self, pairs: Pairs) -> Weight:
        return sum(self.instance.edges[e].weight for e in self.edges(pairs))

    def degrees(self, pairs: Pairs) -> Counter[int]:
        return Counter(v for e in self.edges(pairs) for v in self.instance.edges[e][:2])

    def allows(self, pairs: Pairs) -> bool:
        """Whether the verdict on them would be other than invalid."""
        degree, allows = self.degrees(pairs), self.instance.objective.allows
        right = all(allows(degree[v], f) for v, f in enumerate(self.instance.f))
        return right and self.are_edges(pairs)

    def same(self, first: Pairs, second: Pairs) -> bool:
        def as_set(pairs: Pairs) -> set[frozenset[Hashable]]:
            ends = ([self.vertex(end) if self.has(end) else str(end) for end in p] for p in pairs)
            return set(map(frozenset, ends))

        return as_set(first) == as_set(second)

    def settle(self, readings: Sequence[Reading]) -> Pairs:
        """A reading that names only edges goes before one that does not. Never guess further."""
        fitting = [reading for reading in readings if self.are_edges(reading.pairs)]
        return self.agreed(fitting or readings)

    def agreed(self, readings: Sequence[Reading]) -> Pairs:
        first, *others = readings
        for other in others:
            if not self.same(first.pairs, other.pairs):
                raise InputError(f"the answer could be {first.how}, or {other.how}; {ADVICE}")
        return first.pairs
