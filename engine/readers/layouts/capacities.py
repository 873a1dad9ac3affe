"""Which column and which row of a block give f."""

from collections.abc import Sequence
from dataclasses import replace

from ...model.errors import InputError, quote
from ...model.reading import Role
from ..attributes import fold, listing, names_totals
from ..header import names_capacities
from ..layout import find_column
from ..matrix import Grid
from ..numerals import is_numeral
from ..rows import Table
from .block import Block


def with_capacities(table: Table, block: Block, chosen: str | None) -> Block:
    """Those that are chosen, or else under a name like Capacity, give f and are no vertices."""
    layout, grid = block.layout, block.grid
    if grid.labels and grid.columns:
        last = fold(grid.labels[-1]), fold(grid.columns[-1])
        if {*last} == {"supply", "demand"}:
            fault = "supplies and demands may use a route many times, but a factor has an edge once"
            raise InputError(f"line {grid.rows[-1].line}: {fault}; if so, rename both to Capacity")
    row, column = _capacity_among(grid.labels), _capacity_among(grid.columns)
    if chosen and _has_room(block):
        places = [_find(table, block, name) for name in _names_in(chosen, table, block)]
        rows, columns = ({*its} - {None} for its in zip(*places, strict=True))
        if (None, None) not in places:
            if len(rows) > 1 or len(columns) > 1:
                raise InputError(f"--f-from takes one column and one row, not {quote(chosen)}")
            row, column = next(iter(rows), row), next(iter(columns), column)
            layout = replace(layout, f_from=chosen)
    if row is not None:
        index = [i for i in range(len(table.rows)) if i not in layout.rows][row]
        which = f"The row {quote(grid.labels[row])}" if grid.labels else ""
        note = f"{which or f'Line {grid.rows[row].line}'} gives f for each column."
        layout = replace(layout, rows={**layout.rows, index: Role.F}, notes=(note,))
    if column is not None:
        k = layout.columns_with(Role.WEIGHT)[column]
        note = f"The column {quote(layout.column_names(table)[k])} gives f for each row."
        layout = replace(layout.giving(Role.F, [k]), notes=(*layout.notes, note))
    return block if layout is block.layout else Block(layout, Grid.of(table, layout))


def why_no_f(table: Table, blocks: Sequence[Block], chosen: str) -> str:
    """For when no layout has what --f-from names."""
    for block in filter(_has_room, blocks):
        for name in _names_in(chosen, table, block):
            if _find(table, block, name) == (None, None):
                names = block.layout.column_names(table)
                columns = [names[k] for k in block.layout.columns_with(Role.WEIGHT)]
                rows = block.grid.labels or [f"line {row.line}" for row in block.grid.rows]
                has = f"the columns are {listing(columns, ', ')}, the rows {listing(rows, ', ')}"
                return f"--f-from: there is no column or row {quote(name)} of numbers; {has}"
    wanted = f"a matrix or a table of costs with a column or row {quote(chosen)}"
    return f"--f-from needs {wanted}; for other tables, give f with -f"


def _has_room(block: Block) -> bool:
    return len(block.layout.columns_with(Role.WEIGHT)) > 1 < len(block.grid.rows)


def _names_in(chosen: str, table: Table, block: Block) -> list[str]:
    """A comma may also be part of one name."""
    if _find(table, block, chosen) != (None, None):
        return [chosen]
    return [name.strip() for name in chosen.split(",")]


def _find(table: Table, block: Block, name: str) -> tuple[int | None, int | None]:
    """The row and the column of the grid that it names. A number names only one of them."""
    layout, grid = block.layout, block.grid
    numeric = layout.columns_with(Role.WEIGHT)
    k = find_column(layout.header(table), len(layout.columns), name)
    column = numeric.index(k) if k in numeric else None
    if column is not None and is_numeral(name):
        return None, column
    if name in grid.labels:
        return grid.labels.index(name), column
    for names in ([*map(fold, grid.labels)], [f"line {row.line}" for row in grid.rows]):
        if fold(name) in names:
            return names.index(fold(name)), column
    return None, column


def _capacity_among(names: list[str]) -> int | None:
    """The first or the last but for totals. Among a, b and c, f is one more letter, and Max may be
    a person.
    """
    places = [k for k, name in enumerate(names) if not names_totals(name)]
    if len(places) < 3:
        return None
    for k in (places[-1], places[0]):
        letters = sum(len(name) == 1 for name in names) > 1 and len(names[k]) == 1
        if names_capacities(names[k]) and not letters and names[k] != "Max":
            return k
    return None
