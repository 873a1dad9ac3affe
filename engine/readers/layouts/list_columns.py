"""Which columns of a list of edges hold the ends, and which the weight."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from ...model.errors import Doubt, InputError, quote
from ..attributes import Choices, fold, holds_weights, names_a_weight, weight_candidates
from ..cells import as_pair, is_entry
from ..header import end_columns, names_remarks
from ..layout import column_names, find_column
from ..numerals import is_amount, is_numeral
from ..rows import TOP, Row

_JOINTS = ("-", "--", "->", "<->", "=>", "–", "—", "→", "↔", "vs", "vs.", "v")


class Columns(NamedTuple):
    header: list[str]  # empty if there is none
    body: list[Row]
    width: int
    first: int  # 1 if the rows have names or numbers of their own, and else 0

    def cells(self, k: int) -> set[str]:
        return {row.cell(k) for row in self.body}

    def is_numeric(self, k: int) -> bool:
        return all(is_amount(row.cell(k)) for row in self.body[:TOP])

    @property
    def names(self) -> list[str]:
        return column_names(self.header, self.width)

    def find(self, reference: str) -> int | None:
        return find_column(self.header, self.width, reference)


class OneVertex(Doubt):
    """That a number in both columns is one vertex, which does not hold of a list of costs."""

    __slots__ = ()


class Ends(NamedTuple):
    columns: tuple[int, ...]  # two; or one, whose cells hold both ends if they are `joined`
    notes: tuple[str, ...] = ()
    doubt: str = ""
    joined: bool = False


def ends(columns: Columns, choices: Choices, line: int) -> list[Ends]:
    if choices.ends:
        return [Ends(_chosen_ends(columns, choices.ends), joined=len(choices.ends) == 1)]
    if named := end_columns(columns.header):
        return _named_ends(columns, named, line)
    free = [k for k in range(columns.first, columns.width) if _is_free(columns, k, choices)]
    if found := _pairs_in_one_cell(columns, free):
        return found
    if not columns.header:
        return [Ends(_unnamed_ends(columns, free))]
    return _ends_by_their_cells(columns, free, line) if len(free) > 1 else [Ends((*free,))]


def _chosen_ends(columns: Columns, references: tuple[str, ...]) -> tuple[int, ...]:
    found = []
    for reference in references:
        if (k := columns.find(reference)) is None:
            has = ", ".join(map(quote, columns.header[:10])) or f"numbers from 1 to {columns.width}"
            raise InputError(f"--ends: there is no column {quote(reference)}; the table has {has}")
        found.append(k)
    if len({*found}) < len(found):
        raise InputError("--ends names one column twice")
    return (*found,)


def _is_free(columns: Columns, k: int, choices: Choices) -> bool:
    if len(joints := columns.cells(k)) == 1 and 0 < k < columns.width - 1 and joints <= {*_JOINTS}:
        return False
    if not columns.header:
        return True
    name = fold(columns.header[k])
    bookkeeping = name in ("", "id", "index", "unnamed: 0") and columns.width > 2
    return not bookkeeping and not (name and names_a_weight(name, choices.weight))


def _named_ends(columns: Columns, named: tuple[int, int], line: int) -> list[Ends]:
    """Start and end may be times, after the two columns that really are the ends."""
    earlier = [k for k in range(columns.first, min(named)) if not columns.is_numeric(k)]
    earlier = [k for k in earlier if not names_a_weight(columns.header[k])]
    if not fold(columns.header[named[0]]).startswith("start") or len(earlier) < 2:
        return [Ends(named)]
    a, b = (quote(columns.header[k]) for k in earlier[:2])
    doubt = f"line {line}: the ends could be the columns {a} and {b}, or start and end"
    return [Ends((*earlier[:2],), doubt=doubt), Ends(named, doubt=doubt)]


def _pairs_in_one_cell(columns: Columns, free: list[int]) -> list[Ends]:
    """A-B before a number is an edge with its weight, unless A-B is a name and that a vertex."""
    if not free or not all(map(columns.is_numeric, free[1:])) or not columns.body:
        return []
    cells = [row.cell(free[0]) for row in columns.body]
    pairs = [*filter(None, map(as_pair, cells))]
    if 2 * len(pairs) <= len(cells):
        return []
    joined = Ends((free[0],), joined=True)
    lefts, rights = ({pair[side] for pair in pairs} for side in (0, 1))
    hyphens = all(cell == "-".join(as_pair(cell) or ()) for cell in cells)
    if len(free) == 1 or not hyphens or not lefts.isdisjoint(rights):
        return [joined]
    serial = len(lefts) == 1 and all(map(is_numeral, rights))  # P-1, P-2 and so on
    if serial or len({*cells}) < len(cells):
        return []
    doubt = f"line {columns.body[0].line}: {quote(cells[0])} could be an edge or a name"
    return [joined._replace(doubt=doubt), Ends((*free[:2],), doubt=doubt)]


def _unnamed_ends(columns: Columns, free: list[int]) -> tuple[int, ...]:
    """The first two, unless a weight stands before two columns of names."""
    weight_first = len(free) == 3 and [*map(columns.is_numeric, free)] == [True, False, False]
    if weight_first and not any(map(is_amount, columns.cells(free[2]))):
        return free[1], free[2]
    return (*free[:2],) if len(free) > 1 else (columns.first, columns.first + 1)


def _ends_by_their_cells(columns: Columns, free: list[int], line: int) -> list[Ends]:
    """The two ends share their vertices. A column such as Round does not."""
    cells = {k: columns.cells(k) for k in free[:5]}
    shared = {(a, b): cells[a] & cells[b] for a, b in combinations(cells, 2)}
    sharing = [pair for pair in shared if not all(map(is_entry, shared[pair]))]
    found = sharing[:1] or _without_shared_names(columns, [*cells])
    doubt = f"line {line}: it is not clear which two columns hold the ends" * (len(found) > 1)
    return [Ends(pair, _notes_on(columns, pair, shared[pair], line), doubt) for pair in found]


def _without_shared_names(columns: Columns, free: list[int]) -> list[tuple[int, int]]:
    """Workers and tasks, or numbered vertices. No pair of them should come twice."""
    plain = [k for k in free if not names_remarks(columns.header[k])]
    plain = plain if len(plain) > 1 else free
    worded = [k for k in plain if not columns.is_numeric(k)]
    if len(worded) < 2:
        return [(plain[0], plain[1])]
    pairs = [*combinations(worded, 2)]
    return [pair for pair in pairs if _is_simple(columns, *pair)] or pairs[:1]


def _is_simple(columns: Columns, a: int, b: int) -> bool:
    pairs = {(row.cell(a), row.cell(b)) for row in columns.body}
    return len(pairs) == len(columns.body) and all(map(all, pairs))


def _notes_on(
    columns: Columns, pair: tuple[int, int], both: set[str], line: int
) -> tuple[str, ...]:
    a, b = (quote(columns.names[k]) for k in pair)
    notes = [f"Line {line} is read as a header, with the ends of each edge under {a} and {b}."]
    if both and all(map(is_numeral, both)):
        advice = "If they are two things, such as a worker and a task, use --format costs."
        notes.append(OneVertex(f"{quote(min(both))} is one vertex in both columns. {advice}"))
    return (*notes,)


class Weight(NamedTuple):
    column: int | None
    notes: tuple[str, ...] = ()
    doubt: str = ""


def weights(columns: Columns, ends: tuple[int, ...], choices: Choices) -> Iterator[Weight]:
    others = [k for k in range(columns.first, columns.width) if k not in ends]
    others = [k for k in others if not columns.cells(k) <= {*_JOINTS} or k > max(ends, default=0)]
    named = {columns.names[k]: k for k in reversed(others)}
    if choices.ends and not columns.header:  # they may have been chosen to pass over some text
        others = [k for k in others if any(map(is_amount, columns.cells(k)))]
    if not columns.header and others:
        named = {"weight": named.pop(columns.names[others[0]])} | named
    if choices.unweighted:
        worded = (
            k for k in others if not (columns.header or any(map(is_amount, columns.cells(k))))
        )
        yield Weight(
            None, (*(Doubt(f"Column {k + 1} holds words, and is ignored.") for k in worded),)
        )
    elif choices.weight and (chosen := columns.find(choices.weight)) in others:
        yield Weight(chosen)
    else:
        ordered = sorted(named, key=named.__getitem__)
        numeric = {name: holds_weights(name, columns.cells(named[name])) for name in ordered}
        found, notes, doubt = weight_candidates(numeric, choices.weight, lone=True)
        yield from (Weight(named.get(name), notes, doubt) for name in found)
