"""Runs that are too long or too large to keep whole, and refusals past a limit."""

import base64
import json
import os
import re
import subprocess
import sys
import zlib
from pathlib import Path

import pytest

from ffactor.engine import InputError, check_invariants, limits, record, survey, what_if
from ffactor.viz.page.build import build_page
from ffactor.viz.page.presentation import present
from ffactor.viz.run_spec import RunSpec
from ffactor.viz.story import levels
from support.generate import random_case
from support.graphs import NESTED


def test_checkpoints_are_the_states_at_the_ends_of_the_scales():
    nested = 0
    for seed in range(80):
        data, options = random_case(seed)
        full = record(data, **options)
        coarse = survey.record_at_most(0, full.instance, full.options)
        assert coarse.solution == full.solution
        ends = levels.cut(full.events)["scale"]
        for (_, state), end in zip(coarse.replay(), ends, strict=True):
            assert coarse.certificate_at(state) == full.certificate_at(full.state_at(end))
            assert (state.matched, state.yz) == (full.state_at(end).matched, full.state_at(end).yz)
            assert check_invariants(state) == []
            nested += len(full.state_at(end).omega) > len(state.omega)
    assert nested > 0


def test_a_long_blowup_run_skips_to_its_end_and_plain_never_does():
    for method, kinds in (("blowup", {"checkpoint", "result"}), ("plain", None)):
        full = record(NESTED, method=method)
        short = survey.record_at_most(0, full.instance, full.options)
        assert short.solution == full.solution
        assert {e.kind for e in short.events} == (kinds or {e.kind for e in full.events})
        assert present(short)["analysis"]["effort"] == present(full)["analysis"]["effort"]


def test_the_page_coarsens_and_then_gives_up_stepping(monkeypatch):
    spec = RunSpec(record(NESTED).instance, {})
    fine = build_page(spec)
    monkeypatch.setattr(limits, "STEPPED_EVENTS", 100)
    coarse = build_page(spec)
    assert len(coarse["changes"]) == len(coarse["parts"]) == len(fine["parts"])
    assert coarse["analysis"]["effort"] == fine["analysis"]["effort"]
    monkeypatch.setattr(limits, "STEPPED_EDGES", 11)
    overview = build_page(spec)
    assert overview["texts"]["headline"] == "Optimal weight: 23"
    assert overview["downloads"] == fine["downloads"]
    monkeypatch.setattr(limits, "EXPERIMENT_EDGES", 11)
    with pytest.raises(InputError, match="at most 11 edges"):
        what_if(NESTED, "recover")


LAUGHS = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))
BOMBS = {
    "a.tsp": "DIMENSION: 9000000000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n",
    "b.tsp": "DIMENSION: 9000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
    + "".join(f"{v} {v} 0\n" for v in range(1, 9001)),
    "c.col": "p edge 9000000000 1\ne 1 2\n",
    "d.csv": "a,b,1e999999999\n",
    "e.json": '{"f": {"a": 1, "b": 1}, "edges": [["a", "b", 1e999999999]]}',
    "f.json": "[" * 100_000,
    "g.gml": "graph [" + "x [ " * 100_000,
    "h.graphml": f'<!DOCTYPE g [<!ENTITY e0 "ha">{LAUGHS}]><graphml>&e12;</graphml>',
    "i.json": json.dumps({"format": "ffactor-trace", "version": 99}),
    "j.toml": 'format = "ffactor-lesson"\nx = ' + "[" * 50_000,
}
CAP = "import resource, sys; resource.setrlimit(resource.RLIMIT_AS, (400_000_000,) * 2)\n"
needs_cap = pytest.mark.skipif(sys.platform != "linux", reason="the memory cap needs Linux")


def capped(code, *arguments, **settings):
    command = [sys.executable, "-c", CAP + code, *arguments]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    return subprocess.run(command, env=environment, capture_output=True, text=True, **settings)


@needs_cap
@pytest.mark.parametrize("name", [*BOMBS, "/dev/zero"])
def test_a_bomb_is_refused_under_a_memory_cap(name, tmp_path):
    if name in BOMBS:
        (tmp_path / name).write_text(BOMBS[name])
    done = capped("from ffactor.viz.cli import main; sys.exit(main())", "solve", name, cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    assert done.stderr.startswith(f"ffactor: {name}: ")


@needs_cap
def test_a_link_of_three_gigabytes_is_refused_under_a_memory_cap():
    packer = zlib.compressobj()
    # After a full flush a block stands alone, so it can be repeated and need not be made again.
    first, block = (packer.compress(b" " * 10**7) + packer.flush(zlib.Z_FULL_FLUSH) for _ in "12")
    token = "1" + base64.urlsafe_b64encode(first + block * 299).decode()
    done = capped("from ffactor.viz import link; link.unpack(sys.stdin.read())", input=token)
    assert "InputError: the link unpacks to more than the limit" in done.stderr


def test_the_docs_state_every_limit():
    page = (Path(__file__).parents[2] / "docs" / "limits.md").read_text("utf-8")
    stated = dict(re.findall(r"\| `([A-Z_]+)` \| ([\d,]+)", page))
    actual = {name: f"{value:,}" for name, value in vars(limits).items() if name.isupper()}
    assert stated == actual
