"""The events of a run, and the states that they lead through."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property

from ..checks.certificate import bound_of
from ..checks.problem import Problem
from ..model.instance import Instance
from ..model.options import Options
from ..model.solution import BlossomDual, Certificate
from ..model.terms import Method
from ..reductions.reduction import Reduction, prepare, reduce_instance, restate_duals
from ..reductions.restate import OwnDuals, to_blowup
from .events import AnyEvent
from .state import State


class Recording:
    """Step k is the state after k events, so steps run from 0 to len(recording)."""

    def __init__(self, instance: Instance, options: Options, events: Sequence[AnyEvent]) -> None:
        self.instance = instance
        self.options = options
        self.events = tuple(events)
        self.reduction, self.graph = prepare(instance, options.method)
        # Spaced by the size of a state, so that keyframes take memory in step with the events.
        self._spacing = max(64, len(self.graph.f) // 4)

    def __len__(self) -> int:
        return len(self.events)

    def replay(self) -> Iterator[tuple[AnyEvent, State]]:
        """Each event with the state after it, rebuilt from the events alone."""
        state = State.initial(self.graph)
        for event in self.events:
            state = event.apply(state)
            yield event, state

    def state_at(self, step: int) -> State:
        """The state after `step` events. The first call replays the run once, for keyframes."""
        if not 0 <= step <= len(self):
            raise IndexError(f"step {step} is outside 0…{len(self)}")
        state = self._keyframes[step // self._spacing]
        for event in self.events[step - step % self._spacing : step]:
            state = event.apply(state)
        return state

    @cached_property
    def _keyframes(self) -> list[State]:
        steps = enumerate(self.replay(), 1)
        later = [state for step, (_, state) in steps if step % self._spacing == 0]
        return [State.initial(self.graph), *later]

    def certificate_at(self, state: State) -> Certificate:
        """The duals of any state, in the last scale's units. They prove a bound: see dual_bound."""
        if self.options.method == Method.PLAIN:
            duals = own_duals(self.reduction, state)
            return to_blowup(self.instance, reduce_instance(self.instance), duals)
        up = 1 << (self.graph.scales - state.scale)
        y = [up * (offset + y) for offset, y in zip(state.offset, state.y, strict=True)]
        blossoms = [
            BlossomDual(tuple(sorted(b.vertices)), tuple(sorted(b.I)), up * b.z)
            for b in state.blossoms
            if b.z
        ]
        multiplier = self.graph.unit * (4 if state.doubled else 2)
        return restate_duals(self.reduction, multiplier, y, blossoms)

    def bound_at(self, state: State) -> Fraction:
        """The dual bound that they prove."""
        return bound_of(self._problem, self.certificate_at(state)).value

    @cached_property
    def _problem(self) -> Problem:
        return Problem(self.instance)

    def held_per_unit(self, state: State) -> Fraction:
        """How much of a state's y, z or weight makes 1 in the input's units.

        An edge of the blowup graph has its weight twice, once on each end piece.
        """
        twice = 2 ** (1 + (self.graph.pieces > 1) + state.doubled)
        unread = self.graph.scales - max(state.scale, 1)
        return Fraction(twice * self.graph.unit * self.reduction.scale, 1 << unread)


def own_duals(reduction: Reduction, state: State) -> OwnDuals:
    """Of a state of the plain method."""
    z = {(b.vertices, b.I): b.z for b in state.blossoms if b.z}
    return OwnDuals(2 * reduction.scale, list(state.y), z)
