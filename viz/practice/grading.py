"""Replay students' links, and tabulate what each did."""

import csv
import io
import re
from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import parse_qs

from ffactor.engine import InputError

from ..inputs import link
from ..story.report import inert, printable
from .game import Game
from .homework import fingerprint


class Grade(NamedTuple):
    instance: str = ""
    finished: str = ""
    moves: int | str = ""  # those that stand, routine ones included
    mistakes: int | str = ""
    hints: int | str = ""
    routine: int | str = ""  # moves that were made for the student
    fingerprint: str = ""
    problem: str = ""  # why the link could not be replayed


def grade(address: str) -> Grade:
    keys = {key: values[0] for key, values in parse_qs(address.rpartition("#")[2].strip()).items()}
    if "graph" not in keys:
        return Grade(problem="the link holds no graph; use the one from Share")
    known = Grade()
    try:
        instance = link.unpack(keys["graph"]).instance
        known = Grade(instance.name, fingerprint=fingerprint(instance))
        game = Game(instance, keys.get("moves", ""))
    except InputError as error:
        return known._replace(problem=str(error))
    return known._replace(
        finished="yes" if game.referee.solution else "no",
        moves=len(game.routine),
        mistakes=game.mistakes,
        hints=game.hints,
        routine=sum(game.routine),
    )


def named_links(text: str) -> list[tuple[str, str]]:
    """From a list with one link on each line. What stands before a link says whose it is."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    parts = (re.fullmatch(r'(?:(.*)[\s,;])?"?([^\s"]+)"?', line) for line in lines)
    return [
        ((match[1] or "").strip(' ,;\t"'), match[2]) if match else ("", line)
        for match, line in zip(parts, lines, strict=True)
    ]


def _rows(graded: Sequence[tuple[str, Grade]]) -> list[list[str]]:
    rows = [["link", *Grade._fields], *([name, *map(str, grade)] for name, grade in graded)]
    return rows if any(grade.problem for _, grade in graded) else [row[:-1] for row in rows]


def as_table(graded: Sequence[tuple[str, Grade]]) -> str:
    rows = [[*map(printable, row)] for row in _rows(graded)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def as_csv(graded: Sequence[tuple[str, Grade]]) -> str:
    text = io.StringIO()
    rows = ([inert(printable(cell)) for cell in row] for row in _rows(graded))
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().removesuffix("\n")
