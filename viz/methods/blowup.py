"""The blowup method: the plain one on the blowup graph, where u(e) becomes the y of a vertex."""

from ffactor.engine import Line, Method, Phase, Recording, State, events

from ..schema import Marks
from ..story import ending, opening, search, summaries
from ..story.guide import Guide, Heading, PhaseWords
from ..story.scene import Story, original_edge
from ..story.text import say


def _start(run: Recording, event: events.Initialization, before: State, after: State) -> Story:
    text = [
        say(
            "blowup.middles",
            "Every middle piece starts in $F$: so far, no edge of the graph is taken.",
        ),
        say(
            "blowup.duals",
            "The [working weight] $μ̄$ is twice the weight, which keeps the duals whole. Original "
            "vertices start at the greatest, $y = {y}$, and auxiliary ones at 0.",
            y=event.y,
        ),
    ]
    heaviest = [e for e, weight in enumerate(after.weight) if weight == event.y]
    marks: Marks = {"edges": heaviest, "numbers": "both"}
    return Story(
        event.kind,
        event.line,
        say("blowup.start_title", "Start with the middles matched"),
        text,
        marks,
    )


def _recover(run: Recording, event: events.Recover, before: State, after: State) -> Story:
    story, e = search.recover(run, event, before, after), event.raised[0].edge
    if e % 3 == 1:  # a middle piece stands for an edge that is not taken
        return story
    idea = say(
        "blowup.top_up",
        "So this $y$ does the job of the plain method's [top-up] $u$ for {edge}.",
        edge=original_edge(e // 3),
    )
    return story._replace(text=[*story.text[:2], idea])


def _heading(level: str, run: Recording, first: events.AnyEvent) -> Heading:
    if level == "search":
        return summaries.pq_edmonds(first, _SEARCHES)
    return summaries.of_phase(_SEARCHES)


_SEARCHES = PhaseWords(
    "Blowup method",
    "blowup.search",
    say(
        "phase.blowup",
        "One exact search follows another, each until it finds an [augmenting walk] or is stuck.",
    ),
)

BLOWUP = Guide(
    method=Method.BLOWUP,
    title="Blowup",
    idea="The same search on the blowup graph, which leaves every edge of F tight",
    view={
        "name": Method.BLOWUP,
        "view": "blowup",
        "levels": ("search", "moment", "event"),
        "without": ("bits", "held", "scaling", "scales", "whatif"),
        "numbers": "y",
        "units": ("held", "input"),
        "playable": False,
        "opening": "Before the first search",
    },
    procedures={
        "Blowup method": [
            (Line.BLOWUP_START, 0, "$F ←$ the middle pieces, $μ̄ ← 2μ$, and $y ←$ the largest $μ̄$ "
             "at original vertices, 0 at auxiliary ones"),
            (_SEARCHES.line, 0, "PQ-Edmonds until $F$ is perfect or stuck"),
            (Line.RETURN, 0, "return $F$ with its duals, or a barrier"),
        ],
        **{name: search.PROCEDURES[name] for name in ("PQ-Edmonds", "AdjustDuals")},
    },
    phases={Phase.BLOWUP: _SEARCHES, Phase.RESULT: PhaseWords(_SEARCHES.name, Line.RETURN)},
    opening=opening.with_blowup_graph,
    tellers={
        **search.TELLERS,
        "initialization": _start,
        "recover": _recover,
        "checkpoint": summaries.final_checkpoint(_SEARCHES),
        "result": ending.result,
    },
    heading=_heading,
    part=summaries.by_search,
    batches=False,
    describe=lambda run: "blowup",
)  # fmt: skip
