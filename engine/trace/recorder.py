"""Turn the algorithm's reports into events."""

from collections.abc import Mapping, Sequence

from ..algorithm.blossom import OUTER, Blossom
from ..algorithm.recorder import Progress, Recorder
from ..algorithm.rescans import Incidence
from ..algorithm.run import Run
from ..algorithm.walks import Rebase
from ..model.terms import Cause, Label, Line, Phase, Status
from . import events

_Header = tuple[int, Phase, int, Line, Cause]


class EventRecorder(Recorder):
    run: Run

    def __init__(self, progress: Progress | None = None) -> None:
        super().__init__(progress)
        self.events: list[events.AnyEvent] = []
        self._scale = 0
        self._phase = Phase.SCALING
        self._search = 0
        self._approximate = False
        self._sweeping = False
        # Idle calls join the adjustment that follows them, under the number of the call before.
        self._idle = 0
        self._raised: tuple[events.Raise, ...] = ()

    def emit(self, event: events.AnyEvent) -> None:
        self.events.append(event)

    def _at(self, line: Line, cause: Cause) -> _Header:
        return self._scale, self._phase, self._search, line, cause

    def _in_search(self, edmonds: Line, pq: Line, cause: Cause) -> _Header:
        return self._scale, self._phase, self._search, edmonds if self._approximate else pq, cause

    def attach(self, run: Run) -> None:
        self.run = run

    def enter(self, phase: Phase) -> None:
        self._scale += phase.opens_a_scale
        self._phase, self._search = phase, 0
        self._idle, self._raised, self._sweeping = 0, (), False
        self._approximate = phase == Phase.DEFICIENCY_REDUCTION

    def next_search(self) -> None:
        self._search += 1 + self._idle
        self._idle, self._raised = 0, ()

    def initialization(self, line: Line, y: int, matched: Sequence[int]) -> None:
        self.emit(events.Initialization(*self._at(line, Cause.START), y, tuple(matched)))

    def scaling(self, bits: Sequence[int]) -> None:
        ones = tuple(e for e, bit in enumerate(bits) if bit)
        self.emit(events.Scaling(*self._at(Line.NEXT_BIT, Cause.BITS_REMAIN), ones))

    def dissolution(
        self, blossom: Blossom, z: int, cause: Cause, released: Sequence[Blossom]
    ) -> None:
        if cause == Cause.ZERO_DUAL:
            header = self._in_search(Line.EDMONDS_DISSOLVE, Line.PQ_DISSOLVE, cause)
        else:
            line = Line.DISSOLVE_SMALL if cause == Cause.SMALL else Line.DISSOLVE_LARGE
            header = self._at(line, cause)
        self.emit(events.Dissolution(*header, blossom.id, z, _ids(released)))

    def reweighting(self) -> None:
        self.emit(events.Reweighting(*self._at(Line.REWEIGHT, Cause.ONLY_SMALL_REMAIN)))

    def boundary_matching(self, blossom: int, edges: Sequence[int]) -> None:
        header = self._at(Line.MATCH_BOUNDARY, Cause.SMALL)
        self.emit(events.BoundaryMatching(*header, blossom, tuple(edges)))

    def search_start(
        self, roots: Sequence[Blossom], budget: int | None, subgraph: Incidence | None
    ) -> None:
        self._sweeping = False
        header = self._in_search(Line.EDMONDS_START, Line.PQ_START, Cause.UNSATURATED)
        edges = None
        if isinstance(subgraph, Mapping):
            edges = tuple(sorted({e for incident in subgraph.values() for e in incident}))
        self.emit(events.SearchStart(*header, _ids(roots), budget, edges))

    def grow(self, node: Blossom) -> None:
        assert node.tree_edge is not None
        header = self._in_search(Line.EDMONDS_GROW, Line.PQ_GROW, Cause.ELIGIBLE_EDGE)
        label = Label.OUTER if node.label == OUTER else Label.INNER
        self.emit(events.Grow(*header, node.tree_edge, node.id, node.entry, label))

    def blossom_formation(self, blossom: Blossom, edge: int) -> None:
        self.emit(
            events.BlossomFormation(
                *self._in_search(Line.EDMONDS_SHRINK, Line.PQ_SHRINK, Cause.ODD_CYCLE),
                blossom=blossom.id,
                edge=edge,
                children=_ids(blossom.children),
                cycle=tuple(blossom.cycle),
                base=blossom.base,
                eta=blossom.eta,
                I=self.run.I(blossom, self.run.matched),
            )
        )

    def augmentation(
        self,
        walk: Sequence[int],
        start: int,
        end: int,
        edge: int,
        rebases: Sequence[Rebase],
        released: Sequence[Blossom],
    ) -> None:
        cause = Cause.CLOSED_WALK if start == end else Cause.TWO_ENDS
        line = Line.EDMONDS_SWEEP if self._sweeping else Line.EDMONDS_AUGMENT
        header = self._in_search(line, Line.PQ_AUGMENT, cause)
        rebased = tuple([events.Rebase(r.blossom.id, r.base, r.eta) for r in rebases])
        self.emit(
            events.Augmentation(*header, edge, tuple(walk), start, end, rebased, _ids(released))
        )

    def idle_calls(self, calls: int, raised: Sequence[tuple[int, int, int]]) -> None:
        self._idle, self._raised = calls, tuple(map(events.Raise._make, raised))

    def dual_adjustment(self, delta: int, cause: Cause, limit: int | Blossom | None) -> None:
        header = self._in_search(Line.EDMONDS_ADJUST, Line.PQ_ADJUST, cause)
        edge, blossom = (None, limit.id) if isinstance(limit, Blossom) else (limit, None)
        self.emit(events.DualAdjustment(*header, self._idle + delta, edge, blossom, self._raised))

    def recover(self, raised: Sequence[tuple[int, int, int]]) -> None:
        header = self._in_search(Line.EDMONDS_RECOVER, Line.PQ_RECOVER, Cause.DOMINANCE)
        self.emit(events.Recover(*header, tuple(map(events.Raise._make, raised))))

    def search_end(self, cause: Cause) -> None:
        self._sweeping = cause == Cause.REGROWN
        line = Line.EDMONDS_SWEEP if self._sweeping else Line.EDMONDS_END
        self.emit(events.SearchEnd(*self._in_search(line, Line.PQ_END, cause)))

    def weight_adjustment(self, lowered: Sequence[tuple[int, int]]) -> None:
        header = self._at(Line.ADJUST_WEIGHTS, Cause.DOMINANCE)
        self.emit(events.WeightAdjustment(*header, tuple(map(events.Lowered._make, lowered))))

    def doubling(self) -> None:
        self.emit(events.Doubling(*self._at(Line.DOUBLE, Cause.PARITY)))

    def result(self, status: Status) -> None:
        cause = Cause.PERFECT if status == Status.OPTIMAL else Cause.STUCK
        self.emit(events.Result(*self._at(Line.RETURN, cause), status))


def _ids(nodes: Sequence[Blossom]) -> tuple[int, ...]:
    return tuple([node.id for node in nodes])
