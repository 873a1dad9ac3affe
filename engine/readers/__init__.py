"""From what users have to an Instance."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from ..errors import InputError
from ..instance import Degrees, Instance, override
from .degrees import read_degrees
from .instance_json import read_instance_json
from .networkx_graph import read_networkx
from .text import decode, parse_json, read_text, reading
from .tsplib import looks_like_tsplib, read_tsplib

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
    """Read a graph file. `f` and `objective` overrule the file's."""
    with reading(path):
        text = read_text(path)
    return read(text, fspath(path), f, objective, weight=weight)


def read(
    data: bytes | str,
    name: str = "",
    f: Degrees | None = None,
    objective: str | None = None,
    *,
    weight: str | None = None,
) -> Instance:
    """Read uploaded or pasted content. `name` is its file name, if it has one."""
    with reading(name):
        instance = _read(decode(data) if isinstance(data, bytes) else data)
    return override(replace(instance, name=instance.name or Path(name).stem), f, objective)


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
        instance = read_instance_json(source)
    elif hasattr(source, "is_directed"):
        instance = read_networkx(source, weight)
    else:
        raise InputError(
            f"expected an Instance, a networkx graph or a dict, not {type(source).__name__}; "
            "read a file with load(path)"
        )
    return override(instance, f, objective)


def _read(text: str) -> Instance:
    if not text.strip():
        raise InputError("the file is empty")
    if text.lstrip().startswith(("{", "[")):
        return read_instance_json(parse_json(text))
    if looks_like_tsplib(text):
        return read_tsplib(text)
    raise InputError("the file is neither instance JSON nor TSPLIB")
