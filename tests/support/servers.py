"""gunicorn on a loopback port."""

import os
import socket
import subprocess
import sys
from contextlib import contextmanager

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


needs_gunicorn = pytest.mark.skipif(os.name == "nt", reason="gunicorn does not run on Windows")
