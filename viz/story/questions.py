"""The questions that a lesson may ask. Each comes just before an event, and is graded by it."""

from collections.abc import Callable, Sequence
from itertools import takewhile
from typing import NamedTuple, Unpack

from ffactor.engine import Cause, Label, Line, Recording, State, events
from ffactor.engine.model.terms import LOW_DUAL

from ..schema import Marks
from .scene import Story, amount, blossom, edge, eligible_at, gap, node, originals, slack, vertex
from .text import Name, Sentence, say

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
        why = "Both ends are in one [tree], and their paths meet at {v}, which cannot take two "
        why += "more edges. So the cycle becomes a [blossom]."
        reason, answer = say(why, v=node(run, event.children[0])), "Blossom"
    elif event.cause == Cause.CLOSED_WALK:
        why = "Both ends are in one [tree], but their paths meet only at the root {v}, which lacks "
        why += "two edges or more. So it can be both ends of a [closed walk]."
        reason, answer = say(why, v=vertex(event.start)), "Augment"
    else:
        why = "The ends are in different [trees|tree], rooted at {u} and {v}. "
        why += "So root to root is an [augmenting walk]."
        u, v = (node(run, before.node_of[end]) for end in (event.start, event.end))
        reason, answer = say(why, u=u, v=v), "Augment"
    text = [
        say("{e} is [eligible], and the search can use it from both ends.", e=edge(event.edge)),
        say("Follow the arrows back from each end before you decide."),
    ]
    asked = prompt(say("Augment, or form a blossom?"), text, edges=[event.edge])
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
        say("The colours of the [trees|tree] are hidden."),
        say("Click each [outer] vertex of the lit tree: those whose $y$ an adjustment lowers."),
    ]
    lit = [e for n in nodes if (e := before.forest[n].edge) is not None]
    lit += [e for n in nodes if n in before.omega for e in before.gamma(before.omega[n])]
    asked = prompt(say("Which vertices are outer?"), text, edges=lit, unlabelled=True)
    return Question("outer", step, asked, answer, reasons=reasons)


def _why_labelled(state: State, node: int, v: int) -> Sentence:
    label, e = state.forest[node]
    if node in state.omega:
        how = "is a root" if e is None else "is entered by its [base edge]"
        how = how if label == Label.OUTER else "is not entered by its [base edge]"
        return say(
            f"{{v}} is [{label}], as it lies in {{b}}, which {how}.", v=vertex(v), b=blossom(node)
        )
    if e is None:
        return say("{v} is the root, and a root is [outer].", v=vertex(v))
    kind = "a matched" if e in state.matched else "an unmatched"
    return say(f"{{v}} is [{label}], as the tree reaches it by {kind} edge.", v=vertex(v))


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
    z = ", and the $z$ that it counts by {dz}" * (dyz != du + dv)
    why = [
        say(
            f"$y$ changes by {{du}} at {{u}} and by {{dv}} at {{v}}{z}, "
            f"so [$yz$|yz] changes by {{dyz}}.",
            u=vertex(u),
            v=vertex(v),
            du=du,
            dv=dv,
            dz=dyz - du - dv,
            dyz=dyz,
        ),
        say(
            "Its [slack] of {old} becomes {new}, which is **{left}** away from {target}.",
            old=old,
            new=new,
            left=left,
            target=target,
        ),
    ]
    text = [
        say("A [dual adjustment] by $δ = {delta}$ comes next.", delta=amount(run, event.delta)),
        say(
            f"The {'matched' if matched else 'unmatched'} edge {{e}} has [slack] {{old}} now, "
            "and is [eligible] at {target}.",
            e=edge(e),
            old=old,
            target=target,
        ),
        say("Look at the label of each end."),
    ]
    asked = prompt(say("How far from eligible will it be?"), text, edges=[e], limit=e)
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
    verdicts = {
        Cause.LARGE: "{b} goes: with {size} original vertices it is [large].",
        Cause.LOW_DUAL: "{b} goes: it is small, has $z = {z} ≤ {low}$, and lies in none that "
        "stays.",
        Cause.ZERO_DUAL: "{b} goes: it has $z = 0$, is not [outer], and lies in none that stays.",
        None: "{b} stays: it is small, and has $z > {low}$ or lies in one that stays."
        if between_scales
        else "{b} stays: it has $z > 0$, is [outer], or lies in one that stays.",
    }
    reasons = {
        blossom(b.id): say(
            verdicts[causes.get(b.id)],
            b=blossom(b.id),
            z=amount(run, b.z),
            low=LOW_DUAL,
            size=len(originals(run, b.vertices)),
        )
        for b in before.blossoms
    }
    when = "before [reweighting]" if between_scales else "now, in the middle of the search"
    text = [say(f"Click each [blossom] that dissolves {when}."), say("It may be none of them.")]
    asked = prompt(say("Which blossoms dissolve?"), text)
    return Question("dissolve", step, asked, [*map(blossom, causes)], reasons=reasons)


Asker = Callable[[Recording, int, State, State], Question | None]
ASKERS: dict[str, Asker] = {
    "augment or blossom": augment_or_blossom,
    "outer": outer_vertices,
    "slack": slack_after,
    "dissolve": dissolving,
}
