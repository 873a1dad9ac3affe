"""The moves that both versions of Edmonds search are made of."""

import math
from collections.abc import Iterator, Sequence

from ..model.terms import Cause
from .agenda import Agenda
from .blossom import INNER, OUTER, Blossom
from .forest import Forest
from .recorder import Recorder
from .rescans import Incidence
from .run import Run
from .sweep import Sweep
from .walks import Piece, Rebase, extend_to_walk, reverse

# How far below its weight the yz of an eligible unmatched edge is.
EXACT, APPROXIMATE = 0, 2


class Search:
    """One rule drives it. An edge is *usable from* an outer singleton if unmatched, an inner
    singleton if matched, an outer blossom if it is not η, and an inner blossom if it is η.
    An eligible edge that is usable from one end grows a tree. One that is usable from both
    ends gives an augmenting path or a blossom.
    """

    def __init__(
        self,
        run: Run,
        recorder: Recorder,
        tolerance: int,
        budget: int | None = None,
        subgraph: Incidence | None = None,
    ) -> None:
        """`budget` is the most dual adjustments that it may make, the paper's D."""
        self.run = run
        self.recorder = recorder
        self.budget = budget
        self.subgraph = subgraph
        self.agenda = Agenda(run, tolerance, math.inf if budget is None else budget)
        self.forest = Forest(run, self.agenda, run.graph.incident if subgraph is None else subgraph)

    def start(self, unsaturated: Sequence[int]) -> None:
        self.run.clock = 0
        self.recorder.search_start(self.forest.plant(unsaturated), self.budget, self.subgraph)

    def explore(self, *, first_only: bool = False) -> bool:
        """One pass: follow eligible edges until none is left. Says whether it augmented."""
        run, forest = self.run, self.forest
        deficiency = run.total_deficiency
        for e in self._due_edges():
            u, v = run.graph.ends[e]
            if u in forest.resting or v in forest.resting:
                continue
            gap, rate = self.agenda.gap(e)
            if gap > 0 or rate <= 0:
                continue
            if rate == 2:
                self._join(u, e, v)
            elif run.label[u]:
                self._grow(u, e, v)
            else:
                self._grow(v, e, u)
            if first_only and run.total_deficiency < deficiency:
                break
        return run.total_deficiency < deficiency

    def _due_edges(self) -> Iterator[int]:
        """Busy vertices go on only once all else is followed up, so a walk discards little."""
        eligible, rescans = self.agenda.eligible, self.forest.rescans
        yield from eligible.pop_until(self.run.clock)
        while rescans.left:
            self.agenda.watch_edges(rescans.next_edges())
            yield from eligible.pop_until(self.run.clock)

    def _grow(self, u: int, e: int, v: int) -> None:
        run = self.run
        node = run.singleton[v].root()
        outer = e == node.eta if node.children else run.matched[e]
        if v == run.sink or (not outer and run.deficiency[node.base]):  # unsaturated, outside U
            self._augment(u, self.forest.path_to_root(u), e, v, [node])
        else:
            self.forest.grow(u, e, node, v, OUTER if outer else INNER)
            self.recorder.grow(node)

    def _join(self, u: int, e: int, v: int) -> None:
        left, right = self.forest.climb(u, v)
        meeting, deficiency = left[-1], self.run.deficiency
        if meeting is not right[-1] or (meeting.tree_edge is None and deficiency[meeting.base] > 1):
            self._augment(u, left, e, v, right)
            return
        # A blossom must be mature. If the cycle passes an unsaturated vertex outside U, the way
        # round it is an augmenting path instead.
        for far, near, path in ((u, v, right), (v, u, left)):
            for index, node in enumerate(path):
                if node.tree_edge is not None and deficiency[node.base]:
                    self._augment(far, self.forest.path_to_root(far), e, near, path[: index + 1])
                    return
        self.recorder.blossom_formation(self.forest.shrink(left, e, right), e)

    def _augment(
        self, u: int, left: Sequence[Blossom], e: int, v: int, right: Sequence[Blossom]
    ) -> None:
        run, forest = self.run, self.forest
        start, end = left[-1].base, right[-1].base
        path = [*reverse(forest.pieces(u, e, left)), e, *forest.pieces(v, e, right)]
        walk, rebases = self._flip(start, path, end)
        released: list[Blossom] = []
        for nodes, last in ((left, start), (right, end)):
            # A root that is still unsaturated keeps its other branches.
            used = nodes[:-1] if run.deficiency[last] else nodes
            if used and used[-1].label:
                released += forest.release(used[-1])
        self.recorder.augmentation(walk, start, end, e, rebases, released)

    def _flip(self, start: int, path: Sequence[Piece], end: int) -> tuple[list[int], list[Rebase]]:
        walk, rebases = extend_to_walk(self.run, path)
        self.run.augment(walk, start, end)
        for blossom, child, base, eta in rebases:
            blossom.rebase(child, base, eta)
        return walk, rebases

    def sweep(self) -> None:
        """Augment until no walk is left, with the forest set aside, and then plant it again.

        Only for approximate eligibility, under which a flipped edge is not eligible.
        """
        run = self.run
        self.end(Cause.REGROWN)
        between_roots = (
            e for e, (_, x) in enumerate(run.graph.ends) if not run.singleton[x].parent
        )
        eligible = [e for e in between_roots if not self.agenda.gap(e)[0]]
        for start, path, end in Sweep(run, eligible).paths():
            walk, rebases = self._flip(start, path, end)
            self.recorder.augmentation(walk, start, end, walk[0], rebases, ())
        self.forest.readmit()
        if run.total_deficiency:
            self.recorder.search_start(self.forest.plant(run.unsaturated()), self.budget, None)

    def next_edge(self) -> tuple[int, int] | None:
        """When an edge next becomes of use, if a recover step follows each adjustment."""
        return self.agenda.next_edge_despite_recover()

    def skip_idle_calls(self, calls: int) -> None:
        """All that so many calls of EdmondsSearch do if they find nothing: adjust and recover."""
        if calls > 0:
            self.run.clock += calls
            self.recorder.idle_calls(calls, self.raise_undominated())

    def recover(self) -> None:
        if raised := self.raise_undominated():
            self.recorder.recover(raised)

    def raise_undominated(self) -> list[tuple[int, int, int]]:
        """Give each matched edge that lost dominance back its yz(e) = μ̄(e), each time it did.

        Its auxiliary end is in no blossom and, in EdmondsSearch, in no tree. Raising y there
        only adds slack to the one other edge at that vertex.
        """
        run, agenda = self.run, self.agenda
        raised = []
        for e in list(agenda.undominated.pop_until(run.clock)):
            gap, _ = agenda.gap(e)
            if run.matched[e] and gap > agenda.tolerance:
                auxiliary, amount = run.graph.ends[e][1], gap - gap % (agenda.tolerance + 1)
                run.stored_y[auxiliary] += amount
                agenda.watch_edges(self.forest.incident[auxiliary])
                raised.append((e, auxiliary, amount))
        return raised

    def dissolve_zero_duals(self) -> None:
        """Remove the root blossoms with z = 0, but for outer ones, whose z is about to rise."""
        run, forest = self.run, self.forest
        for blossom in self.agenda.emptied.pop_until(run.clock):
            if self.agenda.blossom_is_due(blossom, run.clock):
                # The path through it need not be eligible once it is gone, so its subtree regrows.
                self._dissolve(blossom, forest.release(blossom))
        for blossom in forest.take_released():
            if blossom.id in run.omega and not blossom.stored_z:
                self._dissolve(blossom, ())

    def _dissolve(self, root: Blossom, released: Sequence[Blossom]) -> None:
        pending = [root]
        while pending:
            blossom = pending.pop()
            self.run.remove_blossom(blossom)
            self.recorder.dissolution(blossom, 0, Cause.ZERO_DUAL, released)
            released = ()
            pending += (c for c in blossom.children if c.children and not c.stored_z)

    def end(self, cause: Cause) -> None:
        self.forest.release_all()
        self.recorder.search_end(cause)
        self.dissolve_zero_duals()
