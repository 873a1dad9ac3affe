"""What the algorithm holds: F, Ω, the duals y and z, and the scaled weights μ̄."""

from collections.abc import Iterable, Sequence

from ..model.blowup import Blowup
from ..model.terms import BUSY_FROM
from .blossom import UNLABELLED, Blossom


class Run:
    """Duals are lazy, so that a dual adjustment only advances `clock`. Read them with `y`, `z`."""

    def __init__(self, graph: Blowup, busy_from: float = BUSY_FROM) -> None:
        vertices, edges = len(graph.f), len(graph.ends)
        self.graph = graph
        # Those that many walks of one search can pass: see rescans.py.
        many = (v for v in range(graph.n) if len(graph.incident[v]) >= busy_from)
        self.busy = {v for v in many if graph.f[v] > 2}
        self.sink: int | None = None  # a vertex that takes any degree, and so ends any walk
        self.weight = [0] * edges  # μ̄
        self.matched = [False] * edges  # F
        self.deficiency = list(graph.f)
        self.total_deficiency = graph.f_total
        self.singleton = [Blossom(v, v, int(v < graph.n)) for v in range(vertices)]
        self.omega: dict[int, Blossom] = {}  # by id, so children come before their parents
        self.next_id = vertices

        self.clock = 0  # dual adjustments since the search forest was started
        self.label = [UNLABELLED] * vertices  # that of the vertex's root blossom
        self.stored_y = [0] * vertices  # equals y while the vertex is unlabelled
        # For a vertex in a blossom, y(v) + ½·Σ z(B) over the blossoms around it. No dual
        # adjustment changes this, which gives that sum without a visit to each blossom.
        self.anchor = [0] * vertices
        self.offset = [0] * vertices  # what reweighting took from y, in this scale's units

    def y(self, v: int) -> int:
        return self.stored_y[v] + self.label[v] * self.clock

    def z(self, blossom: Blossom) -> int:
        return blossom.stored_z - 2 * blossom.label * self.clock

    def yz(self, e: int) -> int:
        """y(u) + y(x) + Σ z(B) over the blossoms with e = (u, x) in γ(B) ∪ I(B)."""
        u, x = self.graph.ends[e]
        return self.y(u) + self.y(x) + self._z_around(self.paying_end(e, self.matched))

    def paying_end(self, e: int, matched: Sequence[bool]) -> int:
        """The end of e = (u, x) whose blossoms are just those with e in γ(B) ∪ I(B).

        x is auxiliary, so each blossom around x has e inside. The other blossoms around u agree
        on whether e is their base edge, and so on whether it is in their I.
        """
        u, x = self.graph.ends[e]
        innermost = self.singleton[u].parent
        return u if innermost is not None and matched[e] != (e == innermost.eta) else x

    def _z_around(self, v: int) -> int:
        return 0 if self.singleton[v].parent is None else 2 * (self.anchor[v] - self.y(v))

    def I(self, root: Blossom, matched: Sequence[bool]) -> tuple[int, ...]:
        """I(B) = δ_F(B) ⊕ {η(B)} of a root blossom. It never changes while B lives."""
        if root.I is None:
            candidates: list[int] = []
            pending = list(root.children)
            while pending:
                blossom = pending.pop()
                if not blossom.children:
                    candidates += self.graph.incident[blossom.id]
                elif blossom.I is None:
                    pending += blossom.children
                else:
                    candidates += blossom.I
            ends, singleton = self.graph.ends, self.singleton
            edges = {e for e in candidates if matched[e] and singleton[ends[e][1]].parent is None}
            if root.eta is not None:
                edges.discard(root.eta)
                if not matched[root.eta]:
                    edges.add(root.eta)
            root.I = tuple(sorted(edges))
        return root.I

    def unsaturated(self, vertices: Iterable[int] | None = None) -> list[int]:
        among = range(len(self.deficiency)) if vertices is None else vertices
        return [v for v in among if self.deficiency[v]]

    def empty_factor(self) -> None:
        self.matched = [False] * len(self.matched)
        self.deficiency = list(self.graph.f)
        self.total_deficiency = self.graph.f_total

    def augment(self, walk: Iterable[int], start: int, end: int) -> None:
        """F ← F ⊕ walk, for an augmenting walk between `start` and `end`."""
        matched = self.matched
        for e in walk:
            matched[e] = not matched[e]
        self.deficiency[start] -= 1
        self.deficiency[end] -= 1
        self.total_deficiency -= 2

    def add_blossom(
        self, children: Sequence[Blossom], cycle: Sequence[int], tails: Sequence[int]
    ) -> Blossom:
        blossom = Blossom(self.next_id, children[0].base, sum(c.originals for c in children))
        blossom.children, blossom.cycle, blossom.tails = children, cycle, tails
        for child in children:
            child.parent = blossom
            if not child.children:
                self.anchor[child.id] = self.y(child.id)
        self.omega[blossom.id] = blossom
        self.next_id += 1
        return blossom

    def remove_blossom(self, root: Blossom) -> None:
        del self.omega[root.id]
        for child in root.children:
            child.parent = None

    def set_label(self, root: Blossom, label: int) -> None:
        """Relabel a root blossom without changing its z."""
        root.stored_z += 2 * (label - root.label) * self.clock
        root.label = label

    def label_vertices(self, vertices: Iterable[int], label: int) -> None:
        """Relabel vertices without changing their y."""
        labels, stored_y, clock = self.label, self.stored_y, self.clock
        for v in vertices:
            stored_y[v] += (labels[v] - label) * clock
            labels[v] = label
