"""The conditions of each operation, and what to tell whoever breaks one."""

from collections.abc import Sequence
from fractions import Fraction

from ..model.errors import Fault, IllegalMove
from ..model.exact import tidy
from ..model.instance import Instance
from ..model.terms import Label, Phase
from ..reductions.reduction import Reduction
from ..trace.state import State
from . import rule
from .rule import Limit, Use


class Objections:
    """Each `to_…` raises IllegalMove, in the numbers of this position, or has no objection."""

    def __init__(self, instance: Instance, reduction: Reduction, state: State) -> None:
        if state.phase == Phase.RESULT:
            raise IllegalMove(Fault.OVER, "The run is over, so no move is left.")
        self.labels, self.scale, self.state = instance.labels, reduction.scale, state

    def to_edge(self, e: int, wanted: Use) -> None:
        state = self.state
        if e not in range(len(state.weight)):
            raise IllegalMove(Fault.UNKNOWN, f"There is no edge number {e}.")
        use = rule.use_of(state, e)
        if use is None:
            raise self._unusable(e)
        if slack := rule.slack(state, e):
            text = f"{self._edge(e)} still has slack {self._number(slack)}: {self._sum(e)}."
            raise IllegalMove(Fault.SLACK, text, edges=[e])
        if use != wanted:
            raise self._misused(e, use)

    def _unusable(self, e: int) -> IllegalMove:
        state, name = self.state, self._edge(e)
        left, right = state.nodes_at(e)
        if left == right:
            text = f"{name} lies inside {self._node(left)}, which the search treats as one node."
            return IllegalMove(Fault.INSIDE, text, edges=[e], blossoms=[left])
        labelled = [node for node in (left, right) if node in state.forest]
        if not labelled:
            return IllegalMove(Fault.NO_TREE, f"Neither end of {name} is in a tree.", edges=[e])
        if any(state.forest[node].edge == e for node in labelled):
            return IllegalMove(Fault.TREE_EDGE, f"{name} is in a tree already.", edges=[e])
        node = next(node for node in labelled if not rule.usable_from(state, e, node))
        outer = state.forest[node].label == Label.OUTER
        if node in state.omega:  # an outer one's base edge is its tree edge
            why = f"it is inner, so a walk can leave it only by {self._edge(self._eta(node))}"
        elif outer:
            why = "it is outer, so a walk must go on by an edge outside F"
        else:
            why = "it is inner, so a walk must go on by an edge of F"
        text = f"{name} is not usable from {self._node(node)}: {why}."
        if len(labelled) == 2:
            both = f"Both ends of {name} are in a tree, so it would have to be usable from both."
            text = f"{both} {text}"
        return IllegalMove(Fault.UNUSABLE, text, edges=[e], **self._marks(node))

    def _misused(self, e: int, use: Use) -> IllegalMove:
        state, name = self.state, self._edge(e)
        if use == Use.GROW:
            (free,) = (node for node in state.nodes_at(e) if node not in state.forest)
            text = f"{name} leads to {self._node(free)}, which is in no tree. So it grows a tree."
            return IllegalMove(Fault.GROWS, text, edges=[e], **self._marks(free))
        u, v = (state.base(state.path_to_root(node)[-1]) for node in state.nodes_at(e))
        if u != v:
            text = (
                f"{name} joins two trees, rooted at {self.labels[u]} and {self.labels[v]}. "
                "So it completes an augmenting walk."
            )
            return IllegalMove(Fault.AUGMENTS, text, edges=[e], vertices=[u, v])
        top = rule.meeting(state, e)
        meet = f"The paths from the ends of {name} meet at {self._node(top)}"
        if use == Use.AUGMENT:
            text = f"{meet}, which lacks {rule.lacks(state, top)} edges. So a closed walk augments."
            return IllegalMove(Fault.AUGMENTS, text, edges=[e], vertices=[top])
        lacking = "only one edge" if rule.lacks(state, top) else "no edge"
        text = f"{meet}, which lacks {lacking}. So it closes a blossom."
        return IllegalMove(Fault.SHRINKS, text, edges=[e], **self._marks(top))

    def to_delta(self, delta: int, limits: Sequence[Limit]) -> None:
        """`limits` has the tightest first."""
        state, said = self.state, f"δ = {self._number(delta)}"
        if delta <= 0:
            raise IllegalMove(Fault.NOT_POSITIVE, f"{said} lowers no bound: δ must be above 0.")
        most, e, blossom = limits[0]
        if delta <= most:
            return
        due = [x.edge for x in limits if x.delta == 0 and x.edge is not None]
        for use, fault, text in (
            (Use.AUGMENT, Fault.STILL_AUGMENTS, "There is still an augmenting walk, through {}"),
            (Use.SHRINK, Fault.STILL_SHRINKS, "There is still a blossom to shrink, closed by {}"),
            (Use.GROW, Fault.STILL_GROWS, "A tree can still grow, along {}"),
        ):
            if edges := [x for x in due if rule.use_of(state, x) == use]:
                text = f"{text.format(self._edge(edges[0]))}. {self._breaks(edges[0], delta)}"
                raise IllegalMove(fault, text, edges=edges[:1])
        if e is not None:
            fault = Fault.OVERPAID if e in state.matched else Fault.UNDERPAID
            raise IllegalMove(fault, self._breaks(e, delta), edges=[e])
        if blossom is not None:
            z = state.omega[blossom].z
            text = (
                f"{said} would take z of {self._node(blossom)}, which is inner, "
                f"from {self._number(z)} to {self._number(z - 2 * delta)}."
            )
            raise IllegalMove(Fault.NEGATIVE_Z, text, blossoms=[blossom])
        roots = [v for v, missing in enumerate(state.deficiency) if missing]
        text = (
            f"{said} would take y({self.labels[roots[0]]}) from {self._number(most)} to "
            f"{self._number(most - delta)}. Where a degree may stay below f, y must not go below 0."
        )
        raise IllegalMove(Fault.NEGATIVE_Y, text, vertices=roots)

    def _breaks(self, e: int, delta: int) -> str:
        state = self.state
        slack, speed = rule.slack(state, e), rule.rate(state, e)
        matched = e in state.matched
        outcome, way = (
            ("overpaid, though it is in F", "rises") if matched else ("underpaid", "falls")
        )
        return (
            f"δ = {self._number(delta)} would leave {self._edge(e)} {outcome}: its slack is "
            f"{self._number(slack)}, and {way} by {'2δ' if speed == 2 else 'δ'}."
        )

    def to_dissolving(self, blossom: int) -> None:
        state = self.state
        if blossom not in state.omega:
            raise IllegalMove(Fault.UNKNOWN, f"There is no blossom number {blossom}.")
        name, z = self._node(blossom), state.omega[blossom].z
        root = state.node_of[state.base(blossom)]
        if root != blossom:
            fault, why = Fault.NESTED, f"it lies inside {self._node(root)}"
        elif z:
            fault, why = Fault.POSITIVE_Z, f"its z = {self._number(z)} still pays for its edges"
        elif state.labels.get(state.base(blossom)) == Label.OUTER:
            fault, why = Fault.OUTER, "it is outer, so an adjustment would raise its z"
        else:
            return
        raise IllegalMove(fault, f"T{name[1:]} cannot dissolve: {why}.", blossoms=[blossom])

    def _sum(self, e: int) -> str:
        state = self.state
        u, v = state.graph.ends[e]
        terms = [state.y[u], state.y[v], *(b.z for b in state.paying(e) if b.z)]
        written = " + ".join(f"({self._number(t)})" if t < 0 else self._number(t) for t in terms)
        paid, weight = self._number(state.paid(e)), self._number(state.weight[e])
        return f"it is paid {written} = {paid}, and weighs {weight}"

    def _number(self, held: int) -> str:
        return str(tidy(Fraction(held, 2 * self.scale))).replace("-", "−")

    def _edge(self, e: int) -> str:
        return "–".join(str(self.labels[v]) for v in self.state.graph.ends[e])

    def _node(self, node: int) -> str:
        names = [str(self.labels[v]) for v in sorted(self.state.vertices(node))]
        if len(names) > 6:
            names[5:] = [f"{len(names) - 5} more"]
        *most, last = names
        return f"the blossom on {', '.join(most)} and {last}" if most else last

    def _eta(self, blossom: int) -> int:
        eta = self.state.omega[blossom].eta
        assert eta is not None
        return eta

    def _marks(self, node: int) -> dict[str, list[int]]:
        return {"blossoms" if node in self.state.omega else "vertices": [node]}
