"""The five operations, and the order in which our own run takes them."""

from ..model.instance import Instance, Objective
from ..model.terms import Cause, Label, Line, Method, Phase, Status
from ..reductions.reduction import prepare
from ..trace import events
from ..trace.state import State
from . import rule
from .objections import Objections
from .rule import Limit, Use
from .walks import Walker


class Plain:
    """Each operation checks its own conditions, and raises IllegalMove with nothing changed if
    they fail. Otherwise it states its change as an event, which leads to the next `state`.
    """

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.reduction, self.graph = prepare(instance, Method.PLAIN)
        # With "degree ≤ f", a vertex may stay unsaturated once its y is 0.
        self.at_most = instance.objective.at_most or self.reduction.complement
        self.state = State.initial(self.graph)
        self.events: list[events.AnyEvent] = []
        self.status: Status | None = None  # until the run is over
        self.limits: list[Limit] = []  # all that limits δ in this state, the tightest first
        self._searches = 0
        self._next_blossom = self.graph.n

        heaviest = max(self.graph.mu, default=0)
        y = max(heaviest, 0) if self.at_most else heaviest  # W/2, held doubled
        self._do(events.Initialization(*self._at(Line.PLAIN_START, Cause.START), y))
        if instance.objective is Objective.MIN_COVER and instance.overdrawn:
            self._finish(Status.INFEASIBLE, Cause.STUCK)  # a vertex has too few edges
        else:
            self._plant()
            self._take_stock()

    def solve(self) -> Status:
        while self.status is None:
            self.step()
        return self.status

    def step(self) -> None:
        """Any legal move would do. This order keeps the trees small and the blossoms few."""
        useful = self.useful_edges()
        if spent := self.spent_blossoms():
            self.dissolve(spent[0])
        elif useful[Use.AUGMENT]:
            self.augment(useful[Use.AUGMENT][0])
        elif useful[Use.GROW]:
            self.grow(useful[Use.GROW][0])
        elif useful[Use.SHRINK]:
            self.shrink(useful[Use.SHRINK][0])
        else:
            self.adjust(self.limits[0].delta)

    def useful_edges(self) -> dict[Use, list[int]]:
        """The eligible edges that the search can use now, by their use."""
        found: dict[Use, list[int]] = {use: [] for use in Use}
        for limit in self.limits:
            if limit.delta == 0 and limit.edge is not None:
                use = rule.use_of(self.state, limit.edge)
                assert use is not None
                found[use].append(limit.edge)
        return found

    def spent_blossoms(self) -> list[int]:
        """The root blossoms with z = 0, but for outer ones, whose z is about to rise."""
        state = self.state
        roots = (b for b in state.blossoms if state.node_of[b.base] == b.id)
        return [b.id for b in roots if b.z == 0 and state.labels.get(b.base) != Label.OUTER]

    def grow(self, e: int) -> None:
        """An eligible edge, usable from one end, brings the node at its other end into the tree."""
        self._objections().to_edge(e, Use.GROW)
        self._attach(e)
        self._take_stock()

    def shrink(self, e: int) -> None:
        """An eligible edge, usable from both ends in one tree, closes a cycle. The cycle becomes
        an outer blossom with z = 0, based where the two tree paths meet.
        """
        self._objections().to_edge(e, Use.SHRINK)
        state, top = self.state, rule.meeting(self.state, e)
        left, right = (
            path[: path.index(top)] for path in map(state.path_to_root, state.nodes_at(e))
        )
        children = (top, *left[::-1], *right)
        cycle = (*map(state.tree_edge, left[::-1]), e, *map(state.tree_edge, right))
        eta = state.forest[top].edge
        inside = {v for child in children for v in state.vertices(child)}
        leaving = {x for x in state.matched if len(inside.intersection(self.graph.ends[x])) == 1}
        i = leaving if eta is None else leaving ^ {eta}  # I(B) = δ_F(B) ⊕ {η}
        at = self._at(Line.PLAIN_SHRINK, Cause.ODD_CYCLE)
        id, self._next_blossom = self._next_blossom, self._next_blossom + 1
        base = state.base(top)
        self._do(events.BlossomFormation(*at, id, e, children, cycle, base, eta, (*sorted(i),)))
        self._take_stock()

    def augment(self, e: int) -> None:
        """An eligible edge, usable from both ends, completes a walk from root to root. Flipping
        the walk adds an edge to F, and a new search begins.
        """
        self._objections().to_edge(e, Use.AUGMENT)
        state, walker = self.state, Walker(self.state)
        left, right = state.nodes_at(e)
        walk = (*walker.to_root(left, e)[::-1], e, *walker.to_root(right, e))
        start, end = (state.base(state.path_to_root(node)[-1]) for node in (left, right))
        at = self._at(Line.PLAIN_AUGMENT, Cause.CLOSED_WALK if start == end else Cause.TWO_ENDS)
        self._do(
            events.Augmentation(*at, e, walk, start, end, (*walker.rebased,), (*state.forest,))
        )
        self._plant()
        self._take_stock()

    def adjust(self, delta: int) -> None:
        """y falls by δ at outer vertices and rises by δ at inner ones. z rises by 2δ at outer
        blossoms and falls by 2δ at inner ones. δ counts halves, as states do.
        """
        self._objections().to_delta(delta, self.limits)
        most, edge, blossom = self.limits[0]
        if edge is None:
            cause = Cause.ROOT_LIMIT if blossom is None else Cause.BLOSSOM_LIMIT
        else:
            cause = Cause.EDGE_LIMIT
        at = self._at(Line.PLAIN_ADJUST, cause if delta == most else Cause.UNIT_STEP)
        self._do(events.DualAdjustment(*at, delta, edge, blossom))
        self._take_stock()

    def dissolve(self, blossom: int) -> None:
        """A root blossom with z = 0 that is not outer comes apart. If it was inner, what grew from
        it leaves the tree, and its tree edge now reaches one of its parts.
        """
        self._objections().to_dissolving(blossom)
        state = self.state
        below = tuple(node for node in state.forest if blossom in state.path_to_root(node))
        at = self._at(Line.PLAIN_DISSOLVE, Cause.ZERO_DUAL)
        self._do(events.Dissolution(*at, blossom, 0, below))
        if below:  # at once, or two blossoms could be dissolved and rebuilt in turn for ever
            self._attach(state.tree_edge(blossom))
        self._take_stock()

    def _plant(self) -> None:
        """Each unsaturated node becomes the outer root of a tree."""
        state = self.state
        roots = tuple(state.node_of[v] for v, missing in enumerate(state.deficiency) if missing)
        if roots:
            self._searches += 1
            at = self._at(Line.PLAIN_PLANT, Cause.UNSATURATED)
            self._do(events.SearchStart(*at, roots, None, None))

    def _attach(self, e: int) -> None:
        state = self.state
        (node,) = (node for node in state.nodes_at(e) if node not in state.forest)
        at = self._at(Line.PLAIN_GROW, Cause.ELIGIBLE_EDGE)
        self._do(events.Grow(*at, e, node, state.end_in(e, node), rule.label_by(state, e, node)))

    def _take_stock(self) -> None:
        """Find the limits on δ, and end the run if it is over."""
        state = self.state
        # The roots have been outer all along, so they share one y, the lowest of all.
        lowest = min((state.y[v] for v in state.labels), default=None)
        floor = [Limit(lowest)] if self.at_most and lowest is not None else []
        self.limits = sorted([*floor, *rule.limits(state)], key=lambda limit: limit.delta)
        if not state.forest:
            self._finish(Status.OPTIMAL, Cause.PERFECT)
        elif self.at_most and lowest == 0:
            self._finish(Status.OPTIMAL, Cause.ROOT_LIMIT)
        elif not self.limits:  # the bound could fall for ever
            self._finish(Status.INFEASIBLE, Cause.STUCK)

    def _finish(self, status: Status, cause: Cause) -> None:
        self.status, self.limits = status, []
        self._do(events.Result(1, Phase.RESULT, 0, Line.PLAIN_RETURN, cause, status))

    def _objections(self) -> Objections:
        return Objections(self.instance, self.reduction, self.state)

    def _at(self, line: Line, cause: Cause) -> tuple[int, Phase, int, Line, Cause]:
        return 1, Phase.PLAIN, self._searches, line, cause

    def _do(self, event: events.AnyEvent) -> None:
        self.events.append(event)
        self.state = event.apply(self.state)
