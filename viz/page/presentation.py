"""Everything that the player needs for one run, as plain data."""

from collections.abc import Sequence
from typing import Any

import msgspec

from ffactor.engine import Phase, State, Trace
from ffactor.engine.options import Options

from .. import link
from ..layout import Layout, lay_out
from ..story import ending, landmarks
from ..story.levels import part_of
from ..story.narrator import Narrator
from ..story.opening import opening
from ..story.phrases import PHRASES
from ..story.scene import Story
from ..story.summaries import PHASE_LINES, PHASE_NAMES
from ..story.text import Phrasebook, to_html
from .cast import Cast
from .changes import change_of
from .charts import build_charts
from .downloads import downloads
from .draft import draft_of
from .series import Series
from .shell import shell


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
    first = opening(trace)
    stories = [*narrator.event_stories, *narrator.summaries, *first]
    layout = lay_out(trace)
    parts = _parts(trace, narrator.ends["scale"])
    return {
        "name": trace.instance.name,
        "about": " ".join([about, *trace.instance.notes]).strip(),
        "landmark": next(iter(landmarks.find(trace, landmark)), None) if landmark else None,
        "link": link.pack(trace.instance, trace.options),
        "downloads": downloads(trace.instance, trace.solution),
        "draft": draft_of(trace.instance, layout.points) | _settings(trace),
        "graph": _graph(trace, layout)
        | {"yWidth": y_width if len(y_width) <= 400 else [4] * len(y_width)},
        "blossoms": cast.members,
        "changes": changes,
        "stories": [_story(book, story) for story in stories],
        "opening": list(range(len(stories) - len(first), len(stories))),
        "levels": {
            level: {"ends": ends, "stories": narrator.told[level]}
            for level, ends in narrator.ends.items()
        },
        "parts": [{"name": _part_name(trace, end), "short": short} for short, _, end in parts],
        "phases": phases,
        "proof": [[book.encode(label), value] for label, value in ending.proof(trace)],
        "charts": build_charts(series, parts),
        "templates": book.templates,
        "phrases": {name: to_html(phrase) for name, phrase in PHRASES.items()},
        "shell": shell(),
    }


def to_json(presentation: dict[str, Any]) -> str:
    return msgspec.json.encode(presentation).decode()


def _settings(trace: Trace) -> dict[str, str]:
    """The threshold is left blank where it is the default, so that it follows the graph's size."""
    options, usual = trace.options, Options.choose(len(trace.instance.f))
    threshold = "" if options.large_from == usual.large_from else str(options.large_from)
    return {"c": str(options.c), "large_from": threshold}


def _graph(trace: Trace, layout: Layout) -> dict[str, Any]:
    instance, graph = trace.instance, trace.graph
    added = len(trace.reduction.edges) - len(instance.edges)
    hub = "hub"
    while hub in instance.index:
        hub += "′"
    return {
        "labels": [*map(str, instance.labels), hub][: graph.n],
        "askedF": [str(degree) for degree in instance.f],
        "ownEdges": len(instance.edges),
        "f": [str(degree) for degree in graph.f],
        "ends": graph.ends,
        "weights": [str(edge.weight) for edge in instance.edges] + ["0"] * added,
        "mu": [str(mu) for mu in graph.mu],
        "unit": str(graph.unit),
        "scales": graph.scales,
        **layout._asdict(),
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
        # Before a scale's searches, slack is already measured by their rule.
        "approximate": bool(state.form.tolerance)
        or state.phase in (Phase.SCALING, Phase.DISSOLUTION),
    }
