"""Layouts of points, which stand for the complete graph on them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...model.reading import Role
from ..attributes import AXES, Choices, fold, names_a_weight
from ..header import end_columns, is_corner, is_default
from ..layout import Layout
from ..numerals import is_numeral
from ..rows import TOP, Row, Table
from .block import Block, could_be_edges
from .grids import is_scattered
from .proposal import Fit, Proposal


def propose(table: Table, blocks: Sequence[Block], choices: Choices) -> Iterator[Proposal]:
    if choices.header is not False and (named := _under_named_axes(table, choices)):
        yield named
        return
    for block in blocks:
        if block.grid.width in (2, 3) and (
            choices.format or Role.IGNORED not in block.layout.columns
        ):
            axes = iter((Role.X, Role.Y, Role.Z))
            columns = (*(next(axes) if r is Role.WEIGHT else r for r in block.layout.columns),)
            layout = replace(block.layout, format="points", columns=columns)
            likely = _look_like_points(table, block)
            doubt = "" if likely else "it is not clear what kind of table this is"
            fit = Fit.LIKELY if likely else Fit.POSSIBLE
            yield Proposal(layout, _title(table, layout), fit, doubt)


def _title(table: Table, layout: Layout) -> str:
    return f"{len(table.rows) - len(layout.rows):,} points, each joined to every other"


def _under_named_axes(table: Table, choices: Choices) -> Proposal | None:
    for start, row in enumerate(table.rows[: min(TOP, len(table.rows) - 1)]):
        body = table.rows[start + 1 :]
        cornerless = all(other.span == row.span + 1 for other in body) and not table.source
        names = [""] * cornerless + [*map(fold, row.cells)]
        axes = next((pair for pair in AXES if {*pair} <= {*names}), None)
        if not axes or end_columns(row.cells):
            continue
        numeric = sum(all(is_numeral(r.cell(names.index(axis))) for axis in axes) for r in body)
        if 2 * numeric < len(body):
            continue
        meanings = {axes[0]: Role.X, axes[1]: Role.Y, "z": Role.Z, "f": Role.F}
        roles = {names.index(name): role for name, role in meanings.items() if name in names}
        others = [k for k in range(len(names)) if k not in roles]
        if choices.row_names is not False:
            roles |= dict.fromkeys(_naming(others, names, body)[:1], Role.NAMES)
        columns = tuple(roles.get(k, Role.IGNORED) for k in range(len(names)))
        above = dict.fromkeys(range(start), Role.TITLE) | {start: Role.HEADER}
        layout = Layout("points", above, columns, cornerless)
        # x,y alone may head the ends of edges, and so may x,y,weight.
        indexed = is_corner(names[0]) and all(row.cells[0].isdigit() for row in body)
        told = len(names) - indexed > 2 or not _ends(body, layout)
        sure = told and not any(map(names_a_weight, names)) and not _is_lettered(names)
        return Proposal(layout, _title(table, layout), Fit.SURE if sure else Fit.LIKELY)
    return None


def _ends(body: list[Row], layout: Layout) -> bool:
    x, y = layout.columns_with(Role.X, Role.Y)
    return could_be_edges([(row.cell(x), row.cell(y)) for row in body])


def _is_lettered(names: list[str]) -> bool:
    """Among w, x, y and z, the axes may be tasks."""
    return any(len(name) == 1 and name.isalpha() and name not in "xyzf" for name in names)


def _naming(columns: list[int], names: list[str], body: list[Row]) -> list[int]:
    """Those that tell the points apart. Names come before numbers, and an index last."""
    telling = [k for k in columns if len({row.cell(k) for row in body} - {""}) == len(body)]
    return sorted(telling, key=lambda k: (is_numeral(body[0].cell(k)), is_corner(names[k])))


def _look_like_points(table: Table, block: Block) -> bool:
    layout, grid = block.layout, block.grid
    if len({*grid.labels}) < len(grid.labels):
        return False
    header = layout.header(table)
    columns = [] if is_default(grid.columns) else grid.columns
    indexed = header[:1] == [""] and all(map(str.isdigit, grid.labels))
    told = header[:1] == [""] or end_columns(header) or any(map(names_a_weight, header))
    if told and columns and grid.labels and not indexed:
        return False
    if grid.width == 2 and is_scattered(table, layout, grid):
        return True
    rows = grid.rows if indexed else layout.body(table)
    edges = could_be_edges([(row.cell(0), row.cell(1)) for row in rows])
    # Numbers in the first column that come again are neither a coordinate nor a name.
    first = [row.cell(0) for row in grid.rows]
    recurring = all(map(str.isdigit, first)) and 2 * len({*first}) <= len(first)
    return not (edges or grid.is_adjacency() or columns or recurring)
