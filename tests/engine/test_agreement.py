"""The engine against an integer program, and against known optima."""

from collections import Counter

import pytest

from ffactor.engine import InputError, Trace, check_invariants, limits, record, solve
from support import shared
from support.audit import audit
from support.generate import random_case
from support.graphs import graph
from support.oracle import optimum

RARE_PATHS = {
    "infeasible",
    "light blossom",
    "heavy blossom",
    "nested blossom",
    "auxiliary base",
    "closed walk",
    "walk through a blossom",
    "walk through nested blossoms",
    "light turns heavy",
    "dissolution: large",
    "dissolution: low_dual",
    "dissolution: small",
    "dissolution: zero_dual",
    "inner z falls to 0",
    "search in a small blossom",
    "heavy small blossom",
    "blossom inside H",
    "recover: edmonds.recover",
    "recover: pq.recover",
    "odd weight",
    "last phase",
}


@pytest.mark.parametrize("first", [0, 300])
@pytest.mark.slow
def test_random_instances_agree_and_reach_every_rare_path(first):
    reached = Counter(path for seed in range(first, first + 300) for path in audit(seed))
    assert RARE_PATHS - set(reached) == set()
    assert reached["optimal"] > 200


@pytest.mark.parametrize(("method", "count"), [("plain", 900), ("blowup", 300), ("scaling", 80)])
@pytest.mark.slow
def test_each_method_agrees_on_every_objective(method, count):
    reached = Counter(path for seed in range(count) for path in audit(seed, method))
    wanted = ["infeasible", "heavy blossom", "nested blossom", "walk through nested blossoms"]
    if method == "plain":
        wanted += [
            "closed walk",
            "light turns heavy",
            "inner z falls to 0",
            "dissolution: zero_dual",
        ]
    assert [path for path in wanted if reached[path] < 3] == []


@shared.needs_shared
@pytest.mark.parametrize("case", shared.cases(), ids=lambda case: case["name"])
@pytest.mark.slow
def test_known_optimum(case):
    """The invariants cost a pass over the graph for each event, so large cases go without."""
    edges = len(case["edges"])
    for method in ("plain", "blowup", "scaling"):
        if method == "plain" and (
            edges > limits.PLAIN_EDGES or len(case["f"]) > limits.PLAIN_VERTICES
        ):
            with pytest.raises(InputError, match="scaling and blowup take it"):
                solve(case, method=method)
        elif method == "plain" or edges <= 30:
            trace = record(case, method=method)
            assert trace.solution.weight == case["optimum"], method
            assert not any(check_invariants(state) for _, state in trace.replay()), method
        else:
            assert solve(case, method=method).weight == case["optimum"], method


@pytest.mark.parametrize("method", ["plain", "blowup", "scaling"])
def test_weights_beyond_floats_stay_exact(method):
    big = 10**40
    square = graph("1111", f"ab{big + 1} bc{big} cd{big} da{big}")
    assert solve(square, method=method).weight == 2 * big + 1
    assert solve(square, objective="min-perfect", method=method).weight == 2 * big


@pytest.mark.parametrize(
    ("data", "weight"),
    [
        (graph("0", ""), 0),
        (graph("1", ""), None),
        (graph("00", "ab5"), 0),
        (graph("101", "ab9 bc9 ac-4"), -4),
        (graph("22", "ab5"), None),
        (graph("111", "ab1 bc1 ca1"), None),
        (graph("1111", "ab0 cd0"), 0),
    ],
)
@pytest.mark.parametrize("method", ["plain", "blowup", "scaling"])
def test_degenerate_graphs(data, weight, method):
    assert solve(data, method=method).weight == weight


def test_the_constant_of_the_proof_is_usable():
    assert solve(graph("1111", "ab2 ac2 ad1 bc2"), c=5 * 10**6).weight == 3
    assert len(record(graph("111", "ab2 bc3 ca4"), c=5 * 10**6)) < 10_000


@pytest.mark.slow
def test_the_classical_method_agrees_and_keeps_exact_slackness():
    for seed in range(100):
        data, _ = random_case(seed)
        trace = record(data, method="classical")
        assert trace.solution.weight == optimum(data), f"seed {seed}"
        assert not any(
            state.form.tolerance or check_invariants(state) for _, state in trace.replay()
        )
        assert Trace.from_json(trace.to_json()).options == trace.options
