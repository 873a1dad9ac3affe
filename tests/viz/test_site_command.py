"""What `ffactor site` fetches, and where it will write."""

import hashlib
import json
import subprocess
import sys
from dataclasses import replace

import pytest

from ffactor.engine import InputError
from ffactor.viz.cli import main
from ffactor.viz.lab.stored import stored_runs
from ffactor.viz.site import downloads, folder, publishing
from support.graphs import NESTED


def tree(path):
    return {p.relative_to(path).as_posix(): p.read_bytes() for p in path.rglob("*") if p.is_file()}


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("FFACTOR_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def pinned(script):
    return downloads.Pinned(
        "x.tgz", hashlib.sha256(b"good").hexdigest(), lambda: [sys.executable, "-c", script]
    )


def test_a_download_is_cached_and_a_damaged_copy_is_fetched_again(cache):
    good, broken = pinned("open('x.tgz', 'w').write('good')"), pinned("exit(1)")
    assert downloads.fetch(good, print) == downloads.fetch(broken, print) == b"good"
    (cache / "x.tgz").write_text("goo")
    assert downloads.fetch(good, print) == b"good"
    assert tree(cache) == {"x.tgz": b"good"}


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("open('x.tgz', 'w').write('evil')", "pinned checksum"),
        ("exit('WARNING: slow\\nERROR: no route')", "x.tgz: ERROR: no route. Nothing was written"),
        ("pass", "no such file came"),
    ],
)
def test_a_bad_download_is_refused_and_not_kept(cache, script, cause):
    with pytest.raises(InputError, match=cause):
        downloads.fetch(pinned(script), print)
    assert not cache.exists()


def test_without_npm_it_says_so_and_writes_nothing(cache, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("PATH", "")
    assert main(["site", "-o", str(tmp_path / "new" / "site")]) == 2
    assert "npm is not installed" in capsys.readouterr().err
    assert [*tmp_path.iterdir()] == []


@pytest.mark.parametrize("manifest", [None, "{", "[]", '{"files": [1]}'])
def test_someone_elses_folder_is_left_alone(manifest, cache, tmp_path, capsys):
    (tmp_path / "index.html").write_text("mine")
    if manifest:
        (tmp_path / folder.MANIFEST).write_text(manifest)
    before = tree(tmp_path)
    for target in (tmp_path, tmp_path / "index.html"):
        assert main(["site", "-o", str(target)]) == 2
        assert "did not make it" in capsys.readouterr().err
    assert tree(tmp_path) == before


def test_a_bad_file_is_named_and_nothing_is_written(cache, tmp_path, capsys):
    (tmp_path / "good.json").write_text(json.dumps(NESTED))
    (tmp_path / "bad.csv").write_text("a,b,1\nb,c,x\n")
    files = [str(tmp_path / name) for name in ("good.json", "bad.csv")]
    assert main(["site", *files, "-o", str(tmp_path / "site")]) == 2
    assert "bad.csv: line 2" in capsys.readouterr().err
    assert not (tmp_path / "site").exists()


def test_a_rebuild_replaces_its_own_files_and_no_others(tmp_path):
    site = tmp_path / "site"
    folder.write(site, {"index.html": b"1", "pages/old.json": b"1"})
    (tmp_path / "plain").mkdir()
    assert site.stat().st_mode == (tmp_path / "plain").stat().st_mode, "a web server may enter"
    (site / "CNAME").write_text("mine")
    (tmp_path / "outside").write_text("mine")
    listed = json.loads((site / folder.MANIFEST).read_text())["files"]
    (site / folder.MANIFEST).write_text(json.dumps({"files": [*listed, "../outside"]}))
    folder.write(site, {"index.html": b"2", "pages/new.json": b"2"})
    after = tree(site)
    assert after.keys() == {"index.html", "pages/new.json", "CNAME", folder.MANIFEST}
    assert (after["index.html"], (tmp_path / "outside").read_text()) == (b"2", "mine")
    with pytest.raises(InputError, match="CNAME is in the way"):
        folder.write(site, {"index.html": b"3", "CNAME": b"3"})
    with pytest.raises(InputError, match="cannot write the site"):
        folder.write(site, {"index.html": b"3", "a": b"3", "a/b": b"3"})
    assert tree(site) == after


@pytest.mark.slow
def test_the_teacher_hears_of_a_graph_with_no_answer_and_of_a_file_that_is_gone(
    tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(publishing, "runtime", lambda _: ({}, False))
    (tmp_path / "odd.csv").write_text("u,v,w\na,b,1\nb,c,2\n")
    folder.write(tmp_path / "site", {"pages/file-week-1.json": b""})
    assert main(["site", "odd.csv", "-o", "site"]) == 0
    said = capsys.readouterr().err
    for words in (
        "odd.csv: It has no answer",
        "?file=week-1 is gone",
        "no bytecode",
        "--unweighted",
    ):
        assert words in said
    assert "--" not in json.loads((tmp_path / "site/pages/file-odd.json").read_bytes())["about"]


def test_each_file_gets_an_address_of_its_own():
    names = ["a/Week 1.csv", "b/week_1.toml", "week-1-2.csv", "图.csv"]
    slugs = ["week-1", "week-1-2", "week-1-2-2", "graph"]
    assert publishing.keys_for(names) == [f"file={slug}" for slug in slugs]


@pytest.mark.slow
def test_a_request_imports_nothing_that_the_browser_lacks():
    request = json.dumps({"want": "presentation", "text": json.dumps(NESTED)})
    code = f"""import sys
from ffactor.viz.site.in_browser import start
assert start(lambda name: False)({request!r}, lambda text: None).startswith("done")
print(*sys.modules)"""
    modules = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "ffactor.viz.layout.stress" in modules
    assert not modules & {"numpy", "plotly", "dash", "flask", "networkx", "PIL", "platformdirs"}


@pytest.mark.slow
def test_the_stored_measurements_are_those_of_this_engine():
    """If not, run `python .tools/run.py measured`. Only the quickest of each is taken again."""
    for run in stored_runs().values():
        assert len(run.outcomes) == len(run.plan.jobs)
        for job, stored in run.results[: len(run.plan.methods)]:
            assert replace(job.measure(), seconds=stored.seconds) == stored
