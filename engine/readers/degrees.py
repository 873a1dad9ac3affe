"""A file that gives f: a JSON object, or one "label degree" pair a line."""

import re
from collections.abc import Mapping

from ..errors import InputError, quote
from ..exact import whole_number
from .text import parse_json

_PAIR = re.compile(r'"?(.+?)"?[\s,;]+"?(-?[0-9]{1,18})"?')


def read_degrees(text: str) -> Mapping[str, int]:
    if text.lstrip().startswith("{"):
        return {k: whole_number(v, f"f of vertex {quote(k)}") for k, v in parse_json(text).items()}
    rows = [(n, line.strip()) for n, line in enumerate(text.split("\n"), 1)]
    rows = [(n, line) for n, line in rows if line.strip(",; \t") and not line.startswith("#")]
    degrees: dict[str, int] = {}
    for number, line in rows:
        if pair := _PAIR.fullmatch(line):
            if degrees.setdefault(pair[1], int(pair[2])) != int(pair[2]):
                raise InputError(f"line {number}: a second, different f for {quote(pair[1])}")
        elif number != rows[0][0] or not re.search(r"\b(f|degree)\W*$", line, re.IGNORECASE):
            raise InputError(f"line {number}: expected a label and a degree, not {quote(line)}")
    if not degrees:
        raise InputError("the file gives no degrees")
    return degrees
