"""For each chart, one line on what to notice in it. Each number is this run's."""

from collections.abc import Sequence

from ffactor.engine import Trace

from ..schema import Part
from ..story.levels import part_of
from ..story.text import count, signed
from .series import Series


def notices(series: Series, parts: Sequence[Part]) -> dict[str, str]:
    run = series.trace
    scale_ends = [
        series.x.index(series.position(end))
        for end in series.scales
        if run.graph.scales > 1 and isinstance(part_of(run.events[end - 1]), int)
    ]
    return {
        "held": "Reweighting returns every y to 0, so each scale starts from the same level.",
        "total": _duals(series, scale_ends),
        "bound": _bound(series, parts),
        "deficiency": _deficiency(series, scale_ends),
        "lifetimes": _lifetimes(series),
    }


def _duals(series: Series, scale_ends: Sequence[int]) -> str:
    if series.trace.graph.scales == 1:
        return "The unsaturated vertices share the lowest y, which never rises."
    if len(scale_ends) < 3:
        return "Each scale starts from the duals of the one before."
    early, late = (
        max(abs(y[scale_ends[t]] - y[scale_ends[t - 1]]) for y in series.total_y.values())
        for t in (1, -1)
    )
    moves = f"by up to {early:.3g} in scale 2, and {late:.2g} in scale {len(scale_ends)}."
    return f"The duals settle: these y move {moves}" if late < early else f"These y move {moves}"


def _bound(series: Series, parts: Sequence[Part]) -> str:
    run = series.trace
    if series.proved is None or not isinstance(run, Trace) or run.solution.weight is None:
        return "With no answer, there is no optimum for a bound to close on."
    name = next(part["name"] for part in parts if part["end"] >= series.proved)
    when = "At the end" if name == "Result" else f"By the end of {name.lower()}"
    return f"{when}, the bound leaves no room to beat {signed(run.solution.weight)}."


def _deficiency(series: Series, scale_ends: Sequence[int]) -> str:
    if not scale_ends:
        return f"It never rises, and ends at {series.deficiency[-1]:.0f}."
    perfect = sum(not series.deficiency[i] for i in scale_ends)
    return f"Each scale empties F, and {perfect} of the {len(scale_ends)} make it perfect again."


def _lifetimes(series: Series) -> str:
    catalogue = series.catalogue
    formed = len(catalogue.lifetimes)
    names = len({catalogue.entries[id]["number"] for id in catalogue.lifetimes})
    if not formed:
        return "This run needs no blossom."
    if formed == names:
        return f"The chart has {count(formed, 'blossom')}, and none forms twice."
    return f"Blossoms come back: of the {formed:,} here, {formed - names:,} had formed before."
