"""The steps before the first event, and the ending with its proof."""

from fractions import Fraction

from ffactor.engine import State, Trace, barrier_count, dual_bound, events

from .scene import Story, original_edge, vertex
from .text import Name, Sentence, count, say, signed, some

Row = tuple[Sentence, str]


def opening(trace: Trace) -> list[Story]:
    reduction, graph = trace.reduction, trace.graph
    best = "greatest" if reduction.sign > 0 else "least"
    problem = [
        say(
            "Choose edges so that each vertex $v$ touches exactly $f(v)$ of them, one for each of "
            "its dots: that is a [perfect $f$-factor|factor]."
        ),
        say(f"We want the one of {best} total weight."),
    ]
    stories = [Story("problem", None, say("The problem"), problem, {"view": "original"})]
    if reduction.sign < 0 or reduction.shift:
        formula = "{shift} − w" if reduction.sign < 0 else "w + {shift}"
        text = [
            say(
                "The algorithm maximises positive weights, "
                f"so each weight $w$ becomes ${formula}$.",
                shift=reduction.shift,
            ),
            say("All perfect factors have equally many edges, so the best one stays the best."),
        ]
        marks: dict[str, object] = {"view": "original", "numbers": "mu"}
        stories.append(Story("reduction", None, say("Restate the weights"), text, marks))
    text = [
        say(
            "In the [blowup graph], each edge becomes a path of three, through two "
            "[auxiliary vertices|auxiliary vertex] with $f = 1$."
        ),
        say(
            "To take an edge, match its two end pieces, which carry its weight; "
            "to leave it, match the middle."
        ),
    ]
    if graph.ends:
        text.append(
            say(
                "The new vertices on {e} are called {near} and {far}.",
                e=original_edge(0),
                near=vertex(graph.n),
                far=vertex(graph.n + 1),
            )
        )
    title = say("Split each edge into three")
    return [*stories, Story("blowup", None, title, text, {"numbers": "mu"})]


def result(trace: Trace, event: events.Result, before: State, after: State) -> Story:
    solution = trace.solution
    if solution.certificate is None:
        return _infeasible(trace, event)
    bound = dual_bound(trace.instance, solution.certificate).value
    chosen = [original_edge(i) for i in range(len(trace.instance.edges)) if 3 * i in after.matched]
    side = "most" if trace.reduction.sign > 0 else "least"
    text = [
        say(
            "The factor takes {edges}." if chosen else "The factor is empty.", edges=some(chosen, 7)
        ),
        say(
            f"The final duals are a [certificate] that {{bound}} is the {side} "
            "any perfect factor can weigh.",
            bound=decimal(bound),
        ),
        say(
            "This one meets that bound exactly."
            if bound == solution.weight
            else "Weights are whole numbers, so none can beat **{w}**.",
            w=solution.weight or 0,
        ),
    ]
    title = say("Optimal: total weight {w}", w=solution.weight or 0)
    return Story("result", event.line, title, text, {"view": "original"})


def _infeasible(trace: Trace, event: events.Result) -> Story:
    barrier, index = trace.solution.barrier, trace.instance.index
    assert barrier is not None
    terms = barrier_count(trace.instance, barrier)
    s, t = ([index[label] for label in side] for side in (barrier.S, barrier.T))
    odd = len(terms.odd_components)
    needs = ["$T$ needs {f_t}"] * bool(t) + ["each [odd component] needs one more"] * bool(odd)
    text = [
        say(
            "No dual adjustment can change the forest, and it shows a [barrier]: $S$ is {s}, "
            "$T$ is {t}, and the rest has {odd}.",
            s=_set(s),
            t=_set(t),
            odd=count(odd, "odd component"),
        ),
        say(
            f"Count edge ends: {' and '.join(needs)}, {{need}} in all."
            if t
            else "The degrees in an [odd component] have an odd sum, so each needs an edge to $S$.",
            f_t=terms.f_t,
            need=terms.f_t + odd,
        ),
        say(
            "But $S$ can take only {f_s}, and the edges at $T$ that avoid $S$ give only {degrees}."
            if t
            else "But $S$ can take only {f_s}.",
            f_s=terms.f_s,
            degrees=terms.degrees,
        ),
    ]
    marks: dict[str, object] = {
        "view": "original",
        "barrier": {"S": s, "T": t, "odd": terms.odd_components},
    }
    return Story("result", event.line, say("No perfect $f$-factor exists"), text, marks)


def _set(vertices: list[int]) -> list[Name | str]:
    return some(map(vertex, vertices)) or ["empty"]


def proof(trace: Trace) -> list[Row]:
    """The proof's arithmetic, as rows of a table. The last is the conclusion."""
    solution = trace.solution
    if solution.barrier is not None:
        terms = barrier_count(trace.instance, solution.barrier)
        return [
            (say("$f(S)$: what $S$ can take"), signed(terms.f_s)),
            (say("$+ Σ_T deg_(G−S)(v)$: other edges at $T$"), signed(terms.degrees)),
            (say("$− f(T)$: what $T$ needs"), signed(-terms.f_t)),
            (say("$− q$: one for each [odd component]"), signed(-len(terms.odd_components))),
            (say("A perfect factor needs at least 0"), signed(terms.surplus)),
        ]
    assert solution.certificate is not None
    bound = dual_bound(trace.instance, solution.certificate)
    negated = trace.reduction.sign < 0
    return [
        (say("$Σ f(v)·y(v)$"), signed(bound.vertices)),
        (say("$+ Σ z(B)·⌊(f(B) + |I(B)|)/2⌋$"), signed(bound.blossoms)),
        (say(f"$+ Σ max(0, {'−' * negated}K·μ(e) − yz(e))$"), signed(bound.edges)),
        (
            say(f"$÷ {'−' * negated}2K = {{d}}$ gives the [bound|certificate]", d=bound.divisor),
            decimal(bound.value),
        ),
        (
            say(f"Rounded {'up' if negated else 'down'}: the weight of $F$"),
            signed(solution.weight or 0),
        ),
    ]


def decimal(value: Fraction, places: int = 3) -> str:
    """Exact for any size. Digits are cut off, not rounded, and an ellipsis says so."""
    whole, rest = divmod(abs(value), 1)
    digits, more = divmod(rest * 10**places, 1)
    tail = f".{digits:0{places}}…" if more else f".{digits:0{places}}".rstrip("0").rstrip(".")
    return f"{'−' * (value < 0)}{whole}{tail}"
