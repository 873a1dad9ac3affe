"""The names of a run's vertices, and of every blossom that it ever has."""

from ffactor.engine import Blossom, Method, Recording, State, events

from ..schema import BlossomView


def vertex_labels(run: Recording) -> list[str]:
    """The user's labels, and those of the hub or of the mirrored copy."""
    labels, hub = [str(label) for label in run.instance.labels], "hub"
    if run.reduction.mirrored:
        return [*labels, *(f"{label}′" for label in labels)]
    while hub in labels:
        hub += "′"
    return [*labels, hub][: run.graph.n]


class BlossomCatalogue:
    """A blossom that forms again on the same vertices gets its old name back, so that a student
    can follow it across scales.
    """

    def __init__(self, run: Recording) -> None:
        self.run = run
        self.entries: dict[int, BlossomView] = {}
        self.lifetimes: dict[int, tuple[int, int]] = {}  # the steps of forming and dissolving
        self._numbers: dict[tuple[int, int], int] = {}

    def follow(self, step: int, event: events.AnyEvent, after: State) -> None:
        if isinstance(event, events.BlossomFormation):
            self._enter(after.omega[event.blossom], after, step)
        elif isinstance(event, events.Dissolution):
            self._end(event.blossom, step)
        elif isinstance(event, events.Checkpoint):
            for blossom in event.blossoms:
                if blossom.id not in self.entries:
                    self._enter(blossom, after, step - 1)
                self._end(blossom.id, step)

    def number_for(self, vertices: frozenset[int]) -> int:
        # Keeping the sets themselves would take quadratic memory in a deep nest.
        return self._numbers.setdefault((len(vertices), hash(vertices)), len(self._numbers) + 1)

    def _enter(self, blossom: Blossom, state: State, step: int) -> None:
        graph, options = self.run.graph, self.run.options
        nested = [state.omega[child] for child in blossom.children if child in state.omega]
        chords = set()
        if graph.pieces == 1:  # in the blowup graph, each edge inside is on a cycle
            chords = state.gamma(blossom).difference(blossom.cycle, *map(state.gamma, nested))
        large = len(blossom.vertices.intersection(range(graph.n))) >= options.large_from
        self.entries[blossom.id] = {
            "number": self.number_for(blossom.vertices),
            "children": blossom.children,
            "cycle": blossom.cycle,
            "chords": sorted(chords),
            "I": sorted(blossom.I),
            "size": ("large" if large else "small") if options.method == Method.SCALING else None,
            "height": 1 + max((self.entries[child.id]["height"] for child in nested), default=0),
        }
        self.lifetimes[blossom.id] = step, len(self.run)

    def _end(self, id: int, step: int) -> None:
        self.lifetimes[id] = self.lifetimes[id][0], step
