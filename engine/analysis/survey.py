"""A run that is too long to keep event by event, seen at the end of each scale."""

from collections import Counter
from collections.abc import Callable, Sequence

from ..algorithm import blossom as live
from ..algorithm.recorder import Progress, Recorder
from ..algorithm.run import Run
from ..model.instance import Instance
from ..model.options import Options
from ..model.solution import Solution
from ..model.terms import Cause, Line, Method, Phase, Status
from ..solving.solver import record_method, run_method, run_scaling
from ..trace import events
from ..trace.recorder import EventRecorder
from ..trace.state import Blossom
from ..trace.trace import Trace

Keep = Callable[[events.Checkpoint], None]
_SEARCHING = (Phase.DEFICIENCY_REDUCTION, Phase.FINAL_REDUCTION, Phase.CLASSICAL, Phase.BLOWUP)


class _Surveyor(Recorder):
    run: Run

    def __init__(self, keep: Keep, progress: Progress | None) -> None:
        super().__init__(progress)
        self.keep = keep
        self.scale, self.phase, self.doubled = 0, Phase.SCALING, False
        self.tally: Counter[str] = Counter()

    def attach(self, run: Run) -> None:
        self.run = run

    def enter(self, phase: Phase) -> None:
        if self.phase in _SEARCHING:
            self.keep(self._checkpoint())
            self.tally = Counter()
        self.scale += phase.opens_a_scale
        self.phase = phase

    def next_search(self) -> None:
        self.tally["search"] += 1

    def augmentation(self, *_: object) -> None:
        self.tally["augmentation"] += 1

    def blossom_formation(self, *_: object) -> None:
        self.tally["blossom_formation"] += 1

    def idle_calls(self, calls: int, raised: object) -> None:
        self.tally.update(search=calls, dual_adjustment=calls)

    def dual_adjustment(self, *_: object) -> None:
        self.tally["dual_adjustment"] += 1

    def doubling(self) -> None:
        self.doubled = True

    def _checkpoint(self) -> events.Checkpoint:
        run = self.run
        blossoms: dict[int, Blossom] = {}
        for blossom in run.omega.values():
            if run.z(blossom):
                blossoms[blossom.id] = self._flatten(blossom, blossoms)
        return events.Checkpoint(
            self.scale,
            self.phase,
            search=0,
            line=Line.EACH_SCALE,
            cause=Cause.BUDGET_SPENT if run.total_deficiency else Cause.PERFECT,
            y=tuple(map(run.y, range(len(run.offset)))),
            weight=tuple(run.weight),
            offset=tuple(run.offset),
            matched=frozenset(e for e, matched in enumerate(run.matched) if matched),
            blossoms=tuple(blossoms.values()),
            doubled=self.doubled,
            tally=dict(self.tally),
        )

    def _flatten(self, blossom: live.Blossom, kept: dict[int, Blossom]) -> Blossom:
        """Nested blossoms with z = 0 can be thousands deep and pay no edge, so they merge in."""
        run = self.run
        children: list[int] = []
        cycle: list[int] = []
        pending = [blossom]
        for inner in pending:
            if inner.children and inner.id not in kept:
                pending += inner.children
                cycle += inner.cycle
            else:
                children.append(inner.id)
        vertices = frozenset[int]().union(
            *(kept[c].vertices if c in kept else (c,) for c in children)
        )
        matched = (e for v in vertices for e in run.graph.incident[v] if run.matched[e])
        leaving = frozenset(e for e in matched if run.graph.ends[e][1] not in vertices)
        i = leaving if blossom.eta is None else leaving ^ {blossom.eta}
        base, eta = blossom.base, blossom.eta
        return Blossom(blossom.id, vertices, (*children,), (*cycle,), base, eta, i, run.z(blossom))


def survey(
    instance: Instance, options: Options, keep: Keep, progress: Progress | None = None
) -> Solution:
    """Solve, and hand over the state after each scale and after the last phase."""
    if options.method == Method.PLAIN:  # it has no scales
        return run_method(instance, options, progress)
    return run_scaling(instance, options, _Surveyor(keep, progress))


class _TooLong(Exception):
    pass


class _Rationed(EventRecorder):
    def __init__(self, most: int, progress: Progress | None) -> None:
        super().__init__(progress)
        self.left = most

    def emit(self, event: events.AnyEvent) -> None:
        super().emit(event)
        self.left -= cost(event)
        if self.left < 0:
            raise _TooLong


def cost(event: events.AnyEvent) -> int:
    """An event that lists much counts as several."""
    listed: Sequence[int] = ()
    if isinstance(event, events.SearchStart | events.BlossomFormation):
        listed = event.roots if isinstance(event, events.SearchStart) else event.I
    return 1 + len(listed) // 30


def record_at_most(
    most: int, instance: Instance, options: Options, progress: Progress | None = None
) -> Trace:
    """Every event if they cost no more than `most`, and else checkpoints, which cannot be saved.

    The plain method's size limit keeps its runs short, so they are always whole.
    """
    try:
        return record_method(instance, options, _Rationed(most, progress))
    except _TooLong:
        kept: list[events.AnyEvent] = []
    solution = survey(instance, options, kept.append, progress)
    cause = Cause.PERFECT if solution.status == Status.OPTIMAL else Cause.STUCK
    kept.append(events.Result(kept[-1].scale, Phase.RESULT, 0, Line.RETURN, cause, solution.status))
    return Trace(instance, options, kept, solution)
