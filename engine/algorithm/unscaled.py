"""What scaling improves on: PQ-Edmonds alone, on the full weights of the blowup graph."""

from ..terms import Line, Phase, Status
from .scaling import Scaling


class BlowupMethod(Scaling):
    """Every middle edge starts in F, so only original vertices are unsaturated, and each of
    f(V)/2 searches adds an edge of the user's graph.
    """

    def solve(self) -> Status:
        run, graph = self.run, self.graph
        self.recorder.progress(1, 1)
        self.recorder.enter(Phase.BLOWUP)
        run.weight = [2 * mu for mu in graph.mu]  # PQ-Edmonds needs even weights
        top, middles = max(run.weight, default=0), range(1, len(graph.ends), 3)
        run.stored_y[: graph.n] = [top] * graph.n
        for e in middles:
            run.augment([e], *graph.ends[e])
        self.recorder.initialization(Line.BLOWUP_START, top, middles)
        self.search_until_perfect()
        return self.finish()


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
