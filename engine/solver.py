"""Run the algorithm on an instance, and read a checked answer off its final state."""

from .algorithm.blossom import INNER, OUTER
from .algorithm.classical import Classical
from .algorithm.recorder import Recorder
from .algorithm.run import Run
from .algorithm.scaling import Scaling
from .blowup import Blowup
from .checks.proof import verify
from .exact import tidy
from .instance import Instance, Objective
from .options import Options
from .reduction import reduce_instance, restate_duals
from .solution import Barrier, BlossomDual, Solution
from .terms import Method, Status


def run_scaling(instance: Instance, options: Options, recorder: Recorder) -> Solution:
    reduction = reduce_instance(instance)
    scaled = options.method == Method.SCALING
    graph = Blowup(reduction.f, reduction.edges, scaled)
    scaling = (Scaling if scaled else Classical)(graph, options, recorder)
    status, run, labels = scaling.solve(), scaling.run, instance.labels
    if status is Status.INFEASIBLE:
        solution = Solution(status, barrier=_barrier(instance, run))
    else:
        edges = enumerate(instance.edges)
        chosen = [edge for i, edge in edges if run.matched[3 * i] != reduction.complement]
        y = [offset + run.y(v) for v, offset in enumerate(run.offset)]
        solution = Solution(
            status,
            weight=tidy(sum(edge.weight for edge in chosen)),
            edges=tuple((labels[u], labels[v]) for u, v, _ in chosen),
            certificate=restate_duals(reduction, scaling.multiplier, y, _blossom_duals(run)),
        )
    verify(instance, solution)
    return solution


def _barrier(instance: Instance, run: Run) -> Barrier:
    """The inner and the outer original singletons of the forest that is stuck."""
    if instance.objective is Objective.MIN_COVER:  # only too few edges can prevent a cover
        return Barrier(S=(), T=tuple(instance.labels[v] for v in instance.overdrawn))
    singletons = list(zip(instance.labels, run.singleton, strict=False))
    return Barrier(
        S=tuple(label for label, node in singletons if node.label == INNER),
        T=tuple(label for label, node in singletons if node.label == OUTER),
    )


def _blossom_duals(run: Run) -> list[BlossomDual]:
    """Takes Ω apart from the outside in, because Run.I speaks of root blossoms."""
    duals = []
    for blossom in reversed(list(run.omega.values())):
        if z := run.z(blossom):
            vertices = tuple(sorted(blossom.vertices()))
            duals.append(BlossomDual(vertices, run.I(blossom, run.matched), z))
        run.remove_blossom(blossom)
    return duals[::-1]
