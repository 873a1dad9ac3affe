"""The bundled examples: instance files with a few more keys."""

import json
from dataclasses import dataclass
from functools import cache
from typing import Any

from ffactor.engine import Instance, Recording, record, what_if
from ffactor.engine.readers import as_instance

from ..files import ASSETS

# The run of a stored page whose address has a step and no `c`, unless its file says otherwise.
RELEASED: dict[str, Any] = {"c": 4, "order": 2}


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

    @property
    def options(self) -> dict[str, Any]:
        return dict(self.data.get("options", {}))

    def record(self, c: str | None = None) -> Recording:
        """As it was released, or else a new run with this C."""
        options = self.options | {"c": c} if c else RELEASED | self.options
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
