"""A job in a process of its own, which can be killed and shares no interpreter lock.

The server makes a `Process`, whose module calls `answer`. The request goes in whole, and the lines
of `backend.replies` come back.
"""

import contextlib
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from typing import Self

from ..backend.replies import line

HEARTBEAT = 0.3  # seconds; only a write shows that the reader has gone


class Unfinished(Exception):
    """The message says why, as the end of a sentence about the job."""


class Process:
    """Runs `python -m module` until it replies, its time is up, or the `with` block ends."""

    def __init__(self, module: str, request: bytes, seconds: float) -> None:
        self._module, self._request, self._seconds = module, request, seconds
        self._overdue = False

    def __enter__(self) -> Self:
        command = [sys.executable, "-P", "-m", self._module]
        self._child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._deadline = threading.Timer(self._seconds, self._time_is_up)
        self._deadline.daemon = True  # or it would hold up the server's exit
        self._deadline.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._deadline.cancel()
        with self._child:  # closes its pipes, and waits for it
            self.kill()

    def lines(self) -> Iterator[bytes]:
        """Progress at every heartbeat, and last the reply. Without one it raises Unfinished."""
        child = self._child
        assert child.stdin
        assert child.stdout
        # It may have been killed already. Windows has no BrokenPipeError for that.
        with contextlib.suppress(OSError), child.stdin:
            child.stdin.write(self._request)
        for said in child.stdout:
            if said.endswith(b"\n"):  # else it died as it wrote
                yield said
                if not is_progress(said):
                    return
        if self._overdue:
            raise Unfinished(f"passed the limit of {self._seconds} seconds")
        raise Unfinished("ended early, perhaps for lack of memory")

    def kill(self) -> None:
        """From any thread."""
        self._child.kill()

    def _time_is_up(self) -> None:
        self._overdue = True
        self.kill()


def is_progress(said: bytes) -> bool:
    return said.startswith(b"progress\t")


def answer(work: Callable[[bytes, Callable[[str], None]], bytes], status: str = "") -> None:
    """In the process: `work` takes the request and a way to report, and gives the last line."""
    latest, finished = [status], threading.Event()

    def write(said: bytes) -> None:
        try:
            sys.stdout.buffer.write(said)
            sys.stdout.buffer.flush()
        except OSError:  # the server has gone, and its time limit with it
            os._exit(1)

    def beat() -> None:
        while not finished.wait(HEARTBEAT):
            write(line("progress", latest[-1]))

    heart = threading.Thread(target=beat, daemon=True)
    heart.start()
    last = work(sys.stdin.buffer.read(), latest.append)
    finished.set()
    heart.join()
    write(last)
