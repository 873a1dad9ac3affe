"""One f-factor blossom. As in the paper, a single vertex is a trivial blossom."""

from __future__ import annotations

from collections.abc import Sequence

# A label is stored as the way a dual adjustment moves y.
OUTER, UNLABELLED, INNER = -1, 0, 1


class Blossom:
    __slots__ = (
        "I", "base", "children", "cycle", "entry", "eta", "id", "label",
        "originals", "parent", "stored_z", "tails", "top", "tree_edge",
    )  # fmt: skip

    def __init__(self, id: int, base: int, originals: int) -> None:
        self.id = id  # a singleton's is its vertex
        self.base = base
        self.originals = originals  # |B ∩ V|
        self.eta: int | None = None  # None for a singleton, and while the base is unsaturated
        self.parent: Blossom | None = None
        # children[0] holds the base. cycle[i] leaves children[i] at the vertex tails[i] and
        # enters the next child.
        self.children: Sequence[Blossom] = ()
        self.cycle: Sequence[int] = ()
        self.tails: Sequence[int] = ()
        self.I: tuple[int, ...] | None = None  # filled on first use: see Run.I
        self.stored_z = 0  # not z itself: see Run.z

        # The place in the search forest. Only a root blossom has one.
        self.label = UNLABELLED
        self.tree_edge: int | None = None  # to the parent in the tree
        self.entry = base  # the end of tree_edge inside this blossom
        self.top = self  # union–find link towards the labelled root blossom

    def vertices(self) -> list[int]:
        if not self.children:
            return [self.id]
        found = []
        pending = [self]  # no recursion: blossoms nest as deep as the graph is large
        while pending:
            blossom = pending.pop()
            if blossom.children:
                pending += blossom.children
            else:
                found.append(blossom.id)
        return found

    def root(self) -> Blossom:
        blossom = self
        while blossom.parent is not None:
            blossom = blossom.parent
        return blossom

    def rebase(self, child: int, base: int, eta: int) -> None:
        """Make `base`, a vertex of children[child], the base, with the base edge `eta`."""
        self.base, self.eta = base, eta
        self.children = (*self.children[child:], *self.children[:child])
        self.cycle = (*self.cycle[child:], *self.cycle[:child])
        self.tails = (*self.tails[child:], *self.tails[:child])
