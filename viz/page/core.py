"""A dense graph is stepped through on its core. Only the stage has the core: links, files, the
editor and a student's answers are all about the whole graph.
"""

from dataclasses import replace
from typing import NamedTuple

from ffactor.engine import Instance, Method, Options, Progress, Solution, Trace, auto, limits

from ..inputs.run_spec import RunSpec
from ..schema import Presentation
from ..story.report import how_read
from ..story.scene import Story, original_edge
from ..story.text import Name, Phrasebook, Sentence, Value, say
from .sharing import shareable


def too_large(instance: Instance) -> bool:
    return len(instance.edges) > limits.STEPPED_EDGES or len(instance.f) > limits.STEPPED_VERTICES


def takes_auto(spec: RunSpec) -> bool:
    """A released link still opens on the page that it had."""
    method, released = spec.options.get("method"), spec.options.get("order") == 1
    dense = auto.is_dense(spec.instance.f, len(spec.instance.edges))
    suits = method == Method.AUTO or (dense and method != Method.PLAIN and not released)
    return suits and too_large(spec.instance) and not spec.lesson


class Core(NamedTuple):
    whole: Instance
    solution: Solution  # of the whole graph
    numbers: tuple[int, ...]  # the whole graph's, of each edge of the core

    @classmethod
    def of(cls, spec: RunSpec, progress: Progress | None) -> "Core":
        options = Options.choose(len(spec.instance.f), **spec.options)
        priced = auto.solve_by_pricing(spec.instance, options, progress)
        return cls(spec.instance, priced.solution, priced.core)

    @property
    def instance(self) -> Instance:
        return replace(self.whole, edges=tuple(self.whole.edges[e] for e in self.numbers))

    @property
    def steppable(self) -> bool:
        return bool(self.solution.proof) and not too_large(self.instance)

    def widen(self, page: Presentation, run: Trace) -> None:
        """Make the page of a run on the core one about the whole graph."""
        sizes = {"some": f"{len(self.numbers):,}", "all": f"{len(self.whole.edges):,}"}
        about = (
            "The stage shows a core: {some} of the {all} edges. No other can improve its answer."
        )
        page["about"] = " ".join([about.format(**sizes), *how_read(self.whole)])
        also = say(
            "core.best",
            "It is best among all {all} edges too: the answer's JSON has that proof.",
            **sizes,
        )
        result = page["stories"][len(run) - 1]
        assert result
        result["text"].append(Phrasebook(inline=True).encode(also))
        # The run's own duals need not pay the other edges. Those of pricing prove any best answer.
        solution = replace(self.solution, edges=run.solution.edges)
        points = page["graph"]["points"][: len(self.whole.f)]
        whole = shareable(Trace(self.whole, run.options, (), solution), None, points)
        page["link"], page["downloads"], page["draft"] = (
            whole["link"],
            whole["downloads"],
            whole["draft"],
        )

    def staged(self, story: Story) -> Story:
        """A story about the whole graph, for the stage: other edges are named but not drawn."""
        place = {e: k for k, e in enumerate(self.numbers)}

        def named(name: Name | str) -> Name | str:
            if isinstance(name, str) or name.kind != "E":
                return name
            ends = (str(self.whole.labels[v]) for v in self.whole.edges[name.number][:2])
            return original_edge(place[name.number]) if name.number in place else "–".join(ends)

        def value(given: Value) -> Value:
            if isinstance(given, Name):
                return named(given)
            return [*map(named, given)] if isinstance(given, list) else given

        def sentence(said: Sentence) -> Sentence:
            return Sentence(said.template, {slot: value(x) for slot, x in said.values.items()})

        marks, text = story.marks.copy(), [*map(sentence, story.text)]
        if any(e not in place for e in marks["answer"]):
            text.append(say("core.undrawn", "Edges outside the core are not drawn."))
        if {*marks["answer"]} - {*place, *marks.get("remove", ())}:  # a flip would lose these
            marks.pop("add", None)
            marks.pop("remove", None)
        for key in ("answer", "add", "remove"):
            if key in marks:
                marks[key] = [place[e] for e in marks[key] if e in place]
        return story._replace(title=sentence(story.title), text=text, marks=marks)
