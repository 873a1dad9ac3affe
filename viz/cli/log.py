"""A run as text, one line for each event."""

from collections.abc import Callable, Collection
from typing import get_args

from ffactor.engine import InputError, Progress, Recording, Solution, State, Trace, events
from ffactor.engine.streaming import Stream

from ..methods import guide_for
from ..story.catalogue import BlossomCatalogue, vertex_labels
from ..story.report import printable
from ..story.text import Name, to_plain


class Log:
    """It holds one state and no events, so a run may be of any length."""

    def __init__(self, stream: Stream, scales: Collection[int], kinds: Collection[str]) -> None:
        """An empty filter lets everything through."""
        self._stream, self._scales, self._kinds = stream, scales, kinds
        self._run = Recording(stream.instance, stream.options, ())
        self.graph = self._run.graph
        known = [str(kind.__struct_config__.tag) for kind in get_args(events.SavedEvent)]
        if unknown := [kind for kind in kinds if kind not in known]:
            raise InputError(f"a kind is one of {', '.join(known)}, not {unknown[0]!r}")
        if any(not 1 <= scale <= self.graph.scales for scale in scales):
            raise InputError(f"this run has the scales 1 to {self.graph.scales}")
        self._catalogue, self._labels = BlossomCatalogue(self._run), vertex_labels(self._run)
        self._blossom_numbers: dict[int, int] = {}
        self._step, self._state = 0, State.initial(self.graph)

    def tell(self, say: Callable[[str], None], progress: Progress | None = None) -> Solution:
        results: list[events.Result] = []

        def take(event: events.AnyEvent) -> None:
            if isinstance(event, events.Result):  # its story needs the solution, which comes after
                results.append(event)
            else:
                self._follow(self._run, event, say)

        solution = self._stream.follow(take, progress)
        self._follow(Trace(self._run.instance, self._run.options, (), solution), results[-1], say)
        return solution

    def _follow(self, run: Recording, event: events.AnyEvent, say: Callable[[str], None]) -> None:
        before, after = self._state, event.apply(self._state)
        self._step, self._state = self._step + 1, after
        if isinstance(event, events.BlossomFormation):
            vertices = after.omega[event.blossom].vertices
            self._blossom_numbers[event.blossom] = self._catalogue.number_for(vertices)
        in_scale = not self._scales or event.scale in self._scales
        if in_scale and (not self._kinds or event.kind in self._kinds):
            guide = guide_for(run)
            story = guide.tellers[event.kind](run, event, before, after)
            title, *text = (to_plain(part, self._name) for part in (story.title, *story.text))
            has_scales = "scale" in guide.view["levels"]
            where = f"scale {event.scale:<2}" if has_scales else f"search {event.search:<3}"
            say(f"{self._step:>6}  {where}  {event.kind:<17}  {title}. {' '.join(text)}")

    def _name(self, what: Name) -> str:
        kind, number = what
        graph, labels, edges = self.graph, self._labels, self._run.reduction.edges
        if kind == "b":
            return f"B{self._blossom_numbers[number]}"
        if kind != "v":
            ends = graph.ends[number] if kind == "e" else edges[number][:2]
            return "–".join(self._name(Name("v", v)) for v in ends)
        if number < graph.n:
            return printable(labels[number])
        i, side = divmod(number - graph.n, 2)
        pair = edges[i]
        return f"{printable(labels[pair[side]])}({printable(labels[pair[1 - side]])})"
