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
    duals = _duals(series, scale_ends)
    return {
        "held": "In each scale, reweighting returns every y to 0." if scale_ends else duals,
        "total": duals,
        "bound": _bound(series, parts),
        "deficiency": _deficiency(series, scale_ends),
        "lifetimes": _lifetimes(series),
    }


def _duals(series: Series, scale_ends: Sequence[int]) -> str:
    if series.trace.graph.scales == 1:
        return "For as long as a vertex is unsaturated, its y is the lowest and never rises."
    if len(scale_ends) < 3:
        return "Each scale starts from the duals of the one before."
    early, late = (
        max(abs(y[scale_ends[t]] - y[scale_ends[t - 1]]) for y in series.total_y.values())
        for t in (1, -1)
    )
    shift = f"by {_up_to(early)} in scale 2, and {_up_to(late)} in scale {len(scale_ends)}."
    return f"These y settle, shifting {shift}" if 2 * late < early else f"These y shift {shift}"


def _up_to(shift: float) -> str:
    """The chart's values are rounded, so a tiny difference has no digit to trust."""
    if shift < 0.01:
        return "less than 0.01"
    return f"up to about {shift:.0f}" if 10 <= shift < 1e6 else f"up to about {shift:.2g}"


def _bound(series: Series, parts: Sequence[Part]) -> str:
    run = series.trace
    if series.proved is None or not isinstance(run, Trace) or run.optimum is None:
        return "This run gives no answer, so the chart has no optimum to close on."
    name = next(part["name"] for part in parts if part["end"] >= series.proved)
    if name[-1].isdigit():
        when = f"By the end of {name.lower()}"
    else:
        when = "From the start" if name == "Start" else "At the end"
    best = signed(run.optimum)
    if run.instance.objective.largest:
        size, weight = count(len(run.solution.edges), "edge"), signed(run.solution.weight or 0)
        best = f"a worth of {best}: {size}, of weight {weight}"
    return f"{when}, the bound leaves no room to beat {best}."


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
        return "The chart has no blossom."
    if formed == names:
        return f"The chart has {count(formed, 'blossom')}, and no two have the same vertices."
    return f"Blossoms come back: of the {formed:,} here, {formed - names:,} had formed before."
