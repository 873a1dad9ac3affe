"""A file that gives f: in JSON, as a table of labels and degrees, or as just the degrees."""

import re
from collections.abc import Mapping

from ..model.errors import InputError, quote
from ..model.exact import whole_number
from .header import is_corner, names_capacities
from .numerals import Numerals, is_numeral
from .rows import TOP, Table, counts_up
from .table import split_table
from .text import looks_like_json, parse_json, without_comments

_LAST = re.compile(r"[\s,;|]++(?=[^\s,;|]++$)")  # a label may hold spaces
_HEADERS = ("f", "f(v)", "degree", "degrees", "x", "0")


def read_degrees(text: str) -> Mapping[str, int] | list[int]:
    if looks_like_json(content := without_comments(text)):
        if isinstance(data := parse_json(content), list):
            return [whole_number(value, f"degree {k}") for k, value in enumerate(data, 1)]
        return {k: whole_number(v, f"f of vertex {quote(k)}") for k, v in data.items()}
    table = _without_index(split_table(text))
    rows = [(row.line, _LAST.split(" ".join(row.cells))) for row in table.rows]
    start = next((k for k, (_, cells) in enumerate(rows) if cells[0] and is_numeral(cells[-1])), 0)
    heading = rows[start - 1][1][-1].lower() if start else ""
    rows = rows[start:] if heading in _HEADERS or names_capacities(heading) else rows
    if len(rows) == 1 and len(last := table.rows[-1].cells) > 2 and all(map(is_numeral, last)):
        return [_degree(cell, rows[0][0]) for cell in last]
    if all(len(cells) == 1 for _, cells in rows):
        return [_degree(cells[0], line) for line, cells in rows]
    degrees: dict[str, int] = {}
    for line, cells in rows:
        label, degree = "".join(cells[:-1]), _degree(cells[-1], line)
        if not label or degrees.setdefault(label, degree) != degree:
            fault = f"a second, different f for {quote(label)}" if label else "the label is missing"
            raise InputError(f"line {line}: {fault}")
    return degrees


def _without_index(table: Table) -> Table:
    """Drop the row numbers that pandas and R write, and pandas' 0 for a column with no name."""
    for start, header in enumerate(table.rows[: min(TOP, len(table.rows) - 1)]):
        body = table.rows[start + 1 :]
        index = [row.cells[0] for row in body]
        short = all(row.span == header.span + 1 for row in body) and table.quoted
        if (is_corner(header.cells[0]) or short) and all(map(str.isdigit, index)):
            return table._replace(
                rows=[row.without_first() for row in body if row.cells[1:]] or body
            )
        if header.cells[0] == "0" and counts_up(header.cells) and not is_numeral(index[0]):
            return table._replace(rows=body)
    return table


def _degree(cell: str, line: int) -> int:
    return whole_number(Numerals().read(cell, f"line {line}"), f"line {line}: the degree")
