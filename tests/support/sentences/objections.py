"""The referee's objections. Each is told `about` the move that it concerns."""

from fractions import Fraction

from .adjustments import approaches, floor
from .claims import terms
from .prose import says
from .search import payment

# The referee writes an edge by its ends, and a blossom by its vertices.
_EDGE = "v{u}–v{v}"
_NODE = "{blossom:the blossom on |}{members:v*}"


def _edge(t, u, v):
    return t.after.ends.index((u, v))


def _tried(t, u, v):
    assert _edge(t, u, v) == t.about.on
    assert t.after.uses.get(t.about.on) != t.about.kind
    return t.about.on


def _node(t, blossom, members):
    at = t.after
    nodes = at.omega if blossom else at.vertices
    return [node for node in nodes if members.are(at.members(node))]


def _delta(t):
    return Fraction(t.about.on) * 2 * t.run.grid


@says(_EDGE + " still has slack {slack}: it is paid {values:…} = {paid}, and weighs {weight}.")
def _(t, u, v, slack, values, paid, weight):
    e = _tried(t, u, v)
    assert terms(values) == payment(t, t.after, e)
    assert (sum(terms(values)), t.amount(t.after.weight[e])) == (paid, weight)
    assert paid - weight == slack != 0


@says(f"{_EDGE} lies inside {_NODE}, which the search treats as one node.")
def _(t, u, v, blossom, members):
    _tried(t, u, v)
    assert t.after.node[u] == t.after.node[v] in _node(t, blossom, members)


@says(f"Neither end of {_EDGE} is in a tree.")
def _(t, u, v):
    assert not t.after.forest.keys() & t.after.nodes(_tried(t, u, v))


@says(f"{_EDGE} is in a tree already.")
def _(t, u, v):
    assert _tried(t, u, v) in [place.edge for place in t.after.forest.values()]


_UNUSABLE = (
    "[Both ends of v{u2}–v{v2} are in a tree, so it would have to be usable from both. ]"
    f"{_EDGE} is not usable from {_NODE}: it is {{label:inner|outer}}, so a walk "
)


@says(
    _UNUSABLE + "can leave it only by v{a}–v{b}.",
    _UNUSABLE + "must go on by an edge {side:outside|of} F.",
)
def _(t, u, v, u2, v2, label, blossom, members, a, b, side):
    at, e = t.after, _tried(t, u, v)
    (node,) = {*_node(t, blossom, members)} & {*at.nodes(e)}
    assert (at.label(node), at.usable(e, node)) == (label, False)
    assert ((u2, v2) == (u, v)) == all(end in at.forest for end in at.nodes(e))
    if side is None:
        assert at.omega[node].eta == _edge(t, a, b)
    else:
        assert node not in at.omega
        assert (side == "of") == (label == "inner") == (e not in at.F)


@says(f"{_EDGE} leads to {_NODE}, which is in no tree. So it grows a tree.")
def _(t, u, v, blossom, members):
    e = _tried(t, u, v)
    (free,) = {*t.after.nodes(e)} - {*t.after.forest}
    assert t.after.uses[e] == "grow"
    assert free in _node(t, blossom, members)


@says(_EDGE + " joins two trees, rooted at v{a} and v{b}. So it completes an augmenting walk.")
def _(t, u, v, a, b):
    assert t.after.uses[_tried(t, u, v)] == "augment"
    assert [t.after.base(t.after.tree_of(end)) for end in (u, v)] == [a, b] != [b, a]


_MEET = f"The paths from the ends of {_EDGE} meet at {_NODE}, which lacks "


@says(
    _MEET + "{lacks} edges. So a closed walk augments.",
    _MEET + "{few:only one|no} edge. So it closes a blossom.",
)
def _(t, u, v, blossom, members, lacks, few):
    at, e = t.after, _tried(t, u, v)
    assert at.uses[e] == ("shrink" if few else "augment")
    assert at.meeting(e) in _node(t, blossom, members)
    missing = sum(at.lacks[w] for w in at.members(at.meeting(e)))
    assert missing == {"no": 0, "only one": 1, None: lacks}[few]


_BREAKS = (
    "δ = {delta} would leave v{u}–v{v} {outcome:underpaid|overpaid, though it is in F}: its slack "
    "is {slack}, and {way:falls|rises} by {by:δ|2δ}."
)
_STILL = {
    "There is still an augmenting walk, through": "augment",
    "There is still a blossom to shrink, closed by": "shrink",
    "A tree can still grow, along": "grow",
}


@says(_BREAKS, *(f"{{still:{words}}} v{{a}}–v{{b}}. {_BREAKS}" for words in _STILL))
def _(t, delta, u, v, outcome, slack, way, by, still=None, a=None, b=None):
    at, e = t.after, _edge(t, u, v)
    approaches(t, at, e, slack, way, by)
    then = at.slack(e) + _delta(t) * at.drift(e)
    assert delta == t.about.on
    assert (then < 0 and e not in at.F) if outcome == "underpaid" else (then > 0 and e in at.F)
    assert not still or (at.uses[e], (a, b)) == (_STILL[still], (u, v))


@says(f"δ = {{delta}} would take z of {_NODE}, which is inner, from {{old}} to {{new}}.")
def _(t, delta, old, new, blossom, members):
    (b,) = {*_node(t, blossom, members)} & {*t.after.inner_blossoms}
    assert (delta, old) == (t.about.on, t.amount(t.after.omega[b].z))
    assert old - 2 * delta == new < 0


@says(
    "δ = {delta} would take y(v{v}) from {old} to {new}. Where a degree may stay below f, y must "
    "not go below 0."
)
def _(t, delta, v, old, new):
    assert floor(t, t.after)
    assert (delta, old, t.after.label(v)) == (t.about.on, t.amount(t.after.y[v]), "outer")
    assert old - delta == new < 0


@says("δ = {delta} is not a multiple of {step}. No limit on δ is ever finer than that.")
def _(t, delta, step):
    assert (delta, step) == (t.about.on, t.amount(1))
    assert _delta(t).denominator > 1
    assert all(due.denominator == 1 for due in t.after.due.values())


_KEPT = "The blossom on {members:v*} cannot dissolve: "


def _kept(t, members):
    assert members.are(t.after.members(t.about.on))
    assert t.about.on not in t.after.spent
    return t.about.on


@says(_KEPT + "it lies inside the blossom on {outer:v*}.")
def _(t, members, outer):
    assert {*_node(t, True, outer)} & {*t.after.around(_kept(t, members))}


@says(_KEPT + "its z = {z} still pays for its edges.")
def _(t, members, z):
    assert t.amount(t.after.omega[_kept(t, members)].z) == z > 0


@says(_KEPT + "it is outer, so an adjustment would raise its z.")
def _(t, members):
    assert t.after.step[_kept(t, members)] == -1


@says("There is no {what:edge|blossom} number {k}.")
def _(t, what, k):
    assert k == t.about.on
    assert k not in (t.after.edges if what == "edge" else t.after.omega)


@says("The run is over, so no move is left.")
def _(t):
    assert t.event.kind == "result"


@says("δ = {delta} lowers no bound: δ must be above 0.")
def _(t, delta):
    assert delta == t.about.on <= 0
