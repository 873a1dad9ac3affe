"""The static site, on a plain file server under a sub-path, with every other request blocked."""

import io
import json
from urllib.parse import urlsplit

import networkx as nx
import pandas as pd
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from ffactor.engine import Referee, dumps, limits, read
from ffactor.viz.lab.presets import PRESETS
from ffactor.viz.practice.homework import TOPICS
from ffactor.viz.web.worker import stream
from support.course import move, take_lesson
from support.editor import Editor
from support.graphs import ENDLESS, HOSTILE, NESTED, SLOW
from support.page import Tab

PETERSEN = nx.petersen_graph()


@pytest.fixture
def visitor(browser, static_site):
    tab = Tab(browser)
    tab.fetched, outside = [], []

    def gate(route):
        url = route.request.url
        if url.startswith(static_site):
            tab.fetched.append(urlsplit(url.removeprefix(static_site)).path)
            route.continue_()
        else:
            outside.append(url)
            route.abort()

    tab.context.route("**/*", gate)
    tab.page.set_default_timeout(90_000)
    yield tab
    tab.context.close()
    assert (outside, tab.errors) == ([], [])


def python_files(tab):
    return {path.removeprefix("python/") for path in tab.fetched if path.startswith("python/")}


def test_a_student_takes_lessons_draws_a_graph_practises_and_opens_a_link(
    visitor, static_site, visit
):
    tab, page = visitor.open(static_site), visitor.page
    page.get_by_text("Take the course").click()
    take_lesson(tab, "walks", right=True)
    assert python_files(tab) == set(), "a stored page needs no Python"
    tab.command("lesson", "search")
    take_lesson(tab, "search", right=False)  # with a referee
    assert "ffactor.zip" in python_files(tab)

    editor = Editor(tab)
    editor.act("clear")
    for x, y in ((150, 150), (650, 150), (650, 500), (150, 500)):
        page.mouse.click(x, y)
    for u, weight in enumerate(["0.1", "2", "9007199254740993", "4"]):
        editor.join(u, (u + 1) % 4, weight)
    drawn = editor.graph
    editor.run()
    tab.command("mode", "watch")
    tab.press("End")
    assert tab.text("headline") == "Optimal: total weight 9007199254740993.1"
    tab.command("method", "plain")
    expect(tab.button("method", "plain")).to_have_attribute("aria-pressed", "true")
    tab.mode("play")
    move(tab, *Referee(drawn).moves()[0])
    expect(tab.part("crumbs")).to_have_text("1 move · 0 mistakes · 0 hints")
    assert not python_files(tab) & {"networkx.zip", "openpyxl.zip"}

    dash = visit("small-blossom")
    dash.command("landmark")
    dash.press("3")
    dash.command("share")
    tab.open(f"{static_site}#{urlsplit(dash.part('link').input_value()).fragment}")
    expect(tab.stage).to_have_attribute("data-step", str(dash.step))
    assert dash.step > 0
    for name in ("headline", "text", "counter"):
        assert tab.text(name) == dash.text(name)
    assert tab.stage.get_attribute("data-view") == "contracted"
    assert tab.fetched.count("python/ffactor.zip") == 1, "no reload, and so one Python"


def workbook():
    file = io.BytesIO()
    nx.to_pandas_edgelist(PETERSEN).to_excel(file, index=False)
    return file.getvalue()


def test_files_are_read_and_checked_as_in_the_app(visitor, static_site, tmp_path):
    tab, page = visitor.open(f"{static_site}?example=nested"), visitor.page
    report = page.locator("#opener .report")
    page.click("#open-graph")
    sized = "has 10 vertices and 15 edges"
    for name, content, words in (
        ("bad.csv", b"a,b,1\nb,c,x\n", "line 2"),
        ("g.mtx", b"%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 3\n", "2 vertices"),
        ("g.xlsx", workbook(), sized),
        ("g.dot", nx.nx_pydot.to_pydot(PETERSEN).to_string().encode(), sized),
        ("g.graphml", "".join(nx.generate_graphml(PETERSEN)).encode(), sized),
        ("g.gexf", "".join(nx.generate_gexf(PETERSEN)).encode(), sized),
    ):
        page.set_input_files('[name="upload"]', {"name": name, "mimeType": "", "buffer": content})
        expect(report).to_contain_text(name, timeout=90_000)
        expect(report).to_contain_text(words)
    page.click("#opener .primary")
    page.wait_for_url("**#graph=*")
    tab.mode("attempt")
    page.mouse.click(*tab.on_edge(0, 0.3))
    tab.offered("Check").click()
    expect(tab.part("headline")).to_have_text("Invalid")
    tab.mode("watch")
    tab.press("End")
    (tmp_path / "run.html").write_bytes(tab.download("run.html").read_bytes())
    assert len(read(tab.download("trace.json").read_bytes()).edges) == 15
    tab.command("share")
    expect(tab.page.locator('[data-value="slides.pdf"]')).to_be_hidden()
    expect(tab.part("share-elsewhere")).to_contain_text("For a PDF")
    tab.context.unroute("**/*")
    assert tab.open((tmp_path / "run.html").as_uri()).text("headline") == "Optimal: total weight 5"


ASK = """async (bodies) => {
  const { python } = JSON.parse(document.querySelector("[data-settings]").dataset.settings);
  for (const file of Object.values(python)) file.address = new URL(file.address, location).href;
  const worker = new Worker(python["worker.js"].address, { type: "module" });
  const lines = [];
  for (const message of [python, ...bodies]) {
    worker.postMessage(message);
    const last = (end) => (worker.onmessage = ({ data }) => data.status || end(data.line));
    lines.push(await new Promise(last));
  }
  return lines.slice(1);
}"""


def test_the_browser_gives_the_servers_replies(visitor, static_site):
    nested = {"text": dumps(NESTED)}
    requests = [
        {"want": "trace", **nested},
        {"want": "trace", **nested, "method": "blowup", "objective": "max"},
        {"want": "trace", "text": dumps(ENDLESS), "c": "1"},
        {"want": "trace", "homework": [next(iter(TOPICS)), "7"]},
        {"want": "draft", "generator": ["points", "20", "3"]},
        {"want": "position", **nested, "action": ["hint", ""]},
        {"want": "review", **nested, "answer": {"edges": [0, 1]}},
        {"want": "draft", "text": "[" * 5_000},
        {"want": "draft", "text": f"p edge {limits.VERTICES + 1} 1\ne 1 2"},
        {"want": "presentation", "link": "1eNpVkF0O"},
    ]
    bodies = [*map(json.dumps, requests)]
    served = [[*stream(body.encode())][-1].decode()[:-1] for body in bodies]
    assert [line[:4] for line in served] == ["done"] * 7 + ["erro"] * 3
    assert visitor.open(static_site).page.evaluate(ASK, bodies) == served


def test_a_long_solve_can_be_cancelled_and_the_next_one_runs(visitor, static_site):
    tab, page = visitor.open(f"{static_site}?example=nested"), visitor.page
    editor = Editor(tab)
    editor.field("text").fill(dumps(SLOW))
    expect(editor.field("notes")).to_contain_text("Python")
    expect(page.locator("#editor [data-link]")).to_have_count(len(SLOW["edges"]), timeout=90_000)
    editor.act("run")
    expect(page.locator("#waiting")).to_contain_text("Solving: scale")
    with page.workers[0].expect_event("close"):
        page.get_by_role("button", name="Cancel").click()
    expect(editor.field("error")).to_have_text("Cancelled.")
    editor.field("text").fill(dumps(ENDLESS))
    editor.act("run")
    page.wait_for_url("**#graph=*")
    tab.press("End")
    assert tab.text("headline") == f"Optimal: total weight {2 * 10**15 + 1}"


def test_a_failed_download_is_told_and_a_run_stops_at_the_time_limit(visitor, static_site):
    def shorten(route):
        text = route.fetch().text()
        limit = f"seconds&quot;:{limits.SOLVE_SECONDS}"
        route.fulfill(body=text.replace(limit, "seconds&quot;:5"), content_type="text/html")

    visitor.context.route(lambda url: "?example=" in url, shorten)
    visitor.context.route("**/stdlib.zip*", lambda route: route.fulfill(status=404), times=1)
    editor = Editor(visitor.open(f"{static_site}?example=nested"))
    editor.act("run")
    expect(editor.field("error")).to_contain_text("Python could not be downloaded")
    visitor.errors[:] = [error for error in visitor.errors if "404" not in error]
    editor.field("text").fill(dumps(SLOW))
    expect(visitor.page.locator("#editor [data-link]")).to_have_count(
        len(SLOW["edges"]), timeout=90_000
    )
    editor.act("run")
    expect(editor.field("error")).to_contain_text("passed the limit of 5 seconds")


def test_the_teachers_files_are_on_the_door_and_stay_text(visitor, static_site):
    tab, page = visitor.open(static_site), visitor.page
    assert Axe().run(page).violations_count == 0
    page.locator(".own").get_by_text(HOSTILE["name"]).click()
    expect(page.locator("#chosen")).to_have_text(HOSTILE["name"])
    assert page.url == f"{static_site}?file=ubung-1"
    tab.chart()
    assert page.locator("img").count() == 0
    tab.press("End")
    tab.command("share")
    link, step = tab.part("link").input_value(), tab.step
    page.goto("about:blank")
    assert (tab.open(link).step, "#graph=" in link) == (step, True)
    tab.command("mode", "learn")
    page.get_by_role("button", name="For this class: Blossoms").click()
    expect(tab.part("page-number")).to_contain_text("Blossoms")
    tab.open(f"{static_site}?file=week-9")
    expect(page.locator("#problem")).to_contain_text("There is no file “week-9” here.")
    assert python_files(tab) == set()


def test_the_laboratory_shows_stored_results_and_no_others(visitor, static_site):
    page = visitor.open(static_site).page
    page.get_by_role("link", name="Laboratory").click()
    for name, preset in PRESETS.items():
        page.click(f"#preset-{name}")
        expect(page.locator("#subject")).to_contain_text(
            f"n = {preset.form.n}; f = {preset.form.f}"
        )
        expect(page.locator(f"#{preset.view}-view .js-line").first).to_be_attached()
    assert Axe().run(page).violations_count == 0
    page.get_by_label("Table").check()
    with page.expect_download() as saving:
        page.click("#download")
    assert list(pd.read_csv(saving.value.path())["n"]) == [126, 336, 686]
    page.goto(f"{static_site}lab/?preset=matching&n=10")
    expect(page.locator("#error")).to_contain_text("not stored")
    assert page.locator(".plot").count() == 0
