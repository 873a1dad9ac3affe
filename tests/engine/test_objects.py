"""Sparse and masked matrices, dicts of dicts, and the graphs of networkx and igraph."""

import json

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

from ffactor.engine import InputError, read
from ffactor.engine.readers import as_instance
from support.reading import edges

PATH = np.array([[0, 3, 0, 0], [3, 0, 5, 0], [0, 5, 0, 2], [0, 0, 2, 0]])
PATH_EDGES = {("0", "1", 3), ("1", "2", 5), ("2", "3", 2)}


def given(source, **how):
    return as_instance(source, None, None, how.pop("weight", None), **how)


@pytest.mark.parametrize("kind", ["bsr", "coo", "csc", "csr", "dia", "dok", "lil"])
def test_every_sparse_format_is_the_same_graph(kind):
    assert edges(given(scipy.sparse.csr_array(PATH).asformat(kind))) == PATH_EDGES


def test_padding_is_no_edge_but_a_stored_zero_is():
    blocks = scipy.sparse.bsr_array(PATH, blocksize=(2, 2))
    band = scipy.sparse.dia_array(([[9, 3, 0, 2]], [1]), shape=(4, 4))
    assert edges(given(blocks)) == PATH_EDGES
    assert "--zero-is-edge" in given(blocks).notes[0]
    assert len(given(blocks, zero_is_edge=True).edges) == 6
    assert edges(given(band)) == {("0", "1", 3), ("2", "3", 2)}
    assert edges(given(band, zero_is_edge=True)) - edges(given(band)) == {("1", "2", 0)}
    assert edges(given(scipy.sparse.coo_array(([0], ([0], [1])), (2, 2)))) == {("0", "1", 0)}


def test_a_cell_stored_twice_is_its_sum_with_a_note():
    twice = scipy.sparse.coo_array((np.int8([100, 90]), ([0, 0], [1, 1])), (2, 2))
    assert edges(given(twice)) == {("0", "1", 190)}
    assert "stored twice" in given(twice).notes[0]
    assert edges(given(twice, parallel="min")) == {("0", "1", 90)}
    assert edges(given(twice.astype(bool))) == {("0", "1", 1)}
    with pytest.raises(InputError, match="complex"):
        given(twice.astype(complex))


@pytest.mark.parametrize("dtype", [int, float, np.float32])
def test_a_masked_cell_is_no_edge(dtype):
    masked = np.ma.masked_equal(np.where(PATH, PATH, 7).astype(dtype), 7)
    assert edges(given(masked)) == PATH_EDGES
    assert edges(given(np.ma.array(PATH.astype(dtype)))) == PATH_EDGES
    costs = np.ma.array([[4, 0, 7], [7, 7, 7], [5, 6, 7]], dtype)
    instance = given(np.ma.masked_equal(costs, 7), format="costs")
    assert edges(instance) == {("c0", "r0", 4), ("c1", "r0", 0), ("c0", "r2", 5), ("c1", "r2", 6)}
    assert len(instance.labels) == 6


def test_multigraphs_need_a_rule():
    multi = nx.MultiGraph([(0, 1, {"weight": 2}), (0, 1, {"weight": 3})])
    other = igraph.Graph([(0, 1), (0, 1)], edge_attrs={"weight": [2, 3]})
    for source in (multi, other, nx.to_dict_of_dicts(multi)):
        assert edges(given(source, parallel="sum")) == {("0", "1", 5)}
        with pytest.raises(InputError, match="--parallel"):
            given(source)


def test_missing_attributes_and_defaults():
    graph = nx.Graph([(0, 1, {"weight": 2}), (1, 2)], node_default={"f": 2})
    graph.graph["edge_default"], graph.nodes[0]["f"] = {"weight": 7}, 1
    assert (given(graph).f, edges(given(graph))) == ((1, 2, 2), {("0", "1", 2), ("1", "2", 7)})
    other = igraph.Graph([(0, 1), (1, 2)], vertex_attrs={"f": [2, None, float("nan")]})
    assert given(other).f == (2, 1, 1)
    other.es[0]["weight"] = 4
    with pytest.raises(InputError, match="edge 1 has no 'weight'"):
        given(other)


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ({"a": {"b": 3, "c": 0}}, "ab3 ac0"),
        ({"a": {"b": {"weight": 3}}, "b": {"a": {"weight": 3}}}, "ab3"),
        ({"a": ["b", "c"], "b": ["a"], "z": []}, "ab1 ac1"),
        ({"1": [2, 3], "2": [1]}, "121 131"),
        ({"e": {"f": 3}, "f": {"g": 4}}, "ef3 fg4"),
        ({"a": {"b": 3}, "f": {"g": 4}}, "ab3 fg4"),
        ({"f": {"edges": 3}, "edges": {"f": 3}}, "edgesf3"),
        ({"nodes": ["edges"], "edges": ["nodes", "x"]}, "edgesnodes1 edgesx1"),
        ({"a": {"a": 0, "b": 3, "c": 0}, "b": {"a": 3, "b": 0}, "c": {"a": 0}}, "ab3"),
    ],
)
def test_a_dict_of_dicts_in_python_and_in_json(data, expected):
    for instance in (given(data, parallel="sum"), read(json.dumps(data))):
        assert sorted(f"{u}{v}{w}" for u, v, w in edges(instance)) == expected.split()
        assert instance.labels[: len(data)] == (*data,)


def test_a_dict_keeps_its_own_vertices_in_the_order_of_networkx():
    grid = nx.grid_2d_graph(2, 3)
    for data in (nx.to_dict_of_lists(grid), nx.to_dict_of_dicts(grid), grid.adj):
        assert (given(data).labels, edges(given(data))) == ((*grid,), edges(given(grid)))
    costs = given({0: {0: 4, 1: 1}, 1: {0: 2}}, format="costs")
    assert edges(costs) == {("c0", "r0", 4), ("c1", "r0", 1), ("c0", "r1", 2)}


FRAME = pd.DataFrame({"source": [1, 2], "target": [3, 4], "weight": [5, 6]})


@pytest.mark.parametrize(
    ("data", "complaint"),
    [
        ({"a": {"b": 3}, "b": {"a": 4}}, "--parallel"),
        ({"a": {"b": "heavy"}}, "edge 'a'–'b': the weight must be a number"),
        ({"a": {"a": 3}}, "a loop"),
        ({"a": [("b", 3)]}, "the list of 'a' has .* not a vertex"),
        ({"Ann": [4, 1, 3], "Bo": [2, 0, 5]}, "neighbours, costs or coordinates"),
        *((FRAME.to_dict(how), "a table of edges") for how in ("dict", "list", "index")),
        ({"f": {"a": 1, "b": 1}, "edge": [["a", "b", 3]]}, '"edges" must be'),
        ({"graph": {"a": {"b": 3}}}, '"f" must be'),
    ],
)
def test_a_dict_that_is_something_else_is_refused(data, complaint):
    for attempt in (lambda: given(data), lambda: read(json.dumps(data))):
        with pytest.raises(InputError, match=complaint):
            attempt()
