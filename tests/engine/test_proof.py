"""The proof checker accepts the solver's proofs and refuses corrupted ones."""

import json
import math
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from msgspec.structs import replace as edit

from ffactor.engine import (
    Barrier,
    InputError,
    Instance,
    Objective,
    Proof,
    ProofBlossom,
    ProofError,
    Solution,
    Status,
    barrier_count,
    dual_bound,
    dumps,
    proof_sum,
    record,
    solve,
    verify,
)
from ffactor.engine.checks import certificate
from ffactor.engine.checks.problem import Problem
from ffactor.engine.model.instance import Edge
from ffactor.engine.reductions import reduction
from ffactor.engine.reductions.restate import OwnDuals, rounded_proof
from ffactor.engine.solving import solver
from support.generate import any_objective, random_case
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
    for seed in range(24):
        data, options = random_case(seed)
        trace = record(data, **options, method=("scaling", "plain", "blowup")[seed % 3])
        if trace.solution.status == "optimal":
            for _, state in trace.replay():
                bound = dual_bound(trace.instance, trace.certificate_at(state)).value
                assert trace.reduction.sign * (bound - trace.solution.weight) >= 0
            assert trace.certificate_at(state) == trace.solution.certificate


def with_proof(solution=GOOD, **changes):
    return replace(solution, proof=replace(solution.proof, **changes))


def with_proof_blossom(**changes):
    first, *rest = GOOD.proof.blossoms
    return with_proof(blossoms=(replace(first, **changes), *rest))


FALSE_PROOFS = {
    "leaves room": with_proof(y=GOOD.proof.y | {"a": GOOD.proof.y["a"] + 1}),
    "room for a better": with_proof(blossoms=()),
    "5 values for 6": with_proof(y=dict(list(GOOD.proof.y.items())[1:])),
    "not a vertex": with_proof(y=GOOD.proof.y | {"?": -99}),
    "integer or a fraction": with_proof(y=dict.fromkeys("abcdef", float("nan"))),
    "negative z": with_proof_blossom(z=-1),
    "repeats a vertex": with_proof_blossom(vertices=("a", "a", "b")),
    "edges that leave it": with_proof_blossom(vertices=("a", "b", "c"), I=(("a", "b"),)),
    "not a set of edges": with_proof_blossom(vertices=("a", "b", "c"), I=(("c", "d"), ("d", "c"))),
    "not an edge": with_proof_blossom(I=(("a", "f"),)),
    "not a status": replace(GOOD, status="good"),
}


@pytest.mark.parametrize("complaint", FALSE_PROOFS)
def test_the_numbers_that_are_shown_are_checked(complaint):
    with pytest.raises(ProofError, match=complaint):
        verify(RUN.instance, FALSE_PROOFS[complaint])


def test_a_free_degree_restricts_the_sign_of_its_dual():
    """Without these conditions, each sum here would be a false bound."""
    path = record(graph("121", "ab5 bc-9"), objective="max").instance
    assert solve(path).weight == 5
    with pytest.raises(ProofError, match=r"y\(b\) is negative"):
        proof_sum(path, Proof({"a": 14, "b": -9, "c": 0}))
    star = record(graph("111", "ab1 ac1"), objective="min-cover").instance
    with pytest.raises(ProofError, match="positive at a"):
        proof_sum(star, Proof({"a": 9, "b": -10, "c": -10}))
    with pytest.raises(ProofError, match="positive at a"):
        proof_sum(star, Proof(dict.fromkeys("abc", -1), (ProofBlossom(("a", "b", "c"), (), 2),)))


def test_a_repeated_edge_cannot_make_a_feasible_graph_look_infeasible():
    """A component that lists b twice has an odd f. The only edge is a perfect matching."""
    twice = Instance(("a", "b"), (1, 1), (Edge(0, 1, 1), Edge(0, 1, 1)))
    with pytest.raises(ProofError, match="repeats an earlier edge"):
        verify(twice, Solution(Status.INFEASIBLE, barrier=Barrier((), ())))


SQUARE = record(graph("1111", "ab3 bc4 cd3 da3"))
FIRST, *OTHERS = SQUARE.instance.edges
MALFORMED = {
    "same label": {"labels": ("a", "b", "c", "a")},
    "values for": {"f": (1, 1, 1, 1, 1)},
    "must not be negative": {"f": (1, 1, 1, -1)},
    "f must be an integer": {"f": (1, 1, 1, 1.5)},
    "not a vertex": {"edges": (FIRST._replace(u=-4), *OTHERS)},
    "an end that is not": {"edges": (FIRST._replace(v=4), *OTHERS)},
    "is a loop": {"edges": (FIRST._replace(v=0), *OTHERS)},
    "repeats": {"edges": (FIRST, FIRST._replace(u=1, v=0), *OTHERS)},
    "weight must be an integer or": {"edges": (FIRST._replace(weight=3.5), *OTHERS)},
    "not an objective": {"objective": "best"},
}


@pytest.mark.parametrize("complaint", MALFORMED)
def test_a_hand_built_instance_is_not_trusted(complaint):
    instance = replace(SQUARE.instance, **MALFORMED[complaint])
    for check in (
        lambda: verify(instance, SQUARE.solution),
        lambda: dual_bound(instance, SQUARE.solution.certificate),
        lambda: proof_sum(instance, SQUARE.solution.proof),
        lambda: barrier_count(instance, Barrier((), ())),
    ):
        with pytest.raises(ProofError, match=complaint):
            check()
    for method in ("plain", "scaling"):
        with pytest.raises(InputError, match=complaint):
            solve(instance, method=method)


def test_what_an_instance_has_cached_is_not_trusted():
    instance = record(graph("11", "ab1")).instance
    instance.__dict__["index"] = {"a": 0, "b": 0, "z": 1}
    with pytest.raises(ProofError, match="z is not a vertex"):
        verify(instance, Solution(Status.INFEASIBLE, barrier=Barrier((), ("z",))))


def test_numpy_weights_cannot_overflow_the_checker():
    big = np.int64(2**62)
    instance = Instance(tuple("abcd"), (1,) * 4, (Edge(0, 1, big), Edge(2, 3, big)))
    assert proof_sum(instance, Proof(dict.fromkeys("abcd", 0))).bound == 2**63


def bound_by_hand(data, proof):
    """From the JSON alone, as a reader of the docs would."""
    sign, y = -1 if data["objective"].startswith("min") else 1, proof["y"]
    total = sum(data["f"][v] * y[v] for v in y)
    for b in proof["blossoms"]:
        total += b["z"] * ((sum(data["f"][v] for v in b["vertices"]) + len(b["I"])) // 2)
    for u, v, weight in data["edges"]:
        z = (b["z"] for b in proof["blossoms"] if {u, v} <= {*b["vertices"]} or [u, v] in b["I"])
        total += max(0, sign * Fraction(weight) - y[u] - y[v] - sum(z))
    return sign * total


@pytest.mark.parametrize("method", ["plain", "blowup", "scaling"])
@pytest.mark.parametrize("largest_hub", [0, 100])
@pytest.mark.slow
def test_every_objective_has_a_proof_on_the_users_graph(method, largest_hub, monkeypatch):
    for module in (reduction, certificate):
        monkeypatch.setattr(module, "LARGEST_HUB", largest_hub)
    with_blossoms = Counter()
    for seed in range(160):
        data = any_objective(seed)
        solution = solve(data, method=method)
        if solution.status == "optimal":
            proof = json.loads(dumps(solution.to_json()), parse_float=Fraction)["proof"]
            grain = math.lcm(*(Fraction(w).denominator for _, _, w in data["edges"]))
            assert abs(bound_by_hand(data, proof) - solution.weight) * grain < 1, f"seed {seed}"
            assert all(blossom["z"] > 0 for blossom in proof["blossoms"])
            with_blossoms[data["objective"]] += bool(proof["blossoms"])
    assert min(with_blossoms[objective] for objective in Objective if not objective.largest) > 0


@pytest.mark.parametrize(
    ("left", "right", "shown"),
    [(990, 10, (1, 0)), (510, 502, (0.5, 0.5)), (240, 760, (0, 1)), (12, 970, (0, 1))],
)
def test_duals_are_rounded_as_far_as_they_still_prove(left, right, shown):
    instance = record(graph("11", "ab1")).instance
    proof = rounded_proof(Problem(instance), OwnDuals(1000, [left, right], {}), 1)
    assert tuple(proof.y.values()) == shown


def test_the_grid_is_refined_only_until_it_proves():
    triangles = record(TWO_TRIANGLES).instance
    parts = [(frozenset(part), frozenset()) for part in ((0, 1, 2), (3, 4, 5))]

    def shown(left, right):
        y, z = [left] * 3 + [right] * 3, (9000 - 2 * left, 9000 - 2 * right)
        proof = rounded_proof(
            Problem(triangles), OwnDuals(1000, y, dict(zip(parts, z, strict=True))), 19
        )
        return [*map(str, (proof.y["a"], proof.y["d"]))]

    assert shown(1010, -10) == ["1", "0"]
    assert shown(510, 490) == ["0.5", "0.5"]
    assert shown(260, 740) == ["0.3", "0.7"]
    with pytest.raises(ProofError, match="leave room"):
        shown(1000, 1000)
