"""What to say about the events of a search, and the listings of the paper's two searches."""

from ffactor.engine import Cause, Label, Line, Phase, Recording, State, events
from ffactor.engine.model.terms import SMALL_BLOSSOM_FLOOR

from ..schema import Marks
from . import adjustments
from .guide import Listing, Teller
from .levels import is_routine
from .scene import Story, blossom, deficiency, edge, node, originals, slack, vertex
from .text import Sentence, count, first_few, say, some


def search_start(trace: Recording, event: events.SearchStart, before: State, after: State) -> Story:
    roots = first_few([node(trace, root) for root in event.roots[:4]], len(event.roots))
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
        "Here an edge of $F$ is [eligible] at [slack] 0, and any other at slack −2."
        if event.phase == Phase.DEFICIENCY_REDUCTION
        else "Only an edge with [slack] 0 is [eligible], and the duals move as far as it takes."
    )
    text = [
        say("Whatever is [unsaturated] becomes the [outer] root of a tree: {roots}.", roots=roots),
        say(rule),
    ]
    return Story(event.kind, event.line, say("Plant the search forest"), text, {})


def grow(trace: Recording, event: events.Grow, before: State, after: State) -> Story:
    e, matched = event.edge, event.edge in after.matched
    yz = after.weight[e] - (0 if matched else after.form.tolerance)
    return grown(trace, event, after, matched, trace.graph.other(e, event.entry), yz)


def grown(
    trace: Recording, event: events.Grow, after: State, matched: bool, parent: int, yz: int
) -> Story:
    e, new = event.edge, node(trace, event.node)
    reach = say(
        "The matched edge {e} is [eligible], as $yz = μ̄ = {yz}$, so the tree follows it from {u}."
        if matched
        else "The unmatched edge {e} is [eligible], as $yz = μ̄ − 2 = {yz}$, "
        "so the tree follows it from {u}."
        if after.form.tolerance
        else "The unmatched edge {e} is [eligible], as $yz = μ̄ = {yz}$, "
        "so the tree follows it from {u}.",
        e=edge(e),
        u=vertex(parent),
        yz=yz,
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
    kind = "[heavy|light]" if formed.heavy else "[light]"
    if formed.eta is None:
        why = "Its [base] {base} is unsaturated, so it is [light] and has no base edge."
    elif formed.children[0] in after.omega:
        why = f"It takes its [base] {{base}} from {{first}}, and is {kind} like it."
    else:
        edges = "matched" if formed.heavy else "unmatched"
        why = f"It is {kind}, as both cycle edges at its [base] {{base}} are {edges}."
    text = [
        say(
            "{e} has both ends in one tree, and closes a cycle through {members}.",
            e=edge(event.edge),
            members=some(members),
        ),
        say("A walk can go round it either way, so it shrinks to one [outer] node, a [blossom]."),
        say(why, base=base, first=node(trace, formed.children[0])),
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
    return augmented(event, before, after, deficiency(before), deficiency(after))


def augmented(event: events.Augmentation, before: State, after: State, old: int, new: int) -> Story:
    start, end, length = vertex(event.start), vertex(event.end), len(event.walk)
    closed = event.cause == Cause.CLOSED_WALK
    title = say(
        "A closed walk augments at {u}" if closed else "Augment from {u} to {v}", u=start, v=end
    )
    if event.line == Line.EDMONDS_SWEEP:
        edges = count(length, "edge")
        found = say("The [sweep] finds an [augmenting walk] of {edges}.", edges=edges)
    elif closed:
        found = say(
            "{e} closes a cycle at the root {v}, which lacks {d} edges: enough to be both ends "
            "of a [closed walk], so no blossom forms.",
            e=edge(event.edge),
            v=start,
            d=before.deficiency[event.start],
        )
    else:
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
    flip = "It joins $F$" if length == 1 else "Flipping it puts {more} in $F$ and takes {fewer} out"
    text = [
        found,
        say(
            f"{flip}, so the [deficiency] falls from {{old}} to {{new}}.",
            more=count(length // 2 + 1, "edge"),
            fewer=length // 2,
            old=old,
            new=new,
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


def recover(trace: Recording, event: events.Recover, before: State, after: State) -> Story:
    first = event.raised[0]
    others = ", and likewise for {more}" if len(event.raised) > 1 else ""
    text = [
        say(
            "Adjustments have left the matched edge {e} with [slack] {slack}, "
            "which breaks [dominance].",
            e=edge(first.edge),
            slack=slack(before, first.edge),
        ),
        say(
            f"Raising $y$ of {{v}} by {{amount}} brings that back to 0{others}.",
            v=vertex(first.vertex),
            amount=first.amount,
            more=count(len(event.raised) - 1, "other edge"),
        ),
        say(
            "That is safe: an [auxiliary vertex] has just one other edge, "
            "which is unmatched and only gains slack."
        ),
    ]
    marks: Marks = {"edges": [e for e, _, _ in event.raised], "changes": True}
    return Story(event.kind, event.line, say("Recover dominance"), text, marks)


def zero_dual(trace: Recording, event: events.Dissolution, before: State, after: State) -> Story:
    name = blossom(event.blossom)
    if event.released:
        title = "$z$ of {b} is 0, so it dissolves"
        text = [
            "{b} is [inner] with $z = 0$, so the next [dual adjustment] would make $z$ negative.",
            "Its parts become nodes again, and its branch of the tree must grow afresh.",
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
    if event.cause == Cause.REGROWN:
        title = say("Set the forest aside, and sweep")
        text = [
            say(
                "After each augmentation, part of the forest must grow again. In this search, "
                "those parts have come to several times the whole graph."
            ),
            say("So one depth-first [sweep] finds all the walks that are left, in $O(m)$ steps."),
        ]
    elif event.cause == Cause.STUCK:
        title = say("No search can help any more")
        text = [
            say("No [dual adjustment], however large, would give the search an edge to use."),
            say("The scale ends here, with a [deficiency] of {d}.", d=deficiency(after)),
        ]
    elif event.phase == Phase.DEFICIENCY_REDUCTION:
        later = "The last phase" if event.scale == trace.graph.scales else "The next scale"
        title = say("This scale's searches are used up")
        text = [
            say(
                "A scale gets only $⌈C·n^(2/3)⌉ + 6 = {k}$ searches, with [$C$|C] = {c} "
                "and $n = {n}$.",
                n=len(trace.instance.f),
                k=f"{trace.options.searches:,}",
                c=f"{trace.options.c:,}",
            ),
            say(
                f"{later} goes on from these duals, though $F$ still has [deficiency] {{d}}.",
                d=deficiency(after),
            ),
        ]
    else:
        title = say("This search ends")
        text = [
            say(
                "PQ-Edmonds stops at its first augmentation."
                if event.cause == Cause.AUGMENTED
                else "The roots have come down to the next level of $y$, so PQ-Edmonds stops."
            ),
            say("What is left of its forest is discarded."),
        ]
    return Story(event.kind, event.line, title, text, {})


TELLERS: dict[str, Teller] = {
    "search_start": search_start,
    "grow": grow,
    "blossom_formation": blossom_formation,
    "augmentation": augmentation,
    "dual_adjustment": adjustments.single,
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
        (Line.EDMONDS_SWEEP, 1, "if too much has to regrow, sweep for the other walks"),
        (Line.EDMONDS_ADJUST, 0, "AdjustDuals by $δ = 1$"),
        (Line.EDMONDS_RECOVER, 0, "recover dominance on matched edges"),
        (Line.EDMONDS_DISSOLVE, 0, "dissolve root blossoms with $z = 0$, unless outer"),
        (Line.EDMONDS_END, 0, "after the last call, discard the forest"),
    ],
    "PQ-Edmonds": [
        (Line.PQ_START, 0, "root a tree at each node of $U$; then repeat:"),
        (Line.PQ_GROW, 1, "grow the trees along eligible edges"),
        (Line.PQ_AUGMENT, 1, "where a walk is complete, augment and stop"),
        (Line.PQ_SHRINK, 1, "where a cycle closes and gives no walk, shrink it"),
        (Line.PQ_ADJUST, 1, "AdjustDuals by the largest safe $δ$; stop at $D$"),
        (Line.PQ_DISSOLVE, 1, "dissolve root blossoms with $z = 0$, unless outer"),
        (Line.PQ_END, 0, "discard the forest"),
        (Line.PQ_RECOVER, 0, "recover dominance on matched edges"),
    ],
    "AdjustDuals": [
        ("adjust.vertices", 0, "outer vertices: $y ← y − δ$; inner: $y ← y + δ$"),
        ("adjust.blossoms", 0, "outer root blossoms: $z ← z + 2δ$; inner: $z − 2δ$"),
    ],
}
