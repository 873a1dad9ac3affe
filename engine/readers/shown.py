"""The part of a table that Open… shows, with the roles that its layout gives."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ..model.reading import Reading, Role, ShownRow
from .layout import ENDS, Layout
from .rows import Table

_FIRST_ROWS, _LAST_ROWS, _COLUMNS, _LETTERS = 100, 5, 12, 60


def agreed_reading(table: Table, layouts: Sequence[Layout], complaint: str) -> Reading:
    """What all the layouts say alike, with the line that the complaint is about."""
    place = re.match(r"line (\d+)", complaint)
    blamed = int(place[1]) if place else 0
    if len(layouts) < 2:
        return shown_reading(table, layouts[0] if layouts else None, blamed)
    first, roles = layouts[0], _agreed_columns(layouts)
    kinds = {layout.format for layout in layouts}
    # A matrix with a further column could be costs too, but that column is the question.
    if roles and (len(kinds) == 1 or (kinds == {"matrix", "costs"} and Role.OPEN in roles)):
        return shown_reading(table, replace(first, columns=roles), blamed)
    rows = {
        k: role for k, role in first.rows.items() if all(x.rows.get(k) is role for x in layouts)
    }
    reading = shown_reading(table, Layout("", rows, ()), blamed)
    costs = [x for x in layouts if x.format == "costs" and not x.columns_with(*ENDS)]
    return reading._replace(options=_options_of(table), as_costs=_agreed_columns(costs)[:_COLUMNS])


def _agreed_columns(layouts: Sequence[Layout]) -> tuple[Role, ...]:
    """None at all, if the layouts differ in shape."""
    shapes = [(layout.rows, len(layout.columns)) for layout in layouts]
    if any(shape != shapes[0] for shape in shapes):
        return ()
    by_column = zip(*(layout.columns for layout in layouts), strict=True)
    return (*(its[0] if len({*its}) == 1 else Role.OPEN for its in by_column),)


def shown_reading(table: Table, layout: Layout | None, blamed: int = 0) -> Reading:
    """With no layout, no role is known yet. The last rows show, as they may hold totals."""
    roles, height = layout.rows if layout else {}, len(table.rows)
    shown = {*range(height)[:_FIRST_ROWS], *range(height)[-_LAST_ROWS:]}
    shown |= {k for k, role in roles.items() if role is Role.F}
    if blamed:
        shown |= {next((k for k, row in enumerate(table.rows) if row.line == blamed), 0)}
    rows = [ShownRow(row.line, Role.IGNORED, row.cells) for row in table.skipped]
    for before, k in pairwise([-1, *sorted(shown)]):
        role, (line, cells, _) = roles.get(k, Role.DATA), table.rows[k]
        corner = [""] * bool(layout and layout.cornerless and role is Role.HEADER)
        rows.append(ShownRow(line, role, corner + cells, k - before - 1))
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
