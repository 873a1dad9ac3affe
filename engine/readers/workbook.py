"""xlsx workbooks: which sheet holds the table.

The first sheet is the one meant, if it is visible and plainly a graph. Otherwise hidden sheets and
covers are passed over, and those that remain must agree.
"""

import io
import re
import shlex
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from itertools import zip_longest
from typing import Any

from ..model import limits
from ..model.errors import AmbiguousInput, Doubt, InputError, quote
from ..model.instance import Instance
from .header import end_columns
from .numerals import is_numeral
from .rows import TOP, Table, table_of
from .sheet import Contents, Grid, put, read_contents

Reader = Callable[[Table], Instance]

_LISTED = 12  # sheets in a message
_STAND_IN = 987_654_321  # for a cell of unknown value


def is_workbook(data: bytes | str) -> bool:
    return isinstance(data, bytes) and data.startswith(b"PK\3\4") and b"xl/workbook." in data


def sheet_names(data: bytes) -> list[str]:
    """The visible sheets that have cells, as a chart has not, in the order of their tabs."""
    with _complaints():
        return [sheet.title for sheet in _open(data).worksheets if _is_visible(sheet)]


def read_sheet(data: bytes, name: str | None, read: Reader) -> Table:
    """The table of the named sheet, or else of the one that is meant.

    `read` says what problem a table gives. It is needed only to compare sheets, and to see
    whether a cell of unknown value matters.
    """
    with _complaints():
        book = _open(data)
        wanted = book.worksheets if name is None else [_named(book, name)]
        sheets = _load(wanted, _is_uncalculated(data), read)
    if name is not None and not sheets:
        raise InputError(f"the sheet {quote(name)} is empty")
    chosen, notes = (sheets[0], []) if name is not None else _choose(sheets)
    table = chosen.checked_table()
    return table._replace(notes=[*notes, *table.notes])


def refuse_sheet(name: str | None) -> None:
    """For input that is no workbook."""
    if name is not None:
        raise InputError(f"--sheet {quote(name)} is for an xlsx workbook, and this is not one")


@dataclass
class _Sheet:
    name: str
    visible: bool
    read: Reader
    contents: Contents = field(default_factory=Contents)
    failure: str = ""  # why its cells could not be had

    def _table_of(self, grid: Grid) -> Table:
        table = table_of(grid, f", in the sheet {quote(self.name)}")
        return table._replace(notes=[*self.contents.notes], sheet=self.name)

    def _problem_of(self, table: Table) -> Instance | None:
        try:
            return self.read(table._replace(notes=[])) if table.rows else None
        except InputError:
            return None

    @cached_property
    def table(self) -> Table:
        return self._table_of(self.contents.grid)

    @cached_property
    def problem(self) -> Instance | None:
        return self._problem_of(self.table)

    def checked_table(self) -> Table:
        """A cell of unknown value is harmless only if a number there would change nothing."""
        place = f"the sheet {quote(self.name)}"
        if self.failure:
            raise InputError(f"{place}: {self.failure}")
        if not self.contents.faults:
            return self.table
        grid = [[*row] for row in self.contents.grid]
        for cell in self.contents.faults:
            put(grid, cell, _STAND_IN)
        cell, fault = next(iter(self.contents.faults.items()))
        if not _same(self.problem, self._problem_of(self._table_of(grid))):
            raise InputError(f"cell {cell} of {place} {fault}")
        note = f"Cell {cell} {fault.partition(';')[0]}, but is no part of the graph."
        return self.table._replace(notes=[*self.table.notes, note])

    def has_known_header(self) -> bool:
        return any(end_columns(row.cells) for row in self.table.rows[:TOP])

    def _has_numbers(self) -> bool:
        return any(is_numeral(cell) for row in self.table.rows for cell in row.cells)

    def is_graph(self) -> bool:
        """Any two columns can be read as edges, but in a list of facts no vertex comes twice."""
        if self.has_known_header():
            return True
        if self.problem is None:
            return False
        ends = [end for u, v, _ in self.problem.edges for end in (u, v)]
        return len({*ends}) < len(ends)

    def is_cover(self) -> bool:
        """Lines of text, of which at most one has a second cell."""
        if self.failure or len(self.contents.faults) > 1:
            return False
        beside = sum(sum(map(bool, row.cells)) - 1 for row in self.table.rows)
        return beside <= 1 and not self.is_graph()

    def introduces(self, other: "_Sheet") -> bool:
        """As remarks do ahead of the numbers, or a sheet of nodes ahead of the sheet of edges."""
        if self.has_known_header():
            return False
        if not self._has_numbers():
            return other.has_known_header() or (other._has_numbers() and other.is_graph())
        if not other.has_known_header() or other.problem is None:
            return False
        labels = {*map(str, other.problem.labels)}
        columns = zip_longest(*(row.cells for row in self.table.rows))
        return any(labels.issubset(column) for column in columns)


def _choose(sheets: list[_Sheet]) -> tuple[_Sheet, list[str]]:
    if not sheets:
        raise InputError("the workbook is empty")
    visible = [sheet for sheet in sheets if sheet.visible]
    if not visible:
        raise InputError(f"only hidden sheets hold anything; choose one with {_options(sheets)}")
    if len(sheets) == 1:
        return sheets[0], []
    tables = [sheet for sheet in visible if not sheet.is_cover()]
    if not tables and len(visible) < len(sheets):
        raise InputError(f"no visible sheet holds a table; choose one with {_options(sheets)}")
    first, *others = tables or visible[:1]

    leads = first is sheets[0] and first.is_graph() and not any(map(first.introduces, others))
    if not leads and not all(_same(first.problem, other.problem) for other in others):
        raise _which_of(tables)

    only = f"Only the sheet {quote(first.name)} is read."
    notes = [Doubt(only), f"For another, use {_options(others)}."] if others else [only]
    if covers := [sheet for sheet in visible if sheet is not first and sheet.is_cover()]:
        notes.append(f"Passed over, as no table: {_names([sheet.name for sheet in covers])}.")
    if hidden := [sheet.name for sheet in sheets if not sheet.visible]:
        notes.append(f"Passed over, as hidden: {_names(hidden)}.")
    return first, notes


def _which_of(sheets: list[_Sheet]) -> AmbiguousInput:
    names = [sheet.name for sheet in sheets[:_LISTED]]
    readings = [("xlsx", f"the table in the sheet {quote(name)}") for name in names]
    options = [{"sheet": name} for name in names]
    error = AmbiguousInput(readings, options, "several sheets could hold the table")
    error.args = (f"{error.why}; choose with {_options(sheets)}",)  # the flags say it all
    return error


def _same(a: Instance | None, b: Instance | None) -> bool:
    if a is None or b is None:
        return False
    return (a.labels, a.f, [*a.edges]) == (b.labels, b.f, [*b.edges])


def _options(sheets: list[_Sheet]) -> str:
    """As they would be typed."""
    options = [f"--sheet {shlex.quote(' '.join(sheet.name.splitlines()))}" for sheet in sheets]
    return " or ".join(options[:_LISTED]) + _more(options)


def _names(names: list[str]) -> str:
    return ", ".join(map(quote, names[:_LISTED])) + _more(names)


def _more(items: list[str]) -> str:
    return f" (and {len(items) - _LISTED:,} more)" if len(items) > _LISTED else ""


def _named(book: Any, name: str) -> Any:
    """Excel does not tell names apart by their case."""
    for spelling in (str, lambda title: str(title).strip().casefold()):
        for sheet in book.worksheets:
            if spelling(sheet.title) == spelling(name):
                return sheet
    names = _names([sheet.title for sheet in book.worksheets])
    if name in book.sheetnames:
        raise InputError(f"the sheet {quote(name)} is a chart; those with cells are {names}")
    raise InputError(f"the workbook has no sheet {quote(name)}; it has {names}")


def _load(wanted: list[Any], uncalculated: bool, read: Reader) -> list[_Sheet]:
    """Those that hold anything. A fault in one is an error only if that one is chosen."""
    sheets, room = {}, limits.CELLS
    # They share the limit, and a hidden sheet must not use it up.
    for source in sorted(wanted, key=_is_visible, reverse=True):
        sheet = _Sheet(source.title, _is_visible(source), read)
        try:
            with _complaints():
                sheet.contents = read_contents(source, room, uncalculated)
        except InputError as error:
            sheet.failure = str(error)
        room -= sheet.contents.size
        if sheet.failure or sheet.contents.faults or sheet.table.rows:
            sheets[source] = sheet
    return [sheets[source] for source in wanted if source in sheets]


def _is_visible(sheet: Any) -> bool:
    return sheet.sheet_state not in ("hidden", "veryHidden")


def _is_uncalculated(data: bytes) -> bool:
    """openpyxl cannot say, as it assumes so wherever the file is silent."""
    with zipfile.ZipFile(io.BytesIO(data)) as parts:
        about = parts.read("xl/workbook.xml")
    return bool(re.search(rb'fullCalcOnLoad="(1|true)"', about))


def _open(data: bytes) -> Any:
    """openpyxl checks no sizes, so we do first."""
    with zipfile.ZipFile(io.BytesIO(data)) as parts:
        if max(sum(part.file_size for part in parts.infolist()), len(data)) > limits.FILE_BYTES:
            raise InputError(f"the workbook unpacks past the limit of {limits.FILE_BYTES:,} bytes")
        rows = (row for name in parts.namelist() for row in parts.read(name).split(b"row>"))
        if any(row.count(b"<") > limits.ROW_TAGS for row in rows):  # openpyxl holds each whole
            raise InputError(f"a row or part of the workbook has over {limits.ROW_TAGS:,} tags")
    return import_module("openpyxl").load_workbook(io.BytesIO(data), read_only=True, data_only=True)


@contextmanager
def _complaints() -> Iterator[None]:
    """A library meets a damaged file with an exception of any kind."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        cause = " ".join(str(error).split())[:150] or type(error).__name__
        raise InputError(f"not valid xlsx ({cause})") from None
