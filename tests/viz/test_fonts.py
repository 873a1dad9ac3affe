"""The page brings every character of its own text, so it is the same on any machine."""

from fontTools.ttLib import TTFont

from ffactor.viz.files import ASSETS
from support.fonts import page_characters


def test_the_fonts_have_every_character_that_the_page_uses():
    """If not, run `.tools/run.py fonts`."""
    cuts = ("sans-regular", "symbols-regular", "math-regular")
    shipped = {c for cut in cuts for c in TTFont(ASSETS / "fonts" / f"{cut}.ttf").getBestCmap()}
    assert [*map(chr, page_characters() - shipped)] == []
