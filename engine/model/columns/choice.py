"""Which kind of column to make."""

import sys
from collections.abc import Collection, Sequence
from importlib.util import find_spec

from .lists import Column

LONG = 500  # entries, from which an array repays the cost of making it
VERY_LONG = 30_000  # and from which it repays importing numpy too


def takes_numpy(size: int) -> bool:
    """The static site has no numpy."""
    if sys.modules.get("numpy"):
        return size >= LONG
    return size >= VERY_LONG and find_spec("numpy") is not None


def column(values: Collection[int]) -> Column:
    return _kind(len(values))(values)


def counting(size: int) -> Column:
    return _kind(size).counting(size)


def tally(counts: Sequence[int]) -> Column:
    return _kind(sum(counts)).tally(counts)


def _kind(size: int) -> type[Column]:
    if not takes_numpy(size):
        return Column
    from .arrays import ArrayColumn

    return ArrayColumn
