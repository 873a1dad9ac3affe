"""The formats that libraries parse, those that are refused by name, and graphs in memory."""

import io
import random
import subprocess
import sys
import warnings
from fractions import Fraction
from itertools import product

import igraph
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.sparse

from ffactor.engine import InputError, ReadingWarning, Referee, read, read_answer, record, solve
from ffactor.viz import show
from support.reading import edges, mutate, outcome

PATH = {("Zoé", "b c", Fraction("2.5")), ("b c", "d", 1)}
FILES = {
    "dot": 'graph G {\n// so\nedge [weight=2.5];\n"Zoé" -- "b c";\n'
    'subgraph cluster_a { edge [weight=1]; "b c":n -- {d} }\n}',
    "pajek": '*Network x\n*Vertices 3\n1 "Zoé" 0.1 0.2\n2 "b c"\n3 d\n% so\n*Edges\n1 2 2.5\n2 3',
    "gexf": '<?xml version="1.0"?>\n<gexf xmlns="http://gexf.net/1.3"><graph>\n<nodes>'
    '<node id="0" label="Zoé"/><node id="1" label="b c"/><node id="2" label="d"/></nodes>\n'
    '<edges><edge source="0" target="1" weight="2.5"/>\n<edge source="1" target="2"/></edges>'
    "</graph></gexf>",
    "mtx": "%%MatrixMarket matrix coordinate real symmetric\n% so\n3 3 2\n2 1 2.5\n3 2 1\n",
    "json": '{"nodes": [{"data": {"id": 7, "name": "Zoé"}}, {"data": {"id": 8, "name": "b c"}},\n'
    '{"id": 9, "name": "d"}], "edges": [{"data": {"source": 7, "target": 8, "weight": 2.5}},\n'
    '{"source": 8, "target": 9, "attributes": {"weight": 1}}]}',
}
NUMBERED = {("1", "2", Fraction("2.5")), ("2", "3", 1)}


@pytest.mark.parametrize("name", FILES)
@pytest.mark.slow
def test_a_file_is_the_same_however_it_is_saved(name):
    text, expected = FILES[name], NUMBERED if name == "mtx" else PATH
    saved = [text, "\n" + text.replace("\n", "\n\n"), f"# Our graph\n{text}"]
    saved += [text.replace(" 1", "\t1").replace(" 2", "\t2")]
    for word in ("graph G", "*Vertices", "*Edges", "%%MatrixMarket matrix", "symmetric"):
        saved += [text.replace(word, case(word)) for case in (str.upper, str.lower) if word in text]
    for variant, newline in product(saved, ("\n", "\r\n", "\r")):
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252"):
            assert edges(read(variant.replace("\n", newline).encode(encoding))) == expected, variant
    assert edges(read(text, format=name)) == expected


@pytest.mark.parametrize("name", FILES)
@pytest.mark.slow
def test_a_damaged_file_gives_an_instance_or_an_input_error(name):
    rng = random.Random(name)
    assert [outcome(read, mutate(FILES[name], rng)) for _ in range(120)].count(None) > 20


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("*Vertices 2\n*Edges\n1 3 5", "two of the 2 vertices and a weight, not '1 3 5'"),
        ("*Vertices 2\n*Edges\n1 2 heavy", "not '1 2 heavy'"),
        ("*Vertices 2\n*Edges\n1 2 2,5", "not '1 2 2,5'"),
        ("*Vertices 2\n*Matrix\n0 1\n1 0", "Pajek's '\\*matrix' cannot be read"),
        ("*Vertices 2\n1 a\n2 a\n*Edges\n1 2", "the same label"),
        (FILES["gexf"].replace('target="2"', 'target="5"'), "a node that is not listed"),
        ("<!DOCTYPE g>" + FILES["gexf"], "DOCTYPE"),
        (FILES["mtx"].replace("3 2 1\n", ""), "not valid Matrix Market"),
        ("graph { a -- b } graph { c -- d }", "a second graph"),
        ("graph " + "{" * 200 + "a" + "}" * 200, "nested too deeply"),
        ("graph { a -- b [weight=1]; b -- a [weight=2] }", "--parallel"),
        ("LEDA.GRAPH\nstring\nint\n-2\n2\n|{a}|\n|{b}|\n1\n1 2 0 |{5}|", "this is LEDA"),
        ("@nodes\nlabel\n0\n1\n@edges\n\tweight\n0 1 5", "this is LEMON"),
        ("% so\n3 3\n2 3\n1 3\n1 2\n", "this is METIS"),
        ("# a\nb 5\nc 4\n# b\nc 1\n", "this is LGL"),
        ("p max 2 1\nn 1 s\nn 2 t\na 1 2 5", "this is a DIMACS flow network"),
    ],
    ids=lambda value: value[:24],
)
def test_a_file_is_refused_by_cause(text, complaint):
    with pytest.raises(InputError, match=complaint):
        read(text)


def test_a_comment_does_not_make_a_list_lgl():
    assert len(read("# jobs\nann 1\nann 2\nbo 1\n").edges) == 3
    assert len(read("# edges\n1 2\n2 3\n3 4\n").edges) == 3


def workbook(*sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def test_a_workbook_gives_its_first_table():
    rows = [
        ["Roads"],
        [],
        [None, "From", "To", "km"],
        [None, "Zoé", "b c", 2.5],
        [None, "b c", "d", 1],
    ]
    instance = read(workbook(rows, [["other", "things"]]))
    assert edges(instance) == PATH
    assert instance.read_as == "a list of 2 edges under a header, in the sheet 'Sheet1'"
    assert "Only the sheet 'Sheet1' is read." in instance.notes
    assert read_answer(workbook([["Zoé", "b c"]]), instance).pairs == (("Zoé", "b c"),)
    with pytest.raises(InputError, match="the workbook is empty"):
        read(workbook())
    with pytest.raises(InputError, match="not valid xlsx"):
        read(workbook(rows)[:-50])


RING = [(0, 1, 3), (1, 2, 5), (2, 3, 3), (3, 0, 2)]
GRAPH = nx.Graph()
GRAPH.add_weighted_edges_from(RING)
MATRIX = nx.to_numpy_array(GRAPH)
OBJECTS = {
    "tuples": RING,
    "lists": [[*edge] for edge in RING],
    "edge view": GRAPH.edges(data=True),
    "array of edges": np.array(RING),
    "float array of edges": np.array(RING, dtype=float),
    "matrix": MATRIX,
    "nested lists": MATRIX.tolist(),
    "sparse array": scipy.sparse.csr_array(MATRIX),
    "sparse triangle": scipy.sparse.coo_matrix(np.triu(MATRIX).astype(np.float32)),
    "frame of edges": nx.to_pandas_edgelist(GRAPH),
    "unnamed frame": pd.DataFrame(RING),
    "frame as a matrix": nx.to_pandas_adjacency(GRAPH),
    "igraph": igraph.Graph([e[:2] for e in RING], edge_attrs={"weight": [e[2] for e in RING]}),
}


@pytest.mark.filterwarnings("ignore::ffactor.engine.ReadingWarning")
@pytest.mark.parametrize("name", OBJECTS)
def test_a_graph_in_memory_keeps_its_own_vertices(name):
    solution = solve(OBJECTS[name])
    assert (solution.weight, {*map(frozenset, solution.edges)}) == (
        7,
        {*map(frozenset, [(1, 2), (0, 3)])},
    )
    for f in ([2, 2, 1, 1], np.array([2, 2, 1, 1]), pd.Series([2, 2, 1, 1])):
        assert record(OBJECTS[name], f).solution.weight == 10


def test_show_takes_an_array_and_how_to_read_it():
    page = show(np.array([[4, 1, 3], [2, 7, 5]]), objective="min-largest", format="costs").html
    assert "read as a table of costs, from 2 rows to 3 columns" in page


def test_costs_and_points_in_memory():
    costs = pd.DataFrame([[4, 1, 3], [2, 0, 5]], index=["ann", "bo"], columns=["p", "q", "s"])
    assert solve(costs, objective="min-largest").edges == (("ann", "q"), ("bo", "p"))
    square = np.array([[4, 1, 3], [2, 7, 5], [3, 2, 9]])
    with pytest.raises(InputError, match="--format costs"):
        solve(square)
    assert solve(square, objective="min-perfect", format="costs").weight == 7
    assert solve([(0, 0), (3, 4)], format="points").weight == 5
    assert Referee(square, format="costs").instance.read_as.startswith("a table of costs")


def test_a_doubtful_reading_warns_and_a_plain_note_does_not():
    with pytest.warns(ReadingWarning, match="could be set to 'cost'") as caught:
        solution = solve(nx.Graph([(1, 2, {"cost": 9})]))
    assert caught[0].filename == __file__
    assert str(caught[0].message) in solution.notes
    with warnings.catch_warnings(action="error"):
        assert "f = 1 is assumed" in solve(GRAPH).notes[0]
        assert solve(nx.Graph([(1, 2, {"cost": 9})]), unweighted=True).weight == 1


@pytest.mark.parametrize(
    ("source", "options", "complaint"),
    [
        (np.zeros((2, 2, 2)), {}, "2 dimensions, not 3"),
        (pd.DataFrame(), {}, "the table is empty"),
        ([], {}, "no vertices"),
        ([("a", "b"), ("c",)], {}, r"edge 2 must be \(u, v\)"),
        (RING, {"f": [1, 1]}, "f lists 2 degrees, but the graph has 4"),
        (scipy.sparse.coo_array((10**9, 10**9)), {}, "the limit is"),
        (np.broadcast_to(1.5, (10**5, 10**5)), {}, "too many cells"),
        (read("a,b,1"), {"unweighted": True}, "has been read already"),
        (7, {}, "not int"),
    ],
)
@pytest.mark.slow
def test_a_bad_object_is_refused_by_cause(source, options, complaint):
    with pytest.raises(InputError, match=complaint):
        solve(source, **options)


def test_solving_imports_none_of_those_packages():
    code = (
        "import sys; from ffactor.engine import solve; solve([(1, 2, 3)]); "
        "print({*sys.modules} & {'pandas', 'scipy', 'igraph', 'openpyxl', 'pydot'})"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
