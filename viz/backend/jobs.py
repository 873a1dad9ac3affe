"""What the browser asks for: a graph from some source, and what to do with it."""

import base64
from decimal import Decimal
from typing import Literal, NamedTuple

import msgspec

from ffactor.engine import (
    InputError,
    Method,
    Options,
    Progress,
    auto,
    check,
    dumps,
    events,
    limits,
    read,
    read_answer,
    survey,
)
from ffactor.engine.model.errors import quote
from ffactor.engine.model.exact import whole_number

from ..inputs import link
from ..inputs.generators import generate
from ..inputs.run_spec import RunSpec, read_spec
from ..lecture.binding import BINDERS, Frame, Report
from ..page.analysis import effort
from ..page.build import build_page
from ..page.core import Core, takes_auto
from ..practice.homework import homework
from ..schema import ReviewView
from .moves import position_after, review_view
from .opening import preview, with_controls


class _Answer(msgspec.Struct):
    """Its `edges` by number, or else a `file` or `text`."""

    edges: list[int] | None = None
    file: str | None = None  # base64
    text: str = ""
    name: str = ""
    blossoms: list[int] = []  # the page's ids for the proof's blossoms


class Binding(msgspec.Struct):
    """Frames that the player has drawn, to be made one file."""

    want: Literal["pdf", "gif"]
    frames: list[Frame]


class _Wish(msgspec.Struct):
    want: str


class Request(msgspec.Struct):
    """One of `link`, `file`, `text`, `generator` and `homework` gives the graph. Numbers come as
    typed.
    """

    want: Literal["presentation", "trace", "draft", "effort", "position", "review"]
    link: str | None = None
    file: str | None = None  # base64
    text: str | None = None
    generator: tuple[str, str, str] | None = None  # kind, vertices, seed
    homework: tuple[str, str] | None = None  # topic, seed
    name: str = ""
    f: str = ""
    objective: str = ""
    weight: str = ""
    format: str = ""
    zero_is_edge: bool = False
    unweighted: bool = False
    parallel: str = ""
    header: str = ""
    row_names: str = ""
    f_from: str = ""
    skip: str = ""
    ends: str = ""
    sheet: str = ""
    c: str = ""
    default_c: str = ""  # for a graph that comes with none
    large_from: str = ""
    method: str = ""
    order: str = ""
    omit: str = ""
    moves: str = ""  # the record of a play so far
    action: tuple[str, str] = ("", "")  # what the student does next, and on what
    answer: _Answer | None = None


class Job(NamedTuple):
    request: Request
    spec: RunSpec


def parse_request(body: bytes) -> Job | Binding:
    try:
        if msgspec.json.decode(body, type=_Wish).want in BINDERS:
            return msgspec.json.decode(body, type=Binding)
        request = msgspec.json.decode(body, type=Request)
    except (ValueError, RecursionError) as error:
        raise InputError(f"the request cannot be read: {error}") from None
    spec = _source(request).with_options(
        c=_constant(request.c) if request.c.strip() else None,
        large_from=_whole(request.large_from, "the threshold")
        if request.large_from.strip()
        else None,
        method=request.method or None,
        order=_whole(request.order, "the order of events") if request.order else None,
        omit=request.omit or None,
    )
    if request.default_c:
        spec = spec.with_default_c(_constant(request.default_c))
    return Job(request, with_controls(spec))


def _source(request: Request) -> RunSpec:
    if request.link is not None:
        return link.unpack(request.link)
    if request.generator is not None:
        kind, n, seed = request.generator
        made = generate(kind, _whole(n, "the number of vertices"), _whole(seed, "the seed"))
        return RunSpec(read(dumps(made)), {})
    if request.homework is not None:
        topic, seed = request.homework
        return RunSpec(
            read(dumps(homework(topic, _whole(seed, "the seed")))), {"method": Method.PLAIN}
        )
    data = _content(request.file, request.text or "")
    f = _whole(request.f, "f") if request.f.strip() else None
    return read_spec(
        data,
        request.name,
        f,
        request.objective or None,
        request.weight or None,
        format=request.format or None,
        zero_is_edge=request.zero_is_edge,
        unweighted=request.unweighted,
        parallel=request.parallel or None,
        header=request.header or None,
        row_names=request.row_names or None,
        f_from=request.f_from or None,
        skip=request.skip or None,
        ends=request.ends or None,
        sheet=request.sheet or None,
    )


def _content(file: str | None, text: str) -> bytes | str:
    try:
        return text if file is None else base64.b64decode(file)
    except ValueError:
        raise InputError("the upload is damaged") from None


def _review(spec: RunSpec, given: _Answer, progress: Progress) -> ReviewView:
    instance, answer = spec.instance, None
    core = Core.of(spec, progress) if takes_auto(spec) else None
    shown = core.instance if core else instance
    if given.edges is None:
        answer = read_answer(_content(given.file, given.text), instance, given.name)
    elif not all(0 <= e < len(shown.edges) for e in given.edges):
        raise InputError("the answer names an edge that is not there")
    pairs = ([instance.labels[v] for v in shown.edges[e][:2]] for e in given.edges or ())
    options = spec.with_options(method=Method.AUTO if core else None).options
    review = check(instance, answer or pairs, **options, progress=progress)
    return review_view(instance, review, given.blossoms, core)


def _number(text: str, what: str) -> Decimal:
    try:
        return Decimal(text)
    except ArithmeticError:
        raise InputError(f"{what} must be a number, not {quote(text)}") from None


def _constant(text: str) -> Decimal | str:
    """A word is for the engine to judge."""
    try:
        return Decimal(text)
    except ArithmeticError:
        return text.strip().lower()


def _whole(text: str, what: str) -> int:
    return whole_number(_number(text, what), what)


def carry_out(job: Job | Binding, report: Report) -> str:
    """The reply, as JSON on one line."""
    if isinstance(job, Binding):
        return dumps(base64.b64encode(BINDERS[job.want](job.frames, report)).decode())
    request, spec = job
    want = request.want
    if want == "position":
        return dumps(position_after(spec.instance, request.moves, *request.action))
    if want == "draft":
        return dumps(preview(spec))

    def progress(scale: int, scales: int) -> None:
        last = "Finishing" if scales > 1 else "Solving"
        report(f"Solving: scale {scale} of {scales}" if scale < scales else last)

    if want == "presentation":
        return dumps(build_page(spec, progress))
    if "omit" in spec.options:
        raise InputError("an experiment has no answer, so it cannot be saved or compared")
    if want == "review":
        return dumps(_review(spec, request.answer or _Answer(), progress))
    core = Core.of(spec, progress) if takes_auto(spec) else None
    instance = core.instance if core and core.steppable else spec.instance  # what the stage has
    options = auto.steppable(instance, Options.choose(len(instance.f), **spec.options))
    most = 0 if want == "effort" else limits.SAVED_EVENTS
    trace = survey.record_at_most(most, instance, options, progress)
    if want == "effort":
        return dumps(effort(trace))
    if isinstance(trace.events[0], events.Checkpoint):
        raise InputError("this trace is too long for the page to save; `ffactor trace` can")
    return dumps(trace.to_json())
