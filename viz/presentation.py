"""Everything that the player needs for one run, as plain data."""

from collections.abc import Sequence
from typing import Any

import msgspec

from ffactor.engine import State, Trace

from .cast import Cast
from .changes import change_of
from .charts import build_charts
from .layout import lay_out
from .series import Series
from .shell import shell
from .story import bookends, landmarks
from .story.levels import part_of
from .story.narrator import Narrator
from .story.phrases import PHRASES
from .story.scene import Story
from .story.summaries import PHASE_LINES, PHASE_NAMES
from .story.text import Phrasebook, to_html


def present(trace: Trace, about: str = "", landmark: str | None = None) -> dict[str, Any]:
    """`about` is a caption for the first screen, and `landmark` the event that it speaks of."""
    narrator, cast, book = Narrator(trace), Cast(trace), Phrasebook()
    series = Series(trace, cast, narrator.ends["moment"], narrator.ends["scale"])
    changes, before = [], State.initial(trace.graph)
    phases: list[dict[str, Any]] = []
    y_width = [2] * len(before.y)
    for step, (event, after) in enumerate(trace.replay(), 1):
        changes.append(change_of(event, before, after))
        narrator.follow(step, event, before, after)
        cast.follow(step, event, after)
        series.follow(step, after)
        if after.y is not before.y and len(y_width) <= 400:
            y_width = [max(width, len(str(y))) for width, y in zip(y_width, after.y, strict=True)]
        if step == narrator.ends["phase"][len(phases)]:
            phases.append(_phase(after))
        before = after
    opening = bookends.opening(trace)
    stories = [*narrator.event_stories, *narrator.summaries, *opening]
    parts = _parts(trace, narrator.ends["scale"])
    return {
        "name": trace.instance.name,
        "about": " ".join([about, *trace.instance.notes]).strip(),
        "landmark": next(iter(landmarks.find(trace, landmark)), None) if landmark else None,
        "graph": _graph(trace) | {"yWidth": y_width if len(y_width) <= 400 else [4] * len(y_width)},
        "blossoms": cast.members,
        "changes": changes,
        "stories": [_story(book, story) for story in stories],
        "opening": list(range(len(stories) - len(opening), len(stories))),
        "levels": {
            level: {"ends": ends, "stories": narrator.told[level]}
            for level, ends in narrator.ends.items()
        },
        "parts": [{"name": _part_name(trace, end), "short": short} for short, _, end in parts],
        "phases": phases,
        "proof": [[book.encode(label), value] for label, value in bookends.proof(trace)],
        "charts": build_charts(series, parts),
        "templates": book.templates,
        "phrases": {name: to_html(phrase) for name, phrase in PHRASES.items()},
        "shell": shell(),
    }


def to_json(presentation: dict[str, Any]) -> str:
    return msgspec.json.encode(presentation).decode()


def _graph(trace: Trace) -> dict[str, Any]:
    instance, graph = trace.instance, trace.graph
    pairs = [(u, v) for u, v, _ in instance.edges]
    return {
        "labels": [str(label) for label in instance.labels],
        "f": [str(degree) for degree in graph.f],
        "ends": graph.ends,
        "weights": [str(edge.weight) for edge in instance.edges],
        "mu": [str(mu) for mu in graph.mu],
        "unit": str(graph.unit),
        "scales": graph.scales,
        **lay_out(graph.n, pairs, instance.positions)._asdict(),
    }


def _story(book: Phrasebook, story: Story) -> dict[str, Any]:
    return {
        "kind": story.kind,
        "line": story.line,
        "title": book.encode(story.title),
        "text": [book.encode(sentence) for sentence in story.text],
        "marks": story.marks,
    }


def _parts(trace: Trace, ends: Sequence[int]) -> list[tuple[str, int, int]]:
    short = {"last": "last", "result": ""}
    names = [str(part_of(trace.events[end - 1])) for end in ends]
    return [
        (short.get(name, name), start, end)
        for name, start, end in zip(names, [0, *ends], ends, strict=False)
    ]


def _part_name(trace: Trace, end: int) -> str:
    part = part_of(trace.events[end - 1])
    return {"last": "Last phase", "result": "Result"}.get(
        str(part), f"Scale {part} of {trace.graph.scales}"
    )


def _phase(state: State) -> dict[str, Any]:
    return {
        "id": state.phase,
        "name": PHASE_NAMES[state.phase],
        "line": PHASE_LINES[state.phase],
        "scale": state.scale,
        "approximate": bool(state.form.tolerance),
    }
