"""Layouts."""

import random
from itertools import combinations

import networkx as nx
import pytest

from ffactor.viz.layout import HEIGHT, WIDTH, lay_out_graph
from ffactor.viz.layout.geometry import close_pairs, crossings, nearest, to_segment


def drawn(graph, given=()):
    edges = list(nx.convert_node_labels_to_integers(graph).edges)
    layout = lay_out_graph(len(graph), edges, given)
    return [complex(*point) for point in layout.points], edges, layout


def test_given_positions_keep_their_shape_with_y_up():
    points, _, _ = drawn(nx.cycle_graph(3), [(0, 0), (4, 0), (0, 1)])
    assert points == [WIDTH / 4 * 1j, complex(WIDTH, WIDTH / 4), 0]


@pytest.mark.parametrize(
    "graph",
    [nx.complete_graph(4), nx.cubical_graph(), nx.wheel_graph(7), nx.grid_2d_graph(3, 4)],
    ids=["K4", "cube", "wheel", "grid"],
)
def test_small_planar_graphs_have_no_crossing(graph):
    points, edges, _ = drawn(graph)
    assert crossings(points, edges) == 0


def test_crossings_are_counted():
    square = [0j, 1, 1 + 1j, 1j]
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
    assert min(nearest(points)) > 30
    assert all(0 <= z.real <= WIDTH and 0 <= z.imag <= HEIGHT for z in points)


def test_an_edge_bends_round_a_vertex_in_its_way():
    points, edges, layout = drawn(nx.complete_graph(3), [(0, 0), (1, 0), (2, 0)])
    beads = layout.beads[2 * edges.index((0, 2)) :][:2]
    near, far = (points[0] + share * (points[2] - points[0]) + complex(*by) for share, *by in beads)
    assert to_segment(points[1], near, far) > 25


def test_neighbours_are_found_as_by_comparing_all_pairs():
    rng = random.Random(1)
    points = [complex(rng.uniform(-50, 50), rng.uniform(-50, 50)) for _ in range(200)]
    gaps = {(u, v): abs(points[u] - points[v]) for u, v in combinations(range(200), 2)}
    least = [min(abs(z - other) for other in points if other != z) for z in points]
    assert sorted(nearest(points)) == pytest.approx(sorted(least))
    found = [tuple(sorted(pair)) for pair in close_pairs(points, 7)]
    assert len(set(found)) == len(found) < len(gaps) / 10
    assert {pair for pair in gaps if gaps[pair] < 7} <= set(found)


@pytest.mark.parametrize("graph", [nx.grid_2d_graph(15, 15), nx.balanced_tree(3, 4)])
def test_a_sample_of_the_pairs_keeps_edges_short(graph):
    points, edges, _ = drawn(graph)
    even = (WIDTH * HEIGHT / len(points)) ** 0.5
    assert sum(abs(points[u] - points[v]) for u, v in edges) < 1.5 * even * len(edges)
    assert min(nearest(points)) > even / 3
