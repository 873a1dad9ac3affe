"""What one cell of a table looks like."""

import re

from .numerals import as_float, is_amount, is_numeral

_VOID = re.compile(r"|-{1,3}|[–—]|[-+−]?(inf(inity)?|∞)|n/?a|nan", re.IGNORECASE)
CROSSES = ("x", "X", "×")
_TICKS = ("✓", "✔", "✔\ufe0f", "✅", "☑", "√", "•", "●", "yes", "y", "true")
_DENIALS = ("✗", "✘", "❌", "☐", "no", "n", "false")
_JOINT = r"\s*(?:<->|->|--|=>|[→↔–—-]|\svs?\.?\s)\s*"
_PAIR = re.compile(rf"(.+?){_JOINT}(.+)|[(\[{{]([^,]+),\s*([^,]+)[)\]}}]", re.IGNORECASE)
_NUMBERED = re.compile(r"(\D{0,20}?)([0-9]{1,18})")


def is_void(cell: str) -> bool:
    """It says that there is no edge."""
    return bool(_VOID.fullmatch(cell))


def is_entry(cell: str) -> bool:
    """It could stand in a matrix or a table of costs."""
    return is_amount(cell) or is_void(cell)


def is_zero(cell: str) -> bool:
    return not cell.lower().partition("e")[0].strip("+-0.,") and is_numeral(cell)


def is_absent(cell: str) -> bool:
    """In an adjacency matrix."""
    return is_void(cell) or is_zero(cell)


def is_mark(cell: str) -> bool:
    """It could stand in a rota, which has no weights."""
    return cell.lower() in (*_TICKS, *_DENIALS, *CROSSES) or is_void(cell)


def ticks_among(cells: set[str]) -> set[str]:
    """Those that mark an edge in a rota. A cross does, unless there are true ticks."""
    return {cell for cell in cells if cell.lower() in _TICKS} or cells & {*CROSSES}


def is_whole(cell: str) -> bool:
    return is_numeral(cell) and as_float(cell).is_integer()


def as_pair(cell: str) -> tuple[str, str] | None:
    """The two ends in a-b, a -> b or (a, b). With more joints, there is no telling where to cut."""
    if len(cell) > 200 or is_amount(cell) or not (match := _PAIR.fullmatch(cell)):
        return None
    if match[3]:
        return match[3].strip(" '\""), match[4].strip(" '\"")
    # A hyphen may be part of a name, if something else joins the two.
    for joint in (r"\s*(?:<->|->|--|=>|[→↔–—])\s*", r"\s+(?:-|vs?\.?)\s+", "-"):
        if len(ends := re.split(joint, cell, flags=re.IGNORECASE)) > 1:
            return (ends[0], ends[1]) if len(ends) == 2 and all(ends) else None
    return None


def series(label: str) -> tuple[str, int] | None:
    """The series that a label is from, and its place there: 7, v7 and g are all the 7th."""
    if match := _NUMBERED.fullmatch(label):
        return f"{match[1]}#", int(match[2])
    if len(label) == 1 and label.isascii() and label.isalpha():
        return "a" if label.islower() else "A", ord(label.lower()) - ord("a") + 1
    return None


def style(label: str) -> str:
    """Labels in one table mostly share this."""
    if found := series(label):
        return found[0]
    case = "lower" if label.islower() else "upper" if label.isupper() else "mixed"
    return f"{case} {'words' if ' ' in label else 'word'}"


def is_numbering(labels: set[str]) -> bool:
    """Whether they are all of the numbers from 0 or 1 up to some n."""
    numbers = {as_float(label) for label in labels}
    return bool(numbers) and any(numbers == {*range(k, k + len(numbers))} for k in (0, 1))
