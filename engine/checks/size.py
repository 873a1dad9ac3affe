"""How a bound on worth limits the number of edges, for `max-largest` and `min-largest`.

An edge is *worth* a bonus plus its weight, or minus it when minimising. A proof names its own
bonus, and nothing here assumes that it is large enough: one that is too small proves no size.
"""

from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from ..errors import ProofError
from ..exact import Weight, tidy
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
    ends = sum(min(f, len(around)) for f, around in zip(problem.f, problem.neighbours, strict=True))
    grain, sign = problem.grain, problem.objective.sign
    worths = sorted(bonus * grain + sign * weight for weight in problem.grains)
    least = [tidy(Fraction(total, grain)) for total in (0, *accumulate(worths[: ends // 2]))]
    most = max((k for k, worth in enumerate(least) if worth <= bound), default=0)
    return SizeLimit(most, ends, least[most + 1] if most < ends // 2 else None)
