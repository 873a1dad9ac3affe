"""The verdict on someone else's answer."""

import json
import random
from collections import Counter
from fractions import Fraction
from itertools import pairwise

import networkx as nx
import pytest

from ffactor.engine import InputError, check, dumps, proof_sum, read, read_answer, solve
from ffactor.viz.course.yardsticks import greedy
from support.generate import any_objective
from support.graphs import INFEASIBLE, TWO_TRIANGLES, graph
from support.oracle import optimum

SQUARE = graph("1111", "ab3 bc5 cd3 da2")


def judge(data, pairs):
    """Whether the degrees are allowed, and the weight, with nothing of ours."""
    weights = {frozenset((u, v)): Fraction(str(w)) for u, v, w in data["edges"]}
    degree = Counter(v for pair in pairs for v in pair)
    excess = [degree[v] - f for v, f in data["f"].items()]
    allowed = {"max": max(excess) <= 0, "min-cover": min(excess) >= 0}
    return allowed.get(data["objective"], not any(excess)), sum(map(weights.get, pairs))


def improve_to_the_end(data, pairs, tally):
    """Follows the improvements, each of which must be allowed and better, to the optimum."""
    pairs, best = set(map(frozenset, pairs)), optimum(data)
    sign = -1 if data["objective"].startswith("min") else 1
    while True:
        review, (allowed, weight) = check(data, pairs, method="plain"), judge(data, pairs)
        tally[review.verdict, data["objective"]] += 1
        assert (review.weight, review.optimum) == (weight, best)
        expected = "invalid" if not allowed else "optimal" if weight == best else "suboptimal"
        assert review.verdict == expected
        if expected != "suboptimal":
            return
        step = review.improvement
        add, remove = ({*map(frozenset, side)} for side in (step.add, step.remove))
        walk = [frozenset(pair) for pair in pairwise(step.walk)]
        assert sorted(walk, key=sorted) == sorted(add | remove, key=sorted)
        assert all((a in add) != (b in add) for a, b in pairwise(walk))
        assert remove <= pairs
        assert not add & pairs
        pairs = pairs - remove | add
        assert judge(data, pairs) == (True, weight + sign * step.gain)
        assert step.gain > 0

        bound = proof_sum(read(json.dumps(data)), review.solution.proof).bound
        assert all(term.amount > 0 for term in review.waste)
        assert sum(term.amount for term in review.waste) == sign * (bound - weight)
        tally.update(term.kind for term in review.waste)


@pytest.mark.slow
def test_greedy_and_misled_answers_get_the_right_verdict_and_a_real_improvement():
    tally = Counter()
    for seed in range(160):
        data, rng = any_objective(seed), random.Random(seed)
        chosen = greedy(read(json.dumps(data)))
        improve_to_the_end(data, [data["edges"][i][:2] for i in chosen], tally)
        misled = data | {"edges": [[u, v, rng.randint(1, 9)] for u, v, _ in data["edges"]]}
        improve_to_the_end(data, solve(misled, method="plain").edges, tally)
    for objective in ("max-perfect", "min-perfect", "max", "min-cover"):
        assert tally["suboptimal", objective] >= 5 <= tally["optimal", objective]
    assert tally["invalid", "max-perfect"] >= 5
    assert all(tally[kind] for kind in ("overpaid", "top-up", "blossom", "vertex"))


@pytest.mark.slow
def test_what_networkx_returns_is_judged_as_it_is():
    verdicts = Counter()
    for seed in range(30):
        net, rng = nx.gnp_random_graph(10, 0.5, seed), random.Random(seed)
        nx.set_edge_attributes(net, {e: rng.randint(1, 20) for e in net.edges}, "weight")
        best = nx.max_weight_matching(net)
        assert check(net, best, f=1, objective="max").verdict == "optimal"
        for answer in (nx.maximal_matching(net), nx.max_weight_matching(net, maxcardinality=True)):
            worth = [sum(net.edges[e]["weight"] for e in each) for each in (answer, best)]
            verdict = check(net, answer, f=1, objective="max").verdict
            assert verdict == ("optimal" if worth[0] == worth[1] else "suboptimal")
            verdicts[verdict] += 1
        lightest = nx.min_weight_matching(net)
        expected = "optimal" if len(lightest) == 5 else "invalid"
        assert check(net, lightest, f=1, objective="min-perfect").verdict == expected
    assert min(verdicts.values()) > 5


def test_a_dict_of_mates_and_a_graph_are_answers_too():
    grid = nx.grid_2d_graph(2, 4)
    assert check(grid, nx.bipartite.maximum_matching(grid), f=1).verdict == "optimal"
    assert check(grid, nx.k_factor(grid, 2), f=2).verdict == "optimal"
    assert check(grid, nx.min_edge_cover(grid), f=1, objective="min-cover").verdict == "optimal"


def test_an_invalid_answer_has_its_faults_named():
    review = check(SQUARE, [("a", "b"), ("b", "c"), ("a", "c"), ("a", "z")])
    assert (review.verdict, review.weight, review.optimum) == ("invalid", None, 7)
    assert review.wrong_degrees == (("b", 2, 1), ("d", 0, 1))
    assert review.unknown_edges == (("a", "c"), ("a", "z"))


def test_another_optimum_gets_the_same_proof():
    tie = graph("1111", "ab3 bc3 cd3 da3")
    reviews = [check(tie, map(tuple, pairs)) for pairs in (["ab", "cd"], ["bc", "da"])]
    assert [review.verdict for review in reviews] == ["optimal"] * 2
    assert reviews[0].to_json()["proof"] == solve(tie).to_json()["proof"]


def test_the_walk_is_short_where_a_short_one_helps():
    """The difference from the optimum is one cycle of 12, but a square gains too."""
    ring = nx.cycle_graph(12)
    nx.set_edge_attributes(ring, {(v, (v + 1) % 12): 1 + 9 * (v % 2) for v in ring}, "weight")
    ring.add_edge(0, 3, weight=1)
    review = check(ring, [(v, v + 1) for v in range(0, 12, 2)], f=1)
    assert (len(review.improvement.walk), review.improvement.gain) == (5, 9)


def test_the_claim_that_there_is_no_answer_is_judged_too():
    none = solve(INFEASIBLE)
    assert check(INFEASIBLE, none).verdict == "optimal"
    assert check(SQUARE, none).verdict == check(INFEASIBLE, []).verdict == "invalid"
    assert "barrier" in check(INFEASIBLE, []).to_json()


@pytest.mark.parametrize(
    "text",
    [
        "b c\nd a",
        "c,b,5\r\na,d,2\r\n",
        "source,target,weight\nb,c,5\nd,a,2",
        "b–c\nd–a",
        "b–c and d–a.",
        "b-c, d-a",
        "b - c  5\nd - a  2",
        '[["b", "c"], ["d", "a"]]',
        "{('b', 'c'), ('a', 'd')}",
        "{'b': 'c', 'c': 'b', 'a': 'd', 'd': 'a'}",
        dumps(solve(SQUARE).to_json()),
        "\n".join(nx.generate_graphml(nx.Graph(["bc", "da"]))),
        "\n".join(nx.generate_gml(nx.Graph(["bc", "da"]))),
        json.dumps(nx.node_link_data(nx.Graph(["bc", "da"]), edges="edges")),
        '```json\n{"edges": [["b", "c"], ["d", "a"]]}\n```',
        "b c\nd a".encode("utf-16"),
    ],
)
def test_an_answer_is_read_in_any_form(text):
    instance = read(json.dumps(SQUARE))
    assert check(instance, read_answer(text, instance)).verdict == "optimal"


def test_an_accent_matches_however_it_is_stored():
    assert check(read("Zo\u00eb Bob 3"), [("Zoe\u0308", "Bob")]).verdict == "optimal"


@pytest.mark.parametrize("text", ["", "set()", "[]", "\ufeffsource,target,weight\r\n"])
def test_an_answer_may_be_empty(text):
    instance = read("a b -1", objective="max")
    assert check(instance, read_answer(text, instance)).verdict == "optimal"


def test_two_rows_of_numbers_are_two_edges_and_not_a_matrix():
    instance = read("0 1 3\n1 2 5\n2 3 3\n3 0 2")
    assert read_answer("0 1\n2 3", instance).pairs == (("0", "1"), ("2", "3"))


@pytest.mark.parametrize("answer", ["ab cd", 7, [("a",)], [("a", ["b"])], [{"a": 1, "b": 2}]])
def test_what_is_no_answer_is_refused(answer):
    with pytest.raises(InputError, match="answer"):
        check(TWO_TRIANGLES, answer)
