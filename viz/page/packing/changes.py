"""Each event as changes for the player to apply."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import compress, count
from operator import ne

from ffactor.engine import Recording, State, events

from ...schema import Change, Held, Ratio


def ratio(value: Fraction) -> Ratio:
    return str(value.numerator), str(value.denominator)


def change_of(run: Recording, event: events.AnyEvent, before: State, after: State) -> Change:
    """A key that would change nothing is left out."""
    change: Change = {"form": after.form} if after.form != before.form else {}
    if isinstance(event, events.DualAdjustment):
        # Listing every y would grow with steps × graph size.
        change["adjust"] = str(event.delta)
        if event.raised:
            change["y"] = [(v, str(after.y[v])) for _, v, _ in event.raised]
        return change
    if (before.scale, before.doubled) != (after.scale, after.doubled):
        change["perUnit"] = ratio(run.held_per_unit(after))
    if isinstance(event, events.Scaling | events.Checkpoint):
        change["newScale"] = True
    if isinstance(event, events.Scaling | events.Reweighting | events.Doubling):
        change |= _wholesale(before, after, 1 if isinstance(event, events.Reweighting) else 2)
    else:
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
    if isinstance(event, events.SearchStart):
        change["roots"] = event.roots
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
    return [(i, str(new[i])) for i in compress(count(), map(ne, old, new))]


def _wholesale(before: State, after: State, factor: int) -> Change:
    """Every number changes. They grow with each scale, but what is added to them stays short."""

    def added(old: Sequence[int], new: Sequence[int]) -> str:
        amounts = [b - factor * a for a, b in zip(old, new, strict=True)]
        return " ".join(map(str, amounts)) if any(amounts) else ""

    change: Change = {"double": True} if factor == 2 else {}
    if y := added(before.y, after.y):
        change["yBy"] = y
    if offset := added(before.offset, after.offset):
        change["offsetBy"] = offset
    if weight := added(before.weight, after.weight):
        change["weightBy"] = weight
    return change


def _nodes(
    event: events.AnyEvent, before: State, after: State
) -> tuple[list[int], list[int], list[int]]:
    """The nodes that leave the forest, those that join it, and the blossoms that change."""
    match event:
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
