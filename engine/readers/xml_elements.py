"""XML as a stream of elements that know their lines, for GraphML and GEXF."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ..model.errors import InputError, quote
from .text import check_nesting, safe_xml, without_comments

_CHUNK = 1 << 20


def elements(text: str, title: str) -> Iterator[tuple[Element, str, str]]:
    """Each as it closes, with its place and its parent's tag, so that limits apply early.

    The outermost tag must be `title` in lower case. Namespaces are dropped, as files leave them
    out or spell them in many ways.
    """
    above, bracket, rest = text.partition("<")  # pasted text may have comment lines on top
    text = safe_xml(without_comments(above) + bracket + rest)
    parser, tree, stack = expat.ParserCreate(), TreeBuilder(), [("", "")]
    closed: list[tuple[Element, str, str]] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        tag, place = name.rpartition(":")[2], f"line {parser.CurrentLineNumber}"
        if len(stack) == 1 and tag != title.lower():
            raise InputError(f"{place}: the XML is {quote(tag)}, not {title}")
        check_nesting(len(stack), parser.CurrentLineNumber)
        tree.start(tag, attributes)
        stack.append((tag, place))

    def end(_: str) -> None:
        tag, place = stack.pop()
        closed.append((tree.end(tag), place, stack[-1][0]))

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = tree.data
    try:
        for at in range(0, len(text) + 1, _CHUNK):
            parser.Parse(text[at : at + _CHUNK], at + _CHUNK > len(text))
            yield from closed
            closed.clear()
    except expat.ExpatError as e:
        raise InputError(f"line {e.lineno}: not valid XML ({expat.ErrorString(e.code)})") from None


def required(element: Element, name: str, place: str) -> str:
    value = element.get(name)
    if value is None:
        raise InputError(f"{place}: this {element.tag} has no {name}")
    return value
