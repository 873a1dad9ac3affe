"""Gather what the player needs for one run, in one replay. `viz/schema.py` describes it."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby, pairwise
from typing import Any, Literal

from ffactor.engine import (
    Experiment,
    Options,
    Phase,
    Recording,
    State,
    Trace,
    events,
    limits,
    prepare,
    survey,
    terms,
)

from ..charts.figures import build_charts
from ..charts.series import Series
from ..html.shell import shell
from ..inputs.lessons import Lesson
from ..layout import lay_out, lay_out_plane
from ..methods import guide_for
from ..schema import Change, Filling, LessonPage, MethodView, Part, PhaseView, Presentation, Story
from ..story import landmarks
from ..story.catalogue import BlossomCatalogue
from ..story.experiment import OMITTED
from ..story.guide import Guide
from ..story.narrator import Narrator
from ..story.phrases import PHRASES
from ..story.predictions import QuestionPicker
from ..story.report import reading_notes
from ..story.text import Phrasebook, to_html
from .analysis import analysis
from .constant import constant_of
from .discs import plane_view
from .graph import DualWidths, graph_view
from .lesson import course_entries, encode_pages
from .packing.budget import most_events
from .packing.changes import change_of
from .packing.forms import Forms
from .packing.pool import Pool
from .proof import proof_view
from .sharing import shareable
from .storyboard import storyboard
from .teaching import encode_question, encode_story


def present(
    run: Recording, about: str = "", landmark: str | None = None, lesson: Lesson | None = None
) -> Presentation:
    """`about` is a caption for the first screen, and `landmark` the event that it speaks of.

    `run` is a lesson's first. The page carries the others too, so that it needs no server.
    """
    if not lesson:
        return _present(run, Phrasebook(), about, landmark, None)
    shown: list[Presentation] = []
    pages: dict[int, LessonPage] = {}
    for name, (instance, options) in lesson.runs.items():
        if shown:
            chosen = Options.choose(len(instance.f), **options)
            most = most_events(prepare(instance, chosen.method)[1]) // len(lesson.runs)
            run = survey.record_at_most(most, instance, chosen)
            about, landmark = "", None
        book = Phrasebook()
        shown.append(_present(run, book, about, landmark, lesson))
        pages |= encode_pages(book, lesson, name, run, shown[-1]["proof"])
    for k, page in enumerate(shown):
        if any(page["shell"] == earlier["shell"] for earlier in shown[:k]):
            page["shell"] = ""
    first, *others = shown
    first["lesson"] = {
        "id": lesson.id,
        "title": lesson.title,
        "guided": lesson.version > 1,
        "pages": [pages[index] for index in sorted(pages)],
        "runs": [None, *others],
    }
    return first


@contextmanager
def _no_collecting() -> Iterator[None]:
    """A page is millions of lasting objects, which the collector would walk again and again."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


@_no_collecting()
def _present(
    run: Recording, book: Phrasebook, about: str, landmark: str | None, lesson: Lesson | None
) -> Presentation:
    # First, so that its tables are gone before the replay fills the memory.
    layout, plane = lay_out(run), lay_out_plane(run.instance)
    guide, catalogue = guide_for(run), BlossomCatalogue(run)
    narrator, widths = Narrator(run, guide), DualWidths(run, guide.view)
    ends, parts = narrator.ends, _parts(run, guide)
    series = Series(run, catalogue, ends["moment"], ends["scale"])
    picker = QuestionPicker(run, ends["moment"])
    changes, stories = Pool[Change | Filling](), Pool[Story | Literal[0]]()
    forms, stops = Forms(run, guide, book), {step for its in ends.values() for step in its}
    phases, before = list[PhaseView](), State.initial(run.graph)
    closing = {*ends["scale"]} if run.graph.scales > 1 else ()
    scale_ends: dict[int, State] = {}  # with that of the last phase
    quick: list[Any] = []  # the events since `before`, all of which fit forms
    for step, (previous, event) in enumerate(pairwise([None, *run.events]), 1):
        assert event is not None
        fits = forms.fits(event, previous) and step not in picker.steps and step < len(run)
        if fits:
            quick.append(event)
            if step not in stops:
                continue
        if quick:
            changes.items += forms.fill(quick, before)
            stories.items += [0] * len(quick)
            before, quick = events.apply_together(before, quick), []
        if fits:
            narrator.reach(step, after := before)
        else:
            after = event.apply(before)
            changes.add(change_of(run, event, before, after))
            narrator.follow(step, event, before, after)
            stories.add(encode_story(book, narrator.event_stories.pop()))
            catalogue.follow(step, event, after)
            picker.follow(step, before, after)
            widths.follow(before, after)
        series.follow(step, after)
        if step == ends["phase"][len(phases)]:
            phases.append(_phase(guide, after))
        if step in closing and after.phase != Phase.RESULT:
            scale_ends[step] = after
        before = after
    opening = guide.opening(run)
    for index, story in enumerate((*narrator.summaries, *opening), len(run)):
        if len(story.marks.get("walks", ())) > 1:  # each event has its own already
            marks = story.marks | {"walksOf": narrator.spans[index]}
            del marks["walks"]
            story = story._replace(marks=marks)
        stories.add(encode_story(book, story))
    return {
        "kind": "run",
        **shareable(run, lesson, layout.points),
        "shell": shell(guide),
        "about": " ".join([about, *reading_notes(run.instance)]).strip(),
        "landmark": next(iter(landmarks.find(run, landmark)), None) if landmark else None,
        "omitted": OMITTED[run.omitted] if isinstance(run, Experiment) else None,
        "method": _method(guide.view, "detail" in ends, bool(scale_ends)),
        "constant": None if lesson else constant_of(run),
        "graph": graph_view(run, layout, widths),
        "proof": proof_view(run, before, catalogue, book) if isinstance(run, Trace) else None,
        "blossoms": catalogue.entries,
        "changes": changes.items,
        "stories": stories.items,
        "forms": forms.entries,
        "opening": list(range(len(stories.items) - len(opening), len(stories.items))),
        "levels": {level: {"ends": ends[level], "stories": narrator.told[level]} for level in ends},
        "parts": parts,
        "phases": phases,
        "charts": build_charts(series, parts, guide),
        "storyboard": storyboard(run, scale_ends),
        "plane": plane and plane_view(run, plane, scale_ends),
        "mostFrames": limits.FRAMES,
        "questions": [encode_question(book, question) for question in picker.questions()],
        "lesson": None,
        "course": course_entries(),
        "analysis": analysis(run, ends["scale"]),
        "templates": book.templates,
        "phrases": {name: to_html(text) for name, text in {**PHRASES, **guide.phrases}.items()},
    }


def _method(view: MethodView, gadget: bool, scales: bool) -> MethodView:
    """With what this run adds to its method's levels, or lacks."""
    return view | {
        "levels": (*view["levels"][:-1], "detail", "event") if gadget else view["levels"],
        "without": view["without"] if scales else (*view["without"], "storyboard"),
    }


def _parts(run: Recording, guide: Guide) -> list[Part]:
    parts: list[Part] = []
    end = 0
    for (name, short), its_events in groupby(run.events, lambda event: guide.part(run, event)):
        end += sum(1 for _ in its_events)
        parts.append({"name": name, "short": short, "end": end})
    return parts


def _phase(guide: Guide, state: State) -> PhaseView:
    stale = state.phase in (Phase.SCALING, Phase.DISSOLUTION)
    return {
        "id": state.phase,
        "name": guide.phases[state.phase].name,
        "line": guide.phases[state.phase].line,
        "scale": state.scale,
        # Before a scale's searches, eligibility is already judged by their rule.
        "approximate": bool(state.form.tolerance) or stale,
        "stale": stale,
        "floor": terms.SMALL_BLOSSOM_FLOOR if state.phase == Phase.SMALL_BLOSSOMS else None,
    }
