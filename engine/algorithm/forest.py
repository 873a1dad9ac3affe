"""The search forest over the contracted graph: its labels, its paths and its upkeep."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from .agenda import Agenda
from .blossom import INNER, OUTER, UNLABELLED, Blossom
from .rescans import Incidence, Rescans
from .run import Run
from .walks import Crossing, Piece


class Forest:
    """Its nodes are root blossoms. It outlives dual adjustments, and an augmentation removes
    only the branches that the walk used.
    """

    def __init__(self, run: Run, agenda: Agenda, incident: Incidence) -> None:
        self.run = run
        self.agenda = agenda
        self.incident = incident  # of the graph or subgraph that is searched
        self.rescans = Rescans(run, incident)
        # Vertices released in this pass. No tree may enter them before the next.
        self.resting: set[int] = set()
        self.readmitted = 0  # vertices so far, which measures the work that was discarded
        self._released: list[Blossom] = []
        self._roots: list[int] = []
        self._grown_from: defaultdict[int, list[int]] = defaultdict(list)  # some are stale

    def plant(self, unsaturated: Sequence[int]) -> list[Blossom]:
        self._roots = list(unsaturated)
        roots = [self.run.singleton[v].root() for v in unsaturated]
        vertices = [v for root in roots for v in self._label(root, OUTER)]
        self.agenda.watch_edges(sorted({*self._edges_at(vertices)}))
        return roots

    def grow(self, parent_end: int, e: int, node: Blossom, entry: int, label: int) -> None:
        node.tree_edge, node.entry = e, entry
        self._grown_from[parent_end].append(e)
        vertices = self._label(node, label)
        if label == OUTER or node.children or entry in self.run.busy:
            self._watch(vertices)
        else:  # only its matched edges come nearer to eligible
            self.agenda.watch_edges([e for e in self.incident[entry] if self.run.matched[e]])
        if label == INNER and node.children:
            self.agenda.watch_blossom(node)

    def shrink(self, left: Sequence[Blossom], e: int, right: Sequence[Blossom]) -> Blossom:
        """Form the blossom that e closes. The two tree paths from its ends meet in their last."""
        run, first = self.run, left[-1]
        down, up = left[-2::-1], right[:-1]
        down_edges, up_edges = [_tree_edge(node) for node in down], [_tree_edge(n) for n in up]
        e_tail = next(v for v in run.graph.ends[e] if self.node(v) is left[0])
        blossom = run.add_blossom(
            children=(first, *down, *up),
            cycle=(*down_edges, e, *up_edges),
            tails=(*map(self._parent_end, down), e_tail, *(node.entry for node in up)),
        )
        blossom.eta = blossom.tree_edge = first.tree_edge
        blossom.entry = first.entry
        run.set_label(blossom, OUTER)
        # An outer blossom's edges were usable already. Skipping it keeps deep nests linear.
        woken = [
            v
            for child in blossom.children
            if child.label == INNER or not child.children
            for v in child.vertices()
        ]
        for child in blossom.children:
            run.set_label(child, UNLABELLED)
            child.top, child.tree_edge = blossom, None
        run.label_vertices(woken, OUTER)
        self._watch(woken)
        return blossom

    def release(self, top: Blossom) -> list[Blossom]:
        """Take a node and its descendants out of the forest for the rest of the pass."""
        run = self.run
        nodes = [top]
        top.tree_edge = None
        for node in nodes:
            vertices = node.vertices()
            run.set_label(node, UNLABELLED)
            run.label_vertices(vertices, UNLABELLED)
            self.resting.update(vertices)
            self.rescans.drop(vertices)
            for v in vertices:
                for e in self._grown_from.pop(v, ()):
                    w = run.graph.other(e, v)
                    if run.label[w] and (child := self.node(w)).tree_edge == e:
                        child.tree_edge = None
                        nodes.append(child)
        self._released += nodes
        return nodes

    def release_all(self) -> None:
        for v in self._roots:
            if self.run.label[v] and (node := self.node(v)).tree_edge is None:
                self.release(node)

    def take_released(self) -> list[Blossom]:
        released, self._released = self._released, []
        return released

    def readmit(self) -> int:
        """Let the trees reach the released vertices again. Returns the sum of their degrees."""
        resting, self.resting = self.resting, set()
        self.readmitted += len(resting)
        label, ends = self.run.label, self.run.graph.ends
        self.agenda.watch_edges(
            [e for e in self._edges_at(sorted(resting)) if label[ends[e][0]] or label[ends[e][1]]]
        )
        return sum(map(len, map(self.incident.__getitem__, resting)))

    def node(self, v: int) -> Blossom:
        """The root blossom of a labelled vertex."""
        node = self.run.singleton[v]
        while node.top is not node:
            node.top = node.top.top
            node = node.top
        return node

    def climb(self, u: int, v: int) -> tuple[list[Blossom], list[Blossom]]:
        """The tree paths up from u and from v, to where they first meet or else to their roots.

        They climb in turn, so the work is bounded by the cycle or the path that is found.
        """
        left, right = [self.node(u)], [self.node(v)]
        seen = {left[0], right[0]}
        while left[-1].tree_edge is not None or right[-1].tree_edge is not None:
            for path, other in ((left, right), (right, left)):
                if path[-1].tree_edge is not None:
                    parent = self.node(self._parent_end(path[-1]))
                    path.append(parent)
                    if parent in seen:
                        del other[other.index(parent) + 1 :]
                        return left, right
                    seen.add(parent)
        return left, right

    def path_to_root(self, v: int) -> list[Blossom]:
        path = [self.node(v)]
        while path[-1].tree_edge is not None:
            path.append(self.node(self._parent_end(path[-1])))
        return path

    def pieces(self, v: int, e: int, path: Sequence[Blossom]) -> list[Piece]:
        """The alternating path that arrives at v by e and goes on up a tree path."""
        pieces: list[Piece] = []
        for node in path:
            if node.children and e == node.eta:
                pieces.append(Crossing(node, node.entry, _tree_edge(node), True))
            elif node.children:
                pieces.append(Crossing(node, v, e, False))
            if node is not path[-1]:
                v, e = self._parent_end(node), _tree_edge(node)
                pieces.append(e)
        return pieces

    def _parent_end(self, node: Blossom) -> int:
        return self.run.graph.other(_tree_edge(node), node.entry)

    def _label(self, node: Blossom, label: int) -> list[int]:
        vertices = node.vertices()
        self.run.set_label(node, label)
        self.run.label_vertices(vertices, label)
        node.top = node
        for v in vertices:
            self.run.singleton[v].top = node
        return vertices

    def _watch(self, vertices: Iterable[int]) -> None:
        self.agenda.watch_edges(self._edges_at(vertices))

    def _edges_at(self, vertices: Iterable[int]) -> list[int]:
        """Those to look at now. A busy vertex's wait for `rescans`."""
        edges: list[int] = []
        busy, incident = self.run.busy, self.incident
        for v in vertices:
            if v in busy:
                self.rescans.begin(v)
            else:
                edges += incident[v]
        return edges


def _tree_edge(node: Blossom) -> int:
    assert node.tree_edge is not None
    return node.tree_edge
