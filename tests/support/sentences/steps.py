"""The sentences of the opening steps, and of the steps that hold many events."""

from collections import Counter
from itertools import groupby

from .adjustments import floor
from .claims import Edge, Node, Original, Vertex, checks, counts, no_claim
from .scaling import doubles, product, scales
from .search import (
    calls_before,
    is_augmenting,
    is_subgraph_of,
    next_level,
    searches_allowed,
    small_roots,
)

no_claim(
    "problem.title",
    "complement.title",
    "hub.title",
    "mirror.title",
    "weights.title",
    "negate.title",
    "blowup.title",
    "complement.why",
    "negate.lightest",
    "weights.best",
    "growth.title",
    "plain.searches_title",
    "phase.last",
)

_RULES = {
    "max-perfect": ("exactly", "a perfect f-factor"),
    "min-perfect": ("exactly", "a perfect f-factor"),
    "max": ("at most", "an f-factor"),
    "min-cover": ("at least", "an f-cover"),
    "max-largest": ("at most", "an f-factor"),
    "min-largest": ("at most", "an f-factor"),
}


@checks("problem.rule")
def _(t, rule, dots, name):
    assert (rule, name) == _RULES[t.run.objective]
    assert not dots or max(t.run.instance.f) <= 4


@checks("problem.goal")
def _(t, among, best):
    assert bool(among) == t.run.largest
    assert (best == "least") == t.run.objective.startswith("min")


def _capped(t):
    pairs = zip(t.run.instance.f, t.run.degrees, strict=True)
    return [degree - f if t.run.objective == "min-cover" else min(f, degree) for f, degree in pairs]


@checks("complement.spare")
def _(t):
    assert t.run.objective == "min-cover"
    assert [*t.run.graph.f[: len(t.run.degrees)]] == _capped(t)


def _whole_edges(t):
    """The ends and the weight of each edge that the blowup graph splits."""
    graph = t.run.graph
    firsts = range(0, len(graph.ends), 3)
    return [(graph.ends[e][0], graph.ends[e + 2][0], graph.mu[e]) for e in firsts]


def _free_edges(t, u, v):
    weights = [weight for *ends, weight in _whole_edges(t) if ends == [u, v]]
    assert {*weights} <= {t.run.recording.reduction.shift}
    return len(weights)


@checks("hub.why", gadget="hub")
@checks("routine.title")
@checks("mirror.why", gadget="copy")
def _gadget(t, gadget):
    n = len(t.run.instance.f)
    assert t.run.graph.n == (n + 1 if gadget == "hub" else 2 * n)


@checks("hub.edges")
def _(t, hub: Vertex):
    assert hub == len(t.run.degrees)
    assert [_free_edges(t, v, hub) for v in range(hub)] == _capped(t)


@checks("hub.loops")
def _(t, total, loops):
    hub = len(t.run.degrees)
    assert (t.run.graph.f[hub], _free_edges(t, hub, hub)) == (total, loops)


@checks("mirror.edges")
def _(t):
    n = len(t.run.degrees)
    assert [_free_edges(t, v, v + n) for v in range(n)] == _capped(t)


@checks("mirror.answers")
def _(t):
    run, m = t.run, len(t.run.weights)
    best = run.recording.solution.weight
    for copy in (0, m):
        taken = sum(w for i, w in enumerate(run.weights) if 3 * (copy + i) in run.at[-1].F)
        assert taken == (sum(run.weights) - best if run.objective == "min-cover" else best)


@checks("weights.formula")
def _(t, scale, shift, minus=None):
    weights = [weight for _, _, weight in _whole_edges(t)]
    factor = (scale or 1) * (-1 if minus else 1)
    assert weights[: len(t.run.weights)] == [factor * w + (shift or 0) for w in t.run.stated]
    assert all(weight > 0 for weight in weights)


@checks("negate.why")
def _(t):
    assert [t.amount(weight) for weight in t.run.at[1].weight] == [-w for w in t.run.weights]


@checks("blowup.paths", "blowup.pieces")
def _(t):
    graph = t.run.graph
    for i, (u, v, _) in enumerate(t.run.instance.edges):
        (a, near), middle, (b, far) = graph.ends[3 * i : 3 * i + 3]
        assert (a, middle, b, graph.f[near], graph.f[far]) == (u, (near, far), v, 1, 1)
        assert graph.mu[3 * i : 3 * i + 3] == [graph.mu[3 * i], 0, graph.mu[3 * i]]


@checks("blowup.names")
def _(t, e: Original, near: Vertex, far: Vertex):
    assert t.run.graph.ends[3 * e + 1] == (near, far)


def _walks(t):
    walks = t.steps("augmentation")
    assert all(is_augmenting(*walk) for walk in walks)
    return Counter(len(before.F ^ after.F) for _, before, after in walks)


@checks("batch.title")
def _(t, k):
    assert _walks(t)[1] + _walks(t)[3] == len(t.after.F) - len(t.before.F) == k


@checks("batch.singles", "batch.triples", "batch.mixed")
def _(t, single=0, triple=0):
    assert _walks(t) == Counter({1: single, 3: triple})
    assert all(at.eligible(e) for event, at, _ in t.steps("augmentation") for e in event.walk)


@checks("batch.waits")
def _(t):
    for e in t.before.F ^ t.after.F:
        assert t.after.slack(e) == (-2 if e in t.after.F else 0)
        assert not t.after.eligible(e)


def _joined(t):
    new = {*t.after.forest} - {*t.before.forest} - {*t.after.roots}
    return {node: t.after.forest[node].edge for node in new}


@checks("growth.edges")
def _(t, edges: Edge):
    assert edges.are(_joined(t).values())
    assert all(map(t.after.eligible, _joined(t).values()))


@checks("growth.labels")
def _(t, inner: Node, outer: Node, both):
    for label, named in (("inner", inner), ("outer", outer)):
        nodes = [node for node in _joined(t) if t.after.label(node) == label]
        assert named.are(nodes) if named else not nodes
    assert bool(both) == bool(inner and outer)


def _tally(t):
    """From how the positions differ. A checkpoint is told `about` the events that it stands for."""
    tally = Counter()
    for event, before, after in (t.about or t).steps():
        searching = event.search > 0
        tally["augmentation"] += searching and len(after.F) > len(before.F)
        tally["new blossom"] += len(after.omega) > len(before.omega)
        tally["dissolution"] += len(after.omega) < len(before.omega) and not t.about
        if event.kind == "dual_adjustment":  # EdmondsSearch adjusts by 1
            tally["dual adjustment"] += event.delta if after.tolerance else 1
        tally["weight adjustment"] += event.kind == "weight_adjustment" and not t.about
    return +tally


@checks("tally.some")
def _(t, parts):
    assert counts(parts) == _tally(t)


@checks("tally.none")
def _(t):
    assert not _tally(t)


@checks("progress.perfect")
def _(t):
    assert not any(t.after.lacks)


@checks("progress.falls", "progress.remains")
def _(t, new, old=None):
    assert t.after.deficiency == new > 0
    assert old is None or t.before.deficiency == old > new


@checks("routine.edges")
def _(t, gadget):
    _gadget(t, gadget)
    own = range(3 * len(t.run.weights))
    assert not any(e in own for _, before, after in t.steps() for e in before.F ^ after.F)


@checks("checkpoint.why")
def _(t, instead):
    whole = t.about.after
    assert (instead == "steps by scale") == (t.run.options.method == "scaling")
    assert (t.after.y, t.after.F) == (whole.y, whole.F)
    assert {*t.after.omega} == {b for b in whole.omega if whole.omega[b].z}


def _searches(t):
    """The steps of each search in the span."""
    by_search = groupby(t.steps(), lambda step: (step[0].phase, step[0].search))
    return [[*steps] for (_, number), steps in by_search if number]


def _count(steps, kind):
    return sum(event.kind == kind for event, _, _ in steps)


@checks("phase.title")
def _(t, name):
    """A heading, which claims nothing."""


@checks("phase.scale")
def _(t, k):
    assert {at.scale for _, _, at in t.steps()} == {k}


@checks("phase.pq_title", pq=True)
@checks("phase.edmonds_title", "plain.search_title")
def _(t, k, pq=None, most=None):
    if most is None:
        phase = t.span[0].scale, t.span[0].phase
        same = (event for event in t.run.events[: t.end] if (event.scale, event.phase) == phase)
        assert len({event.search for event in same} - {0}) == k
    else:
        assert calls_before(t.run, t.start) + 1 == k <= most == searches_allowed(t.run)
    assert not pq or not (t.after.tolerance or t.run.plain)


@checks("phase.first_scale", "phase.later_scale")
def _(t, k=1):
    at = t.run.at[t.start + 1]
    assert not at.F
    assert [*at.y] == [2 * y + 3 for y in t.before.y]
    for e, (u, v) in enumerate(at.ends):
        assert at.weight[e] + at.offset[u] + at.offset[v] == 2 * (product(t, e) >> scales(t) - k)
    assert k == at.scale


@checks("phase.dissolution")
def _(t):
    assert t.before.omega
    assert not t.after.omega
    assert len(t.steps("reweighting")) == 1


@checks("phase.small_blossoms")
def _(t, floor):
    assert floor == 6
    blossoms, old = small_roots(t)
    searched = {at.subgraph for _, _, at in t.steps("search_start")}
    if t.run.cut_short and t.after is t.run.at[-1]:
        return
    assert len(searched) == len(blossoms)
    assert all(any(is_subgraph_of(each, old, b) for each in searched) for b in blossoms)
    inside = {v for subgraph in searched for e in subgraph for v in old.ends[e]}
    assert all(t.after.y[v] <= 6 for v in t.after.unsaturated if v in inside)


@checks("phase.reduction")
def _(t):
    assert max(len(_searches(t)), calls_before(t.run, t.end)) <= searches_allowed(t.run)
    assert all(_count(steps, "dual_adjustment") <= 1 for steps in _searches(t))
    assert all(at.subgraph is None for _, _, at in t.steps())


@checks("phase.edmonds")
def _(t):
    ends_the_run = t.run.events[t.end : t.end + 1] and t.run.events[t.end].kind == "result"
    uses = [before.uses for _, before, _ in t.steps("dual_adjustment")]
    assert uses == [{}] * bool(t.after.deficiency and not ends_the_run)


@checks("phase.idle_searches")
def _(t, more):
    assert [before.uses for _, before, _ in t.steps("dual_adjustment")] == [{}]
    assert calls_before(t.run, t.end) - calls_before(t.run, t.start) == more + 1


@checks("phase.trimming")
def _(t):
    assert doubles(t.run.at[t.end - 1], t.after)
    assert all(t.after.slack(e) >= 0 for e in t.after.edges)
    assert all(t.after.slack(e) == 0 for e in t.after.F)


def _until_a_walk_or_stuck(t):
    for steps in _searches(t):
        at = steps[-1][2]
        stuck = not _count(steps, "augmentation") and at.most == float("inf")
        cut_short = t.run.cut_short and at is t.run.at[-1]
        assert _count(steps, "augmentation") == 1 or stuck or cut_short


@checks("phase.blowup", "phase.last_searches")
def _(t):
    _until_a_walk_or_stuck(t)
    assert all(at.slack(e) == 0 for event, at, _ in t.steps("augmentation") for e in event.walk)


@checks("phase.pq")
def _(t):
    (steps,) = _searches(t)
    level = next_level(steps[0][2]) if steps[0][2].subgraph else None
    for event, at, _ in t.steps("dual_adjustment"):
        room = [] if level is None else [at.y[at.base(at.roots[0])] - level]
        assert not at.uses
        assert event.delta == min([at.most, *room])
    if level is None:
        _until_a_walk_or_stuck(t)


@checks("plain.until_stuck", perfect=True)
@checks("plain.until_zero", perfect=False)
def _(t, perfect):
    assert perfect == t.run.objective.endswith("perfect")
    for steps in _searches(t):
        event, _, at = steps[-1]
        over = at.most == float("inf") if perfect else None
        assert event.kind == "augmentation" or over or floor(t, at) == [0]
