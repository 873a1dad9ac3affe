"""Matrices that store only some of their cells: scipy's, Matrix Market's, and masked arrays."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

from ..model.errors import Doubt, InputError
from ..model.instance import MERGES
from ..model.limits import CELLS, check_size
from .attributes import Choices, Graph, check_listings
from .matrix import adjacency, bipartite

Cells = dict[tuple[int, int], tuple[Any, str]]  # by row and column from 0: the value, its place
_Stored = Iterable[tuple[int, int, Any]]

MASKED = "A masked cell counts as NaN, which in a matrix is no edge."


def is_costs(height: int, width: int, choices: Choices) -> bool:
    """Whether the rows and the columns are different vertices. Refuses what cannot be read."""
    if choices.format == "points":
        raise InputError("a sparse matrix holds edges, and cannot be read as points")
    if choices.format == "matrix" and height != width:
        raise InputError(f"--format matrix needs a square matrix, not {height:,}×{width:,}")
    costs = choices.format == "costs" or height != width
    check_size(vertices=height + width if costs else height, place="the matrix")
    return costs


def from_cells(cells: Cells, rows: range, columns: range, costs: bool, notes: list[str]) -> Graph:
    """Each cell is an edge. The ranges say how the vertices are numbered."""
    entries = ((i, j, *cells[i, j]) for i, j in sorted(cells))
    if costs:
        return bipartite([f"r{i}" for i in rows], [f"c{j}" for j in columns], entries, notes)
    # Files count from 1, and their labels are text.
    return adjacency([*map(str, rows)] if rows.start else rows, entries, notes)


def from_scipy(source: Any, choices: Choices) -> Graph:
    if len(source.shape) != 2:
        raise InputError("a sparse array must have rows and columns")
    if source.dtype.kind == "c" and not choices.unweighted:
        raise InputError("the matrix is complex, and a weight must be real; or use --unweighted")
    height, width = source.shape
    costs = is_costs(height, width, choices)
    notes: list[str] = []
    cells: Cells = {}
    # To scipy, a cell that is stored twice holds the sum. Of truth values, that is the greater.
    how = choices.parallel or ("max" if source.dtype.kind == "b" else "sum")
    repeated = ""
    for i, j, value in _stored(source, choices.zero_is_edge, notes):
        place = f"row {i}, column {j}"
        if source.dtype.kind in "biu":
            value = int(value)  # as a sum of small integers would overflow
        elif source.dtype.kind == "c":
            value = 1
        if (i, j) in cells:
            value, repeated = MERGES[how](cells[i, j][0], value), repeated or place
        cells[i, j] = value, place
    if repeated:
        note = f"A cell that is stored twice, as at {repeated}, has the {how} of its values."
        notes.append(note if choices.parallel else Doubt(note))
    return from_cells(cells, range(height), range(width), costs, notes)


def _stored(source: Any, zero_is_edge: bool, notes: list[str]) -> _Stored:
    """Whole blocks and diagonals are filled up with zeros, which nobody meant as edges."""
    kind = getattr(source, "format", "")
    padded = kind == "dia" or (kind == "bsr" and source.blocksize != (1, 1))
    if padded and not zero_is_edge:
        check_listings((source.data != 0).sum() - source.shape[0], "the matrix")
        stored = source.tocoo()
        kept = stored.data != 0
        if kept.sum() < source.nnz:
            advice = "If each is an edge of weight 0, use --zero-is-edge."
            notes.append(f"The zeros that pad a {kind} matrix are taken as no edge. {advice}")
        rows, columns = stored.row[kept].tolist(), stored.col[kept].tolist()
        return zip(rows, columns, stored.data[kept], strict=True)
    check_listings(source.nnz - source.shape[0], "the matrix")
    if kind == "dia":  # whose conversions drop the zeros
        return _diagonals(source)
    stored = source.tocoo()
    return zip(stored.row.tolist(), stored.col.tolist(), stored.data, strict=True)


def _diagonals(source: Any) -> Iterator[tuple[int, int, Any]]:
    height, width = source.shape
    for offset, values in zip(source.offsets.tolist(), source.data, strict=True):
        for j in range(max(0, offset), min(width, height + offset, len(values))):
            yield j - offset, j, values[j]


def is_masked(source: Any) -> bool:
    return hasattr(type(source), "filled")  # not the object's, which may be a DataFrame's column


def unmasked(source: Any) -> Any:
    """A plain array, with NaN for each masked cell."""
    if source.size > CELLS:
        raise InputError(f"too many cells; the limit is {CELLS:,}")
    if source.dtype.names:
        raise InputError("a masked array of records cannot be read; make it a DataFrame")
    if not source.mask.any():
        return source.data
    # Integers have no NaN, and as floats the large ones would be rounded.
    return (source if source.dtype.kind == "f" else source.astype(object)).filled(math.nan)
