"""Saved traces."""

import json

import pytest

from ffactor.engine import InputError, Trace, limits, record
from support.generate import random_case
from support.graphs import NESTED, graph


@pytest.mark.parametrize("seed", range(25))
def test_a_saved_trace_opens_whole(seed, tmp_path):
    data, options = random_case(seed)
    trace = record(data, **options, method=("scaling", "plain", "blowup")[seed % 3])
    trace.save(tmp_path / "run.json")
    loaded = Trace.load(tmp_path / "run.json")
    assert loaded.events == trace.events
    assert loaded.instance == trace.instance
    assert (loaded.options, loaded.solution) == (trace.options, trace.solution)


def test_huge_numbers_and_positions_survive(tmp_path):
    trace = record(graph("11", f"ab{10**30 + 1}", positions={"a": [0.1, -2]}, name="é"))
    trace.save(tmp_path / "run.json")
    loaded = Trace.load(tmp_path / "run.json")
    assert (loaded.instance, loaded.solution.weight) == (trace.instance, 10**30 + 1)


def first(data, kind):
    return next(event for event in data["events"] if event["kind"] == kind)


@pytest.mark.parametrize(
    ("damage", "complaint"),
    [
        (lambda d: d.pop("format"), "not a trace"),
        (lambda d: d.update(version=2), "version 2.*newer ffactor"),
        (lambda d: d["options"].update(method="auto"), "damaged.*the method that auto chose"),
        (lambda d: d["options"].update(method="guess"), r"damaged.*options\.method"),
        (lambda d: d.pop("events"), "damaged.*events"),
        (lambda d: d["events"][3].update(kind="dance"), r"damaged.*events\[3\]"),
        (lambda d: first(d, "grow").update(edge=-1), "damaged.*edge"),
        (lambda d: first(d, "dissolution").update(blossom=9999), "does not exist"),
        (lambda d: first(d, "grow").update(edge=9999), "does not exist"),
        (lambda d: first(d, "augmentation").update(walk=[9999]), "does not exist"),
        (lambda d: d["events"][0].update(scale=99), "does not exist"),
        (lambda d: d["events"].pop(), "stop before"),
        (lambda d: first(d, "dual_adjustment").update(delta=7), "do not lead"),
        (lambda d: d["solution"].update(weight=99), "answer is wrong"),
        (lambda d: d["solution"]["proof"]["y"].update(a=999), "answer is wrong.*leaves room"),
        (lambda d: d["solution"]["proof"]["y"].update(a="1"), "dual of the proof must be a number"),
    ],
)
def test_a_damaged_trace_is_refused(damage, complaint):
    data = json.loads(json.dumps(record(NESTED).to_json()))
    damage(data)
    with pytest.raises(InputError, match=complaint):
        Trace.from_json(data)


def test_a_trace_above_the_file_limit_opens_again(tmp_path, monkeypatch):
    trace = record(NESTED)
    trace.save(tmp_path / "run.json")
    monkeypatch.setattr(limits, "FILE_BYTES", 1000)
    assert Trace.load(tmp_path / "run.json").events == trace.events
