"""Shortcuts in numpy. Each gives just what the plain reader would, without a loop over edges."""

from collections.abc import Callable, Sequence

import numpy as np

from ..model import limits
from ..model.columns.arrays import Array, ArrayColumn
from ..model.columns.edges import EdgeColumns
from ..model.columns.lists import Column
from ..model.instance import Instance
from .attributes import Choices, Graph, to_instance
from .dense import from_decimals
from .matrix import missing_notes, zero_notes
from .rows import TOP, counts_up

_FLOAT_DIGITS = 15  # no two decimals of so many digits are the same float


def read_square(array: Array, choices: Choices) -> Instance | None:
    """A symmetric matrix with an empty diagonal. Any other array gives None, and is left to the
    reader of tables, which knows what else it could be, and what to say of a fault.
    """
    laid_out = choices.header or choices.row_names or choices.ends or choices.f_from or choices.skip
    if laid_out or choices.format not in (None, "matrix") or not _is_plain_matrix(array):
        return None
    n = len(array)
    u, v = np.triu_indices(n, 1)
    entries = array[u, v]
    zeros = (entries == 0) & (not choices.zero_is_edge)
    present = np.isfinite(entries) & ~zeros
    if present.sum() > limits.EDGES:
        return None
    notes = zero_notes(2 * int(zeros.sum()), n)
    if np.isnan(array).any():
        notes += missing_notes(["nan"])
    edges = EdgeColumns(ArrayColumn(u[present]), ArrayColumn(v[present]), *_exact(entries[present]))
    graph = Graph(
        vertices={label: {} for label in range(n)},
        columns=edges.in_lowest_terms(),
        notes=notes,
        only_weights="a matrix",
    )
    return to_instance(graph, choices, f"a {n:,}×{n:,} adjacency matrix, in a ndarray")


def _is_plain_matrix(array: Array) -> bool:
    n = len(array)
    if array.shape != (n, n) or n < 4 or n * (n + 1) > limits.CELLS:
        return False
    if array.dtype.kind not in "iuf" or array.dtype.itemsize > 8 or np.isneginf(array).any():
        return False
    diagonal = array.diagonal()
    if diagonal[np.isfinite(diagonal)].any() or not np.array_equal(array, array.T, equal_nan=True):
        return False
    # In a table, a first row with no number is a title, and a row that counts up may be labels.
    titled = not np.isfinite(array[0, 1:]).any()
    return not titled and not any(counts_up([*map(str, row.tolist())]) for row in array[:TOP])


def _exact(numbers: Array) -> tuple[Column, int]:
    """As whole multiples of 1/grain, and that grain. A float is the decimal that it prints as."""
    if numbers.dtype.kind != "f":
        return ArrayColumn(numbers), 1
    if numbers.dtype != np.float64:  # as Python's floats they would print with more digits
        return from_decimals(map(str, numbers))
    largest = float(np.abs(numbers).max(initial=0))
    for grain in (10**places for places in range(_FLOAT_DIGITS + 1)):
        if largest * grain >= 10**_FLOAT_DIGITS:
            break
        # Division rounds correctly, so this says that the short decimal grains/grain is that float.
        if np.array_equal((grains := np.rint(numbers * grain)) / grain, numbers):
            return ArrayColumn(grains.astype(np.int64)), grain
    return from_decimals(map(str, numbers.tolist()))


def straight_distances(
    points: Sequence[Sequence[float]],
    grain: int,
    in_grains: Callable[[Sequence[float], Sequence[float]], int],
) -> Column:
    """`in_grains` of each pair, which is math.dist to the nearest 1/grain, and below 2⁶³ grains."""
    u, v = np.triu_indices(len(points), 1)
    scaled = np.sqrt(sum((axis[u] - axis[v]) ** 2 for axis in np.array(points).T)) * grain
    grains = np.rint(scaled).astype(np.int64)
    # From the same differences, this and math.dist each err by under 4·2⁻⁵³ of the distance, in
    # up to three dimensions. So they round alike, unless a half is within 2⁻⁵⁰ of it;
    # the margin below is four times that.
    for e in np.flatnonzero(0.5 - np.abs(scaled - grains) <= scaled * 2.0**-48):
        grains[e] = in_grains(points[u[e]], points[v[e]])
    return ArrayColumn(grains)
