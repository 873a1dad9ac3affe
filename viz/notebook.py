"""The player in a notebook, with no server."""

import sys
from html import escape
from typing import Any

from ffactor.engine import Trace
from ffactor.engine.instance import Degrees, warned
from ffactor.engine.readers import How, Source, as_instance


class Player:
    """A notebook displays this as a frame that holds the whole exported page."""

    def __init__(self, html: str, height: int) -> None:
        self.html = html
        self.height = height

    def _repr_html_(self) -> str:
        return (
            f'<iframe title="ffactor" srcdoc="{escape(self.html)}" allow="fullscreen" '
            f'style="width: 100%; height: {self.height}px; border: 1px solid #8884"></iframe>'
        )


def show(
    graph: Source,
    f: Degrees | None = None,
    objective: str | None = None,
    *,
    panels: bool = True,
    height: int = 680,
    **options: Any,
) -> Player | None:
    """Display a run of the algorithm on `graph`, or a Trace. Other arguments are `record`'s.

    Under IPython this displays at once, anywhere in a cell, and returns None. Elsewhere it
    returns an object for the notebook to display.
    """
    # Plotly is slow to import, and `ffactor solve` needs none of it.
    from .page.build import build_page
    from .page.export import export_page
    from .run_spec import RunSpec

    weight, progress = options.pop("weight", None), options.pop("progress", None)
    if isinstance(graph, Trace):
        spec = RunSpec(graph.instance, graph.options.to_json(), graph)
    else:
        how = {name: options.pop(name) for name in How.__annotations__ if name in options}
        instance = warned(as_instance(graph, f, objective, weight, **how))
        spec = RunSpec(instance, options)
    player = Player(export_page(build_page(spec, progress), panels=panels), int(height))
    ipython = sys.modules.get("IPython")
    if ipython is None or ipython.get_ipython() is None:
        return player
    sys.modules["IPython.display"].display(player)
    return None
