"""Serving a class. Every request here goes to a server that the test starts on loopback."""

import gzip
import json
import mimetypes
import re
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from http.client import HTTPConnection
from urllib.parse import urlsplit
from urllib.request import Request, urlopen

import pytest

from ffactor.engine import dumps, limits
from ffactor.viz.inputs.generators import generate
from ffactor.viz.web import delivery, worker
from ffactor.viz.web.app import create_app
from ffactor.viz.web.queue import Queue
from support.graphs import ENDLESS, NESTED
from support.oracle import optimum
from support.servers import ffactor_serve, gunicorn, needs_gunicorn


def body(data, **more):
    return json.dumps({"want": "presentation", "text": dumps(data), **more}).encode()


def ask(url, payload):
    request = Request(f"{url}api/run", payload, {"Content-Type": "application/json"})
    return urlopen(request, timeout=120)


@needs_gunicorn
@pytest.mark.slow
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


@pytest.mark.slow
def test_a_long_solve_runs_apart_and_is_killed_when_its_reader_leaves(monkeypatch):
    started, popen = [], subprocess.Popen
    monkeypatch.setattr(
        subprocess, "Popen", lambda *a, **k: started.append(popen(*a, **k)) or started[-1]
    )
    monkeypatch.setattr(worker, "_long", Queue(1))
    long = worker.stream(body(ENDLESS, c=str(limits.C), order="2"))
    assert next(line for line in long if b"scale" in line).startswith(b"progress\tSolving")
    assert next(worker.stream(body(NESTED))).startswith(b"done"), "others are served meanwhile"
    leaving, staying = (worker.stream(body(NESTED, c=c, order="2")) for c in ("30", "40"))
    assert next(leaving).decode() == "progress\tIn the server’s queue, behind 1 request\n"
    assert next(staying).endswith(b"behind 2 requests\n")
    leaving.close()
    assert next(staying).endswith(b"behind 1 request\n")
    assert [process.poll() for process in started] == [None]
    long.close()
    assert started[0].poll() is not None
    assert [*staying][-1].startswith(b"done")


def test_equal_requests_share_a_reply_unless_its_maker_leaves():
    queue = Queue(2)
    with ExitStack() as stack:
        with ExitStack() as middle:
            with queue.turn(b"link") as first:
                second = middle.enter_context(queue.turn(b"link"))
                third, other = (stack.enter_context(queue.turn(r)) for r in (b"link", b"other"))
                called = [turn.called.is_set() for turn in (first, second, third, other)]
                assert called == [True, False, False, True]
            assert (second.called.is_set(), third.called.is_set()) == (True, False)
            second.reply = b"done"
        assert (third.called.is_set(), third.reply, other.reply) == (True, b"done", None)
    with queue.turn(b"link") as later:
        assert (later.called.is_set(), later.reply) == (True, None), "nothing is kept"


def test_a_full_queue_says_so_and_frees_its_places(monkeypatch):
    monkeypatch.setattr(worker, "_admitted", threading.BoundedSemaphore(1))
    long = worker.stream(body(ENDLESS, c=str(limits.C), order="2"))
    next(long)
    assert b"queue is full" in next(worker.stream(body(NESTED)))
    long.close()
    for payload, word in ((b"[]", b"error"), (body(NESTED), b"done")):
        assert next(worker.stream(payload)).startswith(word)


FILES = "import resource; resource.setrlimit(resource.RLIMIT_NOFILE, ({}))"
SYSTEMS = {
    "the usual 1,024 files": FILES.format("1024, resource.getrlimit(resource.RLIMIT_NOFILE)[1]"),
    "1,024 files and no more": FILES.format("1024, 1024"),
    "no poll, as on Windows": """import select
del select.poll
def narrow(*lists, wide=select.select):
    assert all(len(sockets) <= 512 for sockets in lists[:3]), "too many file descriptors"
    return wide(*lists)
select.select = narrow""",
}


@pytest.fixture
def many_files():
    """The test's own ends of the connections."""
    resource = pytest.importorskip("resource")
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, 4096), hard))


@pytest.mark.usefixtures("many_files")
@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.slow
def test_1200_idle_connections_leave_room_for_a_page_and_a_solve(system):
    with ffactor_serve(SYSTEMS[system]) as url, ExitStack() as stack:
        held = [HTTPConnection(urlsplit(url).netloc, timeout=60) for _ in range(1200)]
        for number, connection in enumerate(held):
            stack.callback(connection.close)
            connection.connect()
            if number % 6 == 0:  # a browser also opens some ahead of need
                connection.request("GET", "/app.css")
                assert connection.getresponse().read()
        assert b"<title>ffactor</title>" in urlopen(url, timeout=60).read()
        for c in ("4", "30"):  # in a thread, and in a process
            *_, last = ask(url, body(NESTED, c=c))
            answer = json.loads(last.partition(b"\t")[2])["downloads"]["answer.json"]
            assert json.loads(answer)["weight"] == optimum(NESTED)
        if system.startswith("the usual"):
            held[0].request("GET", "/")
            assert held[0].getresponse().status == 200, "with room, none is closed"


@pytest.mark.slow
def test_the_printed_address_has_the_prefix():
    with ffactor_serve(DASH_URL_BASE_PATHNAME="/class/") as url:
        assert url.endswith("/class/")
        assert b'src="/class/app.js?v=' in urlopen(url).read()


def test_files_are_typed_compressed_and_cached_by_version(monkeypatch):
    mimetypes.init()
    for suffix in (".js", ".css"):  # as a Windows registry may have it
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    client, packed = create_app().server.test_client(), {"Accept-Encoding": "gzip"}
    pages = client.get("/").text + client.get("/lab/").text
    urls = re.findall(r'(?:href|src)="(/[^"]+)"', pages)
    assert len(urls) > 10
    for url in [*urls, "/plotly.min.js", "/lab/assets/lab.js", "/assets/player/theme.js"]:
        with client.get(url) as plain, client.get(url, headers=packed) as reply:
            assert reply.mimetype == ("text/css" if ".css" in url else "text/javascript"), url
            assert gzip.decompress(reply.data) == plain.data
            assert "Accept-Encoding" in reply.vary
            if "assets/styles" not in url:
                assert (reply.cache_control.max_age == 31_536_000) == (url in urls), url
    stale = client.get("/app.js?v=0")
    assert stale.cache_control.no_cache
    assert (
        client.get("/app.js", headers={"If-None-Match": stale.headers["ETag"]}).status_code == 304
    )
    assert "{{presentation}}" in client.get("/api/page").text


def test_files_and_stored_pages_are_compressed_once_and_other_replies_are_not_kept(monkeypatch):
    def callback(path, output, given, value):
        outputs, inputs = (
            dict(zip(("id", "property"), name.split("."), strict=True)) for name in (output, given)
        )
        call = {"output": output, "outputs": outputs, "inputs": [inputs | {"value": value}]}
        return client.post(f"{path}_dash-update-component", json=call, headers=packed)

    def compressions(ask):
        compressed.clear()
        first, second = ask(), ask()
        assert gzip.decompress(first.data) == gzip.decompress(second.data)
        return len(compressed)

    compressed, compress = [], gzip.compress
    monkeypatch.setattr(gzip, "compress", lambda *a, **k: compressed.append(1) or compress(*a, **k))
    monkeypatch.setattr(delivery, "_WORTH_IT", 0)
    delivery._packed_once.cache_clear()
    client, packed = create_app().server.test_client(), {"Accept-Encoding": "gzip"}
    assert compressions(lambda: client.get("/app.css", headers=packed)) == 1
    wanted = {"key": "welcome"}
    assert compressions(lambda: callback("/", "presentation.data", "wanted.data", wanted)) == 1
    assert compressions(lambda: callback("/lab/", "about.children", "family.value", "sparse")) == 2
    assert delivery._packed_once.cache_info().currsize == 2


@pytest.mark.slow
def test_a_solve_past_the_time_limit_is_stopped(monkeypatch):
    monkeypatch.setattr(limits, "SOLVE_SECONDS", 1)
    *_, last = worker.stream(body(ENDLESS, c=str(limits.C), order="2"))
    assert last.startswith(b"error\tthe run passed the limit of 1 seconds")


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
