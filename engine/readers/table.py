"""From text to rows of cells: separators, quotes, comments and empty rows."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice

from ..model.errors import InputError, quote
from ..model.limits import VERTICES
from .attributes import MOST_LISTINGS, check_listings
from .header import end_columns
from .notations import from_arrows, from_brackets, from_markdown, unwrapped
from .numerals import is_numeral
from .rows import SPACES, TOP, Row, Table, usual_width, without_margin
from .text import COMMENT, line_at, lines

_GAPS = "  "  # columns lined up with spaces, whose labels hold single spaces
_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "pipes", ",": "commas"}
_MARKS = ("#", "%", "//")
_QUOTED_THEN_SPACES = re.compile(r'("[^"]*+") ++(?=[,;|\t]|$)')  # which csv would refuse
_SAMPLE = 200  # lines that decide the separator
_WIDE = 700  # columns of numbers; a full matrix of so many has too many edges
_NONZERO = re.compile(r"[1-9][^\s,;|]*+")
_FILLED_LINE = re.compile(r"^[ \t\"]*+\w", re.MULTILINE)


def split_table(text: str) -> Table:
    _check_size(text)
    if table := from_markdown(text) or from_brackets(text):
        return table
    notes: list[str] = []
    source = lines(text)
    if declared := re.match(r'\s*"?sep=([,;|\t])"?[,;]*\n', text, re.IGNORECASE):  # Excel's
        next(source)
    separator = declared[1] if declared else _separator(text, notes)
    if table := from_arrows(text, separator):
        return table
    rows = _drop_remarks(list(_rows(source, separator)), notes)
    if not rows:
        raise InputError("the file has no rows")
    table = Table(without_margin(rows), SPACES if separator == _GAPS else separator, notes)
    return unwrapped(table._replace(quoted=f'\n"{rows[-1].cells[0]}"' in text))


def _check_size(text: str) -> None:
    """Before any row is built. A wide table is a matrix, where each number but 0 is an edge."""
    first_lines = text[: 100 * VERTICES].split("\n", TOP)[:TOP]
    wide = max(len(_NONZERO.findall(line, 0, 100_000)) for line in first_lines) > _WIDE
    # A decimal comma parts one number in two, and names may be numbers too.
    pattern, most = (_NONZERO, 3 * MOST_LISTINGS) if wide else (_FILLED_LINE, MOST_LISTINGS)
    for beyond in islice(pattern.finditer(text), most, None):
        check_listings(MOST_LISTINGS + 1, f"line {line_at(text, beyond.start())}")


def _separator(text: str, notes: list[str]) -> str:
    content = (line[:20_000] for _, line in lines(text) if not COMMENT.match(line.lstrip()))
    sample = [line for line in islice(content, _SAMPLE) if line.strip('\t ,;|"')]
    sample = [line for line in sample if not line.startswith(_MARKS)] or sample
    scores = {}
    for separator in _SEPARATORS:
        rows = [_loosely(line, separator) for line in sample]
        split = [cells for cells in rows if len(cells) > 1]
        headed = any(end_columns(cells) for cells in split[:TOP])
        most = bool(split) and 2 * len(split) + (len(rows[-1]) > 1) > len(rows)
        if headed or (most and not _is_spaced(sample, split, separator)):
            weighted = sum(any(map(is_numeral, cells[2:6])) for cells in split)
            scores[separator] = (headed, len(split), weighted)
    if scores:
        best = max(scores, key=scores.__getitem__)
        if list(scores.values()).count(scores[best]) > 1:
            notes.append(f"The columns are taken to be separated by {_SEPARATORS[best]}.")
        return best
    by_gaps, by_spaces = ({len(_loosely(line, s)) for line in sample} for s in (_GAPS, SPACES))
    lined_up = len(by_gaps) == 1 and min(by_gaps) > 2 and by_gaps != by_spaces
    return _GAPS if lined_up and '"' not in "".join(sample) else SPACES


def _is_spaced(sample: list[str], split: list[list[str]], separator: str) -> bool:
    """Whether spaces separate after all, as in `a b 1,5`, or with a tab before the weight only."""
    if separator == "\t":
        return all(len(c) == 2 and len(c[0].split()) == 2 and is_numeral(c[1]) for c in split)
    words = [line.split() for line in sample if separator in line]
    return all(len(w) > 2 and all(is_numeral(x) for x in w if separator in x) for w in words)


def _loosely(line: str, separator: str) -> list[str]:
    """The cells of a line, forgiving bad quotes."""
    if " " in line:  # then a tab at either end may be mere indenting
        line = line.strip()
    with suppress(csv.Error):
        return _cells(line, iter(()), separator, strict=False)
    return []


def _cells(line: str, more: Iterator[str], separator: str, *, strict: bool) -> list[str]:
    """`more` gives the following lines, as a quoted cell may go on over several."""
    if separator == _GAPS:
        cells = re.split(r"\s{2,}|\t", line.strip())
    elif '"' not in line:
        cells = line.split() if separator == SPACES else line.split(separator)
    else:
        if separator == SPACES:
            line = line.strip().replace("\t", " ")
        elif strict:
            line = _QUOTED_THEN_SPACES.sub(r"\1", line)
        source = chain([line], (f"\n{text}" for text in more))
        cells = next(csv.reader(source, delimiter=separator, skipinitialspace=True, strict=strict))
    cells = [cell.strip() for cell in cells]
    if separator == SPACES and "#" in cells[2:]:  # a comment at the end of the line
        del cells[cells.index("#", 2) :]
    return cells


def _rows(source: Iterator[tuple[int, str]], separator: str) -> Iterator[Row]:
    count, more = 0, (line for _, line in source)
    for number, line in source:
        if COMMENT.match(line.lstrip()):
            # numpy and SNAP write the header as a comment.
            line = line.lstrip("#%/ \t")
            if count or not _is_bare_header(line, separator):
                continue
        if len(line) > VERTICES and len(line.split(separator.strip() or None, VERTICES)) > VERTICES:
            raise InputError(f"line {number}: too many columns; the limit is {VERTICES:,}")
        try:
            cells = _cells(line, more, separator, strict=True)
        except csv.Error:
            fault = "a quotation mark is misplaced or never closed"
            raise InputError(f"line {number}: {fault} in {quote(line)}") from None
        if any(cells):
            check_listings(count := count + 1, f"line {number}")
            yield Row.of(number, cells)


def _is_bare_header(line: str, separator: str) -> bool:
    """Prose may hold "from" and "to" as well, so with spaces there must be little else."""
    cells = _loosely(line[:20_000], separator)
    ends = end_columns(cells)
    return bool(ends and (separator != SPACES or (abs(ends[0] - ends[1]) == 1 and len(cells) < 4)))


def _drop_remarks(rows: list[Row], notes: list[str]) -> list[Row]:
    """A line like #5,b,3 is a row if it is as wide as the others, and else a comment."""
    marked = [row for row in rows if row.cells[0].startswith(_MARKS)]
    plain = [row for row in rows if not row.cells[0].startswith(_MARKS)] or rows
    widths = {usual_width(plain), plain[-1].span} if marked else set()
    labelled = [r for r in marked if len(r.cells) > 1 and widths & {r.span, len(r.cells)}]
    if remarks := {row.line for row in marked} - {row.line for row in labelled}:
        more = f", as are {len(remarks) - 1} more" * (len(remarks) > 1)
        notes.append(f"Line {min(remarks)} is skipped as a comment{more}.")
    if first := next((row for row in labelled if not end_columns(row.cells)), None):
        advice = "A comment needs a space after its mark."
        notes.append(f"{quote(first.cells[0])} on line {first.line} is read as a label. {advice}")
    return [row for row in rows if row.line not in remarks]
