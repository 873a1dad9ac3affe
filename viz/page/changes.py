"""Each event as changes for the player to apply."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache, lru_cache

from ffactor.engine import Recording, State, events

from ..schema import Change, Held, Ratio


def ratio(value: Fraction) -> Ratio:
    return str(value.numerator), str(value.denominator)


def change_of(run: Recording, event: events.AnyEvent, before: State, after: State) -> Change:
    """A key that would change nothing is left out."""
    change: Change = {"form": after.form} if after.form != before.form else {}
    if isinstance(event, events.DualAdjustment):
        # Listing every y would grow with steps × graph size.
        change["adjust"] = str(event.delta)
        return change
    if (before.scale, before.doubled) != (after.scale, after.doubled):
        change["perUnit"] = ratio(run.held_per_unit(after))
    if isinstance(event, events.Scaling | events.Checkpoint):
        change["newScale"] = True
    if y := _differences(before.y, after.y):
        change["y"] = y
    if offset := _differences(before.offset, after.offset):
        change["offset"] = offset
    if weight := _differences(before.weight, after.weight):
        change["weight"] = weight
    if isinstance(event, events.Augmentation):
        change["flip"] = event.walk
    elif before.matched is not after.matched and before.matched != after.matched:
        change["flip"] = sorted(before.matched ^ after.matched)
    if before.subgraph is not after.subgraph:
        change["subgraph"] = sorted(after.subgraph or ())
    left, joined, touched = _nodes(event, before, after)
    if left:
        change["unlabel"] = left
    if joined:
        change["label"] = [(node, *after.forest[node]) for node in joined]
    if touched:
        change["blossoms"] = [
            (b.id, str(b.z), b.base, b.eta) for b in map(after.omega.__getitem__, touched)
        ]
    if isinstance(event, events.Dissolution):
        change["dissolve"] = [event.blossom]
    elif isinstance(event, events.Checkpoint):
        change["dissolve"] = [id for id in before.omega if id not in after.omega]
    return change


def _differences(old: Sequence[int], new: Sequence[int]) -> list[tuple[int, Held]]:
    if old is new:
        return []
    text = cache(str)  # many vertices get the same number, which may be hundreds of digits long
    return [(i, text(b)) for i, a, b in zip(_indices(len(old)), old, new, strict=True) if a != b]


@lru_cache(maxsize=2)
def _indices(count: int) -> tuple[int, ...]:
    """Shared by all changes, where each would make an int of its own for every entry."""
    return tuple(range(count))


def _nodes(
    event: events.AnyEvent, before: State, after: State
) -> tuple[list[int], list[int], list[int]]:
    """The nodes that leave the forest, those that join it, and the blossoms that change."""
    match event:
        case events.SearchStart():
            return [], [*event.roots], []
        case events.Grow():
            return [], [event.node], []
        case events.BlossomFormation():
            return [*event.children], [event.blossom], [event.blossom]
        case events.Augmentation():
            return [*event.released], [], [rebase.blossom for rebase in event.rebased]
        case events.Dissolution():
            return [*event.released], [], []
        case events.SearchEnd():
            return [*before.forest], [], []
        case events.Scaling() | events.Doubling() | events.Checkpoint():
            return [], [], [*after.omega]
    return [], [], []
