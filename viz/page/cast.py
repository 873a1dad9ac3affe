"""The names in a run, and the lives of its blossoms."""

from dataclasses import dataclass

from ffactor.engine import Blossom, Recording, State, events


def vertex_labels(run: Recording) -> list[str]:
    """The user's labels, and those of the hub or of the mirrored copy."""
    labels, hub = [str(label) for label in run.instance.labels], "hub"
    if run.reduction.mirrored:
        return [*labels, *(f"{label}′" for label in labels)]
    while hub in labels:
        hub += "′"
    return [*labels, hub][: run.graph.n]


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

    def __init__(self, trace: Recording) -> None:
        self.trace = trace
        self.members: dict[int, Member] = {}
        self._numbers: dict[tuple[int, int], int] = {}

    def follow(self, step: int, event: events.AnyEvent, after: State) -> None:
        if isinstance(event, events.BlossomFormation):
            self.members[event.blossom] = self._member(after.omega[event.blossom], step)
        elif isinstance(event, events.Dissolution):
            self.members[event.blossom].died = step
        elif isinstance(event, events.Checkpoint):
            for blossom in event.blossoms:
                member = self.members.setdefault(blossom.id, self._member(blossom, step - 1))
                member.died = step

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
