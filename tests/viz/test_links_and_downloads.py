"""Links, generators, downloads and the notebook, without a browser."""

import base64
import random
import sys
import zlib
from types import SimpleNamespace

import pytest

from ffactor.engine import InputError, record, solve
from ffactor.viz import show
from ffactor.viz.inputs import link
from ffactor.viz.inputs.generators import generate
from ffactor.viz.page.downloads import answer_csv
from support.graphs import HOSTILE, INFEASIBLE, NESTED, graph


def token(data):
    return "1" + base64.urlsafe_b64encode(zlib.compress(data)).decode()


@pytest.mark.parametrize("data", [NESTED, HOSTILE, graph("11", f"ab{10**40 + 1}", objective="max")])
def test_a_link_round_trips(data):
    trace = record(data, c=0.5, large_from=7)
    instance, options, *_ = link.unpack(link.pack(trace))
    assert (instance, record(instance, **options).options) == (trace.instance, trace.options)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("2abc", "newer"),
        ("1é", "damaged"),
        (token(b"{}")[:-6], "cut short"),
        (token(b" " * 50_000_000), "unpacks to more"),
        (token(b'{"f": {"a": 1}, "edges": []}'), "no settings"),
    ],
    ids=lambda value: value[:12],
)
def test_bad_links(text, complaint):
    with pytest.raises(InputError, match=complaint):
        link.unpack(text)


def test_mutated_links_give_an_instance_or_our_error():
    trace, rng, refused = record(NESTED), random.Random(0), 0
    good = link.pack(trace)
    for _ in range(500):
        at = rng.randrange(len(good))
        try:
            assert (
                link.unpack(good[:at] + rng.choice("Aq_-=%") + good[at + 1 :])[0] == trace.instance
            )
        except InputError:
            refused += 1
    assert refused > 400


@pytest.mark.parametrize("kind", ["feasible", "points", "blossoms"])
@pytest.mark.slow
def test_generators_are_seeded_and_feasible(kind):
    for n in (4, 5, 6, 7, 9, 12, 27):
        for seed in range(4):
            assert solve(generate(kind, n, seed)).status == "optimal", (n, seed)
    assert generate(kind, 9, 1) == generate(kind, 9, 1)
    assert generate(kind, 9, 1)["edges"] != generate(kind, 9, 2)["edges"]


def test_blossom_rich_graphs_are():
    for seed in range(10):
        assert any(
            e.kind == "blossom_formation" for e in record(generate("blossoms", 8, seed)).events
        )


def test_the_csv_defuses_formulas_and_lists_a_barrier():
    labels = ["=1+1", "-5", " @x", "a,b"]
    trace = record(
        {"f": dict.fromkeys(labels, 1), "edges": [[*labels[:2], -0.5], [*labels[2:], 2]]}
    )
    rows = answer_csv(trace.instance, trace.solution).splitlines()
    assert rows[1:] == ["'=1+1,-5,-0.5", '\' @x,"a,b",2']
    trace = record(INFEASIBLE)
    assert answer_csv(trace.instance, trace.solution).split()[2:] == ["S,b", "S,c", "T,a", "T,d"]


def test_under_ipython_the_player_is_displayed_once(monkeypatch):
    shown = []
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=object))
    monkeypatch.setitem(sys.modules, "IPython.display", SimpleNamespace(display=shown.append))
    assert show(NESTED, c=1, height=500) is None
    assert [player.height for player in shown] == [500]


def test_a_stored_link_of_version_1_opens():
    """This link must never be regenerated: it stands for those that users have."""
    instance, options, *_ = link.unpack(
        "1eNodjEEKgCAURO8yazetAq8iLb76MyM1UCIQ7963zcA83kxHpsTQgEKxJ7sWn1kTvUJ26A6CXhSs5FB"
        "gH7hCGyN4QrVumyzvFkuu03a_nbgdxctPdXTFHDDGB3CyH6w"
    )
    assert (instance.edges, instance.objective, options["c"]) == (((0, 1, 7),), "max", 1)
