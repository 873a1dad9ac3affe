"""One call of EdmondsSearch costs O(m). Work is counted, never timed."""

import random
from collections import Counter
from itertools import combinations

import networkx as nx
import pytest

from ffactor.engine import Cause, Line, Options, dumps, measure, read, record, solve
from ffactor.engine.algorithm import edmonds
from ffactor.engine.algorithm.run import Run
from ffactor.engine.algorithm.sweep import Sweep
from ffactor.engine.model.graph import Graph
from support.audit import audit
from support.graphs import three_hubs


def scans(data, **options):
    return measure(read(dumps(data)), Options.choose(len(data["f"]), **options)).scans


@pytest.mark.parametrize("c", [4, "paper"])
@pytest.mark.slow
def test_eight_times_the_edges_take_at_most_thirteen_times_the_scans(c):
    assert scans(three_hubs(400), c=c) <= 13 * scans(three_hubs(50), c=c)


@pytest.mark.slow
def test_without_the_sweep_the_count_shows_a_square():
    assert scans(three_hubs(200), order=2) > 16 * scans(three_hubs(25), order=2)
    assert solve(three_hubs(50)).weight == 203


def can_grow(deficiency, taken, free):
    """Whether flipping some of these edges saturates more, by networkx on Tutte's gadget."""
    gadget = nx.Graph()
    places = Counter(dict(enumerate(deficiency))) + Counter(v for edge in taken for v in edge)
    for k, edge in enumerate([*taken, *free]):
        gadget.add_edge((k, 0), (k, 1))
        for end, v in enumerate(edge):
            gadget.add_edges_from(((k, end), ("place", v, i)) for i in range(places[v]))
    return len(nx.max_weight_matching(gadget, True)) > 2 * len(taken) + len(free)


@pytest.mark.slow
def test_a_sweep_leaves_no_augmenting_walk_among_the_edges_that_it_did_not_flip():
    seen = Counter()
    for seed in range(1500):
        rng = random.Random(seed)
        n = rng.randint(3, 11)
        pairs = [pair for pair in combinations(range(n), 2) if rng.random() < 3.5 / n]
        rng.shuffle(pairs)
        share = rng.choice([0.3, 0.5])
        taken = [e for e in range(len(pairs)) if rng.random() < share]
        f = [sum(v in pairs[e] for e in taken) + rng.choice([0, 0, 0, 0, 1, 2]) for v in range(n)]
        run = Run(Graph(f, [(u, v, 0) for u, v in pairs]))
        for e in taken:
            run.augment([e], *pairs[e])
        sweep, left = Sweep(run, range(len(pairs))), set(range(len(pairs)))
        for start, walk, end in sweep.paths():
            assert [run.matched[e] for e in walk] == [k % 2 == 1 for k in range(len(walk))], seed
            visited = [start]
            for e in walk:
                left.remove(e)
                assert visited[-1] in pairs[e], seed
                visited.append(run.graph.other(e, visited[-1]))
            run.augment(walk, start, end)
            assert (visited[-1], len(walk) % 2, min(run.deficiency) >= 0) == (end, 1, True), seed
            seen["closed"] += start == end
            seen["a vertex twice"] += len({*visited[1:]}) < len(walk)
        seen["cycles"] += bool(sweep.bridge)
        sides = ([pairs[e] for e in left if run.matched[e] == side] for side in (True, False))
        assert not can_grow(run.deficiency, *sides), seed
    assert min(seen.values()) > 30


@pytest.mark.slow
def test_runs_stay_right_if_every_call_sweeps(monkeypatch):
    crossings = Counter()

    def sweep_first(search):
        augmentation = search.recorder.augmentation

        def counted(*found):
            crossings[min(len(found[4]), 2)] += 1
            augmentation(*found)

        search.recorder.augmentation = counted
        search.sweep()
        del search.recorder.augmentation
        assert not search.explore(), "the sweep left a walk"

    monkeypatch.setattr(edmonds, "exhaust_augmenting_paths", sweep_first)
    for seed in range(200):
        audit(seed, c="paper")
    assert min(crossings[1], crossings[2]) > 20, "walks through blossoms, and through several"


def test_a_sweep_is_told_as_the_forests_end_and_a_new_start():
    history = record(three_hubs(30)).events
    first = next(k for k, event in enumerate(history) if event.cause == Cause.REGROWN)
    call = [
        e
        for e in history[first:]
        if (e.scale, e.search) == (history[first].scale, history[first].search)
    ]
    walks = [event for event in call if event.kind == "augmentation"]
    assert len(walks) > 3
    assert {(event.line, event.released) for event in walks} == {(Line.EDMONDS_SWEEP, ())}
