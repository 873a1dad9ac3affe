"""Follow a replay, and give each step of each level its story."""

from itertools import compress

from ffactor.engine import Experiment, Recording, State, events

from . import adjustments, levels, summaries
from .experiment import outcome
from .guide import Guide
from .routine import gadget_of, routine_moments
from .scene import Story

_QUIET = (events.Grow, events.Recover, events.SearchStart, events.SearchEnd)


class Narrator:
    """Stories are numbered: first one for each event, then the summaries."""

    def __init__(self, run: Recording, guide: Guide) -> None:
        self.run, self.guide = run, guide
        self.ends = levels.cut(run.events, guide.batches, run.options.order)
        self._routine: set[int] = set()  # the ends of the routine moments
        if gadget_of(run):
            details = self.ends.pop("moment")
            self._routine = set(compress(details, routine_moments(run, details, guide.batches)))
            kept = {*details} - self._routine | {*self.ends["phase"]}
            if not guide.batches:
                kept |= {*self.ends["search"]} & {*details}
            self.ends |= {"detail": details, "moment": sorted(kept)}
        self.told: dict[str, list[int]] = {level: [] for level in self.ends}
        self.event_stories: list[Story] = []
        self.summaries: list[Story] = []
        self.spans: dict[int, tuple[int, int]] = {}  # the events of each story that a level tells
        self._starts = dict.fromkeys(self.ends, (0, State.initial(run.graph)))
        self._adjusted = self._starts["moment"][1]  # the state after the last dual adjustment

    def follow(self, step: int, event: events.AnyEvent, before: State, after: State) -> None:
        if step == len(self.run) and isinstance(self.run, Experiment):
            self.event_stories.append(outcome(self.run, after))
            for told in self.told.values():
                told.append(step - 1)
            return
        self.event_stories.append(self.guide.tellers[event.kind](self.run, event, before, after))
        if isinstance(event, events.DualAdjustment):
            self._adjusted = after
        self.reach(step, after)

    def reach(self, step: int, after: State) -> None:
        """In place of `follow`, where forms tell the events. No step's end may be passed over."""
        for level, ends in self.ends.items():
            told = self.told[level]
            if step == ends[len(told)]:
                told.append(self._story_of(level, *self._starts[level], step, after))
                self.spans.setdefault(told[-1], (self._starts[level][0], step))
                self._starts[level] = step, after

    def _story_of(self, level: str, start: int, before: State, end: int, after: State) -> int:
        span = self.run.events[start:end]
        if level == "moment" and "detail" in self.ends:  # routine belongs to what it leads up to
            if end not in self._routine:
                return self.told["detail"][-1]
            return self._add(summaries.routine(self.run, span))
        if len(span) == 1:
            return start
        if level not in ("moment", "detail"):
            heading = self.guide.heading(level, self.run, span[0])
            return self._add(summaries.summary(level, heading, span, before, after))
        if self.guide.batches and any(isinstance(e, events.DualAdjustment) for e in span):
            return self._add(adjustments.stretch(span, before, self._adjusted, after))
        walks = [e for e in span if isinstance(e, events.Augmentation)]
        if len(walks) > 1:
            return self._add(summaries.batch(walks, before, after))
        grown = [e for e in span if isinstance(e, events.Grow)]
        if len(grown) > 1 and not self.guide.batches:
            return self._add(summaries.growth(self.run, grown))
        loud = (i for i, event in enumerate(span) if not isinstance(event, _QUIET))
        return start + next(loud, len(span) - 1)

    def _add(self, story: Story) -> int:
        self.summaries.append(story)
        return len(self.run) + len(self.summaries) - 1
