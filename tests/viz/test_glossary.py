"""What the glossary says of all blossoms and all adjustments holds in seeded runs, and the cases
that it leaves room for do occur.
"""

from collections import Counter

import pytest

from ffactor.engine import record
from support.generate import any_objective
from support.graphs import graph
from support.sentences.position import Run

RUNS = [
    *((any_objective(seed), {"method": "plain"}) for seed in range(120)),
    *((any_objective(seed), {"large_from": 9}) for seed in (0, 1, 4, 5)),
    (graph("11121", "bc52 bd33 be12 cd58 ce2 de3"), {"large_from": 9}),
    (graph("111111", "ab4 ac33 ad18 bc4", objective="max"), {}),
]


@pytest.fixture(scope="module")
def runs():
    return [Run(record(data, **options)) for data, options in RUNS]


def test_blossom_base_base_edge_light_and_heavy(runs):
    seen = Counter()
    for run in runs:
        for _, before, at in run.steps(kind="blossom_formation") + run.steps(kind="augmentation"):
            for b, blossom in at.omega.items():
                base, eta, heavy = blossom.base, blossom.eta, at.heavy(b)
                odd = len(blossom.cycle) % 2
                assert odd or any(child in at.omega for child in blossom.children)
                assert [v for v in blossom.vertices if at.lacks[v]] == [base] * (eta is None)
                assert eta is None or (base in at.ends[eta] and (eta in at.F) != heavy)
                assert not heavy or at.f[base] >= 2
                assert at.I(b) == (before.I(b) if b in before.omega else blossom.I)
                seen["even cycle"] += not odd
                seen["heavy, though f = 1"] += heavy and max(run.instance.f) == 1
                if b in before.omega and before.omega[b].eta != eta:
                    seen["base stays" if before.base(b) == base else "base moves"] += 1
    assert len(+seen) == 4


def test_dual_adjustment_and_usable(runs):
    seen = Counter()
    for run in runs:
        for event, before, after in run.steps(kind="dual_adjustment"):
            if event.raised:  # it holds recover steps too
                continue
            tree_edges = {place.edge for place in before.forest.values()}
            for e in before.subgraph or before.edges:
                old, new = (abs(at.slack(e) - at.target(e)) for at in (before, after))
                ends = [node for node in before.nodes(e) if node in before.forest]
                apart = len({*before.nodes(e)}) == 2
                usable = apart and bool(ends) and all(before.usable(e, node) for node in ends)
                assert usable == (new < old)
                assert e not in tree_edges or new == old
                seen[(new > old) - (new < old)] += 1
    assert len(seen) == 3
