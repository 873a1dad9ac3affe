"""Finding the header of a list of edges, and what its names mean."""

import re

from .attributes import WEIGHT_NAMES, fold, names_a_weight
from .numerals import is_numeral
from .rows import TOP, Row, usual_width

_NOUNS = ("node", "vertex", "id")
_PAIRS = (
    *(("source", "target"), ("from", "to"), ("u", "v")),
    *((f"{stem}1", f"{stem}2") for stem in (*_NOUNS, "v")),
    *((f"{stem}a", f"{stem}b") for stem in _NOUNS),
    *((a, b) for a in ("source", "src", "origin") for b in ("destination", "dest", "dst", "tgt")),
    *(("src", "target"), ("tail", "head"), ("start", "end"), ("i", "j")),
)
_SUFFIX = re.compile(r"(?<=..)(node|vertex)?(id)?$")
# What a weight that went wrong looks like, as opposed to the name of a column.
_FAILED_NUMBER = re.compile(r"\W*(\d.*|nan|inf|infinity|n/?a|null|none|)\W*", re.IGNORECASE)


def end_columns(cells: list[str]) -> tuple[int, int] | None:
    """The two columns, if the row is a header that names them. "From node ID" counts as "from"."""
    words = [re.sub(r"[\W_]", "", cell[:40].lower()) for cell in cells]
    for names in (words, [_SUFFIX.sub("", word) for word in words]):
        for a, b in _PAIRS:
            if a in names and b in names and not any(map(is_numeral, cells)):
                return names.index(a), names.index(b)
    return None


def find_header(rows: list[Row]) -> tuple[int, bool]:
    """The index of the first row that is no title, and whether it is a header."""
    width = usual_width(rows)
    for index, row in enumerate(rows[:TOP]):
        if ends := end_columns(row.cells):
            names = {row.cells[n] for n in ends}
            # "u v" may be an edge, and is one if it follows other pairs or its ends come again.
            alike = sum(len(other.cells) == len(row.cells) == 2 for other in rows[:index])
            short = len(row.cells) == 2 and max(map(len, names)) == 1
            repeated = len(row.cells) == 2 and recurs(row, rows)
            # A title may say "from … to …" just above the real header.
            again = index + 1 < len(rows) and end_columns(rows[index + 1].cells) and width > 2
            if not (repeated or again or alike + short > 1 or (short and len(rows) == 1)):
                return index, True
        weighted = any(map(is_numeral, row.cells[2:]))
        if weighted and len(row.cells) == width and (index or recurs(row, rows)):
            break
    top, name = rows[0], rows[0].cells[-1]
    scores = width > 2 or fold(name) in WEIGHT_NAMES or all(is_numeral(r.cell(1)) for r in rows[1:])
    if len(top.cells) == width > 1 and names_a_weight(name) and scores and not recurs(top, rows):
        return 0, True  # a header, though it may lack an end, or its weights be no numbers
    # No known names. Above the first row with a number, there may be a title and a header.
    has = all if width == 2 else any
    full = (n for n, row in enumerate(rows[:TOP]) if len(row.cells) == width > 1)
    end = next((n for n in full if has(map(is_numeral, rows[n].cells))), 0)
    if end and width <= len(above := rows[end - 1].cells) <= max(row.span for row in rows[end:]):
        failed = any(x and _FAILED_NUMBER.fullmatch(x[:40]) for x in above[2 * (width > 2) :])
        if not failed and not any(recurs(row, rows) for row in rows[:end]):
            return end - 1, True
    last = min(TOP, len(rows) - 1)
    return next((n for n in range(last) if not _is_title(rows[n], width)), last), False


def _is_title(row: Row, width: int) -> bool:
    filled = sum(map(bool, row.cells))
    return filled == 1 < width or (filled > width > 1 and not any(map(is_numeral, row.cells)))


def recurs(row: Row, rows: list[Row]) -> bool:
    """Whether the first two cells hold something that is a vertex in another row."""
    names = set(row.cells[:2]) - {""}
    return any(r.cells != row.cells and not names.isdisjoint(r.cells[:2]) for r in rows)
