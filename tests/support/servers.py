"""Servers on loopback ports: gunicorn, `ffactor serve`, and one of plain files."""

import os
import re
import socket
import subprocess
import sys
import threading
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest


@contextmanager
def gunicorn(tmp_path, **environment):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        command = [sys.executable, "-m", "gunicorn", "ffactor.viz.wsgi:application", "--preload"]
        command += ["--workers=2", "--threads=12", f"--bind=fd://{listener.fileno()}"]
        command += [f"--access-logfile={tmp_path / 'log'}", "--access-logformat=%(p)s %(U)s"]
        settings = {"pass_fds": [listener.fileno()], "env": os.environ | environment}
        with subprocess.Popen(
            [*command, "--graceful-timeout=1"], cwd=tmp_path, **settings
        ) as server:
            try:
                yield f"http://127.0.0.1:{listener.getsockname()[1]}/"
            finally:
                server.terminate()


@contextmanager
def ffactor_serve(prelude="", **environment):
    """The default command. `prelude` is Python that runs before it, to imitate another system."""
    code = f"{prelude}\nfrom ffactor.viz.cli import main\nmain()"
    command = [sys.executable, "-c", code, "serve", "--port", "0", "--no-browser"]
    settings = {"stdout": subprocess.PIPE, "text": True, "env": os.environ | environment}
    with subprocess.Popen(command, **settings) as server:
        try:
            yield re.search(r"http\S+", server.stdout.readline())[0]
        finally:
            server.terminate()


@contextmanager
def file_server(folder, prefix="/~teacher/week 1/"):
    """Serves `folder` under a sub-path, and knows only the types that the oldest host does."""

    class Handler(SimpleHTTPRequestHandler):
        def translate_path(self, path):
            inside = path.startswith(quoted)
            return super().translate_path(path.removeprefix(quoted) if inside else "/nowhere")

        def guess_type(self, path):
            known = {"html": "text/html", "css": "text/css", "js": "application/x-javascript"}
            return known.get(path.rpartition(".")[2], "application/octet-stream")

        def log_message(self, *_):
            pass

    quoted = prefix.replace(" ", "%20")
    with ThreadingHTTPServer(("127.0.0.1", 0), lambda *a: Handler(*a, directory=folder)) as server:
        server.handle_error = lambda *_: None  # a browser may leave in mid-download
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}{quoted}"
        finally:
            server.shutdown()


needs_gunicorn = pytest.mark.skipif(os.name == "nt", reason="gunicorn does not run on Windows")
