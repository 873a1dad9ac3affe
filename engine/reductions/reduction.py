"""Restate an instance as the problem that a method solves: a maximum with integer weights."""

import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

from ..model import limits
from ..model.blowup import Blowup
from ..model.columns.choice import tally
from ..model.columns.edges import EdgeColumns
from ..model.errors import InputError
from ..model.exact import Weight, tidy
from ..model.graph import Graph, IntegerEdge
from ..model.instance import Instance, Objective, edge_columns
from ..model.solution import BlossomDual, Certificate
from ..model.terms import LARGEST_HUB, Method


@dataclass(frozen=True)
class Reduction:
    """The graph that the algorithm sees. The user's vertices and edges come first.

    Each weight w became scale·(sign·w + bonus) + shift. All perfect f-factors have equally many
    edges, so the shift changes no comparison between them. The added edges get no bonus.
    """

    f: tuple[int, ...]
    columns: EdgeColumns
    sign: int
    scale: int
    shift: int
    complement: bool  # F holds the edges that the answer leaves out
    mirrored: bool  # the graph is there twice
    bonus: int = 0  # it makes the number of the user's edges come before their weight

    @cached_property
    def edges(self) -> tuple[IntegerEdge, ...]:
        return tuple(self.columns)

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
    edges, bonus = edge_columns(instance), bonus_for(instance)
    worths = edges.weighing(edges.grains * sign + edges.grain * bonus)
    # A cover with f(v) > deg(v) has no complement. The graph as it is has no factor either.
    complement = instance.objective is Objective.MIN_COVER and not instance.overdrawn
    f = tuple(map(operator.sub, instance.degrees, instance.f)) if complement else instance.f
    return Reduction(f, worths, sign, edges.grain, 0, complement, False, bonus)


def bonus_for(instance: Instance) -> int:
    """The least positive whole bonus with which any k + 1 edges are worth more than any k, as far
    as f has room for them. It is 0 if the objective does not count edges.
    """
    if not instance.objective.largest:
        return 0
    room = max(1, sum(map(min, instance.f, instance.degrees)) // 2)
    edges = edge_columns(instance)
    signed = edges.grains * instance.objective.sign
    rising = signed.at(signed.order())
    worst = accumulate(rising.part(0, room))
    best = accumulate(reversed(rising.part(-room).values), initial=0)
    return 1 + max([0, *(b - w for b, w in zip(best, worst, strict=False))]) // edges.grain


def reduce_instance(instance: Instance) -> Reduction:
    """The paper's problem: a perfect maximum with positive weights."""
    maximum = as_perfect(instance, as_maximum(instance))
    edges = maximum.columns
    shift = max(0, 1 - min(edges.grains, default=1))
    return replace(maximum, columns=edges.weighing(edges.grains + shift), shift=shift)


def as_perfect(instance: Instance, maximum: Reduction) -> Reduction:
    if not (maximum.complement or instance.objective.at_most):
        return maximum
    most = [*map(min, maximum.f, instance.degrees)]
    return (_with_mirror if sum(most) > LARGEST_HUB else _with_hub)(maximum, most)


def with_sink(maximum: Reduction, degrees: Sequence[int]) -> Reduction:
    """A hub with no loops, for a search that lets it take any degree. Its f outlasts all walks."""
    most, hub = [*map(min, maximum.f, degrees)], len(maximum.f)
    spokes = _free_edges(most, [hub] * hub)
    return replace(maximum, f=(*most, len(spokes) + 1), columns=maximum.columns.followed_by(spokes))


def _with_hub(maximum: Reduction, most: Sequence[int]) -> Reduction:
    """Turn "degree ≤ most" into "degree = most": free edges to a hub take up what is unused,
    and free loops take up what the hub then lacks.
    """
    hub, total = len(most), sum(most)
    added = _free_edges([*most, total // 2], [hub] * (hub + 1))
    return replace(maximum, f=(*most, total), columns=maximum.columns.followed_by(added))


def _with_mirror(maximum: Reduction, most: Sequence[int]) -> Reduction:
    """The same with a copy of the graph: free edges to its twin take up what a vertex leaves."""
    n, edges = len(most), maximum.columns
    columns = edges.followed_by(edges.shifted(n), _free_edges(most, range(n, 2 * n)))
    return replace(maximum, f=(*most, *most), columns=columns, mirrored=True)


def _free_edges(counts: Sequence[int], to: Sequence[int]) -> EdgeColumns:
    """From each vertex v in turn, counts[v] edges of weight 0 to the vertex to[v]."""
    starts = tally(counts)
    return EdgeColumns(starts, starts.look_up(to), starts * 0)


def restate_duals(
    reduction: Reduction, multiplier: int, y: Sequence[int], blossoms: Iterable[BlossomDual]
) -> Certificate:
    """Duals for the reduced weights as a certificate for the user's: y absorbs the shift."""
    n, shift = len(reduction.f), multiplier * reduction.shift
    absorbed = (*(value - shift for value in y[:n]), *y[n:])
    return Certificate(multiplier * reduction.scale, absorbed, tuple(blossoms), reduction.bonus)
