"""Read a list of edges by its layout."""

import re
import unicodedata
from collections.abc import Hashable, Iterable

from ..model.errors import Doubt, InputError, quote
from ..model.limits import check_size
from ..model.reading import Role
from .attributes import MAXIMISING, WEIGHT_NAMES, Graph, fold, names_totals
from .cells import as_pair
from .counts import Counts
from .layout import ENDS, Layout
from .matrix import kept_apart
from .numerals import as_float
from .rows import SPACES, Row, Table

TWO_SIDES = "if the two columns are different things, use --format costs"
_SAVED_BY_NUMPY = re.compile(r"[0-9]\.[0-9]{18}e\+[0-9]{2}")
_MISSING = ("nan", "NaN", "NA", "None", "null", "NULL", "#N/A")


def read_edge_list(table: Table, layout: Layout) -> Graph:
    """Under the format costs, the first ends and the second ends are different vertices."""
    body, header = layout.body(table), layout.header(table)
    _check_header(table, layout, bool(body))
    for row in body:
        _check_row(row, layout, table)
    graph, pairs = Graph(separator=table.separator), pairs_in(body, layout)
    if layout.format == "counted-edges":
        _add_counted(graph, table, layout, pairs)
    elif layout.format == "costs":
        tails, heads = kept_apart([u for u, _ in pairs], [v for _, v in pairs], graph.notes)
        pairs = [*zip(tails, heads, strict=True)]
        graph.notes.append(MAXIMISING)
    weights = {weight_name(table, layout): k for k in layout.columns_with(Role.WEIGHT)}
    for row, (u, v) in zip(body, pairs, strict=True):
        if u == v and u.isdigit():
            raise InputError(f"line {row.line}: a loop at {quote(u)}; {TWO_SIDES}")
        data = {name: row.cell(k) for name, k in weights.items()}
        graph.add_link_and_ends(u, v, data, f"line {row.line}")
    kinds = [k for k, name in enumerate(header) if fold(name) == "type"]  # Gephi's
    graph.directed = any(fold(row.cell(k)) == "directed" for k in kinds for row in body)
    graph.notes += _lookalikes(graph.vertices) + _missing(graph.vertices) + _one_way(pairs)
    return graph


def weight_name(table: Table, layout: Layout) -> str | None:
    """Of the column that holds the weights, if one does."""
    for k in layout.columns_with(Role.WEIGHT):
        return layout.column_names(table)[k] if layout.headed else "weight"
    return None


def pairs_in(rows: list[Row], layout: Layout) -> list[tuple[str, str]]:
    """The ends of each row, which are empty if it has none."""
    ends = layout.columns_with(*ENDS)
    if len(ends) == 1:
        return [as_pair(row.cell(ends[0])) or ("", "") for row in rows]
    return [(_label(row.cell(ends[0])), _label(row.cell(ends[1]))) for row in rows]


def _label(cell: str) -> str:
    saved = len(cell) == 24 and _SAVED_BY_NUMPY.fullmatch(cell) and as_float(cell).is_integer()
    return str(int(as_float(cell))) if saved else cell


def _add_counted(graph: Graph, table: Table, layout: Layout, pairs: list[tuple[str, str]]) -> None:
    """Add the vertices of the count line. In `pairs`, 07 becomes the vertex 7."""
    rows = [table.rows[k] for k in layout.rows_with(Role.COUNTS)]
    cells = [cell for row in rows for cell in row.cells]
    counts = Counts.of(cells, pairs)
    if not (counts.match_the_edges and (counts.have_room or len(cells) == 1)):
        said = f"line {rows[0].line} counts {counts.n:,} vertices and {counts.m:,} edges"
        found = f"{counts.edges:,} follow, on {len(counts.ends):,} vertices"
        raise InputError(f"{said}, but {found}" + (f" up to {counts.top:,}" if counts.top else ""))
    check_size(vertices=len(counts.vertices), place="the count line's graph")
    graph.vertices = {str(v): {} for v in counts.vertices}
    if counts.vertices:
        pairs[:] = [(str(int(u)), str(int(v))) for u, v in pairs]
    elif counts.have_room and (unnamed := counts.n - len(counts.ends)):
        graph.notes.append(Doubt(f"{unnamed:,} counted vertices have no name and are left out."))


def _check_header(table: Table, layout: Layout, has_body: bool) -> None:
    line = table.rows[min(layout.rows_with(Role.HEADER), default=0)].line
    if not has_body:
        raise InputError(f"line {line} is a header, but no edges follow it")
    if not layout.columns_with(Role.SECOND_END, Role.BOTH_ENDS):
        raise InputError(f"line {line}: the header needs two columns, source and target")
    names = [*map(fold, layout.header(table))]
    for k in layout.columns_with(*ENDS, Role.WEIGHT) if names else ():
        if names[k] in ("source", "target", *WEIGHT_NAMES) and names.count(names[k]) > 1:
            raise InputError(f"line {line}: two columns are named {quote(names[k])}")


def _check_row(row: Row, layout: Layout, table: Table) -> None:
    width, ends = len(layout.columns), [*map(row.cell, layout.columns_with(*ENDS))]
    # In a text, nan could be a name. In an array, it is what stands for a missing one.
    named = all(ends) and not (table.source and "nan" in ends)
    if len(row.cells) > width:
        fix = "put quotes around a label or number that holds the separator"
    elif not named or (len(ends) == 1 and not as_pair(ends[0])):
        totals = fold(row.cells[0]).startswith("total") or names_totals(row.cells[0])
        fix = f"; remove the row of totals, or use --skip {row.line}" * totals
        blanks = [k for k in layout.columns_with(*ENDS) if not row.cell(k) and layout.headed]
        fix = fix or "".join(f"; {quote(layout.column_names(table)[k])} is blank" for k in blanks)
        found = quote(" ".join(row.cells))
        raise InputError(f"line {row.line}: expected two vertices in {found}{fix}")
    elif table.separator == SPACES and len(row.cells) < width:  # no telling which is missing
        fix = "add the weight or what else is missing, or start a title with '# '"
    else:
        return
    raise InputError(f"line {row.line} has {len(row.cells)} columns, not {width}; {fix}")


def _lookalikes(labels: Iterable[Hashable]) -> list[str]:
    """In a list, any slip of the pen makes a new vertex."""
    seen: dict[str, str] = {}
    for label in map(str, labels):
        # Normalising sorts runs of accents in quadratic time, hence the cut.
        plain = unicodedata.normalize("NFKC", label[:200]) + label[200:]
        plain = "".join(plain.replace("\u200b", "").casefold().split()).rstrip(".")
        if plain[:1].isdigit():
            plain = plain.lstrip("0").removesuffix(".0")
        if seen.setdefault(plain, label) != label:
            return [f"{quote(seen[plain])} and {quote(label)} are read as different vertices."]
    return []


def _one_way(pairs: list[tuple[str, str]]) -> list[str]:
    """If only some pairs are listed both ways, the rows may be arcs, such as who chose whom."""
    arcs = {*pairs}
    if 0 < (mutual := sum((v, u) in arcs for u, v in arcs)) < len(arcs):
        both = f"Only {mutual // 2:,} of the {len(arcs) - mutual // 2:,} pairs are listed both ways"
        return [Doubt(f"{both}. The direction is ignored, so each pair is an edge.")]
    return []


def _missing(labels: Iterable[Hashable]) -> list[str]:
    """Programs write these where a value is missing."""
    found = [label for label in _MISSING if label in labels]
    return [Doubt(f"{quote(label)} is read as a vertex's name.") for label in found]
