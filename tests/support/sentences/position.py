"""What follows from y, z, the weights, F and the forest, straight from the paper's definitions."""

import math
from bisect import bisect_left
from fractions import Fraction
from functools import cached_property

from ffactor.engine import State


class Position:
    """It reads a state's stored fields, but for I(B), and calls none of its methods."""

    def __init__(self, state):
        self.ends, self.f, self.n = state.graph.ends, state.graph.f, state.graph.n
        self.y, self.weight, self.F = state.y, state.weight, state.matched
        self.omega, self.forest, self.subgraph = state.omega, state.forest, state.subgraph
        self.offset, self.scale, self.doubled = state.offset, state.scale, state.doubled
        self.edges, self.vertices = range(len(self.ends)), range(len(self.f))
        self.tolerance = 2 * (state.phase == "deficiency_reduction")
        # Old blossoms belong to the old factor until they are gone.
        self.factor = state.previous if state.phase in ("scaling", "dissolution") else state.matched

    def members(self, node):
        return self.omega[node].vertices if node in self.omega else {node}

    def originals(self, node):
        return {v for v in self.members(node) if v < self.n}

    def base(self, node):
        return self.omega[node].base if node in self.omega else node

    def around(self, node):
        """The blossoms that strictly hold a node."""
        return [b for b in self.omega if self.members(node) < self.members(b)]

    @cached_property
    def node(self):
        nodes = list(self.vertices)
        for b in sorted(self.omega, key=lambda b: len(self.members(b))):
            for v in self.members(b):
                nodes[v] = b
        return nodes

    def nodes(self, e):
        return [self.node[v] for v in self.ends[e]]

    def other(self, e, v):
        return sum(self.ends[e]) - v

    def at(self, v):
        return [e for e in self.edges if v in self.ends[e]]

    def leaving(self, b):
        inside = self.members(b)
        return {e for e, (u, v) in enumerate(self.ends) if (u in inside) != (v in inside)}

    def in_I(self, e, b):
        (u, v), blossom = self.ends[e], self.omega[b]
        leaves = (u in blossom.vertices) != (v in blossom.vertices)
        return leaves and (e in self.factor) != (e == blossom.eta)

    def I(self, b):
        return {e for e in self.edges if self.in_I(e, b)}

    def pays(self, b, e):
        return self.members(b).issuperset(self.ends[e]) or self.in_I(e, b)

    def heavy(self, b):
        """By the cycle edges at the base, in the innermost blossom that holds it."""
        base = self.base(b)
        cycle = self.omega[min(self.around(base), key=lambda b: len(self.members(b)))].cycle
        (matched,) = {e in self.F for e in cycle if base in self.ends[e]}
        return matched

    @cached_property
    def _priced(self):
        """For each vertex, the blossoms around it that have a z."""
        priced = [frozenset()] * len(self.f)
        for b in self.omega.values():
            for v in b.vertices if b.z else ():
                priced[v] |= {b.id}
        return priced

    def yz(self, e):
        u, v = self.ends[e]
        near = self._priced[u] | self._priced[v]
        z = sum(self.omega[b].z for b in near if self.pays(b, e)) if near else 0
        return self.y[u] + self.y[v] + z

    def slack(self, e):
        return self.yz(e) - self.weight[e]

    def target(self, e):
        return 0 if e in self.F else -self.tolerance

    def eligible(self, e):
        return self.slack(e) == self.target(e)

    @cached_property
    def lacks(self):
        lacks = list(self.f)
        for v in (v for e in self.F for v in self.ends[e]):
            lacks[v] -= 1
        return lacks

    @property
    def deficiency(self):
        return sum(self.lacks)

    @property
    def unsaturated(self):
        """In the graph that is searched."""
        inside = {v for e in self.subgraph or () for v in self.ends[e]} or self.vertices
        return [v for v in inside if self.lacks[v]]

    @property
    def roots(self):
        return [node for node, place in self.forest.items() if place.edge is None]

    def label(self, node):
        """Of the root blossom around it, by how its tree reaches that."""
        node = self.node[self.base(node)]
        if node not in self.forest:
            return None
        e = self.forest[node].edge
        outer = e is None or (e == self.omega[node].eta if node in self.omega else e in self.F)
        return "outer" if outer else "inner"

    def path(self, node):
        path = [node]
        while (e := self.forest[path[-1]].edge) is not None:
            path.append(sum(self.nodes(e)) - path[-1])
        return path

    def tree_of(self, v):
        return self.path(self.node[v])[-1] if self.node[v] in self.forest else None

    def meeting(self, e):
        left, right = map(self.path, self.nodes(e))
        return next((node for node in left if node in right), None)

    def cycle_nodes(self, e):
        top = self.meeting(e)
        return {n for path in map(self.path, self.nodes(e)) for n in path[: path.index(top) + 1]}

    def usable(self, e, node):
        if node not in self.forest:
            return False
        if node in self.omega:
            return (e == self.omega[node].eta) == (self.label(node) == "inner")
        return (e in self.F) == (self.label(node) == "inner")

    def use(self, e):
        """What the search would do with e if it were eligible."""
        nodes = self.nodes(e)
        usable = [self.usable(e, node) for node in nodes]
        if nodes[0] == nodes[1] or not any(usable):
            return None
        if not all(usable):
            return None if all(node in self.forest for node in nodes) else "grow"
        top = self.meeting(e)
        return "augment" if top is None or self.lacks[self.base(top)] > 1 else "shrink"

    @cached_property
    def step(self):
        """How y moves at each node of the forest when δ = 1."""
        return {node: 1 if self.label(node) == "inner" else -1 for node in self.forest}

    def drift(self, e):
        """How yz(e) moves when δ = 1."""
        nodes = self.nodes(e)
        paying = (b for b in set(nodes) if b in self.omega and self.pays(b, e))
        y = sum(self.step.get(node, 0) for node in nodes)
        return y - 2 * sum(self.step.get(b, 0) for b in paying)

    @cached_property
    def due(self):
        """The δ at which each edge that is coming nearer turns eligible."""
        drifts = ((e, self.drift(e)) for e in self.subgraph or self.edges)
        return {
            e: Fraction(self.target(e) - self.slack(e), drift)
            for e, drift in drifts
            if (drift > 0 if e in self.F else drift < 0)
        }

    @property
    def inner_blossoms(self):
        return [b for b in self.omega if self.step.get(b) == 1]

    @property
    def most(self):
        """The largest δ that edges and blossoms allow."""
        halves = (Fraction(self.omega[b].z, 2) for b in self.inner_blossoms)
        return min([*self.due.values(), *halves], default=math.inf)

    @cached_property
    def uses(self):
        """Of the eligible edges that the search can use."""
        uses = ((e, self.use(e)) for e in self.subgraph or self.edges if self.eligible(e))
        return {e: use for e, use in uses if use}

    @property
    def spent(self):
        """The blossoms that may dissolve in a search."""
        idle = (b for b in self.omega if not self.omega[b].z and self.label(b) != "outer")
        return [b for b in idle if not self.around(b)]


class Run:
    def __init__(self, recording):
        self.recording, self.events = recording, recording.events
        self.instance, self.options, self.graph = (
            recording.instance,
            recording.options,
            recording.graph,
        )
        states = [State.initial(self.graph), *(state for _, state in recording.replay())]
        self.at = [*map(Position, states)]
        self.plain = self.options.method == "plain"
        self.objective = str(self.instance.objective)
        self.weights = [Fraction(edge.weight) for edge in self.instance.edges]
        self.grid = math.lcm(*(weight.denominator for weight in self.weights))
        self.largest = self.objective.endswith("largest")
        self.at_most = self.largest or self.objective == "max"
        self.degrees = [
            sum(v in edge[:2] for edge in self.instance.edges) for v in range(len(self.instance.f))
        ]

    def worths(self, bonus):
        return [bonus + (-w if self.objective.startswith("min") else w) for w in self.weights]

    @property
    def stated(self):
        """The weights as the opening steps leave them, before any scaling or shift."""
        return self.worths(self.recording.reduction.bonus) if self.largest else self.weights

    @property
    def cut_short(self):
        """An experiment stops where an invariant breaks, and so keeps no promise after that."""
        return self.events[-1].kind != "result"

    def amount(self, held):
        """The plain method holds halves of the weights' unit, and speaks in the input's units."""
        return Fraction(held, 2 * self.grid) if self.plain else held

    def steps(self, start=0, end=None, kind=None):
        """Each event in a span, with the positions before and after it."""
        numbers, steps = self._by_kind.get(kind, ([], []))
        return steps[
            bisect_left(numbers, start) : end if end is None else bisect_left(numbers, end)
        ]

    @cached_property
    def _by_kind(self):
        by_kind = {}
        for k, event in enumerate(self.events):
            for kind in (None, event.kind):
                numbers, steps = by_kind.setdefault(kind, ([], []))
                numbers.append(k)
                steps.append((event, self.at[k], self.at[k + 1]))
        return by_kind
