"""Nearly all events of a long run are growth or quick augmentations, and differ only in their
numbers. Each is sent as the number of a *form*, and the numbers that fill it.

A form is the change and the story of an event whose k-th number is −k. So it is told by the same
code as any other event.
"""

from collections.abc import Hashable, Sequence

from msgspec.structs import replace

from ffactor.engine import Label, Recording, State, events

from ...schema import Filling, Form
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
        key = event.line, matched, state.form.tolerance
        if key not in self._numbers:
            blank = replace(event, edge=-1, node=-2)
            after = blank.apply(state)
            self._add(
                key, blank, state, after, search.grown(self.run, blank, after, matched, -3, -4)
            )
        yz = state.weight[e] - (0 if matched else state.form.tolerance)
        return [self._numbers[key], e, event.node, self.run.graph.other(e, event.entry), _safe(yz)]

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
            steps, nodes = (*range(-5, -5 - len(walk), -1),), tuple(-1 - k for k in places)
            blank = replace(event, start=-1, end=-2, edge=steps[at], walk=steps, released=nodes)
            self._add(key, blank, state, state, search.augmented(blank, state, state, -3, -4))
        return [self._numbers[key], *ends, _safe(left), _safe(left - 2), *walk, *others]

    def _add(self, key: Hashable, blank: Quick, before: State, after: State, story: Story) -> None:
        self._numbers[key] = len(self.entries)
        change = change_of(self.run, blank, before, after)
        self.entries.append({"change": change, "story": encode_story(self.book, story)})


def _safe(number: int) -> int | str:
    return number if -_EXACT_IN_JAVASCRIPT < number < _EXACT_IN_JAVASCRIPT else str(number)
