"""Write a site into a folder, all or nothing, and replace only what an earlier build wrote."""

import json
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from ffactor.engine import InputError

MANIFEST = "ffactor-site.json"


def ours_in(folder: Path) -> set[str]:
    """The files of an earlier build. Any other folder is refused, unless it is empty."""
    try:
        if not folder.exists() or not any(folder.iterdir()):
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
    earlier = ours_in(folder)
    files = {**files, MANIFEST: json.dumps({"files": sorted(files)}, indent=1).encode()}
    if theirs := [name for name in files if name not in earlier and (folder / name).exists()]:
        raise InputError(f"{folder / theirs[0]} is in the way, and `ffactor site` did not make it")
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        # On the same disk, so that a move is instant.
        home = folder if folder.exists() else folder.parent
        with TemporaryDirectory(prefix=".ffactor-", dir=home) as scratch:
            made = Path(scratch, "site")  # a temporary folder itself is closed to the web server
            for name, content in files.items():
                (made / name).parent.mkdir(parents=True, exist_ok=True)
                (made / name).write_bytes(content)
            if not folder.exists():
                made.rename(folder)
                return
            for name in files:
                (folder / name).parent.mkdir(exist_ok=True)
                (made / name).replace(folder / name)
        for name in earlier - files.keys():
            (folder / name).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot write the site ({error.strerror})") from None
