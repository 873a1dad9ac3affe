"""Run a job and stream the outcome, a long one in a process of its own.

Each line of the stream is a word, a tab and text: any number of `progress`, then `done` or
`error`; a line break in the text is sent as \\v. If the browser stops reading, the process is
killed, so nothing need be remembered for a cancel button, and a long solve cannot hold the
interpreter's lock against other users.
"""

import contextlib
import gc
import os
import subprocess
import sys
import threading
import warnings
from collections.abc import Iterator

from ffactor.engine import InputError, ReadingWarning, limits

from ..lecture.binding import Report
from .jobs import Job, carry_out, parse_request
from .opening import complaint

HEARTBEAT = 0.3  # seconds; only a write shows that the browser has gone
_STARTING = "Reading the request"
_QUICK_BYTES = 20_000
_slots = threading.BoundedSemaphore(limits.LONG_SOLVES)


def stream(body: bytes) -> Iterator[bytes]:
    try:
        job = parse_request(body) if len(body) <= _QUICK_BYTES else None
        if isinstance(job, Job) and _is_quick(job):
            yield _line("done", carry_out(job, lambda _: None))
            return
    except InputError as error:
        yield _line("error", complaint(error))
        return
    if not _slots.acquire(blocking=False):
        yield _line("error", "the server is busy with other long runs; try again in a moment")
        return
    try:
        yield from _in_own_process(body)
    finally:
        _slots.release()


def _is_quick(job: Job) -> bool:
    """Quicker than starting a process would be."""
    instance, options = job.spec[:2]
    if job.request.want == "position":  # its own limits keep it short
        return True
    if job.spec.lesson and len(job.spec.lesson.runs) > 1:
        return False
    if job.request.want == "draft":
        return len(instance.f) <= 200
    numbers = [*instance.f, *(part for _, _, w in instance.edges for part in w.as_integer_ratio())]
    small = max(map(abs, numbers)) < 10**9 and options.get("c", 0) in range(21)
    return small and len(instance.edges) + len(instance.f) <= 150


def _in_own_process(body: bytes) -> Iterator[bytes]:
    command = [sys.executable, "-P", "-m", __name__]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdin
        assert process.stdout
        deadline = threading.Timer(limits.SOLVE_SECONDS, process.kill)
        deadline.start()
        try:
            yield _line("progress", _STARTING)
            with contextlib.suppress(BrokenPipeError), process.stdin:
                process.stdin.write(body)
            for line in process.stdout:
                if line.endswith(b"\n"):
                    yield line
                    if not line.startswith(b"progress"):
                        return
            deadline.join(0.1)
            reason = "ended early, perhaps for lack of memory"
            if not deadline.is_alive():
                reason = f"passed the server's limit of {limits.SOLVE_SECONDS} seconds"
            yield _line("error", f"the run {reason}; `ffactor solve` on your own machine can go on")
        finally:
            deadline.cancel()
            process.kill()


def _line(word: str, text: str) -> bytes:
    return f"{word}\t{text}".replace("\n", "\v").encode(errors="replace") + b"\n"


def _main() -> None:
    warnings.simplefilter("ignore", ReadingWarning)  # the page has the notes
    latest, finished = [_STARTING], threading.Event()
    report: Report = latest.append

    def write(word: str, text: str) -> None:
        sys.stdout.buffer.write(_line(word, text))
        sys.stdout.buffer.flush()

    def beat() -> None:
        try:
            while not finished.wait(HEARTBEAT):
                write("progress", latest[-1])
        except OSError:  # the server has gone
            os._exit(1)

    gc.set_threshold(100_000)  # a long job makes millions of objects, and keeps most
    heart = threading.Thread(target=beat, daemon=True)
    heart.start()
    try:
        outcome = "done", carry_out(parse_request(sys.stdin.buffer.read()), report)
    except InputError as error:
        outcome = "error", complaint(error)
    finished.set()
    heart.join()
    write(*outcome)


if __name__ == "__main__":
    _main()
