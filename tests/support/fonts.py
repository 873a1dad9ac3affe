"""The characters that the page's own text may show."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
_WORDED = (
    *(f"assets/**/*.{kind}" for kind in ("html", "js", "css", "toml")),
    "assets/examples/*.json",
    *(f"viz/{folder}/*.py" for folder in ("story", "methods", "course", "charts", "lab")),
)


def page_characters():
    text = "".join(path.read_text("utf-8") for kind in _WORDED for path in ROOT.glob(kind))
    return {ord(character) for character in {*text} if character.isprintable()}
