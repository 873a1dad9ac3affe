"""Formats that are known and not read. Many would pass for a table, and give a wrong graph.

A mark must never catch an ordinary table, so it asks for more than one telling word.
"""

import re
from collections.abc import Callable

from ..model.errors import InputError
from .numerals import is_numeral

_HEAD = 200_000  # characters in which keywords and the shapes of lines are sought
_ADVICE = "save the graph as GraphML, GML or CSV"
_INTERACTIONS = re.compile(
    "pp|pd|pr|rc|cr|gl|pm|mp|interacts([-_ ]with)?|activates|inhibits|binds", re.IGNORECASE
)


def _marks(*patterns: str) -> Callable[[str], bool]:
    """All of them must be found."""
    compiled = [re.compile(pattern, re.IGNORECASE | re.MULTILINE) for pattern in patterns]
    return lambda text: all(pattern.search(text, 0, _HEAD) for pattern in compiled)


def _first_lines(text: str) -> list[str]:
    head = text if len(text) <= _HEAD else text[:_HEAD].rpartition("\n")[0]
    return [line.strip() for line in head.split("\n") if line.strip()]


def _is_metis(text: str) -> bool:
    """After "n m", line v lists the neighbours of v, so each edge comes twice."""
    head = re.match(r"(?:%.*+\n|\s)*+(\d{1,6}) +(\d{1,6})(?: +0*([01]))? *\n([\d \n]*+)\Z", text)
    if not head:
        return False
    rows = head[4].rstrip().split("\n")
    if not 2 <= len(rows) <= int(head[1]):
        return False
    step = 1 + int(head[3] or 0)  # a weight may follow each neighbour
    arcs = {(str(v), w) for v, row in enumerate(rows, 1) for w in row.split()[::step]}
    return len(arcs) == 2 * int(head[2]) and all(arc[::-1] in arcs for arc in arcs)


def _is_lgl(text: str) -> bool:
    """Under "# v" stand the neighbours of v, each once, and perhaps their weights."""
    before, *blocks = re.split(r"^# \S++\n", text[:20_000].rpartition("\n")[0], flags=re.MULTILINE)
    if before:
        return False
    for block in blocks:
        neighbours = set(re.findall(r"^(\S++)(?: [-+.\de]++)?$", block, re.MULTILINE))
        if not neighbours or len(neighbours) != len(block.splitlines()):
            return False
    return len(blocks) > 1 or bool(re.match(r"# (\d++\n|\S++\n\D)", text))


def _is_tgf(text: str) -> bool:
    """Lines of "id label", a lone #, and then edges between those ids."""
    parts = re.split(r"\n#[ \t]*+\n", text, maxsplit=2)
    if len(parts) != 2:
        return False
    nodes = [line.split(None, 1) for line in parts[0].split("\n") if line.strip()]
    ids = {node[0] for node in nodes}
    # Above a comment in a list of edges, the second column would hold vertices too.
    if len(ids) < len(nodes) or any(n[-1].split()[0] in ids - {n[0]} for n in nodes[:50]):
        return False
    if all(map(_is_weighted_edge, _first_lines(parts[0]))):
        return False
    edges = [line.split()[:2] for line in _first_lines(parts[1])]
    return bool(edges) and all(len(ends) == 2 and ids.issuperset(ends) for ends in edges)


def _is_weighted_edge(line: str) -> bool:
    """Both ends are numbers or neither is, unlike "1 Node 1"."""
    words = [*map(is_numeral, line.split())]
    return len(words) == 3 and words[2] and words[0] == words[1]


def _is_sif(text: str) -> bool:
    """A vertex, a kind of interaction, and the vertices with which it interacts."""
    rows = [line.split("\t" if "\t" in line else None) for line in _first_lines(text)]
    rows = [row for row in rows if len(row) > 1]
    if not rows or not all(len(row) > 2 and _INTERACTIONS.fullmatch(row[1]) for row in rows):
        return False
    return not all(is_numeral(row[2]) and not is_numeral(row[0]) for row in rows)  # weights


def _is_graph6(text: str) -> bool:
    lines = _first_lines(text)
    if all("|" in line and len(line) < 6 for line in lines):  # D|x is also an edge
        return False
    return all(map(_is_graph6_line, lines))


def _is_graph6_line(line: str) -> bool:
    """The number of vertices, and then exactly the six-bit characters that their pairs need."""
    found = re.fullmatch(r"(&?)(~[?-~]{3}|[A-}])([?-~]++)", line)
    if not found:
        return False
    n = 0
    for character in found[2].removeprefix("~"):
        n = 64 * n + ord(character) - 63
    bits = n * n if found[1] else n * (n - 1) // 2
    return len(found[3]) == (bits + 5) // 6


_LINE = r"^[ \t]*+"
# The title, the mark, and the suffixes that are enough by themselves.
_TEXTS: tuple[tuple[str, Callable[[str], bool], str], ...] = (
    ("LEDA", _marks(r"^LEDA\.GRAPH"), ".gw"),
    ("ARFF", _marks(_LINE + r"@relation\s", _LINE + r"@attribute\s"), ""),
    ("LEMON's graph format", _marks(r"^@(nodes|arcs|edges)\b"), ".lgf"),
    ("METIS", _is_metis, ".metis"),
    ("LGL", _is_lgl, ".lgl"),
    ("a DIMACS flow network", _marks(_LINE + r"p[ \t]++(max|min)[ \t]++\d++[ \t]++\d"), ".max"),
    ("graph6", _marks(r"\A>>(di)?graph6<<"), ".g6 .d6"),
    ("graph6", _is_graph6, ""),
    ("sparse6, of the graph6 family", _marks(r"\A(>>sparse6<<|(:[?-~]{2,}+\s*+)++\Z)"), ".s6"),
    ("a networkx adjacency list", _marks(r"\A#.*+\n# GMT .*+\n#"), ".adjlist"),
    ("UCINET's DL", _marks(r"\A\s*+dl[\s,]++(n[rcm]?|format)\s*+="), ""),
    ("UCINET's DL", _marks(r"\A\s*+dl\b", _LINE + r"data[ \t]*+:"), ""),
    ("Netdraw's VNA", _marks(_LINE + r"\*(node|tie) ++(data|properties)[ \t]*+$"), ""),
    ("GUESS's GDF", _marks(_LINE + r"(node|edge)def>"), ""),
    ("Tulip's TLP", _marks(_LINE + r'\(tlp\s++"'), ""),
    ("TGF, the Trivial Graph Format", _is_tgf, ".tgf"),
    ("Cytoscape's SIF", _is_sif, ".sif"),
    ("SteinLib's STP", _marks(r"\A\s*+33D32945 STP"), ""),
    ("SteinLib's STP", _marks(r"^SECTION Graph[ \t]*+$", r"^Nodes \d++[ \t]*+$"), ""),
    ("Harwell–Boeing", _marks(r"^[RCPI][SUHZR][AE]( ++\d++){3,4} *+\n *+\(\d*+I\d"), ""),
    ("AMPL data", _marks(_LINE + r"(param|set)[\s:][^;=]{0,2000}:=", r";[ \t]*+$"), ""),
    ("an MPS model", _marks(r"^ROWS[ \t]*+\n\s*+[NLGE]\s", r"^COLUMNS[ \t]*+$"), ""),
    (
        "an LP model",
        _marks(
            _LINE + r"(max|min)(imi[sz]e|imum)?([ \t]*+$|[ \t]++\w++:)",
            _LINE + r"(subject to|such that|s\.t\.|st):?[ \t]*+$",
        ),
        "",
    ),
    ("an LP model", _marks(_LINE + r"(max|min)(imi[sz]e)?:.*;[ \t]*+$", r"[<>]?=.{1,40};"), ""),
    ("a Mermaid diagram", _marks(r"\A\s*+(graph|flowchart) ++(TB|TD|BT|LR|RL)\b", "--[->]"), ""),
)

_ZIP = rb"PK\x03\x04"
_AS_SHEET = "save it as xlsx or CSV"
_FROM_PYTHON = "load it in Python and give that to solve, or save it as CSV"
_BINARIES = (
    ("an ODS spreadsheet", _ZIP + rb".{26}mimetype.{0,40}opendocument\.spreadsheet", _AS_SHEET),
    ("an XLSB workbook", _ZIP + rb".*xl/workbook\.bin", _AS_SHEET),
    ("a Numbers spreadsheet", _ZIP + rb".*Index/Document\.iwa", _AS_SHEET),
    ("a Word document", _ZIP + rb".*word/document\.xml", "save its table as xlsx or CSV"),
    ("a numpy npz archive", _ZIP + rb".{26}[\w .-]{1,200}\.npy", _FROM_PYTHON),
    ("an XLS workbook, or one with a password", rb"\xd0\xcf\x11\xe0", _AS_SHEET),
    ("a numpy npy array", rb"\x93NUMPY", _FROM_PYTHON),
    ("a Python pickle", rb"\x80[\x02-\x05]", _FROM_PYTHON),
    ("Parquet", rb"PAR1[\x00-\x08\x15]", _FROM_PYTHON),
    ("Arrow or Feather", rb"ARROW1\x00", _FROM_PYTHON),
    ("a MATLAB file", rb"MATLAB \d\.\d MAT-file", _FROM_PYTHON),
    ("HDF5", rb"\x89HDF\r\n", _FROM_PYTHON),
    ("an SQLite database", rb"SQLite format 3\x00", "save the table as CSV"),
    ("a PDF document", rb"%PDF-\d\.\d", "save its table as xlsx or CSV"),
    ("a gzip archive", rb"\x1f\x8b", "unpack it"),
    ("a bzip2 archive", rb"BZh\d1AY&SY", "unpack it"),
    ("an xz archive", rb"\xfd7zXZ\x00", "unpack it"),
)


def refuse_foreign_text(text: str, suffix: str) -> None:
    for title, marked, suffixes in _TEXTS:
        if suffix in suffixes.split() or marked(text):
            raise _refusal(title, f"{_ADVICE}, or name its real format with --format")


def refuse_foreign_binary(data: bytes | str) -> None:
    if isinstance(data, str) or (data.startswith(b"PK") and b"xl/workbook.xml" in data):
        return  # a workbook may have any other file embedded in it
    for title, mark, advice in _BINARIES:
        if re.match(mark, data, re.DOTALL):
            raise _refusal(title, advice)


def _refusal(title: str, advice: str) -> InputError:
    return InputError(f"this is {title}, which ffactor does not read; {advice}")
