"""Each repair to the paper's text is needed: take it out, and an invariant breaks."""

import pytest

from ffactor.engine import check_invariants
from ffactor.engine.algorithm import edmonds
from ffactor.engine.algorithm.scaling import Scaling
from ffactor.engine.algorithm.search import Search
from ffactor.engine.blowup import Blowup
from ffactor.engine.options import Options
from ffactor.engine.readers import as_instance
from ffactor.engine.trace.recorder import EventRecorder
from ffactor.engine.trace.state import State
from support.graphs import graph


class Broken(Exception):
    pass


class Watchdog(EventRecorder):
    """Stops the run at the first violation of one invariant."""

    def __init__(self, graph, invariant):
        super().__init__()
        self.state, self.invariant = State.initial(graph), invariant

    def emit(self, event):
        self.state = event.apply(self.state)
        for violation in check_invariants(self.state):
            if violation.invariant == self.invariant:
                raise Broken(violation, event)


def first_violation(data, invariant, **options):
    instance = as_instance(data, None, None, None)
    blowup = Blowup(instance.f, instance.edges)
    try:
        Scaling(blowup, Options.choose(blowup.n, **options), Watchdog(blowup, invariant)).solve()
    except Broken as broken:
        return broken.args
    return None


def leave_eta_out(monkeypatch):
    whole = Scaling.subgraph
    monkeypatch.setattr(
        Scaling,
        "subgraph",
        lambda self, b: whole(self, b._replace(I=tuple(e for e in b.I if e != b.eta))),
    )


def keep_odd_weights(monkeypatch):
    monkeypatch.setattr(Scaling, "double_for_parity", lambda self: None)


def make_one_pass_only(monkeypatch):
    def one_pass(search):
        search.explore()
        search.dissolve_zero_duals()

    monkeypatch.setattr(edmonds, "exhaust_augmenting_paths", one_pass)


def keep_zero_duals_between_passes(monkeypatch):
    def passes(search):
        while search.explore():
            search.forest.take_released()
            search.forest.readmit()

    monkeypatch.setattr(edmonds, "exhaust_augmenting_paths", passes)


def skip_recover(monkeypatch):
    monkeypatch.setattr(Search, "recover", lambda self: None)


WHEEL = graph("1233522", "ab7 ac8 af3 ag4 bc6 be5 cd7 ce3 cg3 de8 df3 dg4 ef7 eg7 fg3")
DUMBBELL = graph("112121", "ab6 ac5 bc5 ce9 de5 df7 ef6")
DIAMOND = graph("1111", "ac1 ad1 bc5 bd5 cd9")
FAN = graph("1332322", "ab5 ae4 af1 bc2 bd2 be5 bg4 cd3 ce7 cg5 df5 ef1")


@pytest.mark.parametrize(
    ("omit", "data", "options", "invariant", "line"),
    [
        (leave_eta_out, WHEEL, {"large_from": 4}, "dominance", "pq.adjust"),
        (keep_odd_weights, DIAMOND, {"c": 1}, "dominance", "pq.adjust"),
        (make_one_pass_only, DUMBBELL, {}, "dominance", "edmonds.adjust"),
        (keep_zero_duals_between_passes, FAN, {}, "sign", "edmonds.adjust"),
        (skip_recover, DUMBBELL, {}, "dominance", "edmonds.augment"),
    ],
)
def test_the_run_breaks_without_it(monkeypatch, omit, data, options, invariant, line):
    assert first_violation(data, invariant, **options) is None
    omit(monkeypatch)
    _, event = first_violation(data, invariant, **options)
    assert event.line == line


def test_without_eta_its_outer_end_stays_above_six(monkeypatch):
    assert first_violation(DUMBBELL, "dominance", large_from=4) is None
    leave_eta_out(monkeypatch)
    with pytest.raises(AssertionError, match="unsaturated vertices have y"):
        first_violation(DUMBBELL, "dominance", large_from=4)
