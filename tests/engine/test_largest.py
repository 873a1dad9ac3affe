"""`max-largest` and `min-largest`: as many edges as possible, and then the best weight."""

import json
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations

import msgspec
import pytest

from ffactor.engine import (
    Barrier,
    InputError,
    Proof,
    ProofError,
    Referee,
    Solution,
    Status,
    Trace,
    check,
    dual_bound,
    dumps,
    proof_sum,
    record,
    solve,
    verify,
)
from ffactor.engine.checks import certificate
from ffactor.engine.reductions import reduction
from support.generate import largest_case
from support.graphs import graph
from support.oracle import most_edges, optimum

METHODS = ["plain", "blowup", "scaling", "classical"]
# The middle edge alone is the heaviest answer, and the two outer ones are the largest.
PATH = graph("1111", "ab1 bc9 cd1", objective="max-largest")


@cache
def best(seed):
    data = largest_case(seed)
    return most_edges(data), optimum(data)


def allowed(data, pairs):
    degree = Counter(v for pair in pairs for v in pair)
    return all(degree[v] <= f for v, f in data["f"].items())


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("largest_hub", [0, 100])
@pytest.mark.slow
def test_size_and_weight_are_those_of_the_integer_program(method, largest_hub, monkeypatch):
    for module in (reduction, certificate):
        monkeypatch.setattr(module, "LARGEST_HUB", largest_hub)
    seen = Counter()
    for seed in range(40 if method == "scaling" else 100):
        data = largest_case(seed)
        solution = solve(data, method=method)
        assert (len(solution.edges), solution.weight) == best(seed), f"seed {seed}"
        seen["blossom"] += bool(solution.proof.blossoms)
        seen["decimal"] += solution.weight.denominator > 1
        seen["negative"] += solution.weight < 0
    assert len(+seen) == 3


@pytest.mark.parametrize("method", METHODS)
def test_no_edges_no_room_and_huge_weights(method):
    huge = graph("1111", f"ab-{10**40} bc{10**40} cd-{10**40}")
    for objective in ("max-largest", "min-largest"):
        for data in (graph("11", ""), graph("01", "ab-3"), graph("0", "")):
            assert solve(data, objective=objective, method=method).edges == ()
        assert solve(huge, objective=objective, method=method).weight == -2 * 10**40


def test_any_order_of_moves_ends_at_the_optimum():
    for seed in range(30):
        referee, rng = Referee(largest_case(seed)), random.Random(seed)
        while moves := referee.moves():
            referee.play(rng.choice(moves[:3]))
        assert (len(referee.solution.edges), referee.solution.weight) == best(seed)


@pytest.mark.parametrize("method", METHODS[:3])
def test_a_saved_trace_opens_again_with_or_without_its_proof(method):
    trace = record(largest_case(1), method=method)
    saved = json.loads(dumps(trace.to_json()))
    assert Trace.from_json(saved).solution == trace.solution
    saved["solution"]["proof"]["bonus"] += 1
    with pytest.raises(InputError, match="leaves room"):
        Trace.from_json(saved)
    del saved["solution"]["proof"]
    supplied = Trace.from_json(saved).solution.proof
    assert proof_sum(trace.instance, supplied).size.edges == len(trace.solution.edges)


def test_the_duals_of_every_step_bound_the_worth():
    for method in METHODS:
        trace = record(graph("11111", "ab2 bc3 ca-4 cd7 de5"), None, "min-largest", method=method)
        worth = trace.reduction.worth(trace.solution.weight, 2)
        states = (state for _, state in trace.replay())
        bounds = [dual_bound(trace.instance, trace.certificate_at(s)).value for s in states]
        assert worth <= min(bounds) <= bounds[-1] < worth + 1


def as_max(data, bonus):
    """The honest solution of `max` with this bonus, passed off as one of the real objective."""
    sign = -1 if data["objective"].startswith("min") else 1
    edges = [[u, v, bonus + sign * w] for u, v, w in data["edges"]]
    found = solve(data | {"objective": "max", "edges": edges}, method="plain")
    return replace(
        found,
        weight=sign * (found.weight - bonus * len(found.edges)),
        proof=replace(found.proof, bonus=bonus),
        certificate=msgspec.structs.replace(found.certificate, bonus=bonus),
    )


@pytest.mark.slow
def test_a_bonus_that_is_too_small_proves_no_wrong_answer():
    """These duals are tight, so only the argument about size stands in the way."""
    seen = Counter()
    for seed in range(60):
        data = largest_case(seed)
        instance = Referee(data).instance
        for bonus in (-3, 0, 2, 8, 10_000):
            claim = as_max(data, bonus)
            right = (len(claim.edges), claim.weight) == best(seed)
            seen[right] += 1
            assert proof_sum(instance, claim.proof).size.edges >= best(seed)[0]
            if not right:
                for forged in (claim, replace(claim, proof=None)):
                    with pytest.raises(ProofError, match="leaves room for"):
                        verify(instance, forged)
            elif bonus == 10_000:
                verify(instance, claim)
    assert min(seen[True], seen[False]) > 50


def test_a_true_proof_serves_no_other_answer():
    data = graph("11211", "ab2 bc0 ca2 cd-2 de0 be4", objective="min-largest")
    trace = record(data)
    ours, passed = trace.solution, []
    for size in range(len(data["edges"]) + 1):
        for edges in combinations(data["edges"], size):
            pairs, weight = tuple((u, v) for u, v, _ in edges), sum(w for *_, w in edges)
            try:
                verify(trace.instance, replace(ours, edges=pairs, weight=weight))
            except ProofError:
                continue
            passed.append((size, weight, allowed(data, pairs)))
    assert {*passed} == {(most_edges(data), optimum(data), True)}


@pytest.mark.parametrize(
    ("proof", "complaint"),
    [
        (Proof({"a": 0, "b": 9, "c": 0, "d": 1}), "better weight"),
        (Proof({"a": -1, "b": 10, "c": 9, "d": 0}, (), 8), "negative"),
        (Proof({"a": 0, "b": 9, "c": 9, "d": 0}, (), 8.0), "must be an integer"),
        (Proof({"a": 0, "b": 9, "c": 9, "d": 0}, (), Fraction(17, 2)), "must be an integer"),
        (Proof({"a": 0, "b": 0, "c": 0, "d": 0}, (), -9), "room for 2 edges|better weight"),
    ],
)
def test_false_proofs_are_refused(proof, complaint):
    trace = record(PATH)
    honest = Proof({"a": 0, "b": 9, "c": 9, "d": 0}, (), 8)
    verify(trace.instance, replace(trace.solution, proof=honest))
    with pytest.raises(ProofError, match=complaint):
        verify(trace.instance, replace(trace.solution, proof=proof))


def test_no_barrier_stands_and_no_other_objective_takes_a_bonus():
    triangle = record(graph("111", "ab1 bc1 ca1", objective="min-largest")).instance
    with pytest.raises(ProofError, match="never infeasible"):
        verify(triangle, Solution(Status.INFEASIBLE, barrier=Barrier((), ())))
    heaviest, largest = record(PATH, objective="max").instance, solve(PATH)
    with pytest.raises(ProofError, match="no bonus"):
        proof_sum(heaviest, largest.proof)
    with pytest.raises(ProofError, match="no bonus"):
        dual_bound(heaviest, largest.certificate)


@pytest.mark.parametrize("middle", [9, 2])
def test_too_few_edges_are_suboptimal_whatever_they_weigh(middle):
    review = check(graph("1111", f"ab1 bc{middle} cd1", objective="max-largest"), [("b", "c")])
    told = review.to_json()
    assert (told["verdict"], told["size"], told["optimum_size"]) == ("suboptimal", 1, 2)
    assert (review.improvement.remove, review.improvement.gain) == ((("b", "c"),), 2 - middle)


def test_the_walks_of_reviews_lead_to_the_optimum():
    seen = Counter()
    for seed in range(40):
        data, rng, answer = largest_case(seed), random.Random(seed), set()
        for u, v, _ in rng.sample(data["edges"], len(data["edges"]) // 2):
            answer |= {(u, v)} if allowed(data, answer | {(u, v)}) else set()
        while (review := check(data, answer, method="plain")).verdict == "suboptimal":
            step, proof = review.improvement, review.solution.proof
            sums, sign = proof_sum(Referee(data).instance, proof), -1 if seed % 2 else 1
            worth = sign * review.weight + proof.bonus * len(answer)
            assert sum(each.amount for each in review.waste) == sums.total - worth
            assert all(each.amount > 0 for each in review.waste)
            assert review.missing == best(seed)[0] - len(answer)
            assert len(step.add) - len(step.remove) == bool(review.missing)
            assert review.missing or step.gain > 0
            seen[bool(review.missing)] += 1
            answer = answer - {*step.remove} | {*step.add}
        assert (review.verdict, len(answer), review.weight) == ("optimal", *best(seed))
    assert min(seen[True], seen[False]) > 10
