"""Propose the layouts that fit a table. All guessing is done here, and none of the reading.

Each kind of table makes its proposals, within what the user has chosen, and says how well they fit.
Only those that fit best are kept.
"""

from ...model.errors import InputError
from ...model.reading import Role
from ..attributes import Choices
from ..rows import Table
from . import counted, grids, lists, points, ticks
from .block import Block
from .capacities import why_no_f
from .list_columns import OneVertex
from .proposal import Fit, Proposal

__all__ = ["Fit", "OneVertex", "Proposal", "propose"]

_NEEDS = {
    None: "neither a matrix nor a list of edges; name the kind of table with --format",
    "edges": "--format edges needs two columns, or pairs like a-b",
    "counted-edges": "--format counted-edges needs a first line like '4 3': vertices, then edges",
    "matrix": "--format matrix needs a square table of numbers, with the same labels both ways",
    "costs": "--format costs needs a table of numbers",
    "points": "--format points needs columns x and y, or two or three numbers after any name",
}


def propose(table: Table, choices: Choices) -> list[Proposal]:
    """At least one. They all fit equally well."""
    if choices.format is None:
        lists.refuse_adjacency_list(table)
    found = [*counted.propose(table, choices)]
    blocks: list[Block] = []
    if not choices.ends:
        rota = ticks.find(table, choices)
        blocks = [rota] if rota else [*Block.find(table, choices)]
        found += grids.propose(table, blocks, choices)
        found += points.propose(table, [] if rota else blocks, choices)
    if choices.format in (None, "edges", "costs"):
        rivals = [proposal for proposal in found if proposal.fit > Fit.POSSIBLE]
        found += lists.propose(table, blocks, rivals, choices)
    if choices.f_from and not (found := [p for p in found if p.layout.f_from]):
        raise InputError(why_no_f(table, blocks, choices.f_from))
    if not (found := [p for p in found if choices.format in (None, p.layout.format)]):
        raise InputError(f"line {table.rows[0].line}: {_NEEDS[choices.format]}")
    if table.listing and not choices.format:
        found = [p for p in found if p.layout.format.endswith("edges")] or found
    best = max(proposal.fit for proposal in found)
    unlikely = [proposal for proposal in found if proposal.fit < best]
    found = [proposal for proposal in found if proposal.fit == best]
    # If any of three columns could be a list's weight, they may all be costs.
    weights = {(*p.layout.columns_with(Role.WEIGHT),) for p in found if p.layout.format == "edges"}
    if best is Fit.LIKELY and len(weights) > 2:
        named = (p for p in unlikely if p.layout.columns[0] is Role.NAMES)
        found += (p._replace(fit=best) for p in named if p.layout.format == "costs")
    # Of two kinds that are both sure, the first has the stronger mark.
    kind = found[0].layout.format
    return [p for p in found if best < Fit.SURE or p.layout.format == kind]
