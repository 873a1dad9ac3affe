"""The last step: the answer, and what proves it."""

from collections.abc import Sequence

from ffactor.engine import Objective, State, Trace, barrier_count, events, proof_sum

from ..schema import Marks
from .scene import Story, original_edge, vertex
from .text import Name, count, say, some

_ANSWERS = {Objective.MAX: "factor", Objective.MIN_COVER: "cover"}


def result(trace: Trace, event: events.Result, before: State, after: State) -> Story:
    solution, instance, reduction = trace.solution, trace.instance, trace.reduction
    if solution.proof is None or solution.weight is None:
        return _infeasible(trace, event)
    bound = proof_sum(instance, solution.proof).bound
    edges = range(len(instance.edges))
    answer = [i for i in edges if (trace.graph.pieces * i in after.matched) != reduction.complement]
    noun = _ANSWERS.get(instance.objective, "perfect factor")
    takes = (
        "is all that $F$ left out, now drawn thick: {edges}"
        if reduction.complement
        else "takes {edges}"
    )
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
            f"The final duals [prove|certificate] that no {noun} weighs {side} than {{bound}}.",
            bound=bound,
        ),
        say(close, w=solution.weight, scale=reduction.scale),
    ]
    title = say("Optimal: total weight {w}", w=solution.weight)
    marks: Marks = {"view": "original", "asked": True, "answer": answer}
    return Story("result", event.line, title, text, marks)


def _infeasible(trace: Trace, event: events.Result) -> Story:
    barrier, instance = trace.solution.barrier, trace.instance
    assert barrier is not None
    terms = barrier_count(instance, barrier)
    s, t = ([instance.index[label] for label in side] for side in (barrier.S, barrier.T))
    marks: Marks = {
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
    if not s and not t:
        text = [
            say(
                "The forest is stuck. The $f$ in {part} add up to an odd number.",
                part=_set(terms.odd_components[0]),
            ),
            say("No edge leaves that [odd component], and each edge in it has two ends."),
        ]
        return Story("result", event.line, say("No perfect $f$-factor exists"), text, marks)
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


def _set(vertices: Sequence[int]) -> list[Name | str]:
    return some(map(vertex, vertices)) or ["nothing"]
