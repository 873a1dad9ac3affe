"""The blowup method from an empty F. No menu offers it, but stored runs and lessons name it."""

from dataclasses import replace

from ffactor.engine import Line, Method, Phase, Recording, State, events

from ..schema import Marks
from ..story import summaries
from ..story.guide import Heading, PhaseWords
from ..story.scene import Story
from ..story.text import say
from .blowup import BLOWUP


def _start(run: Recording, event: events.Initialization, before: State, after: State) -> Story:
    text = [
        say(
            "classical.weights",
            "With no scaling, the [working weight] $μ̄$ is simply twice the weight.",
        ),
        say(
            "classical.duals",
            "Every [dual] starts at $y = {y}$, so that [$yz$|yz] [covers|dominance] every edge, "
            "and meets the heaviest exactly: those are [eligible].",
            y=event.y,
        ),
    ]
    heaviest = [e for e, weight in enumerate(after.weight) if weight == 2 * event.y]
    marks: Marks = {"edges": heaviest, "numbers": "both"}
    return Story(
        event.kind, event.line, say("classical.start_title", "Start the duals high"), text, marks
    )


def _heading(level: str, run: Recording, first: events.AnyEvent) -> Heading:
    return BLOWUP.heading(level, run, first)._replace(line=_SEARCHES.line)


_SEARCHES = PhaseWords("PQ-Edmonds alone", "classical.search")

CLASSICAL = replace(
    BLOWUP,
    method=Method.CLASSICAL,
    title="Classical",
    idea="",
    view=BLOWUP.view
    | {"name": Method.CLASSICAL, "levels": ("scale", "phase", "search", "moment", "event")},
    procedures={
        "Classical": [
            (Line.INITIALIZE, 0, "$μ̄ ← 2μ$, and every $y ←$ the largest $μ$"),
            (_SEARCHES.line, 0, "PQ-Edmonds until $F$ is perfect or stuck"),
            (Line.RETURN, 0, "return $F$ with its duals, or a barrier"),
        ],
        **{name: BLOWUP.procedures[name] for name in ("PQ-Edmonds", "AdjustDuals")},
    },
    phases={Phase.CLASSICAL: _SEARCHES, Phase.RESULT: PhaseWords("Proof", Line.RETURN)},
    tellers={
        **BLOWUP.tellers,
        "initialization": _start,
        "checkpoint": summaries.final_checkpoint(_SEARCHES),
    },
    heading=_heading,
    part=lambda run, event: ("Result", "") if event.kind == "result" else ("No scaling",) * 2,
    batches=True,
    describe=lambda run: "classical",
)
