"""Layouts with one edge to a row."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...model.errors import Doubt, InputError, quote
from ...model.reading import Role
from ..attributes import Choices
from ..cells import as_pair, is_entry, is_numbering
from ..edge_list import pairs_in
from ..header import end_columns, is_corner, is_default, is_known, names_weights
from ..layout import Layout
from ..numerals import is_amount, is_numeral
from ..rows import SPACES, TOP, Row, Table, counts_up, usual_width
from . import list_columns
from .block import Block, could_be_edges, has_negatives
from .list_columns import Columns, Ends, OneVertex
from .list_header import first_row, is_header, recurs
from .proposal import EITHER, NO, YES, Answers, Fit, Proposal, unless_chosen

_AMOUNT_LIKE = re.compile(r"\W{0,3}[0-9]")


def propose(
    table: Table, blocks: Sequence[Block], rivals: Sequence[Proposal], choices: Choices
) -> Iterator[Proposal]:
    """`rivals` are the likely layouts of other kinds."""
    start = first_row(table.rows)
    try:
        found = [*layouts(table, dict.fromkeys(range(start), Role.TITLE), choices)]
    except InputError:
        if choices.ends or choices.format == "edges" or not blocks:
            raise
        return  # --weight names no column, which a table of numbers will say for itself
    # If it is a list at all, each way to read it as one stays in question.
    fit = max(_fit(table, proposal.layout, blocks, rivals) for proposal in found)
    for proposal in found:
        if not choices.ends and (doubt := _unreadable_amounts(table, proposal.layout)):
            yield proposal._replace(fit=Fit.POSSIBLE, doubt=doubt)
            continue
        yield proposal._replace(fit=Fit.KNOWN if choices.ends else fit)
        if choices.format == "costs":
            yield from _as_costs(table, proposal, choices)


def layouts(table: Table, above: dict[int, Role], choices: Choices) -> Iterator[Proposal]:
    """Of the rows that follow those `above`. How well each fits is left to the caller."""
    start, stop = len(above), len(table.rows) - _ends_with_a_marker(table.rows[len(above) :])
    top, rest = table.rows[start], table.rows[start + 1 : stop]
    answers = unless_chosen(choices.header, is_header(top, rest, table))
    if choices.header is None and any(
        name in top.cells and not name.isdigit() for name in choices.ends or ()
    ):
        answers = YES
    for headed in answers:
        rows, notes = above | dict.fromkeys(range(stop, len(table.rows)), Role.IGNORED), []
        if stop < len(table.rows):
            notes.append(f"Line {table.rows[stop].line} marks the end, and is no edge.")
        if headed:
            again = [k for k in range(start + 1, stop) if table.rows[k].cells == top.cells]
            rows |= {start: Role.HEADER} | dict.fromkeys(again, Role.IGNORED)
            notes += [f"Line {table.rows[k].line} repeats the header." for k in again[:1]]
        if choices.header is None and len(answers) == 1:
            notes += _header_notes(top, rest, headed)
        bare = Layout("edges", rows, (), notes=(*notes,))
        doubt = _header_doubt(top) if len(answers) > 1 else ""
        for layout, its_doubt in _with_columns(table, bare, top, choices):
            yield Proposal(layout, _title(table, layout), Fit.LIKELY, doubt or its_doubt)


def _ends_with_a_marker(rows: list[Row]) -> bool:
    """Such as 0 0, -1 -1 -1 or END, none of which can be an edge."""
    last = {*rows[-1].cells}
    lone = len(rows[-1].cells) == 1 and rows[-1].cells[0].upper() in ("END", "EOF")
    return len(rows) > 2 and (lone or last in ({"0"}, {"-1"}))


def _header_notes(top: Row, rest: list[Row], headed: bool) -> list[str]:
    if headed and is_default(top.cells):
        return [f"Line {top.line} only numbers the columns."]
    if len(top.cells) != 2 or as_pair(top.cells[0]):
        return []
    if headed and end_columns(top.cells) and (len(top.cells[0]) == 1 or recurs(top, rest)):
        return [f"Line {top.line} is read as a header, not as an edge."]
    if headed or not rest[1:] or is_numeral(top.cells[0]):
        return []
    note = f"Line {top.line} is read as an edge. If it is a header, use --header yes."
    if not recurs(top, rest):
        return [Doubt(note)]
    return [note] if is_default(top.cells) else []  # X1,X2 above vertices that are called so


def _header_doubt(top: Row) -> str:
    if len(top.cells) > 2 and not is_amount(weight := top.cells[2]):
        fault = f"the weight must be a number, not {quote(weight)}"
        return f"line {top.line}: {fault}, unless the line is a header"
    if top.cells[:2] == ["0", "1"]:
        return f"line {top.line} could number the columns, or be an edge, the first from 0 to 1"
    return f"line {top.line} could be a header or an edge"


def _with_columns(
    table: Table, bare: Layout, top: Row, choices: Choices
) -> Iterator[tuple[Layout, str]]:
    body, names = bare.body(table), top.cells if bare.headed else []
    cornerless = _lacks_a_corner(names, body, table, choices)
    header = [""] * cornerless + names
    width = len(header) or _width(body, table)
    for indexed in unless_chosen(choices.row_names, _has_row_names(header, body, width)):
        # Names that only count the columns say nothing of them.
        telling = [] if is_default(header[indexed:]) else header
        columns = Columns(telling, body, width, int(indexed))
        chosen = columns._replace(header=header) if choices.ends else columns
        for ends in list_columns.ends(chosen, choices, top.line):
            by_name = columns._replace(header=header) if choices.weight else columns
            for weight in list_columns.weights(by_name, ends.columns, choices):
                roles = _roles(columns, ends, weight.column)
                notes = (*bare.notes, *ends.notes, *weight.notes)
                layout = replace(bare, columns=roles, cornerless=cornerless, notes=notes)
                yield layout, ends.doubt or weight.doubt


def _roles(columns: Columns, ends: Ends, weight: int | None) -> tuple[Role, ...]:
    roles = {0: Role.NAMES} if columns.first else {}
    if ends.joined:
        roles[ends.columns[0]] = Role.BOTH_ENDS
    else:
        roles |= zip(ends.columns, (Role.FIRST_END, Role.SECOND_END), strict=False)
    if weight is not None:
        roles[weight] = Role.WEIGHT
    width = max(columns.width, max(roles, default=0) + 1)
    return tuple(roles.get(k, Role.IGNORED) for k in range(width))


def _width(body: list[Row], table: Table) -> int:
    """With no header. A row that is too long is then an error, and not a new column."""
    most = max(len(row.cells) for row in body)
    return usual_width(body) if table.separator == SPACES or most > 3 else most


def _lacks_a_corner(names: list[str], body: list[Row], table: Table, choices: Choices) -> bool:
    """R leaves it out. So may a list whose header only forgets the weight."""
    if not (names and body) or any(row.span != len(names) + 1 for row in body) or table.source:
        return False
    if choices.row_names is not None:
        return choices.row_names and not is_corner(names[0])
    index = [row.cells[0] for row in body]
    if not all(map(str.isdigit, index)) or len({*index}) < len(index):
        return False
    return table.quoted or (len(names) > 2 and counts_up(index))


def _has_row_names(header: list[str], body: list[Row], width: int) -> Answers:
    """Numbers or names that tell the rows apart, and are no vertices."""
    if header:
        return YES if is_corner(header[0]) and width > 1 else NO
    if width < 3 or len(body) < 3 or not counts_up([row.cells[0] for row in body]):
        return NO
    after = [{row.cell(k) for row in body} for k in (1, 2)]
    if not any(map(is_amount, after[1])):
        return YES
    # Were the count the first ends, there would be more vertices than the next two columns have.
    pairs = {frozenset(row.cells[1:3]) for row in body}
    simple = len(pairs) == len(body) and all(len(pair) == 2 for pair in pairs)
    labels = after[0] | after[1]
    return EITHER if simple and is_numbering(labels) and len(labels) < len(body) - 1 else NO


def _title(table: Table, layout: Layout) -> str:
    m = len(table.rows) - len(layout.rows)
    return f"a list of {m:,} edge{'s' * (m != 1)}{' under a header' * layout.headed}"


def _unreadable_amounts(table: Table, layout: Layout) -> str:
    """Beside the names of rows, cells like 1h 30m or ($5) are costs that we cannot read."""
    header = layout.header(table)
    if not header or end_columns(header) or not (is_corner(header[0]) or len(header) > 3):
        return ""
    body = layout.body(table)[:TOP]
    names = [row.cells[0] for row in body]
    if len({*names}) < len(names) or any(map(_AMOUNT_LIKE.match, names)):
        return ""
    cells = [(row.line, cell) for row in body for cell in row.cells[1:] if cell]
    odd = [(line, cell) for line, cell in cells if not is_entry(cell)]
    if not odd or not all(_AMOUNT_LIKE.match(cell) for _, cell in odd) or names_weights(header):
        return ""
    return f"line {odd[0][0]}: a table of costs needs a plain number, not {quote(odd[0][1])}"


def _fit(table: Table, layout: Layout, blocks: Sequence[Block], rivals: Sequence[Proposal]) -> Fit:
    header = layout.header(table)
    if is_known(header):
        return Fit.KNOWN
    if not layout.columns_with(Role.SECOND_END, Role.BOTH_ENDS):
        return Fit.POSSIBLE
    if not header and layout.columns[:3] == (Role.FIRST_END, Role.IGNORED, Role.SECOND_END):
        return Fit.SURE  # a dash or an arrow stands between the ends
    # Numbers beside two columns of names are no reason to doubt that those are the ends.
    ends = {*layout.columns_with(Role.FIRST_END, Role.SECOND_END)}
    blocks = [block for block in blocks if ends & {*block.layout.columns_with(Role.WEIGHT)}]
    if Role.BOTH_ENDS in layout.columns or not (blocks or rivals):
        return Fit.LIKELY
    # Names down the side of several columns of numbers are no vertices of a list.
    sided = any(block.is_sided(table) for block in blocks)
    if end_columns(header) or names_weights(header):
        if sided:
            # A corner such as km is no reason to doubt a matrix that has a further column.
            matrix = any(r.layout.format == "matrix" and r.doubt for r in rivals)
            return Fit.POSSIBLE if matrix or (rivals and not header[0]) else Fit.LIKELY
        axes = not end_columns(header) and any(r.layout.format == "points" for r in rivals)
        return Fit.LIKELY if axes else Fit.SURE
    if not blocks:
        return Fit.LIKELY
    return _fit_among_numbers(table, layout, rivals) if not sided else Fit.POSSIBLE


def _fit_among_numbers(table: Table, layout: Layout, rivals: Sequence[Proposal]) -> Fit:
    pairs = pairs_in(layout.body(table), layout)
    width = len(layout.columns) - (Role.NAMES in layout.columns)
    too_short = len(pairs) < 2 * width > 8
    if too_short or not could_be_edges(pairs):
        return Fit.POSSIBLE if rivals or too_short or has_negatives(pairs) else Fit.LIKELY
    numbers = {end for pair in pairs for end in pair if is_numeral(end)}
    if width > 3:
        return Fit.LIKELY if rivals or layout.headed or not numbers else Fit.POSSIBLE
    kinds = {rival.layout.format for rival in rivals}
    weaker = kinds <= {"costs"} or (kinds <= {"costs", "points"} and not layout.headed)
    return Fit.SURE if weaker and is_numbering(numbers) else Fit.LIKELY


def _as_costs(table: Table, edges: Proposal, choices: Choices) -> Iterator[Proposal]:
    """Workers and tasks in a list, where worker 1 is not task 1."""
    layout, header = edges.layout, edges.layout.header(table)
    listed = choices.ends or end_columns(header) or (len(header) == 3 and names_weights(header))
    if listed and layout.columns_with(Role.SECOND_END):
        notes = tuple(note for note in layout.notes if not isinstance(note, OneVertex))
        title = f"a list of {len(layout.body(table)):,} costs, from one set of vertices to another"
        layout = replace(layout, format="costs", notes=notes)
        yield Proposal(layout, title, Fit.KNOWN, edges.doubt)


def refuse_adjacency_list(table: Table) -> None:
    """Each row has a vertex and its neighbours, so that every edge comes twice."""
    rows = table.rows
    if len(rows) < 3 or max(len(row.cells) for row in rows[:TOP]) < 3:
        return
    heads = {row.cells[0].removesuffix(":"): row for row in rows}
    colons = all(row.cells[0].endswith(":") for row in rows[:TOP])
    if len(heads) < len(rows) or (len(rows) < 4 and not colons):
        return
    arcs = {(v, w) for v, row in list(heads.items())[:TOP] for w in row.cells[1:] if w != ":"}
    among = sum(w in heads and w != v for v, w in arcs)
    mutual = among == len(arcs) and all(v in heads[w].cells[1:] for v, w in arcs)
    simple = all(len({*row.cells}) == len(row.cells) for row in rows[:TOP])
    if simple and (mutual or (colons and 2 * among > len(arcs))):
        advice = "write one edge to a line, or name the kind of table with --format"
        raise InputError(f"this is an adjacency list, which ffactor does not read; {advice}")
