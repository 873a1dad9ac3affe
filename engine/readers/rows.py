"""A table, whether it came from text, a sheet or an array."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ..model.errors import InputError, quote
from ..model.limits import CELLS

TOP = 20  # rows among which the header is sought
SPACES = " "
_SPELLING = {"True": "1", "False": "0", "None": "", "<NA>": ""}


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
    indexed: bool = False  # whether it is a DataFrame, whose first column names its rows
    listing: bool = False  # whether its file's name or its notation calls it a list of edges
    sheet: str = ""  # of a workbook, the one that it is from…
    sheets: tuple[str, ...] = ()  # …and all that could be chosen
    skipped: tuple[Row, ...] = ()  # at the user's word; they are not among `rows`

    def without_lines(self, lines: Iterable[int]) -> "Table":
        unwanted = {*lines}
        for line in sorted(unwanted - {row.line for row in self.rows}):
            raise InputError(f"--skip: the table has no row on line {line}")
        if not (kept := [row for row in self.rows if row.line not in unwanted]):
            raise InputError("--skip leaves no rows")
        skipped = (*(row for row in self.rows if row.line in unwanted),)
        notes = [f"Line {row.line} is skipped: {quote(' '.join(row.cells))}." for row in skipped]
        return self._replace(
            rows=kept, skipped=(*self.skipped, *skipped), notes=[*self.notes, *notes]
        )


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


def counts_up(labels: list[str]) -> bool:
    return any(all(x == str(k) for k, x in enumerate(labels, first)) for first in (0, 1))


def usual_width(rows: list[Row]) -> int:
    """The commonest number of cells, and of equally common ones the last."""
    return Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]
