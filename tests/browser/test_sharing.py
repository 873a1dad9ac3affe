"""Links, exports and downloads."""

import csv
import io
import json
import struct
from xml.etree import ElementTree

import networkx as nx
import pytest
from PIL import Image
from playwright.sync_api import expect

from ffactor.engine import Trace, load, record
from ffactor.viz import show
from ffactor.viz.cli import main
from ffactor.viz.inputs.examples import examples
from support.editor import Editor
from support.graphs import HOSTILE, HOSTILE_LABELS


def as_page(path, tmp_path):
    page = tmp_path / "run.html"
    page.write_bytes(path.read_bytes())
    return page.as_uri()


def test_a_link_holds_the_settings_the_view_and_the_step(visit):
    tab = visit("small-blossom")
    tab.command("landmark")
    tab.press("ArrowUp", "ArrowDown", "3")
    tab.choose("level", "event")
    tab.choose("numbers", "slack")
    tab.command("share")
    other = visit(tab.part("link").input_value())
    for name in ("headline", "counter"):
        assert other.text(name) == tab.text(name)
    assert other.stage.get_attribute("data-view") == "contracted"
    assert other.page.locator('[data-choice="numbers"]').input_value() == "slack"


def test_a_reload_keeps_the_step(tab):
    tab.press("b")
    step = tab.step
    tab.page.wait_for_url(f"**step={step}&c=paper")
    tab.page.reload()
    expect(tab.stage).to_have_attribute("data-step", str(step))


def test_a_damaged_link_says_so_and_leaves_a_working_page(visit, site):
    tab = visit(f"{site}#graph=1eNpVkF0O&step=3")
    expect(tab.page.locator("#problem")).to_contain_text("The link is cut short")
    tab.press("Escape")
    expect(tab.page.locator("#problem")).to_be_hidden()
    tab.page.locator("#player a[href^='?example']").first.click()
    expect(tab.stage).to_have_attribute("data-step", "0")


def test_the_command_line_export_works_offline(visit, tmp_path):
    example = examples()["nested"]
    (tmp_path / "g.json").write_text(json.dumps(example.data))
    assert main(["export", str(tmp_path / "g.json"), "-o", str(tmp_path / "run.html")]) == 0
    tab = visit((tmp_path / "run.html").as_uri(), offline=True)
    tab.chart()
    tab.page.wait_for_selector(".plot .js-line")
    tab.press("b", "b")
    assert tab.text("headline") == "B2 forms around B1"
    assert tab.page.locator("[data-blossom]").count() == 2
    assert (
        json.loads(tab.download("answer.json").read_text())["weight"]
        == example.record().solution.weight
    )
    assert tab.page.evaluate("performance.getEntriesByType('resource').length") == 0


def test_the_export_button_and_embedding(tab, visit, tmp_path):
    url = as_page(tab.download("run.html"), tmp_path)
    expect(visit(url, offline=True).panel("pseudocode")).to_be_visible()
    bare = visit(f"{url}#panels=0&step=1", offline=True, width=900, height=640)
    expect(bare.panel("pseudocode")).to_be_hidden()
    assert bare.text("headline") == "Read bit 1 of 9"

    as_page(tab.download("embed.html"), tmp_path)
    (tmp_path / "course.html").write_text('<iframe src="run.html" width=1000 height=680></iframe>')
    tab.page.goto((tmp_path / "course.html").as_uri())
    frame = tab.page.frame_locator("iframe")
    frame.locator('[data-command="last"]').click()
    expect(frame.locator('[data-part="headline"]')).to_have_text("Optimal: total weight 16")
    expect(frame.locator(".panels")).to_be_hidden()


def test_the_notebook_player_needs_no_server(tab):
    tab.context.set_offline(True)
    tab.page.goto("about:blank")
    tab.page.set_content(show(nx.petersen_graph(), f=2)._repr_html_())
    frame = tab.page.frame_locator("iframe")
    frame.locator('[data-command="last"]').click()
    expect(frame.locator('[data-part="headline"]')).to_have_text("Optimal: total weight 10")


def test_a_notebook_keeps_its_wheel_and_if_untrusted_shows_the_answer(tab):
    page, output = tab.page, show(nx.petersen_graph(), f=2)._repr_html_()
    page.goto("about:blank")
    page.set_content(f'{output}<div style="height: 3000px"></div>')
    edge = page.frame_locator("iframe").locator('[data-testid=stage] [data-edge="0"]')
    drawn = edge.get_attribute("d")
    assert page.evaluate("document.elementFromPoint(300, 250).tagName") == "IFRAME"
    page.mouse.move(300, 250)
    page.mouse.wheel(0, 60)
    page.wait_for_function("scrollY > 0")
    assert edge.get_attribute("d") == drawn
    page.keyboard.down("Control")
    page.mouse.wheel(0, -120)
    expect(edge).not_to_have_attribute("d", drawn)

    page.evaluate("document.querySelector('iframe').remove()")  # as a sanitiser does
    dark = Image.open(io.BytesIO(page.locator("img").screenshot())).convert("L").histogram()[:80]
    assert sum(dark) > 5_000, "ten thick edges"


def test_an_export_opens_at_the_step_or_page_that_it_was_made_at(tab, visit, site, tmp_path):
    tab.press("b", "3")
    url = as_page(tab.download("run.html"), tmp_path)
    for address in (url, f"{url}#panels=0"):
        copy = visit(address, offline=True)
        assert (copy.step, copy.text("headline")) == (tab.step, "A blossom forms: B1")
        assert copy.stage.get_attribute("data-view") == "contracted"
    assert visit(f"{url}#step=1").step == 1
    tab.open(f"{site}?lesson=walks#page=4")
    assert "· 4 of" in tab.text("page-number")
    copy = visit(as_page(tab.download("run.html"), tmp_path), offline=True)
    assert copy.text("page-number") == tab.text("page-number")


def test_back_and_forward_open_and_close_the_editor(tab):
    page, editor = tab.page, tab.page.locator("#editor")
    tab.press("b")
    step = tab.step
    page.wait_for_url(f"**step={step}&c=paper")
    Editor(tab)
    page.go_back()
    expect(editor).to_be_hidden()
    expect(tab.stage).to_have_attribute("data-step", str(step))
    Editor(tab).run()
    page.wait_for_url("**#graph=*")
    page.go_back()
    expect(editor).to_be_visible()
    page.go_forward()
    expect(editor).to_be_hidden()
    page.click("#open-graph")
    page.go_back()
    expect(page.locator("#opener")).to_be_hidden()
    expect(editor).to_be_visible()


def test_an_unknown_name_in_an_address_is_not_passed_over(visit, site):
    tab = visit(f"{site}?lesson=<b>x")
    expect(tab.page.locator("#problem")).to_contain_text("There is no lesson “<b>x” here.")


def test_the_data_downloads_open_again(visit):
    tab, trace = visit("last-phase"), examples()["last-phase"].record()
    assert Trace.load(tab.download("trace.json")).events == trace.events
    assert load(tab.download("instance.json")) == trace.instance
    assert len(load(tab.download("answer.csv")).edges) == len(trace.solution.edges)


def test_the_picture(tab):
    tab.press("b", "t")
    svg = tab.download("picture.svg").read_text("utf-8")
    texts = ["".join(node.itertext()) for node in ElementTree.fromstring(svg).iter()]
    assert "B1  z = 0" in texts
    assert not any(word in svg for word in ("var(", "light-dark", "color(", "class="))
    png = tab.download("picture.png").read_bytes()
    box = tab.stage.bounding_box()
    assert struct.unpack(">II", png[16:24]) == pytest.approx(
        (2 * box["width"], 2 * box["height"]), abs=2
    )
    assert len(png) > 30_000, "it is not blank"


def stays_text(tab):
    assert "</script>" in tab.page.locator(".vertex-name").all_text_contents()
    assert tab.part("name").text_content() == HOSTILE["name"]
    tab.chart()
    tab.part("plot").evaluate("(plot) => Plotly.Fx.hover(plot, [{curveNumber: 2, pointNumber: 3}])")
    expect(tab.page.locator(".hovertext")).to_contain_text("y(<b>%{x}</b>)")
    tab.press("End")
    assert HOSTILE_LABELS[0] in tab.text("text")
    assert tab.page.locator("img").count() == 0


def test_labels_stay_text_everywhere(visit, tmp_path):
    trace = record(HOSTILE)
    tab = visit(trace)
    stays_text(tab)
    svg = ElementTree.parse(tab.download("picture.svg"))
    assert "</script>" in [node.text for node in svg.iter()]
    assert not any(node.tag.endswith(("img", "script")) for node in svg.iter())
    with tab.download("answer.csv").open(encoding="utf-8-sig") as file:
        cells = {cell for row in csv.reader(file) for cell in row}
    assert cells >= {*HOSTILE_LABELS[:3], "'=1+1"}
    stays_text(visit(as_page(tab.download("run.html"), tmp_path) + "#step=0", offline=True))
    (tmp_path / "shown.html").write_text(show(trace).html, "utf-8")
    stays_text(visit((tmp_path / "shown.html").as_uri(), offline=True))
    tab.page.click("#edit-graph")
    assert "</script>" in tab.page.locator("#editor svg text").all_text_contents()
    assert tab.page.locator("img").count() == 0
