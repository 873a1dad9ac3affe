"""What the browser asks for: a graph from some source, and what to do with it."""

import base64
from collections.abc import Callable
from decimal import Decimal
from typing import Any, Literal, NamedTuple

import msgspec

from ffactor.engine import InputError, Instance, Trace, dumps, read, record
from ffactor.engine.errors import quote
from ffactor.engine.exact import whole_number
from ffactor.engine.readers.text import decode
from ffactor.engine.trace.trace import saved_trace

from .. import link
from ..page.draft import draft_of
from ..page.presentation import present, to_json
from ..report import size_of
from .generators import generate

Report = Callable[[str], None]


class Request(msgspec.Struct):
    """One of `link`, `file`, `text` and `generator` gives the graph. Numbers come as typed."""

    want: Literal["presentation", "trace", "draft"]
    link: str | None = None
    file: str | None = None  # base64
    text: str | None = None
    generator: tuple[str, str, str] | None = None  # kind, vertices, seed
    name: str = ""
    f: str = ""
    objective: str = ""
    weight: str = ""
    c: str = ""
    large_from: str = ""


class Job(NamedTuple):
    want: str
    instance: Instance
    options: dict[str, Any]
    saved: Trace | None  # shown as it was saved, unless the request changes something


def parse_request(body: bytes) -> Job:
    try:
        request = msgspec.json.decode(body, type=Request)
    except (ValueError, RecursionError) as error:
        raise InputError(f"the request cannot be read: {error}") from None
    instance, options, saved = _source(request)
    for key, text, what in (
        ("c", request.c, "C"),
        ("large_from", request.large_from, "the threshold"),
    ):
        if text.strip():
            options[key], saved = _number(text, what), None
    return Job(request.want, instance, options, saved)


def _source(request: Request) -> tuple[Instance, dict[str, Any], Trace | None]:
    if request.link is not None:
        return (*link.unpack(request.link), None)
    if request.generator is not None:
        kind, n, seed = request.generator
        made = generate(kind, _whole(n, "the number of vertices"), _whole(seed, "the seed"))
        return read(dumps(made)), {}, None
    try:
        data = request.text or "" if request.file is None else base64.b64decode(request.file)
    except ValueError:
        raise InputError("the upload is damaged") from None
    f = _whole(request.f, "f") if request.f.strip() else None
    instance = read(data, request.name, f, request.objective or None, weight=request.weight or None)
    if saved := saved_trace(data if isinstance(data, str) else decode(data)):
        return instance, saved.options.to_json(), saved if saved.instance == instance else None
    return instance, {}, None


def _number(text: str, what: str) -> Decimal:
    try:
        return Decimal(text)
    except ArithmeticError:
        raise InputError(f"{what} must be a number, not {quote(text)}") from None


def _whole(text: str, what: str) -> int:
    return whole_number(_number(text, what), what)


def carry_out(job: Job, report: Report) -> str:
    """The reply, as JSON on one line."""
    instance = job.instance
    if job.want == "draft":
        size = size_of(instance)
        settings = {key: str(value) for key, value in job.options.items()}
        return dumps(
            {"draft": draft_of(instance) | settings, "size": size, "notes": instance.notes}
        )

    def progress(scale: int, scales: int) -> None:
        report(f"Solving: scale {scale} of {scales}")

    trace = job.saved or record(instance, **job.options, progress=progress)
    report("Preparing the page" if job.want == "presentation" else "Writing the trace")
    return to_json(present(trace)) if job.want == "presentation" else dumps(trace.to_json())
