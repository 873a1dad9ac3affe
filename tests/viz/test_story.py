"""Levels, wording and the data that the player gets."""

import json
import re
from fractions import Fraction
from functools import cache
from itertools import pairwise

import networkx as nx
import pytest

from ffactor.engine import Line, dumps, record
from ffactor.viz.methods import GUIDES
from ffactor.viz.page.presentation import present
from ffactor.viz.story import levels
from ffactor.viz.story.text import to_html
from support.forms import written_out
from support.generate import any_objective, random_case
from support.graphs import NESTED, TWO_TRIANGLES, graph


def lines_of(method):
    return {id for listing in GUIDES[method].procedures.values() for id, _, _ in listing}


def random_trace(seed):
    data, options = random_case(seed)
    return record(data, **options)


@cache
def presented(seed, method):
    trace = record(any_objective(seed), method=method)
    return trace, written_out(present(trace))


def plain(page, sentence):
    html, values = page["templates"][sentence[0]], sentence[1:]
    html = re.sub(r'<span data-slot="(\d+)">', lambda m: str(values[int(m[1])]).lstrip("="), html)
    return re.sub("<.*?>", "", html)


@pytest.mark.parametrize("seed", range(40))
def test_levels_nest_and_key_moments_keep_what_matters_apart(seed):
    history = random_trace(seed).events
    ends = levels.cut(history)
    assert set(ends["scale"]) <= set(ends["phase"]) <= set(ends["search"]) & set(ends["moment"])
    assert ends["scale"][-1] == len(history)
    for start, end in pairwise([0, *ends["moment"]]):
        quiet = ("grow", "recover", "search_start", "search_end")
        loud = [event for event in history[start:end] if event.kind not in quiet]
        if len(loud) > 1:
            assert {e.kind for e in loud} in ({"augmentation"}, {"dual_adjustment"})
            assert all(e.kind == "dual_adjustment" or len(e.walk) <= 3 for e in loud)


# Chosen from many, to reach each wording, and each line with each kind of story, that those do.
SEEDS = {
    "plain": [3, 24, 33, 39, 42, 54, 57, 63, 72, 81, 84, 87],
    "blowup": [0, 18, 24, 33, 42, 57, 63, 66, 75, 81, 84, 87],
    "scaling": [27, 42, 48, 51, 60, 66, 81, 84],
    "classical": [3, 9, 18, 24, 54, 57, 72, 75, 78, 81, 84, 87],
}


@pytest.mark.parametrize(("seed", "method"), [(seed, m) for m in GUIDES for seed in SEEDS[m]])
@pytest.mark.slow
def test_every_step_has_a_line_and_two_or_three_sentences(seed, method):
    if method == "scaling":
        page = written_out(present(random_trace(seed)))
    else:
        _, page = presented(seed, method)
    for story in page["stories"]:
        assert story["line"] in lines_of(method) or story["kind"] in (
            "problem",
            "reduction",
            "blowup",
        )
        assert 2 <= len(story["text"]) <= 3
        for sentence in story["text"]:
            assert [] not in sentence, "an empty list leaves a hole"
            assert plain(page, sentence).endswith(".")
    html = " ".join([*page["templates"], *page["phrases"].values(), page["shell"]])
    assert set(re.findall('data-term="(.*?)"', html)) <= set(re.findall('data-entry="(.*?)"', html))
    assert not re.search(r"[$\[\]{}]|\*\*", html), "markup was left over"


def test_every_line_of_the_engine_is_in_the_listing():
    assert set(Line) <= set().union(*map(lines_of, GUIDES))


def test_an_adjustment_tells_this_steps_numbers():
    trace = record(NESTED)
    page, told = written_out(present(trace)), 0
    for step, (event, state) in enumerate(trace.replay()):
        if event.kind == "dual_adjustment" and event.edge is not None:
            slack = str(state.yz[event.edge] - state.weight[event.edge]).replace("-", "−")
            text = plain(page, page["stories"][step]["text"][-1])
            assert re.search(f"slack of e{event.edge} (falls|rises) from \\S+ to {slack}[;,]", text)
            told += 1
    assert told > 50


def test_the_charts_converge():
    page = present(record(TWO_TRIANGLES))
    raw, best, optimum = (line["y"] for line in page["charts"]["bound"]["data"])
    assert list(best) == sorted(best, reverse=True)
    assert min(raw) >= optimum[0] == 19 > best[-1] - 1
    y = present(record(NESTED))["charts"]["total"]["data"][0]["y"]
    late = y[-len(y) // 8 :]
    assert max(late) - min(late) < (max(y) - min(y)) / 20


@pytest.mark.parametrize("data", [graph("1", ""), graph("0", ""), graph("11", f"ab{10**250}")])
@pytest.mark.parametrize("method", GUIDES)
@pytest.mark.slow
def test_extremes_can_be_presented(data, method):
    page = json.loads(dumps(present(record(data, method=method))))
    assert page["stories"][len(page["changes"]) - 1]["kind"] == "result"


def test_markup():
    assert to_html("$y_B^(2) < {k}$") == (
        '<span class="math"><i>y</i><sub><i>B</i></sub><sup>2</sup> &lt; '
        '<span data-slot="k"></span></span>'
    )


@pytest.mark.parametrize("method", ["scaling", "blowup"])
@pytest.mark.slow
def test_what_a_key_moment_passes_over_leaves_the_users_edges_alone(method):
    passed = 0
    for seed in range(2, 42, 4):
        trace, page = presented(seed, method)
        own = set(range(3 * len(trace.instance.edges)))
        moments = dict(zip(*page["levels"]["moment"].values(), strict=True))
        matched = [trace.state_at(0).matched, *(state.matched for _, state in trace.replay())]
        for start, end in pairwise([0, *page["levels"]["detail"]["ends"]]):
            if end not in moments or page["stories"][moments[end]]["kind"] == "routine":
                assert own.isdisjoint(matched[start] ^ matched[end])
                passed += 1
    assert passed > 50


def test_the_karate_club_is_short_under_plain():
    page = present(record(nx.karate_club_graph(), f=1, objective="max", method="plain"))
    assert len(page["levels"]["moment"]["ends"]) < 60


@pytest.mark.parametrize("method", ["plain", "blowup"])
@pytest.mark.slow
def test_with_no_scales_each_adjustment_and_walk_is_a_moment_of_its_search(method):
    for seed in range(40):
        trace, page = presented(seed, method)
        moments = page["levels"]["moment"]
        assert {part["end"] for part in page["parts"]} <= set(moments["ends"])
        ends = page["levels"].get("detail", moments)["ends"]
        for start, end in pairwise([0, *ends]):
            kinds = [event.kind for event in trace.events[start:end]]
            loud = [kind for kind in kinds if kind not in ("search_start", "search_end")]
            assert len(loud) <= 1 or set(loud) == {"grow"}


@pytest.mark.slow
def test_plain_speaks_in_the_inputs_units_and_never_of_the_blowup_graph():
    told = 0
    for seed in range(60):
        trace, page = presented(seed, "plain")
        unit = 2 * trace.reduction.scale
        for story, (event, state) in zip(page["stories"], trace.replay(), strict=False):
            title, *text = (
                plain(page, s).replace("−", "-") for s in (story["title"], *story["text"])
            )
            assert not re.search("μ|auxiliary|blowup|scale", " ".join(text))
            if event.kind == "dual_adjustment":
                assert Fraction(title.split("= ")[1]) * unit == event.delta
            if event.kind == "grow":
                terms, total = re.search(
                    r"paid [yz +]+ = (.*) = (\S+), its weight", text[0]
                ).groups()
                assert sum(Fraction(term.strip("()")) for term in terms.split(" + ")) == Fraction(
                    total
                )
                assert Fraction(total) * unit == state.weight[event.edge]
                told += 1
    assert told > 100
