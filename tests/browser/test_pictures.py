"""The storyboard, the discs and the levels are what the trace says."""

import math
from collections import Counter
from fractions import Fraction
from itertools import combinations, permutations

import networkx as nx
import pytest
from playwright.sync_api import expect

from ffactor.engine import dual_bound, record
from ffactor.viz.inputs import link
from ffactor.viz.inputs.examples import examples
from ffactor.viz.story import levels
from support.generate import random_points
from support.graphs import DISSOLVING, INFEASIBLE, TWO_TRIANGLES
from support.page import opened

METHODS = ["plain", "blowup", "scaling"]
MOATED = 2  # a seed whose points need nested moats

PANELS = """(panels) => panels.map((panel) => {
  const all = (selector, read) => [...panel.querySelectorAll(selector)].map(read);
  const edges = (name) =>
    panel.querySelector(`.${name}`).dataset.edges.split(" ").filter(Boolean).map(Number);
  return {
    scale: +panel.dataset.scale,
    taken: edges("taken"), gained: edges("gained"), lost: edges("lost"),
    known: all("[data-known]", (text) => [+text.dataset.known, text.textContent]),
    blossoms: all("[data-sleeve]", (path) => +path.dataset.sleeve).sort((a, b) => a - b),
    points: all(".point", (dot) => ["cx", "cy"].map((a) => +dot.getAttribute(a))),
    sums: panel.querySelector(".sums").textContent,
    gap: panel.querySelector(".gap").textContent,
  };
})"""


def number(text):
    return Fraction(text.replace("−", "-"))


def scales_run(trace):
    """The infeasible graph here shows its barrier in the first scale."""
    return 1 if trace.solution.barrier else trace.graph.scales


def scale_ends(trace):
    return levels.cut(trace.events)["scale"][: scales_run(trace)]


@pytest.mark.parametrize(
    "trace",
    [
        examples()["first-blossom"].record(),
        examples()["last-phase"].record(),
        record(INFEASIBLE),
        record(DISSOLVING, objective="min-perfect"),
        record(TWO_TRIANGLES, objective="min-cover"),
    ],
    ids=["first", "last phase", "infeasible", "min", "cover"],
)
def test_each_panel_of_the_storyboard_is_the_end_of_its_scale(visit, trace):
    tab, instance, graph = visit(trace, width=1920, height=1080), trace.instance, trace.graph
    tab.press("c")
    panels = tab.page.get_by_test_id("storyboard").locator("[data-scale]").evaluate_all(PANELS)
    assert [panel["scale"] for panel in panels] == list(range(1, scales_run(trace) + 1))
    earlier, own = None, len(instance.f)
    for panel, end in zip(panels, scale_ends(trace), strict=True):
        state = trace.state_at(end)
        in_f = {i for i in range(len(instance.edges)) if {3 * i, 3 * i + 2} <= state.matched}
        cover = instance.objective == "min-cover"
        taken = set(range(len(instance.edges))) - in_f if cover else in_f
        earlier = taken if earlier is None else earlier
        assert [set(panel[key]) for key in ("taken", "gained", "lost")] == [
            taken,
            taken - earlier,
            earlier - taken,
        ]
        earlier = taken
        assert panel["points"] == panels[0]["points"]
        hub = {own} if graph.n > own else set()
        assert panel["blossoms"] == sorted(b.id for b in state.blossoms if not b.vertices & hub)

        # The working weight, with what reweighting took put back, is what has been read.
        assert len(panel["known"]) >= len(instance.edges) - 2
        for i, text in panel["known"]:
            held = state.weight[3 * i] + sum(state.offset[v] for v in graph.ends[3 * i])
            read = 2 * held / trace.held_per_unit(state) - trace.reduction.shift
            assert abs(number(text) - trace.reduction.sign * read) <= Fraction(1, 20)

        bound = dual_bound(instance, trace.certificate_at(state)).value
        shown = dict(part.split() for part in panel["sums"].split(" · "))
        outwards = (number(shown["bound"]) - bound) * (-1 if instance.objective.minimises else 1)
        assert 0 <= outwards < (1 if "." not in shown["bound"] else 0.01)
        degree = Counter(v for i in taken for v in instance.edges[i][:2])
        if all(instance.objective.allows(degree[v], f) for v, f in enumerate(instance.f)):
            weight = sum(instance.edges[i].weight for i in taken)
            assert number(shown["weight"]) == weight
            assert number(panel["gap"].split()[1]) == abs(number(shown["bound"]) - weight)
            assert ("✓" in panel["gap"]) == (abs(bound - weight) < 1)
        else:
            assert panel["gap"] == f"deficiency {sum(state.deficiency)}"


def test_the_storyboard_follows_the_cursor_and_a_click_opens_a_scale(tab):
    trace, board = opened("first-blossom"), tab.page.get_by_test_id("storyboard")
    tab.press(*"sssssss")
    expect(board.locator("[aria-current]")).to_have_attribute("data-scale", "7")
    expect(board.locator("[aria-current]")).to_be_in_viewport(ratio=0.9)
    tab.command("enlarge")
    assert board.bounding_box()["width"] > 800
    board.locator('[data-scale="4"]').click()
    assert tab.step == scale_ends(trace)[3]
    expect(tab.stage).to_be_visible()


REGIONS = """(box) => {
  const circles = (selector) => [...box.querySelectorAll(selector)].map((circle) => {
    const [x, y, r] = ["cx", "cy", "r"].map((name) => +circle.getAttribute(name));
    return { x, y, r: circle.matches(".negative") ? -r : r,
      v: +(circle.dataset.disc ?? circle.dataset.of), moat: +circle.parentNode.dataset.moat };
  });
  return { step: +box.dataset.step, discs: circles(".disc"), moats: circles(".water") };
}"""


def in_input_units(trace, drawn):
    """The drawing's own scale, from the longest edge."""
    u, v, weight = max(trace.instance.edges, key=lambda edge: edge.weight)
    at = [(disc["x"], disc["y"]) for disc in drawn["discs"]]
    unit = math.dist(at[u], at[v]) / float(weight)
    radii = [disc["r"] / unit for disc in drawn["discs"]]
    moats = {(water["moat"], water["v"]): water["r"] / unit for water in drawn["moats"]}
    return [(x / unit, y / unit) for x, y in at], radii, moats


def duals(trace, state):
    unit, n = trace.held_per_unit(state), len(trace.instance.f)
    shift = Fraction(trace.reduction.shift, 2 * trace.reduction.scale)
    y = [(state.y[v] + state.offset[v]) / unit - shift for v in range(n)]
    return y, [(b.id, b.vertices & set(range(n)), b.z / unit) for b in state.blossoms if b.z]


def compare_regions(trace, state, drawn):
    """Returns whether a radius was negative, and how many moats there were."""
    _, radii, moats = in_input_units(trace, drawn)
    y, blossoms = duals(trace, state)
    assert radii == pytest.approx(
        [float(-y[v] - sum(z / 2 for _, b, z in blossoms if v in b)) for v in range(len(y))],
        rel=1e-3,
        abs=0.1,
    )
    reach = {
        (id, v): float(-y[v] - sum(z / 2 for other, b, z in blossoms if v in b and other > id))
        for id, members, _ in blossoms
        for v in members
    }
    assert {key: moats.get(key, 0) for key in reach | moats} == pytest.approx(
        {key: max(0, value) for key, value in reach.items()}, rel=1e-3, abs=0.1
    )
    return min(radii) < 0, len(blossoms)


@pytest.mark.parametrize("f", [1, 2])
@pytest.mark.parametrize("method", METHODS)
def test_each_radius_is_that_of_the_trace(visit, method, f):
    trace = record(random_points(MOATED, 10, f), method=method)
    tab = visit(trace)
    tab.command("view", "discs")
    steps = [drawn for drawn in tab.walk(REGIONS) if 0 < drawn["step"] < len(trace)]
    seen = [compare_regions(trace, trace.state_at(drawn["step"]), drawn) for drawn in steps]
    assert len(steps) >= int(tab.stage.get_attribute("data-moments")) - 1
    assert f == 2 or max(moats for _, moats in seen) >= 2
    assert method != "scaling" or any(negative for negative, _ in seen)


def test_the_storyboard_of_points_has_their_discs(visit):
    trace = record(random_points(MOATED, 8, 2))
    tab = visit(trace, width=1920, height=1080)
    tab.press("c")
    for panel, end in zip(tab.page.locator("[data-scale]").all(), scale_ends(trace), strict=True):
        compare_regions(trace, trace.state_at(end), panel.evaluate(REGIONS))


def overlap(regions, u, v):
    """Each end's region takes in the moats that do not hold the other end."""
    at, radii, moats = regions
    reach = sum(
        max([radii[a], *(r for (id, w), r in moats.items() if w == a and (id, b) not in moats)])
        for a, b in ((u, v), (v, u))
    )
    return reach - math.dist(at[u], at[v])


@pytest.mark.parametrize("seed", [1, MOATED])
@pytest.mark.parametrize("method", METHODS)
def test_at_the_end_chosen_regions_touch_and_none_overlap(visit, method, seed):
    trace = record(random_points(seed, 10, 1), method=method)
    tab = visit(trace)
    tab.press("5", "End")
    regions = in_input_units(trace, tab.stage.evaluate(REGIONS))
    chosen = {frozenset(map(int, pair)) for pair in trace.solution.edges}
    for u, v in combinations(range(10), 2):
        gap = -overlap(regions, u, v)
        assert gap > -0.3
        assert {u, v} not in chosen or gap < 0.3


def test_with_f_2_chosen_discs_overlap_by_their_top_up(visit):
    trace = record(random_points(2, 8, 2), method="plain")
    tab, state = visit(trace), trace.state_at(len(trace))
    tab.press("5", "End")
    regions = in_input_units(trace, tab.stage.evaluate(REGIONS))
    top_ups = {e: state.weight[e] - state.yz[e] for e in state.matched}
    in_i = {e: sum(b.z for b in state.blossoms if e in b.I) for e in state.matched}
    for e in state.matched:
        wanted = float((top_ups[e] + in_i[e]) / trace.held_per_unit(state))
        assert overlap(regions, *trace.graph.ends[e]) == pytest.approx(wanted, abs=0.3)
    assert any(top_ups.values())
    assert any(in_i.values())


def test_only_distances_that_are_minimised_get_discs(visit):
    data = random_points(0, 6, 1)
    scrambled = [[u, v, 1 + i % 7] for i, (u, v, _) in enumerate(data["edges"])]
    for changes in ({"objective": "max-perfect"}, {"edges": scrambled}, {"positions": {}}):
        assert visit(record(data | changes, method="plain")).button("view", "discs").count() == 0


HEIGHTS = """(stage) => {
  const middle = (node) => {
    const { top, bottom } = node.getBoundingClientRect();
    return (top + bottom) / 2;
  };
  const start = (path) => path.getPointAtLength(0).matrixTransform(path.getScreenCTM()).y;
  const all = (selector, read) => [...stage.querySelectorAll(selector)].map(read);
  return {
    step: +stage.dataset.step,
    grid: all(".grid", (line) => [+line.dataset.y, middle(line)]),
    vertices: all("[data-vertex]:not(.hidden)", (v) =>
      [+v.dataset.vertex, middle(v.querySelector(".body"))]),
    lines: all(".waterline", middle),
    floor: all(".floor", middle),
    trails: all(".trail", (path) => [+path.dataset.trail, start(path)]),
  };
}"""


@pytest.mark.parametrize("method", METHODS)
def test_each_height_is_that_of_the_trace(visit, method):
    example = examples()["small-blossom"]
    trace = record(example.data, **example.data["options"], method=method)
    tab, unit, seen = visit(trace), 2 if method == "plain" else 1, Counter()
    tab.command("view", "levels")
    steps = [drawn for drawn in tab.walk(HEIGHTS) if 0 < drawn["step"] < len(trace)]
    for earlier, drawn in zip([None, *steps], steps, strict=False):
        state, ((y0, p0), *_, (y1, p1)) = trace.state_at(drawn["step"]), drawn["grid"]

        def held(pixel, y0=y0, p0=p0, slope=(y1 - y0) / (p1 - p0)):
            return round(unit * (y0 + (pixel - p0) * slope))

        assert sorted((v, held(pixel)) for v, pixel in drawn["vertices"]) == [*enumerate(state.y)]
        inside = {v for e in state.subgraph or () for v in trace.graph.ends[e]} or range(
            len(state.y)
        )
        needy = {state.y[v] for v in inside if state.deficiency[v]}
        assert {*map(held, drawn["lines"])} == (needy if len(needy) <= 5 else set())
        assert [*map(held, drawn["floor"])] == [6] * (state.phase == "small_blossoms")
        if earlier and earlier["step"] > 1 and not state.subgraph:
            before = trace.state_at(earlier["step"]).y
            moved = {v: y for v, y in enumerate(before) if y != state.y[v]}
            assert {v: held(pixel) for v, pixel in drawn["trails"]} == moved
            seen[trace.events[drawn["step"] - 1].kind] += bool(moved)
    assert sum(seen.values()) >= 2
    assert method != "scaling" or seen["scaling"] > 0 < seen["dissolution"]


@pytest.mark.parametrize("chart", ["total", "held", "bound", "deficiency", "lifetimes"])
def test_a_chart_fills_the_stage_says_what_to_notice_and_follows(tab, chart):
    tab.command("chart", chart)
    tab.press("c")
    expect(tab.page.locator(".plot .g-xtitle")).to_have_text("scale")
    plot, notice = (tab.part(name).bounding_box() for name in ("plot", "notice"))
    assert (plot["width"] > 850, plot["height"] > 450, notice["height"] < 45) == (True,) * 3
    sizes = tab.page.locator(".plot :is(.xtick, .ytick, .annotation) text").evaluate_all(
        "(all) => all.map((text) => parseFloat(getComputedStyle(text).fontSize))"
    )
    assert min(sizes) >= 16
    start = tab.centre("[data-part=chart-cursor]")[0]
    tab.press("s", "s")
    assert tab.centre("[data-part=chart-cursor]")[0] > start + 50
    if chart == "deficiency":
        state = opened("first-blossom").state_at(tab.step)
        assert tab.text("chart-cursor") == f"deficiency = {sum(state.deficiency)}"
    tab.press("Escape")
    expect(tab.stage).to_be_visible()


KARATE = record(nx.karate_club_graph(), f=1, objective="max")


def test_the_hub_is_folded_into_a_mark_on_each_vertex(visit):
    tab = visit(KARATE)
    tab.press("End", "ArrowLeft")
    state, added = KARATE.state_at(tab.step), ".added:not(.hidden)"
    spokes = [e for e in state.matched if e >= 3 * 78]
    unused = sorted(v for e in spokes if (v := KARATE.graph.ends[e][0]) < 34)
    assert [*map(int, tab.page.locator(".stubs").get_attribute("data-vertices").split())] == unused
    assert (len(unused), tab.stage.locator(added).count()) == (10, 0)
    tab.command("unfold")
    assert tab.stage.locator(f".original{added}").count() == 1
    assert tab.page.locator(".stubs").get_attribute("d") == ""
    tab.page.wait_for_url("**hub=shown*")


def test_the_camera_follows_the_action(visit):
    tab = visit(record(nx.les_miserables_graph(), f=1, objective="max", method="plain"))
    lit = """(stage) => {
      const [frame, light] = [stage, stage.querySelector(".halo.step")]
        .map((it) => it.getBoundingClientRect());
      const inside = light.left >= frame.left && light.right <= frame.right &&
        light.top >= frame.top && light.bottom <= frame.bottom;
      const { width } = stage.querySelector(".layer-edges").getBBox();
      return [!light.width || inside, width / frame.width];
    }"""
    tab.command("follow")
    steps = tab.walk(lit)
    assert all(inside for inside, _ in steps)
    assert max(zoom for _, zoom in steps) > 1.5 > 1 > steps[-1][1]


def test_play_gives_a_step_the_time_that_its_words_need(tab):
    tab.page.clock.install()
    tab.page.clock.pause_at(4e9)
    tab.press("b", "Space")
    step, words = tab.step, len(f"{tab.text('headline')} {tab.text('text')}".split())
    tab.page.clock.run_for(200 * words)
    assert (tab.step, words > 30) == (step, True)
    tab.page.clock.run_for(100 * words)
    assert tab.step > step


def test_every_change_of_view_glides_without_fault_even_in_a_students_play(visit, site):
    packed = link.pack(record(random_points(MOATED, 10, 1), method="plain"))
    tab = visit(f"{site}#graph={packed}&mode=play", reduced_motion="no-preference")
    expect(tab.offered("Hint")).to_be_visible()
    tab.press("r")
    expect(tab.part("crumbs")).to_contain_text("1 move")
    for keys in permutations("1345", 2):
        tab.press(*keys)
    tab.press("5")
    assert tab.stage.locator(".disc").count() == 10
    assert "NaN" not in tab.stage.inner_html()
