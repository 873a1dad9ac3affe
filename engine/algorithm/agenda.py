"""When each edge and blossom will next matter to a search, counted in dual adjustments."""

from collections.abc import Callable, Iterable, Iterator
from heapq import heappop, heappush
from typing import Generic, TypeVar

from .blossom import INNER, Blossom
from .run import Run

T = TypeVar("T")


class TimeQueue(Generic[T]):
    """A priority queue: a binary heap of times, each with its items in order of arrival."""

    def __init__(self) -> None:
        self._times: list[int] = []
        self._items: dict[int, list[T]] = {}

    def push(self, time: int, item: T) -> None:
        items = self._items.get(time)
        if items is None:
            heappush(self._times, time)
            self._items[time] = [item]
        else:
            items.append(item)

    def pop_until(self, time: int) -> Iterator[T]:
        """Remove and yield what is due by `time`, including what is pushed meanwhile."""
        while self._times and self._times[0] <= time:
            yield from self._items.pop(heappop(self._times))

    def earliest(self, still_due: Callable[[T, int], bool]) -> tuple[int, T] | None:
        """The first item that is still due at its time. Stale ones before it are dropped."""
        while self._times:
            time = self._times[0]
            items = self._items[time]
            for index, item in enumerate(items):
                if still_due(item, time):
                    del items[:index]
                    return time, item
            del self._items[heappop(self._times)]
        return None


class Agenda:
    """Entries are never withdrawn. Whoever takes one checks that it still holds."""

    def __init__(self, run: Run, tolerance: int, horizon: float) -> None:
        self.run = run
        self.tolerance = tolerance  # 2 for approximate eligibility, 0 for exact
        self.horizon = horizon  # the search ends by then, so later entries are not kept
        self.postponed = False  # whether any was dropped for that
        self.eligible: TimeQueue[int] = TimeQueue()  # edges whose gap reaches 0
        self.undominated: TimeQueue[int] = TimeQueue()  # matched edges that lose dominance
        self.emptied: TimeQueue[Blossom] = TimeQueue()  # inner blossoms whose z reaches 0

    def gap(self, e: int) -> tuple[int, int]:
        """How far e is from eligible, and how much nearer each dual adjustment brings it.

        The rate gains 1 for each labelled end from which e is usable and loses 1 for each other
        labelled end. So it is 1 for an edge that would grow a tree, and 2 for one that would
        join two. An edge inside a blossom is eligible and stays so.
        """
        run = self.run
        u, x = run.graph.ends[e]
        if run.singleton[x].parent is not None:
            return 0, 0
        # Run.yz for an edge between two root blossoms, written out: this is the hot path.
        matched, drift = run.matched[e], run.label[u]
        stored = run.stored_y[u]
        innermost = run.singleton[u].parent
        if innermost is not None and matched != (e == innermost.eta):
            stored, drift = 2 * run.anchor[u] - stored, -drift
        drift += run.label[x]
        excess = stored + run.stored_y[x] + drift * run.clock - run.weight[e]
        return (-excess, drift) if matched else (excess + self.tolerance, -drift)

    def watch_edges(self, edges: Iterable[int]) -> None:
        """Call this whenever the gap or the rate of these edges has changed."""
        now, matched = self.run.clock, self.run.matched
        for e in edges:
            gap, rate = self.gap(e)
            if rate > 0:
                due = now - (-gap // rate)
                if due <= self.horizon:
                    self.eligible.push(due, e)
                else:
                    self.postponed = True
            elif rate < 0 and matched[e]:
                self.undominated.push(now + self.tolerance - gap + 1, e)

    def watch_blossom(self, inner: Blossom) -> None:
        self.emptied.push(self.run.clock + self.run.z(inner) // 2, inner)

    def next_edge(self) -> tuple[int, int] | None:
        """The time at which an edge next becomes useful to the forest, and that edge."""
        return self.eligible.earliest(self._edge_is_due)

    def next_edge_despite_recover(self) -> tuple[int, int] | None:
        """The same, but for the edges that recover steps keep from ever turning eligible."""
        outrun: dict[int, None] = {}

        def arrives(e: int, time: int) -> bool:
            if not self._edge_is_due(e, time):
                return False
            if self._is_outrun(e):
                outrun[e] = None
            return e not in outrun

        first = self.eligible.earliest(arrives)
        self.watch_edges(outrun)  # they count again once the forest has changed
        return first

    def _is_outrun(self, e: int) -> bool:
        """Whether e leads to an auxiliary vertex whose matched edge loses dominance first.

        Recover then raises y there by 3 after every third adjustment, which undoes all three.
        """
        run, graph = self.run, self.run.graph
        for x in graph.ends[e]:
            if x >= graph.n and not run.label[x]:
                other = sum(graph.incident[x]) - e
                if run.matched[other]:
                    gap, rate = self.gap(other)
                    return rate < 0 and self.gap(e)[0] > self.tolerance - gap
        return False

    def next_blossom(self) -> tuple[int, Blossom] | None:
        return self.emptied.earliest(self.blossom_is_due)

    def is_empty_for_good(self) -> bool:
        return not (self.postponed or self.next_edge() or self.next_blossom())

    def _edge_is_due(self, e: int, time: int) -> bool:
        gap, rate = self.gap(e)
        return rate > 0 and gap <= rate * (time - self.run.clock)

    def blossom_is_due(self, blossom: Blossom, time: int) -> bool:
        return blossom.label == INNER and self.run.z(blossom) <= 2 * (time - self.run.clock)
