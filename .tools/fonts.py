"""Cut the page's fonts down to the characters that it uses, and those of most European names.

The sources are Debian's fonts-croscore and fonts-dejavu. Each is saved as WOFF2 for browsers, and
as TrueType for Typst.
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests"))

from support.fonts import page_characters  # noqa: E402

SOURCES = Path(sys.argv[1] if sys.argv[1:] else "/usr/share/fonts/truetype")
PLAIN = {*range(0x20, 0x7F), *range(0x391, 0x3CA), *page_characters()}
NAMES = PLAIN | {*range(0xA0, 0x180)}


def cut(source: str, family: str, style: str, characters: set[int]) -> set[int]:
    """Returns the characters that the source has."""
    font = TTFont(SOURCES / source, recalcTimestamp=False)
    options = subset.Options(hinting=False, layout_features=["kern"], name_IDs=[0, 1, 2, 4, 6, 13])
    options.drop_tables += ["FFTM", "MATH"]
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=characters)
    cutter.subset(font)
    # Under its own name, a cut font would be taken for the whole one.
    file = f"{family}-{style}".lower()
    names = {1: f"ffactor {family}", 4: f"ffactor {family} {style}", 6: f"ffactor-{file}"}
    for record in font["name"].names:
        record.string = names.get(record.nameID, record.toUnicode())
    for flavor in (None, "woff2"):
        font.flavor = flavor
        font.save(ROOT / "assets" / "fonts" / f"{file}.{flavor or 'ttf'}")
    return {*font.getBestCmap()}


sans = cut("croscore/Arimo-Regular.ttf", "Sans", "Regular", NAMES)
cut("croscore/Arimo-Bold.ttf", "Sans", "Bold", NAMES)
serif = cut("croscore/Tinos-Regular.ttf", "Serif", "Regular", PLAIN)
cut("croscore/Tinos-Italic.ttf", "Serif", "Italic", {c for c in PLAIN if c < 0x400})
lacking = page_characters() - (sans & serif)
lacking -= cut("dejavu/DejaVuSans.ttf", "Symbols", "Regular", lacking)
cut("dejavu/DejaVuMathTeXGyre.ttf", "Math", "Regular", lacking - sans)
