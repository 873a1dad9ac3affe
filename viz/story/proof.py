"""A proof on the user's graph, laid out term by term. The checker supplies every number."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ffactor.engine import Barrier, Instance, Objective, ProofSum, Trace, barrier_count

from .scene import blossom, original_edge, vertex
from .text import Name, Sentence, count, decimals, factor, say, signed, some

Number = int | Fraction


class Term(NamedTuple):
    about: Sequence[Name]
    label: Sentence
    value: Number


class Group(NamedTuple):
    heading: Sentence
    terms: list[Term]
    total: Number


class Worked(NamedTuple):
    notes: list[Sentence]
    groups: list[Group]
    conclusion: list[Term]


def work_out_bound(trace: Trace, sums: ProofSum, ids: Sequence[int]) -> Worked:
    """`ids` name the proof's blossoms on the stage."""
    instance = trace.instance
    sign = instance.objective.sign
    vertices = [
        Term([vertex(v)], say("{v} ${f} × {y} =$", v=vertex(v), f=f, y=factor(y)), f * y)
        for v, (f, y) in enumerate(zip(instance.f, sums.y, strict=True))
    ]
    blossoms = [
        Term(
            [blossom(id), *map(original_edge, b.I)],
            say(
                "{b} on {members}"
                + (", with {edges} in $I$" if b.I else "")
                + ": ${z} × ⌊({f} + {size})/2⌋ =$",
                b=blossom(id),
                members=some(map(vertex, b.vertices), 7),
                edges=some(map(original_edge, b.I), 4),
                z=b.z,
                f=b.f,
                size=len(b.I),
            ),
            b.z * b.capacity,
        )
        for id, b in zip(ids, sums.blossoms, strict=True)
    ]
    edges = [
        Term(
            [original_edge(i)],
            say(
                "{e} ${w} − {yz} =$",
                e=original_edge(i),
                w=signed(sign * w + sums.bonus),
                yz=factor(sums.yz[i]),
            ),
            sums.u[i],
        )
        for i, (_, _, w) in enumerate(instance.edges)
        if sums.u[i]
    ]
    of_y, of_z, of_u = sums.subtotals
    groups = [
        Group(say("Vertices: $f × y$"), vertices, of_y),
        Group(
            say(
                "[Blossoms|blossom]: $z × ⌊(f(B) + |I|)/2⌋$"
                if blossoms
                else "No blossom has $z > 0$"
            ),
            blossoms,
            of_z,
        ),
        Group(
            say("Underpaid edges: [$u$|top-up] $= w − yz$" if edges else "No edge is underpaid"),
            edges,
            of_u,
        ),
    ]
    return Worked(_notes(trace, sums), groups, _conclusion(trace, sums))


def _notes(trace: Trace, sums: ProofSum) -> list[Sentence]:
    instance = trace.instance
    steps = math.lcm(*(x.denominator for x in (*sums.y, *(b.z for b in sums.blossoms))))
    places = decimals(steps)
    grid = {1: "whole numbers", 2: "halves"}.get(steps) or (
        {1: "tenths", 2: "hundredths"}.get(places, f"{places} decimals")
    )
    added = "its copy" if trace.reduction.mirrored else "the hub"
    without = f", with {added} taken out" * (len(trace.reduction.f) > len(instance.f))
    notes = [say(f"The final duals in the input's units{without}, rounded to {grid}.")]
    if instance.objective is Objective.MIN_COVER:
        notes.append(
            say(
                "They priced the edges left out. For the cover, $w$ becomes $−w$, $y$ becomes "
                "$−y − Σz$, and $I$ becomes a blossom's other leaving edges."
            )
        )
    elif instance.objective.largest:
        formula = f"{{bonus}} {'−' if instance.objective.minimises else '+'} weight"
        worth = f"They pay for each edge's [worth], {formula}, which the stage shows as $w$."
        notes.append(say(worth, bonus=sums.bonus))
    elif instance.objective.minimises:
        notes.append(say("They bound the negated weights, which the stage shows as $w$."))
    if instance.objective.at_most:
        notes.append(say("Every $y ≥ 0$, as a degree may stay below $f$."))
    elif instance.objective is Objective.MIN_COVER:
        notes.append(say("$y + Σz ≤ 0$ at every vertex, as a degree may exceed $f$."))
    return notes


def _added(terms: Sequence[Number]) -> str:
    first, *rest = terms
    if not rest:
        return ""
    return " ".join(
        [signed(first), *(f"{'−' if t < 0 else '+'} {signed(abs(Fraction(t)))}" for t in rest), "="]
    )


def _conclusion(trace: Trace, sums: ProofSum) -> list[Term]:
    minimises, weight = trace.instance.objective.minimises, trace.solution.weight
    assert weight is not None
    total = _added(sums.subtotals)
    if sums.size:
        rows = [
            Term([], say("No answer is worth more than ${total}$", total=total), sums.total),
            *_size_and_weight(sums, minimises),
        ]
    elif minimises:
        rows = [
            Term([], say("Total: ${total}$", total=total), -sums.bound),
            Term([], say("Negated: no answer weighs less than"), sums.bound),
        ]
    else:
        rows = [Term([], say("No answer weighs more than ${total}$", total=total), sums.bound)]
    if sums.bound != weight:
        grid = "a whole number" if trace.reduction.scale == 1 else "a multiple of 1/{scale}"
        rounded = f"Rounded {'up' if minimises else 'down'} to {grid}"
        rows.append(Term([], say(rounded, scale=trace.reduction.scale), weight))
    return rows


def _size_and_weight(sums: ProofSum, minimises: bool) -> list[Term]:
    """From a bound on worth: first the most edges, and then the best weight of so many."""
    assert sums.size is not None
    most, ends, one_more = sums.size
    if one_more is None:
        size = say("With room for {ends}, the most edges is", ends=count(ends, "edge end"))
    else:
        why = "Any {more} edges are worth {least} or more, so the most is"
        size = say(why, more=most + 1, least=one_more)
    weighs = "So many weigh at " + (
        "least ${k} × {bonus} − {total} =$" if minimises else "most ${total} − {k} × {bonus} =$"
    )
    weight = say(weighs, k=most, bonus=sums.bonus, total=sums.total)
    return [Term([], size, most), Term([], weight, sums.bound)]


def work_out_barrier(instance: Instance, barrier: Barrier) -> Worked:
    terms, f = barrier_count(instance, barrier), instance.f
    s, t = ([instance.index[label] for label in side] for side in (barrier.S, barrier.T))
    in_s, in_t = set(s), set(t)
    edges_at: list[list[tuple[int, int]]] = [[] for _ in f]
    for i, (u, v, _) in enumerate(instance.edges):
        edges_at[u].append((i, v))
        edges_at[v].append((i, u))

    def alone(v: int, what: str, value: int, edges: Sequence[int] = ()) -> Term:
        label = say(f"{{v}} {what}", v=vertex(v))
        return Term([vertex(v), *map(original_edge, edges)], label, value)

    def odd(component: Sequence[int]) -> Term:
        to_t = [i for v in component for i, w in edges_at[v] if w in in_t]
        label = say(
            "{members}: $f = {f}$, plus {k} to $T$, is odd:",
            members=some(map(vertex, component), 7),
            f=sum(f[v] for v in component),
            k=f"{len(to_t)} edge{'s' * (len(to_t) != 1)}",
        )
        return Term([*map(vertex, component), *map(original_edge, to_t)], label, -1)

    outside_s = {v: [i for i, w in edges_at[v] if w not in in_s] for v in t}
    groups = [
        Group(
            say("On offer: what $S$ can take"), [alone(v, "can take", f[v]) for v in s], terms.f_s
        ),
        Group(
            say("On offer: the edges at each vertex of $T$" + ", except those to $S$" * bool(s)),
            [alone(v, "has", len(edges), edges) for v, edges in outside_s.items()],
            terms.degrees,
        ),
        Group(
            say("Needed: $f(v)$ in $T$"), [alone(v, f"needs {f[v]}:", -f[v]) for v in t], -terms.f_t
        ),
        Group(
            say("Needed: one for each [odd component]"),
            [*map(odd, terms.odd_components)],
            -len(terms.odd_components),
        ),
    ]
    note = say("A [barrier]: fewer edge ends are on offer than any answer would need.")
    groups = [group for group in groups if group.terms]
    total = say("Below 0: ${total}$", total=_added([group.total for group in groups]))
    return Worked([note], groups, [Term([], total, terms.surplus)])
