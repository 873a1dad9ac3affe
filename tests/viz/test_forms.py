"""Routine events travel as numbers, and say just what they would say in full."""

import networkx as nx
import pytest

from ffactor.engine import dumps, record
from ffactor.viz.page.packing.forms import Forms
from ffactor.viz.page.presentation import present
from support.forms import written_out
from support.generate import any_objective


def spelled(page):
    """With each template in place of its number, which depends on the order of first use."""
    for story in page["stories"]:
        for words in (story["title"], *story["text"]):
            words[0] = page["templates"][words[0]]
    return page["changes"], page["stories"], page["levels"], page["charts"]


@pytest.mark.parametrize("method", ["scaling", "blowup", "classical"])
@pytest.mark.slow
def test_forms_change_nothing_that_the_player_shows(method, monkeypatch):
    huge = any_objective(0) | {
        "edges": [[u, v, w * 10**20] for u, v, w in any_objective(0)["edges"]]
    }
    runs = [record(data, method=method) for data in (*map(any_objective, range(8)), huge)]
    pages = [present(run) for run in runs]
    assert sum(isinstance(sent, list) for page in pages for sent in page["changes"]) > 50
    monkeypatch.setattr(Forms, "fits", lambda *_: False)
    for page, run in zip(pages, runs, strict=True):
        assert spelled(written_out(page)) == spelled(written_out(present(run)))


@pytest.mark.slow
def test_a_long_run_takes_few_bytes_an_event():
    run = record(nx.random_regular_graph(8, 250, seed=1), f=2)
    assert len(dumps(present(run))) < 100 * len(run)
