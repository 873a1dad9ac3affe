"""Each example shows what its name says."""

import json
from itertools import combinations, pairwise

import networkx as nx
import pytest

from ffactor.engine import Method, record
from ffactor.viz.backend.shelf import Shelf
from ffactor.viz.inputs.examples import DEFAULT, examples
from ffactor.viz.page.presentation import present
from ffactor.viz.story import landmarks, levels
from support.audit import paths_reached
from support.oracle import lp_optimum, optimum

SHOWS = {
    "two-triangles": "light blossom",
    "roommates": "light blossom",
    "two-rounds": "light blossom",
    "moats": "optimal",
    "prism": "heavy blossom",
    "nested-proof": "nested blossom",
    "bipartite": "optimal",
    "first-blossom": "light blossom",
    "through": "walk through a blossom",
    "nested": "nested blossom",
    "heavy": "heavy blossom",
    "closed-walk": "closed walk",
    "zero-dual": "inner z falls to 0",
    "large-blossom": "dissolution: large",
    "small-blossom": "search in a small blossom",
    "ring": "search in a small blossom",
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


def opened(key):
    return json.loads(Shelf({}).text(key))


@pytest.mark.parametrize("slug", examples())
def test_it_opens_with_the_papers_constant_unless_it_teaches_a_small_one(slug):
    page = opened(f"example={slug}")
    assert page["constant"]["c"] == ("1" if slug == "last-phase" else "paper")
    assert page["landmark"]
    if slug not in ("last-phase", "infeasible"):
        gaps = [float(panel["gap"]) for panel in page["storyboard"]]
        assert [panel["scale"] for panel in page["storyboard"]] == [*range(1, len(gaps) + 1)]
        assert gaps[-1] < 1


def test_a_caption_is_dropped_with_the_step_that_it_speaks_of():
    page = opened("example=last-phase&c=paper")
    assert (page["landmark"], "C = 1" in page["about"]) == (None, False)


@pytest.mark.parametrize("c", [None, "paper"])
def test_the_ring_has_small_blossoms_by_the_papers_own_threshold(c):
    trace = examples()["ring"].record(c)
    assert (len(trace.instance.f), trace.options.large_from) == (28, 4)
    assert "large_from" not in examples()["ring"].options
    assert len(landmarks.find(trace, "search in a small blossom")) > trace.graph.scales
    assert not present(trace)["graph"]["dense"], "or the stage would leave out its numbers"


def test_each_small_blossom_of_the_ring_starts_a_key_moment():
    history = examples()["ring"].record("paper").events
    ends = levels.cut(history)["moment"]
    for start, end in pairwise([0, *ends]):
        searched = {e.subgraph for e in history[start:end] if e.kind == "search_start"}
        adjusted = [e for e in history[start:end] if e.kind == "dual_adjustment"]
        assert len(searched) < 2 or not adjusted


def test_the_bipartite_example_has_no_blossom():
    trace = examples()["bipartite"].record()
    assert nx.is_bipartite(nx.Graph(edge[:2] for edge in trace.instance.edges))
    assert not any(state.blossoms for _, state in trace.replay())


NEED_A_BLOSSOM = [DEFAULT, "roommates", "two-rounds", "moats", "prism", "nested-proof"]


def proved(slug, method):
    return record(examples()[slug].data, method=method).solution.proof.blossoms


@pytest.mark.parametrize("method", [Method.PLAIN, Method.BLOWUP, Method.SCALING])
@pytest.mark.parametrize("slug", NEED_A_BLOSSOM)
def test_the_lp_falls_short_and_the_proof_has_a_blossom(slug, method):
    data = examples()[slug].data
    assert abs(lp_optimum(data) - optimum(data)) > 0.99, "or rounding down would be proof enough"
    assert any(blossom.z > 0 for blossom in proved(slug, method))
    assert examples()[slug].listed


@pytest.mark.parametrize("method", [Method.PLAIN, Method.SCALING])
def test_what_the_proofs_hold(method):
    assert [len(b.vertices) for b in proved(DEFAULT, method)] == [3, 3]
    assert sorted(len(b.vertices) for b in proved("moats", method)) == [3, 5]
    sets = [set(b.vertices) for b in proved("nested-proof", method)]
    assert any(a < b and (len(a), len(b)) == (3, 5) for a in sets for b in sets)
    trace = record(examples()["prism"].data, method=method)
    assert any(b.heavy and b.z for b in trace.state_at(len(trace)).blossoms)
    assert {len(b.I) for b in trace.solution.proof.blossoms} == {3}


def test_the_games_split_into_two_rounds():
    games = nx.Graph(examples()["two-rounds"].record().solution.edges)
    assert nx.is_bipartite(games)
    assert {degree for _, degree in games.degree} == {2}


def test_the_moats_can_be_drawn():
    assert present(examples()["moats"].record())["plane"]


@pytest.mark.parametrize("slug", examples())
def test_no_edges_cross(slug):
    instance = examples()[slug].instance()
    points = [complex(*point) for point in instance.positions]

    def straddles(line, ends):
        a, b = (points[v] for v in line[:2])
        left, right = (((points[v] - a) / (b - a)).imag for v in ends[:2])
        return left * right < -1e-9

    assert not any(straddles(e, g) and straddles(g, e) for e, g in combinations(instance.edges, 2))


def test_those_with_a_gap_have_different_shapes():
    shapes = [nx.Graph(e[:2] for e in examples()[slug].data["edges"]) for slug in NEED_A_BLOSSOM]
    assert not any(nx.is_isomorphic(*pair) for pair in combinations(shapes, 2))


@pytest.mark.parametrize(("slug", "f"), [("points", 2), ("moats", 1)])
def test_the_points_are_weighted_by_distance(slug, f):
    instance = examples()[slug].record().instance
    points = [complex(*point) for point in instance.positions]
    assert all(weight == round(abs(points[u] - points[v])) for u, v, weight in instance.edges)
    assert (set(instance.f), instance.objective) == ({f}, "min-perfect")


def test_the_default_takes_60_to_100_key_moments():
    assert 60 <= len(levels.cut(examples()[DEFAULT].record().events)["moment"]) <= 100
