"""Judge each sentence that the viewer says about a run.

`told.py` collects the sentences, and alone imports the viewer. `claims.py` matches each to its
checker. The checkers work from `position.py`, which knows only the paper's definitions.
"""

from . import adjustments, charts, largest, play, proofs, questions, scaling, search, steps

__all__ = [
    "adjustments",
    "charts",
    "largest",
    "play",
    "proofs",
    "questions",
    "scaling",
    "search",
    "steps",
]
