"""Serve the app with waitress."""

import errno
import logging
import select
import socket
import sys
import threading
import time
import webbrowser
from contextlib import suppress
from typing import Any

from dash import Dash
from waitress.adjustments import Adjustments
from waitress.server import TcpWSGIServer

from ffactor.engine import InputError, limits

DEFAULT_PORT = 8050
_SELECTABLE = 512  # sockets, on Windows, which has no `poll`
_OTHER_FILES = 64  # the interpreter's own, and the pipes of long solves
_IDLE = 0.5  # seconds; a new connection's request may still be on its way


def serve(app: Dash, host: str, port: int | None, *, open_browser: bool) -> None:
    listener = _listen(host, port)
    name = {"0.0.0.0": "127.0.0.1", "::": "[::1]"}.get(host, f"[{host}]" if ":" in host else host)
    url = f"http://{name}:{listener.getsockname()[1]}{app.config.routes_pathname_prefix}"
    logging.basicConfig()
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a page load alone sets it off
    server = _Hall(app, listener)
    print(f"ffactor is running at {url} (Ctrl+C stops it)", flush=True)
    if open_browser:
        # In a thread, as a text browser would keep the server from starting.
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    server.run()


class _Hall(TcpWSGIServer):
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


def _listen(host: str, port: int | None) -> socket.socket:
    """A port that was asked for must be free. The default gives way to any free one."""
    if port is not None and not 0 <= port <= 65535:
        raise InputError(f"the port must be from 0 to 65535, not {port}")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, DEFAULT_PORT if port is None else port), family=family)
    except OSError as error:
        if error.errno != errno.EADDRINUSE:
            raise InputError(f"cannot listen on {host}: {error.strerror}") from None
        if port is not None:
            raise InputError(f"port {port} is in use; choose another with --port") from None
    return socket.create_server((host, 0), family=family)
