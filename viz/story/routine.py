"""With a hub or a mirrored copy, most key moments concern only that. They are routine."""

from collections.abc import Sequence

from ffactor.engine import Phase, Recording, events

from .levels import is_routine


def gadget_of(run: Recording) -> str | None:
    """What the reduction added, as sentences call it."""
    if run.graph.n == len(run.instance.f):
        return None
    return "copy" if run.reduction.mirrored else "hub"


def routine_moments(run: Recording, ends: Sequence[int], batches: bool) -> list[bool]:
    """For each moment, whether nothing in it is news to a reader of the user's graph.

    Adjustments are routine if all that comes of them is, or is a batch of quick augmentations.
    """
    news, routine = _news(run, batches), []
    dull = False  # of the moment after this one
    for start, end in reversed(list(zip([0, *ends], ends, strict=False))):
        span = run.events[start:end]
        adjusts = any(isinstance(event, events.DualAdjustment) for event in span)
        leads_on = dull and run.events[end].phase == span[0].phase
        routine.append(not any(news[start:end]) and (leads_on or not adjusts))
        walks = [event for event in span if isinstance(event, events.Augmentation)]
        dull = routine[-1] or (batches and bool(walks) and all(map(is_routine, walks)))
    return routine[::-1]


def _news(run: Recording, batches: bool) -> list[bool]:
    """For each event. With `batches`, growth is never a moment of its own."""
    graph, m = run.graph, len(run.instance.edges)
    added = {*range(len(run.instance.f), graph.n), *range(graph.n + 2 * m, len(graph.f))}
    own_pieces, news = range(3 * m), []
    for event in run.events:
        match event:
            case events.BlossomFormation():
                if not added.isdisjoint(event.children):
                    added.add(event.blossom)
                news.append(event.blossom not in added)
            case events.Dissolution():
                news.append(event.blossom not in added)
            case events.BoundaryMatching():
                news.append(event.blossom not in added or min(event.edges) in own_pieces)
            case events.Augmentation():
                news.append(min(event.walk) in own_pieces)
            case events.Grow():
                news.append(not batches and event.edge in own_pieces)
            case events.SearchStart() if event.subgraph:
                news.append(max(event.subgraph) in own_pieces)
            case events.SearchEnd():
                news.append(event.phase == Phase.DEFICIENCY_REDUCTION)
            case events.SearchStart() | events.DualAdjustment() | events.Recover():
                news.append(False)
            case _:
                news.append(True)
    return news
