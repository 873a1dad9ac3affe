"""A block of numbers in a table, with the header above it and the names beside it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from ...model.reading import Role
from ..attributes import Choices
from ..cells import CROSSES, is_entry, is_whole, style
from ..header import is_corner, is_default, names_part_of_a_name, names_things
from ..layout import Layout
from ..matrix import Grid
from ..numerals import as_float, is_amount, is_numeral
from ..rows import SPACES, TOP, Row, Table, counts_up
from .proposal import EITHER, NO, YES, Answers, unless_chosen

_SAMPLE = 200  # rows that decide what a column holds


@dataclass(frozen=True)
class Block:
    """Its layout has no format yet, and WEIGHT stands for any column of numbers."""

    layout: Layout
    grid: Grid

    @classmethod
    def find(cls, table: Table, choices: Choices) -> Iterator["Block"]:
        """One for each way to answer what the table leaves open."""
        rows = table.rows
        first = _first_numbers(rows)
        if first is None or (len(rows) - first < 2 and not choices.format):
            return
        width = max(len(row.cells) for row in rows[first:])
        if rows[first].cells == [str(len(rows) - first - 1), str(width)] and width > 2:
            first += 1  # a line of sizes
        worded = bool(first) and _is_worded_header(rows[first - 1], rows[first:], table)
        if _is_a_whole_matrix(rows[first:]):  # though its first row or column may count up
            choices = replace(choices, row_names=bool(choices.row_names))
            answers = YES if worded else NO
        elif worded:
            answers = YES
        elif len(rows) - first < 2:
            answers = NO
        else:
            answers = _is_numbered_header(rows[first], rows[first + 1 :], table)
        for headed in unless_chosen(choices.header, answers):
            top = first - (worded and headed)
            if top + headed < len(rows):
                yield from cls._with_names(table, top, headed, choices)

    @classmethod
    def _with_names(
        cls, table: Table, top: int, headed: bool, choices: Choices
    ) -> Iterator["Block"]:
        body, header = table.rows[top + headed :], table.rows[top].cells if headed else []
        width = max(len(row.cells) for row in body)
        cornerless = headed and len(header) == width - 1 and not is_corner(header[0])
        # With the names in the last column, it is that one which has no heading.
        cornerless &= not _has_names_last(body, width)
        header = [""] * cornerless + header
        width = max(width, len(header))
        worded = [k for k in range(width) if _holds_words(body, k)]
        if not _is_mostly_numbers(body, width, worded, cornered=header[:1] == [""]):
            return
        above = {k: _role_above(table.rows[k], len(body), width) for k in range(top)}
        above |= {top: Role.HEADER} if headed else {}
        answers = YES if worded else _has_numbers_as_names(header, body, width, table)
        for named in unless_chosen(choices.row_names, answers):
            names = _name_columns(header, worded) if named else []
            roles = dict.fromkeys(worded, Role.IGNORED) | dict.fromkeys(names, Role.NAMES)
            if worded and 0 not in worded and _is_an_index(header, body):
                roles[0] = Role.IGNORED
            columns = tuple(roles.get(k, Role.WEIGHT) for k in range(width))
            if Role.WEIGHT in columns:
                layout = Layout("", above, columns, cornerless)
                yield cls(layout, Grid.of(table, layout))

    def is_sided(self, table: Table) -> bool:
        """Whether one column of names stands beside three of numbers, or below an empty corner."""
        names, header = self.grid.labels, self.layout.header(table)
        two_worded = (Role.NAMES, Role.IGNORED) in pairwise(self.layout.columns[:3])
        if not names or two_worded or counts_up(names):
            return False
        narrow = self.grid.width < 4 and not (table.indexed and header[0])  # a named index
        if all(map(is_numeral, names)) and (is_default(header[1:]) or narrow):
            return False
        return len({*names}) == len(names) and (self.grid.width > 2 or header[:1] == [""])


def _fills_a_table(cell: str) -> bool:
    return is_entry(cell) or cell in CROSSES


def _first_numbers(rows: list[Row]) -> int | None:
    """The first row that is mostly numbers, after any name."""
    for k, row in enumerate(rows[:TOP]):
        entries = sum(map(_fills_a_table, row.cells[1:]))
        # The names may be in the last column, or there may be remarks.
        entries += is_amount(row.cells[0]) and entries > 0
        if row.span > 1 and any(map(is_amount, row.cells)) and 2 * entries > len(row.cells) - 1:
            # A row above it may have no edges at all.
            while k and len(above := rows[k - 1].cells) > 2 and all(map(is_entry, above[1:])):
                k -= 1
            return k
    return None


def _is_a_whole_matrix(rows: list[Row]) -> bool:
    square = Grid([], [], rows)
    corner = rows[0].cells[0]
    # In whole numbers, two rows could be an edge listed both ways. pandas writes 0.0.
    if len(rows) < (2 if corner == "0.0" else 3) or square.width != len(rows) or not corner:
        return False
    return square.has_plain_diagonal() and square.is_symmetric()


def _is_worded_header(row: Row, body: list[Row], table: Table) -> bool:
    """Whether it has a name for each column, as a title would not."""
    width = max(len(other.cells) for other in body)
    room = width if table.separator == SPACES else max(other.span for other in body)
    names = row.cells
    fits = max(2, width - 1) <= len(names) <= room and all(names[1:])
    if len(names) == width - 1:  # with no corner, something must show that the rows have names
        index = [other.cells[0] for other in body]
        numbered = _are_ids(index) and (table.quoted or counts_up(index))
        named_last = row.span >= width and _has_names_last(body, width)
        fits &= _holds_words(body, 0) or numbered or named_last
    return fits and not all(map(is_numeral, names))


def _is_numbered_header(top: Row, rest: list[Row], table: Table) -> Answers:
    """Whether a first row of numbers names the columns: tasks 1, 2, 3 or rooms 101, 102."""
    corner, named = top.cells[0], _holds_words(rest, 0)
    width = max(len(row.cells) for row in rest)
    if is_corner(corner) and all(row.cells[0] for row in rest) and all(top.cells[1:]):
        return YES
    names = top.cells[1:] if named or not is_entry(corner) else top.cells
    if len({*names}) < len(names) or not all(map(is_amount, names)):
        return NO
    if len(top.cells) == width - 1 and named and is_amount(corner):
        return YES
    below = [cell for row in rest[:_SAMPLE] for cell in row.cells[-len(names) :] if is_amount(cell)]
    if all(":" in name for name in names) and not any(":" in cell for cell in below):
        return YES  # times of day
    if not _are_ids(names):
        return NO
    if not is_entry(corner):
        own_styles = {style(row.cells[0]) for row in rest}
        if not named or (names_things(corner) and not any(names_things(r.cells[0]) for r in rest)):
            return YES if counts_up(names) or names_things(corner) or width > 3 else NO
        odd_corner = len(own_styles) == 1 and style(corner) not in own_styles and len(rest) > 2
        square = len(rest) == len(names)
        numbering = len(names) > 2 and _look_like_ids(names, below, square)
        return EITHER if odd_corner or numbering else NO
    if len(names) == len(rest) == 2 and _is_a_whole_matrix(rest):
        return YES
    if counts_up(names) and len(names) > 3:
        # pandas numbers the columns from 0. From 1, the row could also be someone's ranks.
        return YES if len(names) == len(rest) or names[0] == "0" else EITHER
    if counts_up(names) and len(names) == len(rest):
        return YES if _is_a_whole_matrix(rest) else NO
    return EITHER if len(names) > 3 and _look_like_ids(names, below, len(rest) == width) else NO


def _has_numbers_as_names(header: list[str], body: list[Row], width: int, table: Table) -> Answers:
    """Whether the first column names the rows, though it holds no words."""
    first = [row.cells[0] for row in body]
    if header and not any(first):
        return YES  # they were left blank
    if header and (is_corner(header[0]) or table.indexed) and all(first):
        return YES
    if width < 3 or not _are_ids(first):
        return NO
    if header and names_things(header[0]) and not all(map(names_things, header[1:])):
        return YES
    if header and not is_numeral(header[0]) and all(map(is_numeral, header[1:])):
        return YES
    if counts_up(first) and len(body) > 2:
        return EITHER if len(body) == width == 3 else YES
    others = [cell for row in body[:_SAMPLE] for cell in row.cells[1:] if is_amount(cell)]
    square = len(body) == width - 1
    return EITHER if len(body) > 2 and _look_like_ids(first, others, square) else NO


def _is_an_index(header: list[str], body: list[Row]) -> bool:
    """Whether the first column only numbers rows that also have names."""
    heading = bool(header) and (is_corner(header[0]) or names_things(header[0]))
    return heading and _are_ids([row.cells[0] for row in body])


def _are_ids(cells: list[str]) -> bool:
    return all(map(str.isdigit, cells)) and len({*cells}) == len(cells)


def _look_like_ids(cells: list[str], others: list[str], makes_a_square: bool) -> bool:
    """They count up, or are unlike the other numbers in size; or they are sorted and in the way."""
    numbers, rest = [*map(as_float, cells)], [*map(as_float, others)]
    if counts_up(cells) or (rest and min(numbers) > max(rest)):
        return True
    return makes_a_square and len(cells) > 3 and all(a < b for a, b in pairwise(numbers))


def _holds_words(body: list[Row], k: int) -> bool:
    """Most of its cells are no numbers, and were not meant to be, as 4 km or #DIV/0! were."""
    cells = [cell for row in body[:_SAMPLE] if (cell := row.cell(k))]
    words = [cell for cell in cells if not (is_entry(cell) or (k and cell in CROSSES))]
    if k:
        words = [cell for cell in words if not cell[0].isdigit() and cell[0] != "#"]
    return 2 * len(words) > len(cells)


def _has_names_last(body: list[Row], width: int) -> bool:
    return _holds_words(body, width - 1) and not _holds_words(body, 0)


def _is_mostly_numbers(body: list[Row], width: int, worded: list[int], cornered: bool) -> bool:
    """A wide table with a few bad cells is still one, whose reader will point at them."""
    numeric = [k for k in range(int(cornered), width) if k not in worded]
    sample = body if width <= 3 else body[:_SAMPLE]
    good = sum(all(map(_fills_a_table, {*map(row.cell, numeric)})) for row in sample)
    return good == len(sample) or (width > 3 and 2 * good > len(sample))


def _role_above(row: Row, height: int, width: int) -> Role:
    sizes = [[str(height)], [str(height), str(width)]]
    return Role.COUNTS if row.cells in sizes else Role.TITLE


def _name_columns(header: list[str], worded: list[int]) -> list[int]:
    """The first column of words, or two if the header says that a name has two parts."""
    if worded[:2] == [0, 1] and header and all(map(names_part_of_a_name, header[:2])):
        return [0, 1]
    return worded[:1] or [0]


def could_be_edges(pairs: list[tuple[str, str]]) -> bool:
    """Nobody numbers a vertex 2.5, or joins it to itself."""
    ends = {end for pair in pairs for end in pair}
    whole = all(end and (is_whole(end) or not is_numeral(end)) for end in ends)
    return whole and all(u != v for u, v in pairs) and not has_negatives(pairs)


def has_negatives(pairs: list[tuple[str, str]]) -> bool:
    """Several numbers below 0, none of which comes again, are coordinates or costs."""
    negative = [end for pair in pairs for end in pair if as_float(end) < 0]
    return len({*negative}) == len(negative) > 1
