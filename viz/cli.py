"""The command line."""

import argparse
import io
import json
import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from ffactor.engine import (
    InputError,
    Objective,
    Trace,
    Verdict,
    check,
    dumps,
    load_degrees,
    read_answer,
    solve,
)
from ffactor.engine.readers import as_instance
from ffactor.engine.readers.text import read_bytes, read_text, reading

from .lecture import pictures
from .log import log
from .practice import grading
from .report import printable, progress_line, report, review_report, status_line
from .run_spec import RunSpec, read_spec
from .schema import Page


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def main(argv: Sequence[str] | None = None) -> int:
    """Exit 0 with an answer, infeasible included, and 2 with a one-line cause on bad input.

    `check` exits 1 if the answer that it was given is not optimal.
    """
    status = 0
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # labels may not fit the terminal's code
    try:
        arguments = _parse(list(sys.argv[1:] if argv is None else argv))
        status = arguments.command(arguments) or 0
        sys.stdout.flush()
    except InputError as error:
        print("ffactor:", " ".join(str(error).splitlines()), file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as head, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return status


def _parse(words: list[str]) -> argparse.Namespace:
    shared = _Parser(add_help=False)
    option = shared.add_argument
    option("-f", type=int, metavar="N", help="the degree of every vertex")
    option("--degrees", metavar="FILE", help='f by vertex: JSON, or "label degree" lines')
    option("--objective", metavar="NAME", help=", ".join(Objective))
    option("--weight", metavar="ATTRIBUTE", help="the column or attribute that holds the weight")
    option("-C", type=float, metavar="NUMBER", help="the paper's C (default 4)")
    option("--large-from", type=int, metavar="K", help="blossoms are large from K vertices")
    option("--method", metavar="NAME", help="plain, blowup or scaling (default)")

    parser = _Parser(
        prog="ffactor",
        description="Step through the scaling algorithm for optimal perfect f-factors.",
        epilog="Without a command, ffactor [FILE] serves the app and opens the browser.",
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    serve = commands.add_parser("serve", parents=[shared], help="serve the app")
    serve.add_argument("file", nargs="?", metavar="FILE")
    serve.add_argument("--port", type=int, metavar="N", help="default 8050, or any free port")
    serve.add_argument("--host", default="127.0.0.1", metavar="H", help="default 127.0.0.1")
    serve.add_argument("--no-browser", action="store_true", help="do not open the browser")
    serve.set_defaults(command=_serve)
    solver = commands.add_parser("solve", parents=[shared], help="print the answer and its proof")
    solver.add_argument("file", metavar="FILE")
    solver.add_argument("--json", action="store_true", help="print JSON, with the whole proof")
    solver.set_defaults(command=_solve)
    checker = commands.add_parser("check", parents=[shared], help="judge an answer of your own")
    checker.add_argument("file", metavar="FILE")
    checker.add_argument(
        "answer", metavar="ANSWER", help="an edge list, or what solve --json prints"
    )
    checker.add_argument("--json", action="store_true", help="print JSON")
    checker.set_defaults(command=_check)
    grader = commands.add_parser("grade", help="replay students' links, and tabulate them")
    grader.add_argument(
        "links", nargs="+", metavar="LINK", help="a link, or a file with one a line"
    )
    grader.add_argument("--csv", action="store_true", help="print CSV")
    grader.set_defaults(command=_grade)
    tracer = commands.add_parser("trace", parents=[shared], help="save or print every event")
    tracer.add_argument("file", metavar="FILE")
    tracer.add_argument("-o", "--output", metavar="run.json")
    tracer.add_argument(
        "--log", action="store_true", help="print the events; the default without -o"
    )
    several: dict[str, Any] = {"action": "append", "default": []}
    tracer.add_argument("--scale", type=int, metavar="N", help="log only this scale", **several)
    tracer.add_argument("--kind", metavar="KIND", help="log only this kind of event", **several)
    tracer.set_defaults(command=_trace)

    exporter = commands.add_parser(
        "export", parents=[shared], help="write the player, slides or a picture"
    )
    exporter.add_argument("file", metavar="FILE")
    option = exporter.add_argument
    option(
        "-o",
        "--output",
        required=True,
        metavar="run.html",
        help=".html is the player, .pdf a page for each step, .gif an animation, "
        "and .svg or .png the storyboard",
    )
    option("--level", metavar="NAME", help="scale, phase, search, moment (default) or event")
    option("--steps", type=_steps, metavar="A-B", help="as the page counts them; 0 is the problem")
    option("--view", metavar="NAME", help="original, blowup, contracted, levels or discs")
    option("--theme", choices=("light", "dark"), help="default light")
    option("--speed", type=float, metavar="X", help="of the animation; 1 gives time to read")
    exporter.add_argument("--no-panels", action="store_true", help="leave out the side panels")
    exporter.set_defaults(command=_export)

    if not words or words[0] not in (*commands.choices, "-h", "--help"):
        if words and words[0].isalpha() and not os.path.exists(words[0]):
            known = ", ".join(commands.choices)
            raise InputError(f"{words[0]!r} is neither a file nor one of the commands {known}")
        words.insert(0, "serve")
    return parser.parse_args(words)


def _steps(text: str) -> tuple[int | None, int | None]:
    if not (match := re.fullmatch(r"([0-9]{1,9})|([0-9]{0,9})[-–]([0-9]{0,9})", text)):
        raise argparse.ArgumentTypeError(f"write a range like 3-12, not {text!r}")
    first, last = (match[1] or end for end in (match[2], match[3]))
    return int(first) if first else None, int(last) if last else None


def _given(arguments: argparse.Namespace) -> RunSpec:
    # Degrees by vertex go in first where they can, so that no note says that f = 1 was assumed.
    degrees = load_degrees(arguments.degrees) if arguments.degrees else None
    f = degrees if arguments.f is None else arguments.f
    with reading(arguments.file):
        data = read_bytes(arguments.file)
    spec = read_spec(data, arguments.file, f, arguments.objective, arguments.weight)
    if degrees:
        spec = RunSpec(as_instance(spec.instance, degrees, None, None), spec.options)
    return spec.with_options(
        c=arguments.C, large_from=arguments.large_from, method=arguments.method
    )


def _has_options(arguments: argparse.Namespace) -> bool:
    names = ("f", "degrees", "objective", "weight", "C", "large_from", "method")
    return any(getattr(arguments, name) is not None for name in names)


def _page(spec: RunSpec) -> Page:
    # Dash and Plotly take most of a second to import, which solve and trace need not pay.
    from .page.build import build_page

    with progress_line() as progress:
        return build_page(spec, progress)


def _say_notes(spec: RunSpec) -> None:
    """After the work is done, so that a refusal is the only line on standard error."""
    for note in spec.instance.notes:
        print("note:", printable(note), file=sys.stderr)


def _write(path: str, content: str | bytes) -> None:
    try:
        Path(path).write_bytes(content.encode() if isinstance(content, str) else content)
    except OSError as error:
        raise InputError(f"{path}: cannot write the file ({error.strerror})") from None


def _serve(arguments: argparse.Namespace) -> None:
    from .web.app import create_app
    from .web.server import serve

    if not arguments.file and _has_options(arguments):
        raise InputError("these options apply to a FILE, and none was given")
    app = create_app(_page(_given(arguments)) if arguments.file else None)
    serve(app, arguments.host, arguments.port, open_browser=not arguments.no_browser)


def _solve(arguments: argparse.Namespace) -> None:
    spec = _given(arguments)
    instance = spec.instance
    with progress_line() as progress:
        solution = solve(instance, **spec.options, progress=progress)
    _say_notes(spec)
    print(_ascii(dumps(solution.to_json())) if arguments.json else report(instance, solution))


def _check(arguments: argparse.Namespace) -> int:
    spec = _given(arguments)
    with reading(arguments.answer):
        data = read_bytes(arguments.answer)
    answer = read_answer(data, spec.instance, arguments.answer)
    with progress_line() as progress:
        review = check(spec.instance, answer, **spec.options, progress=progress)
    _say_notes(spec)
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
                links += grading.named_links(read_text(given))
    graded = [(name or str(k), grading.grade(link)) for k, (name, link) in enumerate(links, 1)]
    print((grading.as_csv if arguments.csv else grading.as_table)(graded), flush=True)
    if faulty := [f"link {printable(name)}: {g.problem}" for name, g in graded if g.problem]:
        raise InputError(faulty[0] + f" (and {len(faulty) - 1} more)" * (len(faulty) > 1))


def _ascii(text: str) -> str:
    """JSON that survives any terminal's or pipe's encoding."""
    return re.sub(r"[^\0-\x7f]+", lambda match: json.dumps(match[0])[1:-1], text)


def _trace(arguments: argparse.Namespace) -> None:
    spec = _given(arguments)
    with progress_line() as progress:
        trace = spec.run(progress)
    assert isinstance(trace, Trace)
    if arguments.output:
        _write(arguments.output, dumps(trace.to_json()))
    if arguments.log or arguments.scale or arguments.kind or not arguments.output:
        for line in log(trace, arguments.scale, arguments.kind):
            print(line)
    else:
        scales = f" in {trace.graph.scales} scales" * (trace.graph.scales > 1)
        print(f"Saved {len(trace):,} events{scales} to {arguments.output}")
    _say_notes(spec)


def _export(arguments: argparse.Namespace) -> None:
    from .page.export import export_page

    kind = Path(arguments.output).suffix.lower()[1:]
    what, takes = _EXPORTS.get(kind, ("the player", ("no_panels",)))
    for name in ("no_panels", "level", "steps", "view", "theme", "speed"):
        if getattr(arguments, name) not in (None, False) and name not in takes:
            raise InputError(f"--{name.replace('_', '-')} does not apply to {what}")
    spec = _given(arguments)

    def page() -> str:
        return export_page(_page(spec), panels=not arguments.no_panels)

    if kind in _EXPORTS:
        first, last = arguments.steps or (None, None)
        order = pictures.Order(kind, arguments.level, first, last, arguments.view, arguments.speed)
        with status_line() as say:
            theme = arguments.theme or "light"
            _write(arguments.output, pictures.picture(page, spec.instance.name, order, theme, say))
    else:
        _write(arguments.output, page())
    _say_notes(spec)
    print(f"Saved {what} to {arguments.output}")


_EXPORTS = {
    "pdf": ("the slides", ("theme", "level", "steps", "view")),
    "gif": ("the animation", ("theme", "level", "steps", "view", "speed")),
    **dict.fromkeys(pictures.STORYBOARDS, ("the storyboard", ("theme", "steps"))),
}
