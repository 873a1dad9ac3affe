"""Where a list of edges begins, and whether its first row is a header or an edge."""

import re

from ..attributes import WEIGHT_NAMES, fold, names_a_weight
from ..cells import as_pair, series, style
from ..header import end_columns, is_corner, is_default, is_known, names_things
from ..numerals import is_amount, is_numeral
from ..rows import SPACES, TOP, Row, Table, usual_width
from .proposal import EITHER, NO, YES, Answers

# What a weight that went wrong looks like, as opposed to the name of a column.
_FAILED_NUMBER = re.compile(r"\W*(\d.*|nan|inf|infinity|n/?a|null|none|)\W*", re.IGNORECASE)


def first_row(rows: list[Row]) -> int:
    """The index of the first row that is no title."""
    width = usual_width(rows)
    if (named := _row_that_names_the_ends(rows, width)) is not None:
        return named
    # Above the first row with a number, there may be a title and a header.
    has = all if width == 2 else any
    full = (k for k, row in enumerate(rows[:TOP]) if len(row.cells) == width > 1)
    data = next((k for k in full if has(map(is_amount, rows[k].cells))), 0)
    if data and not any(recurs(row, rows) for row in rows[: data - 1]):
        above = rows[data - 1]
        if width <= len(above.cells) <= max(row.span for row in rows[data:]):
            return data - 1
    last = min(TOP, len(rows) - 1)
    return next((k for k in range(last) if not _is_title(rows[k], width)), last)


def _row_that_names_the_ends(rows: list[Row], width: int) -> int | None:
    for k, row in enumerate(rows[:TOP]):
        if end_columns(row.cells):
            # After other pairs, "from to" is one more edge.
            follows_pairs = sum(len(other.cells) == len(row.cells) == 2 for other in rows[:k])
            # A title may say "from … to …" just above the real header.
            again = width > 2 and k + 1 < len(rows) and end_columns(rows[k + 1].cells)
            if not again and follows_pairs + (not is_known(row.cells)) < 2:
                return k
        weighted = len(row.cells) == width and any(map(is_amount, row.cells[2:]))
        if weighted and (k or recurs(row, rows)):
            break
    return None


def _is_title(row: Row, width: int) -> bool:
    filled = sum(map(bool, row.cells))
    if width == 1:
        return not as_pair(row.cells[0]) and (filled > 1 or row.cells[0].isdigit())
    return filled == 1 or (filled > width and not any(map(is_numeral, row.cells)))


def recurs(row: Row, rows: list[Row]) -> bool:
    """Whether the first two cells hold something that is a vertex in another row."""
    names = set(row.cells[:2]) - {""}
    return any(r.cells != row.cells and not names.isdisjoint(r.cells[:2]) for r in rows)


def is_header(top: Row, rest: list[Row], table: Table) -> Answers:
    cells = top.cells
    if is_known(cells) or (end_columns(cells) and len(cells) > 2):
        return YES
    if not rest:
        return NO
    if len(cells) > 1 and not cells[0] and all(row.cells[0] for row in rest[:TOP]):
        return YES  # its corner is above the rows' names
    if all(as_pair(row.cells[0]) for row in rest[:TOP]) and len(cells) < 3:
        return NO if as_pair(cells[0]) else YES
    if is_default(cells) and cells[0].isdigit():
        return _numbers_the_columns(top, rest, table)
    if above_weights := _above_numbers(top, rest, 2):
        return _heads_the_weights(top, rest, above_weights)
    if _above_numbers(top, rest, 0) and len(cells) == 2 and not recurs(top, rest):
        return NO if any(map(is_numeral, cells)) else YES
    if len(cells) == 2 and fold(cells[1]) in WEIGHT_NAMES and not recurs(top, rest):
        return YES
    if any(map(is_amount, cells[2:])):
        both_words = len(_above_numbers(top, rest, 0)) == 2
        return EITHER if both_words and not recurs(top, rest) else NO
    if any(map(names_a_weight, cells[2:])) or is_corner(cells[0]):
        return YES
    return _by_its_names(top, rest)


def _above_numbers(top: Row, rest: list[Row], start: int) -> list[str]:
    """The cells from `start` on that are no numbers, though those below them are."""
    found = []
    for k, cell in enumerate(top.cells[start:], start):
        below = [row.cell(k) for row in rest[:TOP] if row.cell(k)]
        if not is_amount(cell) and 2 * sum(map(is_amount, below)) > len(below):
            found.append(cell)
    return found


def _heads_the_weights(top: Row, rest: list[Row], words: list[str]) -> Answers:
    """A word above numbers is a column's name, unless it is an edge's weight that went wrong."""
    if all(_FAILED_NUMBER.fullmatch(word[:40]) for word in words):
        return NO
    plainly = any(map(names_a_weight, words)) or is_default(top.cells)
    return YES if plainly or not recurs(top, rest) else EITHER


def _numbers_the_columns(top: Row, rest: list[Row], table: Table) -> Answers:
    """0,1,2 is how pandas heads three columns, and also an edge."""
    names, ends = top.cells, {cell for row in rest for cell in row.cells[:2]}
    if names[0] != "0":
        return NO
    if not any(map(is_numeral, ends)):
        return YES
    if table.source or table.separator == SPACES:
        return _by_its_names(top, rest)
    again = any({*row.cells[:2]} == {"0", "1"} and row.cells[2:] != names[2:] for row in rest)
    weights = [row.cells[-1] for row in rest]  # among 1.5 and 3.0, an edge would weigh 2.0
    points = all("." in x for x in weights) and any(x.endswith(".0") for x in weights)
    if again or points or len(names) > 3:
        return YES
    if len(names) == 2:
        return _by_its_names(top, rest)
    return EITHER if table.separator == "," or "0" not in ends else NO


def _by_its_names(top: Row, rest: list[Row]) -> Answers:
    """With no numbers to go by: do the first two cells look like the vertices below them?"""
    names = top.cells[:2]
    if len(names) < 2 or recurs(top, rest):
        return NO
    below = {cell for row in rest for cell in row.cells[:2]}
    styles = {*map(style, below)}
    unlike = styles.isdisjoint(map(style, names))
    if end_columns(names) and (unlike or len(names[0]) == 1 or not all(map(series, names))):
        return YES
    if unlike and is_default(names):
        return YES
    if not unlike and all(map(series, [*names, *below])):
        return EITHER if _stands_apart(names, below) and _others_touch(rest) else NO
    worded = all(map(names_things, names)) or (unlike and any(map(names_things, names)))
    signs = worded + (unlike and len(styles) == 1 and len(rest) > 1) + _others_touch(rest)
    return NO if not signs else EITHER if signs == 1 or not worded else YES


def _stands_apart(names: list[str], below: set[str]) -> bool:
    """Whether they are far from the other labels in their series, as 0 and 1 are from 501, 517."""
    own, others = ([place for _, place in filter(None, map(series, its))] for its in (names, below))
    return min(own) > max(others) + 1 or max(own) < min(others) - 1


def _others_touch(rest: list[Row]) -> bool:
    """If each other edge meets another, one that meets none stands out."""
    pairs = {(*row.cells[:2],) for row in rest}
    ends = [end for pair in pairs for end in pair]
    seen, again = set[str](), set[str]()
    for end in ends:
        (again if end in seen else seen).add(end)
    return len(pairs) > 2 and all(not again.isdisjoint(pair) for pair in pairs)
