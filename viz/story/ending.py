"""The last step: the answer, and what proves it."""

from collections.abc import Sequence

from ffactor.engine import (
    BarrierCount,
    Instance,
    Objective,
    ProofSum,
    State,
    Trace,
    barrier_count,
    events,
    proof_sum,
)
from ffactor.engine.checks.obstacles import Obstacle, find_obstacle, left_short, way_out

from ..schema import Marks
from .scene import Story, original_edge, vertex
from .text import Name, Sentence, count, say, some


def result(trace: Trace, event: events.Result, before: State, after: State) -> Story:
    solution, instance, reduction = trace.solution, trace.instance, trace.reduction
    if solution.proof is None or solution.weight is None:
        return _infeasible(trace, event)
    sums = proof_sum(instance, solution.proof)
    bound = sums.bound
    edges = range(len(instance.edges))
    answer = [i for i in edges if (trace.graph.pieces * i in after.matched) != reduction.complement]
    noun = "factor" if instance.objective.at_most else "cover"
    noun = "perfect factor" if instance.objective.perfect else noun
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
    if sums.size:
        size = count(sums.size.edges, "edge")
        title = say("Optimal: {size}, total weight {w}", size=size, w=solution.weight)
        rounded = ", so none beats **{w}**" * (bound != solution.weight)
        weighs = f"The final duals [prove|certificate] that none with {{size}} weighs {side} than"
        text[1:] = [
            why_no_larger(sums),
            say(f"{weighs} {{bound}}{rounded}.", size=size, bound=bound, w=solution.weight),
        ]
        if short := left_short(instance, solution.edges):
            text.insert(1, say("That leaves {short} below $f$.", short=some(map(vertex, short))))
    marks: Marks = {"view": "original", "asked": True, "answer": answer}
    return Story("result", event.line, title, text, marks)


def why_no_larger(sums: ProofSum) -> Sentence:
    assert sums.size is not None
    most, ends, one_more = sums.size
    if one_more is None:
        room = count(ends, "edge end")
        return say("No factor has more edges: the vertices have room for {room}.", room=room)
    return say(
        "No factor has more edges: any {more} are [worth] at least {least}, and the duals bound "
        "a factor's worth by {total}.",
        more=most + 1,
        least=one_more,
        total=sums.total,
    )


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
    cover, obstacle = instance.objective is Objective.MIN_COVER, find_obstacle(instance)
    advice = say(
        "The objective **{name}** has an answer: as many edges as fit within $f$, and then the "
        f"{'least' if instance.objective.minimises else 'greatest'} weight.",
        name=str(way_out(instance)),
    )
    if cover:
        shown = say(
            "The set $T$ of vertices with $f(v)$ above their degree holds {t}. "
            "It needs {f_t} edge ends, and has only {has}.",
            t=_set(t),
            f_t=terms.f_t,
            has=terms.degrees,
        )
    else:
        early = event.scale < trace.graph.scales
        shown = say(
            f"The forest is stuck{', whatever bits are still to come' * early}, "
            "and shows a [barrier]: $S$ holds {s}; $T$ holds {t}; "
            "the rest has {odd}.",
            s=_set(s),
            t=_set(t),
            odd=count(len(terms.odd_components), "odd component"),
        )
    # Beside a plain cause, the barrier's count is left to the proof's own panel.
    text = (
        [_cause(instance, obstacle), advice, shown]
        if obstacle
        else [shown, _shortfall(terms, bool(t)), advice]
    )
    title = say("No $f$-cover exists" if cover else "No perfect $f$-factor exists")
    return Story("result", event.line, title, text, marks)


def _cause(instance: Instance, obstacle: Obstacle) -> Sentence:
    kind, counts, vertices, others = obstacle
    if kind == "short":
        template = "**Too few edges:** {these} needs {a}, but has {b}."
    elif kind == "sides":
        template = (
            "**Unequal sides:** the $f$ add up to {a} at {these}, but to {b} at {those}, "
            "and each of their edges joins the two sides."
        )
    else:
        part = " at {these}, which no edge leaves" * (len(vertices) < len(instance.f))
        template = f"**An odd total:** the $f$ add up to {{a}}{part}, but each edge has two ends."
    return say(template, a=counts[0], b=counts[-1], these=_set(vertices), those=_set(others))


def _shortfall(terms: BarrierCount, has_t: bool) -> Sentence:
    odd = len(terms.odd_components)
    if has_t:
        need = "$T$ needs {f_t} edge ends"
        need += ", and each [odd component] one more: {need} in all" * bool(odd)
        rest = ", and $T$ has " + ("only {degrees} elsewhere" if terms.degrees else "no other edge")
    else:
        need = "The degrees in an [odd component] have an odd sum, so each needs an edge to $S$"
        rest = ""
    return say(
        f"{need}. But $S$ can take only {{f_s}}{rest}.",
        f_t=terms.f_t,
        need=terms.f_t + odd,
        f_s=terms.f_s,
        degrees=terms.degrees,
    )


def _set(vertices: Sequence[int]) -> list[Name | str]:
    return some(map(vertex, vertices)) or ["nothing"]
