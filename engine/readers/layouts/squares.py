"""Layouts of a matrix with more columns than rows: a row was skipped, or a column is no vertex."""

from dataclasses import replace

from ...model.errors import Doubt, quote
from ...model.reading import Role
from ..attributes import Choices, fold, names_totals
from ..cells import is_absent
from ..header import names_remarks
from ..layout import Layout
from ..matrix import Grid
from ..rows import Row, Table
from .block import Block
from .proposal import Fit, Proposal

_OFFERED = 3  # further columns, as f


def propose(table: Table, block: Block, choices: Choices) -> list[Proposal]:
    layout, grid = block.layout, block.grid
    n, names = len(grid.rows), layout.column_names(table)
    worded = layout.columns_with(Role.IGNORED)
    if choices.format not in (None, "matrix") or not 1 < n < grid.width:
        return []
    if not all(names_remarks(names[k]) for k in worded):
        return []
    skipped, further = _without_rows(table, block)
    if grid.width - len(skipped) - len(further) != n:
        return []
    notes = [f"The column {quote(names[k])} is ignored." for k in worded]
    notes += [f"The column {quote(names[k])} is left out, as its row is." for k in skipped]
    layout = layout.giving(Role.IGNORED, [*skipped, *further])
    layout = replace(layout, format="matrix", notes=(*layout.notes, *notes))
    square = _in_order(Grid.of(table, layout))
    if not (choices.format or _is_a_matrix(square, was_square=not further)):
        return []
    title = f"a {n:,}×{n:,} adjacency matrix"
    if not further:
        return [Proposal(layout, title, Fit.SURE)]
    which = " and ".join(quote(names[k]) for k in further[:_OFFERED])
    plain = _noting(table, layout, further)
    if choices.format:
        return [Proposal(plain, f"{title} without {which}", Fit.SURE)]
    doubt = f"this looks like a matrix, but the column {quote(names[further[0]])} has no row"
    found = [Proposal(plain, f"{title} without {which}", Fit.LIKELY, doubt)]
    for k in [] if Role.F in layout.columns else further[:_OFFERED]:
        if not names_totals(names[k]) and all(row.cell(k).isdigit() for row in layout.body(table)):
            named = ",".join(filter(None, (layout.f_from, layout.references(table, [k]))))
            with_f = replace(layout.giving(Role.F, [k]), f_from=named)
            about = f"{title}, with f from {quote(names[k])}"
            found.append(Proposal(with_f, about, Fit.LIKELY, doubt))
    return found


def _without_rows(table: Table, block: Block) -> tuple[list[int], list[int]]:
    """The columns whose rows were skipped, and those that never had one."""
    layout, grid = block.layout, block.grid
    numeric, names = layout.columns_with(Role.WEIGHT), layout.columns_with(Role.NAMES)
    top = max((table.rows[k].line for k in layout.rows_with(Role.HEADER)), default=0)
    gone = [row for row in table.skipped if row.line > top]
    if grid.labels and grid.columns:
        labels, header = {*map(fold, grid.labels)}, [*map(fold, layout.header(table))]
        if labels <= {*header}:
            missed = {fold(" ".join(map(row.cell, names))) for row in gone}
            extra = [k for k in numeric if header[k] not in labels]
            skipped = [k for k in extra if header[k] in missed]
            return skipped, [k for k in extra if header[k] not in missed]
    elif (grid.labels or grid.columns) and len(grid.rows) + len(gone) == len(numeric):
        # With labels on one side only, a row and its column have just their place in common.
        lines = sorted(row.line for row in (*grid.rows, *gone))
        return [numeric[lines.index(row.line)] for row in gone], []
    return [], []


def _in_order(grid: Grid) -> Grid:
    """With its columns in the order of its rows."""
    place = {name: j for j, name in enumerate(grid.columns)}
    if not grid.labels or place.keys() != {*grid.labels}:
        return grid
    order = [place[label] for label in grid.labels]
    rows = [Row(row.line, [*map(row.cell, order)], row.span) for row in grid.rows]
    return Grid(grid.labels, grid.labels, rows)


def _is_a_matrix(grid: Grid, was_square: bool) -> bool:
    """A table of costs may also use the same names both ways, and be wider than it is high."""
    n = len(grid.rows)
    if was_square and grid.labels and grid.columns:
        return grid.has_plain_diagonal() or grid.is_symmetric()
    if n < 3 or not grid.is_adjacency():
        return False
    below = (grid.cell(i, j) for i in range(n) for j in range(i))
    above = (grid.cell(j, i) for i in range(n) for j in range(i))
    return grid.is_symmetric() or all(map(is_absent, below)) or all(map(is_absent, above))


def _noting(table: Table, layout: Layout, further: list[int]) -> Layout:
    """Each could be a vertex whose row was lost."""
    names = layout.column_names(table)
    notes = (Doubt(f"The column {quote(names[k])} has no row, and is ignored.") for k in further)
    return replace(layout, notes=(*layout.notes, *notes))
