"""An array of mates with no brackets, which must be told from pairs that have none either."""

import re
from collections.abc import Sequence

from .arrays import mate_readings, not_mates
from .known import Known, Pairs, Reading, means_nobody, number, whole
from .listed import Line, below_totals


def bare_array(rows: list[Line], listed: Pairs | None, known: Known) -> Pairs | None:
    """Mates with no brackets. A short line may be `listed` as one edge, too."""
    readings: list[Reading] = []
    for skipped in range(min(3, len(rows))):  # lines with the weight or the count
        readings += mate_readings(_entries(rows[skipped:], known), known)
        if len(rows[skipped].words) > 2 or None in map(number, rows[skipped].words):
            break
    if listed is not None:
        return edge_or_mates(listed, readings, known)
    body = below_totals(rows)
    entries = _entries(body, known)
    in_a_row = tuple(zip(entries[::2], entries[1::2], strict=False))
    if len(body) == 1 and entries and len(entries) % 2 == 0 and known.are_edges(in_a_row):
        return _mates_or_pairs(readings, Reading("pairs in a row", in_a_row), known)
    if readings:
        return known.settle(readings)
    is_column = len(rows) > 1 and all(len(row.words) == 1 for row in rows)
    if entries and (is_column or (len(body) == 1 and is_crowded(body[0], known))):
        raise not_mates(_entries(rows, known) if is_column else entries, known)
    return None


def _entries(rows: Sequence[Line], known: Known) -> list[str]:
    """Nothing, unless each could be a mate."""
    entries: list[str] = []
    for row in rows:
        cells = [row.text] if known.has(row.text) else re.split("[,;\t]", row.text.rstrip(",;"))
        cells = [cell.strip() for cell in cells]
        entries += cells if len(cells) > 1 or known.has(cells[0]) else cells[0].split()
        if not entries or not could_be_mate(entries[-1], known):
            return []
    return entries if all(could_be_mate(entry, known) for entry in entries) else []


def could_be_mate(entry: str, known: Known) -> bool:
    return known.has(entry) or whole(entry) is not None or means_nobody(entry)


def edge_or_mates(edge: Pairs, mates: list[Reading], known: Known) -> Pairs:
    """On three vertices, "0 2 1" is an array of mates, and an edge with its weight."""
    if len(known.instance.labels) == 2 and edge and known.are_edges(edge):
        return edge
    if any(reading.pairs for reading in mates) or (mates and not known.are_edges(edge)):
        return known.settle([*mates, *([Reading("one edge", edge)] if edge else [])])
    return edge


def _mates_or_pairs(mates: list[Reading], in_a_row: Reading, known: Known) -> Pairs:
    """Any perfect array of mates is also pairs in a row, if the graph is dense. But pairs in a row
    seldom pair off by chance, so then it is an array.
    """
    if known.instance.objective.perfect:  # no solver would leave every vertex its own mate
        mates = [reading for reading in mates if reading.pairs]
    fitting = [reading for reading in mates if known.are_edges(reading.pairs)]
    if any(len(reading.pairs) == len(in_a_row.pairs) for reading in fitting):
        return known.agreed(fitting)
    return known.agreed([*(fitting or mates), in_a_row])


def is_crowded(row: Line, known: Known) -> bool:
    """Whether it has more vertices than an edge has, and not an edge's further columns."""
    words = row.words
    if len(words) < 4 or not all(could_be_mate(word, known) for word in words):
        return False
    edge = ((words[0], words[1]),)
    return not known.are_edges(edge) or number(words[2]) != known.weight(edge)
