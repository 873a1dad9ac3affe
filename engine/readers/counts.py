"""What a count line says of the edges that follow it."""

import re
from typing import NamedTuple

from .cells import is_numbering

WHOLE = re.compile("[0-9]{1,18}")


class Counts(NamedTuple):
    n: int
    m: int
    edges: int  # how many follow
    ends: set[str]
    top: int | None  # the greatest end, if they are all numbers

    @classmethod
    def of(cls, cells: list[str], pairs: list[tuple[str, str]]) -> "Counts":
        """`cells` has n and m, or only one of them."""
        n, m, ends = int(cells[0]), int(cells[-1]), {end for pair in pairs for end in pair}
        top = max(map(int, ends), default=0) if all(map(WHOLE.fullmatch, ends)) else None
        if len(cells) == 1:
            counts_vertices = top in (n - 1, n)
            if m == len(pairs) and (is_numbering(ends) or not counts_vertices):
                n = len(ends)
            elif counts_vertices:
                m = len(pairs)
        return cls(n, m, len(pairs), ends, top)

    @property
    def first(self) -> int:
        """The number of the first vertex."""
        return 0 if any(not end.strip("0") for end in self.ends) else 1

    @property
    def have_room(self) -> bool:
        """Whether all the ends are among n vertices."""
        return len(self.ends) <= self.n and (self.top is None or self.top - self.first < self.n)

    @property
    def match_the_edges(self) -> bool:
        """Each may be listed in both directions."""
        return self.edges in (self.m, 2 * self.m)

    @property
    def vertices(self) -> range:
        """All of them, if they go by numbers."""
        numbered = self.top is not None and self.have_room
        return range(self.first, self.first + self.n * numbered)
