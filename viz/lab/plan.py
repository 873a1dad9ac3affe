"""From what was typed to the measurements that a run will take."""

import re
from collections.abc import Callable
from itertools import product
from typing import NamedTuple, TypeVar

import msgspec

from ffactor.engine import Effort, InputError, Method, limits, measure
from ffactor.engine.model.errors import quote
from ffactor.engine.model.terms import PAPER_C

from .families import FAMILIES, Case, edge_count

T = TypeVar("T")
ONE_FOREST = "one-forest"  # blowup with a forest that outlives each search; it records no run
METHODS = (Method.SCALING, ONE_FOREST, Method.BLOWUP, Method.PLAIN)
_LONGEST_NUMBER = 20  # in characters; past it, a number is refused unread


class Form(msgspec.Struct, frozen=True):
    """The fields, as typed."""

    family: str
    n: str
    f: str
    W: str
    C: str
    seed: str
    methods: tuple[str, ...]


class FieldError(InputError):
    def __init__(self, message: str, *fields: str) -> None:
        super().__init__(message)
        self.fields = fields


class Job(NamedTuple):
    case: Case
    method: str

    def measure(self) -> Effort:
        one_forest = self.method == ONE_FOREST
        options = self.case.options(Method.BLOWUP if one_forest else self.method)
        return measure(self.case.instance(), options, one_forest=one_forest)


class Plan(NamedTuple):
    axis: str  # the field that lists several values
    cases: list[Case]  # in rising order of that field
    methods: list[str]

    @property
    def jobs(self) -> list[Job]:
        return [Job(*job) for job in product(self.cases, self.methods) if _takes(*job)]

    @property
    def too_big_for_plain(self) -> list[Case]:
        asked = Method.PLAIN in self.methods
        return [case for case in self.cases if asked and not _takes(case, Method.PLAIN)]

    def value(self, case: Case) -> float:
        value: float = getattr(case, self.axis)
        return value

    def name(self, *cases: Case) -> str:
        """Such as "n = 16, 24 and 32"."""
        *most, last = (f"{self.value(case):,}" for case in cases)
        return f"{self.axis} = {', '.join(most)} and {last}" if most else f"{self.axis} = {last}"


def make_plan(form: Form) -> Plan:
    if form.family not in FAMILIES:
        choices = ", ".join(FAMILIES)
        raise FieldError(f"The family must be one of {choices}, not {quote(form.family)}.")
    if not form.methods or not set(form.methods) <= set(METHODS):
        raise FieldError(f"Methods: choose at least one of {', '.join(METHODS)}.", "methods")
    sizes = _values("n", form.n, lambda text: _whole("n", text, 2, limits.LAB_VERTICES))
    degrees = _values("f", form.f, _degree)
    weights = _values("W", form.W, lambda text: _whole("W", text, 1, limits.LAB_WEIGHT))
    constants = _values("C", form.C, _constant)
    seed = _whole("seed", form.seed.strip(), 0, limits.LAB_WEIGHT)
    counts = {"n": len(sizes), "f": len(degrees), "W": len(weights), "C": len(constants)}
    axis, *others = [field for field, count in counts.items() if count > 1] or ["n"]
    if others:
        message = f"{axis} and {others[0]} both list several values, and only one field may."
        raise FieldError(message, axis, others[0])
    cases = {
        Case(form.family, n, degree(n), w, c, seed)
        for n, degree, w, c in product(sizes, degrees, weights, constants)
    }
    plan = Plan(axis, sorted(cases), [method for method in METHODS if method in form.methods])
    for case in plan.cases:
        _check(case)
    return plan


def _takes(case: Case, method: str) -> bool:
    small = case.n <= limits.PLAIN_VERTICES and edge_count(case) <= limits.PLAIN_EDGES
    return small or method != Method.PLAIN


def _check(case: Case) -> None:
    place = f"n = {case.n:,} with f = {case.f:,}"
    if case.f < 1:
        raise FieldError(f"{place}: f must be at least 1.", "f")
    if objection := FAMILIES[case.family].objection(case.n, case.f):
        raise FieldError(f"{place}: {objection}.", "n", "f")
    if edge_count(case) > limits.LAB_EDGES:
        raise FieldError(f"{place} passes the limit of {limits.LAB_EDGES:,} edges.", "n")


def _values(field: str, text: str, read: Callable[[str], T]) -> list[T]:
    if re.search(r"\d,0\d", text):
        message = f"{field}: a comma separates values, so write a number such as 1000 without one."
        raise FieldError(message, field)
    words = "/".join(part.strip() for part in text.split("/")).replace(",", " ").split()
    if not words:
        raise FieldError(f"{field} is empty; give it a value.", field)
    if len(words) > limits.LAB_VALUES:
        message = f"{field} lists {len(words):,} values; the limit is {limits.LAB_VALUES}."
        raise FieldError(message, field)
    return [read(word) for word in words]


def _whole(field: str, text: str, least: int, most: int) -> int:
    if not (_is_digits(text) and least <= int(text) <= most):
        message = f"{field} must be a whole number from {least} to {most:,}, not {quote(text)}."
        raise FieldError(message, field)
    return int(text)


def _degree(text: str) -> Callable[[int], int]:
    """f as a function of n."""
    digits = text.removeprefix("n/")
    if not (_is_digits(digits) and int(digits)):
        message = f"f must be a whole number from 1, or a share such as n/2, not {quote(text)}."
        raise FieldError(message, "f")
    return lambda n: int(digits) if digits == text else n // int(digits)


def _constant(text: str) -> float:
    if text == "paper":
        return PAPER_C
    if not (_is_digits(text.replace(".", "", 1)) and float(text) <= limits.C):
        message = f"C must be a number from 0 to {limits.C:,} or the word paper, not {quote(text)}."
        raise FieldError(message, "C")
    value = float(text)
    return int(value) if value.is_integer() else value


def _is_digits(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) <= _LONGEST_NUMBER
