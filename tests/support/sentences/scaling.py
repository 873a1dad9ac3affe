"""The sentences about the Scaling procedure's own steps, and about how each method starts."""

from functools import lru_cache

from .claims import Blossom, Edge, Original, Vertex, checks, no_claim
from .prose import says
from .search import dissolved, is_subgraph_of, planted, small_roots

no_claim(
    "reweight.title",
    "trim.title",
    "double.title",
    "classical.start_title",
    "plain.overdrawn_title",
    "double.why",
    "experiment.stops",
    "experiment.proves_nothing",
)


def product(t, e):
    return _products(t.run)[e]


@lru_cache(maxsize=1)
def _products(run):
    unit = 2 * sum(run.graph.f)
    return [unit * mu for mu in run.graph.mu]


def scales(t):
    return max(_products(t.run), default=t.run.graph.unit).bit_length()


def _bit(t, e):
    return product(t, e) >> (scales(t) - t.after.scale) & 1


def _ones(t, ones):
    """Also that each weight doubled, and gained twice its bit."""
    before, after = t.before, t.after
    assert all(after.weight[e] == 2 * (before.weight[e] + _bit(t, e)) for e in after.edges)
    wanted = {e // 3 for e in after.edges if _bit(t, e)}
    assert ones.are(wanted) if ones else not wanted


@checks("scale.title")
def _(t, k, last):
    assert k == len(t.run.steps(0, t.end, "scaling"))
    assert last == scales(t)


@checks("scale.multiplier")
def _(t, own, unit, auxiliary):
    at = t.after
    assert (own, auxiliary, auxiliary) == (sum(at.f[: at.n]), sum(at.f[at.n :]), len(at.f[at.n :]))
    assert unit == 2 * (own + auxiliary) == t.run.graph.unit


@checks("scale.no_edge")
def _(t):
    assert not t.after.edges


@checks("scale.first_ones", "scale.ones", "scale.zeros", "scale.first_zeros")
def _(t, ones: Original = None):
    _ones(t, ones)


def _covered(at):
    return all(at.slack(e) >= 0 for e in at.edges)


@checks("scale.first_duals")
def _(t):
    assert {*t.after.y} == {3}
    assert _covered(t.after)


@checks("scale.duals")
def _(t, z):
    assert [*t.after.y] == [2 * y + 3 for y in t.before.y]
    assert all(t.after.omega[b].z == 2 * t.before.omega[b].z for b in t.before.omega)
    assert bool(z) == bool(t.before.omega)
    assert _covered(t.after)


@checks("scale.emptied")
def _(t):
    assert not t.after.F
    assert all(t.after.slack(e) <= 6 for e in t.before.F)


def threshold(t):
    return t.run.options.large_from


def _size(t, b):
    assert b == dissolved(t)
    return len(t.before.originals(b))


def _searched(t, b):
    """Whether this scale searches the blossom alone."""
    starts = t.run.steps(t.end, None, "search_start")
    subgraphs = [at.subgraph for _, _, at in starts if at.scale == t.after.scale]
    return any(is_subgraph_of(subgraph, t.before, b) for subgraph in subgraphs)


@checks("dissolve.large_title")
def _(t, b: Blossom):
    assert _size(t, b) >= threshold(t)


@checks("dissolve.large")
def _(t, least, b: Blossom, size):
    assert _size(t, b) == size >= least == threshold(t)
    assert not _searched(t, b)


@checks("dissolve.low_title")
def _(t, b: Blossom):
    assert b == dissolved(t)
    assert t.before.omega[b].z <= 12


@checks("dissolve.low")
def _(t, b: Blossom, z, limit):
    assert _size(t, b) < threshold(t)
    assert t.before.omega[b].z == z <= limit == 12
    assert not _searched(t, b)


@checks("dissolve.late_title")
def _(t, b: Blossom):
    assert _size(t, b) < threshold(t)
    assert small_roots(t)[1].scale == t.after.scale


@checks("dissolve.small")
def _(t, b: Blossom, z, limit):
    assert b == dissolved(t) in small_roots(t)[0]
    assert t.before.omega[b].z == z > limit == 12
    assert _searched(t, b) or t.run.cut_short


@checks("dissolve.inside_small")
def _(t, b: Blossom, limit):
    roots, at = small_roots(t)
    (root,) = {*roots} & {*at.around(b)}
    assert b == dissolved(t)
    assert at.omega[root].z > limit == 12
    assert len(at.originals(root)) < threshold(t)


@checks("dissolve.hands_over")
def _(t, half, far):
    before, after, b = t.before, t.after, dissolved(t)
    gaining = before.members(b).union(*(before.ends[e] for e in before.I(b)))
    assert (2 * half, bool(far)) == (before.omega[b].z, bool(before.I(b)))
    assert [*after.y] == [y + half * (v in gaining) for v, y in enumerate(before.y)]
    assert all(after.slack(e) >= before.slack(e) for e in after.edges)


@checks("dissolve.nothing")
def _(t):
    assert t.before.omega[dissolved(t)].z == 0
    assert t.before.y == t.after.y


@checks("reweight.moves", "reweight.best")
def _(t):
    y, edges = t.before.y, zip(t.before.weight, t.before.ends, strict=True)
    assert [*t.after.weight] == [weight - y[u] - y[v] for weight, (u, v) in edges]
    assert not any(t.after.y)


@checks("reweight.slack")
def _(t, top):
    assert all(t.before.slack(e) == t.after.slack(e) for e in t.after.edges)
    assert max(t.after.weight) == top


@checks("restore.title", "restore.edges")
def _(t, b: Blossom, edges: Edge = None):
    roots, old = small_roots(t)
    left = (old.leaving(b) & old.factor) - {old.omega[b].eta}
    assert b in roots
    assert left == t.after.F - t.before.F
    assert not edges or edges.are(left)


@checks("restore.back")
def _(t):
    old, back = small_roots(t)[1], t.after.F - t.before.F
    moved = {v for v in old.vertices if t.before.y[v] != t.after.y[v]}
    assert back <= old.I(t.event.blossom)
    assert moved <= {v for e in back for v in old.ends[e]} - old.members(t.event.blossom)
    assert {t.after.slack(e) for e in back} == {0}


@checks("trim.deficiency")
def _(t, d):
    assert t.after.scale == scales(t)
    assert t.after.deficiency == d > 0


@checks("trim.lowered")
def _(t, edges):
    before = t.before
    assert [*t.after.weight] == [min(before.weight[e], before.yz(e)) for e in before.edges]
    assert sum(before.slack(e) < 0 for e in before.edges) == edges


@checks("trim.harmless")
def _(t):
    assert all(t.before.weight[e] - t.after.weight[e] <= 2 for e in t.after.edges)
    # A factor has f(𝒱)/2 edges, and two totals that differ do so by twice the unit or more.
    assert 2 * (sum(t.after.f) // 2) < 2 * t.run.graph.unit


@checks("double.none_odd", "double.odd")
def _(t, edges: Edge = None):
    wanted = [e for e in t.before.edges if t.before.weight[e] % 2]
    assert edges.are(wanted) if edges else not wanted
    assert not any(weight % 2 for weight in t.run.at[t.start - 1].weight)


def doubles(before, after):
    def numbers(at):
        return [*at.weight, *at.y, *(b.z for b in at.omega.values())]

    return numbers(after) == [2 * value for value in numbers(before)]


@checks("double.prevents")
def _(t):
    assert doubles(t.before, t.after)
    for _, at, _ in t.run.steps(t.end, None, "dual_adjustment"):
        assert all(due.denominator == 1 for due in at.due.values())


@checks("blowup.start_title", "blowup.middles")
def _(t):
    assert {e for e in t.after.edges if min(t.after.ends[e]) >= t.after.n} == t.after.F


@checks("classical.weights")
def _twice(t):
    assert [*t.after.weight] == [2 * mu for mu in t.run.graph.mu]


@checks("blowup.duals")
def _(t, y):
    _twice(t)
    assert y == max(t.after.weight, default=0)
    assert [*t.after.y] == [y * (v < t.after.n) for v in t.after.vertices]


@checks("classical.duals")
def _(t, y):
    at = t.after
    assert {*at.y} == {y}
    assert all(at.eligible(e) == (at.weight[e] == max(at.weight)) for e in at.edges)
    assert _covered(at)


def _prices(t):
    (y,) = {*t.after.y}
    return t.amount(y)


def _signed_weights(t):
    return [-w if t.run.objective == "min-perfect" else w for w in t.run.stated]


@checks("plain.start_title")
def _(t, y):
    assert _prices(t) == y


@checks("plain.prices")
def _(t, top):
    assert 2 * _prices(t) == max(_signed_weights(t)) == top


@checks("plain.zero_prices")
def _(t):
    assert _prices(t) == 0 >= max(_signed_weights(t), default=0)


@checks("plain.paid")
def _(t):
    assert _covered(t.after)


@checks("plain.eligible")
def _(t, edges: Edge):
    assert edges.are(filter(t.after.eligible, t.after.edges))


def overdrawn(t):
    return [v for v, f in enumerate(t.run.instance.f) if f > t.run.degrees[v]]


@checks("plain.overdrawn")
def _(t, v: Vertex):
    assert t.run.objective == "min-cover"
    assert v.are(overdrawn(t))


@checks("plain.no_search")
def _(t):
    assert t.run.events[t.end].kind == "result"


def _undominated(at):
    return [e for e in at.edges if at.slack(e) < -at.tolerance]


@checks("experiment.unbroken", "experiment.holds")
def _(t, step=None):
    assert t.event.kind == "result"
    assert step is None or step.startswith(f"the {t.run.recording.omitted}")
    for at in t.run.at:
        assert all(at.slack(e) <= 0 for e in at.F)
        assert all(at.slack(e) >= -2 for e in at.edges if e not in at.F)


@checks("experiment.broken")
def _(t, invariant):
    assert {"Dominance": _undominated, "Parity": _odd}[invariant](t.after)


@says("At e{e}, yz = {yz} is below the weight{less: less 2|}, {least}.")
def _(t, e, yz, less, least):
    assert t.after.yz(e) == yz < least == t.after.weight[e] - 2 * bool(less)


@checks("experiment.no_recover")
def _(t):
    e = _undominated(t.after)[0]
    assert e in t.after.F
    assert planted(t).slack(e) >= 0
    assert not t.run.steps(kind="recover")


@checks("experiment.no_base_edge")
def _(t):
    e = next(e for e in _undominated(t.after) if e not in t.after.F)
    roots, old = small_roots(t)
    (b,) = (b for b in roots if old.omega[b].eta == e and t.after.label(old.base(b)))
    assert e not in t.after.subgraph
    assert t.after.y[old.base(b)] < t.before.y[old.base(b)]
    assert t.after.slack(e) < 0 <= t.before.slack(e)


def _odd(at):
    return {e: weight for e, weight in enumerate(at.weight) if weight % 2}


@says("At e{e}, the weight {weight} is odd.")
def _(t, e, weight):
    assert _odd(t.after)[e] == weight


@checks("experiment.no_doubling")
def _(t):
    ((_, before, after),) = t.run.steps(kind="weight_adjustment")
    assert t.after.weight == after.weight != before.weight
