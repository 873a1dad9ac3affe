"""What a run may choose: the method, and the paper's two constants."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import limits
from .errors import InputError, one_of, quote
from .exact import exact_number, whole_number
from .terms import Method

DEFAULT_C = 4


@dataclass(frozen=True)
class Options:
    c: float
    large_from: int  # a blossom with this many original vertices is large
    searches: int  # calls of EdmondsSearch in a scale: ⌈C·n^(2/3)⌉ + 6
    method: Method

    @classmethod
    def choose(
        cls,
        n: int,
        c: float = DEFAULT_C,
        large_from: int | None = None,
        method: str = Method.SCALING,
    ) -> Options:
        exact = exact_number(c, "C")
        if not 0 <= exact <= limits.C:
            raise InputError(f"C must be from 0 to {limits.C:,}, not {quote(exact)}")
        c = exact if isinstance(exact, int) else float(exact)
        if large_from is None:
            large_from = _cube_root_up(n)
        large_from = whole_number(large_from, "the large-blossom threshold")
        if large_from < 1:
            raise InputError(f"the large-blossom threshold must be at least 1, not {large_from}")
        searches = _cube_root_up(math.ceil(Fraction(str(c)) ** 3 * n * n)) + 6
        return cls(c, large_from, searches, one_of(Method, method, "the method"))

    def to_json(self) -> dict[str, Any]:
        """As arguments of `record`."""
        return {"c": self.c, "large_from": self.large_from, "method": str(self.method)}


def _cube_root_up(value: int) -> int:
    """⌈value^(1/3)⌉ without floats, which put 27^(1/3) on either side of 3."""
    low, high = 0, 1 << (value.bit_length() // 3 + 1)
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if middle**3 >= value else (middle + 1, high)
    return low
