"""Layouts."""

import networkx as nx
import numpy as np
import pytest

from ffactor.viz.layout import HEIGHT, WIDTH, lay_out_graph
from ffactor.viz.layout.geometry import crossings, distances, to_segments


def drawn(graph, given=()):
    edges = list(nx.convert_node_labels_to_integers(graph).edges)
    layout = lay_out_graph(len(graph), edges, given)
    return np.array(layout.points), edges, layout


def test_given_positions_keep_their_shape_with_y_up():
    points, _, _ = drawn(nx.cycle_graph(3), [(0, 0), (4, 0), (0, 1)])
    assert points.tolist() == [[0, WIDTH / 4], [WIDTH, WIDTH / 4], [0, 0]]


@pytest.mark.parametrize(
    "graph",
    [nx.complete_graph(4), nx.cubical_graph(), nx.wheel_graph(7), nx.grid_2d_graph(3, 4)],
    ids=["K4", "cube", "wheel", "grid"],
)
def test_small_planar_graphs_have_no_crossing(graph):
    points, edges, _ = drawn(graph)
    assert crossings(points, edges) == 0


def test_crossings_are_counted():
    square = np.array([[0, 0], [1, 0], [1, 1], [0, 1.0]])
    assert crossings(square, list(nx.complete_graph(4).edges)) == 1


@pytest.mark.parametrize(
    ("graph", "given"),
    [
        (nx.petersen_graph(), ()),
        (nx.empty_graph(5), ()),
        (nx.disjoint_union(nx.cycle_graph(3), nx.path_graph(4)), ()),
        (nx.karate_club_graph(), ()),
        (nx.path_graph(4), [(1, 1)] * 4),
        (nx.path_graph(4), [(0, 0), None, None, (1e308, -1e308)]),
    ],
)
def test_vertices_stay_apart_and_on_the_stage(graph, given):
    points, _, _ = drawn(graph, given)
    assert distances(points).min() > 30
    assert (points >= 0).all()
    assert (points <= (WIDTH, HEIGHT)).all()


def test_an_edge_bends_round_a_vertex_in_its_way():
    points, edges, layout = drawn(nx.complete_graph(3), [(0, 0), (1, 0), (2, 0)])
    beads = layout.beads[2 * edges.index((0, 2)) :][:2]
    near, far = (points[0] + share * (points[2] - points[0]) + (dx, dy) for share, dx, dy in beads)
    assert to_segments(points[1:2], near[None], far[None]).min() > 25
