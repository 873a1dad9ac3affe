"""Extend an augmenting path of the contracted graph to a walk in the blowup graph."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .blossom import Blossom
from .run import Run


class Crossing(NamedTuple):
    """The way through a blossom from `vertex`, reached by `edge`, to the base; or back."""

    blossom: Blossom
    vertex: int
    edge: int
    backwards: bool


class Rebase(NamedTuple):
    """After the augmentation, a crossed blossom has its base where the walk came in."""

    blossom: Blossom
    child: int
    base: int
    eta: int


Piece = int | Crossing  # an edge, or a stretch still to be spelled out


def reverse(pieces: Sequence[Piece]) -> list[Piece]:
    return [
        piece if isinstance(piece, int) else piece._replace(backwards=not piece.backwards)
        for piece in reversed(pieces)
    ]


def extend_to_walk(run: Run, path: Sequence[Piece]) -> tuple[list[int], list[Rebase]]:
    """The walk's edges in order, and the new base of each blossom that it crosses."""
    walk: list[int] = []
    rebases: list[Rebase] = []
    pending = list(reversed(path))  # no recursion: blossoms nest as deep as the graph is large
    while pending:
        piece = pending.pop()
        if isinstance(piece, int):
            walk.append(piece)
            continue
        pieces: list[Piece] = []
        child = run.singleton[piece.vertex]
        while child is not piece.blossom:  # leave each blossom by its base, innermost first
            blossom = child.parent
            assert blossom is not None
            index = blossom.children.index(child)
            pieces += _to_base(run, blossom, index, piece.edge)
            rebases.append(Rebase(blossom, index, piece.vertex, piece.edge))
            child = blossom
        pending += reversed(reverse(pieces) if piece.backwards else pieces)
    return walk, rebases


def _to_base(run: Run, blossom: Blossom, index: int, arrival: int) -> Iterator[Piece]:
    """Follow the cycle from children[index] to the base, in the direction that alternates."""
    children, cycle, tails = blossom.children, blossom.cycle, blossom.tails
    start = children[index]
    if start.children:
        forwards, at_base = start.eta == cycle[index], index == 0
    else:
        forwards = run.matched[cycle[index]] != run.matched[arrival]
        # At the base itself, a walk that cannot go on by η first rounds the whole cycle.
        at_base = index == 0 and not forwards
    if at_base:
        return
    for i in range(index, len(cycle)) if forwards else range(index - 1, -1, -1):
        e = cycle[i]
        yield e
        reached = (i + 1) % len(cycle) if forwards else i
        child = children[reached]
        if not child.children:
            continue
        if child.eta != e:
            yield Crossing(child, run.graph.other(e, tails[i]) if forwards else tails[i], e, False)
        elif forwards:
            yield Crossing(child, tails[reached], cycle[reached], True)
        else:
            yield Crossing(child, run.graph.other(cycle[i - 1], tails[i - 1]), cycle[i - 1], True)
