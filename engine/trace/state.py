"""The algorithm's state between two events. States never change, so any may be kept."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from functools import cached_property
from typing import NamedTuple

import msgspec

from ..model.graph import Graph
from ..model.terms import Form, Label, Phase


class Blossom(msgspec.Struct, frozen=True):
    """A nontrivial blossom. Ids follow on from the vertex numbers, so a *node* is either."""

    id: int
    vertices: frozenset[int]
    children: tuple[int, ...]  # nodes; cycle[i] joins children[i] to the next
    cycle: tuple[int, ...]
    base: int
    eta: int | None
    I: frozenset[int]
    z: int

    @property
    def heavy(self) -> bool:
        """Its cycle is matched at the base, so η is not, which puts η in I(B)."""
        return self.eta in self.I


class TreeNode(NamedTuple):
    label: Label
    edge: int | None  # to the parent; None at a root


class State(msgspec.Struct, frozen=True, dict=True):
    graph: Graph
    scale: int  # 0 before the first
    phase: Phase
    form: Form  # the complementary slackness that holds here
    y: tuple[int, ...]
    weight: tuple[int, ...]  # μ̄
    offset: tuple[int, ...]  # what reweighting took from y, in this scale's units
    matched: frozenset[int]  # F
    previous: frozenset[int]  # F₀, the previous scale's F
    omega: Mapping[int, Blossom]  # by id, children before their parents
    forest: dict[int, TreeNode]  # by node; root blossoms and singletons only
    subgraph: frozenset[int] | None  # the edges of H_i while it is searched
    doubled: bool  # after the parity repair

    @classmethod
    def initial(cls, graph: Graph) -> State:
        zeros, nothing = (0,) * len(graph.f), frozenset[int]()
        return cls(
            graph, scale=0, phase=Phase.SCALING, form=Form.EXACT,
            y=zeros, weight=(0,) * len(graph.ends), offset=zeros,
            matched=nothing, previous=nothing, omega={}, forest={}, subgraph=None, doubled=False,
        )  # fmt: skip

    @property
    def blossoms(self) -> tuple[Blossom, ...]:
        """All of Ω, nested blossoms too."""
        return tuple(self.omega.values())

    def vertices(self, node: int) -> Collection[int]:
        return self.omega[node].vertices if node in self.omega else (node,)

    def base(self, node: int) -> int:
        return self.omega[node].base if node in self.omega else node

    @cached_property
    def node_of(self) -> tuple[int, ...]:
        """The root blossom of each vertex, or the vertex itself."""
        nodes = list(range(len(self.y)))
        for blossom in reversed(self.blossoms):
            if nodes[blossom.base] == blossom.base:
                for v in blossom.vertices:
                    nodes[v] = blossom.id
        return tuple(nodes)

    def nodes_at(self, e: int) -> tuple[int, int]:
        u, v = self.graph.ends[e]
        return self.node_of[u], self.node_of[v]

    def end_in(self, e: int, node: int) -> int:
        """Of an edge that leaves the node."""
        u, v = self.graph.ends[e]
        return u if u in self.vertices(node) else v

    def tree_edge(self, node: int) -> int:
        """Of a node in the forest that is not a root."""
        e = self.forest[node].edge
        assert e is not None
        return e

    def path_to_root(self, node: int) -> list[int]:
        path = [node]
        while (e := self.forest[path[-1]].edge) is not None:
            left, right = self.nodes_at(e)
            path.append(right if left == path[-1] else left)
        return path

    def paying(self, e: int) -> list[Blossom]:
        """The blossoms whose z counts towards yz(e)."""
        u, v = self.graph.ends[e]
        return [b for b in self.omega.values() if e in b.I or (u in b.vertices and v in b.vertices)]

    def paid(self, e: int) -> int:
        """yz(e) for one edge; `yz` has them all."""
        u, v = self.graph.ends[e]
        return self.y[u] + self.y[v] + sum(blossom.z for blossom in self.paying(e))

    def gamma(self, blossom: Blossom) -> set[int]:
        """γ(B): the edges with both ends in the blossom."""
        graph, inside = self.graph, blossom.vertices
        return {e for v in inside for e in graph.incident[v] if graph.other(e, v) in inside}

    @cached_property
    def labels(self) -> Mapping[int, Label]:
        """The label of each vertex that is in the forest."""
        return {v: place.label for node, place in self.forest.items() for v in self.vertices(node)}

    @cached_property
    def deficiency(self) -> tuple[int, ...]:
        missing = list(self.graph.f)
        for e in self.matched:
            for v in self.graph.ends[e]:
                missing[v] -= 1
        return tuple(missing)

    @cached_property
    def yz(self) -> tuple[int, ...]:
        """yz(e) for each edge, straight from its definition."""
        values = [self.y[u] + self.y[v] for u, v in self.graph.ends]
        for blossom in self.omega.values():
            if blossom.z:
                for e in self.gamma(blossom) | blossom.I:
                    values[e] += blossom.z
        return tuple(values)
