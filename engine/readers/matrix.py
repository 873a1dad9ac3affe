"""Tables of numbers: adjacency matrices, and costs from rows to columns."""

import math
import re
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from ..columns.edges import EdgeColumns, in_grains
from ..errors import Doubt, InputError, quote
from ..exact import exact_number
from ..limits import EDGES
from .attributes import MAXIMISING, Graph, check_listings
from .dense import all_pairs
from .numerals import Numerals, as_float, is_numeral
from .rows import SPACES, Row, Table, counts_up

_VOID = re.compile(r"|-|–|\+?inf(inity)?|∞|na|nan", re.IGNORECASE)
Entries = Iterable[tuple[int, int, Any, str]]  # row, column, number and place


def is_entry(cell: str) -> bool:
    return is_numeral(cell) or bool(_VOID.fullmatch(cell))


def is_absent(cell: str) -> bool:
    return bool(_VOID.fullmatch(cell)) or _is_zero(cell)


def _is_zero(cell: str) -> bool:
    return not cell.lower().partition("e")[0].strip("+-0.,") and is_numeral(cell)


class Grid(NamedTuple):
    start: int  # the rows above are a title
    columns: list[str]  # their labels, if they have any
    labels: list[str]  # those of the rows
    rows: list[Row]  # without their labels

    @property
    def width(self) -> int:
        return len(self.columns) or max(len(row.cells) for row in self.rows)

    def cell(self, i: int, j: int) -> str:
        return self.rows[i].cell(j)

    def is_symmetric(self) -> bool:
        """Of the first rows and columns, which are enough to tell."""
        pairs = ((i, j) for i in range(min(len(self.rows), self.width, 30)) for j in range(i))
        both = ((self.cell(i, j), self.cell(j, i)) for i, j in pairs)
        return all(a == b or math.isclose(as_float(a), as_float(b), rel_tol=1e-6) for a, b in both)

    def is_adjacency(self) -> bool:
        """An empty diagonal, or symmetry, hardly happens to another kind of table by chance."""
        n, diagonal = len(self.rows), {self.cell(i, i) for i in range(len(self.rows))}
        if len(diagonal) == 1 and n > 2 and not all(map(is_absent, diagonal)):
            entries = (as_float(cell) for row in self.rows[:30] for cell in row.cells)
            return not any(math.inf > value > as_float(self.cell(0, 0)) for value in entries)
        return all(map(is_absent, diagonal)) or (n > 3 and self.is_symmetric())


def read_matrix(table: Table, grid: Grid, zero_is_edge: bool) -> Graph:
    n, notes = len(grid.rows), table.notes_from(grid.start)
    labels = grid.columns or grid.labels or [str(table.first + v) for v in range(n)]
    in_order = grid.labels in ([], labels) and len(labels) == n
    if in_order and (graph := _read_symmetric(table, grid, labels, zero_is_edge)):
        return graph
    order = {label: v for v, label in enumerate(labels)}
    at, zeros = [order[label] for label in grid.labels or labels], [0, 0]  # below and above
    for i, row in zip(at, grid.rows, strict=True):
        for j, cell in enumerate(row.cells):
            zeros[i < j] += i != j and _is_zero(cell)
    # Where only one triangle is filled in, the zeros of the other say nothing.
    blank = [zeros[side] == n * (n - 1) // 2 > zeros[not side] for side in (0, 1)]
    if not zero_is_edge:
        notes += zero_notes(zeros[0] * (not blank[0]) + zeros[1] * (not blank[1]), n)
    found = _entries(table, grid, labels, zero_is_edge, notes)
    entries = ((at[i], j, value, place) for i, j, value, place in found)
    return adjacency(labels, (e for e in entries if e[0] == e[1] or not blank[e[0] < e[1]]), notes)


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
    zeros = {cell for cell in skipped if _is_zero(cell)}
    notes = table.notes_from(grid.start) + zero_notes(2 * sum(x in zeros for x in above), n)
    graph = adjacency(labels, (), [*notes, *numerals.notes, *missing_notes(skipped)])
    u, v = (ends.at(present) for ends in all_pairs(n))
    graph.columns = EdgeColumns(u, v, *in_grains([weights[above[e]] for e in present]))
    return graph


def zero_notes(count: int, n: int) -> list[str]:
    """For so many zeros off the diagonal. If they are few, they may well be distances."""
    note = "A 0 is taken as no edge. If it is an edge of weight 0, use --zero-is-edge."
    return [Doubt(note) if 4 * count <= n * (n - 1) else note] * bool(count)


def missing_notes(cells: Iterable[str]) -> list[str]:
    missing = sorted(cell for cell in cells if cell.lower().startswith("na"))
    return [f"{quote(cell)} is taken as no edge." for cell in missing]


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


def read_costs(table: Table, grid: Grid) -> Graph:
    rows, columns, notes = grid.labels, grid.columns, table.notes_from(grid.start)
    if not columns and grid.width > 2 and counts_up(grid.rows[0].cells):
        notes.append(Doubt(f"Line {grid.rows[0].line} is read as costs, not as a header."))
    if not {*rows}.isdisjoint(columns):
        rows, columns = [f"r{x}" for x in rows], [f"c{x}" for x in columns]
    for row in (row for row in grid.rows if row.span < grid.width):
        raise InputError(f"line {row.line} has {row.span} entries, not {grid.width}; - is no edge")
    rows = rows or [f"r{table.first + i}" for i in range(len(grid.rows))]
    columns = columns or [f"c{table.first + j}" for j in range(grid.width)]
    return bipartite(rows, columns, _entries(table, grid, columns, True, notes), notes)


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
    return {cell for cell in cells if is_absent(cell) and not (zero_is_edge and _is_zero(cell))}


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
