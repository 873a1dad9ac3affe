"""Run a method on an instance, and read a checked answer off its final state."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..algorithm.blossom import INNER, OUTER
from ..algorithm.methods import PROCEDURES
from ..algorithm.recorder import Progress, Recorder
from ..algorithm.run import Run
from ..algorithm.scaling import Scaling
from ..checks.answer import verify_for
from ..checks.obstacles import why_infeasible
from ..checks.problem import Problem
from ..model.blowup import Blowup
from ..model.errors import InputError, ProofError
from ..model.instance import Instance, Objective
from ..model.options import Options
from ..model.solution import Barrier, BlossomDual, Certificate, Proof, Solution
from ..model.terms import Label, Method, Status
from ..plain.method import Plain
from ..reductions.reduction import Reduction, prepare, reduce_instance, restate_duals
from ..reductions.restate import OwnDuals, from_blowup, rounded_proof, to_blowup
from ..trace.recorder import EventRecorder
from ..trace.recording import own_duals
from ..trace.trace import Trace


def run_method(instance: Instance, options: Options, progress: Progress | None) -> Solution:
    if options.method == Method.PLAIN:  # it is made of events, so it always records
        return record_method(instance, options, EventRecorder(progress)).solution
    return run_scaling(instance, options, Recorder(progress))


def record_method(instance: Instance, options: Options, recorder: EventRecorder) -> Trace:
    if options.method == Method.PLAIN:
        plain = Plain(well_formed(instance))
        recorder.progress(1, 1)
        plain.solve()
        return Trace(instance, options, plain.events, plain_solution(plain))
    solution = run_scaling(instance, options, recorder)
    return Trace(instance, options, recorder.events, solution)


def well_formed(instance: Instance) -> Instance:
    validated(instance)
    return instance


def validated(instance: Instance) -> Problem:
    """The readers give no other, but an Instance can be built by hand."""
    try:
        return Problem(instance)
    except ProofError as error:
        raise InputError(f"the instance is not valid: {error}") from None


class Optimum(NamedTuple):
    chosen: list[int]  # the answer's edges
    certificate: Certificate  # its auxiliary vertices' y are not of use if weights were lowered
    duals: OwnDuals


def run_scaling(instance: Instance, options: Options, recorder: Recorder) -> Solution:
    """For every method that works on the blowup graph."""
    problem = validated(instance)
    reduction, graph = prepare(instance, options.method)
    assert isinstance(graph, Blowup)
    procedure = PROCEDURES[options.method](graph, options, recorder)
    return _solution(instance, problem, final_state(instance, reduction, procedure))


def final_state(
    instance: Instance, reduction: Reduction, procedure: Scaling, lowered: Sequence[int] = ()
) -> Optimum | Barrier:
    """`lowered` is what the procedure's graph had taken off the weights at each vertex."""
    status, run = procedure.solve(), procedure.run
    if status is Status.INFEASIBLE:
        sides = {INNER: Label.INNER, OUTER: Label.OUTER}
        return _barrier(instance, [sides.get(node.label) for node in run.singleton])
    y = [offset + run.y(v) for v, offset in enumerate(run.offset)]
    for v, amount in enumerate(lowered):
        y[v] += 2 * procedure.multiplier * amount
    certificate = restate_duals(reduction, procedure.multiplier, y, _blossom_duals(run))
    chosen = [i for i in range(len(instance.edges)) if run.matched[3 * i] != reduction.complement]
    return Optimum(chosen, certificate, from_blowup(instance, reduction, certificate))


def plain_solution(plain: Plain) -> Solution:
    """Of a run that is over."""
    instance, state, problem = plain.instance, plain.state, Problem(plain.instance)
    if plain.status is Status.INFEASIBLE:
        places = map(state.forest.get, range(len(instance.f)))
        labels = [place.label if place else None for place in places]
        return _solution(instance, problem, _barrier(instance, labels))
    duals, left_out = own_duals(plain.reduction, state), plain.reduction.complement
    chosen = [i for i in range(len(instance.edges)) if (i in state.matched) != left_out]
    certificate = to_blowup(instance, reduce_instance(instance), duals)
    return _solution(instance, problem, Optimum(chosen, certificate, duals))


def _barrier(instance: Instance, singletons: Sequence[Label | None]) -> Barrier:
    """S and T are the inner and the outer original singletons of the forest that is stuck."""
    if instance.objective is Objective.MIN_COVER:  # only too few edges can prevent a cover
        return Barrier((), tuple(instance.labels[v] for v in instance.overdrawn))
    pairs = list(zip(instance.labels, singletons, strict=False))
    s, t = (tuple(v for v, its in pairs if its == side) for side in (Label.INNER, Label.OUTER))
    return Barrier(s, t)


def _solution(instance: Instance, problem: Problem, found: Optimum | Barrier) -> Solution:
    if isinstance(found, Barrier):
        return checked(instance, problem, Solution(Status.INFEASIBLE, barrier=found))
    chosen, certificate, duals = found
    weight = problem.edges.weight(chosen)
    proof = rounded_proof(problem, duals, weight, len(chosen), certificate.bonus)
    return checked(instance, problem, answer(problem, chosen, certificate, proof))


def answer(
    problem: Problem, chosen: Sequence[int], certificate: Certificate, proof: Proof
) -> Solution:
    pairs = tuple((problem.labels[u], problem.labels[v]) for u, v, _ in problem.edges.at(chosen))
    return Solution(Status.OPTIMAL, problem.edges.weight(chosen), pairs, certificate, proof=proof)


def checked(instance: Instance, problem: Problem, solution: Solution) -> Solution:
    verify_for(problem, solution)
    why = why_infeasible(instance) if solution.barrier else []
    return replace(solution, notes=(*map(str, instance.notes), *why))


def _blossom_duals(run: Run) -> list[BlossomDual]:
    """From the inside out, since blossoms nest thousands deep where points lie in clusters."""
    duals = []
    done: dict[int, tuple[list[int], set[int]]] = {}  # B and δ_F(B), until B's parent takes them
    for blossom in run.omega.values():
        vertices, leaving = list[int](), set[int]()
        for child in blossom.children:
            if child.children:
                its_vertices, its_leaving = done.pop(child.id)
            else:
                its_vertices = [child.id]
                its_leaving = {e for e in run.graph.incident[child.id] if run.matched[e]}
            vertices += its_vertices
            leaving ^= its_leaving  # an edge between two children is inside
        done[blossom.id] = vertices, leaving
        if z := run.z(blossom):
            vertices.sort()
            I = leaving if blossom.eta is None else leaving ^ {blossom.eta}
            duals.append(BlossomDual(tuple(vertices), tuple(sorted(I)), z))
    return duals
