"""What the algorithm reports as it runs."""

from collections.abc import Callable, Sequence

from ..model.terms import Cause, Line, Phase, Status
from .blossom import Blossom
from .rescans import Incidence
from .run import Run
from .walks import Rebase

Progress = Callable[[int, int], None]  # called as each scale begins: which, and of how many


class Recorder:
    """Does nothing: the recorder of `solve`. Each report comes after its change.

    Blossoms that dissolve together between two scales have all handed over their z by the first.
    """

    def __init__(self, progress: Progress | None = None) -> None:
        self.progress = progress or (lambda scale, scales: None)

    def attach(self, run: Run) -> None: ...

    def enter(self, phase: Phase) -> None: ...

    def next_search(self) -> None: ...

    def initialization(self, line: Line, y: int, matched: Sequence[int]) -> None: ...

    def scaling(self, bits: Sequence[int]) -> None: ...

    def dissolution(
        self, blossom: Blossom, z: int, cause: Cause, released: Sequence[Blossom]
    ) -> None: ...

    def reweighting(self) -> None: ...

    def boundary_matching(self, blossom: int, edges: Sequence[int]) -> None: ...

    def search_start(
        self, roots: Sequence[Blossom], budget: int | None, subgraph: Incidence | None
    ) -> None: ...

    def grow(self, node: Blossom) -> None: ...

    def blossom_formation(self, blossom: Blossom, edge: int) -> None: ...

    def augmentation(
        self,
        walk: Sequence[int],
        start: int,
        end: int,
        edge: int,
        rebases: Sequence[Rebase],
        released: Sequence[Blossom],
    ) -> None: ...

    def idle_calls(self, calls: int, raised: Sequence[tuple[int, int, int]]) -> None:
        """So many adjustments and recover steps, which the next adjustment brings to an end."""

    def dual_adjustment(self, delta: int, cause: Cause, limit: int | Blossom | None) -> None: ...

    def recover(self, raised: Sequence[tuple[int, int, int]]) -> None: ...

    def search_end(self, cause: Cause) -> None: ...

    def weight_adjustment(self, lowered: Sequence[tuple[int, int]]) -> None: ...

    def doubling(self) -> None: ...

    def result(self, status: Status) -> None: ...
