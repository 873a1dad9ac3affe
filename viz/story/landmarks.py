"""Point at an event by what it means, never by its number."""

import re
from collections.abc import Callable

from ffactor.engine import Cause, InputError, Recording, events
from ffactor.engine.model.errors import quote

from .levels import is_routine

_Test = Callable[[Recording, events.AnyEvent], bool]


def _kind(kind: str) -> _Test:
    return lambda _, event: event.kind == kind


def _cause(cause: Cause) -> _Test:
    return lambda _, event: event.cause == cause


LANDMARKS: dict[str, _Test] = {
    "initialization": _kind("initialization"),
    "scale": _kind("scaling"),
    "reweighting": _kind("reweighting"),
    "search": _kind("search_start"),
    "tree edge": _kind("grow"),
    "dual adjustment": _kind("dual_adjustment"),
    "recover": _kind("recover"),
    "augmentation": _kind("augmentation"),
    "long walk": lambda _, e: isinstance(e, events.Augmentation) and not is_routine(e),
    "closed walk": _cause(Cause.CLOSED_WALK),
    "walk through a blossom": lambda _, e: isinstance(e, events.Augmentation) and bool(e.rebased),
    "blossom": _kind("blossom_formation"),
    "light blossom": lambda _, e: isinstance(e, events.BlossomFormation) and e.eta not in e.I,
    "heavy blossom": lambda _, e: isinstance(e, events.BlossomFormation) and e.eta in e.I,
    "nested blossom": lambda run, e: (
        isinstance(e, events.BlossomFormation) and max(e.children) >= len(run.graph.f)
    ),
    "dissolution": _kind("dissolution"),
    "z falls to 0": lambda _, e: isinstance(e, events.Dissolution) and bool(e.released),
    "large blossom dissolves": _cause(Cause.LARGE),
    "small blossom dissolves": lambda _, e: e.kind == "dissolution" and e.cause == Cause.SMALL,
    "search in a small blossom": lambda _, e: (
        isinstance(e, events.SearchStart) and e.subgraph is not None
    ),
    "searches run out": lambda _, e: e.line == "edmonds.end",
    "restored edges": _kind("boundary_matching"),
    "event": lambda _, e: True,
    "last phase": _kind("weight_adjustment"),
    "doubling": _kind("doubling"),
    "result": _kind("result"),
}
ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")


def find(run: Recording, landmark: str) -> list[int]:
    """The steps just after each event that fits."""
    fits = LANDMARKS[landmark]
    return [step for step, event in enumerate(run.events, 1) if fits(run, event)]


def locate(run: Recording, phrase: str, after: int = 0) -> int:
    """The step that a phrase like "the first heavy blossom" or "12th event in scale 2" means.

    "next" counts from `after`.
    """
    words = " ".join(phrase.lower().split()).removeprefix("the ")
    words, _, scale = words.partition(" in scale ")
    which, _, landmark = words.partition(" ")
    numeral = re.fullmatch(r"([1-9][0-9]{0,5})(st|nd|rd|th)", which)
    if words in LANDMARKS or not (numeral or which in (*ORDINALS, "next", "last")):
        which, landmark = "first", words
    if landmark not in LANDMARKS:
        raise InputError(f"{quote(landmark)} is not one of: {', '.join(LANDMARKS)}")
    steps = [
        step
        for step in find(run, landmark)
        if (which != "next" or step > after) and scale in ("", str(run.events[step - 1].scale))
    ]
    index = ORDINALS.index(which) if which in ORDINALS else -(which == "last")
    index = int(numeral[1]) - 1 if numeral else index
    if not steps or index >= len(steps):
        within = f" in scale {quote(scale)}" * bool(scale)
        raise InputError(f"this run has no {which} {landmark}{within}")
    return steps[index]
