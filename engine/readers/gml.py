"""GML. networkx's reader refuses repeated edges and accents, and rounds decimals."""

import html
import re
from collections.abc import Iterator
from typing import Any

from ..model.errors import InputError, quote
from .attributes import Graph, fold, fold_keys
from .graphml import leave_out_groups
from .text import check_nesting

_TOKEN = re.compile(r'"[^"]*+"?|#[^\n]*+|[][]|[^][\s"]++')
_ENTITY = re.compile(r"&#?\w{1,32};")


def read_gml(text: str) -> Graph:
    graph, found, groups = Graph(), False, set[str]()
    for path, data, line in _blocks(text):
        place = f"line {line}"
        if path == ["graph", "node"] and data.get("isGroup") == "1":  # as yEd writes a group
            groups.add(_take(data, "id", place))
        elif path == ["graph", "node"]:
            graph.add_vertex(_take(data, "id", place), data, place)
        elif path == ["graph", "edge"]:
            graph.add_link(_take(data, "source", place), _take(data, "target", place), data, place)
        elif path == ["graph"]:
            if found:
                raise InputError(f"{place}: a second graph; a file must hold only one")
            about, found = fold_keys(data), True
            graph.name = str(about.get("name") or about.get("label") or "")
            graph.directed = about.get("directed") == "1"
    if not found:
        raise InputError("the file has no 'graph [ … ]'")
    leave_out_groups(graph, groups)
    return graph


def _take(data: dict[str, Any], name: str, place: str) -> str:
    values = [data.pop(key) for key in list(data) if fold(key) == name]
    if len(values) != 1 or not isinstance(values[0], str):
        raise InputError(f"{place}: expected one {name} between the brackets")
    return values[0]


def _blocks(text: str) -> Iterator[tuple[list[str], dict[str, Any], int]]:
    """The outer two levels of [ … ] as each closes: the keys above it, its content, its line."""
    stack: list[tuple[str, dict[str, Any], int]] = [("", {}, 0)]
    tokens = _tokens(text)
    for key, line in tokens:
        if key == "]" and len(stack) > 1:
            name, data, start = stack.pop()
            if _is_part(name, data) and [above for above, _, _ in stack[1:]] != ["graph"]:
                where = "is nested, or otherwise not directly inside the graph"
                raise InputError(f"line {start}: this {name} {where}")
            if len(stack) <= 2:
                yield [*(above for above, _, _ in stack[1:]), name], data, start
            else:
                _put(stack[-1][1], name, fold_keys(data))
            continue
        value, _ = next(tokens, ("]", line))
        if not (key[0].isalpha() or key[0] == "_") or value == "]":
            raise InputError(f"line {line}: expected a key and its value at {quote(key)}")
        if value == "[":
            check_nesting(len(stack), line)
            stack.append((fold(key), {}, line))
        elif value.startswith('"'):
            _put(stack[-1][1], key, _ENTITY.sub(lambda m: html.unescape(m[0]), value[1:-1]))
        else:
            _put(stack[-1][1], key, value)
    if len(stack) > 1:
        raise InputError(f"line {stack[-1][2]}: this [ is never closed")


def _is_part(name: str, data: dict[str, Any]) -> bool:
    """Whether a block is a node or an edge, and not just an attribute of that name."""
    return name in ("node", "edge") and not {"id", "source"}.isdisjoint(map(fold, data))


def _put(data: dict[str, Any], key: str, value: object) -> None:
    """A repeated key makes a list, which is how networkx writes `pos`."""
    if isinstance(data.get(key), list):
        data[key].append(value)
    else:
        data[key] = [data[key], value] if key in data else value


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line, offset = 1, 0
    for match in _TOKEN.finditer(text):
        line += text.count("\n", offset, match.start())
        token, offset = match[0], match.start()
        if token[0] == '"' and not token.endswith('"', 1):
            raise InputError(f"line {line}: a quotation mark is never closed")
        if token[0] != "#":
            yield token, line
