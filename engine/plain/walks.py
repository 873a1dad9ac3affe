"""Spell out a path between nodes as an alternating walk, through the blossoms on its way."""

from ..trace.events import Rebase
from ..trace.state import State


class Walker:
    def __init__(self, state: State) -> None:
        self.state = state
        self.rebased: list[Rebase] = []  # what flipping the walks so far would do to the blossoms

    def to_root(self, node: int, arrival: int) -> list[int]:
        """The edges from where `arrival` reaches a node, up its tree to the root."""
        walk: list[int] = []
        for each in self.state.path_to_root(node):
            up = self.state.forest[each].edge
            walk += self._through(each, arrival, up)
            if up is not None:
                walk.append(arrival := up)
        return walk

    def _through(self, node: int, arrival: int, departure: int | None) -> list[int]:
        """A walk passes a blossom between its base edge and one other edge."""
        if node not in self.state.omega:
            return []
        if arrival == self.state.omega[node].eta:
            assert departure is not None
            return self._to_base(node, departure)[::-1]
        return self._to_base(node, arrival)

    def _to_base(self, node: int, arrival: int) -> list[int]:
        """From where `arrival` touches a blossom to its base, the way round that alternates."""
        state = self.state
        if node not in state.omega:
            return []
        blossom = state.omega[node]
        entry = state.end_in(arrival, node)
        self.rebased.append(Rebase(node, entry, arrival))
        # Turn the cycle so that it starts at the base. cycle[i] leads on from children[i].
        turn = self._child_with(blossom.children, blossom.base)
        children = blossom.children[turn:] + blossom.children[:turn]
        cycle = blossom.cycle[turn:] + blossom.cycle[:turn]
        i = self._child_with(children, entry)

        walk = self._to_base(children[i], arrival)
        if children[i] in state.omega:  # it is left by its own base edge
            forwards = state.omega[children[i]].eta == cycle[i]
        else:
            forwards = (cycle[i] in state.matched) != (arrival in state.matched)
        # At the base itself, forwards means once round the cycle, and backwards means stay.
        edges = cycle[i:] if forwards else cycle[:i][::-1]
        reached = (*children[i + 1 :], children[0]) if forwards else children[:i][::-1]
        for child, e, onward in zip(reached, edges, (*edges[1:], None), strict=False):
            walk += [e, *self._through(child, e, onward)]
        return walk

    def _child_with(self, children: tuple[int, ...], v: int) -> int:
        return next(i for i, child in enumerate(children) if v in self.state.vertices(child))
