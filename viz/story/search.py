"""What to say about the events of a search, and the listings of the paper's two searches."""

from collections.abc import Sequence

from ffactor.engine import Cause, Label, Line, Phase, Recording, State, events
from ffactor.engine.terms import SMALL_BLOSSOM_FLOOR

from ..schema import Marks
from .guide import Listing, Teller
from .levels import is_routine
from .scene import Story, blossom, deficiency, edge, node, originals, slack, vertex
from .text import Sentence, Value, count, say, some


def search_start(trace: Recording, event: events.SearchStart, before: State, after: State) -> Story:
    roots = some(node(trace, root) for root in event.roots)
    if event.subgraph is not None:
        inside = {v for e in event.subgraph for v in trace.graph.ends[e]}
        top = after.y[next(v for v in after.vertices(event.roots[0]) if after.deficiency[v])]
        title = say("Search inside the old blossom")
        text = [
            say(
                "The dissolved blossom on {members} left its dual in $y$, so this [subgraph] "
                "is searched alone, exactly, until no unsaturated $y$ is above {floor}.",
                members=some(originals(trace, inside), 5),
                floor=SMALL_BLOSSOM_FLOOR,
            ),
            say(
                "Trees start at the highest, $y = {top}$, and may adjust the duals by up to {d}.",
                top=top,
                d=event.budget or 0,
            ),
        ]
        return Story(event.kind, event.line, title, text, {"nodes": event.roots})
    rule = (
        "They will grow along [eligible] edges until two meet."
        if event.phase == Phase.DEFICIENCY_REDUCTION
        else "Only an edge with $yz = μ̄$ is [eligible], and the duals move as far as it takes."
    )
    text = [
        say("Whatever is [unsaturated] becomes the [outer] root of a tree: {roots}.", roots=roots),
        say(rule),
    ]
    return Story(event.kind, event.line, say("Plant the search forest"), text, {})


def grow(trace: Recording, event: events.Grow, before: State, after: State) -> Story:
    e, matched = event.edge, event.edge in after.matched
    new, parent = node(trace, event.node), vertex(trace.graph.other(e, event.entry))
    weight = after.weight[e]
    reach = say(
        "The matched edge {e} is [eligible], as $yz = μ̄ = {yz}$, so the tree follows it from {u}."
        if matched
        else "The unmatched edge {e} is [eligible], as $yz = μ̄ − 2 = {yz}$, "
        "so the tree follows it from {u}."
        if after.form.tolerance
        else "The unmatched edge {e} is [eligible], as $yz = μ̄ = {yz}$, "
        "so the tree follows it from {u}.",
        e=edge(e),
        u=parent,
        yz=weight - (0 if matched else after.form.tolerance),
    )
    title = say(f"{{v}} joins a tree as {event.label}", v=new)
    marks: Marks = {"edges": [e], "nodes": [event.node]}
    return Story(event.kind, event.line, title, [reach, why_labelled(trace, event, after)], marks)


def why_labelled(trace: Recording, event: events.Grow, after: State) -> Sentence:
    outer = event.label == Label.OUTER
    if event.node in after.omega:
        why = (
            "It enters {v} by its [base edge], so {v} is [outer]: "
            "a walk may leave by any other edge."
            if outer
            else "That is not the [base edge] of {v}, so {v} is [inner]: "
            "a walk can leave only by $η$."
        )
    else:
        why = (
            "That makes {v} [outer]: an [alternating walk] must go on by an unmatched edge."
            if outer
            else "That makes {v} [inner]: an [alternating walk] must go on by a matched edge."
        )
    return say(why, v=node(trace, event.node))


def blossom_formation(
    trace: Recording, event: events.BlossomFormation, before: State, after: State
) -> Story:
    formed = after.omega[event.blossom]
    name, base = blossom(formed.id), vertex(formed.base)
    nested = [blossom(child) for child in formed.children if child in after.omega]
    members = nested + originals(trace, formed.children)
    if formed.eta is None:
        kind = "Its [base] {base} is unsaturated, so it is [light] and has no base edge."
    elif formed.heavy:
        kind = "It is [heavy|light], as both cycle edges at its [base] {base} are matched."
    else:
        kind = "It is [light], as both cycle edges at its [base] {base} are unmatched."
    text = [
        say(
            "{e} joins two branches of one tree, closing a cycle through {members}.",
            e=edge(event.edge),
            members=some(members),
        ),
        say("A walk can go round it either way, so it shrinks to one [outer] node, a [blossom]."),
        say(kind, base=base),
    ]
    title = "A heavy blossom forms: {b}" if formed.heavy else "A blossom forms: {b}"
    title_sentence = say(
        "{b} forms around {nested}" if nested else title, b=name, nested=some(nested, 3)
    )
    marks: Marks = {"formed": formed.id, "edges": [event.edge]}
    return Story(event.kind, event.line, title_sentence, text, marks)


def augmentation(
    trace: Recording, event: events.Augmentation, before: State, after: State
) -> Story:
    start, end, length = vertex(event.start), vertex(event.end), len(event.walk)
    if event.cause == Cause.CLOSED_WALK:
        title = say("A closed walk augments at {v}", v=start)
        found = say(
            "{e} closes a cycle at the root {v}, which lacks {d} edges: enough to be both ends "
            "of an [augmenting walk], so no blossom is needed.",
            e=edge(event.edge),
            v=start,
            d=before.deficiency[event.start],
        )
    else:
        title = say("Augment from {u} to {v}", u=start, v=end)
        found = say(
            "{e} is [eligible] and both its ends are [unsaturated]: the shortest [augmenting walk]."
            if length == 1
            else "{e} links two trees, giving an [augmenting walk] of {length} edges "
            "between the [unsaturated] {u} and {v}.",
            e=edge(event.edge),
            length=length,
            u=start,
            v=end,
        )
    flip = "It joins $F$" if length == 1 else "Flipping it adds one edge to $F$"
    text = [
        found,
        say(
            f"{flip}, and the [deficiency] falls from {{old}} to {{new}}.",
            old=deficiency(before),
            new=deficiency(after),
        ),
    ]
    if event.rebased:
        crossed = [blossom(rebase.blossom) for rebase in event.rebased]
        widest = max((after.omega[r.blossom] for r in event.rebased), key=lambda b: len(b.vertices))
        assert widest.eta is not None
        stays = "keeps" if widest.base == before.omega[widest.id].base else "now has"
        kind = "[heavy|light]" if widest.heavy else "[light]"
        title = say("Augment through {crossed}", crossed=some(crossed, 3))
        others = "; the others get new base edges too" * (len(crossed) > 2)
        also = next((r for r in event.rebased if r.blossom != widest.id), event.rebased[0])
        others = "; the base of {other} is {base}" if len(crossed) == 2 else others
        text.append(
            say(
                f"{{b}} {stays} the [base] {{v}}, with the [base edge] {{eta}}, "
                f"and is {kind}{others}.",
                other=blossom(also.blossom),
                base=vertex(also.base),
                b=blossom(widest.id),
                v=vertex(widest.base),
                eta=edge(widest.eta),
            )
        )
    mark = "augmentation" if is_routine(event) else "walk"
    return Story(mark, event.line, title, text, {"walks": [[event.start, *event.walk]]})


def dual_adjustment(
    trace: Recording, event: events.DualAdjustment, before: State, after: State
) -> Story:
    return dual_adjustments([event], before, after)


def dual_adjustments(
    stretch: Sequence[events.DualAdjustment],
    before: State,
    after: State,
    recovered: Sequence[int] = (),
) -> Story:
    """`before` is the state before the first of them, and `after` the one after the last.

    The stage shows the change to each `recovered` vertex too, so it must not go unexplained.
    """
    last, total = stretch[-1], sum(event.delta for event in stretch)
    roots = [n for n in after.forest if n in after.omega]
    inner = any(place.label == Label.INNER for place in after.forest.values())
    grew = any(node not in before.forest for node, (_, e) in after.forest.items() if e is not None)
    move = "$y$ falls by {total} at [outer] vertices" + " and rises at [inner] ones" * inner
    if len(stretch) == 1:
        why = "No [eligible] edge extends a [tree], so the duals must move."
    elif grew:
        why = "No walk exists yet, so the duals move {times} times, as the [trees|tree] grow."
        move = "From when a vertex joins, its $y$ falls if [outer] and rises if [inner]"
    else:
        why = "No [eligible] edge extends a [tree], so the duals move {times} times."
    moved = [n for n in roots if after.omega[n].z != before.omega[n].z]
    if moved:
        move += "; $z$ of {b} goes from {old} to {new}"
    if recovered:
        move += "; $y$ is [raised|recover] at {lifted} to keep $F$ covered"
    values: dict[str, Value] = {"total": total, "lifted": some(map(vertex, recovered), 2)}
    for n in moved[:1]:
        values |= {"b": blossom(n), "old": before.omega[n].z, "new": after.omega[n].z}
    text = [
        say(why, times=len(stretch)),
        say(move + ".", **values),
        _effect(last, before, after, emptied=[n for n in roots if not after.omega[n].z]),
    ]
    marks: Marks = {"changes": True}
    if last.edge is not None:
        # Each adjustment heads for one edge, and those few decide the whole stretch.
        deciding = dict.fromkeys(event.edge for event in stretch if event.edge is not None)
        marks |= {"edges": [*deciding], "limit": last.edge}
    if len(stretch) > 1:
        marks["singles"] = len(stretch)
    return Story(last.kind, last.line, say("Adjust the duals by {total}", total=total), text, marks)


def _effect(
    event: events.DualAdjustment, before: State, after: State, emptied: Sequence[int]
) -> Sentence:
    if emptied:
        return say("That brings $z$ of {b} to 0, and it may go no lower.", b=blossom(emptied[0]))
    if event.edge is None and event.phase == Phase.SMALL_BLOSSOMS:
        return say("The roots reach the next level of $y$ before any edge turns eligible.")
    if event.edge is None:
        return say("No edge will turn eligible within this scale's budget of searches.")
    old, new = (slack(state, event.edge) for state in (before, after))
    outcome = ", the least that is left" if new else ", so it is eligible"
    template = "falls from {old} to {new}" if old > new else "is back at {new}"
    return say(f"The [slack] of {{e}} {template}{outcome}.", e=edge(event.edge), old=old, new=new)


def recover(trace: Recording, event: events.Recover, before: State, after: State) -> Story:
    first = event.raised[0]
    others = ", and likewise for {more}" if len(event.raised) > 1 else ""
    text = [
        say(
            "The matched edge {e} is in no tree, so the adjustments pulled its [$yz$|yz] "
            "{gap} below its weight, which breaks [dominance].",
            e=edge(first.edge),
            gap=first.amount,
        ),
        say(
            f"Raising $y$ of {{v}} by {{gap}} makes it tight again{others}.",
            v=vertex(first.vertex),
            gap=first.amount,
            more=count(len(event.raised) - 1, "other edge"),
        ),
        say(
            "That is safe, as an [auxiliary vertex] has just one other edge, "
            "which only gains slack."
        ),
    ]
    marks: Marks = {"edges": [e for e, _, _ in event.raised], "changes": True}
    return Story(event.kind, event.line, say("Recover dominance"), text, marks)


def zero_dual(trace: Recording, event: events.Dissolution, before: State, after: State) -> Story:
    name = blossom(event.blossom)
    if event.released:
        title = "$z$ of {b} is 0, so it dissolves"
        text = [
            "{b} is [inner], so each [dual adjustment] took from its $z$, "
            "and a dual may not go negative.",
            "Its parts become nodes again, and the tree regrows through them one by one.",
        ]
    else:
        title = "{b} has no dual, so it dissolves"
        text = [
            "{b} is in no tree, and its $z$ is 0, so dissolving it changes no [$yz$|yz].",
            "If it stayed, a tree could reach it as [inner] and push its $z$ below 0.",
        ]
    sentences = [say(sentence, b=name) for sentence in text]
    return Story(
        event.kind, event.line, say(title, b=name), sentences, {"dissolved": event.blossom}
    )


def search_end(trace: Recording, event: events.SearchEnd, before: State, after: State) -> Story:
    if event.cause == Cause.STUCK:
        title = say("No search can help any more")
        text = [
            say("No [dual adjustment], however large, would make another edge [eligible]."),
            say("The scale ends early, with a [deficiency] of {d}.", d=deficiency(after)),
        ]
    elif event.phase == Phase.DEFICIENCY_REDUCTION:
        later = "the last phase" if event.scale == trace.graph.scales else "later"
        title = say("This scale's searches are used up")
        text = [
            say(
                "A scale gets only $⌈C·n^(2/3)⌉ + 6 = {k}$ searches, with [$C$|C] = {c}; "
                "that limit is what makes the algorithm fast.",
                k=trace.options.searches,
                c=str(trace.options.c),
            ),
            say(f"The [deficiency] of {{d}} is left for {later}.", d=deficiency(after)),
        ]
    else:
        title = say("This search ends")
        text = [
            say(
                "PQ-Edmonds stops at its first augmentation."
                if event.cause == Cause.AUGMENTED
                else "The roots have come down to the next level of $y$, so PQ-Edmonds stops."
            ),
            say("Its forest is discarded, and the next call chooses its roots afresh."),
        ]
    return Story(event.kind, event.line, title, text, {})


TELLERS: dict[str, Teller] = {
    "search_start": search_start,
    "grow": grow,
    "blossom_formation": blossom_formation,
    "augmentation": augmentation,
    "dual_adjustment": dual_adjustment,
    "recover": recover,
    "dissolution": zero_dual,
    "search_end": search_end,
}

PROCEDURES: dict[str, Listing] = {
    "EdmondsSearch": [
        (Line.EDMONDS_START, 0, "root a tree at each unsaturated node"),
        (Line.EDMONDS_GROW, 0, "grow the trees along eligible edges:"),
        (Line.EDMONDS_AUGMENT, 1, "where a walk is complete, augment"),
        (Line.EDMONDS_SHRINK, 1, "where a cycle closes and gives no walk, shrink it"),
        (Line.EDMONDS_ADJUST, 0, "AdjustDuals by $δ = 1$"),
        (Line.EDMONDS_RECOVER, 0, "recover dominance on matched edges"),
        (Line.EDMONDS_DISSOLVE, 0, "dissolve root blossoms with $z = 0$"),
        (Line.EDMONDS_END, 0, "after the last call, discard the forest"),
    ],
    "PQ-Edmonds": [
        (Line.PQ_START, 0, "root a tree at each node of $U$; then repeat:"),
        (Line.PQ_GROW, 1, "grow the trees along eligible edges"),
        (Line.PQ_AUGMENT, 1, "where a walk is complete, augment and stop"),
        (Line.PQ_SHRINK, 1, "where a cycle closes and gives no walk, shrink it"),
        (Line.PQ_ADJUST, 1, "AdjustDuals by the largest safe $δ$; stop at $D$"),
        (Line.PQ_DISSOLVE, 1, "dissolve root blossoms with $z = 0$"),
        (Line.PQ_END, 0, "discard the forest"),
        (Line.PQ_RECOVER, 0, "recover dominance on matched edges"),
    ],
    "AdjustDuals": [
        ("adjust.vertices", 0, "outer vertices: $y ← y − δ$; inner: $y ← y + δ$"),
        ("adjust.blossoms", 0, "outer root blossoms: $z ← z + 2δ$; inner: $z − 2δ$"),
    ],
}
