"""Where a command's results go: standard output, and the file that -o names."""

import errno
import io
import os
import signal
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from pathlib import Path
from typing import Any, BinaryIO, TextIO

from ffactor.engine import InputError
from ffactor.engine.writing import replacing


class _Guarded:
    """A stream whose failures can be told from any other OSError."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            return self._stream.write(text)
        except OSError as error:
            raise self._give_up(error) from None

    def flush(self) -> None:
        try:
            self._stream.flush()
        except OSError as error:
            raise self._give_up(error) from None

    def _give_up(self, error: OSError) -> Exception:
        # Python flushes once more as it exits, and would complain again.
        with suppress(OSError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), self._stream.fileno())
        closed = (errno.EPIPE, errno.EINVAL) if sys.platform == "win32" else (errno.EPIPE,)
        if error.errno in closed:
            return BrokenPipeError()
        return InputError(f"cannot write to standard output ({error.strerror})")


@contextmanager
def standard_output() -> Iterator[None]:
    """Within it, printing fails with BrokenPipeError if the reader has gone, or else InputError."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A label may not fit the locale's encoding. A terminal needs that, but a file does not.
            fixed = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if fixed else "utf-8", errors="backslashreplace")
    guarded = _Guarded(sys.stdout or io.StringIO())  # it is None if the shell has closed it
    with redirect_stdout(guarded):
        try:
            yield
        finally:
            guarded.flush()


def refuse_inputs(outputs: Iterable[str | Path], inputs: Iterable[str | None]) -> None:
    """A terminal or a pipe may be both."""
    files = [name for name in inputs if name and os.path.isfile(name)]
    for output in filter(os.path.isfile, outputs):
        for name in files:
            if os.path.samefile(output, name):
                raise InputError(f"{output} would replace the input {name}; name another output")


@contextmanager
def output_file(path: str, inputs: Iterable[str | None]) -> Iterator[BinaryIO]:
    """Enter it before the work is done, which a refusal would waste."""
    refuse_inputs([path], inputs)
    try:
        with _unwinding_when_terminated(), replacing(path) as file:
            yield file
    except OSError as error:
        folder = os.path.dirname(path) or "."
        cause = error.strerror if os.path.exists(folder) else f"there is no folder {folder}"
        raise InputError(f"{path}: cannot write the file ({cause})") from None


@contextmanager
def _unwinding_when_terminated() -> Iterator[None]:
    """By default, `kill` and `timeout` would leave the unfinished file behind."""
    if threading.current_thread() is not threading.main_thread():  # no other may handle signals
        yield
        return
    before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def say_saved(what: str, path: str) -> None:
    """Not into the very file, as with -o /dev/stdout."""
    stream = sys.stdout
    with suppress(OSError):
        if os.path.samestat(os.stat(path), os.fstat(stream.fileno())):
            stream = sys.stderr
    print(f"Saved {what} to {path}", file=stream)
