"""Edge lists: one edge a row, with or without a header."""

import re
import unicodedata
from collections.abc import Hashable, Iterable

from ..errors import InputError, quote
from ..instance import Instance
from .attributes import WEIGHT_NAMES, Graph, fold, to_instance
from .header import end_columns
from .numerals import is_numeral
from .table import SPACES, TOP, Row, Table, title_note, usual_width

# What a weight that went wrong looks like, as opposed to the name of a column.
_FAILED_NUMBER = re.compile(r"\W*(\d.*|nan|inf|infinity|n/?a|null|none|)\W*", re.IGNORECASE)


def read_edge_list(table: Table, weight: str | None) -> Instance:
    rows = _without_margin(table.rows)
    graph = Graph(notes=list(table.notes))
    start, headed = _first_row(rows)
    graph.notes += title_note(rows[:start])
    first, body = rows[start], rows[start + headed :]
    if headed:
        names = first.cells
        body = [row for row in body if row.cells != names]  # joined files repeat it
        if not body:
            raise InputError(f"line {first.line} is a header, but no edges follow it")
        a, b = end_columns(names) or _unnamed_ends(first, weight, graph.notes)
        _refuse_namesakes(first, weight)
        if list(map(len, names)) == [1, 1]:
            graph.notes.append(f"Line {first.line} is read as a header, not as an edge.")
    else:
        width = max(len(row.cells) for row in body)
        width = usual_width(body) if table.separator == SPACES or width > 3 else width
        names = ["", "", "weight", *(f"column {n + 1}" for n in range(3, width))][: max(width, 2)]
        a, b = 0, 1
        graph.notes.append(
            f"There is no header, so from line {first.line} on each line is read as an edge: "
            f"two vertices{' and a weight' * (width > 2)}."
        )
        if first.cells[1:] == [str(len(body) - 1)] and first.cells[0].isdigit():
            graph.notes.append(f"If line {first.line} counts the vertices and edges, remove it.")
    others = ["" if n in (a, b) else name for n, name in enumerate(names)]
    for line, cells, _ in body:
        _check_row(line, cells, len(names), (a, b), table.separator)
        data = {name: cell for name, cell in zip(others, cells, strict=False) if name}
        graph.add_link_and_ends(cells[a], cells[b], data, f"line {line}")
    graph.link_defaults = dict.fromkeys(filter(None, others))  # a column exists even if empty
    kinds = {link.data.get(name) for link in graph.links for name in ("Type", "type")}  # Gephi's
    graph.directed = "directed" in map(fold, kinds)
    graph.notes += _lookalikes(graph.vertices)
    return to_instance(graph, weight, points_may_group=table.points_may_group)


def _without_margin(rows: list[Row]) -> list[Row]:
    """Drop empty columns on the left, which a title need not respect."""
    wide = [row for row in rows if len(row.cells) > 1]
    if any(row.cells[0] for row in wide):
        return rows
    margin = min((next(n for n, cell in enumerate(r.cells) if cell) for r in wide), default=0)
    return [row._replace(cells=row.cells[margin:] or row.cells) for row in rows]


def _first_row(rows: list[Row]) -> tuple[int, bool]:
    """The index of the first row that is no title, and whether it is a header."""
    width = usual_width(rows)
    for index, row in enumerate(rows[:TOP]):
        if ends := end_columns(row.cells):
            names = {row.cells[n] for n in ends}
            # "u v" may be an edge, and is one if it follows other pairs or its ends come again.
            alike = sum(len(above.cells) == len(row.cells) == 2 for above in rows[:index])
            short = len(row.cells) == 2 and max(map(len, names)) == 1
            repeated = len(row.cells) == 2 and _recurs(row, rows)
            # A title may say "from … to …" just above the real header.
            again = index + 1 < len(rows) and end_columns(rows[index + 1].cells) and width > 2
            if not (repeated or again or alike + short > 1 or (short and len(rows) == 1)):
                return index, True
        if _is_weighted(row) and len(row.cells) == width and (index or _recurs(row, rows)):
            break
    if width == 2 and fold(rows[0].cells[-1]) in WEIGHT_NAMES and not _recurs(rows[0], rows):
        return 0, True  # a header, though it lacks one of the ends
    # No known names. Above the first row with a number, there may be a title and a header.
    numbered = (n for n, row in enumerate(rows[:TOP]) if _has_number(row, width))
    end = next(numbered, 0)
    above = rows[:end]
    fits = above and width <= len(above[-1].cells) <= max(row.span for row in rows[end:])
    if fits and _is_header(above[-1], width) and not any(_recurs(r, rows) for r in above):
        return end - 1, True
    start = 0
    while start < min(TOP, len(rows) - 1) and _is_title(rows[start], width):
        start += 1
    return start, False


def _is_weighted(row: Row) -> bool:
    return len(row.cells) > 2 and any(map(is_numeral, row.cells[2:]))


def _has_number(row: Row, width: int) -> bool:
    if len(row.cells) != width or width < 2:
        return False
    return all(map(is_numeral, row.cells)) if width == 2 else any(map(is_numeral, row.cells))


def _is_header(row: Row, width: int) -> bool:
    names = row.cells[2:] if width > 2 else row.cells
    return not any(name and _FAILED_NUMBER.fullmatch(name[:40]) for name in names)


def _is_title(row: Row, width: int) -> bool:
    filled = sum(map(bool, row.cells))
    return filled == 1 < width or (filled > width > 1 and not any(map(is_numeral, row.cells)))


def _recurs(row: Row, rows: list[Row]) -> bool:
    """Whether the first two cells hold something that is a vertex in another row."""
    names = set(row.cells[:2]) - {""}
    return any(r.cells != row.cells and not names.isdisjoint(r.cells[:2]) for r in rows)


def _unnamed_ends(header: Row, weight: str | None, notes: list[str]) -> tuple[int, int]:
    taken = {"", "id", "index", *WEIGHT_NAMES, fold(weight or "")}
    free = [n for n, name in enumerate(header.cells) if fold(name) not in taken]
    if len(free) < 2:
        raise InputError(f"line {header.line}: the header needs two columns, source and target")
    a, b = free[:2]
    notes.append(
        f"Line {header.line} is read as a header, with the ends of each edge under "
        f"{quote(header.cells[a])} and {quote(header.cells[b])}."
    )
    return a, b


def _refuse_namesakes(header: Row, weight: str | None) -> None:
    names = list(map(fold, header.cells))
    ends = (names[n] for n in end_columns(header.cells) or ())
    for name in (*ends, *(WEIGHT_NAMES if weight is None else (fold(weight),))):
        if names.count(name) > 1:
            raise InputError(f"line {header.line}: two columns are named {quote(name)}")


def _check_row(
    line: int, cells: list[str], width: int, ends: tuple[int, int], separator: str
) -> None:
    if len(cells) > width:
        fix = "put quotes around a label or number that holds the separator"
    elif not all(n < len(cells) and cells[n] for n in ends):
        raise InputError(f"line {line}: expected two vertices, not {quote(' '.join(cells))}")
    elif separator == SPACES and len(cells) < width:  # there is no telling which is missing
        fix = "add the weight or what else is missing, or start a title with '# '"
    else:
        return
    raise InputError(f"line {line} has {len(cells)} columns, not {width}; {fix}")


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
