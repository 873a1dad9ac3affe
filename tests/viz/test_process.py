"""The one way to run a job in a process. Its users' tests cover the time limit and cancelling."""

import subprocess
import sys

import pytest

from ffactor.viz.backend.process import Process, Unfinished


@pytest.fixture
def job(tmp_path, monkeypatch):
    """Writes the module `job`."""
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=";" if sys.platform == "win32" else ":")
    return (tmp_path / "job.py").write_text


def test_half_a_reply_is_no_reply(job):
    job("import sys; sys.stdout.buffer.write(b'progress\\tOne\\ndone\\t{')")
    with Process("job", b"x" * 1_000_000, 60) as process:  # which it never reads
        lines = process.lines()
        assert next(lines) == b"progress\tOne\n"
        with pytest.raises(Unfinished, match="ended early"):
            next(lines)


@pytest.mark.slow
def test_a_process_reports_and_ends_itself_once_the_server_has_gone(job):
    job(
        "import time\nfrom ffactor.viz.backend.process import answer\n"
        "answer(lambda request, report: report(request.decode()) or time.sleep(3600))"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-m", "job"], **pipes) as child:
        try:
            child.stdin.write(b"Working")
            child.stdin.close()
            assert b"progress\tWorking\n" in child.stdout
            child.stdout.close()
            assert child.wait(60) == 1
        finally:
            child.kill()
