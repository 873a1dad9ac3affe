"""The numbers on the stage at one page of a lesson: a state of the run, its proof, or a sketch."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from ffactor.engine import Instance, ProofSum, Recording, State, bonus_for

from ..story.scene import amount

Number = int | Fraction


class Ring(NamedTuple):
    """A blossom. Those of a proof have no base."""

    vertices: Collection[int]
    I: Collection[int]
    z: Number
    base: int | None = None
    eta: int | None = None


@dataclass(frozen=True)
class Board:
    kind: str  # of its edges' names: "e" for the run's, "E" for the user's
    f: Sequence[int]
    ends: Sequence[tuple[int, int]]
    w: Sequence[Number]
    y: Sequence[Number]  # empty where no prices are drawn
    taken: Mapping[int, Number]  # the share of each edge that is used
    blossoms: Mapping[int, Ring] = field(default_factory=dict)
    labels: Mapping[int, str] = field(default_factory=dict)
    previous: Collection[int] = ()

    def inside(self, ring: Ring) -> list[int]:
        return [e for e, ends in enumerate(self.ends) if all(v in ring.vertices for v in ends)]

    def leaving(self, ring: Ring) -> list[int]:
        return [
            e for e, (u, v) in enumerate(self.ends) if (u in ring.vertices) != (v in ring.vertices)
        ]

    def capacity(self, ring: Ring) -> int:
        return (sum(self.f[v] for v in ring.vertices) + len(ring.I)) // 2

    def yz(self, e: int) -> Number:
        u, v = self.ends[e]
        rings = self.blossoms.values()
        paying = (r for r in rings if e in r.I or (u in r.vertices and v in r.vertices))
        return self.y[u] + self.y[v] + sum(ring.z for ring in paying)

    def slack(self, e: int) -> Number:
        return self.yz(e) - self.w[e]

    def top_up(self, e: int) -> Number:
        return max(0, -self.slack(e))

    def degree(self, v: int) -> Number:
        return sum(share for e, share in self.taken.items() if v in self.ends[e])

    def subtotals(self) -> tuple[Number, Number, Number]:
        return (
            sum(f * y for f, y in zip(self.f, self.y, strict=True)),
            sum(ring.z * self.capacity(ring) for ring in self.blossoms.values()),
            sum(map(self.top_up, range(len(self.ends)))),
        )


def of_state(run: Recording, state: State) -> Board:
    """In the units of the explanations."""
    rings = {b.id: Ring(b.vertices, b.I, amount(run, b.z), b.base, b.eta) for b in state.blossoms}
    w, y = ([amount(run, held) for held in values] for values in (state.weight, state.y))
    taken = dict.fromkeys(sorted(state.matched), 1)
    return Board("e", run.graph.f, run.graph.ends, w, y, taken, rings, state.labels, state.previous)


def of_sketch(
    instance: Instance,
    taken: Mapping[int, Number],
    y: Sequence[Number] = (),
    rings: Mapping[int, Ring] | None = None,
) -> Board:
    """As in a proof, prices pay the negated weights when minimising, and any bonus."""
    sign, bonus = (instance.objective.sign, bonus_for(instance)) if y else (1, 0)
    ends = [(u, v) for u, v, _ in instance.edges]
    weights = [sign * w + bonus for _, _, w in instance.edges]
    return Board("E", instance.f, ends, weights, y, taken, rings or {})


def of_proof(
    instance: Instance, answer: Sequence[int], sums: ProofSum, ids: Sequence[int]
) -> Board:
    rings = {id: Ring(b.vertices, b.I, b.z) for id, b in zip(ids, sums.blossoms, strict=True)}
    return of_sketch(instance, dict.fromkeys(answer, 1), sums.y, rings)
