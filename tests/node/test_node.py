"""The player's logic needs no page, so Node's own runner tests it, on pages that Python builds."""

import os
import random
import subprocess
from pathlib import Path

import msgspec
import networkx as nx
import pytest

from ffactor.engine import check_invariants, dumps, record
from ffactor.viz.inputs.examples import examples
from ffactor.viz.page.presentation import present
from ffactor.viz.story import levels
from support.generate import random_points
from support.graphs import TWO_TRIANGLES
from support.page import opened
from support.programs import program

HERE = Path(__file__).parent


def violations(state):
    return sorted(f"{v.invariant} {v.subject[0]}{v.number}" for v in check_invariants(state))


def described(state):
    return {
        "y": [*map(str, state.y)],
        "yz": [*map(str, state.yz)],
        "matched": sorted(state.matched),
        "blossoms": [b.id for b in state.blossoms],
    }


def damaged(state, rng):
    """One slip, as [what, which, value], with the state that has it."""
    replace, graph = msgspec.structs.replace, state.graph
    what = rng.choice(["y", "weight", "flip", *["z", "base", "eta"] * bool(state.omega)])
    if what == "flip":
        e = rng.randrange(len(graph.ends))
        both = {name: getattr(state, name) ^ {e} for name in ("matched", "previous")}
        return [what, e, 0], replace(state, **both)
    if what in ("y", "weight"):
        numbers = [*getattr(state, what)]
        numbers[k := rng.randrange(len(numbers))] += rng.choice([-4, -1, 1, 4])
        return [what, k, numbers[k]], replace(state, **{what: (*numbers,)})
    blossom = rng.choice(state.blossoms)
    v = rng.choice(sorted(blossom.vertices))
    value = {"z": rng.randint(-2, 5), "base": v, "eta": rng.choice([None, *graph.incident[v]])}[
        what
    ]
    omega = {**state.omega, blossom.id: replace(blossom, **{what: value})}
    return [what, blossom.id, value], replace(state, omega=omega)


def facts(run, slips):
    """What the engine says of the run, for the player to agree with."""
    rng, states = random.Random(0), [state for _, state in run.replay()]
    rich = [k for k, state in enumerate(states) if state.omega] or range(len(states))
    steps = [rng.choice(rich) for _ in range(slips)]
    damages = [(k + 1, *damaged(states[k], rng)) for k in steps]
    return {
        "page": present(run),
        "ends": levels.cut(run.events),
        "kinds": [event.kind for event in run.events],
        "states": {k + 1: described(states[k]) for k in range(0, len(states), 7)},
        "violations": violations(states[-1]),
        "damages": [[step, slip, violations(state)] for step, slip, state in damages],
    }


def runs():
    yield from ((slug, opened(slug)) for slug in examples())
    yield from ((f"what-if {slug}", its.record()) for slug, its in examples("what-if").items())
    yield "karate", record(nx.karate_club_graph(), f=1, objective="max", method="blowup")
    yield "hub", record(TWO_TRIANGLES, objective="max")
    yield "cover", record(TWO_TRIANGLES, objective="min-cover")
    yield "plane", record(random_points(2, 10, 1), method="plain")
    for slug in ("prism", "nested-proof", "heavy"):
        yield f"plain {slug}", record(examples()[slug].data, method="plain")


@pytest.mark.slow
def test_the_players_logic(tmp_path):
    for name, run in runs():
        (tmp_path / f"{name}.json").write_text(dumps(facts(run, slips=80)), "utf-8")
    command = [program("node"), "--test", "--test-reporter=spec", *sorted(HERE.glob("*.test.js"))]
    environment = os.environ | {"FFACTOR_RUNS": str(tmp_path)}
    done = subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
