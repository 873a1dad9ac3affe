"""A rota, whose cells only mark which pairs are edges."""

from ...model.reading import Role
from ..attributes import Choices
from ..cells import CROSSES, is_mark, is_void, ticks_among
from ..header import end_columns, names_remarks, names_things
from ..layout import Layout
from ..matrix import Grid
from ..numerals import is_amount
from ..rows import TOP, Row, Table
from .block import Block


def find(table: Table, choices: Choices) -> Block | None:
    """Its rows have names. A few rows or columns may hold numbers, such as f or totals."""
    rows = table.rows
    top = next((k for k, row in enumerate(rows[:TOP]) if row.span > 2 and row.cells[1:]), None)
    if top is None or choices.row_names is False:
        return None
    first = rows[top].cells
    headed = not all(map(is_mark, first[1:])) if choices.header is None else choices.header
    header, body = first * headed, rows[top + headed :]
    if not ticks_among({cell for row in body[:TOP] for cell in row.cells[1:]}):
        return None
    if (headed and not _heads_a_rota(header)) or not all(row.cells[0] for row in body):
        return None
    width = len(header) or max(len(row.cells) for row in body)
    remarks = [k for k in range(1, len(header)) if _holds_remarks(header[k], body, k)]
    if not _is_ticked(body, [k for k in range(1, width) if k not in remarks], headed):
        return None
    above = dict.fromkeys(range(top), Role.TITLE) | ({top: Role.HEADER} if headed else {})
    layout = Layout("", above, (Role.NAMES, *[Role.WEIGHT] * (width - 1)), ticked=True)
    layout = layout.giving(Role.IGNORED, remarks)
    return Block(layout, Grid.of(table, layout))


def _heads_a_rota(header: list[str]) -> bool:
    """Under Worker,Task,Paid, x is the name of a task."""
    if len(header) < 3 or end_columns(header) or not all(header[1:]):
        return False
    return not names_things(header[1]) or names_things(header[2])


def _holds_remarks(name: str, body: list[Row], k: int) -> bool:
    """Day 1 and Round 2 may be ticked."""
    cells = {row.cell(k) for row in body}
    return names_remarks(name) and not ticks_among(cells) and not all(map(is_mark, cells))


def _is_ticked(body: list[Row], columns: list[int], headed: bool) -> bool:
    """Numbers must fill whole rows or columns. Scattered among crosses, they are costs."""
    # A row of numbers has a gap where it meets a column of them.
    least = max(2, len(columns) - 1)
    rows = [row for row in body if sum(is_amount(row.cell(k)) for k in columns) < least]
    numeric = [k for k in columns if all(is_amount(row.cell(k)) for row in rows)]
    marked = [k for k in columns if k not in numeric]
    if len(rows) < 2 or 2 * len(rows) < len(body) or len(numeric) > len(marked):
        return False
    if 1 in numeric and not (headed and _are_names([row.cells[0] for row in rows])):
        return False  # the ends of a list, with flags beside them
    cells = [row.cell(k) for row in rows for k in marked]
    odd = [cell for cell in cells if not is_mark(cell)]  # one is a slip, which the reader points at
    if len(odd) > 1 or any(map(is_amount, odd)) or {"x", "y"} <= {*map(str.lower, cells)}:
        return False
    if sum(any(not is_void(row.cell(k)) for row in rows) for k in marked) < 2:
        return False
    # Crosses that forbid whole rows or columns of costs leave no cell empty.
    only_crosses = ticks_among({*cells}) <= {*CROSSES}
    mixed = odd or numeric or len(rows) < len(body)
    return not (only_crosses and mixed) or "" in cells


def _are_names(cells: list[str]) -> bool:
    return len({*cells}) == len(cells) and not any(map(is_amount, cells))
