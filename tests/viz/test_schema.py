"""The pages are what the schema says."""

import json

import msgspec
import plotly.graph_objects as go
import pytest

from ffactor.engine import Method, dumps, limits, record
from ffactor.viz import schema
from ffactor.viz.backend.sheets import front_door
from ffactor.viz.inputs.examples import examples
from ffactor.viz.inputs.lessons import bundled
from ffactor.viz.inputs.run_spec import RunSpec, of_lesson
from ffactor.viz.methods import GUIDES, LADDER
from ffactor.viz.page.build import build_page
from ffactor.viz.page.presentation import present
from support.graphs import DISSOLVING, INFEASIBLE


def conforms(page, kind):
    """Decoding checks each type, and drops each key that the schema does not have."""
    text = dumps(page)
    return json.loads(dumps(msgspec.json.decode(text, type=kind))) == json.loads(text)


@pytest.mark.parametrize("method", Method)
@pytest.mark.slow
def test_every_method_fits_the_schema(method):
    for data in (DISSOLVING, INFEASIBLE, DISSOLVING | {"objective": "min-cover"}):
        assert conforms(present(record(data, method=method)), schema.Presentation)


@pytest.mark.slow
def test_lessons_experiments_and_overviews_fit_it_too(monkeypatch):
    for slug in ("blossoms", "walks", "halves", "heavy-blossoms"):
        assert conforms(build_page(of_lesson(bundled()[slug])), schema.Presentation)
    assert conforms(front_door(), schema.Sheet)
    assert conforms(present(examples("what-if")["base-edge"].record()), schema.Presentation)
    monkeypatch.setattr(limits, "STEPPED_EDGES", 1)
    for data in (DISSOLVING, INFEASIBLE):
        assert conforms(build_page(RunSpec(record(data).instance, {})), schema.Overview)


def test_every_chart_is_a_valid_plotly_figure(monkeypatch):
    charts = [*present(record(DISSOLVING))["charts"].values()]
    figures = [{"data": c["data"], "layout": c["layout"] | c["large"]} for c in charts]
    monkeypatch.setattr(limits, "STEPPED_EDGES", 1)
    figures += build_page(RunSpec(record(DISSOLVING).instance, {}))["figures"]
    assert [len(go.Figure(figure).data) > 0 for figure in figures] == [True] * 9


def test_each_method_has_a_guide_and_the_menus_offer_the_ladder():
    assert set(GUIDES) == set(Method) - {Method.AUTO}
    assert [guide.title for guide in LADDER] == ["Plain", "Blowup", "Scaling"]


def test_the_chart_of_held_duals_shows_each_reset_though_the_hub_hides_its_moment():
    run = record(DISSOLVING, objective="min-cover")
    lines = [line["y"] for line in present(run)["charts"]["held"]["data"] if "y(" in line["name"]]
    resets = sum(not any(sample) for sample in zip(*lines, strict=True))
    assert resets >= sum(event.kind == "reweighting" for event in run.events) > 3
