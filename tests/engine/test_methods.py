"""What sets the plain and the blowup method apart, and the rule that all methods share."""

import math
from collections import Counter
from fractions import Fraction
from itertools import product

import networkx as nx
import pytest

from ffactor.engine import InputError, Options, dual_bound, limits, record, solve
from ffactor.engine.algorithm.agenda import Agenda
from ffactor.engine.plain import rule
from ffactor.engine.readers import as_instance
from ffactor.engine.solving.solver import run_scaling
from ffactor.engine.trace.recorder import EventRecorder
from ffactor.engine.trace.state import State
from support.generate import any_objective, random_case
from support.graphs import TWO_TRIANGLES, graph


def searches(trace):
    return sum(event.kind == "search_start" for event in trace.events)


@pytest.mark.parametrize("objective", ["max-perfect", "min-perfect", "max", "min-cover"])
def test_plain_runs_on_the_users_own_graph(objective):
    trace = record(TWO_TRIANGLES, objective=objective, method="plain")
    assert trace.graph.ends == [(u, v) for u, v, _ in trace.instance.edges]
    assert {len(state.y) for _, state in trace.replay()} == {6}


def test_plain_starts_at_half_the_heaviest_weight_and_counts_in_halves():
    trace = record(graph("1111", "ab3 bc5 cd3 da2"), method="plain")
    start = trace.state_at(1)
    assert (start.y, start.weight, trace.held_per_unit(start)) == ((5,) * 4, (6, 10, 6, 4), 2)
    tenths = record({"f": {"a": 1, "b": 1}, "edges": [["a", "b", 0.3]]}, method="plain")
    start = tenths.state_at(1)
    assert start.y[0] / tenths.held_per_unit(start) == Fraction("0.15")


def test_the_duals_of_plain_meet_the_optimum_exactly():
    for seed in range(200):
        trace = record(any_objective(seed), method="plain")
        if trace.solution.status == "optimal":
            bound = dual_bound(trace.instance, trace.solution.certificate).value
            assert bound == trace.solution.weight, f"seed {seed}"


def test_plain_stops_for_max_when_the_unsaturated_reach_zero():
    trace = record(nx.karate_club_graph(), f=1, objective="max", method="plain")
    state = trace.state_at(len(trace))
    assert trace.solution.weight == 49
    assert {y for y, lacking in zip(state.y, state.deficiency, strict=True) if lacking} == {0}
    assert min(state.y) == 0


@pytest.mark.parametrize(
    ("large", "complaint"),
    [
        (nx.complete_graph(33), "at most 500 edges, and this graph has 528"),
        (nx.path_graph(limits.PLAIN_VERTICES + 2), "at most 200 vertices, and this graph has 202"),
    ],
)
@pytest.mark.slow
def test_plain_names_another_method_past_its_limit(large, complaint):
    with pytest.raises(InputError, match=f"{complaint}; the methods scaling and blowup take it"):
        solve(large, method="plain")
    assert solve(large, method="blowup").status == solve(large).status


def test_blowup_makes_one_search_for_each_edge_of_the_answer():
    trace = record(nx.complete_graph(32), method="blowup")
    assert trace.state_at(1).matched == set(range(1, 3 * 496, 3))
    assert searches(trace) == 16
    for seed in range(40):
        trace = record(random_case(seed)[0], method="blowup")
        assert trace.solution.weight is None or searches(trace) == sum(trace.instance.f) // 2


class _RuleChecker(EventRecorder):
    """After each event of a search, compares the lazy numbers with those of the replayed state."""

    def __init__(self, rates):
        super().__init__()
        self.rates = rates

    def attach(self, run):
        super().attach(run)
        self.state = State.initial(run.graph)

    def emit(self, event):
        super().emit(event)
        self.state = state = event.apply(self.state)
        if not state.forest:
            return
        tolerance = state.form.tolerance
        agenda = Agenda(self.run, tolerance, math.inf)
        for e in range(len(state.weight)):
            left, right = state.nodes_at(e)
            gap = rule.gap(state, e) + tolerance * (e not in state.matched)
            assert agenda.gap(e) == (0 if left == right else gap, rule.rate(state, e))
            self.rates[rule.rate(state, e), left in state.omega or right in state.omega] += 1


@pytest.mark.slow
def test_the_fast_search_has_the_gaps_and_rates_of_the_rule():
    rates = Counter()
    for seed, method in product(range(40), ("scaling", "blowup")):
        data, options = random_case(seed)
        instance = as_instance(data, None, None, None)
        chosen = Options.choose(len(instance.f), **options, method=method)
        run_scaling(instance, chosen, _RuleChecker(rates))
    assert set(product((-1, 0, 1, 2), (False, True))) <= set(rates)
