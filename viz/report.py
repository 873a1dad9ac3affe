"""What the terminal shows: progress, and an answer in words."""

import sys
import time
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager

from ffactor.engine import Instance, Solution, barrier_count, proof_sum

from .story.text import count

PATIENCE = 0.5  # seconds


def size_of(instance: Instance) -> str:
    vertices = count(len(instance.f), "vertex", "vertices")
    return f"{vertices} and {count(len(instance.edges), 'edge')}"


def report(instance: Instance, solution: Solution) -> str:
    heading = f"{printable(instance.name)}: {size_of(instance)}, {instance.objective}"
    edges = [
        f"  {printable(a)} - {printable(b)}  {instance.weight_of(a, b)}" for a, b in solution.edges
    ]
    listing = [f"{count(len(edges), 'edge')}:", *edges] if edges else []
    return "\n".join([heading, *proof_in_words(instance, solution), *listing])


def proof_in_words(instance: Instance, solution: Solution) -> list[str]:
    """The verdict, and then its reason."""
    if solution.proof is not None:
        bound = proof_sum(instance, solution.proof).bound
        return [
            f"Optimal weight: {solution.weight}",
            f"Proof (checked): the dual bound is {bound}, so nothing is better.",
        ]
    assert solution.barrier is not None
    terms = barrier_count(instance, solution.barrier)
    goal = "f-cover" if instance.objective == "min-cover" else "perfect f-factor"
    odd = len(terms.odd_components)
    return [
        f"Infeasible: no {goal} exists.",
        f"Proof (checked): the Tutte barrier S = {_set(solution.barrier.S)}, "
        f"T = {_set(solution.barrier.T)} leaves {count(odd, 'odd component')}.",
        "f(S) - f(T) + deg(T) in G-S - odd components = "
        f"{terms.f_s} - {terms.f_t} + {terms.degrees} - {odd} = {terms.surplus} < 0",
    ]


def _set(labels: Sequence[Hashable]) -> str:
    more = [f"{len(labels) - 30:,} more"] if len(labels) > 30 else []
    return "{" + ", ".join([*map(printable, labels[:30]), *more]) + "}"


def printable(label: Hashable) -> str:
    """A label must not be able to send control codes to the terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(label))


@contextmanager
def progress_line() -> Iterator[Callable[[int, int], None]]:
    """On a terminal, once a solve has taken a while, keep one line that says how far it is."""
    began, shown = time.monotonic(), False

    def progress(scale: int, scales: int) -> None:
        nonlocal shown
        if sys.stderr.isatty() and time.monotonic() - began >= PATIENCE:
            shown, done = True, 20 * (scale - 1) // scales
            bar = "#" * done + "." * (20 - done)
            print(f"\r[{bar}] scale {scale} of {scales}", end="", file=sys.stderr, flush=True)

    try:
        yield progress
    finally:
        if shown:
            print("\r" + " " * 50 + "\r", end="", file=sys.stderr, flush=True)
