"""The sentences of `max-largest` and `min-largest`, and those that recommend them."""

from itertools import combinations

import networkx as nx

from .claims import Vertex, checks, no_claim, terms
from .proofs import _answer, _best, _terms, _weight, _wrong

no_claim("bonus.title")


def _minimises(t):
    return t.run.objective.startswith("min")


@checks("bonus.worth")
def _(t, bonus, sign):
    assert (sign == "−") == _minimises(t)
    assert t.run.worths(bonus) == t.run.stated


@checks("bonus.weight")
def _(t):
    graph, shift = t.run.graph, t.run.recording.reduction.shift
    held = graph.mu[:: graph.pieces][: len(t.run.weights)]
    assert [mu - shift for mu in held] == [t.run.grid * w for w in t.run.stated]


@checks("bonus.enough")
def _(t, best):
    worths = sorted(t.run.stated)
    assert (best == "lightest") == _minimises(t)
    assert all(sum(worths[: k + 1]) > sum(worths[::-1][:k]) for k in range(_terms(t).size))


@checks("result.title_with_size")
def _(t, size, w):
    assert t.run.largest
    assert (len(_answer(t)), _weight(t, _answer(t))) == (_terms(t).size, _best(t)) == (size, w)
    assert not _wrong(t, _answer(t))


@checks("result.left_short")
def _(t, short: Vertex):
    ends = [v for e in _answer(t) for v in t.run.instance.edges[e][:2]]
    assert short.are(v for v, f in enumerate(t.run.instance.f) if ends.count(v) < f)


@checks("proof.size_by_room")
def _room(t, ends, value=None):
    assert sum(map(min, t.run.instance.f, t.run.degrees)) == ends
    assert ends // 2 == _terms(t).size == len(_answer(t))
    assert value in (None, ends // 2)


@checks("result.no_room")
def _(t, room):
    _room(t, room)


@checks("result.no_larger", "proof.size_by_worth")
def _(t, more, least, total=None, value=None):
    sums = _terms(t)
    assert more - 1 == sums.size == len(_answer(t))
    assert min(map(sum, combinations(sorted(sums.w)[: more + 2], more))) == least > sum(sums.totals)
    assert total in (None, sum(sums.totals))
    assert value in (None, sums.size)


@checks("result.bound_of_size", "review.proved_of_size")
def _(t, size, side, bound, w=None):
    sums = _terms(t)
    assert (sums.size, sums.bound, _minimises(t)) == (size, bound, side == "less")
    assert 0 <= sums.sign * (bound - _best(t)) * t.run.grid < 1
    assert w in (None, _best(t))
    assert not _wrong(t, _answer(t))


@checks("proof.worth")
def _(t, bonus, sign):
    assert (_terms(t).bonus, _minimises(t)) == (bonus, sign == "−")


@checks("proof.worth_bound")
def _(t, total, value):
    sums = _terms(t)
    assert terms(total) == sums.totals
    assert sum(sums.totals) == value >= sums.sign * _best(t) + sums.bonus * sums.size


@checks("proof.most", side="most")
@checks("proof.least", side="least")
def _(t, side, k, bonus, total, value):
    sums = _terms(t)
    assert (k, bonus, total, value) == (sums.size, sums.bonus, sum(sums.totals), sums.bound)
    assert (side == "least") == _minimises(t)


@checks("review.too_few")
def _(t, edges):
    assert _terms(t).size - len(_answer(t)) == edges > 0
    assert not _wrong(t, _answer(t))


@checks("review.size")
def _(t, size, most):
    assert len(_answer(t)) == size < most == _terms(t).size


@checks("waste.of_worth")
def _(t, bound, value):
    sums = _terms(t)
    assert (sum(sums.totals), bound - sum(sums.w[i] for i in _answer(t))) == (bound, value)


@checks("barrier.way_out")
def _(t, name, best):
    assert name == t.run.objective[:3] + "-largest"
    assert (best == "least") == _minimises(t)


@checks("cause.short")
def _(t, these: Vertex, a, b):
    (v,) = these.shown
    assert these.are([v])
    assert t.run.instance.f[v] == a > b == t.run.degrees[v]


@checks("cause.odd")
def _(t, a, these: Vertex):
    count = _terms(t)
    (inside,) = filter(these.are, nx.connected_components(count.graph)) if these else [count.graph]
    assert (count.of(inside), a % 2) == (a, 1)
    assert t.run.objective.endswith("perfect")


@checks("cause.sides")
def _(t, a, these: Vertex, b, those: Vertex):
    count, first = _terms(t), these.shown[0]
    part = count.graph.subgraph(nx.node_connected_component(count.graph, first))
    assert nx.is_bipartite(part)
    left, right = sorted(nx.bipartite.sets(part), key=lambda side: first not in side)
    assert (these.are(left), those.are(right)) == (True, True)
    assert count.of(left) == a != b == count.of(right)
    assert t.run.objective.endswith("perfect")
