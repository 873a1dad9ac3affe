"""Graphviz DOT, by the grammar and the rules at graphviz.org/doc/info/lang.html."""

import re
from collections import ChainMap
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from ..model import limits
from ..model.errors import InputError, quote
from .attributes import VERTEX_NAMES, Graph, check_listings, fold_keys
from .text import check_nesting, without_comments

# Wider than the grammar in two ways: 1e3 is one number, and a.b or 2nd is one name.
_TOKEN = re.compile(
    r"""(?: \s++ | //.*+ | \#.*+ | /\*(?s:.*?)\*/ )*+
    (?: (?P<arrow> -- | -> )
      | (?P<word> [-+]?+ (?:\d++\.?+\d*+|\.\d++) (?:[eE][-+]?+\d++)?+ (?![\w.])
                | (?:[\w.]|[^\0-\x7f\s])++ )
      | (?P<string> " (?:[^"\\]|\\(?s:.))*+ " )
      | (?P<end> \Z )
      | (?P<mark> . ) )""",
    re.VERBOSE,
)
_ANGLE = re.compile("[<>]")
_ESCAPE = re.compile(r"\\.", re.DOTALL)
_UNESCAPED = {'\\"': '"', "\\\n": ""}  # any other backslash is part of the text
_NAMES = ("word", "string", "html")

_Attributes = dict[str, str]


class _Token(NamedTuple):
    kind: str  # a group of _TOKEN or "html"; for a mark, the mark itself
    text: str
    line: int


@dataclass
class _Scope:
    """The graph or a subgraph. Its defaults lie over those of the scopes around it."""

    node_defaults: ChainMap[str, str] = field(default_factory=ChainMap)
    edge_defaults: ChainMap[str, str] = field(default_factory=ChainMap)
    members: dict[str, None] = field(default_factory=dict)  # in order of first mention
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)  # a named one can be reopened

    def inner(self) -> "_Scope":
        return _Scope(self.node_defaults.new_child(), self.edge_defaults.new_child())


@dataclass
class _Statement:
    """What the edges of one statement share. Its attributes are known only at its end."""

    line: int
    given: _Attributes = field(default_factory=dict)
    with_defaults: _Attributes = field(default_factory=dict)


def read_dot(text: str) -> Graph:
    if len(text) > limits.DOT_CHARACTERS:
        raise InputError(f"a DOT file may have {limits.DOT_CHARACTERS:,} characters; use GraphML")
    return _Parser(without_comments(text)).read()


class _Parser:
    """Recursive descent, which looks one token ahead."""

    def __init__(self, text: str) -> None:
        self._tokens = _tokens(text)
        self._next = next(self._tokens)
        self._graph = Graph()
        self._scopes = [_Scope()]
        self._edges: list[tuple[str, str, _Statement]] = []

    def read(self) -> Graph:
        strict = self._take_keyword("strict")
        digraph = self._take_keyword("digraph")
        if not digraph and not self._take_keyword("graph"):
            raise self._expected("'graph' or 'digraph'")
        self._graph.directed = digraph
        if self._next.kind in _NAMES:
            self._name()
        self._block()
        self._take(";")
        if self._keyword() in ("strict", "graph", "digraph"):
            raise InputError(f"line {self._next.line}: a second graph; a file must hold only one")
        if self._next.kind != "end":
            raise self._expected("the end of the file")
        self._add_links(strict, digraph)
        return self._graph

    def _block(self) -> None:
        self._need("{")
        while not self._take("}"):
            if not self._take(";"):
                self._statement()

    def _statement(self) -> None:
        line, keyword = self._next.line, self._keyword()
        if self._at_subgraph():
            self._edge_statement(self._subgraph(), line)
            return
        name = self._name("a statement or '}'")
        if self._take("="):  # an attribute of the graph
            self._value()
        elif keyword in ("graph", "node", "edge") and self._next.kind != "arrow":
            self._defaults(keyword, line)
        else:
            vertices = self._vertices(name)
            if self._next.kind == "arrow":
                self._edge_statement(vertices, line)
            else:
                self._describe(vertices, self._attributes())

    def _defaults(self, keyword: str, line: int) -> None:
        if self._next.kind != "[":
            raise self._expected(f"'[' after the keyword {quote(keyword)}")
        scope, given = self._scopes[-1], self._attributes()
        if keyword == "edge":
            scope.edge_defaults.update(given)
            _check_attributes(scope.edge_defaults, line)
        elif keyword == "node":
            # A label that all share, such as Graphviz's own "\N", names no vertex.
            for key, value in _of_vertex(given).items():
                if key not in ("label", "name"):
                    scope.node_defaults[key] = value

    def _describe(self, vertices: list[str], given: _Attributes) -> None:
        given = _of_vertex(given)
        for vertex in vertices:
            data = {**self._graph.vertices[vertex], **given}
            if data.get("label") == r"\N":
                data["label"] = vertex
            self._graph.vertices[vertex] = data

    def _edge_statement(self, tails: Collection[str], line: int) -> None:
        """The rest of a chain such as a -- {b c} -- d. A subgraph may also stand alone."""
        if self._next.kind != "arrow":
            return
        statement = _Statement(line)
        while self._next.kind == "arrow":
            self._graph.directed |= self._advance().text == "->"
            heads = self._heads()
            # Two short lists make many edges, so they are counted before they are made.
            count = len(tails) * len(heads)
            check_listings(len(self._edges) + count, f"line {line}")
            limits.check_size(edges=count, place=f"line {line}: the statement")
            if tails and heads:
                self._edges += [(u, v, statement) for u, v in product(tails, heads)]
            tails = heads
        statement.given = self._attributes()
        statement.with_defaults = {**self._scopes[-1].edge_defaults, **statement.given}
        _check_attributes(statement.with_defaults, line)

    def _heads(self) -> Collection[str]:
        if self._at_subgraph():
            return self._subgraph()
        heads = self._vertices(self._name())
        # To Graphviz, a -- b, c -- d is four edges. Its writer may well have meant two.
        if len(heads) > 1 and self._next.kind == "arrow":
            advice = "put ';' between edges, or braces around several ends"
            raise InputError(f"line {self._next.line}: a comma inside a chain of edges; {advice}")
        return heads

    def _at_subgraph(self) -> bool:
        return self._next.kind == "{" or self._keyword() == "subgraph"

    def _subgraph(self) -> Collection[str]:
        check_nesting(len(self._scopes), self._next.line)
        outer = self._scopes[-1]
        scope = outer.inner()
        if self._take_keyword("subgraph") and self._next.kind in _NAMES:
            scope = outer.subgraphs.setdefault(self._name(), scope)
        self._scopes.append(scope)
        self._block()
        self._scopes.pop()
        return scope.members

    def _vertices(self, first: str) -> list[str]:
        """One vertex, or several with commas between them."""
        vertices = [self._vertex(first)]
        while self._take(","):
            vertices.append(self._vertex(self._name()))
        return vertices

    def _vertex(self, name: str) -> str:
        if name not in self._graph.vertices:  # defaults do not reach back to an earlier vertex
            defaults = self._scopes[-1].node_defaults
            self._graph.add_vertex(name, defaults, f"line {self._next.line}")
        for scope in self._scopes[1:]:
            scope.members[name] = None
        while self._take(":"):  # a port only says where an edge is drawn
            self._name("a port")
        return name

    def _attributes(self) -> _Attributes:
        given = {}
        while self._take("["):
            while not self._take("]"):
                line, key = self._next.line, self._name("an attribute or ']'")
                if self._take("="):
                    given[key] = self._value()
                elif not key.isalpha():  # a bare word is an old way to say "true"
                    advice = "write name=value, with a point in a decimal"
                    raise _invalid(line, f"{quote(key)} belongs to no attribute; {advice}")
                if not self._take(","):
                    self._take(";")
        return given

    def _value(self) -> str:
        if self._next.kind == "html":  # in a label, the brackets say that it is markup
            return f"<{self._advance().text}>"
        return self._name("a value")

    def _name(self, what: str = "a vertex") -> str:
        if self._next.kind not in _NAMES:
            raise self._expected(what)
        token = self._advance()
        parts = [token.text]
        while token.kind == "string" and self._take("+"):
            if self._next.kind != "string":
                raise self._expected("a quoted string after '+'")
            parts.append(self._advance().text)
        return "".join(parts)

    def _add_links(self, strict: bool, digraph: bool) -> None:
        """In a strict graph, or under the same key, naming an edge again only amends it."""
        links, amended = self._graph.links, list[str]()
        known: dict[tuple[str, str, str | None], int] = {}
        for u, v, statement in self._edges:
            place = f"line {statement.line}: edge {quote(u)}–{quote(v)}"
            key = "" if strict else statement.given.get("key")
            identity = (u, v, key) if digraph or u < v else (v, u, key)
            if key is None or identity not in known:
                known[identity] = len(links)
                self._graph.add_link(u, v, statement.with_defaults, place)
                continue
            link = links[known[identity]]
            data = {**link.data, **statement.given}
            _check_attributes(data, statement.line)
            links[known[identity]] = link._replace(data=data)
            amended.append(f"{quote(u)}–{quote(v)} on line {statement.line}")
        if amended:
            why = "The graph is strict" if strict else "The key is the same"
            self._graph.notes.append(
                f"{why}, so an edge that comes again, as {amended[0]}, takes the later attributes."
            )

    def _advance(self) -> _Token:
        token, self._next = self._next, next(self._tokens, self._next)
        return token

    def _take(self, mark: str) -> bool:
        found = self._next.kind == mark
        if found:
            self._advance()
        return found

    def _need(self, mark: str) -> None:
        if not self._take(mark):
            raise self._expected(quote(mark))

    def _keyword(self) -> str:
        """The next token as a keyword would be spelled. In quotes, it is none."""
        return self._next.text.lower() if self._next.kind == "word" else ""

    def _take_keyword(self, keyword: str) -> bool:
        return self._keyword() == keyword and self._take("word")

    def _expected(self, what: str) -> InputError:
        found = "the end of the file" if self._next.kind == "end" else quote(self._next.text)
        return _invalid(self._next.line, f"expected {what}, not {found}")


def _invalid(line: int, cause: str) -> InputError:
    return InputError(f"line {line}: not valid DOT ({cause})")


def _of_vertex(given: _Attributes) -> _Attributes:
    return {key: value for key, value in fold_keys(given).items() if key in VERTEX_NAMES}


def _check_attributes(data: Collection[str], line: int) -> None:
    """One list may serve very many edges, and is looked through for each."""
    if len(data) > limits.DOT_ATTRIBUTES:
        raise InputError(f"line {line}: an edge may have {limits.DOT_ATTRIBUTES} attributes")


def _tokens(text: str) -> Iterator[_Token]:
    line, counted, offset = 1, 0, 0
    while match := _TOKEN.match(text, offset):
        kind = str(match.lastgroup)
        word, start, offset = match[kind], match.start(kind), match.end()
        line += text.count("\n", counted, start)
        counted = start
        if kind == "string":
            word = _ESCAPE.sub(lambda escape: _UNESCAPED.get(escape[0], escape[0]), word[1:-1])
        elif word == "<":
            offset = _end_of_html(text, start, line)
            kind, word = "html", text[start + 1 : offset - 1]
        elif word == '"':
            raise _invalid(line, "a quotation mark is never closed")
        yield _Token(word if kind == "mark" else kind, word, line)
        if kind == "end":
            return


def _end_of_html(text: str, start: int, line: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    raise _invalid(line, "a '<' is never closed")
