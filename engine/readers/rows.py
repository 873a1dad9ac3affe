"""A table, whether it came from text, a sheet or an array."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ..errors import InputError, quote
from ..limits import CELLS
from .numerals import is_numeral

TOP = 20  # rows among which the header is sought
SPACES = " "
_SPELLING = {"True": "1", "False": "0", "None": "", "<NA>": ""}
_DEFAULT_NAME = re.compile(r"^(V|X|Var|Column ?)", re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]  # trimmed, and without the empty ones at the end
    span: int  # the number of cells as written

    @staticmethod
    def of(line: int, cells: list[str]) -> "Row":
        span = len(cells)
        while not cells[-1]:
            cells.pop()
        return Row(line, cells, span)

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def without_first(self) -> "Row":
        return Row(self.line, self.cells[1:], self.span - 1)


class Table(NamedTuple):
    rows: list[Row]
    separator: str
    notes: list[str]
    source: str = ""  # such as ", in a DataFrame", if it was not text
    first: int = 1  # the number of the first vertex, where they have no labels
    quoted: bool = False  # whether the last row starts with a quotation mark, as R writes them

    def notes_from(self, start: int) -> list[str]:
        """The table's notes, and that the rows above `start` are a title."""
        title = [f"{row.line}" for row in self.rows[:start]]
        which = f"Lines {title[0]} to {title[-1]} are" if title[1:] else f"Line {''.join(title)} is"
        note = f"{which} skipped as a title: {quote(' '.join(self.rows[0].cells).strip())}."
        return [*self.notes, *[note] * bool(title)]


def table_of(values: Iterable[Iterable[object]], source: str) -> Table:
    rows, count = [], 0
    for number, row in enumerate(values, 1):
        cells = [x.strip() if isinstance(x, str) else _SPELLING.get(str(x), str(x)) for x in row]
        if (count := count + len(cells) + 1) > CELLS:
            raise InputError(f"line {number}: too many cells; the limit is {CELLS:,}")
        rows += [Row.of(number, cells)] if any(cells) else []
    span = max((len(row.cells) for row in rows), default=0) + 1  # as if each had all its commas
    return Table(without_margin([row._replace(span=span) for row in rows]), ",", [], source)


def without_margin(rows: list[Row]) -> list[Row]:
    """Drop empty columns on the left, which a title need not respect."""
    filled = (next(n for n, cell in enumerate(r.cells) if cell) for r in rows if len(r.cells) > 1)
    margin = min(filled, default=0)
    return [row._replace(cells=row.cells[margin:] or row.cells) for row in rows] if margin else rows


def without_defaults(table: Table) -> Table:
    """Drop the row numbers and the column names that pandas and R write when there are none."""
    for start, header in enumerate(table.rows[: min(TOP, len(table.rows) - 1)]):
        body = table.rows[start + 1 :]
        cornered = header.cells[0].lower() in ("", "unnamed: 0")
        header, index = header.without_first() if cornered else header, [r.cells[0] for r in body]
        names = header.cells
        default = bool(names) and counts_up([_DEFAULT_NAME.sub("", name) for name in names])
        # R leaves out the corner. So may a list whose header only forgets the weight.
        short = all(row.span == header.span + 1 for row in body) and not any(map(is_numeral, names))
        short &= table.quoted or (len(names) > 2 and counts_up(index))
        if (cornered or short) and all(map(str.isdigit, index)) and len({*index}) == len(index):
            body = [row.without_first() for row in body if len(row.cells) > 1] or body
            first = int(index[0]) if counts_up(index) else table.first
            rows = body if default else [header, *body]
            return table._replace(rows=rows, notes=table.notes_from(start), first=first)
        if default and not cornered and _is_unlike(names, body, table.separator):
            note = f"Line {header.line} only numbers the columns, and is skipped."
            return table._replace(rows=body, notes=[*table.notes_from(start), note])
    return table


def _is_unlike(names: list[str], body: list[Row], separator: str) -> bool:
    """Whether a row such as 0,1,2 or V1,V2 can be neither an edge nor the top of a matrix."""
    ends = {cell for row in body for cell in row.cells[:2]}
    if names[0] != "0" or len(names) == 1:
        return not names[0].isdigit() and ends.isdisjoint(names) and len(names) > 1
    again = any({*row.cells[:2]} == {"0", "1"} and row.cells[2:] != names[2:] for row in body)
    weights = [row.cells[-1] for row in body]  # among 1.5 and 3.0, an edge would weigh 2.0
    points = all("." in x for x in weights) and any(x.endswith(".0") for x in weights)
    wide = 3 < len(names) != len(body) + 1
    return not any(map(is_numeral, ends)) or (separator == "," and (again or points or wide))


def counts_up(labels: list[str]) -> bool:
    return any(all(x == str(k) for k, x in enumerate(labels, first)) for first in (0, 1))


def usual_width(rows: list[Row]) -> int:
    """The commonest number of cells, and of equally common ones the last."""
    return Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]
