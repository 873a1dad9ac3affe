"""What if a step is skipped? Run without it, up to the first broken invariant."""

from collections.abc import Sequence
from contextlib import suppress

from ..algorithm.omissions import WITHOUT
from ..algorithm.recorder import Progress
from ..model import limits
from ..model.blowup import Blowup
from ..model.errors import InputError, one_of
from ..model.instance import Instance
from ..model.options import Options
from ..model.terms import Method, Omission
from ..trace.events import AnyEvent, Grow
from ..trace.invariants import Violation, check_invariants
from ..trace.recorder import EventRecorder
from ..trace.recording import Recording
from ..trace.state import State


class Experiment(Recording):
    """It has no solution, even if nothing broke. `violations` are those of its last state."""

    def __init__(
        self, instance: Instance, options: Options, events: Sequence[AnyEvent], omitted: Omission
    ) -> None:
        super().__init__(instance, options, events)
        self.omitted = omitted

    @property
    def violations(self) -> list[Violation]:
        return check_invariants(self.state_at(len(self)))


class _Broken(Exception):
    pass


class _Watchdog(EventRecorder):
    def __init__(self, state: State, progress: Progress | None) -> None:
        super().__init__(progress)
        self.state = state

    def emit(self, event: AnyEvent) -> None:
        super().emit(event)
        before, self.state = self.state, event.apply(self.state)
        # A tree that grows along an eligible edge can break nothing that was whole.
        harmless = isinstance(event, Grow) and before.form == self.state.form
        if not harmless and check_invariants(self.state):
            raise _Broken


def run_without(
    instance: Instance, options: Options, omit: str, progress: Progress | None
) -> Experiment:
    omitted = one_of(Omission, omit, "the step to leave out")
    if options.method != Method.SCALING:
        raise InputError("only the scaling method has steps that can be left out")
    if len(instance.edges) > limits.EXPERIMENT_EDGES:
        raise InputError(f"an experiment takes at most {limits.EXPERIMENT_EDGES} edges")
    graph = Recording(instance, options, ()).graph
    assert isinstance(graph, Blowup)
    watchdog = _Watchdog(State.initial(graph), progress)
    with suppress(_Broken):
        WITHOUT[omitted](graph, options, watchdog).solve()
    return Experiment(instance, options, watchdog.events, omitted)
