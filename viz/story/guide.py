"""All that the viewer must be told about a method. `viz/methods/` has one guide for each."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ffactor.engine import Method, Phase, Recording, State, events

from ..schema import MethodView
from .scene import Story
from .text import Sentence

Teller = Callable[[Any, Any, State, State], Story]  # a run, its event, and the states around it
Listing = list[tuple[str, int, str]]  # each line's id, indentation and text


class PhaseWords(NamedTuple):
    name: str
    line: str  # of the pseudocode, from which the phase runs
    purpose: Sentence | None = None


class Heading(NamedTuple):
    """Of a step that holds many events."""

    title: Sentence
    purpose: Sentence
    line: str


@dataclass(frozen=True, eq=False)
class Guide:
    method: Method
    title: str
    idea: str  # what it adds to the method before; empty keeps it out of the menus
    view: MethodView
    procedures: Mapping[str, Listing]
    phases: Mapping[Phase, PhaseWords]
    opening: Callable[[Recording], list[Story]]
    tellers: Mapping[str, Teller]  # by kind of event
    heading: Callable[[str, Recording, events.AnyEvent], Heading]  # by level and first event
    part: Callable[[Recording, events.AnyEvent], tuple[str, str]]  # its name, long and short
    batches: bool  # whether routine events in a row make one key moment
    describe: Callable[[Recording], str]  # a run's name in a comparison
    deficiency_caption: str = "Total deficiency: each augmentation takes off 2"
    phrases: Mapping[str, str] = field(default_factory=dict)  # in place of the common ones
    glossary: Mapping[str, tuple[str, str]] = field(default_factory=dict)
