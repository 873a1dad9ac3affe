"""Degree ≤ f, degree ≥ f, and weights that are not positive integers."""

import json
import random
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from ffactor.engine import (
    Barrier,
    InputError,
    ProofError,
    Solution,
    Status,
    Trace,
    check_invariants,
    dumps,
    record,
    solve,
    verify,
)
from ffactor.engine.checks import certificate
from ffactor.engine.reductions import reduction
from support.generate import random_case
from support.graphs import graph
from support.oracle import optimum


@pytest.mark.parametrize("objective", ["max", "min-cover"])
@pytest.mark.slow
def test_random_instances_agree(objective):
    infeasible = 0
    for seed in range(120):
        data, options = random_case(seed)
        rng = random.Random(seed)
        data |= {"objective": objective, "f": {v: rng.choice([0, 1, 1, 1, 2]) for v in data["f"]}}
        data["edges"] = [[u, v, (w - 4) / 4] for u, v, w in data["edges"]]
        trace = record(data, **options)
        assert trace.solution.weight == optimum(data), f"seed {seed}"
        infeasible += trace.solution.weight is None
        if seed % 10 == 0:
            assert not any(check_invariants(state) for _, state in trace.replay())
            assert Trace.from_json(json.loads(dumps(trace.to_json()))).solution == trace.solution
    assert (infeasible > 5) == (objective == "min-cover")


@pytest.mark.parametrize("objective", ["max", "min-cover"])
@pytest.mark.slow
def test_the_mirrored_copy_for_large_graphs_agrees(objective, monkeypatch):
    for module in (reduction, certificate):
        monkeypatch.setattr(module, "LARGEST_HUB", 0)
    mirrored = 0
    for seed in range(80):
        data = random_case(seed)[0] | {"objective": objective}
        trace = record(data)
        assert trace.solution.weight == optimum(data), f"seed {seed}"
        mirrored += trace.reduction.mirrored
    assert mirrored > 40


def square(*weights):
    return nx.Graph((v, (v + 1) % 4, {"weight": w}) for v, w in enumerate(weights))


@pytest.mark.parametrize(
    ("weights", "answer"),
    [
        ((0.1, 0.25, 0.2, 0.04), "0.3"),
        ((0.1 + 0.2, 0.3, 0, 0), "0.30000000000000004"),
        ((1e20, 1e20, 1e-20, 0), "100000000000000000000.00000000000000000001"),
        ((Decimal("-1.50"), -2, Fraction(1, 4), np.float32(0.1)), "-1.25"),
        ((0.5, 0, 1.5, 0), "2"),
    ],
)
def test_decimals_are_exact(weights, answer):
    solution = solve(square(*weights))
    assert (str(solution.weight), solution.weight) == (answer, Fraction(answer))
    assert json.loads(dumps(solution.to_json()), parse_float=Fraction)["weight"] == Fraction(answer)
    assert solution.weight == pytest.approx(float(answer))


@pytest.mark.parametrize("weight", [Fraction(1, 3), Decimal("1e-999999999"), 10**400, float("inf")])
def test_numbers_that_are_not_finite_decimals_are_refused(weight):
    with pytest.raises(InputError, match="edge 0–1: the weight must be a finite"):
        solve(square(weight, 1, 1, 1))


def test_a_gap_of_one_hundredth_is_not_proven_away():
    trace = record(square(1, 1.01, 1, 1))
    worse = solve(trace.instance, objective="min-perfect")
    with pytest.raises(ProofError, match="leaves room"):
        verify(trace.instance, replace(worse, certificate=trace.solution.certificate))


def test_each_objective_is_checked_by_its_own_rule():
    triangle = graph("111", "ab1 bc2 ca3")
    most, cover = record(triangle, objective="max"), record(triangle, objective="min-cover")
    assert (most.solution.weight, cover.solution.weight) == (3, 3)
    for trace, other in ((most, cover), (cover, most)):
        with pytest.raises(ProofError, match="has degree"):
            verify(trace.instance, other.solution)
        with pytest.raises(ProofError):  # an odd component rules out only a perfect factor
            verify(trace.instance, Solution(Status.INFEASIBLE, barrier=Barrier((), ())))


def test_a_cover_fails_at_a_vertex_with_too_few_edges():
    assert solve(graph("121", "ab1 ac1"), objective="min-cover").barrier == Barrier((), ("b",))
