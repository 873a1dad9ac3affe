"""Take one measurement in a process of its own.

That process can be killed, shares no interpreter lock with other users, and starts with the same
empty heap each time, which keeps times comparable.
"""

import contextlib
import os
import subprocess
import sys
import threading

import msgspec

from ffactor.engine import Effort, limits

from .plan import Job

_REMEMBERED = (
    256  # measurements; a class that opens one preset then costs little more than one user
)
_slots = threading.BoundedSemaphore(limits.LAB_MEASUREMENTS)
_lock = threading.Lock()
_taken: dict[Job, Effort] = {}
_running: dict[str, subprocess.Popen[bytes]] = {}  # by the run that waits for it


class Busy(Exception):
    """Every slot is in use. Ask again."""


class Unfinished(Exception):
    """The message says why, as the end of a sentence about the measurement."""


def recall(job: Job) -> Effort | None:
    return _taken.get(job)


def take(job: Job, run: str) -> Effort:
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
    command = [sys.executable, "-P", "-m", __name__, msgspec.json.encode(job).decode()]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as process:
        _running[run] = process
        try:
            output, _ = process.communicate(timeout=limits.LAB_SECONDS)
        except subprocess.TimeoutExpired:
            raise Unfinished(f"passed the limit of {limits.LAB_SECONDS} seconds") from None
        finally:
            process.kill()
            _running.pop(run, None)
    if process.returncode:
        raise Unfinished("ended early, perhaps for lack of memory")
    return msgspec.json.decode(output, type=Effort)


def _main() -> None:
    # The server enforces the limit. This is for when it has been shut down meanwhile.
    deadline = threading.Timer(2 * limits.LAB_SECONDS, os._exit, [1])
    deadline.daemon = True
    deadline.start()
    effort = msgspec.json.decode(sys.argv[1], type=Job).measure()
    with contextlib.suppress(BrokenPipeError):  # the server has gone
        sys.stdout.buffer.write(msgspec.json.encode(effort))
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    _main()
