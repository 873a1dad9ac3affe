"""The names by which a header says that two columns are the ends of an edge."""

import re

from .numerals import is_numeral

_NOUNS = ("node", "vertex", "id")
_PAIRS = (
    ("source", "target"),
    ("from", "to"),
    ("u", "v"),
    *((f"{stem}1", f"{stem}2") for stem in (*_NOUNS, "v")),
    *((f"{stem}a", f"{stem}b") for stem in _NOUNS),
    *((a, b) for a in ("source", "src", "origin") for b in ("destination", "dest", "dst", "tgt")),
    ("src", "target"),
    ("tail", "head"),
    ("start", "end"),
    ("i", "j"),
)
_SUFFIX = re.compile(r"(?<=..)(node|vertex)?(id)?$")


def end_columns(cells: list[str]) -> tuple[int, int] | None:
    """The two columns, if the row is a header that names them. "From node ID" counts as "from"."""
    words = [re.sub(r"[\W_]", "", cell[:40].lower()) for cell in cells]
    for names in (words, [_SUFFIX.sub("", word) for word in words]):
        for a, b in _PAIRS:
            if a in names and b in names and not any(map(is_numeral, cells)):
                return names.index(a), names.index(b)
    return None
