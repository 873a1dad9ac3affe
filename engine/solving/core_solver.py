"""Solve one core after another, by whichever method is faster."""

from ..algorithm.recorder import Progress, Recorder
from ..algorithm.scaling import Scaling
from ..algorithm.unscaled import OneForest, OneForestToZero, OneForestWithSink, TooSlow
from ..model.blowup import Blowup
from ..model.instance import Instance, Objective
from ..model.options import Options
from ..model.solution import Barrier
from ..model.terms import Method
from ..reductions.reduction import Reduction, as_maximum, reduce_instance, with_sink
from .solver import Optimum, final_state

# A scale takes about as long as regrowing each vertex once: see docs/figures.md. The blowup method
# gets more, as scaling must start afresh, and its inexact duals cost further rounds of pricing.
REGROWTHS = 3


class CoreSolver:
    """The blowup method is most often far faster. Once it has used a few times what scaling would
    take, scaling takes over for good.
    """

    def __init__(self, instance: Instance, whole: Reduction, options: Options) -> None:
        self.instance, self.whole, self.options = instance, whole, options
        self.method = Method.BLOWUP
        self.guess: list[int] | None = None  # of each vertex's y: the last core's

    def solve(self, numbers: list[int], progress: Progress | None) -> Optimum | Barrier:
        """On these edges, with the whole graph's integer weights."""
        objective = self.instance.objective
        objective = Objective.MAX if objective.at_most else objective
        objective = Objective.MAX_PERFECT if objective.perfect else objective
        edges = self.whole.columns.at(numbers)
        core = Instance(self.instance.labels, self.instance.f, edges, objective)
        if objective is Objective.MIN_COVER and core.overdrawn:
            return Barrier((), tuple(core.labels[v] for v in core.overdrawn))
        if self.method == Method.BLOWUP:
            try:
                return self._by_blowup(core)
            except TooSlow:
                self.method = Method.SCALING
        reduction = reduce_instance(core)
        scaling = Scaling(Blowup(reduction.f, reduction.edges), self.options, Recorder(progress))
        return final_state(core, reduction, scaling)

    def _by_blowup(self, core: Instance) -> Optimum | Barrier:
        reduction, method, guess = as_maximum(core), OneForest, [0] * len(core.f)
        if reduction.complement:  # a sink would need an edge for each that the cover leaves out
            method = OneForestToZero
        else:
            guess = self.guess or _half_the_best(core)
            if core.objective.at_most:
                reduction, method = with_sink(reduction, core.degrees), OneForestWithSink
                guess = [max(0, y) for y in guess]  # or the sink's y = 0 would not pay its edges
        # Taking a guess at y off the weights keeps the optimum, and spares the search the way.
        lowered = [*guess, 0]
        edges = [(u, v, weight - lowered[u] - lowered[v]) for u, v, weight in reduction.edges]
        graph = Blowup(reduction.f, edges, scaled=False)
        found = final_state(core, reduction, method(graph, self.options, _patience(graph)), guess)
        if isinstance(found, Optimum):
            level = [2 * y for y in found.duals.y]
            for (inside, _), z in found.duals.z.items():
                for v in inside:
                    level[v] += z
            self.guess = [its // (2 * found.duals.denominator) for its in level]
        return found


def _half_the_best(core: Instance) -> list[int]:
    best: dict[int, int] = {}
    for u, v, weight in sorted(core.edges, key=lambda edge: edge.weight):
        best[u] = best[v] = int(weight)
    return [best.get(v, 0) // 2 for v in range(len(core.f))]


def _patience(graph: Blowup) -> int:
    scales = (2 * graph.f_total * max(map(abs, [1, *graph.mu]))).bit_length()
    return REGROWTHS * scales * len(graph.f)
