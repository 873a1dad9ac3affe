"""From what users have to an Instance."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from os import PathLike, fspath
from pathlib import PurePath
from typing import TYPE_CHECKING, Any, TypeAlias

from ..errors import InputError
from ..instance import Degrees, Instance, override
from .attributes import F_NOTES
from .degrees import read_degrees
from .formats import read_any, read_json
from .networkx_graph import read_networkx
from .text import decode_noting, printable, read_bytes, read_text, reading

if TYPE_CHECKING:
    import networkx as nx

Source: TypeAlias = "Instance | Mapping[str, Any] | nx.Graph[Any]"


def load(
    path: str | PathLike[str],
    f: Degrees | None = None,
    objective: str | None = None,
    *,
    weight: str | None = None,
) -> Instance:
    """Read a graph file. `f` and `objective` overrule the file's; `weight` names an attribute."""
    with reading(path):
        data = read_bytes(path)
    return read(data, fspath(path), f, objective, weight=weight)


def read(
    data: bytes | str,
    name: str = "",
    f: Degrees | None = None,
    objective: str | None = None,
    *,
    weight: str | None = None,
) -> Instance:
    """Read uploaded or pasted content as `load` does. `name` is its file name, if it has one."""
    path = PurePath(printable(name))
    with reading(name):
        text, notes = decode_noting(data)
        instance = read_any(text, path.suffix.lower(), weight)
    instance = replace(instance, name=instance.name or path.stem, notes=(*notes, *instance.notes))
    return _overrule(instance, f, objective)


def load_degrees(path: str | PathLike[str]) -> Mapping[str, int]:
    """Read f by label, from a JSON object or from one "label degree" pair a line."""
    with reading(path):
        return read_degrees(read_text(path))


def as_instance(
    source: Source, f: Degrees | None, objective: str | None, weight: str | None
) -> Instance:
    if isinstance(source, Instance):
        instance = source
    elif isinstance(source, Mapping):
        instance = read_json(source, weight)
    elif hasattr(source, "is_directed"):
        instance = read_networkx(source, weight)
    else:
        raise InputError(
            f"expected an Instance, a networkx graph or a dict, not {type(source).__name__}; "
            "read a file with load(path)"
        )
    return _overrule(instance, f, objective)


def _overrule(instance: Instance, f: Degrees | None, objective: str | None) -> Instance:
    if f is not None:
        instance = replace(instance, notes=tuple(n for n in instance.notes if n not in F_NOTES))
    return override(instance, f, objective)
