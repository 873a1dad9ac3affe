"""The errors that callers are expected to handle."""

from enum import StrEnum
from typing import TypeVar

Choice = TypeVar("Choice", bound=StrEnum)


class InputError(ValueError):
    """Bad input. The message is one line that names the cause and the place."""


class ProofError(Exception):
    """A certificate or a barrier does not prove what it claims."""


def quote(value: object) -> str:
    """Show a piece of the user's input in a message: short, and on one line."""
    text = repr(value) if isinstance(value, str) else " ".join(str(value).split())
    return text if len(text) <= 40 else text[:39] + "…"


def one_of(choices: type[Choice], value: object, what: str) -> Choice:
    for choice in choices:
        if choice == value:
            return choice
    raise InputError(f"{what} must be one of {', '.join(choices)}, not {quote(value)}")
