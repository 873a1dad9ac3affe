"""What networkx's write_edgelist writes: `u v {'weight': 3}`."""

import re
from itertools import islice

from ..errors import InputError, quote
from ..instance import Instance
from .attributes import Graph, to_instance
from .text import COMMENT, check_nesting, lines

_OPENING = re.compile(r"""[\s,;|]\{\s*+['"}]""")
_TOKEN = re.compile(r"""'(?:[^'\\]|\\.)*+'?|"(?:[^"\\]|\\.)*+"?|[][(){},:]|[^][(){},:'"]++""")
_NUMPY = re.compile(r"(?:np|numpy)\.\w+\((.*)\)|Decimal\('(.*)'\)")
_TUPLES = re.compile(r"(\([^()]*+\))\s++(\([^()]*+\))")


def looks_like_networkx_list(text: str) -> bool:
    top = (line.rstrip() for _, line in islice(lines(text), 3))
    return any(line.endswith("}") and _OPENING.search(line) for line in top)


def read_networkx_list(text: str, weight: str | None) -> Instance:
    graph = Graph()
    for number, raw in lines(text):
        line, place = raw.strip(), f"line {number}"
        opening = _OPENING.search(line)
        if COMMENT.match(line) or (line.startswith("#") and not opening):
            continue
        if not opening or not line.endswith("}"):
            raise InputError(f"{place}: expected u v {{'weight': 3}}, not {quote(line)}")
        u, v = _ends(line[: opening.start() + 1], place)
        graph.add_link_and_ends(u, v, _dictionary(line[opening.start() + 2 : -1], number), place)
    return to_instance(graph, weight)


def _ends(text: str, place: str) -> tuple[str, str]:
    """`text` ends with the delimiter."""
    if tuples := _TUPLES.fullmatch(text.strip()):
        return tuples[1], tuples[2]
    text = text.rstrip(" ")
    parts = text[:-1].split(text[-1], 2) if text[-1] in ",;|\t" else text.split(None, 2)
    ends = [part.strip() for part in parts]
    if len(ends) != 2 or not all(ends):
        raise InputError(
            f"{place}: expected two vertices, not {quote(text)}; "
            "labels with spaces need tabs between the columns"
        )
    return ends[0], ends[1]


def _dictionary(text: str, line: int) -> dict[str, str]:
    """The values as written. Evaluating them would round decimals and refuse np.float64(1.5)."""
    items: list[list[list[str]]] = [[[]]]  # each a key and a value, each in pieces
    depth = 0
    for token in (match[0] for match in _TOKEN.finditer(text)):
        depth += (token in ("(", "[", "{")) - (token in (")", "]", "}"))
        check_nesting(depth, line)
        if token == "," and not depth:
            items.append([[]])
        elif token == ":" and not depth:
            items[-1].append([])
        else:
            items[-1][-1].append(token)
    data: dict[str, str] = {}
    for item in items:
        parts = [_bare("".join(pieces).strip()) for pieces in item]
        if parts == [""]:
            continue
        if depth or len(parts) != 2 or data.setdefault(parts[0], parts[1]) != parts[1]:
            raise InputError(f"line {line}: cannot read the attributes {quote(f'{{{text}}}')}")
    return data


def _bare(text: str) -> str:
    if wrapped := _NUMPY.fullmatch(text):
        return wrapped[1] or wrapped[2] or ""
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] in "'\"" else text
