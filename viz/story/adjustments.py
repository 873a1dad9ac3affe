"""What to say about the dual adjustments of the paper's searches, one or many at a time."""

from collections.abc import Iterable, Sequence
from itertools import dropwhile
from operator import attrgetter

from ffactor.engine import Cause, Label, Line, Phase, Recording, State, events

from ..schema import Marks
from .scene import Story, blossom, edge, eligible_at, slack, vertex
from .text import Sentence, Value, Word, say, some, when

_GROWTH = (events.Grow, events.SearchStart)


def idle_calls(span: Iterable[events.AnyEvent]) -> int:
    """How many calls of EdmondsSearch are merged into these events, beyond one for each."""
    adjustments = (event for event in span if isinstance(event, events.DualAdjustment))
    return sum(event.delta - 1 for event in adjustments if event.line == Line.EDMONDS_ADJUST)


def single(trace: Recording, event: events.DualAdjustment, before: State, after: State) -> Story:
    return stretch([event], before, after, after)


def stretch(span: Sequence[events.AnyEvent], before: State, adjusted: State, after: State) -> Story:
    """Adjustments, with the growth and the recover steps among them. `adjusted` is the state
    after the last adjustment, and `after` the one that the stage shows.
    """
    adjustments = [event for event in span if isinstance(event, events.DualAdjustment)]
    last, total = adjustments[-1], sum(event.delta for event in adjustments)
    merged, first = idle_calls(span), adjustments[0].search
    text = [
        _why_merged(span, first, total) if merged else _why(span, len(adjustments), adjusted),
        _move(span, total, before, adjusted),
        _effect(last, before, adjusted, after),
    ]
    marks: Marks = {"changes": True}
    if last.edge is not None:
        # Each adjustment heads for one edge, and those few decide the whole stretch.
        deciding = dict.fromkeys(event.edge for event in adjustments if event.edge is not None)
        marks |= {"edges": [*deciding], "limit": last.edge}
    if len(adjustments) > 1:
        marks["singles"] = len(adjustments)
    if merged:
        marks["searches"] = first, total
    return Story(
        last.kind,
        last.line,
        say("adjust.title", "Adjust the duals by {total}", total=total),
        text,
        marks,
    )


def _why(span: Sequence[events.AnyEvent], times: int, adjusted: State) -> Sentence:
    grows = any(isinstance(event, events.Grow) for event in span)
    if grows and times == 1:
        return say(
            "adjust.grown",
            "The [trees|tree] grow until they are stuck, and then the duals must move.",
        )
    if grows:
        return say(
            "adjust.grown_often",
            "The [trees|tree] grow, and each time they are stuck the duals move: {times} times.",
            times=times,
        )
    where = when(adjusted.subgraph is not None, " of the [subgraph]")
    if times == 1:
        return say(
            "adjust.stuck",
            "The search can use no [eligible] edge{where}, so the duals must move.",
            where=where,
        )
    return say(
        "adjust.stuck_often",
        "The search can use no [eligible] edge{where}, so the duals move {times} times.",
        where=where,
        times=times,
    )


def _why_merged(span: Sequence[events.AnyEvent], first: int, total: int) -> Sentence:
    searches = {"first": f"{first:,}", "last": f"{first + total - 1:,}"}
    if any(isinstance(event, events.Grow) for event in span):
        return say(
            "adjust.grown_searches",
            "The [trees|tree] grow when they can, "
            "and searches {first} to {last} each move the duals by 1.",
            **searches,
        )
    return say(
        "adjust.idle_searches",
        "No [eligible] edge is of use, so searches {first} to {last} each move the duals by 1.",
        **searches,
    )


def _move(span: Sequence[events.AnyEvent], total: int, before: State, adjusted: State) -> Sentence:
    in_trees = (b for b in adjusted.blossoms if b.id in adjusted.forest)
    moved = next((b for b in in_trees if b.z != before.omega[b.id].z), None)
    # The stage shows the change to these too, so it must not go unexplained.
    raising = (e for e in span if isinstance(e, events.Recover | events.DualAdjustment))
    raised = {r.vertex for event in raising for r in event.raised}
    also: dict[str, Value] = {
        "z": when(moved, "; $z$ of {b} goes from {old} to {new}"),
        "recovers": when(raised, "; $y$ is [raised|recover] at {raised} to keep $F$ covered"),
        "raised": some(map(vertex, sorted(raised)), 2),
    }
    if moved:
        also |= {"b": blossom(moved.id), "old": before.omega[moved.id].z, "new": moved.z}
    later = dropwhile(lambda event: not isinstance(event, events.DualAdjustment), span)
    if any(isinstance(event, _GROWTH) for event in later):
        return say(
            "adjust.move_on_joining",
            "From when a vertex joins, its $y$ falls if [outer] and rises if [inner]{z}{recovers}.",
            **also,
        )
    inner = Label.INNER in map(attrgetter("label"), adjusted.forest.values())
    return say(
        "adjust.move",
        "$y$ falls by {total} at [outer] vertices{inner}{z}{recovers}.",
        total=total,
        inner=when(inner, " and rises at [inner] ones"),
        **also,
    )


def _effect(last: events.DualAdjustment, before: State, adjusted: State, after: State) -> Sentence:
    for b in adjusted.blossoms:
        if not b.z and b.id in adjusted.forest:
            return say(
                "adjust.blossom_limit",
                "That brings $z$ of {b} to 0, and it may go no lower.",
                b=blossom(b.id),
            )
    if (e := last.edge) is None and last.phase == Phase.SMALL_BLOSSOMS:
        root = next(node for node, place in adjusted.forest.items() if place.edge is None)
        y = adjusted.y[adjusted.base(root)]
        return say(
            "adjust.root_limit",
            "That brings the roots down to $y = {y}$, where this search stops.",
            y=y,
        )
    if last.cause == Cause.BUDGET_SPENT:
        return say("adjust.budget_spent", "This [scale] may make no more searches.")
    if e is None:
        return say("adjust.still_stuck", "The search still has no eligible edge that it can use.")
    old, new = slack(before, e), slack(after, e)
    target = eligible_at(after, e, adjusted.form.tolerance)
    way = "falls" if new < old else "rises" if new > old else "goes"
    change: dict[str, Value] = {"e": edge(e), "way": Word(way), "old": old, "new": new}
    if new != target:
        steady = new == slack(adjusted, e)  # else a recover step has set it back
        return say(
            "adjust.nearer",
            "The [slack] of {e} {way} from {old} to {new}; it must reach {target}{first}.",
            target=target,
            first=when(steady, ", and at this pace no edge is of use sooner"),
            **change,
        )
    if new:
        return say(
            "adjust.eligible_below",
            "The [slack] of {e} {way} from {old} to {new}, "
            "which here makes an unmatched edge eligible.",
            **change,
        )
    return say(
        "adjust.eligible",
        "The [slack] of {e} {way} from {old} to {new}, so it is eligible.",
        **change,
    )
