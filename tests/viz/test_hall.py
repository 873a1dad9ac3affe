"""What `ffactor serve` assumes of waitress's internals. Run this before widening its range."""

import socket
import tomllib
from contextlib import ExitStack, suppress
from importlib.metadata import version
from pathlib import Path
from threading import Event
from types import SimpleNamespace

from packaging.requirements import Requirement
from packaging.version import Version

from ffactor.engine import limits
from ffactor.viz.web import hall

LARGE = 1_000_000  # bytes; more than the sockets below hold


def test_the_range_ends_at_the_minor_version_that_is_tested():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))
    needs = map(Requirement, project["project"]["dependencies"])
    (allowed,) = (need.specifier for need in needs if need.name == "waitress")
    tested = Version(version("waitress"))
    assert tested in allowed
    assert f"{tested.major}.{tested.minor + 1}" not in allowed


def test_a_full_hall_closes_its_oldest_idle_connections_and_no_others(monkeypatch):
    working, release = Event(), Event()

    def application(environ, start_response):
        if environ["PATH_INFO"] == "/slow":
            working.set()
            release.wait()
        body = b"x" * (LARGE if environ["PATH_INFO"] == "/large" else 1)
        start_response("200 OK", [("Content-Length", str(len(body)))])
        return [body]

    def turn_until(done):
        """The test runs the server's loop, so that nothing happens between its turns."""
        for _ in range(3000):
            server.asyncore.loop(timeout=0.01, map=server._map, count=1)
            if done():
                return
        raise AssertionError("the server never got there")

    def connect(request=b""):
        known = {*server.active_channels.values()}
        client = stack.enter_context(socket.socket())
        client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
        client.connect(listener.getsockname())
        client.sendall(request)
        turn_until(lambda: len(server.active_channels) > len(known))
        (channel,) = {*server.active_channels.values()} - known
        return client, channel

    def is_closed(client):
        client.setblocking(False)
        with suppress(BlockingIOError):
            return client.recv(1) == b""
        return False

    monkeypatch.setattr(limits, "OPEN_REQUESTS", 0)  # fewer threads to start
    monkeypatch.setattr(hall, "_room", lambda: 100)
    with ExitStack() as stack:
        listener = socket.create_server(("127.0.0.1", 0))
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 4096)
        server = hall.Hall(SimpleNamespace(server=application), listener)
        stack.callback(server.asyncore.close_all, server._map)
        stack.callback(server.task_dispatcher.shutdown)
        stack.callback(release.set)

        _, asking = connect(b"GET / HTTP/1.1\r\n")
        _, waiting = connect(b"GET /slow HTTP/1.1\r\n\r\n")
        _, reading = connect(b"GET /large HTTP/1.1\r\n\r\n")
        turn_until(lambda: asking.request and working.is_set() and reading.total_outbufs_len)
        turn_until(lambda: not reading.requests)
        (older, _), (newer, last) = connect(), connect()
        busy = {asking, waiting, reading}

        server.adj.connection_limit = 6  # it keeps to three quarters, so one is too many
        monkeypatch.setattr(hall, "_IDLE", 3600)
        server.readable()
        assert not any(channel.will_close for channel in server.active_channels.values())
        monkeypatch.setattr(hall, "_IDLE", -3600)
        turn_until(lambda: is_closed(older))
        assert {*server.active_channels.values()} == {*busy, last}

        server.adj.connection_limit = 1
        turn_until(lambda: is_closed(newer))
        assert {*server.active_channels.values()} == busy
