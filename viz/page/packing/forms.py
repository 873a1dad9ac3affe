"""Nearly all events of a long run are growth or quick augmentations, and differ only in their
numbers. Each is sent as the number of a *form*, and the numbers that fill it.

A form is the change and the story of the first event of its sort, told by the same code as any
other event. Its numbers are `Hole`s, so that they can be found again in what comes out.
"""

from collections.abc import Hashable, Sequence
from typing import Any

from msgspec.structs import replace

from ffactor.engine import Label, Recording, State, events

from ...schema import Change, Filling, Form
from ...story import search
from ...story.guide import Guide
from ...story.levels import is_routine
from ...story.scene import Story, deficiency
from ...story.text import Phrasebook
from ..teaching import encode_story
from .changes import change_of

Quick = events.Grow | events.Augmentation
_MOST_RELEASED = 12  # each count is a form of its own
_EXACT_IN_JAVASCRIPT = 2**53


class Hole(int):
    """A number that knows its place in a filling, and is written as that place in braces."""

    place: int

    def __str__(self) -> str:
        return f"{{{self.place}}}"


def _holes(numbers: Sequence[int]) -> list[Hole]:
    holes = [*map(Hole, numbers)]
    for place, hole in enumerate(holes, 1):
        hole.place = place
    return holes


def _opened(part: Any) -> Any:
    """A change, a story's marks or a sentence's values, with each Hole as its text."""
    if isinstance(part, dict):
        return {key: _opened(inner) for key, inner in part.items()}
    if type(part) in (list, tuple):  # a Name writes its own
        return [*map(_opened, part)]
    return str(part) if isinstance(part, Hole) else part


class Forms:
    def __init__(self, run: Recording, guide: Guide, book: Phrasebook) -> None:
        self.run, self.book = run, book
        self.entries: list[Form] = []
        self._numbers: dict[Hashable, int] = {}
        self._apply = guide.tellers["grow"] is search.grow

    def fits(self, event: events.AnyEvent, previous: events.AnyEvent | None) -> bool:
        """After another of its sort, an event leaves the phase and the form of slackness alone."""
        if not (self._apply and isinstance(previous, Quick)):
            return False
        if isinstance(event, events.Augmentation):
            return is_routine(event) and len(event.released) <= _MOST_RELEASED
        return isinstance(event, events.Grow) and event.node < len(self.run.graph.f)

    def fill(self, span: Sequence[Quick], state: State) -> list[Filling]:
        """`state` comes before them all."""
        fillings: list[Filling] = []
        left = deficiency(state)
        for event in span:
            if isinstance(event, events.Grow):
                fillings.append(self._growth(event, state))
            else:
                fillings.append(self._augmentation(event, state, left))
                left -= 2
        return fillings

    def _growth(self, event: events.Grow, state: State) -> Filling:
        e, matched = event.edge, event.label == Label.OUTER  # as the node is a single vertex
        yz = state.weight[e] - (0 if matched else state.form.tolerance)
        parent = self.run.graph.other(e, event.entry)
        key = event.line, matched, state.form.tolerance
        if key not in self._numbers:
            edge, node, its_parent, its_yz = _holes([e, event.node, parent, yz])
            sample = replace(event, edge=edge, node=node)
            after = sample.apply(state)
            story = search.grown(self.run, sample, after, matched, its_parent, its_yz)
            self._add(key, change_of(self.run, sample, state, after), story)
        return [self._numbers[key], e, event.node, parent, _safe(yz)]

    def _augmentation(self, event: events.Augmentation, state: State, left: int) -> Filling:
        ends, walk = (event.start, event.end), event.walk
        others = [node for node in event.released if node not in ends]
        # Where each released node is among the numbers.
        places = [
            ends.index(n) if n in ends else 4 + len(walk) + others.index(n) for n in event.released
        ]
        at = walk.index(event.edge)
        key = event.line, at, len(walk), *places
        if key not in self._numbers:
            holes = _holes([*ends, left, left - 2, *walk, *others])
            start, end, old, new = holes[:4]
            steps, nodes = (*holes[4 : 4 + len(walk)],), tuple(holes[k] for k in places)
            sample = replace(
                event, start=start, end=end, edge=steps[at], walk=steps, released=nodes
            )
            story = search.augmented(sample, state, state, old, new)
            self._add(key, change_of(self.run, sample, state, state), story)
        return [self._numbers[key], *ends, _safe(left), _safe(left - 2), *walk, *others]

    def _add(self, key: Hashable, change: Change, story: Story) -> None:
        title, *text = (
            its._replace(values=_opened(its.values)) for its in (story.title, *story.text)
        )
        told = encode_story(self.book, story._replace(title=title, text=text))
        self._numbers[key] = len(self.entries)
        self.entries.append({"change": _opened(change), "story": _opened(told)})


def _safe(number: int) -> int | str:
    return number if -_EXACT_IN_JAVASCRIPT < number < _EXACT_IN_JAVASCRIPT else str(number)
