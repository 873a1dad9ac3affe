"""Seeded instances that cannot be finished without one idea."""

import json
import random
import zlib
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

from ffactor.engine import (
    InputError,
    Instance,
    Label,
    Move,
    MoveKind,
    Referee,
    State,
    dumps,
)
from ffactor.engine.model.errors import quote

Idea = Callable[[Move, State, State], bool]  # whether a move, between two states, uses it


class Drawing(NamedTuple):
    """Straight edges that do not cross. The vertices are a, b, c…"""

    points: list[tuple[float, float]]
    edges: str


_GRIDS = [
    Drawing([(0, 3), (3, 3), (6, 3), (0, 0), (3, 0), (6, 0)], "ab bc de ef ad be cf"),
    Drawing([(0, 2), (3, 4), (3, 0), (6, 2), (9, 4), (9, 0)], "ab ac bd cd be de cf df"),
]
_WITH_TRIANGLES = [
    Drawing([(0, 2), (3, 4), (3, 0), (6.5, 4), (6.5, 0), (9.5, 2)], "ab ac bc bd ce de df ef be"),
    Drawing(
        [(0, 5), (0, 0), (3, 2.5), (6.5, 2.5), (9.5, 5), (9.5, 0)], "ab ac bc cd de df ef ae bf"
    ),
    Drawing(
        [(0, 0), (1.8, 3.6), (3.6, 0), (5.4, 3.6), (7.2, 0), (9, 3.6)], "ab ac bc bd cd ce de df ef"
    ),
    Drawing(
        [(0, 2.5), (2, 5), (2, 0), (4.5, 2.5), (7, 5), (7, 0), (9.5, 2.5)],
        "ab ac bd cd ad de df be cf eg fg dg",
    ),
    Drawing(
        [(0, 2.5), (2.2, 5), (2.2, 0), (5.4, 5), (5.4, 0), (7.6, 2.5), (10.4, 5), (10.4, 0)],
        "ab ac bc bd ce de df ef fg fh gh dg",
    ),
]


class Topic(NamedTuple):
    title: str
    idea: Idea | None  # None where the lack of any answer is the point
    drawings: list[Drawing]
    degrees: tuple[int, ...]  # each f is drawn from these


TOPICS = {
    "duals": Topic(
        "duals",
        lambda move, before, _: (
            move.kind == MoveKind.ADJUST and Label.INNER in before.labels.values()
        ),
        _GRIDS,
        (1, 1, 1, 2),
    ),
    "light": Topic(
        "a light blossom",
        lambda move, _, after: move.kind == MoveKind.SHRINK and not after.blossoms[-1].heavy,
        _WITH_TRIANGLES[:3],
        (1,),
    ),
    "heavy": Topic(
        "a heavy blossom",
        lambda move, _, after: move.kind == MoveKind.SHRINK and after.blossoms[-1].heavy,
        _WITH_TRIANGLES[:3],
        (1, 2, 2),
    ),
    "nesting": Topic(
        "nested blossoms",
        lambda move, before, after: (
            move.kind == MoveKind.SHRINK
            and not before.omega.keys().isdisjoint(after.blossoms[-1].children)
        ),
        _WITH_TRIANGLES,
        (1, 1, 1, 1, 2),
    ),
    "dissolution": Topic(
        "dissolution",
        # An inner blossom, whose z an adjustment has taken down to 0.
        lambda move, before, after: (
            move.kind == MoveKind.ADJUST
            and any(b.z and not after.omega[b.id].z for b in before.blossoms)
        ),
        _WITH_TRIANGLES,
        (1, 1, 1, 2),
    ),
    "barrier": Topic("a barrier", None, _WITH_TRIANGLES, (1, 1, 2, 2, 3)),
}
MOST_MOVES = 32


def homework(topic: str, seed: int) -> dict[str, Any]:
    """In the instance JSON format. The same topic and seed give the same instance."""
    if topic not in TOPICS:
        raise InputError(f"the topic must be one of {', '.join(TOPICS)}, not {quote(topic)}")
    rng, (title, idea, drawings, degrees) = random.Random(f"{topic} {seed}"), TOPICS[topic]
    while True:
        data = _candidate(rng, rng.choice(drawings), degrees)
        if data and _suits(Referee(data), idea):
            return {"name": f"Homework: {title}, seed {seed}", **data}


def _candidate(
    rng: random.Random, drawing: Drawing, degrees: tuple[int, ...]
) -> dict[str, Any] | None:
    labels = "abcdefgh"[: len(drawing.points)]
    pairs = drawing.edges.split()
    dropped = rng.sample(pairs, rng.randint(0, (len(pairs) - len(labels)) // 2))
    pairs = [pair for pair in pairs if pair not in dropped]
    f = {v: rng.choice(degrees) for v in labels}
    # Neither a count of the dots nor a look at one vertex should settle it.
    if sum(f.values()) % 2 or any(sum(v in pair for pair in pairs) < max(2, f[v]) for v in labels):
        return None
    edges = [[u, v, rng.randint(1, 9)] for u, v in map(tuple, pairs)]
    return {"f": f, "edges": edges, "positions": dict(zip(labels, drawing.points, strict=True))}


def _suits(referee: Referee, idea: Idea | None) -> bool:
    used = False
    while moves := referee.moves():
        before = referee.state
        referee.play(moves[0])
        used = used or bool(idea and idea(moves[0], before, referee.state))
    if len(referee.played) > MOST_MOVES or (idea and not used):
        return False
    solution = referee.solution
    assert solution is not None
    if idea is None:
        return solution.barrier is not None and bool(solution.barrier.S)
    return solution.barrier is None and not can_avoid(Referee(referee.instance), idea, set())


def can_avoid(referee: Referee, idea: Idea, seen: set[Hashable]) -> bool:
    """Whether any legal play from here ends without the idea. A δ below the largest only splits
    an adjustment in two, so it need not be tried.
    """
    before = referee.state
    if referee.over:
        return True
    if (position := _position(before)) in seen:
        return False
    seen.add(position)
    moves = referee.moves()
    largest = max((move.on for move in moves if move.kind == MoveKind.ADJUST), default=0)
    for move in moves:
        if move.kind != MoveKind.ADJUST or move.on == largest:
            referee.play(move)
            avoids = not idea(move, before, referee.state) and can_avoid(referee, idea, seen)
            referee.undo()
            if avoids:
                return True
    return False


def _position(state: State) -> Hashable:
    """The same for two states that differ only in the ids of their blossoms."""
    blossoms = frozenset((frozenset(b.cycle), b.base, b.eta, b.z) for b in state.blossoms)
    forest = frozenset((state.base(node), place) for node, place in state.forest.items())
    return state.y, state.matched, blossoms, forest


def fingerprint(instance: Instance) -> str:
    """Of the problem alone: it shows a teacher whether a link has the one that was set."""
    data = json.loads(dumps(instance.to_json()), parse_float=str)
    problem = json.dumps([data["objective"], list(data["f"].items()), data["edges"]])
    return f"{zlib.crc32(problem.encode()):08x}"
