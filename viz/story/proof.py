"""A proof on the user's graph, laid out term by term. The checker supplies every number."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ffactor.engine import Barrier, Instance, Objective, ProofSum, Trace, barrier_count

from .scene import blossom, original_edge, vertex
from .text import Name, Sentence, Value, Word, count, decimals, factor, say, signed, some, when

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
        Term(
            [vertex(v)],
            say("proof.vertex", "{v} ${f} × {y} =$", v=vertex(v), f=f, y=factor(y)),
            f * y,
        )
        for v, (f, y) in enumerate(zip(instance.f, sums.y, strict=True))
    ]
    blossoms = [
        Term(
            [blossom(id), *map(original_edge, b.I)],
            say(
                "proof.blossom",
                "{b} on {members}{with_edges}: ${z} × ⌊({f} + {size})/2⌋ =$",
                with_edges=when(b.I, ", with {edges} in $I$"),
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
                "proof.edge",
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
        Group(say("proof.vertices", "Vertices: $f × y$"), vertices, of_y),
        Group(
            say("proof.blossoms", "[Blossoms|blossom]: $z × ⌊(f(B) + |I|)/2⌋$")
            if blossoms
            else say("proof.no_blossoms", "No blossom has $z > 0$"),
            blossoms,
            of_z,
        ),
        Group(
            say("proof.edges", "Underpaid edges: [$u$|top-up] $= w − yz$")
            if edges
            else say("proof.no_edges", "No edge is underpaid"),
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
    notes = [
        say(
            "proof.units",
            "The final duals in the input's units{without}, rounded to {grid}.",
            without=when(len(trace.reduction.f) > len(instance.f), ", with {added} taken out"),
            added=Word("its copy" if trace.reduction.mirrored else "the hub"),
            grid=Word(grid),
        )
    ]
    if instance.objective is Objective.MIN_COVER:
        notes.append(
            say(
                "proof.complement",
                "They priced the edges left out. For the cover, $w$ becomes $−w$, $y$ becomes "
                "$−y − Σz$, and $I$ becomes a blossom's other leaving edges.",
            )
        )
    elif instance.objective.largest:
        notes.append(
            say(
                "proof.worth",
                "They pay for each edge's [worth], {bonus} {sign} weight, "
                "which the stage shows as $w$.",
                bonus=sums.bonus,
                sign=Word("−" if instance.objective.minimises else "+"),
            )
        )
    elif instance.objective.minimises:
        notes.append(
            say("proof.negated", "They bound the negated weights, which the stage shows as $w$.")
        )
    if instance.objective.at_most:
        notes.append(say("proof.at_most", "Every $y ≥ 0$, as a degree may stay below $f$."))
    elif instance.objective is Objective.MIN_COVER:
        notes.append(
            say("proof.cover", "$y + Σz ≤ 0$ at every vertex, as a degree may exceed $f$.")
        )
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
            Term(
                [],
                say("proof.worth_bound", "No answer is worth more than ${total}$", total=total),
                sums.total,
            ),
            *_size_and_weight(sums, minimises),
        ]
    elif minimises:
        rows = [
            Term([], say("proof.total", "Total: ${total}$", total=total), -sums.bound),
            Term([], say("proof.lower_bound", "Negated: no answer weighs less than"), sums.bound),
        ]
    else:
        rows = [
            Term(
                [],
                say("proof.upper_bound", "No answer weighs more than ${total}$", total=total),
                sums.bound,
            )
        ]
    if sums.bound != weight:
        way, scale = Word("up" if minimises else "down"), trace.reduction.scale
        if scale == 1:
            rounded = say("proof.whole", "Rounded {way} to a whole number", way=way)
        else:
            rounded = say(
                "proof.multiple", "Rounded {way} to a multiple of 1/{scale}", way=way, scale=scale
            )
        rows.append(Term([], rounded, weight))
    return rows


def _size_and_weight(sums: ProofSum, minimises: bool) -> list[Term]:
    """From a bound on worth: first the most edges, and then the best weight of so many."""
    assert sums.size is not None
    most, ends, one_more = sums.size
    if one_more is None:
        size = say(
            "proof.size_by_room",
            "With room for {ends}, the most edges is",
            ends=count(ends, "edge end"),
        )
    else:
        size = say(
            "proof.size_by_worth",
            "Any {more} edges are worth {least} or more, so the most is",
            more=most + 1,
            least=one_more,
        )
    numbers: dict[str, Value] = {"k": most, "bonus": sums.bonus, "total": sums.total}
    if minimises:
        weight = say("proof.least", "So many weigh at least ${k} × {bonus} − {total} =$", **numbers)
    else:
        weight = say("proof.most", "So many weigh at most ${total} − {k} × {bonus} =$", **numbers)
    return [Term([], size, most), Term([], weight, sums.bound)]


def work_out_barrier(instance: Instance, barrier: Barrier) -> Worked:
    terms, f = barrier_count(instance, barrier), instance.f
    s, t = ([instance.index[label] for label in side] for side in (barrier.S, barrier.T))
    in_s, in_t = set(s), set(t)
    edges_at: list[list[tuple[int, int]]] = [[] for _ in f]
    for i, (u, v, _) in enumerate(instance.edges):
        edges_at[u].append((i, v))
        edges_at[v].append((i, u))

    def offered(v: int) -> Term:
        return Term([vertex(v)], say("count.s_vertex", "{v} can take", v=vertex(v)), f[v])

    def has(v: int, edges: Sequence[int]) -> Term:
        label = say("count.t_edges", "{v} has", v=vertex(v))
        return Term([vertex(v), *map(original_edge, edges)], label, len(edges))

    def needed(v: int) -> Term:
        return Term(
            [vertex(v)], say("count.t_vertex", "{v} needs {f}:", v=vertex(v), f=f[v]), -f[v]
        )

    def odd(component: Sequence[int]) -> Term:
        to_t = [i for v in component for i, w in edges_at[v] if w in in_t]
        label = say(
            "count.odd_component",
            "{members}: $f = {f}$, plus {k} to $T$, is odd:",
            members=some(map(vertex, component), 7),
            f=sum(f[v] for v in component),
            k=f"{len(to_t)} edge{'s' * (len(to_t) != 1)}",
        )
        return Term([*map(vertex, component), *map(original_edge, to_t)], label, -1)

    outside_s = {v: [i for i, w in edges_at[v] if w not in in_s] for v in t}
    groups = [
        Group(say("count.s", "On offer: what $S$ can take"), [*map(offered, s)], terms.f_s),
        Group(
            say(
                "count.t_offered",
                "On offer: the edges at each vertex of $T${but}",
                but=when(s, ", except those to $S$"),
            ),
            [has(v, edges) for v, edges in outside_s.items()],
            terms.degrees,
        ),
        Group(say("count.t_needed", "Needed: $f(v)$ in $T$"), [*map(needed, t)], -terms.f_t),
        Group(
            say("count.odd", "Needed: one for each [odd component]"),
            [*map(odd, terms.odd_components)],
            -len(terms.odd_components),
        ),
    ]
    note = say(
        "count.note", "A [barrier]: fewer edge ends are on offer than any answer would need."
    )
    groups = [group for group in groups if group.terms]
    total = say(
        "count.surplus", "Below 0: ${total}$", total=_added([group.total for group in groups])
    )
    return Worked([note], groups, [Term([], total, terms.surplus)])
