"""What detection hands on, and the questions that it may leave open."""

from enum import IntEnum
from typing import NamedTuple

from ..layout import Layout


class Fit(IntEnum):
    POSSIBLE = 0  # only if the user says so
    LIKELY = 1
    SURE = 2  # something in the table tells it apart from the other kinds
    KNOWN = 3  # its header says what it is


class Proposal(NamedTuple):
    layout: Layout
    title: str  # such as "a list of 3 edges"
    fit: Fit
    doubt: str = ""  # why the user must choose, if there is more to say than that several fit


# The answers that the table allows, to a question such as "is this a header?".
Answers = tuple[bool, ...]
YES: Answers = (True,)
NO: Answers = (False,)
EITHER: Answers = (False, True)


def unless_chosen(chosen: bool | None, answers: Answers) -> Answers:
    return answers if chosen is None else (chosen,)
