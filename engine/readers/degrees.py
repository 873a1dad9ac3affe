"""A file that gives f: a JSON object, or one "label degree" pair a line."""

import re
from collections.abc import Mapping

from ..errors import InputError, quote
from ..exact import whole_number
from ..limits import check_size
from .text import COMMENT, lines, looks_like_json, parse_json, without_comments

_SEPARATORS = " \t\xa0,;|"
_DEGREE = re.compile(r'"?([+-]?[0-9]{1,18})(\.0+)?"?')
_HEADERS = ("f", "f(v)", "degree", "degrees")


def read_degrees(text: str) -> Mapping[str, int]:
    if looks_like_json(content := without_comments(text)):
        data = parse_json(content)
        if not isinstance(data, dict):
            raise InputError('degrees in JSON are an object like {"a": 2}')
        return {k: whole_number(v, f"f of vertex {quote(k)}") for k, v in data.items()}
    degrees: dict[str, int] = {}
    stray: InputError | None = None  # about a line that is a title if a header follows
    for number, raw in lines(text):
        line = raw.strip(_SEPARATORS)
        cut = max(map(line.rfind, _SEPARATORS)) + 1
        label, last = _unquote(line[:cut].rstrip(_SEPARATORS)), line[cut:]
        if not line or COMMENT.match(line):
            continue
        if label and (degree := _DEGREE.fullmatch(last)):
            if degrees.setdefault(label, int(degree[1])) != int(degree[1]):
                raise InputError(f"line {number}: a second, different f for {quote(label)}")
            check_size(vertices=len(degrees), place=f"line {number}: the file")
        elif not degrees and _unquote(last).lower() in _HEADERS:
            stray = None
        elif not line.startswith("#") or last[-1:].isdigit():
            complaint = f"line {number}: expected a label and a degree, not {quote(line)}"
            stray = stray or InputError(complaint)
        if stray and degrees:
            break
    if stray or not degrees:
        raise stray or InputError("the file gives no degrees")
    return degrees


def _unquote(text: str) -> str:
    quoted = len(text) > 1 and text[0] == text[-1] == '"'
    return text[1:-1].replace('""', '"') if quoted else text
