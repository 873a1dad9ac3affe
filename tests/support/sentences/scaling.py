"""The sentences about the Scaling procedure's own steps, and about how each method starts."""

from .claims import no_claim, says
from .search import dissolved, is_subgraph_of, planted, small_roots

no_claim(
    "Move the duals into the weights",
    "Trim the weights for the last phase",
    "Double everything, to keep parity",
    "Start the duals high",
    "Count the edges first",
    "Between two trees, slack moves by 2 at each dual adjustment, so an odd slack would step "
    "over 0.",
    "The run stops here, with no answer.",
    "On others one does, so this run proves nothing and gives no answer.",
)


def product(t, e):
    return 2 * sum(t.run.graph.f) * t.run.graph.mu[e]


def scales(t):
    return max((product(t, e) for e in t.after.edges), default=t.run.graph.unit).bit_length()


def _bit(t, e):
    return product(t, e) >> (scales(t) - t.after.scale) & 1


def _ones(t, ones):
    """Also that each weight doubled, and gained twice its bit."""
    before, after = t.before, t.after
    assert all(after.weight[e] == 2 * (before.weight[e] + _bit(t, e)) for e in after.edges)
    wanted = {e // 3 for e in after.edges if _bit(t, e)}
    assert ones.are(wanted) if ones else not wanted


@says("Read bit {k} of {of}")
def _(t, k, of):
    assert k == len(t.run.steps(0, t.end, "scaling"))
    assert of == scales(t)


@says(
    "Each weight is multiplied by 2·({own} + {added}) = {unit}, twice the total f with the "
    "{auxiliary} auxiliary vertices, and is read one bit per scale."
)
def _(t, own, added, unit, auxiliary):
    at = t.after
    assert (own, added, auxiliary) == (sum(at.f[: at.n]), sum(at.f[at.n :]), len(at.f[at.n :]))
    assert unit == 2 * (own + added) == t.run.graph.unit


@says("The graph has no edge, so there is no weight to read.")
def _(t):
    assert not t.after.edges


@says(
    "The first bit is 1 for {ones:E*}, and the working weight μ̄ is twice the bit.",
    "The first bit is 0 for every edge, and the working weight μ̄ is twice the bit.",
    "Each working weight doubles, and gains 2 where the next bit is 1: on {ones:E*}.",
    "Each working weight doubles, and every next bit is 0.",
)
def _(t, ones=None):
    _ones(t, ones)


def _covered(at):
    return all(at.slack(e) >= 0 for e in at.edges)


@says("Every dual y starts at 3, high enough to cover every edge.")
def _(t):
    assert {*t.after.y} == {3}
    assert _covered(t.after)


@says("To keep dominance, every y becomes 2y + 3{z: and every z doubles|}.")
def _(t, z):
    assert [*t.after.y] == [2 * y + 3 for y in t.before.y]
    assert all(t.after.omega[b].z == 2 * t.before.omega[b].z for b in t.before.omega)
    assert bool(z) == bool(t.before.omega)
    assert _covered(t.after)


@says("F is emptied, and its old edges are left with a slack of at most 6.")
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


@says("b{b} is large, so it dissolves")
def _(t, b):
    assert _size(t, b) >= threshold(t)


@says(
    "A blossom with at least {least} original vertices is large here and gets no search of its "
    "own; b{b} has {size}."
)
def _(t, least, b, size):
    assert _size(t, b) == size >= least == threshold(t)
    assert not _searched(t, b)


@says("b{b} has a low dual, so it dissolves")
def _(t, b):
    assert b == dissolved(t)
    assert t.before.omega[b].z <= 12


@says("b{b} is small, but its z = {z} is at most 12, so it gets no search of its own.")
def _(t, b, z):
    assert _size(t, b) < threshold(t)
    assert t.before.omega[b].z == z <= 12
    assert not _searched(t, b)


@says("b{b} is small, so it dissolves late")
def _(t, b):
    assert _size(t, b) < threshold(t)
    assert small_roots(t)[1].scale == t.after.scale


@says(
    "b{b} is small and has z = {z} > 12, so it dissolves only after y was reset to 0, and gets a "
    "search of its own."
)
def _(t, b, z):
    assert b == dissolved(t) in small_roots(t)[0]
    assert t.before.omega[b].z == z > 12
    assert _searched(t, b) or t.run.cut_short


@says(
    "b{b} lay inside a small blossom with z > 12, so it too dissolves only after y was reset to 0."
)
def _(t, b):
    roots, at = small_roots(t)
    (root,) = {*roots} & {*at.around(b)}
    assert b == dissolved(t)
    assert at.omega[root].z > 12
    assert len(at.originals(root)) < threshold(t)


@says(
    "It hands z/2 = {half} to each of its vertices{far:, and to the far end of each edge in I(B)|}"
    ", so no edge loses cover."
)
def _(t, half, far):
    before, after, b = t.before, t.after, dissolved(t)
    gaining = before.members(b).union(*(before.ends[e] for e in before.I(b)))
    assert (2 * half, bool(far)) == (before.omega[b].z, bool(before.I(b)))
    assert [*after.y] == [y + half * (v in gaining) for v, y in enumerate(before.y)]
    assert all(after.slack(e) >= before.slack(e) for e in after.edges)


@says("Its z is 0, so it has nothing to hand to its vertices.")
def _(t):
    assert t.before.omega[dissolved(t)].z == 0
    assert t.before.y == t.after.y


@says(
    "Each edge gives up y(u) + y(v) from its weight, and every y restarts at 0.",
    # Each vertex is an end of f edges in any of them.
    "Every perfect factor loses the same amount, so the best stays the best.",
)
def _(t):
    y, edges = t.before.y, zip(t.before.weight, t.before.ends, strict=True)
    assert [*t.after.weight] == [weight - y[u] - y[v] for weight, (u, v) in edges]
    assert not any(t.after.y)


@says("No slack changes, and the greatest weight is now {top}.")
def _(t, top):
    assert all(t.before.slack(e) == t.after.slack(e) for e in t.after.edges)
    assert max(t.after.weight) == top


@says(
    "Restore the edges that leave b{b}",
    "In the previous scale, F left b{b} by {edges:e*}, not counting its base edge.",
)
def _(t, b, edges=None):
    roots, old = small_roots(t)
    left = (old.leaving(b) & old.factor) - {old.omega[b].eta}
    assert b in roots
    assert left == t.after.F - t.before.F
    assert not edges or edges.are(left)


@says("That part of I(B) goes straight back into F, with y at the far end set to make its slack 0.")
def _(t):
    old, back = small_roots(t)[1], t.after.F - t.before.F
    moved = {v for v in old.vertices if t.before.y[v] != t.after.y[v]}
    assert back <= old.I(t.event.blossom)
    assert moved <= {v for e in back for v in old.ends[e]} - old.members(t.event.blossom)
    assert {t.after.slack(e) for e in back} == {0}


@says("Every bit is read, but F still has deficiency {d}.")
def _(t, d):
    assert t.after.scale == scales(t)
    assert t.after.deficiency == d > 0


@says(
    "The last phase needs exact dominance, so each weight above its yz is lowered to it: "
    "{k} edge~ here."
)
def _(t, k):
    before = t.before
    assert [*t.after.weight] == [min(before.weight[e], before.yz(e)) for e in before.edges]
    assert sum(before.slack(e) < 0 for e in before.edges) == k


@says("No weight falls by more than 2, too little to make a worse factor the best.")
def _(t):
    assert all(t.before.weight[e] - t.after.weight[e] <= 2 for e in t.after.edges)
    # A factor has f(𝒱)/2 edges, and two totals that differ do so by twice the unit or more.
    assert 2 * (sum(t.after.f) // 2) < 2 * t.run.graph.unit


@says(
    "Trimming left an odd weight on {odd:e*}.",
    "Trimming can leave odd weights, though here it left none.",
)
def _(t, odd=None):
    wanted = [e for e in t.before.edges if t.before.weight[e] % 2]
    assert odd.are(wanted) if odd else not wanted
    assert not any(weight % 2 for weight in t.run.at[t.start - 1].weight)


def doubles(before, after):
    def numbers(at):
        return [*at.weight, *at.y, *(b.z for b in at.omega.values())]

    return numbers(after) == [2 * value for value in numbers(before)]


@says("Doubling every weight and dual prevents that; the paper's text lacks this step.")
def _(t):
    assert doubles(t.before, t.after)
    for _, at, _ in t.run.steps(t.end, None, "dual_adjustment"):
        assert all(due.denominator == 1 for due in at.due.values())


@says(
    "Start with the middles matched",
    "Every middle piece starts in F: so far, no edge of the graph is taken.",
)
def _(t):
    assert {e for e in t.after.edges if min(t.after.ends[e]) >= t.after.n} == t.after.F


@says("With no scaling, the working weight μ̄ is simply twice the weight.")
def _twice(t):
    assert [*t.after.weight] == [2 * mu for mu in t.run.graph.mu]


@says(
    "The working weight μ̄ is twice the weight, which keeps the duals whole. Original vertices "
    "start at the greatest, y = {y}, and auxiliary ones at 0."
)
def _(t, y):
    _twice(t)
    assert y == max(t.after.weight, default=0)
    assert [*t.after.y] == [y * (v < t.after.n) for v in t.after.vertices]


@says(
    "Every dual starts at y = {y}, so that yz covers every edge, and meets the heaviest exactly: "
    "those are eligible."
)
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


@says("Start every price at {y}")
def _(t, y):
    assert _prices(t) == y


@says("Each vertex gets a price, its dual y: half of the greatest weight, {top}.")
def _(t, top):
    assert 2 * _prices(t) == max(_signed_weights(t)) == top


@says("Each vertex gets a price, its dual y, which is 0 as no edge is worth more.")
def _(t):
    assert _prices(t) == 0 >= max(_signed_weights(t), default=0)


@says("An edge is paid the prices at its two ends, so none is paid below its weight.")
def _(t):
    assert _covered(t.after)


@says("Only an edge that is paid exactly its weight is eligible for use: {edges:e*}.")
def _(t, edges):
    assert edges.are(filter(t.after.eligible, t.after.edges))


def overdrawn(t):
    return [v for v, f in enumerate(t.run.instance.f) if f > t.run.degrees[v]]


@says("A cover needs f(v) edges at each vertex, and there are fewer at {short:v*}.")
def _(t, short):
    assert t.run.objective == "min-cover"
    assert short.are(overdrawn(t))


@says("So no search is needed.")
def _(t):
    assert t.run.events[t.end].kind == "result"


def _undominated(at):
    return [e for e in at.edges if at.slack(e) < -at.tolerance]


@says(
    "Nothing broke this time",
    "On this graph no invariant breaks without the "
    "{step:recover step|base-edge repair|parity repair}.",
)
def _(t, step=None):
    assert t.event.kind == "result"
    assert step is None or step.startswith(t.run.recording.omitted)
    for at in t.run.at:
        assert all(at.slack(e) <= 0 for e in at.F)
        assert all(at.slack(e) >= -2 for e in at.edges if e not in at.F)


@says("Dominance is broken")
def _(t):
    assert _undominated(t.after)


@says("At e{e}, yz = {yz} is below the weight{less: less 2|}, {least}.")
def _(t, e, yz, less, least):
    assert t.after.yz(e) == yz < least == t.after.weight[e] - 2 * bool(less)


@says(
    "Adjustments left this matched edge underpaid, and no recover step raised y at its auxiliary "
    "end."
)
def _(t):
    e = _undominated(t.after)[0]
    assert e in t.after.F
    assert planted(t).slack(e) >= 0
    assert not t.run.steps(kind="recover")


@says(
    "This base edge was left out of the subgraph, so the search lowered y at the base without "
    "seeing the edge's slack fall below 0."
)
def _(t):
    e = next(e for e in _undominated(t.after) if e not in t.after.F)
    roots, old = small_roots(t)
    (b,) = (b for b in roots if old.omega[b].eta == e and t.after.label(old.base(b)))
    assert e not in t.after.subgraph
    assert t.after.y[old.base(b)] < t.before.y[old.base(b)]
    assert t.after.slack(e) < 0 <= t.before.slack(e)


@says("Parity is broken", "At e{e}, the weight {weight} is odd.")
def _(t, e=None, weight=None):
    odd = {e: weight for e, weight in enumerate(t.after.weight) if weight % 2}
    assert odd
    assert e is None or odd[e] == weight


@says(
    "Weight adjustment left it so, and nothing doubled it. Between two trees, slack moves by 2 at "
    "a time, so an odd slack would step over 0."
)
def _(t):
    ((_, before, after),) = t.run.steps(kind="weight_adjustment")
    assert t.after.weight == after.weight != before.weight
