"""What an ES module imports and exports, and its code without those statements."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from .tokens import Refused, Token, ends_a_value, is_property, tokens_of, without_comments

ALL = "*"  # in place of a name
MODULES, _DEFAULT = "$modules", "$default"  # the names that a bundle adds
Tokens = Sequence[Token]


class Link(NamedTuple):
    """A statement that names another module."""

    specifier: str
    offset: int
    names: list[tuple[str, str]]  # each as it is called there, and here
    passed_on: bool  # by `export … from`, which declares nothing here


class Module(NamedTuple):
    links: list[Link]
    exports: dict[str, str]  # each with its variable
    code: str  # with no comments, which are a quarter of what a first visit would download


@cache  # the app, an export and a site share most of their modules
def read_module(source: str) -> Module:
    """It raises Refused for whatever would not behave in a bundle as it does in a module."""
    reader = _Reader(source)
    return Module(reader.links, reader.exports, without_comments(reader.edited()))


class _Reader:
    def __init__(self, source: str) -> None:
        self.links: list[Link] = []
        self.exports: dict[str, str] = {}
        self._source = f"//{source[2:]}" if source.startswith("#!") else source
        self._tokens = tokens = tokens_of(self._source)
        self._edits: list[tuple[int, int, str]] = []
        self._offsets: dict[str, int] = {}  # of the export of each variable
        _refuse_what_needs_a_module(tokens)
        mutable: dict[str, str] = {}
        for k, token in enumerate(tokens):
            if token.kind != "name" or is_property(tokens, k):
                continue
            if token.text == "import":
                self._import(k)
            elif token.text == "export":
                self._export(k)
            elif token.text in ("let", "var"):
                mutable |= dict.fromkeys(_declared(tokens[k + 1 : self._end(k + 1)]), token.text)
        # An importer gets a copy, and would miss a later assignment.
        for name, offset in self._offsets.items():
            if name in mutable:
                raise Refused(f"`export {mutable[name]}` ({name} could change)", offset)

    def edited(self) -> str:
        pieces, at = list[str](), 0
        for start, end, text in self._edits:
            pieces += self._source[at:start], text
            at = end
        return "".join([*pieces, self._source[at:]])

    def _text(self, k: int) -> str:
        return self._tokens[k].text if k < len(self._tokens) else ""

    def _end(self, first: int) -> int:
        """The token after the expression or the declarators that start here."""
        tokens = self._tokens
        for k in range(first + 1, len(tokens)):
            token = tokens[k]
            if token.text == ";":
                return k
            # A semicolon may be left out before a new line that cannot continue the statement.
            fresh = token.kind in ("name", "string", "number") or token.text in ("++", "--", "!")
            if fresh and token.text not in ("in", "instanceof") and ends_a_value(tokens, k - 1):
                gap = self._source[tokens[k - 1].end : token.start]
                if "\n" in gap and not self._source.startswith("!=", token.start):
                    return k
        return len(tokens)

    def _remove(self, first: int, last: int) -> None:
        """A whole statement. Its semicolon stays, to keep its neighbours apart."""
        left = "" if self._text(last + 1) == ";" else ";"
        self._edits.append((self._tokens[first].start, self._tokens[last].end, left))

    def _link(self, first: int, last: int, names: list[tuple[str, str]]) -> None:
        """The statement ends with its specifier, at `last`."""
        keyword = self._tokens[first]
        if last >= len(self._tokens) or self._tokens[last].kind != "string":
            raise Refused(f"this form of `{keyword.text}`", keyword.start)
        if self._text(last + 1) in ("with", "assert") and self._text(last + 2) == "{":
            raise Refused("import attributes", keyword.start)
        specifier = self._text(last)[1:-1]
        self.links.append(Link(specifier, keyword.start, names, keyword.text == "export"))
        self._remove(first, last)

    def _import(self, first: int) -> None:
        tokens, k, names = self._tokens, first + 1, list[tuple[str, str]]()
        if k < len(tokens) and tokens[k].kind == "name":
            names.append(("default", tokens[k].text))
            if self._text(k + 1) not in (",", "from"):
                raise Refused("this form of `import`", tokens[first].start)
            k += 2 if self._text(k + 1) == "," else 1
        if self._text(k) == "*":
            names.append((ALL, self._text(k + 2)))
            k += 3
        elif self._text(k) == "{":
            names += _renamed(tokens[k])
            k += 1
        self._link(first, k + (self._text(k) == "from"), names)

    def _export(self, first: int) -> None:
        tokens, k = self._tokens, first + 1
        word, offset = self._text(k), tokens[first].start
        pairs: list[tuple[str, str]] = []
        if word == "*" and self._text(k + 1) == "as":
            self._link(first, k + 4, [(ALL, _name(tokens[k + 2]))])
        elif word == "*":
            self._link(first, k + 2, [(ALL, ALL)])
        elif word == "{" and self._text(k + 1) == "from":
            self._link(first, k + 2, _renamed(tokens[k]))
        elif word == "{":
            pairs = _renamed(tokens[k])
            self._remove(first, k)
        elif word == "default":
            pairs = [(self._default(first), "default")]
        elif word in ("const", "let", "var"):
            pairs = [(name, name) for name in _declared(tokens[k + 1 : self._end(k + 1)])]
            self._edits.append((offset, tokens[k].start, ""))
        elif name := self._definition(k):
            pairs = [(name, name)]
            self._edits.append((offset, tokens[k].start, ""))
        else:
            raise Refused("this form of `export`", offset)
        for variable, exported in pairs:
            self.exports[exported], self._offsets[variable] = variable, offset

    def _default(self, first: int) -> str:
        """The variable that holds it."""
        tokens, k = self._tokens, first + 2
        name = self._definition(k)
        if name:
            self._edits.append((tokens[first].start, tokens[k].start, ""))
            return name
        if name is None:
            last = self._end(k) - 1
        else:  # a definition ends with its body
            last = next(j for j in range(k, len(tokens)) if tokens[j].text == "{")
        # In an object, a function with no name is called "default", as it is in a module.
        self._edits.append(
            (tokens[first].start, tokens[k].start, f"const {_DEFAULT} = {{ default: ")
        )
        self._edits.append((tokens[last].end, tokens[last].end, " }.default;"))
        return _DEFAULT

    def _definition(self, k: int) -> str | None:
        """The name of the function or class that starts here, which may be empty."""
        k += self._text(k) == "async"
        if self._text(k) not in ("function", "class"):
            return None
        name = self._text(k + 1 + (self._text(k + 1) == "*"))
        return "" if name in ("(", "{", "extends") else name


def _refuse_what_needs_a_module(tokens: Tokens, within_async: bool = False) -> None:
    after_async = False  # until its function's body, or the statement, has ended
    for k, token in enumerate(tokens):
        if token.inside:
            _refuse_what_needs_a_module(token.inside, within_async or after_async)
        if token.text in (";", "{"):
            after_async = False
        if token.kind != "name" or is_property(tokens, k):
            continue
        if token.text == "async":
            after_async = True
        elif token.text in (MODULES, _DEFAULT):
            raise Refused(f"the name {token.text}, which the bundle uses", token.start)
        elif token.text in ("import", "await"):
            following = [each.text for each in tokens[k + 1 : k + 3]]
            is_method = following == ["(", "{"] and not (k and tokens[k - 1].text == "for")
            if is_method or following[:1] == [":"]:
                continue
            if token.text == "await":
                if not (within_async or after_async):
                    raise Refused("top-level `await`", token.start)
            elif following[:1] == ["("]:
                raise Refused("dynamic `import()`", token.start)
            elif following[:1] == ["."]:
                raise Refused("`import.meta`", token.start)


def _between_commas(tokens: Tokens) -> Iterator[Tokens]:
    commas = [k for k, token in enumerate(tokens) if token.text == ","]
    for before, after in zip([-1, *commas], [*commas, len(tokens)], strict=True):
        if item := tokens[before + 1 : after]:
            yield item


def _renamed(braces: Token) -> list[tuple[str, str]]:
    """`{ a, b as c }`"""
    return [(_name(item[0]), _name(item[-1])) for item in _between_commas(braces.inside)]


def _name(token: Token) -> str:
    if token.kind != "name":
        raise Refused("a string as the name of an import or export", token.start)
    return token.text


def _declared(tokens: Tokens) -> Iterator[str]:
    """The variables of a list of declarators, or of the inside of a destructuring pattern."""
    for item in _between_commas(tokens):
        if item[0].text == "...":
            target = item[1]
        else:
            target = item[2] if len(item) > 2 and item[1].text == ":" else item[0]
        yield from _declared(target.inside) if target.kind == "brackets" else [target.text]
