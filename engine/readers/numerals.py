"""Numbers as people and spreadsheets write them: 1.5, 1,5, 1 234,5, 1,234.5, $9 and 1:05."""

import re
from collections.abc import Iterable
from decimal import Decimal, InvalidOperation

from ..model.errors import InputError, quote

_PLAIN = re.compile(r"[+-]?(?:[0-9]++(?:[.,][0-9]*+)?|[.,][0-9]++)(?:[eE][+-]?[0-9]++)?")
_GROUPED = re.compile(
    r"[+-]?[1-9][0-9]{0,2}(?P<group>[.,'’ \xa0\u202f\u2009])[0-9]{3}(?:(?P=group)[0-9]{3}){0,120}"
    r"(?:(?!(?P=group))[.,][0-9]++)?"
)
_UNIT = r"(?:[A-Z]{0,2}\$|[€£¥₹₽₩%]|USD|EUR|GBP|CHF|JPY)"
_WITH_UNIT = re.compile(rf"([-+−]?)({_UNIT})?\s?(.+?)\s?({_UNIT}|km|mi|min|kg|(?<=\s)[mhs])?")
_TIMES = {1: "m:ss", 2: "h:mm:ss"}
_TIME = re.compile(r"([0-9]{1,6})(?::([0-5][0-9]))?:([0-5][0-9])(?:[.,]([0-9]{1,9}))?")


def is_numeral(text: str) -> bool:
    text = _tidy(text)
    return bool(_PLAIN.fullmatch(text) or _GROUPED.fullmatch(text))


def is_amount(text: str) -> bool:
    """A numeral, a sum of money, a time, or a number with its unit."""
    return is_numeral(text) or bool(_TIME.fullmatch(text)) or bool(_without_unit(text)[1])


def _without_unit(text: str) -> tuple[str, str]:
    """The numeral and its unit; or the text as it is, and no unit."""
    if len(text) < 60 and (match := _WITH_UNIT.fullmatch(text)):
        sign, before, number, after = match.groups("")
        if bool(before) != bool(after) and is_numeral(sign + number):
            return sign + number, before or after
    return text, ""


def as_float(text: str) -> float:
    """Only for comparing. It is NaN for what is no number."""
    try:
        return float(_tidy(text).replace(",", "."))
    except ValueError:
        return float("nan")


def _tidy(text: str) -> str:
    return text.strip().replace("−", "-")


def _seconds(first: str, middle: str | None, last: str, decimals: str | None) -> Decimal:
    minutes = int(first) if middle is None else 60 * int(first) + int(middle)
    return Decimal(f"{60 * minutes + int(last)}.{decimals or 0}")


class Numerals:
    """Reads one column of numbers. The clear ones settle what 1,234 means, or it is an error.

    Where the `separator` of the columns is a semicolon, 1.234 is in doubt as well.
    """

    def __init__(self, column: Iterable[object] = (), separator: str = "") -> None:
        self._decimal: set[str] = set()  # the marks seen as a decimal mark
        self._group: set[str] = set()  # and between thousands
        self._points_may_group = separator == ";"
        self._units: set[str] = set()
        self._colons: set[int] = set()  # how many the times have
        for text in {_tidy(v) for v in column if isinstance(v, str) and not v.isdigit()}:
            if _TIME.fullmatch(text):
                self._colons.add(text.count(":"))
            elif not _PLAIN.fullmatch(text):
                text, unit = _without_unit(text)
                self._units |= {unit} - {""}
            plain, grouped = _PLAIN.fullmatch(text), _GROUPED.fullmatch(text)
            group = {grouped["group"]} if grouped else set()
            if bool(plain) != bool(grouped):
                self._group |= group
                self._decimal |= {mark for mark in ".," if mark in text} - group

    def read(self, value: object, place: str) -> object:
        """The exact number that a text spells. Anything else is left for the caller to judge."""
        if not isinstance(value, str):
            return value
        if len(value) < 19 and value.isascii() and value.isdigit():
            return int(value)
        text = _tidy(value)
        if self._units or self._colons:
            self._refuse_a_mixture(text, place)
            if time := _TIME.fullmatch(text):
                return _seconds(*time.groups())
            text = _without_unit(text)[0]
        plain, grouped = _PLAIN.fullmatch(text), _GROUPED.fullmatch(text)
        if grouped and (not plain or self._groups(grouped["group"], text, place)):
            text = text.replace(grouped["group"], "")
        elif not plain:
            return value
        try:
            return Decimal(text.replace(",", "."))
        except InvalidOperation:
            raise InputError(f"{place}: the exponent of {quote(text)} is too large") from None

    def _refuse_a_mixture(self, text: str, place: str) -> None:
        kinds = [*sorted(self._units), *(_TIMES[colons] for colons in sorted(self._colons))]
        if kinds[1:] and not is_numeral(text):
            mixed = f"the numbers are in both {kinds[0]} and {kinds[1]}"
            raise InputError(f"{place}: {quote(text)} cannot be compared, as {mixed}")

    def _groups(self, mark: str, text: str, place: str) -> bool:
        decimal, group = mark in self._decimal, mark in self._group
        if decimal != group:
            return group
        if mark == "." and not (group or self._points_may_group or "," in self._decimal):
            return False
        advice = f"{text.replace(mark, '')} if it is a whole number, or {text}0 if it is a decimal"
        raise InputError(f"{place}: {quote(text)} is ambiguous; write {advice}")

    @property
    def notes(self) -> list[str]:
        names = {",": "comma", ".": "point"}
        notes = [f"The weights are in {unit}." for unit in self._units]
        notes += ["A time counts in its smallest unit, so 1:05 is 65."] * bool(self._colons)
        notes += ["A comma in a number is read as a decimal mark."] * ("," in self._decimal)
        return notes + [
            f"A {name} before three digits is read as separating thousands."
            for mark, name in names.items()
            if mark in self._group
        ]
