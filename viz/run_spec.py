"""What to put on the page: a graph and how to run it, and perhaps a lesson about that run."""

from typing import Any, NamedTuple

from ffactor.engine import Instance, Progress, Recording, Trace, read, record, what_if
from ffactor.engine.instance import Degrees
from ffactor.engine.readers.text import decode, reading

from .lessons import Lesson, is_lesson, parse_lesson


class RunSpec(NamedTuple):
    instance: Instance
    options: dict[str, Any]  # for `record`, or with "omit" for `what_if`
    saved: Recording | None = None  # the very run, if it came from a file
    lesson: Lesson | None = None

    def with_options(self, **changes: Any) -> "RunSpec":
        """Those that are None change nothing. Any other asks for a new run."""
        given = {key: value for key, value in changes.items() if value is not None}
        return RunSpec(self.instance, self.options | given) if given else self

    def run(self, progress: Progress | None = None) -> Recording:
        algorithm: Any = what_if if "omit" in self.options else record
        return self.saved or algorithm(self.instance, **self.options, progress=progress)


def of_lesson(lesson: Lesson) -> RunSpec:
    return RunSpec(lesson.instance, lesson.options, lesson=lesson)


def read_spec(
    data: bytes | str, name: str, f: Degrees | None, objective: str | None, weight: str | None
) -> RunSpec:
    """From a lesson, a saved trace, or a graph in any format."""
    with reading(name):
        text = decode(data)
        if is_lesson(text):
            return of_lesson(parse_lesson(text))
        saved = Trace.found_in(text)
    instance = read(data, name, f, objective, weight=weight)
    if saved:
        return RunSpec(
            instance, saved.options.to_json(), saved if saved.instance == instance else None
        )
    return RunSpec(instance, {})
