"""A search costs the same whatever f is. Work is counted, never timed."""

import random
from collections import Counter
from itertools import pairwise

import pytest

from ffactor.engine import InputError, Options, Trace, dumps, measure, read, record, solve
from ffactor.engine.algorithm.run import Run
from ffactor.engine.model import options
from ffactor.viz.inputs import link
from support.audit import audit
from support.graphs import two_hubs
from support.oracle import optimum


def scans(n, first, order=options.ORDER):
    """For each scale, as their number grows with log n."""
    effort = measure(read(dumps(two_hubs(n, first))), Options.choose(n + 2, order=order))
    return effort.scans / len(effort.scales)


@pytest.mark.slow
def test_edge_scans_grow_with_the_edges_and_not_with_f():
    splits = [scans(200, first) for first in (199, 198, 193, 150, 100, 2, 1)]
    assert max(splits) < 1.6 * min(splits)
    assert scans(400, 200) < 1.2 * 8 * scans(50, 25)
    assert scans(200, 100, order=1) > 2 * 4 * scans(50, 25, order=1), "the count shows a square"


@pytest.mark.parametrize("method", ["scaling", "blowup"])
@pytest.mark.slow
def test_the_invariants_hold_if_every_vertex_is_busy(method, monkeypatch):
    begin = Run.__init__

    def all_busy(run, graph, busy_from):
        begin(run, graph, busy_from)
        run.busy = {*range(graph.n)}

    monkeypatch.setattr(Run, "__init__", all_busy)
    reached = Counter(path for seed in range(120) for path in audit(seed, method))
    assert {"infeasible", "heavy blossom", "nested blossom", "closed walk"} <= {*reached}


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.slow
def test_hubs_in_blossoms(seed):
    rng, leaves = random.Random(seed), [*map(str, range(44))]
    edges = [[hub, v, rng.randint(1, 5)] for hub in "ABC" for v in leaves if rng.random() < 0.9]
    edges += [[u, v, rng.randint(1, 9)] for u, v in pairwise(leaves)]
    data = {"f": {"A": 9, "B": 15, "C": 8} | dict.fromkeys(leaves, 2), "edges": edges}
    assert solve(data).weight == solve(data, method="auto").weight == optimum(data)


@pytest.mark.parametrize("order", [1, 2, 3])
@pytest.mark.slow
def test_a_link_and_a_trace_keep_their_order(order):
    trace, other = (record(two_hubs(40, 20), order=its) for its in (order, order % 3 + 1))
    assert trace.events != other.events
    for run in (trace, Trace.from_json(trace.to_json())):
        assert link.unpack(link.pack(run)).run().events == trace.events
    with pytest.raises(InputError, match="order of events must be from 1 to 3"):
        record(two_hubs(4, 2), order=4)
