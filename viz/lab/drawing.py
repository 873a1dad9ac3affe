"""The look of the laboratory's Plotly figures. The stylesheet themes their text."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import plotly.graph_objects as go

from ..charts.figures import INK, UNSATURATED


class Look(NamedTuple):
    colour: str  # a mid-tone, which shows on both themes
    symbol: str
    glyph: str  # the symbol, for a legend


LOOKS = (
    Look("#8b6be8", "circle", "●"),
    Look("#1f9d6b", "square", "■"),
    Look("#b8860b", "triangle-up", "▲"),
    Look("#1798ad", "diamond", "◆"),
    Look(UNSATURATED, "triangle-down", "▼"),
    Look("#3f83e8", "star", "★"),
    Look("#dd6428", "x", "✖"),
    Look("#7a9420", "cross", "✚"),
)
_GRID = "rgba(128,138,158,.2)"
Axis = dict[str, Any]


def figure(traces: Sequence[go.Scatter], x: Axis, y: Axis) -> go.Figure:
    shared = {"gridcolor": _GRID, "zeroline": False, "fixedrange": True, "automargin": True}
    layout = {
        "template": {},
        "margin": {"l": 46, "r": 14, "t": 8, "b": 40},
        "showlegend": False,
        "hovermode": "closest",
        "dragmode": False,
        "font": {"size": 11.5},
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "xaxis": shared | x,
        "yaxis": shared | {"ticklabelstandoff": 4} | y,
    }
    return go.Figure(traces, layout)


def blank() -> go.Figure:
    return figure([], {"visible": False}, {"visible": False})


def measured(
    look: int, name: str, x: Sequence[float], y: Sequence[float], *, steps: bool = False
) -> go.Scatter:
    colour, symbol, _ = LOOKS[look]
    return go.Scatter(
        name=name,
        x=x,
        y=y,
        text=[f"{value:,}" if isinstance(value, int) else f"{value:.3g}" for value in y],
        mode="lines+markers",
        cliponaxis=False,
        line={"color": colour, "width": 2, "shape": "hv" if steps else "linear"},
        marker={
            "symbol": symbol,
            "opacity": 1,
            "line": {"width": 0},
            "size": 7 if len(x) <= len(LOOKS) and not steps else 5,
        },
        hovertemplate="%{text} at %{x:,}<extra>%{fullData.name}</extra>",
    )


def references(
    name: str, dash: str, curves: Mapping[int, tuple[Sequence[float], Sequence[float]]]
) -> list[go.Scatter]:
    """A curve for each look, in its colour, or a single grey one if they all agree."""
    first, *others = curves.values()
    coloured = [(LOOKS[look].colour, curve) for look, curve in curves.items()]
    return [
        go.Scatter(
            name=name,
            x=x,
            y=y,
            mode="lines",
            line={"color": colour, "width": 1.5, "dash": dash},
            hovertemplate="%{y:,.1f} at %{x:,.0f}<extra>%{fullData.name}</extra>",
        )
        for colour, (x, y) in ([(INK, first)] if all(c == first for c in others) else coloured)
    ]


def band(name: str, x: Sequence[int], y: Sequence[int]) -> go.Scatter:
    """A wide stroke, to go behind the lines that it picks out."""
    line = {"color": "rgba(128,138,158,.35)", "width": 9}
    return go.Scatter(name=name, x=x, y=y, mode="lines", line=line, hoverinfo="skip")


def ring(name: str, x: int, y: int) -> go.Scatter:
    marker = {"symbol": "circle-open", "size": 17, "color": INK, "line": {"width": 2.5}}
    return measured(0, name, [x], [y]).update(mode="markers", marker=marker)


def linear_axis(title: str = "", **more: object) -> Axis:
    return {"title": _title(title), "rangemode": "tozero", "nticks": 7, **more}


def log_axis(values: Iterable[float], title: str = "") -> Axis:
    """Plotly's own ticks on a log axis are bare digits between the powers of ten."""
    logs = [math.log10(value) for value in values if value > 0] or [0]
    low, high = min(logs), max(logs)
    pad = max(0.05 * (high - low), 0.3 if high - low < 0.3 else 0.08)
    digits = (1,) if high - low > 3 else (1, 3) if high - low > 1.8 else (1, 2, 5)
    stride = 2 if high - low > 6 else 1  # as with the paper's C; the labels would touch
    powers = range(math.floor(low) - 1, math.ceil(high) + 1)
    ticks = [d * 10.0**p for p in powers if p % stride == 0 for d in digits]
    return {
        "title": _title(title),
        "type": "log",
        "range": [low - pad, high + pad],
        "tickvals": ticks,
        "ticktext": [short(tick) for tick in ticks],
    }


def with_zero(traces: Sequence[go.Scatter]) -> Axis:
    """A log axis for deficiencies or z. They are even, which leaves the place of 1 free for 0."""
    for trace in traces:
        trace.y = [y if y >= 2 else 1 if trace.text else None for y in trace.y]
    axis = log_axis([1, 10, *(y for trace in traces for y in trace.y if y)])
    axis["ticktext"] = ["0" if text == "1" else text for text in axis["ticktext"]]
    return axis


def _title(text: str) -> dict[str, Any]:
    return {"text": text, "standoff": 6, "font": {"size": 12.5}}


def short(value: float) -> str:
    for size, suffix in ((1e9, "G"), (1e6, "M"), (1e3, "k")):
        if value >= size:
            return f"{value / size:g}{suffix}"
    return f"{value:.6f}".rstrip("0").rstrip(".")
