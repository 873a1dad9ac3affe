"""A graph's edges as three columns, with no object for each edge."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import cast

from ..exact import DecimalFraction, Weight
from .choice import column
from .lists import Column


def in_grains(weights: Sequence[Weight]) -> tuple[Column, int]:
    """As whole multiples of 1/grain, and that grain: their least common denominator."""
    if {*map(type, weights)} <= {int}:
        return column(cast(Sequence[int], weights)), 1
    # An instance that was built by hand may hold numpy's integers, which overflow.
    grain = math.lcm(*{int(weight.denominator) for weight in weights})
    return column([int(w.numerator) * (grain // int(w.denominator)) for w in weights]), grain


@dataclass(frozen=True)
class EdgeColumns:
    """Edge e joins u[e] and v[e], and weighs grains[e]/grain."""

    u: Column
    v: Column
    grains: Column
    grain: int = 1

    @staticmethod
    def of(edges: Sequence[tuple[int, int, Weight]]) -> EdgeColumns:
        u, v = (column([int(edge[side]) for edge in edges]) for side in (0, 1))
        return EdgeColumns(u, v, *in_grains([weight for _, _, weight in edges]))

    def in_lowest_terms(self) -> EdgeColumns:
        if self.grain == 1:
            return self
        common = math.gcd(self.grain, self.grains.gcd())
        return replace(self, grains=self.grains // common, grain=self.grain // common)

    def __len__(self) -> int:
        return len(self.u)

    def __iter__(self) -> Iterator[tuple[int, int, int]]:
        """Each edge's ends, and its weight in grains."""
        return zip(self.u, self.v, self.grains, strict=True)

    def ends(self, e: int) -> tuple[int, int]:
        return self.u[e], self.v[e]

    def weight(self, edges: Sequence[int]) -> Weight:
        """Of these edges together."""
        return self.in_units(self.grains.at(edges).total())

    def in_units(self, grains: int) -> Weight:
        whole, rest = divmod(grains, self.grain)
        return DecimalFraction(grains, self.grain) if rest else whole

    def degrees(self, n: int) -> list[int]:
        return self.u.followed_by(self.v).counts(n)

    def at(self, edges: Column | Sequence[int]) -> EdgeColumns:
        """These edges only, in the same grains."""
        return replace(self, u=self.u.at(edges), v=self.v.at(edges), grains=self.grains.at(edges))

    def weighing(self, weights: Column) -> EdgeColumns:
        """The same edges with these whole weights."""
        return EdgeColumns(self.u, self.v, weights)

    def unweighted(self) -> EdgeColumns:
        return self.weighing(column([1] * len(self)))

    def shifted(self, n: int) -> EdgeColumns:
        """The same edges on a copy of the n vertices."""
        return replace(self, u=self.u + n, v=self.v + n)

    def followed_by(self, *others: EdgeColumns) -> EdgeColumns:
        """The others must count in the same grains."""
        return replace(
            self,
            u=self.u.followed_by(*(other.u for other in others)),
            v=self.v.followed_by(*(other.v for other in others)),
            grains=self.grains.followed_by(*(other.grains for other in others)),
        )
