"""The two files of the browser's Python that are not ours. npm and pip fetch them, so that the
user's mirrors, proxies and certificates apply.
"""

import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import platformdirs

from ffactor.engine import InputError
from ffactor.engine.writing import write_file

from ..lecture.binding import Report

_SECONDS = 600


class Pinned(NamedTuple):
    file: str
    sha256: str
    command: Callable[[], list[str]]  # that leaves the file in the working folder


def _npm() -> list[str]:
    if not (npm := shutil.which("npm")):
        raise InputError("npm is not installed; it comes with Node.js")
    return [npm, "pack", "--ignore-scripts", "--loglevel=error", "pyodide@314.0.8"]


def _pip() -> list[str]:
    pip = [sys.executable, "-m", "pip"] if find_spec("pip") else [shutil.which("pip3") or "pip"]
    wasm = ["--python-version=3.14", "--abi=cp314", "--platform=pyemscripten_2026_0_wasm32"]
    return [*pip, "download", "-q", "--no-deps", "--only-binary=:all:", *wasm, "msgspec==0.23.0"]


PYODIDE = Pinned(
    "pyodide-314.0.8.tgz", "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb", _npm
)
MSGSPEC = Pinned(
    "msgspec-0.23.0-cp314-cp314-pyemscripten_2026_0_wasm32.whl",
    "1836f50ad87e7c56600b648a1b75c3bbcce62835cb1f489435fc5fee8d068831",
    _pip,
)


def cache() -> Path:
    return Path(os.environ.get("FFACTOR_CACHE") or platformdirs.user_cache_path("ffactor"))


def keep(name: str, content: bytes) -> None:
    """Whole or not at all. A cache that cannot be written only costs time."""
    try:
        cache().mkdir(parents=True, exist_ok=True)
        write_file(cache() / name, content)
    except OSError:
        return


def kept(name: str) -> bytes:
    """Empty if it is not in the cache."""
    try:
        return (cache() / name).read_bytes()
    except OSError:
        return b""


def fetch(pinned: Pinned, report: Report) -> bytes:
    if hashlib.sha256(content := kept(pinned.file)).hexdigest() == pinned.sha256:
        return content
    report(f"Fetching {pinned.file}")
    try:
        content = _download(pinned)
    except InputError as error:
        raise InputError(
            f"cannot fetch {pinned.file}: {error}. Nothing was written. "
            f"With no network, copy that file into {cache()}"
        ) from None
    keep(pinned.file, content)
    return content


def _download(pinned: Pinned) -> bytes:
    command = pinned.command()
    with TemporaryDirectory() as folder:
        try:
            done = subprocess.run(
                command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=_SECONDS
            )
        except subprocess.TimeoutExpired:
            raise InputError(f"it did not come within {_SECONDS} seconds") from None
        except OSError as error:
            raise InputError(f"{command[0]} does not start ({error.strerror})") from None
        if done.returncode or not Path(folder, pinned.file).exists():
            said = done.stderr.decode(errors="replace").splitlines()
            errors = [line for line in said if "err" in line[:10].lower()] or said
            raise InputError(" ".join(errors[:3])[:400].rstrip(".") or "no such file came")
        content = Path(folder, pinned.file).read_bytes()
    if hashlib.sha256(content).hexdigest() != pinned.sha256:
        raise InputError("what came does not have the pinned checksum")
    return content
