"""The bundled examples: instance files with a few more keys."""

import json
from dataclasses import dataclass
from functools import cache
from typing import Any

from ffactor.engine import Instance, Recording, record, what_if
from ffactor.engine.readers import as_instance

from .files import ASSETS


@dataclass(frozen=True)
class Example:
    slug: str
    data: dict[str, Any]  # with "about", "landmark" and perhaps "options"

    @property
    def listed(self) -> bool:
        """One that has left the menu keeps its address."""
        return bool(self.data.get("listed", True))

    def instance(self) -> Instance:
        return as_instance(self.data, None, None, None)

    def record(self) -> Recording:
        options = self.data.get("options", {}) | {"order": 2}
        return what_if(self.data, **options) if "omit" in options else record(self.data, **options)


@cache
def examples(folder: str = "examples") -> dict[str, Example]:
    """In teaching order: a file is named for its place and its slug, like 02-roommates.

    The folder "what-if" has a graph that breaks for each step that can be left out.
    """
    paths = sorted((ASSETS / folder).glob("*.json"))
    found = [Example(p.stem.split("-", 1)[1], json.loads(p.read_text("utf-8"))) for p in paths]
    return {example.slug: example for example in found}


DEFAULT = "two-triangles"
UNNAMED = "first-blossom"  # what a stored address means if it gives a step but names no graph
