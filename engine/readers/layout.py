"""A layout gives every row and column of a table a role. It holds no guesses: `layouts/` proposes
it, and `tables.py` reads by it.
"""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from ..model.reading import Role
from .attributes import fold
from .rows import Row, Table

ENDS = (Role.FIRST_END, Role.SECOND_END, Role.BOTH_ENDS)


@dataclass(frozen=True)
class Layout:
    format: str  # one of TABLES
    rows: Mapping[int, Role]  # by their index; any other row is data
    columns: tuple[Role, ...]
    cornerless: bool = False  # the header has no cell above the names, as R writes it
    notes: tuple[str, ...] = ()  # what the user should know of it
    picked: bool = False  # the user has listed the columns that hold costs
    f_from: str = ""  # the column, the row or both that the user has named for f
    ticked: bool = False  # its cells mark the edges, and give no weights

    def rows_with(self, role: Role) -> list[int]:
        return [k for k, its in self.rows.items() if its is role]

    def columns_with(self, *roles: Role) -> list[int]:
        """In the order of the roles."""
        return [k for role in roles for k, its in enumerate(self.columns) if its is role]

    def giving(self, role: Role, columns: Collection[int]) -> "Layout":
        roles = (role if k in columns else its for k, its in enumerate(self.columns))
        return replace(self, columns=(*roles,))

    @property
    def headed(self) -> bool:
        return Role.HEADER in self.rows.values()

    def header(self, table: Table) -> list[str]:
        """A name for each column, which may be empty; or no names at all."""
        for k in self.rows_with(Role.HEADER):
            names = [""] * self.cornerless + table.rows[k].cells
            return names + [""] * (len(self.columns) - len(names))
        return []

    def body(self, table: Table) -> list[Row]:
        return [row for k, row in enumerate(table.rows) if k not in self.rows]

    def column_names(self, table: Table) -> list[str]:
        return column_names(self.header(table), len(self.columns))

    def references(self, table: Table, columns: list[int]) -> str:
        """As an option lists them."""
        header = self.header(table)
        return ",".join(_reference(header, k) for k in columns)

    def options(self, table: Table) -> dict[str, str | bool]:
        """The choices that leave no other layout."""
        options: dict[str, str | bool] = {
            "format": self.format,
            "header": "yes" if self.headed else "no",
            "row_names": "yes" if Role.NAMES in self.columns else "no",
        }
        if ends := self.columns_with(*ENDS):
            options["ends"] = self.references(table, ends)
            for k in self.columns_with(Role.WEIGHT):
                options["weight"] = self.references(table, [k])
            if "weight" not in options:
                options["unweighted"] = True
        elif self.picked:
            options["weight"] = self.references(table, self.columns_with(Role.WEIGHT))
        return options | ({"f_from": self.f_from} if self.f_from else {})


def column_names(header: list[str], width: int) -> list[str]:
    """What messages call the columns of a list of edges."""
    return [(header[k] if k < len(header) else "") or f"column {k + 1}" for k in range(width)]


def find_column(header: list[str], width: int, reference: str) -> int | None:
    """By its name, or else by its number."""
    names = column_names(header, width)
    for spelt, wanted in ((names, reference), ([*map(fold, names)], fold(reference))):
        if wanted in spelt:
            return spelt.index(wanted)
    numbers = {str(k + 1): k for k in range(width)}
    return numbers.get(fold(reference).removeprefix("column").strip())


def _reference(header: list[str], k: int) -> str:
    """A column's name if that is a plain word of its own, and else its number."""
    name = header[k] if k < len(header) else ""
    alone = sum(other.lower() == name.lower() for other in header) == 1
    if alone and re.fullmatch(r"[A-Za-z]\w{0,29}", name):
        return name
    return f"column{k + 1}" if str(k + 1) in header else str(k + 1)  # a name would come first
