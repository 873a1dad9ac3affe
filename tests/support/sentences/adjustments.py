"""The sentences about dual adjustments, one at a time or many."""

import math

from .claims import says
from .search import calls_before, next_level, planted, searches_allowed


def _adjustments(t):
    return t.steps("dual_adjustment")


def _total(t):
    """How far the roots came down."""
    falls = ((before.base(before.roots[0]), before, after) for _, before, after in _adjustments(t))
    return sum(before.y[v] - after.y[v] for v, before, after in falls)


def _last(t):
    return _adjustments(t)[-1][2]


def _stuck(t, times):
    assert [before.uses for _, before, _ in _adjustments(t)] == [{}] * times


@says("Adjust the duals by {delta}", "Adjust the duals by δ = {delta}")
def _(t, delta):
    assert delta == t.amount(_total(t)) > 0


@says(
    "The search can use no eligible edge{where: of the subgraph|}, so the duals must move.",
    "The search can use no eligible edge{where: of the subgraph|}, so the duals move {times} "
    "times.",
)
def _(t, where, times=1):
    _stuck(t, times)
    assert not t.steps("grow"), "the frame before shows an edge that it can use"
    assert bool(where) == bool(_last(t).subgraph)


@says(
    "The trees grow until they are stuck, and then the duals must move.",
    "The trees grow, and each time they are stuck the duals move: {times} times.",
)
def _(t, times=1):
    _stuck(t, times)
    assert t.steps("grow")


@says(
    "No eligible edge is of use, so searches {first} to {last} each move the duals by 1.",
    "The trees grow when they {grow:can}, and searches {first} to {last} each move the duals by 1.",
)
def _(t, first, last, grow=None):
    """test_constant.py checks that the searches in between have nothing to do."""
    _stuck(t, len(_adjustments(t)))
    assert bool(grow) == bool(t.steps("grow"))
    assert (first, last) == (calls_before(t.run, t.start) + 1, calls_before(t.run, t.end))
    assert last - first + 1 == _total(t)


@says("This scale may make no more searches.")
def _(t):
    assert calls_before(t.run, t.end) == searches_allowed(t.run)


def _moves(before, after):
    return {v: new - old for v, (old, new) in enumerate(zip(before.y, after.y, strict=True))}


def _by_labels(at, delta):
    return {v: delta * at.step.get(at.node[v], 0) for v in at.vertices}


def _raises(t):
    raised = dict.fromkeys(t.before.vertices, 0)
    for event, before, after in t.steps("recover") + _adjustments(t):
        due = _by_labels(before, getattr(event, "delta", 0))
        for v, move in _moves(before, after).items():
            assert move == due[v] or (move > 0 and not due[v])
            raised[v] += move - due[v]
    return raised


_ALSO = "[; z of b{b} goes from {old} to {new}][; y is raised at {raised:v*} to keep F covered]."


def _also(t, b, old, new, raised):
    if b is not None:
        assert [t.amount(at.omega[b].z) for at in (t.before, t.after)] == [old, new]
    lifted = [v for v, by in _raises(t).items() if by]
    assert raised.are(lifted) if raised else not lifted


def _uniform(t, total, inner):
    raises, moves = _raises(t), _moves(t.before, t.after)
    assert {v: moves[v] - raises[v] for v in moves} == _by_labels(_last(t), total)
    assert bool(inner) == (1 in _last(t).step.values())


@says("y falls by {total} at outer vertices{inner: and rises at inner ones|}" + _ALSO)
def _(t, total, inner, **also):
    _uniform(t, total, inner)
    _also(t, **also)


@says("From when a vertex joins, its y falls if outer and rises if inner" + _ALSO)
def _(t, **also):
    """`_raises` holds each move of a vertex in a tree to its label."""
    _also(t, **also)


@says(
    "The trees are stuck, so y falls by δ at outer vertices{inner: and rises at inner ones|}"
    "[; z of b{b} goes from {old} to {new}][; z moves 2δ the other way at {blossoms:b*}]."
)
def _(t, inner, blossoms, **also):
    _stuck(t, 1)
    _uniform(t, _total(t), inner)
    _also(t, raised=None, **also)
    moved = {b: t.after.omega[b].z - t.before.omega[b].z for b in t.after.omega}
    assert moved == {b: -2 * _total(t) * t.before.step.get(b, 0) for b in moved}
    assert not blossoms or blossoms.are(b for b in moved if moved[b])


@says("That brings z of b{b} to 0, and it may go no lower.")
def _(t, b):
    assert t.before.omega[b].z > t.after.omega[b].z == 0


@says("That brings the roots down to y = {y}, where this search stops.")
def _(t, y):
    at = _last(t)
    assert {at.y[at.base(root)] for root in at.roots} == {y} == {next_level(planted(t))}
    last = max(k for k, event in enumerate(t.span, t.start) if event.kind == "dual_adjustment")
    later = (event.kind for event in t.run.events[last + 1 :] if event.kind != "dissolution")
    assert next(later) == "search_end"


@says("The search still has no eligible edge that it can use.")
def _(t):
    assert not _last(t).uses
    assert not t.after.uses


@says(
    "The slack of e{e} {way:falls|rises|goes} from {old} to {new}, so it is eligible.",
    "The slack of e{e} falls from {old} to {new}, which here makes an {kind:unmatched} edge "
    "eligible.",
    "The slack of e{e} {way:falls|rises|goes} from {old} to {new}; it must reach {target}"
    "{first:, and at this pace no edge is of use sooner|}.",
)
def _(t, e, old, new, way="falls", kind=None, target=None, first=None):
    at = _last(t)
    assert not kind or e not in at.F
    assert (t.before.slack(e), t.after.slack(e)) == (old, new)
    assert way == ("falls" if new < old else "rises" if new > old else "goes")
    assert at.target(e) == (new if target is None else target)
    assert new != target
    if first:
        assert at.slack(e) == new
        assert math.ceil(at.due[e]) == math.ceil(min(at.due.values()))


def floor(t, at):
    """What the roots allow δ to be, where a degree may stay below f."""
    at_most = not t.run.objective.endswith("perfect") and t.run.plain
    return [at.y[at.base(at.roots[0])]] * at_most


def largest(t, at):
    return min([at.most, *floor(t, at)])


@says("A larger δ was allowed, so the search has no new eligible edge yet.")
def _(t):
    assert _total(t) < largest(t, t.before)
    assert not t.after.uses


@says("A larger δ would make z of b{b} negative.")
def _(t, b):
    assert b in t.after.inner_blossoms
    assert t.after.omega[b].z == 0


@says("That brings the unsaturated vertices to y = 0, where the method stops.")
def _(t):
    assert {t.after.y[v] for v in t.after.unsaturated} == {0}
    assert t.run.events[t.end].kind == "result"


def approaches(t, at, e, slack, way, by):
    """`way` is "falls" or "rises", and `by` is "δ" or "2δ"."""
    assert t.amount(at.slack(e)) == slack
    assert at.drift(e) == (2 if by == "2δ" else 1) * (1 if way == "rises" else -1)
    assert e in at.due


@says(
    "The limit is e{e}{inside:, in F|}: its slack of {slack} {way:falls|rises} by {by:δ|2δ} to 0"
    "[; {ties:e*} tie~ with it]."
)
def _(t, e, inside, slack, way, by, ties):
    approaches(t, t.before, e, slack, way, by)
    assert bool(inside) == (e in t.before.F)
    assert t.before.due[e] == largest(t, t.before) == _total(t)
    others = [x for x, due in t.before.due.items() if due == _total(t) and x != e]
    assert ties.are(others) if ties else not others


@says(
    "{edges:e*} {verb:is|are} now underpaid, which F allows: the bound adds the shortfall as a "
    "top-up u."
)
def _(t, edges, verb):
    assert edges.are(e for e in t.after.edges if t.after.slack(e) < 0 <= t.before.slack(e))
    assert {*edges.shown} <= t.after.F
    assert (verb == "is") == (len(edges.shown) == 1)
