"""The sentences of `max-largest` and `min-largest`, and those that recommend them."""

from itertools import combinations

import networkx as nx

from .claims import no_claim, says, terms
from .proofs import _answer, _best, _terms, _weight, _wrong

no_claim("Put the number of edges first")


def _minimises(t):
    return t.run.objective.startswith("min")


@says("Each edge gets a bonus, and is then worth {bonus} {sign:+|−} w.")
def _(t, bonus, sign):
    assert (sign == "−") == _minimises(t)
    assert t.run.worths(bonus) == t.run.stated


@says("From here on, an edge's weight w is its worth.")
def _(t):
    graph, shift = t.run.graph, t.run.recording.reduction.shift
    held = graph.mu[:: graph.pieces][: len(t.run.weights)]
    assert [mu - shift for mu in held] == [t.run.grid * w for w in t.run.stated]


@says(
    "That is enough to make an answer with more edges worth more. Among answers of one size, the "
    "{best:lightest|heaviest} is worth most."
)
def _(t, best):
    worths = sorted(t.run.stated)
    assert (best == "lightest") == _minimises(t)
    assert all(sum(worths[: k + 1]) > sum(worths[::-1][:k]) for k in range(_terms(t).size))


@says("Optimal: {size} edge~, total weight {w}")
def _(t, size, w):
    assert t.run.largest
    assert (len(_answer(t)), _weight(t, _answer(t))) == (_terms(t).size, _best(t)) == (size, w)
    assert not _wrong(t, _answer(t))


@says("That leaves {short:v*} below f.")
def _(t, short):
    ends = [v for e in _answer(t) for v in t.run.instance.edges[e][:2]]
    assert short.are(v for v, f in enumerate(t.run.instance.f) if ends.count(v) < f)


@says(
    "No factor has more edges: the vertices have room for {ends} edge end~.",
    "With room for {ends} edge end~, the most edges is {size}",
)
def _(t, ends, size=None):
    assert sum(map(min, t.run.instance.f, t.run.degrees)) == ends
    assert ends // 2 == _terms(t).size == len(_answer(t))
    assert size in (None, ends // 2)


@says(
    "No factor has more edges: any {more} are worth at least {least}, and the duals bound a "
    "factor's worth by {total}.",
    "Any {more} edges are worth {least} or more, so the most is {size}",
)
def _(t, more, least, total=None, size=None):
    sums = _terms(t)
    assert more - 1 == sums.size == len(_answer(t))
    assert min(map(sum, combinations(sorted(sums.w)[: more + 2], more))) == least > sum(sums.totals)
    assert total in (None, sum(sums.totals))
    assert size in (None, sums.size)


@says(
    "The final duals prove that none with {size} edge~ weighs {side:more|less} than {bound}"
    "[, so none beats {w}].",
    "Every degree is allowed, and the duals prove that nothing with {size} edge~ weighs "
    "{side:more|less} than {bound}.",
)
def _(t, size, side, bound, w=None):
    sums = _terms(t)
    assert (sums.size, sums.bound, _minimises(t)) == (size, bound, side == "less")
    assert 0 <= sums.sign * (bound - _best(t)) * t.run.grid < 1
    assert w in (None, _best(t))
    assert not _wrong(t, _answer(t))


@says("They pay for each edge's worth, {bonus} {sign:+|−} weight, which the stage shows as w.")
def _(t, bonus, sign):
    assert (_terms(t).bonus, _minimises(t)) == (bonus, sign == "−")


@says("No answer is worth more than {parts:…} = {total}")
def _(t, parts, total):
    sums = _terms(t)
    assert terms(parts) == sums.totals
    assert sum(sums.totals) == total >= sums.sign * _best(t) + sums.bonus * sums.size


@says(
    "So many weigh at {side:least} {size} × {bonus} − {total} = {bound}",
    "So many weigh at {side:most} {total} − {size} × {bonus} = {bound}",
)
def _(t, side, size, bonus, total, bound):
    sums = _terms(t)
    assert (size, bonus, total, bound) == (sums.size, sums.bonus, sum(sums.totals), sums.bound)
    assert (side == "least") == _minimises(t)


@says("Suboptimal: {few} edge~ too few")
def _(t, few):
    assert _terms(t).size - len(_answer(t)) == few > 0
    assert not _wrong(t, _answer(t))


@says("You have {size} edge~, and {most} can be chosen. The number comes before the weight.")
def _(t, size, most):
    assert len(_answer(t)) == size < most == _terms(t).size


@says("What it wastes of the proof's bound on worth, {bound} {total}")
def _(t, bound, total):
    sums = _terms(t)
    assert (sum(sums.totals), bound - sum(sums.w[i] for i in _answer(t))) == (bound, total)


@says(
    "The objective {sense:max|min}-largest has an answer: as many edges as fit within f, and then "
    "the {best:greatest|least} weight."
)
def _(t, sense, best):
    assert (sense == "min") == (best == "least") == _minimises(t)


@says("Too few edges: v{v} needs {f}, but has {degree}.")
def _(t, v, f, degree):
    assert t.run.instance.f[v] == f > degree == t.run.degrees[v]


@says(
    "An odd total: the f add up to {total}[ at {part:v*}, which no edge leaves], but each edge has "
    "two ends."
)
def _(t, total, part):
    count = _terms(t)
    (inside,) = filter(part.are, nx.connected_components(count.graph)) if part else [count.graph]
    assert (count.of(inside), total % 2) == (total, 1)
    assert t.run.objective.endswith("perfect")


@says(
    "Unequal sides: the f add up to {a} at {these:v*}, but to {b} at {those:v*}, and each of their "
    "edges joins the two sides."
)
def _(t, a, these, b, those):
    count, first = _terms(t), these.shown[0]
    part = count.graph.subgraph(nx.node_connected_component(count.graph, first))
    assert nx.is_bipartite(part)
    left, right = sorted(nx.bipartite.sets(part), key=lambda side: first not in side)
    assert (these.are(left), those.are(right)) == (True, True)
    assert count.of(left) == a != b == count.of(right)
    assert t.run.objective.endswith("perfect")
