"""The blowup graph: each edge (u, v) becomes the path u, e_u, e_v, v."""

from collections.abc import Iterator, Sequence

from .graph import Graph, IntegerEdge


class Blowup(Graph):
    """Original vertices are 0…n−1. Edge i = (u, v) adds the auxiliary vertices n+2i (next to u)
    and n+2i+1, and the edges 3i (at u), 3i+1 and 3i+2 (at v). An edge's second end is auxiliary.
    """

    pieces = 3

    def __init__(self, f: Sequence[int], edges: Sequence[IntegerEdge], scaled: bool = True) -> None:
        super().__init__((*f, *(1,) * (2 * len(edges))), _pieces(len(f), edges))
        self.n = len(f)
        if scaled:
            # The unit outweighs the error of approximate slackness, so the near-optimum of the
            # last scale is the optimum.
            self.unit = 2 * max(1, self.f_total)
            self.scales = (self.unit * max(self.mu, default=1)).bit_length()


def _pieces(n: int, edges: Sequence[IntegerEdge]) -> Iterator[IntegerEdge]:
    for i, (u, v, weight) in enumerate(edges):
        e_u, e_v = n + 2 * i, n + 2 * i + 1
        yield from ((u, e_u, weight), (e_u, e_v, 0), (v, e_v, weight))
