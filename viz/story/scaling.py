"""What to say about the events of the Scaling procedure itself."""

from ffactor.engine import Cause, Recording, State, events
from ffactor.engine.terms import LOW_DUAL

from .scene import Story, blossom, deficiency, edge, original_edge, originals
from .text import count, say, some


def initialization(
    trace: Recording, event: events.Initialization, before: State, after: State
) -> Story:
    text = [
        say("With no scaling, the [working weight] $μ̄$ is simply twice the weight."),
        say(
            "Every [dual] starts at $y = {y}$, so that [$yz$|yz] [covers|dominance] "
            "every edge, and "
            "meets the heaviest exactly: those are [eligible].",
            y=event.y,
        ),
    ]
    heaviest = [e for e, weight in enumerate(after.weight) if weight == 2 * event.y]
    marks: dict[str, object] = {"edges": heaviest, "numbers": "both"}
    return Story(event.kind, event.line, say("Start the duals high"), text, marks)


def scaling(trace: Recording, event: events.Scaling, before: State, after: State) -> Story:
    ones = [original_edge(e // 3) for e in event.ones if e % 3 == 0]
    bit = "is 1 for {ones}" if ones else "is 0 for every edge"
    if event.scale == 1:
        text = [
            say(
                "Each weight is multiplied by $2·Σf = {unit}$, to drown the searches' small "
                "errors, and is read one bit per [scale].",
                unit=trace.graph.unit,
            ),
            say(
                f"The first bit {bit}, and the [working weight] $μ̄$ is twice the bit.",
                ones=some(ones),
            ),
            say("Every [dual] $y$ starts at 3, high enough to [cover|dominance] every edge."),
        ]
    else:
        z = " and every $z$ doubles" if before.omega else ""
        text = [
            say(
                f"Each [working weight] doubles and takes its next bit, which {bit}.",
                ones=some(ones, 3),
            ),
            say(f"To keep [dominance], every $y$ becomes $2y + 3${z}."),
            say(
                "[$F$|factor] is emptied, but its edges stay nearly tight, "
                "so most will soon return."
            ),
        ]
    title = say("Read bit {t} of {scales}", t=event.scale, scales=trace.graph.scales)
    return Story(event.kind, event.line, title, text, {"edges": event.ones, "numbers": "both"})


def dissolution(trace: Recording, event: events.Dissolution, before: State, after: State) -> Story:
    gone = before.omega[event.blossom]
    name, size = blossom(gone.id), len(originals(trace, gone.vertices))
    ends = ", and to the far end of each edge in [$I(B)$|I(B)]" if gone.I else ""
    handover = say(
        f"It hands $z/2 = {{half}}$ to each of its vertices{ends}, "
        "so no edge loses [cover|dominance]."
        if event.z
        else "Its $z$ is 0, so it has nothing to hand to its vertices.",
        half=event.z // 2,
    )
    if event.cause == Cause.LARGE:
        title = "{b} is large, so it dissolves"
        reason = say(
            "A blossom with at least {threshold} original vertices is [large] here and gets no "
            "search of its own; {b} has {size}.",
            b=name,
            size=size,
            threshold=trace.options.large_from,
        )
    elif event.cause == Cause.LOW_DUAL:
        title = "{b} has a low dual, so it dissolves"
        reason = say(
            "{b} is [small|large], but its $z = {z}$ is at most {limit}: "
            "the ordinary searches can cheaply win that back.",
            b=name,
            z=event.z,
            limit=LOW_DUAL,
        )
    else:
        title = "{b} is small: it dissolves last"
        reason = say(
            "{b} is [small|large], so it dissolves only after $y$ was reset to 0: its vertices "
            "start high, and a search inside it will bring them down.",
            b=name,
        )
    marks: dict[str, object] = {"dissolved": gone.id, "changes": True}
    return Story(event.kind, event.line, say(title, b=name), [reason, handover], marks)


def reweighting(trace: Recording, event: events.Reweighting, before: State, after: State) -> Story:
    text = [
        say("Each edge gives up $y(u) + y(v)$ from its weight, and every $y$ restarts at 0."),
        say("Every perfect factor loses the same amount, so the best stays the best."),
    ]
    top = max(after.weight, default=0)
    text.append(
        say(
            "An unmatched edge turns [eligible] when [$yz$|yz] falls to $μ̄ − 2$, "
            "so the heaviest, at {top}, will be first.",
            top=top,
        )
    )
    heaviest = [e for e, weight in enumerate(after.weight) if weight == top]
    title = say("Move the duals into the weights")
    return Story(event.kind, event.line, title, text, {"edges": heaviest, "numbers": "both"})


def boundary_matching(
    trace: Recording, event: events.BoundaryMatching, before: State, after: State
) -> Story:
    name = blossom(event.blossom)
    text = [
        say(
            "In the previous scale, $F$ left {b} by {edges}, not counting its [base edge].",
            b=name,
            edges=some(map(edge, event.edges)),
        ),
        say(
            "That part of [$I(B)$|I(B)] goes straight back into $F$, "
            "with $y$ at the far end set to "
            "make it [tight|tightness], so the search inside starts with little left to do."
        ),
    ]
    title = say("Restore the edges that leave {b}", b=name)
    return Story(event.kind, event.line, title, text, {"edges": event.edges, "changes": True})


def weight_adjustment(
    trace: Recording, event: events.WeightAdjustment, before: State, after: State
) -> Story:
    lowered = [e for e, _ in event.lowered]
    text = [
        say("Every bit is read, but $F$ still has [deficiency] {d}.", d=deficiency(after)),
        say(
            "The last phase needs exact [dominance], so each weight above its [$yz$|yz] is "
            "lowered to it: {edges} here.",
            edges=count(len(lowered), "edge"),
        ),
        say("No weight falls by more than 2, too little to change which factor is best."),
    ]
    title = say("Trim the weights for the last phase")
    return Story(event.kind, event.line, title, text, {"edges": lowered, "numbers": "weight"})


def doubling(trace: Recording, event: events.Doubling, before: State, after: State) -> Story:
    odd = [e for e, weight in enumerate(before.weight) if weight % 2]
    text = [
        say("Trimming left an odd weight on {edges}.", edges=some(map(edge, odd)))
        if odd
        else say("Trimming can leave odd weights, though here it left none."),
        say(
            "An edge between two trees loses 2 of [slack] at each [dual adjustment], "
            "so an odd slack would be overshot."
        ),
        say("Doubling every weight and dual prevents that; the paper's text lacks this step."),
    ]
    title = say("Double everything, to keep parity")
    return Story(event.kind, event.line, title, text, {"edges": odd, "numbers": "weight"})
