"""An answer in words, for the terminal."""

from collections.abc import Hashable, Iterable

from ffactor.engine import Instance, Solution, barrier_count, dual_bound

from .story.bookends import decimal
from .story.text import count


def report(instance: Instance, solution: Solution) -> str:
    size = f"{count(len(instance.f), 'vertex', 'vertices')}, {count(len(instance.edges), 'edge')}"
    lines = [f"{_printable(instance.name)}: {size}, {instance.objective}"]
    if solution.certificate is not None:
        weights = {frozenset((u, v)): weight for u, v, weight in instance.edges}
        bound = decimal(dual_bound(instance, solution.certificate).value)
        lines += [
            f"Optimal weight: {solution.weight}",
            f"Proof (checked): the dual bound is {bound}, so no factor is better.",
            f"{count(len(solution.edges), 'edge')}:",
        ]
        for a, b in solution.edges:
            weight = weights[frozenset((instance.index[a], instance.index[b]))]
            lines.append(f"  {_printable(a)} - {_printable(b)}  {weight}")
    elif solution.barrier is not None:
        terms = barrier_count(instance, solution.barrier)
        odd = len(terms.odd_components)
        lines += [
            "Infeasible: no perfect f-factor exists.",
            f"Proof (checked): the Tutte barrier S = {_set(solution.barrier.S)}, "
            f"T = {_set(solution.barrier.T)} leaves {count(odd, 'odd component')}.",
            f"  f(S) - f(T) + deg(T) in G-S - odd components = "
            f"{terms.f_s} - {terms.f_t} + {terms.degrees} - {odd} = {terms.surplus} < 0",
        ]
    return "\n".join(lines)


def _set(labels: Iterable[Hashable]) -> str:
    return "{" + ", ".join(map(_printable, labels)) + "}"


def _printable(label: Hashable) -> str:
    """A label must not be able to send control codes to the terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(label))
