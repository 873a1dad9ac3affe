"""Many edges at once, as columns: a complete graph, and weights from their decimals."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import accumulate

from ..model.columns.choice import column, counting, tally
from ..model.columns.lists import Column


def all_pairs(n: int) -> tuple[Column, Column]:
    """The ends u and v of the complete graph's edges, in the order of `itertools.combinations`."""
    later = range(n - 1, -1, -1)  # for each u, how many vertices come after it
    u, first_edge = tally(later), [0, *accumulate(later)]
    return u, u + 1 + counting(len(u)) - u.look_up(first_edge)


def from_decimals(texts: Iterable[str]) -> tuple[Column, int]:
    """Numbers as Python prints them, as whole multiples of 1/grain, and that grain."""
    plain = [f"{Decimal(text):f}" if "e" in text else text for text in texts]
    digits = column([int(text.replace(".", "")) for text in plain])
    places = column([len(text.partition(".")[2]) for text in plain])
    most = max(places, default=0)
    return digits * places.look_up([10 ** (most - its) for its in range(most + 1)]), 10**most
