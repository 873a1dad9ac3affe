"""The programs that tests drive. Run as a script, this installs a Chromium if there is none."""

import os
import shutil
import subprocess
import sys

import pytest

from ffactor.engine import InputError
from ffactor.viz.lecture.browser import launched


def program(*names):
    """Not every system has WebKitGTK or Node.js. But in CI, a missing one is a failure."""
    found = next(filter(None, map(shutil.which, names)), None)
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[-1]} is not installed")
    return found


def _starts():
    try:
        with launched():
            return True
    except InputError:
        return False


def _install():
    if _starts():
        return
    print("Installing Chromium for the browser tests ...", flush=True)
    subprocess.call([sys.executable, "-m", "playwright", "install", "chromium"])
    if not _starts() and shutil.which("apt-get") and os.geteuid() == 0:
        subprocess.call(["apt-get", "update", "-qq"])
        subprocess.call(["apt-get", "install", "-y", "-qq", "chromium"])
    if not _starts():
        sys.exit("No Chromium starts. Install one, and put it on PATH or in FFACTOR_CHROMIUM.")


if __name__ == "__main__":
    _install()
