"""The steps before the first event: the problem, its reduction and the blowup graph."""

from ffactor.engine import Objective, Recording

from ..schema import Marks
from .scene import Story, original_edge, vertex
from .text import Word, count, say, when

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
    dotted = max(trace.instance.f, default=0) <= _MOST_DOTS
    text = [
        say(
            "problem.rule",
            "Choose edges so that each vertex $v$ touches {rule} $f(v)$ of them{dots}: "
            "that is {name}.",
            rule=Word(rule),
            dots=when(dotted, ", one for each of its dots"),
            name=Word(name),
        ),
        say(
            "problem.goal",
            "We want {among}the one of {best} total weight.",
            among=when(objective.largest, "as many edges as possible, and among those "),
            best=Word("least" if objective.minimises else "greatest"),
        ),
    ]
    return Story(
        "problem",
        None,
        say("problem.title", "The problem"),
        text,
        {"view": "original", "asked": True},
    )


def complement() -> Story:
    text = [
        say(
            "complement.why",
            "The lightest cover is what remains when the heaviest set of edges is left out.",
        ),
        say(
            "complement.spare",
            "A vertex can spare $deg(v) − f(v)$ edges, so that is its new $f$, "
            "and from here on $F$ holds the edges that are left out.",
        ),
    ]
    return Story(
        "reduction",
        None,
        say("complement.title", "Choose what to leave out"),
        text,
        {"view": "original"},
    )


def bonus(trace: Recording) -> Story:
    lightest = trace.instance.objective.minimises
    text = [
        say(
            "bonus.worth",
            "Each edge gets a bonus, and is then [worth] ${bonus} {sign} w$.",
            sign=Word("−" if lightest else "+"),
            bonus=trace.reduction.bonus,
        ),
        say(
            "bonus.enough",
            "That is enough to make an answer with more edges worth more. Among answers of one "
            "size, the {best} is worth most.",
            best=Word("lightest" if lightest else "heaviest"),
        ),
        say("bonus.weight", "From here on, an edge's weight $w$ is its worth."),
    ]
    title = say("bonus.title", "Put the number of edges first")
    return Story("reduction", None, title, text, {"view": "original"})


def _hub(trace: Recording) -> Story:
    total = trace.reduction.f[-1]
    text = [
        say(
            "hub.why",
            "The algorithm needs every $f(v)$ met exactly, so a [hub] takes up what goes unused.",
        ),
        say(
            "hub.edges",
            "Each vertex gets $f(v)$ edges of weight 0 to {hub}, with $f$ capped at the degree.",
            hub=vertex(len(trace.instance.f)),
        ),
        say(
            "hub.loops",
            "The hub has $f = {total}$, and fills the rest with its {loops}.",
            total=total,
            loops=count(total // 2, "free loop"),
        ),
    ]
    marks: Marks = {"view": "original", "gadget": True}
    return Story("reduction", None, say("hub.title", "Add a hub"), text, marks)


def _mirror() -> Story:
    text = [
        say(
            "mirror.why",
            "The algorithm needs every $f(v)$ met exactly, so a copy of the graph is added.",
        ),
        say(
            "mirror.edges",
            "Each vertex $v$ gets $f(v)$ edges of weight 0 to its twin $v′$, with $f$ capped at "
            "the degree, to take up what goes unused.",
        ),
        say("mirror.answers", "The best perfect factor then holds a best answer in each copy."),
    ]
    marks: Marks = {"view": "original", "gadget": True}
    return Story("reduction", None, say("mirror.title", "Add a mirrored copy"), text, marks)


def _weights(trace: Recording) -> Story:
    reduction = trace.reduction
    negated = negates(trace)
    text = [
        say(
            "weights.formula",
            "The algorithm maximises positive whole weights, "
            "so each $w$ becomes ${minus}{times}w{plus}$.",
            minus=when(negated, "{shift} − "),
            times=when(reduction.scale > 1, "{scale}·"),
            plus=when(reduction.shift and not negated, " + {shift}"),
            shift=reduction.shift,
            scale=reduction.scale,
        ),
        say(
            "weights.best",
            "All perfect factors have equally many edges, so the best one stays the best.",
        ),
    ]
    marks: Marks = {"view": "original", "numbers": "mu"}
    return Story("reduction", None, say("weights.title", "Restate the weights"), text, marks)


def _blowup(trace: Recording) -> Story:
    text = [
        say(
            "blowup.paths",
            "In the [blowup graph], each edge becomes a path of three, through two "
            "[auxiliary vertices|auxiliary vertex] with $f = 1$.",
        ),
        say(
            "blowup.pieces",
            "To take an edge, match its two end pieces, which carry its weight; "
            "to leave it, match the middle.",
        ),
    ]
    if trace.graph.ends:
        near, far = vertex(trace.graph.n), vertex(trace.graph.n + 1)
        text.append(
            say(
                "blowup.names",
                "The new vertices on {e} are called {near} and {far}.",
                e=original_edge(0),
                near=near,
                far=far,
            )
        )
    return Story(
        "blowup", None, say("blowup.title", "Split each edge into three"), text, {"numbers": "mu"}
    )
