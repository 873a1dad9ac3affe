"""The app's two pages to read: its front door, and the one for teachers."""

from collections.abc import Sequence
from html import escape
from itertools import accumulate
from typing import NamedTuple

from ffactor.engine import Method, Objective, record

from ..course.outcomes import LECTURES, OUTCOMES, Stretch, pages_for, spans
from ..html.shell import template
from ..inputs.examples import DEFAULT, examples
from ..inputs.lessons import course
from ..page.lesson import course_entries
from ..page.presentation import present
from ..practice.homework import TOPICS
from ..schema import Presentation, Sheet
from ..story.text import to_html


class Entry(NamedTuple):
    """A page in a menu."""

    key: str
    name: str
    about: str


def front_door(own: Sequence[Entry] = (), whose: str = "") -> Sheet:
    data = examples()[DEFAULT].data
    picture = present(record(data, method=Method.PLAIN))
    lightest = record(data, objective=Objective.MIN_PERFECT, method=Method.PLAIN)
    parts = {"lesson": next(iter(course())), "lessons": str(len(course())), "whose": whose}
    parts["own"] = "".join(
        f'<a class="button" href="?{key}" title="{about}"><span>{escape(name)}</span></a>'
        for key, name, about in own
    )
    return _sheet("Welcome", "door", picture, **parts) | {
        "sample": sorted(lightest.state_at(len(lightest)).matched)
    }


def teachers_page() -> Sheet:
    outcomes = "".join(
        f"<tr><td><b>{number}</b> {to_html(outcome)}</td>"
        + "".join(f"<td>{_places(pages_for(number, check=c))}</td>" for c in (False, True))
        + "</tr>"
        for number, outcome in enumerate(OUTCOMES, 1)
    )
    lectures = "".join(_lecture(k, *pair) for k, pair in enumerate(LECTURES.items(), 1))
    topics = ", ".join(topic.title for topic in TOPICS.values())
    return _sheet(
        "For teachers", "teachers", None, outcomes=outcomes, lectures=lectures, topics=topics
    )


def _sheet(name: str, file: str, picture: Presentation | None, **parts: str) -> Sheet:
    top = template("app/sheet-top.html")
    shell = template(f"app/{file}.html", top=top, example=DEFAULT, **parts)
    return {
        "kind": "sheet",
        "name": name,
        "shell": shell,
        "picture": picture,
        "sample": [],
        "course": course_entries(),
    }


def _link(slug: str, page: int) -> str:
    number, title = list(course()).index(slug) + 1, escape(course()[slug].title)
    return f'<a href="?lesson={slug}#page={page}">{number}. {title}</a>'


def _places(pages: dict[str, list[int]]) -> str:
    return "".join(
        f"<div>{_link(slug, numbers[0])} "
        f'<span class="quiet">p{"p" * (len(numbers) > 1)}.&nbsp;{spans(numbers)}</span></div>'
        for slug, numbers in pages.items()
    )


def _lecture(number: int, title: str, stretches: Sequence[Stretch]) -> str:
    ends = accumulate(stretch.minutes for stretch in stretches)
    rows = "".join(
        f"<tr><td>{end - minutes}–{end}</td><td>{_link(slug, 1)}</td><td>{students}</td></tr>"
        for end, (minutes, slug, students) in zip(ends, stretches, strict=True)
    )
    headings = "".join(f'<th scope="col">{name}</th>' for name in ("Minutes", "Lesson", "Students"))
    return (
        f"<table><caption>Lecture {number}: {title}</caption>"
        f"<thead><tr>{headings}</tr></thead><tbody>{rows}</tbody></table>"
    )
