"""Adjacency matrices, and telling them from edge lists."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import InputError, quote
from ..instance import Instance, ListedEdge, build_instance
from .attributes import NO_F, WEIGHT_NAMES, check_listings, fold, refuse_weight_name
from .header import end_columns
from .numerals import Numerals, is_numeral
from .table import SPACES, TOP, Row, Table, title_note

_EMPTY = ("", "-")


class Matrix(NamedTuple):
    title: list[Row]
    columns: list[str]
    labels: list[str]  # of the rows: those of the columns, in any order
    rows: list[Row]  # without their labels
    labelled: str  # for the note


def find_matrix(table: Table, weight: str | None) -> Matrix | None:
    """None if the table is an edge list, and an error if it could be either."""
    rows = table.rows
    for start, row in enumerate(rows[:TOP]):
        if matrix := _fully_labelled(rows, start):
            return matrix
        if end_columns(row.cells):
            return None
    # A title is prose: the numbers start at the first row that has only numbers after its label.
    start = next((n for n, row in enumerate(rows[:TOP]) if _is_numeric(row)), len(rows))
    above, body = rows[:start], rows[start:]
    header = above[-1] if above else None
    named = {*WEIGHT_NAMES, fold(weight or "weight")}
    if not body or (header and not named.isdisjoint(map(fold, header.cells))):
        return None
    width = max(len(row.cells) for row in body)
    matrix = _partly_labelled(above, body)
    if matrix and (width > 3 or _is_plausible(matrix)) and _is_mostly_numeric(body, width):
        if width <= 3 and all(_could_be_edge(row) for row in body):
            raise InputError(
                f"line {body[0].line}: this could be an adjacency matrix or a list of edges; "
                "put the header source, target, weight above a list, "
                "or label the rows and columns of a matrix"
            )
        return matrix
    if header and not header.cells[0] and all(map(_is_numeric, body)):
        _refuse_strangers(header, body)
    cornered = header and not header.cells[0] and len(header.cells) == width
    if (width > 3 or cornered) and all(map(_is_numeric, body)):
        raise InputError(
            f"line {(header or body[0]).line}: neither a square matrix with the same labels on "
            "its rows and columns, nor a list of edges with columns named source and target"
        )
    return None


def _refuse_strangers(header: Row, body: list[Row]) -> None:
    """Point at the label that spoils what is nearly a labelled matrix."""
    columns, labels = set(header.cells[1:]), {row.cells[0] for row in body}
    if columns & labels:
        for line, cells, _ in body:
            if cells[0] not in columns:
                raise InputError(f"line {line}: the matrix has no column {quote(cells[0])}")
        for column in header.cells[1:]:
            if column not in labels:
                raise InputError(f"line {header.line}: the matrix has no row {quote(column)}")


def _is_numeric(row: Row) -> bool:
    cells = row.cells[1:] or row.cells
    if row.span < 2 or not any(map(is_numeral, row.cells)):
        return False
    return all(cell in _EMPTY or is_numeral(cell) for cell in set(cells))


def _is_mostly_numeric(rows: list[Row], width: int) -> bool:
    """A wide table with a few bad cells is a matrix, whose reader will point at them."""
    good = sum(len(row.cells) == 1 or _is_numeric(row) for row in rows)
    return good == len(rows) or (width > 3 and 2 * good > len(rows))


def _could_be_edge(row: Row) -> bool:
    """Nobody numbers a vertex 2.5."""
    ends = row.cells[:2]
    fraction = any(re.fullmatch(r"-?[0-9]++[.,]0*+[0-9]++", end) for end in ends)
    return len(set(ends) - {""}) == 2 and not fraction


def _cell(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def _is_absent(cell: str) -> bool:
    return not cell.lower().partition("e")[0].strip("+-0.,") and (
        cell in _EMPTY or is_numeral(cell)
    )


def _is_plausible(matrix: Matrix) -> bool:
    """For small tables: an empty diagonal or symmetry hardly happens to a list by chance."""
    rows = matrix.rows
    if len(rows) > 10:
        return False
    symmetric = all(_cell(r, j) == _cell(rows[j], i) for i, r in enumerate(rows) for j in range(i))
    hollow = all(_is_absent(_cell(row, i)) for i, row in enumerate(rows))
    return hollow or (symmetric and len(rows) > 2)


def _unlabel(rows: list[Row]) -> list[Row]:
    return [Row(line, cells[1:], span - 1) for line, cells, span in rows]


def _counts_up(labels: list[str]) -> bool:
    return any(labels == [str(first + n) for n in range(len(labels))] for first in (0, 1))


def _fully_labelled(rows: list[Row], start: int) -> Matrix | None:
    header, n = rows[start].cells, len(rows) - start - 1
    if n < 2 or len(header) not in (n, n + 1):
        return None
    body, columns = rows[start + 1 :], header[-n:]
    labels = [row.cells[0] for row in body]
    if sorted(columns) != sorted(labels):  # the header may be in capitals
        spelling = {fold(label): label for label in labels}
        columns = [spelling.get(fold(column), column) for column in columns]
    if sorted(columns) != sorted(labels) or not all(labels):
        return None
    corner = header[0] if len(header) > n else None
    if corner is None and max(row.span for row in body) <= n:
        return None
    # A symmetric matrix with no labels also repeats its first row down its first column.
    numbers = all(map(is_numeral, labels))
    if numbers and corner is not None and (is_numeral(corner) or corner == "-"):
        return None
    blank = all(not _cell(row, i + 1) for i, row in enumerate(body))
    if numbers and corner == "" and blank and not _counts_up(labels):
        return None
    # The edges a–b, b–c and c–a can have this shape too.
    if not any(is_numeral(cell) for row in body for cell in row.cells[1:]):
        return None
    if corner and n == 2 and not any(_is_absent(_cell(row, i + 1)) for i, row in enumerate(body)):
        return None
    return Matrix(rows[:start], columns, labels, _unlabel(body), "labelled rows and columns")


def _partly_labelled(above: list[Row], body: list[Row]) -> Matrix | None:
    n, width = len(body), max(len(row.cells) for row in body)
    span, firsts = max(row.span for row in body), [row.cells[0] for row in body]
    if n < 2:
        return None
    if not any(first in _EMPTY or is_numeral(first) for first in firsts):
        headed = above and len(above[-1].cells) in (n, n + 1) and not above[-1].cells[0]
        if headed or not width <= n + 1 <= span:
            return None
        return Matrix(above, firsts, firsts, _unlabel(body), "labelled rows")
    if width <= n <= span:
        if above and len(labels := above[-1].cells) == n and all(labels):
            return Matrix(above[:-1], labels, labels, body, "labelled columns")
        labels = [str(v + 1) for v in range(n)]
        return Matrix(above, labels, labels, body, "no labels")
    # pandas labels the columns 0, 1, 2 and so on.
    if 2 < width == n - 1 == len(labels := body[0].cells) and _counts_up(labels):
        return Matrix(above, labels, labels, body[1:], "labelled columns")
    return None


def read_matrix(matrix: Matrix, table: Table, weight: str | None) -> Instance:
    refuse_weight_name(weight, "a matrix")
    seen: set[str] = set()
    for label, row in zip(matrix.labels, matrix.rows, strict=True):
        if label in seen:
            raise InputError(f"line {row.line}: a second row for {quote(label)}")
        seen.add(label)
    texts = {cell for row in matrix.rows for cell in row.cells}
    numerals = Numerals(texts, points_may_group=table.points_may_group)
    absent = set(filter(_is_absent, texts))
    edges: dict[tuple[str, str], ListedEdge] = {}
    mirrored = 0
    for u, v, text, place in _filled(matrix, absent, table.separator):
        edge = ListedEdge(u, v, numerals.read(text, place), place)
        if (v, u) in edges and edges[v, u].weight == edge.weight:
            mirrored += 1
        else:
            edges[u, v] = edge  # build_instance reports one that contradicts its mirror image
        check_listings(len(edges) + mirrored, place)
    notes = [
        *table.notes,
        *title_note(matrix.title),
        f"The table is read as an adjacency matrix with {matrix.labelled}, "
        "in which 0 or an empty cell means no edge.",
        *numerals.notes,
    ]
    if mirrored < len(edges):
        notes.append("The matrix is not symmetric; an entry on either side is an undirected edge.")
    return build_instance(dict.fromkeys(matrix.columns, 1), edges.values(), notes=[*notes, NO_F])


def _filled(
    matrix: Matrix, absent: set[str], separator: str
) -> Iterator[tuple[str, str, str, str]]:
    n, columns = len(matrix.columns), [(label, quote(label)) for label in matrix.columns]
    for label, (line, cells, _) in zip(matrix.labels, matrix.rows, strict=True):
        # Between spaces, an empty cell leaves no trace of where it was.
        if len(cells) > n or (separator == SPACES and len(cells) < n):
            raise InputError(f"line {line} has {len(cells)} entries, but the matrix has {n} rows")
        for (column, shown), text in zip(columns, cells, strict=False):
            if text not in absent:
                yield label, column, text, f"line {line}, column {shown}"
