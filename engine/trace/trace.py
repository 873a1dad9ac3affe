"""A whole run with its answer, which can be saved and loaded."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from ..checks.answer import verify
from ..checks.obstacles import why_infeasible
from ..checks.problem import Problem
from ..model import limits
from ..model.errors import InputError, ProofError
from ..model.exact import Weight
from ..model.instance import Instance
from ..model.options import Options
from ..model.solution import Solution
from ..readers.formats import TRACE_FORMAT
from ..readers.text import decode, parse_json, read_bytes, reading
from ..reductions.reduction import reduce_instance
from ..reductions.restate import from_blowup, rounded_proof
from ..writing import replacing
from . import format
from .events import AnyEvent, Result
from .recording import Recording
from .state import State


class Trace(Recording):
    def __init__(
        self, instance: Instance, options: Options, events: Sequence[AnyEvent], solution: Solution
    ) -> None:
        super().__init__(instance, options, events)
        self.solution = solution

    @property
    def optimum(self) -> Weight | None:
        """What the dual bounds close on: the answer's weight, or its worth if edges count first."""
        weight, edges = self.solution.weight, len(self.solution.edges)
        if weight is None or not self.reduction.bonus:
            return weight
        return self.reduction.worth(weight, edges)

    def to_json(self) -> dict[str, Any]:
        return format.encode(self.instance, self.options, self.events, self.solution)

    @classmethod
    def from_json(cls, data: object) -> Trace:
        """Read what `to_json` wrote. The events must replay, and lead to a proven answer."""
        trace = cls(*format.decode(data))
        try:
            verify(trace.instance, trace.solution)
            trace._check_events()
            trace._supply_proof()
        except ProofError as error:
            raise InputError(f"the trace's answer is wrong: {error}") from None
        if trace.solution.barrier:
            trace.solution = replace(trace.solution, notes=(*why_infeasible(trace.instance),))
        return trace

    @classmethod
    def found_in(cls, text: str) -> Trace | None:
        """The trace in a file's text, or None if it is some other kind of file."""
        if f'"{TRACE_FORMAT}"' not in text or not text.lstrip().startswith("{"):
            return None
        data = parse_json(text)
        return cls.from_json(data) if data.get("format") == TRACE_FORMAT else None

    def save(self, path: str | PathLike[str]) -> None:
        """If it fails, with an OSError, an older file stays as it was."""
        with replacing(path) as file:
            writer = format.Writer(file, self.instance, self.options)
            for event in self.events:
                writer.add(event)
            writer.finish(self.solution)

    @classmethod
    def load(cls, path: str | PathLike[str]) -> Trace:
        """Whatever `save` wrote opens again, so the limit on a file's size does not apply."""
        with reading(path):
            data = read_bytes(path)
            whole = (
                decode(data) if len(data) <= limits.FILE_BYTES else Path(path).read_text("utf-8")
            )
            return cls.from_json(parse_json(whole))

    def _supply_proof(self) -> None:
        """Older traces have only the certificate."""
        solution = self.solution
        if solution.certificate and solution.weight is not None and solution.proof is None:
            duals = from_blowup(self.instance, reduce_instance(self.instance), solution.certificate)
            size, bonus = len(solution.edges), self.reduction.bonus
            proof = rounded_proof(Problem(self.instance), duals, solution.weight, size, bonus)
            self.solution = replace(solution, proof=proof)

    def _check_events(self) -> None:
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
