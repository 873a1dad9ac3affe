"""Rows and columns that a layout would make vertices, though they are none: totals, and numbers
beside ticks. The user must say what becomes of them.
"""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

from ..model.errors import quote
from ..model.reading import Keywords, Role
from .attributes import names_totals
from .cells import ticks_among
from .layout import ENDS, Layout
from .numerals import as_float, is_amount
from .rows import Row, Table

# Names that mean a total only if the numbers agree. pandas calls its margins All.
_SUM = re.compile(r"\b(total[es]?|totaal|sums?|summe|somme|gesamt|all|overall)\b|^[Σ∑]$", re.I)
_KINDS = {"matrix": "an adjacency matrix", "costs": "a table of costs", "points": "points"}
_SUSPECTS = 3  # of such rows, and of such columns, only the last are added up


@dataclass(frozen=True)
class Strays:
    table: Table
    layout: Layout
    rows: list[Row]
    columns: list[int]

    @classmethod
    def of(cls, table: Table, layout: Layout, picked: bool) -> "Strays | None":
        """`picked` says that the user has listed the columns, and so knows what they are."""
        if layout.columns_with(*ENDS) or layout.format.endswith("edges"):
            return None
        body, header = layout.body(table), layout.header(table)
        numeric = layout.columns_with(Role.WEIGHT)
        rows, columns = _numbers_beside_ticks(body, numeric) if layout.ticked else ([], [])
        totals = {row.line for row in body if names_totals(_name(row, layout))}
        suspects = [row for row in body if _SUM.search(_name(row, layout))][-_SUSPECTS:]
        totals |= {row.line for row in suspects if _sums_rows(row, body, numeric)}
        lines = totals | {row.line for row in rows}
        rows = [row for row in body if row.line in lines]
        if header:
            named = [k for k in numeric if not picked and _SUM.search(header[k])][-_SUSPECTS:]
            columns += [k for k in named if _sums_columns(k, body, numeric)]
            columns = sorted({*columns, *(k for k in numeric if names_totals(header[k]))})
        return cls(table, layout, rows, columns) if rows or columns else None

    def complaint(self) -> str:
        names = self.layout.column_names(self.table)
        places = [f"line {row.line}: {quote(_name(row, self.layout))}" for row in self.rows[:1]]
        places += [f"the column {quote(names[k])}" for k in self.columns[:1]]
        fault = f"{places[0]} would be a vertex" + "".join(f", as would {x}" for x in places[1:])
        seem = "they seem to hold" if places[1:] else "it seems to hold"
        if self.layout.ticked:
            return f"{fault}, but a rota has ticks and no numbers"
        return f"{fault}, but {seem} totals"

    @property
    def skip(self) -> Keywords:
        """The option that leaves out the rows, and those that are skipped already."""
        lines = sorted({row.line for row in (*self.table.skipped, *self.rows)})
        return {"skip": ",".join(map(str, lines))} if self.rows else {}

    def ways_on(self) -> list[tuple[str, Keywords]]:
        """What the table could be, and the options that say so."""
        table, layout = self.table, self.layout
        kind, names = _KINDS[layout.format], layout.column_names(table)
        labels = [_name(row, layout) for row in self.rows]
        every = [names[k] for k in self.columns] + labels
        parts = [f"the column {quote(names[k])}" for k in self.columns[:3]]
        which = " and ".join(parts + [f"the row {quote(label)}" for label in labels[:3]])
        without: dict[str, str | bool] = {"format": layout.format, **self.skip}
        # A matrix leaves out by itself a column that has no row.
        if layout.format == "costs" and (self.columns or layout.picked):
            kept = [k for k in layout.columns_with(Role.WEIGHT) if k not in self.columns]
            without["weight"] = layout.references(table, kept)
        ways: list[tuple[str, Keywords]] = [(f"{kind} without {which}", without)]
        single = max(len(self.rows), len(self.columns)) == 1
        if layout.ticked and single and not any(map(_SUM.search, every)):
            given = [layout.f_from, layout.references(table, self.columns)]
            given += [x if x.isalpha() else f"line {self.rows[0].line}" for x in labels]
            with_f = {"format": layout.format, "f_from": ",".join(filter(None, given))}
            ways.append((f"{kind}, with f from {which}", with_f))
        return ways


def _name(row: Row, layout: Layout) -> str:
    return " ".join(row.cell(k) for k, role in enumerate(layout.columns) if role is Role.NAMES)


def _numbers_beside_ticks(body: list[Row], numeric: list[int]) -> tuple[list[Row], list[int]]:
    marked = [k for k in numeric if ticks_among({row.cell(k) for row in body})]
    rows = [row for row in body if any(is_amount(row.cell(k)) for k in marked)]
    others = [row for row in body if not any(is_amount(row.cell(k)) for k in marked)]
    return rows, [k for k in numeric if any(is_amount(row.cell(k)) for row in others)]


def _sums_rows(total: Row, body: list[Row], numeric: list[int]) -> bool:
    others = [row for row in body if row is not total]
    sums = (_is_sum(total.cell(k), (row.cell(k) for row in others)) for k in numeric)
    return len(others) > 1 and 4 * sum(sums) >= 3 * len(numeric) > 0


def _sums_columns(total: int, body: list[Row], numeric: list[int]) -> bool:
    others = [k for k in numeric if k != total]
    sums = (_is_sum(row.cell(total), map(row.cell, others)) for row in body)
    return len(others) > 1 and 4 * sum(sums) >= 3 * len(body)


def _is_sum(total: str, parts: Iterable[str]) -> bool:
    numbers = (x for x in map(as_float, parts) if math.isfinite(x))
    return bool(as_float(total)) and math.isclose(as_float(total), sum(numbers), rel_tol=1e-3)
