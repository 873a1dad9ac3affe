"""How a table was read: the role of each row and column, and the options that say so."""

import shlex
from collections.abc import Mapping
from enum import StrEnum
from typing import NamedTuple

# Keywords of `load`, such as {"format": "costs", "row_names": "yes"}.
Keywords = Mapping[str, str | bool]


class Role(StrEnum):
    # Of a row.
    TITLE = "title"
    COUNTS = "counts"
    HEADER = "header"
    DATA = "data"
    # Of a column.
    NAMES = "names"
    FIRST_END = "first end"
    SECOND_END = "second end"
    BOTH_ENDS = "both ends"  # in one cell, as in a-b
    WEIGHT = "weight"
    X = "x"
    Y = "y"
    Z = "z"
    OPEN = "?"  # the layouts that fit disagree on it
    # Of either.
    F = "f"
    IGNORED = "ignored"


class ShownRow(NamedTuple):
    line: int
    role: Role
    cells: list[str]
    unseen: int = 0  # the rows just above it that are not shown


class Reading(NamedTuple):
    """Enough to show the user, who may then choose other options."""

    options: Keywords  # with these, the table is read in this way again
    rows: list[ShownRow]  # the first, the last, and any that is skipped, blamed or no data
    columns: list[Role]  # of the cells shown
    size: tuple[int, int]  # the rows and columns of the whole table
    sheets: tuple[str, ...] = ()  # of a workbook, to choose from
    blamed: int = 0  # the line that an error is about
    as_costs: tuple[Role, ...] = ()  # of the columns, if costs are one of several kinds that fit


def as_flags(options: Keywords) -> str:
    """As they are typed on the command line."""
    words: list[str] = []
    for name, value in options.items():
        words.append(f"--{name.replace('_', '-')}")
        words += [shlex.quote(value)] if isinstance(value, str) else []
    return " ".join(words)
