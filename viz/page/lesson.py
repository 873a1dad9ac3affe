"""A lesson's pages as the player gets them."""

import re
from collections.abc import Mapping
from fractions import Fraction

from ffactor.engine import InputError, Method, Recording, events
from ffactor.engine.model.errors import quote

from ..course.board import of_state
from ..course.facts import Facts
from ..course.formulas import evaluate, listed
from ..course.pictures import Picture, draw, names_of
from ..inputs.lessons import Lesson, Step, course
from ..methods import guide_for
from ..practice.game import Game
from ..schema import CourseEntry, LessonPage, ProofView, Task
from ..story import landmarks, predictions, questions
from ..story.glossary import GLOSSARY
from ..story.questions import Question
from ..story.scene import Story
from ..story.text import (
    SLOT,
    TERM,
    Name,
    Phrasebook,
    Sentence,
    Value,
    decimals,
    encode_name,
    signed,
    to_plain,
)
from .teaching import encode_question

_OPENINGS = {"problem": "problem", "blowup graph": "blowup"}  # each with its story's kind
_FORMULA = re.compile(r"\{([^{}]+)\}")
ASKERS = questions.ASKERS | {
    "next": predictions.what_next,
    "delta": predictions.delta,
    "members": predictions.members,
    "I(B)": predictions.boundary,
}


def course_entries() -> list[CourseEntry]:
    return [
        {
            "slug": slug,
            "id": lesson.id,
            "title": lesson.title,
            "summary": lesson.summary,
            "listed": not folder,
        }
        for folder in ("", "earlier")
        for slug, lesson in course(folder).items()
    ]


def encode_pages(
    book: Phrasebook, lesson: Lesson, name: str, run: Recording, proof: ProofView | None
) -> dict[int, LessonPage]:
    """Those on one of the lesson's runs, by their place in the lesson."""
    pages, place = {}, (0, 0)
    for index, step in enumerate(lesson.steps):
        if step.run == name:
            try:
                place = _place(run, step.at, place)
                pages[index] = _Page(book, lesson, step, run, place, proof).encode()
            except InputError as error:
                raise InputError(f"step {index + 1} of the lesson: {error}") from None
    return pages


def _place(run: Recording, phrase: str, last: tuple[int, int]) -> tuple[int, int]:
    """The step, and which opening step if it is 0."""
    name = phrase.strip().lower().removeprefix("the ")
    if name in _OPENINGS:
        kinds = [story.kind for story in guide_for(run).opening(run)]
        if _OPENINGS[name] not in kinds:
            raise InputError(f"this run has no {name}")
        return 0, kinds.index(_OPENINGS[name])
    return (landmarks.locate(run, phrase, last[0]), 0) if name else last


class _Page:
    def __init__(
        self,
        book: Phrasebook,
        lesson: Lesson,
        step: Step,
        run: Recording,
        place: tuple[int, int],
        proof: ProofView | None,
    ) -> None:
        self.book, self.lesson, self.step, self.run = book, lesson, step, run
        self.landmark, self.opening = place
        if step.before and self.landmark < 2:
            raise InputError("`before` needs an event with another before it")
        # Version 1 words a page by the state after its event, even while it asks about that.
        self.early = step.before or bool(step.ask and lesson.version > 1 and self.landmark)
        at = self.landmark - self.early
        facts = Facts(run, at, self.landmark, of_state(run, run.state_at(at)))
        self.picture: Picture = draw(step, facts, proof)
        self.facts = self.picture.facts

    def encode(self) -> LessonPage:
        step, book = self.step, self.book
        for claim in step.claims:
            if evaluate(claim, self.facts) is not True:
                raise InputError(f"its claim {quote(claim)} is false")
        question = self._question()
        if sum(x is not None for x in (question, step.play, self.picture.attempt)) > 1 and (
            self.lesson.version > 1
        ):
            raise InputError("a step may have a question, a play or an attempt, but only one")
        text = [*map(self._sentence, step.text.strip().split("\n\n"))]
        explore, marks = step.explore or self.lesson.version == 1, self.picture.marks
        if not explore:
            marks = marks | {"named": _named([*text, self._sentence(step.question)])}
        page: LessonPage = {
            "title": book.encode(self._sentence(step.title)),
            "text": [*map(book.encode, text)],
            "run": list(self.lesson.runs).index(step.run),
            "step": 0 if self.picture.sketch else self.landmark - step.before,
            "opening": 0 if self.picture.sketch else self.opening,
            "view": step.view,
            "numbers": step.numbers,
            "units": step.units,
            "marks": marks,
            "still": step.before,
            "chart": step.chart,
            "explore": explore,
            "laboratory": step.laboratory,
            "attempt": self.picture.attempt,
            "task": self._task(),
            "check": step.check,
        }
        if question:
            page["question"] = encode_question(book, question)
            if not step.ask:
                page["question"]["inPlace"] = True
                page["question"]["objections"] = {
                    self._plain(given): book.encode(self._sentence(why))
                    for given, why in step.wrong.items()
                }
        return page

    def _question(self) -> Question | None:
        step, run, at = self.step, self.run, self.landmark
        if step.ask:
            if step.ask not in ASKERS:
                raise InputError(f"`ask` is one of {', '.join(ASKERS)}, not {quote(step.ask)}")
            states = run.state_at(max(0, at - 1)), run.state_at(at)
            if step.before or not at or not (asked := ASKERS[step.ask](run, at, *states)):
                raise InputError(f"the question {quote(step.ask)} does not fit {quote(step.at)}")
            return asked
        if not step.question:
            return None
        if not (step.answer and step.why):
            raise InputError("a question needs an `answer` and `why`")
        prompt = Story("question", None, self._sentence(step.question), [], {})
        asked = Question("own", self.facts.step + 1, prompt, "", [self._sentence(step.why)])
        if step.pick:
            return self._picking(asked)
        choices, answer = [*map(self._plain, step.choices)], self._plain(step.answer)
        objected = {*map(self._plain, step.wrong)}
        if choices and (answer not in choices or not objected <= {*choices}):
            raise InputError("a question needs its `answer`, and each `wrong`, among its `choices`")
        if not choices and not all(
            re.fullmatch(r"−?\d+(\.\d*[1-9])?", x) for x in {answer, *objected}
        ):
            raise InputError("a question needs `choices` or `pick`, or else numbers for answers")
        if answer in objected:
            raise InputError(f"the answer {quote(answer)} is also listed as wrong")
        return asked._replace(answer=answer, choices=choices)

    def _picking(self, asked: Question) -> Question:
        """The one `why` explains the whole answer, so each thing that may be picked has no more."""
        offered, answer = (self._names(text) for text in (self.step.pick, self.step.answer))
        if not offered or not {*answer} <= {*offered}:
            raise InputError("a question needs its `answer` among the things in `pick`")
        reasons = dict.fromkeys(offered, asked.why[0])
        return asked._replace(answer=answer, reasons=reasons)

    def _names(self, formula: str) -> list[Name]:
        found, unsplit = names_of(formula, self.facts), self.run.graph.pieces == 1
        return [Name("e", one.number) if unsplit and one.kind == "E" else one for one in found]

    def _task(self) -> Task | None:
        """The student takes over from our own run, at the state on show."""
        step = self.step
        if not step.play:
            return None
        if self.run.options.method != Method.PLAIN:
            raise InputError('`play` needs a run with method = "plain"')
        if not self.facts.step or isinstance(self.run.events[self.facts.step - 1], events.Result):
            raise InputError("`play` needs a state of the search, such as the initialization")
        game = Game(self.run.instance)
        while len(game.referee.recording()) < self.facts.step:
            game.attempt(game.referee.moves()[0])
        if game.referee.over:
            raise InputError("`play` starts where no move is left")
        return {
            "record": game.record,
            "given": len(game.routine),
            "until": step.play,
            "moves": step.moves,
        }

    def _sentence(self, text: str) -> Sentence:
        """A teacher's markup may use the glossary's terms and the run's values, and no others."""
        values: dict[str, Value] = {}

        def slot(found: re.Match[str]) -> str:
            name = f"v{len(values)}"
            values[name] = _quoted(found[1], evaluate(found[1], self.facts))
            return f"{{{name}}}"

        # In version 1, braces around anything but one word are just braces.
        text = (SLOT if self.lesson.version == 1 else _FORMULA).sub(slot, " ".join(text.split()))
        for term in TERM.finditer(text):
            if (term[2] or term[1]).lower() not in GLOSSARY:
                raise InputError(
                    f"{quote(term[0])} is not in the glossary; brackets mark its terms"
                )
        return Sentence(text, values)

    def _plain(self, text: str) -> str:
        """For a button, or to compare with what is typed."""
        if self.lesson.version == 1:
            return text
        labels: Mapping[int, str] = dict(enumerate(map(str, self.run.instance.labels)))

        def spell(name: Name) -> str:
            if name.kind != "v" or name.number not in labels:
                raise InputError(f"{quote(text)} may quote only numbers and your own vertices")
            return labels[name.number]

        return re.sub(r"(?<![\w)])-(?=\d)", "−", to_plain(self._sentence(text), spell))


def _named(sentences: list[Sentence]) -> list[str]:
    values = (one for s in sentences for value in s.values.values() for one in listed(value))
    return [encode_name(value) for value in values if isinstance(value, Name)]


def _quoted(formula: str, value: object) -> Value:
    def one(item: object) -> Name | str:
        if isinstance(item, Name | str):
            return item
        if isinstance(item, bool) or not isinstance(item, int | Fraction):
            raise InputError(f"{quote(formula)} is neither a number nor a name")
        if 10 ** decimals(item.denominator) % item.denominator:
            raise InputError(f"{quote(formula)} has no end as a decimal")
        return signed(item)

    return ([*map(one, value)] or "none") if isinstance(value, list) else one(value)
