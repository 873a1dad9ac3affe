"""Each event as plain changes for the player to apply. Numbers are text, to stay exact."""

from typing import Any

from ffactor.engine import State, events


def change_of(event: events.AnyEvent, before: State, after: State) -> dict[str, Any]:
    change: dict[str, Any] = {"form": after.form} if after.form != before.form else {}
    if isinstance(event, events.DualAdjustment):
        # The labels say who moves. Listing every y would grow with steps × graph size.
        return change | {"adjust": str(event.delta)}
    for key, old, new in (("y", before.y, after.y), ("weight", before.weight, after.weight)):
        if old is not new:
            pairs = enumerate(zip(old, new, strict=True))
            change[key] = [[i, str(b)] for i, (a, b) in pairs if a != b]
    if isinstance(event, events.Augmentation):
        change["flip"] = event.walk
    elif before.matched is not after.matched:
        change["flip"] = sorted(before.matched ^ after.matched)
    change["newScale"] = isinstance(event, events.Scaling | events.Checkpoint)
    if before.subgraph is not after.subgraph:
        change["subgraph"] = sorted(after.subgraph or ())
    left, joined, touched = _nodes(event, before, after)
    change["unlabel"] = left
    change["label"] = [[node, *after.forest[node]] for node in joined]
    blossoms = (after.omega[id] for id in touched)
    change["blossoms"] = [[b.id, str(b.z), b.base, b.eta] for b in blossoms]
    if isinstance(event, events.Dissolution):
        change["dissolve"] = [event.blossom]
    elif isinstance(event, events.Checkpoint):
        change["dissolve"] = [id for id in before.omega if id not in after.omega]
    return {key: value for key, value in change.items() if value or key == "subgraph"}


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
