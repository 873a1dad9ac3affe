"""Serving a class. Every request here goes to a server that the test starts on loopback."""

import json
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from urllib.request import Request, urlopen

import pytest

from ffactor.engine import dumps, limits
from ffactor.viz.web import worker
from ffactor.viz.web.app import create_app
from ffactor.viz.web.generators import generate
from support.graphs import ENDLESS, NESTED
from support.oracle import optimum
from support.servers import gunicorn, needs_gunicorn


def body(data, **more):
    return json.dumps({"want": "presentation", "text": dumps(data), **more}).encode()


def ask(url, payload):
    request = Request(f"{url}api/run", payload, {"Content-Type": "application/json"})
    return urlopen(request, timeout=120)


@needs_gunicorn
def test_thirty_clients_each_get_their_own_answer_from_two_workers(tmp_path):
    graphs = [generate("feasible", 6 + seed % 5, seed) for seed in range(30)]
    together = threading.Barrier(30)

    def client(data):
        together.wait()
        with ask(url, body(data)) as reply:
            word, _, page = reply.read().decode().partition("\t")
        assert word == "done"
        page = json.loads(page)
        return page["name"], json.loads(page["downloads"]["answer.json"])["weight"]

    with gunicorn(tmp_path) as url, ThreadPoolExecutor(30) as pool:
        for _ in range(5):  # the system chooses the worker, and may favour one for a whole round
            answers = list(pool.map(client, graphs))
            assert answers == [(data["name"], optimum(data)) for data in graphs]
            workers = {line.split()[0] for line in (tmp_path / "log").read_text().splitlines()}
            if len(workers) == 2:
                break
    assert len(workers) == 2


def test_a_long_solve_runs_apart_and_is_killed_when_its_reader_leaves(monkeypatch):
    started, popen = [], subprocess.Popen
    monkeypatch.setattr(
        subprocess, "Popen", lambda *a, **k: started.append(popen(*a, **k)) or started[-1]
    )
    monkeypatch.setattr(worker, "_slots", threading.BoundedSemaphore(1))
    long = worker.stream(body(ENDLESS, c=str(limits.C)))
    assert next(line for line in long if b"scale" in line).startswith(b"progress\tSolving")
    assert next(worker.stream(body(NESTED))).startswith(b"done"), "others are served meanwhile"
    assert b"busy" in next(worker.stream(body(ENDLESS, c=str(limits.C))))
    assert started[0].poll() is None
    long.close()
    assert started[0].poll() is not None
    assert worker._slots.acquire(blocking=False)


def test_a_solve_past_the_time_limit_is_stopped(monkeypatch):
    monkeypatch.setattr(limits, "SOLVE_SECONDS", 1)
    *_, last = worker.stream(body(ENDLESS, c=str(limits.C)))
    assert last.startswith(b"error\tthe run passed the server's limit of 1 seconds")


@pytest.mark.parametrize(
    "payload", [b"", b"[]", b'{"want": "all"}', b'{"want": "draft", "file": "a"}', b"[" * 19_000]
)
def test_a_malformed_request_gets_an_error_line(payload):
    assert b"".join(worker.stream(payload)).startswith(b"error\t")


def test_requests_must_be_json_and_within_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "REQUEST_BYTES", 1000)
    client = create_app().server.test_client()
    assert client.post("/api/run", data="{}").status_code == 415
    assert client.post("/api/run", json={"text": "x" * 1000}).status_code == 413
