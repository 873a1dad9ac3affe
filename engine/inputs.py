"""The readers' tools, for the viewer's own kinds of input: links, lessons and requests."""

from .errors import quote
from .exact import tidy, whole_number
from .instance import Degrees
from .readers import Source, as_instance
from .readers.text import decode, parse_json, read_bytes, reading
from .trace.trace import saved_trace

__all__ = [
    "Degrees",
    "Source",
    "as_instance",
    "decode",
    "parse_json",
    "quote",
    "read_bytes",
    "reading",
    "saved_trace",
    "tidy",
    "whole_number",
]
