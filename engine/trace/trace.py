"""A whole run: its input, its events and its answer."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from ..blowup import Blowup
from ..checks.proof import verify
from ..errors import InputError, ProofError
from ..exact import dumps
from ..instance import Instance
from ..options import Options
from ..readers.formats import TRACE_FORMAT
from ..readers.text import parse_json, read_text, reading
from ..reduction import reduce_instance, restate_duals
from ..solution import BlossomDual, Certificate, Solution
from . import format
from .events import AnyEvent, Result
from .state import State


class Trace:
    """Step k is the state after k events, so steps run from 0 to len(trace)."""

    def __init__(
        self, instance: Instance, options: Options, events: Sequence[AnyEvent], solution: Solution
    ) -> None:
        self.instance = instance
        self.options = options
        self.events = tuple(events)
        self.solution = solution
        self.reduction = reduce_instance(instance)
        self.graph = Blowup(self.reduction.f, self.reduction.edges)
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
        up = 1 << (self.graph.scales - state.scale)
        y = [up * (offset + y) for offset, y in zip(state.offset, state.y, strict=True)]
        blossoms = [
            BlossomDual(tuple(sorted(b.vertices)), tuple(sorted(b.I)), up * b.z)
            for b in state.blossoms
            if b.z
        ]
        multiplier = self.graph.unit * (4 if state.doubled else 2)
        return restate_duals(self.reduction, multiplier, y, blossoms)

    def to_json(self) -> dict[str, Any]:
        return format.encode(self.instance, self.options, self.events, self.solution)

    @classmethod
    def from_json(cls, data: object) -> Trace:
        """Read what `to_json` wrote. The events must replay, and lead to a proven answer."""
        trace = cls(*format.decode(data))
        trace._check()
        return trace

    def save(self, path: str | PathLike[str]) -> None:
        Path(path).write_text(dumps(self.to_json()), encoding="utf-8")

    @classmethod
    def load(cls, path: str | PathLike[str]) -> Trace:
        with reading(path):
            return cls.from_json(parse_json(read_text(path)))

    def _check(self) -> None:
        try:
            verify(self.instance, self.solution)
        except ProofError as error:
            raise InputError(f"the trace's answer is wrong: {error}") from None
        state = State.initial(self.graph)
        for number, event in enumerate(self.events, 1):
            try:
                format.check_numbers(event, state)
                state = event.apply(state)
            except LookupError:
                raise InputError(f"event {number} names something that does not exist") from None
        last = self.events[-1] if self.events else None
        if not isinstance(last, Result) or last.status != self.solution.status:
            raise InputError("the trace's events stop before its result")
        if self.solution.certificate not in (None, self.certificate_at(state)):
            raise InputError("the trace's events do not lead to its certificate")


def saved_trace(text: str) -> Trace | None:
    """The trace in a file's text, or None if it is some other kind of file."""
    if f'"{TRACE_FORMAT}"' not in text or not text.lstrip().startswith("{"):
        return None
    data = parse_json(text)
    return Trace.from_json(data) if data.get("format") == TRACE_FORMAT else None
