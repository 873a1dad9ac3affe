"""From a teacher's files to a site in a folder, and what to tell the teacher about it."""

import json
import re
import shlex
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from ffactor.engine.readers.text import reading

from ..backend.opening import with_controls
from ..inputs.run_spec import RunSpec
from ..lecture.binding import Report
from ..page.build import own_page
from ..schema import Page
from ..story.report import reading_notes
from . import folder
from .build import site_files
from .runtime import runtime

_NO_ANSWER = "It has no answer, and its page ends in a proof of that. See -f and --objective."
_NOT_COMPILED = "Node.js 18 or later did not run, so the site has no bytecode and starts slowly."


def publish(
    given: Sequence[tuple[str, RunSpec]], target: Path, report: Report
) -> tuple[list[str], list[str]]:
    """Notes, and the lines of a summary."""
    earlier = folder.ours_in(target)  # it refuses before the work is done
    own, notes, places = dict[str, Page](), list[str](), list[str]()
    for key, (file, spec) in zip(keys_for([file for file, _ in given]), given, strict=True):
        report(f"Solving {Path(file).name}")
        with reading(file):
            own[key] = own_page(with_controls(spec))  # a student has no command line
        answer = json.loads(own[key]["downloads"].get("answer.json", "{}"))
        fails = "barrier" in answer and not spec.lesson
        notes += (f"{file}: {note}" for note in reading_notes(spec.instance) + [_NO_ANSWER] * fails)
        places.append(f"  {file} is at ?{key}")
    python, compiled = runtime(report)
    files = site_files(own, python, report)
    folder.write(target, files)
    for name in sorted(earlier - files.keys()):
        if gone := re.fullmatch(r"pages/file-(.+)\.json", name):
            notes.append(f"?file={gone[1]} is gone from the site. To keep a file, name it again.")
    megabytes = sum(map(len, files.values())) / 1e6
    return notes if compiled else [*notes, _NOT_COMPILED], [
        f"Saved the site to {target}: {len(files)} files, {megabytes:.0f} MB",
        *places,
        f"To try it: python -m http.server -b 127.0.0.1 -d {shlex.quote(str(target))}",
    ]


def keys_for(paths: Sequence[str]) -> list[str]:
    """What each of the teacher's files is called in an address."""
    keys: list[str] = []
    for path in paths:
        plain = unicodedata.normalize("NFKD", Path(path).stem).encode("ascii", "ignore").decode()
        key = first = "file=" + ("-".join(re.findall(r"[a-z0-9]+", plain.lower()))[:60] or "graph")
        number = 1
        while key in keys:
            key = f"{first}-{(number := number + 1)}"
        keys.append(key)
    return keys
