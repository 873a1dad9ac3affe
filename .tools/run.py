"""Set the project up in .venv, and run it. This needs only Python 3.11 or later.

python .tools/run.py app [ARGUMENT...]    start the app; arguments go to ffactor
python .tools/run.py test [ARGUMENT...]   run all tests; arguments go to pytest
python .tools/run.py quick [ARGUMENT...]  run the quick ones, in under a minute
python .tools/run.py lint                 run ruff, mypy, and with npm Biome and tsc
python .tools/run.py installed            try a wheel and a git install in a clean environment
python .tools/run.py benchmark [PART...]  print speed ratios
python .tools/run.py pictures             make the README's animation and the docs' pictures again
python .tools/run.py measured             measure the laboratory's stored results again
python .tools/run.py fonts                cut the page's fonts again, when its text needs more
"""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
BIOME = "@biomejs/biome@2.6.11"
TYPESCRIPT = "typescript@5.9.3"
# One worker more than there are cores, as a browser test often waits. The slow tests stand
# together, so a worker that is done takes from the others.
PARALLEL = ("-n", min((os.cpu_count() or 1) + 1, 4), "--dist", "worksteal")


def run(*command: object, cwd: Path | None = ROOT) -> None:
    if status := subprocess.call([str(word) for word in command], cwd=cwd):
        sys.exit(status)


def install(extra: str = "") -> None:
    """Once for each version of pyproject.toml, and again if the checkout has moved."""
    stamp = VENV / f"installed-{extra or 'app'}"
    wanted = f"{ROOT}\n".encode() + (ROOT / "pyproject.toml").read_bytes()
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    print(f"Installing into {VENV} ...", flush=True)
    if not PYTHON.exists():
        try:
            venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
        except (subprocess.CalledProcessError, SystemExit):
            shutil.rmtree(VENV, ignore_errors=True)
            sys.exit("Could not create .venv. On Debian and Ubuntu, install python3-venv.")
    project = f".[{extra}]" if extra else "."
    run(PYTHON, "-m", "pip", "install", "-q", "--disable-pip-version-check", "-e", project)
    stamp.write_bytes(wanted)


def with_browser(*command: object) -> None:
    install("test")
    run(PYTHON, ROOT / "tests" / "support" / "programs.py")
    run(PYTHON, *command)


def lint() -> None:
    install("lint")
    run(PYTHON, "-m", "ruff", "check", ".")
    run(PYTHON, "-m", "ruff", "format", "--check", ".")
    run(PYTHON, "-m", "mypy")
    npx = shutil.which("npx") or sys.exit("Linting the JavaScript needs npm.")
    run(npx, "--yes", BIOME, "ci", "--error-on-warnings", "assets", "tests")
    run(PYTHON, ROOT / ".tools" / "declarations.py")
    run(npx, "--yes", "--package", TYPESCRIPT, "tsc", "--project", ".tools")


def main(task: str = "", *arguments: str) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 (this runs before anything is installed)
        sys.exit("ffactor needs Python 3.11 or later.")
    if task == "app":
        install()
        run(PYTHON, "-m", "ffactor.viz", *arguments, cwd=None)
    elif task == "test":
        with_browser("-m", "pytest", *PARALLEL, *arguments)
    elif task == "quick":
        install("test")
        run(PYTHON, "-m", "pytest", *PARALLEL, "-q", "-m", "not slow", *arguments)
    elif task == "lint":
        lint()
    elif task == "installed":
        with_browser(ROOT / "tests" / "installed.py")
    elif task == "benchmark":
        with_browser(ROOT / "tests" / "benchmarks", *arguments)
    elif task == "pictures":
        with_browser(ROOT / ".tools" / "pictures.py")
    elif task == "fonts":
        install("test")
        run(PYTHON, ROOT / ".tools" / "fonts.py", *arguments)
    elif task == "measured":
        install()
        run(PYTHON, "-m", "ffactor.viz.lab.stored")
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
