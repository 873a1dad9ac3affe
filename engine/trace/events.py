"""Typed events. Each says why it happened, and knows its change to the state.

Vertices and edges are numbered as in the run's graph. A *node* is a vertex or a blossom's id.
"""

from collections.abc import Iterable
from typing import Annotated, Any, NamedTuple

import msgspec
from msgspec.structs import replace

from ..model.terms import Cause, Form, Label, Line, Phase, Status
from .state import Blossom, State, TreeNode

Number = Annotated[int, msgspec.Meta(ge=0)]
Changes = dict[str, Any]


class Event(msgspec.Struct, frozen=True, tag_field="kind", gc=False):
    scale: Number  # counts from 1; the steps after the last scale keep its number
    phase: Phase
    search: Number  # which call of a search procedure in this phase; 0 outside one
    line: Line
    cause: Cause

    @property
    def kind(self) -> str:
        return str(self.__struct_config__.tag)

    def apply(self, state: State) -> State:
        """The state after this event."""
        changes = self._changes(state)
        return replace(state, scale=self.scale, phase=self.phase, form=self._form(state), **changes)

    def _changes(self, state: State) -> Changes:
        return {}

    def _form(self, before: State) -> Form:
        """Only a dual adjustment weakens the form, and the recover step restores it."""
        if self.phase == Phase.PLAIN or self.line == Line.PLAIN_RETURN:
            return Form.WEAK_EXACT  # it has no recover step
        if self.line == Line.EDMONDS_ADJUST:
            return Form.WEAK_APPROXIMATE
        if self.phase == Phase.DEFICIENCY_REDUCTION:
            return Form.APPROXIMATE
        if self.line == Line.PQ_ADJUST:
            return Form.WEAK_EXACT
        if self.line == Line.RETURN and self.cause == Cause.PERFECT:
            return Form.APPROXIMATE if before.form.tolerance else Form.EXACT
        if self.line in _BEFORE_RECOVER:
            return before.form
        return Form.EXACT


_BEFORE_RECOVER = frozenset(
    (Line.PQ_GROW, Line.PQ_SHRINK, Line.PQ_AUGMENT, Line.PQ_DISSOLVE, Line.PQ_END, Line.RETURN)
)


class Initialization(Event, frozen=True, tag="initialization", omit_defaults=True):
    """A method without scales begins, with μ̄ ← 2μ. The ends of the edges that start in F get
    y = 0, and every other vertex gets this y.
    """

    y: int
    matched: tuple[Number, ...] = ()

    def _changes(self, state: State) -> Changes:
        saturated = {v for e in self.matched for v in state.graph.ends[e]}
        return {
            "weight": tuple(2 * mu for mu in state.graph.mu),
            "y": tuple(0 if v in saturated else self.y for v in range(len(state.y))),
            "matched": frozenset(self.matched),
        }


class Scaling(Event, frozen=True, tag="scaling"):
    """A scale begins: μ̄ ← 2(μ̄ + bit), y ← 2y + 3, z ← 2z and F ← ∅."""

    ones: tuple[Number, ...]  # the edges whose next bit is 1

    def _changes(self, state: State) -> Changes:
        changes = _doubled(state)
        weight = list(changes["weight"])
        for e in self.ones:
            weight[e] += 2
        y = tuple(value + 3 for value in changes["y"])
        return changes | {
            "y": y,
            "weight": tuple(weight),
            "matched": frozenset(),
            "previous": state.matched,
        }


class Dissolution(Event, frozen=True, tag="dissolution"):
    """A root blossom is removed. Its vertices and the outer ends of I(B) gain z/2."""

    blossom: Number
    z: int
    released: tuple[Number, ...]  # nodes that leave the forest with it

    def _changes(self, state: State) -> Changes:
        omega = dict(state.omega)
        blossom = omega.pop(self.blossom)
        changes: Changes = {"omega": omega, "forest": _without(state.forest, self.released)}
        if self.z:
            y = list(state.y)
            for v in blossom.vertices.union(*(state.graph.ends[e] for e in blossom.I)):
                y[v] += self.z // 2
            changes["y"] = tuple(y)
        return changes


class Reweighting(Event, frozen=True, tag="reweighting"):
    """μ̄(u, v) ← μ̄(u, v) − y(u) − y(v), and then y ← 0."""

    def _changes(self, state: State) -> Changes:
        y, edges = state.y, zip(state.weight, state.graph.ends, strict=True)
        return {
            "weight": tuple(weight - y[u] - y[v] for weight, (u, v) in edges),
            "offset": tuple(map(sum, zip(state.offset, y, strict=True))),
            "y": (0,) * len(y),
        }


class BoundaryMatching(Event, frozen=True, tag="boundary_matching"):
    """I(B) − {η(B)} of a dissolved small blossom joins F, each edge made tight."""

    blossom: Number
    edges: tuple[Number, ...]

    def _changes(self, state: State) -> Changes:
        y = list(state.y)
        for e in self.edges:
            inside, outside = state.graph.ends[e]
            y[outside] = state.weight[e] - y[inside]
        return {"y": tuple(y), "matched": state.matched.union(self.edges)}


class SearchStart(Event, frozen=True, tag="search_start"):
    """Each node of U becomes the outer root of a tree."""

    roots: tuple[Number, ...]
    budget: int | None  # at most this many dual adjustments; None for no limit
    subgraph: tuple[Number, ...] | None  # the edges of H_i; None for the whole graph

    def _changes(self, state: State) -> Changes:
        return {
            "forest": dict.fromkeys(self.roots, TreeNode(Label.OUTER, None)),
            "subgraph": None if self.subgraph is None else frozenset(self.subgraph),
        }


class Grow(Event, frozen=True, tag="grow"):
    """An eligible edge brings a node into a tree."""

    edge: Number
    node: Number
    entry: Number  # the end of the edge that lies in the node
    label: Label

    def _changes(self, state: State) -> Changes:
        return {"forest": state.forest | {self.node: TreeNode(self.label, self.edge)}}


class BlossomFormation(Event, frozen=True, tag="blossom_formation"):
    """`edge` closes a cycle in one tree. The cycle shrinks to an outer blossom with z = 0."""

    blossom: Number
    edge: Number
    children: tuple[Number, ...]  # nodes, from the base round the cycle
    cycle: tuple[Number, ...]
    base: Number
    eta: Number | None
    I: tuple[Number, ...]

    def _changes(self, state: State) -> Changes:
        vertices = frozenset[int]().union(*map(state.vertices, self.children))
        blossom = Blossom(
            self.blossom, vertices, self.children, self.cycle,
            self.base, self.eta, frozenset(self.I), z=0,
        )  # fmt: skip
        forest = _without(state.forest, self.children)
        forest[self.blossom] = TreeNode(Label.OUTER, self.eta)
        return {"omega": {**state.omega, self.blossom: blossom}, "forest": forest}


class Rebase(NamedTuple):
    blossom: Number
    base: Number
    eta: Number


class Augmentation(Event, frozen=True, tag="augmentation"):
    """`edge` completes an augmenting walk from `start` to `end`, and F ← F ⊕ walk."""

    edge: Number
    walk: tuple[Number, ...]
    start: Number
    end: Number
    rebased: tuple[Rebase, ...]  # every blossom that the walk crosses
    released: tuple[Number, ...]  # nodes that leave the forest

    def _changes(self, state: State) -> Changes:
        omega = dict(state.omega)
        for blossom, base, eta in self.rebased:
            omega[blossom] = replace(omega[blossom], base=base, eta=eta)
        return {
            "matched": state.matched.symmetric_difference(self.walk),
            "omega": omega,
            "forest": _without(state.forest, self.released),
        }


class Raise(NamedTuple):
    edge: Number
    vertex: Number
    amount: Number


class DualAdjustment(Event, frozen=True, tag="dual_adjustment", omit_defaults=True):
    """y falls by δ on outer vertices and rises by δ on inner ones. z moves 2δ the other way.

    In EdmondsSearch it stands for the adjustments of δ calls, of which all but the first are idle.
    """

    delta: Number
    edge: Number | None  # the edge that limits δ; for a unit step, the next to turn eligible
    blossom: Number | None  # the inner blossom that limits δ
    raised: tuple[Raise, ...] = ()  # by the recover steps between those adjustments, in all

    def _changes(self, state: State) -> Changes:
        y, omega = _raised(state, self.raised), dict(state.omega)
        steps = {Label.INNER: self.delta, Label.OUTER: -self.delta}
        for node, place in state.forest.items():
            step = steps[place.label]
            if node in omega:
                for v in omega[node].vertices:
                    y[v] += step
                omega[node] = replace(omega[node], z=omega[node].z - 2 * step)
            else:
                y[node] += step
        return {"y": tuple(y), "omega": omega}


class Recover(Event, frozen=True, tag="recover"):
    """Matched edges that lost dominance are made tight by raising y at an auxiliary end."""

    raised: tuple[Raise, ...]

    def _changes(self, state: State) -> Changes:
        return {"y": tuple(_raised(state, self.raised))}


class SearchEnd(Event, frozen=True, tag="search_end"):
    """What is left of the forest is discarded."""

    def _changes(self, state: State) -> Changes:
        return {"forest": {}, "subgraph": None}


class Lowered(NamedTuple):
    edge: Number
    weight: int


class WeightAdjustment(Event, frozen=True, tag="weight_adjustment"):
    """Each weight above yz(e) is lowered to yz(e)."""

    lowered: tuple[Lowered, ...]

    def _changes(self, state: State) -> Changes:
        weight = list(state.weight)
        for e, value in self.lowered:
            weight[e] = value
        return {"weight": tuple(weight)}


class Doubling(Event, frozen=True, tag="doubling"):
    """The parity repair: μ̄, y and z are doubled."""

    def _changes(self, state: State) -> Changes:
        return _doubled(state) | {"doubled": True}


class Result(Event, frozen=True, tag="result"):
    """The run is over."""

    status: Status


class Checkpoint(Event, frozen=True, tag="checkpoint"):
    """Stands for all the events of a scale, in a run that is too long to keep them."""

    y: tuple[int, ...]
    weight: tuple[int, ...]
    offset: tuple[int, ...]
    matched: frozenset[int]
    blossoms: tuple[Blossom, ...]  # those with z > 0
    doubled: bool
    tally: dict[str, int]  # of searches and of some kinds of event

    def _changes(self, state: State) -> Changes:
        kept = {
            name: getattr(self, name) for name in ("y", "weight", "offset", "matched", "doubled")
        }
        return kept | {"omega": {b.id: b for b in self.blossoms}, "previous": state.matched}

    def _form(self, before: State) -> Form:
        if self.phase == Phase.DEFICIENCY_REDUCTION:
            return Form.APPROXIMATE
        return Form.EXACT if self.cause == Cause.PERFECT else Form.WEAK_EXACT  # stuck mid-search


def apply_together(state: State, span: Iterable[Grow | Augmentation]) -> State:
    """The same as applying each, with no state made between them. They must cross no blossom, and
    leave the phase and the form as they are.
    """
    forest, matched = state.forest.copy(), set(state.matched)
    for event in span:
        if isinstance(event, Grow):
            forest[event.node] = TreeNode(event.label, event.edge)
        else:
            matched.symmetric_difference_update(event.walk)
            for node in event.released:
                del forest[node]
    return replace(state, forest=forest, matched=frozenset(matched))


SavedEvent = (
    Initialization
    | Scaling
    | Dissolution
    | Reweighting
    | BoundaryMatching
    | SearchStart
    | Grow
    | BlossomFormation
    | Augmentation
    | DualAdjustment
    | Recover
    | SearchEnd
    | WeightAdjustment
    | Doubling
    | Result
)
AnyEvent = SavedEvent | Checkpoint


def _doubled(state: State) -> Changes:
    return {
        "y": tuple(2 * value for value in state.y),
        "weight": tuple(2 * value for value in state.weight),
        "offset": tuple(2 * value for value in state.offset),
        "omega": {b.id: replace(b, z=2 * b.z) for b in state.blossoms},
    }


def _raised(state: State, raised: Iterable[Raise]) -> list[int]:
    y = list(state.y)
    for _, vertex, amount in raised:
        y[vertex] += amount
    return y


def _without(forest: dict[int, TreeNode], nodes: Iterable[int]) -> dict[int, TreeNode]:
    rest = forest.copy()  # much quicker than dict(forest) once keys have been deleted
    for node in nodes:
        del rest[node]
    return rest
