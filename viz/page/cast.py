"""The blossoms of a run: their names and their lives."""

from dataclasses import dataclass

from ffactor.engine import Blossom, State, Trace, events
from ffactor.engine.trace.events import AnyEvent


@dataclass
class Member:
    number: int  # shown as B1, B2…
    children: tuple[int, ...]
    cycle: tuple[int, ...]
    I: list[int]
    large: bool
    born: int  # steps
    died: int


class Cast:
    """A blossom that forms again on the same vertices gets its old name back, so that a student
    can follow it across scales.
    """

    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self.members: dict[int, Member] = {}
        self._numbers: dict[tuple[int, int], int] = {}

    def follow(self, step: int, event: AnyEvent, after: State) -> None:
        if isinstance(event, events.BlossomFormation):
            self.members[event.blossom] = self._member(after.omega[event.blossom], step)
        elif isinstance(event, events.Dissolution):
            self.members[event.blossom].died = step

    def _member(self, blossom: Blossom, step: int) -> Member:
        # Keeping the sets themselves would take quadratic memory in a deep nest.
        key = len(blossom.vertices), hash(blossom.vertices)
        originals = len(blossom.vertices.intersection(range(self.trace.graph.n)))
        return Member(
            number=self._numbers.setdefault(key, len(self._numbers) + 1),
            children=blossom.children,
            cycle=blossom.cycle,
            I=sorted(blossom.I),
            large=originals >= self.trace.options.large_from,
            born=step,
            died=len(self.trace),
        )
