"""What to say about a step that holds many events."""

from collections import Counter
from collections.abc import Sequence
from operator import attrgetter

from ffactor.engine import Label, Phase, Recording, State, events

from ..schema import Marks
from .adjustments import idle_calls
from .guide import Heading, PhaseWords, Teller
from .routine import gadget_of
from .scene import Story, deficiency, edge, node
from .text import Sentence, count, say, some


def by_search(run: Recording, event: events.AnyEvent) -> tuple[str, str]:
    """The parts of a run with no scales."""
    if event.search:
        return f"Search {event.search}", str(event.search)
    return {"result": "Result", "checkpoint": "All searches"}.get(event.kind, "Start"), ""


def pq_edmonds(first: events.AnyEvent, phase: PhaseWords) -> Heading:
    purpose = say(
        "PQ-Edmonds moves the duals as far as is safe whenever its [trees|tree] are stuck, "
        "until it augments or can go no further."
    )
    return Heading(say("Search {k}: PQ-Edmonds", k=first.search), purpose, phase.line)


def batch(walks: Sequence[events.Augmentation], before: State, after: State) -> Story:
    """Routine augmentations in a row."""
    single = sum(len(walk.walk) == 1 for walk in walks)
    if single == len(walks):
        found = "{single} are [eligible] with both ends [unsaturated], so they simply join $F$."
    elif single:
        found = "Short [augmenting walks|augmenting walk] are flipped: {single} and {triple}."
    else:
        found = "{triple} are [augmenting walks|augmenting walk], and are flipped."
    text = [
        say(
            found,
            single=count(single, "single edge"),
            triple=count(len(walks) - single, "path") + " of three",
        ),
        _progress(before, after),
    ]
    if after.form.tolerance:
        waits = "A flipped edge has [slack] −2 in $F$ or 0 outside it, so it is not eligible now."
        text.append(say(waits))
    marks: Marks = {"walks": [[walk.start, *walk.walk] for walk in walks]}
    title = say("{k} quick augmentations", k=len(walks))
    return Story("augmentation", walks[0].line, title, text, marks)


def growth(run: Recording, grown: Sequence[events.Grow]) -> Story:
    joined = {label: [node(run, e.node) for e in grown if e.label == label] for label in Label}
    text = [
        say(
            "The [trees|tree] follow {edges}, which are [eligible].",
            edges=some(edge(e.edge) for e in grown),
        ),
        say(
            "That makes "
            + ", and ".join(f"{{{label}}} [{label}]" for label in reversed(Label) if joined[label])
            + ".",
            **{label: some(nodes, 3) for label, nodes in joined.items()},
        ),
    ]
    marks: Marks = {"edges": [e.edge for e in grown], "nodes": [e.node for e in grown]}
    return Story("growth", grown[0].line, say("The trees grow"), text, marks)


def summary(
    level: str, heading: Heading, span: Sequence[events.AnyEvent], before: State, after: State
) -> Story:
    title, purpose, line = heading
    afresh = span[0].phase == Phase.SCALING or not before.scale
    if level == "search" and (idle := idle_calls(span)):
        purpose = say(
            "This search uses all that the [eligible] edges offer and moves the duals by 1; the "
            "step includes {more} after it.",
            more=count(idle, "idle search", "idle searches"),
        )
    text = [purpose, _tally(kinds_in(span))]
    if afresh or len(after.matched) != len(before.matched):
        text.append(_progress(None if afresh else before, after))
    walks = [[e.start, *e.walk] for e in span if isinstance(e, events.Augmentation)]
    marks: Marks = {"walks": walks, "changes": True} if level == "search" else {}
    return Story(level, line, title, text, marks)


def routine(run: Recording, span: Sequence[events.AnyEvent]) -> Story:
    """What is left of a phase once nothing more happens on the user's own edges."""
    gadget = "[hub]" if gadget_of(run) == "hub" else "copy"
    text = [
        say(f"Only edges that came with the {gadget} can join or leave $F$ in these steps."),
        _tally(kinds_in(span)),
    ]
    return Story("routine", span[-1].line, say(f"Routine at the {gadget_of(run)}"), text, {})


_NOUNS = {
    "augmentation": "augmentation",
    "blossom_formation": "new blossom",
    "dual_adjustment": "dual adjustment",
    "dissolution": "dissolution",
    "weight_adjustment": "weight adjustment",
}


def checkpoint(words: PhaseWords, instead: str, event: events.Checkpoint, after: State) -> Story:
    text = [
        say(
            f"This run is too long to keep every event, so it {instead}, and shows the "
            "[blossoms|blossom] with $z > 0$."
        ),
        _tally(Counter(event.tally)),
        _progress(None, after),
    ]
    return Story("scaling", words.line, say("{name}", name=words.name), text, {})


def final_checkpoint(words: PhaseWords) -> Teller:
    return lambda run, event, before, after: checkpoint(words, "skips to its end", event, after)


def kinds_in(span: Sequence[events.AnyEvent]) -> Counter[str]:
    """A merged dual adjustment counts for each of its calls."""
    return Counter(map(attrgetter("kind"), span)) + Counter(dual_adjustment=idle_calls(span))


def _tally(kinds: Counter[str]) -> Sentence:
    parts = [count(kinds[kind], noun) for kind, noun in _NOUNS.items() if kinds[kind]]
    nothing = "Here there was no augmentation, new blossom or dual adjustment."
    return say("Here that took {parts}." if parts else nothing, parts=parts)


def _progress(before: State | None, after: State) -> Sentence:
    if not deficiency(after):
        return say("Every vertex is now saturated: $F$ is perfect.")
    if before is None:
        return say("A [deficiency] of {new} remains.", new=deficiency(after))
    return say(
        "The [deficiency] falls from {old} to {new}.", old=deficiency(before), new=deficiency(after)
    )
