"""What scaling improves on: PQ-Edmonds alone, on the full weights of the blowup graph."""

from collections.abc import Sequence

from ..model.blowup import Blowup
from ..model.options import Options
from ..model.terms import Line, Phase, Status
from .edmonds import pq_edmonds_in_one_forest
from .recorder import Recorder
from .scaling import Scaling
from .search import EXACT


class BlowupMethod(Scaling):
    """Every middle edge starts in F, so only original vertices are unsaturated, and each of
    f(V)/2 searches adds an edge of the user's graph.
    """

    def solve(self) -> Status:
        self.recorder.progress(1, 1)
        self.recorder.enter(Phase.BLOWUP)
        self.start(max(self.graph.mu, default=0))
        self.search_until_perfect()
        return self.finish()

    def start(self, heaviest: int) -> None:
        run, graph = self.run, self.graph
        run.weight = [2 * mu for mu in graph.mu]  # PQ-Edmonds needs even weights
        run.stored_y[: graph.n] = [2 * heaviest] * graph.n
        middles = range(1, len(graph.ends), 3)
        for e in middles:
            run.augment([e], *graph.ends[e])
        self.recorder.initialization(Line.BLOWUP_START, 2 * heaviest, middles)


class TooSlow(Exception):
    pass


class OneForest(BlowupMethod):
    """The blowup method as `auto` runs it: all of its searches share one forest.

    It raises TooSlow once it has regrown `patience` vertices.
    """

    def __init__(self, graph: Blowup, options: Options, patience: float) -> None:
        super().__init__(graph, options, Recorder())
        self.patience, self.heaviest = patience, max(graph.mu, default=0)

    def solve(self) -> Status:
        self.start(self.heaviest)
        self.search(self.run.unsaturated())
        return self.finish()

    def search(self, roots: Sequence[int], budget: int | None = None) -> None:
        if not pq_edmonds_in_one_forest(self.new_search(EXACT, budget), roots, self.patience):
            raise TooSlow


class OneForestToZero(OneForest):
    """For degree ≤ f. The roots always share the least y, and stop at 0."""

    def solve(self) -> Status:
        self.start(self.heaviest)
        self.search(self.run.unsaturated(), 2 * self.heaviest)
        return Status.OPTIMAL


class OneForestWithSink(OneForest):
    """For degree ≤ f too. The last vertex is a hub that takes any degree and keeps y = 0, so the
    other vertices need not start level.
    """

    def solve(self) -> Status:
        run, sink = self.run, self.graph.n - 1
        self.start(self.heaviest)
        run.sink, run.stored_y[sink] = sink, 0
        self.search(run.unsaturated(range(sink)))
        return Status.OPTIMAL


class Classical(Scaling):
    """F starts empty, which costs a further search for each edge. Stored runs still name it."""

    def solve(self) -> Status:
        run, top = self.run, max(self.graph.mu, default=0)
        self.recorder.enter(Phase.CLASSICAL)
        run.weight = [2 * mu for mu in self.graph.mu]
        run.stored_y = [top] * len(run.stored_y)
        self.recorder.initialization(Line.INITIALIZE, top, ())
        self.search_until_perfect()
        return self.finish()
