"""What every narrator works with: the names on the stage, and a step's story."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ffactor.engine import Recording, State

from .text import Name, Sentence


class Story(NamedTuple):
    """`marks` says what the step is about, for the stage to light and to animate."""

    kind: str
    line: str | None
    title: Sentence
    text: Sequence[Sentence]
    marks: dict[str, object]


def vertex(v: int) -> Name:
    return Name("v", v)


def edge(e: int) -> Name:
    return Name("e", e)


def original_edge(i: int) -> Name:
    return Name("E", i)


def blossom(id: int) -> Name:
    return Name("b", id)


def node(trace: Recording, number: int) -> Name:
    return vertex(number) if number < len(trace.graph.f) else blossom(number)


def originals(trace: Recording, vertices: Iterable[int]) -> list[Name]:
    return [vertex(v) for v in sorted(vertices) if v < trace.graph.n]


def yz(state: State, e: int) -> int:
    """For one edge; State.yz does them all."""
    u, v = state.graph.ends[e]
    around = (b.z for b in state.omega.values() if b.z and (e in b.I or {u, v} <= b.vertices))
    return state.y[u] + state.y[v] + sum(around)


def slack(state: State, e: int, tolerance: int) -> int:
    excess = yz(state, e) - state.weight[e]
    return -excess if e in state.matched else excess + tolerance


def deficiency(state: State) -> int:
    return state.graph.f_total - 2 * len(state.matched)
