"""The command line: what each command does."""

import argparse
import json
import re
import sys
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from ffactor.engine import (
    AmbiguousInput,
    InputError,
    ReadingWarning,
    Verdict,
    check,
    dumps,
    load_degrees,
    read_answer,
    solve,
)
from ffactor.engine.readers import How
from ffactor.engine.readers.text import decode, read_bytes, reading

from ..inputs.run_spec import RunSpec, read_spec
from ..lecture import pictures
from ..practice import grading
from ..story.report import (
    how_read,
    printable,
    progress_line,
    report,
    review_report,
    solved_notes,
    status_line,
)
from .arguments import parse
from .log import Log
from .output import output_file, refuse_inputs, say_saved, standard_output

_HOW = (*How.__annotations__,)


def main(argv: Sequence[str] | None = None) -> int:
    """Exit 0 with an answer, infeasible included, and 2 with the cause on bad input.

    `check` exits 1 if the answer that it was given is not optimal.
    """
    status = 0
    try:
        with standard_output():
            arguments = parse(list(sys.argv[1:] if argv is None else argv))
            with warnings.catch_warnings(action="ignore", category=ReadingWarning):  # notes say it
                status = _COMMANDS[arguments.command](arguments) or 0
        return status
    except InputError as error:
        joint = "\n" if isinstance(error, AmbiguousInput) else " "
        cause = joint.join(str(error).splitlines())
    except MemoryError:  # said below, once the traceback has let go of what filled the memory
        cause = "there is not enough memory for this run"
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as head, has seen enough
        return status
    with suppress(OSError):  # standard error may be on the same full disk
        print("ffactor:", cause, file=sys.stderr)
    return 2


def _given(arguments: argparse.Namespace, file: str | None = None) -> RunSpec:
    file = arguments.file if file is None else file
    # Degrees by vertex go in first where they can, so that no note says that f = 1 was assumed.
    degrees = load_degrees(arguments.degrees) if arguments.degrees else None
    f = degrees if arguments.f is None else arguments.f
    with reading(file):
        data = read_bytes(file)
    how = {name: given for name in _HOW if (given := getattr(arguments, name))}
    spec = read_spec(data, file, f, arguments.objective, arguments.weight, **how)
    if degrees and arguments.f is not None:
        spec = spec.with_problem(degrees, None)
    return spec.with_options(
        c=arguments.C, large_from=arguments.large_from, method=arguments.method
    )


def _refuse_options_with_no_file(arguments: argparse.Namespace) -> None:
    names = ("f", "degrees", "objective", "weight", "C", "large_from", "method", *_HOW)
    if any(getattr(arguments, name) is not None for name in names):
        raise InputError("these options apply to a FILE, and none was given")


def _say_notes(spec: RunSpec, notes: Sequence[str] | None = None, *, headed: bool = False) -> None:
    """After the work is done, so that a refusal is all that is on standard error.

    A `headed` report says itself how the file was read.
    """
    first = [] if headed else how_read(spec.instance, flags=True)
    for note in (*first, *(spec.instance.notes if notes is None else notes)):
        print("note:", printable(note), file=sys.stderr)


def _serve(arguments: argparse.Namespace) -> None:
    # The page's code is slow to import, which solve and trace need not pay.
    from ..page.build import own_page
    from ..web.app import create_app
    from ..web.server import serve

    if not arguments.file:
        _refuse_options_with_no_file(arguments)
    with progress_line() as progress:
        app = create_app(own_page(_given(arguments), progress) if arguments.file else None)
    serve(app, arguments.host, arguments.port, open_browser=not arguments.no_browser)


def _site(arguments: argparse.Namespace) -> None:
    from ..site.folder import ours_in
    from ..site.publishing import publish

    if not arguments.files:
        _refuse_options_with_no_file(arguments)
    folder = Path(arguments.output)
    refuse_inputs(
        (folder / name for name in ours_in(folder)), [*arguments.files, arguments.degrees]
    )
    given = [(file, _given(arguments, file)) for file in arguments.files]
    with status_line() as say:
        notes, summary = publish(given, folder, say)
    for note in notes:
        print("note:", printable(note), file=sys.stderr)
    print(*map(printable, summary), sep="\n")


def _solve(arguments: argparse.Namespace) -> None:
    spec = _given(arguments)
    instance = spec.instance
    with progress_line() as progress:
        solution = solve(instance, **spec.options, progress=progress)
    notes = solution.notes if arguments.json else solved_notes(instance, solution)
    _say_notes(spec, notes, headed=not arguments.json)
    print(_ascii(dumps(solution.to_json())) if arguments.json else report(instance, solution))


def _check(arguments: argparse.Namespace) -> int:
    spec = _given(arguments)
    with reading(arguments.answer):
        data = read_bytes(arguments.answer)
    answer = read_answer(data, spec.instance, arguments.answer)
    with progress_line() as progress:
        review = check(spec.instance, answer, **spec.options, progress=progress)
    _say_notes(spec, solved_notes(spec.instance, review.solution))
    print(
        _ascii(dumps(review.to_json())) if arguments.json else review_report(spec.instance, review)
    )
    return int(review.verdict != Verdict.OPTIMAL)


def _grade(arguments: argparse.Namespace) -> None:
    """One bad link does not keep the others from being graded."""
    links: list[tuple[str, str]] = []
    for given in arguments.links:
        if "#" in given or "://" in given or "graph=" in given:
            links.append(("", given))
        else:
            with reading(given):
                links += grading.named_links(decode(read_bytes(given)))
    graded = [(name or str(k), grading.grade(link)) for k, (name, link) in enumerate(links, 1)]
    print((grading.as_csv if arguments.csv else grading.as_table)(graded), flush=True)
    if faulty := [f"link {printable(name)}: {g.problem}" for name, g in graded if g.problem]:
        raise InputError(faulty[0] + f" (and {len(faulty) - 1} more)" * (len(faulty) > 1))


def _ascii(text: str) -> str:
    """JSON that survives any terminal's or pipe's encoding."""
    return re.sub(r"[^\0-\x7f]+", lambda match: json.dumps(match[0])[1:-1], text)


def _trace(arguments: argparse.Namespace) -> None:
    logged = arguments.log or arguments.scale or arguments.kind or not arguments.output
    spec = _given(arguments)
    stream = spec.stream()
    log = Log(stream, arguments.scale, arguments.kind)
    if arguments.output:  # first, so that it is saved even if the log's reader leaves
        inputs = (arguments.file, arguments.degrees)
        with output_file(arguments.output, inputs) as file, progress_line() as progress:
            count, solution = stream.save(file, progress)
    if logged:
        with progress_line() as progress:  # on a terminal, it would get among the lines
            solution = log.tell(print, None if sys.stdout.isatty() else progress)
    else:
        scales = f" in {log.graph.scales} scales" * (log.graph.scales > 1)
        say_saved(f"{count:,} events{scales}", arguments.output)
    _say_notes(spec, solved_notes(spec.instance, solution))


def _export(arguments: argparse.Namespace) -> None:
    from ..html.export import export_bytes
    from ..page.build import build_page

    kind = Path(arguments.output).suffix.lower()[1:]
    what, takes = _EXPORTS.get(kind, ("the player", ("no_panels",)))
    for name in ("no_panels", "level", "steps", "view", "theme", "speed"):
        if getattr(arguments, name) not in (None, False) and name not in takes:
            raise InputError(f"--{name.replace('_', '-')} does not apply to {what}")
    spec = _given(arguments)

    def page() -> bytes:
        with progress_line() as progress:
            return export_bytes(build_page(spec, progress), panels=not arguments.no_panels)

    def picture() -> bytes:
        first, last = arguments.steps or (None, None)
        order = pictures.Order(kind, arguments.level, first, last, arguments.view, arguments.speed)
        with status_line() as say:
            return pictures.picture(page, order, arguments.theme or "light", say)

    with output_file(arguments.output, (arguments.file, arguments.degrees)) as file:
        file.write(picture() if kind in _EXPORTS else page())
    _say_notes(spec)
    say_saved(what, arguments.output)


_EXPORTS = {
    "pdf": ("the slides", ("theme", "level", "steps", "view")),
    "gif": ("the animation", ("theme", "level", "steps", "view", "speed")),
    **dict.fromkeys(pictures.STORYBOARDS, ("the storyboard", ("theme", "steps"))),
}
_COMMANDS: dict[str, Callable[[argparse.Namespace], int | None]] = {
    "serve": _serve,
    "site": _site,
    "solve": _solve,
    "check": _check,
    "grade": _grade,
    "trace": _trace,
    "export": _export,
}
