"""Serve the app with waitress."""

import errno
import logging
import socket
import threading
import webbrowser

from dash import Dash

from ffactor.engine import InputError

from .hall import Hall

DEFAULT_PORT = 8050


def serve(app: Dash, host: str, port: int | None, *, open_browser: bool) -> None:
    listener = _listen(host, port)
    name = {"0.0.0.0": "127.0.0.1", "::": "[::1]"}.get(host, f"[{host}]" if ":" in host else host)
    url = f"http://{name}:{listener.getsockname()[1]}{app.config.routes_pathname_prefix}"
    logging.basicConfig()
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a page load alone sets it off
    server = Hall(app, listener)
    print(f"ffactor is running at {url} (Ctrl+C stops it)", flush=True)
    if open_browser:
        # In a thread, as a text browser would keep the server from starting.
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    server.run()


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
