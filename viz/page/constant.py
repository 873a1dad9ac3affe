"""The C of a run in the app.

A new run has the paper's. An address with a step and no `c` is older than that, and means the run
that its page had then.
"""

from typing import Any

from ffactor.engine import Method, Recording, Trace, terms

from ..inputs.examples import RELEASED
from ..schema import Constant, Page

PAPER = "paper"


def written(c: float | str) -> str:
    """As an address, the editor and the command line have it."""
    return PAPER if c == terms.PAPER_C else str(c)


def constant_of(run: Recording) -> Constant | None:
    if isinstance(run, Trace) and run.options.method == Method.SCALING:
        return {"c": written(run.options.c), "released": None}
    return None


def note_released(page: Page, given: dict[str, Any]) -> None:
    """Tell a stored page which run its older addresses mean. `given` has its file's options."""
    if page["kind"] == "run" and page["constant"] and given.get("c") != PAPER:
        page["constant"]["released"] = {key: str((RELEASED | given)[key]) for key in RELEASED}
