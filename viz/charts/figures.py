"""The Plotly figures. The player draws the cursor over them, and the stylesheet themes them.

They are plain dicts, as plotly.py would take longer to validate them than a small graph to solve.
A test validates them.
"""

import math
from collections.abc import Sequence
from html import escape, unescape
from itertools import accumulate
from typing import Any

from ffactor.engine import Trace, events

from ..schema import Chart, Figure, Part
from ..story.guide import Guide
from .notices import notices
from .series import MOST_LINES, Series, plottable

Line = dict[str, Any]

# Mid-tones that show on both themes. The hues of the blossoms are those of stage.css.
INK, QUIET, UNSATURATED = "#77849c", "#a3adbf", "#db2777"
BLOSSOM_COLOURS = ("#8b6be8", "#1f9d6b", "#b8860b", "#1798ad")
MARGIN = {"l": 44, "r": 24, "t": 20, "b": 20}
_EVEN_UP_TO = 40
_PAPER = {
    "margin": MARGIN | {"autoexpand": False},
    "showlegend": False,
    "hovermode": "closest",
    "dragmode": False,
    "font": {"size": 11},
    "paper_bgcolor": "rgba(0,0,0,0)",
    "plot_bgcolor": "rgba(0,0,0,0)",
    "yaxis": {
        "gridcolor": "rgba(128,138,158,.2)",
        "zeroline": False,
        "fixedrange": True,
        "nticks": 5,
    },
}


def build_charts(series: Series, parts: Sequence[Part], guide: Guide) -> dict[str, Chart]:
    figures = {
        "held": _duals(series, accumulated=False),
        "total": _duals(series, accumulated=True),
        "bound": _bound(series),
        "deficiency": _deficiency(series, guide.deficiency_caption),
        "lifetimes": _lifetimes(series),
    }
    frame = _frame(series, parts)
    across = "scale" if series.trace.graph.scales > 1 else "search"
    charts: dict[str, Chart] = {}
    for name, notice in notices(series, parts).items():
        drawn = _laid_out(figures[name], **frame)
        charts[name] = {
            "data": drawn["data"],
            "layout": drawn["layout"],
            "large": _large(drawn, across),
            "notice": notice,
            "follows": {"bound": "best bound", "deficiency": "deficiency"}.get(name),
        }
    return charts


def _large(figure: dict[str, Any], across: str) -> dict[str, Any]:
    """Type for a projector, and a name at the end of each line that has room for one."""
    layout = figure["layout"]
    large = {
        "font": {"size": 18},
        "margin": {"l": 76, "r": 124, "t": 40, "b": 58, "autoexpand": False},
        "title": layout["title"] | {"font": {"size": 16}, "pad": {"b": 10}},
        "xaxis": layout["xaxis"] | {"title": {"text": across, "standoff": 6}},
    }
    values = [y for line in figure["data"] for y in line["y"] if y is not None]
    named = [line for line in figure["data"] if line["name"].startswith(("y(", "z(", "optimum"))]
    ends = {line["name"]: line["y"][-1] for line in named if line["y"][-1] is not None}
    if ends:
        low, high = layout["yaxis"].get("range") or _padded(values)
        large["annotations"] = _name_line_ends(ends, low, high, gap=0.06)
        large["yaxis"] = layout["yaxis"] | {"range": [low, high], "nticks": 8}
    return large


def per_scale(what: str, names: Sequence[str], values: Sequence[float]) -> dict[str, Any]:
    """One value for each scale, for a run that is not stepped through."""
    line = _line(names, values, what, color=INK) | {"mode": "lines+markers"}
    return _laid_out(
        _laid_out(_figure([line], f"{what}, by scale"), **_PAPER),
        xaxis={"type": "category", "nticks": 10, "showgrid": False, "fixedrange": True},
        yaxis={"rangemode": "normal" if min(values) < 0 else "nonnegative"},
        margin={"t": 30, "b": 26, "l": 52},
    )


def _figure(lines: Sequence[Line], caption: str) -> Figure:
    place = {"x": 0, "xref": "paper", "y": 1, "yref": "paper", "yanchor": "bottom"}
    title = place | {"text": caption, "font": {"size": 11}, "pad": {"b": 5}}
    return {"data": [*lines], "layout": {"template": {}, "title": title}}


def _laid_out(figure: Figure, **parts: Any) -> Figure:
    """With these added to its layout. A dict is merged with the one that is there."""
    layout = figure["layout"]
    merged = {k: layout.get(k, {}) | x if isinstance(x, dict) else x for k, x in parts.items()}
    return figure | {"layout": layout | merged}


def _frame(series: Series, parts: Sequence[Part]) -> dict[str, Any]:
    edges = [0, *(series.position(part["end"]) for part in parts)]
    spans = list(zip((part["short"] for part in parts), edges, edges[1:], strict=False))
    width = len(series.moments)
    ticks: dict[float, str] = {}
    for name, start, end in spans:
        if name and (middle := (start + end) / 2) - max(ticks, default=-width) > width / 18:
            ticks[middle] = name
    band = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "layer": "below"}
    band |= {"line": {"width": 0}, "fillcolor": "rgba(128,138,158,.09)"}
    return _PAPER | {
        "xaxis": {
            "range": [0, width],
            "tickvals": list(ticks),
            "ticktext": list(ticks.values()),
            "tickangle": 0,
            "showgrid": False,
            "zeroline": False,
            "fixedrange": True,
        },
        "shapes": [band | {"x0": start, "x1": end} for _, start, end in spans[::2][:60]],
    }


def _line(x: Sequence[object], y: Sequence[float | None], name: str, **style: Any) -> Line:
    # Plotly reads tags in text, so a label is escaped, and is kept out of the template.
    return {
        "type": "scatter",
        "x": list(x),
        "y": list(y),
        "mode": "lines",
        "name": escape(name, quote=False),
        "line": style,
        "hovertemplate": "%{fullData.name} = %{y}<extra></extra>",
    }


def _colour(number: int) -> str:
    return BLOSSOM_COLOURS[(number - 1) % len(BLOSSOM_COLOURS)]


def _duals(series: Series, *, accumulated: bool) -> Figure:
    labels, y = series.trace.instance.labels, series.total_y if accumulated else series.held_y
    lines = [_line(series.x, y[v], f"y({labels[v]})", color=INK, width=1.2) for v in y]
    for number in sorted(series.z, key=lambda name: -len(series.z[name]))[:MOST_LINES]:
        life = series.z[number]
        z = [
            life[i][accumulated] if i in life else 0 if i + 1 in life or i - 1 in life else None
            for i in range(len(series.x))
        ]
        lines.append(_line(series.x, z, f"z(B{number})", color=_colour(number), width=2.6))
    which = "y (thin)" if len(y) == len(labels) else "Some y (thin)"
    units = "in the input's units" if accumulated else "as held"
    figure = _figure(lines, f"{which} and z (thick), {units}")
    if accumulated and len(y) <= 8:
        values = [value for line in lines for value in line["y"] if value is not None]
        ends = {escape(str(labels[v]), quote=False): y[v][-1] for v in y}
        low, high = _padded(values)
        names = _name_line_ends(
            {k: end for k, end in ends.items() if len(k) <= 2}, low, high, 0.115
        )
        return _laid_out(figure, annotations=names, yaxis={"range": [low, high]})
    return figure if accumulated else _by_magnitude(figure)


def _by_magnitude(figure: Figure) -> Figure:
    """Held numbers double with each scale, so on an even axis the last would flatten the rest.
    This one is even near 0, and logarithmic in both directions beyond.
    """
    values = [y for line in figure["data"] for y in line["y"] if y is not None]
    if (largest := max(map(abs, values), default=0)) < _EVEN_UP_TO:
        return figure

    def height(y: float | None) -> float | None:
        return None if y is None else round(math.asinh(y / 4), 3)

    digits = int(math.log10(largest))
    powers = range(digits, 0, -math.ceil(digits / 3))
    ticks = {0.0: "0"} | {
        sign * 10.0**k: "−" * (sign < 0) + (f"{10**k}" if k < 4 else f"10<sup>{k}</sup>")
        for k in powers
        for sign in (1, -1)
    }
    hover = "%{fullData.name} = %{customdata}<extra></extra>"
    lines = [
        line | {"y": [*map(height, line["y"])], "customdata": line["y"], "hovertemplate": hover}
        for line in figure["data"]
    ]
    axis = {"tickvals": [*map(height, ticks)], "ticktext": [*ticks.values()]}
    return _laid_out(figure | {"data": lines}, yaxis=axis)


def _short(escaped: str) -> str:
    name = unescape(escaped)
    return escape(name if len(name) <= 11 else f"{name[:7]}…{name[-3:]}", quote=False)


def _padded(values: Sequence[float]) -> tuple[float, float]:
    low, high = min(values), max(values)
    pad = (high - low) / 20 or abs(high) / 20 or 1
    return low - pad, high + pad


def _name_line_ends(
    ends: dict[str, float], low: float, high: float, gap: float
) -> list[dict[str, Any]]:
    """Escaped names in the right margin, each level with its line. Where lines end within `gap`
    of each other, as a share of the height, one name stands for them all.
    """
    groups: list[tuple[float, list[str]]] = []
    for name in sorted(ends, key=ends.__getitem__):
        height = (ends[name] - low) / (high - low or 1)
        if groups and height - groups[-1][0] < gap:
            groups[-1][1].append(name)
        else:
            groups.append((height, [name]))
    place = {"x": 1, "xref": "paper", "xanchor": "left", "yref": "paper", "yanchor": "middle"}
    return [
        place | {"text": _short(first) + "…" * bool(rest), "y": height, "showarrow": False}
        for height, (first, *rest) in groups
    ]


def _bound(series: Series) -> Figure:
    run = series.trace
    if not series.bound or not isinstance(run, Trace):
        return _figure([], "This run gives no answer to bound")
    of_worth = run.instance.objective.largest
    weight, sign = run.optimum, 1 if of_worth else run.instance.objective.sign
    best = list(accumulate(series.bound, min if sign > 0 else max))
    lines = [
        _line(series.x, series.bound, "bound", color=QUIET, width=1),
        _line(series.x, best, "best bound", color=INK, width=2.6, shape="hv"),
    ]
    if weight is None:
        return _figure(lines, "With no perfect factor, the dual bound has nothing to stop at")
    optimum = plottable(weight)
    lines.append(
        _line([0, series.x[-1]], [optimum] * 2, "optimum", color=INK, width=1.5, dash="dash")
    )
    goal = "the greatest worth" if of_worth else "the optimum"
    figure = _figure(lines, f"The best dual bound (thick) closes on {goal} (dashed)")
    # The first steps give bounds so loose that they would flatten the rest.
    gaps = [best[series.x.index(series.position(end))] - optimum for end in series.scales]
    if run.graph.scales == 1:  # with no scales, it starts close enough to show whole
        gaps = [best[0] - optimum]
    gap = 1.6 * next((gap for gap in gaps if abs(gap) <= 1.5 * abs(optimum)), gaps[0]) or sign
    return _laid_out(figure, yaxis={"range": sorted([optimum - gap / 10, optimum + gap])})


def _deficiency(series: Series, caption: str) -> Figure:
    line = _line(series.x, series.deficiency, "deficiency", color=UNSATURATED, width=1.8)
    return _figure([line | {"fill": "tozeroy", "fillcolor": "rgba(219,39,119,.12)"}], caption)


def _lifetimes(series: Series) -> Figure:
    catalogue = series.catalogue
    lives = [(catalogue.entries[id]["number"], *steps) for id, steps in catalogue.lifetimes.items()]
    rows = max((number for number, _, _ in lives), default=0)
    lines = []
    for shade, colour in enumerate(BLOSSOM_COLOURS):
        x: list[float | None] = []
        y: list[float | None] = []
        for number, born, died in lives:
            if (number - 1) % len(BLOSSOM_COLOURS) == shade:
                x += series.position(born), series.position(died), None
                y += number, number, None
        line = _line(x, y, "", color=colour, width=max(1, min(9, 60 / max(rows, 1))))
        lines.append(line | {"hovertemplate": "B%{y}<extra></extra>"})
    if isinstance(series.trace.events[0], events.Checkpoint):  # it keeps no others
        caption = "The blossoms that have z > 0 at a checkpoint"
    elif rows:
        caption = "Each blossom, from formation to dissolution"
    else:
        caption = "No blossom forms in this run"
    ticks = {"tickprefix": "B", "dtick": max(1, -(-rows // 6)), "visible": bool(rows)}
    return _laid_out(_figure(lines, caption), yaxis=ticks | {"range": [rows + 0.6, 0.4]})
