"""Slides, an animation and the storyboard as files, read back by other people's readers."""

import json
import sys
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageChops, ImageSequence
from playwright.sync_api import expect
from pypdf import PdfReader

from ffactor.engine import limits, record
from ffactor.viz.cli import main
from ffactor.viz.web.worker import stream
from support.graphs import HEAVY_PRISM, HOSTILE, HOSTILE_LABELS
from support.page import opened

WORDS = """() => ["headline", "text"]
  .map((name) => document.querySelector(`[data-part=${name}]`).textContent)"""
# A GIF as a browser decodes it, which shares no code with what wrote it.
DECODED = """async (bytes) => {
  const decoder = new ImageDecoder({ data: new Uint8Array(bytes), type: "image/gif" });
  await decoder.tracks.ready;
  await decoder.completed;
  const frames = [];
  for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
    const { image } = await decoder.decode({ frameIndex });
    frames.push([image.displayWidth, image.displayHeight, image.duration / 1000]);
    image.close();
  }
  return frames;
}"""


def squeezed(text):
    """A reader guesses at spaces, and a bar over μ is drawn on the page but written in the file."""
    return "".join(text.split()).replace("\u0304", "")


def pages_of(path):
    reader = PdfReader(path)
    assert not any(page.images for page in reader.pages), "it is all lines and text"
    return [squeezed(page.extract_text()) for page in reader.pages]


def order(tab, level, first, last):
    tab.command("share")
    tab.part("lecture-level").select_option(level)
    tab.part("lecture-first").fill(str(first))
    tab.part("lecture-last").fill(str(last))
    tab.command("close")


def test_share_makes_a_pdf_with_a_page_for_each_step_and_its_sentence(visit):
    tab = visit("nested")
    told = tab.walk(WORDS)[2:]
    order(tab, "moment", 3, 12)
    pages = pages_of(tab.download("slides.pdf"))
    assert len(pages) == 10
    for page, (title, text) in zip(pages, told[2:12], strict=True):
        assert squeezed(title) in page
        assert squeezed(text) in page
    assert tab.text("headline").startswith("Optimal"), "the user's own place is kept"


def test_share_makes_an_animation_that_moves_and_holds_each_step(visit):
    tab = visit(record(HEAVY_PRISM, method="plain"))
    told = tab.walk(WORDS)[1:]
    order(tab, "moment", 2, 4)
    path = tab.download("animation.gif")
    frames = tab.page.evaluate(DECODED, list(path.read_bytes()))
    assert {tuple(frame[:2]) for frame in frames} == {(1280, 720)}
    held = [k for k, (_, _, time) in enumerate(frames) if time > 1500]
    assert (len(held), len(frames) > 12) == (3, True)
    for k, (title, text) in zip(held, told[1:4], strict=True):
        assert frames[k][2] > 150 * len(f"{title} {text}".split())
    pictures = [frame.convert("RGB") for frame in ImageSequence.Iterator(Image.open(path))]
    captions = [pictures[k].crop((0, 610, 1280, 710)) for k in held]
    assert all(len(caption.getcolors(256)) > 5 for caption in captions)
    assert ImageChops.difference(*captions[:2]).getbbox()


def test_a_bad_range_is_explained_and_long_work_can_be_cancelled(visit):
    tab = visit("points")
    steps = opened("points").graph.scales + 1
    order(tab, "scale", 4, 99)
    tab.command("share")
    tab.command("save", "slides.pdf")
    expect(tab.part("share-message")).to_have_text(
        f"This run has the steps 0 to {steps}, so not 4 to 99."
    )
    assert tab.part("lecture-last").input_value() == "99"
    tab.part("lecture-level").select_option("event")
    tab.command("save", "slides.pdf")
    expect(tab.part("share-message")).to_contain_text(f"the limit is {limits.FRAMES}")
    tab.part("lecture-last").fill("300")
    tab.command("save", "slides.pdf")
    expect(tab.part("share-message")).to_contain_text("of 300…")
    tab.part("share-cancel").click()
    expect(tab.part("share-message")).to_have_text("Cancelled.")
    assert tab.page.locator(".offstage").count() == 0


def test_the_storyboard_is_one_picture(tab):
    svg = ElementTree.parse(tab.download("storyboard.svg"))
    texts = ["".join(node.itertext()) for node in svg.iter("{http://www.w3.org/2000/svg}text")]
    assert [text for text in texts if text.startswith("Scale")] == [
        f"Scale {t}" for t in range(1, 10)
    ]
    assert Image.open(tab.download("storyboard.png")).width == 2560


@pytest.fixture
def export(tmp_path):
    """In a thread, as this one may already be driving a browser."""

    def call(data, name, options=""):
        (tmp_path / "g.json").write_text(json.dumps(data))
        words = ["export", str(tmp_path / "g.json"), "-o", str(tmp_path / name), *options.split()]
        with ThreadPoolExecutor(1) as thread:
            return thread.submit(main, words).result(), tmp_path / name

    return call


def test_the_command_writes_each_kind_and_labels_stay_text(export):
    labels = [*HOSTILE_LABELS[:3], "Жук\uffff"]
    data = HOSTILE | {
        "f": dict.fromkeys(labels, 1),
        "edges": [[labels[i - 1], labels[i], 1 + i] for i in range(4)],
    }
    status, path = export(data, "run.pdf", "--method plain --level search --steps 0- --theme dark")
    pages = pages_of(path)
    assert (status, len(pages)) == (0, 5)
    assert "Theproblem" in pages[0]
    assert all(text in pages[-1] for text in ("Optimal:totalweight6", "</script>", "Жук"))
    status, path = export(HEAVY_PRISM, "run.gif", "--level scale --steps 2-3 --view levels")
    assert (status, Image.open(path).n_frames > 2) == (0, True)
    status, path = export(HEAVY_PRISM, "board.svg", "--steps 2-4")
    assert (status, path.read_text("utf-8").count(">Scale ")) == (0, 3)


@pytest.mark.parametrize(
    ("name", "options", "complaint"),
    [
        ("a.pdf", "--view discs", "this run has the views blowup, original, contracted, levels,"),
        ("a.png", "--method plain", "only a run of the scaling method has a storyboard"),
        ("a.html", "--steps 1-3", "--steps does not apply to the player"),
        ("a.pdf", "--speed 2", "--speed does not apply to the slides"),
        ("a.pdf", "--steps three", "write a range like 3-12"),
    ],
)
def test_a_bad_order_writes_nothing(export, capsys, name, options, complaint):
    status, path = export(HEAVY_PRISM, name, options)
    assert (status, path.exists()) == (2, False)
    assert complaint in capsys.readouterr().err


def test_without_the_extra_or_a_browser_the_command_says_what_to_do(export, capsys, monkeypatch):
    monkeypatch.setenv("FFACTOR_CHROMIUM", "no-such-browser")
    assert export(HEAVY_PRISM, "a.pdf")[0] == 2
    assert "none starts: name one in FFACTOR_CHROMIUM" in capsys.readouterr().err
    monkeypatch.setitem(sys.modules, "playwright.sync_api", None)
    assert export(HEAVY_PRISM, "a.pdf")[0] == 2
    assert 'pip install ".[lecture]"' in capsys.readouterr().err


@pytest.mark.parametrize(
    "svg",
    [
        '<svg xmlns="http://www.w3.org/2000/svg"><image href="1.svg"/></svg>',
        '<!DOCTYPE svg [<!ENTITY a "b">]><svg xmlns="http://www.w3.org/2000/svg"/>',
        "not a picture",
    ],
)
def test_the_server_binds_only_plain_shapes(svg):
    *_, last = stream(json.dumps({"want": "pdf", "frames": [[svg, 0]]}).encode())
    assert last == b"error\tframe 1 is not a picture that the player draws\n"
