"""Each example shows what its name says."""

import networkx as nx
import pytest

from ffactor.viz.examples import DEFAULT, examples
from ffactor.viz.story import landmarks, levels
from support.audit import paths_reached
from support.oracle import optimum

SHOWS = {
    "bipartite": "optimal",
    "first-blossom": "light blossom",
    "through": "walk through a blossom",
    "nested": "nested blossom",
    "heavy": "heavy blossom",
    "closed-walk": "closed walk",
    "zero-dual": "inner z falls to 0",
    "large-blossom": "dissolution: large",
    "small-blossom": "search in a small blossom",
    "last-phase": "last phase",
    "infeasible": "infeasible",
    "points": "optimal",
}


@pytest.mark.parametrize("slug", examples())
def test_the_example_shows_it(slug):
    example = examples()[slug]
    trace = example.record()
    assert SHOWS[slug] in paths_reached(trace)
    assert landmarks.find(trace, example.data["landmark"])
    assert trace.solution.weight == optimum(example.data)
    assert all(trace.instance.positions)


def test_the_bipartite_example_has_no_blossom():
    trace = examples()["bipartite"].record()
    assert nx.is_bipartite(nx.Graph(edge[:2] for edge in trace.instance.edges))
    assert not any(state.blossoms for _, state in trace.replay())


def test_the_points_are_weighted_by_distance():
    instance = examples()["points"].record().instance
    points = [complex(*point) for point in instance.positions]
    assert all(weight == round(abs(points[u] - points[v])) for u, v, weight in instance.edges)
    assert (set(instance.f), instance.objective) == ({2}, "min-perfect")


def test_the_default_takes_60_to_100_key_moments():
    assert 60 <= len(levels.cut(examples()[DEFAULT].record().events)["moment"]) <= 100
