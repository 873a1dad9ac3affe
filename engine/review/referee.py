"""Let anyone make the plain method's moves, in any legal order."""

from collections.abc import Iterator
from copy import copy
from enum import StrEnum
from fractions import Fraction
from numbers import Integral
from typing import NamedTuple, Unpack

from ..model import limits
from ..model.errors import Fault, IllegalMove, InputError, quote
from ..model.exact import Weight, exact_number, tidy
from ..model.instance import Degrees, warned
from ..model.options import Options
from ..model.solution import Solution
from ..model.terms import Method
from ..plain.method import Plain
from ..plain.rule import Use
from ..readers import How, Source, as_instance
from ..solving.solver import plain_solution, well_formed
from ..trace.recording import Recording
from ..trace.state import State
from ..trace.trace import Trace


class MoveKind(StrEnum):
    GROW = "grow"
    SHRINK = "shrink"
    AUGMENT = "augment"
    DISSOLVE = "dissolve"
    ADJUST = "adjust"


class Move(NamedTuple):
    """`on` is an edge's number; to dissolve, a blossom's id; to adjust, δ in the input's units."""

    kind: str
    on: Weight | float


class Referee:
    """
    >>> referee = Referee({"f": {"a": 1, "b": 1}, "edges": [["a", "b", 3]]})
    >>> referee.play(Move("adjust", 1))  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    ffactor.engine.model.errors.IllegalMove: There is still an augmenting walk, through a–b. ...
    >>> while moves := referee.moves():
    ...     referee.play(moves[0])
    >>> referee.solution.weight
    3
    """

    def __init__(
        self,
        graph: Source,
        f: Degrees | None = None,
        objective: str | None = None,
        *,
        weight: str | None = None,
        **how: Unpack[How],
    ) -> None:
        self.instance = well_formed(warned(as_instance(graph, f, objective, weight, **how)))
        self.played: list[Move] = []
        self._plain = Plain(self.instance)
        self._earlier: list[Plain] = []
        self._unit = 2 * self._plain.reduction.scale

    @property
    def state(self) -> State:
        return self._plain.state

    @property
    def over(self) -> bool:
        return self._plain.status is not None

    @property
    def solution(self) -> Solution | None:
        """Checked, like that of `solve`. None while there are moves left."""
        return plain_solution(self._plain) if self.over else None

    def recording(self) -> Recording:
        """The events so far; once the run is over, a Trace."""
        options = Options.choose(len(self.instance.f), method=Method.PLAIN)
        if solution := self.solution:
            return Trace(self.instance, options, self._plain.events, solution)
        return Recording(self.instance, options, self._plain.events)

    def moves(self) -> list[Move]:
        """Every legal move. Where huge weights allow more δ than `limits.LISTED_DELTAS`, only the
        largest are listed, though `play` takes the others too.
        """
        return [] if self.over else list(self._moves())

    def _moves(self) -> Iterator[Move]:
        plain, useful = self._plain, self._plain.useful_edges()
        yield from (Move(MoveKind.DISSOLVE, blossom) for blossom in plain.spent_blossoms())
        for use in (Use.AUGMENT, Use.GROW, Use.SHRINK):
            yield from (Move(MoveKind(use), e) for e in useful[use])
        most = plain.limits[0].delta
        for delta in range(most, max(0, most - limits.LISTED_DELTAS), -1):
            yield Move(MoveKind.ADJUST, tidy(Fraction(delta, self._unit)))

    def play(self, move: Move) -> None:
        """An illegal move raises IllegalMove, which says why, and changes nothing."""
        kind, on = self._understand(move)
        before, plain = self._plain, copy(self._plain)
        plain.events = list(before.events)
        operations = {
            MoveKind.GROW: plain.grow,
            MoveKind.SHRINK: plain.shrink,
            MoveKind.AUGMENT: plain.augment,
            MoveKind.DISSOLVE: plain.dissolve,
            MoveKind.ADJUST: plain.adjust,
        }
        operations[kind](int(on * self._unit if kind == MoveKind.ADJUST else on))
        self._plain = plain
        self._earlier.append(before)
        self.played.append(Move(kind, on))

    def undo(self) -> Move:
        """Take back the last move, and return it."""
        if not self.played:
            raise IllegalMove(Fault.UNKNOWN, "There is no move to take back.")
        self._plain = self._earlier.pop()
        return self.played.pop()

    def _understand(self, move: Move) -> tuple[MoveKind, Weight]:
        if not isinstance(move, tuple) or len(move) != 2 or move[0] not in tuple(MoveKind):
            known = ", ".join(MoveKind)
            raise IllegalMove(Fault.UNKNOWN, f"A move is one of {known}, with a number.")
        kind, on = MoveKind(move[0]), move[1]
        if kind != MoveKind.ADJUST:
            if not isinstance(on, Integral):
                raise IllegalMove(
                    Fault.UNKNOWN, f"{quote(on)} is not an edge's or a blossom's number."
                )
            return kind, int(on)
        try:
            delta = exact_number(on, "δ", 2 * limits.DIGITS)
        except InputError as error:
            raise IllegalMove(Fault.OFF_GRID, f"{error}.") from None
        if (delta * self._unit).denominator > 1 and not self.over:
            step = tidy(Fraction(1, self._unit))
            raise IllegalMove(
                Fault.OFF_GRID,
                f"δ = {delta} is not a multiple of {step}. No limit on δ is ever finer than that.",
            )
        return kind, delta
