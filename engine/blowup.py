"""The blowup graph: each edge (u, v) becomes the path u, e_u, e_v, v."""

from collections.abc import Sequence


class Blowup:
    """Original vertices are 0…n−1. Edge i = (u, v) adds the auxiliary vertices n+2i (next to u)
    and n+2i+1, and the edges 3i (at u), 3i+1 and 3i+2 (at v).
    """

    def __init__(
        self, f: Sequence[int], edges: Sequence[tuple[int, int, int]], scaled: bool = True
    ) -> None:
        self.n = len(f)
        self.f = (*f, *(1,) * (2 * len(edges)))
        self.f_total = sum(self.f)
        self.ends: list[tuple[int, int]] = []  # the second end is always auxiliary
        self.mu: list[int] = []
        for i, (u, v, weight) in enumerate(edges):
            e_u, e_v = self.n + 2 * i, self.n + 2 * i + 1
            self.ends += (u, e_u), (e_u, e_v), (v, e_v)
            self.mu += weight, 0, weight
        self.incident: list[list[int]] = [[] for _ in self.f]
        for e, (a, b) in enumerate(self.ends):
            self.incident[a].append(e)
            self.incident[b].append(e)
        # Scaling reads the bits of `unit`·μ. The unit outweighs the error of approximate
        # slackness, so the near-optimum of the last scale is the optimum.
        self.unit = 2 * max(1, self.f_total) if scaled else 1
        self.scales = (self.unit * max(self.mu, default=1)).bit_length() if scaled else 1

    def other(self, e: int, v: int) -> int:
        """The end of e that is not v."""
        a, b = self.ends[e]
        return b if v == a else a
