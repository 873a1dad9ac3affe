"""Drawing, typing and opening a graph of one's own."""

import json
import math

import pytest
from playwright.sync_api import expect

from ffactor.engine import dumps, record
from support.editor import Editor
from support.graphs import NESTED, graph


@pytest.fixture
def editor(visit):
    return Editor(visit(permissions=["clipboard-read", "clipboard-write"]))


def test_draw_run_copy_the_link_and_find_the_same_step(editor, visit):
    tab = editor.tab
    editor.act("clear")
    for x, y in ((150, 150), (650, 150), (650, 500), (150, 500)):
        tab.page.mouse.click(x, y)
    expect(editor.field("reasons")).to_contain_text("a needs f = 1 but has degree 0")
    for u, weight in enumerate(["0.1", "-2", "9007199254740993", "4"]):
        editor.join(u, (u + 1) % 4, weight)
    expect(editor.field("warning")).to_be_hidden()
    editor.run()
    tab.press("End")
    assert tab.text("headline") == "Optimal: total weight 9007199254740993.1"
    tab.press("Home", "s", "s", "a")
    tab.command("share")
    tab.command("copy")
    expect(tab.part("share-message")).to_have_text("Copied.")
    other = visit(tab.page.evaluate("navigator.clipboard.readText()"))
    assert (other.step, other.text("text")) == (tab.step, tab.text("text"))
    assert other.step > 0

    tab.page.wait_for_url(f"**step={tab.step}")
    tab.page.reload()
    expect(tab.stage).to_have_attribute("data-step", str(other.step))
    tab.page.locator("#examples summary").click()
    tab.page.get_by_role("link", name="Closed walk").first.click()
    expect(tab.page.locator("#chosen")).to_have_text("Closed walk")
    tab.page.go_back()
    expect(tab.page.locator("#chosen")).to_have_text("Your graph")


def test_rename_set_f_drag_delete_undo_and_redo(editor):
    page, start = editor.page, editor.graph
    editor.vertex(0)
    page.fill('#editor [name="label"]', "b")
    expect(page.locator(".selection .error")).to_have_text("Another vertex is called b.")
    page.fill('#editor [name="label"]', "New York")
    page.fill('#editor [name="f"]', "2")
    page.keyboard.press("Enter")
    assert editor.graph["f"]["New York"] == 2
    expect(editor.field("reasons")).to_contain_text("add up to 9, which is odd")

    x, y = editor.tab.centre('#editor [data-vertex="1"] .body')
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 40, y + 30, steps=4)
    page.mouse.up()
    assert editor.tab.centre('#editor [data-vertex="1"] .body') == pytest.approx(
        (x + 40, y + 30), abs=1
    )
    page.click('#editor [data-link="7"] rect')
    editor.act("remove")
    editor.vertex(2)
    page.keyboard.press("Delete")
    assert (len(editor.graph["f"]), len(editor.graph["edges"])) == (5, 4)

    for _ in range(4):
        editor.act("undo")
    assert editor.graph == start
    editor.act("redo")
    page.keyboard.press("Control+Shift+Z")
    assert editor.graph["positions"]["b"] != start["positions"]["b"]


def test_the_keyboard_alone_can_build_a_graph(editor):
    for action in ("clear", "add", "add"):
        editor.page.locator(f'#editor [data-action="{action}"]').press("Enter")
    before = editor.graph["positions"]["a"]
    for key in ("ArrowRight", "Enter"):
        editor.page.locator('#editor [data-vertex="0"]').press(key)
    editor.page.locator('#editor [data-vertex="1"]').press("Enter")
    editor.page.keyboard.type("7\n")
    assert editor.graph["edges"] == [["a", "b", 7]]
    assert editor.graph["positions"]["a"][0] == before[0] + 10


def test_text_drives_the_drawing_and_survives_errors_and_reloads(editor):
    page = editor.page
    editor.field("text").fill("x y 3\ny z oops")
    expect(editor.field("error")).to_contain_text("ine 2")
    editor.act("run")
    page.reload()
    expect(editor.field("text")).to_have_value("x y 3\ny z oops")
    editor.field("text").fill("x y 3\ny z 4")
    expect(page.locator("#editor [data-vertex]")).to_have_count(3)
    editor.field("objective").select_option("min-cover")
    editor.field("c").fill("lots")
    editor.act("run")
    expect(editor.field("error")).to_have_text("C must be a number or the word paper, not 'lots'.")
    editor.field("c").fill("0")
    editor.run()
    assert editor.tab.walk("() => document.querySelector('.words h3').textContent")[:3] == [
        "The problem",
        "Choose what to leave out",
        "Add a hub",
    ]
    assert editor.tab.text("headline") == "Optimal: total weight 7"


def test_a_draft_that_was_never_run_is_kept(editor):
    editor.act("add")
    editor.page.keyboard.press("Escape")
    editor.page.wait_for_url(lambda url: "edit" not in url)
    editor.page.reload()
    editor.page.wait_for_selector("[data-step]")
    editor.page.click("#edit-graph")
    assert len(editor.graph["f"]) == 7
    editor.act("offer")
    assert len(editor.graph["f"]) == 6
    editor.act("undo")
    assert len(editor.graph["f"]) == 7


def test_generators_and_settings(editor):
    editor.field("kind").select_option("blossoms")
    editor.field("size").fill("6")
    editor.act("generate")
    expect(editor.field("name")).to_have_value("Blossom-rich graph, seed 1")
    editor.field("all").fill("3")
    editor.act("level")
    assert set(editor.graph["f"].values()) == {3}
    expect(editor.field("warning")).to_be_visible()
    editor.field("large_from").fill("5")
    editor.act("fit")
    editor.run()
    editor.tab.press("End")
    assert editor.tab.text("headline") == "No perfect f-factor exists"
    assert json.loads(editor.tab.download("trace.json").read_text())["options"]["large_from"] == 5


def test_the_gadget_is_quiet_and_the_answer_is_the_users(visit):
    tab = visit(record(graph("111", "ab1 bc2 ca4"), objective="min-cover"))
    added = ".added:not(.hidden)"
    assert tab.page.locator(added).count() == 0
    tab.press("s")
    tab.command("unfold")
    assert (
        tab.page.locator(f".edge{added}").count()
        == tab.page.locator(".edge.added.faded").count()
        > 0
    )
    tab.press("End")
    assert tab.page.locator(added).count() == 0
    thick = tab.page.locator(".edge.matched:not(.hidden)").evaluate_all(
        "(all) => all.map((e) => +e.dataset.edge)"
    )
    assert thick == [0, 2, 3, 5]


TRANSFER = """([type, name, text]) => {
  const data = new DataTransfer();
  if (name) data.items.add(new File([text], name));
  else data.setData("text/plain", text);
  const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
  document.body.dispatchEvent(new (type === "drop" ? DragEvent : ClipboardEvent)(type, init));
}"""
TABLE = "from;to;weight;km\né;b;1,5;7\nb;c;2;8\n"


@pytest.mark.parametrize("way", ["upload", "drop", "paste"])
def test_opening_a_file(tab, way):
    page = tab.page
    if way == "upload":
        page.click("#open-graph")
        file = {"name": "t.csv", "mimeType": "text/csv", "buffer": TABLE.encode("utf-16")}
        page.set_input_files('[name="upload"]', file)
    else:
        page.evaluate(TRANSFER, [way, "t.csv" if way == "drop" else "", TABLE])
    report = page.locator("#opener .report")
    expect(report).to_contain_text("3 vertices and 2 edges")
    expect(report).to_contain_text("km")
    page.fill('#opener [name="weight"]', "miles")
    page.click("#opener .primary")
    expect(page.locator("#opener .error")).to_contain_text("miles")
    page.fill('#opener [name="weight"]', "")
    page.select_option('#opener [name="objective"]', "max")
    page.fill('#opener [name="f"]', "2")
    page.click("#opener .primary")
    expect(page.locator("#opener")).to_be_hidden()
    tab.press("End")
    assert tab.text("headline") == "Optimal: total weight 3.5"


def test_a_saved_trace_opens_as_it_was_and_can_be_edited(tab):
    trace = record(NESTED, c=1)
    tab.page.evaluate(TRANSFER, ["drop", "run.json", dumps(trace.to_json())])
    tab.page.click("#opener .primary")
    expect(tab.stage).to_have_attribute("data-steps", str(len(trace)))
    tab.page.click("#open-graph")
    tab.page.click('#opener [name="edit"]')
    expect(tab.page.locator('#editor [data-field="c"]')).to_have_value("1")


def test_in_points_mode_the_weights_are_the_distances(editor):
    def follows():
        data = editor.graph
        at = {label: [*map(float, point)] for label, point in data["positions"].items()}
        assert len(data["edges"]) == len(at) * (len(at) - 1) // 2
        assert all(w == round(math.dist(at[u], at[v])) for u, v, w in data["edges"])
        return data

    tab, mouse = editor.tab, editor.page.mouse
    editor.act("points")
    editor.act("clear")
    for x, y in ((150, 150), (250, 170), (190, 260), (600, 400), (700, 430), (640, 520)):
        mouse.click(x, y)
    before = follows()
    mouse.move(150, 150)
    mouse.down()
    mouse.move(111, 127, steps=4)
    mouse.up()
    after = follows()
    assert (after["objective"], after["edges"][0][2] > before["edges"][0][2]) == (
        "min-perfect",
        True,
    )
    editor.act("undo")
    assert editor.graph == before
    editor.act("redo")
    editor.run()
    tab.press("End")
    assert tab.stage.get_attribute("data-view") == "discs"
    assert tab.stage.locator(".moat").count() > 0
    again = Editor(tab)
    expect(again.field("points")).to_have_attribute("aria-pressed", "true")
    assert again.graph == after
