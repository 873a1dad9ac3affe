"""Tables of numbers: adjacency matrices, and costs from rows to columns."""

import math
import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ..model.columns.edges import EdgeColumns, in_grains
from ..model.errors import Doubt, InputError, quote
from ..model.exact import exact_number
from ..model.limits import EDGES
from ..model.reading import Role
from .attributes import MAXIMISING, Graph, check_listings, fold
from .cells import CROSSES, is_absent, is_mark, is_void, is_zero, ticks_among
from .dense import all_pairs
from .header import is_corner, is_default, may_name_capacities
from .layout import Layout
from .numerals import Numerals, as_float, is_amount
from .rows import SPACES, Row, Table, counts_up

Entries = Iterable[tuple[int, int, Any, str]]  # row, column, number and place
_COMPARED = 30  # rows and columns, which are enough to tell what kind of table it is
_SUMMARY = re.compile(r"average|avg|mean|sum|min|minimum|maximum|total .*|.* totals?")


class Grid(NamedTuple):
    """The numbers of a table, apart from all else."""

    columns: list[str]  # their labels, if they have any
    labels: list[str]  # those of the rows
    rows: list[Row]

    @classmethod
    def of(cls, table: Table, layout: Layout) -> "Grid":
        body, header = layout.body(table), layout.header(table)
        numbers, names = layout.columns_with(Role.WEIGHT), layout.columns_with(Role.NAMES)
        labels = [" ".join(map(row.cell, names)).strip() for row in body] if names else []
        rows = [_numbers_in(row, numbers, len(layout.columns)) for row in body]
        columns = [header[k] for k in numbers] if header else []
        if layout.format == "matrix":  # a header may be in capitals
            spelling = {fold(label): label for label in labels} | {x: x for x in labels}
            columns = [spelling.get(name, spelling.get(fold(name), name)) for name in columns]
        return cls(columns, labels if any(labels) else [], rows)

    @property
    def width(self) -> int:
        return len(self.columns) or max(len(row.cells) for row in self.rows)

    def cell(self, i: int, j: int) -> str:
        return self.rows[i].cell(j)

    def _mirrored(self) -> Iterator[tuple[str, str]]:
        size = min(len(self.rows), self.width, _COMPARED)
        return ((self.cell(i, j), self.cell(j, i)) for i in range(size) for j in range(i))

    def is_symmetric(self) -> bool:
        return all(_agree(a, b) for a, b in self._mirrored())

    def has_plain_diagonal(self) -> bool:
        """It is empty, or one large number keeps each vertex from itself and from no other."""
        diagonal = {self.cell(i, i) for i in range(len(self.rows))}
        if all(is_absent(cell) or cell in CROSSES for cell in diagonal):
            return True
        others = [as_float(cell) for pair in self._mirrored() for cell in pair if not is_void(cell)]
        if len(diagonal) > 1 or len(self.rows) < 3 or not others:
            return False
        large = as_float(self.cell(0, 0))
        undirected = all(_agree(a, b) or is_absent(a) or is_absent(b) for a, b in self._mirrored())
        return undirected and min(others) < large and not any(x > large for x in others)

    def is_adjacency(self) -> bool:
        """Neither such a diagonal nor symmetry happens to another kind of table by chance."""
        return self.has_plain_diagonal() or (len(self.rows) > 3 and self.is_symmetric())


def _numbers_in(row: Row, numbers: list[int], width: int) -> Row:
    """Cells beyond the table's `width` are kept, so that they are refused and not lost."""
    if len(numbers) == width:
        return row
    if numbers[0] + len(numbers) == width:
        cells = row.cells[numbers[0] :]
    else:
        cells = [row.cells[k] for k in numbers if k < len(row.cells)] + row.cells[width:]
    return Row(row.line, cells, sum(k < row.span for k in numbers) + max(0, row.span - width))


def _agree(a: str, b: str) -> bool:
    return a == b or math.isclose(as_float(a), as_float(b), rel_tol=1e-6)


def read_matrix(table: Table, layout: Layout, zero_is_edge: bool) -> Graph:
    grid = Grid.of(table, layout)
    n, notes = len(grid.rows), list[str]()
    strangers = [
        k for k, label in enumerate(grid.labels) if grid.columns and label not in grid.columns
    ]
    if strangers and (len(strangers) == n or is_default(grid.columns)):
        grid = grid._replace(columns=grid.labels)  # the header says nothing that the rows do not
    elif strangers:
        line, label = grid.rows[strangers[0]].line, grid.labels[strangers[0]]
        raise InputError(f"line {line}: the matrix has no column {quote(label)}")
    labels = grid.columns or grid.labels or [str(table.first + v) for v in range(n)]
    in_order = grid.labels in ([], labels) and len(labels) == n
    graph: Graph | None
    if layout.ticked:
        at = [*map(labels.index, grid.labels or labels)]
        ticks = ((at[i], j, 1, place) for i, j, _, place in _ticks(grid, labels, notes))
        graph = adjacency(labels, ticks, notes)
    elif not (in_order and (graph := _read_symmetric(table, grid, labels, zero_is_edge))):
        entries = _matrix_entries(table, grid, labels, zero_is_edge, notes)
        graph = adjacency(labels, entries, notes)
    _give_f(graph, table, layout, grid.labels or labels, labels)
    return graph


def _matrix_entries(
    table: Table, grid: Grid, labels: list[str], zero_is_edge: bool, notes: list[str]
) -> Entries:
    n, order = len(grid.rows), {label: v for v, label in enumerate(labels)}
    at, zeros = [order[label] for label in grid.labels or labels], [0, 0]  # below and above
    for i, row in zip(at, grid.rows, strict=True):
        for j, cell in enumerate(row.cells):
            zeros[i < j] += i != j and is_zero(cell)
            mirror = grid.cell(at.index(j), i) if cell in CROSSES and j in at else ""
            if is_amount(mirror) and not is_zero(mirror):  # so the cross does not forbid the edge
                place = f"line {row.line}, column {quote(labels[j])}"
                raise InputError(f"{place}: the weight must be a number, not {quote(cell)}")
    # Where only one triangle is filled in, the zeros of the other say nothing.
    blank = [zeros[side] == n * (n - 1) // 2 > zeros[not side] for side in (0, 1)]
    if not zero_is_edge:
        notes += zero_notes(zeros[0] * (not blank[0]) + zeros[1] * (not blank[1]), n)
    found = _entries(table, grid, labels, zero_is_edge, notes)
    entries = ((at[i], j, value, place) for i, j, value, place in found)
    return (entry for entry in entries if entry[0] == entry[1] or not blank[entry[0] < entry[1]])


def _give_f(
    graph: Graph, table: Table, layout: Layout, rows: list[str], columns: list[str]
) -> None:
    """From a column of capacities beside the rows, or a row of them under the columns."""
    given: list[tuple[str, str]] = []
    for k in layout.columns_with(Role.F):
        given += zip(rows, (row.cell(k) for row in layout.body(table)), strict=True)
    for k in layout.rows_with(Role.F):
        cells = map(table.rows[k].cell, layout.columns_with(Role.WEIGHT))
        given += zip(columns, cells, strict=False)
    for label, cell in given:
        graph.vertices[label] = {**graph.vertices[label], "f": cell}


def _read_symmetric(
    table: Table, grid: Grid, labels: list[str], zero_is_edge: bool
) -> Graph | None:
    """The usual matrix, as columns, with each distinct cell read once. It gives None for anything
    that needs a note or a message about one cell.
    """
    n, rows = len(labels), [row.cells for row in grid.rows]
    mirrored = rows == [[*cells] for cells in zip(*rows, strict=False)]
    if not mirrored or not all(is_absent(rows[v][v]) for v in range(n)):
        return None
    above = [cell for u, row in enumerate(rows) for cell in row[u + 1 :]]
    cells = {*above, *(rows[v][v] for v in range(n))}
    skipped, numerals = _skipped(cells, zero_is_edge), Numerals(cells, table.separator)
    try:
        weights = {cell: exact_number(numerals.read(cell, ""), "") for cell in cells - skipped}
    except InputError:
        return None
    present = [e for e, cell in enumerate(above) if cell not in skipped]
    if len(present) > EDGES:
        return None
    zeros = {cell for cell in skipped if is_zero(cell)}
    notes = zero_notes(2 * sum(x in zeros for x in above), n)
    graph = adjacency(labels, (), [*notes, *numerals.notes, *missing_notes(skipped)])
    u, v = (ends.at(present) for ends in all_pairs(n))
    graph.columns = EdgeColumns(u, v, *in_grains([weights[above[e]] for e in present]))
    return graph


def zero_notes(count: int, n: int) -> list[str]:
    """For so many zeros off the diagonal. If they are few, they may well be distances."""
    note = "A 0 is taken as no edge. If it is an edge of weight 0, use --zero-is-edge."
    return [Doubt(note) if 4 * count <= n * (n - 1) else note] * bool(count)


def missing_notes(cells: Iterable[str]) -> list[str]:
    """Of the marks that could mean something else."""
    marks = sorted(x for x in cells if x in CROSSES or re.match(r"n/?a|[-−](inf|∞)", x.lower()))
    return [f"{quote(cell)} is taken as no edge." for cell in marks]


def adjacency(labels: Sequence[Hashable], entries: Entries, notes: list[str]) -> Graph:
    """An entry and its mirror image are one edge."""
    graph = Graph(notes=notes, only_weights="a matrix")
    for label in labels:
        graph.add_vertex(label, {}, "the matrix")
    edges: dict[tuple[int, int], tuple[Any, str]] = {}
    diagonal, mirrored, rounded = edges.copy(), 0, list[str]()
    for i, j, value, place in entries:
        other, its_place = edges.get((j, i), (None, ""))
        if i == j:
            diagonal |= {(i, j): (value, place)} if value != 0 else {}
        elif other == value or _differ_in_rounding(other, value):
            mirrored, rounded = mirrored + 1, rounded or [place] * bool(other != value)
            edges[j, i] = min(other, value, key=lambda x: len(str(x))), its_place
        else:
            edges[i, j] = value, place  # if it contradicts its mirror image, a pair given twice
    largest = max((x for x, _ in edges.values() if not isinstance(x, str)), default=0)
    if sum(not isinstance(x, str) and x >= largest for x, _ in diagonal.values()) == len(labels):
        notes.append("The diagonal is at least as large as any other entry, and is ignored.")
        diagonal = {}
    for (i, j), (value, place) in (diagonal | edges).items():
        graph.add_link(labels[i], labels[j], {"weight": value}, place)
    notes += [f"At {place}, a last digit that breaks the symmetry is ignored." for place in rounded]
    if mirrored < len(edges):
        notes.append("The matrix is not symmetric; an entry on either side is an undirected edge.")
    return graph


def _differ_in_rounding(a: object, b: object) -> bool:
    x, y = as_float(str(a)), as_float(str(b))
    return not (x.is_integer() and y.is_integer()) and math.isclose(x, y, rel_tol=1e-7)


def read_costs(table: Table, layout: Layout) -> Graph:
    grid, notes = Grid.of(table, layout), list[str]()
    rows, columns = _sides(table, layout, grid, notes)
    for row, label in zip(grid.rows, grid.labels or rows, strict=True):
        if row.span < grid.width:
            raise InputError(
                f"line {row.line} has {row.span} entries, not {grid.width}; - is no edge"
            )
        if not label:
            raise InputError(f"line {row.line} has no name, though other rows have")
    if layout.ticked:
        entries = _ticks(grid, columns, notes)
    else:
        entries = _entries(table, grid, columns, True, notes)
    graph = bipartite(rows, columns, entries, notes)
    _give_f(graph, table, layout, rows, columns)
    for name in (name for name in (*rows, *columns) if _SUMMARY.fullmatch(fold(name))):
        graph.notes.append(Doubt(f"{quote(name)} is read as a vertex, like the others."))
    for name in filter(may_name_capacities, (*rows, *columns)):
        graph.notes.append(
            Doubt(f"{quote(name)} is read as a vertex. If it gives f, use --f-from.")
        )
    if {link.data["weight"] for link in graph.links} == {0, 1}:
        note = "A 0 is read as an edge of weight 0. If it forbids the pair, write - in its place."
        graph.notes.append(Doubt(note))
    return graph


def _sides(
    table: Table, layout: Layout, grid: Grid, notes: list[str]
) -> tuple[list[str], list[str]]:
    """Rows and columns that are only counted are called r1, r2… and c1, c2…"""
    rows, columns = grid.labels, grid.columns
    first = table.first
    if rows and columns and is_corner(layout.header(table)[0]) and counts_up(rows):
        if counts_up(columns) or (table.quoted and is_default(columns)):  # as pandas and R write it
            rows, columns, first = [], [], int(rows[0])
        elif not all(map(is_amount, columns)):
            rows, first = [], int(rows[0])
    elif not rows and counts_up(columns):
        columns = [f"c{name}" for name in columns]
    if layout.columns_with(Role.NAMES) and not rows:
        notes.append(f"The rows have no names of their own, and are called r{first} and so on.")
    rows = rows or [f"r{first + i}" for i in range(len(grid.rows))]
    columns = columns or [f"c{first + j}" for j in range(grid.width)]
    return kept_apart(rows, columns, notes)


def kept_apart(
    rows: list[str], columns: list[str], notes: list[str]
) -> tuple[list[str], list[str]]:
    """Worker 1 is not task 1."""
    if not (both := {*rows} & {*columns}):
        return rows, columns
    example = min(both)
    renamed = f"{quote('r' + example)} and {quote('c' + example)}"
    notes.append(f"Both sides have {quote(example)}, so their names get a letter, as in {renamed}.")
    return [f"r{x}" for x in rows], [f"c{x}" for x in columns]


def bipartite(rows: list[str], columns: list[str], entries: Entries, notes: list[str]) -> Graph:
    """Drawn as two columns."""
    graph = Graph(notes=notes, only_weights="a table of costs")
    for x, side in ((0, rows), (max(len(rows), len(columns)), columns)):
        for k, label in enumerate(side):
            graph.add_vertex(label, {"x": x, "y": len(side) / 2 - k}, "the table")
    for i, j, value, place in entries:
        graph.add_link(rows[i], columns[j], {"weight": value}, place)
    notes.append(MAXIMISING)
    return graph


def _skipped(cells: set[str], zero_is_edge: bool) -> set[str]:
    """Among weights, a cross forbids an edge. Where there are none, it may as well mark one."""
    skipped = {cell for cell in cells if is_void(cell) or (is_zero(cell) and not zero_is_edge)}
    crosses = cells & {*CROSSES}
    if crosses and any(is_amount(cell) and not is_zero(cell) for cell in cells):
        skipped |= crosses
    return skipped


def _ticks(grid: Grid, names: list[str], notes: list[str]) -> Entries:
    ticks, count = ticks_among({cell for row in grid.rows for cell in row.cells}), 0
    note = f"{' or '.join(map(quote, sorted(ticks)))} marks an edge of weight 1; nothing else does."
    notes.append(Doubt(note) if ticks <= {*CROSSES} else note)  # a cross could also forbid one
    for i, (line, row, _) in enumerate(grid.rows):
        if len(row) > len(names):
            fault = f"has {len(row)} entries, but there are {len(names)} columns"
            raise InputError(f"line {line} {fault}")
        for j, text in enumerate(row):
            place = f"line {line}, column {quote(names[j])}"
            if not is_mark(text):
                raise InputError(f"{place}: expected a tick or nothing, not {quote(text)}")
            if text in ticks:
                check_listings(count := count + 1, place)
                yield i, j, 1, place


def _entries(table: Table, grid: Grid, names: list[str], zeros: bool, notes: list[str]) -> Entries:
    n, shown, count = len(names), [*map(quote, names)], 0
    cells = {cell for row in grid.rows for cell in row.cells}
    skipped, numerals = _skipped(cells, zeros), Numerals(cells, table.separator)
    notes += [*numerals.notes, *missing_notes(skipped)]
    for i, (line, row, _) in enumerate(grid.rows):
        # Between spaces, an empty cell leaves no trace of where it was.
        if len(row) > n or (table.separator == SPACES and len(row) < n):
            raise InputError(f"line {line} has {len(row)} entries, but there are {n} columns")
        for j, text in enumerate(row):
            if text not in skipped:
                count, place = count + 1, f"line {line}, column {shown[j]}"
                check_listings(count - n, place)
                yield i, j, numerals.read(text, place), place
