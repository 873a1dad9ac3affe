"""`auto` against the integer program, on graphs whose cores do not suffice."""

import math
import random
from collections import Counter
from itertools import combinations

import pytest

from ffactor.engine import Objective, Options, ProofError, auto, check, read, record, solve, verify
from ffactor.engine.model.exact import dumps
from ffactor.engine.model.instance import Edge
from ffactor.engine.solving import core_solver, pricing
from support.generate import any_objective, largest_case
from support.graphs import two_hubs
from support.oracle import optimum


def dense_case(seed):
    """Clusters of odd size, ties, weights that favour a few vertices, and sides that differ."""
    rng, objective = random.Random(seed), [*Objective][seed % 6]
    kind, n = (
        ("clusters", "ties", "products", "sides", "decimals")[seed // 6 % 5],
        rng.randint(22, 34),
    )
    size = rng.choice([9, 11])
    points = [(v // size * 500 + rng.randint(0, 40), rng.randint(0, 40)) for v in range(n)]
    near = 1 if objective.minimises else -1
    weigh = {
        "clusters": lambda u, v: near * round(math.dist(points[u], points[v])) + 900 * (near < 0),
        "ties": lambda u, v: rng.randint(1, 2),
        "products": lambda u, v: u * v - 9,
        "sides": lambda u, v: rng.randint(-3, 30),
        "decimals": lambda u, v: rng.randint(-40, 999) / 8,
    }[kind]
    few = n // 2 - rng.choice([0, 1, 2]) if kind == "sides" else n  # the others are not joined
    pairs = [(u, v) for u, v in combinations(range(n), 2) if u < few]
    choices = rng.choice([[1], [1], [2], [0, 1, 2, 3]])
    return {
        "objective": objective,
        "f": {str(v): rng.choice(choices) for v in range(n)},
        "edges": [[str(u), str(v), weigh(u, v)] for u, v in pairs],
    }


def priced(data):
    instance = read(dumps(data))
    found = auto.solve_by_pricing(instance, Options.choose(len(instance.f)), None)
    verify(instance, found.solution)
    assert found.solution.weight == optimum(data)
    return found


@pytest.fixture
def barriers(monkeypatch):
    """Those that held for a core, and not for its graph."""
    seen, break_barrier = [], pricing.Core.break_barrier
    monkeypatch.setattr(
        pricing.Core, "break_barrier", lambda *args: seen.append(break_barrier(*args))
    )
    return seen


@pytest.mark.parametrize("spare", [pricing.SPARE, 2])
@pytest.mark.slow
def test_dense_graphs_of_every_objective(spare, barriers, monkeypatch):
    monkeypatch.setattr(pricing, "SPARE", spare)
    again, reached = Counter(), Counter()
    for seed in range(120):
        data, before = dense_case(seed), len(barriers)
        found = priced(data)
        again[data["objective"]] += found.rounds - (len(barriers) - before) > 1
        reached["a small core"] += 2 * len(found.core) < len(data["edges"])
        reached[found.solution.status, len(barriers) > before] += 1
    assert all(again[o] for o in Objective if spare == 2 or o != "min-cover"), again
    assert reached["a small core"] > 40, reached
    assert min(reached["optimal", True], reached["infeasible", False]) > 0, reached
    assert reached["infeasible", True] > 0, reached


@pytest.mark.slow
def test_small_graphs_with_blossoms_of_every_kind(monkeypatch):
    monkeypatch.setattr(pricing, "is_dense", lambda f, edges: edges % 2)
    monkeypatch.setattr(pricing, "SPARE", 2)
    proofs = [
        priced(make(s)).solution.proof for make in (any_objective, largest_case) for s in range(300)
    ]
    assert sum(any(blossom.I for blossom in proof.blossoms) for proof in proofs if proof) > 5


@pytest.mark.slow
def test_scaling_takes_over_once_blowup_has_had_its_time(monkeypatch):
    assert priced(dense_case(0)).method == "blowup"
    monkeypatch.setattr(core_solver, "REGROWTHS", 0)
    monkeypatch.setattr(pricing, "SPARE", 2)
    runs = [priced(dense_case(seed)) for seed in (*range(6), *range(12, 18), 24, 26, 27)]
    scaled = [run for run in runs if run.method == "scaling"]
    assert len(scaled) > 10
    assert any(run.rounds > 1 for run in scaled)
    assert all("chose scaling" in run.solution.notes[-1] for run in scaled)


def test_the_proof_is_about_edges_outside_the_core_too():
    instance = read(dumps(dense_case(24)))
    found = auto.solve_by_pricing(instance, Options.choose(len(instance.f)), None)
    e = next(e for e in range(len(instance.edges)) if e not in found.core)
    edges = [*instance.edges]
    edges[e] = Edge(*edges[e][:2], 10**6)
    with pytest.raises(ProofError, match="leaves room"):
        verify(type(instance)(instance.labels, instance.f, (*edges,)), found.solution)


@pytest.mark.slow
def test_it_says_what_it_chose_and_serves_each_function():
    data = dense_case(1) | {"objective": "max"}
    solution = solve(data, method="auto")
    assert "The method auto chose blowup, on a core of" in solution.notes[-1]
    assert check(data, solution, method="auto").verdict == "optimal"
    for n, method in ((10, "blowup"), (150, "scaling")):
        trace = record(two_hubs(n, n // 2), method="auto")
        assert (trace.options.method, trace.solution.weight) == (method, 3 * n // 2)
        assert trace.solution.notes[-1] == f"The method auto chose {method}."
