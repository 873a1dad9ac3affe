"""The plain method: duals, walks and blossoms on the user's own graph, in the input's units."""

from ffactor.engine import Cause, Label, Line, Method, Objective, Phase, Recording, State, events
from ffactor.engine.plain import rule

from ..schema import Marks
from ..story import ending, opening, search
from ..story.guide import Guide, Heading, PhaseWords
from ..story.phrases import PHRASES
from ..story.scene import Story, amount, blossom, edge, membership, node, pace, payment, vertex
from ..story.summaries import by_search
from ..story.text import Sentence, Value, Word, say, some, when


def _opening(run: Recording) -> list[Story]:
    stories = [opening.problem(run)]
    if run.reduction.complement:
        stories.append(opening.complement())
    if run.reduction.bonus:
        stories.append(opening.bonus(run))
    if opening.negates(run):
        text = [
            say(
                "negate.why", "The method looks for the greatest weight, so each $w$ becomes $−w$."
            ),
            say(
                "negate.lightest",
                "The heaviest factor is then the lightest one of the given weights.",
            ),
        ]
        marks: Marks = {"view": "original", "numbers": "mu"}
        stories.append(
            Story("reduction", None, say("negate.title", "Negate the weights"), text, marks)
        )
    return stories


def _start(run: Recording, event: events.Initialization, before: State, after: State) -> Story:
    y, top = amount(run, event.y), max(after.weight, default=0)
    tight = [e for e, weight in enumerate(after.weight) if weight == 2 * event.y]
    if run.instance.objective is Objective.MIN_COVER and run.instance.overdrawn:
        short = some(map(vertex, run.instance.overdrawn))
        text = [
            say(
                "plain.overdrawn",
                "A cover needs $f(v)$ edges at each vertex, and there are fewer at {v}.",
                v=short,
            ),
            say("plain.no_search", "So no search is needed."),
        ]
        return Story(
            event.kind,
            event.line,
            say("plain.overdrawn_title", "Count the edges first"),
            text,
            {"numbers": "mu"},
        )
    if tight:
        why = say(
            "plain.prices",
            "Each vertex gets a price, its [dual] $y$: half of the greatest weight, {top}.",
            top=amount(run, top),
        )
    else:
        why = say(
            "plain.zero_prices",
            "Each vertex gets a price, its [dual] $y$, which is 0 as no edge is worth more.",
        )
    text = [
        why,
        say(
            "plain.paid",
            "An edge is [paid|yz] the prices at its two ends, so none is paid below its weight.",
        ),
    ]
    if tight:
        text.append(
            say(
                "plain.eligible",
                "Only an edge that is paid exactly its weight is [eligible] for use: {edges}.",
                edges=some(map(edge, tight), 3),
            )
        )
    return Story(
        event.kind,
        event.line,
        say("plain.start_title", "Start every price at {y}", y=y),
        text,
        {"edges": tight},
    )


def _plant(run: Recording, event: events.SearchStart, before: State, after: State) -> Story:
    roots = some(node(run, root) for root in event.roots)
    text = [
        say(
            "plain.roots",
            "Whatever is [unsaturated] becomes the [outer] root of a [tree]: {roots}.",
            roots=roots,
        ),
        say(
            "plain.may_grow",
            "The trees may grow along [eligible] edges, in search of an [augmenting walk].",
        ),
    ]
    return Story(
        event.kind, event.line, say("plain.plant_title", "Plant the search forest"), text, {}
    )


def _grow(run: Recording, event: events.Grow, before: State, after: State) -> Story:
    e = event.edge
    paying = sum(blossom.z > 0 for blossom in after.paying(e))
    reach = say(
        "plain.reach",
        "The {kind} edge {e} is paid ${symbols} = {paid}$, "
        "its weight, so it is [eligible] and the tree follows it from {u}.",
        kind=membership(e in after.matched),
        symbols=Word("y + y" + " + z" * paying),
        e=edge(e),
        paid=payment(run, after, e),
        u=vertex(run.graph.other(e, event.entry)),
    )
    return search.grow(run, event, before, after)._replace(
        text=[reach, search.why_labelled(run, event, after)]
    )


def _shrink(run: Recording, event: events.BlossomFormation, before: State, after: State) -> Story:
    story = search.blossom_formation(run, event, before, after)
    shrinks = say(
        "plain.shrinks",
        "It shrinks to one [outer] node, whose own price $z$ will pay the edges inside{listed}.",
        listed=when(event.I, " and {edges}, its [$I(B)$|I(B)]"),
        edges=some(map(edge, event.I), 3),
    )
    return story._replace(text=[story.text[0], shrinks, story.text[2]])


def _adjust(run: Recording, event: events.DualAdjustment, before: State, after: State) -> Story:
    inner = any(place.label == Label.INNER for place in after.forest.values())
    moved = [n for n in after.forest if n in after.omega]
    values: dict[str, Value] = {}
    if len(moved) == 1:
        (b,) = moved
        old, new = (amount(run, state.omega[b].z) for state in (before, after))
        values = {"b": blossom(b), "old": old, "new": new}
    move = say(
        "plain.move",
        "The [trees|tree] are stuck, so $y$ falls by $δ$ at [outer] vertices{inner}{z}{several}.",
        inner=when(inner, " and rises at [inner] ones"),
        z=when(len(moved) == 1, "; $z$ of {b} goes from {old} to {new}"),
        several=when(len(moved) > 1, "; $z$ moves $2δ$ the other way at {blossoms}"),
        blossoms=some(map(blossom, moved), 3),
        **values,
    )
    text = [move, _limit(run, event, before)]
    if short := [
        e for e in sorted(after.matched) if rule.slack(after, e) < rule.slack(before, e) == 0
    ]:
        text.append(
            say(
                "plain.underpaid",
                "{edges} {verb} now underpaid, which $F$ allows: the bound adds "
                "the shortfall as a [top-up] $u$.",
                verb=Word("is" if len(short) == 1 else "are"),
                edges=some(map(edge, short), 3),
            )
        )
    marks: Marks = {"changes": True}
    if event.edge is not None:
        marks |= {"edges": [event.edge], "limit": event.edge}
    title = say(
        "plain.adjust_title", "Adjust the duals by $δ = {delta}$", delta=amount(run, event.delta)
    )
    return Story(event.kind, event.line, title, text, marks)


def _limit(run: Recording, event: events.DualAdjustment, before: State) -> Sentence:
    if event.cause == Cause.UNIT_STEP:
        return say(
            "plain.unit_step",
            "A larger $δ$ was allowed, so the search has no new [eligible] edge yet.",
        )
    if event.blossom is not None:
        return say(
            "plain.blossom_limit",
            "A larger $δ$ would make $z$ of {b} negative.",
            b=blossom(event.blossom),
        )
    if (e := event.edge) is None:
        return say(
            "plain.root_limit",
            "That brings the [unsaturated] vertices to $y = 0$, where the method stops.",
        )
    tied = [x.edge for x in rule.limits(before) if x.delta == event.delta and x.edge != e]
    ties = [edge(other) for other in tied if other is not None]
    return say(
        "plain.limit",
        "The limit is {e}{inside}: its [slack] of {old} {way} by ${by}$ to 0{tie}{several}.",
        e=edge(e),
        inside=when(e in before.matched, ", in $F$"),
        old=amount(run, rule.slack(before, e)),
        way=Word("rises" if e in before.matched else "falls"),
        by=pace(rule.rate(before, e)),
        tie=when(len(ties) == 1, "; {ties} ties with it"),
        several=when(len(ties) > 1, "; {ties} tie with it"),
        ties=some(ties, 3),
    )


def _heading(level: str, run: Recording, first: events.AnyEvent) -> Heading:
    at_most = run.instance.objective.at_most or run.reduction.complement
    if at_most:
        purpose = say(
            "plain.until_zero",
            "The [trees|tree] grow and the prices move, until a walk augments "
            "or the roots reach $y = 0$.",
        )
    else:
        purpose = say(
            "plain.until_stuck",
            "The [trees|tree] grow and the prices move, until a walk augments "
            "or nothing can change.",
        )
    title = (
        say("plain.search_title", "Search {k}", k=first.search)
        if level == "search"
        else say("plain.searches_title", "All the searches")
    )
    return Heading(title, purpose, Line.PLAIN_PLANT)


PLAIN = Guide(
    method=Method.PLAIN,
    title="Plain",
    idea="Duals, walks and blossoms, on the graph as it is",
    view={
        "name": Method.PLAIN,
        "view": "original",
        "levels": ("search", "moment", "event"),
        "without": ("bits", "held", "scaling", "scales", "whatif"),
        "numbers": "both",
        "units": ("input",),
        "playable": True,
        "opening": "Before the first search",
    },
    procedures={
        "Plain method": [
            (Line.PLAIN_START, 0, "$F ← ∅$, and every $y ←$ half the greatest weight"),
            (Line.PLAIN_PLANT, 0, "root a tree at each unsaturated node; repeat:"),
            (Line.PLAIN_DISSOLVE, 1, "a root blossom, not outer, has $z = 0$: dissolve it"),
            (Line.PLAIN_AUGMENT, 1, "an eligible edge completes a walk: augment, replant"),
            (Line.PLAIN_GROW, 1, "one reaches a node in no tree: grow"),
            (Line.PLAIN_SHRINK, 1, "one closes a cycle and gives no walk: shrink it"),
            (Line.PLAIN_ADJUST, 1, "else AdjustDuals by the largest safe $δ$"),
            (Line.PLAIN_RETURN, 0, "stop when $F$ is perfect, or nothing limits $δ$; with "
             "degree $≤ f$, $y$ stays $≥ 0$, and roots at 0 stop it too"),
        ],
        "AdjustDuals": search.PROCEDURES["AdjustDuals"],
    },
    phases={
        Phase.PLAIN: PhaseWords("Plain method", Line.PLAIN_PLANT),
        Phase.RESULT: PhaseWords("Plain method", Line.PLAIN_RETURN),
    },
    opening=_opening,
    tellers={
        "initialization": _start,
        "search_start": _plant,
        "grow": _grow,
        "blossom_formation": _shrink,
        "augmentation": search.augmentation,
        "dual_adjustment": _adjust,
        "dissolution": search.zero_dual,
        "result": ending.result,
    },
    heading=_heading,
    part=by_search,
    batches=False,
    describe=lambda run: "plain",
    phrases={name: phrase.replace("μ̄", "w") for name, phrase in PHRASES.items()}
    | {
        "original_vertex": "It has $f = {f}$, and {degree} of its edges in $F$.",
        "matched": "This edge is in $F$.",
        "unmatched": "This edge is not in $F$.",
        "against": "against its weight $w = {weight}$.",
        "underpaid": "**Not [eligible]**: its [slack] is {slack}, so in $F$ it has the [top-up] "
        "$u = {short}$.",
        "form": "Every step keeps these.",
        "dominance weak exact": "[Dominance]: $yz ≥ w$ outside $F$",
        "parity": "Parity: the $y$ in the forest differ by whole units of weight",
    },
    glossary={
        "deficiency": (
            "Deficiency",
            "How many more edges a vertex could take: $f(v)$ less its degree in $F$. The total "
            "says how far $F$ is from perfect. Each augmentation takes off 2.",
        ),
        "dominance": (
            "Dominance",
            "No edge outside $F$ is underpaid: $yz(e) ≥ w(e)$. An edge of $F$ may be, and then "
            "gets a [top-up].",
        ),
        "eligible": (
            "Eligible",
            "An edge that is [paid|yz] exactly its weight, $yz(e) = w(e)$, so that its [slack] "
            "is 0. The search uses no other. An edge that is not eligible is drawn dotted.",
        ),
        "slack": (
            "Slack",
            "What an edge is overpaid: its [$yz$|yz] less its weight. It is negative if the edge "
            "is underpaid, as only an edge of $F$ may be, and its [top-up] is then minus its "
            "slack. An edge is [eligible] at slack 0.",
        ),
        "tightness": (
            "Tightness",
            "No edge of $F$ is overpaid: $yz(e) ≤ w(e)$. With [dominance], this makes the weight "
            "of a perfect $F$ meet the dual bound.",
        ),
    },
)  # fmt: skip
