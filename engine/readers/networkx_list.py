"""What networkx's write_edgelist writes: `u v {'weight': 3}`."""

import ast
import re
from contextlib import suppress

from ..model.errors import InputError, quote
from .attributes import Graph
from .text import COMMENT, lines

OPENING = re.compile(r"""[\s,;|]\{\s*+['"}]""")
_LONGEST = 20_000  # Python's parser takes a hundred bytes for each character
_TUPLES = re.compile(r"(\([^()]*+\))\s++(\([^()]*+\))")


def read_networkx_list(text: str) -> Graph:
    graph = Graph()
    for number, raw in lines(text):
        line, place = raw.strip(), f"line {number}"
        opening = OPENING.search(line)
        if COMMENT.match(line) or (line.startswith("#") and not opening):
            continue
        if not opening or not line.endswith("}"):
            raise InputError(f"{place}: expected u v {{'weight': 3}}, not {quote(line)}")
        u, v = _ends(line[: opening.start() + 1], place)
        graph.add_link_and_ends(u, v, _dictionary(line[opening.start() + 1 :], place), place)
    return graph


def _ends(text: str, place: str) -> tuple[str, str]:
    """`text` ends with the delimiter."""
    if tuples := _TUPLES.fullmatch(text.strip()):
        return tuples[1], tuples[2]
    text = text.rstrip(" ")
    parts = text[:-1].split(text[-1], 2) if text[-1] in ",;|\t" else text.split(None, 2)
    ends = [part.strip() for part in parts]
    if len(ends) != 2 or not all(ends):
        advice = "labels with spaces need tabs between the columns"
        raise InputError(f"{place}: expected two vertices, not {quote(text)}; {advice}")
    return ends[0], ends[1]


def _dictionary(text: str, place: str) -> dict[str, str]:
    """The values as written. Evaluating them would round decimals and refuse np.float64(1.5)."""
    with suppress(SyntaxError, ValueError, RecursionError, MemoryError):
        tree = ast.parse(text, mode="eval").body if len(text) <= _LONGEST else None
        if isinstance(tree, ast.Dict):
            items = zip(tree.keys, tree.values, strict=True)
            pairs = [(_bare(text, key or value), _bare(text, value)) for key, value in items]
            if len(dict(pairs)) == len({*pairs}):
                return dict(pairs)
    raise InputError(f"{place}: cannot read the attributes {quote(text)}")


def _bare(text: str, node: ast.expr) -> str:
    node = node.args[0] if isinstance(node, ast.Call) and len(node.args) == 1 else node
    return text.encode()[node.col_offset : node.end_col_offset].decode().strip("'\"")
