"""The prepared questions, and the address that names a run."""

from typing import NamedTuple
from urllib.parse import parse_qsl, urlencode

from msgspec.structs import asdict, replace

from ffactor.engine.model.errors import quote

from .plan import FieldError, Form


class Preset(NamedTuple):
    question: str
    view: str  # where the answer shows
    form: Form


_ALL = ("scaling", "one-forest", "blowup", "plain")
PRESETS = {
    "crossover": Preset(
        "Who wins when f is large?",
        "work",
        Form("complete", "8, 16, 24, 32, 48, 64", "n/2", "100", "4", "1", _ALL),
    ),
    "matching": Preset(
        "And when f = 1?",
        "work",
        Form("complete", "8, 16, 24, 32, 48, 64", "1", "100", "4", "1", _ALL),
    ),
    "worst-case": Preset(
        "And on a hard graph?",
        "work",
        Form(
            "layers", "48, 96, 144, 192, 240", "n/12", "1000", "4", "1", ("scaling", "one-forest")
        ),
    ),
    "deficiency": Preset(
        "Why stop at $n^(2/3)$?",
        "deficiency",
        Form("layers", "240", "3, 6, 8, 12, 20", "100", "2", "1", ("scaling",)),
    ),
    "blossoms": Preset(
        "How much z do large blossoms hold?",
        "blossoms",
        Form("cliques", "126, 336, 686", "1", "1000", "4", "1", ("scaling",)),
    ),
}
DEFAULT = "crossover"


def read_address(query: str) -> Preset:
    """A preset, with any fields that the query gives in place of its own."""
    asked = dict(parse_qsl(query.lstrip("?"), keep_blank_values=True))
    name = asked.get("preset", DEFAULT)
    if name not in PRESETS:
        raise FieldError(f"The preset must be one of {', '.join(PRESETS)}, not {quote(name)}.")
    question, view, form = PRESETS[name]
    fields = {key: value for key, value in asked.items() if key in Form.__struct_fields__}
    methods = tuple(fields.pop("methods").split(",")) if "methods" in fields else form.methods
    return Preset(question, asked.get("view", view), replace(form, methods=methods, **fields))


def preset_of(form: Form) -> str | None:
    return next((name for name, preset in PRESETS.items() if preset.form == form), None)


def address_of(form: Form, view: str) -> str:
    if name := preset_of(form):
        return f"?preset={name}"
    fields = asdict(form) | {"methods": ",".join(form.methods), "view": view}
    return f"?{urlencode(fields, safe=',/')}"
