"""Characters that XML forbids, in labels and in the graph's name, in every saved picture."""

import json
import re
from xml.etree import ElementTree

import pytest
from PIL import Image
from pypdf import PdfReader

from ffactor.engine import record

# All but the halves of characters, which the readers keep out.
FORBIDDEN = "".join(map(chr, [*range(0x9), 0xB, 0xC, *range(0xE, 0x20), 0xFFFE, 0xFFFF]))
# Short enough that the stage writes each in full.
LABELS = [f"a{FORBIDDEN[k : k + 4]}{k}" for k in range(0, len(FORBIDDEN), 4)]
GRAPH = {
    "name": f"Before{FORBIDDEN}after 𝒱",
    "f": dict.fromkeys(LABELS, 1),
    "edges": [[LABELS[k - 1], label, 1 + k] for k, label in enumerate(LABELS)],
}
SHOWN = [re.sub(f"[{FORBIDDEN}]", "", label) for label in LABELS]


def squeezed(text):
    return "".join(text.split())


@pytest.fixture
def tab(visit):
    return visit(record(GRAPH))


def test_svg_and_png_open_and_the_data_keeps_its_labels(tab):
    def words(file):
        return squeezed("".join(ElementTree.parse(tab.download(file)).getroot().itertext()))

    picture = words("picture.svg")
    assert [label for label in SHOWN if label not in picture] == []
    assert "Beforeafter𝒱" in words("storyboard.svg")
    for file in ("picture.png", "storyboard.png"):
        darkest, lightest = Image.open(tab.download(file)).convert("L").getextrema()
        assert lightest - darkest > 100
    saved = json.loads(tab.download("instance.json").read_text("utf-8"))
    assert saved["edges"] == GRAPH["edges"]


def test_slides_and_the_animation_open_and_the_title_is_valid_xml(tab):
    tab.command("share")
    tab.part("lecture-last").fill("1")
    tab.command("close")
    slides = PdfReader(tab.download("slides.pdf"))
    assert [*map(squeezed, slides.xmp_metadata.dc_title.values())] == ["Beforeafter𝒱"]
    page = squeezed(slides.pages[0].extract_text())
    assert [text for text in ("Beforeafter", *SHOWN) if text not in page] == []
    assert Image.open(tab.download("animation.gif")).size == (1280, 720)
