"""Enough of JavaScript's lexical grammar to tell code from comments, strings and patterns."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple


class Token(NamedTuple):
    """A pair of brackets is one token, whose text is the first. So is a template."""

    kind: str  # name, number, string, pattern, template, brackets or sign
    text: str
    start: int
    end: int
    inside: Sequence["Token"] = ()  # of a template, the brackets of each ${}


class Refused(Exception):
    def __init__(self, what: str, offset: int) -> None:
        super().__init__(what)
        self.offset = offset


_NEXT = re.compile(
    r"""(?: \s+ | //.* | /\*(?s:.*?)\*/ )*+
    (?: (?P<name> (?:[^\W\d]|[$\#])[\w$]* )
      | (?P<number> \d[\w.]* )
      | (?P<string> "(?:[^"\\\n]|\\(?s:.))*" | '(?:[^'\\\n]|\\(?s:.))*' )
      | (?P<template> ` )
      | (?P<brackets> [(\[{] )
      | (?P<close> [)\]}] | \Z )
      | (?P<sign> \.\.\. | \+\+ | -- | . ) )""",
    re.VERBOSE,
)
_PATTERN = re.compile(r"/(?:[^/\\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/\w*")
_TEMPLATE_TEXT = re.compile(r"(?:[^`\\$]|\\.|\$(?!\{))*", re.DOTALL)
_CLOSES = {"(": ")", "[": "]", "{": "}"}
_BEFORE_A_VALUE = re.compile(
    "await|case|default|delete|do|else|extends|in|instanceof|new|of|return|throw|typeof|void|yield"
)


def tokens_of(source: str) -> list[Token]:
    return _up_to("", source, 0)[0]


def without_comments(source: str) -> str:
    """Nor indentation. A break between lines stays, as it may end a statement."""
    pieces, at = list[str](), 0
    for start, end in _spans(tokens_of(source)):
        gap = source[at:start]
        pieces += "\n" if "\n" in gap else " " * bool(gap), source[start:end]
        at = end
    return "".join(pieces)


def _spans(tokens: Sequence[Token]) -> Iterator[tuple[int, int]]:
    for token in tokens:
        if token.kind == "brackets":
            yield token.start, token.start + 1
            yield from _spans(token.inside)
            yield token.end - 1, token.end
        else:
            yield token.start, token.end


def is_property(tokens: Sequence[Token], k: int) -> bool:
    """Any keyword is a plain name after a dot."""
    return k > 0 and tokens[k - 1].text == "."


def ends_a_value(tokens: Sequence[Token], k: int) -> bool:
    token = tokens[k]
    if token.kind == "name":
        return is_property(tokens, k) or not _BEFORE_A_VALUE.fullmatch(token.text)
    if token.text == "(" and k > 0 and tokens[k - 1].text in ("if", "for", "while"):
        return is_property(tokens, k - 1)
    return token.kind != "sign" or token.text in ("++", "--")


def _up_to(closer: str, source: str, start: int) -> tuple[list[Token], int]:
    """The tokens before this bracket, and where it ends."""
    tokens: list[Token] = []
    end = start
    while True:
        found = _NEXT.match(source, end)
        assert found
        assert found.lastgroup
        kind, text = found.lastgroup, found[found.lastgroup]
        at, end = found.span(kind)
        inside: Sequence[Token] = ()
        if kind == "close":
            if text != closer:
                raise Refused("a bracket without its partner", at if text else start)
            return tokens, end
        if kind == "brackets":
            inside, end = _up_to(_CLOSES[text], source, end)
        elif kind == "template":
            inside, end = _template(source, end)
        elif text == "/" and _may_start_a_pattern(tokens) and (found := _PATTERN.match(source, at)):
            kind, text, end = "pattern", found[0], found.end()
        tokens.append(Token(kind, text, at, end, inside))


def _may_start_a_pattern(before: Sequence[Token]) -> bool:
    """Braces before a slash are taken for a block, as nobody divides an object."""
    return not before or before[-1].text == "{" or not ends_a_value(before, len(before) - 1)


def _template(source: str, start: int) -> tuple[list[Token], int]:
    holes, at = list[Token](), start
    while text := _TEMPLATE_TEXT.match(source, at):
        if source.startswith("`", text.end()):
            return holes, text.end() + 1
        if not source.startswith("${", text.end()):
            break
        inside, at = _up_to("}", source, text.end() + 2)
        holes.append(Token("brackets", "${", text.end(), at, inside))
    raise Refused("a template without its end", start)
