"""The numbers behind the charts, sampled from a replay."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

from ffactor.engine import Recording, State, Trace, events

from ..story.catalogue import BlossomCatalogue
from ..story.scene import deficiency

MOST_LINES = 24  # of y, and again of z
# A sample costs a pass over the graph, so large graphs get fewer.
SAMPLE_BUDGET = 60_000


class Series:
    """The horizontal axis counts key moments, as the timeline does."""

    def __init__(
        self,
        trace: Recording,
        catalogue: BlossomCatalogue,
        moments: Sequence[int],
        scales: Sequence[int],
    ) -> None:
        self.trace, self.catalogue, self.moments = trace, catalogue, moments
        self.scales = scales  # the step at which each ends
        most = max(40, min(500, SAMPLE_BUDGET // max(1, len(trace.graph.ends))))
        self._steps = {*moments[:: -(-len(moments) // most)], *scales}
        # Here every y is 0, which the chart of held duals is there to show.
        self._steps |= {k for k, e in enumerate(trace.events, 1) if type(e) is events.Reweighting}
        n = len(trace.instance.f)
        self.vertices = range(0, n, -(-n // MOST_LINES))
        self.x: list[float] = []
        self.deficiency: list[float] = []
        self.bound: list[float] = []
        self.proved: int | None = None  # the first sampled step whose bound settles the optimum
        self.held_y: dict[int, list[float]] = {v: [] for v in self.vertices}
        self.total_y: dict[int, list[float]] = {v: [] for v in self.vertices}
        # By blossom name, then by sample: z as held, and in the input's units.
        self.z: defaultdict[int, dict[int, tuple[float, float]]] = defaultdict(dict)

    def position(self, step: int) -> float:
        i = bisect_left(self.moments, step)
        start = self.moments[i - 1] if i else 0
        return round(i + (step - start) / (self.moments[i] - start), 3)

    def follow(self, step: int, state: State) -> None:
        if step not in self._steps:
            return
        reduction, unit = self.trace.reduction, self.trace.held_per_unit(state)
        shift = Fraction(reduction.shift, 2 * reduction.scale)
        for v in self.vertices:
            self.held_y[v].append(plottable(state.y[v]))
            self.total_y[v].append(plottable((state.offset[v] + state.y[v]) / unit - shift))
        for blossom in state.blossoms:
            if blossom.z:
                both = plottable(blossom.z), plottable(blossom.z / unit)
                self.z[self.catalogue.entries[blossom.id]["number"]][len(self.x)] = both
        self.x.append(self.position(step))
        self.deficiency.append(plottable(deficiency(state)))
        if reduction.complement or self.trace.instance.objective != "min-cover":
            bound = self.trace.bound_at(state)
            self.bound.append(plottable(bound))
            weight = self.trace.optimum if isinstance(self.trace, Trace) else None
            if weight is not None and abs(Fraction(bound - weight)) * reduction.scale < 1:
                self.proved = self.proved or step


def plottable(value: int | Fraction) -> float:
    """Charts alone use floats, and only to place a line."""
    return round(float(max(-(10**300), min(10**300, value))), 4)
