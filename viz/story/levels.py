"""Cut a run into steps, at each level. A level is the list of its steps' ends."""

from collections.abc import Callable, Hashable, Sequence
from itertools import compress, count, pairwise
from operator import attrgetter, ne

from ffactor.engine import Cause, Phase, events

# One edge joins two unsaturated neighbours, and three pass through one matched edge.
ROUTINE_LENGTH = 3


def cut(
    history: Sequence[events.AnyEvent], batches: bool = True, order: int = 3
) -> dict[str, list[int]]:
    """Stored runs of an earlier `order` keep their moments, where one can span two subgraphs."""
    phases = _runs(history, attrgetter("scale", "phase"))
    firsts = [history[start] for start in (0, *phases[:-1])] if history else []
    return {
        "scale": [phases[k - 1] for k in _runs(firsts, part_of)],
        "phase": phases,
        # Outside a search, each event stands alone.
        "search": _runs(history, lambda e: (e.scale, e.phase, e.search or id(e))),
        "moment": _key_moments(history, phases, order) if batches else _single_moments(history),
    }


def part_of(event: events.AnyEvent) -> int | str:
    """The scale, or what follows the last one."""
    if event.phase in (Phase.WEIGHT_ADJUSTMENT, Phase.FINAL_REDUCTION):
        return "last"
    return event.phase if event.phase == Phase.RESULT else event.scale


def is_routine(event: events.Augmentation) -> bool:
    plain = not event.rebased and event.cause != Cause.CLOSED_WALK
    return plain and len(event.walk) <= ROUTINE_LENGTH


def _runs(
    history: Sequence[events.AnyEvent], key: Callable[[events.AnyEvent], Hashable]
) -> list[int]:
    keys = [*map(key, history)]
    return [*compress(count(1), map(ne, keys, [*keys[1:], object()]))]


def _single_moments(history: Sequence[events.AnyEvent]) -> list[int]:
    """Each event is one, but that growth goes together, and a search's start and end join in."""

    def joins_next(event: events.AnyEvent, following: events.AnyEvent) -> bool:
        if isinstance(event, events.SearchStart):
            return following.phase == event.phase
        growing = isinstance(event, events.Grow) and isinstance(following, events.Grow)
        return growing or isinstance(following, events.SearchEnd)

    inner = (step for step, pair in enumerate(pairwise(history), 1) if not joins_next(*pair))
    return [*inner, len(history)]


def _key_moments(history: Sequence[events.AnyEvent], phases: list[int], order: int) -> list[int]:
    """Growth belongs to the moment that it leads up to; tidying to the one that it follows."""
    ends: list[int] = []
    open_group = subgraph = None
    for step, event in enumerate(history, 1):
        group = None
        match event:  # the commonest first
            case events.Augmentation() if is_routine(event):
                group = (event.scale, event.phase, "walks")
            case events.SearchStart() if event.subgraph is not None:
                further = event.subgraph == subgraph or order < 3
                if further and history[step - 2].search:  # a further call in a subgraph
                    continue
                subgraph = event.subgraph
            case events.Grow() | events.SearchStart():
                continue
            case events.SearchEnd() if event.cause == Cause.BUDGET_SPENT:
                if event.phase == Phase.SMALL_BLOSSOMS:
                    continue
            case events.SearchEnd() if event.cause == Cause.REGROWN:
                pass  # a moment of its own
            case events.Recover() | events.SearchEnd() if ends and ends[-1] == step - 1:
                ends[-1] = step
                continue
            case events.Recover():
                continue
            case events.DualAdjustment():
                group = (event.scale, event.phase, event.kind)
        if group is not None and group == open_group:
            ends[-1] = step
        else:
            ends.append(step)
        open_group = group
    # No moment may straddle two phases.
    return sorted({*ends, *phases})
