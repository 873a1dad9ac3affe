"""Pairs in plain text: one or several on a line, perhaps under a line with their weight."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..model import limits
from ..model.errors import InputError, quote
from .answers import without_unmatched
from .known import ADVICE, Known, Pair, Pairs, means_nobody, number

_DASH = r"(?<!\s)\s*+(?:[–—→↔]|<?--?>|=>|--)\s*+| - "
# Between the ends of an edge, in the order of trying. A label may hold the later ones.
_JOINTS = (r"[,;\t]", rf"{_DASH}|\s\s++", rf"{_DASH}|\s++", "[:=]", "-", r"-|\s++")
_BETWEEN_PAIRS = ("[;|\t]", "[,;]| and ", r"\s\s++", r"\s++")
_WEIGHT = re.compile(r"[-+−]?[\d.,]++([eE][-+]?\d++)?")
_HEADER = re.compile(
    r"(source\W+target|from\W+to|u\W+v|left\W+right|row\W+col(umn)?|(vertex|node)\W+mate)\b",
    re.IGNORECASE,
)
_TO_A_NEGATIVE = re.compile(r"(?<![^\s,;])(-?[^\s,;-]++)-(-\d[^\s,;]*+)")
_PUNCTUATION = re.compile(r"[][(){}<>:=,;|–]")


class Line(NamedTuple):
    number: int
    text: str

    @property
    def words(self) -> list[str]:
        return re.findall(r"[^\s,;]+", self.text)

    def fault(self, cause: object) -> InputError:
        return InputError(f"line {self.number}: {cause}")

    def unreadable(self) -> InputError:
        return self.fault(f"cannot read {quote(self.text)} as pairs of vertices; {ADVICE}")


def listed_pairs(rows: Sequence[Line], known: Known) -> Pairs | None:
    """None unless every line is understood."""
    if len(rows) > 1 and _is_heading(rows[0], rows[1], known):
        rows = rows[1:]
    for row in rows:
        for dashes in _TO_A_NEGATIVE.finditer(row.text):
            if len(_dashed(dashes, known)) > 1:
                raise row.fault(f"{quote(dashes[0])} could be two different edges; {ADVICE}")
    body = below_totals(rows)
    totals = rows[: len(rows) - len(body)]
    first, rest = pairs_on(body[0].text, known), _pairs_in(body[1:], known)
    if rest is None:
        return None
    if not totals and _is_head(rows[0], first, rest, known):
        return rest
    if first is None:
        return None
    pairs = without_unmatched(first + rest, known)
    for row in totals:
        # A lone vertex may be half an edge.
        if known.has(row.text) and number(row.text) not in _totals_of(pairs, known):
            raise row.fault(f"{quote(row.text)} is no edge, nor the answer's weight or size")
    return pairs


def _is_heading(row: Line, below: Line, known: Known) -> bool:
    """A header that puts the two ends first, or a title. "x y" may be an edge that is not there."""
    words = row.words
    if any(known.has(word) or number(word) is not None for word in words):
        # A flow network has a vertex named source.
        return words[:1] == ["source"] and "target" in words and not known.has("target")
    if (len(words), len(below.words)) == (2, 3) and all(
        number(word) is not None for word in below.words
    ):
        return False  # R puts the row's name first, under no header
    is_title = len(words) == 2 and all(map(str.isalpha, words)) and row.text[0].isalpha()
    return bool(_HEADER.match(row.text)) or (is_title and is_misread((words[0], words[1]), known))


def below_totals(rows: Sequence[Line]) -> Sequence[Line]:
    """Without the leading lines that hold a number and no more: the weight, or the count."""
    totals = 0
    while totals < min(2, len(rows) - 1) and number(rows[totals].text) is not None:
        totals += 1
    return rows[totals:]


def _totals_of(pairs: Pairs, known: Known) -> tuple[object, ...]:
    size = len({frozenset(pair) for pair in pairs})
    return size, 2 * size, known.weight(pairs), len(known.instance.labels)


def _is_head(row: Line, first: Pairs | None, rest: Pairs, known: Known) -> bool:
    """Judges ask for the number of pairs on the first line, often beside their weight."""
    words = row.words
    numbers = [number(word) for word in words]
    if len(numbers) > 2 or None in numbers or len(rest) not in numbers:
        return False
    is_edge = first is not None and known.are_edges(first)
    if first and is_edge and known.allows(first + rest):
        return False
    if all(value in _totals_of(rest, known) for value in numbers):
        return known.allows(rest) or not is_edge
    degree = known.degrees(rest)
    has_room = (v is not None and degree[v] < known.instance.f[v] for v in map(known.vertex, words))
    if not all(map(known.has, words)) and known.allows(rest) and not any(has_room):
        raise row.fault(f"{quote(row.text)} is no edge, nor the answer's size and weight")
    return False


def _pairs_in(rows: Sequence[Line], known: Known) -> Pairs | None:
    pairs: list[Pair] = []
    for row in rows:
        if (found := pairs_on(row.text, known)) is None:
            return None
        pairs += found
        limits.check_size(edges=len(pairs) // 2, place="the answer")
    return tuple(pairs)


def pairs_on(line: str, known: Known) -> Pairs | None:
    """A way to split the line into vertices goes before one that leaves unknown names."""

    def are_vertices(cells: list[str]) -> bool:
        unmatched = len(cells) == 2 and means_nobody(cells[1])
        return known.has(cells[0]) and (known.has(cells[1]) or unmatched)

    def are_names(cells: list[str]) -> bool:
        if are_vertices(cells):
            return True
        return hidden_edge(cells, known) is None and not is_misread((cells[0], cells[1]), known)

    for fits in (are_vertices, are_names):
        for items in _splits(line):
            pairs = _each_a_pair(items, fits, known)
            # A header has no vertex and no number.
            if pairs and any(known.has(e) or number(e) is not None for p in pairs for e in p):
                return pairs
    return None


def hidden_edge(words: Sequence[str], known: Known) -> int | None:
    """The edge in "e 1 2" or "1 to 2", whose word would pass for a vertex that is not there."""
    ends = [word for word in words[:3] if known.has(word) or number(word) is not None]
    return known.edge(ends) if len(words) > 2 == len(ends) else None


def _splits(line: str) -> Iterator[list[str]]:
    yield [line]
    sentence = line.removesuffix(".")
    for between in _BETWEEN_PAIRS:
        yield [item.strip() for item in re.split(between, sentence) if item.strip()]
    closed_up = re.sub(_DASH, lambda dash: dash[0] if dash[0] == "--" else "–", sentence)
    yield closed_up.replace(",", " ").split()


def _each_a_pair(items: list[str], fits: Callable[[list[str]], bool], known: Known) -> Pairs | None:
    pairs = []
    for item in items:
        ways = _cells_of(item, known)
        cells = next((cells for cells in ways if _is_edge_shaped(cells) and fits(cells)), None)
        if cells is None or known.has(item):
            return None
        pairs.append((cells[0], cells[1]))
    return tuple(pairs)


def _cells_of(item: str, known: Known) -> Iterator[list[str]]:
    if (dashes := _TO_A_NEGATIVE.match(item)) and len(edges := _dashed(dashes, known)) == 1:
        yield edges[0] + item[dashes.end() :].split()
    for joint in _JOINTS:
        cells = [cell.strip() for cell in re.split(joint, item, maxsplit=3)]
        yield [cell if known.has(cell) else re.sub(r'^"(.*)"$', r"\1", cell) for cell in cells]
    # Where labels hold spaces or hyphens, only the graph can tell which one joins them.
    cuts = [(item[: m.start()], item[m.end() :]) for m in re.finditer("[ -]", item[:200])]
    whole_labels = [[*cut] for cut in cuts if all(map(known.has, cut))]
    if len(whole_labels) == 1:
        yield whole_labels[0]


def _dashed(dashes: re.Match[str], known: Known) -> list[list[str]]:
    """The edges that 0--1 could be, which may end at −1 or at 1."""
    ways = [[dashes[1], end] for end in (dashes[2], dashes[2][1:])]
    return [ends for ends in ways if known.edge(ends) is not None]


def _is_edge_shaped(cells: list[str]) -> bool:
    if len(cells) == 3:  # with equal ends, it is a row of a matrix
        return all(cells) and cells[0] != cells[1] and bool(_WEIGHT.fullmatch(cells[2]))
    return len(cells) == 2 and all(cells)


def is_misread(pair: Pair, known: Known) -> bool:
    """Whether its unknown names are debris of parsing, and not vertices that the graph lacks."""
    unknown = [str(end) for end in pair if not known.has(end)]
    if any(_is_garbled(name, known) for name in unknown):
        return True
    if len(unknown) == 2 and known.fragments.intersection(unknown):  # labels that were cut up
        return True
    wordy = any(name.isalpha() and len(name) > known.longest + 2 for name in unknown)
    return wordy and (len(unknown) == 2 or bool(known.numbered))


def _is_garbled(text: str, known: Known) -> bool:
    if means_nobody(text) or not known.characters.issuperset(_PUNCTUATION.findall(text)):
        return True
    pieces = re.findall(r"[^\s,;–-]+", text)
    if len(pieces) < 2 or number(text) is not None:
        return not any(map(str.isalnum, text))
    return any(map(known.has, pieces)) or all(number(piece) is not None for piece in pieces)
