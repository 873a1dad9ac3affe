"""Hand each sentence to the checker that is registered under its name.

A checker gets what is `Told`, and the slots that the sentence shows:

    a number    as such, however it is written: "1,200 edges" is 1200
    a name      as its number. The parameter's annotation says what it must be the name of
    names       as `Listed`, with the same annotation
    a word      as its text, without markup
    a clause    as True. If it has slots of its own, a checker may take just those
    `value`     the number beside a row of a proof

What is not shown, as it is in a missing clause, is None or the parameter's default.
"""

import inspect
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from ffactor.viz.story.text import SLOT, Clause, Name, Sentence, Word, to_plain

from .position import Run

Vertex, Blossom, Node, Edge = "v", "b", "vb", "e"
Original = "E"  # an edge of the user's graph

NUMBER = r"-?\d+(?:,\d{3})*(?:\.\d+)?(?:e\+\d+)?"
_WRITTEN = re.compile(rf"\(?({NUMBER})\)?(?: ([a-z ]+))?")


@dataclass
class Told:
    """A sentence is said of the events from `start` up to `end`, and perhaps `about` more."""

    run: Run
    start: int
    end: int
    about: object = None

    @property
    def before(self):
        return self.run.at[self.start]

    @property
    def after(self):
        return self.run.at[self.end]

    @property
    def event(self):
        return self.run.events[self.end - 1]

    @property
    def span(self):
        return self.run.events[self.start : self.end]

    def steps(self, kind=None):
        return self.run.steps(self.start, self.end, kind)

    def amount(self, held):
        return self.run.amount(held)


class Listed(NamedTuple):
    shown: list[int]
    more: int

    def are(self, everything):
        shown, everything = set(self.shown), set(everything)
        whole = len(self.shown) + self.more == len(everything)
        return whole and len(shown) == len(self.shown) and shown <= everything


class Counted(int):
    """A number that came with a `noun`."""


@cache
def number(text):
    value = Fraction(text.replace(",", ""))
    return int(value) if value.denominator == 1 else value


def terms(text):
    """Of a sum such as 2 + (-1) − 3, up to any equals sign."""
    parts = text.split(" =")[0].replace(" − ", " + -").split(" + ")
    return [number(part.strip("()")) for part in parts]


def counts(parts):
    """Of a tally such as 2 new blossoms and 1 dissolution, by the noun's singular."""
    return {k.noun if k == 1 else re.sub(r"s\b", "", k.noun, count=1): k for k in parts}


def hyphened(text):
    return re.sub(r"−(?=\d)", "-", text)


@cache
def _written(text):
    """Numbers are read back from what is shown, so their formatting is checked too."""
    if not (found := _WRITTEN.fullmatch(hyphened(text))):
        return hyphened(text)
    if not found[2]:
        return number(found[1])
    counted = Counted(number(found[1]))
    counted.noun = found[2]
    return counted


@cache
def _slots(template):
    return SLOT.findall(template)


@cache
def _term(word):
    return Word(to_plain(Sentence(word, {}), str))


def _read(value, kinds):
    if isinstance(value, Name):
        assert value.kind in kinds, f"{value} is not of the kind {kinds!r}"
        return value.number
    if isinstance(value, Word):
        return _term(value)
    if not isinstance(value, list):
        assert not kinds, f"{value!r} is no name"
        return _written(value) if isinstance(value, str) else value
    assert value, "an empty list leaves a hole"
    if not kinds:
        return [_read(item, kinds) for item in value]
    if value == ["nothing"]:
        return Listed([], 0)
    *names, more = value if isinstance(value[-1], str) else (*value, "0")
    return Listed([_read(name, kinds) for name in names], _written(more))


class Unchecked(AssertionError):
    pass


class Claim:
    def __init__(self, name, check, stated):
        self.name, self.check, self.stated = name, check, stated
        _, *takes = inspect.signature(check).parameters.values()
        self.kinds = {p.name: "" if p.annotation is p.empty else p.annotation for p in takes}
        self.missing = {p.name: None for p in takes if p.default is p.empty}

    def read(self, sentence):
        return dict(self._shown(sentence.template, sentence.values))

    def _shown(self, template, values):
        for slot in _slots(template):
            value = values[slot]
            if isinstance(value, Clause):
                yield from self._shown(value, values)
                if not value or (_slots(value) and slot not in self.kinds):
                    continue
            if slot not in self.kinds or slot in self.stated:
                raise Unchecked(f"the checker of {self.name} does not take {slot}")
            yield slot, isinstance(value, Clause) or _read(value, self.kinds[slot])

    def judge(self, told, slots):
        """Raises AssertionError unless the sentence is true."""
        self.check(told, **self.missing | self.stated | slots)


CLAIMS: dict[str, Claim] = {}


def checks(*names, **stated):
    """The checker asserts what these sentences claim. It also gets what is `stated` in their fixed
    wording, where that differs among the sentences that share it.
    """

    def register(check):
        for name in names:
            assert name not in CLAIMS, f"{name} has two checkers"
            CLAIMS[name] = Claim(name, check, stated)
        return check

    return register


def no_claim(*names):
    """Headings, instructions, and facts that are the same in every run."""
    checks(*names)(lambda t: None)


def claim_of(sentence):
    if sentence.name not in CLAIMS:
        raise Unchecked(f"{sentence.name!r} has no checker")
    return CLAIMS[sentence.name]
