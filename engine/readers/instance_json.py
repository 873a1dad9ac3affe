"""The project's own instance format."""

from collections.abc import Mapping

from ..errors import InputError, quote
from ..instance import Instance, ListedEdge, Objective, build_instance
from .attributes import check_labels, fold, fold_keys
from .text import printable


def read_instance_json(data: object) -> Instance:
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
    check_labels(f)
    return build_instance(
        f,
        (_edge(entry, f"edge {number}", f) for number, entry in enumerate(edges, 1)),
        objective=fold(data.get("objective") or Objective.MAX_PERFECT),
        name=printable(str(data.get("name") or "")),
        positions=positions,
    )


def _edge(entry: object, place: str, f: Mapping[object, object]) -> ListedEdge:
    if not isinstance(entry, list | tuple) or len(entry) != 3:
        raise InputError(f"{place} must be [vertex, vertex, weight], not {quote(entry)}")
    u, v, weight = entry
    for end in (u, v):
        if isinstance(end, bool) or not isinstance(end, str | int):
            raise InputError(f"{place}: {quote(end)} is not a vertex label")
    # JSON keys are always text, so the edge [1, 2, 5] means the vertices "1" and "2".
    return ListedEdge(u if u in f else str(u), v if v in f else str(v), weight, place)
