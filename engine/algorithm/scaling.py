"""Scaling and Dissolve. `Scaling.solve` follows the paper's listing, one method a step."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..model.blowup import Blowup
from ..model.options import Options
from ..model.terms import LOW_DUAL, SMALL_BLOSSOM_FLOOR, Cause, Phase, Status
from . import unit_steps
from .blossom import Blossom
from .edmonds import pq_edmonds, repeat_edmonds_search
from .recorder import Recorder
from .rescans import Incidence
from .run import Run
from .search import APPROXIMATE, EXACT, Search


class SmallBlossom(NamedTuple):
    """What is remembered of a small root blossom B_i once it is dissolved."""

    id: int
    vertices: list[int]
    I: tuple[int, ...]
    eta: int | None


class Scaling:
    search_type = Search

    def __init__(self, graph: Blowup, options: Options, recorder: Recorder) -> None:
        self.graph = graph
        self.options = options
        self.recorder = recorder
        self.run = Run(graph, options.busy_from)
        self.previous: Sequence[bool] = ()  # F₀, the factor of the previous scale
        self.multiplier = 2 * graph.unit  # in the end, μ̄ stands for multiplier·μ
        recorder.attach(self.run)

    def solve(self) -> Status:
        for scale in range(1, self.graph.scales + 1):
            self.read_next_bit(scale)
            self.dissolve_large_and_low_dual_blossoms()
            self.reweight()
            small = self.dissolve_small_blossoms()
            self.augment_within_small_blossoms(small)
            if not self.reduce_deficiency():
                return self.finish()  # with a barrier, which the paper assumes away
        if self.run.total_deficiency:
            self.adjust_weights()
            self.double_for_parity()
            self.reduce_deficiency_to_zero()
        return self.finish()

    def finish(self) -> Status:
        status = Status.INFEASIBLE if self.run.total_deficiency else Status.OPTIMAL
        self.recorder.enter(Phase.RESULT)
        self.recorder.result(status)
        return status

    def read_next_bit(self, scale: int) -> None:
        run, graph = self.run, self.graph
        self.recorder.progress(scale, graph.scales)
        self.recorder.enter(Phase.SCALING)
        bits = [graph.unit * mu >> (graph.scales - scale) & 1 for mu in graph.mu]
        run.weight = [2 * (weight + bit) for weight, bit in zip(run.weight, bits, strict=True)]
        run.stored_y = [2 * y + 3 for y in run.stored_y]
        run.offset = [2 * offset for offset in run.offset]
        for blossom in run.omega.values():
            blossom.stored_z *= 2
        self.previous = run.matched
        run.empty_factor()
        self.recorder.scaling(bits)

    def dissolve_large_and_low_dual_blossoms(self) -> None:
        self.recorder.enter(Phase.DISSOLUTION)
        causes: dict[Blossom, Cause] = {}
        # Parents come first, and the parent of a large blossom is large: each is a root in turn.
        for blossom in reversed(self.run.omega.values()):
            if blossom.originals >= self.options.large_from:
                causes[blossom] = Cause.LARGE
            elif blossom.stored_z <= LOW_DUAL and (not blossom.parent or blossom.parent in causes):
                causes[blossom] = Cause.LOW_DUAL
        self.dissolve(causes)

    def dissolve(self, causes: Mapping[Blossom, Cause]) -> None:
        """Each blossom hands z/2 to its vertices and to the outer end of each edge of I(B).

        The shares are added up from the outside in, which takes O(m) however deep the nest.
        """
        if not causes:
            return
        run, graph = self.run, self.graph
        share = Counter({blossom.id: blossom.stored_z // 2 for blossom in causes})
        for blossom in reversed(run.omega.values()):
            for child in blossom.children:
                share[child.id] += share[blossom.id]
        for u in filter(share.get, range(graph.n)):
            run.stored_y[u] += share[u]
            for e in graph.incident[u]:
                run.stored_y[graph.ends[e][1]] += share[run.paying_end(e, self.previous)]
        for blossom, cause in causes.items():
            run.remove_blossom(blossom)
            self.recorder.dissolution(blossom, blossom.stored_z, cause, ())

    def reweight(self) -> None:
        run, y = self.run, self.run.stored_y
        edges = zip(run.weight, self.graph.ends, strict=True)
        run.weight = [weight - y[u] - y[v] for weight, (u, v) in edges]
        run.offset = [offset + taken for offset, taken in zip(run.offset, y, strict=True)]
        run.stored_y = [0] * len(y)
        self.recorder.reweighting()

    def dissolve_small_blossoms(self) -> list[SmallBlossom]:
        remaining = list(self.run.omega.values())
        small = [
            SmallBlossom(b.id, b.vertices(), self.run.I(b, self.previous), b.eta)
            for b in remaining
            if b.parent is None
        ]
        self.dissolve(dict.fromkeys(reversed(remaining), Cause.SMALL))
        return small

    def augment_within_small_blossoms(self, small: Sequence[SmallBlossom]) -> None:
        self.recorder.enter(Phase.SMALL_BLOSSOMS)
        for blossom in small:
            self.match_boundary(blossom)
        for blossom in small:
            self.search_subgraph(self.subgraph(blossom))
        if small:
            self.assert_duals_are_level()

    def assert_duals_are_level(self) -> None:
        duals = {self.run.y(v) for v in self.run.unsaturated()}
        assert duals <= {0, SMALL_BLOSSOM_FLOOR}, f"unsaturated vertices have y in {duals}"

    def match_boundary(self, blossom: SmallBlossom) -> None:
        """Match I(B) − {η(B)} again, and make each such edge tight at its outer end."""
        run = self.run
        edges = [e for e in blossom.I if e != blossom.eta]
        for e in edges:
            inside, outside = self.graph.ends[e]
            run.augment([e], inside, outside)
            run.stored_y[outside] = run.weight[e] - run.y(inside)
        if edges:
            self.recorder.boundary_matching(blossom.id, edges)

    def subgraph(self, blossom: SmallBlossom) -> dict[int, list[int]]:
        """H_i as incidence lists. Repair 1: it has all of I(B), an unmatched η(B) too."""
        graph, inside = self.graph, set(blossom.vertices)
        gamma = {e for v in inside if v >= graph.n for e in graph.incident[v]}
        incident: dict[int, list[int]] = {}
        for e in sorted(gamma.union(blossom.I)):
            for v in graph.ends[e]:
                incident.setdefault(v, []).append(e)
        return incident

    def search_subgraph(self, subgraph: dict[int, list[int]]) -> None:
        """Lower the highest unsaturated vertices of H_i to the next highest, and so down to 6."""
        run = self.run
        while high := [v for v in run.unsaturated(subgraph) if run.y(v) > SMALL_BLOSSOM_FLOOR]:
            y1, y2, *_ = sorted({SMALL_BLOSSOM_FLOOR, *map(run.y, high)}, reverse=True)
            roots = sorted(v for v in high if run.y(v) == y1)
            pq_edmonds(self.new_search(EXACT, y1 - y2, subgraph), roots)

    def reduce_deficiency(self) -> bool:
        """Returns False, with the forest standing, if there is no perfect f-factor."""
        self.recorder.enter(Phase.DEFICIENCY_REDUCTION)
        search = self.new_search(APPROXIMATE, self.options.searches)
        if self.options.order > 2:
            return repeat_edmonds_search(search)
        unit_steps.repeat_edmonds_search(search)
        return True

    def adjust_weights(self) -> None:
        """Lower each weight that exceeds yz(e), by at most 2. Slackness is then exact."""
        run = self.run
        self.recorder.enter(Phase.WEIGHT_ADJUSTMENT)
        lowered = [(e, yz) for e, weight in enumerate(run.weight) if (yz := run.yz(e)) < weight]
        for e, yz in lowered:
            run.weight[e] = yz
        self.recorder.weight_adjustment(lowered)

    def double_for_parity(self) -> None:
        """Repair 2: weight adjustment can leave odd weights, and PQ-Edmonds needs even ones."""
        run = self.run
        for values in (run.weight, run.stored_y, run.anchor, run.offset):
            values[:] = [2 * value for value in values]
        for blossom in run.omega.values():
            blossom.stored_z *= 2
        self.multiplier *= 2
        self.recorder.doubling()

    def reduce_deficiency_to_zero(self) -> None:
        self.recorder.enter(Phase.FINAL_REDUCTION)
        self.search_until_perfect()

    def search_until_perfect(self) -> None:
        """Ends early, with the forest standing, if there is no perfect f-factor."""
        run = self.run
        while run.total_deficiency and pq_edmonds(self.new_search(EXACT), run.unsaturated()):
            pass

    def new_search(
        self, tolerance: int, budget: int | None = None, subgraph: Incidence | None = None
    ) -> Search:
        return self.search_type(self.run, self.recorder, tolerance, budget, subgraph)
