"""Each repair to the paper's text is needed: take it out, and an invariant breaks."""

import pytest

from ffactor.engine import InputError, check_invariants, what_if
from ffactor.engine.algorithm import edmonds
from ffactor.engine.algorithm.omissions import WITHOUT
from ffactor.engine.algorithm.scaling import Scaling
from ffactor.engine.model.blowup import Blowup
from ffactor.engine.model.options import Options
from ffactor.engine.readers import as_instance
from ffactor.engine.trace.recorder import EventRecorder
from ffactor.engine.trace.state import State
from support.graphs import TWO_TRIANGLES, graph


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


def first_violation(data, invariant, algorithm=Scaling, **options):
    instance = as_instance(data, None, None, None)
    blowup = Blowup(instance.f, instance.edges)
    try:
        algorithm(blowup, Options.choose(blowup.n, **options), Watchdog(blowup, invariant)).solve()
    except Broken as broken:
        return broken.args
    return None


def find_one_set_only(monkeypatch):
    """As the text has it: one maximal set of vertex-disjoint walks, and then the labels. The forest
    is let back into every vertex as usual, but no further walk is flipped.
    """

    def one_set(search):
        forest, used, flip = search.forest, set(), search._flip

        def flip_and_rest(*path):
            walk, rebases = flip(*path)
            used.update(v for e in walk for v in search.run.graph.ends[e])
            forest.resting |= used
            return walk, rebases

        search._flip = flip_and_rest
        while search.explore():
            search.dissolve_zero_duals()
            forest.readmit()
            forest.resting |= used
        forest.readmit()
        search._augment = lambda *_: None
        search.explore()
        del search._flip, search._augment

    monkeypatch.setattr(edmonds, "exhaust_augmenting_paths", one_set)


def keep_zero_duals_between_passes(monkeypatch):
    def passes(search):
        while search.explore():
            search.forest.take_released()
            search.forest.readmit()

    monkeypatch.setattr(edmonds, "exhaust_augmenting_paths", passes)


WHEEL = graph("1233522", "ab7 ac8 af3 ag4 bc6 be5 cd7 ce3 cg3 de8 df3 dg4 ef7 eg7 fg3")
DUMBBELL = graph("112121", "ab6 ac5 bc5 ce9 de5 df7 ef6")
DIAMOND = graph("1111", "ac1 ad1 bc5 bd5 cd9")
PATH = graph("121", "ab1 bc1")  # b lies on both walks
FAN = graph("1332322", "ab5 ae4 af1 bc2 bd2 be5 bg4 cd3 ce7 cg5 df5 ef1")


@pytest.mark.parametrize(
    ("omit", "data", "options", "line"),
    [
        ("base-edge", WHEEL, {"large_from": 4}, "pq.adjust"),
        ("parity", DIAMOND, {"c": 1}, "pq.adjust"),
        ("recover", DUMBBELL, {}, "edmonds.augment"),
    ],
)
def test_dominance_fails_without_it(omit, data, options, line):
    assert first_violation(data, "dominance", **options) is None
    assert first_violation(data, "dominance", WITHOUT[omit], **options)[1].line == line


@pytest.mark.parametrize(
    ("omit", "data", "invariant"),
    [(find_one_set_only, PATH, "dominance"), (keep_zero_duals_between_passes, FAN, "sign")],
)
def test_each_half_of_the_third_repair_is_needed(monkeypatch, omit, data, invariant):
    assert first_violation(data, invariant) is None
    omit(monkeypatch)
    assert first_violation(data, invariant)[1].line == "edmonds.adjust"


def test_one_set_fails_at_the_vertex_on_two_walks_and_is_enough_for_a_matching(monkeypatch):
    find_one_set_only(monkeypatch)
    violation, _ = first_violation(PATH, "dominance")
    assert violation.number in (2, 3), "an edge at b"
    for matching in (DIAMOND, TWO_TRIANGLES, graph("1111", "ab1 ac1 bd1")):
        assert first_violation(matching, "dominance") is None


def test_without_eta_its_outer_end_stays_above_six():
    class Asserting(WITHOUT["base-edge"]):
        assert_duals_are_level = Scaling.assert_duals_are_level

    with pytest.raises(AssertionError, match="unsaturated vertices have y"):
        first_violation(DUMBBELL, "dominance", Asserting, large_from=4)


def test_an_experiment_stops_at_the_first_broken_invariant_and_has_no_answer():
    experiment = what_if(DUMBBELL, "recover")
    broken = [bool(check_invariants(state)) for _, state in experiment.replay()]
    assert broken == [False] * (len(experiment) - 1) + [True]
    assert experiment.violations[0].invariant == "dominance"
    unharmed = what_if(DUMBBELL, "base-edge")
    assert unharmed.violations == []
    assert not hasattr(unharmed, "solution")
    with pytest.raises(InputError, match="must be one of recover"):
        what_if(DUMBBELL, "everything")
