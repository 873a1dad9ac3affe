"""Layouts of edges after a line "n m", or after n or m or both on lines of their own."""

from collections.abc import Iterator
from dataclasses import replace

from ...model.errors import InputError
from ...model.reading import Role
from ..attributes import Choices
from ..counts import WHOLE, Counts
from ..edge_list import pairs_in
from ..header import is_known
from ..numerals import is_numeral
from ..rows import TOP, Table
from . import lists
from .proposal import Fit, Proposal


def propose(table: Table, choices: Choices) -> Iterator[Proposal]:
    rows = table.rows
    start = next((k for k, row in enumerate(rows[:TOP]) if any(map(is_numeral, row.cells))), 0)
    stop = (
        start + 1 + all(len(row.cells) == 1 and row.cells[0].isdigit() for row in rows[start:][:2])
    )
    cells = [cell for row in rows[start:stop] for cell in row.cells]
    if stop >= len(rows) or len(cells) > 2 or not all(map(WHOLE.fullmatch, cells)):
        return
    chosen = choices.format == "counted-edges"
    # Under a header that names the ends, two numbers are an edge.
    if not chosen and (
        choices.format or choices.header or (start and is_known(rows[start - 1].cells))
    ):
        return
    above = dict.fromkeys(range(start), Role.TITLE) | dict.fromkeys(range(start, stop), Role.COUNTS)
    # Unless the user says so, no more than a known header stands between the counts and the edges.
    header = is_known(rows[stop].cells) if choices.header is None else choices.header
    plainly = replace(choices, header=header, row_names=bool(choices.row_names))
    try:
        found = [*lists.layouts(table, above, plainly)]
    except InputError:
        if chosen:
            raise
        return
    for proposal in found:
        layout = replace(proposal.layout, format="counted-edges")
        counts = Counts.of(cells, pairs_in(layout.body(table), layout))
        title = f"a count line, and then {counts.edges:,} edges on {counts.n:,} vertices"
        fit = _fit(counts, cells, len(rows[start].cells), len(layout.columns))
        if chosen or fit > Fit.POSSIBLE:
            yield Proposal(layout, title, fit, proposal.doubt)


def _fit(counts: Counts, cells: list[str], on_one_line: int, width: int) -> Fit:
    loop = cells[1:] == cells[:1] and counts.have_room  # no edge, so perhaps a count that is wrong
    fits = counts.have_room or len(cells) == 1
    if not (fits and (counts.match_the_edges or loop)) or width > 3 or "" in counts.ends:
        return Fit.POSSIBLE
    # The line could be one more edge, or the count of a list of points.
    doubtful = width == on_one_line > 1 or len(counts.ends) == 2 * int(cells[0])
    return (
        Fit.SURE if counts.have_room and not (counts.top is not None and doubtful) else Fit.LIKELY
    )
