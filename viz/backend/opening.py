"""What Open… shows of a file before it is run, in the words of that dialog's controls."""

import re
from typing import Any

from ffactor.engine import AmbiguousInput, InputError, Objective, dumps, obstacles
from ffactor.engine.model.errors import Doubt
from ffactor.engine.model.instance import amended
from ffactor.engine.model.reading import Reading
from ffactor.engine.readers.attributes import MAXIMISING, NAMED, TABLES

from ..inputs.run_spec import RunSpec
from ..page.constant import written
from ..page.core import takes_auto, too_large
from ..page.draft import draft_of
from ..story.report import size_of

_PREVIEWED = 5  # edges
_TITLES = {
    "edges": "a list of edges",
    "counted-edges": "a count line, then edges",
    "matrix": "an adjacency matrix",
    "costs": "a table of costs",
    "points": "points",
    "json": "JSON",
    "graphml": "GraphML",
    "pajek": "Pajek",
    "mtx": "Matrix Market",
    "xlsx": "an xlsx workbook",
}
FORMATS = {name: _TITLES.get(name, name.upper()) for name in TABLES + NAMED}
_CONTROLS = {
    "--format": "“Read as”",
    "--weight": "“Weight column”",
    "--header yes": "its role in the grid of Open…",
    "--f-from": "its role in the grid of Open…",
    "--skip": "the grid of Open… to ignore line",
    "--sheet": "“Sheet”",
    "--unweighted": "“Every weight is 1”",
    "--zero-is-edge": "“A 0 is an edge”",
    "--parallel min, max or sum": "“A pair given twice”",
    **{f"--format {name}": f"“Read as: {FORMATS[name]}”" for name in TABLES},
}
# A flag between quotation marks is the user's own text.
_FLAGS = re.compile(r"(?<!\w)'[^']*'|" + "|".join(sorted(_CONTROLS, key=len, reverse=True)))


def _reworded(text: str) -> str:
    return type(text)(_FLAGS.sub(lambda found: _CONTROLS.get(found[0], found[0]), text))


def with_controls(spec: RunSpec) -> RunSpec:
    notes = (*map(_reworded, spec.instance.notes),)
    return spec._replace(instance=amended(spec.instance, notes=notes))


def complaint(error: InputError) -> str:
    """One line; then one for each possible reading, with its format, its description and its
    options as JSON, parted by tabs; and then, after two tabs, the table as JSON.
    """
    if isinstance(error, AmbiguousInput):
        ways = zip(error.readings, error.options, strict=True)
        offers = ("\t".join([*way, dumps(options)]) for way, options in ways)
        lines = [_reworded(error.why), *offers]
    else:
        lines = [_reworded(" ".join(str(error).splitlines()))]
    return "\n".join([*lines, *[f"\t\t{dumps(_table(error.reading))}"] * bool(error.reading)])


def _table(reading: Reading | None) -> dict[str, Any] | None:
    return reading._asdict() if reading else None


def preview(spec: RunSpec) -> dict[str, Any]:
    instance, lesson = spec.instance, spec.lesson
    cause = obstacles.find_obstacle(instance) and obstacles.why_infeasible(instance)[0]
    # A file that names no objective is maximised, which is seldom meant of costs and distances.
    offers = [Objective.MIN_PERFECT] * (MAXIMISING in instance.notes)
    offers = [Objective.MIN_LARGEST, Objective.MAX_LARGEST] if cause else offers
    settings = {key: str(value) for key, value in spec.options.items() if key != "order"}
    if "c" in settings:
        settings["c"] = written(spec.options["c"])
    return {
        "draft": draft_of(instance) | settings,
        "size": size_of(instance),
        "readAs": f"the lesson “{lesson.title}”" if lesson else instance.read_as,
        "table": _table(instance.reading),
        "notes": [*map(str, instance.notes)],
        "doubts": [str(note) for note in instance.notes if isinstance(note, Doubt)],
        "obstacle": cause,
        "offers": offers,
        "slow": too_large(instance) and not takes_auto(spec),
        "degrees": sorted({*map(str, (min(instance.f), max(instance.f)))}, key=int),
        "first": [
            [str(instance.labels[u]), str(instance.labels[v]), str(weight)]
            for u, v, weight in instance.edges[:_PREVIEWED]
        ],
    }
