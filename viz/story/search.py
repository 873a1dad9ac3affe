"""What to say about the events of a search, and the listings of the paper's two searches."""

from ffactor.engine import Cause, Label, Line, Phase, Recording, State, events
from ffactor.engine.model.terms import SMALL_BLOSSOM_FLOOR

from ..schema import Marks
from . import adjustments
from .guide import Listing, Teller
from .levels import is_routine
from .scene import Story, blossom, deficiency, edge, membership, node, originals, slack, vertex
from .text import Sentence, Word, count, first_few, say, some, when


def search_start(trace: Recording, event: events.SearchStart, before: State, after: State) -> Story:
    roots = first_few([node(trace, root) for root in event.roots[:4]], len(event.roots))
    if event.subgraph is not None:
        inside = {v for e in event.subgraph for v in trace.graph.ends[e]}
        top = after.y[next(v for v in after.vertices(event.roots[0]) if after.deficiency[v])]
        title = say("subgraph.title", "Search inside the old blossom")
        text = [
            say(
                "subgraph.why",
                "The dissolved blossom on {members} left its dual in $y$, so this [subgraph] "
                "is searched alone, exactly, until no unsaturated $y$ is above {floor}.",
                members=some(originals(trace, inside), 5),
                floor=SMALL_BLOSSOM_FLOOR,
            ),
            say(
                "subgraph.roots",
                "Trees start at the highest, $y = {top}$, and may adjust the duals by up to {d}.",
                top=top,
                d=event.budget or 0,
            ),
        ]
        return Story(event.kind, event.line, title, text, {"nodes": event.roots})
    if event.phase == Phase.DEFICIENCY_REDUCTION:
        rule = say(
            "search.approximate",
            "Here an edge of $F$ is [eligible] at [slack] 0, and any other at slack −2.",
        )
    else:
        rule = say(
            "search.exact",
            "Only an edge with [slack] 0 is [eligible], and the duals move as far as it takes.",
        )
    text = [
        say(
            "search.roots",
            "Whatever is [unsaturated] becomes the [outer] root of a tree: {roots}.",
            roots=roots,
        ),
        rule,
    ]
    return Story(event.kind, event.line, say("search.title", "Plant the search forest"), text, {})


def grow(trace: Recording, event: events.Grow, before: State, after: State) -> Story:
    e, matched = event.edge, event.edge in after.matched
    yz = after.weight[e] - (0 if matched else after.form.tolerance)
    return grown(trace, event, after, matched, trace.graph.other(e, event.entry), yz)


def grown(
    trace: Recording, event: events.Grow, after: State, matched: bool, parent: int, yz: int
) -> Story:
    e, new = event.edge, node(trace, event.node)
    reach = say(
        "grow.reach",
        "The {kind} edge {e} is [eligible], as $yz = μ̄{loose} = {yz}$, "
        "so the tree follows it from {u}.",
        kind=membership(matched),
        loose=when(after.form.tolerance and not matched, " − {less}"),
        less=after.form.tolerance,
        e=edge(e),
        u=vertex(parent),
        yz=yz,
    )
    title = say("grow.title", "{v} joins a tree as {label}", v=new, label=Word(event.label))
    marks: Marks = {"edges": [e], "nodes": [event.node]}
    return Story(event.kind, event.line, title, [reach, why_labelled(trace, event, after)], marks)


def why_labelled(trace: Recording, event: events.Grow, after: State) -> Sentence:
    outer, v, label = event.label == Label.OUTER, node(trace, event.node), Word(event.label)
    if event.node not in after.omega:
        return say(
            "grow.why",
            "That makes {v} [{label}]: an [alternating walk] must go on by {kind} edge.",
            v=v,
            label=label,
            kind=Word("an unmatched" if outer else "a matched"),
        )
    if outer:
        return say(
            "grow.by_base_edge",
            "It enters {v} by its [base edge], so {v} is [{label}]: "
            "a walk may leave by any other edge.",
            v=v,
            label=label,
        )
    return say(
        "grow.by_other_edge",
        "That is not the [base edge] of {v}, so {v} is [{label}]: a walk can leave only by $η$.",
        v=v,
        label=label,
    )


def blossom_formation(
    trace: Recording, event: events.BlossomFormation, before: State, after: State
) -> Story:
    formed = after.omega[event.blossom]
    name, base = blossom(formed.id), vertex(formed.base)
    nested = [blossom(child) for child in formed.children if child in after.omega]
    members = nested + originals(trace, formed.children)
    kind = Word("heavy" if formed.heavy else "light")
    if formed.eta is None:
        why = say(
            "blossom.at_root",
            "Its [base] {base} is unsaturated, so it is [light] and has no base edge.",
            base=base,
        )
    elif formed.children[0] in after.omega:
        why = say(
            "blossom.inherits",
            "It takes its [base] {base} from {first}, and is [{kind}|light] like it.",
            base=base,
            first=node(trace, formed.children[0]),
            kind=kind,
        )
    else:
        why = say(
            "blossom.kind",
            "It is [{kind}|light], as both cycle edges at its [base] {base} are {edges}.",
            kind=kind,
            base=base,
            edges=membership(formed.heavy),
        )
    text = [
        say(
            "blossom.cycle",
            "{e} has both ends in one tree, and closes a cycle through {members}.",
            e=edge(event.edge),
            members=some(members),
        ),
        say(
            "blossom.shrinks",
            "A walk can go round it either way, so it shrinks to one [outer] node, a [blossom].",
        ),
        why,
    ]
    if nested:
        title = say("blossom.around", "{b} forms around {nested}", b=name, nested=some(nested, 3))
    else:
        title = say(
            "blossom.title",
            "A {heavy}blossom forms: {b}",
            heavy=when(formed.heavy, "heavy "),
            b=name,
        )
    marks: Marks = {"formed": formed.id, "edges": [event.edge]}
    return Story(event.kind, event.line, title, text, marks)


def augmentation(
    trace: Recording, event: events.Augmentation, before: State, after: State
) -> Story:
    return augmented(event, before, after, deficiency(before), deficiency(after))


def augmented(event: events.Augmentation, before: State, after: State, old: int, new: int) -> Story:
    start, end, length = vertex(event.start), vertex(event.end), len(event.walk)
    closed = event.cause == Cause.CLOSED_WALK
    if closed:
        title = say("augment.closed_title", "A closed walk augments at {v}", v=start)
    else:
        title = say("augment.title", "Augment from {u} to {v}", u=start, v=end)
    if event.line == Line.EDMONDS_SWEEP:
        edges = count(length, "edge")
        found = say(
            "augment.sweep", "The [sweep] finds an [augmenting walk] of {edges}.", edges=edges
        )
    elif closed:
        found = say(
            "augment.closed",
            "{e} closes a cycle at the root {v}, which lacks {d} edges: enough to be both ends "
            "of a [closed walk], so no blossom forms.",
            e=edge(event.edge),
            v=start,
            d=before.deficiency[event.start],
        )
    elif length == 1:
        found = say(
            "augment.single",
            "{e} is [eligible] and both its ends are [unsaturated]: "
            "the shortest [augmenting walk].",
            e=edge(event.edge),
        )
    else:
        found = say(
            "augment.links",
            "{e} links two trees, giving an [augmenting walk] of {length} edges "
            "between the [unsaturated] {u} and {v}.",
            e=edge(event.edge),
            length=length,
            u=start,
            v=end,
        )
    if length == 1:
        flip = say(
            "augment.joins",
            "It joins $F$, so the [deficiency] falls from {old} to {new}.",
            old=old,
            new=new,
        )
    else:
        flip = say(
            "augment.flips",
            "Flipping it puts {more} in $F$ and takes {fewer} out, "
            "so the [deficiency] falls from {old} to {new}.",
            more=count(length // 2 + 1, "edge"),
            fewer=length // 2,
            old=old,
            new=new,
        )
    text = [found, flip]
    if event.rebased:
        crossed = [blossom(rebase.blossom) for rebase in event.rebased]
        widest = max((after.omega[r.blossom] for r in event.rebased), key=lambda b: len(b.vertices))
        assert widest.eta is not None
        stays = "keeps" if widest.base == before.omega[widest.id].base else "now has"
        title = say("augment.through", "Augment through {crossed}", crossed=some(crossed, 3))
        also = next((r for r in event.rebased if r.blossom != widest.id), event.rebased[0])
        text.append(
            say(
                "augment.rebased",
                "{b} {stays} the [base] {v}, with the [base edge] {eta}, "
                "and is [{kind}|light]{second}{others}.",
                stays=Word(stays),
                kind=Word("heavy" if widest.heavy else "light"),
                second=when(len(crossed) == 2, "; the base of {other} is {base}"),
                others=when(len(crossed) > 2, "; the others get new base edges too"),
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
    text = [
        say(
            "recover.broken",
            "Adjustments have left the matched edge {e} with [slack] {slack}, "
            "which breaks [dominance].",
            e=edge(first.edge),
            slack=slack(before, first.edge),
        ),
        say(
            "recover.raise",
            "Raising $y$ of {v} by {amount} brings that back to 0{others}.",
            others=when(len(event.raised) > 1, ", and likewise for {more}"),
            v=vertex(first.vertex),
            amount=first.amount,
            more=count(len(event.raised) - 1, "other edge"),
        ),
        say(
            "recover.safe",
            "That is safe: an [auxiliary vertex] has just one other edge, "
            "which is unmatched and only gains slack.",
        ),
    ]
    marks: Marks = {"edges": [e for e, _, _ in event.raised], "changes": True}
    return Story(event.kind, event.line, say("recover.title", "Recover dominance"), text, marks)


def zero_dual(trace: Recording, event: events.Dissolution, before: State, after: State) -> Story:
    name = blossom(event.blossom)
    if event.released:
        title = say("dissolve.inner_title", "$z$ of {b} is 0, so it dissolves", b=name)
        text = [
            say(
                "dissolve.inner",
                "{b} is [inner] with $z = 0$, "
                "so the next [dual adjustment] would make $z$ negative.",
                b=name,
            ),
            say(
                "dissolve.regrow",
                "Its parts become nodes again, and its branch of the tree must grow afresh.",
            ),
        ]
    else:
        title = say("dissolve.idle_title", "{b} has no dual, so it dissolves", b=name)
        text = [
            say(
                "dissolve.idle",
                "{b} is in no tree, and its $z$ is 0, so dissolving it changes no [$yz$|yz].",
                b=name,
            ),
            say(
                "dissolve.if_kept",
                "If it stayed, a tree could reach it as [inner] and push its $z$ below 0.",
            ),
        ]
    return Story(event.kind, event.line, title, text, {"dissolved": event.blossom})


def search_end(trace: Recording, event: events.SearchEnd, before: State, after: State) -> Story:
    if event.cause == Cause.REGROWN:
        title = say("sweep.title", "Set the forest aside, and sweep")
        text = [
            say(
                "sweep.why",
                "After each augmentation, part of the forest must grow again. In this search, "
                "those parts have come to several times the whole graph.",
            ),
            say(
                "sweep.finds",
                "So one depth-first [sweep] finds all the walks that are left, in $O(m)$ steps.",
            ),
        ]
    elif event.cause == Cause.STUCK:
        title = say("end.stuck_title", "No search can help any more")
        text = [
            say(
                "end.stuck",
                "No [dual adjustment], however large, would give the search an edge to use.",
            ),
            say(
                "end.scale", "The scale ends here, with a [deficiency] of {d}.", d=deficiency(after)
            ),
        ]
    elif event.phase == Phase.DEFICIENCY_REDUCTION:
        later = "last phase" if event.scale == trace.graph.scales else "next scale"
        title = say("end.spent_title", "This scale's searches are used up")
        text = [
            say(
                "end.allowed",
                "A scale gets only $⌈C·n^(2/3)⌉ + 6 = {k}$ searches, with [$C$|C] = {c} "
                "and $n = {n}$.",
                n=len(trace.instance.f),
                k=f"{trace.options.searches:,}",
                c=f"{trace.options.c:,}",
            ),
            say(
                "end.goes_on",
                "The {later} goes on from these duals, though $F$ still has [deficiency] {d}.",
                later=Word(later),
                d=deficiency(after),
            ),
        ]
    else:
        title = say("end.title", "This search ends")
        if event.cause == Cause.AUGMENTED:
            why = say("end.augmented", "PQ-Edmonds stops at its first augmentation.")
        else:
            why = say(
                "end.level",
                "The roots have come down to the next level of $y$, so PQ-Edmonds stops.",
            )
        text = [why, say("end.discarded", "What is left of its forest is discarded.")]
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
