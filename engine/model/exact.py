"""Exact numbers: reading them from whatever the user has, and writing them back."""

import math
import re
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any

import msgspec

from . import limits
from .errors import InputError, quote

_TOO_LARGE = 10**limits.DIGITS
_SHORT = re.compile(r"-?\d{1,40}\.?\d{0,40}")


class DecimalFraction(Fraction):
    """A Fraction that prints as the decimal it is. Unlike a Decimal, it mixes with floats."""

    def __str__(self) -> str:
        places = self.denominator.bit_length()  # enough, as the denominator is 2^a·5^b
        digits = f"{abs(self.numerator) * 10**places // self.denominator:0{places + 1}}"
        return f"{'-' * (self < 0)}{digits[:-places]}.{digits[-places:].rstrip('0')}"

    __repr__ = __str__

    def __format__(self, spec: str, /) -> str:
        return format(Decimal(str(self)), spec) if spec else str(self)


Weight = int | Fraction


def tidy(value: Weight) -> Weight:
    """A sum or multiple of weights, as an int if it is whole."""
    return int(value) if value.denominator == 1 else DecimalFraction(value)


def exact_number(value: object, what: str, digits: int = limits.DIGITS) -> Weight:
    """A float counts as the decimal that it prints as, so 0.1 is one tenth."""
    if type(value) is int and -_TOO_LARGE < value < _TOO_LARGE:
        return value
    if type(value) in (float, Decimal) and _SHORT.fullmatch(text := str(value)):
        top, bottom = Decimal(text).as_integer_ratio()  # the common case, kept quick
        return top if bottom == 1 else DecimalFraction(top, bottom)
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise InputError(f"{what} must be a number, not {quote(value)}")
    if isinstance(value, Integral):
        number = Fraction(int(value))
    elif isinstance(value, Rational):
        number = Fraction(value)
    else:
        decimal = Decimal(str(value))
        if not decimal.is_finite():
            raise InputError(f"{what} must be a finite number, not {value}")
        # Judge by the exponent first: 1e999999999 must never be written out.
        if decimal and max(abs(decimal.adjusted()), len(str(decimal)) // 3) > digits:
            raise _too_long(what, digits)
        number = Fraction(decimal) if decimal else Fraction(0)
    too_large = _TOO_LARGE if digits == limits.DIGITS else 10**digits
    if abs(number) >= too_large or too_large % number.denominator:
        raise _too_long(what, digits)
    return tidy(number)


def _too_long(what: str, digits: int) -> InputError:
    return InputError(
        f"{what} must be a finite decimal of at most {digits} digits each side of the point"
    )


def whole_number(value: object, what: str) -> int:
    """`value` as an int. 3.0 counts; 3.5, True and "3" do not."""
    number = exact_number(value, what)
    if not isinstance(number, int):
        raise InputError(f"{what} must be a whole number, not {quote(number)}")
    return number


def for_json(value: Weight) -> int | float | Decimal:
    """A float if that prints as the same number, so that json.dumps can mostly be used."""
    if isinstance(value, int):
        return value
    decimal = Decimal(str(tidy(value)))
    near = float(decimal)
    return near if math.isfinite(near) and Decimal(repr(near)) == decimal else decimal


def dumps(data: Any) -> str:
    """JSON with every number exact."""
    return dump_bytes(data).decode()


def dump_bytes(data: Any) -> bytes:
    """The same in UTF-8. As text, one character such as 𝒱 makes all of them take four bytes."""
    return msgspec.json.Encoder(decimal_format="number").encode(data)
