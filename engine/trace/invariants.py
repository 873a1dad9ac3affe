"""Check a state against the invariants that hold at its point of the algorithm."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..model.terms import Phase
from .state import Blossom, State

Invariant = Literal["degree", "dominance", "tightness", "maturity", "laminarity", "parity", "sign"]


class Violation(NamedTuple):
    invariant: Invariant
    subject: Literal["vertex", "edge", "blossom"]
    number: int
    message: str


def check_invariants(state: State) -> list[Violation]:
    """Everything that is wrong with `state`, judged by `state.form`. Empty in a sound run."""
    return [*_degrees(state), *_slackness(state), *_family(state), *_parity(state)]


def _degrees(state: State) -> Iterator[Violation]:
    for v, deficiency in enumerate(state.deficiency):
        if deficiency < 0:
            yield Violation("degree", "vertex", v, f"{-deficiency} more edges in F than f allows")


def _slackness(state: State) -> Iterator[Violation]:
    form = state.form
    for e, (yz, weight) in enumerate(zip(state.yz, state.weight, strict=True)):
        matched, least = e in state.matched, weight - form.tolerance
        if yz < least and not (matched and form.weak):
            floor = "the weight less 2" if form.tolerance else "the weight"
            yield Violation("dominance", "edge", e, f"yz = {yz} is below {floor}, {least}")
        if matched and yz > weight:
            yield Violation("tightness", "edge", e, f"yz = {yz} is above {weight}")


def _family(state: State) -> Iterator[Violation]:
    # Until the old blossoms are dissolved, they belong to the previous scale's factor.
    factor = state.previous if state.phase in (Phase.SCALING, Phase.DISSOLUTION) else state.matched
    largest: dict[int, Blossom] = {}  # so far, around each vertex
    for blossom in sorted(state.blossoms, key=lambda b: len(b.vertices)):
        met = {largest[v].id: largest[v] for v in blossom.vertices if v in largest}
        if not all(other.vertices < blossom.vertices for other in met.values()):
            yield Violation("laminarity", "blossom", blossom.id, "overlaps another blossom")
        largest.update(dict.fromkeys(blossom.vertices, blossom))
        if blossom.z < 0:
            yield Violation("sign", "blossom", blossom.id, f"z = {blossom.z} is negative")
        if fault := _immaturity(state, blossom, factor):
            yield Violation("maturity", "blossom", blossom.id, fault)


def _immaturity(state: State, blossom: Blossom, factor: frozenset[int]) -> str | None:
    graph, inside, eta = state.graph, blossom.vertices, blossom.eta
    for v in inside:
        deficiency = graph.f[v] - len(factor.intersection(graph.incident[v]))
        if deficiency != (v == blossom.base and eta is None):
            return f"vertex {v} has deficiency {deficiency}"
    gamma = state.gamma(blossom)
    boundary = {e for v in inside for e in graph.incident[v]} - gamma
    if eta is not None and not (eta in boundary and blossom.base in graph.ends[eta]):
        return "η does not leave the blossom at its base"
    if (boundary & factor) ^ ({eta} - {None}) != blossom.I:
        return "I is not δ_F ⊕ η"
    held = len(factor & (gamma | blossom.I))
    capacity = (sum(graph.f[v] for v in inside) + len(blossom.I)) // 2
    return None if held == capacity else f"F has {held} edges in γ ∪ I, not {capacity}"


def _parity(state: State) -> Iterator[Violation]:
    """Even z, even weights and one parity in the forest make the slack between trees even."""
    for blossom in state.blossoms:
        if blossom.z % 2:
            yield Violation("parity", "blossom", blossom.id, f"z = {blossom.z} is odd")
    if state.phase != Phase.WEIGHT_ADJUSTMENT:
        for e, weight in enumerate(state.weight):
            if weight % 2:
                yield Violation("parity", "edge", e, f"the weight {weight} is odd")
    labelled = sorted(state.labels)
    for v in labelled:
        if (state.y[v] - state.y[labelled[0]]) % 2:
            yield Violation("parity", "vertex", v, "y differs in parity from others in the forest")
