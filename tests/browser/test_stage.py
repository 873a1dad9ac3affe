"""Zoom, drag and motion."""

import pytest

from support.page import opened

A, F = '[data-vertex="0"] .body', '[data-vertex="5"] .body'
MOTIONS = "document.getAnimations().filter((a) => a.id).map((a) => a.id)"


def span(tab):
    return tab.centre(F)[0] - tab.centre(A)[0]


def drag(tab, start, dx, dy):
    tab.page.mouse.move(*start)
    tab.page.mouse.down()
    tab.page.mouse.move(start[0] + dx, start[1] + dy, steps=3)
    tab.page.mouse.up()


def test_zoom_pan_and_fit_last_across_steps(tab):
    home, width = tab.centre(A), span(tab)
    tab.command("zoom", 1)
    assert span(tab) == pytest.approx(1.4 * width, abs=1)
    tab.command("zoom", -1)
    tab.press("-")
    assert span(tab) == pytest.approx(width / 1.4, abs=1)
    x, y = tab.centre(A)
    drag(tab, (30, 120), 40, 25)
    tab.press("Shift+ArrowLeft", "b")
    assert tab.centre(A) == pytest.approx((x + 80, y + 25), abs=1)
    tab.command("fit")
    assert tab.centre(A) == pytest.approx(home, abs=1)
    tab.page.mouse.move(*home)
    tab.page.mouse.wheel(0, -120)
    tab.page.wait_for_function(f"document.querySelector('{F}').getBoundingClientRect().x > 900")
    assert tab.centre(A) == pytest.approx(home, abs=1), "the wheel zooms about the pointer"
    tab.press("0")
    assert span(tab) == pytest.approx(width, abs=1)


def test_a_dragged_vertex_takes_its_edges_along(tab):
    tab.press("b")
    bead = '[data-vertex="6"] .body'
    (x, y), (bead_x, bead_y) = tab.centre(A), tab.centre(bead)
    drag(tab, (x, y), 30, 60)
    tab.press("ArrowRight")
    assert tab.centre(A) == pytest.approx((x + 30, y + 60), abs=1)
    assert tab.centre(bead) == pytest.approx((bead_x + 20, bead_y + 40), abs=1)
    tab.page.mouse.click(*tab.centre(A))
    tab.press("Shift+ArrowUp")
    assert tab.centre(A) == pytest.approx((x + 30, y + 48), abs=1)


def test_two_fingers_zoom(visit):
    tab = visit(has_touch=True)
    width, session = span(tab), tab.context.new_cdp_session(tab.page)
    for kind, reach in (("touchStart", 40), ("touchMove", 60), ("touchMove", 80)):
        points = [{"x": 440 + side * reach, "y": 330} for side in (-1, 1)]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert span(tab) == pytest.approx(2 * width, rel=0.05)


def test_the_numbers_on_demand(tab):
    tab.press("b")
    state = opened("first-blossom").state_at(tab.step)
    tab.choose("numbers", "weight")
    for e, weight in enumerate(state.weight):
        note = tab.page.locator(f'[data-note="edge {e}"]')
        assert note.text_content() == str(weight).replace("-", "−")
    tab.choose("numbers", "slack")
    for e, weight in enumerate(state.weight):
        note = tab.page.locator(f'[data-note="edge {e}"]')
        assert note.text_content() == str(state.yz[e] - weight).replace("-", "−")
    tab.choose("numbers", "none")
    assert tab.page.locator(".note.number, .note.dual").count() == 0


def test_each_kind_has_its_own_motion_and_none_is_queued(visit):
    tab = visit(reduced_motion="no-preference")
    tab.press("ArrowRight", "ArrowRight")
    probe = f"""(stage) => [
      [...new Set({MOTIONS})],
      [...stage.querySelectorAll(".trace, .traveller")].map((node) => node.getAttribute("class")),
    ]"""
    steps = tab.walk(probe)
    assert max(len(kinds) for kinds, _ in steps) == 1
    extras = {kinds[0]: set(classes) for kinds, classes in steps if kinds}
    assert extras["walk"] == {"trace walk", "traveller walk"}
    assert extras["blossom_formation"] == {"trace hue-0"}
    assert extras["dissolution"] == {"traveller hue-0"}
    assert extras["dual_adjustment"] == extras["reweighting"] == set()
    assert all(step == [[], []] for step in tab.walk(probe, "ArrowLeft")[1:])


def test_a_walk_is_traced_over_the_trees_that_found_it(visit):
    tab = visit(reduced_motion="no-preference")
    tab.press("ArrowRight", "b", "ArrowRight")
    tab.page.clock.install()
    tab.page.clock.pause_at(tab.page.evaluate("Date.now() / 1000 + 60"))
    tab.press("ArrowRight")
    assert tab.text("headline") == "Augment through B1"
    assert tab.page.locator(".vertex.unsaturated").count() == 2
    tab.page.clock.run_for(3000)
    assert tab.page.locator(".vertex.unsaturated").count() == 0


def test_a_change_of_view_glides(visit):
    tab, bead = visit(reduced_motion="no-preference"), '[data-vertex="6"] .body'
    tab.page.clock.install()
    tab.page.clock.pause_at(tab.page.evaluate("Date.now() / 1000 + 60"))
    xs = [tab.centre(bead)[0]]
    tab.press("ArrowRight")
    for _ in range(2):
        tab.page.clock.run_for(300)
        xs.append(tab.centre(bead)[0])
    assert xs[0] > xs[1] + 5 > xs[2] + 10


def test_reduced_motion_is_respected(tab):
    assert set(tab.walk("() => document.getAnimations().length")) == {0}
