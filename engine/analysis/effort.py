"""How much work a method does, and the quantities that the paper's analysis bounds."""

import gc
import math
import time
from dataclasses import dataclass, field

from ..algorithm.agenda import Agenda
from ..algorithm.methods import PROCEDURES
from ..algorithm.recorder import Recorder
from ..algorithm.rescans import Incidence
from ..algorithm.run import Run
from ..algorithm.scaling import Scaling
from ..algorithm.search import Search
from ..algorithm.unscaled import OneForest
from ..model.blowup import Blowup
from ..model.errors import InputError
from ..model.instance import Instance
from ..model.options import Options
from ..model.terms import Method, Phase
from ..plain.method import Plain
from ..reductions.reduction import prepare
from ..solving.solver import well_formed
from ..trace.events import SearchStart


@dataclass
class ScaleEffort:
    """The deficiency reduction of one scale."""

    # What is left after k dual adjustments and the augmentations that they allow, by k. It has
    # k = 0 and each k at which the deficiency fell.
    deficiency: dict[int, int] = field(default_factory=dict)
    searches: int = 0  # calls of EdmondsSearch
    left: int = 0  # the deficiency at the end of the scale
    large_z: int = 0  # Σ z(B) over the large blossoms, at the end of the scale
    large_roots: int = 0  # how many of them are root blossoms

    @property
    def last_k(self) -> int:
        """The dual adjustments that came before the last search."""
        return max(0, self.searches - 1)

    def left_after(self, k: int) -> int:
        return self.deficiency[max(at for at in self.deficiency if at <= k)]


@dataclass
class Effort:
    searches: int = 0  # calls of EdmondsSearch or PQ-Edmonds; else one for each augmentation
    scans: int = 0  # times that a search worked out how soon an edge turns eligible
    seconds: float = 0  # of processor time, without building the graph or checking the answer
    scales: list[ScaleEffort] = field(default_factory=list)  # only `scaling` has any


def measure(instance: Instance, options: Options, *, one_forest: bool = False) -> Effort:
    """Run the method twice: once to count, and once against the clock with nothing counted.

    With `one_forest`, the searches of "blowup" share one forest, as they do in "auto".
    """
    if one_forest and options.method != Method.BLOWUP:
        raise InputError(f"one_forest is for the method blowup, not {options.method}")
    instance, plain = well_formed(instance), options.method == Method.PLAIN
    effort = _count_plain(instance) if plain else _count(instance, options, one_forest)
    method = Plain(instance) if plain else _procedure(instance, options, one_forest, Recorder())
    gc.collect()  # or the timed run would pay for the counted one's garbage
    start = time.thread_time()
    method.solve()
    effort.seconds = time.thread_time() - start
    return effort


class _PatientForest(OneForest):
    """It never hands over to scaling. Nor does it get auto's core or guess, as no rival does."""

    def __init__(self, graph: Blowup, options: Options, recorder: Recorder) -> None:
        super().__init__(graph, options, patience=math.inf)
        self.recorder = recorder
        recorder.attach(self.run)


def _procedure(
    instance: Instance, options: Options, one_forest: bool, recorder: Recorder
) -> Scaling:
    _, graph = prepare(instance, options.method)
    assert isinstance(graph, Blowup)
    procedure = _PatientForest if one_forest else PROCEDURES[options.method]
    return procedure(graph, options, recorder)


class _Tally(Recorder):
    run: Run

    def __init__(self, large_from: int) -> None:
        super().__init__()
        self.large_from = large_from
        self.effort = Effort()
        self.scale: ScaleEffort | None = None  # during a deficiency reduction

    def attach(self, run: Run) -> None:
        self.run = run

    def enter(self, phase: Phase) -> None:
        run = self.run
        if self.scale:
            large = [b for b in run.omega.values() if b.originals >= self.large_from]
            self.scale.large_roots = sum(b.parent is None for b in large)
            self.scale.large_z = sum(map(run.z, large))
            self.scale.left = run.total_deficiency
            self.effort.scales.append(self.scale)
        reducing = phase is Phase.DEFICIENCY_REDUCTION
        self.scale = ScaleEffort({0: run.total_deficiency}) if reducing else None

    def next_search(self) -> None:
        self.effort.searches += 1
        if self.scale:
            self.scale.searches += 1

    def idle_calls(self, calls: int, raised: object) -> None:
        assert self.scale
        self.effort.searches += calls
        self.scale.searches += calls

    def augmentation(self, *_: object) -> None:
        if self.scale:
            self.scale.deficiency[self.scale.last_k] = self.run.total_deficiency


class _ForestTally(_Tally):
    """Each walk ends a search, as in the blowup method, though the next one keeps the forest."""

    def augmentation(self, *_: object) -> None:
        self.next_search()


def _count(instance: Instance, options: Options, one_forest: bool) -> Effort:
    tally = (_ForestTally if one_forest else _Tally)(options.large_from)
    effort = tally.effort

    class CountingAgenda(Agenda):
        def gap(self, e: int) -> tuple[int, int]:
            effort.scans += 1
            return Agenda.gap(self, e)

    class CountingSearch(Search):
        def __init__(
            self,
            run: Run,
            recorder: Recorder,
            tolerance: int,
            budget: int | None = None,
            subgraph: Incidence | None = None,
        ) -> None:
            super().__init__(run, recorder, tolerance, budget, subgraph)
            self.agenda = self.forest.agenda = CountingAgenda(run, tolerance, self.agenda.horizon)

    procedure = _procedure(instance, options, one_forest, tally)
    procedure.search_type = CountingSearch
    procedure.solve()
    return effort


def _count_plain(instance: Instance) -> Effort:
    effort = Effort()

    class CountingPlain(Plain):
        def _take_stock(self) -> None:
            effort.scans += len(self.graph.ends)  # it keeps no queue, and looks at every edge
            super()._take_stock()

    plain = CountingPlain(instance)
    plain.solve()
    effort.searches = sum(isinstance(event, SearchStart) for event in plain.events)
    return effort
