"""Runs that are too long or too large to keep whole, and refusals past a limit."""

import base64
import io
import json
import os
import re
import subprocess
import sys
import zipfile
import zlib
from pathlib import Path

import openpyxl
import pytest

from ffactor.engine import (
    InputError,
    Trace,
    check,
    check_invariants,
    dumps,
    limits,
    read,
    record,
    solve,
    survey,
    what_if,
)
from ffactor.viz.backend import jobs
from ffactor.viz.inputs import link
from ffactor.viz.inputs.run_spec import RunSpec
from ffactor.viz.page.build import build_page
from ffactor.viz.page.presentation import present
from ffactor.viz.story import levels
from support.generate import random_case, random_points
from support.graphs import NESTED, two_hubs


@pytest.mark.slow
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


def ask(page, want, **more):
    """As the page asks about the run that it shows."""
    settings = {key: page["draft"][key] for key in ("c", "method", "order")}
    request = {"want": want, "text": page["downloads"]["instance.json"]} | settings | more
    return json.loads(jobs.carry_out(jobs.parse_request(dumps(request).encode()), print))


@pytest.mark.slow
def test_an_answer_is_judged_on_the_whole_graph_and_not_on_its_core(monkeypatch):
    monkeypatch.setattr(limits, "STEPPED_EDGES", 400)
    page = build_page(RunSpec(read(dumps(random_points(1, 40, 1))), {"method": "auto"}))
    shown, best = page["graph"]["ownEdges"], page["stories"][len(page["changes"]) - 1]
    far = "\n".join(f"{v} {v + 1}" for v in range(0, 40, 2))
    story = ask(page, "review", answer={"text": far})["story"]
    assert "Suboptimal" in story["title"][0]
    assert max(int(e) for e in re.findall(r'"E(\d+)"', json.dumps(story))) < shown < 400
    assert "not drawn" in story["text"][-1][0]
    assert ask(page, "review", answer={"edges": best["marks"]["answer"]})["story"]["marks"][
        "verdict"
    ]
    assert len(ask(page, "trace")["events"]) == len(page["changes"])


@pytest.mark.slow
def test_a_released_run_is_saved_in_its_own_order():
    run = record(two_hubs(40, 20), order=1)
    assert Trace.from_json(ask(present(run), "trace")).events == run.events


@pytest.mark.slow
def test_a_dense_graph_is_stepped_through_on_its_core(monkeypatch):
    whole = read(dumps(random_points(1, 40, 2)))
    monkeypatch.setattr(limits, "STEPPED_EDGES", 400)
    page = build_page(RunSpec(whole, {}))
    assert (page["kind"], page["method"]["name"].lower()) == ("run", "scaling")
    assert f"{page['graph']['ownEdges']} of the 780 edges" in page["about"]
    again = link.unpack(page["link"])
    assert again.instance == read(page["downloads"]["instance.json"]) == whole
    assert len(page["draft"]["edges"]) == 780
    assert build_page(again)["changes"] == page["changes"]
    answer, best = json.loads(page["downloads"]["answer.json"]), solve(whole, method="auto")
    assert answer["proof"] == json.loads(dumps(best.proof.to_json()))
    assert check(whole, answer["edges"], method="auto").verdict == "optimal"
    assert build_page(RunSpec(whole, {"order": 1}))["figures"], "as a released link opened"
    monkeypatch.setattr(limits, "STEPPED_EDGES", 11)
    alone = build_page(RunSpec(whole, {}))
    assert (alone["figures"], "auto chose" in alone["texts"]["notes"]) == ([], True)
    assert link.unpack(alone["link"]).options["method"] == "auto"


def test_auto_is_suggested_for_a_large_sparse_graph(monkeypatch):
    monkeypatch.setattr(limits, "STEPPED_EDGES", 11)
    spec = RunSpec(read(dumps(NESTED)), {})
    assert "method auto" in build_page(spec)["texts"]["reason"]
    assert "method auto" in solve(NESTED).notes[-1]
    assert build_page(spec.with_options(method="auto"))["texts"]["headline"].endswith(": 23")


def workbook(rows):
    """An empty workbook, with this XML for the rows of its sheet."""
    empty, packed = io.BytesIO(), io.BytesIO()
    openpyxl.Workbook().save(empty)
    with zipfile.ZipFile(empty) as old, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            filled = b"<sheetData>" + rows + b"</sheetData>"
            parts = re.split(rb"<sheetData ?/>|<sheetData></sheetData>", old.read(name))
            new.writestr(name, filled.join(parts))
    return packed.getvalue()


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
    "k.json": lambda: json.dumps({"nodes": [{"id": v} for v in range(10**6)], "links": []}),
    "l.mtx": "%%MatrixMarket matrix coordinate real symmetric\n2000000000 2000000000 1\n2 1 5\n",
    "m.mtx": "%%MatrixMarket matrix coordinate real general\n9 9 2000000000\n2 1 5\n",
    "n.mtx": "%%MatrixMarket matrix array real general\n90000 90000\n1\n",
    "o.net": "*Vertices 2000000000\n*Edges\n1 2\n",
    "p.gexf": lambda: "<gexf><graph><nodes>" + "".join(f'<node id="{v}"/>' for v in range(10**6)),
    "q.gexf": f'<!DOCTYPE g [<!ENTITY e0 "ha">{LAUGHS}]><gexf>&e12;</gexf>',
    "r.gexf": lambda: "<gexf><graph>" + "<a/>" * 10**7 + "</graph></gexf>",
    "s.txt": "2000000000 2\n1 2 5\n2 3 4\n",
    "t.csv": "id,x,y\n" + "".join(f"p{v},{v},0\n" for v in range(20_000)),
    "u.dot": "graph {" + "{" * 4000 + "a -- b" + "}" * 4001,
    "v.dot": lambda: (
        "graph { " + " -- ".join(["{" + " ".join(map(str, range(700))) + "}"] * 2) + "}"
    ),
    "w.xlsx": lambda: workbook(b" " * 10**8),
    "x.xlsx": lambda: workbook(b'<row r="2000000000"><c r="A2000000000"><v>1</v></c></row>'),
    "y.xlsx": lambda: workbook(
        b"".join(b'<row r="%d"><c r="XFD%d"><v>1</v></c></row>' % (k, k) for k in range(1, 9000))
    ),
    "z.xlsx": lambda: workbook(b'<row r="1">' + b"<c/>" * 10**7 + b"</row>"),
}
CAP = "import resource, sys; resource.setrlimit(resource.RLIMIT_AS, (400_000_000,) * 2)\n"
needs_cap = pytest.mark.skipif(sys.platform != "linux", reason="the memory cap needs Linux")


def capped(code, *arguments, **settings):
    command = [sys.executable, "-c", CAP + code, *arguments]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    return subprocess.run(command, env=environment, capture_output=True, text=True, **settings)


@needs_cap
@pytest.mark.parametrize("name", [*BOMBS, "/dev/zero"])
@pytest.mark.slow
def test_a_bomb_is_refused_under_a_memory_cap(name, tmp_path):
    if name in BOMBS:
        bomb = BOMBS[name]() if callable(BOMBS[name]) else BOMBS[name]
        (tmp_path / name).write_bytes(bomb.encode() if isinstance(bomb, str) else bomb)
    done = capped("from ffactor.viz.cli import main; sys.exit(main())", "solve", name, cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    assert done.stderr.startswith(f"ffactor: {name}: ")
    assert "MemoryError" not in done.stderr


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
