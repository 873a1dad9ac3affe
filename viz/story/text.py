"""Sentences with slots, and the small markup that they are written in.

    {name}            a slot, filled with a number, a name on the stage or a list of these
    [word]            a glossary term;  [shown|term] when the wording differs
    $y(u) + z_B$      a formula: letters are italic, _ lowers and ^ raises what follows
    **strong**

Only our own templates become HTML. The player fills each slot as text, so labels stay text.

A sentence has a name, under which a test checks it against the run. So its template is a literal,
and all that varies is in its slots, be it a number, a `Word` or a `Clause`.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from html import escape
from typing import NamedTuple, TypeAlias

from ffactor.engine.model.exact import tidy


class Name(NamedTuple):
    """Something on the stage. `kind` is v (vertex), e (edge), E (original edge) or b (blossom)."""

    kind: str
    number: int


Value: TypeAlias = "int | Fraction | str | Name | Sequence[Name | str]"
Encoded: TypeAlias = "int | str | list[Encoded]"


class Wording(str):
    """A value that becomes part of the template, so it may hold markup and slots."""


class Word(Wording):
    """One of a few terms that state a fact, such as rises or falls. A checker gets the term."""


class Clause(Wording):
    """A part that may be missing. A checker gets whether it is there."""


def when(present: object, text: str) -> Clause:
    return Clause(text if present else "")


class Sentence(NamedTuple):
    template: str
    values: dict[str, Value]
    name: str = ""  # a teacher's sentences have none

    @property
    def wording(self) -> str:
        """The template, with its words and clauses in place."""
        return _worded(self.template, self.values)


def _worded(text: str, values: dict[str, Value]) -> str:
    for slot, value in values.items():
        if isinstance(value, Wording) and (hole := f"{{{slot}}}") in text:
            text = text.replace(hole, _worded(value, values))
    return text


def say(name: str, template: str, /, **values: Value) -> Sentence:
    return Sentence(template, values, name)


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def some(names: Iterable[Name | str], most: int = 4) -> list[Name | str]:
    """A list that stays readable: the first few, and how many more."""
    everything = list(names)
    return first_few(everything[:most], len(everything))


def first_few(names: Sequence[Name | str], total: int) -> list[Name | str]:
    """The same, given as many of the `total` names as there is room for."""
    if total <= len(names):
        return [*names]
    return [*names[:-1], f"{total - len(names) + 1:,} more"]


def signed(number: int | Fraction) -> str:
    return str(tidy(number)).replace("-", "−")


def decimals(denominator: int) -> int:
    """The places that it takes to write any multiple of 1/denominator."""
    most = denominator.bit_length()
    return next((k for k in range(most) if 10**k % denominator == 0), most)


def factor(number: int | Fraction) -> str:
    """For after an operator."""
    return f"({signed(number)})" if number < 0 else signed(number)


class Phrasebook:
    """Each template is sent once. A sentence is then its template's number and its values."""

    def __init__(self, inline: bool = False) -> None:
        """A short reply has each template `inline`, in place of its number."""
        self.inline = inline
        self.templates: list[str] = []
        self._known: dict[str, tuple[int, list[str]]] = {}

    def encode(self, sentence: Sentence) -> list[Encoded]:
        template = sentence.wording
        if template not in self._known:
            slots = list(dict.fromkeys(SLOT.findall(template)))
            self._known[template] = len(self.templates), slots
            self.templates.append(to_html(template, slots))
        number, slots = self._known[template]
        return [
            self.templates[number] if self.inline else number,
            *(encode_value(sentence.values[slot]) for slot in slots),
        ]


def encode_name(name: Name) -> str:
    return f"{name.kind}{name.number}"


def encode_value(value: Value) -> Encoded:
    if isinstance(value, Name):
        return encode_name(value)
    if isinstance(value, int | Fraction | str):
        return "=" + (value if isinstance(value, str) else signed(value))
    return [encode_value(item) for item in value]


SLOT = re.compile(r"\{(\w+)\}")
TERM = re.compile(r"\[([^\]|]+)(?:\|([^\]]+))?\]")
_MATH_TOKEN = re.compile(r"\{\w+\}|&\w+;|[_^](?:\([^)]*\)|\w)|μ̄|[A-Za-z]{3,}|[A-Za-zα-ω]")


def to_html(template: str, slots: Sequence[str] | None = None) -> str:
    """Slots are numbered by their place in `slots`, or keep their names."""
    html = escape(template, quote=False)
    html = re.sub(r"\$(.+?)\$", lambda m: f'<span class="math">{_typeset(m[1])}</span>', html)
    html = re.sub(r"\*\*(.+?)\*\*", r"<strong>\1</strong>", html)
    html = TERM.sub(
        lambda m: (
            f'<a href="#" class="term" data-term="{escape((m[2] or m[1]).lower())}">{m[1]}</a>'
        ),
        html,
    )
    return SLOT.sub(
        lambda m: f'<span data-slot="{m[1] if slots is None else slots.index(m[1])}"></span>', html
    )


def to_plain(sentence: Sentence, name: Callable[[Name], str]) -> str:
    def spell(value: Value) -> str:
        if isinstance(value, Name):
            return name(value)
        if isinstance(value, int | Fraction | str):
            return value if isinstance(value, str) else str(tidy(value))
        *most, last = map(spell, value)
        return f"{', '.join(most)} and {last}" if most else last

    text = TERM.sub(r"\1", sentence.wording).replace("$", "").replace("**", "")
    return SLOT.sub(lambda slot: spell(sentence.values[slot[1]]), text)


def _typeset(formula: str) -> str:
    def token(match: re.Match[str]) -> str:
        text = match[0]
        if text[0] in "_^":
            tag = "sub" if text[0] == "_" else "sup"
            return f"<{tag}>{_typeset(text[1:].strip('()'))}</{tag}>"
        if text == "μ̄":  # few fonts centre the combining bar
            return '<i class="bar">μ</i>'
        return f"<i>{text}</i>" if len(text) == 1 else text

    return _MATH_TOKEN.sub(token, formula)
