"""From what users have to an Instance."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from os import PathLike, fspath
from pathlib import PurePath
from typing import Any, TypeAlias, TypedDict, Unpack

from ..model.columns.choice import takes_numpy
from ..model.errors import InputError
from ..model.instance import Degrees, Instance, amended, override
from . import objects
from .attributes import MAXIMISING, NO_F, SOME_F, Choices, to_instance
from .degrees import read_degrees
from .formats import read_any, read_json
from .sparse import MASKED, from_scipy, is_masked, unmasked
from .tables import read_table, refuse_layout_options
from .text import decode, printable, read_bytes, reading
from .workbook import refuse_sheet

# An Instance, a dict, a networkx or igraph graph, a DataFrame, an array, a sparse matrix or a list.
Source: TypeAlias = Any


class How(TypedDict, total=False):
    """The keywords that say how to read a graph, beside `weight`."""

    format: str | None
    zero_is_edge: bool
    unweighted: bool
    parallel: str | None
    sheet: str | None
    header: str | bool | None
    row_names: str | bool | None
    ends: str | Sequence[object] | None
    f_from: str | None
    skip: str | int | Sequence[int] | None


def load(
    path: str | PathLike[str],
    f: Degrees | None = None,
    objective: str | None = None,
    *,
    weight: str | None = None,
    **how: Unpack[How],
) -> Instance:
    """Read a graph file. `f` and `objective` overrule the file's; `weight` names an attribute."""
    with reading(path):
        data = read_bytes(path)
    return read(data, fspath(path), f, objective, weight=weight, **how)


def read(
    data: bytes | str,
    name: str = "",
    f: Degrees | None = None,
    objective: str | None = None,
    *,
    weight: str | None = None,
    **how: Unpack[How],
) -> Instance:
    """Read uploaded or pasted content as `load` does. `name` is its file name, if it has one."""
    path, choices = PurePath(printable(name)), _choices(weight, how)
    with reading(name):
        instance = read_any(data, path.suffix.lower(), choices)
    return as_instance(amended(instance, name=instance.name or path.stem), f, objective, None)


def load_degrees(path: str | PathLike[str]) -> Mapping[str, int] | list[int]:
    """Read f by label, or as a list if the file has only the degrees."""
    with reading(path):
        return read_degrees(decode(read_bytes(path)))


def as_instance(
    source: Source, f: Degrees | None, objective: str | None, weight: str | None, **how: Unpack[How]
) -> Instance:
    instance = _from_memory(source, _choices(weight, how))
    settled = (NO_F, SOME_F) * (f is not None) + (MAXIMISING,) * (objective is not None)
    notes = tuple(note for note in instance.notes if note not in settled)
    return override(amended(instance, notes=notes) if settled else instance, f, objective)


def _choices(weight: str | None, how: Mapping[str, Any]) -> Choices:
    """Choices brings "yes" and "a,b" to its own types."""
    return Choices(weight, **how)


def _from_memory(source: Source, choices: Choices) -> Instance:
    if isinstance(source, Instance):
        if replace(choices, weight=None) != Choices():
            raise InputError("an Instance has been read already; give these options to load")
        return source
    if hasattr(source, "tocoo") or not objects.is_table(source, choices):
        refuse_layout_options(choices, f"a {type(source).__name__}")
    refuse_sheet(choices.sheet)
    if hasattr(source, "tocoo"):
        return to_instance(from_scipy(source, choices), choices, "a sparse matrix")
    if is_masked(source):
        plain = _from_memory(unmasked(source), choices)
        return amended(plain, notes=(MASKED, *plain.notes)) if source.mask.any() else plain
    if isinstance(source, Mapping):
        return read_json(source, choices)
    if hasattr(source, "get_edgelist"):
        return to_instance(objects.from_igraph(source), choices, "an igraph graph")
    if hasattr(source, "is_directed"):
        return to_instance(objects.from_networkx(source), choices, "a networkx graph")
    if type(source).__name__ == "ndarray" and takes_numpy(source.size):  # not one with a mask
        from .arrays import read_square

        if instance := read_square(source, choices):
            return instance
    if objects.is_table(source, choices):
        table, meant = objects.as_table(source)
        instance = read_table(table, objects.without_labels(source, choices))
        return amended(instance, labels=tuple(objects.label(meant, v) for v in instance.labels))
    if isinstance(source, str | bytes | PathLike) or not isinstance(source, Iterable):
        expected = f"a graph, a table or a list of edges, not {type(source).__name__}"
        raise InputError(f"expected {expected}; read a file with load(path)")
    return to_instance(objects.from_pairs(source), choices, "a list of edges")
