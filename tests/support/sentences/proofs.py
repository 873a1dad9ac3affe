"""The sentences about an answer: the result, its proof or barrier, and a student's own answer.

A row of the proof is read as its label, a space, and its value.
"""

import math
from fractions import Fraction
from functools import cache

import networkx as nx

from ..oracle import most_edges, optimum
from .claims import no_claim, says, terms
from .scaling import overdrawn

no_claim("Invalid")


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


@cache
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


@says("Optimal: total weight {w}")
def _(t, w):
    assert not t.run.largest
    assert _weight(t, _answer(t)) == _best(t) == w
    assert not _wrong(t, _answer(t))


@says(
    f"The {_NOUN} takes {{edges:E*}}.",
    f"The {_NOUN} is all that F left out, now drawn thick: {{edges:E*}}.",
    f"The {_NOUN} is empty.",
)
def _(t, noun, edges=None):
    _named(t, noun)
    assert edges.are(_answer(t)) if edges else not _answer(t)


@says(
    f"The final duals prove that no {_NOUN} weighs {{side:more|less}} than {{bound}}.",
    "Every degree is allowed, and the duals prove that nothing weighs {side:more|less} than "
    "{bound}.",
    "Negated: no answer weighs {side:less} than {bound}",
)
def _(t, side, bound, noun=None):
    sums = _terms(t)
    assert (sums.bound, sums.sign) == (bound, 1 if side == "more" else -1)
    assert sums.sign * (bound - _best(t)) >= 0
    assert not t.run.largest
    assert not _wrong(t, _answer(t))
    if noun:
        _named(t, noun)


@says("This one meets that bound exactly.")
def _(t):
    assert _terms(t).bound == _weight(t, _answer(t))


@says(
    "Weights are whole numbers, so none can beat {w}.",
    "Weights are multiples of 1/{grid}, so none can beat {w}.",
    "Rounded {way:up|down} to a whole number {w}",
    "Rounded {way:up|down} to a multiple of 1/{grid} {w}",
)
def _(t, w, grid=1, way=None):
    sums = _terms(t)
    assert grid == t.run.grid
    assert sums.sign * Fraction(math.floor(sums.sign * sums.bound * grid), grid) == w
    assert way in (None, "down" if sums.sign > 0 else "up")


@says(
    "No {noun:perfect f-factor|f-cover} exists",
    "Right: there is no answer",
    "A barrier proves it.",
    "No choice of edges can be right: this graph has a barrier.",
    "A barrier: fewer edge ends are on offer than any answer would need.",
)
def _(t, noun=None):
    assert _best(t) is None
    assert _terms(t).surplus < 0
    assert noun in (None, "f-cover" if t.run.objective == "min-cover" else "perfect f-factor")


@says(
    "The set T of vertices with f(v) above their degree holds {T:v*}. It needs {needs} edge ends, "
    "and has only {has}."
)
def _(t, T, needs, has):
    assert T.are(overdrawn(t))
    assert _terms(t).of(overdrawn(t)) == needs > has == sum(t.run.degrees[v] for v in overdrawn(t))


def stuck(t):
    """In EdmondsSearch, recover steps undo what nears a vertex that is matched to an outer one."""
    at = t.after
    dragged = {at.ends[e][1] for e in at.F if t.run.at[-2].tolerance and at.drift(e) < 0}
    assert at.most == math.inf or all(dragged & {*at.ends[e]} for e in at.due)
    assert not at.inner_blossoms


@says(
    "The forest is stuck{early:, whatever bits are still to come|}, and shows a barrier: S holds "
    "{S:v*}; T holds {T:v*}; the rest has {q} odd component~."
)
def _(t, early, S, T, q):
    stuck(t)
    assert bool(early) == (t.after.scale < t.run.recording.graph.scales)
    count = _terms(t)
    assert (S.are(count.S), T.are(count.T), q) == (True, True, len(count.odd))


@says(
    "T needs {f} edge ends[, and each odd component one more: {need} in all]. But S can take only "
    "{f_s}[, and T has only {offered} elsewhere][, and T has no other edge]."
)
def _(t, f, need, f_s, offered):
    count = _terms(t)
    assert (count.of(count.T), f + len(count.odd)) == (f, need or f)
    assert (count.of(count.S), count.offered) == (f_s, offered or 0)
    assert count.surplus < 0


@says(
    "The degrees in an odd component have an odd sum, so each needs an edge to S. But S can take "
    "only {f}."
)
def _(t, f):
    count = _terms(t)
    assert not count.T
    assert all(count.of(part) % 2 for part in count.odd)
    assert count.of(count.S) == f < len(count.odd)


@says(
    "The final duals in the input's units[, with {gadget:the hub|its copy} taken out], rounded to "
    "{grid:whole numbers|halves|tenths|hundredths|3 decimals|4 decimals}."
)
def _(t, gadget, grid):
    steps = {"whole numbers": 1, "halves": 2, "tenths": 10, "hundredths": 100}.get(grid)
    steps, n = steps or 10 ** int(grid[0]), len(t.run.degrees)
    assert all((x * steps).denominator == 1 for x in (*_terms(t).y, *_terms(t).z))
    assert t.run.graph.n == {None: n, "the hub": n + 1, "its copy": 2 * n}[gadget]


@says(
    "They priced the edges left out. For the cover, w becomes −w, y becomes −y − Σz, and I becomes "
    "a blossom's other leaving edges.",
    "y + Σz ≤ 0 at every vertex, as a degree may exceed f.",
)
def _(t):
    assert t.run.objective == "min-cover"
    assert all(y + _terms(t).z_around(v) <= 0 for v, y in enumerate(_terms(t).y))


@says("They bound the negated weights, which the stage shows as w.")
def _(t):
    assert sum(_terms(t).totals) >= -_best(t)
    assert t.run.objective == "min-perfect"


@says("Every y ≥ 0, as a degree may stay below f.")
def _(t):
    assert min(_terms(t).y) >= 0
    assert t.run.at_most


for heading, group in (
    ("Vertices: f × y", 0),
    ("Blossoms: z × ⌊(f(B) + |I|)/2⌋", 1),
    ("Underpaid edges: u = w − yz", 2),
):

    @says(heading + " {total}")
    def _(t, total, group=group):
        assert _terms(t).totals[group] == total


@says("No blossom has z > 0 0")
def _(t):
    assert not any(_terms(t).z)


@says("No edge is underpaid 0")
def _(t):
    assert not any(_terms(t).u)


@says("v{v} {f} × {y:…} = {value}")
def _(t, v, f, y, value):
    assert [_terms(t).f[v], _terms(t).y[v], f * _terms(t).y[v]] == [f, *terms(y), value]


@says("b{k} on {members:v*}[, with {edges:E*} in I]: {z} × ⌊({f} + {size})/2⌋ = {value}")
def _(t, k, members, edges, z, f, size, value):
    sums = _terms(t)
    assert members.are(sums.members[k])
    assert edges.are(sums.I[k]) if edges else not sums.I[k]
    assert (z, f, size) == (sums.z[k], sum(sums.f[v] for v in sums.members[k]), len(sums.I[k]))
    assert value == z * ((f + size) // 2)


@says("E{i} {w} − {yz:…} = {u}")
def _(t, i, w, yz, u):
    assert [_terms(t).w[i], _terms(t).yz[i], _terms(t).u[i]] == [w, *terms(yz), u]


@says("Total: {parts:…} = {total}", "No answer weighs {more:more} than {parts:…} = {total}")
def _(t, parts, total, more=None):
    assert terms(parts) == _terms(t).totals
    assert sum(terms(parts)) == total
    assert _terms(t).sign == (1 if more else -1)


@says("On offer: what S can take {total}")
def _(t, total):
    assert _terms(t).of(_terms(t).S) == total


@says("v{v} can take {f}")
def _(t, v, f):
    assert (v in _terms(t).S, _terms(t).f[v]) == (True, f)


@says("On offer: the edges at each vertex of T{but:, except those to S|} {total}")
def _(t, but, total):
    assert (bool(_terms(t).S), _terms(t).offered) == (bool(but), total)


@says("v{v} has {k}")
def _(t, v, k):
    assert (v in _terms(t).T, _terms(t).outside_S(v)) == (True, k)


@says("Needed: f(v) in T {total}")
def _(t, total):
    assert _terms(t).of(_terms(t).T) == -total


@says("v{v} needs {f}: {value}")
def _(t, v, f, value):
    assert (v in _terms(t).T, _terms(t).f[v], -f) == (True, f, value)


@says("Needed: one for each odd component {total}")
def _(t, total):
    assert len(_terms(t).odd) == -total


@says("{members:v*}: f = {f}, plus {k} edge~ to T, is odd: -1")
def _(t, members, f, k):
    (part,) = filter(members.are, _terms(t).odd)
    assert (_terms(t).of(part), _terms(t).to_T(part)) == (f, k)


@says("Below 0: [{parts:…} =] {total}")
def _(t, parts, total):
    assert _terms(t).surplus == total < 0
    assert parts is None or sum(terms(parts)) == total


@says("Not in the graph: v{u}–v{v}.")
def _(t, u, v):
    assert t.about.strangers == [(u, v)]


@says("v{v} has {k} edge~ but {rule:needs|needs at least|may have at most} {f}.")
def _(t, v, k, rule, f):
    other = "needs at least" if t.run.objective == "min-cover" else "needs"
    assert v in _wrong(t, _answer(t))
    assert (_degrees(t, _answer(t))[v], t.run.instance.f[v]) == (k, f)
    assert rule == ("may have at most" if t.run.at_most else other)


@says("The degree is wrong at {k} more {noun:vertex|vertices} too.")
def _(t, k, noun):
    assert len(_wrong(t, _answer(t))) == 5 + k
    assert (noun == "vertex") == (k == 1)


@says("It says that there is no answer, but one weighs {w}.")
def _(t, w):
    assert _best(t) == w


@says("It is another optimum than ours, and the same proof serves.")
def _(t):
    index, pairs = t.run.instance.index, t.run.recording.solution.edges
    assert {_terms(t).ends.index((index[u], index[v])) for u, v in pairs} != {*_answer(t)}
    assert _weight(t, _answer(t)) == _best(t)


@says("Suboptimal by {short}")
def _(t, short):
    assert abs(_best(t) - _weight(t, _answer(t))) == short > 0


@says(
    "{most:You have as many edges as possible. |}Your edges weigh {w}, and the optimum is {best}."
)
def _(t, most, w, best):
    assert bool(most) == t.run.largest
    assert not most or len(_answer(t)) == _terms(t).size
    assert (_weight(t, _answer(t)), _best(t)) == (w, best)


@says(
    "An alternating walk does {gain} better: [take {add:E*}][, and ][drop {drop:E*}].",
    "An alternating walk gains an edge: take {add:E*}[, and drop {drop:E*}].",
)
def _(t, add, drop, gain=None):
    sums, old = _terms(t), {*_answer(t)}
    taken, dropped = {*t.about.marks["add"]}, {*t.about.marks["remove"]}
    assert add.are(taken) if add else not taken
    assert drop.are(dropped) if drop else not dropped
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


@says("What it wastes of the proof's bound, {bound} {total}")
def _(t, bound, total):
    assert (_terms(t).bound, abs(bound - _weight(t, _answer(t)))) == (bound, total)


@says("E{i} is taken, but the duals overpay it by {slack}")
def _(t, i, slack):
    assert i in _answer(t)
    assert _terms(t).yz[i] - _terms(t).w[i] == slack > 0


@says("E{i} is left out, and with it u = {u}")
def _(t, i, u):
    assert i not in _answer(t)
    assert _terms(t).u[i] == u > 0


@says(
    "b{k} could hold {room} edge~ more: {times} × {z} = {value}",
    "b{k} holds {room} edge~ fewer than ⌊(f(B) + |I|)/2⌋ {plus:plus} its degree above f: "
    "{times} × {z} = {value}",
)
def _(t, k, room, times, z, value, plus=None):
    sums, degrees = _terms(t), _degrees(t, _answer(t))
    above = sum(degrees[v] - sums.f[v] for v in sums.members[k]) if plus else 0
    assert sums.capacity(k) + above - len(sums.paid[k] & {*_answer(t)}) == room == times > 0
    assert (sums.z[k], times * z) == (z, value)


@says(
    "v{v} leaves room for {k} edge~: {times} × {price} = {value}",
    "v{v} has {k} edge~ {above:above} f: {times} × {price} = {value}",
)
def _(t, v, k, times, price, value, above=None):
    sums, sign = _terms(t), -1 if above else 1
    assert sign * (sums.f[v] - _degrees(t, _answer(t))[v]) == k == times > 0
    assert price == (-sums.y[v] - sums.z_around(v) if above else sums.y[v])
    assert times * price == value
