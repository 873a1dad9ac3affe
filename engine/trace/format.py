"""The saved form of a trace. A change to it needs a new version and a migration."""

from collections.abc import Sequence
from typing import Any, BinaryIO

import msgspec

from ..model import limits
from ..model.errors import InputError, quote
from ..model.exact import Weight, dump_bytes, exact_number
from ..model.instance import Instance
from ..model.options import Options
from ..model.solution import Barrier, Certificate, Proof, ProofBlossom, Solution
from ..model.terms import Method, Status
from ..readers.attributes import Choices
from ..readers.formats import TRACE_FORMAT as FORMAT
from ..readers.formats import TRACE_VERSION as VERSION
from ..readers.json_graphs import read_instance_json
from . import events
from .events import AnyEvent
from .state import State


class _Options(msgspec.Struct):
    c: float
    large_from: int
    method: Method = Method.SCALING
    order: int = 1

    def __post_init__(self) -> None:
        if self.method is Method.AUTO:
            raise ValueError("a trace names the method that auto chose")


class _Barrier(msgspec.Struct):
    S: tuple[str, ...]
    T: tuple[str, ...]


class _ProofBlossom(msgspec.Struct):
    vertices: tuple[str, ...]
    I: tuple[tuple[str, str], ...]
    z: Any


class _Proof(msgspec.Struct):
    y: dict[str, Any]
    blossoms: tuple[_ProofBlossom, ...]
    bonus: int = 0

    def exact(self) -> Proof:
        def dual(value: object) -> Weight:  # it can be larger or finer than any weight
            return exact_number(value, "a dual of the proof", 2 * limits.DIGITS)

        blossoms = tuple(ProofBlossom(b.vertices, b.I, dual(b.z)) for b in self.blossoms)
        return Proof({v: dual(value) for v, value in self.y.items()}, blossoms, self.bonus)


class _Solution(msgspec.Struct):
    status: Status
    weight: Any
    edges: tuple[tuple[str, str], ...]
    certificate: Certificate | None = None
    barrier: _Barrier | None = None
    proof: _Proof | None = None


class _File(msgspec.Struct):
    instance: dict[str, Any]
    options: _Options
    events: tuple[events.SavedEvent, ...]
    solution: _Solution


def _head(instance: Instance, options: Options) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": VERSION,
        "instance": instance.to_json(),
        "options": options.to_stored(),
    }


def encode(
    instance: Instance, options: Options, history: Sequence[AnyEvent], solution: Solution
) -> dict[str, Any]:
    rest = {"events": msgspec.to_builtins(history), "solution": solution.to_json()}
    return _head(instance, options) | rest


class Writer:
    """The JSON of what `encode` gives, an event at a time."""

    def __init__(self, file: BinaryIO, instance: Instance, options: Options) -> None:
        self._file, self.count = file, 0
        file.write(dump_bytes(_head(instance, options)).removesuffix(b"}") + b',"events":[')

    def add(self, event: AnyEvent) -> None:
        self._file.write((b"," if self.count else b"") + msgspec.json.encode(event))
        self.count += 1

    def finish(self, solution: Solution) -> None:
        self._file.write(b'],"solution":' + dump_bytes(solution.to_json()) + b"}")


def decode(data: object) -> tuple[Instance, Options, Sequence[AnyEvent], Solution]:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError(f'not a trace: "format" must be "{FORMAT}"')
    if data.get("version") != VERSION:
        raise InputError(
            f"the trace has version {quote(data.get('version'))}, and this ffactor reads "
            f"version {VERSION}; a newer trace needs a newer ffactor"
        )
    try:
        file = msgspec.convert(data, _File)
    except msgspec.ValidationError as error:
        raise InputError(f"the trace is damaged: {error}") from None
    instance, saved = read_instance_json(file.instance, Choices()), file.solution
    barrier = Barrier(saved.barrier.S, saved.barrier.T) if saved.barrier else None
    weight = None if saved.weight is None else exact_number(saved.weight, "the answer's weight")
    proof = saved.proof.exact() if saved.proof else None
    return (
        instance,
        Options.choose(len(instance.f), **msgspec.structs.asdict(file.options)),
        file.events,
        Solution(saved.status, weight, saved.edges, saved.certificate, barrier, proof),
    )


def check_numbers(event: AnyEvent, before: State) -> None:
    """Raise LookupError if a loaded event names an edge, a node or a scale that is not there."""
    edges: list[int | None] = []
    nodes: list[int | None] = []
    match event:
        case events.Initialization():
            edges = [*event.matched]
        case events.SearchStart():
            edges, nodes = [*(event.subgraph or ())], [*event.roots]
        case events.Grow():
            edges, nodes = [event.edge], [event.node, event.entry]
        case events.BlossomFormation():
            edges = [event.edge, event.eta, *event.cycle, *event.I]
            nodes = [event.base, *event.children]
        case events.Augmentation():
            edges = [event.edge, *event.walk, *(rebase.eta for rebase in event.rebased)]
            nodes = [event.start, event.end, *(rebase.base for rebase in event.rebased)]
        case events.DualAdjustment():
            edges = [event.edge, *(raised.edge for raised in event.raised)]
            nodes = [event.blossom]
        case events.Recover():
            edges = [raised.edge for raised in event.raised]
    graph = before.graph
    if (
        not 1 <= event.scale <= graph.scales
        or any(e is not None and e >= len(graph.ends) for e in edges)
        or any(v is not None and v >= len(graph.f) and v not in before.omega for v in nodes)
    ):
        raise LookupError
