"""What the names and functions in a lesson's formulas mean at one page."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ffactor.engine import InputError, Recording, Trace, barrier_count, events
from ffactor.engine.model.errors import quote

from ..story.catalogue import vertex_labels
from ..story.scene import amount, blossom, deficiency, original_edge, vertex
from ..story.text import Name
from .board import Board, Number, Ring, of_state
from .formulas import listed, number
from .yardsticks import greedy, relaxation

_KINDS = {"v": "a vertex", "e": "an edge", "b": "a blossom"}


@dataclass(frozen=True)
class Facts:
    run: Recording
    step: int  # of the state on show
    landmark: int  # of the event that the page is about: `step`, or the one after it
    board: Board

    def shifted(self, steps: int) -> "Facts":
        step = self.step + steps
        if not 0 <= step <= len(self.run):
            raise InputError("the run has no such step")
        return replace(self, step=step, board=of_state(self.run, self.run.state_at(step)))

    def name(self, word: str) -> object:
        if word in self._names:
            return self._names[word]()
        if word in self._vertices:
            return vertex(self._vertices[word])
        known = ", ".join(self._names)
        raise InputError(f"{{{word}}} is not known here; beside the vertices, these are: {known}")

    def edge(self, u: Name, v: Name) -> Name:
        ends = {self._number(u, "v"), self._number(v, "v")}
        own = [(a, b) for a, b, _ in self.run.instance.edges]
        for kind, edges in ((self.board.kind, self.board.ends), ("E", own)):
            for e, its in enumerate(edges):
                if {*its} == ends:
                    return Name(kind, e)
        raise InputError("there is no such edge")

    def call(self, function: str, arguments: list[object]) -> object:
        """A function of one thing also takes a list, and gives a list."""
        items = [one for argument in arguments for one in listed(argument)]
        if function in ("count", "sum"):
            return len(items) if function == "count" else sum(map(number, items))
        if function in ("min", "max") and items:
            return (min if function == "min" else max)(map(number, items))
        if function not in self._functions or not arguments:
            known = ", ".join(["count", "sum", "min", "max", "before", "after", *self._functions])
            raise InputError(f"{quote(function)} is not a function with an argument: {known}")
        results = [self._functions[function](item) for item in items]
        if len(arguments) == 1 and not isinstance(arguments[0], list):
            return results[0]
        return [one for result in results for one in listed(result)]

    @cached_property
    def _vertices(self) -> dict[str, int]:
        labels, graph = vertex_labels(self.run), self.run.graph
        found = {}
        for near in range(graph.n, len(graph.f)):
            i, side = divmod(near - graph.n, 2)
            ends = [labels[graph.ends[3 * i + piece][0]] for piece in (0, 2)]
            found[f"{ends[side]}_{ends[1 - side]}"] = near
        return found | {label: v for v, label in enumerate(labels)}

    def _edges(self, numbers: Iterable[int]) -> list[Name]:
        return [Name(self.board.kind, e) for e in sorted(numbers)]

    @cached_property
    def _names(self) -> dict[str, Callable[[], object]]:
        run, board, instance = self.run, self.board, self.run.instance
        state, every = run.state_at(self.step), range(len(board.ends))
        weights = [edge.weight for edge in instance.edges]
        names: dict[str, Callable[[], object]] = {
            "scales": lambda: run.graph.scales,
            "unit": lambda: run.graph.unit,
            "searches": lambda: run.options.searches,
            "large_from": lambda: run.options.large_from,
            "deficiency": lambda: deficiency(state),
            "greedy": lambda: sum(weights[i] for i in greedy(instance)),
            "relaxation": lambda: sum(weights[i] * x for i, x in relaxation(instance).items()),
            "scale": lambda: state.scale,
            "searches_made": lambda: len(
                {(e.scale, e.phase, e.search) for e in run.events[: self.step] if e.search}
            ),
            "adjustments_made": lambda: sum(
                e.kind == "dual_adjustment" for e in run.events[: self.step]
            ),
            "originals": lambda: [*map(vertex, range(len(instance.f)))],
            "vertices": lambda: [*map(vertex, range(len(board.f)))],
            "edges": lambda: self._edges(every),
            "taken": lambda: self._edges(board.taken),
            "others": lambda: self._edges(e for e in every if e not in board.taken),
            "previous": lambda: self._edges(board.previous),
            "blossoms": lambda: [*map(blossom, board.blossoms)],
            "unsaturated": lambda: [
                vertex(v) for v, f in enumerate(board.f) if board.degree(v) < f
            ],
            "weight": lambda: sum(board.w[e] * share for e, share in board.taken.items()),
        }
        for label in ("outer", "inner"):
            names[label] = self._labelled(label)
        if board.y:
            names["bound"] = lambda: sum(board.subtotals())
        return names | self._of_the_event() | self._of_the_result()

    def _labelled(self, label: str) -> Callable[[], object]:
        return lambda: [vertex(v) for v, its in sorted(self.board.labels.items()) if its == label]

    def _of_the_event(self) -> dict[str, Callable[[], object]]:
        event = self.run.events[self.landmark - 1] if self.landmark else None
        found: dict[str, object] = {}
        if isinstance(event, events.BlossomFormation | events.Dissolution):
            found["blossom"] = blossom(event.blossom)
        if isinstance(event, events.BlossomFormation):
            found |= {"base": vertex(event.base), "cycle": [Name("e", e) for e in event.cycle]}
        if isinstance(event, events.Augmentation):
            found["walk"] = [Name("e", e) for e in event.walk]
        if isinstance(event, events.DualAdjustment):
            found["delta"] = amount(self.run, event.delta)
        if (e := getattr(event, "edge", None)) is not None:
            found["edge"] = Name("e", e)
        return _constants(found)

    def _of_the_result(self) -> dict[str, Callable[[], object]]:
        if not isinstance(self.run, Trace):
            return {}
        instance, solution = self.run.instance, self.run.solution
        if solution.barrier is None:
            return _constants({"optimum": solution.weight})
        count = barrier_count(instance, solution.barrier)
        s, t = (
            [vertex(instance.index[label]) for label in side]
            for side in (solution.barrier.S, solution.barrier.T)
        )
        odd = len(count.odd_components)
        sums = {"odd": odd, "needed": count.f_t + odd, "offered": count.f_s + count.degrees}
        return _constants({"S": s, "T": t, **sums})

    def _number(self, name: object, kind: str) -> int:
        """Where edges are not split, both kinds of name mean the same edge."""
        either = kind == "e" and self.run.graph.pieces == 1
        kinds = "eE" if either else self.board.kind if kind == "e" else kind
        if not isinstance(name, Name) or name.kind not in kinds:
            raise InputError(f"{_KINDS[kind]} of this picture is needed")
        if kind == "v" and name.number >= len(self.board.f):
            raise InputError("this picture has no auxiliary vertices")
        return name.number

    def _ring(self, name: object) -> Ring:
        if (id := self._number(name, "b")) not in self.board.blossoms:
            raise InputError("the blossom does not exist at this step")
        return self.board.blossoms[id]

    def _priced(self) -> Board:
        if not self.board.y:
            raise InputError("this picture has no prices")
        return self.board

    def _named(self, label: object) -> Name:
        if str(label) not in self._vertices:
            raise InputError(f"there is no vertex {quote(label)}")
        return vertex(self._vertices[str(label)])

    def _around(self, v: object) -> Name:
        at, rings = self._number(v, "v"), self.board.blossoms
        holding = [id for id, ring in rings.items() if at in ring.vertices]
        if not holding:
            raise InputError("the vertex is in no blossom")
        return blossom(max(holding, key=lambda id: len(rings[id].vertices)))

    def _base(self, name: object) -> Name:
        if (base := self._ring(name).base) is None:
            raise InputError("a blossom of the proof has no base")
        return vertex(base)

    def _weight(self, e: object) -> Number:
        if isinstance(e, Name) and e == original_edge(e.number) and self.board.kind == "e":
            return self.run.instance.edges[e.number].weight
        return self.board.w[self._number(e, "e")]

    @cached_property
    def _functions(self) -> dict[str, Callable[[Any], object]]:
        board, ring, n = self.board, self._ring, len(self.run.instance.f)
        return {
            "vertex": self._named,
            "f": lambda v: board.f[self._number(v, "v")],
            "y": lambda v: self._priced().y[self._number(v, "v")],
            "fy": lambda v: board.f[self._number(v, "v")] * self._priced().y[v.number],
            "around": self._around,
            "w": self._weight,
            "yz": lambda e: self._priced().yz(self._number(e, "e")),
            "slack": lambda e: self._priced().slack(self._number(e, "e")),
            "u": lambda e: self._priced().top_up(self._number(e, "e")),
            "x": lambda e: board.taken.get(self._number(e, "e"), 0),
            "z": lambda b: ring(b).z,
            "members": lambda b: [vertex(v) for v in sorted(ring(b).vertices) if v < n],
            "inside": lambda b: self._edges(board.inside(ring(b))),
            "leaving": lambda b: self._edges(board.leaving(ring(b))),
            "I": lambda b: self._edges(ring(b).I),
            "beta": self._base,
            "eta": lambda b: self._edges(e for e in [ring(b).eta] if e is not None),
            "heavy": lambda b: ring(b).eta in ring(b).I,
            "capacity": lambda b: board.capacity(ring(b)),
        }


def _constants(values: dict[str, object]) -> dict[str, Callable[[], object]]:
    def constant(value: object) -> Callable[[], object]:
        return lambda: value

    return {name: constant(value) for name, value in values.items()}
