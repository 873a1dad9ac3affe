"""The part of a share link that holds the instance and its settings.

It is a version digit, then the instance JSON with an "options" key, deflated and in base64url.
For a lesson, the JSON has just the key "lesson", with its text.
"""

import base64
import zlib
from typing import Any

from ffactor.engine import Experiment, InputError, Options, Recording, dumps, limits, read
from ffactor.engine.readers.text import decode, parse_json

from .lessons import Lesson, parse_lesson
from .run_spec import RunSpec, of_lesson

VERSION = "1"


def options_of(run: Recording) -> dict[str, Any]:
    """What it takes to make this run again. A default threshold is left to follow the graph."""
    options = run.options.to_stored()
    if run.options.large_from == Options.choose(len(run.instance.f)).large_from:
        del options["large_from"]
    return options | ({"omit": run.omitted} if isinstance(run, Experiment) else {})


def pack(run: Recording, lesson: Lesson | None = None) -> str | None:
    """None if the graph is too large for a link."""
    data = (
        {"lesson": lesson.source}
        if lesson
        else run.instance.to_json() | {"options": options_of(run)}
    )
    text = dumps(data).encode()
    if len(text) > limits.LINK_BYTES:
        return None
    return VERSION + base64.urlsafe_b64encode(zlib.compress(text, 9)).decode().rstrip("=")


def unpack(token: str) -> RunSpec:
    if token[:1] != VERSION:
        raise InputError("the link is damaged, or was made by a newer ffactor")
    inflater = zlib.decompressobj()
    try:
        text = inflater.decompress(
            base64.urlsafe_b64decode(token[1:] + "=="), limits.LINK_BYTES + 1
        )
    except (ValueError, zlib.error):
        raise InputError("the link is damaged; copy it again, whole") from None
    if len(text) > limits.LINK_BYTES:
        raise InputError(f"the link unpacks to more than the limit of {limits.LINK_BYTES:,} bytes")
    if not inflater.eof:
        raise InputError("the link is cut short; copy it again, whole")
    data = parse_json(decode(text))
    if not isinstance(data, dict):
        raise InputError("the link is damaged: it holds no graph")
    if isinstance(data.get("lesson"), str):
        return of_lesson(parse_lesson(data["lesson"]))
    instance, options = read(text), data.get("options")
    if not isinstance(options, dict):
        raise InputError("the link is damaged: it has no settings")
    known = ("c", "large_from", "method", "omit", "order")
    return RunSpec(instance, {"order": 1} | {key: options[key] for key in known if key in options})
