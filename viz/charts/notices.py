"""For each chart, one line on what to notice in it. Each number is this run's."""

from collections.abc import Sequence

from ffactor.engine import Trace

from ..schema import Part
from ..story.levels import part_of
from ..story.text import Sentence, Value, Word, count, say, signed, to_plain, when
from .series import Series


def notices(series: Series, parts: Sequence[Part]) -> dict[str, str]:
    return {chart: to_plain(said, str) for chart, said in sentences(series, parts).items()}


def sentences(series: Series, parts: Sequence[Part]) -> dict[str, Sentence]:
    run = series.trace
    scale_ends = [
        series.x.index(series.position(end))
        for end in series.scales
        if run.graph.scales > 1 and isinstance(part_of(run.events[end - 1]), int)
    ]
    duals = _duals(series, scale_ends)
    held = say("notice.held", "In each scale, reweighting returns every y to 0.")
    return {
        "held": held if scale_ends else duals,
        "total": duals,
        "bound": _bound(series, parts),
        "deficiency": _deficiency(series, scale_ends),
        "lifetimes": _lifetimes(series),
    }


def _duals(series: Series, scale_ends: Sequence[int]) -> Sentence:
    if series.trace.graph.scales == 1:
        return say(
            "notice.lowest",
            "For as long as a vertex is unsaturated, its y is the lowest and never rises.",
        )
    if len(scale_ends) < 3:
        return say("notice.carried", "Each scale starts from the duals of the one before.")
    early, late = (
        max(abs(y[scale_ends[t]] - y[scale_ends[t - 1]]) for y in series.total_y.values())
        for t in (1, -1)
    )
    shifts = _shift(early, "early") | _shift(late, "late") | {"last": len(scale_ends)}
    if 2 * late < early:
        return say(
            "notice.settle",
            "These y settle, shifting by {early_is} {early} in scale 2, "
            "and {late_is} {late} in scale {last}.",
            **shifts,
        )
    return say(
        "notice.shift",
        "These y shift by {early_is} {early} in scale 2, and {late_is} {late} in scale {last}.",
        **shifts,
    )


def _shift(shift: float, slot: str) -> dict[str, Value]:
    """The chart's values are rounded, so a tiny difference has no digit to trust."""
    if shift < 0.01:
        return {f"{slot}_is": Word("less than"), slot: "0.01"}
    digits = f"{shift:.0f}" if 10 <= shift < 1e6 else f"{shift:.2g}"
    return {f"{slot}_is": Word("up to about"), slot: digits}


def _bound(series: Series, parts: Sequence[Part]) -> Sentence:
    run = series.trace
    if series.proved is None or not isinstance(run, Trace) or run.optimum is None:
        return say(
            "notice.no_answer", "This run gives no answer, so the chart has no optimum to close on."
        )
    part = next(part for part in parts if part["end"] >= series.proved)
    largest = run.instance.objective.largest
    best: dict[str, Value] = {
        "best": signed(run.optimum),
        "of_worth": when(largest, "a worth of "),
        "made_of": when(largest, ": {size}, of weight {w}"),
        "size": count(len(run.solution.edges), "edge"),
        "w": signed(run.solution.weight or 0),
    }
    if part["name"][-1].isdigit():
        return say(
            "notice.proved_in",
            "By the end of {part}, the bound leaves no room to beat {of_worth}{best}{made_of}.",
            part=part["name"].lower(),
            **best,
        )
    if part["name"] == "Start":
        return say(
            "notice.proved_at_start",
            "From the start, the bound leaves no room to beat {of_worth}{best}{made_of}.",
            **best,
        )
    return say(
        "notice.proved_at_end",
        "At the end, the bound leaves no room to beat {of_worth}{best}{made_of}.",
        **best,
    )


def _deficiency(series: Series, scale_ends: Sequence[int]) -> Sentence:
    if not scale_ends:
        return say(
            "notice.falling", "It never rises, and ends at {d}.", d=f"{series.deficiency[-1]:.0f}"
        )
    return say(
        "notice.refilled",
        "Each scale empties F, and {perfect} of the {scales} make it perfect again.",
        perfect=sum(not series.deficiency[i] for i in scale_ends),
        scales=len(scale_ends),
    )


def _lifetimes(series: Series) -> Sentence:
    catalogue = series.catalogue
    formed = len(catalogue.lifetimes)
    names = len({catalogue.entries[id]["number"] for id in catalogue.lifetimes})
    if not formed:
        return say("notice.no_blossom", "The chart has no blossom.")
    if formed == names:
        return say(
            "notice.distinct",
            "The chart has {formed}, and no two have the same vertices.",
            formed=count(formed, "blossom"),
        )
    return say(
        "notice.recurring",
        "Blossoms come back: of the {formed} here, {again} had formed before.",
        formed=f"{formed:,}",
        again=f"{formed - names:,}",
    )
