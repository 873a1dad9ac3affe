"""A waitress server with room for a whole class's connections.

Only this file uses waitress's internals. So pyproject.toml pins its range, and
tests/viz/test_hall.py tries each of them.
"""

import select
import socket
import sys
import time
from contextlib import suppress
from typing import Any

from dash import Dash
from waitress.adjustments import Adjustments
from waitress.server import TcpWSGIServer

from ffactor.engine import limits

_SELECTABLE = 512  # sockets, on Windows, which has no `poll`
_OTHER_FILES = 64  # the interpreter's own, and the pipes of long solves
_IDLE = 0.5  # seconds; a new connection's request may still be on its way


class Hall(TcpWSGIServer):
    """When it is nearly full it closes idle connections, which a browser opens again unasked."""

    active_channels: Any  # by file number; the stubs mistype it

    def __init__(self, app: Dash, listener: socket.socket) -> None:
        settings = Adjustments(
            threads=limits.OPEN_REQUESTS + 16,  # a request holds one while it is queued
            max_request_body_size=limits.REQUEST_BYTES,
            connection_limit=_room(),
            asyncore_use_poll=hasattr(select, "poll"),
            backlog=limits.CONNECTIONS,
        )
        about = listener.family, listener.type, listener.proto, listener.getsockname()
        super().__init__(
            app.server, _sock=listener, adj=settings, sockinfo=about, bind_socket=False
        )

    def readable(self) -> bool:
        excess = len(self.active_channels) - self.adj.connection_limit * 3 // 4
        if excess > 0:
            since = time.time() - _IDLE
            idle = [
                channel
                for channel in self.active_channels.values()
                if channel.last_activity < since
                and not (channel.requests or channel.request or channel.total_outbufs_len)
            ]
            for channel in sorted(idle, key=lambda channel: channel.last_activity)[:excess]:
                channel.will_close = True
        return super().readable()


def _room() -> int:
    """How many connections the system lets us hold. Each may need a file too, for a large reply."""
    room = limits.CONNECTIONS if hasattr(select, "poll") else _SELECTABLE - _OTHER_FILES
    if sys.platform == "win32":
        return room
    import resource

    wanted = 2 * room + _OTHER_FILES
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    allowed, most = (wanted if x == resource.RLIM_INFINITY else x for x in (soft, hard))
    if allowed < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (min(wanted, most), hard))
            allowed = min(wanted, most)
    return max(8, min(room, (allowed - _OTHER_FILES) // 2))
