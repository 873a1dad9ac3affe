"""A run whose events are handed over as they happen, since a long one's do not fit in memory."""

from collections.abc import Callable
from typing import BinaryIO

from .algorithm.recorder import Progress
from .api import record_with
from .model.instance import Instance
from .model.options import Options
from .model.solution import Solution
from .solving.auto import steppable
from .trace.events import AnyEvent
from .trace.format import Writer
from .trace.recorder import EventRecorder
from .trace.trace import Trace

Take = Callable[[AnyEvent], None]


class _Relay(EventRecorder):
    def __init__(self, take: Take, progress: Progress | None) -> None:
        super().__init__(progress)
        self.take = take

    def emit(self, event: AnyEvent) -> None:
        self.take(event)


class Stream:
    """Unless it is a `saved` one, the run is made again each time that it is followed."""

    def __init__(self, instance: Instance, options: Options, saved: Trace | None = None) -> None:
        self.instance, self._asked, self._saved = instance, options, saved
        self.options = saved.options if saved else steppable(instance, options)

    def follow(self, take: Take, progress: Progress | None = None) -> Solution:
        trace = self._saved or record_with(self.instance, self._asked, _Relay(take, progress))
        for event in trace.events:  # of a saved run, or of the plain method, which keeps its own
            take(event)
        return trace.solution

    def save(self, file: BinaryIO, progress: Progress | None = None) -> tuple[int, Solution]:
        """Write what `Trace.save` would, and count the events."""
        writer = Writer(file, self.instance, self.options)
        solution = self.follow(writer.add, progress)
        writer.finish(solution)
        return writer.count, solution
