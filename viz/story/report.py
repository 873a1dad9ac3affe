"""What the terminal shows: progress, and an answer in words."""

import re
import sys
import time
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager

from ffactor.engine import Instance, ProofSum, Review, Solution, barrier_count, proof_sum
from ffactor.engine.checks.obstacles import left_short, why_infeasible
from ffactor.engine.model.reading import as_flags

from . import review as words
from .text import Name, count, signed, to_plain

PATIENCE = 0.5  # seconds
MOST_NAMED = 30


def size_of(instance: Instance) -> str:
    vertices = count(len(instance.f), "vertex", "vertices")
    return f"{vertices} and {count(len(instance.edges), 'edge')}"


def how_read(instance: Instance, *, flags: bool = False) -> list[str]:
    """Nothing, for an input that can mean only one thing. `flags` is for the command line."""
    plain = instance.read_as in ("", "instance JSON", "a lesson", "a networkx graph")
    how = _with_flags(instance) if flags else instance.read_as
    return [] if plain else [f"The input is read as {how}."]


def _with_flags(instance: Instance) -> str:
    """For a table, with the options that read it so again."""
    return instance.read_as + (
        f" ({as_flags(instance.reading.options)})" if instance.reading else ""
    )


def reading_notes(instance: Instance) -> list[str]:
    return [*how_read(instance), *instance.notes]


def solved_notes(instance: Instance, solution: Solution) -> list[str]:
    """Without the cause of a failure, which the verdict gives."""
    said = why_infeasible(instance) if solution.barrier else []
    return [note for note in solution.notes if note not in said]


def report(instance: Instance, solution: Solution) -> str:
    heading = f"{printable(instance.name)}: {size_of(instance)}, {instance.objective}"
    heading += f"; read as {printable(_with_flags(instance))}" * bool(instance.read_as)
    edges = [
        f"  {printable(a)} - {printable(b)}  {instance.weight_of(a, b)}" for a, b in solution.edges
    ]
    listing = [f"{count(len(edges), 'edge')}:", *edges] if edges else []
    short = left_short(instance, solution.edges) if instance.objective.at_most else []
    listing += [f"Left below their f: {_set([instance.labels[v] for v in short])}"] * bool(short)
    return "\n".join([heading, *proof_in_words(instance, solution), *listing])


def proof_in_words(instance: Instance, solution: Solution) -> list[str]:
    """The verdict, and then its reason."""
    if solution.proof is not None:
        sums = proof_sum(instance, solution.proof)
        if sums.size:
            return [f"Optimal weight: {solution.weight}", *_largest_in_words(instance, sums)]
        of_y, of_z, of_u = sums.subtotals
        negated = ", for the negated weights" * instance.objective.minimises
        return [
            f"Optimal weight: {solution.weight}",
            f"Proof (checked): the dual bound is {sums.bound}, so nothing is better.",
            f"Vertices give {of_y}, blossoms {of_z} and underpaid edges {of_u}{negated}; "
            "the JSON has the duals.",
        ]
    assert solution.barrier is not None
    terms = barrier_count(instance, solution.barrier)
    goal = "f-cover" if instance.objective == "min-cover" else "perfect f-factor"
    odd = len(terms.odd_components)
    return [
        f"Infeasible: no {goal} exists.",
        *map(printable, why_infeasible(instance)),
        f"Proof (checked): the Tutte barrier S = {_set(solution.barrier.S)}, "
        f"T = {_set(solution.barrier.T)} leaves {count(odd, 'odd component')}.",
        "f(S) - f(T) + deg(T) in G-S - odd components = "
        f"{terms.f_s} - {terms.f_t} + {terms.degrees} - {odd} = {terms.surplus} < 0",
    ]


def _largest_in_words(instance: Instance, sums: ProofSum) -> list[str]:
    assert sums.size is not None
    most, ends, one_more = sums.size
    of_y, of_z, of_u = sums.subtotals
    sign, side = ("-", "less") if instance.objective.minimises else ("+", "more")
    why = (
        f"the vertices have room for {count(ends, 'edge end')}"
        if one_more is None
        else f"any {most + 1:,} edges are worth at least {one_more}"
    )
    return [
        f"Proof (checked): with each edge worth {sums.bonus} {sign} its weight, the dual bound "
        f"on an answer's worth is {sums.total}.",
        f"No answer has more than {count(most, 'edge')}, as {why}. "
        f"None with so many weighs {side} than {sums.bound}.",
        f"Vertices give {of_y}, blossoms {of_z} and underpaid edges {of_u}; "
        "the JSON has the duals.",
    ]


def review_report(instance: Instance, review: Review) -> str:
    proof = review.solution.proof

    def name(what: Name) -> str:
        if what.kind == "b":
            assert proof is not None
            return f"the blossom {_set(proof.blossoms[what.number].vertices)}"
        ends = [what.number] if what.kind == "v" else instance.edges[what.number][:2]
        return "–".join(str(instance.labels[v]) for v in ends)

    story = words.verdict(instance, review, most=MOST_NAMED)
    lines = [to_plain(sentence, name) for sentence in (story.title, *story.text)]
    if review.improvement:
        assert proof is not None
        lines.append("The walk: " + " - ".join(map(str, review.improvement.walk)))
        heading, terms, total = words.waste(instance, review, range(len(proof.blossoms)))
        lines.append(f"{to_plain(heading, name)}: {signed(total)}")
        lines += [f"  {to_plain(t.label, name)} {signed(t.value)}" for t in terms[:MOST_NAMED]]
        lines += [f"  and {len(terms) - MOST_NAMED:,} more"] * (len(terms) > MOST_NAMED)
    elif review.verdict == "optimal" or review.optimum is None:
        lines += proof_in_words(instance, review.solution)[1:]
    return "\n".join(map(printable, lines))


def inert(label: object) -> str:
    """A spreadsheet would run a cell that starts like a formula. An apostrophe keeps it text."""
    text = str(label)
    formula = re.match(r"[\t\r]|\s*[=+\-@]", text) and not re.fullmatch(r"-\d+", text)
    return f"'{text}" if formula else text


def _set(labels: Sequence[Hashable]) -> str:
    more = [f"{len(labels) - MOST_NAMED:,} more"] if len(labels) > MOST_NAMED else []
    return "{" + ", ".join([*map(printable, labels[:MOST_NAMED]), *more]) + "}"


def printable(label: Hashable) -> str:
    """A label must not be able to send control codes to the terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(label))


@contextmanager
def status_line() -> Iterator[Callable[[str], None]]:
    """On a terminal, once the work has taken a while, keep one line that says how far it is."""
    began, shown = time.monotonic(), False

    def say(text: str) -> None:
        nonlocal shown
        if sys.stderr.isatty() and time.monotonic() - began >= PATIENCE:
            shown = True
            print(f"\r{text:<50}", end="", file=sys.stderr, flush=True)

    try:
        yield say
    finally:
        if shown:
            print("\r" + " " * 50 + "\r", end="", file=sys.stderr, flush=True)


@contextmanager
def progress_line() -> Iterator[Callable[[int, int], None]]:
    with status_line() as say:
        yield lambda scale, scales: say(
            f"[{'#' * (20 * (scale - 1) // scales):.<20}] scale {scale} of {scales}"
        )
