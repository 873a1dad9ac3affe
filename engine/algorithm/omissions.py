"""The algorithm with one step left out, to show why that step is there. Never for answers."""

from ..model.terms import Omission
from .scaling import Scaling, SmallBlossom
from .search import Search


class _SearchWithoutRecover(Search):
    def raise_undominated(self) -> list[tuple[int, int, int]]:
        return []

    def next_edge(self) -> tuple[int, int] | None:
        return self.agenda.next_edge()


class WithoutRecover(Scaling):
    search_type = _SearchWithoutRecover


class WithoutBaseEdge(Scaling):
    """H_i as the paper's text has it, which also makes no promise about y afterwards."""

    def subgraph(self, blossom: SmallBlossom) -> dict[int, list[int]]:
        others = tuple(e for e in blossom.I if e != blossom.eta)
        return super().subgraph(blossom._replace(I=others))

    def assert_duals_are_level(self) -> None:
        pass


class WithoutParity(Scaling):
    def double_for_parity(self) -> None:
        pass


WITHOUT: dict[Omission, type[Scaling]] = {
    Omission.RECOVER: WithoutRecover,
    Omission.BASE_EDGE: WithoutBaseEdge,
    Omission.PARITY: WithoutParity,
}
