"""The sentences about an answer: the result, its proof or barrier, and a student's own answer."""

import math
from fractions import Fraction
from functools import lru_cache

import networkx as nx

from ..oracle import most_edges, optimum
from .claims import Blossom, Original, Vertex, checks, no_claim, terms
from .scaling import overdrawn

no_claim("review.invalid")


def _most_edges(run):
    return most_edges({"f": dict(enumerate(run.instance.f)), "edges": run.instance.edges})


class Sums:
    """The proof's bound, term by term, for the negated weights when minimising."""

    def __init__(self, run):
        instance, proof = run.instance, run.recording.solution.proof
        index, self.f = instance.index, instance.f
        self.ends = [edge[:2] for edge in instance.edges]
        self.sign = -1 if run.objective.startswith("min") else 1
        self.bonus, self.w = proof.bonus, run.worths(proof.bonus)
        self.y = [Fraction(proof.y[label]) for label in instance.labels]
        self.z = [Fraction(b.z) for b in proof.blossoms]
        self.members = [{index[v] for v in b.vertices} for b in proof.blossoms]
        self.I = [{self.ends.index((index[u], index[v])) for u, v in b.I} for b in proof.blossoms]
        self.paid = [
            {i for i, ends in enumerate(self.ends) if inside.issuperset(ends)} | listed
            for inside, listed in zip(self.members, self.I, strict=True)
        ]
        self.yz = [
            self.y[u]
            + self.y[v]
            + sum(z for z, paid in zip(self.z, self.paid, strict=True) if i in paid)
            for i, (u, v) in enumerate(self.ends)
        ]
        self.u = [max(0, w - yz) for w, yz in zip(self.w, self.yz, strict=True)]
        self.totals = [
            sum(f * y for f, y in zip(self.f, self.y, strict=True)),
            sum(z * self.capacity(k) for k, z in enumerate(self.z)),
            sum(self.u),
        ]
        self.size = _most_edges(run) if run.largest else 0
        self.bound = self.sign * (sum(self.totals) - self.bonus * self.size)

    def capacity(self, k):
        return (sum(self.f[v] for v in self.members[k]) + len(self.I[k])) // 2

    def z_around(self, v):
        return sum(z for z, inside in zip(self.z, self.members, strict=True) if v in inside)


class Count:
    """Tutte's terms for the barrier."""

    def __init__(self, run):
        instance, barrier = run.instance, run.recording.solution.barrier
        self.f, self.graph = instance.f, nx.Graph(edge[:2] for edge in instance.edges)
        self.graph.add_nodes_from(range(len(self.f)))
        self.S, self.T = ({instance.index[v] for v in side} for side in (barrier.S, barrier.T))
        parts = nx.connected_components(self.graph.subgraph({*self.graph} - self.S - self.T))
        odd = [part for part in parts if (self.of(part) + self.to_T(part)) % 2]
        self.odd = [] if run.objective == "min-cover" else odd
        self.offered = sum(map(self.outside_S, self.T))
        self.surplus = self.of(self.S) + self.offered - self.of(self.T) - len(self.odd)

    def of(self, vertices):
        return sum(self.f[v] for v in vertices)

    def to_T(self, part):
        return nx.cut_size(self.graph, part, self.T)

    def outside_S(self, v):
        return len({*self.graph[v]} - self.S)


@lru_cache(maxsize=8)
def _worked(run):
    """The optimum by an integer program, and the terms of what proves it."""
    edges = [[u, v, float(weight)] for u, v, weight in run.instance.edges]
    best = optimum(
        {"f": dict(enumerate(run.instance.f)), "edges": edges, "objective": run.objective}
    )
    if best is None:
        return None, Count(run)
    return Fraction(round(best * run.grid), run.grid), Sums(run)


def _best(t):
    return _worked(t.run)[0]


def _terms(t):
    return _worked(t.run)[1]


def _degrees(t, chosen):
    return [
        sum(v in t.run.instance.edges[i][:2] for i in chosen) for v in range(len(t.run.degrees))
    ]


def _wrong(t, chosen):
    pairs = enumerate(zip(_degrees(t, chosen), t.run.instance.f, strict=True))
    signs = (1,) if t.run.at_most else (-1,) if t.run.objective == "min-cover" else (1, -1)
    return [v for v, (degree, f) in pairs if (degree > f) - (degree < f) in signs]


def _weight(t, chosen):
    return sum(t.run.weights[i] for i in chosen)


def _answer(t):
    """A student's, if the sentence is `about` one."""
    if t.about is not None:
        return t.about.chosen
    pieces, complement = 1 if t.run.plain else 3, t.run.objective == "min-cover"
    return [i for i in range(len(t.run.weights)) if (pieces * i in t.after.F) != complement]


_NOUN = "{noun:perfect factor|factor|cover}"


def _named(t, noun):
    other = "cover" if t.run.objective == "min-cover" else "perfect factor"
    assert noun == ("factor" if t.run.at_most else other)


@checks("result.title")
def _(t, w):
    assert not t.run.largest
    assert _weight(t, _answer(t)) == _best(t) == w
    assert not _wrong(t, _answer(t))


@checks("result.takes", "result.empty", "result.left_out")
def _(t, noun, edges: Original = None):
    _named(t, noun)
    assert edges.are(_answer(t)) if edges else not _answer(t)


@checks("result.bound", "review.proved")
def _bound(t, side, bound, noun=None):
    sums = _terms(t)
    assert (sums.bound, sums.sign) == (bound, 1 if side == "more" else -1)
    assert sums.sign * (bound - _best(t)) >= 0
    assert not t.run.largest
    assert not _wrong(t, _answer(t))
    if noun:
        _named(t, noun)


@checks("proof.lower_bound")
def _(t, value):
    _bound(t, "less", value)


@checks("result.meets")
def _(t):
    assert _terms(t).bound == _weight(t, _answer(t))


@checks("result.whole", "result.multiples")
def _rounded(t, w, scale=1):
    sums = _terms(t)
    assert scale == t.run.grid
    assert sums.sign * Fraction(math.floor(sums.sign * sums.bound * scale), scale) == w


@checks("proof.whole", "proof.multiple")
def _(t, value, way, scale=1):
    _rounded(t, value, scale)
    assert way == ("down" if _terms(t).sign > 0 else "up")


@checks("barrier.title", "count.note", "review.barrier", "review.right", "review.proved_none")
def _(t, noun=None):
    assert _best(t) is None
    assert _terms(t).surplus < 0
    assert noun in (None, "f-cover" if t.run.objective == "min-cover" else "perfect f-factor")


@checks("barrier.cover")
def _(t, T: Vertex, f_t, has):
    assert T.are(overdrawn(t))
    assert _terms(t).of(overdrawn(t)) == f_t > has == sum(t.run.degrees[v] for v in overdrawn(t))


def stuck(t):
    """In EdmondsSearch, recover steps undo what nears a vertex that is matched to an outer one."""
    at = t.after
    dragged = {at.ends[e][1] for e in at.F if t.run.at[-2].tolerance and at.drift(e) < 0}
    assert at.most == math.inf or all(dragged & {*at.ends[e]} for e in at.due)
    assert not at.inner_blossoms


@checks("barrier.shown")
def _(t, early, S: Vertex, T: Vertex, odd):
    stuck(t)
    assert bool(early) == (t.after.scale < t.run.recording.graph.scales)
    count = _terms(t)
    assert (S.are(count.S), T.are(count.T), odd) == (True, True, len(count.odd))


@checks("barrier.shortfall")
def _(t, f_t, need, f_s, degrees, none):
    assert bool(none) == (degrees is None)
    count = _terms(t)
    assert (count.of(count.T), f_t + len(count.odd)) == (f_t, need or f_t)
    assert (count.of(count.S), count.offered) == (f_s, degrees or 0)
    assert count.surplus < 0


@checks("barrier.odd_components")
def _(t, f_s):
    count = _terms(t)
    assert not count.T
    assert all(count.of(part) % 2 for part in count.odd)
    assert count.of(count.S) == f_s < len(count.odd)


@checks("proof.units")
def _(t, added, grid):
    steps = {"whole numbers": 1, "halves": 2, "tenths": 10, "hundredths": 100}.get(grid)
    steps, n = steps or 10 ** int(grid.split()[0]), len(t.run.degrees)
    assert all((x * steps).denominator == 1 for x in (*_terms(t).y, *_terms(t).z))
    assert t.run.graph.n == {None: n, "the hub": n + 1, "its copy": 2 * n}[added]


@checks("proof.complement", "proof.cover")
def _(t):
    assert t.run.objective == "min-cover"
    assert all(y + _terms(t).z_around(v) <= 0 for v, y in enumerate(_terms(t).y))


@checks("proof.negated")
def _(t):
    assert sum(_terms(t).totals) >= -_best(t)
    assert t.run.objective == "min-perfect"


@checks("proof.at_most")
def _(t):
    assert min(_terms(t).y) >= 0
    assert t.run.at_most


@checks("proof.vertices", group=0)
@checks("proof.blossoms", group=1)
@checks("proof.edges", group=2)
def _(t, value, group):
    assert _terms(t).totals[group] == value


@checks("proof.no_blossoms")
def _(t, value):
    assert value == 0
    assert not any(_terms(t).z)


@checks("proof.no_edges")
def _(t, value):
    assert value == 0
    assert not any(_terms(t).u)


@checks("proof.vertex")
def _(t, v: Vertex, f, y, value):
    assert [_terms(t).f[v], _terms(t).y[v], f * _terms(t).y[v]] == [f, y, value]


@checks("proof.blossom")
def _(t, b: Blossom, members: Vertex, edges: Original, z, f, size, value):
    sums = _terms(t)
    assert members.are(sums.members[b])
    assert edges.are(sums.I[b]) if edges else not sums.I[b]
    assert (z, f, size) == (sums.z[b], sum(sums.f[v] for v in sums.members[b]), len(sums.I[b]))
    assert value == z * ((f + size) // 2)


@checks("proof.edge")
def _(t, e: Original, w, yz, value):
    assert [_terms(t).w[e], _terms(t).yz[e], _terms(t).u[e]] == [w, yz, value]


@checks("proof.upper_bound", more=True)
@checks("proof.total")
def _(t, total, value, more=None):
    assert terms(total) == _terms(t).totals
    assert sum(terms(total)) == value
    assert _terms(t).sign == (1 if more else -1)


@checks("count.s")
def _(t, value):
    assert _terms(t).of(_terms(t).S) == value


@checks("count.s_vertex")
def _(t, v: Vertex, value):
    assert (v in _terms(t).S, _terms(t).f[v]) == (True, value)


@checks("count.t_offered")
def _(t, but, value):
    assert (bool(_terms(t).S), _terms(t).offered) == (bool(but), value)


@checks("count.t_edges")
def _(t, v: Vertex, value):
    assert (v in _terms(t).T, _terms(t).outside_S(v)) == (True, value)


@checks("count.t_needed")
def _(t, value):
    assert _terms(t).of(_terms(t).T) == -value


@checks("count.t_vertex")
def _(t, v: Vertex, f, value):
    assert (v in _terms(t).T, _terms(t).f[v], -f) == (True, f, value)


@checks("count.odd")
def _(t, value):
    assert len(_terms(t).odd) == -value


@checks("count.odd_component")
def _(t, members: Vertex, f, k, value):
    assert value == -1
    (part,) = filter(members.are, _terms(t).odd)
    assert (_terms(t).of(part), _terms(t).to_T(part)) == (f, k)


@checks("count.surplus")
def _(t, total, value):
    assert _terms(t).surplus == value < 0
    assert not total or sum(terms(total)) == value


@checks("review.strangers")
def _(t, edges):
    assert edges == [f"v{u}–v{v}" for u, v in t.about.strangers]


@checks("review.degree")
def _(t, v: Vertex, edges, rule, f):
    other = "needs at least" if t.run.objective == "min-cover" else "needs"
    assert v in _wrong(t, _answer(t))
    assert (_degrees(t, _answer(t))[v], t.run.instance.f[v]) == (edges, f)
    assert rule == ("may have at most" if t.run.at_most else other)


@checks("review.more_degrees")
def _(t, more):
    assert len(_wrong(t, _answer(t))) == 5 + more
    assert more.noun.endswith("vertex") == (more == 1)


@checks("review.has_answer")
def _(t, w):
    assert _best(t) == w


@checks("review.another")
def _(t):
    index, pairs = t.run.instance.index, t.run.recording.solution.edges
    assert {_terms(t).ends.index((index[u], index[v])) for u, v in pairs} != {*_answer(t)}
    assert _weight(t, _answer(t)) == _best(t)


@checks("review.suboptimal")
def _(t, gap):
    assert abs(_best(t) - _weight(t, _answer(t))) == gap > 0


@checks("review.weights")
def _(t, enough, w, best):
    assert bool(enough) == t.run.largest
    assert not enough or len(_answer(t)) == _terms(t).size
    assert (_weight(t, _answer(t)), _best(t)) == (w, best)


@checks("review.better", "review.longer")
def _(t, add: Original, remove: Original, both, gain=None):
    assert bool(both) == bool(add and remove)
    sums, old = _terms(t), {*_answer(t)}
    taken, dropped = {*t.about.marks["add"]}, {*t.about.marks["remove"]}
    assert add.are(taken) if add else not taken
    assert remove.are(dropped) if remove else not dropped
    assert dropped <= old
    assert not taken & old
    assert not _wrong(t, old ^ taken ^ dropped)
    assert gain is None or sums.sign * (_weight(t, taken) - _weight(t, dropped)) == gain > 0
    assert len(taken) - len(dropped) == (gain is None) or not t.run.largest
    assert gain or t.run.largest
    # Connected edges form one alternating walk if they balance at all but its two ends.
    surplus = zip(_degrees(t, taken), _degrees(t, dropped), strict=True)
    assert sum(abs(more - fewer) for more, fewer in surplus) <= 2
    assert nx.is_connected(nx.Graph(sums.ends[i] for i in taken | dropped))


@checks("waste.of_weight")
def _(t, bound, value):
    assert (_terms(t).bound, abs(bound - _weight(t, _answer(t)))) == (bound, value)


@checks("waste.overpaid")
def _(t, name: Original, value):
    assert name in _answer(t)
    assert _terms(t).yz[name] - _terms(t).w[name] == value > 0


@checks("waste.top_up")
def _(t, name: Original, value):
    assert name not in _answer(t)
    assert _terms(t).u[name] == value > 0


@checks("waste.blossom")
@checks("waste.cover_blossom", plus=True)
def _(t, name: Blossom, edges, times, price, value, plus=None):
    sums, degrees = _terms(t), _degrees(t, _answer(t))
    above = sum(degrees[v] - sums.f[v] for v in sums.members[name]) if plus else 0
    assert sums.capacity(name) + above - len(sums.paid[name] & {*_answer(t)}) == edges == times > 0
    assert (sums.z[name], times * price) == (price, value)


@checks("waste.cover_vertex", above=True)
@checks("waste.vertex")
def _(t, name: Vertex, edges, times, price, value, above=None):
    sums, sign = _terms(t), -1 if above else 1
    assert sign * (sums.f[name] - _degrees(t, _answer(t))[name]) == edges == times > 0
    assert price == (-sums.y[name] - sums.z_around(name) if above else sums.y[name])
    assert times * price == value
