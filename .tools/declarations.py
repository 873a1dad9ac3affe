"""For tsc: write viz/schema.py as TypeScript declarations, and see that new files opt in."""

import sys
from collections.abc import Sequence
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from ffactor.viz import schema

ROOT = Path(__file__).resolve().parents[1]
_PLAIN = {
    str: "string",
    int: "number",
    float: "number",
    bool: "boolean",
    NoneType: "null",
    Any: "any",
}
_ALIASES = ("Filling", "Page", "Words")


def typescript(kind: Any) -> str:
    """As the value arrives in JSON."""
    origin, parts = get_origin(kind), get_args(kind)
    if origin is Literal:
        return " | ".join(map(repr, parts))
    inner = [*map(typescript, parts)]
    if origin in (Union, UnionType):
        return " | ".join(inner)
    if origin in (list, Sequence):
        return f"Array<{inner[0]}>"
    if origin is tuple:
        return f"[{', '.join(inner)}]"
    if origin is dict:
        return f"Record<{', '.join(inner)}>"
    return str(kind.__name__) if is_typeddict(kind) else _PLAIN[kind]


def declarations() -> str:
    lines = [f"export type {name} = {typescript(getattr(schema, name))};" for name in _ALIASES]
    for name, kind in vars(schema).items():
        if is_typeddict(kind):
            lines.append(f"export interface {name} {{")
            for key, its in get_type_hints(kind).items():
                lines.append(f"  {key}{'?' * (key in kind.__optional_keys__)}: {typescript(its)};")
            lines.append("}")
    return "\n".join(lines) + "\n"


def unchecked() -> set[str]:
    """tsc checks the files that begin with @ts-check."""
    scripts = (ROOT / "assets").rglob("*.js")
    plain = (path for path in scripts if not path.read_text("utf-8").startswith("// @ts-check"))
    return {path.relative_to(ROOT).as_posix() for path in plain}


(ROOT / ".typing" / "schema.d.ts").write_text(declarations(), "utf-8")
older = (ROOT / ".tools" / "untyped.txt").read_text("utf-8").splitlines()[1:]
if strays := sorted(unchecked() ^ {*older}):
    sys.exit(f"New files begin with // @ts-check, and untyped.txt lists just the others: {strays}")
