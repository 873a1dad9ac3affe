"""Everything that the player needs for one run, as plain data."""

from collections.abc import Sequence
from typing import Any

from ffactor.engine import Experiment, Phase, Recording, State, Trace

from ..layout import Layout, lay_out
from ..lessons import Lesson, course
from ..story import ending, landmarks
from ..story.experiment import OMITTED
from ..story.levels import part_of
from ..story.narrator import Narrator
from ..story.opening import opening
from ..story.phrases import PHRASES
from ..story.questions import Examiner
from ..story.summaries import PHASE_LINES, PHASE_NAMES
from ..story.text import Phrasebook, to_html
from .analysis import bounds, effort
from .cast import Cast, vertex_labels
from .changes import change_of
from .charts import build_charts
from .handing_on import handing_on
from .series import Series
from .shell import shell
from .teaching import encode_lesson, encode_question, encode_story, lesson_id


def present(
    run: Recording, about: str = "", landmark: str | None = None, lesson: Lesson | None = None
) -> dict[str, Any]:
    """`about` is a caption for the first screen, and `landmark` the event that it speaks of."""
    narrator, cast, book = Narrator(run), Cast(run), Phrasebook()
    series = Series(run, cast, narrator.ends["moment"], narrator.ends["scale"])
    examiner = Examiner(run, narrator.ends["moment"])
    changes, before = [], State.initial(run.graph)
    phases: list[dict[str, Any]] = []
    # How many characters each y will ever take. In a large graph it is not worth finding out.
    measured = len(before.y) <= 400
    y_width = [2 if measured else 4] * len(before.y)
    for step, (event, after) in enumerate(run.replay(), 1):
        changes.append(change_of(event, before, after))
        narrator.follow(step, event, before, after)
        cast.follow(step, event, after)
        series.follow(step, after)
        examiner.follow(step, before, after)
        if measured and after.y is not before.y:
            y_width = [max(width, len(str(y))) for width, y in zip(y_width, after.y, strict=True)]
        if step == narrator.ends["phase"][len(phases)]:
            phases.append(_phase(after))
        before = after
    first = opening(run)
    stories = [*narrator.event_stories, *narrator.summaries, *first]
    layout = lay_out(run)
    parts = _parts(run, narrator.ends["scale"])
    proof = ending.proof(run) if isinstance(run, Trace) else []
    return {
        **handing_on(run, lesson, layout.points),
        "about": " ".join([about, *run.instance.notes]).strip(),
        "landmark": next(iter(landmarks.find(run, landmark)), None) if landmark else None,
        "omitted": OMITTED[run.omitted] if isinstance(run, Experiment) else None,
        "graph": _graph(run, layout) | {"yWidth": y_width},
        "blossoms": cast.members,
        "changes": changes,
        "stories": [encode_story(book, story) for story in stories],
        "opening": list(range(len(stories) - len(first), len(stories))),
        "levels": {
            level: {"ends": ends, "stories": narrator.told[level]}
            for level, ends in narrator.ends.items()
        },
        "parts": [{"name": _part_name(run, end), "short": short} for short, _, end in parts],
        "phases": phases,
        "proof": [[book.encode(label), value] for label, value in proof],
        "charts": build_charts(series, parts),
        "questions": [encode_question(book, question) for question in examiner.questions],
        "lesson": lesson and encode_lesson(book, lesson, run),
        "course": [[slug, each.title, lesson_id(each)] for slug, each in course().items()],
        "effort": effort(run),
        "bounds": bounds(run),
        "templates": book.templates,
        "phrases": {name: to_html(phrase) for name, phrase in PHRASES.items()},
        "shell": shell(),
    }


def _graph(trace: Recording, layout: Layout) -> dict[str, Any]:
    instance, graph = trace.instance, trace.graph
    copies = 2 if trace.reduction.mirrored else 1
    weights = [str(edge.weight) for edge in instance.edges] * copies
    weights += ["0"] * (len(trace.reduction.edges) - len(weights))
    return {
        "labels": vertex_labels(trace),
        "askedF": [str(degree) for degree in instance.f],
        "mirrored": trace.reduction.mirrored,
        "ownEdges": len(instance.edges),
        "f": [str(degree) for degree in graph.f],
        "ends": graph.ends,
        "weights": weights,
        "mu": [str(mu) for mu in graph.mu],
        "unit": str(graph.unit),
        "scales": graph.scales,
        **layout._asdict(),
    }


def _parts(trace: Recording, ends: Sequence[int]) -> list[tuple[str, int, int]]:
    short = {"last": "last", "result": "", "classical": "no scaling"}
    names = [str(part_of(trace.events[end - 1])) for end in ends]
    return [
        (short.get(name, name), start, end)
        for name, start, end in zip(names, [0, *ends], ends, strict=False)
    ]


def _part_name(trace: Recording, end: int) -> str:
    part = part_of(trace.events[end - 1])
    return {"last": "Last phase", "result": "Result", "classical": "No scaling"}.get(
        str(part), f"Scale {part} of {trace.graph.scales}"
    )


def _phase(state: State) -> dict[str, Any]:
    return {
        "id": state.phase,
        "name": PHASE_NAMES[state.phase],
        "line": PHASE_LINES[state.phase],
        "scale": state.scale,
        # Before a scale's searches, slack is already measured by their rule.
        "approximate": bool(state.form.tolerance)
        or state.phase in (Phase.SCALING, Phase.DISSOLUTION),
    }
