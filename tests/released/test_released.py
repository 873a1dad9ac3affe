"""What users have stored opens on the same states.

The files here were written by the release, and must never be regenerated. For each stored link,
`runs.json` has checksums of its events and of where its steps end, and a lesson's places.
`modules.txt` lists the release's modules.
"""

import json
import subprocess
import sys
import zlib
from pathlib import Path

import msgspec
import pytest

import ffactor.engine
from ffactor.engine import Trace, check_invariants, inputs, verify
from ffactor.viz.inputs import link
from ffactor.viz.inputs.examples import examples
from ffactor.viz.inputs.lessons import bundled
from ffactor.viz.page.presentation import present

HERE = Path(__file__).parent
RUNS = json.loads((HERE / "runs.json").read_text("utf-8"))
RUNS |= json.loads((HERE / "busy-runs.json").read_text("utf-8"))  # their events have a new order
# The fields that each kind of event had. It may gain others.
FIELDS = {
    "initialization": "y matched",
    "scaling": "ones",
    "dissolution": "blossom z released",
    "boundary_matching": "blossom edges",
    "search_start": "roots budget subgraph",
    "grow": "edge node entry label",
    "blossom_formation": "blossom edge children cycle base eta I",
    "augmentation": "edge walk start end rebased released",
    "dual_adjustment": "delta edge blossom",
    "recover": "raised",
    "weight_adjustment": "lowered",
    "result": "status",
}
LEVELS = ("scale", "phase", "search", "moment")


def as_released(event):
    kept = f"kind scale phase search line cause {FIELDS.get(event['kind'], '')}".split()
    return {key: value for key, value in event.items() if key in kept}


def within(new, old):
    """`new`, without the keys that `old` does not have."""
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: within(new[key], old[key]) for key in new if key in old}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return [*map(within, new, old)]
    return new


def checksum(value):
    return zlib.crc32(json.dumps(msgspec.to_builtins(value), sort_keys=True).encode())


@pytest.mark.parametrize("name", RUNS)
@pytest.mark.slow
def test_a_link_opens_on_the_same_states(name):
    stored, (kind, slug) = RUNS[name], name.split()
    spec = link.unpack(stored["link"])
    run = spec.run()
    page = present(run, lesson=spec.lesson)
    assert checksum([*map(as_released, msgspec.to_builtins(run.events))]) == stored["events"]
    ends = {name: level["ends"] for name, level in page["levels"].items()}
    # A link to a routine moment opens at the level that still has it.
    ends["moment"] = ends.pop("detail", ends["moment"])
    assert checksum({name: ends[name] for name in ends if name in LEVELS}) == stored["levels"]
    assert len(page["opening"]) == stored["openings"]
    if kind in ("examples", "what-if"):
        assert examples(kind)[slug].record().events == run.events
    if kind == "lesson":
        pages = page["lesson"]["pages"]
        places = [[p["step"], p["opening"], p.get("question", {}).get("answer")] for p in pages]
        assert places == stored["pages"]
        assert bundled()[slug].id == spec.lesson.id == stored["id"], "progress is stored under it"
        mended = present(run, lesson=bundled()[slug])["lesson"]["pages"]
        assert [[p["step"], p["opening"]] for p in mended] == [p[:2] for p in stored["pages"]]


@pytest.mark.parametrize(("name", "weight"), [("version-1", 6), ("classical-cover", 3)])
def test_a_trace_opens_whole_and_gains_a_proof(name, weight):
    path = HERE / f"trace-{name}.json"
    trace = Trace.load(path)
    assert trace.solution.weight == weight
    assert not any(check_invariants(state) for _, state in trace.replay())
    verify(trace.instance, trace.solution)
    again = json.loads(ffactor.engine.dumps(trace.to_json()))
    assert again["solution"]["proof"]["y"]
    stored = json.loads(path.read_text("utf-8"))
    assert within(again, stored) == stored
    assert present(trace)["proof"]["conclusion"][-1]["value"] == str(weight)


def test_the_public_names_remain():
    released = """Barrier Blossom Cause Certificate Experiment Form InputError Instance Label Line
        Method Objective Omission Options Phase Progress ProofError Recording Solution State Status
        Trace Violation barrier_count check_invariants dual_bound dumps events inputs limits load
        load_degrees read record solve survey terms verify what_if"""
    assert set(released.split()) <= set(ffactor.engine.__all__)
    assert inputs.saved_trace((HERE / "trace-version-1.json").read_text()).solution.weight == 6


@pytest.mark.slow
def test_every_released_module_can_be_imported_under_its_old_name():
    """In a new process, as a program would, and with no second copy of any class."""
    script = """
import importlib, sys
import ffactor.engine
assert ffactor.engine.exact.dumps is ffactor.engine.dumps
for name in sys.stdin.read().split():
    module = importlib.import_module(name)
    assert module is sys.modules[module.__spec__.name], name
from ffactor.engine.errors import InputError
from ffactor.engine.limits import EDGES
from ffactor.viz import link
from ffactor.viz.cli import main
from ffactor.viz.page.charts import build_charts
assert InputError is ffactor.engine.InputError and EDGES == ffactor.engine.limits.EDGES
"""
    names = (HERE / "modules.txt").read_text("utf-8")
    subprocess.run([sys.executable, "-c", script], input=names, text=True, check=True)
