"""Instance JSON, networkx graphs and degree files."""

import json

import networkx as nx
import numpy as np
import pytest

from ffactor.engine import InputError, load, load_degrees, solve
from ffactor.engine.readers import as_instance
from support.graphs import TRIANGLE_WITH_TAIL, graph


@pytest.fixture
def write(tmp_path):
    def write(content, name="graph.json"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


def test_vertices_follow_the_order_of_f_and_unknown_keys_are_ignored(write):
    instance = load(write('{"f": {"2": 1, "1": 1}, "edges": [[1, "2", 6.0]], "colour": "red"}'))
    assert (instance.labels, instance.edges, instance.name) == (("2", "1"), ((1, 0, 6),), "graph")


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(write, encoding, newline):
    text = f'{{"f": {{"é": 1, "b": 1}},{newline}"edges": [["é", "b", 4]]}}'
    assert load(write(text.encode(encoding))).labels == ("é", "b")


def test_a_repeated_edge_is_merged_with_a_note(write):
    instance = load(write(json.dumps(graph("11", "ab4 ba4"))))
    assert len(instance.edges) == 1
    assert "repeated" in instance.notes[0]


def edges(text):
    return '{"f": {"a": 1, "b": 1}, "edges": [' + text + "]}"


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("", "empty"),
        ('{"f": {"a": 1},\n "edges": [}', "line 2, column 12: not valid JSON"),
        ("[1]", "JSON object"),
        ("[" * 100_000, "nested too deeply"),
        ('{"edges": []}', '"f" must be'),
        ('{"f": {"a": 1}}', '"edges" must be'),
        ('{"f": {}, "edges": []}', "no vertices"),
        ('{"f": {"a": 1, "a": 2}, "edges": []}', "'a' appears twice"),
        ('{"f": {"a": -1}, "edges": []}', "f of vertex 'a' must not be negative"),
        ('{"f": {"a": 1.5}, "edges": []}', "f of vertex 'a' must be a whole number"),
        ('{"f": {"a": 1}, "edges": [], "objective": "best"}', "objective must be one of"),
        ('{"f": {"a": 1}, "edges": [], "positions": {"a": [1]}}', "position of 'a'"),
        ('{"f": {"a": 1}, "edges": [], "positions": {"a": "12"}}', "position of 'a'"),
        ('{"f": {"a": 1}, "edges": [], "positions": {"z": [1, 1]}}', "'z', which is not a vertex"),
        (edges('["a", "b"]'), r"edge 1 must be \[vertex, vertex, weight\]"),
        (edges('["a", "b", 1], ["a", "z", 1]'), "edge 2: 'z' is not a vertex"),
        (edges('[["a"], "b", 1]'), "edge 1: .* is not a vertex label"),
        (edges('["a", "a", 1]'), "edge 1: a loop at 'a'"),
        (edges('["a", "b", 1], ["b", "a", 2]'), "edge 2: .* weight 2 here but 1 at edge 1"),
        (edges('["a", "b", "6"]'), "edge 1: the weight must be a number"),
        (edges('["a", "b", true]'), "edge 1: the weight must be a number"),
        (edges('["a", "b", NaN]'), "edge 1: the weight must be a finite"),
        (edges('["a", "b", 1e999999999]'), "edge 1: the weight must be a finite"),
        (edges('["a", "b", ' + "9" * 5000 + "]"), "too many digits"),
        (b"\x89PNG\0\0\x81", "not a text file"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_input_names_the_file_the_place_and_the_cause(write, text, complaint):
    with pytest.raises(InputError, match=f"graph.json: .*{complaint}") as caught:
        load(write(text))
    assert "\n" not in str(caught.value)


def test_networkx_labels_and_attributes_are_kept():
    g = nx.grid_2d_graph(2, 2)
    nx.set_edge_attributes(g, np.int64(1), "weight")
    nx.set_edge_attributes(g, 2.0, "cost")
    g.edges[(0, 0), (0, 1)].update(weight=5, cost=np.float64(-1))
    assert solve(g).weight == 6
    assert ((0, 0), (0, 1)) in solve(g).edges
    assert solve(g, weight="cost", objective="min-perfect").weight == 1
    assert solve(g, f=2).weight == 8
    nx.set_node_attributes(g, 2, "f")
    assert solve(g).weight == 8
    assert solve(g, f={(0, 0): 1, (0, 1): 1}).weight == 3


def test_networkx_graphs_follow_the_weight_rule_of_files():
    instance = as_instance(nx.Graph([(1, 2, {"Value": 4, "km": 2.5})]), 1, None, None)
    assert (instance.labels, instance.edges) == ((1, 2), ((0, 1, 4),))
    assert instance.notes == (
        "The weights are taken from 'Value'.",
        "The weight could be set to 'km' instead.",
    )


def test_an_unweighted_graph_counts_edges():
    assert solve(nx.petersen_graph(), f=2).weight == 10
    assert solve(nx.cycle_graph(4).to_directed()).weight == 2


@pytest.mark.parametrize(
    ("source", "options", "complaint"),
    [
        (nx.Graph([(1, "1")]), {}, "both written '1'"),
        (nx.Graph([(1, 2, {"weight": 1}), (2, 3)]), {}, "edge 2–3 has no 'weight'"),
        (nx.path_graph(2), {"weight": "cost"}, "no edge has the attribute 'cost'"),
        (nx.path_graph(2), {"f": {7: 1}}, "7, which is not a vertex"),
        ("graph.json", {}, r"load\(path\)"),
        (TRIANGLE_WITH_TAIL, {"c": -1}, "C must be"),
        (TRIANGLE_WITH_TAIL, {"c": float("nan")}, "C must be"),
        (TRIANGLE_WITH_TAIL, {"large_from": 0}, "at least 1"),
    ],
)
def test_bad_arguments(source, options, complaint):
    with pytest.raises(InputError, match=complaint):
        solve(source, **options)


@pytest.mark.parametrize(
    "text",
    [
        '{"New York": 2, "b": 1}',
        "New York 2\n\n# so\nb\t1",
        'city,f\r\n"New York",2\r\nb,1\r\n',
        "Plan\ncity;Degree;\nNew York;2.0;\n;;\nb;1;",
    ],
)
def test_degree_files(write, text):
    assert load_degrees(write(text)) == {"New York": 2, "b": 1}


def test_a_label_in_a_degree_file_may_start_with_a_hash(write):
    assert load_degrees(write("#remark\n#5 2\n[a] 0")) == {"#5": 2, "[a]": 0}


@pytest.mark.parametrize(
    ("text", "complaint"),
    [("a 1\nb two", "line 2"), ("a 1.5", "line 1"), ("a 1\na 2", "line 2: a second"), ("", "no")],
)
def test_bad_degree_files(write, text, complaint):
    with pytest.raises(InputError, match=complaint):
        load_degrees(write(text))
