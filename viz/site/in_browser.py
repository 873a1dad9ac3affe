"""What runs under Pyodide: the answer to a request, and beforehand the compiler."""

import importlib.util
import marshal
import sys
import zipfile
from collections.abc import Callable
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path

from ffactor.engine import InputError

from ..backend.replies import last_line
from ..lecture.binding import Report

# Each is downloaded when it is first imported, which few requests do.
LIBRARIES = ("networkx", "openpyxl", "et_xmlfile")


class Downloader:
    """A finder of modules. `download` saves one of the site's files, and says whether it could."""

    def __init__(self, download: Callable[[str], bool]) -> None:
        self._download = download

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name not in LIBRARIES:
            return None
        if not self._download(f"{name}.zip"):
            raise InputError(f"this needs {name}, which could not be downloaded; try again")
        return PathFinder.find_spec(name, [str(Path(f"{name}.zip").resolve())])


def start(download: Callable[[str], bool]) -> Callable[[str, Report], str]:
    sys.meta_path.append(Downloader(download))
    return lambda body, report: last_line(body.encode(), report).decode().removesuffix("\n")


def compile_archive(name: str) -> None:
    """Of the standard library, only what we import: bytecode is larger than its source."""
    loaded = {getattr(module, "__file__", None) for module in sys.modules.values()}
    used = {str(path).partition(".zip/")[2] for path in loaded}
    with zipfile.ZipFile(name) as archive:
        files = {path: archive.read(path) for path in archive.namelist()}
    with zipfile.ZipFile(name, "w") as archive:
        for path, content in files.items():
            if path.endswith(".py") and (name != "stdlib.zip" or path in used):
                # Our own assertions stay. The libraries lose theirs with their long docstrings.
                level = 2 if name.removesuffix(".zip") in LIBRARIES else 0
                code = compile(content, path, "exec", dont_inherit=True, optimize=level)
                path, content = f"{path}c", importlib.util.MAGIC_NUMBER + bytes(12)
                content += marshal.dumps(code)
            archive.writestr(zipfile.ZipInfo(path), content, zipfile.ZIP_DEFLATED, 9)
