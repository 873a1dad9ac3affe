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
from .text import Sentence, Word, count, say, some, when


def by_search(run: Recording, event: events.AnyEvent) -> tuple[str, str]:
    """The parts of a run with no scales."""
    if event.search:
        return f"Search {event.search}", str(event.search)
    return {"result": "Result", "checkpoint": "All searches"}.get(event.kind, "Start"), ""


def pq_edmonds(first: events.AnyEvent, phase: PhaseWords) -> Heading:
    purpose = say(
        "phase.pq",
        "PQ-Edmonds moves the duals as far as is safe whenever its [trees|tree] are stuck, "
        "until it augments or can go no further.",
    )
    title = say("phase.pq_title", "Search {k}: PQ-Edmonds", k=first.search)
    return Heading(title, purpose, phase.line)


def of_phase(words: PhaseWords) -> Heading:
    assert words.purpose is not None
    return Heading(phase_title(words), words.purpose, words.line)


def phase_title(words: PhaseWords) -> Sentence:
    return say("phase.title", "{name}", name=words.name)


def batch(walks: Sequence[events.Augmentation], before: State, after: State) -> Story:
    """Routine augmentations in a row."""
    single = sum(len(walk.walk) == 1 for walk in walks)
    singles = count(single, "single edge")
    triples = count(len(walks) - single, "path") + " of three"
    if single == len(walks):
        found = say(
            "batch.singles",
            "{single} are [eligible] with both ends [unsaturated], so they simply join $F$.",
            single=singles,
        )
    elif single:
        found = say(
            "batch.mixed",
            "Short [augmenting walks|augmenting walk] are flipped: {single} and {triple}.",
            single=singles,
            triple=triples,
        )
    else:
        found = say(
            "batch.triples",
            "{triple} are [augmenting walks|augmenting walk], and are flipped.",
            triple=triples,
        )
    text = [found, _progress(before, after)]
    if after.form.tolerance:
        text.append(
            say(
                "batch.waits",
                "A flipped edge has [slack] −2 in $F$ or 0 outside it, so it is not eligible now.",
            )
        )
    marks: Marks = {"walks": [[walk.start, *walk.walk] for walk in walks]}
    title = say("batch.title", "{k} quick augmentations", k=len(walks))
    return Story("augmentation", walks[0].line, title, text, marks)


def growth(run: Recording, grown: Sequence[events.Grow]) -> Story:
    inner, outer = (
        [node(run, e.node) for e in grown if e.label == label]
        for label in (Label.INNER, Label.OUTER)
    )
    text = [
        say(
            "growth.edges",
            "The [trees|tree] follow {edges}, which are [eligible].",
            edges=some(edge(e.edge) for e in grown),
        ),
        say(
            "growth.labels",
            "That makes {some_inner}{both}{some_outer}.",
            some_inner=when(inner, "{inner} [inner]"),
            both=when(inner and outer, ", and "),
            some_outer=when(outer, "{outer} [outer]"),
            inner=some(inner, 3),
            outer=some(outer, 3),
        ),
    ]
    marks: Marks = {"edges": [e.edge for e in grown], "nodes": [e.node for e in grown]}
    return Story("growth", grown[0].line, say("growth.title", "The trees grow"), text, marks)


def summary(
    level: str, heading: Heading, span: Sequence[events.AnyEvent], before: State, after: State
) -> Story:
    title, purpose, line = heading
    afresh = span[0].phase == Phase.SCALING or not before.scale
    if level == "search" and (idle := idle_calls(span)):
        purpose = say(
            "phase.idle_searches",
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
    gadget = Word(gadget_of(run))
    text = [
        say(
            "routine.edges",
            "Only edges that came with the {gadget} can join or leave $F$ in these steps.",
            gadget=Word("[hub]") if gadget == "hub" else gadget,
        ),
        _tally(kinds_in(span)),
    ]
    title = say("routine.title", "Routine at the {gadget}", gadget=gadget)
    return Story("routine", span[-1].line, title, text, {})


_NOUNS = {
    "augmentation": "augmentation",
    "blossom_formation": "new blossom",
    "dual_adjustment": "dual adjustment",
    "dissolution": "dissolution",
    "weight_adjustment": "weight adjustment",
}


def checkpoint(
    title: Sentence, line: str, instead: Word, event: events.Checkpoint, after: State
) -> Story:
    text = [
        say(
            "checkpoint.why",
            "This run is too long to keep every event, so it {instead}, and shows the "
            "[blossoms|blossom] with $z > 0$.",
            instead=instead,
        ),
        _tally(Counter(event.tally)),
        _progress(None, after),
    ]
    return Story("scaling", line, title, text, {})


def final_checkpoint(words: PhaseWords) -> Teller:
    title, instead = phase_title(words), Word("skips to its end")
    return lambda run, event, before, after: checkpoint(title, words.line, instead, event, after)


def kinds_in(span: Sequence[events.AnyEvent]) -> Counter[str]:
    """A merged dual adjustment counts for each of its calls."""
    return Counter(map(attrgetter("kind"), span)) + Counter(dual_adjustment=idle_calls(span))


def _tally(kinds: Counter[str]) -> Sentence:
    parts = [count(kinds[kind], noun) for kind, noun in _NOUNS.items() if kinds[kind]]
    if parts:
        return say("tally.some", "Here that took {parts}.", parts=parts)
    return say("tally.none", "Here there was no augmentation, new blossom or dual adjustment.")


def _progress(before: State | None, after: State) -> Sentence:
    if not deficiency(after):
        return say("progress.perfect", "Every vertex is now saturated: $F$ is perfect.")
    if before is None:
        return say("progress.remains", "A [deficiency] of {new} remains.", new=deficiency(after))
    return say(
        "progress.falls",
        "The [deficiency] falls from {old} to {new}.",
        old=deficiency(before),
        new=deficiency(after),
    )
