"""The sentences about the events of a search, under every method."""

import math
from bisect import bisect_left
from collections import Counter
from fractions import Fraction
from functools import lru_cache

from .claims import Blossom, Edge, Node, Original, Vertex, checks, no_claim, number, terms

no_claim(
    "search.title",
    "plain.plant_title",
    "subgraph.title",
    "recover.title",
    "end.title",
    "plain.may_grow",
    "dissolve.if_kept",
)


def _search_from(t):
    """The steps up to where the forest is next planted, or the phase ends."""
    for k in range(t.end, len(t.run.events)):
        event = t.run.events[k]
        if event.kind == "search_start" or event.phase != t.event.phase:
            return t.run.steps(t.end, k)
    return t.run.steps(t.end)


def _used(t):
    """Each edge that this search goes on to use, with the position in which it does."""
    kinds = ("grow", "augmentation", "blossom_formation")
    return [(event.edge, at) for event, at, _ in _search_from(t) if event.kind in kinds]


def planted(t):
    """The position in which the search that is under way began."""
    return t.run.steps(0, t.end, "search_start")[-1][2]


@checks("search.roots", "plain.roots")
def _(t, roots: Node):
    assert roots.are(t.after.node[v] for v in t.after.unsaturated)
    assert roots.are(t.after.roots)


@checks("search.approximate")
def _(t):
    assert t.after.tolerance == 2
    assert all(at.slack(e) == (0 if e in at.F else -2) for e, at in _used(t))


@checks("search.exact")
def _(t):
    assert all(at.slack(e) == 0 for e, at in _used(t))
    assert all(event.cause != "budget_spent" for event, _, _ in _search_from(t))


def small_roots(t):
    """The outermost blossoms that outlasted this scale's reweighting, and that position."""
    at = t.run.steps(0, t.end, "reweighting")[-1][2]
    return [b for b in at.omega if not at.around(b)], at


def is_subgraph_of(subgraph, at, b):
    """γ(B) and I(B), though an experiment may leave out η."""
    edges = {e for e in at.edges if at.pays(b, e)}
    return subgraph in (edges, edges - {at.omega[b].eta})


@checks("subgraph.why")
def _(t, members: Vertex, floor):
    blossoms, old = small_roots(t)
    (b,) = (b for b in blossoms if is_subgraph_of(t.after.subgraph, old, b))
    assert members.are(old.originals(b))
    assert all(e in t.after.subgraph and at.slack(e) == 0 for e, at in _used(t))
    later = t.run.steps(t.end, None, "search_end")
    last = [
        after for _, at, after in later if (at.scale, at.subgraph) == (old.scale, t.after.subgraph)
    ]
    inside = {v for e in t.after.subgraph for v in old.ends[e]}
    assert floor == 6
    assert t.run.cut_short or all(last[-1].y[v] <= floor for v in inside if last[-1].lacks[v])


@checks("subgraph.roots")
def _(t, top, d):
    at = t.after
    levels = sorted({6, *(at.y[v] for v in at.unsaturated if at.y[v] > 6)}, reverse=True)
    assert {*at.roots} == {at.node[v] for v in at.unsaturated if at.y[v] == top}
    assert (top, d) == (levels[0], levels[0] - levels[1])


@checks("grow.title")
def _(t, v: Node, label):
    assert {*t.after.forest} - {*t.before.forest} == {v}
    assert t.after.label(v) == label


def _follows(t, kind, e, u):
    (node,) = {*t.after.forest} - {*t.before.forest}
    assert t.after.forest[node].edge == e
    assert (e in t.before.F) == (kind == "matched")
    assert u in t.before.ends[e]
    assert t.before.usable(e, t.before.node[u])
    assert t.after.eligible(e)


@checks("grow.reach")
def _(t, kind, e: Edge, less, yz, u: Vertex):
    _follows(t, kind, e, u)
    assert t.after.yz(e) == t.after.weight[e] - (less or 0) == yz


@checks("plain.reach")
def _(t, kind, e: Edge, symbols, paid, u: Vertex):
    _follows(t, kind, e, u)
    values, yz = terms(paid), number(paid.split(" = ")[1])
    assert values == payment(t, t.after, e)
    assert symbols.split(" + ") == ["y", "y", *"z" * (len(values) - 2)]
    assert sum(values) == yz == t.amount(t.after.weight[e])


def payment(t, at, e):
    z = [b.z for b in at.omega.values() if b.z and at.pays(b.id, e)]
    return [t.amount(held) for held in (*(at.y[v] for v in at.ends[e]), *z)]


@checks("grow.why")
def _(t, v: Vertex, label, kind):
    assert v in {*t.after.forest} - {*t.before.forest}
    assert t.after.label(v) == label
    assert (t.after.forest[v].edge in t.after.F) == (kind == "an unmatched")


@checks("grow.by_base_edge", by_base_edge=True)
@checks("grow.by_other_edge", by_base_edge=False)
def _(t, v: Blossom, label, by_base_edge):
    assert {*t.after.forest} - {*t.before.forest} == {v}
    assert (t.after.forest[v].edge == t.after.omega[v].eta) == (label == "outer") == by_base_edge


def formed(t):
    (b,) = {*t.after.omega} - {*t.before.omega}
    return b


def _parts(t):
    return {t.before.node[v] for v in t.after.members(formed(t))}


@checks("blossom.title")
def _(t, heavy, b: Blossom):
    assert b == formed(t)
    assert t.after.heavy(b) == bool(heavy)


@checks("blossom.around")
def _(t, b: Blossom, nested: Blossom):
    assert b == formed(t)
    assert nested.are(_parts(t) & {*t.before.omega})


@checks("blossom.cycle")
def _(t, e: Edge, members: Node):
    assert t.before.uses[e] == "shrink"
    assert t.before.cycle_nodes(e) == _parts(t)
    assert members.are(n for n in _parts(t) if n < t.before.n or n in t.before.omega)


@checks("blossom.shrinks")
def _(t):
    assert t.after.label(formed(t)) == "outer"


@checks("plain.shrinks")
def _(t, edges: Edge):
    assert t.after.label(formed(t)) == "outer"
    assert edges.are(t.after.I(formed(t))) if edges else not t.after.I(formed(t))


def _top(t):
    return t.before.meeting(t.event.edge)


@checks("blossom.at_root")
def _(t, base: Vertex):
    assert base == t.before.base(_top(t))
    assert t.after.lacks[base]
    assert not t.after.heavy(formed(t))
    assert t.after.omega[formed(t)].eta is None


@checks("blossom.inherits")
def _(t, base: Vertex, first: Blossom, kind):
    assert (first, base) == (_top(t), t.before.omega[first].base)
    assert t.after.heavy(formed(t)) == t.before.heavy(first) == (kind == "heavy")


@checks("blossom.kind")
def _(t, kind, base: Vertex, edges):
    assert base == _top(t)
    at_base = [e in t.after.F for e in t.after.omega[formed(t)].cycle if base in t.after.ends[e]]
    assert at_base == [edges == "matched"] * 2 == [kind == "heavy"] * 2


def ends_of_walk(before, after):
    """From the degrees alone."""
    return sorted(v for v in before.vertices for _ in range(before.lacks[v] - after.lacks[v]))


def is_augmenting(event, before, after):
    v = event.start
    for k, e in enumerate(event.walk):
        if v not in before.ends[e] or (e in before.F) != k % 2:
            return False
        v = before.other(e, v)
    flipped = sorted(event.walk) == sorted(before.F ^ after.F) and min(after.lacks) >= 0
    return flipped and ends_of_walk(before, after) == sorted((event.start, v))


@checks("augment.title")
def _(t, u: Vertex, v: Vertex):
    assert ends_of_walk(t.before, t.after) == sorted({u, v})


@checks("augment.closed_title")
def _(t, v: Vertex):
    assert ends_of_walk(t.before, t.after) == [v, v]


@checks("augment.closed")
def _(t, e: Edge, v: Vertex, d):
    assert t.before.uses[e] == "augment"
    assert t.before.meeting(e) == v in t.before.roots
    assert t.before.lacks[v] == d >= 2
    assert is_augmenting(t.event, t.before, t.after)


@checks("augment.single")
def _(t, e: Edge):
    assert {e} == t.before.F ^ t.after.F
    assert t.before.eligible(e)
    assert all(t.before.lacks[v] for v in t.before.ends[e])


@checks("augment.links")
def _(t, e: Edge, length, u: Vertex, v: Vertex):
    assert is_augmenting(t.event, t.before, t.after)
    assert e in t.before.uses.keys() & {*t.event.walk}
    assert (length, sorted({u, v})) == (
        len(t.before.F ^ t.after.F),
        ends_of_walk(t.before, t.after),
    )
    assert {*map(t.before.tree_of, t.before.ends[e])} == {t.before.node[u], t.before.node[v]}


@checks("augment.joins", "augment.flips")
def _(t, old, new, more=1, fewer=0):
    assert (len(t.after.F - t.before.F), len(t.before.F - t.after.F)) == (more, fewer)
    assert (t.before.deficiency, t.after.deficiency) == (old, new)


def _crossed(t):
    touched = {v for e in t.before.F ^ t.after.F for v in t.before.ends[e]}
    return {b for b in t.before.omega if touched & t.before.members(b)}


@checks("augment.through")
def _(t, crossed: Blossom):
    assert crossed.are(_crossed(t))


@checks("augment.rebased")
def _(t, b: Blossom, stays, v: Vertex, eta: Edge, kind, other: Blossom, base: Vertex, others):
    before, after = t.before, t.after
    assert b in _crossed(t)
    assert (after.base(b), after.omega[b].eta) == (v, eta)
    assert eta in after.leaving(b) & {*after.at(v)}
    assert (before.base(b) == v) == (stays == "keeps")
    assert after.heavy(b) == (kind == "heavy") == (eta not in after.F)
    assert (other is not None, bool(others)) == (len(_crossed(t)) == 2, len(_crossed(t)) > 2)
    if other is not None:
        assert ({b, other}, base) == (_crossed(t), after.base(other))
    if others:
        assert all(before.omega[x].eta != after.omega[x].eta for x in _crossed(t))


@checks("recover.broken")
def _(t, e: Edge, slack):
    assert e in t.before.F
    assert t.before.slack(e) == slack < -t.before.tolerance <= planted(t).slack(e)


def _raised(t):
    return [v for v in t.before.vertices if t.before.y[v] != t.after.y[v]]


@checks("recover.raise")
def _(t, v: Vertex, amount, more):
    before, after = t.before, t.after
    broken = [e for e in before.F if before.slack(e) < -before.tolerance]
    assert v in before.ends[t.event.raised[0].edge]
    assert after.y[v] - before.y[v] == amount > 0
    assert [after.slack(e) for e in broken] == [0] * (1 + (more or 0))


@checks("recover.safe")
def _(t):
    for v in _raised(t):
        (e,) = {*t.after.at(v)} - t.after.F
        assert (v >= t.after.n, len(t.after.at(v))) == (True, 2)
        assert t.after.slack(e) > t.before.slack(e)


@checks("blowup.top_up")
def _(t, edge: Original):
    e, v, amount = t.event.raised[0]
    assert e in t.after.F & {3 * edge, 3 * edge + 2}
    assert t.after.y[v] - t.before.y[v] == -t.before.slack(e) == amount


def dissolved(t):
    (b,) = {*t.before.omega} - {*t.after.omega}
    return b


@checks("dissolve.idle_title", "dissolve.inner_title")
def _(t, b: Blossom):
    assert b == dissolved(t) in t.before.spent


@checks("dissolve.inner")
def _(t, b: Blossom):
    assert b == dissolved(t) in {*t.before.spent} & {*t.before.inner_blossoms}


@checks("dissolve.regrow")
def _(t):
    branch = {node for node in t.before.forest if dissolved(t) in t.before.path(node)}
    assert {*t.before.forest} - {*t.after.forest} == branch != set()


@checks("dissolve.idle")
def _(t, b: Blossom):
    assert (b, t.before.label(b), t.before.omega[b].z) == (dissolved(t), None, 0)
    assert t.before.y == t.after.y


@checks("end.stuck_title", "end.stuck")
def _(t):
    assert t.before.most == math.inf


def _ends_scale(t, d):
    later = (event for event in t.run.events[t.end :] if event.kind != "dissolution")
    assert t.after.deficiency == d > 0
    return next(later).kind


@checks("end.scale")
def _(t, d):
    assert _ends_scale(t, d) in ("scaling", "weight_adjustment")


@checks("end.goes_on")
def _(t, later, d):
    assert _ends_scale(t, d) == ("scaling" if later == "next scale" else "weight_adjustment")


@lru_cache(maxsize=1)
def searches_allowed(run):
    cube = Fraction(str(run.options.c)) ** 3 * len(run.instance.f) ** 2
    return 6 + bisect_left(range(10**12), cube, key=lambda k: k**3)


def calls_before(run, step):
    """The calls of EdmondsSearch in this scale that have made their adjustment by this step."""
    return _calls(run)[step]


@lru_cache(maxsize=1)
def _calls(run):
    calls = [0]
    for event, before, after in run.steps():
        made = calls[-1] if after.scale == before.scale else 0
        if event.kind == "dual_adjustment" and after.tolerance:
            root = before.base(before.roots[0])
            made += before.y[root] - after.y[root]
        calls.append(made)
    return calls


@checks("end.spent_title")
def _(t):
    assert calls_before(t.run, t.end) == searches_allowed(t.run)


@checks("sweep.why")
def _(t):
    last = max(k for k, event in enumerate(t.run.events[: t.end]) if event.search != t.event.search)
    ends = Counter(v for pair in t.before.ends for v in pair)
    left = [
        v
        for _, before, after in t.run.steps(last + 1, t.start)
        for v in before.vertices
        if before.node[v] in before.forest and after.node[v] not in after.forest
    ]
    assert sum(ends[v] for v in left) > 2 * ends.total()


@checks("sweep.title", "sweep.finds")
def _(t):
    assert not t.after.forest
    call = t.event.scale, t.event.phase, t.event.search
    rest = [s for s in t.run.steps(t.end) if (s[0].scale, s[0].phase, s[0].search) == call]
    assert not any(before.forest for event, before, _ in rest if event.kind == "augmentation")


@checks("augment.sweep")
def _(t, edges):
    assert is_augmenting(t.event, t.before, t.after)
    assert (edges, t.before.forest) == (len(t.event.walk), {})
    between = (e for e in t.event.walk if len({*t.before.nodes(e)}) == 2)
    assert all(map(t.before.eligible, between))


@checks("end.allowed")
def _(t, k, c, n):
    assert (k, c, n) == (searches_allowed(t.run), t.run.options.c, len(t.run.instance.f))


@checks("end.augmented")
def _(t):
    assert t.run.events[t.end - 2].kind == "augmentation"
    assert len(t.before.F) == len(planted(t).F) + 1


def next_level(at):
    top = at.y[at.base(at.roots[0])]
    return max(6, *(at.y[v] for v in at.unsaturated if at.y[v] < top), 6)


@checks("end.level")
def _(t):
    assert {t.before.y[t.before.base(root)] for root in t.before.roots} == {next_level(planted(t))}


@checks("end.discarded")
def _(t):
    assert not t.after.forest
