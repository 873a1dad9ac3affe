"""GraphML. networkx's reader rounds decimals, leaves out key defaults and knows no lines."""

import re
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from ..errors import InputError, quote
from ..instance import Instance
from .attributes import VERTEX_NAMES, Graph, fold, fold_keys, to_instance
from .text import check_nesting

# Not any tag: a table may begin with a label like <b>.
_START = re.compile(r"\s*<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|gexf|html)[\s>/])", re.IGNORECASE)
_LONGEST_KEY = 1000  # its name and default, which are handled again for each node or edge
_EDGE_ATTRIBUTES = ("id", "source", "target", "directed", "sourceport", "targetport")


def looks_like_xml(text: str) -> bool:
    return _START.match(text) is not None


def read_graphml(text: str, weight: str | None) -> Instance:
    return to_instance(_Parser(text).parse(), weight)


class _Element(NamedTuple):
    tag: str
    attributes: dict[str, str]
    place: str
    text: list[str]
    data: dict[str, str]
    drawn: dict[str, str]  # what yEd's drawing of a node tells


class _Parser:
    """Keeps only the open elements, so the limits apply before a tree is built."""

    def __init__(self, text: str) -> None:
        self.text = text.lstrip()  # expat allows nothing before the declaration
        self.lines_above = text.count("\n", 0, len(text) - len(self.text))
        self.graph = Graph()
        self.found = False
        self.open: list[_Element] = []
        self.names: dict[str, str] = {}  # of each key, by its id
        self.vertex_defaults: dict[str, str] = {}
        self.expat = expat.ParserCreate()
        self.expat.buffer_text = True
        self.expat.StartDoctypeDeclHandler = self.refuse_doctype
        self.expat.StartElementHandler = self.start
        self.expat.EndElementHandler = self.end
        self.expat.CharacterDataHandler = lambda text: self.open[-1].text.append(text)

    def parse(self) -> Graph:
        try:
            self.expat.Parse(self.text, True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            line = self.lines_above + error.lineno
            raise InputError(f"line {line}: not valid XML ({cause})") from None
        return self.graph

    @property
    def line(self) -> int:
        return self.lines_above + self.expat.CurrentLineNumber

    def refuse_doctype(self, *_: object) -> NoReturn:
        """Only a DOCTYPE can declare entities, which may expand hugely or name other files."""
        raise InputError(f"line {self.line}: a DOCTYPE is not allowed in GraphML; remove it")

    def start(self, name: str, attributes: dict[str, str]) -> None:
        tag, place = name.rpartition(":")[2], f"line {self.line}"
        if not self.open and tag != "graphml":
            raise InputError(f"{place}: the XML is {quote(tag)}, not GraphML")
        check_nesting(len(self.open) + 1, self.line)
        if tag == "hyperedge":
            raise InputError(f"{place}: a hyperedge; an edge needs exactly two ends")
        if tag == "graph":
            if self.found:
                raise InputError(f"{place}: a second or nested graph; a file must hold only one")
            self.found = True
            self.graph.directed = attributes.get("edgedefault") == "directed"
        self.open.append(_Element(tag, attributes, place, [], {}, {}))

    def end(self, _: str) -> None:
        element = self.open.pop()
        tag, attributes, place, pieces, data, drawn = element
        text = "".join(pieces).strip()
        match self.open[-1].tag if self.open else "", tag:
            case "key", "default":
                self.open[-1].data["default"] = text
            case "graphml", "key":
                self.declare(element)
            case "graph" | "node" | "edge", "data":
                key = _required(element, "key")
                name = self.names.get(key, key)
                if text and self.open[-1].data.setdefault(name, text) != text:
                    raise InputError(f"{place}: a second, different value for {quote(name)}")
            case "graph", "node":
                data = self.vertex_defaults | drawn | fold_keys(data)
                self.graph.add_vertex(_required(element, "id"), data, place)
            case "graph", "edge":
                u, v = _required(element, "source"), _required(element, "target")
                # Some programs write a weight on the tag itself.
                extra = {k: x for k, x in attributes.items() if k not in _EDGE_ATTRIBUTES}
                self.graph.add_link(u, v, extra | data, place)
                self.graph.directed |= attributes.get("directed") == "true"
            case "graphml", "graph":
                self.graph.name = data.get("name", "")
            case _, "node" | "edge":
                raise InputError(f"{place}: this {tag} is not directly inside the graph")
            case _, "NodeLabel" if text:  # yEd's, like Geometry
                self.describe_node({"label": text})
            case _, "Geometry":
                self.describe_node({axis: attributes.get(axis, "") for axis in "xy"})

    def declare(self, key: _Element) -> None:
        if self.found:
            raise InputError(f"{key.place}: a key must come before the graph")
        identifier = _required(key, "id")
        name = self.names[identifier] = key.attributes.get("attr.name", identifier)
        default = key.data.get("default", "")
        if len(name) + len(default) > _LONGEST_KEY:
            raise InputError(f"{key.place}: this key is longer than {_LONGEST_KEY:,} characters")
        if default:
            scope = key.attributes.get("for", "all")
            if scope in ("edge", "all"):
                self.graph.link_defaults[name] = default
            if scope in ("node", "all") and fold(name) in VERTEX_NAMES:
                self.vertex_defaults[fold(name)] = default

    def describe_node(self, facts: dict[str, str]) -> None:
        for element in self.open:
            if element.tag == "node":
                element.drawn.update(facts)


def _required(element: _Element, name: str) -> str:
    if name not in element.attributes:
        raise InputError(f"{element.place}: this {element.tag} has no {name}")
    return element.attributes[name]
