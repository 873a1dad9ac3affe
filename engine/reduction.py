"""Restate an instance as the problem that a method solves: a maximum with integer weights."""

import math
import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from . import limits
from .blowup import Blowup
from .errors import InputError
from .exact import Weight, tidy
from .graph import Graph, IntegerEdge
from .instance import Instance, Objective
from .solution import BlossomDual, Certificate
from .terms import LARGEST_HUB, Method


@dataclass(frozen=True)
class Reduction:
    """The graph that the algorithm sees. The user's vertices and edges come first.

    Each weight w became scale·(sign·w + bonus) + shift. All perfect f-factors have equally many
    edges, so the shift changes no comparison between them. The added edges get no bonus.
    """

    f: tuple[int, ...]
    edges: tuple[IntegerEdge, ...]
    sign: int
    scale: int
    shift: int
    complement: bool  # F holds the edges that the answer leaves out
    mirrored: bool  # the graph is there twice
    bonus: int = 0  # it makes the number of the user's edges come before their weight

    def worth(self, weight: Weight, edges: int = 1) -> Weight:
        """Of so many of the user's edges, which together have this weight."""
        return tidy(self.sign * weight + self.bonus * edges)


def prepare(instance: Instance, method: Method) -> tuple[Reduction, Graph]:
    """The problem that a method solves for this instance, and the graph that it runs on."""
    if method != Method.PLAIN:
        reduction = reduce_instance(instance)
        return reduction, Blowup(reduction.f, reduction.edges, method == Method.SCALING)
    for count, limit, noun in (
        (len(instance.edges), limits.PLAIN_EDGES, "edges"),
        (len(instance.f), limits.PLAIN_VERTICES, "vertices"),
    ):
        if count > limit:
            raise InputError(
                f"the plain method takes at most {limit:,} {noun}, and this graph has {count:,}; "
                "the methods scaling and blowup take it"
            )
    reduction = as_maximum(instance)
    return reduction, Graph(reduction.f, reduction.edges)


def as_maximum(instance: Instance) -> Reduction:
    """On the same vertices and edges. It is for "degree ≤ f" unless the objective is perfect."""
    sign = 1 if instance.objective is Objective.MIN_COVER else instance.objective.sign
    bonus = bonus_for(instance)
    scale = math.lcm(*{edge.weight.denominator for edge in instance.edges})
    edges = tuple(
        (u, v, sign * weight.numerator * (scale // weight.denominator) + scale * bonus)
        for u, v, weight in instance.edges
    )
    # A cover with f(v) > deg(v) has no complement. The graph as it is has no factor either.
    complement = instance.objective is Objective.MIN_COVER and not instance.overdrawn
    f = tuple(map(operator.sub, instance.degrees, instance.f)) if complement else instance.f
    return Reduction(f, edges, sign, scale, 0, complement, False, bonus)


def bonus_for(instance: Instance) -> int:
    """The least positive whole bonus with which any k + 1 edges are worth more than any k, as far
    as f has room for them. It is 0 if the objective does not count edges.
    """
    if not instance.objective.largest:
        return 0
    room = max(1, sum(map(min, instance.f, instance.degrees)) // 2)
    rising = sorted(instance.objective.sign * edge.weight for edge in instance.edges)
    worst, best = accumulate(rising[:room]), [0, *accumulate(rising[::-1][:room])]
    return 1 + math.floor(max([0, *(b - w for b, w in zip(best, worst, strict=False))]))


def reduce_instance(instance: Instance) -> Reduction:
    """The paper's problem: a perfect maximum with positive weights."""
    maximum = as_perfect(instance, as_maximum(instance))
    shift = max(0, 1 - min((weight for _, _, weight in maximum.edges), default=1))
    shifted = tuple((u, v, weight + shift) for u, v, weight in maximum.edges)
    return replace(maximum, edges=shifted, shift=shift)


def as_perfect(instance: Instance, maximum: Reduction) -> Reduction:
    f, edges, mirrored = maximum.f, list(maximum.edges), False
    if maximum.complement or instance.objective.at_most:
        most = [*map(min, f, instance.degrees)]
        mirrored = sum(most) > LARGEST_HUB
        f = (_add_mirror if mirrored else _add_hub)(most, edges)
    return replace(maximum, f=f, edges=tuple(edges), mirrored=mirrored)


def with_sink(maximum: Reduction, degrees: Sequence[int]) -> Reduction:
    """A hub with no loops, for a search that lets it take any degree. Its f outlasts all walks."""
    most, hub = [*map(min, maximum.f, degrees)], len(maximum.f)
    spokes = [(v, hub, 0) for v, spare in enumerate(most) for _ in range(spare)]
    return replace(maximum, f=(*most, len(spokes) + 1), edges=(*maximum.edges, *spokes))


def _add_hub(most: Sequence[int], edges: list[IntegerEdge]) -> tuple[int, ...]:
    """Turn "degree ≤ most" into "degree = most": free edges to a hub take up what is unused,
    and free loops take up what the hub then lacks.
    """
    hub, total = len(most), sum(most)
    edges += [(v, hub, 0) for v, spare in enumerate(most) for _ in range(spare)]
    edges += [(hub, hub, 0)] * (total // 2)
    return (*most, total)


def _add_mirror(most: Sequence[int], edges: list[IntegerEdge]) -> tuple[int, ...]:
    """The same with a copy of the graph: free edges to its twin take up what a vertex leaves."""
    n = len(most)
    edges += [(u + n, v + n, weight) for u, v, weight in edges]
    edges += [(v, v + n, 0) for v, spare in enumerate(most) for _ in range(spare)]
    return (*most, *most)


def restate_duals(
    reduction: Reduction, multiplier: int, y: Sequence[int], blossoms: Iterable[BlossomDual]
) -> Certificate:
    """Duals for the reduced weights as a certificate for the user's: y absorbs the shift."""
    n, shift = len(reduction.f), multiplier * reduction.shift
    absorbed = (*(value - shift for value in y[:n]), *y[n:])
    return Certificate(multiplier * reduction.scale, absorbed, tuple(blossoms), reduction.bonus)
