"""The sentences about the events of a search, under every method."""

import math
from bisect import bisect_left
from collections import Counter
from fractions import Fraction

from .claims import no_claim, says, terms

no_claim(
    "Plant the search forest",
    "Search inside the old blossom",
    "Recover dominance",
    "This search ends",
    "The trees may grow along eligible edges, in search of an augmenting walk.",
    "If it stayed, a tree could reach it as inner and push its z below 0.",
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


@says("Whatever is unsaturated becomes the outer root of a tree: {roots:@*}.")
def _(t, roots):
    assert roots.are(t.after.node[v] for v in t.after.unsaturated)
    assert roots.are(t.after.roots)


@says("Here an edge of F is eligible at slack 0, and any other at slack -2.")
def _(t):
    assert t.after.tolerance == 2
    assert all(at.slack(e) == (0 if e in at.F else -2) for e, at in _used(t))


@says("Only an edge with slack 0 is eligible, and the duals move as far as it takes.")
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


@says(
    "The dissolved blossom on {members:v*} left its dual in y, so this subgraph is searched "
    "alone, exactly, until no unsaturated y is above {floor}."
)
def _(t, members, floor):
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


@says("Trees start at the highest, y = {top}, and may adjust the duals by up to {most}.")
def _(t, top, most):
    at = t.after
    levels = sorted({6, *(at.y[v] for v in at.unsaturated if at.y[v] > 6)}, reverse=True)
    assert {*at.roots} == {at.node[v] for v in at.unsaturated if at.y[v] == top}
    assert (top, most) == (levels[0], levels[0] - levels[1])


@says("@{node} joins a tree as {label:outer|inner}")
def _(t, node, label):
    assert {*t.after.forest} - {*t.before.forest} == {node}
    assert t.after.label(node) == label


def _follows(t, kind, e, u):
    (node,) = {*t.after.forest} - {*t.before.forest}
    assert t.after.forest[node].edge == e
    assert (e in t.before.F) == (kind == "matched")
    assert u in t.before.ends[e]
    assert t.before.usable(e, t.before.node[u])
    assert t.after.eligible(e)


@says(
    "The {kind:matched|unmatched} edge e{e} is eligible, as yz = μ̄[ − {less}] = {yz}, "
    "so the tree follows it from v{u}."
)
def _(t, kind, e, less, yz, u):
    _follows(t, kind, e, u)
    assert t.after.yz(e) == t.after.weight[e] - (less or 0) == yz


@says(
    "The {kind:matched|unmatched} edge e{e} is paid {symbols:…} = {values:…} = {yz}, its weight, "
    "so it is eligible and the tree follows it from v{u}."
)
def _(t, kind, e, symbols, values, yz, u):
    _follows(t, kind, e, u)
    assert terms(values) == payment(t, t.after, e)
    assert symbols.split(" + ") == ["y", "y", *"z" * (len(terms(values)) - 2)]
    assert sum(terms(values)) == yz == t.amount(t.after.weight[e])


def payment(t, at, e):
    z = [b.z for b in at.omega.values() if b.z and at.pays(b.id, e)]
    return [t.amount(held) for held in (*(at.y[v] for v in at.ends[e]), *z)]


@says(
    "That makes v{v} {label:outer|inner}: an alternating walk must go on by "
    "{kind:an unmatched|a matched} edge."
)
def _(t, v, label, kind):
    assert v in {*t.after.forest} - {*t.before.forest}
    assert t.after.label(v) == label
    assert (t.after.forest[v].edge in t.after.F) == (kind == "an unmatched")


@says(
    "It enters b{b} by its base edge, so b{same} is {label:outer}: a walk may leave by any other "
    "edge.",
    "That is not the base edge of b{b}, so b{same} is {label:inner}: a walk can leave only by η.",
)
def _(t, b, same, label):
    assert {*t.after.forest} - {*t.before.forest} == {b} == {same}
    assert (t.after.forest[b].edge == t.after.omega[b].eta) == (label == "outer")


def formed(t):
    (b,) = {*t.after.omega} - {*t.before.omega}
    return b


def _parts(t):
    return {t.before.node[v] for v in t.after.members(formed(t))}


@says("A {heavy:heavy |}blossom forms: b{b}")
def _(t, heavy, b):
    assert b == formed(t)
    assert t.after.heavy(b) == bool(heavy)


@says("b{b} forms around {nested:b*}")
def _(t, b, nested):
    assert b == formed(t)
    assert nested.are(_parts(t) & {*t.before.omega})


@says("e{e} has both ends in one tree, and closes a cycle through {members:@*}.")
def _(t, e, members):
    assert t.before.uses[e] == "shrink"
    assert t.before.cycle_nodes(e) == _parts(t)
    assert members.are(n for n in _parts(t) if n < t.before.n or n in t.before.omega)


@says("A walk can go round it either way, so it shrinks to one outer node, a blossom.")
def _(t):
    assert t.after.label(formed(t)) == "outer"


@says(
    "It shrinks to one outer node, whose own price z will pay the edges inside"
    "[ and {edges:e*}, its I(B)]."
)
def _(t, edges):
    assert t.after.label(formed(t)) == "outer"
    assert edges.are(t.after.I(formed(t))) if edges else not t.after.I(formed(t))


def _top(t):
    return t.before.meeting(t.event.edge)


@says("Its base v{base} is unsaturated, so it is light and has no base edge.")
def _(t, base):
    assert base == t.before.base(_top(t))
    assert t.after.lacks[base]
    assert not t.after.heavy(formed(t))
    assert t.after.omega[formed(t)].eta is None


@says("It takes its base v{base} from b{first}, and is {kind:light|heavy} like it.")
def _(t, base, first, kind):
    assert (first, base) == (_top(t), t.before.omega[first].base)
    assert t.after.heavy(formed(t)) == t.before.heavy(first) == (kind == "heavy")


@says(
    "It is {kind:light|heavy}, as both cycle edges at its base v{base} are "
    "{edges:matched|unmatched}."
)
def _(t, kind, base, edges):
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


@says("Augment from v{u} to v{v}")
def _(t, u, v):
    assert ends_of_walk(t.before, t.after) == sorted({u, v})


@says("A closed walk augments at v{v}")
def _(t, v):
    assert ends_of_walk(t.before, t.after) == [v, v]


@says(
    "e{e} closes a cycle at the root v{v}, which lacks {d} edges: enough to be both ends of a "
    "closed walk, so no blossom forms."
)
def _(t, e, v, d):
    assert t.before.uses[e] == "augment"
    assert t.before.meeting(e) == v in t.before.roots
    assert t.before.lacks[v] == d >= 2
    assert is_augmenting(t.event, t.before, t.after)


@says("e{e} is eligible and both its ends are unsaturated: the shortest augmenting walk.")
def _(t, e):
    assert {e} == t.before.F ^ t.after.F
    assert t.before.eligible(e)
    assert all(t.before.lacks[v] for v in t.before.ends[e])


@says(
    "e{e} links two trees, giving an augmenting walk of {k} edges between the "
    "unsaturated v{u} and v{v}."
)
def _(t, e, k, u, v):
    assert is_augmenting(t.event, t.before, t.after)
    assert e in t.before.uses.keys() & {*t.event.walk}
    assert (k, sorted({u, v})) == (len(t.before.F ^ t.after.F), ends_of_walk(t.before, t.after))
    assert {*map(t.before.tree_of, t.before.ends[e])} == {t.before.node[u], t.before.node[v]}


@says(
    "It joins F, so the deficiency falls from {old} to {new}.",
    "Flipping it puts {more} edges in F and takes {fewer} out, so the deficiency falls from {old} "
    "to {new}.",
)
def _(t, old, new, more=1, fewer=0):
    assert (len(t.after.F - t.before.F), len(t.before.F - t.after.F)) == (more, fewer)
    assert (t.before.deficiency, t.after.deficiency) == (old, new)


def _crossed(t):
    touched = {v for e in t.before.F ^ t.after.F for v in t.before.ends[e]}
    return {b for b in t.before.omega if touched & t.before.members(b)}


@says("Augment through {crossed:b*}")
def _(t, crossed):
    assert crossed.are(_crossed(t))


@says(
    "b{b} {stays:keeps|now has} the base v{v}, with the base edge e{eta}, and is "
    "{kind:light|heavy}[; the base of b{other} is v{base}]"
    "{others:; the others get new base edges too|}."
)
def _(t, b, stays, v, eta, kind, other, base, others):
    before, after = t.before, t.after
    assert b in _crossed(t)
    assert (after.base(b), after.omega[b].eta) == (v, eta)
    assert eta in after.leaving(b) & {*after.at(v)}
    assert (before.base(b) == v) == (stays == "keeps")
    assert after.heavy(b) == (kind == "heavy") == (eta not in after.F)
    if other is not None:
        assert ({b, other}, base) == (_crossed(t), after.base(other))
    if others:
        assert all(before.omega[x].eta != after.omega[x].eta for x in _crossed(t))


@says("Adjustments have left the matched edge e{e} with slack {slack}, which breaks dominance.")
def _(t, e, slack):
    assert e in t.before.F
    assert t.before.slack(e) == slack < -t.before.tolerance <= planted(t).slack(e)


def _raised(t):
    return [v for v in t.before.vertices if t.before.y[v] != t.after.y[v]]


@says("Raising y of v{v} by {by} brings that back to 0[, and likewise for {more} other edge~].")
def _(t, v, by, more):
    before, after = t.before, t.after
    broken = [e for e in before.F if before.slack(e) < -before.tolerance]
    assert v in before.ends[t.event.raised[0].edge]
    assert after.y[v] - before.y[v] == by > 0
    assert [after.slack(e) for e in broken] == [0] * (1 + (more or 0))


@says(
    "That is safe: an auxiliary vertex has just one other edge, which is unmatched and only gains "
    "slack."
)
def _(t):
    for v in _raised(t):
        (e,) = {*t.after.at(v)} - t.after.F
        assert (v >= t.after.n, len(t.after.at(v))) == (True, 2)
        assert t.after.slack(e) > t.before.slack(e)


@says("So this y does the job of the plain method's top-up u for E{i}.")
def _(t, i):
    e, v, amount = t.event.raised[0]
    assert e in t.after.F & {3 * i, 3 * i + 2}
    assert t.after.y[v] - t.before.y[v] == -t.before.slack(e) == amount


def dissolved(t):
    (b,) = {*t.before.omega} - {*t.after.omega}
    return b


@says("z of b{b} is 0, so it dissolves", "b{b} has no dual, so it dissolves")
def _(t, b):
    assert b == dissolved(t) in t.before.spent


@says("b{b} is inner with z = 0, so the next dual adjustment would make z negative.")
def _(t, b):
    assert b == dissolved(t) in {*t.before.spent} & {*t.before.inner_blossoms}


@says("Its parts become nodes again, and its branch of the tree must grow afresh.")
def _(t):
    branch = {node for node in t.before.forest if dissolved(t) in t.before.path(node)}
    assert {*t.before.forest} - {*t.after.forest} == branch != set()


@says("b{b} is in no tree, and its z is 0, so dissolving it changes no yz.")
def _(t, b):
    assert (b, t.before.label(b), t.before.omega[b].z) == (dissolved(t), None, 0)
    assert t.before.y == t.after.y


@says(
    "No search can help any more",
    "No dual adjustment, however large, would give the search an edge to use.",
)
def _(t):
    assert t.before.most == math.inf


def _ends_scale(t, d):
    later = (event for event in t.run.events[t.end :] if event.kind != "dissolution")
    assert t.after.deficiency == d > 0
    return next(later).kind


@says("The scale ends here, with a deficiency of {d}.")
def _(t, d):
    assert _ends_scale(t, d) in ("scaling", "weight_adjustment")


@says(
    "The {next:next scale|last phase} goes on from these duals, though F still has deficiency {d}."
)
def _(t, next, d):
    assert _ends_scale(t, d) == ("scaling" if next == "next scale" else "weight_adjustment")


def searches_allowed(run):
    cube = Fraction(str(run.options.c)) ** 3 * len(run.instance.f) ** 2
    return 6 + bisect_left(range(10**12), cube, key=lambda k: k**3)


def calls_before(run, step):
    """The calls of EdmondsSearch in this scale that have made their adjustment by this step."""
    scale = run.at[step].scale
    adjustments = run.steps(0, step, "dual_adjustment")
    falls = (
        before.y[before.base(before.roots[0])] - after.y[before.base(before.roots[0])]
        for _, before, after in adjustments
        if after.scale == scale and after.tolerance
    )
    return sum(falls)


@says("This scale's searches are used up")
def _(t):
    assert calls_before(t.run, t.end) == searches_allowed(t.run)


@says(
    "After each augmentation, part of the forest must grow again. In this search, those parts "
    "have come to several times the whole graph."
)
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


@says(
    "Set the forest aside, and sweep",
    "So one depth-first sweep finds all the walks that are left, in O(m) steps.",
)
def _(t):
    assert not t.after.forest
    call = t.event.scale, t.event.phase, t.event.search
    rest = [s for s in t.run.steps(t.end) if (s[0].scale, s[0].phase, s[0].search) == call]
    assert not any(before.forest for event, before, _ in rest if event.kind == "augmentation")


@says("The sweep finds an augmenting walk of {k} edge~.")
def _(t, k):
    assert is_augmenting(t.event, t.before, t.after)
    assert (k, t.before.forest) == (len(t.event.walk), {})
    between = (e for e in t.event.walk if len({*t.before.nodes(e)}) == 2)
    assert all(map(t.before.eligible, between))


@says("A scale gets only ⌈C·n^(2/3)⌉ + 6 = {k} searches, with C = {c} and n = {n}.")
def _(t, k, c, n):
    assert (k, c, n) == (searches_allowed(t.run), t.run.options.c, len(t.run.instance.f))


@says("PQ-Edmonds stops at its first augmentation.")
def _(t):
    assert t.run.events[t.end - 2].kind == "augmentation"
    assert len(t.before.F) == len(planted(t).F) + 1


def next_level(at):
    top = at.y[at.base(at.roots[0])]
    return max(6, *(at.y[v] for v in at.unsaturated if at.y[v] < top), 6)


@says("The roots have come down to the next level of y, so PQ-Edmonds stops.")
def _(t):
    assert {t.before.y[t.before.base(root)] for root in t.before.roots} == {next_level(planted(t))}


@says("What is left of its forest is discarded.")
def _(t):
    assert not t.after.forest
