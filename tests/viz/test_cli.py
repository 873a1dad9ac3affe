"""The command line."""

import json
import re
import socket
import subprocess
import sys
from urllib.request import urlopen

import pytest

from ffactor.engine import Trace
from ffactor.viz.cli import main
from ffactor.viz.story import report
from ffactor.viz.web import server
from support import shared
from support.graphs import INFEASIBLE, TWO_TRIANGLES, graph


@pytest.fixture
def ffactor(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def call(line, data=TWO_TRIANGLES):
        (tmp_path / "g.json").write_text(json.dumps(data))
        return main(line.split()), *capsys.readouterr()

    return call


def test_solve_json_has_the_answer_and_the_certificate(ffactor):
    status, out, _ = ffactor("solve g.json --json")
    answer = json.loads(out)
    assert (status, answer["status"], answer["weight"]) == (0, "optimal", 19)
    assert answer["edges"] == [["a", "b"], ["e", "f"], ["c", "d"]]
    assert set(answer["certificate"]) == {"multiplier", "y", "blossoms"}
    assert set(answer["certificate"]["blossoms"][0]) == {"vertices", "I", "z"}


@pytest.mark.parametrize("words", ["solve", "solve --json", "trace", "export -o run.html"])
def test_every_report_says_once_how_the_file_was_read(ffactor, tmp_path, words):
    (tmp_path / "jobs.csv").write_text(",p,q\nann,4,1\nbo,2,7\n")
    status, out, err = ffactor(f"{words} jobs.csv")
    assert (status, (out + err).count("read as a table of costs")) == (0, 1)


LESSON = """format = "ffactor-lesson"
version = 1
title = "Café"
graph = "a b 3\\nb c 5\\nc d 3\\nd a 2"
[[step]]
title = "A square"
text = "Look."
"""


def test_options_with_a_lesson_are_applied_or_refused(ffactor, tmp_path):
    (tmp_path / "l.toml").write_text(LESSON, "cp1252")
    status, out, err = ffactor("solve l.toml")
    assert (status, "weight: 7" in out, "Windows-1252" in err) == (0, True, True), err
    for option, weight in (("-f 2", 13), ("--objective min-perfect", 6)):
        _, out, err = ffactor(f"solve l.toml {option}")
        assert (f"weight: {weight}" in out, "pages are left out" in err) == (True, True)
    for option in ("--unweighted", "--weight km", "--format costs", "--parallel min"):
        status, _, err = ffactor(f"solve l.toml {option}")
        assert (status, "takes no such option" in err) == (2, True)


def test_infeasible_is_an_answer(ffactor):
    status, out, _ = ffactor("solve g.json --json", INFEASIBLE)
    answer = json.loads(out)
    assert (status, answer["status"], answer["weight"]) == (0, "infeasible", None)
    assert answer["barrier"] == {"S": ["b", "c"], "T": ["a", "d"]}
    assert "2 - 4 + 0 - 0 = -2 < 0" in ffactor("solve g.json", INFEASIBLE)[1]


def test_the_summary_is_readable_and_tame(ffactor):
    _, out, _ = ffactor(
        "solve g.json", {"f": {"\x1b[2J": 1, "b": 1}, "edges": [["\x1b[2J", "b", 7]]}
    )
    assert "Optimal weight: 7\n" in out
    assert "  \\x1b[2J - b  7\n" in out


def test_options(ffactor, tmp_path):
    square = graph("1111", "ab1 bc2 cd3 da7 ac5")
    (tmp_path / "f.txt").write_text("a 2\nc 2\n")
    for options, weight in (("", 9), ("--objective min-perfect", 4), ("-f 2", 13)):
        assert json.loads(ffactor(f"solve g.json --json {options}", square)[1])["weight"] == weight
    assert json.loads(ffactor("solve g.json --json --degrees f.txt", square)[1])["weight"] == 14


def test_trace_saves_a_run_with_its_options(ffactor):
    assert ffactor("trace g.json -o run.json -C 1.5 --large-from 4")[0] == 0
    trace = Trace.load("run.json")
    assert (trace.options.c, trace.options.large_from, trace.solution.weight) == (1.5, 4, 19)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve nothing.json", "nothing.json: cannot read"),
        ("nothing.json", "nothing.json: cannot read"),
        ("solve", "FILE"),
        ("solve g.json -f two", "-f"),
        ("solve g.json -f -1", "must not be negative"),
        ("solve g.json -C nan", "C must be"),
        ("solve g.json --objective best", "objective must be one of"),
        ("solve g.json --degrees g.json", "g.json: "),
        ("solve g.json --fast", "--fast"),
        ("trace g.json -o no/where.json", "cannot write"),
        ("serve -f 2", "apply to a FILE"),
        ("serve --port 99999", "port must be"),
        ("slove g.json", "'slove' is neither"),
    ],
)
def test_bad_input_gets_one_line_and_exit_2(ffactor, line, cause):
    status, out, err = ffactor(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_a_busy_port_is_refused_or_passed_over(ffactor, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        assert f"port {port} is in use" in ffactor(f"serve --port {port}")[2]
        monkeypatch.setattr(server, "DEFAULT_PORT", port)
        monkeypatch.setattr(
            server.Hall, "run", lambda hall: (hall.task_dispatcher.shutdown(), hall.close())
        )
        status, out, _ = ffactor("serve --no-browser")
    assert status == 0
    assert re.search(r"http://127.0.0.1:(\d+)/", out)[1] != str(port)


@pytest.mark.slow
def test_the_bare_command_serves_the_page():
    command = [sys.executable, "-m", "ffactor.viz", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            url = re.search(r"http\S+", process.stdout.readline())[0]
            assert b"<title>ffactor</title>" in urlopen(url).read()
        finally:
            process.terminate()


@shared.needs_shared
def test_burma14(capsys):
    path = shared.SHARED / "files" / "burma14.tsp"
    assert main(["solve", str(path), "-f", "2", "--objective", "min-perfect"]) == 0
    assert "Optimal weight: 3001\n" in capsys.readouterr().out


def test_what_was_assumed_goes_to_standard_error(ffactor, tmp_path):
    (tmp_path / "g.csv").write_text("source,target,km\né,b,0.1\nc,d,0.2\n", "utf-8")
    status, out, err = ffactor("solve g.csv --json --weight km")
    assert (status, json.loads(out)["weight"], out.isascii()) == (0, 0.3, True)
    assert "f = 1" in err
    assert "km" in ffactor("solve g.csv -f 1")[2]
    assert ffactor("solve g.csv -C -1")[2].count("\n") == 1


def test_a_saved_trace_is_input_too(ffactor):
    ffactor("trace g.json -o run.json -C 1")
    ffactor("trace run.json -o again.json")
    assert Trace.load("again.json").options.c == 1
    assert "Optimal weight: 19" in ffactor("solve run.json")[1]


@pytest.mark.parametrize("terminal", [True, False])
def test_a_long_solve_shows_progress_on_a_terminal_only(ffactor, monkeypatch, terminal):
    monkeypatch.setattr(report, "PATIENCE", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    assert ("scale 3 of 9" in ffactor("solve g.json")[2]) == terminal
