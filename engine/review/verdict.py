"""The verdict on an answer, with its reasons."""

import math
from collections import Counter
from collections.abc import Hashable, Iterator, Set
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any, Literal, NamedTuple

from ..checks.answer import verify
from ..checks.proof import proof_sum
from ..model.exact import Weight, for_json, tidy
from ..model.instance import Instance, Objective
from ..model.solution import Proof, Solution
from .answers import Answer
from .improvement import Improver
from .known import Known, Pair


class Verdict(StrEnum):
    OPTIMAL = "optimal"
    SUBOPTIMAL = "suboptimal"
    INVALID = "invalid"


class WrongDegree(NamedTuple):
    vertex: Hashable
    degree: int
    f: int


class Improvement(NamedTuple):
    """An alternating walk. Taking `add` and dropping `remove` leaves an allowed answer."""

    walk: tuple[Hashable, ...]  # its vertices, in order
    add: tuple[Pair, ...]
    remove: tuple[Pair, ...]
    gain: Weight  # how much better its weight is; a walk that adds a missing edge may lose


class Waste(NamedTuple):
    """A term of the proof that the answer does not collect: `times` × `price`.

    overpaid: it takes an edge that the duals pay more than its weight.
    top-up: it leaves out an edge with u > 0.
    blossom: it has fewer edges inside a blossom or in its I than it could.
    vertex: its degree is not f at a vertex with a price.
    """

    kind: Literal["overpaid", "top-up", "blossom", "vertex"]
    number: int  # of the edge or the vertex in the instance, or of the blossom in the proof
    times: int
    price: Weight

    @property
    def amount(self) -> Weight:
        return tidy(self.times * self.price)


@dataclass(frozen=True)
class Review:
    verdict: Verdict
    weight: Weight | None  # None if the answer names an edge that is not there, or claims none
    solution: Solution  # ours
    chosen: tuple[int, ...] = ()  # the answer's edges that are in the graph, by number
    wrong_degrees: tuple[WrongDegree, ...] = ()
    unknown_edges: tuple[Pair, ...] = ()
    improvement: Improvement | None = None
    waste: tuple[Waste, ...] = ()  # it adds up to the gap between the proof's bound and `weight`
    counts_edges: bool = False  # the objective does, so `waste` is of worth and not of weight

    @property
    def missing(self) -> int:
        """How many edges an allowed answer has too few."""
        counted = self.counts_edges and self.verdict == Verdict.SUBOPTIMAL
        return len(self.solution.edges) - len(self.chosen) if counted else 0

    @property
    def optimum(self) -> Weight | None:
        return self.solution.weight

    def to_json(self) -> dict[str, Any]:
        """What `ffactor check --json` prints."""

        def written(pairs: tuple[Pair, ...]) -> list[list[str]]:
            return [[str(u), str(v)] for u, v in pairs]

        data: dict[str, Any] = {
            "verdict": str(self.verdict),
            "weight": None if self.weight is None else for_json(self.weight),
            "optimum": None if self.optimum is None else for_json(self.optimum),
        }
        if self.counts_edges:
            data["size"] = None if self.weight is None else len(self.chosen)
            data["optimum_size"] = len(self.solution.edges)
        if self.verdict == Verdict.INVALID:
            data["wrong_degrees"] = [
                {"vertex": str(v), "degree": degree, "f": f} for v, degree, f in self.wrong_degrees
            ]
            data["unknown_edges"] = written(self.unknown_edges)
        if step := self.improvement:
            data["improvement"] = {"add": written(step.add), "remove": written(step.remove)}
        ours = self.solution.to_json()
        return data | {key: ours[key] for key in ("proof", "barrier") if key in ours}


def review(known: Known, answer: Answer, solution: Solution) -> Review:
    instance = known.instance
    largest = instance.objective.largest
    if answer.infeasible and not answer.pairs:
        right = solution.weight is None
        verdict = Verdict.OPTIMAL if right else Verdict.INVALID
        return Review(verdict, None, solution, counts_edges=largest)
    chosen, degree = known.edges(answer.pairs), known.degrees(answer.pairs)
    unknown = _unknown_edges(known, answer.pairs)
    wrong = tuple(
        WrongDegree(instance.labels[v], degree[v], f)
        for v, f in enumerate(instance.f)
        if not instance.objective.allows(degree[v], f)
    )
    weight = tidy(sum(instance.edges[e].weight for e in chosen))
    result = Review(Verdict.INVALID, None if unknown else weight, solution, (*sorted(chosen),))
    result = replace(result, counts_edges=largest)
    if wrong or unknown:
        return replace(result, wrong_degrees=wrong, unknown_edges=unknown)
    assert solution.proof is not None
    short = largest and len(chosen) < len(solution.edges)
    if weight == solution.weight and not short:  # the proof of one optimum proves every other
        verify(instance, replace(solution, edges=tuple(_pair(instance, e) for e in chosen)))
        return replace(result, verdict=Verdict.OPTIMAL)
    waste = sorted(_waste(instance, solution.proof, chosen, degree), key=lambda w: -w.amount)
    better = _improve(instance, chosen, known.edges(solution.edges), short)
    return replace(result, verdict=Verdict.SUBOPTIMAL, improvement=better, waste=tuple(waste))


def _unknown_edges(known: Known, pairs: tuple[Pair, ...]) -> tuple[Pair, ...]:
    """Each once, though a dict of mates has it from both ends."""
    unknown: dict[frozenset[Hashable], Pair] = {}
    for pair in pairs:
        if known.edge(pair) is None:
            unknown.setdefault(frozenset(pair), pair)
    return tuple(unknown.values())


def _pair(instance: Instance, e: int) -> Pair:
    u, v, _ = instance.edges[e]
    return instance.labels[u], instance.labels[v]


def _improve(instance: Instance, chosen: Set[int], best: Set[int], grow: bool) -> Improvement:
    scale = math.lcm(*(edge.weight.denominator for edge in instance.edges))
    vertices, edges = Improver(instance, scale, chosen, grow).walk_towards(best)
    change = sum(instance.edges[e].weight * (-1 if e in chosen else 1) for e in edges)
    return Improvement(
        walk=tuple(instance.labels[v] for v in vertices),
        add=tuple(_pair(instance, e) for e in edges if e not in chosen),
        remove=tuple(_pair(instance, e) for e in edges if e in chosen),
        gain=tidy(instance.objective.sign * change),
    )


def _waste(
    instance: Instance, proof: Proof, chosen: Set[int], degree: Counter[int]
) -> Iterator[Waste]:
    sums, cover = proof_sum(instance, proof), instance.objective is Objective.MIN_COVER
    for e, (_, _, weight) in enumerate(instance.edges):
        slack = sums.yz[e] - instance.objective.sign * weight - sums.bonus
        if e in chosen and slack > 0:
            yield Waste("overpaid", e, 1, tidy(slack))
        elif e not in chosen and sums.u[e]:
            yield Waste("top-up", e, 1, sums.u[e])
    price = list(sums.y)
    for number, blossom in enumerate(sums.blossoms):
        room = blossom.capacity - len(chosen & {*blossom.inside, *blossom.I})
        if cover:  # each surplus edge end makes room for one
            room += sum(degree[v] - instance.f[v] for v in blossom.vertices)
            for v in blossom.vertices:
                price[v] += blossom.z
        if room:
            yield Waste("blossom", number, room, blossom.z)
    for v, f in enumerate(instance.f):
        if price[v] and degree[v] != f:
            yield Waste("vertex", v, abs(f - degree[v]), tidy(-price[v] if cover else price[v]))
