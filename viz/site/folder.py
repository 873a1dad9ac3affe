"""Write a site into a folder, all or nothing, and replace only what an earlier build wrote."""

import json
import re
import shutil
from collections.abc import Iterable, Mapping, Set
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from ffactor.engine import InputError
from ffactor.engine.writing import write_file

MANIFEST = "ffactor-site.json"
_SCRATCH = ".ffactor-"
_NEW, _OLDER = "site", "older"  # the folders in a scratch folder


def ours_in(folder: Path) -> set[str]:
    """The files of an earlier build. Any other folder is refused, unless it is empty."""
    try:
        if not folder.exists() or all(map(_is_scratch, folder.iterdir())):
            return set()
        listed = json.loads((folder / MANIFEST).read_bytes())["files"]
        inside = (
            name for name in listed if (folder / name).resolve().is_relative_to(folder.resolve())
        )
        return {MANIFEST, *inside}
    except PermissionError as error:
        raise InputError(f"{folder}: cannot read the folder ({error.strerror})") from None
    except (OSError, ValueError, KeyError, TypeError):
        raise InputError(
            f"{folder} is there already, and `ffactor site` did not make it; name a new folder"
        ) from None


def write(folder: Path, files: Mapping[str, bytes]) -> None:
    """What the user has added, such as .git or CNAME, stays."""
    earlier, is_new = ours_in(folder), not folder.exists()
    if theirs := [name for name in files if name not in earlier and (folder / name).exists()]:
        raise InputError(f"{folder / theirs[0]} is in the way, and `ffactor site` did not make it")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for left in filter(_is_scratch, [*folder.iterdir()]):  # by a build that was killed
            shutil.rmtree(left)
        with TemporaryDirectory(prefix=_SCRATCH, dir=folder) as scratch:  # a move must be instant
            _update(folder, files, earlier - {MANIFEST}, Path(scratch))
    except OSError as error:
        raise InputError(f"{folder}: cannot write the site ({error.strerror})") from None
    finally:
        if is_new:
            with suppress(OSError):  # it goes only if it has stayed empty
                folder.rmdir()


def _is_scratch(path: Path) -> bool:
    named = re.fullmatch(re.escape(_SCRATCH) + r"\w{8}", path.name)
    if not named or path.is_symlink() or not path.is_dir():
        return False
    return all(inner.name in (_NEW, _OLDER) for inner in path.iterdir())


def _manifest(names: Iterable[str]) -> bytes:
    return json.dumps({"files": sorted(names)}, indent=1).encode()


def _update(folder: Path, files: Mapping[str, bytes], earlier: Set[str], scratch: Path) -> None:
    new, older = scratch / _NEW, scratch / _OLDER
    # The manifest moves first, and lists both builds, so that after a kill every file is ours.
    moving = {MANIFEST: _manifest({*earlier, *files}), **files}
    for name, content in moving.items():
        for side in (new, older):
            (side / name).parent.mkdir(parents=True, exist_ok=True)
        write_file(new / name, content)
        if (folder / name).exists():
            shutil.copy2(folder / name, older / name)
            shutil.copymode(folder / name, new / name)
    try:
        for name in moving:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (new / name).replace(folder / name)
    except BaseException:
        for name in reversed(moving):
            _restore(folder, name, older)
        raise
    for name in earlier - files.keys():
        (folder / name).unlink(missing_ok=True)
    write_file(new / MANIFEST, _manifest(files))
    shutil.copymode(folder / MANIFEST, new / MANIFEST)
    (new / MANIFEST).replace(folder / MANIFEST)


def _restore(folder: Path, name: str, older: Path) -> None:
    if (older / name).exists():
        (older / name).replace(folder / name)
        return
    with suppress(OSError):  # the folders that were made for it go too, once they are empty
        (folder / name).unlink(missing_ok=True)
        for parent in Path(name).parents[:-1]:
            (folder / parent).rmdir()
