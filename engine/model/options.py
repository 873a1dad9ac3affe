"""What a run may choose: the method, and the paper's two constants."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import limits
from .errors import InputError, one_of, quote
from .exact import Weight, exact_number, whole_number
from .terms import BUSY_FROM, PAPER_C, Method

DEFAULT_C = 4
ORDER = 3  # a change to the order of any run's events needs the next number


@dataclass(frozen=True)
class Options:
    c: float
    large_from: int  # a blossom with this many original vertices is large
    searches: int  # calls of EdmondsSearch in a scale: ⌈C·n^(2/3)⌉ + 6
    method: Method
    order: int = ORDER  # of the events; a stored run keeps the one that it was made in

    @property
    def busy_from(self) -> float:
        """Order 1 has no busy vertices."""
        return BUSY_FROM if self.order > 1 else math.inf

    @classmethod
    def choose(
        cls,
        n: int,
        c: float | str = DEFAULT_C,
        large_from: int | None = None,
        method: str = Method.SCALING,
        order: int = ORDER,
    ) -> Options:
        exact = _exact_c(c)
        if not 0 <= exact <= limits.C:
            raise InputError(f"C must be from 0 to {limits.C:,}, not {quote(exact)}")
        c = exact if isinstance(exact, int) else float(exact)
        if large_from is None:
            large_from = _cube_root_up(n)
        large_from = whole_number(large_from, "the large-blossom threshold")
        if large_from < 1:
            raise InputError(f"the large-blossom threshold must be at least 1, not {large_from}")
        searches = _cube_root_up(math.ceil(Fraction(str(c)) ** 3 * n * n)) + 6
        if whole_number(order, "the order of events") not in range(1, ORDER + 1):
            raise InputError(f"the order of events must be from 1 to {ORDER}, not {order}")
        return cls(c, large_from, searches, one_of(Method, method, "the method"), int(order))

    def to_json(self) -> dict[str, Any]:
        """As arguments of `record`."""
        older = {"order": self.order} if self.order != ORDER else {}
        return {"c": self.c, "large_from": self.large_from, "method": str(self.method), **older}

    def to_stored(self) -> dict[str, Any]:
        """For a link or a trace, where no `order` means 1."""
        stored = self.to_json() | {"order": self.order}
        return {key: value for key, value in stored.items() if (key, value) != ("order", 1)}


def _exact_c(c: float | str) -> Weight:
    if not isinstance(c, str):
        return exact_number(c, "C")
    if c != "paper":
        raise InputError(f"C must be a number or the word paper, not {quote(c)}")
    return PAPER_C


def _cube_root_up(value: int) -> int:
    """⌈value^(1/3)⌉ without floats, which put 27^(1/3) on either side of 3."""
    low, high = 0, 1 << (value.bit_length() // 3 + 1)
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if middle**3 >= value else (middle + 1, high)
    return low
