"""Any C is cheap, and a merged adjustment is just what its idle calls would have done."""

import random
from collections import Counter

import pytest
from msgspec.structs import replace

from ffactor.engine import (
    Cause,
    InputError,
    Label,
    Line,
    Options,
    Phase,
    Status,
    Trace,
    check_invariants,
    dumps,
    events,
    measure,
    read,
    record,
    solve,
    what_if,
)
from support.audit import audit
from support.generate import any_objective, largest_case, random_case, random_points
from support.graphs import INFEASIBLE, TWO_TRIANGLES, graph
from support.oracle import optimum


def test_paper_names_the_constant_of_the_proof_and_python_keeps_four():
    assert Options.choose(8, "paper") == Options.choose(8, 5 * 10**6)
    assert record(TWO_TRIANGLES, c="paper").options.searches == 16_509_643
    assert record(TWO_TRIANGLES).options.c == 4
    with pytest.raises(InputError, match="C must be a number or the word paper, not 'papr'"):
        solve(TWO_TRIANGLES, c="papr")


def with_large_weights(seed):
    """Near 10⁹: in the small weights' pattern, all close together, or anywhere below."""
    rng, data = random.Random(seed), any_objective(seed) if seed % 7 else largest_case(seed)
    weights = (
        lambda w: int(4 * w) * 10**7 + rng.randrange(10**7),
        lambda w: 10**9 - rng.randrange(20),
        lambda w: rng.randrange(10**9),
    )
    return data | {"edges": [[u, v, weights[seed % 3](w)] for u, v, w in data["edges"]]}


@pytest.mark.slow
def test_the_papers_constant_makes_at_most_ten_times_the_events():
    endings = Counter()
    graphs = [*map(with_large_weights, range(150)), *(random_points(1, n, 1) for n in (14, 15))]
    for seed, data in enumerate(graphs):
        small, large = record(data), record(data, c="paper")
        assert len(large) <= 10 * len(small), seed
        assert large.solution.weight == small.solution.weight, seed
        endings[large.solution.status] += 1
    assert min(endings[Status.OPTIMAL], endings[Status.INFEASIBLE]) > 10


@pytest.mark.slow
def test_the_papers_constant_agrees_with_the_integer_program_on_every_objective():
    reached = Counter(path for seed in range(100) for path in audit(seed, "scaling", c="paper"))
    assert min(reached[path] for path in ("infeasible", "heavy blossom", "nested blossom")) > 3
    assert not reached["last phase"]
    for seed in range(20):
        trace = record(data := largest_case(seed), c="paper")
        assert trace.solution.weight == optimum(data), seed
        assert not any(check_invariants(state) for _, state in trace.replay()), seed


def has_work(state):
    """Whether a call of EdmondsSearch would find anything, from the definitions alone."""

    def usable(e, node):
        if node not in state.forest:
            return False
        by_base = e == state.omega[node].eta if node in state.omega else e in state.matched
        return by_base == (state.forest[node].label == Label.INNER)

    for e, (yz, weight) in enumerate(zip(state.yz, state.weight, strict=True)):
        u, v = state.nodes_at(e)
        if u != v and yz - weight == (0 if e in state.matched else -2):
            ends = [usable(e, node) for node in (u, v) if node in state.forest]
            if ends and all(ends):
                return True
    return any(not b.z for b in state.blossoms if b.id in state.forest)


def recovered(state):
    y = list(state.y)
    for e in state.matched:
        if state.yz[e] < state.weight[e] - 2:
            y[state.graph.ends[e][1]] += state.weight[e] - state.yz[e]
    return replace(state, y=tuple(y))


def one_adjustment(event, state):
    header = event.scale, event.phase, event.search, Line.EDMONDS_ADJUST, Cause.UNIT_STEP
    return events.DualAdjustment(*header, 1, None, None).apply(state)


@pytest.mark.slow
def test_a_merged_adjustment_is_its_calls_one_by_one_and_none_of_them_has_work():
    seen = Counter()
    for seed in range(120):
        data, options = random_case(seed)
        trace = record(data, **options | {"c": (1, 2, 40)[seed % 3]})
        before = trace.state_at(0)
        for event, after in trace.replay():
            if event.line == Line.EDMONDS_ADJUST:
                state = one_adjustment(event, before)
                for _ in range(event.delta - 1):
                    state = recovered(state)
                    assert not has_work(state), seed
                    state = one_adjustment(event, state)
                assert (state.y, state.omega) == (after.y, after.omega), seed
                assert event.cause == Cause.BUDGET_SPENT or has_work(recovered(after)), seed
                seen[event.cause, event.delta > 3 and bool(event.raised)] += 1
            elif event.kind == "result" and event.cause == Cause.STUCK:
                for _ in range(30):
                    after = recovered(one_adjustment(event, after))
                    assert not has_work(after), seed
                seen["stuck"] += 1
            before = after
    assert all(seen[cause, True] for cause in (Cause.EDGE_LIMIT, Cause.BUDGET_SPENT))
    assert seen["stuck"]
    assert seen[Cause.BLOSSOM_LIMIT, True] + seen[Cause.BLOSSOM_LIMIT, False]


def test_searches_are_numbered_and_counted_with_their_idle_calls():
    trace = record(TWO_TRIANGLES, c=10)
    effort = measure(read(dumps(TWO_TRIANGLES)), trace.options)
    for scale, measured in enumerate(effort.scales, 1):
        own = [e for e in trace.events if (e.scale, e.phase) == (scale, Phase.DEFICIENCY_REDUCTION)]
        adjusted = 0
        for event in own:
            if event.kind == "dual_adjustment":
                assert event.search == adjusted + 1
                adjusted += event.delta
        assert measured.searches == adjusted + (not measured.left) <= trace.options.searches
    assert effort.scales[-1].searches == trace.options.searches


def test_a_stuck_forest_ends_the_run_in_its_scale():
    trace = record(INFEASIBLE, c="paper")
    assert (trace.solution.status, trace.events[-1].scale) == (Status.INFEASIBLE, 1)
    assert Trace.from_json(trace.to_json()).events == trace.events


def test_a_saved_trace_keeps_the_recover_steps_of_a_merged_adjustment():
    trace = record(graph("112121", "ab60 ac50 bc50 ce90 de50 df70 ef60"), c="paper")
    assert any(event.kind == "dual_adjustment" and event.raised for event in trace.events)
    assert Trace.from_json(trace.to_json()).events == trace.events


def test_without_recover_nothing_is_raised_within_a_merged_adjustment():
    run = what_if(graph("112121", "ab6 ac5 bc5 ce9 de5 df7 ef6"), "recover", c="paper")
    assert run.violations[0].invariant == "dominance"
    assert not any(getattr(event, "raised", ()) for event in run.events)
