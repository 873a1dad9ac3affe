"""The bundled examples: instance files with a few more keys."""

import json
from dataclasses import dataclass
from functools import cache
from typing import Any

from ffactor.engine import Trace, record

from .page.shell import ASSETS


@dataclass(frozen=True)
class Example:
    slug: str
    data: dict[str, Any]  # with "about", "landmark" and perhaps "options"

    def record(self) -> Trace:
        return record(self.data, **self.data.get("options", {}))


@cache
def examples() -> dict[str, Example]:
    """In teaching order: a file is named for its place and its slug, like 02-first-blossom."""
    paths = sorted((ASSETS / "examples").glob("*.json"))
    found = [Example(p.stem.split("-", 1)[1], json.loads(p.read_text("utf-8"))) for p in paths]
    return {example.slug: example for example in found}


DEFAULT = "first-blossom"
