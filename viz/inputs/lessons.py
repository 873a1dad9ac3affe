"""Lessons: TOML files that guide a student through real runs. docs/lessons.md has the format."""

import re
import tomllib
import zlib
from dataclasses import replace
from functools import cache
from typing import Annotated, Any, Literal, NamedTuple

import msgspec

from ffactor.engine import InputError, Instance, limits, read
from ffactor.engine.model.errors import quote
from ffactor.engine.readers import as_instance

from ..files import ASSETS, VIEWS
from ..schema import View
from .examples import examples

VERSIONS = (1, 2)
_PAPER_ORDER = 3  # of events, for a run with c = "paper": no earlier one merges idle adjustments
_Move = Literal["grow", "shrink", "augment", "dissolve", "adjust"]


class Step(msgspec.Struct, forbid_unknown_fields=True):
    title: str
    text: str
    run: str = ""  # empty: that of the step before
    at: str = ""  # empty: where the step before was
    before: bool = False
    view: View | None = None
    numbers: Literal["auto", "y", "weight", "both", "slack", "none"] = "auto"
    units: Literal["held", "input"] | None = None
    chart: Literal["total", "held", "bound", "deficiency", "lifetimes", "storyboard"] | None = None
    explore: bool = False
    laboratory: Annotated[str, msgspec.Meta(pattern=r"^[a-z-]*\Z")] = ""
    # What is drawn.
    show: Literal["greedy", "attempt", "relaxation", "optimum", "proof"] | None = None
    taken: str = ""
    prices: dict[str, int | float] = {}
    top_ups: bool = False
    light: str = ""
    flip: str = ""
    claims: list[str] = []
    # What the student does.
    play: Literal[_Move, "end"] | None = None
    moves: list[_Move] = []
    ask: str | None = None
    question: str = ""
    choices: list[str] = []
    pick: str = ""
    answer: str = ""
    why: str = ""
    wrong: dict[str, str] = {}
    check: bool = False
    outcomes: list[int] | None = None  # None: those of the step before


class _Options(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True):
    c: float | Literal["paper"] | None = None
    large_from: int | None = None
    method: str | None = None
    f: int | dict[str, int] | None = None
    objective: str | None = None


class _Run(_Options, omit_defaults=True):
    name: str = ""
    example: str = ""
    graph: str = ""
    edges: list[tuple[str, str, int | float]] = []
    like: str = ""
    positions: dict[str, tuple[float, float]] = {}


class _File(msgspec.Struct, forbid_unknown_fields=True):
    format: str
    version: int
    title: str
    step: list[Step]
    summary: str = ""
    id: Annotated[str, msgspec.Meta(pattern=r"^[\w-]{0,40}\Z")] = ""
    example: str = ""
    graph: str = ""
    options: _Options = msgspec.field(default_factory=_Options)
    run: dict[str, dict[str, Any]] = {}


class Setting(NamedTuple):
    """A graph, and how to run it."""

    instance: Instance
    options: dict[str, Any]


class Lesson(NamedTuple):
    source: str
    title: str
    steps: list[Step]  # each names its run
    instance: Instance  # with `options`, the first step's run
    options: dict[str, Any]
    runs: dict[str, Setting]  # in the order of their first use
    version: int
    summary: str
    id: str  # what progress is stored under; unless the file gives one, an edit starts it afresh


def is_lesson(text: str) -> bool:
    return (
        re.search(r"""^[ \t]*format[ \t]*=[ \t]*["']ffactor-lesson["']""", text, re.M) is not None
    )


def parse_lesson(source: str) -> Lesson:
    file = _read(source)
    if not file.step:
        raise InputError("a lesson needs at least one [[step]]")
    known = _settings(file)
    for name, (instance, how) in known.items():
        # Its steps were counted in the order of events that was new with its version.
        order = _PAPER_ORDER if how.get("c") == "paper" else file.version
        known[name] = Setting(instance, how | {"order": order})
    steps: list[Step] = []
    runs: dict[str, Setting] = {}
    name, outcomes = next(iter(known)), list[int]()
    for number, step in enumerate(file.step, 1):
        name = step.run or name
        outcomes = outcomes if step.outcomes is None else step.outcomes
        if name not in known:
            raise InputError(f"step {number} of the lesson: there is no run {quote(name)}")
        if step.view not in (None, *VIEWS):
            fault = f"there is no view {quote(step.view)}; the views are {', '.join(VIEWS)}"
            raise InputError(f"step {number} of the lesson: {fault}")
        runs[name] = known[name]
        steps.append(msgspec.structs.replace(step, run=name, outcomes=outcomes))
    id = file.id or f"{zlib.crc32(source.encode()):08x}"
    first = runs[steps[0].run]
    return Lesson(source, file.title, steps, *first, runs, file.version, file.summary, id)


def _read(source: str) -> _File:
    if len(source) > limits.LESSON_CHARACTERS:
        raise InputError(f"a lesson may have {limits.LESSON_CHARACTERS:,} characters at most")
    try:
        data = tomllib.loads(source)
    except (ValueError, RecursionError) as error:
        raise InputError(f"the lesson is not valid TOML: {error}") from None
    if data.get("version") not in VERSIONS:
        raise InputError(
            f"this ffactor reads lessons of version 1 and 2, not {quote(data.get('version'))}"
        )
    try:
        return msgspec.convert(data, _File)
    except msgspec.ValidationError as error:
        place = re.sub(
            r"`\$\.step\[(\d+)\]\.?(\w*)\S*`",
            lambda m: f"step {int(m[1]) + 1} {m[2]}",
            str(error),
        )
        raise InputError(f"the lesson cannot be read: {place.strip()}") from None


def _settings(file: _File) -> dict[str, Setting]:
    """A graph at the top of the file is the run with no name."""
    if len(file.run) > limits.LESSON_RUNS:
        raise InputError(f"a lesson may have {limits.LESSON_RUNS} runs at most")
    known: dict[str, Setting] = {}
    options = msgspec.to_builtins(file.options)
    if file.example or file.graph or not file.run:
        own = _Run(**options, example=file.example, graph=file.graph)
        known[""] = _setting(own, file.title, known)
    for name, table in file.run.items():
        try:
            run = msgspec.convert(table if "like" in table else options | table, _Run)
            known[name] = _setting(run, file.title, known)
            if len(known[name].instance.edges) > limits.PLAY_EDGES:
                raise InputError(f"it may have {limits.PLAY_EDGES} edges at most")
        except (msgspec.ValidationError, InputError) as error:
            raise InputError(f"the run {quote(name)} of the lesson: {error}") from None
    return known


def _setting(run: _Run, title: str, earlier: dict[str, Setting]) -> Setting:
    if sum(map(bool, (run.example, run.graph, run.edges, run.like))) != 1:
        raise InputError("a lesson's run needs one of `example`, `graph`, `edges` and `like`")
    options: dict[str, Any] = {}
    if run.graph:
        instance = read(run.graph, "graph", run.f, run.objective)
        instance = replace(instance, name=title, notes=(), read_as="a lesson")
    elif run.edges:
        ones = dict.fromkeys((v for edge in run.edges for v in edge[:2]), 1)
        listed = {"name": title, "f": ones, "edges": run.edges}
        instance = as_instance(listed, run.f, run.objective, None)
    elif run.like:
        if run.like not in earlier:
            raise InputError(f"no run {quote(run.like)} stands before it")
        instance, options = earlier[run.like]
        instance = as_instance(instance, run.f, run.objective, None)
    elif run.example in examples():
        data = examples()[run.example].data
        instance, options = as_instance(data, run.f, run.objective, None), data.get("options", {})
    else:
        raise InputError(
            f"the example must be one of {', '.join(examples())}, not {quote(run.example)}"
        )
    if run.positions:
        instance = as_instance(instance.to_json() | {"positions": run.positions}, None, None, None)
    chosen = {"c": run.c, "large_from": run.large_from, "method": run.method}
    given = {key: value for key, value in chosen.items() if value is not None}
    return Setting(replace(instance, name=run.name or instance.name), options | given)


@cache
def course(folder: str = "") -> dict[str, Lesson]:
    """The bundled lessons by slug, in order.

    The folder "earlier" has those that no menu lists, but that stored addresses and progress name.
    """
    paths = sorted((ASSETS / "lessons" / folder).glob("*.toml"))
    return {path.stem.split("-", 1)[1]: parse_lesson(path.read_text("utf-8")) for path in paths}


def bundled() -> dict[str, Lesson]:
    return course() | course("earlier")
