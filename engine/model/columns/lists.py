"""Columns in plain Python. They define what each operation means."""

from __future__ import annotations

import math
import operator
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, repeat
from typing import Any, Self


class Column:
    """Integers that never change. Arithmetic goes entry by entry, and an int stands for all."""

    def __init__(self, values: Iterable[int]) -> None:
        self._list = list(values)

    @property
    def values(self) -> Sequence[int]:
        """For loops over single entries."""
        return self._list

    def __len__(self) -> int:
        return len(self._list)

    def __iter__(self) -> Iterator[int]:
        return iter(self.values)

    def __getitem__(self, position: int) -> int:
        return self._list[position]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Column) and self.values == other.values

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __reduce__(self) -> tuple[Any, ...]:
        """As a list, so that unpickling needs no numpy."""
        return Column, (self.values,)

    def __add__(self, other: Column | int) -> Column:
        return self if other == 0 else self._paired(operator.add, other)

    def __sub__(self, other: Column | int) -> Column:
        return self if other == 0 else self._paired(operator.sub, other)

    def __mul__(self, factor: Column | int) -> Column:
        return self if factor == 1 else self._paired(operator.mul, factor)

    def __floordiv__(self, divisor: int) -> Column:
        return self if divisor == 1 else self._paired(operator.floordiv, divisor)

    def __mod__(self, divisor: int) -> Column:
        return self._paired(operator.mod, divisor)

    def __neg__(self) -> Column:
        return self * -1

    def minimum(self, other: Column) -> Column:
        return Column([a if a < b else b for a, b in zip(self, other, strict=True)])

    def _paired(self, operation: Callable[[Any, Any], Any], other: Column | int) -> Column:
        return Column(map(operation, self, other if isinstance(other, Column) else repeat(other)))

    def part(self, start: int, stop: int | None = None, step: int = 1) -> Column:
        return Column(self._list[start:stop:step])

    def at(self, positions: Column | Sequence[int]) -> Column:
        values = self._list
        return Column([values[k] for k in positions])

    def look_up(self, table: Sequence[int]) -> Column:
        """table[x] for each entry x, such as the y of each edge's first end."""
        return type(self)(table).at(self)

    def followed_by(self, *others: Column) -> Column:
        return Column(chain(self, *others))

    def interleaved(self, other: Column) -> Column:
        """The first entry of each column, then the second of each, and so on."""
        both = [0] * (2 * len(self))
        both[0::2], both[1::2] = self.values, other.values
        return Column(both)

    def where_positive(self) -> Column:
        """The positions of the entries above 0."""
        if max(self, default=0) <= 0:  # as is usual in a check, and quicker to see
            return Column(())
        return Column([k for k, value in enumerate(self) if value > 0])

    def order(self) -> Column:
        """The positions from the least entry to the greatest. Ties stay in their order."""
        return type(self)(sorted(range(len(self)), key=self.values.__getitem__))

    def counts(self, size: int) -> list[int]:
        """How often each of 0 to size − 1 occurs. No entry may be outside these."""
        counted = Counter(self)
        return [counted[value] for value in range(size)]

    def total(self) -> int:
        return sum(self)

    def gcd(self) -> int:
        return math.gcd(*self)

    @classmethod
    def counting(cls, size: int) -> Self:
        """0, 1, 2 and so on."""
        return cls(range(size))

    @classmethod
    def tally(cls, counts: Sequence[int]) -> Self:
        """counts[0] zeros, then counts[1] ones, and so on."""
        return cls(chain.from_iterable(map(repeat, range(len(counts)), counts)))
