"""Questions and lessons as the player gets them."""

import zlib

from ffactor.engine import InputError, Instance, Objective, Recording, Trace, events
from ffactor.engine.errors import quote
from ffactor.engine.exact import tidy

from ..lessons import Lesson, Step
from ..methods import guide_for
from ..schema import LessonPage, LessonView, QuestionView
from ..schema import Story as StoryView
from ..story import landmarks
from ..story.glossary import GLOSSARY
from ..story.questions import ASKERS, Question
from ..story.scene import Story, blossom, deficiency, edge, vertex
from ..story.text import SLOT, TERM, Phrasebook, Sentence, Value, encode_name

_OPENINGS = {"problem": "problem", "blowup graph": "blowup"}  # each with its story's kind


def encode_story(book: Phrasebook, story: Story) -> StoryView:
    return {
        "kind": story.kind,
        "line": story.line,
        "title": book.encode(story.title),
        "text": [*map(book.encode, story.text)],
        "marks": story.marks,
    }


def encode_question(book: Phrasebook, question: Question) -> QuestionView:
    answer, reasons = question.answer, question.reasons
    return {
        "kind": question.kind,
        "step": question.step,
        "prompt": encode_story(book, question.prompt),
        "answer": answer if isinstance(answer, str) else [*map(encode_name, answer)],
        "why": [book.encode(sentence) for sentence in question.why],
        "choices": question.choices,
        "reasons": {encode_name(k): book.encode(w) for k, w in reasons.items()}
        if reasons
        else None,
    }


def encode_lesson(book: Phrasebook, lesson: Lesson, run: Recording) -> LessonView:
    pages, place = [], (0, 0)
    for number, step in enumerate(lesson.steps, 1):
        try:
            place = _place(run, step.at, place)
            pages.append(_page(book, run, step, *place))
        except InputError as error:
            raise InputError(f"step {number} of the lesson: {error}") from None
    return {"id": lesson_id(lesson), "title": lesson.title, "pages": pages}


def lesson_id(lesson: Lesson) -> str:
    """What a student's progress is stored under. An edited lesson starts afresh."""
    return f"{zlib.crc32(lesson.source.encode()):08x}"


def _place(run: Recording, phrase: str, last: tuple[int, int]) -> tuple[int, int]:
    """The step, and which opening step if it is 0."""
    name = phrase.strip().lower().removeprefix("the ")
    if name in _OPENINGS:
        kinds = [story.kind for story in guide_for(run).opening(run)]
        if _OPENINGS[name] not in kinds:
            raise InputError(f"this run has no {name}")
        return 0, kinds.index(_OPENINGS[name])
    return (landmarks.locate(run, phrase, last[0]), 0) if name else last


def _page(book: Phrasebook, run: Recording, step: Step, at: int, first: int) -> LessonPage:
    chosen = greedy(run.instance) if step.show == "greedy" else []
    values = _values(run, at, chosen)
    page: LessonPage = {
        "title": book.encode(_checked(step.title, values)),
        "text": [book.encode(_checked(text, values)) for text in step.text.strip().split("\n\n")],
        "step": at,
        "opening": first,
        "view": step.view,
        "numbers": step.numbers,
        "chart": step.chart,
        "attempt": chosen if step.show else None,
    }
    if step.ask:
        states = run.state_at(max(0, at - 1)), run.state_at(at)
        if not at or not (question := ASKERS[step.ask](run, at, *states)):
            raise InputError(f"the question {quote(step.ask)} does not fit {quote(step.at)}")
        page["question"] = encode_question(book, question)
    elif step.question:
        if step.answer not in step.choices or not step.why:
            raise InputError("a question needs `choices`, an `answer` among them, and `why`")
        prompt = Story("question", None, _checked(step.question, values), [], {})
        own = Question(
            "own", at + 1, prompt, step.answer, [_checked(step.why, values)], step.choices
        )
        page["question"] = encode_question(book, own)
        page["question"]["inPlace"] = True
    return page


def _values(run: Recording, at: int, chosen: list[int]) -> dict[str, Value]:
    """What a lesson's text may quote, all of it from the run."""
    state, event = run.state_at(at), run.events[at - 1] if at else None
    values: dict[str, Value] = {
        "scales": run.graph.scales,
        "unit": run.graph.unit,
        "searches": run.options.searches,
        "large_from": run.options.large_from,
        "deficiency": deficiency(state),
        "greedy": tidy(sum(run.instance.edges[i].weight for i in chosen)),
    }
    if isinstance(run, Trace) and run.solution.weight is not None:
        values["optimum"] = run.solution.weight
    if isinstance(event, events.BlossomFormation | events.Dissolution):
        values["blossom"] = blossom(event.blossom)
    if isinstance(event, events.BlossomFormation):
        values["base"] = vertex(event.base)
    if (e := getattr(event, "edge", None)) is not None:
        values["edge"] = edge(e)
    return values


def _checked(text: str, values: dict[str, Value]) -> Sentence:
    """A teacher's markup may use the glossary's terms and the run's values, and no others."""
    for term in TERM.finditer(text):
        if (term[2] or term[1]).lower() not in GLOSSARY:
            raise InputError(f"{quote(term[0])} is not in the glossary; brackets mark its terms")
    for slot in SLOT.findall(text):
        if slot not in values:
            raise InputError(f"{{{slot}}} is not known here; these are: {', '.join(values)}")
    return Sentence(" ".join(text.split()), values)


def greedy(instance: Instance) -> list[int]:
    """The best edges first, each taken if it still helps."""
    left, chosen = list(instance.f), []
    helps = any if instance.objective is Objective.MIN_COVER else all
    ranked = sorted(
        enumerate(instance.edges),
        key=lambda pair: pair[1].weight,
        reverse=not instance.objective.minimises,
    )
    for i, (u, v, _) in ranked:
        if helps(left[w] > 0 for w in (u, v)):
            left[u] -= 1
            left[v] -= 1
            chosen.append(i)
    return chosen
