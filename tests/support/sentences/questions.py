"""The questions, their reasons and their answers. A sentence is told `about` its question."""

from fractions import Fraction

from .adjustments import approaches, floor, largest
from .claims import Blossom, Edge, Node, Vertex, checks, no_claim
from .scaling import threshold
from .search import formed

no_claim(
    "join.title",
    "join.follow",
    "outer.title",
    "outer.hidden",
    "outer.click",
    "slack.title",
    "slack.look",
    "which.title",
    "which.maybe_none",
    "next.title",
    "next.ask",
    "delta.title",
    "delta.title_by_ones",
    "delta.ask",
    "members.title",
    "boundary.title",
    "boundary.click",
)


def _answer(t):
    return Fraction(t.about.answer)


def _picked(t, number):
    return any(name.number == number for name in t.about.answer)


@checks("join.edge", "next.join")
def _(t, e: Edge):
    assert e == t.event.edge
    assert t.before.uses[e] == ("augment" if t.about.answer == "Augment" else "shrink")


@checks("join.blossom")
def _(t, v: Node):
    assert t.before.meeting(t.event.edge) == v
    assert sum(t.before.lacks[w] for w in t.before.members(v)) < 2
    assert t.about.answer in ("Blossom", "Shrink")


@checks("join.closed_walk")
def _(t, v: Vertex):
    assert t.before.meeting(t.event.edge) == v in t.before.roots
    assert t.before.lacks[v] >= 2


@checks("join.two_trees")
def _(t, u: Node, v: Node):
    assert sorted(map(t.before.tree_of, t.before.ends[t.event.edge])) == sorted({u, v})


def _labelled(t, v, label):
    lit = {v for e in t.about.prompt.marks["edges"] for v in t.before.ends[e]}
    assert v in lit
    assert t.before.label(v) == label
    assert _picked(t, v) == (label == "outer")


@checks("outer.root")
def _(t, v: Vertex):
    _labelled(t, v, "outer")
    assert v in t.before.roots


@checks("outer.vertex")
def _(t, v: Vertex, label, kind):
    _labelled(t, v, label)
    assert (t.before.forest[v].edge in t.before.F) == (kind == "a matched")


@checks("outer.root_blossom", root=True)
@checks("outer.blossom", root=False)
def _(t, v: Vertex, label, b: Blossom, other, root):
    _labelled(t, v, label)
    e = t.before.forest[b].edge
    assert t.before.node[v] == b
    assert (e is None, e != t.before.omega[b].eta) == (root, bool(other))


@checks("slack.delta", "y.delta")
def _(t, delta):
    root = t.before.base(t.before.roots[0])
    assert t.amount(t.before.y[root] - t.after.y[root]) == delta


@checks("slack.now")
def _(t, kind, e: Edge, old, target):
    at = t.before
    assert (e, e in at.F) == (t.about.prompt.marks["limit"], kind == "matched")
    assert (t.amount(at.slack(e)), at.target(e)) == (old, target)


@checks("slack.changes")
def _(t, du, u: Vertex, dv, v: Vertex, dz, dyz):
    e = t.about.prompt.marks["limit"]
    assert (u, v) == t.before.ends[e]
    assert [t.amount(t.after.y[w] - t.before.y[w]) for w in (u, v)] == [du, dv]
    assert t.amount(t.after.yz(e) - t.before.yz(e)) == du + dv + (dz or 0) == dyz


@checks("slack.becomes")
def _(t, old, new, left, target):
    e = t.about.prompt.marks["limit"]
    assert [t.amount(at.slack(e)) for at in (t.before, t.after)] == [old, new]
    assert t.after.target(e) == target
    assert abs(new - target) == left == _answer(t)


@checks("which.click_now", between=False)
@checks("which.click_between", between=True)
def _(t, between):
    assert between == (t.event.phase == "dissolution")
    assert {name.number for name in t.about.answer} == {*t.before.omega} - {*_left(t).omega}


def _left(t):
    """The position once the dissolutions are over."""
    later = enumerate(t.run.events[t.start :], t.start)
    regrowing = ("dissolution", "grow") if t.run.plain else ("dissolution",)
    return t.run.at[next((k for k, event in later if event.kind not in regrowing), -1)]


def _sheltered(t, b):
    return any(outer in _left(t).omega for outer in t.before.around(b))


def _small(t, b):
    return len(t.before.originals(b)) < threshold(t)


@checks("which.large")
def _(t, b: Blossom, size):
    assert len(t.before.originals(b)) == size >= threshold(t)
    assert _picked(t, b)


@checks("which.low_dual")
def _(t, b: Blossom, z, low):
    assert t.before.omega[b].z == z <= low == 12
    assert (_small(t, b), _sheltered(t, b), _picked(t, b)) == (True, False, True)


@checks("which.small")
def _(t, b: Blossom, low):
    assert low == 12
    assert t.before.omega[b].z > 12 or _sheltered(t, b)
    assert (_small(t, b), _picked(t, b)) == (True, False)


@checks("which.zero_dual")
def _(t, b: Blossom):
    assert t.before.label(b) != "outer"
    assert (t.before.omega[b].z, _sheltered(t, b), _picked(t, b)) == (0, False, True)


@checks("which.stays")
def _(t, b: Blossom):
    assert t.before.omega[b].z or t.before.label(b) == "outer" or _sheltered(t, b)
    assert not _picked(t, b)


def _only(t, move):
    """No other answer to "What happens next?" could be right."""
    at = t.before
    assert {*at.uses.values(), *["dissolve"] * bool(at.spent)} == {move}
    assert t.about.answer == move.capitalize()


@checks("next.grow")
def _(t, e: Edge, v: Node):
    _only(t, "grow")
    assert e in t.before.uses
    assert {*t.before.nodes(e)} - {*t.before.forest} == {v}


@checks("next.dissolve")
def _(t, b: Blossom):
    _only(t, "dissolve")
    assert b in t.before.spent


@checks("delta.slacks")
def _(t, approximate):
    assert t.about.prompt.marks["numbers"] == "slack"
    assert bool(approximate) == bool(t.before.tolerance)


@checks("delta.floor")
def _(t, left):
    assert floor(t, t.before) == [largest(t, t.before)]
    assert t.amount(largest(t, t.before)) == left == _answer(t)


@checks("delta.blossom")
def _(t, b: Blossom, left):
    assert b in t.before.inner_blossoms
    assert t.amount(t.before.omega[b].z) == left == 2 * _answer(t)


@checks("delta.edge")
def _(t, e: Edge, now, target, way, by, ends):
    at = t.before
    approaches(t, at, e, now, f"{way}s", by)
    assert (at.target(e), way) == (target, "fall" if now > target else "rise")
    assert sum(at.usable(e, node) for node in at.nodes(e)) == (1 if ends == "one end" else 2)
    assert t.amount(at.due[e]) == _answer(t)


@checks("delta.soonest")
def _(t):
    assert t.amount(largest(t, t.before)) == _answer(t)


@checks("members.click")
def _(t, original):
    assert bool(original) != t.run.plain


@checks("members.closes")
def _(t, e: Edge):
    assert e in t.after.omega[formed(t)].cycle
    assert t.before.uses[e] == "shrink"


def _on_cycle(t, v, base=None):
    at, e = t.before, t.event.edge
    assert base in (None, at.base(at.meeting(e)))
    assert _picked(t, v) == (at.node[v] in at.cycle_nodes(e))
    return _picked(t, v)


def _in_this_tree(t, v):
    return t.before.tree_of(v) == t.before.tree_of(t.before.ends[t.event.edge][0])


@checks("members.nested")
def _(t, v: Vertex):
    assert _on_cycle(t, v)
    assert t.before.around(v)


@checks("members.on_path")
def _(t, v: Vertex, base: Vertex):
    assert _on_cycle(t, v, base)


@checks("members.off_path")
def _(t, v: Vertex, base: Vertex):
    assert not _on_cycle(t, v, base)
    assert _in_this_tree(t, v)


@checks("members.off_tree")
def _(t, v: Vertex):
    assert not _on_cycle(t, v)
    assert not _in_this_tree(t, v)


@checks("boundary.base")
def _(t, v: Vertex):
    assert v == t.before.base(t.before.meeting(t.event.edge))


@checks("boundary.why")
def _(t, e: Edge, side, kind, other):
    eta = t.before.forest[t.before.meeting(t.event.edge)].edge
    assert e in t.after.leaving(formed(t))
    assert (e in t.before.F, e != eta) == (kind == "matched", bool(other))
    assert ((e in t.before.F) != (e == eta)) == (side == "in") == _picked(t, e)


@checks("y.title")
def _(t, v: Vertex):
    assert t.amount(t.after.y[v]) == _answer(t)


@checks("y.now")
def _(t, v: Vertex, y):
    assert t.amount(t.before.y[v]) == y


@checks("y.next_scale", "y.doubles")
def _(t):
    assert t.after.scale == t.before.scale + 1
    assert [*t.after.y] == [2 * y + 3 for y in t.before.y]


@checks("y.moves")
@checks("y.stays", label="in no tree", way="stays")
def _(t, v: Vertex, label, way):
    assert (t.before.label(v) or "in no tree") == label
    sign = {"rises": 1, "falls": -1, "stays": 0}[way]
    assert t.after.y[v] - t.before.y[v] == sign * t.event.delta
