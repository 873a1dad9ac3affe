"""Columns in numpy, which cannot overflow.

Each column carries a `bound` that no entry's magnitude exceeds. An operation first works out its
result's bound, in Python's integers. It runs in int64 only if that and its operands' bounds are
below 2⁶³, and otherwise on Python's integers, in an array of objects.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from .lists import Column

Array = NDArray[Any]

# From the bounds of two operands, one that holds for them and for the result.
_BOUNDS: dict[Callable[[Any, Any], Any], Callable[[int, int], int]] = {
    operator.add: operator.add,
    operator.sub: operator.add,
    operator.mul: lambda a, b: max(a * b, a, b),
    operator.floordiv: max,
    operator.mod: max,
    np.minimum: max,
}


class ArrayColumn(Column):
    def __init__(self, values: Iterable[int] | Array, bound: int | None = None) -> None:
        """An array is kept, not copied, so it must be nobody else's."""
        array = values if isinstance(values, np.ndarray) else _as_array(values)
        if bound is None:
            bound = max(int(array.max(initial=0)), -int(array.min(initial=0)))
        self.array, self.bound = _wide_enough(array, bound), bound

    @cached_property
    def values(self) -> Sequence[int]:
        values: list[int] = self.array.tolist()
        return values

    def __len__(self) -> int:
        return len(self.array)

    def __getitem__(self, position: int) -> int:
        return int(self.array[position])

    def minimum(self, other: Column) -> Column:
        return self._paired(np.minimum, other)

    def _paired(self, operation: Callable[[Any, Any], Any], other: Column | int) -> Column:
        operand = _in_numpy(other if isinstance(other, Column) else [other])
        bound = _BOUNDS[operation](self.bound, operand.bound)
        arrays = (_wide_enough(column.array, bound) for column in (self, operand))
        return ArrayColumn(operation(*arrays), bound)

    def part(self, start: int, stop: int | None = None, step: int = 1) -> Column:
        return ArrayColumn(self.array[start:stop:step], self.bound)

    def at(self, positions: Column | Sequence[int]) -> Column:
        return ArrayColumn(self.array[_in_numpy(positions).indices], self.bound)

    @property
    def indices(self) -> Array:
        """The bound may be far above the entries, and numpy does not index with objects."""
        return self.array.astype(np.intp, copy=False)

    def followed_by(self, *others: Column) -> Column:
        return _joined(np.concatenate, self, *others)

    def interleaved(self, other: Column) -> Column:
        return _joined(lambda arrays: np.column_stack(arrays).ravel(), self, other)

    def where_positive(self) -> Column:
        return ArrayColumn(np.flatnonzero(self.array > 0), len(self))

    def order(self) -> Column:
        if not _fits(self.bound):  # Python sorts its own integers faster
            return super().order()
        return ArrayColumn(np.argsort(self.array, kind="stable"), len(self))

    def counts(self, size: int) -> list[int]:
        counts: list[int] = np.bincount(self.indices, minlength=size).tolist()
        return counts

    def total(self) -> int:
        return int(_wide_enough(self.array, self.bound * len(self)).sum())

    def gcd(self) -> int:
        return int(np.gcd.reduce(self.array)) if _fits(self.bound) else super().gcd()

    @classmethod
    def counting(cls, size: int) -> Self:
        return cls(np.arange(size), size)

    @classmethod
    def tally(cls, counts: Sequence[int]) -> Self:
        return cls(np.repeat(np.arange(len(counts)), counts), len(counts))


def _fits(bound: int) -> bool:
    return bound < 2**63


def _wide_enough(array: Array, bound: int) -> Array:
    return array.astype(np.int64 if _fits(bound) else object, copy=False)


def _as_array(values: Iterable[int]) -> Array:
    listed = values if isinstance(values, Sequence) else list(values)
    try:
        return np.fromiter(listed, np.int64, len(listed))
    except OverflowError:
        return np.fromiter(listed, object, len(listed))


def _in_numpy(values: Iterable[int]) -> ArrayColumn:
    return values if isinstance(values, ArrayColumn) else ArrayColumn(values)


def _joined(join: Callable[[list[Array]], Array], *columns: Column) -> Column:
    parts = [*map(_in_numpy, columns)]
    bound = max(part.bound for part in parts)
    return ArrayColumn(join([_wide_enough(part.array, bound) for part in parts]), bound)
