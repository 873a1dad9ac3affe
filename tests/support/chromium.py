"""Find a Chromium for Playwright. As a script, install one if there is none."""

import os
import shutil
import subprocess
import sys
from contextlib import contextmanager

from playwright.sync_api import Error, sync_playwright

NAMES = ("chromium", "google-chrome", "google-chrome-stable", "chromium-browser")


@contextmanager
def launched():
    """FFACTOR_CHROMIUM if it is set, else one on PATH, else Playwright's own."""
    path = os.environ.get("FFACTOR_CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()


def _starts():
    try:
        with launched():
            return True
    except Error:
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
