"""No write destroys an older file, and a failure is one line."""

import errno
import io
import json
import os
import signal
import stat
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from ffactor.engine import Trace, dumps, load, record
from ffactor.engine.streaming import Stream
from ffactor.engine.writing import replacing, write_file
from ffactor.viz.cli import commands as cli
from ffactor.viz.cli import main
from ffactor.viz.inputs.run_spec import RunSpec
from ffactor.viz.lecture import pictures
from ffactor.viz.site import folder, publishing
from support.graphs import NESTED

resource = pytest.importorskip("resource", reason="these tests use links, pipes and limits of Unix")

KINDS = ("html", "pdf", "gif", "svg", "png")
WRITES = ["trace g.json -o out.json", *(f"export g.json -o out.{kind}" for kind in KINDS)]
OLDER_SITE = {"pages/a.json": b"1", "pages/gone.json": b"1", "index.html": b"1"}
NEWER_SITE = {"pages/a.json": b"2" * 5000, "more/b.json": b"2", "index.html": b"2"}


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(pictures, "picture", lambda *_: b"drawn" * 1000)
    Path("g.json").write_text(json.dumps(NESTED))


def tree(path="."):
    return {str(p.relative_to(path)): p.is_file() and p.read_bytes() for p in Path(path).rglob("*")}


def command(line):
    return [sys.executable, "-m", "ffactor.viz", *line.split()]


def raising(error):
    def fail(*_, **__):
        raise error

    return fail


@contextmanager
def full_disk():
    """As `ulimit -f` does it."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@pytest.mark.parametrize("line", WRITES)
def test_a_write_that_fails_leaves_the_older_file(line, monkeypatch, capsys):
    output = Path(line.split()[-1])
    output.write_text("older")
    before = tree()
    with full_disk():
        status = main(line.split())
    said = f"ffactor: {output}: cannot write the file (File too large)\n"
    assert (status, capsys.readouterr().err, tree()) == (2, said, before)
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", raising(KeyboardInterrupt))
        assert (main(line.split()), tree()) == (130, before)
    assert (main(line.split()), tree().keys()) == (0, before.keys())
    assert output.stat().st_size > 1000


def test_a_trace_that_fails_to_save_leaves_the_older_file():
    trace = record(NESTED)
    Path("run.json").write_text("older")
    before = tree()
    with pytest.raises(OSError, match="too large"), full_disk():
        trace.save("run.json")
    assert tree() == before
    trace.save("run.json")
    assert Trace.load("run.json").events == trace.events


def test_being_terminated_leaves_nothing(monkeypatch):
    before = tree()
    monkeypatch.setattr(Stream, "save", lambda *_: signal.raise_signal(signal.SIGTERM))
    with pytest.raises(SystemExit, match="143"):
        main(WRITES[0].split())
    assert tree() == before


@pytest.mark.parametrize("method", ["plain", "blowup", "scaling", "auto"])
def test_a_trace_written_as_it_goes_has_the_bytes_of_a_whole_one(method):
    trace = record(load("g.json"), method=method)
    trace.save("saved.json")
    assert main(["trace", "g.json", "-o", "run.json", "--method", method]) == 0
    assert tree()["run.json"] == tree()["saved.json"] == dumps(trace.to_json()).encode()


def test_events_are_handed_over_before_the_run_ends():
    trace, seen, at_each_scale = record(NESTED), [], []
    stream = RunSpec(trace.instance, {}).stream()
    stream.follow(seen.append, lambda *_: at_each_scale.append(len(seen)))
    assert 0 < at_each_scale[-1] < len(seen) == len(trace)


def test_rights_and_links_are_kept():
    before = os.umask(0o027)
    try:
        write_file("new", b"1")
    finally:
        os.umask(before)
    assert stat.S_IMODE(os.stat("new").st_mode) == 0o640
    os.chmod("new", 0o604)
    os.symlink("new", "link")
    os.symlink("later", "dangling")
    write_file("link", b"2")
    write_file("dangling", b"3")
    assert (tree()["new"], tree()["later"], os.readlink("link")) == (b"2", b"3", "new")
    assert stat.S_IMODE(os.stat("new").st_mode) == 0o604


def test_a_pipe_and_an_open_file_are_written_in_place():
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as pipe:
        write_file("pipe", b"through")
        assert pipe.read() == b"through"
    with open("log", "wb", buffering=0) as log:
        log.write(b"1")
        with replacing(f"/dev/fd/{log.fileno()}") as file:
            file.write(b"2")
        log.write(b"3")
    assert tree()["log"] == b"123"


@pytest.mark.parametrize("verb", ["trace", "export"])
@pytest.mark.parametrize(
    ("output", "cause"),
    [
        *((name, "would replace the input g.json") for name in ("g.json", "d/../g.json")),
        *((name, "would replace the input g.json") for name in ("soft", "hard")),
        ("f.txt", "would replace the input f.txt"),
        ("no/run.json", "there is no folder no"),
        ("new/", "there is no folder new"),
        ("d", "Is a directory"),
        ("locked", "read-only"),
    ],
)
def test_a_bad_output_is_refused_before_the_work(verb, output, cause, monkeypatch, capsys):
    monkeypatch.setattr(Stream, "follow", raising(AssertionError))
    monkeypatch.setattr("ffactor.viz.page.build.build_page", raising(AssertionError))
    os.mkdir("d")
    os.symlink("g.json", "soft")
    os.link("g.json", "hard")
    Path("f.txt").write_text("a 1\n")
    Path("locked").touch(0o444)
    before = tree()
    status = main([verb, "g.json", "--degrees", "f.txt", "-o", output])
    out, err = capsys.readouterr()
    assert (status, out, err.count("\n"), tree()) == (2, "", 1, before)
    assert cause in err


def test_a_site_does_not_replace_its_input(monkeypatch, capsys):
    monkeypatch.setattr(publishing, "publish", raising(AssertionError))
    folder.write(Path("site"), {"g.json": tree()["g.json"]})
    assert main(["site", "site/g.json", "-o", "site"]) == 2
    assert "would replace the input" in capsys.readouterr().err


def before_move(number, act, patch):
    """Act in place of that move of a file into the site, counted from 0."""
    moves, move = iter(range(100)), Path.replace
    patch.setattr(Path, "replace", lambda *paths: act() if next(moves) == number else move(*paths))


@pytest.mark.parametrize("older", [OLDER_SITE, None])
def test_a_site_that_fails_leaves_the_older_one(older, monkeypatch):
    site = Path("site")
    folder.write(Path("wanted"), NEWER_SITE)
    if older:
        folder.write(site, older)
    before = tree()
    with pytest.raises(ValueError, match="cannot write the site"), full_disk():
        folder.write(site, NEWER_SITE)
    assert tree() == before
    for number in range(len(NEWER_SITE) + 1):
        with monkeypatch.context() as patch:
            before_move(number, raising(KeyboardInterrupt), patch)
            with pytest.raises(KeyboardInterrupt):
                folder.write(site, NEWER_SITE)
        assert tree() == before
    folder.write(site, NEWER_SITE)
    assert tree(site) == tree("wanted")


@pytest.mark.parametrize("older", [OLDER_SITE, None])
@pytest.mark.parametrize("number", range(len(NEWER_SITE) + 2))
def test_a_site_that_is_killed_is_mended_by_the_next_build(older, number, monkeypatch):
    site = Path("site")
    folder.write(Path("wanted"), NEWER_SITE)
    if older:
        folder.write(site, older)
    if not (child := os.fork()):
        try:
            before_move(number, lambda: os._exit(9), monkeypatch)
            folder.write(site, NEWER_SITE)
        finally:
            os._exit(0)
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 9
    folder.write(site, NEWER_SITE)
    assert tree(site) == tree("wanted")


def test_a_site_keeps_a_folder_that_only_looks_like_a_leftover():
    folder.write(Path("site"), OLDER_SITE)
    Path("site/.ffactor-personal/notes").mkdir(parents=True)
    folder.write(Path("site"), NEWER_SITE)
    assert ".ffactor-personal/notes" in tree("site")


class Failing(io.StringIO):
    def __init__(self, code):
        super().__init__()
        self.write = raising(OSError(code, os.strerror(code)))


@pytest.mark.parametrize(
    "line",
    ["solve g.json", "check g.json g.json", "grade #x", "trace g.json", *WRITES[::2], "--help"],
)
def test_full_standard_output_is_one_line(line, capsys, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", Failing(errno.ENOSPC))
        assert main(line.split()) == 2
    said = [line for line in capsys.readouterr().err.splitlines() if not line.startswith("note:")]
    assert said == ["ffactor: cannot write to standard output (No space left on device)"]


@pytest.mark.parametrize(
    ("platform", "code", "status"),
    [("linux", errno.EPIPE, 0), ("win32", errno.EINVAL, 0), ("linux", errno.EINVAL, 2)],
)
def test_a_closed_pipe_is_no_error(platform, code, status, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", Failing(code))
        patch.setattr(sys, "platform", platform)
        assert main(["trace", "g.json"]) == status


def test_piped_output_is_utf_8_in_any_locale(monkeypatch):
    Path("g.csv").write_text("source,target,weight\nŁucja,图,1\n", "utf-8")
    pipe = io.TextIOWrapper(io.BytesIO(), "cp1252")
    with monkeypatch.context() as patch:
        patch.delenv("PYTHONIOENCODING", raising=False)
        patch.setattr(sys, "stdout", pipe)
        assert main(["solve", "g.csv"]) == 0
    assert "Łucja - 图" in pipe.buffer.getvalue().decode()


def test_running_out_of_memory_is_one_line(monkeypatch, capsys):
    monkeypatch.setattr(cli, "solve", raising(MemoryError))
    assert main(["solve", "g.json"]) == 2
    assert capsys.readouterr().err == "ffactor: there is not enough memory for this run\n"


@pytest.mark.slow
@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no /dev/full")
def test_python_adds_no_complaint_as_it_exits():
    with open("/dev/full", "wb") as full:
        done = subprocess.run(command("solve g.json --json"), stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)


@pytest.mark.slow
def test_a_trace_on_standard_output_is_only_the_trace():
    with open("run.json", "wb") as file:
        subprocess.run(command("trace g.json -o /dev/stdout"), stdout=file, check=True)
    assert Trace.load("run.json").events == record(NESTED).events
