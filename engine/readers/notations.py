"""Tables that are not written as separated cells: in Markdown, in brackets, or with arrows."""

import re

from ..model.errors import InputError, quote
from .attributes import check_listings
from .cells import is_entry
from .numerals import is_amount
from .rows import SPACES, TOP, Row, Table
from .text import COMMENT, line_at, lines, without_comments

_RULE = re.compile(r"[|+]?(?:\s*:?[-=]{2,}:?\s*[|+]?|\s*:-:?\s*\||\s*-:\s*\|)+")
_QUOTED = r"""'[^'\n]*+'|"[^"\n]*+\""""
_GROUP = re.compile(rf"""[(\[]((?:{_QUOTED}|\{{[^{{}}]*+\}}|[^][(){{}}'"])++)[)\]]""")
_ITEM = re.compile(rf"{_QUOTED}|\{{[^{{}}]*+\}}|[^\s,]++")
_WRAPPERS = re.compile(r"(?:np\.|numpy\.)?(?:float|u?int|str_)\d*\(([^()]*+)\)")
_AROUND = re.compile(r"\A(?:\w+\s*=\s*)?(?:(?:np\.|numpy\.)?(?:array|matrix|tensor)|\w*View)?")
_WEIGHT = re.compile(r"""\{\s*['"]weight['"]\s*:\s*([^,{}]+?)\s*\}""")
_ARROW = re.compile(r"\s+(?:<->|->|--|=>|[→↔–—-])\s+")
_TRAILING = re.compile(r"(.+?)(?:\s*[:=,;]\s*|\s+)[(\[]?([^\s:=,;()\[\]]+)[)\]]?;?")


def from_markdown(text: str) -> Table | None:
    """Rows between bars, with a rule under the header. Databases print the same."""
    head = [
        line.strip() for _, line in zip(range(TOP), (line for _, line in lines(text)), strict=False)
    ]
    if not any("|" in line or "+" in line for line in head if _RULE.fullmatch(line[:2000])):
        return None
    rows = []
    for number, line in lines(text):
        line = line.strip()
        if not (_RULE.fullmatch(line[:2000]) or COMMENT.match(line)):
            cells = re.split(r"(?<!\\)\|", line.removeprefix("|").removesuffix("|"))
            cells = [re.sub(r"^(\*\*|`)(.+)\1$", r"\2", cell.strip()) for cell in cells]
            if any(cells):
                rows.append(Row.of(number, [cell.replace("\\|", "|") for cell in cells]))
                check_listings(len(rows), f"line {number}")
    return Table(rows, "|", [])


def from_brackets(text: str) -> Table | None:
    """Each innermost pair of brackets is a row: Python's tuples and lists, or a printed array."""
    content = without_comments(text)
    bare = _AROUND.sub("", content.strip())
    if not bare.startswith(("(", "[", "{(")):
        return None
    content = _WRAPPERS.sub(r"\1", content)
    rows: list[Row] = []
    line, end, opened = 1, 0, content.find(bare[0])
    for group in _GROUP.finditer(content, opened):
        line += content.count("\n", end, group.start())
        # Between two rows there is only punctuation, and perhaps the weight of the first.
        between = content[max(end, opened) : group.start()]
        if not _add_weight(rows, between) or (rows and re.fullmatch(r"[ \t]*\t[ \t]*", between)):
            return None
        if len(cells := _items(group[1], line)) < 2:
            return None
        rows.append(Row.of(line, cells))
        check_listings(len(rows), f"line {line}")
        line, end = line + group[0].count("\n"), group.end()
    rest = re.sub(r",\s*(dtype|shape)=.*", "", content[end:], flags=re.DOTALL)
    if not rows or not _add_weight(rows, rest):
        return None
    _refuse_pairs_of_tuples(rows, content)
    tuples = content[_GROUP.search(content, opened).start()] == "("  # type: ignore[union-attr]
    return Table(rows, ",", [], listing=tuples and len(rows[0].cells) < 4)


def _add_weight(rows: list[Row], between: str) -> bool:
    """Says whether the text is punctuation, or a weight for the last row as in (a, b): 3."""
    if not (word := between.strip(" \t\n,;:=()[]{}")):
        return True
    if rows and len(rows[-1].cells) == 2 and is_amount(word):
        rows[-1] = Row.of(rows[-1].line, [*rows[-1].cells, word])
        return True
    if word == "...":
        raise InputError("rows were left out where it says '...'; save the whole array")
    return False


def _items(text: str, line: int) -> list[str]:
    commas = "," in re.sub(_QUOTED, "", text)
    found = _ITEM.findall(text)
    if (
        commas
        and len(found) > len(re.findall(r",\s*\S", re.sub(rf"{_QUOTED}|\{{.*?\}}", "q", text))) + 1
    ):
        found = [item.strip() for item in text.split(",")]  # names with spaces, and no quotes
    if "..." in found:
        raise InputError(f"line {line}: numbers were left out at '...'; save the whole array")
    cells = []
    for item in found:
        if item.startswith("{"):
            if not (weight := _WEIGHT.fullmatch(item)) and item.strip("{ }"):
                raise InputError(f"line {line}: expected {{'weight': 3}}, not {quote(item)}")
            cells += [weight[1]] if weight else []
        elif item in ("None", "null"):
            cells.append("")
        else:
            cells.append(item[1:-1] if item[:1] in ("'", '"') else re.sub(r"(?<=\d)\.$", "", item))
    return cells if any(cells) else ["-"] * len(cells)


def _refuse_pairs_of_tuples(rows: list[Row], text: str) -> None:
    """(0, 0) (0, 1) on each line is as well one edge of a grid as two edges."""
    paired = len(rows) == 2 * len({row.line for row in rows}) > 2
    if nested := re.search(r"\(\s*\([^()]*\)\s*,\s*\(", text) if len(rows) > 2 else None:
        paired |= text.count("(") > len(rows) + 1
    if paired and (nested or not text.lstrip().startswith(("[", "{"))):
        place = line_at(text, nested.start()) if nested else rows[0].line
        advice = "write one edge to a line, with a tab between its ends if they are in brackets"
        raise InputError(f"line {place}: each bracket could be an edge or a vertex; {advice}")


def from_arrows(text: str, separator: str) -> Table | None:
    """Lines like New York -> Boston: 3. The arrow keeps a column, as it does between spaces."""
    if separator != SPACES:
        return None
    content = [(n, line.strip()) for n, line in lines(text) if not COMMENT.match(line.lstrip())]
    split = [(n, _ARROW.split(line)) for n, line in content]
    title = next((k for k, (_, parts) in enumerate(split[:TOP]) if len(parts) == 2), TOP)
    body = split[title:]
    if not body or title > 1 or any(len(parts) != 2 for _, parts in body):
        return None
    if all(is_entry(word) for _, line in content[title:] for word in line.split()[1:]):
        return None  # numbers and dashes may be a matrix
    ends = [_TRAILING.fullmatch(right) for _, (_, right) in body]
    # In Room 1 -> Room 2, the last number is part of the name.
    numbered = all(" " in left and is_amount(left.split()[-1]) for _, (left, _) in body)
    spare = numbered and all(len(r.split()) <= len(left.split()) for _, (left, r) in body)
    weighted = any(end and is_amount(end[2]) for end in ends) and not spare
    rows = [Row.of(n, parts[:1]) for n, parts in split[:title]]
    for (number, (left, right)), end in zip(body, ends, strict=True):
        rest = [end[1], end[2]] if weighted and end else [right.removesuffix(";")]
        rows.append(Row.of(number, [left, *rest]))
    return Table(rows, "\t", [], listing=True)


def unwrapped(table: Table) -> Table:
    """After n on a line of its own, n·n numbers may run on over lines of any length."""
    size, *rest = table.rows
    if len(size.cells) != 1 or not re.fullmatch("[0-9]{1,4}", size.cells[0]):
        return table
    n, lengths = int(size.cells[0]), [len(row.cells) for row in rest]
    if (
        n < 3
        or sum(lengths) != n * n
        or len(rest) == n
        or (max(lengths) <= 3 < n < len(rest) and len({*lengths}) == 1)
    ):
        return table
    cells = [(row.line, cell) for row in rest for cell in row.cells]
    if not all(is_amount(cell) for _, cell in cells):
        return table
    rows = [Row.of(cells[k][0], [x for _, x in cells[k : k + n]]) for k in range(0, n * n, n)]
    note = f"The {n * n:,} numbers after line {size.line} are read as {n:,} rows of {n:,}."
    return table._replace(rows=[size, *rows], notes=[*table.notes, note])
