"""The errors that callers are expected to handle."""

from collections.abc import Iterable
from enum import StrEnum
from typing import TypeVar

from .reading import Keywords, Reading, as_flags

Choice = TypeVar("Choice", bound=StrEnum)


class InputError(ValueError):
    """Bad input. The message is one line that names the cause and the place."""

    reading: Reading | None = None  # of the table that could not be read, if it was one


class AmbiguousInput(InputError):
    """A table fits several readings. The message gives each a line of its own."""

    def __init__(
        self, readings: Iterable[tuple[str, str]], options: Iterable[Keywords] = (), why: str = ""
    ) -> None:
        """Each reading is the name for --format and what the table would then be. `options` has
        the keywords that choose each.
        """
        self.readings = list(readings)
        self.options = [*options] or [{"format": name} for name, _ in self.readings]
        self.why = why or "this can be read in several ways"
        lines = (
            f"\n  {as_flags(its)}: {what}"
            for its, (_, what) in zip(self.options, self.readings, strict=True)
        )
        flags = dict.fromkeys(name for its in self.options for name in its)
        how = "--format" if [*flags] == ["format"] else "one of these"
        advice = "" if "; choose " in self.why else f"; choose with {how}"
        super().__init__(f"{self.why}{advice}:" + "".join(lines))


class ReadingWarning(UserWarning):
    """The input was read in a way that may not be the one meant."""


class Doubt(str):
    """A note that Python callers also get as a ReadingWarning."""

    __slots__ = ()


class ProofError(Exception):
    """A certificate or a barrier does not prove what it claims."""


class Fault(StrEnum):
    """Why a move of the plain method is illegal."""

    OVER = "over"  # the run has ended
    UNKNOWN = "unknown"  # it names no edge, blossom or kind of move
    # Growing, shrinking or augmenting along an edge…
    INSIDE = "inside"  # that lies in a blossom
    NO_TREE = "no_tree"  # with no end in a tree
    TREE_EDGE = "tree_edge"
    UNUSABLE = "unusable"  # from an end in a tree
    SLACK = "slack"
    GROWS = "grows"  # that does this instead
    SHRINKS = "shrinks"
    AUGMENTS = "augments"
    # Adjusting…
    NOT_POSITIVE = "not_positive"
    OFF_GRID = "off_grid"  # by what is not a multiple of ½
    STILL_GROWS = "still_grows"  # while an eligible edge does this
    STILL_SHRINKS = "still_shrinks"
    STILL_AUGMENTS = "still_augments"
    UNDERPAID = "underpaid"  # too far
    OVERPAID = "overpaid"
    NEGATIVE_Z = "negative_z"
    NEGATIVE_Y = "negative_y"
    # Dissolving a blossom that is…
    NESTED = "nested"
    POSITIVE_Z = "positive_z"
    OUTER = "outer"


class IllegalMove(ValueError):
    """The message says why. The numbers are those of the things that it speaks of."""

    def __init__(
        self,
        fault: Fault,
        message: str,
        vertices: Iterable[int] = (),
        edges: Iterable[int] = (),
        blossoms: Iterable[int] = (),
    ) -> None:
        super().__init__(message)
        self.fault = fault
        self.vertices, self.edges, self.blossoms = tuple(vertices), tuple(edges), tuple(blossoms)


def quote(value: object) -> str:
    """Show a piece of the user's input in a message: short, and on one line."""
    text = repr(value) if isinstance(value, str) else " ".join(str(value).split())
    return text if len(text) <= 40 else text[:39] + "…"


def one_of(choices: type[Choice], value: object, what: str) -> Choice:
    for choice in choices:
        if choice == value:
            return choice
    raise InputError(f"{what} must be one of {', '.join(choices)}, not {quote(value)}")
