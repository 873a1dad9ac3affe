"""The command line."""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence
from typing import Any, NoReturn

from ffactor.engine import InputError, Instance, Objective, load, load_degrees, record, solve
from ffactor.engine.instance import override
from ffactor.engine.options import DEFAULT_C

from .report import report


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def main(argv: Sequence[str] | None = None) -> int:
    """Exit 0 with an answer, infeasible included, and 2 with a one-line cause on bad input."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # labels may not fit the terminal's code
    try:
        arguments = _parse(list(sys.argv[1:] if argv is None else argv))
        arguments.command(arguments)
        sys.stdout.flush()
    except InputError as error:
        print("ffactor:", " ".join(str(error).splitlines()), file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as head, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _parse(words: list[str]) -> argparse.Namespace:
    shared = _Parser(add_help=False)
    option = shared.add_argument
    option("-f", type=int, metavar="N", help="the degree of every vertex")
    option("--degrees", metavar="FILE", help='f by vertex: JSON, or "label degree" lines')
    option("--objective", metavar="NAME", help=" or ".join(Objective))
    option("-C", type=float, default=DEFAULT_C, metavar="NUMBER", help="the paper's C (default 4)")
    option("--large-from", type=int, metavar="K", help="blossoms are large from K vertices")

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
    tracer = commands.add_parser("trace", parents=[shared], help="save every event of a run")
    tracer.add_argument("file", metavar="FILE")
    tracer.add_argument("-o", "--output", required=True, metavar="run.json")
    tracer.set_defaults(command=_trace)

    if not words or words[0] not in (*commands.choices, "-h", "--help"):
        words.insert(0, "serve")
    return parser.parse_args(words)


def _instance(arguments: argparse.Namespace) -> Instance:
    instance = load(arguments.file, arguments.f, arguments.objective)
    if arguments.degrees:
        instance = override(instance, load_degrees(arguments.degrees), None)
    for note in instance.notes:
        print("note:", note, file=sys.stderr)
    return instance


def _options(arguments: argparse.Namespace) -> dict[str, Any]:
    return {"c": arguments.C, "large_from": arguments.large_from}


def _serve(arguments: argparse.Namespace) -> None:
    # Dash takes most of a second to import, which solve and trace need not pay.
    from .app import create_app
    from .server import serve

    settings = (arguments.f, arguments.degrees, arguments.objective, arguments.large_from)
    if not arguments.file and (arguments.C != DEFAULT_C or any(s is not None for s in settings)):
        raise InputError("these options apply to a FILE, and none was given")
    trace = record(_instance(arguments), **_options(arguments)) if arguments.file else None
    serve(create_app(trace), arguments.host, arguments.port, open_browser=not arguments.no_browser)


def _solve(arguments: argparse.Namespace) -> None:
    instance = _instance(arguments)
    solution = solve(instance, **_options(arguments))
    print(json.dumps(solution.to_json()) if arguments.json else report(instance, solution))


def _trace(arguments: argparse.Namespace) -> None:
    trace = record(_instance(arguments), **_options(arguments))
    try:
        trace.save(arguments.output)
    except OSError as error:
        raise InputError(f"{arguments.output}: cannot write the file ({error.strerror})") from None
    print(f"Saved {len(trace):,} events in {trace.graph.scales} scales to {arguments.output}")
