"""The proof checker accepts the solver's proofs and refuses corrupted ones."""

import ast
from dataclasses import replace
from pathlib import Path

import pytest
from msgspec.structs import replace as edit

from ffactor.engine import (
    Barrier,
    ProofError,
    Solution,
    Status,
    dual_bound,
    record,
    solve,
    solver,
    verify,
)
from ffactor.engine.checks import proof
from support.generate import random_case
from support.graphs import INFEASIBLE, TWO_TRIANGLES, graph

RUN = record(TWO_TRIANGLES)
GOOD, CERTIFICATE = RUN.solution, RUN.solution.certificate


def with_certificate(**changes):
    return replace(GOOD, certificate=edit(CERTIFICATE, **changes))


def with_blossom(**changes):
    first, *rest = CERTIFICATE.blossoms
    return with_certificate(blossoms=(edit(first, **changes), *rest))


CORRUPTIONS = {
    "not 24": replace(GOOD, weight=24),
    "has degree": replace(GOOD, edges=GOOD.edges[1:]),
    "used twice": replace(GOOD, edges=(*GOOD.edges, GOOD.edges[0])),
    "not an edge": replace(GOOD, edges=(("a", "f"), *GOOD.edges)),
    "not a vertex": replace(GOOD, edges=(("a", "?"), *GOOD.edges)),
    "needs a certificate": replace(GOOD, certificate=None),
    "needs a barrier": Solution(Status.INFEASIBLE),
    "must be positive": with_certificate(multiplier=0),
    "integers only": with_certificate(y=tuple(map(float, CERTIFICATE.y))),
    "values for": with_certificate(y=CERTIFICATE.y[1:]),
    "leaves room": with_certificate(y=(0,) * len(CERTIFICATE.y)),
    "room for a better": with_certificate(blossoms=()),
    "negative z": with_blossom(z=-2),
    "repeats a vertex": with_blossom(vertices=(0, 0, 1)),
    "does not exist": with_blossom(vertices=(-1,)),
    "edges that leave it": with_blossom(I=tuple(range(21))),
    "not a set of edges": with_blossom(I=(999,)),
}


@pytest.mark.parametrize("complaint", CORRUPTIONS)
def test_a_corrupted_optimum_is_refused(complaint):
    verify(RUN.instance, GOOD)
    with pytest.raises(ProofError, match=complaint):
        verify(RUN.instance, CORRUPTIONS[complaint])


@pytest.mark.parametrize("objective", ["max-perfect", "min-perfect"])
def test_a_factor_that_is_one_short_of_the_optimum_is_refused(objective):
    trace = record(graph("1111", "ab3 bc4 cd3 da3"), objective=objective)
    other = solve(trace.instance, objective={"a": "min", "i": "max"}[objective[1]] + "-perfect")
    assert abs(other.weight - trace.solution.weight) == 1
    with pytest.raises(ProofError, match="leaves room"):
        verify(trace.instance, replace(other, certificate=trace.solution.certificate))


@pytest.mark.parametrize(
    ("s", "t", "complaint"),
    [("", "", "holds"), ("ad", "bc", "holds"), ("b", "b", "share"), ("?", "", "not a vertex")],
)
def test_a_corrupted_barrier_is_refused(s, t, complaint):
    trace = record(INFEASIBLE)
    verify(trace.instance, trace.solution)
    with pytest.raises(ProofError, match=complaint):
        verify(trace.instance, replace(trace.solution, barrier=Barrier(tuple(s), tuple(t))))


def test_no_barrier_passes_for_a_feasible_graph():
    instance = record(graph("2112", "ab1 ac1 bc1 bd1 cd1 ad1")).instance
    for code in range(3**4):
        s, t = (tuple(v for i, v in enumerate("abcd") if code // 3**i % 3 == k) for k in (1, 2))
        with pytest.raises(ProofError, match="holds"):
            verify(instance, Solution(Status.INFEASIBLE, barrier=Barrier(s, t)))


def test_every_solve_is_checked(monkeypatch):
    monkeypatch.setattr(solver, "_blossom_duals", lambda run: [])
    with pytest.raises(ProofError):
        solve(TWO_TRIANGLES)


def test_the_duals_of_every_step_bound_the_optimum():
    for seed in range(12):
        data, options = random_case(seed)
        trace = record(data, **options)
        if trace.solution.status == "optimal":
            for _, state in trace.replay():
                bound = dual_bound(trace.instance, trace.certificate_at(state)).value
                assert trace.reduction.sign * (bound - trace.solution.weight) >= 0
            assert trace.certificate_at(state) == trace.solution.certificate


def test_the_checker_imports_nothing_of_the_solver():
    nodes = ast.walk(ast.parse(Path(proof.__file__).read_text("utf-8")))
    local = {node.module for node in nodes if isinstance(node, ast.ImportFrom) and node.level}
    assert local == {"errors", "exact", "instance", "solution", "terms"}
