"""The commands and their options."""

import argparse
import os
import re
from typing import Any, NoReturn

from ffactor.engine import InputError, Objective
from ffactor.engine.readers.attributes import NAMED, TABLES

from ..files import VIEWS


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


class _AddingUp(argparse.Action):
    """A flag that is given again adds to its list, which commas part."""

    def __call__(
        self, parser: object, namespace: object, values: object, option_string: object = None
    ) -> None:
        earlier = getattr(namespace, self.dest)
        setattr(namespace, self.dest, f"{earlier},{values}" if earlier else values)


def parse(words: list[str]) -> argparse.Namespace:
    shared = _Parser(add_help=False)
    option = shared.add_argument
    option("-f", type=int, metavar="N", help="the degree of every vertex")
    option("--degrees", metavar="FILE", help='f by vertex: JSON, "label degree" lines, or a list')
    option("--objective", metavar="NAME", help=", ".join(Objective))
    option("--weight", metavar="ATTRIBUTE", help="the column or attribute that holds the weight")
    option("--format", metavar="NAME", help=", ".join(TABLES + NAMED))
    flag: dict[str, Any] = {"action": "store_true", "default": None}
    option("--unweighted", help="give every edge the weight 1", **flag)
    option("--zero-is-edge", help="a 0 in a matrix is an edge of weight 0", **flag)
    option("--parallel", metavar="HOW", help="min, max or sum: for a pair that is given twice")
    option("--header", metavar="yes|no", help="whether a table's first row names its columns")
    option("--row-names", metavar="yes|no", help="whether its first column names its rows")
    option("--ends", metavar="A,B", help="the columns of an edge's ends, by name or number")
    about_f = "the column or row of a table of numbers that gives f, or both, like Shifts,Needed"
    option("--f-from", metavar="NAME", help=about_f, action=_AddingUp)
    about_skip = "lines of a table to leave out, like 7 or 7,9"
    option("--skip", metavar="LINES", help=about_skip, action=_AddingUp)
    option("--sheet", metavar="NAME", help="the sheet of a workbook to read")
    about_c = "the constant C, or paper for its proof's 5000000 (default 4; in the app, paper)"
    option("-C", type=_constant, metavar="NUMBER", help=about_c)
    option("--large-from", type=int, metavar="K", help="blossoms are large from K vertices")
    option("--method", metavar="NAME", help="plain, blowup, scaling (default), or auto for speed")

    parser = _Parser(
        prog="ffactor",
        description="Step through the scaling algorithm for optimal perfect f-factors.",
        epilog="Without a command, ffactor [FILE] serves the app and opens the browser.",
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    serve = commands.add_parser("serve", parents=[shared], help="serve the app")
    serve.add_argument("file", nargs="?", metavar="FILE")
    serve.add_argument("--port", type=int, metavar="N", help="default 8050, or any free port")
    serve.add_argument("--host", default="127.0.0.1", metavar="H", help="default 127.0.0.1")
    serve.add_argument("--no-browser", action="store_true", help="do not open the browser")
    site = commands.add_parser("site", parents=[shared], help="write the app as static files")
    site.add_argument("files", nargs="*", metavar="FILE", help="your own graphs and lessons")
    site.add_argument("-o", "--output", required=True, metavar="DIR")
    solver = commands.add_parser("solve", parents=[shared], help="print the answer and its proof")
    solver.add_argument("file", metavar="FILE")
    solver.add_argument("--json", action="store_true", help="print JSON, with the whole proof")
    checker = commands.add_parser("check", parents=[shared], help="judge an answer of your own")
    checker.add_argument("file", metavar="FILE")
    checker.add_argument(
        "answer", metavar="ANSWER", help="pairs, mates, or what solve --json prints"
    )
    checker.add_argument("--json", action="store_true", help="print JSON")
    grader = commands.add_parser("grade", help="replay students' links, and tabulate them")
    grader.add_argument(
        "links", nargs="+", metavar="LINK", help="a link, or a file with one a line"
    )
    grader.add_argument("--csv", action="store_true", help="print CSV")
    tracer = commands.add_parser("trace", parents=[shared], help="save or print every event")
    tracer.add_argument("file", metavar="FILE")
    tracer.add_argument("-o", "--output", metavar="run.json")
    tracer.add_argument(
        "--log", action="store_true", help="print the events; the default without -o"
    )
    several: dict[str, Any] = {"action": "append", "default": []}
    tracer.add_argument("--scale", type=int, metavar="N", help="log only this scale", **several)
    tracer.add_argument("--kind", metavar="KIND", help="log only this kind of event", **several)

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
    option("--view", metavar="NAME", help=", ".join(VIEWS))
    option("--theme", choices=("light", "dark"), help="default light")
    option("--speed", type=float, metavar="X", help="of the animation; 1 gives time to read")
    exporter.add_argument("--no-panels", action="store_true", help="leave out the side panels")

    if not words or words[0] not in (*commands.choices, "-h", "--help"):
        if words and words[0].isalpha() and not os.path.exists(words[0]):
            known = ", ".join(commands.choices)
            raise InputError(f"{words[0]!r} is neither a file nor one of the commands {known}")
        words.insert(0, "serve")
    return parser.parse_args(words)


def _constant(text: str) -> float | str:
    try:
        return text if text == "paper" else float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"write a number or paper, not {text!r}") from None


def _steps(text: str) -> tuple[int | None, int | None]:
    if not (match := re.fullmatch(r"([0-9]{1,9})|([0-9]{0,9})[-–]([0-9]{0,9})", text)):
        raise argparse.ArgumentTypeError(f"write a range like 3-12, not {text!r}")
    first, last = (match[1] or end for end in (match[2], match[3]))
    return int(first) if first else None, int(last) if last else None
