"""Match a sentence, as a student reads it, to the one checker of its pattern.

Things are named v3, b17, e5, and E1 for an edge of the user's graph. In a pattern,

    {x}         is a number, as in e{x}; and @{x} is a vertex or a blossom
    {xs:e*}     is a list of names with that letter, perhaps cut short by "and 3 more"
    {way:a|b|}  is one of these texts
    {text:…}    is any text, which the checker must take apart itself
    [ … ]       may be missing, and its slots are then None
    edge~       is edge or edges
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from .position import Run

NUMBER = r"-?\d+(?:,\d{3})*(?:\.\d+(?:e\+\d+)?|e\+\d+)?"
_TOKEN = re.compile(r"\{(\w+)(?::([^}]*))?\}|.")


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


def listed(text):
    more = re.search(r"([\d,]+) more$", text)
    shown = re.findall(r"[vbeE](\d+)", text)
    return Listed([*map(int, shown)], number(more[1]) if more else 0)


def number(text):
    value = Fraction(text.replace(",", ""))
    return int(value) if value.denominator == 1 else value


def terms(text):
    """Of a sum such as 2 + (-1) − 3."""
    parts = text.replace(" − ", " + -").split(" + ")
    return [number(part.strip("()")) for part in parts]


def counts(text):
    """Of a tally such as "2 new blossoms and 1 dissolution", by the noun's singular."""
    found = [part.split(" ", 1) for part in re.split(", | and ", text)]
    return {noun if k == "1" else re.sub(r"s\b", "", noun, count=1): number(k) for k, noun in found}


class Claim:
    def __init__(self, pattern: str, check: Callable | None):
        self.pattern, self.check, self.readers = pattern, check, {}
        self.regex = re.compile(_TOKEN.sub(self._translate, pattern))

    def _translate(self, token):
        name, kind = token.groups()
        if name is None:
            marks = {"[": "(?:", "]": ")?", "~": "s?", "@": "[vb]"}
            return marks.get(token[0], re.escape(token[0]))
        if kind is None:
            self.readers[name], body = number, NUMBER
        elif kind.endswith("*"):
            one = kind[0].replace("@", "[vb]") + r"\d+"
            self.readers[name] = listed
            body = rf"nothing|{one}(?:(?:, {one})* and (?:{one}|[\d,]+ more))?"
        else:
            self.readers[name] = str
            body = ".+?" if kind == "…" else "|".join(map(re.escape, kind.split("|")))
        return f"(?P<{name}>{body})"

    def read(self, text):
        found = self.regex.fullmatch(text).groupdict()
        return {k: None if v is None else self.readers[k](v) for k, v in found.items()}


CLAIMS: list[Claim] = []
_BY_SHAPE: dict[str, Claim] = {}


def says(*patterns):
    """The checker gets what is `Told` and the slots, and asserts what the sentence claims."""

    def register(check):
        CLAIMS.extend(Claim(pattern, check) for pattern in patterns)
        return check

    return register


def no_claim(*patterns):
    """Headings, instructions, and facts that are the same in every run."""
    CLAIMS.extend(Claim(pattern, None) for pattern in patterns)


class Unchecked(AssertionError):
    pass


def claim_of(text):
    shape = re.sub(r"\d+", "0", text)
    if shape not in _BY_SHAPE or not _BY_SHAPE[shape].regex.fullmatch(text):
        found = [claim for claim in CLAIMS if claim.regex.fullmatch(text)]
        if len(found) != 1:
            raise Unchecked(f"{len(found)} patterns match: {text}")
        _BY_SHAPE[shape] = found[0]
    return _BY_SHAPE[shape]


def judge(told, text):
    """Raises AssertionError unless the sentence is true, or makes no claim."""
    claim = claim_of(text)
    if claim.check:
        claim.check(told, **claim.read(text))
    return claim
