"""Other people's data, read from a `shared` folder beside the checkout when there is one."""

import json
from pathlib import Path

import pytest

SHARED = Path(__file__).parents[3] / "shared"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="no ../shared folder")


def cases():
    paths = sorted(SHARED.glob("cases/*.jsonl"))
    return [json.loads(line) for path in paths for line in path.read_text("utf-8").splitlines()]


def expected_files():
    path = SHARED / "files" / "expected.json"
    return json.loads(path.read_text("utf-8")) if path.exists() else {}
