"""What the words in a header mean."""

import re

from .attributes import names_a_weight
from .cells import series
from .numerals import is_numeral
from .rows import counts_up

_NOUNS = ("node", "vertex", "id")
_PAIRS = (
    *(("source", "target"), ("from", "to"), ("u", "v")),
    *((f"{stem}1", f"{stem}2") for stem in (*_NOUNS, "v")),
    *((f"{stem}a", f"{stem}b") for stem in _NOUNS),
    *((a, b) for a in ("source", "src", "origin") for b in ("destination", "dest", "dst", "tgt")),
    *(("src", "target"), ("tail", "head"), ("start", "end"), ("i", "j")),
)
_SUFFIX = re.compile(r"(?<=..)(node|vertex)?(id)?$")
# These pairs are also ordinary names for vertices, tasks or times.
_EVERYDAY = re.compile(r"[uvij]|start|end|tail|head|(v|node|vertex)[12ab]")
_DEFAULT_NAME = re.compile(r"^(V|X|Var|Col(umn)? ?)", re.IGNORECASE)


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# What the rows or the ends of a table are called.
_THINGS = _words("""
    id ids no nr num number index key code label name names row column col node vertex point site
    source target from to src dst origin destination start end left right first second one other
    home away white black host guest sender receiver parent child winner loser opponent partner
    worker staff employee agent person people student pupil teacher tutor mentor mentee member user
    player team club swimmer runner driver rider nurse doctor patient donor recipient reviewer
    author applicant candidate customer client buyer seller supplier man woman men women boy girl
    friend roommate who whom task job project course class subject topic paper slot shift room
    machine item product city town place location station airport school hospital surname
    choice preference
    """)
# Columns that say something about a row, and are no part of the graph.
_REMARKS = _words("""
    note notes remark remarks comment comments description details info type kind category status
    label tag colour color email date day round group department dept
    """)
# Numbers that describe a row, or sum it up.
_FACTS = _words("age born dob zip postcode id seniority average avg mean sum subtotal")
_CAPACITIES = _words("f capacity capacities cap places seats slots spots quota degree limit max")
_PARTS_OF_A_NAME = _words("name surname forename firstname lastname first last given family id")


def _words_in(cell: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell[:60]).lower())


def end_columns(cells: list[str]) -> tuple[int, int] | None:
    """The two columns, if the row is a header that names them. "From node ID" counts as "from"."""
    words = [re.sub(r"[\W_]", "", cell[:40].lower()) for cell in cells]
    for names in (words, [_SUFFIX.sub("", word) for word in words]):
        for a, b in _PAIRS:
            if a in names and b in names and not any(map(is_numeral, cells)):
                return None if _is_in_a_run(a, names) else (names.index(a), names.index(b))
    return None


def _is_in_a_run(name: str, names: list[str]) -> bool:
    """Among s, t, u and v, or v1, v2 and v3, two of them are not the ends of an edge."""
    if not (own := series(name)):
        return False
    places = {found[1] for found in map(series, names) if found and found[0] == own[0]}
    length = 4 if name.isalpha() else 3
    runs = (range(first, first + length) for first in range(own[1] - length + 1, own[1] + 1))
    return any(places.issuperset(run) for run in runs)


def names_weights(cells: list[str]) -> bool:
    """Whether a column is named for a weight, which W is not among U, V and X."""
    names = [cell.lower() for cell in cells]
    return any(names_a_weight(name) and not _is_in_a_run(name, names) for name in names)


def is_known(cells: list[str]) -> bool:
    """Whether the row names the ends in words that could hardly be anything else."""
    ends = end_columns(cells)
    return bool(ends) and not any(_EVERYDAY.fullmatch(cells[k].lower()) for k in ends or ())


def is_default(cells: list[str]) -> bool:
    """As pandas, R or a spreadsheet name columns that have no names: 0, 1, 2 or V1, V2, V3."""
    return len(cells) > 1 and counts_up([_DEFAULT_NAME.sub("", cell) for cell in cells])


def is_corner(cell: str) -> bool:
    """What pandas and R write above the names of the rows."""
    return cell.lower() in ("", "unnamed: 0")


def names_things(cell: str) -> bool:
    """Like Worker, Player 1 or any kind of id."""
    words = [word for word in _words_in(cell) if len(word) > 1]
    return cell == "#" or (bool(words) and (_THINGS.issuperset(words) or words[-1] == "id"))


def names_remarks(cell: str) -> bool:
    return not _REMARKS.isdisjoint(_words_in(cell)) and not names_a_weight(cell)


def names_a_fact(cell: str) -> bool:
    return not _FACTS.isdisjoint(_words_in(cell)[-1:])


def names_capacities(cell: str) -> bool:
    words = _words_in(cell)
    return bool(words) and _CAPACITIES.issuperset(words) and not re.search(r"\d", cell)


def may_name_capacities(cell: str) -> bool:
    """Like Max papers or Seats available. Max Meyer is a person."""
    words = [word for word in _words_in(cell) if len(word) > 1]
    return len(words) > 1 and not _CAPACITIES.isdisjoint(words) and not cell.istitle()


def names_part_of_a_name(cell: str) -> bool:
    return not _PARTS_OF_A_NAME.isdisjoint(_words_in(cell))
