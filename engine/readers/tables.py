"""From a table to an Instance: take the one layout that fits, and read by it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..model.errors import AmbiguousInput, Doubt, InputError, quote
from ..model.instance import Instance, TwoWeights, amended, edge_columns
from ..model.reading import Keywords, Role, as_flags
from .attributes import TABLES, Choices, Graph, to_instance
from .edge_list import TWO_SIDES, read_edge_list, weight_name
from .layout import ENDS, Layout
from .layouts import Fit, OneVertex, Proposal, propose
from .matrix import read_costs, read_matrix
from .points import read_points
from .rows import Table
from .shown import agreed_reading, shown_reading
from .strays import Strays

_COMPARED_CELLS = 100_000  # a larger table is not read several times over just to compare


def read_table(table: Table, choices: Choices) -> Instance:
    if choices.format not in (None, "xlsx", "mtx", *TABLES):
        raise InputError(f"a table cannot be read as {choices.format}")
    choices = replace(choices, format=choices.format if choices.format in TABLES else None)
    proposals: list[Proposal] = []
    try:
        table = table.without_lines(choices.skip) if choices.skip else table
        proposals = propose(table, choices)
        _refuse_strays(table, proposals, choices)
        return _read_the_one(table, proposals, choices)
    except InputError as error:
        # Open… shows the table all the same, so that the user can say what it is.
        error.reading = agreed_reading(table, [p.layout for p in proposals], str(error))
        raise


def refuse_layout_options(choices: Choices, kind: str) -> None:
    """They would be ignored in silence."""
    for flag in choices.layout_flags:
        raise InputError(f"{flag} is for tables, and this is {kind}")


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
    except TwoWeights as error:
        # Worker 2 at task 1 is not worker 1 at task 2, and merging them would hide that.
        if any(isinstance(note, OneVertex) for note in layout.notes):
            raise InputError(f"{error}; or, {TWO_SIDES}") from None
        raise
    return amended(instance, reading=shown_reading(table, layout))


def _refuse_strays(table: Table, proposals: Sequence[Proposal], choices: Choices) -> None:
    found = (Strays.of(table, p.layout, picked=bool(choices.weight)) for p in proposals)
    if not (strays := next(filter(None, found), None)):
        return
    skip: Keywords = {}
    if strays.rows and not strays.layout.ticked:
        # Without its row of totals, it may be another kind of table: a matrix is then square.
        skip, table = strays.skip, table.without_lines(row.line for row in strays.rows)
        proposals = propose(table, choices)
    ways = {
        as_flags(options): (reading, {"format": options["format"], **skip, **options})
        for reading, options in _ways_on(table, proposals, choices)
    }
    if not ways:
        raise InputError(strays.complaint() + f"; use {as_flags(skip)}" * bool(skip))
    lines = ", ".join(str(row.line) for row in strays.rows)
    without = f", skipping line{'s' * (len(strays.rows) > 1)} {lines}" * bool(skip)
    readings = [(kind, what + without) for (kind, what), _ in ways.values()]
    why = strays.complaint() + "; choose to leave that out, or rename it" * (len(ways) == 1)
    raise AmbiguousInput(readings, [options for _, options in ways.values()], why)


def _ways_on(
    table: Table, proposals: Sequence[Proposal], choices: Choices
) -> Iterator[tuple[tuple[str, str], Keywords]]:
    """Each layout is offered without its strays, so that one choice is enough."""
    for proposal, telling in zip(proposals, _telling_options(table, proposals), strict=True):
        kind = proposal.layout.format
        if strays := Strays.of(table, proposal.layout, picked=bool(choices.weight)):
            yield from (((kind, what), {**telling, **its}) for what, its in strays.ways_on())
        elif len(proposals) == 1 or isinstance(_outcome(table, proposal, choices), Instance):
            yield (kind, proposal.title), telling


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
