"""The project's own instance format."""

from collections.abc import Mapping
from dataclasses import replace

from ..errors import InputError, quote
from ..instance import Instance, ListedEdge, Objective, build_instance
from .attributes import fold, fold_keys, refuse_weight_name
from .choices import Choices
from .text import printable


def read_instance_json(data: object, choices: Choices) -> Instance:
    refuse_weight_name(choices.weight, "instance JSON")
    if not isinstance(data, Mapping):
        raise InputError('an instance is a JSON object with the keys "f" and "edges"')
    data = fold_keys(data)
    f, edges, positions = data.get("f"), data.get("edges"), data.get("positions") or {}
    if not isinstance(f, Mapping):
        raise InputError('"f" must be an object that gives each vertex its degree, like {"a": 1}')
    if not isinstance(edges, list | tuple):
        raise InputError('"edges" must be a list like [["a", "b", 6]]')
    if not isinstance(positions, Mapping):
        raise InputError('"positions" must be an object like {"a": [0, 0]}')
    listed = (_edge(entry, f"edge {number}", f) for number, entry in enumerate(edges, 1))
    kept = (edge._replace(weight=1) if choices.unweighted else edge for edge in listed)
    goal = fold(data.get("objective") or Objective.MAX_PERFECT)
    built = build_instance(f, kept, objective=goal, positions=positions, parallel=choices.parallel)
    return replace(built, name=printable(str(data.get("name") or "")), read_as="instance JSON")


def _edge(entry: object, place: str, f: Mapping[object, object]) -> ListedEdge:
    if not isinstance(entry, list | tuple) or len(entry) != 3:
        raise InputError(f"{place} must be [vertex, vertex, weight], not {quote(entry)}")
    u, v, weight = entry
    for end in (u, v):
        if isinstance(end, bool) or not isinstance(end, str | int):
            raise InputError(f"{place}: {quote(end)} is not a vertex label")
    # JSON keys are always text, so the edge [1, 2, 5] means the vertices "1" and "2".
    return ListedEdge(u if u in f else str(u), v if v in f else str(v), weight, place)
