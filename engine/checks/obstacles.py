"""Why an instance has no answer, where plain counting shows it, and what to ask for instead."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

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
    neighbours: list[list[int]] = [[] for _ in instance.f]
    for u, v, _ in held_edges(instance):
        neighbours[u].append(v)
        neighbours[v].append(u)
    side: dict[int, bool] = {}
    for start in range(len(neighbours)):
        if start in side:
            continue
        side[start], part = True, [start]
        for v in part:
            fresh = [w for w in neighbours[v] if w not in side]
            side.update(dict.fromkeys(fresh, not side[v]))
            part += fresh
        left, right = (sorted(v for v in part if side[v] == its) for its in (True, False))
        a, b = (sum(instance.f[v] for v in each) for each in (left, right))
        if a != b and all(side[v] != side[w] for v in part for w in neighbours[v]):
            yield Obstacle("sides", (a, b), left, right)
        elif (a + b) % 2:
            yield Obstacle("odd", (a + b,), sorted(part))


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
