"""What `measure` counts, against the events and states of a recorded run."""

import itertools
import math
from collections import Counter

import pytest

from ffactor.engine import InputError, Line, Options, Phase, Status, measure, record
from ffactor.engine.algorithm.agenda import Agenda
from ffactor.engine.algorithm.unscaled import OneForest
from ffactor.engine.plain import rule
from ffactor.engine.reductions.reduction import prepare
from support.generate import random_case

SEEDS = range(60)


def both(seed, method="scaling"):
    data, options = random_case(seed)
    trace = record(data, **options, method=method)
    return trace, measure(trace.instance, trace.options)


def adjustments(event):
    """In EdmondsSearch, an event stands for one in each of δ calls."""
    return event.delta if event.line == Line.EDMONDS_ADJUST else 0


def searches(trace):
    last = {(e.scale, e.phase): e.search for e in trace.events if e.search}
    for e in filter(adjustments, trace.events):
        last[e.scale, e.phase] = max(last[e.scale, e.phase], e.search + e.delta - 1)
    return Counter(last)


@pytest.mark.parametrize("method", ["scaling", "blowup", "classical", "plain"])
@pytest.mark.slow
def test_searches_are_those_of_the_trace(method):
    for seed in SEEDS:
        trace, effort = both(seed, method)
        assert effort.searches == searches(trace).total(), seed
        assert bool(effort.scales) == (method == "scaling")
        if method in ("blowup", "plain") and trace.solution.status == Status.OPTIMAL:
            assert effort.searches == len(trace.solution.edges), seed


@pytest.mark.slow
def test_each_scale_has_the_deficiencies_and_blossoms_of_the_trace():
    reached = Counter()
    for seed in range(150):
        trace, effort = both(seed)
        assert len(effort.scales) == trace.events[-1].scale
        steps = [step for step in trace.replay() if step[0].phase == Phase.DEFICIENCY_REDUCTION]
        for t, group in itertools.groupby(steps, lambda step: step[0].scale):
            scale, k, left = effort.scales[t - 1], 0, {}
            for event, state in group:
                left[k] = sum(state.deficiency)
                k += adjustments(event)
            assert {k: scale.left_after(k) for k in left} == left, (seed, t)
            assert scale.left == sum(state.deficiency)
            assert scale.searches == searches(trace)[t, Phase.DEFICIENCY_REDUCTION]
            n = len(trace.instance.f)
            sized = [(b, sum(v < n for v in b.vertices)) for b in state.blossoms]
            large = [b for b, size in sized if size >= trace.options.large_from]
            assert scale.large_z == sum(b.z for b in large), (seed, t)
            assert scale.large_roots == sum(state.node_of[b.base] == b.id for b in large)
            reached["left"] += scale.left > 0
            reached["z"] += scale.large_z > 0
            reached["nested"] += len(large) > scale.large_roots
            reached["small z"] += any(b.z for b in state.blossoms if b not in large)
    assert min(reached.values()) >= 5, reached


@pytest.mark.parametrize("method", ["scaling", "blowup"])
@pytest.mark.slow
def test_scans_are_the_gaps_that_a_recorded_run_works_out(method, monkeypatch):
    total = 0
    for seed in SEEDS[:15]:
        trace, effort = both(seed, method)
        seen = []
        with monkeypatch.context() as patch:
            gap = Agenda.gap
            patch.setattr(Agenda, "gap", lambda a, e, g=gap, s=seen: s.append(e) or g(a, e))
            record(trace.instance, **trace.options.to_json())
        assert effort.scans == len(seen), seed
        total += effort.scans
    assert total > 1_000


@pytest.mark.slow
def test_one_forest_is_the_search_of_auto_and_makes_as_many_searches_as_blowup(monkeypatch):
    ours, replanted = 0, 0
    for seed in SEEDS[:30]:
        trace, blowup = both(seed, "blowup")
        effort = measure(trace.instance, trace.options, one_forest=True)
        seen = []
        with monkeypatch.context() as patch:
            gap = Agenda.gap
            patch.setattr(Agenda, "gap", lambda a, e, g=gap, s=seen: s.append(e) or g(a, e))
            graph = prepare(trace.instance, trace.options.method)[1]
            assert OneForest(graph, trace.options, math.inf).solve() == trace.solution.status
        assert effort.scans == len(seen), seed
        if trace.solution.status == Status.OPTIMAL:
            assert effort.searches == blowup.searches, seed
        ours, replanted = ours + effort.scans, replanted + blowup.scans
    assert 1_000 < ours < replanted


def test_only_blowup_can_keep_one_forest():
    with pytest.raises(InputError, match="one_forest is for the method blowup, not scaling"):
        measure(both(0)[0].instance, Options.choose(4), one_forest=True)


@pytest.mark.slow
def test_plain_scans_are_the_rates_that_it_works_out(monkeypatch):
    total = 0
    for seed in SEEDS[:15]:
        trace, effort = both(seed, "plain")
        seen = []
        with monkeypatch.context() as patch:
            rate = rule.rate
            patch.setattr(rule, "rate", lambda a, e, r=rate, s=seen: s.append(e) or r(a, e))
            record(trace.instance, method="plain")
        assert effort.scans == len(seen), seed
        total += effort.scans
    assert total > 1_000


def test_the_clock_runs_only_while_nothing_is_counted(monkeypatch):
    trace, order, gap = both(0)[0], [], Agenda.gap
    monkeypatch.setattr(Agenda, "gap", lambda a, e: order.append(type(a) is Agenda) or gap(a, e))
    monkeypatch.setattr("time.thread_time", lambda: len(order))
    effort = measure(trace.instance, trace.options)
    assert order == [False] * effort.scans + [True] * effort.scans
    assert effort.seconds == effort.scans
