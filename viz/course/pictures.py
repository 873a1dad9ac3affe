"""What a page of a lesson draws over its run, or in place of it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from ffactor.engine import InputError, Instance, Trace, proof_sum
from ffactor.engine.model.errors import quote
from ffactor.engine.model.exact import exact_number

from ..inputs.lessons import Step
from ..schema import Marks, ProofDuals, ProofView
from ..story.text import Name, signed
from .board import Board, Number, of_proof, of_sketch
from .facts import Facts
from .formulas import evaluate, listed
from .yardsticks import greedy, relaxation


class Picture(NamedTuple):
    facts: Facts  # about what is drawn
    marks: Marks
    sketch: bool  # whether it shows the user's graph with no state of the run
    attempt: list[int] | None  # the edges that a student starts from


def draw(step: Step, facts: Facts, proof: ProofView | None) -> Picture:
    marks: Marks = {}
    attempt = {"attempt": list[int](), "greedy": greedy(facts.run.instance)}.get(step.show or "")
    own = step.prices or (step.taken and step.show != "proof")
    sketch = bool(own or step.show in ("relaxation", "optimum"))
    if sketch:
        facts = replace(facts, step=0, board=_sketch(step, facts))
        marks = _sketch_marks(facts.board)
    elif step.show == "proof":
        answer = _own_edges(step.taken, facts) if step.taken else _answer(facts)
        facts = replace(facts, board=_proof(facts, answer, proof))
        marks = {"proof": True, "answer": answer}
    if marks.get("prices") or marks.get("proof"):
        marks["topUps"] = step.top_ups
    if step.light:
        lit = names_of(step.light, facts)
        marks["edges"] = [e for name in lit if name.kind in "eE" for e in _pieces(name, facts)]
        marks["nodes"] = [name.number for name in lit if name.kind in "vb"]
    if step.flip:
        if not sketch:
            raise InputError("`flip` needs `taken`")
        flipped = _own_edges(step.flip, facts)
        marks["add"] = [i for i in flipped if i not in facts.board.taken]
        marks["remove"] = [i for i in flipped if i in facts.board.taken]
    return Picture(facts, marks, sketch, attempt)


def names_of(formula: str, facts: Facts) -> list[Name]:
    found = listed(evaluate(formula, facts))
    if not all(isinstance(one, Name) for one in found):
        raise InputError(f"{quote(formula)} must give vertices, edges or blossoms")
    return found


def _own_edges(formula: str, facts: Facts) -> list[int]:
    names = names_of(formula, replace(facts, board=of_sketch(facts.run.instance, {})))
    if any(name.kind != "E" for name in names):
        raise InputError(f"{quote(formula)} must give edges of the graph")
    return [name.number for name in names]


def _pieces(name: Name, facts: Facts) -> range:
    pieces = facts.run.graph.pieces if name.kind == "E" else 1
    return range(pieces * name.number, pieces * (name.number + 1))


def _answer(facts: Facts) -> list[int]:
    run = facts.run
    if not isinstance(run, Trace) or run.solution.weight is None:
        raise InputError("this run has no answer to show")
    chosen, labels = {*map(frozenset, run.solution.edges)}, run.instance.labels
    return [i for i, (u, v, _) in enumerate(run.instance.edges) if {labels[u], labels[v]} in chosen]


def _sketch(step: Step, facts: Facts) -> Board:
    instance = facts.run.instance
    taken: Mapping[int, Number] = {}
    if step.show == "relaxation":
        taken = relaxation(instance)
    elif step.show == "optimum":
        taken = dict.fromkeys(_answer(facts), 1)
    elif step.show:
        raise InputError(f"show = {quote(step.show)} does not go with `taken` or `prices`")
    elif step.taken:
        taken = dict.fromkeys(_own_edges(step.taken, facts), 1)
    return of_sketch(instance, taken, _prices(step.prices, instance) if step.prices else ())


def _prices(given: Mapping[str, float], instance: Instance) -> list[Number]:
    labels = [*map(str, instance.labels)]
    if odd := sorted({*labels} ^ {*given}):
        raise InputError(f"`prices` must name each vertex and nothing else; see {quote(odd[0])}")
    return [exact_number(given[label], f"the price of {quote(label)}") for label in labels]


def _sketch_marks(board: Board) -> Marks:
    marks: Marks = {
        "answer": [i for i, share in board.taken.items() if share == 1],
        "halves": [i for i, share in board.taken.items() if share < 1],
        "short": [v for v, f in enumerate(board.f) if board.taken and board.degree(v) < f],
    }
    if board.y:
        every = range(len(board.ends))
        prices: ProofDuals = {
            "y": [*map(signed, board.y)],
            "z": {},
            "paying": [[] for _ in every],
            "w": [*map(signed, board.w)],
            "yz": [signed(board.yz(i)) for i in every],
            "slack": [signed(board.slack(i)) for i in every],
            "u": [signed(board.top_up(i)) for i in every],
        }
        marks["prices"] = prices
    return marks


def _proof(facts: Facts, answer: list[int], proof: ProofView | None) -> Board:
    run = facts.run
    if facts.step != len(run) or not (proof and proof["duals"]):
        raise InputError('show = "proof" needs at = "result", in a run that has an answer')
    assert isinstance(run, Trace)
    assert run.solution.proof
    sums = proof_sum(run.instance, run.solution.proof)
    return of_proof(run.instance, answer, sums, [*proof["duals"]["z"]])
