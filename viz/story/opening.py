"""The steps before the first event: the problem, its reduction and the blowup graph."""

from ffactor.engine import Objective, Recording

from ..schema import Marks
from .scene import Story, original_edge, vertex
from .text import count, say

_MOST_DOTS = 4  # the stage writes a larger f as a number
_PROBLEMS = {
    Objective.MAX_PERFECT: ("exactly", "a [perfect $f$-factor|factor]"),
    Objective.MIN_PERFECT: ("exactly", "a [perfect $f$-factor|factor]"),
    Objective.MAX: ("at most", "an [$f$-factor|factor]"),
    Objective.MIN_COVER: ("at least", "an $f$-cover"),
    Objective.MAX_LARGEST: ("at most", "an [$f$-factor|factor]"),
    Objective.MIN_LARGEST: ("at most", "an [$f$-factor|factor]"),
}


def with_blowup_graph(trace: Recording) -> list[Story]:
    reduction, stories = trace.reduction, [problem(trace)]
    if reduction.complement:
        stories.append(complement())
    if reduction.bonus:
        stories.append(bonus(trace))
    if len(reduction.f) > len(trace.instance.f):
        stories.append(_mirror() if reduction.mirrored else _hub(trace))
    if negates(trace) or reduction.shift or reduction.scale > 1:
        stories.append(_weights(trace))
    return [*stories, _blowup(trace)]


def negates(trace: Recording) -> bool:
    """Whether it is still to be said: a worth has the sign in it."""
    return trace.reduction.sign < 0 and not trace.reduction.bonus


def problem(trace: Recording) -> Story:
    objective = trace.instance.objective
    rule, name = _PROBLEMS[objective]
    dots = ", one for each of its dots" * (max(trace.instance.f, default=0) <= _MOST_DOTS)
    among = "as many edges as possible, and among those " * objective.largest
    best = "least" if objective.minimises else "greatest"
    text = [
        say(
            f"Choose edges so that each vertex $v$ touches {rule} $f(v)$ of them{dots}: "
            f"that is {name}."
        ),
        say(f"We want {among}the one of {best} total weight."),
    ]
    return Story("problem", None, say("The problem"), text, {"view": "original", "asked": True})


def complement() -> Story:
    text = [
        say("The lightest cover is what remains when the heaviest set of edges is left out."),
        say(
            "A vertex can spare $deg(v) − f(v)$ edges, so that is its new $f$, "
            "and from here on $F$ holds the edges that are left out."
        ),
    ]
    return Story("reduction", None, say("Choose what to leave out"), text, {"view": "original"})


def bonus(trace: Recording) -> Story:
    lightest = trace.instance.objective.minimises
    text = [
        say(
            "Each edge gets a bonus, and is then [worth] "
            f"${{bonus}} {'−' if lightest else '+'} w$.",
            bonus=trace.reduction.bonus,
        ),
        say(
            "That is enough to make an answer with more edges worth more. Among answers of one "
            f"size, the {'lightest' if lightest else 'heaviest'} is worth most."
        ),
        say("From here on, an edge's weight $w$ is its worth."),
    ]
    title = say("Put the number of edges first")
    return Story("reduction", None, title, text, {"view": "original"})


def _hub(trace: Recording) -> Story:
    total = trace.reduction.f[-1]
    text = [
        say("The algorithm needs every $f(v)$ met exactly, so a [hub] takes up what goes unused."),
        say(
            "Each vertex gets $f(v)$ edges of weight 0 to {hub}, with $f$ capped at the degree.",
            hub=vertex(len(trace.instance.f)),
        ),
        say(
            "The hub has $f = {total}$, and fills the rest with its {loops}.",
            total=total,
            loops=count(total // 2, "free loop"),
        ),
    ]
    marks: Marks = {"view": "original", "gadget": True}
    return Story("reduction", None, say("Add a hub"), text, marks)


def _mirror() -> Story:
    text = [
        say("The algorithm needs every $f(v)$ met exactly, so a copy of the graph is added."),
        say(
            "Each vertex $v$ gets $f(v)$ edges of weight 0 to its twin $v′$, with $f$ capped at "
            "the degree, to take up what goes unused."
        ),
        say("The best perfect factor then holds a best answer in each copy."),
    ]
    marks: Marks = {"view": "original", "gadget": True}
    return Story("reduction", None, say("Add a mirrored copy"), text, marks)


def _weights(trace: Recording) -> Story:
    reduction = trace.reduction
    w = "{scale}·w" if reduction.scale > 1 else "w"
    formula = f"{{shift}} − {w}" if negates(trace) else w + " + {shift}" * bool(reduction.shift)
    text = [
        say(
            f"The algorithm maximises positive whole weights, so each $w$ becomes ${formula}$.",
            shift=reduction.shift,
            scale=reduction.scale,
        ),
        say("All perfect factors have equally many edges, so the best one stays the best."),
    ]
    marks: Marks = {"view": "original", "numbers": "mu"}
    return Story("reduction", None, say("Restate the weights"), text, marks)


def _blowup(trace: Recording) -> Story:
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
    if trace.graph.ends:
        near, far = vertex(trace.graph.n), vertex(trace.graph.n + 1)
        called = "The new vertices on {e} are called {near} and {far}."
        text.append(say(called, e=original_edge(0), near=near, far=far))
    return Story("blowup", None, say("Split each edge into three"), text, {"numbers": "mu"})
