"""The method that scaling improves on: PQ-Edmonds alone, on the full weights."""

from ..terms import Phase, Status
from .scaling import Scaling


class Classical(Scaling):
    """Needs a blowup graph that is not scaled."""

    def solve(self) -> Status:
        run, top = self.run, max(self.graph.mu, default=0)
        self.recorder.enter(Phase.CLASSICAL)
        run.weight = [2 * mu for mu in self.graph.mu]  # PQ-Edmonds needs even weights
        run.stored_y = [top] * len(run.stored_y)
        self.recorder.initialization(top)
        self.search_until_perfect()
        return self.finish()
