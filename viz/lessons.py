"""Lessons: TOML files that guide a student through real runs. docs/teaching.md has the format."""

import re
import tomllib
from dataclasses import replace
from functools import cache
from typing import Any, Literal, NamedTuple

import msgspec

from ffactor.engine import InputError, Instance, limits, read
from ffactor.engine.errors import quote
from ffactor.engine.readers import as_instance

from .examples import examples
from .files import ASSETS

VERSION = 1


class Step(msgspec.Struct, forbid_unknown_fields=True):
    title: str
    text: str
    at: str = ""  # empty: where the step before was
    view: Literal["original", "blowup", "contracted"] | None = None
    numbers: Literal["auto", "y", "weight", "both", "slack", "none"] = "auto"
    chart: Literal["total", "held", "bound", "deficiency", "lifetimes"] | None = None
    show: Literal["greedy", "attempt"] | None = None
    ask: Literal["outer", "slack", "dissolve", "augment or blossom"] | None = None
    question: str = ""
    choices: list[str] = []
    answer: str = ""
    why: str = ""


class _Options(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True):
    c: float | None = None
    large_from: int | None = None
    method: str | None = None
    f: int | None = None
    objective: str | None = None


class _File(msgspec.Struct, forbid_unknown_fields=True):
    format: str
    version: int
    title: str
    step: list[Step]
    example: str = ""
    graph: str = ""
    options: _Options = msgspec.field(default_factory=_Options)


class Lesson(NamedTuple):
    source: str
    title: str
    steps: list[Step]
    instance: Instance
    options: dict[str, Any]


def is_lesson(text: str) -> bool:
    return (
        re.search(r"""^[ \t]*format[ \t]*=[ \t]*["']ffactor-lesson["']""", text, re.M) is not None
    )


def parse_lesson(source: str) -> Lesson:
    if len(source) > limits.LESSON_CHARACTERS:
        raise InputError(f"a lesson may have {limits.LESSON_CHARACTERS:,} characters at most")
    try:
        data = tomllib.loads(source)
    except (ValueError, RecursionError) as error:
        raise InputError(f"the lesson is not valid TOML: {error}") from None
    if data.get("version") != VERSION:
        raise InputError(
            f"this ffactor reads lessons of version {VERSION}, not {quote(data.get('version'))}"
        )
    try:
        file = msgspec.convert(data, _File)
    except msgspec.ValidationError as error:
        place = re.sub(
            r"`\$\.step\[(\d+)\]\.?(\w*)`", lambda m: f"step {int(m[1]) + 1} {m[2]}", str(error)
        )
        raise InputError(f"the lesson cannot be read: {place.strip()}") from None
    if not file.step or bool(file.example) == bool(file.graph):
        raise InputError("a lesson needs at least one [[step]], and either `example` or `graph`")
    options = msgspec.to_builtins(file.options)
    f, objective = options.pop("f", None), options.pop("objective", None)
    if file.graph:
        instance = read(file.graph, "graph", f, objective)
        return Lesson(
            source, file.title, file.step, replace(instance, name=file.title, notes=()), options
        )
    if file.example not in examples():
        raise InputError(
            f"the example must be one of {', '.join(examples())}, not {quote(file.example)}"
        )
    data = examples()[file.example].data
    instance = as_instance(data, f, objective, None)
    return Lesson(source, file.title, file.step, instance, data.get("options", {}) | options)


@cache
def course() -> dict[str, Lesson]:
    """The bundled lessons by slug, in order."""
    paths = sorted((ASSETS / "lessons").glob("*.toml"))
    return {path.stem.split("-", 1)[1]: parse_lesson(path.read_text("utf-8")) for path in paths}
