"""Run a job in its turn and stream the reply, a long one in a process of its own.

If the browser stops reading, the job leaves its queue or its process is killed. So nothing need be
remembered for a cancel button, and a long solve cannot hold the interpreter's lock against others.
"""

import threading
from collections.abc import Generator

from ffactor.engine import InputError, limits

from ..backend.jobs import Job, carry_out, parse_request
from ..backend.opening import complaint
from ..backend.process import Process, Unfinished, answer, is_progress
from ..backend.replies import last_line, line
from ..story.text import count
from .queue import Queue, Turn

_PATIENCE = 1.0  # seconds of waiting between two words on the queue
_STARTING = "Reading the request"
_QUICK_BYTES = 20_000
_admitted = threading.BoundedSemaphore(limits.OPEN_REQUESTS)
# Python runs one thread at a time, so more places in the first two would only slow each other.
# A student's move never waits behind a solve.
_desk, _quick, _long = Queue(2), Queue(1), Queue(limits.LONG_SOLVES)


def stream(body: bytes, *, told: bool = False) -> Generator[bytes, None, None]:
    """A quick job's reply is one line, unless its sender wants to be `told` of a wait."""
    if not _admitted.acquire(blocking=False):
        yield line("error", "the server's queue is full; try again in a moment")
        return
    try:
        last = yield from _in_turn(body, told)
    except InputError as error:
        last = line("error", complaint(error))
    finally:
        _admitted.release()
    yield last  # with every place given up, as a slow reader could hold one for long


def _in_turn(body: bytes, told: bool) -> Generator[bytes, None, bytes]:
    job = None
    if len(body) <= _QUICK_BYTES:
        with _desk.turn(body) as turn:
            yield from _waiting(_desk, turn, told)
            if not turn.reply:
                job = parse_request(body)
                if isinstance(job, Job) and job.request.want == "position":  # its limits are low
                    turn.reply = _in_this_thread(job)
        if turn.reply:
            return turn.reply
    quick = job if isinstance(job, Job) and _is_quick(job) else None
    queue = _quick if quick else _long
    with queue.turn(body) as turn:
        yield from _waiting(queue, turn, told or not quick)
        if not turn.reply:
            turn.reply = _in_this_thread(quick) if quick else (yield from _in_own_process(body))
        return turn.reply


def _waiting(queue: Queue, turn: Turn, told: bool) -> Generator[bytes, None, None]:
    while not turn.called.wait(_PATIENCE):
        if told and (ahead := queue.ahead_of(turn)):
            yield line("progress", f"In the server’s queue, behind {count(ahead, 'request')}")


def _in_this_thread(job: Job) -> bytes:
    return line("done", carry_out(job, lambda _: None))


def _is_quick(job: Job) -> bool:
    """Quicker than starting a process would be."""
    instance, options = job.spec[:2]
    if job.spec.lesson and len(job.spec.lesson.runs) > 1:
        return False
    if job.request.want == "draft":
        return len(instance.f) <= 200
    numbers = [*instance.f, *(part for _, _, w in instance.edges for part in w.as_integer_ratio())]
    # Before order 3, each idle search is a step of its own.
    cheap = options.get("order", 3) == 3 or options.get("c", 0) in range(21)
    small = max(map(abs, numbers)) < 10**9 and cheap
    return small and len(instance.edges) + len(instance.f) <= 150


def _in_own_process(body: bytes) -> Generator[bytes, None, bytes]:
    with Process(__name__, body, limits.SOLVE_SECONDS) as process:
        yield line("progress", _STARTING)
        lines = process.lines()
        try:
            while is_progress(said := next(lines)):
                yield said
        except Unfinished as reason:
            return line("error", f"the run {reason}; `ffactor solve` on your own machine can go on")
        return said


if __name__ == "__main__":
    answer(last_line, _STARTING)
