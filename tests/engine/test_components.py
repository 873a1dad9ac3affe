"""The one finder of components, against networkx."""

import random

import networkx as nx
import pytest

from ffactor.engine.model.components import components, joining, neighbours_of


@pytest.mark.parametrize("edges", [0, 15, 30, 200])
def test_components_of_a_subgraph_come_in_order_and_grow_along_edges(edges):
    graph = nx.gnm_random_graph(30, edges, seed=edges)
    vertices = random.Random(edges).sample(range(30), 24)
    found = [*components(vertices, neighbours_of(30, graph.edges).__getitem__)]
    expected = sorted(map(sorted, nx.connected_components(graph.subgraph(vertices))))
    assert [*map(sorted, found)] == expected
    for part in found:
        assert part[0] == min(part)
        assert all({*graph[v]} & {*part[:k]} for k, v in enumerate(part) if k)


def test_an_edge_joins_unless_earlier_ones_connect_its_ends():
    edges = [*nx.gnm_random_graph(30, 60, seed=1).edges]
    random.Random(1).shuffle(edges)
    so_far = nx.empty_graph(30)
    for edge, joins in zip(edges, joining(edges), strict=True):
        assert joins != nx.has_path(so_far, *edge)
        so_far.add_edge(*edge)
