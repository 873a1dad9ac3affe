"""Released names that programs may rely on. The project imports each from where it is defined."""

from .model.errors import quote
from .model.exact import tidy, whole_number
from .model.instance import Degrees
from .readers import Source, as_instance
from .readers.text import decode, parse_json, read_bytes, reading
from .trace.trace import Trace

saved_trace = Trace.found_in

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
