"""What to say about a step that holds many events."""

from collections import Counter
from collections.abc import Sequence

from ffactor.engine import Line, Phase, Recording, State, events

from .levels import part_of
from .scene import Story, deficiency
from .text import Sentence, count, say

PHASE_NAMES = {
    Phase.SCALING: "Next bit",
    Phase.DISSOLUTION: "Dissolve and reweight",
    Phase.SMALL_BLOSSOMS: "Small blossoms",
    Phase.DEFICIENCY_REDUCTION: "Deficiency reduction",
    Phase.WEIGHT_ADJUSTMENT: "Weight adjustment",
    Phase.FINAL_REDUCTION: "Final deficiency reduction",
    Phase.RESULT: "Proof",
    Phase.CLASSICAL: "PQ-Edmonds alone",
}

# The line of Scaling that each phase runs from, and what the phase is for.
PHASE_LINES: dict[Phase, str] = {
    Phase.SCALING: Line.NEXT_BIT,
    Phase.DISSOLUTION: Line.REWEIGHT,
    Phase.SMALL_BLOSSOMS: "scaling.search_small",
    Phase.DEFICIENCY_REDUCTION: "scaling.reduce",
    Phase.WEIGHT_ADJUSTMENT: Line.ADJUST_WEIGHTS,
    Phase.FINAL_REDUCTION: "scaling.finish",
    Phase.RESULT: Line.RETURN,
    Phase.CLASSICAL: "classical.search",
}
_PURPOSES = {
    Phase.CLASSICAL: "With no scaling, one exact search after another each adds an edge to $F$.",
    Phase.DISSOLUTION: "The old [blossoms|blossom] belong to the old factor, so they dissolve, "
    "and [reweighting] moves the duals into the weights.",
    Phase.SMALL_BLOSSOMS: "Each [small|large] blossom of the last scale is searched alone, "
    "which is cheap and brings its high duals down.",
    Phase.DEFICIENCY_REDUCTION: "A limited number of searches rebuilds $F$ on the whole graph, "
    "each with one [dual adjustment].",
    Phase.WEIGHT_ADJUSTMENT: "The weights are trimmed to the duals and everything is doubled, "
    "so that the last searches can be exact.",
    Phase.FINAL_REDUCTION: "Exact searches with no limit supply the edges that the scales "
    "left missing, one [augmenting walk] each.",
}


def batch(walks: Sequence[events.Augmentation], before: State, after: State) -> Story:
    """Routine augmentations in a row."""
    single = sum(len(walk.walk) == 1 for walk in walks)
    if single == len(walks):
        found = "{single} are [eligible] with both ends [unsaturated], so they simply join $F$."
    elif single:
        found = "Short [augmenting walks|augmenting walk] are flipped: {single} and {triple}."
    else:
        found = "Trees meet in {triple}: each is an [augmenting walk], and is flipped."
    text = [
        say(
            found,
            single=count(single, "single edge"),
            triple=count(len(walks) - single, "path") + " of three",
        ),
        _progress(before, after),
    ]
    if after.form.tolerance:
        text.append(say("A flipped edge has [slack] 2, so no walk can flip it straight back."))
    marks: dict[str, object] = {"walks": [[walk.start, *walk.walk] for walk in walks]}
    title = say("{k} quick augmentations", k=len(walks))
    return Story("augmentation", walks[0].line, title, text, marks)


def summary(
    level: str, trace: Recording, span: Sequence[events.AnyEvent], before: State, after: State
) -> Story:
    first = span[0]
    line = PHASE_LINES[first.phase]
    if level == "scale" and part_of(first) == "last":
        title, purpose = say("The last phase"), say(_PURPOSES[Phase.FINAL_REDUCTION])
    elif level == "scale" and first.phase != Phase.CLASSICAL:
        title, line = say("Scale {t}", t=first.scale), Line.EACH_SCALE
        purpose = say(
            "$F$ is rebuilt for the first {t} bits of the weights, guided by the duals so far."
            if first.scale > 1
            else "$F$ is built for the first bit of the weights.",
            t=first.scale,
        )
    elif level == "search" and first.phase == Phase.DEFICIENCY_REDUCTION:
        title = say("Search {k} of at most {most}", k=first.search, most=trace.options.searches)
        purpose = say(
            "EdmondsSearch uses all that the [eligible] edges offer, and if $F$ is still not "
            "perfect, moves the duals by 1 to open new ones."
        )
    elif level == "search":
        title = say("Search {k}: PQ-Edmonds", k=first.search)
        purpose = say(
            "PQ-Edmonds moves the duals straight to the next [eligible] edge, again and again, "
            "until it augments or its budget is spent."
        )
    else:
        title, purpose = say(PHASE_NAMES[first.phase]), say(_PURPOSES[first.phase])
    text = [purpose, _tally(Counter(event.kind for event in span))]
    if first.phase == Phase.SCALING or len(after.matched) != len(before.matched):
        text.append(_progress(None if first.phase == Phase.SCALING else before, after))
    walks = [[e.start, *e.walk] for e in span if isinstance(e, events.Augmentation)]
    marks: dict[str, object] = {"walks": walks, "changes": True} if level == "search" else {}
    return Story(level, line, title, text, marks)


_NOUNS = {
    "augmentation": "augmentation",
    "blossom_formation": "new blossom",
    "dual_adjustment": "dual adjustment",
    "dissolution": "dissolution",
    "weight_adjustment": "weight adjustment",
}


def checkpoint(trace: Recording, event: events.Checkpoint, before: State, after: State) -> Story:
    in_scale = event.phase == Phase.DEFICIENCY_REDUCTION
    text = [
        say(
            "This run is too long to keep every event, so it steps by [scale], and shows the "
            "[blossoms|blossom] with $z > 0$."
        ),
        _tally(Counter(event.tally)),
        _progress(None, after),
    ]
    title = say("Scale {t}" if in_scale else PHASE_NAMES[event.phase], t=event.scale)
    return Story("scaling", event.line if in_scale else PHASE_LINES[event.phase], title, text, {})


def _tally(kinds: Counter[str]) -> Sentence:
    parts = [count(kinds[kind], noun) for kind, noun in _NOUNS.items() if kinds[kind]]
    return say("Here that took {parts}." if parts else "Here nothing was found.", parts=parts)


def _progress(before: State | None, after: State) -> Sentence:
    if not deficiency(after):
        return say("Every vertex is now saturated: $F$ is perfect.")
    if before is None:
        return say("A [deficiency] of {new} remains.", new=deficiency(after))
    return say(
        "The [deficiency] falls from {old} to {new}.", old=deficiency(before), new=deficiency(after)
    )
