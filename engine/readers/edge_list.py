"""Edge lists: one edge a row, with or without a header."""

import re
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from itertools import combinations

from ..errors import Doubt, InputError, quote
from ..limits import check_size
from .attributes import WEIGHT_NAMES, Graph, fold, names_a_weight
from .header import end_columns, recurs
from .matrix import is_entry
from .numerals import as_float, is_numeral
from .rows import SPACES, Row, Table, usual_width

_SAVED_BY_NUMPY = re.compile(r"[0-9]\.[0-9]{18}e\+[0-9]{2}")


def read_edge_list(
    table: Table, start: int, headed: bool, weight: str | None, counted: Sequence[int] = ()
) -> Graph:
    """From row `start`. `counted` gives the vertices of a count line."""
    check_size(vertices=len(counted), place="the count line's graph")
    graph = Graph({str(v): {} for v in counted}, separator=table.separator)
    graph.notes = table.notes_from(start)
    first, body = table.rows[start], table.rows[start + headed :]
    if headed:
        names = first.cells
        body = [row for row in body if row.cells != names]  # joined files repeat it
        if not body:
            raise InputError(f"line {first.line} is a header, but no edges follow it")
        a, b = _ends(first, body, weight, graph.notes)
        _refuse_namesakes(first, weight)
        if list(map(len, names)) == [1, 1]:
            graph.notes.append(f"Line {first.line} is read as a header, not as an edge.")
    else:
        width = max(len(row.cells) for row in body)
        width = usual_width(body) if table.separator == SPACES or width > 3 else width
        names = ["", "", "weight", *(f"column {n + 1}" for n in range(3, width))][: max(width, 2)]
        a, b = 0, 1
        if width == 2 < len(body) and not (is_numeral(first.cells[0]) or recurs(first, body)):
            advice = "If it is a header, write source and target there."
            graph.notes.append(Doubt(f"Line {first.line} is read as an edge. {advice}"))
    others = ["" if n in (a, b) else name for n, name in enumerate(names)]
    for row in body:
        _check_row(row, len(names), (a, b), table.separator)
        data = {name: cell for name, cell in zip(others, row.cells, strict=False) if name}
        u, v = _label(row.cells[a], bool(counted)), _label(row.cells[b], bool(counted))
        graph.add_link_and_ends(u, v, data, f"line {row.line}")
    graph.link_defaults = dict.fromkeys(filter(None, others))  # a column exists even if empty
    kinds = {link.data.get(name) for link in graph.links for name in ("Type", "type")}  # Gephi's
    graph.directed = "directed" in map(fold, kinds)
    graph.notes += _lookalikes(graph.vertices)
    return graph


def _label(cell: str, numbered: bool) -> str:
    saved = _SAVED_BY_NUMPY.fullmatch(cell) and as_float(cell).is_integer()
    return str(int(as_float(cell))) if saved or numbered else cell


def _ends(header: Row, body: list[Row], weight: str | None, notes: list[str]) -> tuple[int, int]:
    names, shown = [*map(fold, header.cells)], [*map(quote, header.cells)]
    free = [n for n, name in enumerate(names) if name not in ("", "id", "index", "unnamed: 0")]
    free = [n for n in free if not names_a_weight(names[n], weight)]
    if ends := end_columns(header.cells):
        # Start and end may be times, after the two columns that really are the ends.
        earlier = [shown[n] for n in free if n < min(ends) and not is_numeral(body[0].cell(n))]
        if names[ends[0]].startswith("start") and len(earlier) > 1:
            could = f"the ends could be the columns {earlier[0]} and {earlier[1]}, or start and end"
            raise InputError(f"line {header.line}: {could}; name the right two source and target")
        return ends
    if len(free) < 2:
        raise InputError(f"line {header.line}: the header needs two columns, source and target")
    # The two ends share their vertices. A column such as Round does not.
    cells = {n: {row.cell(n) for row in body} for n in free[:4]}
    shared = {(a, b): cells[a] & cells[b] for a, b in combinations(cells, 2)}
    a, b = max(shared, key=lambda pair: not all(map(is_entry, shared[pair])))
    under = f"with the ends of each edge under {shown[a]} and {shown[b]}"
    notes.append(f"Line {header.line} is read as a header, {under}.")
    if (both := shared[a, b]) and all(map(is_numeral, both)):
        advice = "If they are two things, such as a worker and a task, write w1 and t1."
        notes.append(Doubt(f"{quote(min(both))} is one vertex in both columns. {advice}"))
    return a, b


def _refuse_namesakes(header: Row, weight: str | None) -> None:
    names = list(map(fold, header.cells))
    ends = (names[n] for n in end_columns(header.cells) or ())
    for name in (*ends, *(WEIGHT_NAMES if weight is None else (fold(weight),))):
        if names.count(name) > 1:
            raise InputError(f"line {header.line}: two columns are named {quote(name)}")


def _check_row(row: Row, width: int, ends: tuple[int, int], separator: str) -> None:
    if len(row.cells) > width:
        fix = "put quotes around a label or number that holds the separator"
    elif not all(map(row.cell, ends)):
        raise InputError(f"line {row.line}: expected two vertices in {quote(' '.join(row.cells))}")
    elif separator == SPACES and len(row.cells) < width:  # there is no telling which is missing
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
