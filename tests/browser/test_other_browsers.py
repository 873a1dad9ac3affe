"""A short tour in Firefox and in WebKit, through the Dash app and the static site."""

import io
import json

import pytest
from PIL import Image

from support import browsers

HEADLINE, CRUMBS = "[data-part=headline]", "[data-part=crumbs]"
# Neither driver can say where a download went, so the file is taken as the page hands it over.
CATCH = """URL.createObjectURL = (blob) => void blob.text().then((text) => (window.saved = text));
HTMLAnchorElement.prototype.click = () => {};"""


@pytest.fixture(scope="module", params=["firefox", "webkit"])
def other(request, tmp_path_factory):
    with getattr(browsers, request.param)(tmp_path_factory.mktemp(request.param)) as browser:
        yield browser


def command(name, value=None):
    return f"[data-command={name}]" + (f'[data-value="{value}"]' if value else "")


def step(browser):
    return browser.run("return +document.querySelector('[data-step]').dataset.step;")


@pytest.mark.parametrize("served", ["site", "static_site"])
def test_the_tour(other, served, request, tmp_path):
    other.open(request.getfixturevalue(served))
    other.click("[data-part=take-course]")
    other.says("[data-part=page-number]", "· 1 of")
    other.press("→")
    other.says("[data-part=page-number]", "2 of")

    other.click("#examples summary")
    other.click('#examples a[href="?example=prism"]')
    other.says("#chosen", "heavy blossom")
    other.click(command("mode", "watch"))
    other.click(command("chart", "total"))
    other.box(".plot .js-line")
    other.press("⇲")
    other.says(HEADLINE, "Optimal")

    other.click("#edit-graph")
    other.click("#editor [data-action=clear]")
    for _ in range(2):
        other.click("#editor [data-action=add]")
    for v in range(2):
        other.click(f'#editor [data-vertex="{v}"] .body')
    other.press("7\n")
    other.click("#editor [data-action=run]")
    other.until("location.hash.includes('graph=') && !document.querySelector('dialog[open]')")
    other.press("⇲")
    other.says(HEADLINE, "Optimal: total weight 7")

    other.click(command("method", "plain"))
    other.box(command("method", "plain") + "[aria-pressed=true]")
    other.click(command("mode", "practise"))
    other.says(CRUMBS, "0 moves")
    other.press("→a")
    other.says(CRUMBS, "1 move · 0 mistakes")

    other.click(command("mode", "watch"))
    other.press("⇲")
    other.click(command("share"))
    other.run(CATCH)
    other.click(command("save", "answer.json"))
    assert json.loads(other.until("window.saved"))["weight"] == 7
    other.click(command("save", "run.html"))
    other.until("saved.startsWith('<!doctype')")
    (tmp_path / "run.html").write_text(other.run("return saved;"), "utf-8")
    assert other.run("return errors;") == []
    assert other.open((tmp_path / "run.html").as_uri()).text(HEADLINE) == "Optimal: total weight 7"


def test_no_key_is_lost_after_a_dialog_closes(other, site):
    other.open(f"{site}?example=nested#step=1")
    for opens, field in (
        (command("share"), "[data-part=link]"),
        ("#open-graph", "#opener textarea"),
        ("#edit-graph", "#editor [data-field=name]"),
    ):
        before = step(other)
        other.click(opens)
        other.click(field)
        other.press("⎋→")
        other.until(f"document.querySelector('[data-step]').dataset.step > {before}")


def test_it_is_drawn_as_in_chromium(other, site):
    other.open(f"{site}?example=nested").press("bb")
    other.says(HEADLINE, "B2 forms")
    style = "getComputedStyle(document.querySelector('[data-part=text] a.term'))"
    decoration = other.run(
        f"const s = {style}; return [s.textDecorationLine, s.textDecorationStyle];"
    )
    assert decoration == ["underline", "dotted"]
    letter, subscript = other.run(
        """const text = document.querySelector(".note.called tspan").parentNode;
        return [0, 1].map((k) => text.getExtentOfChar(k)).map(({ y, height }) => y + height / 2);"""
    )
    assert subscript - letter == pytest.approx(3, abs=1.5)
    assert other.box("[data-testid=stage]")["bottom"] == pytest.approx(
        other.box(".stage-foot")["top"], abs=1
    )

    other.press("t?")
    sheet = other.box("dialog[open]")
    other.run("localStorage.clear();")
    picture = Image.open(io.BytesIO(other.screenshot())).convert("L")
    track = picture.crop(
        (sheet["right"] - 14, sheet["bottom"] - 90, sheet["right"], sheet["bottom"] - 20)
    )
    assert track.getextrema()[1] < 130, "the scrollbar is dark in the dark theme"
