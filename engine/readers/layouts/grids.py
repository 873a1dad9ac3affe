"""Layouts of an adjacency matrix, and of a table of costs."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from ...model.errors import Doubt, InputError, quote
from ...model.reading import Role
from ..attributes import Choices, fold
from ..cells import is_absent, is_entry
from ..header import end_columns, is_default, names_a_fact, names_remarks
from ..layout import Layout, find_column
from ..matrix import Grid
from ..numerals import is_numeral
from ..rows import TOP, Table, counts_up
from . import squares
from .block import Block, could_be_edges
from .capacities import with_capacities
from .proposal import Fit, Proposal


def propose(table: Table, blocks: Sequence[Block], choices: Choices) -> Iterator[Proposal]:
    if choices.header is not False and choices.row_names is not False and not choices.f_from:
        for layout in _labelled_square(table):
            grid = Grid.of(table, layout)
            if len(grid.rows) < grid.width:
                if found := squares.propose(table, Block(layout, grid), choices):
                    yield from found
                    return
            # pandas numbers the rows and columns of any square table alike.
            elif not counts_up(grid.labels) or grid.is_adjacency() or choices.format == "matrix":
                yield Proposal(layout, _matrix_title(grid), Fit.SURE)
                for costs in _chosen_costs(table, layout, grid, choices):
                    yield costs._replace(fit=Fit.POSSIBLE)
                return
    tables = [with_capacities(table, block, choices.f_from) for block in blocks]
    if choices.f_from:
        tables = [block for block in tables if block.layout.f_from]
    narrowed = [found for block in tables for found in squares.propose(table, block, choices)]
    yield from narrowed
    for block in tables:
        if block.layout.ticked:
            yield from _rota(table, block, choices, rivalled=bool(narrowed))
            return
        yield from _matrix(table, replace(block.layout, format="matrix"), block.grid, choices)
    for block in tables:
        for costs in _chosen_costs(table, block.layout, block.grid, choices):
            yield costs._replace(fit=Fit.LIKELY) if narrowed else costs


def _rota(table: Table, block: Block, choices: Choices, rivalled: bool) -> Iterator[Proposal]:
    """The same names both ways make it a matrix, but worker 1 need not be day 1."""
    layout, grid = replace(block.layout, format="matrix"), block.grid
    alike = sorted(map(fold, grid.labels)) == sorted(map(fold, grid.columns))
    fit = Fit.LIKELY if rivalled or (alike and all(map(is_numeral, grid.labels))) else Fit.SURE
    if alike or (choices.format == "matrix" and not grid.columns and len(grid.rows) == grid.width):
        yield Proposal(layout, _matrix_title(grid), fit)
    for costs in _chosen_costs(table, layout, grid, choices):
        yield costs._replace(fit=fit)


def _labelled_square(table: Table) -> Iterator[Layout]:
    """A table whose rows and columns have the same labels, in any order, counting skipped rows."""
    rows = table.rows
    for start, (line, header, _) in enumerate(rows[:TOP]):
        gone = [row.cells[0] for row in table.skipped if row.line > line and row.cells[0] in header]
        n = len(rows) - start - 1 + len(gone)
        if n - len(gone) < 2 or len(header) not in (n, n + 1):
            continue
        labels = [row.cells[0] for row in rows[start + 1 :]] + gone
        if sorted(map(fold, header[-n:])) != sorted(map(fold, labels)) or not all(labels):
            continue
        above = dict.fromkeys(range(start), Role.TITLE) | {start: Role.HEADER}
        layout = Layout("matrix", above, (Role.NAMES, *[Role.WEIGHT] * n), len(header) == n)
        grid, corner = Grid.of(table, layout), None if layout.cornerless else header[0]
        diagonal = [grid.cell(i, i) for i in range(n - len(gone))]
        # A symmetric matrix with no labels also repeats its first row down its first column…
        unlabelled = is_entry(corner) if corner else corner == "" and not any(diagonal)
        unlabelled &= bool(corner) or not counts_up(labels)
        # …and the edges a–b, b–c and c–a can have this shape too.
        listed = not any(is_numeral(cell) for row in grid.rows for cell in row.cells)
        listed |= bool(corner) and n == 2 and not any(map(is_absent, diagonal))
        listed |= corner is None and max(row.span for row in rows[start + 1 :]) <= n
        if not (listed or (unlabelled and all(map(is_entry, labels)))):
            yield layout
            return


def _matrix_title(grid: Grid) -> str:
    sides = " and ".join(["rows"] * bool(grid.labels) + ["columns"] * bool(grid.columns))
    n = len(grid.rows)
    return f"a {n:,}×{n:,} adjacency matrix" + f" with labelled {sides}" * bool(sides)


def _matrix(table: Table, layout: Layout, grid: Grid, choices: Choices) -> Iterator[Proposal]:
    n, columns, labels = len(grid.rows), grid.columns, grid.labels
    if not grid.width <= n <= max(row.span for row in grid.rows):
        return
    if ignored := layout.columns_with(Role.IGNORED):
        names = [layout.column_names(table)[k] for k in ignored]
        if not (labels and {*labels} == {*columns} and all(map(names_remarks, names))):
            return
        notes = (f"The column {quote(name)} is ignored." for name in names)
        layout = replace(layout, notes=(*layout.notes, *notes))
    if layout.columns_with(Role.WEIGHT)[-1] == len(layout.columns) - 1:  # a triangle may be narrow
        layout = replace(layout, columns=layout.columns + (Role.WEIGHT,) * (n - grid.width))
    adjacency = grid.is_adjacency()
    strangers = len({*labels} - {*columns}) if columns and labels else 0
    if strangers and is_default(columns):
        # R calls the columns V1, V2 and so on, whatever the rows are called.
        title = _matrix_title(grid._replace(columns=[]))
        note = f"Line {table.rows[layout.rows_with(Role.HEADER)[0]].line} only numbers the columns."
        fit = Fit.POSSIBLE if not adjacency else Fit.SURE if counts_up(labels) else Fit.LIKELY
        yield Proposal(replace(layout, notes=(*layout.notes, note)), title, fit)
    elif strangers == n:
        likely = n > 2 and adjacency and grid.is_symmetric()
        title = f"a {n:,}×{n:,} adjacency matrix, labelled by its rows"
        if likely or (choices.format == "matrix" and adjacency):
            yield Proposal(layout, title, Fit.LIKELY)
    elif strangers:
        # A slip in one label, which the reader will point at.
        slip = 2 * strangers < n and (adjacency or not all(map(is_numeral, labels)))
        if slip and choices.format != "costs":
            yield Proposal(layout, _matrix_title(grid), Fit.SURE)
    elif columns and labels and not counts_up(labels):
        yield Proposal(layout, _matrix_title(grid), Fit.SURE)
    else:
        yield Proposal(layout, _matrix_title(grid), _fit_of_a_matrix(table, grid))


def _fit_of_a_matrix(table: Table, grid: Grid) -> Fit:
    n = len(grid.rows)
    if not grid.is_adjacency():
        return Fit.POSSIBLE
    if not grid.has_plain_diagonal():
        return Fit.LIKELY
    # Two rows may be one edge in both directions. No three edges make a symmetric table.
    labelled = bool(grid.labels or grid.columns or table.source) and not end_columns(grid.columns)
    unlike_edges = n > 2 or labelled or "." in grid.cell(0, 0)
    return Fit.SURE if n > 3 or (grid.is_symmetric() and unlike_edges) else Fit.LIKELY


def _chosen_costs(table: Table, layout: Layout, grid: Grid, choices: Choices) -> list[Proposal]:
    """Under --format costs, --weight may list the columns that hold them."""
    layout = replace(layout, format="costs")
    header, numeric = layout.header(table), layout.columns_with(Role.WEIGHT)
    if choices.format != "costs" or not choices.weight:
        whole = _costs(table, layout, grid)
        facts = [k for k in numeric if header and names_a_fact(header[k])]
        if not 0 < len(facts) < len(numeric) - 1:
            return [whole]
        doubt = f"the column {quote(header[facts[0]])} may be no task, though it holds numbers"
        ways = (_picking(table, layout, its) for its in ({*numeric} - {*facts}, {*numeric}))
        return [way._replace(fit=whole.fit, doubt=whole.doubt or doubt) for way in ways]
    names = choices.weight.split(",")
    found = {name: find_column(header, len(layout.columns), name.strip()) for name in names}
    # A first column that seemed only to number the rows may hold costs after all.
    first = (row.cells[0] for row in layout.body(table))
    index = [0] * (layout.columns[0] is Role.IGNORED and all(map(is_numeral, first)))
    for name in (name for name, k in found.items() if k not in (*index, *numeric)):
        if len(found) == 1:  # it may yet be the weight in a list
            return [_costs(table, layout, grid)]
        raise InputError(f"--weight: there is no column of costs {quote(name)}")
    return [_picking(table, layout, {k for k in found.values() if k is not None})]


def _picking(table: Table, layout: Layout, wanted: Collection[int]) -> Proposal:
    unwanted = [k for k in layout.columns_with(Role.WEIGHT) if k not in wanted]
    layout = layout.giving(Role.IGNORED, unwanted).giving(Role.WEIGHT, wanted)
    layout = replace(layout, picked=True)
    return _costs(table, layout, Grid.of(table, layout))


def _costs(table: Table, layout: Layout, grid: Grid) -> Proposal:
    height, width = len(grid.rows), grid.width
    title = f"a table of costs, from {height:,} rows to {width:,} columns"
    header, ignored = layout.column_names(table), layout.columns_with(Role.IGNORED)
    words = " and ".join(quote(header[k]) for k in ignored[-3:])
    if ignored:
        note = f"The columns {words} are" if ignored[1:] else f"The column {words} is"
        note += " ignored." if layout.picked else " ignored, as no costs are there."
        layout = replace(layout, notes=(*layout.notes, note))
    if not (layout.picked or all(k == 0 or names_remarks(header[k]) for k in ignored)):
        doubt = f"the column {words} holds words, so a table of costs would leave it out"
        return Proposal(layout, title, Fit.POSSIBLE, doubt)
    if not grid.columns and width > 2 and counts_up(grid.rows[0].cells):
        note = f"Line {grid.rows[0].line} is read as costs, not as a header."
        layout = replace(layout, notes=(*layout.notes, Doubt(note)))
    if len(layout.columns_with(Role.NAMES)) > 1:
        return Proposal(layout, title, Fit.SURE if width > 1 else Fit.POSSIBLE)
    if _looks_like_costs(table, layout, grid):
        return Proposal(layout, title, Fit.LIKELY)
    return Proposal(layout, title, Fit.POSSIBLE, "it is not clear what kind of table this is")


def _looks_like_costs(table: Table, layout: Layout, grid: Grid) -> bool:
    height, width = len(grid.rows), grid.width
    titles = (table.rows[k].cells for k in layout.rows_with(Role.TITLE))
    if not grid.columns and any("".join(cells).isdigit() for cells in titles):
        return False  # a count that does not fit
    numbered = counts_up(grid.labels) and is_default(grid.columns)
    sides = bool(grid.columns and grid.labels) and {*grid.columns}.isdisjoint(grid.labels)
    sides &= not numbered
    if height == width:
        mirrored = grid.is_adjacency() and grid.has_plain_diagonal()
    else:
        mirrored = min(height, width) > 2 and grid.is_symmetric()
    wide = width > 2 or (width == 2 and (height == 2 or sides))
    unlike_edges = width > 3 or height == width == 3 or is_scattered(table, layout, grid)
    # In a wide table, a name that comes twice is a slip, which the reader will point at.
    distinct = len({*grid.labels} - {""}) in (0, height) or (width > 2 and bool(grid.columns))
    return distinct and wide and unlike_edges and (sides or not mirrored)


def is_scattered(table: Table, layout: Layout, grid: Grid) -> bool:
    """Whether the first two cells of the rows are unlike vertices, which come again and again."""
    indexed = layout.header(table)[:1] == [""] and all(map(str.isdigit, grid.labels))
    if grid.labels and not indexed:
        return True
    pairs = [(row.cell(0), row.cell(1)) for row in grid.rows]
    return 2 * len({end for pair in pairs for end in pair}) > 3 * len(pairs) or not could_be_edges(
        pairs
    )
