"""Work out a lesson's formulas, such as `yz(a-b) - w(a-b)`.

They are parsed as Python, but never run as Python: only the few forms below have a meaning.
"""

import ast
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any, Protocol

from ffactor.engine import InputError
from ffactor.engine.model.errors import quote

from ..story.text import Name

LONGEST = 300  # characters
_ARITHMETIC: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: lambda a, b: Fraction(a) / b,
    ast.FloorDiv: operator.floordiv,
}
_ORDER: dict[type, Callable[[Any, Any], bool]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}


class Scope(Protocol):
    def name(self, word: str) -> object: ...
    def call(self, function: str, arguments: list[object]) -> object: ...
    def edge(self, u: Name, v: Name) -> Name: ...
    def shifted(self, steps: int) -> "Scope": ...


def evaluate(formula: str, scope: Scope) -> object:
    try:
        if len(formula) > LONGEST:
            raise InputError(f"it has more than {LONGEST} characters")
        return _value(ast.parse(" ".join(formula.split()), mode="eval").body, scope)
    except InputError as error:
        raise InputError(f"in {quote(formula)}, {error}") from None
    except ZeroDivisionError:
        raise InputError(f"{quote(formula)} divides by 0") from None
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise InputError(f"{quote(formula)} is not a formula") from None


def number(value: object) -> int | Fraction:
    if isinstance(value, bool) or not isinstance(value, int | Fraction):
        raise InputError("a number is needed")
    return value


def listed(value: object) -> list[Any]:
    """One thing counts as a list of one."""
    return value if isinstance(value, list) else [value]


def _value(node: ast.expr, scope: Scope) -> object:
    match node:
        case ast.Constant(value=str(text)):
            return text
        case ast.Constant(value=int(literal) | float(literal)):
            return number(literal) if isinstance(literal, int) else Fraction(str(literal))
        case ast.Name(id=word):
            return scope.name(word)
        case ast.Tuple(elts=items) | ast.List(elts=items):
            return [one for item in items for one in listed(_value(item, scope))]
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -number(_value(operand, scope))
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            return not _value(operand, scope)
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _ARITHMETIC:
            a, b = _value(left, scope), _value(right, scope)
            if isinstance(op, ast.Sub) and isinstance(a, Name) and isinstance(b, Name):
                return scope.edge(a, b)
            return _ARITHMETIC[type(op)](number(a), number(b))
        case ast.Compare(left=left, ops=ops, comparators=rest):
            values = [_value(part, scope) for part in (left, *rest)]
            return all(map(_holds, values, ops, values[1:]))
        case ast.Call(func=ast.Name(id="before" | "after" as when), args=[inner], keywords=[]):
            return _value(inner, scope.shifted(1 if when == "after" else -1))
        case ast.Call(func=ast.Name(id=function), args=arguments, keywords=[]):
            return scope.call(function, [_value(argument, scope) for argument in arguments])
    raise InputError(f"{quote(ast.unparse(node))} is not allowed")


def _holds(a: object, op: ast.cmpop, b: object) -> bool:
    """A list holds a comparison with one value if it has members, and each of them does."""
    if isinstance(op, ast.In | ast.NotIn):
        return all((one in listed(b)) == isinstance(op, ast.In) for one in listed(a))
    if isinstance(a, list) and not isinstance(b, list):
        return bool(a) and all(_holds(one, op, b) for one in a)
    if isinstance(op, ast.Eq | ast.NotEq):
        same = {*listed(a)} == {*b} if isinstance(b, list) else a == b
        return same == isinstance(op, ast.Eq)
    if type(op) not in _ORDER:
        raise InputError("that comparison is not allowed")
    return _ORDER[type(op)](number(a), number(b))
