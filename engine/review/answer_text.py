"""From an answer's text to its pairs. What cannot be read is bad input, and gets no verdict."""

import ast
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from ..model import limits
from ..model.errors import InputError, quote
from ..model.instance import Instance
from ..readers.libraries import is_workbook
from ..readers.text import decode, lines, parse_json, reading, without_comments
from .answers import Answer, as_answer, is_single, is_solution_json
from .arrays import mate_readings
from .bare_mates import bare_array, edge_or_mates
from .graph_file import edges_of_file, edges_of_graph
from .known import ADVICE, Known, Pairs
from .listed import Line, below_totals, is_misread, listed_pairs, pairs_on
from .printed import OPENING, Group, parse_printed

_SUMMARY = re.compile(
    r"(?:[a-z]++[ _]){0,3}"
    r"(?:weight|cost|total|value|size|count|optimum|objective|score|edges|pairs)"
    r"(?:[ _][a-z]++){0,3}\s*+[:=]?\s*+[-+]?[\d.]++(?:e[-+]?\d++)?",
    re.IGNORECASE,
)
_LONGEST_LITERAL = 2_000_000  # characters; Python's parser takes a hundred bytes for each
_CAPTION = re.compile(r"[A-Za-z][\w ]{0,40}[:=]\s*+")  # as in "mate = [1, 0]"


def read_answer(data: bytes | str, instance: Instance, name: str = "") -> Answer:
    """From what a solver prints, what `solve --json` prints, or a graph file of any format."""
    if is_workbook(data):
        return Answer(edges_of_graph(data, name))
    known = Known(instance)
    with reading(name):
        text = without_comments(decode(data))
        if text.count("\n") > limits.CELLS:
            raise InputError(f"the answer has too many lines; the limit is {limits.CELLS:,}")
        rows = _without_remarks([Line(k, line.strip()) for k, line in lines(text)], known)
        answer = _written_out(rows, known)
    if answer is None:
        answer = Answer(edges_of_file(data, name, rows, known))
    with reading(name):
        _refuse_debris(answer.pairs, rows, known)
    return answer


def _without_remarks(rows: list[Line], known: Known) -> list[Line]:
    """Without the weight in words, above the answer or below it, and without a caption."""

    def is_summary(row: Line) -> bool:
        if not _SUMMARY.fullmatch(row.text):
            return False
        return not (known.has(row.words[0]) or known.has(row.text.rsplit(None, 1)[0]))

    for end in (0, 0, -1, -1):
        if len(rows) > 1 and is_summary(rows[end]):
            del rows[end]
    top = len(rows) - len(below_totals(rows))
    caption = _CAPTION.match(rows[top].text) if rows else None
    if caption and not any(map(known.has, (caption[0].strip(":= "), rows[top].words[0]))):
        rest = rows[top].text[caption.end() :]
        if OPENING.match(rest) or len(rest.split()) > 1:
            rows[top] = rows[top]._replace(text=rest)
        elif not rest and rows[top + 1 :]:
            del rows[top]
    return rows


@contextmanager
def _at(line: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"line {line}: {error}") from None


def _written_out(rows: list[Line], known: Known) -> Answer | None:
    """None for what may be a graph file."""
    if [row.text for row in rows] in ([], ["source,target,weight"]):  # as the page saves no edges
        return Answer(())
    pairs = listed_pairs(rows, known)
    body = below_totals(rows)
    if pairs is not None and max(len(body), len(pairs)) > 1:
        return Answer(pairs)
    if pairs is None and OPENING.match(body[0].text) and not known.has(body[0].words[0]):
        return _in_brackets(body, known)
    with _at(body[0].number):
        pairs = bare_array(rows, pairs, known)
    return None if pairs is None else Answer(pairs)


def _in_brackets(rows: Sequence[Line], known: Known) -> Answer | None:
    first, last = rows[0], rows[-1]
    texts = dict(rows)
    text = "\n".join(texts.get(k, "") for k in range(first.number, last.number + 1))
    if (data := _json_object(text)) is not None:
        is_mates = isinstance(data, Mapping) and all(map(is_single, data.values()))
        if not is_mates and not is_solution_json(data):
            return None
        with _at(first.number):
            return as_answer(data, known)
    return _from_values(parse_printed(text, first.number, known.has), first, known)


def _json_object(text: str) -> Any:
    """An object or a list of them, which may be a graph; or a solution as Python prints it."""
    if re.match(r'\[?\s*+\{\s*+"[^"]*+"\s*+:', text):
        with suppress(InputError):
            return parse_json(text)
    if re.search(r"""["']edges["']\s*+:\s*+\[""", text) and len(text) <= _LONGEST_LITERAL:
        with suppress(ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            return ast.literal_eval(text)
    return None


def _from_values(values: list[Any], first: Line, known: Known) -> Answer:
    value = values[0] if len(values) == 1 else Group(values)
    if is_single(value):
        raise first.unreadable()
    if all(map(is_single, value)):
        words = [Line(first.number, str(item)) for item in value]
        if words and all(pairs_on(word.text, known) for word in words):  # as in [0-1, 2-3]
            return Answer(listed_pairs(words, known) or ())
        if len(value) == 2 or (len(value) == 3 and not getattr(value, "square", True)):
            mates = mate_readings(value, known) if isinstance(value, Group) else []
            with _at(first.number):
                return Answer(edge_or_mates(as_answer([value], known).pairs, mates, known))
    odd = (item.line for item in value if isinstance(item, Group) and len(item) not in (2, 3))
    with _at(next(odd, first.number)):
        return as_answer(value, known)


def _refuse_debris(pairs: Pairs, rows: list[Line], known: Known) -> None:
    """A name in quotes or in a column under a header was meant as it stands."""
    suspects = [pair for pair in pairs if is_misread(pair, known)]
    if not suspects or re.match(r"source\W+target\b", rows[0].text, re.IGNORECASE):
        return
    quoted = {name for row in rows for _, name in re.findall(r"""(["'])(.*?)\1""", row.text)}
    for pair in suspects:
        for name in (str(end) for end in pair if not known.has(end) and str(end) not in quoted):
            row = next((row for row in rows if name in row.text), rows[0])
            raise row.fault(f"{quote(name)} is no vertex, and does not look like one; {ADVICE}")
