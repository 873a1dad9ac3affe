"""Small files that invite a misreading, through the command line."""

import json
from fractions import Fraction

import pytest

from ffactor.viz.cli import main
from support import shared

LISTS = [shared.SHARED / folder / "expected.jsonl" for folder in ("typed", "misread")]
CASES = [
    json.loads(line) | {"folder": listed.parent}
    for listed in LISTS
    if listed.exists()
    for line in listed.read_text("utf-8").splitlines()
]


@shared.needs_shared
@pytest.mark.parametrize("case", CASES, ids=lambda case: " ".join([case["file"], *case["options"]]))
def test_it_is_read_as_meant_or_refused_by_cause(case, capsys, monkeypatch):
    monkeypatch.chdir(case["folder"])
    status = main(["solve", case["file"], *case["options"], "--json"])
    out, err = capsys.readouterr()
    if status or "refused" in case:
        assert status == 2
        assert (case.get("refused") or case.get("or_refused") or "no refusal") in err
        return
    answer = json.loads(out, parse_float=Fraction)
    assert answer["weight"] == (case["weight"] and Fraction(str(case["weight"])))
    assert case.get("note", "") in err
    assert "vertex" not in case or any(case["vertex"] in edge for edge in answer["edges"])
    assert "edge" not in case or sorted(case["edge"]) in map(sorted, answer["edges"])
