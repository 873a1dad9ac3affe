"""Judge each sentence that the viewer says about a run.

`told.py` collects the sentences, and `claims.py` hands each to the checker of its name. Only those
two import the viewer. The checkers work from `position.py`, which knows only the paper's
definitions.
"""

from . import (
    adjustments,
    charts,
    largest,
    objections,
    play,
    proofs,
    questions,
    scaling,
    search,
    steps,
)

__all__ = [
    "adjustments",
    "charts",
    "largest",
    "objections",
    "play",
    "proofs",
    "questions",
    "scaling",
    "search",
    "steps",
]
