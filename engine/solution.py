"""An answer and its proof."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import msgspec

from .exact import Weight, for_json
from .terms import Status


class BlossomDual(msgspec.Struct, frozen=True):
    vertices: tuple[int, ...]
    I: tuple[int, ...]
    z: int


class Certificate(msgspec.Struct, frozen=True):
    """Duals on the blowup graph for the weights multiplier·μ, negated when minimising."""

    multiplier: int
    y: tuple[int, ...]
    blossoms: tuple[BlossomDual, ...]


@dataclass(frozen=True)
class Barrier:
    """Two sets of vertices, by label, for which Tutte's inequality fails."""

    S: tuple[Hashable, ...]
    T: tuple[Hashable, ...]


@dataclass(frozen=True)
class Solution:
    status: Status
    weight: Weight | None = None
    edges: tuple[tuple[Hashable, Hashable], ...] = ()
    certificate: Certificate | None = None
    barrier: Barrier | None = None

    def to_json(self) -> dict[str, Any]:
        """What `ffactor solve --json` prints."""
        data: dict[str, Any] = {
            "status": str(self.status),
            "weight": None if self.weight is None else for_json(self.weight),
            "edges": [[str(u), str(v)] for u, v in self.edges],
        }
        if self.certificate:
            data["certificate"] = msgspec.to_builtins(self.certificate)
        if self.barrier:
            data["barrier"] = {"S": [*map(str, self.barrier.S)], "T": [*map(str, self.barrier.T)]}
        return data
