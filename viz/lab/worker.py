"""Take one measurement in a process of its own.

That process can be killed, shares no interpreter lock with other users, and starts with the same
empty heap each time, which keeps times comparable.
"""

import threading

import msgspec

from ffactor.engine import Effort, limits

from ..backend.process import Process, answer
from ..backend.process import Unfinished as Unfinished
from ..backend.replies import line
from .plan import Job

_REMEMBERED = (
    256  # measurements; a class that opens one preset then costs little more than one user
)
_slots = threading.BoundedSemaphore(limits.LAB_MEASUREMENTS)
_lock = threading.Lock()
_taken: dict[Job, Effort] = {}
_running: dict[str, Process] = {}  # by the run that waits for it


class Busy(Exception):
    """Every slot is in use. Ask again."""


def recall(job: Job) -> Effort | None:
    return _taken.get(job)


def take(job: Job, run: str) -> Effort:
    abandon(run)  # a page that asks again has lost its connection to the earlier request
    if not _slots.acquire(blocking=False):
        raise Busy
    try:
        effort = _in_own_process(job, run)
    finally:
        _slots.release()
    with _lock:
        _taken[job] = effort
        if len(_taken) > _REMEMBERED:
            del _taken[next(iter(_taken))]
    return effort


def abandon(run: str) -> None:
    """Free the run's slot early. If another server process holds it, the time limit does."""
    if process := _running.get(run):
        process.kill()


def _in_own_process(job: Job, run: str) -> Effort:
    with Process(__name__, msgspec.json.encode(job), limits.LAB_SECONDS) as process:
        with _lock:
            _running[run] = process
        try:
            *_, reply = process.lines()
        finally:
            with _lock:
                if _running.get(run) is process:
                    del _running[run]
    return msgspec.json.decode(reply.removeprefix(b"done\t"), type=Effort)


def _measured(request: bytes, _report: object) -> bytes:
    effort = msgspec.json.decode(request, type=Job).measure()
    return line("done", msgspec.json.encode(effort).decode())


if __name__ == "__main__":
    answer(_measured)
