"""What to put on the page: a graph and how to run it, and perhaps a lesson about that run."""

from dataclasses import replace
from typing import Any, NamedTuple, Unpack

from ffactor.engine import (
    InputError,
    Instance,
    Options,
    Progress,
    Recording,
    Trace,
    read,
    record,
    what_if,
)
from ffactor.engine.model.instance import Degrees
from ffactor.engine.readers import How, as_instance
from ffactor.engine.readers.libraries import is_workbook
from ffactor.engine.readers.text import decode_noting, reading
from ffactor.engine.streaming import Stream

from .lessons import Lesson, is_lesson, parse_lesson


class RunSpec(NamedTuple):
    instance: Instance
    options: dict[str, Any]  # for `record`, or with "omit" for `what_if`
    saved: Recording | None = None  # the very run, if it came from a file
    lesson: Lesson | None = None

    def with_options(self, **changes: Any) -> "RunSpec":
        """Those that are None change nothing. Any other asks for a new run."""
        given = {key: value for key, value in changes.items() if value is not None}
        options = dict(self.options)
        if given.get("c", options.get("c")) != options.get("c"):
            options.pop("order", None)  # an earlier one would make a large C dear
        return self._anew(self.instance, options | given) if given else self

    def with_default_c(self, c: object) -> "RunSpec":
        """For a new run in the app. A lesson, a link and a trace keep the C that they had."""
        stored = self.lesson or "order" in self.options
        return self if stored else self._replace(options={"c": c} | self.options)

    def with_problem(self, f: Degrees | None, objective: str | None) -> "RunSpec":
        if f is None and objective is None:
            return self
        return self._anew(as_instance(self.instance, f, objective, None), self.options)

    def _anew(self, instance: Instance, options: dict[str, Any]) -> "RunSpec":
        note = "The options make another run than the lesson's, so its pages are left out."
        return RunSpec(
            replace(instance, notes=(*instance.notes, *[note] * bool(self.lesson))), options
        )

    def run(self, progress: Progress | None = None) -> Recording:
        algorithm: Any = what_if if "omit" in self.options else record
        return self.saved or algorithm(self.instance, **self.options, progress=progress)

    def stream(self) -> Stream:
        options = Options.choose(len(self.instance.f), **self.options)
        return Stream(self.instance, options, self.saved if isinstance(self.saved, Trace) else None)


def of_lesson(lesson: Lesson) -> RunSpec:
    return RunSpec(lesson.instance, lesson.options, lesson=lesson)


def read_spec(
    data: bytes | str,
    name: str,
    f: Degrees | None,
    objective: str | None,
    weight: str | None,
    **how: Unpack[How],
) -> RunSpec:
    """From a lesson, a saved trace, or a graph in any format."""
    with reading(name):
        text, notes = ("", []) if is_workbook(data) else decode_noting(data)
        if is_lesson(text):
            if weight or any(how.values()):
                raise InputError(
                    "a lesson says itself how to read its graph, so it takes no such option"
                )
            spec = of_lesson(parse_lesson(text))
            instance = replace(spec.instance, notes=(*notes,), read_as="a lesson")
            return spec._replace(instance=instance).with_problem(f, objective)
        saved = Trace.found_in(text)
    instance = read(data, name, f, objective, weight=weight, **how)
    if saved:
        return RunSpec(
            instance, saved.options.to_json(), saved if saved.instance == instance else None
        )
    return RunSpec(instance, {})
