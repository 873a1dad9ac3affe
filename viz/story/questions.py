"""The questions that a lesson may ask. Each comes just before an event, and is graded by it."""

from collections.abc import Callable, Sequence
from itertools import takewhile
from typing import NamedTuple, Unpack

from ffactor.engine import Blossom, Cause, Label, Line, Recording, State, events
from ffactor.engine.model.terms import LOW_DUAL

from ..schema import Marks
from .scene import (
    Story,
    amount,
    blossom,
    edge,
    eligible_at,
    gap,
    membership,
    node,
    originals,
    slack,
    vertex,
)
from .text import Name, Sentence, Value, Word, say, when

LARGEST_TREE = 16  # vertices; more would be a chore to click


class Question(NamedTuple):
    """The answer is one of `choices`; or some of the keys of `reasons`; or else a number."""

    kind: str
    step: int  # of the event; the stage shows the step before
    prompt: Story
    answer: str | list[Name]
    why: Sequence[Sentence] = ()
    choices: Sequence[str] = ()
    reasons: dict[Name, Sentence] | None = None


def prompt(title: Sentence, text: Sequence[Sentence], **marks: Unpack[Marks]) -> Story:
    return Story("question", None, title, text, {"view": "blowup", **marks})


def augment_or_blossom(run: Recording, step: int, before: State, after: State) -> Question | None:
    event = run.events[step - 1]
    if not isinstance(event, events.Augmentation | events.BlossomFormation):
        return None
    if not before.forest:  # a sweep has no trees to reason from
        return None
    if isinstance(event, events.BlossomFormation):
        answer = "Blossom"
        reason = say(
            "join.blossom",
            "Both ends are in one [tree], and their paths meet at {v}, which cannot take two "
            "more edges. So the cycle becomes a [blossom].",
            v=node(run, event.children[0]),
        )
    elif event.cause == Cause.CLOSED_WALK:
        answer = "Augment"
        reason = say(
            "join.closed_walk",
            "Both ends are in one [tree], but their paths meet only at the root {v}, which lacks "
            "two edges or more. So it can be both ends of a [closed walk].",
            v=vertex(event.start),
        )
    else:
        answer = "Augment"
        u, v = (node(run, before.node_of[end]) for end in (event.start, event.end))
        reason = say(
            "join.two_trees",
            "The ends are in different [trees|tree], rooted at {u} and {v}. "
            "So root to root is an [augmenting walk].",
            u=u,
            v=v,
        )
    text = [
        say(
            "join.edge",
            "{e} is [eligible], and the search can use it from both ends.",
            e=edge(event.edge),
        ),
        say("join.follow", "Follow the arrows back from each end before you decide."),
    ]
    asked = prompt(say("join.title", "Augment, or form a blossom?"), text, edges=[event.edge])
    return Question("join", step, asked, answer, [reason], ("Augment", "Blossom"))


def outer_vertices(run: Recording, step: int, before: State, after: State) -> Question | None:
    trees: dict[int, list[int]] = {}
    for n in before.forest if len(before.forest) < 2000 else ():
        trees.setdefault(before.path_to_root(n)[-1], []).append(n)
    sizes = {root: sum(len(before.vertices(n)) for n in nodes) for root, nodes in trees.items()}
    fitting = [root for root in trees if len(trees[root]) > 2 and sizes[root] <= LARGEST_TREE]
    if not fitting:
        return None
    nodes = trees[max(fitting, key=sizes.__getitem__)]
    reasons = {vertex(v): _why_labelled(before, n, v) for n in nodes for v in before.vertices(n)}
    answer = [name for name in reasons if before.labels[name.number] == Label.OUTER]
    text = [
        say("outer.hidden", "The colours of the [trees|tree] are hidden."),
        say(
            "outer.click",
            "Click each [outer] vertex of the lit tree: those whose $y$ an adjustment lowers.",
        ),
    ]
    lit = [e for n in nodes if (e := before.forest[n].edge) is not None]
    lit += [e for n in nodes if n in before.omega for e in before.gamma(before.omega[n])]
    asked = prompt(
        say("outer.title", "Which vertices are outer?"), text, edges=lit, unlabelled=True
    )
    return Question("outer", step, asked, answer, reasons=reasons)


def _why_labelled(state: State, node: int, v: int) -> Sentence:
    label, e = state.forest[node]
    if node in state.omega:
        held: dict[str, Value] = {"v": vertex(v), "label": Word(label), "b": blossom(node)}
        if e is None:
            return say(
                "outer.root_blossom",
                "{v} is [{label}], as it lies in {b}, which is a root.",
                **held,
            )
        return say(
            "outer.blossom",
            "{v} is [{label}], as it lies in {b}, which is {other}entered by its [base edge].",
            other=when(label != Label.OUTER, "not "),
            **held,
        )
    if e is None:
        return say("outer.root", "{v} is the root, and a root is [outer].", v=vertex(v))
    return say(
        "outer.vertex",
        "{v} is [{label}], as the tree reaches it by {kind} edge.",
        v=vertex(v),
        label=Word(label),
        kind=Word("a matched" if e in state.matched else "an unmatched"),
    )


def slack_after(run: Recording, step: int, before: State, after: State) -> Question | None:
    event = run.events[step - 1]
    if not isinstance(event, events.DualAdjustment):
        return None

    tolerance = after.form.tolerance
    by_change: dict[int, int] = {}
    for e, (u, x) in enumerate(run.graph.ends):
        apart = before.node_of[u] != before.node_of[x]
        if apart and (u in before.labels or x in before.labels) and gap(after, e, tolerance) >= 0:
            by_change.setdefault(gap(after, e, tolerance) - gap(before, e, tolerance), e)
    if not by_change:
        return None
    # Take edges that come nearer, stay and move away in turn, or the answer would always be 0.
    e = by_change[sorted(by_change)[step % len(by_change)]]
    old, new = (amount(run, slack(state, e)) for state in (before, after))
    target, left = eligible_at(after, e, tolerance), amount(run, gap(after, e, tolerance))
    matched = e in before.matched
    u, v = run.graph.ends[e]
    du, dv = (amount(run, after.y[w] - before.y[w]) for w in (u, v))
    dyz = amount(run, after.yz[e] - before.yz[e])
    why = [
        say(
            "slack.changes",
            "$y$ changes by {du} at {u} and by {dv} at {v}{z}, so [$yz$|yz] changes by {dyz}.",
            z=when(dyz != du + dv, ", and the $z$ that it counts by {dz}"),
            u=vertex(u),
            v=vertex(v),
            du=du,
            dv=dv,
            dz=dyz - du - dv,
            dyz=dyz,
        ),
        say(
            "slack.becomes",
            "Its [slack] of {old} becomes {new}, which is **{left}** away from {target}.",
            old=old,
            new=new,
            left=left,
            target=target,
        ),
    ]
    text = [
        say(
            "slack.delta",
            "A [dual adjustment] by $δ = {delta}$ comes next.",
            delta=amount(run, event.delta),
        ),
        say(
            "slack.now",
            "The {kind} edge {e} has [slack] {old} now, and is [eligible] at {target}.",
            kind=membership(matched),
            e=edge(e),
            old=old,
            target=target,
        ),
        say("slack.look", "Look at the label of each end."),
    ]
    asked = prompt(
        say("slack.title", "How far from eligible will it be?"), text, edges=[e], limit=e
    )
    return Question("slack", step, asked, str(left), why)


def dissolving(run: Recording, step: int, before: State, after: State) -> Question | None:
    """Asked before the first of a run of dissolutions, or before a reweighting with none."""
    event, earlier = run.events[step - 1], run.events[max(0, step - 2)]
    between_scales = isinstance(earlier, events.Scaling) and step > 1
    in_search = event.cause == Cause.ZERO_DUAL and earlier.cause != Cause.ZERO_DUAL
    if not (between_scales or in_search) or not 0 < len(before.omega) <= 8:
        return None
    # In the plain method, a tree edge reaches into an inner blossom as soon as it dissolves.
    following = takewhile(
        lambda e: isinstance(e, events.Dissolution) or e.line == Line.PLAIN_GROW,
        run.events[step - 1 : step + 16],
    )
    causes = {e.blossom: e.cause for e in following if isinstance(e, events.Dissolution)}

    def why(b: Blossom) -> Sentence:
        name, cause = blossom(b.id), causes.get(b.id)
        if cause == Cause.LARGE:
            return say(
                "which.large",
                "{b} goes: with {size} original vertices it is [large].",
                b=name,
                size=len(originals(run, b.vertices)),
            )
        if cause == Cause.LOW_DUAL:
            return say(
                "which.low_dual",
                "{b} goes: it is small, has $z = {z} ≤ {low}$, and lies in none that stays.",
                b=name,
                z=amount(run, b.z),
                low=LOW_DUAL,
            )
        if cause == Cause.ZERO_DUAL:
            return say(
                "which.zero_dual",
                "{b} goes: it has $z = 0$, is not [outer], and lies in none that stays.",
                b=name,
            )
        if between_scales:
            return say(
                "which.small",
                "{b} stays: it is small, and has $z > {low}$ or lies in one that stays.",
                b=name,
                low=LOW_DUAL,
            )
        return say(
            "which.stays",
            "{b} stays: it has $z > 0$, is [outer], or lies in one that stays.",
            b=name,
        )

    reasons = {blossom(b.id): why(b) for b in before.blossoms}
    if between_scales:
        click = say(
            "which.click_between", "Click each [blossom] that dissolves before [reweighting]."
        )
    else:
        click = say(
            "which.click_now",
            "Click each [blossom] that dissolves now, in the middle of the search.",
        )
    text = [click, say("which.maybe_none", "It may be none of them.")]
    asked = prompt(say("which.title", "Which blossoms dissolve?"), text)
    return Question("dissolve", step, asked, [*map(blossom, causes)], reasons=reasons)


Asker = Callable[[Recording, int, State, State], Question | None]
ASKERS: dict[str, Asker] = {
    "augment or blossom": augment_or_blossom,
    "outer": outer_vertices,
    "slack": slack_after,
    "dissolve": dissolving,
}
