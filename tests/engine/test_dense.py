"""Columns give the same with and without numpy, and the same as reading edge by edge."""

import copy
import math
import operator
import pickle
import random
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

import msgspec
import numpy as np
import pytest

from ffactor.engine import (
    InputError,
    Instance,
    Objective,
    Options,
    ProofError,
    auto,
    dual_bound,
    limits,
    proof_sum,
    read,
    solve,
    verify,
)
from ffactor.engine.model import instance as instances
from ffactor.engine.model.columns import choice
from ffactor.engine.model.columns.arrays import ArrayColumn
from ffactor.engine.model.columns.edges import EdgeColumns
from ffactor.engine.model.columns.lists import Column
from ffactor.engine.model.instance import Edge, held_edges
from ffactor.engine.readers import as_instance
from ffactor.engine.readers import matrix as matrix_reader
from ffactor.engine.solving import pricing
from support.arrays import ENTRIES, ODDITIES, matrix

pytestmark = pytest.mark.filterwarnings("ignore::ffactor.engine.ReadingWarning")


@pytest.fixture
def each_way(monkeypatch):
    """What an action gives in numpy, in both kinds of column, in lists, and cell by cell."""

    def run(action):
        results = []
        for long, by_cell in ((0, False), (100, False), (math.inf, False), (math.inf, True)):
            with monkeypatch.context() as patch:
                patch.setattr(choice, "LONG", long)
                if by_cell:
                    patch.setattr(matrix_reader, "_read_symmetric", lambda *_: None)
                results.append(action())
        return results

    return run


def reading(source, **how):
    """With the type of each weight and note, which == would pass over."""
    try:
        if isinstance(source, str):
            instance = read(source, **how)
        else:
            instance = as_instance(source, None, None, how.pop("weight", None), **how)
    except InputError as error:
        return str(error)
    types = [*map(type, (*instance.notes, *(part for edge in instance.edges for part in edge)))]
    return repr(instance), types, instances.edge_columns(instance).grain


def in_numpy(instance):
    edges = held_edges(instance)
    return isinstance(edges, EdgeColumns) and isinstance(edges.u, ArrayColumn)


def test_arrays_do_what_lists_do_on_both_sides_of_2_to_the_63():
    edges = (0, 1, 2**31, 2**53, 2**62, 2**63 - 1, 2**63, 2**64)
    numbers = [sign * edge for edge in edges for sign in (1, -1)]
    for a, b in product(numbers, repeat=2):
        results = []
        for kind in (Column, ArrayColumn):
            x, y = kind([a, 0, a, 1]), kind([b, b, -1, 0])
            made = [op(x, z) for op in (operator.add, operator.sub, operator.mul) for z in (y, b)]
            made += [x // b, x % b] if b else []
            made += [-x, x.minimum(y), x.followed_by(y), x.interleaved(y), (x - y).order()]
            made += [(x + y).where_positive(), (x - x).look_up([b])]
            results.append(([[*column] for column in made], (x + y).total(), x.gcd()))
        assert results[0] == results[1], (a, b)


@pytest.mark.parametrize("kind", ENTRIES)
def test_an_array_is_read_as_its_table_is(kind, each_way):
    array = matrix(kind, 1, 24)
    assert in_numpy(as_instance(array, 1, "max", None))
    for how in ({}, {"zero_is_edge": True}, {"unweighted": True}, {"weight": "cost"}):
        first, *others = each_way(lambda how=how: reading(array, **how))
        assert others == [first] * 3, how


@pytest.mark.parametrize("oddity", ODDITIES)
def test_an_odd_array_gets_the_same_notes_and_errors(oddity, each_way):
    array = ODDITIES[oddity](matrix("clusters", 2, 12))
    for format in (None, "matrix", "costs"):
        first, *others = each_way(lambda format=format: reading(array, format=format))
        assert others == [first] * 3, format


@pytest.mark.parametrize("cell", ["7", "0", "-", "NA", "1,5", "1.234", "2e3", "1e999", "seven"])
def test_a_matrix_in_a_file_is_read_as_cell_by_cell(cell, each_way):
    rows = [
        ["", *"abcde"],
        *([name, *row] for name, row in zip("abcde", matrix("ties", 3, 5), strict=True)),
    ]
    rows[2][4] = rows[4][2] = cell
    text = "\n".join(";".join(map(str, row)) for row in rows)
    for zero_is_edge in (False, True):
        first, *others = each_way(lambda zero=zero_is_edge: reading(text, zero_is_edge=zero))
        assert others == [first] * 3


def test_the_limit_on_edges_holds_for_an_array():
    n = math.isqrt(2 * limits.EDGES) + 2
    with pytest.raises(InputError, match="the limit is 200,000"):
        solve(np.ones((n, n), int) - np.eye(n, dtype=int), method="auto")


@pytest.mark.parametrize("scale", [1e-7, 1, 1e3, 1e9])
@pytest.mark.parametrize("axes", [2, 3])
def test_distances_round_as_they_print(scale, axes, each_way):
    points = np.random.default_rng(axes).uniform(-scale, scale, (30, axes))
    points[:15] = 0
    points[:15, 0] = np.arange(15) * 2.5e-6  # half of these distances are halves of a grain
    printed = [Fraction(f"{math.dist(a, b):.6f}") for a, b in combinations(points.tolist(), 2)]
    for instance in each_way(lambda: as_instance(points, 1, None, None, format="points")):
        assert [edge[:2] for edge in instance.edges] == [*combinations(range(30), 2)]
        assert [edge.weight for edge in instance.edges] == printed


def priced(array, f, objective):
    instance = as_instance(array, f, objective, None)
    found = auto.solve_by_pricing(instance, Options.choose(len(array)), None)
    return found, repr(found.solution)


@pytest.mark.parametrize("kind", ENTRIES)
def test_the_same_core_and_solution_with_and_without_numpy(kind, each_way, monkeypatch):
    monkeypatch.setattr(pricing, "SPARE", 2)  # for more rounds on small graphs
    statuses = Counter()
    for seed, objective in enumerate(Objective):
        n, f = (15, 1) if objective is Objective.MIN_PERFECT else (18, 1 + seed % 2)
        array = matrix(kind, seed, n)
        first, *others = each_way(lambda a=array, f=f, o=objective: priced(a, f, o))
        assert others == [first] * 3, objective
        statuses[first[0].solution.status] += 1
    assert statuses["optimal"] > statuses["infeasible"] > 0


def core_edge_by_edge(f, edges):
    """The rule for the first core, on which stored links depend, with no batches."""
    count, core = len(edges), set()
    stride = next(k for k in range(count * 5 // 8 + 1, 2 * count) if math.gcd(k, count) == 1)
    own, shared = [its + 5 for its in f], [its + 1 for its in f]
    for e in sorted((k * stride % count for k in range(count)), key=lambda e: -edges[e][2]):
        ends = edges[e][:2]
        sharing = all(shared[v] > 0 for v in ends)
        if sharing or any(own[v] > 0 for v in ends):
            core.add(e)
            for v in ends:
                own[v], shared[v] = own[v] - 1, shared[v] - sharing
    return core


@pytest.mark.parametrize("seed", range(8))
def test_batches_choose_the_core_that_single_edges_would(seed):
    rng = random.Random(seed)
    f, pull = [rng.randint(0, 3) for _ in range(60)], seed % 2
    edges = [(u, v, rng.randint(1, 3**seed) + pull * u * v) for u, v in combinations(range(60), 2)]
    assert pricing.Core(f, EdgeColumns.of(edges)).numbers == core_edge_by_edge(f, edges)


def solved(objective, kind="clusters"):
    array = matrix(kind, 4, 40)
    instance = as_instance(array, 1, objective, None)
    assert in_numpy(instance)
    return array, instance, auto.solve_by_pricing(instance, Options.choose(40), None)


@pytest.mark.parametrize("objective", Objective)
def test_each_checker_sees_an_edge_outside_the_core(objective):
    array, instance, found = solved(objective)
    u, v, _ = instance.edges[max({*range(len(instance.edges))} - {*found.core})]
    array[u, v] = array[v, u] = objective.sign * 10**6
    better, solution = as_instance(array, 1, objective, None), found.solution
    with pytest.raises(ProofError, match="leaves room"):
        verify(better, replace(solution, proof=None))
    assert proof_sum(better, solution.proof).total > proof_sum(instance, solution.proof).total


@pytest.mark.parametrize("kind", ["clusters", "2^58", "full floats"])
@pytest.mark.parametrize("amount", [2**20, 2**62, 2**63, 2**64])
def test_wrong_duals_are_rejected_however_they_would_wrap_around(kind, amount):
    """Moving y from one vertex to another keeps Σ f·y, so only the edges can show it."""
    _, instance, found = solved("min-perfect", kind)
    solution = found.solution
    y = dict(solution.proof.y) | {0: solution.proof.y[0] - amount, 1: solution.proof.y[1] + amount}
    with pytest.raises(ProofError, match="leaves room"):
        verify(instance, replace(solution, proof=replace(solution.proof, y=y)))
    first, second, *rest = solution.certificate.y
    wrong = msgspec.structs.replace(
        solution.certificate, y=(first - amount, second + amount, *rest)
    )
    with pytest.raises(ProofError, match="leaves room"):
        verify(instance, replace(solution, certificate=wrong))


def test_each_blossom_of_a_dense_proof_counts():
    _, instance, found = solved("min-perfect")
    proof, certificate = found.solution.proof, found.solution.certificate
    assert len(proof.blossoms) > 3
    for k in range(len(proof.blossoms)):
        fewer = replace(proof, blossoms=proof.blossoms[:k] + proof.blossoms[k + 1 :])
        assert proof_sum(instance, fewer).subtotals[2] > proof_sum(instance, proof).subtotals[2]
        others = certificate.blossoms[:k] + certificate.blossoms[k + 1 :]
        fewer = msgspec.structs.replace(certificate, blossoms=others)
        assert dual_bound(instance, fewer).edges > dual_bound(instance, certificate).edges


def test_edges_are_a_tuple_like_any_other():
    array = matrix("cents", 5, 30)
    edges = [Edge(u, v, Fraction(str(array[u, v]))) for u, v in combinations(range(30), 2)]
    by_hand = Instance(tuple(range(30)), (1,) * 30, tuple(edges))
    for made in (copy.copy, copy.deepcopy, replace, lambda x: pickle.loads(pickle.dumps(x))):
        instance = made(as_instance(array, None, None, None))
        assert (instance, hash(instance)) == (by_hand, hash(by_hand))
        assert type(instance.edges) is tuple
        assert instance.edges is instance.edges
        assert instance.to_json() == by_hand.to_json()
        assert replace(instance, edges=instance.edges[:1]).degrees[:3] == (1, 1, 0)
    assert b"numpy" not in pickle.dumps(as_instance(array, None, None, None))


def test_changing_the_array_afterwards_changes_nothing():
    array = matrix("clusters", 6, 30)
    instance, expected = (as_instance(its, 1, None, None) for its in (array, array.copy()))
    array[:] = 1
    assert instance == expected


@pytest.mark.parametrize("objective", Objective)
def test_only_edges_of_cores_become_objects(objective, monkeypatch):
    made = []
    monkeypatch.setattr(instances, "Edge", lambda *edge: made.append(edge) or Edge(*edge))
    points = np.random.default_rng(7).uniform(0, 1000, (120, 2))
    assert solve(points, 1, objective, method="auto").status == "optimal"
    assert 0 < len(made) < math.comb(120, 2) / 2


@pytest.mark.slow
def test_a_large_graph_needs_no_numpy():
    points = np.random.default_rng(8).uniform(0, 1000, (260, 2))
    assert math.comb(260, 2) > choice.VERY_LONG
    code = f"""import sys
sys.modules["numpy"] = None
from ffactor.engine import solve
print(solve({points.tolist()}, 2, "min-perfect", method="auto"))"""
    printed = subprocess.run([sys.executable], input=code, text=True, stdout=subprocess.PIPE).stdout
    assert printed.strip() == repr(solve(points, 2, "min-perfect", method="auto"))
