"""A play with all that the student did in it, and the record of that which a link holds.

The record is a version digit and then one entry for each action, joined by underscores:

    g3 s3 a3   grow, shrink or augment along edge 3     u    undo
    d8         dissolve blossom 8                       h    ask for a hint
    y1.5       adjust by δ = 1.5                        xg3  a move that was refused
                                                        rg3  a routine move, made on request
"""

import re
from fractions import Fraction

from ffactor.engine import IllegalMove, InputError, Instance, Move, MoveKind, Referee, limits
from ffactor.engine.model.errors import quote
from ffactor.engine.model.exact import tidy

VERSION = "1"
_KINDS = {
    "g": MoveKind.GROW,
    "s": MoveKind.SHRINK,
    "a": MoveKind.AUGMENT,
    "d": MoveKind.DISSOLVE,
    "y": MoveKind.ADJUST,
}
_LETTERS = {kind: letter for letter, kind in _KINDS.items()}
_ENTRY = re.compile(r"([xr]?)(?:([gsad])([0-9]{1,6})|(y)(-?[0-9]{1,700}(?:\.[0-9]{1,700})?))")


class FalseRecord(InputError):
    sound: str  # the record up to the entry that is false


class Game:
    def __init__(self, instance: Instance, record: str = "") -> None:
        """Replays the record. It is refused unless the referee agrees with each entry."""
        if len(instance.edges) > limits.PLAY_EDGES:
            raise InputError(
                f"playing by hand takes at most {limits.PLAY_EDGES} edges, "
                f"and this graph has {len(instance.edges):,}"
            )
        self.referee = Referee(instance)
        self.entries: list[str] = []
        self._length = len(VERSION)
        self.routine: list[bool] = []  # for each move that stands
        self.mistakes = self.hints = 0
        self.hint_strength = 0  # of the last hint in this position
        if len(record) > limits.PLAY_CHARACTERS:
            raise _too_long(len(record))
        version, *entries = (record or VERSION).split("_")
        if version != VERSION:
            raise InputError("the list of moves is damaged, or was made by a newer ffactor")
        for number, entry in enumerate(entries, 1):
            try:
                self._replay(entry)
            except (IllegalMove, InputError) as error:
                fault = f"the list of moves is false at entry {number}, {quote(entry)}"
                refusal = FalseRecord(f"{fault}: {str(error).removesuffix('.')}")
                refusal.sound = "_".join([VERSION, *entries[: number - 1]])
                raise refusal from None

    @property
    def record(self) -> str:
        return "_".join([VERSION, *self.entries]) if self.entries else ""

    def _replay(self, entry: str) -> None:
        if entry in ("u", "h"):
            (self.undo if entry == "u" else self.hint)()
            return
        if not (match := _ENTRY.fullmatch(entry)):
            raise InputError("it is not a move")
        mark, letter, on = filter(lambda group: group is not None, match.groups())
        move = Move(_KINDS[letter], tidy(Fraction(on)))
        if mark == "r" and move not in self.routine_moves():
            raise InputError("it is not a routine move here")
        objection = self.attempt(move, routine=mark == "r")
        if objection and mark != "x":
            raise objection
        if mark == "x" and not objection:
            raise InputError("it is listed as a mistake, but is legal")

    def attempt(self, move: Move, routine: bool = False) -> IllegalMove | None:
        """A move that is refused counts as a mistake."""
        entry = f"{_LETTERS[MoveKind(move.kind)]}{move.on}"
        if not _ENTRY.fullmatch(entry):
            raise InputError(f"{quote(move.on)} is not a number that this move can take")
        try:
            self.referee.play(move)
        except IllegalMove as objection:
            self._note(f"x{entry}")
            self.mistakes += 1
            return objection
        self._note("r" * routine + entry)
        self.routine.append(routine)
        self.hint_strength = 0
        return None

    def undo(self) -> int:
        """Takes back a move, or a run of routine ones. Returns how many."""
        self.referee.undo()
        self._note("u")
        was_routine, count = self.routine.pop(), 1
        while was_routine and self.routine and self.routine[-1]:
            self.referee.undo()
            self.routine.pop()
            count += 1
        self.hint_strength = 0
        return count

    def hint(self) -> None:
        """Each further one in a position is stronger."""
        if self.referee.over:
            raise InputError("the run is over, so there is nothing to hint at")
        self._note("h")
        self.hints += 1
        self.hint_strength += 1

    def routine_moves(self) -> list[Move]:
        """Growing, taking an edge between two unsaturated vertices, and clearing away a blossom
        that is in no tree.
        """
        state = self.referee.state

        def is_routine(kind: str, on: int) -> bool:
            if kind == MoveKind.AUGMENT:
                ends = state.nodes_at(on)
                return all(n not in state.omega and state.forest[n].edge is None for n in ends)
            return kind == MoveKind.GROW or (kind == MoveKind.DISSOLVE and on not in state.forest)

        return [move for move in self.referee.moves() if is_routine(move.kind, int(move.on))]

    def make_routine_moves(self) -> list[Move]:
        made = []
        while moves := self.routine_moves():
            self.attempt(moves[0], routine=True)
            made.append(moves[0])
        return made

    def _note(self, entry: str) -> None:
        self.entries.append(entry)
        self._length += 1 + len(entry)
        if self._length > limits.PLAY_CHARACTERS:
            raise _too_long(self._length)


def _too_long(length: int) -> InputError:
    return InputError(
        f"the list of moves has {length:,} characters; the limit is {limits.PLAY_CHARACTERS:,}"
    )
