"""A picture of the answer that needs no browser, for where the player may not run."""

import json
from html import escape

from ..layout.geometry import corners
from ..schema import Shareable

_LEFT, _TOP, _WIDTH, _HEIGHT = 70, 130, 1140, 490
_NAMED = 60  # vertices, at most
_WEIGHED = 30  # edges, at most
_DRAWN = 2_000  # edges; of more, only the answer's are drawn
_INK, _MUTED = "#1a2030", "#586176"


def still(page: Shareable, note: str) -> str:
    """An SVG of 1280 × 720."""
    answer = json.loads(page["downloads"].get("answer.json", "{}"), parse_float=str)
    weight, chosen = answer.get("weight"), answer.get("edges", [])
    verdict = f"Optimal: total weight {weight}" if weight is not None else "No answer"
    parts = [
        '<rect width="1280" height="720" fill="white"/>',
        _text(page["name"], 640 + 38j, 20, _MUTED, 90),
        _text(verdict, 640 + 76j, 30, _INK, 70),
        _text(note, 640 + 690j, 20, _MUTED, 120),
        *_graph(page, {*map(frozenset, chosen)}),
    ]
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" width="1280" height="720" text-anchor="middle" '
        f'font-family="Arial, Liberation Sans, DejaVu Sans, sans-serif">{"".join(parts)}</svg>'
    )


def _graph(page: Shareable, chosen: set[frozenset[str]]) -> list[str]:
    vertices, edges = page["draft"]["vertices"], page["draft"]["edges"]
    if not vertices[0]["at"]:
        return []
    points = [complex(*vertex["at"]) for vertex in vertices]
    low, high = corners(points)
    scale = min(_WIDTH / ((high - low).real or 1), _HEIGHT / ((high - low).imag or 1))
    centre = complex(_LEFT + _WIDTH / 2, _TOP + _HEIGHT / 2)
    points = [centre + (z - (low + high) / 2) * scale for z in points]
    named = len(vertices) <= _NAMED
    idle, taken, writing = list[str](), list[str](), list[str]()
    for edge in edges:
        a, b = points[edge["u"]], points[edge["v"]]
        path = f'<path d="M{a.real:.1f} {a.imag:.1f}L{b.real:.1f} {b.imag:.1f}"'
        if frozenset(vertices[edge[end]]["label"] for end in "uv") in chosen:
            taken.append(f'{path} stroke="{_INK}" stroke-width="{7 if named else 3}"/>')
        elif len(edges) <= _DRAWN:
            idle.append(f'{path} stroke="#b4bac9" stroke-width="{2 if named else 0.5}"/>')
        if len(edges) <= _WEIGHED:
            at = a + 0.42 * (b - a)  # off the middle, where edges tend to cross
            writing += _plate(edge["weight"], at, "none", _MUTED)
    for vertex, z in zip(vertices, points, strict=True):
        dot = f'<circle cx="{z.real:.1f}" cy="{z.imag:.1f}" r="3" fill="{_INK}"/>'
        writing += _plate(vertex["label"], z, _INK, _INK) if named else [dot]
    return [*idle, *taken, *writing]


def _plate(words: str, at: complex, rim: str, ink: str) -> list[str]:
    width = max(32, 14 + 10 * min(len(words), 12))
    box = f'x="{at.real - width / 2:.1f}" y="{at.imag - 16:.1f}" width="{width}" height="32"'
    plate = f'<rect {box} rx="16" fill="white" stroke="{rim}" stroke-width="2"/>'
    return [plate, _text(words, at + 6j, 18, ink, 12)]


def _text(words: str, at: complex, size: int, ink: str, most: int) -> str:
    words = "".join(c for c in words if c.isprintable())
    words = escape(words if len(words) <= most else f"{words[: most - 1]}…")
    place = f'x="{at.real:.1f}" y="{at.imag:.1f}"'
    return f'<text {place} font-size="{size}" fill="{ink}">{words}</text>'
