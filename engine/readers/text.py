"""From a file to text, and from text to lines or JSON: the steps that every reader shares."""

import json
import re
from codecs import BOM_UTF16_BE, BOM_UTF16_LE, BOM_UTF32_BE, BOM_UTF32_LE
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from decimal import Decimal
from os import PathLike, fspath
from typing import Any

from ..model import limits
from ..model.errors import InputError, quote

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = {"utf-32": (BOM_UTF32_LE, BOM_UTF32_BE), "utf-16": (BOM_UTF16_LE, BOM_UTF16_BE)}
_ARCHIVES = (b"PK\3\4", b"\x1f\x8b", b"\xd0\xcf\x11\xe0")
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.-]{1,40})["']""")
# From surrogateescape's stand-ins. As in browsers, the five unassigned bytes keep their number.
_WINDOWS_1252 = {0xDC00 + b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(256)}
_ASSUMED = "The file is not UTF-8, so Windows-1252 is assumed. If labels look wrong, save as UTF-8."
_BINARY = re.compile("[\0-\x08\x0e-\x1f]")
SURROGATE = re.compile("[\ud800-\udfff]")

# A mark that is joined to a word, as in #5, may begin a label. Pasted text may bring its ``` along.
COMMENT = re.compile(r"(?:#++|%++|//|```\w*+)(?:\s|$)")
_COMMENT_LINES = re.compile(r"^[ \t]*+(?:#++|%++|//|```\w*+)(?:[ \t].*)?$", re.MULTILINE)


@contextmanager
def reading(path: str | PathLike[str]) -> Iterator[None]:
    """Put the file's name in front of any complaint about it."""
    try:
        yield
    except InputError as error:
        error.args = (f"{name}: {error}" if (name := printable(fspath(path))) else str(error),)
        raise error from None


def printable(name: str) -> str:
    """A name on one line that can be encoded, which a file's name need not be."""
    return SURROGATE.sub("\ufffd", " ".join(name.splitlines()))


def read_bytes(path: str | PathLike[str]) -> bytes:
    """At most one byte beyond the limit, as a pipe does not tell its size."""
    try:
        with open(path, "rb") as file:
            return file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", "not a valid file name")
        raise InputError(f"cannot read the file ({cause})") from None


def decode(data: bytes | str) -> str:
    """Text with \\n line ends. Without a byte-order mark: UTF-8, or failing that Windows-1252."""
    return decode_noting(data)[0]


def decode_noting(data: bytes | str) -> tuple[str, list[str]]:
    """The text, and a note if its encoding was assumed."""
    if len(data) > limits.FILE_BYTES:
        raise InputError(f"the file is larger than the limit of {limits.FILE_BYTES:,} bytes")
    text, notes = (data, []) if isinstance(data, str) else _characters(data)
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    # Joined files have marks inside them, and DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").replace("\n\ufeff", "\n").rstrip("\x1a\0")
    if bad := _BINARY.search(text) or SURROGATE.search(text):
        raise InputError(f"not a text file: line {line_at(text, bad.start())} has {quote(bad[0])}")
    return text, notes


def _characters(data: bytes) -> tuple[str, list[str]]:
    if data.startswith(_ARCHIVES):
        raise InputError("not a text file; unpack an archive, or save a workbook as xlsx or CSV")
    encoding = next((name for name, marks in _MARKS.items() if data.startswith(marks)), None)
    if encoding is None and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8"), []
    except UnicodeDecodeError as error:
        if encoding:
            fault = f"byte {error.start} is not valid {encoding.upper()}"
            raise InputError(f"not a text file: {fault}") from None
    if declared := _DECLARED.match(data):
        with suppress(LookupError, ValueError):
            return data.decode(declared[1].decode()), []
    # Byte by byte, so that one stray byte does not garble a file that is otherwise UTF-8.
    return data.decode("utf-8", "surrogateescape").translate(_WINDOWS_1252), [_ASSUMED]


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, with their numbers, one at a time."""
    number, start = 1, 0
    for match in re.finditer("[^\n]+", text):
        number += match.start() - start
        start = match.end()
        if not match[0].isspace():
            yield number, match[0]


def uncommented(text: str) -> Iterator[tuple[int, str]]:
    """The lines, trimmed, of a format in which no line starts with a label."""
    trimmed = ((number, line.strip()) for number, line in lines(text))
    return (pair for pair in trimmed if not pair[1].startswith(("#", "%", "//", "```")))


def without_comments(text: str) -> str:
    """The text with its comment lines left blank."""
    return _COMMENT_LINES.sub("", text)


def check_nesting(depth: int, line: int) -> None:
    if depth > limits.NESTING:
        raise InputError(f"line {line}: nested too deeply; the limit is {limits.NESTING} levels")


def safe_xml(text: str) -> str:
    """Without its declaration, before which nothing may stand, not even a blank line."""
    if found := re.search("<!DOCTYPE", text, re.IGNORECASE):  # its entities may expand hugely
        raise InputError(f"line {line_at(text, found.start())}: a DOCTYPE is not allowed here")
    if text.count("<") > limits.TAGS:
        raise InputError(f"too many XML tags; the limit is {limits.TAGS:,}")
    return re.sub(r"<\?xml\s[^>]*+>", "", text, count=1)


def looks_like_json(text: str) -> bool:
    """A table may begin with a label in brackets, like [a]."""
    label = r'\s*[\[{][^][{}":\n]*[]}][ \t]*\S'
    return bool(re.match(r"\s*[\[{]", text)) and not re.match(label, text)


def parse_json(text: str) -> Any:
    """Decimals stay exact, and a repeated key is an error where json would keep the last."""
    _check_json_nesting(text)
    try:
        return json.loads(text, parse_float=Decimal, object_pairs_hook=_unique_keys)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: not valid JSON ({error.msg})") from None
    except InputError:
        raise
    except (ValueError, ArithmeticError):
        raise InputError("the JSON holds a number with too many digits") from None


def _check_json_nesting(text: str) -> None:
    bare = re.sub(r'"[^"\n]*"?', "", text.replace("\\\\", "").replace('\\"', ""))
    depth = 0
    for bracket in re.finditer(r"[][{}]", bare):
        depth += 1 if bracket[0] in "[{" else -1
        if depth > limits.NESTING:
            check_nesting(depth, line_at(bare, bracket.start()))
        if depth <= 0:  # the parser stops here too
            return


def _unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    for key, value in pairs if len(data) < len(pairs) else ():
        if data[key] is not value and data[key] != value:
            raise InputError(f"the key {quote(key)} appears twice with different values")
    return data
