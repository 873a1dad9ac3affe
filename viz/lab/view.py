"""What a view of the results consists of."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import plotly.graph_objects as go

from .run import Run

Row = dict[str, object]


class Chart(NamedTuple):
    name: str
    title: str
    references: tuple[tuple[str, str], ...]  # the stroke and the name of each further line
    draw: Callable[[Run], go.Figure]
    finding: Callable[[Run], str]


class View(NamedTuple):
    """Its texts are in the markup of story.text. It is asked only once `series` names something."""

    title: str
    series: Callable[[Run], dict[int, str]]  # what is drawn, by the number of its look
    headline: Callable[[Run], str]
    charts: tuple[Chart, ...]
    notes: tuple[str, ...]  # what holds whatever the results are
    rows: Callable[[Run], Iterable[Row]]  # for its CSV file
