"""Follow a replay, and give each step of each level its story."""

from collections.abc import Callable
from typing import Any

from ffactor.engine import Cause, Experiment, Recording, State, events

from . import ending, levels, scaling, search, summaries
from .experiment import outcome
from .scene import Story

_TELLERS: dict[str, Callable[[Any, Any, State, State], Story]] = {
    "initialization": scaling.initialization,
    "scaling": scaling.scaling,
    "dissolution": scaling.dissolution,
    "reweighting": scaling.reweighting,
    "boundary_matching": scaling.boundary_matching,
    "search_start": search.search_start,
    "grow": search.grow,
    "blossom_formation": search.blossom_formation,
    "augmentation": search.augmentation,
    "dual_adjustment": search.dual_adjustment,
    "recover": search.recover,
    "search_end": search.search_end,
    "weight_adjustment": scaling.weight_adjustment,
    "doubling": scaling.doubling,
    "checkpoint": summaries.checkpoint,
    "result": ending.result,
}
_QUIET = (events.Grow, events.Recover, events.SearchStart, events.SearchEnd)


def tell(trace: Recording, event: events.AnyEvent, before: State, after: State) -> Story:
    if isinstance(event, events.Dissolution) and event.cause == Cause.ZERO_DUAL:
        return search.zero_dual(trace, event, before, after)
    return _TELLERS[event.kind](trace, event, before, after)


class Narrator:
    """Stories are numbered: first one for each event, then the summaries."""

    def __init__(self, trace: Recording) -> None:
        self.trace = trace
        self.ends = levels.cut(trace.events)
        self.told: dict[str, list[int]] = {level: [] for level in self.ends}
        self.event_stories: list[Story] = []
        self.summaries: list[Story] = []
        self._starts = dict.fromkeys(self.ends, (0, State.initial(trace.graph)))
        self._adjusted = self._starts["moment"][1]  # the state after the last dual adjustment

    def follow(self, step: int, event: events.AnyEvent, before: State, after: State) -> None:
        if step == len(self.trace) and isinstance(self.trace, Experiment):
            self.event_stories.append(outcome(self.trace, after))
            for told in self.told.values():
                told.append(step - 1)
            return
        self.event_stories.append(tell(self.trace, event, before, after))
        if isinstance(event, events.DualAdjustment):
            self._adjusted = after
        for level, ends in self.ends.items():
            told = self.told[level]
            if step == ends[len(told)]:
                told.append(self._story_of(level, *self._starts[level], step, after))
                self._starts[level] = step, after

    def _story_of(self, level: str, start: int, before: State, end: int, after: State) -> int:
        span = self.trace.events[start:end]
        if len(span) == 1:
            return start
        if level != "moment":
            return self._add(summaries.summary(level, self.trace, span, before, after))
        if adjustments := [e for e in span if isinstance(e, events.DualAdjustment)]:
            raised = {r.vertex for e in span if isinstance(e, events.Recover) for r in e.raised}
            story = search.dual_adjustments(adjustments, before, self._adjusted, sorted(raised))
            return self._add(story)
        walks = [e for e in span if isinstance(e, events.Augmentation)]
        if len(walks) > 1:
            return self._add(summaries.batch(walks, before, after))
        loud = (i for i, event in enumerate(span) if not isinstance(event, _QUIET))
        return start + next(loud, len(span) - 1)

    def _add(self, story: Story) -> int:
        self.summaries.append(story)
        return len(self.trace) + len(self.summaries) - 1
