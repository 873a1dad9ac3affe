"""Run a method on an instance, and read a checked answer off its final state."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from .algorithm.blossom import INNER, OUTER
from .algorithm.recorder import Progress, Recorder
from .algorithm.run import Run
from .algorithm.scaling import Scaling
from .algorithm.unscaled import BlowupMethod, Classical
from .blowup import Blowup
from .checks.answer import verify
from .checks.problem import Problem
from .errors import InputError, ProofError
from .exact import tidy
from .instance import Instance, Objective
from .obstacles import why_infeasible
from .options import Options
from .plain.method import Plain
from .reduction import Reduction, prepare, reduce_instance, restate_duals
from .restate import OwnDuals, from_blowup, rounded_proof, to_blowup
from .solution import Barrier, BlossomDual, Certificate, Solution
from .terms import Label, Method, Status
from .trace.recorder import EventRecorder
from .trace.recording import own_duals
from .trace.trace import Trace

_ON_THE_BLOWUP_GRAPH = {
    Method.BLOWUP: BlowupMethod,
    Method.SCALING: Scaling,
    Method.CLASSICAL: Classical,
}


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
    """The readers give no other, but an Instance can be built by hand."""
    try:
        Problem(instance)
    except ProofError as error:
        raise InputError(f"the instance is not valid: {error}") from None
    return instance


def run_scaling(instance: Instance, options: Options, recorder: Recorder) -> Solution:
    """For every method that works on the blowup graph."""
    reduction, graph = prepare(well_formed(instance), options.method)
    assert isinstance(graph, Blowup)
    scaling = _ON_THE_BLOWUP_GRAPH[options.method](graph, options, recorder)
    status, run = scaling.solve(), scaling.run
    if status is Status.INFEASIBLE:
        sides = {INNER: Label.INNER, OUTER: Label.OUTER}
        return _infeasible(instance, [sides.get(node.label) for node in run.singleton])
    y = [offset + run.y(v) for v, offset in enumerate(run.offset)]
    certificate = restate_duals(reduction, scaling.multiplier, y, _blossom_duals(run))
    duals = from_blowup(instance, reduction, certificate)
    return _optimal(instance, reduction, lambda i: run.matched[3 * i], certificate, duals)


def plain_solution(plain: Plain) -> Solution:
    """Of a run that is over."""
    instance, state = plain.instance, plain.state
    if plain.status is Status.INFEASIBLE:
        places = map(state.forest.get, range(len(instance.f)))
        return _infeasible(instance, [place.label if place else None for place in places])
    duals = own_duals(plain.reduction, state)
    certificate = to_blowup(instance, reduce_instance(instance), duals)
    return _optimal(instance, plain.reduction, state.matched.__contains__, certificate, duals)


def _optimal(
    instance: Instance,
    reduction: Reduction,
    in_f: Callable[[int], bool],
    certificate: Certificate,
    duals: OwnDuals,
) -> Solution:
    chosen = [edge for i, edge in enumerate(instance.edges) if in_f(i) != reduction.complement]
    weight = tidy(sum(weight for _, _, weight in chosen))
    edges = tuple((instance.labels[u], instance.labels[v]) for u, v, _ in chosen)
    proof = rounded_proof(instance, duals, weight, len(edges), reduction.bonus)
    return _checked(instance, Solution(Status.OPTIMAL, weight, edges, certificate, proof=proof))


def _infeasible(instance: Instance, singletons: Sequence[Label | None]) -> Solution:
    """S and T are the inner and the outer original singletons of the forest that is stuck."""
    pairs = list(zip(instance.labels, singletons, strict=False))
    s, t = (tuple(v for v, its in pairs if its == side) for side in (Label.INNER, Label.OUTER))
    if instance.objective is Objective.MIN_COVER:  # only too few edges can prevent a cover
        s, t = (), tuple(instance.labels[v] for v in instance.overdrawn)
    return _checked(instance, Solution(Status.INFEASIBLE, barrier=Barrier(s, t)))


def _checked(instance: Instance, solution: Solution) -> Solution:
    verify(instance, solution)
    why = why_infeasible(instance) if solution.barrier else []
    return replace(solution, notes=(*map(str, instance.notes), *why))


def _blossom_duals(run: Run) -> list[BlossomDual]:
    """Takes Ω apart from the outside in, because Run.I speaks of root blossoms."""
    duals = []
    for blossom in reversed(list(run.omega.values())):
        if z := run.z(blossom):
            vertices = tuple(sorted(blossom.vertices()))
            duals.append(BlossomDual(vertices, run.I(blossom, run.matched), z))
        run.remove_blossom(blossom)
    return duals[::-1]
