"""The laboratory without a browser: its graphs, input, runs, sentences and files."""

import csv
import io
import re
import subprocess
import threading
from functools import cache
from itertools import product

import pytest
from msgspec.structs import replace

from ffactor.engine import Effort, Method, ScaleEffort, limits, solve
from ffactor.viz.lab import worker
from ffactor.viz.lab.blossoms import allowed_roots, allowed_z
from ffactor.viz.lab.families import FAMILIES, Case, edge_count
from ffactor.viz.lab.plan import FieldError, Form, make_plan
from ffactor.viz.lab.presets import PRESETS, address_of, read_address
from ffactor.viz.lab.report import VIEWS, as_csv, updates
from ffactor.viz.lab.run import Order, Run, advance
from ffactor.viz.lab.stored import stored_runs
from ffactor.viz.web.app import create_app

SMALL = Form("complete", "6, 8", "n/2", "20", "4", "1", ("scaling", "blowup"))
LONG = replace(SMALL, n="140", methods=("blowup",))  # it takes minutes


def order(form, **fields):
    return Order("run", replace(form, **fields), 0)


@cache
def finished(form, **fields):
    """Measured in this process, which is quicker."""
    asked = order(form, **fields)
    return Run(asked, [job.measure() for job in make_plan(asked.form).jobs])


def text(run, part):
    def flat(node):
        if isinstance(node, list):
            return "".join(map(flat, node))
        return node if isinstance(node, str) else flat(node.children)

    return flat(updates(run)[part, "children"]).replace("\u00a0", " ")


def table(run, view):
    return list(csv.DictReader(io.StringIO(as_csv(run, view))))


@pytest.fixture(autouse=True)
def nothing_remembered(monkeypatch):
    monkeypatch.setattr(worker, "_taken", {})


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.slow
def test_a_family_gives_simple_feasible_graphs_within_its_weights(family):
    made = 0
    for n, f, w in product(range(2, 15), range(1, 14), (1, 9)):
        if FAMILIES[family].objection(n, f) is None:
            case = Case(family, n, f, w, 4, n)
            instance = case.instance()
            pairs = {frozenset(edge[:2]) for edge in instance.edges if edge.u != edge.v}
            assert len(pairs) == len(instance.edges) == edge_count(case)
            assert {edge.weight for edge in instance.edges} <= set(range(1, w + 1))
            assert len(solve(instance, method="blowup").edges) == n * f // 2
            assert instance == case.instance()
            made += 1
    assert made >= 30


@pytest.mark.parametrize(
    ("typed", "fields", "message"),
    [
        ({"n": " "}, "n", "n is empty"),
        ({"n": "8, x"}, "n", "n must be a whole number from 2 to 1,000, not 'x'"),
        ({"n": "1002"}, "n", "from 2 to 1,000"),
        ({"n": "9" * 5000}, "n", "n must be a whole number"),
        ({"n": "²"}, "n", "n must be a whole number"),
        ({"n": "144"}, "n", "n = 144 with f = 72 passes the limit of 10,000 edges"),
        ({"n": "4 6 8 10 12 14 16 18 20"}, "n", "n lists 9 values; the limit is 8"),
        ({"n": "7", "f": "3"}, "n f", "n·f must be even"),
        ({"f": "6"}, "n f", "n = 6 with f = 6: f must be less than n"),
        ({"f": "n/0"}, "f", "or a share such as n/2, not 'n/0'"),
        ({"f": "n/9"}, "f", "n = 6 with f = 0: f must be at least 1"),
        ({"f": "1, 2"}, "n f", "n and f both list several values"),
        ({"W": "0"}, "W", "W must be a whole number from 1"),
        ({"W": "1,000"}, "W", "a comma separates values"),
        ({"C": "-1"}, "C", "C must be a number from 0 to 10,000,000 or the word paper, not '-1'"),
        ({"C": "nan"}, "C", "C must be a number"),
        ({"seed": "1 2"}, "seed", "seed must be a whole number"),
        ({"methods": ()}, "methods", "choose at least one"),
        ({"family": "trees"}, "", "The family must be one of complete"),
        ({"family": "layers", "f": "2"}, "n f", "n must be a multiple of 2f"),
        ({"family": "bipartite", "f": "4"}, "n f", "f must be at most n/2"),
    ],
)
def test_bad_input_names_its_field_and_cause(typed, fields, message):
    with pytest.raises(FieldError, match=re.escape(message)) as caught:
        make_plan(replace(SMALL, **typed))
    assert caught.value.fields == tuple(fields.split())


def test_any_one_field_may_list_values_in_any_order():
    plan = make_plan(replace(SMALL, n="12", f="n / 2 1,1 n/4"))
    assert (plan.axis, [case.f for case in plan.cases]) == ("f", [1, 3, 6])
    assert make_plan(replace(SMALL, n="8", C="2,0.5,0")).axis == "C"


def test_an_address_without_one_forest_keeps_its_methods():
    form = read_address("?family=sparse&n=60&f=1,4,16&methods=scaling,blowup&view=work").form
    assert make_plan(form).methods == ["scaling", "blowup"]


def test_an_address_gives_back_its_form():
    assert read_address(address_of(SMALL, "table"))[1:] == ("table", SMALL)
    for name, preset in PRESETS.items():
        assert address_of(preset.form, "work") == f"?preset={name}"
        assert read_address(f"?preset={name}") == preset
        assert make_plan(preset.form).jobs
    with pytest.raises(FieldError, match="The preset must be one of crossover"):
        read_address("?preset=other")


@pytest.mark.parametrize(
    ("scaling", "lead"),
    [
        ((9, 9, 9), "on none of these graphs"),
        ((1, 1, 1), "on all of these graphs"),
        ((9, 1, 1), "from n = 8"),
        ((5, 5, 1), "only at n = 12"),
        ((1, 9, 1), "only at n = 4 and 12"),
    ],
)
@pytest.mark.slow
def test_the_headline_follows_the_results(scaling, lead):
    scale = [ScaleEffort({0: 0}, 1)]
    rivals = (Effort(1, 5, 6), Effort(1, 10, 8))
    outcomes = [e for own in scaling for e in (Effort(1, own, 7, scale), *rivals)]
    run = Run(order(SMALL, n="4, 8, 12", methods=("blowup", "one-forest", "scaling")), outcomes)
    assert text(run, "work-headline") == (
        f"In edge scans, scaling beats one-forest {lead}. It beats blowup on all of these graphs."
    )
    assert text(run, "seconds-finding") == (
        "Scaling is faster on none of these graphs. "
        "At n = 12, scaling takes 1.2 times as long as one-forest."
    )


@pytest.mark.slow
def test_a_race_against_blowup_alone_is_not_passed_off_as_fair():
    run = finished(SMALL)
    assert text(run, "work-headline").endswith("graphs. For a fair race, add one-forest.")
    assert "as blowup." in text(run, "scans-finding")
    alone = finished(SMALL, methods=("one-forest", "blowup"))
    assert text(alone, "work-headline").startswith("A race needs scaling")
    assert text(alone, "scans-finding") == ""


def shares(run, rival):
    """Scaling's scans on each graph, as a multiple of the rival's."""
    theirs = run.efforts(rival)
    return [e.scans / theirs[case].scans for case, e in run.efforts(Method.SCALING).items()]


@pytest.mark.slow
def test_scaling_overtakes_blowup_with_a_large_f_and_not_in_a_matching():
    fields = {"n": "8, 16, 32", "methods": ("scaling", "blowup")}
    small, middle, large = shares(finished(PRESETS["crossover"].form, **fields), "blowup")
    assert small > middle > 1 > large
    assert min(shares(finished(PRESETS["matching"].form, **fields), "blowup")) > 3


@pytest.mark.parametrize("family", ["complete", "bipartite", "sparse"])
@pytest.mark.slow
def test_one_forest_wins_on_the_ordinary_families_as_the_page_says(family):
    methods = ("scaling", "one-forest")
    run = finished(SMALL, family=family, n="32", f="1, 4, 12", W="100", methods=methods)
    assert min(shares(run, "one-forest")) > 5


@pytest.mark.slow
def test_scaling_overtakes_one_forest_on_the_hard_family():
    run = finished(PRESETS["worst-case"].form, n="48, 144")
    small, large = shares(run, "one-forest")
    assert small > 1 > large
    assert [e.searches for e in run.efforts("one-forest").values()] == [96, 864], "n·f/2"


def test_the_stored_races_are_as_the_lesson_and_the_manual_tell_them():
    runs = stored_runs()
    assert min(shares(runs["crossover"], "one-forest")) > 10
    assert min(shares(runs["matching"], "one-forest")) > 10
    assert text(runs["worst-case"], "work-headline").endswith("beats one-forest from n = 144.")


@pytest.mark.slow
def test_with_the_papers_c_charts_and_files_stay_small_though_k_runs_to_millions():
    fields = {"family": "cliques", "n": "30", "f": "1", "W": "100000", "methods": ("scaling",)}
    run = finished(SMALL, C="paper", **fields)
    rows, shown = table(run, "deficiency"), updates(run)
    assert {row["C"] for row in rows} == {"5000000"}
    assert max(int(row["k"]) for row in rows) > 1_000_000
    assert len(rows) < 500
    for chart in ("fall", "cost"):
        assert max(len(trace.x) for trace in shown[chart, "figure"].data) < 100
        assert len(shown[chart, "figure"].layout.xaxis.tickvals) < 7
    assert updates(finished(SMALL, C="4", **fields))["large-z", "figure"].layout.yaxis.type is None
    both = finished(SMALL, C="4, paper", **fields)
    assert updates(both)["large-z", "figure"].layout.yaxis.type == "log"


@pytest.mark.slow
def test_the_deficiency_of_the_preset_falls_slowly_and_the_best_stop_is_the_best():
    run = finished(PRESETS["deficiency"].form, f="3, 6, 8")
    firsts = [effort.scales[0] for effort in run.outcomes]
    assert min(scale.left_after(38) for scale in firsts) >= 18, "38 is about 240^(2/3)"
    assert sum(scale.left > 0 for effort in run.outcomes for scale in effort.scales) >= 20
    worst = [max(min(k, s.last_k) + s.left_after(k) // 2 for s in firsts) for k in range(84)]
    assert f"stop after k = {worst.index(min(worst))} adj" in text(run, "deficiency-headline")
    assert f"from {worst[1]:,} at k = 1 to its least, {min(worst)}," in text(run, "cost-finding")


@pytest.mark.slow
def test_a_deficiency_above_the_papers_value_is_not_called_bounded():
    run = finished(SMALL, family="layers", n="48", f="4", C="0.5")
    assert "no bound for so small a C" in text(run, "left-finding")
    assert "no bound" not in text(finished(SMALL), "left-finding")


@pytest.mark.slow
def test_large_blossoms_of_the_preset_come_near_the_papers_value():
    run = finished(PRESETS["blossoms"].form, n="126")
    share = max(scale.large_z for scale in run.outcomes[0].scales) / (
        8 * 126 ** (4 / 3) + 14 * 126 ** (2 / 3)
    )
    assert 0.5 < share < 1
    assert f"reaches {share:.0%} of" in text(run, "blossoms-headline")
    assert "No large blossom" in text(finished(SMALL, family="bipartite"), "blossoms-headline")


@pytest.mark.parametrize("f", ["1", "3"])
@pytest.mark.slow
def test_the_count_of_large_blossoms_works_for_any_c_as_the_page_says(f):
    run = finished(SMALL, family="cliques", n="30", f=f, C="0, 0.5, 2, 9", methods=("scaling",))
    for case, effort in run.efforts(Method.SCALING).items():
        for t, scale in enumerate(effort.scales, 1):
            assert scale.large_z <= allowed_z(case, t)
            assert scale.large_roots <= allowed_roots(case, t)
    assert any(scale.large_z for effort in run.outcomes for scale in effort.scales)


@pytest.mark.parametrize(
    "fields",
    [
        {"n": "2", "W": "1"},
        {"n": "8", "C": "0, 0.001, paper"},
        {"n": "8", "W": "1, 1000000000", "family": "sparse"},
        {"n": "12", "f": "1 2 3 4 5 6 7 8", "family": "cliques", "methods": ("scaling",)},
        {"methods": ("plain",)},
        {"n": "2", "methods": ("scaling", "one-forest")},
    ],
)
@pytest.mark.slow
def test_every_stage_of_an_odd_run_can_be_shown(fields):
    run = finished(SMALL, **fields)
    for done in {0, 1, len(run.outcomes)}:
        shown = updates(Run(run.order, run.outcomes[:done]))
        assert shown.keys() == updates(None).keys()
        assert bool(shown["scans", "figure"].data) == bool(done)


def test_the_files_hold_the_results():
    run = finished(SMALL)
    assert [(r["n"], r["f"], r["edges"], r["method"]) for r in table(run, "work")] == [
        ("6", "3", "15", "scaling"),
        ("6", "3", "15", "blowup"),
        ("8", "4", "28", "scaling"),
        ("8", "4", "28", "blowup"),
    ]
    assert [int(row["scans"]) for row in table(run, "work")] == [e.scans for e in run.outcomes]
    scales = [scale for effort in run.outcomes for scale in effort.scales]
    assert [int(row["large_z"]) for row in table(run, "blossoms")] == [s.large_z for s in scales]
    first = [r for r in table(run, "deficiency") if (r["n"], r["scale"]) == ("6", "1")]
    assert {int(row["k"]): int(row["deficiency"]) for row in first} == scales[0].deficiency


@pytest.mark.slow
def test_each_step_takes_one_measurement_and_a_repeat_is_remembered(monkeypatch):
    asked = order(SMALL, n="6")
    run = advance(asked, None, 0)
    assert text(run, "status") == "Measuring 1 of 2: scaling, n = 6"
    run = advance(asked, advance(asked, run, 0), 0)
    assert text(run, "status") == "Done: 2 measurements"
    expected = finished(SMALL).outcomes[:2]
    assert [(e.scans, e.scales) for e in run.outcomes] == [(e.scans, e.scales) for e in expected]
    monkeypatch.setattr(subprocess, "Popen", None)
    assert advance(asked, None, 0).outcomes == run.outcomes


def test_a_full_server_makes_others_wait_and_cancel_frees_it(monkeypatch):
    monkeypatch.setattr(worker, "_slots", threading.BoundedSemaphore(1))
    long, other = order(LONG), Order("other", SMALL, 0)
    thread = threading.Thread(target=advance, args=(long, Run(long), 0))
    thread.start()
    while thread.is_alive() and long.id not in worker._running:
        thread.join(0.01)
    process = worker._running[long.id]
    waiting = advance(other, Run(other), 0)
    assert text(waiting, "status").startswith("The server is busy")
    assert text(advance(long, Run(long), 1), "status") == "Cancelled after 0 of 1"
    thread.join()
    assert process._child.returncode
    assert worker._taken == {}
    assert len(advance(other, waiting, 0).outcomes) == 1


def test_asking_again_after_a_lost_connection_ends_the_earlier_measurement():
    def ask():
        earlier = worker._running.get(long.id)
        thread = threading.Thread(target=advance, args=(long, Run(long), 0), daemon=True)
        thread.start()
        while thread.is_alive() and worker._running.get(long.id) in (None, earlier):
            thread.join(0.01)
        return thread, worker._running[long.id]

    long = order(LONG)
    (first, lost), (second, wanted) = ask(), ask()
    first.join()
    assert not lost._overdue
    assert worker._running == {long.id: wanted}, "so that Cancel still reaches it"
    advance(long, Run(long), 1)
    second.join()


def test_a_measurement_past_the_time_limit_is_stopped_and_explained(monkeypatch):
    monkeypatch.setattr(limits, "LAB_SECONDS", 0.5)
    run = advance(order(LONG), Run(order(LONG)), 0)
    assert text(run, "gaps") == "Blowup at n = 140 passed the limit of 0.5 seconds."
    assert table(run, "work")[0]["note"] == "passed the limit of 0.5 seconds"
    assert not VIEWS["work"].series(run)


def test_plain_is_left_out_where_it_would_refuse():
    run = Run(order(SMALL, n="32, 34", f="1", methods=("plain",)))
    assert [job.case.n for job in run.plan.jobs] == [32]
    assert text(run, "gaps").startswith("Plain is left out at n = 34: it takes at most 500 edges")


@pytest.mark.parametrize(
    ("variable", "served"),
    [("DASH_URL_BASE_PATHNAME", "/class/"), ("DASH_REQUESTS_PATHNAME_PREFIX", "/")],
)
@pytest.mark.slow
def test_it_lives_under_the_apps_prefix_and_keeps_its_styles(variable, served, monkeypatch):
    monkeypatch.setenv(variable, "/class/")
    client = create_app().server.test_client()
    page = client.get(f"{served}lab/").text
    needed = re.findall(r'(?:href|src)="(/[^"]+)"', page)
    assert {url.split("?")[0] for url in needed} >= {
        "/class/assets/styles/1-theme.css",
        "/class/lab/assets/lab.css",
    }
    for url in needed:
        with client.get(url.replace("/class/", served, 1)) as reply:
            assert reply.mimetype != "text/html", url
    assert "lab.css" not in client.get(served).text
