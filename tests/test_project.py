"""The direction of imports, and the examples in the documentation."""

import ast
import doctest
import re
import subprocess
import sys
from pathlib import Path

import ffactor.engine
from ffactor.engine import api

ROOT = Path(__file__).parents[1]


def test_the_engine_imports_nothing_of_the_viewer():
    code = "import sys, ffactor.engine; print(*sys.modules)"
    modules = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "ffactor.engine.algorithm.scaling" in modules
    assert not modules & {"dash", "plotly", "flask", "scipy", "ffactor.viz"}


def test_docstring_examples():
    failed, attempted = doctest.testmod(api)
    assert failed == 0 < attempted


def test_the_examples_of_the_api_page():
    failed, attempted = doctest.testfile(str(ROOT / "docs" / "api.md"), False, encoding="utf-8")
    assert failed == 0 < attempted


def test_the_example_of_the_readme():
    (code,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)
    assert "assert" in code
    exec(code, {})


def test_the_viewer_uses_only_the_engines_public_names():
    public = set(ffactor.engine.__all__)
    for path in (ROOT / "viz").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and (node.module or "").startswith(
                "ffactor.engine"
            ):
                inside = node.module.split(".")[2:]
                assert len(inside) <= 1, path
                assert set(inside or (alias.name for alias in node.names)) <= public, path
