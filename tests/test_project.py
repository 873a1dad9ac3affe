"""The direction of imports, and the examples in the documentation."""

import ast
import doctest
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import ffactor.engine
from ffactor.engine import api
from ffactor.engine.review import referee
from ffactor.viz.html.modules import read_module

ROOT = Path(__file__).parents[1]


def test_the_engine_imports_nothing_of_the_viewer():
    code = "import sys, ffactor.engine; print(*sys.modules)"
    modules = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "ffactor.engine.algorithm.scaling" in modules
    assert not modules & {"dash", "plotly", "flask", "scipy", "ffactor.viz"}


@pytest.mark.parametrize("module", [api, referee])
def test_docstring_examples(module):
    failed, attempted = doctest.testmod(module)
    assert failed == 0 < attempted


def test_the_examples_of_the_api_page():
    failed, attempted = doctest.testfile(str(ROOT / "docs" / "api.md"), False, encoding="utf-8")
    assert failed == 0 < attempted


def test_the_example_of_the_readme():
    (code,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)
    assert "assert" in code
    exec(code, {})


def test_the_docs_link_only_to_what_is_there():
    def anchors(path):
        headings = re.findall(r"^#+ (.+)", path.read_text("utf-8"), re.M)
        return {re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings}

    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    links = [
        (page.parent / file if file else page, anchor)
        for page in pages
        for file, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", page.read_text("utf-8"))
    ]
    assert {path for path, _ in links} >= {*pages[1:]}
    assert [(p, a) for p, a in links if not p.exists() or (a and a not in anchors(p))] == []


# Each may import only from those before it. docs/architecture.md lists them the other way up.
ENGINE = "model writing readers checks reductions algorithm trace plain solving analysis review api"
ENGINE += " streaming inputs released"
VIZ = "files schema story methods layout inputs practice course charts html page lecture notebook"
VIZ += " backend lab web site wsgi cli __main__"


def imports(folder):
    """Each file's layer, with the full name of each thing that it imports."""
    for path in (ROOT / folder).rglob("*.py"):
        parts = ["ffactor", *path.relative_to(ROOT).with_suffix("").parts]
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom):
                start = parts[: -node.level] if node.level else []
                module = [*start, *filter(None, (node.module or "").split("."))]
                yield from ((parts[2], [*module, alias.name]) for alias in node.names)
            elif isinstance(node, ast.Import):
                yield from ((parts[2], alias.name.split(".")) for alias in node.names)


@pytest.mark.parametrize(("folder", "layers"), [("engine", ENGINE), ("viz", VIZ)])
@pytest.mark.slow
def test_imports_run_one_way(folder, layers):
    layers = layers.split()
    own = {(layer, name[2]) for layer, name in imports(folder) if name[:2] == ["ffactor", folder]}
    upwards = [(a, b) for a, b in own if a != "__init__" and layers.index(b) > layers.index(a)]
    assert upwards == []
    assert len(own) > len(layers)


@pytest.mark.parametrize(("folder", "layers"), [("engine", ENGINE), ("viz", VIZ)])
def test_the_architecture_lists_the_layers_in_their_order(folder, layers):
    text = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    table = text.partition(f"| in `{folder}/`")[2].partition("\n\n")[0]
    cells = [row.split("|")[1] for row in table.splitlines()[2:]]
    listed = [name for cell in cells for name in re.findall(r"`(\w+)(?:/|\.py)`", cell)]
    assert listed == layers.split()[::-1]


def test_the_checkers_import_nothing_of_any_method():
    used = {
        name[2] for layer, name in imports("engine") if layer == "checks" and name[0] == "ffactor"
    }
    assert used == {"checks", "model"}


def test_the_viewer_uses_the_engines_public_names_and_none_of_its_solvers():
    inner = {"model", "checks", "readers", "plain", "streaming", "writing"}
    allowed = {*ffactor.engine.__all__, *inner} - {"inputs"}
    assert {name[2] for _, name in imports("viz") if name[:2] == ["ffactor", "engine"]} <= allowed


def test_every_package_is_in_the_wheel():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]
    found = (path for top in ("assets", "engine", "viz") for path in ROOT.glob(f"{top}/**/*.py"))
    packages = {".".join(["ffactor", *path.parent.relative_to(ROOT).parts]) for path in found}
    assert packages == set(listed["packages"])


def test_the_players_modules_import_one_way():
    """The app builds on the player, the wiring on the views, and no view knows the state."""
    needs = {}
    for path in {*(ROOT / "assets").rglob("*.js")} - {ROOT / "assets" / "site" / "worker.js"}:
        links = read_module(path.read_text("utf-8")).links
        needs[path] = {(path.parent / link.specifier).resolve() for link in links}
    player = ROOT / "assets" / "player"
    assert all(
        n.is_relative_to(player) for p in needs if p.is_relative_to(player) for n in needs[p]
    )
    # An export and the front door each wire up a stage of their own.
    users = {path.name for path in needs if player / "model" / "state.js" in needs[path]}
    assert users == {"player.js", "frames.js", "sheet.js"}
    used = {n for p in needs if p.parent == player / "model" for n in needs[p]}
    assert {n.name for n in used if n.parent != player / "model"} == {"dom.js", "text.js"}
