"""What an export costs follows the job: many vertices and long numbers stay within memory."""

import json
import subprocess
import sys
import tracemalloc

import networkx as nx
import numpy as np
import pytest

from ffactor.engine import dumps, limits, record
from ffactor.viz.html.export import export_page
from ffactor.viz.inputs.run_spec import RunSpec
from ffactor.viz.layout import HEIGHT, WIDTH, geometry, lay_out_graph
from ffactor.viz.page.build import build_page
from ffactor.viz.page.packing.pool import Pool

HUGE = 10 ** (limits.DIGITS - 1)
KITE = [(0, 1, 3), (1, 2, 5), (2, 3, 3), (3, 0, 2), (0, 2, 4)]
# ru_maxrss would start from the peak of the process that runs the tests.
MEASURED = """import re, sys
from ffactor.viz.cli import main
assert main() == 0
print(re.search(r"VmHWM:\\s*(\\d+) kB", open("/proc/self/status").read())[1])"""


def graph(f, edges):
    named = [[f"v{u}", f"v{v}", weight] for u, v, weight in edges]
    return {"f": {f"v{v}": its for v, its in enumerate(f)}, "edges": named}


def page_of(data, **options):
    return build_page(RunSpec(record(data, method="blowup").instance, options))


JOBS = {
    "isolated": (graph([1] * 4000, [(0, 1, 3)]), "scaling"),
    "huge f": (graph([HUGE] * 4, KITE), "scaling"),
    "huge weights": (graph([1] * 4, [(u, v, HUGE // w) for u, v, w in KITE]), "scaling"),
    "components": (graph([0] * 4000, [(v, v + 1, 1) for v in range(0, 900, 2)]), "blowup"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="the peak is read from /proc")
@pytest.mark.parametrize("job", JOBS)
@pytest.mark.slow
def test_an_export_steps_and_takes_under_300_megabytes(job, tmp_path):
    data, method = JOBS[job]
    (tmp_path / "g.json").write_text(json.dumps(data))
    words = ["export", "g.json", "--method", method, "-o", "run.html"]
    command = [sys.executable, "-c", MEASURED, *words]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert int(done.stdout.split()[-1]) * 1024 < 300_000_000
    assert b'{"kind":"run",' in (tmp_path / "run.html").read_bytes()


@pytest.mark.slow
def test_long_numbers_get_fewer_events_and_then_no_steps(monkeypatch):
    data = graph([1] * 4, [(u, v, 2**255 // w) for u, v, w in KITE])
    whole = record(data)
    assert len(page_of(data)["changes"]) == len(whole)
    monkeypatch.setattr(limits, "STEPPED_EVENTS", len(whole) * 3 // 2)
    assert len(page_of(data)["changes"]) <= whole.graph.scales + 2
    monkeypatch.setattr(limits, "STEPPED_DIGITS", 100_000)
    page = page_of(data)
    assert page["kind"] == "overview"
    assert f"its {whole.graph.scales} scales" in page["texts"]["reason"]
    assert page_of(data, method="blowup")["kind"] == "run", "as that page advises"


def test_a_page_that_is_written_in_pieces_holds_the_same_json():
    page = {"none": [], "one": ["𝒱"], "many": [[k] for k in range(1501)], "text": "</script>"}
    assert dumps(page | {"panels": True}).replace("<", "\\u003c") in export_page(page)


def test_a_pool_shares_only_what_is_equal():
    pool, values = Pool(), [{"y": [1]}, {"y": ["1"]}, {"y": [True]}, {"y": [1]}]
    for value in values:
        pool.add(value)
    assert [*map(id, pool.items)] == [*map(id, values[:3]), id(values[0])]


LARGE = {
    "path": nx.path_graph(2001),
    "star": nx.star_graph(2000),
    "triangles": nx.disjoint_union_all([nx.cycle_graph(3)] * 600),
    "no edges": nx.empty_graph(1600),
    "grid and isolated": nx.disjoint_union(nx.grid_2d_graph(4, 4), nx.empty_graph(1600)),
}


@pytest.mark.parametrize("name", LARGE)
@pytest.mark.slow
def test_a_large_graph_is_spread_out_with_short_edges_and_no_table_of_pairs(name):
    edges = list(LARGE[name].edges)
    tracemalloc.start()
    try:
        points = np.array(lay_out_graph(len(LARGE[name]), edges).points)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 8 * len(points) ** 2
    even = (WIDTH * HEIGHT / len(points)) ** 0.5
    assert ((points >= 0) & (points <= (WIDTH, HEIGHT))).all()
    assert min(geometry.nearest([complex(*point) for point in points])) > even / 3
    if name != "star":
        assert all(np.hypot(*(points[u] - points[v])) < 2.5 * even for u, v in edges)
