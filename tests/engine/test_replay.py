"""Events alone reproduce the solver's own state, at every step."""

import pytest

from ffactor.engine import Label, Line, Method, record
from ffactor.engine.algorithm.blossom import INNER, OUTER
from ffactor.engine.model.options import Options
from ffactor.engine.readers import as_instance
from ffactor.engine.solving.solver import run_scaling
from ffactor.engine.trace.recorder import EventRecorder
from support.generate import random_case
from support.graphs import NESTED, three_hubs

LABELS = {OUTER: Label.OUTER, INNER: Label.INNER}


class Photographer(EventRecorder):
    def __init__(self):
        super().__init__()
        self.photos = []

    def emit(self, event):
        run, vertices = self.run, range(len(self.run.graph.f))
        nodes = [*run.singleton, *run.omega.values()]
        self.photos.append(
            {
                "y": [run.y(v) for v in vertices],
                "offset": list(run.offset),
                "weight": list(run.weight),
                "matched": {e for e, matched in enumerate(run.matched) if matched},
                "deficiency": list(run.deficiency),
                "labels": {v: LABELS[run.label[v]] for v in vertices if run.label[v]},
                "forest": {b.id: (LABELS[b.label], b.tree_edge) for b in nodes if b.label},
                "blossoms": {
                    b.id: (set(b.vertices()), set(b.cycle), b.base, b.eta, set(b.I), run.z(b))
                    for b in run.omega.values()
                },
            }
        )


def photo(state):
    return {
        "y": list(state.y),
        "offset": list(state.offset),
        "weight": list(state.weight),
        "matched": state.matched,
        "deficiency": list(state.deficiency),
        "labels": state.labels,
        "forest": state.forest,
        "blossoms": {
            b.id: (b.vertices, set(b.cycle), b.base, b.eta, b.I, b.z) for b in state.blossoms
        },
    }


@pytest.mark.parametrize("first", range(0, 200, 50))
@pytest.mark.slow
def test_replay_matches_the_solver_at_every_step(first):
    for seed in range(first, first + 50):
        data, options = random_case(seed)
        options["method"] = {0: "classical", 5: "blowup"}.get(seed % 10, "scaling")
        photographer, instance = Photographer(), as_instance(data, None, None, None)
        run_scaling(instance, Options.choose(len(instance.f), **options), photographer)
        trace = record(data, **options)
        steps = zip(trace.replay(), photographer.photos, strict=True)
        for step, ((event, state), solvers) in enumerate(steps, 1):
            ours = photo(state)
            # Dissolve hands out the z of a whole nest at once, so y is the same at the nest's end.
            if event.line.startswith("scaling.dissolve") and trace.events[step].line == event.line:
                del ours["y"], solvers["y"]
            assert ours == solvers, f"seed {seed}, step {step}"


def test_any_step_is_reached_directly():
    trace = record(NESTED)
    states = [state for _, state in trace.replay()]
    assert len(states) > 400
    for step in range(len(trace), 0, -1):
        assert photo(trace.state_at(step)) == photo(states[step - 1])
    assert not any(trace.state_at(0).y)
    with pytest.raises(IndexError):
        trace.state_at(len(trace) + 1)


def test_each_scale_opens_with_a_scaling_event():
    trace = record(NESTED)
    first = {}
    for event in trace.events:
        first.setdefault(event.scale, event.kind)
    f_total = sum(NESTED["f"].values()) + 2 * len(NESTED["edges"])
    assert first == dict.fromkeys(range(1, (2 * f_total * 8).bit_length() + 1), "scaling")


@pytest.mark.slow
def test_walks_alternate_and_join_up():
    walks = 0
    for seed in range(60):
        data, options = random_case(seed)
        trace = record(data, **options)
        for event, state in trace.replay():
            if event.kind == "augmentation":
                v = event.start
                for i, e in enumerate(event.walk):
                    assert v in trace.graph.ends[e]
                    assert (e in state.matched) == (i % 2 == 0)
                    v = trace.graph.other(e, v)
                assert v == event.end
                assert len(set(event.walk)) == len(event.walk)
                walks += bool(event.rebased)
    assert walks > 20


@pytest.mark.slow
def test_every_pseudocode_line_is_used():
    cases = map(random_case, range(150))
    traces = [record(data, **how, method=method) for data, how in cases for method in Method]
    traces.append(record(three_hubs(30)))
    assert {event.line for trace in traces for event in trace.events} == set(Line) - {
        Line.EACH_SCALE
    }


def test_the_same_input_gives_the_same_trace():
    assert record(NESTED).events == record(NESTED).events
