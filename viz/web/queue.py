"""Requests take turns, in the order in which they came."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field


@dataclass(eq=False)
class Turn:
    request: bytes
    called: threading.Event = field(default_factory=threading.Event)
    # Whoever works a reply out leaves it here. If it is here when the turn is called, someone
    # else has: a whole class opens the same link.
    reply: bytes | None = None


class Queue:
    def __init__(self, places: int) -> None:
        self._places = places  # that are served at once
        self._turns: list[Turn] = []
        self._lock = threading.Lock()

    @contextmanager
    def turn(self, request: bytes) -> Iterator[Turn]:
        turn = Turn(request)
        with self._lock:
            self._turns.append(turn)
            self._call()
        try:
            yield turn
        finally:
            with self._lock:
                self._leave(turn)
                self._call()

    def ahead_of(self, turn: Turn) -> int:
        with self._lock:
            return self._turns.index(turn) if turn in self._turns else 0

    def _call(self) -> None:
        """A request that is being worked on is not begun again."""
        working = {turn.request for turn in self._turns if turn.called.is_set()}
        for turn in self._turns:
            if len(working) < self._places and turn.request not in working:
                working.add(turn.request)
                turn.called.set()

    def _leave(self, turn: Turn) -> None:
        if turn not in self._turns:  # it was given another's reply
            return
        self._turns.remove(turn)
        if turn.reply:
            for other in [other for other in self._turns if other.request == turn.request]:
                other.reply = turn.reply
                self._turns.remove(other)
                other.called.set()
