"""The part of a table that Open… shows, with the roles that its layout gives."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ..model.reading import Reading, Role, ShownRow
from .layout import Layout
from .rows import Table

_ROWS, _COLUMNS, _LETTERS = 5, 12, 60


def agreed_reading(table: Table, layouts: Sequence[Layout], complaint: str) -> Reading:
    """What all the layouts say alike, with the line that the complaint is about."""
    place = re.match(r"line (\d+)", complaint)
    blamed = int(place[1]) if place else 0
    if len(layouts) < 2:
        return shown_reading(table, layouts[0] if layouts else None, blamed)
    first = layouts[0]
    shapes = [(layout.format, layout.rows, len(layout.columns)) for layout in layouts]
    if all(shape == shapes[0] for shape in shapes):
        by_column = zip(*(layout.columns for layout in layouts), strict=True)
        roles = (its[0] if len({*its}) == 1 else Role.OPEN for its in by_column)
        return shown_reading(table, replace(first, columns=(*roles,)), blamed)
    rows = {
        k: role for k, role in first.rows.items() if all(x.rows.get(k) is role for x in layouts)
    }
    reading = shown_reading(table, Layout("", rows, ()), blamed)
    return reading._replace(options=_options_of(table))


def shown_reading(table: Table, layout: Layout | None, blamed: int = 0) -> Reading:
    """With no layout, no role is known yet. The last row shows, as it may be one of totals."""
    roles, height = layout.rows if layout else {}, len(table.rows)
    shown = {*range(min(_ROWS, height)), height - 1} | ({height - 2} & roles.keys())
    if blamed:
        shown |= {next((k for k, row in enumerate(table.rows) if row.line == blamed), 0)}
    rows = [ShownRow(row.line, Role.IGNORED, row.cells) for row in table.skipped]
    for k in sorted(shown):
        role, (line, cells, _) = roles.get(k, Role.DATA), table.rows[k]
        corner = [""] * bool(layout and layout.cornerless and role is Role.HEADER)
        rows.append(ShownRow(line, role, corner + cells))
    columns = layout.columns if layout else ()
    size = height + len(table.skipped), max(len(columns), *(len(row.cells) for row in rows))
    rows = [row._replace(cells=[x[:_LETTERS] for x in row.cells[:_COLUMNS]]) for row in rows]
    rows.sort(key=lambda row: row.line)
    options = (layout.options(table) if layout else {}) | _options_of(table)
    return Reading(options, rows, [*columns[:_COLUMNS]], size, table.sheets, blamed)


def _options_of(table: Table) -> dict[str, str | bool]:
    """Those that say which table it is, whatever its layout."""
    options: dict[str, str | bool] = {"sheet": table.sheet} if len(table.sheets) > 1 else {}
    if table.skipped:
        options["skip"] = ",".join(dict.fromkeys(str(row.line) for row in table.skipped))
    return options
