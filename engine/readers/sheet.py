"""One sheet of a workbook as cells.

openpyxl gives the values. Read row by row, it tells nothing of what is hidden or merged, and gives
a formula that was never calculated as an empty cell. Those are sought in the sheet's XML.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any, NamedTuple
from xml.parsers import expat

from ..model.errors import Doubt, InputError
from ..model.limits import CELLS

_REFERENCE = re.compile(r"\$?([A-Z]{1,3})\$?([0-9]{1,18})")
_TRUE = ("1", "true")
_UNSAVED = (
    "has a formula with no saved value; open the workbook in a spreadsheet program and save it"
)

Grid = list[list[Any]]


class Cell(NamedTuple):
    row: int  # both from 1
    column: int

    @staticmethod
    def at(reference: str) -> "Cell":
        found = _REFERENCE.fullmatch(reference.upper())
        if not found:
            raise ValueError(f"{reference} is no cell")
        column = 0
        for letter in found[1]:
            column = 26 * column + ord(letter) - ord("A") + 1
        return Cell(int(found[2]), column)

    def __str__(self) -> str:
        return f"{_letters(self.column)}{self.row}"


@dataclass
class Contents:
    grid: Grid = field(default_factory=list)  # from A1 on, with None for an empty cell
    notes: list[str] = field(default_factory=list)
    faults: dict[Cell, str] = field(default_factory=dict)  # cells of unknown value, and why
    size: int = 0  # as counted against CELLS


def read_contents(sheet: Any, room: int, uncalculated: bool) -> Contents:
    """`room` is how many cells it may have. `uncalculated` says that the workbook asks to be
    calculated when it is opened.
    """
    markup = _Markup(room)
    with sheet._get_source() as source:
        markup.read(source)
    sheet.reset_dimensions()  # what it claims of its size may be anything
    grid = [[_plain(value) for value in row] for row in sheet.values]

    faults = dict(markup.faults)
    # XlsxWriter, and so pandas, saves 0 for every formula and leaves the work to Excel.
    if uncalculated and all(saved == "0" for saved in markup.formulas.values()):
        faults |= dict.fromkeys(markup.formulas, _UNSAVED)
    notes = _hidden_notes(grid, markup) + _fill_merged(grid, markup.merged)
    return Contents(grid, notes, dict(sorted(faults.items())), markup.size)


class _Markup:
    """What a sheet's XML says beside the values."""

    def __init__(self, room: int) -> None:
        self.size = 0
        self.hidden_rows: set[int] = set()
        self.hidden_columns: list[range] = []
        self.merged: list[tuple[Cell, Cell]] = []
        self.formulas: dict[Cell, str] = {}  # with the saved value
        self.faults: dict[Cell, str] = {}
        self._room = room
        self._row = self._column = 0
        self._type = self._saved = ""  # of the cell that is open
        self._has_formula = self._in_value = False

    def read(self, source: Any) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.ParseFile(source)

    def _start(self, name: str, given: dict[str, str]) -> None:
        match name.rpartition(":")[2]:
            case "c":
                self._start_cell(given)
            case "v":
                self._in_value = True
            case "f":
                self._has_formula = True
            case "row":
                self._start_row(given)
            case "col" if given.get("hidden") in _TRUE:
                self.hidden_columns.append(range(int(given["min"]), int(given["max"]) + 1))
            case "mergeCell":
                corners = given["ref"].split(":")
                self.merged.append((Cell.at(corners[0]), Cell.at(corners[-1])))

    def _start_row(self, given: dict[str, str]) -> None:
        row = int(float(given["r"])) if "r" in given else self._row + 1
        if row <= self._row:  # openpyxl would drop it
            raise ValueError(f"row {row} comes after row {self._row}")
        self._grow(row - self._row)
        self._row, self._column = row, 0
        if given.get("hidden") in _TRUE:
            self.hidden_rows.add(row)

    def _start_cell(self, given: dict[str, str]) -> None:
        column = Cell.at(given["r"]).column if "r" in given else self._column + 1
        if column <= self._column:  # likewise
            raise ValueError(f"the cells of row {self._row} are out of order")
        self._grow(column - self._column)
        self._column = column
        self._type, self._saved, self._has_formula = given.get("t", "n"), "", False

    def _grow(self, cells: int) -> None:
        self.size += cells
        if self.size > self._room:
            raise InputError(f"too many cells; the limit is {CELLS:,}")

    def _text(self, text: str) -> None:
        if self._in_value:
            self._saved += text[:40]

    def _end(self, name: str) -> None:
        self._in_value = False
        if name.rpartition(":")[2] != "c":
            return
        cell = Cell(self._row, self._column)
        if self._type == "e" and self._saved:
            self.faults[cell] = f"holds the error {' '.join(self._saved[:20].split())}"
        elif self._has_formula:
            self.formulas[cell] = self._saved
            if not self._saved and self._type not in ("str", "inlineStr"):  # "" is a value
                self.faults[cell] = _UNSAVED


def _plain(value: object) -> object:
    """A duration as the sheet shows it, 26:00:00, and not as "1 day, 2:00:00"."""
    if isinstance(value, timedelta) and value.days > 0:
        hours, rest = str(value - timedelta(days=value.days)).split(":", 1)
        return f"{24 * value.days + int(hours)}:{rest}"
    return None if isinstance(value, str) and not value.strip() else value


def _used(grid: Grid) -> tuple[set[int], set[int]]:
    """The rows and the columns that hold anything."""
    rows, columns = set[int](), set[int]()
    for number, row in enumerate(grid, 1):
        if filled := [column for column, value in enumerate(row, 1) if value is not None]:
            rows.add(number)
            columns.update(filled)
    return rows, columns


def _hidden_notes(grid: Grid, markup: _Markup) -> list[str]:
    if not markup.hidden_rows and not markup.hidden_columns:
        return []
    rows, columns = _used(grid)
    hidden = [k for k in sorted(columns) if any(k in span for span in markup.hidden_columns)]
    return [
        *_hidden_note("rows", map(str, sorted(rows & markup.hidden_rows))),
        *_hidden_note("columns", map(_letters, hidden)),
    ]


def _hidden_note(kind: str, names: Iterable[str]) -> list[str]:
    listed = [*names]
    if not listed:
        return []
    shown = ", ".join(listed[:5]) + (f" and {len(listed) - 5:,} more" if listed[5:] else "")
    return [Doubt(f"The hidden {kind} are read too: {shown}. Delete them to leave them out.")]


def _fill_merged(grid: Grid, merged: list[tuple[Cell, Cell]]) -> list[str]:
    """A merged cell holds its value for each row that it spans, and a number for each column.

    Text that spans columns is a title or a heading. A row or column that has nothing of its own
    only makes its neighbour larger.
    """
    if not merged:
        return []
    rows, columns = _used(grid)
    filled, covered = [], 0
    for first, last in merged:
        top = grid[first.row - 1] if first.row in rows else []
        value = top[first.column - 1] if first.column <= len(top) else None
        if value is None:
            continue
        alone = sum(other is not None for other in top) == 1
        spreads = not isinstance(value, str) and not alone
        down = range(first.row, min(last.row, len(grid)) + 1)
        across = range(first.column, (last.column if spreads else first.column) + 1)
        covered += len(down) * across.stop + len(top)
        if covered > 10 * CELLS:
            raise InputError("too many merged cells")
        cells = [Cell(i, j) for i in down if i in rows for j in across if j in columns]
        for cell in cells:
            put(grid, cell, value)
        if len(cells) > 1:
            filled.append(f"{first}:{last}")
    return [f"Merged cells, such as {span}, each have the value shown." for span in filled[:1]]


def put(grid: Grid, cell: Cell, value: object) -> None:
    row = grid[cell.row - 1]
    row += [None] * (cell.column - len(row))
    row[cell.column - 1] = value


def _letters(column: int) -> str:
    letters = ""
    while column:
        column, last = divmod(column - 1, 26)
        letters = chr(ord("A") + last) + letters
    return letters
