"""Values in brackets, as Python, numpy and JSON print them. Nothing in them is evaluated."""

import ast
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from ..model import limits
from ..model.errors import InputError, quote
from ..readers.text import parse_json

_TYPE = (
    r"(?:np|numpy)\.\w++|array|tensor|(?:frozen)?set|list|tuple|dict(?:_items)?|OrderedDict"
    r"|\w{0,20}View"
)
OPENING = re.compile(rf"(?:(?:{_TYPE})\(|[(\[{{])")
_TOKEN = re.compile(
    rf"""(?P<open>{OPENING.pattern})|(?P<close>[)\]}}])|(?P<comma>[,;])|(?P<colon>:|=>?)
    |(?P<quoted>"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')
    |(?P<word>[^\s,;:=()\[\]{{}}]++)|(?P<newline>\n)""",
    re.VERBOSE,
)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


class Group(tuple[Any, ...]):
    """What brackets hold. As a tuple, it equals a label such as (0, 1)."""

    line = 0
    square = False


class Array(Group):
    def tolist(self) -> list[Any]:
        return list(self)


class _Token(NamedTuple):
    kind: str | None
    text: str
    line: int


class _Item(NamedTuple):
    """What stands between two commas."""

    values: list[Any]
    key: list[Any]  # what stood before a colon


def parse_printed(text: str, first_line: int, is_label: Callable[[str], bool]) -> list[Any]:
    """The outermost values. Words side by side are one if they make a label."""
    values: list[Any] = []
    tokens, last_line = _tokens(text, first_line), 0
    for token in tokens:
        if token.kind == "open":
            values.append(_bracketed(token, tokens, is_label, 1))
            last_line = token.line
        elif token.kind not in ("comma", "colon") and not _is_aside(token, last_line):
            raise InputError(f"line {token.line}: {quote(token.text)} is outside the brackets")
    return values


def _is_aside(token: _Token, last_line: int) -> bool:
    """A weight after a pair, or the rest of a sentence that lists pairs."""
    weight = token.line == last_line and re.fullmatch(r"[-+]?[\d.]++(?:e[-+]?\d++)?", token.text)
    return bool(weight) or token.text in ("and", ".")


def _tokens(text: str, line: int) -> Iterator[_Token]:
    for count, match in enumerate(_TOKEN.finditer(text)):
        if count > 2 * limits.CELLS:
            raise InputError(f"line {line}: the answer is too long for {limits.EDGES:,} edges")
        if match.lastgroup == "newline":
            line += 1
        else:
            yield _Token(match.lastgroup, match[0], line)


def _bracketed(
    opener: _Token, tokens: Iterator[_Token], is_label: Callable[[str], bool], depth: int
) -> Any:
    if depth > limits.NESTING:
        raise InputError(f"line {opener.line}: nested too deeply; the limit is {limits.NESTING}")
    items = [_Item([], [])]
    for token in tokens:
        item = items[-1]
        if token.kind == "close":
            if token.text != _CLOSERS[opener.text[-1]]:
                break
            return _value(opener, items, is_label)
        if token.kind == "comma":
            items.append(_Item([], []))
        elif token.kind == "colon":
            items[-1] = _Item([], item.key + item.values)
        elif token.kind == "open":
            item.values.append(_bracketed(token, tokens, is_label, depth + 1))
        else:
            item.values.append(_atom(token))
    raise InputError(f"line {opener.line}: {quote(opener.text)} is not closed")


def _atom(token: _Token) -> Any:
    text = token.text
    if text in ("...", "…"):
        raise InputError(
            f"line {token.line}: {text} leaves entries out; print the array's tolist()"
        )
    if token.kind == "quoted":
        return _unquoted(token)
    if re.fullmatch(r"(0|-?[1-9][0-9]{0,99})\.?", text):  # numpy prints the float 3 as "3."
        return int(text.rstrip("."))
    # Otherwise it stays as it is written, as a label may be 007 or 1.50.
    return float(text) if re.fullmatch(r"-?\d+\.\d+", text) and str(float(text)) == text else text


def _unquoted(token: _Token) -> Any:
    if "\\" not in token.text:
        return token.text[1:-1]
    with suppress(InputError):
        return parse_json(token.text)
    with suppress(ValueError, SyntaxError), warnings.catch_warnings(action="ignore"):
        return ast.literal_eval(token.text)
    raise InputError(f"line {token.line}: {quote(token.text)} has a broken escape")


def _value(opener: _Token, items: list[_Item], is_label: Callable[[str], bool]) -> Any:
    def group(values: Any, kind: type[Group] = Group) -> Group:
        made = kind(values)
        made.line, made.square = opener.line, opener.text == "["
        return made

    def one(values: list[Any]) -> Any:
        if len(values) == 1:
            return values[0]
        words = " ".join(map(str, values))
        return words if is_label(words) else group(values)

    name, has_commas = opener.text[:-1], len(items) > 1
    items = [item for item in items if item.values or item.key]
    if name:  # such as np.int64(3) or array([1, 0], dtype=int32)
        inner = next((one(item.values) for item in items if not item.key), group(()))
        is_array = name.endswith(("array", "tensor")) and isinstance(inner, Group)
        return group(inner, Array) if is_array else inner
    if has_commas or any(item.key for item in items):
        values = [group((one(i.key), one(i.values))) if i.key else one(i.values) for i in items]
    else:  # numpy prints no commas
        values = items[0].values if items else []
    if opener.text == "(" and len(items) == 1 and items[0].key:  # (a : b) is one pair
        return values[0]
    if opener.text == "{" and not any(isinstance(value, Group | frozenset) for value in values):
        return frozenset(values)  # with no order, it can be no array
    return group(values)
