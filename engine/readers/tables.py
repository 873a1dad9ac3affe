"""From a table to an Instance: take the one layout that fits, and read by it."""

from collections.abc import Sequence
from dataclasses import replace

from ..errors import AmbiguousInput, Doubt, InputError, quote
from ..instance import Instance, amended, edge_columns
from ..reading import Keywords, Reading, Role, ShownRow
from .attributes import TABLES, Choices, Graph, to_instance
from .edge_list import read_edge_list, weight_name
from .layout import ENDS, Layout
from .layouts import Fit, Proposal, propose
from .matrix import read_costs, read_matrix
from .points import read_points
from .rows import Table

_SHOWN_ROWS, _SHOWN_COLUMNS = 6, 12
_COMPARED_CELLS = 100_000  # a larger table is not read several times over just to compare


def read_table(table: Table, choices: Choices) -> Instance:
    if choices.format not in (None, "xlsx", "mtx", *TABLES):
        raise InputError(f"a table cannot be read as {choices.format}")
    choices = replace(choices, format=choices.format if choices.format in TABLES else None)
    proposals: list[Proposal] = []
    try:
        proposals = propose(table, choices)
        return _read_the_one(table, proposals, choices)
    except InputError as error:
        # Open… shows the table all the same, so that the user can say what it is.
        error.reading = _agreed_reading(table, [proposal.layout for proposal in proposals])
        raise


def refuse_layout_options(choices: Choices, kind: str) -> None:
    """They would be ignored in silence."""
    given = {"header": choices.header, "row-names": choices.row_names, "ends": choices.ends}
    for flag in (flag for flag, value in given.items() if value is not None):
        raise InputError(f"--{flag} is for tables, and this is {kind}")


def read_by_layout(table: Table, layout: Layout, choices: Choices, title: str) -> Instance:
    graph: Graph
    if layout.format.endswith("edges") or layout.columns_with(*ENDS):
        graph, weight = read_edge_list(table, layout), weight_name(table, layout)
        choices = replace(choices, weight=weight, unweighted=weight is None)
    elif layout.format == "matrix":
        graph = read_matrix(table, layout, choices.zero_is_edge)
    elif layout.format == "costs":
        graph = read_costs(table, layout)
        choices = replace(choices, weight=None) if layout.picked else choices
    else:
        graph = read_points(table, layout)
    graph.notes[:0] = [*table.notes, *_titles(table, layout), *layout.notes]
    try:
        instance = to_instance(graph, choices, title + table.source)
    except InputError as error:
        # Worker 2 at task 1 is not worker 1 at task 2, and merging them would hide that.
        if "--parallel" in str(error) and any("--format costs" in note for note in layout.notes):
            advice = "or, if the two columns are different things, use --format costs"
            raise InputError(f"{error}; {advice}") from None
        raise
    return amended(instance, reading=_reading(table, layout))


def _read_the_one(table: Table, proposals: Sequence[Proposal], choices: Choices) -> Instance:
    """Several layouts may fit, as long as they are of one kind and give the same problem."""
    first = proposals[0]
    unlikely = first.fit is Fit.POSSIBLE and not choices.format
    if len(proposals) == 1 and not (unlikely and first.doubt):
        return read_by_layout(table, first.layout, choices, first.title)
    # What sets lists apart from each other is no reason why it could be another kind of table.
    alike = (p for p in proposals if unlikely or p.layout.format == first.layout.format)
    doubt = next((proposal.doubt for proposal in alike if proposal.doubt), "")
    if len(table.rows) * len(first.layout.columns) <= _COMPARED_CELLS:
        outcomes = [_outcome(table, proposal, choices) for proposal in proposals]
        failures = [outcome for outcome in outcomes if isinstance(outcome, InputError)]
        if len(failures) == len(outcomes) and (unlikely or len({*map(str, failures)}) == 1):
            raise failures[-1]
        if unlikely:  # what is wrong with it as a list of edges says most
            doubt = str(outcomes[-1]) if isinstance(outcomes[-1], InputError) else doubt
            proposals = [p for p, o in zip(proposals, outcomes, strict=True) if o not in failures]
        elif (
            len({(p.layout.format, _problem(o)) for p, o in zip(proposals, outcomes, strict=True)})
            == 1
        ):
            return read_by_layout(table, first.layout, choices, first.title)
    readings = [(proposal.layout.format, proposal.title) for proposal in proposals]
    raise AmbiguousInput(readings, _telling_options(table, proposals), doubt)


def _outcome(table: Table, proposal: Proposal, choices: Choices) -> Instance | InputError:
    try:
        return read_by_layout(table, proposal.layout, choices, proposal.title)
    except InputError as error:
        return error


def _problem(outcome: Instance | InputError) -> object:
    """What must be equal for two readings to be the same. The order of the edges need not be."""
    if isinstance(outcome, InputError):
        return str(outcome)
    labels, columns = outcome.labels, edge_columns(outcome)
    edges = frozenset((frozenset((labels[u], labels[v])), w) for u, v, w in columns)
    return frozenset(zip(labels, outcome.f, strict=True)), edges, columns.grain


def _telling_options(table: Table, proposals: Sequence[Proposal]) -> list[Keywords]:
    """For each, its format, and what else sets it apart from others of that format."""
    whole = [proposal.layout.options(table) for proposal in proposals]
    telling: list[Keywords] = []
    for options in whole:
        needed = ["format", *["ends"] * (options["format"] == "costs" and "ends" in options)]
        rivals = [other for other in whole if other["format"] == options["format"]]
        for key, value in options.items():
            if len(alike := [rival for rival in rivals if rival.get(key) == value]) < len(rivals):
                needed.append(key)
                rivals = alike
        telling.append({key: options[key] for key in needed})
    return telling


def _titles(table: Table, layout: Layout) -> list[str]:
    if not (rows := [table.rows[k] for k in layout.rows_with(Role.TITLE)]):
        return []
    which = (
        f"Lines {rows[0].line} to {rows[-1].line} are" if rows[1:] else f"Line {rows[0].line} is"
    )
    note = f"{which} skipped as a title: {quote(' '.join(rows[0].cells).strip())}."
    # A bare number is more likely a count that does not fit.
    return [Doubt(note) if any("".join(row.cells).isdigit() for row in rows) else note]


def _agreed_reading(table: Table, layouts: Sequence[Layout]) -> Reading:
    """What all the layouts say alike."""
    if len(layouts) < 2:
        return _reading(table, layouts[0] if layouts else None)
    first = layouts[0]
    shapes = [(layout.format, layout.rows, len(layout.columns)) for layout in layouts]
    if all(shape == shapes[0] for shape in shapes):
        by_column = zip(*(layout.columns for layout in layouts), strict=True)
        roles = (its[0] if len({*its}) == 1 else Role.OPEN for its in by_column)
        return _reading(table, replace(first, columns=(*roles,)))
    rows = {
        k: role for k, role in first.rows.items() if all(x.rows.get(k) is role for x in layouts)
    }
    reading = _reading(table, Layout("", rows, ()))
    return reading._replace(options={k: v for k, v in reading.options.items() if k == "sheet"})


def _reading(table: Table, layout: Layout | None) -> Reading:
    """With no layout, no role is known yet."""
    roles = layout.rows if layout else {}
    last = range(max(_SHOWN_ROWS, len(table.rows) - 2), len(table.rows))
    shown = [*range(min(_SHOWN_ROWS, len(table.rows))), *(k for k in last if k in roles)]
    rows = []
    for k in shown:
        role, (line, cells, _) = roles.get(k, Role.DATA), table.rows[k]
        corner = [""] * bool(layout and layout.cornerless and role is Role.HEADER)
        rows.append(ShownRow(line, role, [x[:60] for x in (corner + cells)[:_SHOWN_COLUMNS]]))
    options = layout.options(table) if layout else {}
    if len(table.sheets) > 1:
        options["sheet"] = table.sheet
    columns = layout.columns if layout else ()
    width = max(len(columns), *(len(table.rows[k].cells) for k in shown))
    size = len(table.rows), width
    return Reading(options, rows, [*columns[:_SHOWN_COLUMNS]], size, table.sheets)
