"""How a bound on worth limits the number of edges, for `max-largest` and `min-largest`.

An edge is *worth* a bonus plus its weight, or minus it when minimising. A proof names its own
bonus, and nothing here assumes that it is large enough: one that is too small proves no size.
"""

from itertools import accumulate
from typing import NamedTuple

from ..model.errors import ProofError
from ..model.exact import Weight
from .problem import Problem, whole


class SizeLimit(NamedTuple):
    edges: int  # no answer has more
    ends: int  # Σ min(f(v), deg(v)): the most edge ends that an answer can have
    one_more: Weight | None  # the least worth of one edge more; None if there are too few `ends`


def checked_bonus(problem: Problem, bonus: object) -> int:
    value = whole(bonus, "the bonus")
    if value and not problem.objective.largest:
        raise ProofError(f"a proof for {problem.objective} has no bonus")
    return value


def size_limit(problem: Problem, bonus: int, bound: Weight) -> SizeLimit:
    """Any k edges are worth at least the k that are worth least, and no answer exceeds `bound`."""
    ends, edges = sum(map(min, problem.f, problem.degrees)), problem.edges
    worths = edges.grains * problem.objective.sign + bonus * edges.grain
    lowest = worths.at(worths.order().part(0, ends // 2))
    least = [edges.in_units(total) for total in (0, *accumulate(lowest))]
    most = max((k for k, worth in enumerate(least) if worth <= bound), default=0)
    return SizeLimit(most, ends, least[most + 1] if most < ends // 2 else None)
