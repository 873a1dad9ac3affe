"""PQ-Edmonds by itself, deep nests, and how much of the forest an augmentation costs."""

import random
import sys
from collections import Counter
from itertools import combinations

import pytest
from msgspec.structs import replace

from ffactor.engine import Cause, Form, Phase, check_invariants, record
from ffactor.engine.algorithm.edmonds import pq_edmonds
from ffactor.engine.algorithm.run import Run
from ffactor.engine.algorithm.search import EXACT, Search
from ffactor.engine.model.blowup import Blowup
from ffactor.engine.model.instance import Edge
from ffactor.engine.model.options import Options
from ffactor.engine.readers import as_instance
from ffactor.engine.reductions.reduction import reduce_instance
from ffactor.engine.trace.events import Scaling
from ffactor.engine.trace.recorder import EventRecorder
from ffactor.engine.trace.state import State
from support.generate import random_case


def prepared(graph, y):
    """A run with the weights 2μ and one y everywhere, its recorder and the same as a State."""
    run, recorder = Run(graph), EventRecorder()
    run.weight, run.stored_y = [2 * mu for mu in graph.mu], [y] * len(graph.f)
    recorder.attach(run)
    recorder.enter(Phase.FINAL_REDUCTION)
    state = replace(State.initial(graph), y=tuple(run.stored_y), weight=tuple(run.weight))
    return run, recorder, state


def test_blowup_numbering():
    graph = Blowup([1, 2, 1], [Edge(0, 1, 6), Edge(2, 1, 5)])
    assert [set(ends) for ends in graph.ends] == [{0, 3}, {3, 4}, {4, 1}, {2, 5}, {5, 6}, {6, 1}]
    assert graph.mu == [6, 0, 6, 5, 0, 5]
    assert graph.f == (1, 2, 1, 1, 1, 1, 1)
    assert graph.scales == (2 * 8 * 6).bit_length()


def test_pq_edmonds_stops_after_d_adjustments_or_one_augmentation():
    run, recorder, _ = prepared(Blowup([1, 1], [Edge(0, 1, 5)]), y=10)
    assert pq_edmonds(Search(run, recorder, EXACT, budget=4), [0])
    assert (run.stored_y, run.total_deficiency) == ([6, 10, 10, 10], 4)
    assert pq_edmonds(Search(run, recorder, EXACT, budget=100), [0])
    assert (run.stored_y, run.matched) == ([0, 10, 10, 10], [True, False, False])
    adjustments = [(e.delta, e.cause) for e in recorder.events if e.kind == "dual_adjustment"]
    assert adjustments == [(4, Cause.BUDGET_SPENT), (6, Cause.EDGE_LIMIT)]


def test_pq_edmonds_stays_in_its_subgraph():
    run, recorder, _ = prepared(Blowup([1, 1, 1], [Edge(0, 1, 9), Edge(0, 2, 1)]), y=10)
    assert pq_edmonds(Search(run, recorder, EXACT, subgraph={0: [3], 5: [3]}), [0])
    assert [e for e, matched in enumerate(run.matched) if matched] == [3]


@pytest.mark.parametrize("first", [0, 100])
@pytest.mark.slow
def test_pq_edmonds_keeps_exact_slackness_for_any_u_and_d(first):
    ends_outside_u = 0
    for seed in range(first, first + 100):
        rng = random.Random(seed)
        reduction = reduce_instance(as_instance(random_case(seed)[0], None, None, None))
        graph = Blowup(reduction.f, reduction.edges)
        run, recorder, state = prepared(graph, y=2 * max(graph.mu, default=0))
        for _ in range(60):
            if not (unsaturated := run.unsaturated()):
                break
            first_root = rng.choice(unsaturated)
            alike = [v for v in unsaturated if (run.y(v) - run.y(first_root)) % 2 == 0]
            roots = sorted({first_root, *rng.sample(alike, rng.randint(0, min(2, len(alike))))})
            recorder.events.clear()
            pq_edmonds(Search(run, recorder, EXACT, budget=rng.randint(1, 30)), roots)
            for event in recorder.events:
                state = event.apply(state)
                assert check_invariants(state) == [], f"seed {seed}"
                ends_outside_u += event.kind == "augmentation" and event.end not in roots
            assert check_invariants(replace(state, form=Form.EXACT)) == [], f"seed {seed}"
    assert ends_outside_u > 100


@pytest.mark.slow
def test_blossoms_nest_deeper_than_the_recursion_limit():
    """Each edge of two odd cliques adds a layer, and a light bridge draws a walk through all."""
    n, sides = 49, "ab"
    edges = [[f"{s}{u}", f"{s}{v}", 9] for s in sides for u, v in combinations(range(n), 2)]
    f = {f"{s}{v}": 1 for s in sides for v in range(n)}
    trace = record({"f": f, "edges": [*edges, ["a0", "b0", 1]]})
    assert trace.solution.weight == 9 * (n - 1) + 1
    depth = {}
    for event in trace.events:
        if event.kind == "blossom_formation":
            depth[event.blossom] = 1 + max(depth.get(child, 0) for child in event.children)
    crossed = max(len(e.rebased) for e in trace.events if e.kind == "augmentation")
    assert min(max(depth.values()), crossed // 2) > sys.getrecursionlimit()


def test_an_augmentation_does_not_regrow_the_forest():
    rng = random.Random(1)
    edges = [[str(u), str(v), rng.randint(1, 999)] for u, v in combinations(range(20), 2)]
    trace = record({"f": dict.fromkeys(map(str, range(20)), 2), "edges": edges})
    count = Counter(event.kind for event in trace.events)
    assert count["search_start"] == sum(isinstance(event, Scaling) for event in trace.events)
    assert count["grow"] < 3 * count["augmentation"]


@pytest.mark.parametrize(
    ("n", "c", "large_from", "searches"),
    [(8, 4, 2, 22), (27, 1, 3, 15), (28, 0, 4, 6), (1000, 0.07, 10, 13), (14, 4, 3, 30)],
)
def test_the_constants_are_exact(n, c, large_from, searches):
    options = Options.choose(n, c)
    assert (options.large_from, options.searches) == (large_from, searches)
