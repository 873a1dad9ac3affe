"""`max-largest` and `min-largest` in the report, the storyboard and the overview."""

from fractions import Fraction

import pytest

from ffactor.engine import check, limits, record
from ffactor.viz.inputs.run_spec import RunSpec
from ffactor.viz.page.build import build_page
from ffactor.viz.page.presentation import present
from ffactor.viz.story.report import report, review_report
from support.generate import largest_case
from support.graphs import graph

PLAYERS = graph("11111", "ab2 ac3 ad6 ae8 bc1 bd4 be6 cd3 ce5 de2", objective="min-perfect")


def told(data, objective=None):
    trace = record(data, objective=objective, method="plain")
    return report(trace.instance, trace.solution)


def test_the_report_gives_the_cause_and_the_way_out_before_the_barrier():
    text = told(PLAYERS)
    assert text.index("An odd total") < text.index("min-largest") < text.index("barrier")
    text = told(PLAYERS, "min-largest")
    assert "Optimal weight: 3\n" in text
    assert "more than 2 edges, as the vertices have room for 5 edge ends" in text
    assert "None with so many weighs less than 3." in text


def test_the_report_proves_a_size_that_counting_does_not():
    star = graph("1111", "ab1 ac2 ad4", objective="max-largest")
    text = told(star)
    assert "worth 2 + its weight, the dual bound on an answer's worth is 6." in text
    assert "more than 1 edge, as any 2 edges are worth at least 7." in text
    assert "1 edge too few" in review_report(record(star).instance, check(star, []))


@pytest.mark.slow
def test_the_storyboard_sets_worth_against_its_bound():
    def number(text):
        return Fraction(text.replace("−", "-"))

    for seed in range(6):
        trace = record(largest_case(seed))
        page = present(trace)
        worths = [*map(number, page["graph"]["worths"])]
        bonus, sign = trace.solution.proof.bonus, -1 if seed % 2 else 1
        assert worths[: len(trace.instance.edges)] == [
            bonus + sign * w for *_, w in trace.instance.edges
        ]
        for panel in page["storyboard"]:
            assert number(panel["weight"]) == sum(worths[i] for i in panel["taken"])
            assert number(panel["weight"]) <= trace.optimum <= number(panel["bound"])
            assert not panel["proved"] or len(panel["taken"]) == len(trace.solution.edges)
        assert panel["proved"]
        assert all(abs(number(a) - b) <= 0.05 for a, b in zip(panel["known"], worths, strict=False))


def test_the_overview_has_the_size_or_the_cause(monkeypatch):
    monkeypatch.setattr(limits, "STEPPED_EDGES", 5)
    page = build_page(RunSpec(record(PLAYERS, objective="min-largest").instance, {}))
    assert page["texts"]["headline"] == "Optimal weight: 3"
    assert [value for label, value in page["sums"] if "most edges" in label] == ["2"]
    page = build_page(RunSpec(record(PLAYERS).instance, {}))
    assert page["texts"]["checked"].startswith("An odd total")
