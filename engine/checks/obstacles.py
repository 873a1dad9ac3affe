"""Why an instance has no answer, where plain counting shows it, and what to ask for instead."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from ..model.components import Neighbours, components, neighbours_of
from ..model.errors import quote
from ..model.instance import Instance, Objective, held_edges

MOST_NAMED = 4


class Obstacle(NamedTuple):
    """short: `vertices` is one vertex, and `counts` are its f and its degree.
    sides: every edge at `vertices` or `others` joins the two, and `counts` are their sums of f.
    odd: no edge leaves `vertices`, and `counts` is their sum of f.
    """

    kind: Literal["short", "sides", "odd"]
    counts: tuple[int, ...]
    vertices: Sequence[int]
    others: Sequence[int] = ()


def find_obstacle(instance: Instance) -> Obstacle | None:
    """The simplest. None does not mean that there is an answer: it may take a barrier to tell."""
    f, everything = instance.f, range(len(instance.f))
    if instance.objective.at_most:
        return None
    if short := instance.overdrawn:
        return Obstacle("short", (f[short[0]], instance.degrees[short[0]]), short[:1])
    if not instance.objective.perfect:
        return None
    found = [*_in_components(instance)]
    if found and len(found[0].vertices) + len(found[0].others) == len(f):
        return found[0]
    return Obstacle("odd", (sum(f),), everything) if sum(f) % 2 else next(iter(found), None)


def _in_components(instance: Instance) -> Iterator[Obstacle]:
    f = instance.f
    neighbours = neighbours_of(len(f), ((u, v) for u, v, _ in held_edges(instance)))
    for part in components(range(len(f)), neighbours.__getitem__):
        total = sum(f[v] for v in part)
        sides = _sides(part, neighbours)
        if sides and 2 * (left := sum(f[v] for v in sides[0])) != total:
            yield Obstacle("sides", (left, total - left), *sides)
        elif total % 2:
            yield Obstacle("odd", (total,), sorted(part))


def _sides(part: list[int], neighbours: Neighbours) -> tuple[list[int], list[int]] | None:
    """Of a component, unless it has an odd cycle."""
    on_left = {part[0]: True}
    for v in part:
        opposite = not on_left[v]
        for w in neighbours[v]:
            if on_left.setdefault(w, opposite) != opposite:
                return None
    return sorted(v for v in part if on_left[v]), sorted(v for v in part if not on_left[v])


def left_short(instance: Instance, edges: Iterable[tuple[Hashable, Hashable]]) -> list[int]:
    """The vertices that these edges leave below their f."""
    degree = Counter(instance.index[label] for edge in edges for label in edge)
    return [v for v, wanted in enumerate(instance.f) if degree[v] < wanted]


def way_out(instance: Instance) -> Objective:
    """The nearest objective that always has an answer."""
    return Objective.MIN_LARGEST if instance.objective.minimises else Objective.MAX_LARGEST


def why_infeasible(instance: Instance) -> list[str]:
    """For an instance with no answer: the plain cause if it has one, and then the way out."""
    best = "least" if instance.objective.minimises else "greatest"
    advice = (
        f"The objective {way_out(instance)} has an answer: as many edges as fit within f, "
        f"and then the {best} weight."
    )
    advice += " For the least weight, use min-largest." * (not instance.objective.minimises)
    obstacle = find_obstacle(instance)
    return [_in_words(instance, obstacle), advice] if obstacle else [advice]


def _in_words(instance: Instance, obstacle: Obstacle) -> str:
    def named(vertices: Sequence[int]) -> str:
        shown = vertices if len(vertices) <= MOST_NAMED else vertices[: MOST_NAMED - 1]
        names = [quote(instance.labels[v]) for v in shown]
        *most, last = names + [f"{len(vertices) - len(shown):,} more"] * (shown != vertices)
        return f"{', '.join(most)} and {last}" if most else last

    kind, counts, vertices, others = obstacle
    if kind == "short":
        return f"Too few edges: {named(vertices)} needs {counts[0]}, but has {counts[1]}."
    if kind == "sides":
        return (
            f"Unequal sides: the f add up to {counts[0]} at {named(vertices)}, but to {counts[1]} "
            f"at {named(others)}, and each of their edges joins the two sides."
        )
    part = f" at {named(vertices)}, which no edge leaves" * (len(vertices) < len(instance.f))
    return f"An odd total: the f add up to {counts[0]}{part}, but each edge has two ends."
