"""The proof can be checked by hand, from the page alone."""

import math
import re
from fractions import Fraction

import pytest

from ffactor.engine import record
from support import shared
from support.graphs import DISSOLVING, HEAVY_PRISM, INFEASIBLE, TWO_TRIANGLES

TEACHING = [case for case in shared.cases() if case.get("lp", 0) > (case["optimum"] or math.inf)]


def number(text):
    return Fraction(text.strip("()").replace("−", "-"))


def add_up(tab, data):
    """The bound, from the y on the stage and the blossoms in the panel; and how many those are."""
    tab.press("End")
    notes = tab.stage.locator(".note.dual").evaluate_all(
        "(all) => all.map((note) => [+note.dataset.note.slice(2), note.textContent])"
    )
    y = {list(data["f"])[v]: number(text) for v, text in notes}
    blossoms = []
    for text in tab.page.locator('[data-about^="b"]').all_inner_texts():
        members, listed, z = re.match(r"B\d+ on (.*?)(?:, with (.*) in I)?: (\S+) ×", text).groups()
        i = [set(pair.split("–")) for pair in re.split(", | and ", listed)] if listed else []
        blossoms.append((set(re.split(", | and ", members)), i, number(z)))
    terms = [data["f"][v] * y[v] for v in data["f"]]
    terms += [z * ((sum(data["f"][v] for v in b) + len(i)) // 2) for b, i, z in blossoms]
    sign = -1 if data.get("objective", "").startswith("min") else 1
    for u, v, weight in data["edges"]:
        paid = y[u] + y[v] + sum(z for b, i, z in blossoms if {u, v} <= b or {u, v} in i)
        terms += [sign * weight - paid] * (sign * weight > paid)
    assert [*map(number, tab.page.locator(".sheet .terms b").all_inner_texts())] == terms
    assert sum(map(number, tab.page.locator(".sheet h4 b").all_inner_texts())) == sum(terms)
    assert number(tab.page.locator(".conclusion b").first.inner_text()) == sum(terms)
    return sign * math.floor(sum(terms)), len(blossoms)


@shared.needs_shared
@pytest.mark.parametrize("method", ["plain", "blowup", "scaling"])
@pytest.mark.parametrize("case", TEACHING, ids=lambda case: case["name"])
def test_the_teaching_cases_add_up_to_their_optimum(visit, case, method):
    optimum, blossoms = add_up(visit(record(case, method=method)), case)
    assert (optimum, blossoms > 0) == (case["optimum"], True)


@pytest.mark.parametrize("method", ["plain", "scaling"])
@pytest.mark.parametrize("objective", ["max-perfect", "min-perfect", "max", "min-cover"])
def test_every_objective_adds_up(visit, objective, method):
    data = (DISSOLVING if objective == "min-perfect" else TWO_TRIANGLES) | {"objective": objective}
    trace = record(data, method=method)
    assert add_up(visit(trace), data)[0] == trace.solution.weight


def test_pointing_at_a_term_lights_its_vertex_blossom_or_edge(visit):
    tab = visit(record(HEAVY_PRISM, method="plain"))
    tab.press("End")
    halo, lit = tab.page.locator(".halo.pointed"), []
    for term in tab.page.locator("[data-about]").all():
        term.locator("b").hover()
        parts = (halo.locator(".discs"), halo.locator(".lines"), tab.page.locator(".glow.pointed"))
        lit.append(tuple(part.get_attribute("d").count("M") for part in parts))
    assert lit == [(1, 0, 0)] * 6 + [(3, 3, 3), (0, 0, 1)], "an edge of I is lit under its tongue"
    assert "3 + 0 + 3 = 6 against its weight w = 7" in tab.text("readout")
    assert (
        tab.stage.locator("[data-proof-blossom] .tongue.cloth").get_attribute("d").count("M") == 3
    )
    assert tab.stage.locator('[data-note^="u "]').all_text_contents() == ["u = 1"]
    tab.page.mouse.move(0, 0)
    tab.page.locator("[data-about] a").first.focus()
    assert halo.get_attribute("data-lit") == "v0"
    tab.command("panel", "outline")
    assert tab.stage.locator("[data-proof-blossom], .note.dual").count() == 0


@pytest.mark.parametrize("method", ["plain", "scaling"])
def test_a_barrier_is_laid_out_the_same_way(visit, method):
    trace = record(INFEASIBLE, method=method)
    tab = visit(trace)
    tab.press("End")
    total = sum(map(number, tab.page.locator(".sheet .terms b").all_inner_texts()))
    assert number(tab.page.locator(".conclusion b").inner_text()) == total < 0
    tab.page.locator("[data-about] b").first.hover()
    first = trace.instance.index[trace.solution.barrier.S[0]]
    assert tab.page.locator(".halo.pointed").get_attribute("data-lit") == f"v{first}"
