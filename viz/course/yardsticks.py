"""Two answers that fall short of the algorithm's: the greedy one, and the one with halves."""

from collections import Counter
from fractions import Fraction

from ffactor.engine import InputError, Instance, Method, Objective, solve


def greedy(instance: Instance) -> list[int]:
    """The best edges first, each taken if it still helps."""
    left, chosen = list(instance.f), []
    helps = any if instance.objective is Objective.MIN_COVER else all
    ranked = sorted(
        enumerate(instance.edges),
        key=lambda pair: pair[1].weight,
        reverse=not instance.objective.minimises,
    )
    for i, (u, v, _) in ranked:
        if helps(left[w] > 0 for w in (u, v)):
            left[u] -= 1
            left[v] -= 1
            chosen.append(i)
    return chosen


def relaxation(instance: Instance) -> dict[int, Fraction]:
    """An optimum of the LP with no blossoms, as the share of each edge that it uses.

    With two copies of each vertex, and each edge joining them both ways across, the graph is
    bipartite. There the LP has a whole optimum, and half of that is an optimum here.
    """
    across = {
        frozenset((f"{a}L", f"{b}R")): i
        for i, (u, v, _) in enumerate(instance.edges)
        for a, b in ((u, v), (v, u))
    }
    cover = {
        "objective": str(instance.objective),
        "f": {f"{v}{side}": f for v, f in enumerate(instance.f) for side in "LR"},
        "edges": [[*sorted(ends), instance.edges[i].weight] for ends, i in across.items()],
    }
    solution = solve(cover, method=Method.BLOWUP)
    if solution.weight is None:
        raise InputError("this graph has no answer, even with halves")
    used = Counter(across[frozenset(map(str, edge[:2]))] for edge in solution.edges)
    return {i: Fraction(used[i], 2) for i in sorted(used)}
