"""The last step: the answer, and the arithmetic of its proof."""

from fractions import Fraction

from ffactor.engine import Objective, State, Trace, barrier_count, dual_bound, events

from .scene import Story, original_edge, vertex
from .text import Name, Sentence, count, say, signed, some

Row = tuple[Sentence, str]
_ANSWERS = {Objective.MAX: "factor", Objective.MIN_COVER: "cover"}


def result(trace: Trace, event: events.Result, before: State, after: State) -> Story:
    solution, instance, reduction = trace.solution, trace.instance, trace.reduction
    if solution.certificate is None or solution.weight is None:
        return _infeasible(trace, event)
    bound = dual_bound(instance, solution.certificate).value
    edges = range(len(instance.edges))
    answer = [i for i in edges if (3 * i in after.matched) != reduction.complement]
    noun = _ANSWERS.get(instance.objective, "perfect factor")
    takes = "is all that $F$ leaves: {edges}" if reduction.complement else "takes {edges}"
    side = "less" if instance.objective.minimises else "more"
    if bound == solution.weight:
        close = "This one meets that bound exactly."
    elif reduction.scale == 1:
        close = "Weights are whole numbers, so none can beat **{w}**."
    else:
        close = "Weights are multiples of 1/{scale}, so none can beat **{w}**."
    text = [
        say(
            f"The {noun} {takes if answer else 'is empty'}.",
            edges=some(map(original_edge, answer), 7),
        ),
        say(
            f"No {noun} weighs {side} than {{bound}}, as the final duals [certify|certificate].",
            bound=decimal(bound, reduction.scale),
        ),
        say(close, w=solution.weight, scale=reduction.scale),
    ]
    title = say("Optimal: total weight {w}", w=solution.weight)
    marks: dict[str, object] = {"view": "original", "asked": True, "answer": answer}
    return Story("result", event.line, title, text, marks)


def _infeasible(trace: Trace, event: events.Result) -> Story:
    barrier, instance = trace.solution.barrier, trace.instance
    assert barrier is not None
    terms = barrier_count(instance, barrier)
    s, t = ([instance.index[label] for label in side] for side in (barrier.S, barrier.T))
    marks: dict[str, object] = {
        "view": "original",
        "asked": True,
        "barrier": {"S": s, "T": t, "odd": terms.odd_components},
    }
    if instance.objective is Objective.MIN_COVER:
        text = [
            say("The set $T$ of vertices with $f(v)$ above their degree holds {t}.", t=_set(t)),
            say("It needs {f_t} edge ends, and has only {has}.", f_t=terms.f_t, has=terms.degrees),
        ]
        return Story("result", event.line, say("No $f$-cover exists"), text, marks)
    odd = len(terms.odd_components)
    if t:
        need = (
            "$T$ needs {f_t} edge ends"
            + ", and each [odd component] one more: {need} in all" * bool(odd)
        )
        rest = ", and $T$ has " + ("only {degrees} elsewhere" if terms.degrees else "no other edge")
    else:
        need, rest = (
            "The degrees in an [odd component] have an odd sum, so each needs an edge to $S$",
            "",
        )
    text = [
        say(
            "The forest is stuck, and shows a [barrier]: $S$ holds {s}; $T$ holds {t}; "
            "the rest has {odd}.",
            s=_set(s),
            t=_set(t),
            odd=count(odd, "odd component"),
        ),
        say(f"{need}.", f_t=terms.f_t, need=terms.f_t + odd),
        say(f"But $S$ can take only {{f_s}}{rest}.", f_s=terms.f_s, degrees=terms.degrees),
    ]
    return Story("result", event.line, say("No perfect $f$-factor exists"), text, marks)


def _set(vertices: list[int]) -> list[Name | str]:
    return some(map(vertex, vertices)) or ["nothing"]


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
            (say("Total, which would have to be 0 or more"), signed(terms.surplus)),
        ]
    assert solution.certificate is not None
    bound = dual_bound(trace.instance, solution.certificate)
    negated, minimises = "−" * (trace.reduction.sign < 0), bound.divisor < 0
    total = [(say("The weight of all edges"), signed(bound.constant))] * trace.reduction.complement
    plus = ", added to that," * trace.reduction.complement
    return [
        (say("$Σ f(v)·y(v)$"), signed(bound.vertices)),
        (say("$+ Σ z(B)·⌊(f(B) + |I(B)|)/2⌋$"), signed(bound.blossoms)),
        (say(f"$+ Σ max(0, {negated}K·μ(e) − yz(e))$"), signed(bound.edges)),
        *total,
        (
            say(
                f"The sum $÷ {'−' * minimises}{2 + 2 * trace.reduction.mirrored}K = {{d}}${plus} "
                "is the [bound|certificate]",
                d=bound.divisor,
            ),
            decimal(bound.value, trace.reduction.scale),
        ),
        (say(f"Rounded {'up' if minimises else 'down'}: the answer"), signed(solution.weight or 0)),
    ]


def decimal(value: Fraction, scale: int = 1) -> str:
    """Exact for any size, and finer than weights that are multiples of 1/scale.

    Digits are cut off, not rounded, and an ellipsis says so.
    """
    places = 2 + len(str(scale))
    whole, rest = divmod(abs(value), 1)
    digits, more = divmod(rest * 10**places, 1)
    tail = f".{digits:0{places}}…" if more else f".{digits:0{places}}".rstrip("0").rstrip(".")
    return f"{'−' * (value < 0)}{whole}{tail}"
