"""The prepared questions, measured beforehand: they take minutes, and a site cannot measure.

`python .tools/run.py measured` runs this module, which measures them again.
"""

import msgspec

from ffactor.engine import Effort
from ffactor.engine.writing import write_file

from ..files import ASSETS
from .plan import make_plan
from .presets import PRESETS
from .run import Order, Run

_FILE = ASSETS / "site" / "measured.json"


def stored_runs() -> dict[str, Run]:
    efforts = msgspec.json.decode(_FILE.read_bytes(), type=dict[str, list[Effort]])
    return {name: Run(Order(name, PRESETS[name].form, 0), [*efforts[name]]) for name in PRESETS}


def _measure(name: str) -> list[Effort]:
    return [job.measure() for job in make_plan(PRESETS[name].form).jobs]


if __name__ == "__main__":
    write_file(_FILE, msgspec.json.encode({name: _measure(name) for name in PRESETS}) + b"\n")
