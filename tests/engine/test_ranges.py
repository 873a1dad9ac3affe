"""`weight_range`, against the integer program."""

import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest

from ffactor.engine import InputError, solve, weight_range
from support.generate import any_objective, largest_case
from support.graphs import INFEASIBLE
from support.oracle import optimum

FAR = 10**5  # beyond any total of these graphs


def stands(data, solution, e, weight):
    """Whether the solution is still optimal when one edge has that weight."""
    edges = [[u, v, float(weight) if k == e else w] for k, (u, v, w) in enumerate(data["edges"])]
    chosen = {*map(frozenset, solution.edges)}
    return sum(w for u, v, w in edges if {u, v} in chosen) == optimum(data | {"edges": edges})


@pytest.mark.slow
def test_the_answer_stands_at_each_end_of_the_range_and_not_beyond():
    seen = Counter()
    for seed in range(90):
        data = (largest_case if seed % 3 == 2 else any_objective)(seed)
        solution, edges = solve(data, method="auto"), data["edges"]
        if solution.weight is None:
            continue
        for e in random.Random(seed).sample(range(len(edges)), min(3, len(edges))):
            u, v, weight = edges[e]
            ends = weight_range(data, solution, (v, u))
            for end, way in zip(ends, (-1, 1), strict=True):
                assert stands(data, solution, e, way * FAR if end is None else end), (seed, e)
                beyond = end is not None and stands(data, solution, e, end + Fraction(way, 8))
                assert not beyond, (seed, e)
            kind = "forced" if ends == (None, None) else "tie" if weight in ends else "open"
            seen[data["objective"]] += 1
            seen[kind, {u, v} in map(set, solution.edges)] += 1
    assert len(seen) == 6 + 6, seen


def test_it_takes_the_graph_as_solve_does():
    graph = nx.Graph([(1, 2, {"km": 0.1}), (2, 3, {"km": 0.3}), (1, 3, {"km": 0.4})])
    problem = {"f": 1, "objective": "min-cover", "weight": "km"}
    solution = solve(graph, **problem)
    assert weight_range(graph, solution, (2, 3), **problem) == (None, Fraction(4, 10))
    with pytest.raises(InputError, match="not one of this problem"):
        weight_range(graph, solution, (2, 3), f=1, weight="km")
    with pytest.raises(InputError, match="no edge 1–4"):
        weight_range(graph, solution, (1, 4), **problem)


def test_with_no_answer_there_is_no_range():
    with pytest.raises(InputError, match="there is no answer"):
        weight_range(INFEASIBLE, solve(INFEASIBLE), INFEASIBLE["edges"][0][:2])
