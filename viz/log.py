"""A run as text, one line for each event."""

from collections.abc import Collection, Iterator
from typing import get_args

from ffactor.engine import InputError, Recording, State, events

from .methods import guide_for
from .report import printable
from .story.catalogue import BlossomCatalogue, vertex_labels
from .story.text import Name, to_plain


def log(run: Recording, scales: Collection[int], kinds: Collection[str]) -> Iterator[str]:
    """An empty filter lets everything through."""
    known = [str(kind.__struct_config__.tag) for kind in get_args(events.SavedEvent)]
    if unknown := [kind for kind in kinds if kind not in known]:
        raise InputError(f"a kind is one of {', '.join(known)}, not {unknown[0]!r}")
    if any(not 1 <= scale <= run.graph.scales for scale in scales):
        raise InputError(f"this run has the scales 1 to {run.graph.scales}")
    catalogue, graph, labels = BlossomCatalogue(run), run.graph, vertex_labels(run)
    tellers, has_scales = guide_for(run).tellers, "scale" in guide_for(run).view["levels"]

    def name(what: Name) -> str:
        kind, number = what
        if kind == "b":
            return f"B{catalogue.entries[number]['number']}"
        if kind != "v":
            ends = graph.ends[number] if kind == "e" else run.reduction.edges[number][:2]
            return "–".join(name(Name("v", v)) for v in ends)
        if number < graph.n:
            return printable(labels[number])
        i, side = divmod(number - graph.n, 2)
        pair = run.reduction.edges[i]
        return f"{printable(labels[pair[side]])}({printable(labels[pair[1 - side]])})"

    before = State.initial(graph)
    for step, (event, after) in enumerate(run.replay(), 1):
        catalogue.follow(step, event, after)
        if (not scales or event.scale in scales) and (not kinds or event.kind in kinds):
            story = tellers[event.kind](run, event, before, after)
            title, *text = (to_plain(sentence, name) for sentence in (story.title, *story.text))
            where = f"scale {event.scale:<2}" if has_scales else f"search {event.search:<3}"
            yield f"{step:>6}  {where}  {event.kind:<17}  {title}. {' '.join(text)}"
        before = after
