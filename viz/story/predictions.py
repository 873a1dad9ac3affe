"""The questions of Predict: more kinds of them, and the choice of a varied set for a run."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import islice, takewhile, zip_longest
from typing import TypeVar

from ffactor.engine import Cause, Label, Line, Recording, State, events
from ffactor.engine.plain import rule

from .levels import is_routine
from .questions import (
    LARGEST_TREE,
    Asker,
    Question,
    augment_or_blossom,
    dissolving,
    outer_vertices,
    prompt,
)
from .scene import amount, blossom, edge, eligible_at, gap, node, slack, vertex
from .text import Name, Sentence, say, signed

T = TypeVar("T")
MOST_OF_A_KIND = 6
_NEXT = {
    "grow": "Grow",
    "blossom_formation": "Shrink",
    "augmentation": "Augment",
    "dual_adjustment": "Adjust",
    "dissolution": "Dissolve",
}


def _limits(state: State, tolerance: int) -> list[rule.Limit]:
    """The rule's limits on δ, where an unmatched edge is eligible at slack −`tolerance`."""

    def widened(limit: rule.Limit) -> rule.Limit:
        if limit.edge is None:
            return limit
        left = gap(state, limit.edge, tolerance)
        return limit._replace(delta=left // rule.rate(state, limit.edge))

    return sorted(map(widened, rule.limits(state)), key=lambda limit: limit.delta)


def what_next(run: Recording, step: int, before: State, after: State) -> Question | None:
    """Asked only where the rule leaves one kind of move, so that no other answer could be right."""
    event = run.events[step - 1]
    if event.kind not in _NEXT or not before.forest or before.subgraph is not None:
        return None
    pairs, tolerance = enumerate(zip(before.yz, before.weight, strict=True)), after.form.tolerance
    # A quick first sieve, for a slack within 1 of eligible.
    near = (e for e, (yz, w) in pairs if abs(yz - w - eligible_at(before, e, tolerance)) < 2)
    due = (e for e in near if 0 <= gap(before, e, tolerance) < rule.rate(before, e))
    possible = {str(rule.use_of(before, e)).capitalize() for e in due}
    roots = (b for b in before.blossoms if before.node_of[b.base] == b.id)
    if any(b.z == 0 and before.labels.get(b.base) != Label.OUTER for b in roots):
        possible.add("Dissolve")
    if (possible or {"Adjust"}) != {_NEXT[event.kind]}:
        return None
    text = [say("Solid edges are [eligible]. Can the search use one, and what would it do?")]
    asked = prompt(say("What happens next?"), text)
    why = _why_next(run, step, before, after)
    return Question("next", step, asked, _NEXT[event.kind], why, tuple(_NEXT.values()))


def _why_next(run: Recording, step: int, before: State, after: State) -> list[Sentence]:
    event = run.events[step - 1]
    if isinstance(event, events.Grow):
        why = "{e} is [eligible], and leads from a [tree] to {v}, which is in none."
        return [say(why, e=edge(event.edge), v=node(run, event.node))]
    if isinstance(event, events.Dissolution):
        return [say("{b} has $z = 0$ and is not [outer].", b=blossom(event.blossom))]
    if isinstance(event, events.Augmentation | events.BlossomFormation):
        joined = augment_or_blossom(run, step, before, after)
        assert joined is not None
        return [say("The search can use {e} from both ends.", e=edge(event.edge)), *joined.why]
    return [say("The search can use no [eligible] edge, so the duals must move.")]


def delta(run: Recording, step: int, before: State, after: State) -> Question | None:
    event = run.events[step - 1]
    if not isinstance(event, events.DualAdjustment) or before.subgraph is not None:
        return None
    moved, by_ones = event.delta, event.line == Line.EDMONDS_ADJUST
    if by_ones:  # EdmondsSearch gets there in steps of 1
        kinds = (later.kind for later in islice(run.events, step, None))
        stretch = takewhile(lambda kind: kind in (event.kind, "recover"), kinds)
        moved += sum(kind == event.kind for kind in stretch)
    if event.cause == Cause.ROOT_LIMIT:
        floor = "The roots have $y = {left}$, and $y$ may not go below 0."
        why = [say(floor, left=amount(run, moved))]
    else:
        tightest = _limits(before, after.form.tolerance)[:1]
        if not tightest or tightest[0].delta != moved:
            return None
        why = _why_delta(run, before, tightest[0], after.form.tolerance)
    title = "How far do the duals move, 1 at a time?" if by_ones else "What is $δ$?"
    text = [say("The duals move until the search can use another edge, or a dual may go no lower.")]
    asked = prompt(say(title), text)
    if run.graph.pieces > 1:  # too many numbers to add up by eye
        asked.marks["numbers"] = "slack"
        eligible = "0 in $F$, and −2 outside it" if after.form.tolerance else "0"
        text.append(say(f"Each edge shows its [slack], and is [eligible] at {eligible}."))
    return Question("delta", step, asked, str(amount(run, moved)), why)


def _why_delta(run: Recording, state: State, limit: rule.Limit, tolerance: int) -> list[Sentence]:
    if limit.blossom is not None:
        why = "{b} is [inner], so its $z$ of {left} falls by $2δ$, and may not go below 0."
        said = say(why, b=blossom(limit.blossom), left=amount(run, 2 * limit.delta))
    else:
        assert limit.edge is not None
        e = limit.edge
        by = "$2δ$, as it is [usable] from both ends"
        by = by if rule.rate(state, e) == 2 else "$δ$, as it is [usable] from one end"
        way = "rise" if e in state.matched else "fall"
        said = say(
            f"The [slack] of {{e}} must {way} from {{now}} to {{target}}, and {way}s by {by}.",
            e=edge(e),
            now=amount(run, slack(state, e)),
            target=eligible_at(state, e, tolerance),
        )
    return [said, say("Nothing stops $δ$ sooner.")]


def members(run: Recording, step: int, before: State, after: State) -> Question | None:
    event = run.events[step - 1]
    if not isinstance(event, events.BlossomFormation) or run.graph.n > 2 * LARGEST_TREE:
        return None
    inside, base = after.omega[event.blossom].vertices, vertex(event.base)
    root = before.path_to_root(before.node_of[event.base])[-1]

    def why(v: int) -> str:
        at = before.node_of[v]
        if v in inside and at in before.omega:
            return "{v} is in: the cycle passes through the blossom that holds it."
        if v in inside:
            return "{v} is in: it is on a tree path from the lit edge back to {base}."
        if at in before.forest and before.path_to_root(at)[-1] == root:
            return "{v} is out: it is in the tree, but not between the lit edge and {base}."
        return "{v} is out: it is not in this tree."

    reasons = {vertex(v): say(why(v), v=vertex(v), base=base) for v in range(run.graph.n)}
    text = [
        say("{e} closes a [blossom].", e=edge(event.edge)),
        say(f"Click each {'original ' * (run.graph.pieces > 1)}vertex that will be in it."),
    ]
    asked = prompt(say("Which vertices form the blossom?"), text, edges=[event.edge])
    answer = [name for name in reasons if name.number in inside]
    return Question("members", step, asked, answer, reasons=reasons)


def boundary(run: Recording, step: int, before: State, after: State) -> Question | None:
    event = run.events[step - 1]
    if not isinstance(event, events.BlossomFormation):
        return None
    formed = after.omega[event.blossom]
    leaving = sorted(
        {e for v in formed.vertices for e in run.graph.incident[v]} - after.gamma(formed)
    )
    if not 0 < len(leaving) <= LARGEST_TREE:
        return None

    def why(e: int) -> str:
        matched = "matched" if e in after.matched else "unmatched"
        role = "the [base edge]" if e == formed.eta else "not the [base edge]"
        return f"{{e}} is {'in' if e in formed.I else 'out'}: it is {matched}, and is {role}."

    reasons = {edge(e): say(why(e), e=edge(e)) for e in leaving}
    text = [
        say("The lit cycle is about to shrink, with its [base] at {v}.", v=vertex(formed.base)),
        say("Click each edge that leaves it and will be in [$I(B)$|I(B)]. It may be none."),
    ]
    asked = prompt(say("Which edges are in $I(B)$?"), text, edges=formed.cycle)
    return Question("boundary", step, asked, [*map(edge, sorted(formed.I))], reasons=reasons)


def next_y(run: Recording, step: int, before: State, after: State) -> Question | None:
    """Across the start of a scale or, with no scales, across a dual adjustment."""
    event, originals = run.events[step - 1], range(len(run.instance.f))
    if isinstance(event, events.Scaling) and step > 1:
        v = originals[event.scale % len(originals)]
        what = say("The next [scale] is about to begin.")
        why = say("As the weights double and take their next bit, every $y$ becomes $2y + 3$.")
    elif isinstance(event, events.DualAdjustment) and run.graph.scales == 1:
        by_label = {before.labels.get(v): v for v in originals}
        v = by_label.get(Label.INNER, list(by_label.values())[step % len(by_label)])
        what = say("The duals are adjusted by $δ = {delta}$.", delta=amount(run, event.delta))
        how = {
            Label.INNER: "[inner], so its $y$ rises by $δ$",
            Label.OUTER: "[outer], so its $y$ falls by $δ$",
            None: "in no [tree], so its $y$ stays",
        }[before.labels.get(v)]
        why = say(f"{{v}} is {how}.", v=vertex(v))
    else:
        return None
    now = say("Now $y({v}) = {y}$.", v=vertex(v), y=signed(amount(run, before.y[v])))
    asked = prompt(say("What does $y({v})$ become?", v=vertex(v)), [what, now], nodes=[v])
    return Question("y", step, asked, str(amount(run, after.y[v])), [why])


# In the order of asking, where several fall on one step.
_ASKERS: Sequence[Asker] = (outer_vertices, what_next, members, boundary, delta, next_y, dissolving)


class QuestionPicker:
    """Follows a replay, and then chooses a set in which no kind is more than a third."""

    def __init__(self, run: Recording, moments: Sequence[int]) -> None:
        self.run = run
        self._found: list[Question] = []
        by_kind: defaultdict[str, list[int]] = defaultdict(list)
        for start, end in zip([0, *moments], moments, strict=False):
            for kind, step in self._firsts(start, end).items():
                by_kind[kind].append(step)
        # A question costs a pass over the graph, so each kind of event gives a sample.
        most = max(4, min(24, 4_000 // max(1, len(run.graph.ends))))
        self.steps = {step for steps in by_kind.values() for step in _spread(steps, most)}

    def _firsts(self, start: int, end: int) -> dict[str, int]:
        """The first event of each kind in a key moment, but for routine in a scaling run."""
        firsts: dict[str, int] = {}
        for step, event in enumerate(self.run.events[start:end], start + 1):
            routine = isinstance(event, events.Augmentation) and is_routine(event)
            dull = routine and self.run.graph.scales > 1
            if event.kind in (*_NEXT, "scaling", "reweighting") and not dull:
                firsts.setdefault(event.kind, step)
        return firsts

    def follow(self, step: int, before: State, after: State) -> None:
        if step in self.steps:
            adjusting = self.run.events[step - 1].kind == "dual_adjustment"
            askers = _ASKERS if adjusting else _ASKERS[1:]
            self._found += filter(None, (ask(self.run, step, before, after) for ask in askers))

    def questions(self) -> list[Question]:
        by_kind: defaultdict[str, list[Question]] = defaultdict(list)
        for question in self._found:
            by_kind[question.kind].append(question)
        kept = [_varied(found) for found in by_kind.values()]
        while kept and 3 * len(longest := max(kept, key=len)) > sum(map(len, kept)):
            longest.pop()
        chosen = {id(question) for some in kept for question in some}
        return [question for question in self._found if id(question) in chosen]


def _varied(found: Sequence[Question]) -> list[Question]:
    """One for each different answer before any answer comes twice; a set of names only once."""
    by_answer: defaultdict[str | tuple[Name, ...], list[Question]] = defaultdict(list)
    for question in found:
        answer = question.answer
        by_answer[answer if isinstance(answer, str) else tuple(answer)].append(question)
    groups = [_spread(same, 2 if same[0].choices else 1) for same in by_answer.values()]
    rounds = zip_longest(*_spread(groups, MOST_OF_A_KIND))
    return [question for each in rounds for question in each if question][:MOST_OF_A_KIND]


def _spread(items: Sequence[T], most: int) -> Sequence[T]:
    """At most so many, evenly spaced."""
    count = min(most, len(items))
    return [items[k * len(items) // count] for k in range(count)]
