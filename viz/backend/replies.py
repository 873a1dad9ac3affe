"""The reply to a request, wherever it is worked out: in the server, or in the browser.

Each line of a reply is a word, a tab and text: any number of `progress`, then `done` or `error`.
A line break in the text is sent as \\v.
"""

import gc
import warnings

from ffactor.engine import InputError, ReadingWarning

from ..lecture.binding import Report
from .jobs import carry_out, parse_request
from .opening import complaint


def line(word: str, text: str) -> bytes:
    return f"{word}\t{text}".replace("\n", "\v").encode(errors="replace") + b"\n"


def last_line(body: bytes, report: Report) -> bytes:
    """For an interpreter that does nothing else."""
    warnings.simplefilter("ignore", ReadingWarning)  # the page has the notes
    gc.set_threshold(100_000)  # a long job makes millions of objects, and keeps most
    try:
        return line("done", carry_out(parse_request(body), report))
    except InputError as error:
        return line("error", complaint(error))
