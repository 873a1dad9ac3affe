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
from .scene import amount, blossom, edge, eligible_at, gap, membership, node, pace, slack, vertex
from .text import Name, Sentence, Word, say, signed, when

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
    text = [
        say("next.ask", "Solid edges are [eligible]. Can the search use one, and what would it do?")
    ]
    asked = prompt(say("next.title", "What happens next?"), text)
    why = _why_next(run, step, before, after)
    return Question("next", step, asked, _NEXT[event.kind], why, tuple(_NEXT.values()))


def _why_next(run: Recording, step: int, before: State, after: State) -> list[Sentence]:
    event = run.events[step - 1]
    if isinstance(event, events.Grow):
        return [
            say(
                "next.grow",
                "{e} is [eligible], and leads from a [tree] to {v}, which is in none.",
                e=edge(event.edge),
                v=node(run, event.node),
            )
        ]
    if isinstance(event, events.Dissolution):
        return [
            say("next.dissolve", "{b} has $z = 0$ and is not [outer].", b=blossom(event.blossom))
        ]
    if isinstance(event, events.Augmentation | events.BlossomFormation):
        joined = augment_or_blossom(run, step, before, after)
        assert joined is not None
        return [
            say("next.join", "The search can use {e} from both ends.", e=edge(event.edge)),
            *joined.why,
        ]
    return [say("next.adjust", "The search can use no [eligible] edge, so the duals must move.")]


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
        why = [
            say(
                "delta.floor",
                "The roots have $y = {left}$, and $y$ may not go below 0.",
                left=amount(run, moved),
            )
        ]
    else:
        tightest = _limits(before, after.form.tolerance)[:1]
        if not tightest or tightest[0].delta != moved:
            return None
        why = _why_delta(run, before, tightest[0], after.form.tolerance)
    if by_ones:
        title = say("delta.title_by_ones", "How far do the duals move, 1 at a time?")
    else:
        title = say("delta.title", "What is $δ$?")
    text = [
        say(
            "delta.ask",
            "The duals move until the search can use another edge, or a dual may go no lower.",
        )
    ]
    asked = prompt(title, text)
    if run.graph.pieces > 1:  # too many numbers to add up by eye
        asked.marks["numbers"] = "slack"
        text.append(
            say(
                "delta.slacks",
                "Each edge shows its [slack], and is [eligible] at 0{approximate}.",
                approximate=when(after.form.tolerance, " in $F$, and −2 outside it"),
            )
        )
    return Question("delta", step, asked, str(amount(run, moved)), why)


def _why_delta(run: Recording, state: State, limit: rule.Limit, tolerance: int) -> list[Sentence]:
    if limit.blossom is not None:
        said = say(
            "delta.blossom",
            "{b} is [inner], so its $z$ of {left} falls by $2δ$, and may not go below 0.",
            b=blossom(limit.blossom),
            left=amount(run, 2 * limit.delta),
        )
    else:
        assert limit.edge is not None
        e = limit.edge
        rate = rule.rate(state, e)
        said = say(
            "delta.edge",
            "The [slack] of {e} must {way} from {now} to {target}, and {way}s by ${by}$, "
            "as it is [usable] from {ends}.",
            way=Word("rise" if e in state.matched else "fall"),
            by=pace(rate),
            ends=Word("both ends" if rate == 2 else "one end"),
            e=edge(e),
            now=amount(run, slack(state, e)),
            target=eligible_at(state, e, tolerance),
        )
    return [said, say("delta.soonest", "Nothing stops $δ$ sooner.")]


def members(run: Recording, step: int, before: State, after: State) -> Question | None:
    event = run.events[step - 1]
    if not isinstance(event, events.BlossomFormation) or run.graph.n > 2 * LARGEST_TREE:
        return None
    inside, base = after.omega[event.blossom].vertices, vertex(event.base)
    root = before.path_to_root(before.node_of[event.base])[-1]

    def why(v: int) -> Sentence:
        at, name = before.node_of[v], vertex(v)
        if v in inside and at in before.omega:
            return say(
                "members.nested",
                "{v} is in: the cycle passes through the blossom that holds it.",
                v=name,
            )
        if v in inside:
            return say(
                "members.on_path",
                "{v} is in: it is on a tree path from the lit edge back to {base}.",
                v=name,
                base=base,
            )
        if at in before.forest and before.path_to_root(at)[-1] == root:
            return say(
                "members.off_path",
                "{v} is out: it is in the tree, but not between the lit edge and {base}.",
                v=name,
                base=base,
            )
        return say("members.off_tree", "{v} is out: it is not in this tree.", v=name)

    reasons = {vertex(v): why(v) for v in range(run.graph.n)}
    text = [
        say("members.closes", "{e} closes a [blossom].", e=edge(event.edge)),
        say(
            "members.click",
            "Click each {original}vertex that will be in it.",
            original=when(run.graph.pieces > 1, "original "),
        ),
    ]
    asked = prompt(
        say("members.title", "Which vertices form the blossom?"), text, edges=[event.edge]
    )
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

    def why(e: int) -> Sentence:
        return say(
            "boundary.why",
            "{e} is {side}: it is {kind}, and is {other}the [base edge].",
            e=edge(e),
            side=Word("in" if e in formed.I else "out"),
            kind=membership(e in after.matched),
            other=when(e != formed.eta, "not "),
        )

    reasons = {edge(e): why(e) for e in leaving}
    text = [
        say(
            "boundary.base",
            "The lit cycle is about to shrink, with its [base] at {v}.",
            v=vertex(formed.base),
        ),
        say(
            "boundary.click",
            "Click each edge that leaves it and will be in [$I(B)$|I(B)]. It may be none.",
        ),
    ]
    asked = prompt(say("boundary.title", "Which edges are in $I(B)$?"), text, edges=formed.cycle)
    return Question("boundary", step, asked, [*map(edge, sorted(formed.I))], reasons=reasons)


def next_y(run: Recording, step: int, before: State, after: State) -> Question | None:
    """Across the start of a scale or, with no scales, across a dual adjustment."""
    event, originals = run.events[step - 1], range(len(run.instance.f))
    if isinstance(event, events.Scaling) and step > 1:
        v = originals[event.scale % len(originals)]
        what = say("y.next_scale", "The next [scale] is about to begin.")
        why = say(
            "y.doubles",
            "As the weights double and take their next bit, every $y$ becomes $2y + 3$.",
        )
    elif isinstance(event, events.DualAdjustment) and run.graph.scales == 1:
        by_label = {before.labels.get(v): v for v in originals}
        v = by_label.get(Label.INNER, list(by_label.values())[step % len(by_label)])
        what = say(
            "y.delta", "The duals are adjusted by $δ = {delta}$.", delta=amount(run, event.delta)
        )
        if label := before.labels.get(v):
            why = say(
                "y.moves",
                "{v} is [{label}], so its $y$ {way} by $δ$.",
                v=vertex(v),
                label=Word(label),
                way=Word("rises" if label == Label.INNER else "falls"),
            )
        else:
            why = say("y.stays", "{v} is in no [tree], so its $y$ stays.", v=vertex(v))
    else:
        return None
    now = say("y.now", "Now $y({v}) = {y}$.", v=vertex(v), y=signed(amount(run, before.y[v])))
    asked = prompt(
        say("y.title", "What does $y({v})$ become?", v=vertex(v)), [what, now], nodes=[v]
    )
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
