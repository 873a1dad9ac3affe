"""Point at an event by what it means, never by its number."""

from collections.abc import Callable

from ffactor.engine import Cause, Phase, Trace, events
from ffactor.engine.trace.events import AnyEvent

LANDMARKS: dict[str, Callable[[Trace, AnyEvent], bool]] = {
    "long walk": lambda _, e: isinstance(e, events.Augmentation) and len(e.walk) > 3,
    "closed walk": lambda _, e: e.cause == Cause.CLOSED_WALK,
    "walk through a blossom": lambda _, e: isinstance(e, events.Augmentation) and bool(e.rebased),
    "blossom": lambda _, e: isinstance(e, events.BlossomFormation),
    "heavy blossom": lambda _, e: isinstance(e, events.BlossomFormation) and e.eta in e.I,
    "nested blossom": lambda trace, e: (
        isinstance(e, events.BlossomFormation) and max(e.children) >= len(trace.graph.f)
    ),
    "z falls to 0": lambda _, e: isinstance(e, events.Dissolution) and bool(e.released),
    "large blossom dissolves": lambda _, e: e.cause == Cause.LARGE,
    "search in a small blossom": lambda _, e: (
        isinstance(e, events.SearchStart) and e.subgraph is not None
    ),
    "last phase": lambda _, e: e.phase == Phase.WEIGHT_ADJUSTMENT,
    "result": lambda _, e: isinstance(e, events.Result),
}


def find(trace: Trace, landmark: str) -> list[int]:
    """The steps just after each event that fits."""
    fits = LANDMARKS[landmark]
    return [step for step, event in enumerate(trace.events, 1) if fits(trace, event)]
