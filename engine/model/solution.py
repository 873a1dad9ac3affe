"""An answer and its proof."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

import msgspec

from .exact import Weight, for_json
from .terms import Status


class BlossomDual(msgspec.Struct, frozen=True):
    vertices: tuple[int, ...]
    I: tuple[int, ...]
    z: int


class Certificate(msgspec.Struct, frozen=True, omit_defaults=True):
    """Duals on the blowup graph for the weights multiplier·μ, negated when minimising."""

    multiplier: int
    y: tuple[int, ...]
    blossoms: tuple[BlossomDual, ...]
    bonus: int = 0  # as in Proof


@dataclass(frozen=True)
class ProofBlossom:
    vertices: tuple[Hashable, ...]
    I: tuple[tuple[Hashable, Hashable], ...]
    z: Weight


@dataclass(frozen=True)
class Proof:
    """Duals on the user's graph, by label and in the input's units; for −w when minimising.

    Under `max-largest` and `min-largest` they are for each edge's *worth*: `bonus` ± w.
    """

    y: Mapping[Hashable, Weight] = field(hash=False)
    blossoms: tuple[ProofBlossom, ...] = ()
    bonus: int = 0

    def to_json(self) -> dict[str, Any]:
        return {
            "y": {str(label): for_json(value) for label, value in self.y.items()},
            "blossoms": [
                {
                    "vertices": [*map(str, blossom.vertices)],
                    "I": [[str(u), str(v)] for u, v in blossom.I],
                    "z": for_json(blossom.z),
                }
                for blossom in self.blossoms
            ],
        } | ({"bonus": self.bonus} if self.bonus else {})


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
    proof: Proof | None = None
    notes: tuple[str, ...] = field(default=(), compare=False)  # assumptions; why there is no answer

    def to_json(self) -> dict[str, Any]:
        """What `ffactor solve --json` prints."""
        data: dict[str, Any] = {
            "status": str(self.status),
            "weight": None if self.weight is None else for_json(self.weight),
            "edges": [[str(u), str(v)] for u, v in self.edges],
        }
        if self.proof:
            data["proof"] = self.proof.to_json()
        if self.certificate:
            data["certificate"] = msgspec.to_builtins(self.certificate)
        if self.barrier:
            data["barrier"] = {"S": [*map(str, self.barrier.S)], "T": [*map(str, self.barrier.T)]}
        return data
