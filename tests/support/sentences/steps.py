"""The sentences of the opening steps, and of the steps that hold many events."""

from collections import Counter
from itertools import groupby

from .adjustments import floor
from .claims import counts, no_claim, says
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
    "The problem",
    "Choose what to leave out",
    "Add a {what:hub|mirrored copy}",
    "{what:Restate|Negate} the weights",
    "Split each edge into three",
    "The lightest cover is what remains when the heaviest set of edges is left out.",
    "The heaviest factor is then the lightest one of the given weights.",
    "All perfect factors have equally many edges, so the best one stays the best.",
    "The trees grow",
    "All the searches",
    "The last phase",
    "{phase:Dissolve and reweight|Small blossoms|Deficiency reduction|Weight adjustment}",
    "{phase:Final deficiency reduction|Blowup method|PQ-Edmonds alone}",
)

_RULES = {
    "max-perfect": ("exactly", "a perfect f-factor"),
    "min-perfect": ("exactly", "a perfect f-factor"),
    "max": ("at most", "an f-factor"),
    "min-cover": ("at least", "an f-cover"),
    "max-largest": ("at most", "an f-factor"),
    "min-largest": ("at most", "an f-factor"),
}


@says(
    "Choose edges so that each vertex v touches {rule:exactly|at most|at least} f(v) of them"
    "{dots:, one for each of its dots|}: that is {name:…}."
)
def _(t, rule, dots, name):
    assert (rule, name) == _RULES[t.run.objective]
    assert not dots or max(t.run.instance.f) <= 4


@says(
    "We want {most:as many edges as possible, and among those |}the one of {best:least|greatest} "
    "total weight."
)
def _(t, most, best):
    assert bool(most) == t.run.largest
    assert (best == "least") == t.run.objective.startswith("min")


def _capped(t):
    pairs = zip(t.run.instance.f, t.run.degrees, strict=True)
    return [degree - f if t.run.objective == "min-cover" else min(f, degree) for f, degree in pairs]


@says(
    "A vertex can spare deg(v) − f(v) edges, so that is its new f, and from here on F holds the "
    "edges that are left out."
)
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


@says(
    "The algorithm needs every f(v) met exactly, so a {what:hub} takes up what goes unused.",
    "The algorithm needs every f(v) met exactly, so a {what:copy} of the graph is added.",
    "Routine at the {what:hub|copy}",
)
def _gadget(t, what):
    n = len(t.run.instance.f)
    assert t.run.graph.n == (n + 1 if what == "hub" else 2 * n)


@says("Each vertex gets f(v) edges of weight 0 to v{hub}, with f capped at the degree.")
def _(t, hub):
    assert hub == len(t.run.degrees)
    assert [_free_edges(t, v, hub) for v in range(hub)] == _capped(t)


@says("The hub has f = {f}, and fills the rest with its {loops} free loop~.")
def _(t, f, loops):
    hub = len(t.run.degrees)
    assert (t.run.graph.f[hub], _free_edges(t, hub, hub)) == (f, loops)


@says(
    "Each vertex v gets f(v) edges of weight 0 to its twin v′, with f capped at the degree, to "
    "take up what goes unused."
)
def _(t):
    n = len(t.run.degrees)
    assert [_free_edges(t, v, v + n) for v in range(n)] == _capped(t)


@says("The best perfect factor then holds a best answer in each copy.")
def _(t):
    run, m = t.run, len(t.run.weights)
    best = run.recording.solution.weight
    for copy in (0, m):
        taken = sum(w for i, w in enumerate(run.weights) if 3 * (copy + i) in run.at[-1].F)
        assert taken == (sum(run.weights) - best if run.objective == "min-cover" else best)


@says(
    "The algorithm maximises positive whole weights, so each w becomes [{times}·]w[ + {shift}].",
    "The algorithm maximises positive whole weights, so each w becomes {shift} {minus:−} "
    "[{times}·]w.",
)
def _(t, times, shift, minus=None):
    weights = [weight for _, _, weight in _whole_edges(t)]
    factor = (times or 1) * (-1 if minus else 1)
    assert weights[: len(t.run.weights)] == [factor * w + (shift or 0) for w in t.run.stated]
    assert all(weight > 0 for weight in weights)


@says("The method looks for the greatest weight, so each w becomes −w.")
def _(t):
    assert [t.amount(weight) for weight in t.run.at[1].weight] == [-w for w in t.run.weights]


@says(
    "In the blowup graph, each edge becomes a path of three, through two auxiliary vertices with "
    "f = 1.",
    "To take an edge, match its two end pieces, which carry its weight; to leave it, match the "
    "middle.",
)
def _(t):
    graph = t.run.graph
    for i, (u, v, _) in enumerate(t.run.instance.edges):
        (a, near), middle, (b, far) = graph.ends[3 * i : 3 * i + 3]
        assert (a, middle, b, graph.f[near], graph.f[far]) == (u, (near, far), v, 1, 1)
        assert graph.mu[3 * i : 3 * i + 3] == [graph.mu[3 * i], 0, graph.mu[3 * i]]


@says("The new vertices on E{i} are called v{near} and v{far}.")
def _(t, i, near, far):
    assert t.run.graph.ends[3 * i + 1] == (near, far)


def _walks(t):
    walks = t.steps("augmentation")
    assert all(is_augmenting(*walk) for walk in walks)
    return Counter(len(before.F ^ after.F) for _, before, after in walks)


@says("{k} quick augmentations")
def _(t, k):
    assert _walks(t)[1] + _walks(t)[3] == len(t.after.F) - len(t.before.F) == k


@says(
    "{single} single edges are eligible with both ends unsaturated, so they simply join F.",
    "Short augmenting walks are flipped: {single} single edge~ and {triple} path~ of three.",
    "{triple} paths of three are augmenting walks, and are flipped.",
)
def _(t, single=0, triple=0):
    assert _walks(t) == Counter({1: single, 3: triple})
    assert all(at.eligible(e) for event, at, _ in t.steps("augmentation") for e in event.walk)


@says("A flipped edge has slack -2 in F or 0 outside it, so it is not eligible now.")
def _(t):
    for e in t.before.F ^ t.after.F:
        assert t.after.slack(e) == (-2 if e in t.after.F else 0)
        assert not t.after.eligible(e)


def _joined(t):
    new = {*t.after.forest} - {*t.before.forest} - {*t.after.roots}
    return {node: t.after.forest[node].edge for node in new}


@says("The trees follow {edges:e*}, which are eligible.")
def _(t, edges):
    assert edges.are(_joined(t).values())
    assert all(map(t.after.eligible, _joined(t).values()))


@says(
    "That makes {inner:@*} inner[, and {outer:@*} outer].",
    "That makes {outer:@*} outer.",
)
def _(t, **by_label):
    for label in ("inner", "outer"):
        nodes = [node for node in _joined(t) if t.after.label(node) == label]
        assert by_label[label].are(nodes) if by_label.get(label) else not nodes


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


@says("Here that took {parts:…}.")
def _(t, parts):
    assert counts(parts) == _tally(t)


@says("Here there was no augmentation, new blossom or dual adjustment.")
def _(t):
    assert not _tally(t)


@says("Every vertex is now saturated: F is perfect.")
def _(t):
    assert not any(t.after.lacks)


@says("A deficiency of {new} remains.", "The deficiency falls from {old} to {new}.")
def _(t, new, old=None):
    assert t.after.deficiency == new > 0
    assert old is None or t.before.deficiency == old > new


@says("Only edges that came with the {what:hub|copy} can join or leave F in these steps.")
def _(t, what):
    _gadget(t, what)
    own = range(3 * len(t.run.weights))
    assert not any(e in own for _, before, after in t.steps() for e in before.F ^ after.F)


@says(
    "This run is too long to keep every event, so it {how:steps by scale|skips to its end}, and "
    "shows the blossoms with z > 0."
)
def _(t, how):
    whole = t.about.after
    assert (how == "steps by scale") == (t.run.options.method == "scaling")
    assert (t.after.y, t.after.F) == (whole.y, whole.F)
    assert {*t.after.omega} == {b for b in whole.omega if whole.omega[b].z}


def _searches(t):
    """The steps of each search in the span."""
    by_search = groupby(t.steps(), lambda step: (step[0].phase, step[0].search))
    return [[*steps] for (_, number), steps in by_search if number]


def _count(steps, kind):
    return sum(event.kind == kind for event, _, _ in steps)


@says("Scale {k}")
def _(t, k):
    assert {at.scale for _, _, at in t.steps()} == {k}


@says("Search {k}{pq:: PQ-Edmonds|}", "Search {k} of at most {most}")
def _(t, k, pq=None, most=None):
    first = t.span[0]
    same = [e for e in t.run.events[: t.end] if (e.scale, e.phase) == (first.scale, first.phase)]
    if most is None:
        assert len({event.search for event in same} - {0}) == k
    else:
        assert calls_before(t.run, t.start) + 1 == k <= most == searches_allowed(t.run)
    assert not pq or not (t.after.tolerance or t.run.plain)


@says(
    "F starts afresh for the first {k} bits of the weights, from the duals so far.",
    "F starts from nothing, for the first bit of the weights.",
)
def _(t, k=1):
    at = t.run.at[t.start + 1]
    assert not at.F
    assert [*at.y] == [2 * y + 3 for y in t.before.y]
    for e, (u, v) in enumerate(at.ends):
        assert at.weight[e] + at.offset[u] + at.offset[v] == 2 * (product(t, e) >> scales(t) - k)
    assert k == at.scale


@says(
    "The old blossoms belong to the old factor, so they dissolve, and reweighting moves the duals "
    "into the weights."
)
def _(t):
    assert t.before.omega
    assert not t.after.omega
    assert len(t.steps("reweighting")) == 1


@says(
    "Each outermost small blossom that outlasted reweighting is searched alone, until no "
    "unsaturated y in it is above 6."
)
def _(t):
    blossoms, old = small_roots(t)
    searched = {at.subgraph for _, _, at in t.steps("search_start")}
    if t.run.cut_short and t.after is t.run.at[-1]:
        return
    assert len(searched) == len(blossoms)
    assert all(any(is_subgraph_of(each, old, b) for each in searched) for b in blossoms)
    inside = {v for subgraph in searched for e in subgraph for v in old.ends[e]}
    assert all(t.after.y[v] <= 6 for v in t.after.unsaturated if v in inside)


@says(
    "A limited number of searches look for walks in the whole graph, each with at most one dual "
    "adjustment."
)
def _(t):
    assert max(len(_searches(t)), calls_before(t.run, t.end)) <= searches_allowed(t.run)
    assert all(_count(steps, "dual_adjustment") <= 1 for steps in _searches(t))
    assert all(at.subgraph is None for _, _, at in t.steps())


@says(
    "EdmondsSearch uses all that the eligible edges offer, and then moves the duals by 1, "
    "unless its work is done."
)
def _(t):
    ends_the_run = t.run.events[t.end : t.end + 1] and t.run.events[t.end].kind == "result"
    uses = [before.uses for _, before, _ in t.steps("dual_adjustment")]
    assert uses == [{}] * bool(t.after.deficiency and not ends_the_run)


@says(
    "This search uses all that the eligible edges offer and moves the duals by 1; the step "
    "includes {k} idle {noun:search|searches} after it."
)
def _(t, k, noun):
    assert [before.uses for _, before, _ in t.steps("dual_adjustment")] == [{}]
    assert calls_before(t.run, t.end) - calls_before(t.run, t.start) == k + 1


@says(
    "The weights are trimmed to the duals and everything is doubled, so that the last searches "
    "can be exact."
)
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


@says(
    "Exact searches with no limit look for the edges that the scales left missing, one augmenting "
    "walk at a time.",
    "One exact search follows another, each until it finds an augmenting walk or is stuck.",
)
def _(t):
    _until_a_walk_or_stuck(t)
    assert all(at.slack(e) == 0 for event, at, _ in t.steps("augmentation") for e in event.walk)


@says(
    "PQ-Edmonds moves the duals as far as is safe whenever its trees are stuck, until it augments "
    "or can go no further."
)
def _(t):
    (steps,) = _searches(t)
    level = next_level(steps[0][2]) if steps[0][2].subgraph else None
    for event, at, _ in t.steps("dual_adjustment"):
        room = [] if level is None else [at.y[at.base(at.roots[0])] - level]
        assert not at.uses
        assert event.delta == min([at.most, *room])
    if level is None:
        _until_a_walk_or_stuck(t)


@says(
    "The trees grow and the prices move, until a walk augments or "
    "{until:the roots reach y = 0|nothing can change}."
)
def _(t, until):
    assert (until == "nothing can change") == t.run.objective.endswith("perfect")
    for steps in _searches(t):
        event, _, at = steps[-1]
        over = at.most == float("inf") if until == "nothing can change" else None
        assert event.kind == "augmentation" or over or floor(t, at) == [0]
