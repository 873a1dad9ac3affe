"""The folder `python/` of a site: Pyodide, our own code, and the libraries that readers use."""

import gzip
import hashlib
import io
import shutil
import subprocess
import tarfile
import zipfile
from collections.abc import Mapping
from importlib import metadata, resources
from pathlib import Path
from tempfile import TemporaryDirectory

from ..files import ASSETS
from ..lecture.binding import Report
from . import downloads
from .in_browser import LIBRARIES

Files = dict[str, bytes]


def runtime(report: Report) -> tuple[Files, bool]:
    """The files, and whether they are compiled."""
    package = downloads.fetch(downloads.PYODIDE, report)
    with tarfile.open(fileobj=io.BytesIO(package)) as archive:
        found = ((Path(member.name).name, archive.extractfile(member)) for member in archive)
        pyodide = {name: file.read() for name, file in found if file}
    with zipfile.ZipFile(io.BytesIO(downloads.fetch(downloads.MSGSPEC, report))) as wheel:
        msgspec = {name: wheel.read(name) for name in wheel.namelist()}
    archives = {
        "stdlib.zip": pyodide["python_stdlib.zip"],
        "ffactor.zip": _zipped(_own() | msgspec),
        **{f"{name}.zip": _zipped(_library(name)) for name in LIBRARIES},
    }
    compiled = _compiled(archives, pyodide, report)
    # Named and packed so that any host will do: some know no .mjs or .wasm, and compress nothing.
    return (compiled or archives) | {
        "pyodide.js": pyodide["pyodide.mjs"],
        "pyodide.asm.js": pyodide["pyodide.asm.mjs"],
        "pyodide.wasm.bin": gzip.compress(pyodide["pyodide.asm.wasm"], 6, mtime=0),
        "worker.js": (ASSETS / "site" / "worker.js").read_bytes(),
        "NOTICE.txt": (ASSETS / "site" / "NOTICE.txt").read_bytes(),
    }, bool(compiled)


def _folder_of(package: str) -> Path:
    return Path(str(resources.files(package)))


def _tree(folder: Path, name: str, *patterns: str) -> Files:
    paths = (path for pattern in patterns for path in folder.rglob(pattern))
    names = {f"{name}/{path.relative_to(folder).as_posix()}": path for path in paths}
    return {name: path.read_bytes() for name, path in names.items() if "/tests/" not in name}


def _own() -> Files:
    return (
        _tree(_folder_of("ffactor.engine"), "ffactor/engine", "*.py")
        | _tree(_folder_of("ffactor.viz"), "ffactor/viz", "*.py")
        | _tree(ASSETS, "ffactor/assets", "*.py", "*.html", "*.json", "*.toml", "views/*.js")
    )


def _library(name: str) -> Files:
    """The copy that is installed here, so that a file is read alike on the site and in the app."""
    licences = (f for f in metadata.files(name) or () if f.name.upper().startswith("LICEN"))
    files = {f"{name}/{file.name}": Path(str(file.locate())).read_bytes() for file in licences}
    return _tree(_folder_of(name), name, "*.py") | files


def _zipped(files: Mapping[str, bytes]) -> bytes:
    """With no dates, so that the same files give the same bytes."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name in sorted(files):
            archive.writestr(zipfile.ZipInfo(name), files[name], zipfile.ZIP_DEFLATED)
    return file.getvalue()


def _compiled(archives: Files, pyodide: Files, report: Report) -> Files | None:
    """Bytecode belongs to one version of Python, so Pyodide itself makes it, under Node.js."""
    digest = hashlib.sha256(b"".join(archives.values())).hexdigest().encode()
    try:
        with zipfile.ZipFile(io.BytesIO(downloads.kept("bytecode.zip"))) as kept:
            if kept.read("digest") == digest:
                return {name: kept.read(name) for name in archives}
    except (zipfile.BadZipFile, KeyError):
        pass
    if not (node := shutil.which("node")):
        return None
    report("Compiling for the browser")
    script = {"compile.mjs": (ASSETS / "site" / "compile.mjs").read_bytes()}
    with TemporaryDirectory() as folder:
        for name, content in (pyodide | archives | script).items():
            Path(folder, name).write_bytes(content)
        command = [node, "compile.mjs", *archives]
        if subprocess.run(command, cwd=folder, capture_output=True).returncode:
            return None
        compiled = {name: Path(folder, name).read_bytes() for name in archives}
    downloads.keep("bytecode.zip", _zipped(compiled | {"digest": digest}))
    return compiled
