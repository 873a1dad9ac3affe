"""The questions, their reasons and their answers. A sentence is told `about` its question."""

from fractions import Fraction

from .adjustments import approaches, floor, largest
from .claims import no_claim, says
from .scaling import threshold
from .search import formed

no_claim(
    "Augment, or form a blossom?",
    "Follow the arrows back from each end before you decide.",
    "Which vertices are outer?",
    "The colours of the trees are hidden.",
    "Click each outer vertex of the lit tree: those whose y an adjustment lowers.",
    "How far from eligible will it be?",
    "Look at the label of each end.",
    "Which blossoms dissolve?",
    "It may be none of them.",
    "What happens next?",
    "Solid edges are eligible. Can the search use one, and what would it do?",
    "What is δ?",
    "How far do the duals move, 1 at a time?",
    "The duals move until the search can use another edge, or a dual may go no lower.",
    "Which vertices form the blossom?",
    "Click each {original:original |}vertex that will be in it.",
    "Which edges are in I(B)?",
    "Click each edge that leaves it and will be in I(B). It may be none.",
)


def _answer(t):
    return Fraction(t.about.answer)


def _picked(t, number):
    return any(name.number == number for name in t.about.answer)


@says(
    "e{e} is eligible, and the search can use it from both ends.",
    "The search can use e{e} from both ends.",
)
def _(t, e):
    assert e == t.event.edge
    assert t.before.uses[e] == ("augment" if t.about.answer == "Augment" else "shrink")


@says(
    "Both ends are in one tree, and their paths meet at @{top}, which cannot take two more edges. "
    "So the cycle becomes a blossom."
)
def _(t, top):
    assert t.before.meeting(t.event.edge) == top
    assert sum(t.before.lacks[v] for v in t.before.members(top)) < 2
    assert t.about.answer in ("Blossom", "Shrink")


@says(
    "Both ends are in one tree, but their paths meet only at the root v{v}, which lacks two edges "
    "or more. So it can be both ends of a closed walk."
)
def _(t, v):
    assert t.before.meeting(t.event.edge) == v in t.before.roots
    assert t.before.lacks[v] >= 2


@says(
    "The ends are in different trees, rooted at @{u} and @{v}. So root to root is an augmenting "
    "walk."
)
def _(t, u, v):
    assert sorted(map(t.before.tree_of, t.before.ends[t.event.edge])) == sorted({u, v})


def _labelled(t, v, label):
    lit = {v for e in t.about.prompt.marks["edges"] for v in t.before.ends[e]}
    assert v in lit
    assert t.before.label(v) == label
    assert _picked(t, v) == (label == "outer")


@says("v{v} is the root, and a root is outer.")
def _(t, v):
    _labelled(t, v, "outer")
    assert v in t.before.roots


@says("v{v} is {label:outer|inner}, as the tree reaches it by {kind:a matched|an unmatched} edge.")
def _(t, v, label, kind):
    _labelled(t, v, label)
    assert (t.before.forest[v].edge in t.before.F) == (kind == "a matched")


@says(
    "v{v} is {label:outer|inner}, as it lies in b{b}, which "
    "{how:is a root|is entered by its base edge|is not entered by its base edge}."
)
def _(t, v, label, b, how):
    _labelled(t, v, label)
    e = t.before.forest[b].edge
    assert t.before.node[v] == b
    assert (e is None, e != t.before.omega[b].eta) == ("root" in how, "not" in how)


@says("A dual adjustment by δ = {delta} comes next.", "The duals are adjusted by δ = {delta}.")
def _(t, delta):
    root = t.before.base(t.before.roots[0])
    assert t.amount(t.before.y[root] - t.after.y[root]) == delta


@says("The {kind:matched|unmatched} edge e{e} has slack {slack} now, and is eligible at {target}.")
def _(t, kind, e, slack, target):
    at = t.before
    assert (e, e in at.F) == (t.about.prompt.marks["limit"], kind == "matched")
    assert (t.amount(at.slack(e)), at.target(e)) == (slack, target)


@says(
    "y changes by {du} at v{u} and by {dv} at v{v}[, and the z that it counts by {dz}], so yz "
    "changes by {dyz}."
)
def _(t, du, u, dv, v, dz, dyz):
    e = t.about.prompt.marks["limit"]
    assert (u, v) == t.before.ends[e]
    assert [t.amount(t.after.y[w] - t.before.y[w]) for w in (u, v)] == [du, dv]
    assert t.amount(t.after.yz(e) - t.before.yz(e)) == du + dv + (dz or 0) == dyz


@says("Its slack of {old} becomes {new}, which is {left} away from {target}.")
def _(t, old, new, left, target):
    e = t.about.prompt.marks["limit"]
    assert [t.amount(at.slack(e)) for at in (t.before, t.after)] == [old, new]
    assert t.after.target(e) == target
    assert abs(new - target) == left == _answer(t)


@says(
    "Click each blossom that dissolves {when:before reweighting|now, in the middle of the search}."
)
def _(t, when):
    assert (when == "before reweighting") == (t.event.phase == "dissolution")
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


@says("b{b} goes: with {size} original vertices it is large.")
def _(t, b, size):
    assert len(t.before.originals(b)) == size >= threshold(t)
    assert _picked(t, b)


@says("b{b} goes: it is small, has z = {z} ≤ 12, and lies in none that stays.")
def _(t, b, z):
    assert t.before.omega[b].z == z <= 12
    assert (_small(t, b), _sheltered(t, b), _picked(t, b)) == (True, False, True)


@says("b{b} stays: it is small, and has z > 12 or lies in one that stays.")
def _(t, b):
    assert t.before.omega[b].z > 12 or _sheltered(t, b)
    assert (_small(t, b), _picked(t, b)) == (True, False)


@says("b{b} goes: it has z = 0, is not outer, and lies in none that stays.")
def _(t, b):
    assert t.before.label(b) != "outer"
    assert (t.before.omega[b].z, _sheltered(t, b), _picked(t, b)) == (0, False, True)


@says("b{b} stays: it has z > 0, is outer, or lies in one that stays.")
def _(t, b):
    assert t.before.omega[b].z or t.before.label(b) == "outer" or _sheltered(t, b)
    assert not _picked(t, b)


def _only(t, move):
    """No other answer to "What happens next?" could be right."""
    at = t.before
    assert {*at.uses.values(), *["dissolve"] * bool(at.spent)} == {move}
    assert t.about.answer == move.capitalize()


@says("e{e} is eligible, and leads from a tree to @{node}, which is in none.")
def _(t, e, node):
    _only(t, "grow")
    assert e in t.before.uses
    assert {*t.before.nodes(e)} - {*t.before.forest} == {node}


@says("b{b} has z = 0 and is not outer.")
def _(t, b):
    _only(t, "dissolve")
    assert b in t.before.spent


@says("Each edge shows its slack, and is eligible at 0{approximate: in F, and -2 outside it|}.")
def _(t, approximate):
    assert t.about.prompt.marks["numbers"] == "slack"
    assert bool(approximate) == bool(t.before.tolerance)


@says("The roots have y = {y}, and y may not go below 0.")
def _(t, y):
    assert floor(t, t.before) == [largest(t, t.before)]
    assert t.amount(largest(t, t.before)) == y == _answer(t)


@says("b{b} is inner, so its z of {z} falls by 2δ, and may not go below 0.")
def _(t, b, z):
    assert b in t.before.inner_blossoms
    assert t.amount(t.before.omega[b].z) == z == 2 * _answer(t)


@says(
    "The slack of e{e} must {must:fall|rise} from {slack} to {target}, and {way:falls|rises} by "
    "{by:δ|2δ}, as it is usable from {ends:one end|both ends}."
)
def _(t, e, must, slack, target, way, by, ends):
    at = t.before
    approaches(t, at, e, slack, way, by)
    assert (at.target(e), must) == (target, "fall" if slack > target else "rise")
    assert sum(at.usable(e, node) for node in at.nodes(e)) == (1 if ends == "one end" else 2)
    assert t.amount(at.due[e]) == _answer(t)


@says("Nothing stops δ sooner.")
def _(t):
    assert t.amount(largest(t, t.before)) == _answer(t)


@says("e{e} closes a blossom.")
def _(t, e):
    assert e in t.after.omega[formed(t)].cycle
    assert t.before.uses[e] == "shrink"


def _on_cycle(t, v, base=None):
    at, e = t.before, t.event.edge
    assert base in (None, at.base(at.meeting(e)))
    assert _picked(t, v) == (at.node[v] in at.cycle_nodes(e))
    return _picked(t, v)


def _in_this_tree(t, v):
    return t.before.tree_of(v) == t.before.tree_of(t.before.ends[t.event.edge][0])


@says("v{v} is in: the cycle passes through the blossom that holds it.")
def _(t, v):
    assert _on_cycle(t, v)
    assert t.before.around(v)


@says("v{v} is in: it is on a tree path from the lit edge back to v{base}.")
def _(t, v, base):
    assert _on_cycle(t, v, base)


@says("v{v} is out: it is in the tree, but not between the lit edge and v{base}.")
def _(t, v, base):
    assert not _on_cycle(t, v, base)
    assert _in_this_tree(t, v)


@says("v{v} is out: it is not in this tree.")
def _(t, v):
    assert not _on_cycle(t, v)
    assert not _in_this_tree(t, v)


@says("The lit cycle is about to shrink, with its base at v{base}.")
def _(t, base):
    assert base == t.before.base(t.before.meeting(t.event.edge))


@says("e{e} is {side:in|out}: it is {kind:matched|unmatched}, and is {other:not |}the base edge.")
def _(t, e, side, kind, other):
    eta = t.before.forest[t.before.meeting(t.event.edge)].edge
    assert e in t.after.leaving(formed(t))
    assert (e in t.before.F, e != eta) == (kind == "matched", bool(other))
    assert ((e in t.before.F) != (e == eta)) == (side == "in") == _picked(t, e)


@says("What does y(v{v}) become?")
def _(t, v):
    assert t.amount(t.after.y[v]) == _answer(t)


@says("Now y(v{v}) = {y}.")
def _(t, v, y):
    assert t.amount(t.before.y[v]) == y


@says(
    "The next scale is about to begin.",
    "As the weights double and take their next bit, every y becomes 2y + 3.",
)
def _(t):
    assert t.after.scale == t.before.scale + 1
    assert [*t.after.y] == [2 * y + 3 for y in t.before.y]


@says("v{v} is {label:inner|outer|in no tree}, so its y {way:rises by δ|falls by δ|stays}.")
def _(t, v, label, way):
    assert (t.before.label(v) or "in no tree") == label
    sign = {"rises by δ": 1, "falls by δ": -1, "stays": 0}[way]
    assert t.after.y[v] - t.before.y[v] == sign * t.event.delta
