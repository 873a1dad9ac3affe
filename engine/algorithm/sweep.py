"""The depth-first sweep: a maximal set of edge-disjoint augmenting paths, in O(m) steps.

Each node of the contracted graph has two *sides*, and a path that enters by one leaves by the
other. A singleton's are its matched and its unmatched edges; a blossom's are η and the rest. Call
each end of an eligible edge a *port*, match it with the other end, and join it to every port on
the far side of its node. Edge-disjoint paths are then the vertex-disjoint augmenting paths of that
ordinary matching, which Gabow and Tarjan's depth-first search finds. The joins are never listed:
the ports of a side share one list of what is still to be looked at.

A port is 2e or 2e + 1, so its mate is `port ^ 1`; the two sides of a node pair up likewise.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .run import Run
from .walks import Crossing, Piece

# A path starts and ends as if by a matched edge, or by η.
REST, BASE = 0, 1


class Path(NamedTuple):
    start: int
    pieces: list[Piece]
    end: int


class _Stretch(NamedTuple):
    """The way from an outer port up to `stop`, still to be spelled out; or back."""

    port: int
    stop: int
    backwards: bool


class Sweep:
    """No port is visited twice: one that a search leaves behind lies on no further path."""

    def __init__(self, run: Run, eligible: Iterable[int]) -> None:
        """`eligible` has the edges between root blossoms, which must all have z > 0."""
        self.run = run
        self.node = list(run.singleton)  # the root blossom of each vertex
        for blossom in run.omega.values():
            for v in blossom.vertices() if blossom.parent is None else ():
                self.node[v] = blossom
        self.side: dict[int, int] = {}
        self.unseen: defaultdict[int, list[int]] = defaultdict(list)  # ports by side; some stale
        for e in eligible:
            for port in (2 * e, 2 * e + 1):
                node = self.node[self._vertex(port)]
                at_base = e == node.eta if node.children else run.matched[e]
                self.side[port] = 2 * node.id + (BASE if at_base else REST)
                self.unseen[self.side[port]].append(port)
        self.outer: defaultdict[int, list[int]] = defaultdict(list)  # ports by side, oldest first
        self.since: dict[int, int] = {}  # when each outer port became so
        self.parent: dict[int, int] = {}  # of a port that was outer from the first: the next one up
        self.bridge: dict[int, tuple[int, int]] = {}  # of one that a cycle made outer
        self.top: dict[int, int] = {}  # union–find link towards the base of a cycle of ports

    def paths(self) -> Iterator[Path]:
        """The caller augments along each before it asks for the next."""
        for v in self.run.unsaturated():
            while self.run.deficiency[v] and (path := self._search_from(v)):
                yield path

    def _search_from(self, start: int) -> Path | None:
        root = 2 * len(self.run.matched) + len(self.since)  # stands for a missing edge at `start`
        self.side[root] = 2 * self.node[start].id + BASE
        self._make_outer(root, root)
        scans = [self._scan(root)]  # no recursion: a path can be as long as the graph is large
        while scans:
            port = next(scans[-1], None)
            if port is None:
                scans.pop()
                continue
            end = self.node[self._vertex(port)].base
            if self.side[port] % 2 == REST and self.run.deficiency[end] > (end == start):
                return Path(end, self._pieces(port, root), start)
            scans.append(self._scan(port))
        return None

    def _scan(self, port: int) -> Iterator[int]:
        """Each port that this one makes outer. It is scanned in full before this scan goes on."""
        far = self.side[port] ^ 1
        unseen, outer = self.unseen[far], self.outer[far]
        while unseen:
            inner = unseen.pop()
            if inner not in self.since and inner ^ 1 not in self.since:
                self.parent[inner ^ 1] = port
                self._make_outer(inner ^ 1, inner ^ 1)
                yield inner ^ 1
        base, merged = self._base(port), None
        while outer and self.since[outer[-1]] > self.since[base]:  # so it is a descendant
            merged = outer.pop()
            yield from self._shrink(port, merged, base)
        if merged is not None:
            outer.append(merged)  # they now share a cycle, so one stands for them all

    def _shrink(self, port: int, descendant: int, base: int) -> list[int]:
        """Close the cycle between the two. Its inner ports turn outer, the highest first."""
        turned = []
        lowest = self._base(descendant)
        while lowest != base:
            self.top[lowest] = base
            self.bridge[lowest ^ 1] = port, descendant
            turned.append(lowest ^ 1)
            lowest = self._base(self.parent[lowest])
        turned.reverse()
        for inner in turned:
            self._make_outer(inner, base)
        return turned

    def _make_outer(self, port: int, base: int) -> None:
        self.since[port], self.top[port] = len(self.since), base
        self.outer[self.side[port]].append(port)

    def _base(self, port: int) -> int:
        top = self.top
        while top[port] != port:
            top[port] = top[top[port]]
            port = top[port]
        return port

    def _pieces(self, last: int, root: int) -> list[Piece]:
        pieces: list[Piece] = []
        for port in self._departures(last, root):
            pieces += (*self._crossing(port, True), port // 2, *self._crossing(port ^ 1, False))
        return pieces

    def _crossing(self, port: int, backwards: bool) -> list[Crossing]:
        """The way between a port and the base of its blossom, if it needs one."""
        v = self._vertex(port)
        if self.node[v].children and self.side[port] % 2 == REST:
            return [Crossing(self.node[v], v, port // 2, backwards)]
        return []

    def _departures(self, last: int, root: int) -> Iterator[int]:
        """The ports by which the path from `last` up to `root` leaves its nodes."""
        pending: list[int | _Stretch] = [_Stretch(last, root, False)]
        while pending:
            stretch = pending.pop()
            if isinstance(stretch, int):
                yield stretch
                continue
            port, stop, backwards = stretch
            if port == stop:
                continue
            if port in self.bridge:  # down to the bridge, and up from its other end
                above, below = self.bridge[port]
                rest = [_Stretch(below, port ^ 1, not backwards), _Stretch(above, stop, backwards)]
            else:
                rest = [_Stretch(self.parent[port], stop, backwards)]
            pending += [port ^ 1, *rest] if backwards else [*reversed(rest), port]

    def _vertex(self, port: int) -> int:
        return self.run.graph.ends[port // 2][port % 2]
