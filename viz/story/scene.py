"""What every narrator works with: the names on the stage, and a step's story."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from ffactor.engine import Recording, State
from ffactor.engine.model.exact import Weight, tidy

from ..schema import Marks
from .text import Name, Sentence, Word, factor, signed


class Story(NamedTuple):
    kind: str
    line: str | None
    title: Sentence
    text: Sequence[Sentence]
    marks: Marks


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


def membership(matched: bool) -> Word:
    return Word("matched" if matched else "unmatched")


def pace(rate: int) -> Word:
    """How fast a slack or a dual moves in an adjustment."""
    return Word("2δ" if rate == 2 else "δ")


def amount(run: Recording, held: int) -> Weight:
    """A weight or a dual as sentences give it: on the user's own graph, in the input's units."""
    return held if run.graph.pieces > 1 else tidy(Fraction(held, 2 * run.reduction.scale))


def payment(run: Recording, state: State, e: int) -> str:
    """yz(e) written out, like 2 + (−1) + 3 = 4."""
    u, v = run.graph.ends[e]
    rest = [state.y[v], *(b.z for b in state.paying(e) if b.z)]
    terms = [signed(amount(run, state.y[u])), *(factor(amount(run, held)) for held in rest)]
    return f"{' + '.join(terms)} = {signed(amount(run, state.paid(e)))}"


def slack(state: State, e: int) -> int:
    """What e is overpaid; negative if it is underpaid."""
    return state.paid(e) - state.weight[e]


def eligible_at(state: State, e: int, tolerance: int) -> int:
    """The slack at which e is eligible."""
    return 0 if e in state.matched else -tolerance


def gap(state: State, e: int, tolerance: int) -> int:
    """How far e is from eligible."""
    return -slack(state, e) if e in state.matched else slack(state, e) + tolerance


def deficiency(state: State) -> int:
    return state.graph.f_total - 2 * len(state.matched)
