"""The readings that fit a table's shape, for formats.py to choose among."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from ..errors import Doubt, InputError, quote
from .attributes import AXES, Choices, Graph, fold, names_a_weight
from .edge_list import read_edge_list
from .header import end_columns, find_header
from .matrix import Grid, is_absent, is_entry, read_costs, read_matrix
from .numerals import as_float, is_numeral
from .points import read_points
from .rows import TOP, Row, Table, counts_up, without_defaults


class Reading(NamedTuple):
    format: str
    title: str
    parse: Callable[[], Graph]
    sure: bool = False  # whether something in the table tells it apart from the others


Readings = Iterator[Reading]


def readings(table: Table, choices: Choices) -> list[Reading]:
    """At least one. A format that the user names needs only to be possible, not likely."""
    wanted = choices.format
    grid = _named_square(table.rows)
    # pandas numbers the rows and columns of any square table alike.
    if not grid or (counts_up(grid.labels) and not grid.is_adjacency() and wanted != "matrix"):
        table = without_defaults(table)
        grid = _grid(table.rows)
    found = [*_counted(table, wanted)]
    found += [*_matrix(table, grid, choices), *_costs(table, grid, wanted)] if grid else []
    found += _points(table, grid, wanted)
    if wanted in (None, "edges"):
        found += _edges(table, grid, choices, [] if wanted else found)
    if not (found := [reading for reading in found if wanted in (None, reading.format)]):
        raise InputError(f"line {table.rows[0].line}: {_NEEDS[wanted]}")
    return found


_NEEDS = {
    None: "neither a square matrix nor a list of edges with columns named source and target; "
    "if it is another kind of table, name that with --format",
    "counted-edges": "--format counted-edges needs a first line like '4 3': vertices, then edges",
    "matrix": "--format matrix needs a square table of numbers, with the same labels both ways",
    "costs": "--format costs needs a table of numbers",
    "points": "--format points needs columns x and y, or two or three numbers after any name",
}


def _counted(table: Table, wanted: str | None) -> Readings:
    """Edges after a line "n m", or after n or m or both on lines of their own."""
    rows = table.rows
    start = next((k for k, row in enumerate(rows[:TOP]) if any(map(is_numeral, row.cells))), 0)
    end = start + 1 + all(len(row.cells) == 1 for row in rows[start : start + 2])
    cells, body = [cell for row in rows[start:end] for cell in row.cells], rows[end:]
    if not body or len(cells) > 2 or not all(re.fullmatch("[0-9]{1,18}", c) for c in cells):
        return
    ends = {cell for row in body for cell in row.cells[:2]}
    n, m, width = int(cells[0]), int(cells[-1]), max(len(row.cells) for row in body)
    numbers = {int(end) for end in ends if re.fullmatch("[0-9]{1,18}", end)}
    top, numbered = max(numbers, default=0), len(numbers) == len(ends)
    if len(cells) == 1 and m == len(body) and (_is_numbering(ends) or top not in (n - 1, n)):
        n = len(ends)  # the one number counts the edges
    elif len(cells) == 1 and numbered and top in (n - 1, n):
        m = len(body)
    room = len(ends) <= n and (not numbered or top - (0 not in numbers) < n)
    counts, fits = len(body) in (m, 2 * m), room or len(cells) == 1
    if wanted == "counted-edges" and not (counts and fits):
        said = f"line {rows[start].line} counts {n:,} vertices and {m:,} edges, but {len(body):,}"
        raise InputError(f"{said} follow, on {len(ends):,} vertices" + f" up to {top:,}" * numbered)
    loop = cells[1:] == cells[:1] and room  # no edge, so perhaps a count that is wrong
    if wanted == "counted-edges" or ((counts or loop) and fits and 1 < width < 4):
        rest = table._replace(rows=body, notes=table.notes_from(start))
        if unnamed := (n - len(ends)) * (room and not numbered):
            rest.notes.append(Doubt(f"{unnamed:,} counted vertices have no name and are left out."))
        every = range(0 not in numbers, n + (0 not in numbers)) if numbered and room else ()
        parse = partial(read_edge_list, rest, 0, False, None, every)
        doubtful = numbered and (width == len(rows[start].cells) or len(ends) == 2 * int(cells[0]))
        title = f"a count line, and then {len(body):,} edges on {n:,} vertices"
        yield Reading("counted-edges", title, parse, room and not doubtful)


def _named_square(rows: list[Row]) -> Grid | None:
    """A table whose rows and columns have the same labels, in any order."""
    for start, (_, header, _) in enumerate(rows[:TOP]):
        n = len(rows) - start - 1
        if n < 2 or len(header) not in (n, n + 1):
            continue
        body, corner = rows[start + 1 :], header[0] if len(header) > n else None
        labels = [row.cells[0] for row in body]
        spelling = {fold(label): label for label in labels} | {label: label for label in labels}
        columns = [spelling.get(name, spelling.get(fold(name), name)) for name in header[-n:]]
        if sorted(columns) != sorted(labels) or not all(labels):
            continue
        grid = Grid(start, columns, labels, [row.without_first() for row in body])
        diagonal = [grid.cell(i, i) for i in range(n)]
        # A symmetric matrix with no labels also repeats its first row down its first column…
        unlabelled = is_entry(corner) if corner else corner == "" and not any(diagonal)
        unlabelled &= bool(corner) or not counts_up(labels)
        # …and the edges a–b, b–c and c–a can have this shape too.
        listed = not any(is_numeral(cell) for row in grid.rows for cell in row.cells)
        listed |= bool(corner) and n == 2 and not any(map(is_absent, diagonal))
        listed |= corner is None and max(row.span for row in body) <= n
        if not (listed or (unlabelled and all(map(is_entry, labels)))):
            return grid
    return None


def _grid(rows: list[Row]) -> Grid | None:
    """The table's numbers, apart from any title, size line, header and row labels."""
    numeric = (k for k, r in enumerate(rows[:TOP]) if r.span > 1 and any(map(is_numeral, r.cells)))
    start = next((k for k in numeric if sum(is_entry(x) or -1 for x in rows[k].cells[1:]) > 0), -1)
    if len(body := rows[start:]) < 2:
        return None
    width, first = max(len(row.cells) for row in body), body[0].cells
    worded = not any(is_entry(row.cells[0]) for row in body[1:])
    sized = first == [str(len(body) - 1), str(width)] and width > 2
    numbered = counts_up(first) and width == len(first) == len(body) - 1
    rest, tasks = Grid(0, [], [], body[1:]), width > 3 and counts_up(first[1:]) and not worded
    numbered &= width > 3 or (rest.is_symmetric() and rest.is_adjacency())
    if sized or numbered or (worded and not first[0]) or (not is_entry(first[0]) and tasks):
        start, body = start + 1, body[1:]
    # A wide table with a few bad cells is still one, whose reader will point at them.
    good = sum(all(map(is_entry, {*row.cells[1:]})) for row in body)
    if good < len(body) and not (width > 3 and 2 * good > len(body)):
        return None
    header = rows[start - 1].cells if start and not sized else []
    labelled = not any(is_entry(row.cells[0]) for row in body)
    labelled |= len(header) == width and not header[0]
    labelled |= width > 2 and len(body) > 2 and counts_up([row.cells[0] for row in body])
    if not labelled and not all(is_entry(row.cells[0]) for row in body):
        return None
    labels = [row.cells[0] for row in body] if labelled else []
    body = [row.without_first() for row in body] if labelled else body
    width -= labelled
    headed = width > 1 and len(header) in (width, width + labelled) and all(header[-width:])
    return Grid(start - headed - sized, header[-width:] if headed else [], labels, body)


def _matrix(table: Table, grid: Grid, choices: Choices) -> Readings:
    n, columns, labels = len(grid.rows), grid.columns, grid.labels
    both, square = bool(columns and labels), grid.width <= n <= max(row.span for row in grid.rows)
    strangers = [k for k, label in enumerate(labels) if label not in columns] if both else []
    if square and 0 < 2 * len(strangers) < n and choices.format != "costs":
        line, label = grid.rows[strangers[0]].line, labels[strangers[0]]
        raise InputError(f"line {line}: the matrix has no column {quote(label)}")
    if square and len(strangers) == n > 2 and grid.is_adjacency() and grid.is_symmetric():
        parse = partial(read_matrix, table, grid._replace(columns=labels), choices.zero_is_edge)
        yield Reading("matrix", f"a {n:,}×{n:,} adjacency matrix, labelled by its rows", parse)
    if square and not strangers and (both or choices.format or grid.is_adjacency()):
        sides = " and ".join(["rows"] * bool(labels) + ["columns"] * bool(columns))
        title = f"a {n:,}×{n:,} adjacency matrix" + f" with labelled {sides}" * bool(sides)
        # Two rows may be one edge in both directions. No three edges make a symmetric table.
        pair = "." in grid.cell(0, 0) or (bool(sides or table.source) and not end_columns(columns))
        sure = both or n > 3 or (grid.is_symmetric() and (n > 2 or pair))
        parse = partial(read_matrix, table, grid, choices.zero_is_edge)
        yield Reading("matrix", title, parse, sure)


def _costs(table: Table, grid: Grid, wanted: str | None) -> Readings:
    height, width = len(grid.rows), grid.width
    sides = bool(grid.columns and grid.labels) and {*grid.columns}.isdisjoint(grid.labels)
    symmetric = min(height, width) > 2 and grid.is_symmetric()
    mirrored = grid.is_adjacency() if height == width else symmetric
    wide = width > 2 or (width == 2 and (height == 2 or sides))
    unlike_edges = width > 3 or height == width == 3 or _is_scattered(table, grid)
    distinct = len({*grid.labels}) == len(grid.labels)
    if wanted == "costs" or (distinct and (sides or not mirrored) and wide and unlike_edges):
        title = f"a table of costs, from {height:,} rows to {width:,} columns"
        yield Reading("costs", title, partial(read_costs, table, grid))


def _points(table: Table, grid: Grid | None, wanted: str | None) -> Readings:
    for start, row in enumerate(table.rows[: min(TOP, len(table.rows) - 1)]):
        names, below = [*map(fold, row.cells)], table.rows[start + 1].cells
        axes = any({*pair} <= {*names} for pair in AXES)
        if axes and not end_columns(row.cells) and sum(map(is_numeral, below)) > 1:
            parse = partial(read_points, table, start + 1, names)
            title = f"{len(table.rows) - start - 1:,} points, each joined to every other"
            sure = len(names) > 2 and not any(map(names_a_weight, names))
            yield Reading("points", title, parse, sure)
            return
    if not grid or grid.width not in (2, 3) or len({*grid.labels}) < len(grid.labels):
        return
    top = table.rows[grid.start].cells if grid.columns and grid.labels else ["name"]
    told = not top[0] or end_columns(top) or any(map(names_a_weight, top))
    flat = grid.width == 2 and _is_scattered(table, grid) and not told
    nothing_else = not (_could_be_edges(table, grid) or grid.is_adjacency() or grid.columns)
    if wanted == "points" or flat or nothing_else:
        names = ["name"] * bool(grid.labels) + ["x", "y", "z"][: grid.width]
        parse = partial(read_points, table, len(table.rows) - len(grid.rows), names)
        yield Reading("points", f"{len(grid.rows):,} points, each joined to every other", parse)


def _edges(table: Table, grid: Grid | None, choices: Choices, rivals: list[Reading]) -> Readings:
    start, headed = find_header(table.rows)
    first, body = table.rows[start].cells, table.rows[start + headed :]
    weighted = any(names_a_weight(name, choices.weight) for name in first)
    named = headed and (weighted or bool(end_columns(first)))
    # A wide table is one of numbers if its rows have labels, or are too few for a list.
    labelled = bool(grid and grid.labels and not counts_up(grid.labels))
    tabular = (labelled and (len(first) > 3 or not first[0])) or len(body) < 2 * len(first) > 8
    title = f"a list of {len(body):,} edge{'s' * (len(body) != 1)}{' under a header' * headed}"
    reading = Reading("edges", title, partial(read_edge_list, table, start, headed, choices.weight))
    if choices.format or named or not (grid or rivals):
        yield reading._replace(sure=named and all(r.format != "points" for r in rivals))
    elif first == ["0", "1", "2"] and table.separator == "," and not table.source:
        # That is how pandas heads three columns, and also an edge.
        yield reading._replace(title=f"{title}, the first from 0 to 1")
        yield reading._replace(format="", title="the same under a header: rename it u,v,weight")
    elif not grid or (not tabular and (_could_be_edges(table, grid) or not rivals)):
        alone = all(r.format == "costs" or (r.format == "points" and not headed) for r in rivals)
        numbers = [end for end in _ends(table, grid) if is_numeral(end)] if grid else []
        if len(first) < 4 or rivals or headed:
            yield reading._replace(sure=alone and len(first) < 4 and _is_numbering(numbers))


def _ends(table: Table, grid: Grid) -> list[str]:
    """The first two cells of each row of numbers: the vertices, were it a list of edges."""
    return [cell for row in table.rows[-len(grid.rows) :] for cell in [*row.cells, ""][:2]]


def _could_be_edges(table: Table, grid: Grid) -> bool:
    """Nobody numbers a vertex 2.5, or joins it to itself."""
    ends = _ends(table, grid)
    whole = all(end and (not is_numeral(end) or as_float(end).is_integer()) for end in ends)
    return whole and all(u != v for u, v in zip(ends[::2], ends[1::2], strict=True))


def _is_scattered(table: Table, grid: Grid) -> bool:
    """Whether those cells are unlike vertices, which come again and again."""
    few_recur = 2 * len({*_ends(table, grid)}) > 3 * len(grid.rows)
    return few_recur or bool(grid.labels) or not _could_be_edges(table, grid)


def _is_numbering(labels: Iterable[str]) -> bool:
    """Whether they are all of the numbers from 0 or 1 up to some n."""
    numbers = {as_float(label) for label in labels}
    return bool(numbers) and any(numbers == {*range(k, k + len(numbers))} for k in (0, 1))
