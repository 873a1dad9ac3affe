"""The proof as the player gets it: its terms for the panel, and its duals for the stage."""

from collections.abc import Sequence
from fractions import Fraction

from ffactor.engine import ProofSum, State, Trace, proof_sum
from ffactor.engine.model.components import joining

from .. import schema
from ..story.catalogue import BlossomCatalogue
from ..story.proof import Group, Term, Worked, work_out_barrier, work_out_bound
from ..story.text import Phrasebook, encode_name, say, signed

MOST_TERMS = 400  # in a group; the rest are added up in one


def proof_view(
    trace: Trace, final: State, catalogue: BlossomCatalogue, book: Phrasebook
) -> schema.ProofView:
    """Enters the proof's blossoms in the catalogue."""
    solution = trace.solution
    if solution.barrier is not None:
        return _encode(book, work_out_barrier(trace.instance, solution.barrier), None)
    assert solution.proof is not None
    sums = proof_sum(trace.instance, solution.proof)
    ids = _enter_blossoms(trace, sums, final, catalogue)
    sign = trace.instance.objective.sign
    paying: list[list[int]] = [[] for _ in trace.instance.edges]
    for id, blossom in zip(ids, sums.blossoms, strict=True):
        for i in (*blossom.inside, *blossom.I):
            paying[i].append(id)
    worths = [sign * weight + sums.bonus for _, _, weight in trace.instance.edges]
    duals: schema.ProofDuals = {
        "y": [*map(signed, sums.y)],
        "z": {id: signed(blossom.z) for id, blossom in zip(ids, sums.blossoms, strict=True)},
        "paying": paying,
        "w": [*map(signed, worths)],
        "yz": [*map(signed, sums.yz)],
        "slack": [signed(yz - w) for yz, w in zip(sums.yz, worths, strict=True)],
        "u": [*map(signed, sums.u)],
    }
    return _encode(book, work_out_bound(trace, sums, ids), duals)


def _encode(book: Phrasebook, worked: Worked, duals: schema.ProofDuals | None) -> schema.ProofView:
    return {
        "notes": [*map(book.encode, worked.notes)],
        "groups": [encode_group(book, group) for group in worked.groups],
        "conclusion": [_encode_term(book, term) for term in worked.conclusion],
        "duals": duals,
    }


def encode_group(book: Phrasebook, group: Group) -> schema.TermGroup:
    terms, rest = group.terms[:MOST_TERMS], group.terms[MOST_TERMS:]
    if rest:
        terms.append(
            Term([], say("proof.rest", "{k} more:", k=len(rest)), sum(term.value for term in rest))
        )
    return {
        "heading": book.encode(group.heading),
        "terms": [_encode_term(book, term) for term in terms],
        "total": signed(group.total),
    }


def _encode_term(book: Phrasebook, term: Term) -> schema.Term:
    about = [*map(encode_name, term.about)]
    return {"about": about, "label": book.encode(term.label), "value": signed(term.value)}


def _enter_blossoms(
    trace: Trace, sums: ProofSum, final: State, catalogue: BlossomCatalogue
) -> list[int]:
    """One that stands on the same vertices as a blossom of the run keeps that name."""
    pieces, edges = trace.graph.pieces, trace.instance.edges
    originals = frozenset(range(trace.graph.n))
    known = {b.vertices & originals: b for b in final.blossoms if b.z}
    first = max(catalogue.entries, default=len(trace.graph.f)) + 1
    sets = [frozenset(blossom.vertices) for blossom in sums.blossoms]
    heights: dict[int, int] = {}
    for k in sorted(range(len(sets)), key=lambda k: len(sets[k])):
        heights[k] = 1 + max((h for j, h in heights.items() if sets[j] <= sets[k]), default=0)
    for k, blossom in enumerate(sums.blossoms):
        same = known.pop(sets[k], None)
        catalogue.entries[first + k] = {
            # A blossom of the run has no negative vertex, so that key gives a fresh name.
            "number": catalogue.number_for(same.vertices if same else sets[k] | {-1 - k}),
            "children": blossom.vertices,
            "cycle": [
                pieces * i + p for i in _sleeve(trace, sums, blossom.inside) for p in range(pieces)
            ],
            "chords": [],
            "I": [pieces * i + (pieces - 1) * (edges[i].v in sets[k]) for i in blossom.I],
            "size": None,
            "height": heights[k],
        }
    return [*range(first, first + len(sets))]


def _sleeve(trace: Trace, sums: ProofSum, inside: Sequence[int]) -> list[int]:
    """Which of the edges inside a blossom to draw it along: all, unless that would make a blot."""
    edges, sign = trace.instance.edges, trace.instance.objective.sign
    gap = {i: abs(Fraction(sums.yz[i] - sign * edges[i].weight - sums.bonus)) for i in inside}
    if len(inside) <= 1.5 * len({v for i in inside for v in edges[i][:2]}):
        return [*inside]
    tightest = sorted(inside, key=gap.__getitem__)
    joins = joining(edges[i][:2] for i in tightest)
    return [i for i, needed in zip(tightest, joins, strict=True) if needed or not gap[i]]
