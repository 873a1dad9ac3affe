"""The paper's algorithm: what to say about the events of the Scaling procedure itself."""

from ffactor.engine import Cause, Line, Method, Phase, Recording, State, events
from ffactor.engine.model.terms import LOW_DUAL, SMALL_BLOSSOM_FLOOR

from ..schema import Marks
from ..story import ending, opening, search, summaries
from ..story.guide import Guide, Heading, PhaseWords
from ..story.levels import part_of
from ..story.scene import Story, blossom, deficiency, edge, original_edge, originals
from ..story.text import Sentence, Word, count, say, some, when


def scaling(trace: Recording, event: events.Scaling, before: State, after: State) -> Story:
    ones = [original_edge(e // 3) for e in event.ones if e % 3 == 0]
    if event.scale == 1:
        if ones:
            bit = say(
                "scale.first_ones",
                "The first bit is 1 for {ones}, and the [working weight] $μ̄$ is twice the bit.",
                ones=some(ones),
            )
        else:
            bit = say(
                "scale.first_zeros",
                "The first bit is 0 for every edge, and the [working weight] $μ̄$ is twice the bit.",
            )
        text = [
            _multiplier(trace),
            bit,
            say(
                "scale.first_duals",
                "Every [dual] $y$ starts at 3, high enough to [cover|dominance] every edge.",
            ),
        ]
    else:
        if ones:
            bit = say(
                "scale.ones",
                "Each [working weight] doubles, and gains 2 where the next bit is 1: on {ones}.",
                ones=some(ones, 3),
            )
        else:
            bit = say("scale.zeros", "Each [working weight] doubles, and every next bit is 0.")
        text = [
            bit,
            say(
                "scale.duals",
                "To keep [dominance], every $y$ becomes $2y + 3${z}.",
                z=when(before.omega, " and every $z$ doubles"),
            ),
            say(
                "scale.emptied",
                "[$F$|factor] is emptied, and its old edges are left with a [slack] of at most 6.",
            ),
        ]
    title = say("scale.title", "Read bit {k} of {last}", k=event.scale, last=trace.graph.scales)
    return Story(event.kind, event.line, title, text, {"edges": event.ones, "numbers": "both"})


def _multiplier(trace: Recording) -> Sentence:
    graph = trace.graph
    if not graph.f_total:
        return say("scale.no_edge", "The graph has no edge, so there is no weight to read.")
    auxiliary = len(graph.f) - graph.n
    # It is 2·f(𝒱) in words: the fonts of an exported slide lack that letter.
    return say(
        "scale.multiplier",
        "Each weight is multiplied by $2·({own} + {auxiliary}) = {unit}$, twice the total $f$ with "
        "the {auxiliary} [auxiliary vertices|auxiliary vertex], and is read one bit per [scale].",
        own=graph.f_total - auxiliary,
        auxiliary=auxiliary,
        unit=graph.unit,
    )


def dissolution(trace: Recording, event: events.Dissolution, before: State, after: State) -> Story:
    if event.cause == Cause.ZERO_DUAL:
        return search.zero_dual(trace, event, before, after)
    gone = before.omega[event.blossom]
    name, size = blossom(gone.id), len(originals(trace, gone.vertices))
    if event.z:
        handover = say(
            "dissolve.hands_over",
            "It hands $z/2 = {half}$ to each of its vertices{far}, "
            "so no edge loses [cover|dominance].",
            half=event.z // 2,
            far=when(gone.I, ", and to the far end of each edge in [$I(B)$|I(B)]"),
        )
    else:
        handover = say(
            "dissolve.nothing", "Its $z$ is 0, so it has nothing to hand to its vertices."
        )
    if event.cause == Cause.LARGE:
        title = say("dissolve.large_title", "{b} is large, so it dissolves", b=name)
        reason = say(
            "dissolve.large",
            "A blossom with at least {least} original vertices is [large] here and gets no "
            "search of its own; {b} has {size}.",
            b=name,
            size=size,
            least=trace.options.large_from,
        )
    elif event.cause == Cause.LOW_DUAL:
        title = say("dissolve.low_title", "{b} has a low dual, so it dissolves", b=name)
        reason = say(
            "dissolve.low",
            "{b} is [small|large], but its $z = {z}$ is at most {limit}, "
            "so it gets no search of its own.",
            b=name,
            z=event.z,
            limit=LOW_DUAL,
        )
    else:
        title = say("dissolve.late_title", "{b} is small, so it dissolves late", b=name)
        # Since reweighting, only a blossom around it can have raised its y.
        if before.y[gone.base]:
            reason = say(
                "dissolve.inside_small",
                "{b} lay inside a [small|large] blossom with $z > {limit}$, so it too dissolves "
                "only after $y$ was reset to 0.",
                b=name,
                limit=LOW_DUAL,
            )
        else:
            reason = say(
                "dissolve.small",
                "{b} is [small|large] and has $z = {z} > {limit}$, so it dissolves only after "
                "$y$ was reset to 0, and gets a search of its own.",
                b=name,
                z=event.z,
                limit=LOW_DUAL,
            )
    marks: Marks = {"dissolved": gone.id, "changes": True}
    return Story(event.kind, event.line, title, [reason, handover], marks)


def reweighting(trace: Recording, event: events.Reweighting, before: State, after: State) -> Story:
    text = [
        say(
            "reweight.moves",
            "Each edge gives up $y(u) + y(v)$ from its weight, and every $y$ restarts at 0.",
        ),
        say(
            "reweight.best",
            "Every perfect factor loses the same amount, so the best stays the best.",
        ),
    ]
    top = max(after.weight, default=0)
    if after.weight:
        text.append(
            say(
                "reweight.slack",
                "No [slack] changes, and the greatest weight is now {top}.",
                top=top,
            )
        )
    heaviest = [e for e, weight in enumerate(after.weight) if weight == top]
    title = say("reweight.title", "Move the duals into the weights")
    return Story(event.kind, event.line, title, text, {"edges": heaviest, "numbers": "both"})


def boundary_matching(
    trace: Recording, event: events.BoundaryMatching, before: State, after: State
) -> Story:
    name = blossom(event.blossom)
    text = [
        say(
            "restore.edges",
            "In the previous scale, $F$ left {b} by {edges}, not counting its [base edge].",
            b=name,
            edges=some(map(edge, event.edges)),
        ),
        say(
            "restore.back",
            "That part of [$I(B)$|I(B)] goes straight back into $F$, "
            "with $y$ at the far end set to "
            "make its [slack] 0.",
        ),
    ]
    title = say("restore.title", "Restore the edges that leave {b}", b=name)
    return Story(event.kind, event.line, title, text, {"edges": event.edges, "changes": True})


def weight_adjustment(
    trace: Recording, event: events.WeightAdjustment, before: State, after: State
) -> Story:
    lowered = [e for e, _ in event.lowered]
    text = [
        say(
            "trim.deficiency",
            "Every bit is read, but $F$ still has [deficiency] {d}.",
            d=deficiency(after),
        ),
        say(
            "trim.lowered",
            "The last phase needs exact [dominance], so each weight above its [$yz$|yz] is "
            "lowered to it: {edges} here.",
            edges=count(len(lowered), "edge"),
        ),
        say(
            "trim.harmless",
            "No weight falls by more than 2, too little to make a worse factor the best.",
        ),
    ]
    title = say("trim.title", "Trim the weights for the last phase")
    return Story(event.kind, event.line, title, text, {"edges": lowered, "numbers": "weight"})


def doubling(trace: Recording, event: events.Doubling, before: State, after: State) -> Story:
    odd = [e for e, weight in enumerate(before.weight) if weight % 2]
    text = [
        say("double.odd", "Trimming left an odd weight on {edges}.", edges=some(map(edge, odd)))
        if odd
        else say("double.none_odd", "Trimming can leave odd weights, though here it left none."),
        say(
            "double.why",
            "Between two trees, [slack] moves by 2 at each [dual adjustment], "
            "so an odd slack would step over 0.",
        ),
        say(
            "double.prevents",
            "Doubling every weight and dual prevents that; the paper's text lacks this step.",
        ),
    ]
    title = say("double.title", "Double everything, to keep parity")
    return Story(event.kind, event.line, title, text, {"edges": odd, "numbers": "weight"})


def checkpoint(trace: Recording, event: events.Checkpoint, before: State, after: State) -> Story:
    words = _PHASES[event.phase]
    title, line = summaries.phase_title(words), words.line
    if event.phase == Phase.DEFICIENCY_REDUCTION:
        title, line = _scale_title(event.scale), event.line
    return summaries.checkpoint(title, line, Word("steps by [scale]"), event, after)


def _scale_title(scale: int) -> Sentence:
    return say("phase.scale", "Scale {k}", k=scale)


def _heading(level: str, trace: Recording, first: events.AnyEvent) -> Heading:
    phase = _PHASES[first.phase]
    if level == "scale" and part_of(first) == "last":
        return Heading(say("phase.last", "The last phase"), _LAST_SEARCHES, phase.line)
    if level == "scale":
        if first.scale > 1:
            purpose = say(
                "phase.later_scale",
                "$F$ starts afresh for the first {k} bits of the weights, from the duals so far.",
                k=first.scale,
            )
        else:
            purpose = say(
                "phase.first_scale", "$F$ starts from nothing, for the first bit of the weights."
            )
        return Heading(_scale_title(first.scale), purpose, Line.EACH_SCALE)
    if level == "search" and first.phase == Phase.DEFICIENCY_REDUCTION:
        numbers = {"k": f"{first.search:,}", "most": f"{trace.options.searches:,}"}
        title = say("phase.edmonds_title", "Search {k} of at most {most}", **numbers)
        purpose = say(
            "phase.edmonds",
            "EdmondsSearch uses all that the [eligible] edges offer, and then moves the duals by "
            "1, unless its work is done.",
        )
        return Heading(title, purpose, phase.line)
    if level == "search":
        return summaries.pq_edmonds(first, phase)
    return summaries.of_phase(phase)


def _part(trace: Recording, event: events.AnyEvent) -> tuple[str, str]:
    part = part_of(event)
    if isinstance(part, int):
        return f"Scale {part} of {trace.graph.scales}", str(part)
    return ("Last phase", "last") if part == "last" else ("Result", "")


_LAST_SEARCHES = say(
    "phase.last_searches",
    "Exact searches with no limit look for the edges that the scales "
    "left missing, one [augmenting walk] at a time.",
)
_PHASES = {
    Phase.SCALING: PhaseWords("Next bit", Line.NEXT_BIT),
    Phase.DISSOLUTION: PhaseWords(
        "Dissolve and reweight",
        Line.REWEIGHT,
        say(
            "phase.dissolution",
            "The old [blossoms|blossom] belong to the old factor, so they dissolve, "
            "and [reweighting] moves the duals into the weights.",
        ),
    ),
    Phase.SMALL_BLOSSOMS: PhaseWords(
        "Small blossoms",
        "scaling.search_small",
        say(
            "phase.small_blossoms",
            "Each outermost [small|large] blossom that outlasted [reweighting] is searched alone, "
            "until no unsaturated $y$ in it is above {floor}.",
            floor=SMALL_BLOSSOM_FLOOR,
        ),
    ),
    Phase.DEFICIENCY_REDUCTION: PhaseWords(
        "Deficiency reduction",
        "scaling.reduce",
        say(
            "phase.reduction",
            "A limited number of searches look for walks in the whole graph, "
            "each with at most one [dual adjustment].",
        ),
    ),
    Phase.WEIGHT_ADJUSTMENT: PhaseWords(
        "Weight adjustment",
        Line.ADJUST_WEIGHTS,
        say(
            "phase.trimming",
            "The weights are trimmed to the duals and everything is doubled, "
            "so that the last searches can be exact.",
        ),
    ),
    Phase.FINAL_REDUCTION: PhaseWords(
        "Final deficiency reduction",
        "scaling.finish",
        _LAST_SEARCHES,
    ),
    Phase.RESULT: PhaseWords("Proof", Line.RETURN),
}

SCALING = Guide(
    method=Method.SCALING,
    title="Scaling",
    idea="The paper’s algorithm: the weights are read one bit at a time",
    view={
        "name": Method.SCALING,
        "view": "blowup",
        "levels": ("scale", "phase", "search", "moment", "event"),
        "without": (),
        "numbers": "y",
        "units": ("held", "input"),
        "playable": False,
        "opening": "Before the first scale",
    },
    procedures={
        "Scaling": [
            (Line.EACH_SCALE, 0, "for each bit of $2·f(𝒱)·μ$, from the top:"),
            (Line.NEXT_BIT, 1, "$μ̄ ← 2(μ̄ + bit)$, $y ← 2y + 3$, $z ← 2z$, $F ← ∅$"),
            (Line.DISSOLVE_LARGE, 1, "Dissolve large blossoms, and roots with $z ≤ 12$"),
            (Line.REWEIGHT, 1, "$μ̄(u, v) ← μ̄(u, v) − y(u) − y(v)$, then $y ← 0$"),
            (Line.DISSOLVE_SMALL, 1, "Dissolve the small blossoms $B_i$ that remain"),
            (Line.MATCH_BOUNDARY, 1, "put each $I(B_i) − η(B_i)$ back into $F$"),
            ("scaling.search_small", 1, "PQ-Edmonds in each $H_i$, down to $y = 6$"),
            ("scaling.reduce", 1, "EdmondsSearch, up to $⌈C·n^(2/3)⌉ + 6$ times"),
            ("scaling.stuck", 1, "if no search can ever help, return a barrier"),
            ("scaling.unfinished", 0, "if $F$ is not perfect:"),
            (Line.ADJUST_WEIGHTS, 1, "lower each $μ̄(e)$ above $yz(e)$ to $yz(e)$"),
            (Line.DOUBLE, 1, "double $μ̄$, $y$ and $z$"),
            ("scaling.finish", 1, "PQ-Edmonds until $F$ is perfect or stuck"),
            (Line.RETURN, 0, "return $F$ with its duals, or a barrier"),
        ],
        **search.PROCEDURES,
        "Dissolve": [
            ("dissolve.hand_over", 0, "add $z/2$ to $y$ in $B$ and at the far ends of $I(B)$"),
            ("dissolve.remove", 0, "remove $B$ from $Ω$"),
        ],
    },
    phases=_PHASES,
    opening=opening.with_blowup_graph,
    tellers={
        **search.TELLERS,
        "scaling": scaling,
        "dissolution": dissolution,
        "reweighting": reweighting,
        "boundary_matching": boundary_matching,
        "weight_adjustment": weight_adjustment,
        "doubling": doubling,
        "checkpoint": checkpoint,
        "result": ending.result,
    },
    heading=_heading,
    part=_part,
    batches=True,
    describe=lambda trace: f"scaling, C = {trace.options.c:,}",
    deficiency_caption="Total deficiency: each scale starts from an empty F",
)
