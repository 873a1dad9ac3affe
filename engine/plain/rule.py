"""The one rule that drives the search, and what follows from it.

A *node* is a root blossom, or a vertex that is in no blossom: a singleton.
"""

from enum import StrEnum
from typing import NamedTuple

from ..model.terms import Label
from ..trace.state import State


class Use(StrEnum):
    GROW = "grow"
    SHRINK = "shrink"
    AUGMENT = "augment"


class Limit(NamedTuple):
    """The most that δ may be for the sake of one edge, one blossom, or else the roots."""

    delta: int
    edge: int | None = None
    blossom: int | None = None


def usable_from(state: State, e: int, node: int) -> bool:
    """An edge is usable from an outer singleton if unmatched, from an inner singleton if matched,
    from an outer blossom if it is not η, and from an inner blossom if it is η.
    """
    if node not in state.forest:
        return False
    outer = state.forest[node].label == Label.OUTER
    if node in state.omega:
        eta = state.omega[node].eta
        return e != eta if outer else e == eta
    return e not in state.matched if outer else e in state.matched


def label_by(state: State, e: int, node: int) -> Label:
    """What a node becomes when a tree reaches it by e."""
    outer = e == state.omega[node].eta if node in state.omega else e in state.matched
    return Label.OUTER if outer else Label.INNER


def slack(state: State, e: int) -> int:
    """What e is overpaid. It is never negative outside F, and never positive in F."""
    return state.paid(e) - state.weight[e]


def gap(state: State, e: int) -> int:
    """How far the slack is from 0, where the edge is *eligible*."""
    return -slack(state, e) if e in state.matched else slack(state, e)


def rate(state: State, e: int) -> int:
    """The gap that e loses for each 1 of δ: 1 for each end in a tree from which it is usable,
    less 1 for each other end in a tree. Inside a blossom, z makes up for what y does.
    """
    left, right = state.nodes_at(e)
    if left == right:
        return 0
    return sum(1 if usable_from(state, e, n) else -1 for n in (left, right) if n in state.forest)


def use_of(state: State, e: int) -> Use | None:
    """What the search does with e once it is eligible, if anything."""
    left, right = state.nodes_at(e)
    if left == right:
        return None
    from_left, from_right = usable_from(state, e, left), usable_from(state, e, right)
    if from_left and from_right:
        root, other_root = state.path_to_root(left)[-1], state.path_to_root(right)[-1]
        if root != other_root:
            return Use.AUGMENT
        closed_walk = meeting(state, e) == root and lacks(state, root) >= 2
        return Use.AUGMENT if closed_walk else Use.SHRINK
    if (from_left and right not in state.forest) or (from_right and left not in state.forest):
        return Use.GROW
    return None


def meeting(state: State, e: int) -> int:
    """Where the paths from the two ends of e to the root of their tree first meet."""
    left, right = map(state.path_to_root, state.nodes_at(e))
    return next(node for node in left if node in right)


def lacks(state: State, node: int) -> int:
    """In a blossom only the base can lack an edge, and never more than one."""
    return state.deficiency[state.base(node)]


def limits(state: State) -> list[Limit]:
    """δ must leave every gap and every z at 0 or more.

    All y in the forest have one parity, so a gap that falls at the rate 2 is even.
    """
    falling = ((e, rate(state, e)) for e in range(len(state.weight)))
    inner = (node for node, place in state.forest.items() if place.label == Label.INNER)
    return [
        *(Limit(gap(state, e) // speed, edge=e) for e, speed in falling if speed > 0),
        *(Limit(state.omega[b].z // 2, blossom=b) for b in inner if b in state.omega),
    ]
