"""Matrix Market, by math.nist.gov/MatrixMarket/formats.html."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from ..model.errors import InputError, quote
from ..model.exact import Weight, exact_number, tidy
from ..model.instance import MERGES
from ..model.limits import check_size
from .attributes import Choices, Graph, check_listings
from .rows import Table, table_of
from .sparse import Cells, from_cells, is_costs
from .text import line_at, uncommented

_BANNER = re.compile(r"^[ \t]*+%%?MatrixMarket(.*)", re.IGNORECASE | re.MULTILINE)
_LAYOUTS = ("coordinate", "array")
# How many numbers make a value.
_FIELDS = {"real": 1, "double": 1, "integer": 1, "unsigned-integer": 1, "complex": 2, "pattern": 0}
# What an entry is multiplied by to give its mirror image.
_SYMMETRIES = {"general": 0, "symmetric": 1, "hermitian": 1, "skew-symmetric": -1}
_WHOLE = re.compile("[0-9]{1,18}")
# Fortran may write its exponent with a D.
_NUMBER = re.compile(r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[ed][-+]?[0-9]{1,9})?", re.IGNORECASE)
_LONG_FLOAT = re.compile(r"-?[0-9]\.([0-9]{16,20})e[-+][0-9]{2,3}")
_NO_EDGE = ("nan", "inf", "+inf", "-inf", "infinity", "-infinity")

_Rows = Iterator[tuple[int, list[str]]]


@dataclass
class _Header:
    sparse: bool
    values: str  # one of _FIELDS
    mirror: int  # as in _SYMMETRIES
    height: int = 0
    width: int = 0
    count: int = 0  # of the entries that follow
    notes: list[str] = field(default_factory=list)


def read_market(text: str, choices: Choices) -> Graph | Table:
    header = _banner(text, choices)
    rows = ((line, row.split()) for line, row in uncommented(text))
    _read_sizes(header, rows)
    if not header.sparse:
        return _dense(header, _counted(_one_by_one(rows), header.count))
    costs = is_costs(header.height, header.width, choices)
    if header.mirror < 0 and not (costs or choices.parallel or choices.unweighted):
        raise InputError(
            "the matrix is skew-symmetric, so each edge has two weights, w and -w; "
            "choose with --parallel min or max"
        )
    cells = _cells(header, _counted(rows, header.count), choices)
    numbers = range(1, header.height + 1), range(1, header.width + 1)
    return from_cells(cells, *numbers, costs, header.notes)


def _banner(text: str, choices: Choices) -> _Header:
    found = _BANNER.search(text)
    if not found:
        raise InputError("not valid Matrix Market (the line %%MatrixMarket is missing)")
    line = line_at(text, found.start())
    words = [*found[1].lower().split(), "", "", "", ""][:4]
    for word, known in zip(words, (("matrix",), _LAYOUTS, _FIELDS, _SYMMETRIES), strict=True):
        if word not in known:
            raise _invalid(line, f"expected {' or '.join(known)}, not {quote(word)}")
    _, layout, values, symmetry = words
    if values == "pattern" and layout == "array":
        raise _invalid(line, "an array cannot be a pattern")
    if values == "complex" and not (choices.unweighted and layout == "coordinate"):
        advice = "; --unweighted reads only which entries there are" * (layout == "coordinate")
        raise InputError(f"line {line}: the matrix is complex, and a weight must be real{advice}")
    return _Header(layout == "coordinate", values, _SYMMETRIES[symmetry])


def _read_sizes(header: _Header, rows: _Rows) -> None:
    line, words = next(rows, (0, []))
    if not line:
        raise InputError("the line with the numbers of rows and columns is missing")
    if len(words) != 2 + header.sparse or not all(map(_WHOLE.fullmatch, words)):
        sizes = "rows, columns and entries" if header.sparse else "rows and columns"
        raise _invalid(line, f"expected the numbers of {sizes}, not {quote(' '.join(words))}")
    height, width = header.height, header.width = int(words[0]), int(words[1])
    if not height or not width:
        raise InputError(f"line {line}: the matrix is empty")
    if header.mirror and height != width:
        raise _invalid(line, f"a {height:,}×{width:,} matrix cannot be symmetric")
    check_size(vertices=height if height == width else height + width, place="the matrix")
    check_listings((int(words[2]) if header.sparse else height * width) - height, f"line {line}")
    if header.sparse:
        header.count = int(words[2])
    elif header.mirror:  # the lower triangle; if skew, without the diagonal
        header.count = height * (height + header.mirror) // 2
    else:
        header.count = height * width


def _counted(entries: _Rows, count: int) -> _Rows:
    """A file that was cut short would otherwise be a smaller graph."""
    seen = 0
    for seen, (line, words) in enumerate(entries, 1):
        if seen > count:
            raise _invalid(line, f"more entries than the {count:,} that it declares")
        yield line, words
    if seen < count:
        cause = f"it declares {count:,} entries, but is truncated after {seen:,}"
        raise InputError(f"not valid Matrix Market ({cause})")


def _cells(header: _Header, entries: _Rows, choices: Choices) -> Cells:
    cells: Cells = {}
    repeats = 0
    weighted = _FIELDS[header.values] == 1
    for line, words in entries:
        i, j = _position(header, line, words)
        value = _number(header, line, words[2]) if weighted else 1
        if (i, j) in cells:
            repeats += 1
            earlier, its_place = cells[i, j]
            if choices.parallel:
                value = tidy(MERGES[choices.parallel](earlier, value))
            elif weighted and not choices.unweighted:
                # Some programs would add the two, and others keep the last.
                raise InputError(
                    f"line {line}: row {i + 1}, column {j + 1} is given twice, also at "
                    f"{its_place}; choose with --parallel min, max or sum"
                )
        cells[i, j] = value, f"line {line}"
    if repeats:
        how = f", by the {choices.parallel} of the values" if choices.parallel else ""
        header.notes.append(f"Merged {repeats:,} repeated listing(s) of an entry{how}.")
    if header.mirror:
        # A file may give the other triangle too. Where that disagrees, it is a pair given twice.
        if any(i < j and (j, i) in cells for i, j in cells):
            header.notes.append("An entry that is given twice, once in each triangle, is one edge.")
        for (i, j), (value, place) in [*cells.items()]:
            cells.setdefault((j, i), (tidy(header.mirror * value), place))
    return cells


def _position(header: _Header, line: int, words: list[str]) -> tuple[int, int]:
    numbers = _FIELDS[header.values]
    if len(words) != 2 + numbers or not all(map(_WHOLE.fullmatch, words[:2])):
        value = ("no value, as it is a pattern", "a value", "two values")[numbers]
        raise _invalid(line, f"expected a row, a column and {value}, not {quote(' '.join(words))}")
    i, j = int(words[0]), int(words[1])
    if not (1 <= i <= header.height and 1 <= j <= header.width):
        ranges = f"rows 1 to {header.height:,} and columns 1 to {header.width:,}"
        raise _invalid(line, f"row {i}, column {j} is outside {ranges}")
    return i - 1, j - 1


def _number(header: _Header, line: int, word: str) -> Weight:
    if not _NUMBER.fullmatch(word):
        raise _invalid(line, f"{quote(word)} is not a number")
    word = word.lower().replace("d", "e")
    # C's %.16e writes the float 0.1 as 1.0000000000000001e-01.
    if (long := _LONG_FLOAT.fullmatch(word)) and f"{float(word):.{len(long[1])}e}" == word:
        word = repr(float(word))
    value = exact_number(Decimal(word), f"line {line}: the weight")
    if header.values.endswith("integer") and not isinstance(value, int) and not header.notes:
        header.notes.append(
            f"The file says integer, but decimals such as {quote(word)} on line {line} are kept."
        )
    return value


def _one_by_one(rows: _Rows) -> _Rows:
    for line, words in rows:
        if len(words) > 1:  # it would be anyone's guess whether this is a row or a column
            raise _invalid(line, f"an array has one value a line, not {quote(' '.join(words))}")
        yield line, words


def _dense(header: _Header, entries: _Rows) -> Table:
    """The values come column by column."""
    grid = [[_as_cell(header, 0)] * header.width for _ in range(header.height)]
    cells = (
        (i, j)
        for j in range(header.width)
        for i in range(j + (header.mirror < 0) if header.mirror else 0, header.height)
    )
    for (line, (word,)), (i, j) in zip(entries, cells, strict=True):
        if word.lower() in _NO_EDGE:
            cell = mirrored = str(float(word))
        else:
            value = _number(header, line, word)
            cell, mirrored = _as_cell(header, value), _as_cell(header, tidy(header.mirror * value))
        if header.mirror:
            grid[j][i] = mirrored
        grid[i][j] = cell
    return table_of(grid, ", in Matrix Market")._replace(notes=header.notes)


def _as_cell(header: _Header, value: Weight) -> str:
    """Reals keep a point, so that 1, 2, 3 among them is never taken for a numbering."""
    whole_real = isinstance(value, int) and not header.values.endswith("integer")
    return f"{value}.0" if whole_real else str(value)


def _invalid(line: int, cause: str) -> InputError:
    return InputError(f"line {line}: not valid Matrix Market ({cause})")
