"""The sentences about dual adjustments, one at a time or many."""

import math

from .claims import Blossom, Edge, Vertex, checks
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


@checks("adjust.title")
def _moved(t, total):
    assert total == t.amount(_total(t)) > 0


@checks("plain.adjust_title")
def _(t, delta):
    _moved(t, delta)


@checks("adjust.stuck", "next.adjust", "adjust.stuck_often")
def _(t, where, times=1):
    _stuck(t, times)
    assert not t.steps("grow"), "the frame before shows an edge that it can use"
    assert bool(where) == bool(_last(t).subgraph)


@checks("adjust.grown_often", "adjust.grown")
def _(t, times=1):
    _stuck(t, times)
    assert t.steps("grow")


@checks("adjust.idle_searches")
@checks("adjust.grown_searches", grow=True)
def _(t, first, last, grow=None):
    """test_constant.py checks that the searches in between have nothing to do."""
    _stuck(t, len(_adjustments(t)))
    assert bool(grow) == bool(t.steps("grow"))
    assert (first, last) == (calls_before(t.run, t.start) + 1, calls_before(t.run, t.end))
    assert last - first + 1 == _total(t)


@checks("adjust.budget_spent")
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


def _also(t, b, old, new, raised):
    if b is not None:
        assert [t.amount(at.omega[b].z) for at in (t.before, t.after)] == [old, new]
    lifted = [v for v, by in _raises(t).items() if by]
    assert raised.are(lifted) if raised else not lifted


def _uniform(t, total, inner):
    raises, moves = _raises(t), _moves(t.before, t.after)
    assert {v: moves[v] - raises[v] for v in moves} == _by_labels(_last(t), total)
    assert bool(inner) == (1 in _last(t).step.values())


@checks("adjust.move")
def _(t, total, inner, b: Blossom, old, new, raised: Vertex):
    _uniform(t, total, inner)
    _also(t, b, old, new, raised)


@checks("adjust.move_on_joining")
def _(t, b: Blossom, old, new, raised: Vertex):
    """`_raises` holds each move of a vertex in a tree to its label."""
    _also(t, b, old, new, raised)


@checks("plain.move")
def _(t, inner, blossoms: Blossom, b: Blossom, old, new):
    _stuck(t, 1)
    _uniform(t, _total(t), inner)
    _also(t, b, old, new, None)
    moved = {b: t.after.omega[b].z - t.before.omega[b].z for b in t.after.omega}
    assert moved == {b: -2 * _total(t) * t.before.step.get(b, 0) for b in moved}
    assert not blossoms or blossoms.are(b for b in moved if moved[b])


@checks("adjust.blossom_limit")
def _(t, b: Blossom):
    assert t.before.omega[b].z > t.after.omega[b].z == 0


@checks("adjust.root_limit")
def _(t, y):
    at = _last(t)
    assert {at.y[at.base(root)] for root in at.roots} == {y} == {next_level(planted(t))}
    last = max(k for k, event in enumerate(t.span, t.start) if event.kind == "dual_adjustment")
    later = (event.kind for event in t.run.events[last + 1 :] if event.kind != "dissolution")
    assert next(later) == "search_end"


@checks("adjust.still_stuck")
def _(t):
    assert not _last(t).uses
    assert not t.after.uses


@checks("adjust.eligible", "adjust.nearer")
@checks("adjust.eligible_below", kind="unmatched")
def _(t, e: Edge, old, new, way, kind=None, target=None, first=None):
    at = _last(t)
    assert not kind or (e not in at.F and way == "falls")
    assert (t.before.slack(e), t.after.slack(e)) == (old, new)
    assert way == ("falls" if new < old else "rises" if new > old else "goes")
    assert at.target(e) == (new if target is None else target)
    assert new != target
    assert bool(first) == (target is not None and at.slack(e) == new)
    if first:
        assert math.ceil(at.due[e]) == math.ceil(min(at.due.values()))


def floor(t, at):
    """What the roots allow δ to be, where a degree may stay below f."""
    at_most = not t.run.objective.endswith("perfect") and t.run.plain
    return [at.y[at.base(at.roots[0])]] * at_most


def largest(t, at):
    return min([at.most, *floor(t, at)])


@checks("plain.unit_step")
def _(t):
    assert _total(t) < largest(t, t.before)
    assert not t.after.uses


@checks("plain.blossom_limit")
def _(t, b: Blossom):
    assert b in t.after.inner_blossoms
    assert t.after.omega[b].z == 0


@checks("plain.root_limit")
def _(t):
    assert {t.after.y[v] for v in t.after.unsaturated} == {0}
    assert t.run.events[t.end].kind == "result"


def approaches(t, at, e, slack, way, by):
    """`way` is "falls" or "rises", and `by` is "δ" or "2δ"."""
    assert t.amount(at.slack(e)) == slack
    assert at.drift(e) == (2 if by == "2δ" else 1) * (1 if way == "rises" else -1)
    assert e in at.due


@checks("plain.limit")
def _(t, e: Edge, inside, old, way, by, ties: Edge):
    approaches(t, t.before, e, old, way, by)
    assert bool(inside) == (e in t.before.F)
    assert t.before.due[e] == largest(t, t.before) == _total(t)
    others = [x for x, due in t.before.due.items() if due == _total(t) and x != e]
    assert ties.are(others) if ties else not others


@checks("plain.underpaid")
def _(t, edges: Edge, verb):
    assert edges.are(e for e in t.after.edges if t.after.slack(e) < 0 <= t.before.slack(e))
    assert {*edges.shown} <= t.after.F
    assert (verb == "is") == (len(edges.shown) == 1)
