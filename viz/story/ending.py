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
from ffactor.engine.model.exact import Weight

from ..schema import Marks
from .scene import Story, original_edge, vertex
from .text import Name, Sentence, Word, count, say, some, when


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
    named, listed = Word(noun), some(map(original_edge, answer), 7)
    if not answer:
        takes = say("result.empty", "The {noun} is empty.", noun=named)
    elif reduction.complement:
        takes = say(
            "result.left_out",
            "The {noun} is all that $F$ left out, now drawn thick: {edges}.",
            noun=named,
            edges=listed,
        )
    else:
        takes = say("result.takes", "The {noun} takes {edges}.", noun=named, edges=listed)
    side = Word("less" if instance.objective.minimises else "more")
    if bound == solution.weight:
        close = say("result.meets", "This one meets that bound exactly.")
    elif reduction.scale == 1:
        close = say(
            "result.whole",
            "Weights are whole numbers, so none can beat **{w}**.",
            w=solution.weight,
        )
    else:
        close = say(
            "result.multiples",
            "Weights are multiples of 1/{scale}, so none can beat **{w}**.",
            w=solution.weight,
            scale=reduction.scale,
        )
    text = [
        takes,
        say(
            "result.bound",
            "The final duals [prove|certificate] that no {noun} weighs {side} than {bound}.",
            noun=named,
            side=side,
            bound=bound,
        ),
        close,
    ]
    title = optimal(solution.weight, None)
    if sums.size:
        size = count(sums.size.edges, "edge")
        title = optimal(solution.weight, size)
        text[1:] = [
            why_no_larger(sums),
            say(
                "result.bound_of_size",
                "The final duals [prove|certificate] that none with {size} weighs {side} than "
                "{bound}{rounded}.",
                size=size,
                side=side,
                bound=bound,
                rounded=when(bound != solution.weight, ", so none beats **{w}**"),
                w=solution.weight,
            ),
        ]
        if short := left_short(instance, solution.edges):
            names = some(map(vertex, short))
            text.insert(1, say("result.left_short", "That leaves {short} below $f$.", short=names))
    marks: Marks = {"view": "original", "asked": True, "answer": answer}
    return Story("result", event.line, title, text, marks)


def optimal(weight: Weight, size: str | None) -> Sentence:
    if size is None:
        return say("result.title", "Optimal: total weight {w}", w=weight)
    return say("result.title_with_size", "Optimal: {size}, total weight {w}", size=size, w=weight)


def why_no_larger(sums: ProofSum) -> Sentence:
    assert sums.size is not None
    most, ends, one_more = sums.size
    if one_more is None:
        room = count(ends, "edge end")
        return say(
            "result.no_room",
            "No factor has more edges: the vertices have room for {room}.",
            room=room,
        )
    return say(
        "result.no_larger",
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
        "barrier.way_out",
        "The objective **{name}** has an answer: as many edges as fit within $f$, and then the "
        "{best} weight.",
        best=Word("least" if instance.objective.minimises else "greatest"),
        name=str(way_out(instance)),
    )
    if cover:
        shown = say(
            "barrier.cover",
            "The set $T$ of vertices with $f(v)$ above their degree holds {T}. "
            "It needs {f_t} edge ends, and has only {has}.",
            T=_set(t),
            f_t=terms.f_t,
            has=terms.degrees,
        )
    else:
        early = event.scale < trace.graph.scales
        shown = say(
            "barrier.shown",
            "The forest is stuck{early}, and shows a [barrier]: $S$ holds {S}; $T$ holds {T}; "
            "the rest has {odd}.",
            early=when(early, ", whatever bits are still to come"),
            S=_set(s),
            T=_set(t),
            odd=count(len(terms.odd_components), "odd component"),
        )
    # Beside a plain cause, the barrier's count is left to the proof's own panel.
    text = (
        [_cause(instance, obstacle), advice, shown]
        if obstacle
        else [shown, _shortfall(terms, bool(t)), advice]
    )
    title = say(
        "barrier.title",
        "No {noun} exists",
        noun=Word("$f$-cover" if cover else "perfect $f$-factor"),
    )
    return Story("result", event.line, title, text, marks)


def _cause(instance: Instance, obstacle: Obstacle) -> Sentence:
    kind, counts, vertices, others = obstacle
    a, b, these = counts[0], counts[-1], _set(vertices)
    if kind == "short":
        return say(
            "cause.short",
            "**Too few edges:** {these} needs {a}, but has {b}.",
            these=these,
            a=a,
            b=b,
        )
    if kind == "sides":
        return say(
            "cause.sides",
            "**Unequal sides:** the $f$ add up to {a} at {these}, but to {b} at {those}, "
            "and each of their edges joins the two sides.",
            a=a,
            these=these,
            b=b,
            those=_set(others),
        )
    return say(
        "cause.odd",
        "**An odd total:** the $f$ add up to {a}{part}, but each edge has two ends.",
        a=a,
        part=when(len(vertices) < len(instance.f), " at {these}, which no edge leaves"),
        these=these,
    )


def _shortfall(terms: BarrierCount, has_t: bool) -> Sentence:
    odd = len(terms.odd_components)
    if not has_t:
        return say(
            "barrier.odd_components",
            "The degrees in an [odd component] have an odd sum, so each needs an edge to $S$. "
            "But $S$ can take only {f_s}.",
            f_s=terms.f_s,
        )
    return say(
        "barrier.shortfall",
        "$T$ needs {f_t} edge ends{odd}. But $S$ can take only {f_s}, and $T$ has {few}{none}.",
        odd=when(odd, ", and each [odd component] one more: {need} in all"),
        few=when(terms.degrees, "only {degrees} elsewhere"),
        none=when(not terms.degrees, "no other edge"),
        f_t=terms.f_t,
        need=terms.f_t + odd,
        f_s=terms.f_s,
        degrees=terms.degrees,
    )


def _set(vertices: Sequence[int]) -> list[Name | str]:
    return some(map(vertex, vertices)) or ["nothing"]
