"""The player in a notebook, with no server."""

import sys
from base64 import b64encode
from html import escape
from typing import Any

from ffactor.engine import Trace
from ffactor.engine.model.instance import Degrees, warned
from ffactor.engine.readers import How, Source, as_instance

_UNTRUSTED = "A still picture. Trust this notebook, or run the cell, to step through the run."


class Player:
    """A notebook displays this as a frame that holds the whole exported page.

    An untrusted notebook drops the frame, and so uncovers the `picture` (PNG) that lies under it.
    """

    def __init__(self, html: str, height: int, picture: bytes | None = None) -> None:
        self.html = html
        self.height = height
        self.picture = picture

    def _repr_html_(self) -> str:
        frame = (
            f'<iframe title="ffactor" srcdoc="{escape(self.html)}" allow="fullscreen" '
            f'style="width: 100%; height: {self.height}px; border: 1px solid #8884; '
            'box-sizing: border-box; position: absolute; top: 0; left: 0"></iframe>'
        )
        source = f"data:image/png;base64,{b64encode(self.picture or b'').decode()}"
        still = f'<img src="{source}" alt="{_UNTRUSTED}" style="max-width: 100%; max-height: 100%">'
        return f'<div style="position: relative; height: {self.height}px">{still}{frame}</div>'

    def _repr_png_(self) -> bytes | None:
        """For viewers and converters that show no HTML."""
        return self.picture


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
    # These are slow to import, and `ffactor solve` needs none of them.
    from .html.export import export_page
    from .inputs.run_spec import RunSpec
    from .lecture.binding import to_png
    from .lecture.still import still
    from .page.build import build_page

    weight, progress = options.pop("weight", None), options.pop("progress", None)
    if isinstance(graph, Trace):
        spec = RunSpec(graph.instance, graph.options.to_json(), graph)
    else:
        how = {name: options.pop(name) for name in How.__annotations__ if name in options}
        instance = warned(as_instance(graph, f, objective, weight, **how))
        spec = RunSpec(instance, options)
    page = build_page(spec, progress)
    player = Player(export_page(page, panels=panels), int(height), to_png(still(page, _UNTRUSTED)))
    ipython = sys.modules.get("IPython")
    if ipython is None or ipython.get_ipython() is None:
        return player
    sys.modules["IPython.display"].display(player)
    return None
