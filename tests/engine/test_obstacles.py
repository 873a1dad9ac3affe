"""The plain cause of having no answer, and the objective that has one."""

import json
import re
from collections import Counter

import pytest

from ffactor.engine import Referee, Trace, dumps, record, solve
from ffactor.engine.checks.obstacles import find_obstacle
from support.generate import largest_case
from support.graphs import TWO_TRIANGLES, graph
from support.oracle import optimum

WORKERS = graph("1" * 7, " ".join(f"{a}{b}1" for a in "abc" for b in "defg"))
THREE_TRIANGLES = graph("1" * 10, "ab1 bc1 ca1 de1 ef1 fd1 gh1 hi1 ig1 ja1 jd1 jg1")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (graph("111", "ab1 bc1 ca1"), "An odd total: the f add up to 3, but"),
        (graph("121", "ab1 ca1"), "Too few edges: .b. needs 2, but has 1"),
        (WORKERS, "Unequal sides: the f add up to 3 at .a., .b. and .c., but to 4 at .d."),
        (graph("1" * 6, "ab1 bc1 ca1 de1 ef1 fd1"), "An odd total: .* 3 at .a., .b. and .c., wh"),
        (graph("1" * 6, "ab1 ac1 ad1 ae1 af1"), "Unequal sides: .* 5 at .b., .c., .d. and 2 more"),
        (THREE_TRIANGLES, "The objective"),
    ],
)
@pytest.mark.parametrize("sense", ["max", "min"])
def test_the_notes_give_the_cause_and_then_an_objective_that_works(data, cause, sense):
    notes = solve(data, objective=f"{sense}-perfect").notes
    assert re.match(cause, notes[0])
    assert f"{sense}-largest" in notes[-1]
    assert solve(data, objective=f"{sense}-largest").status == "optimal"


def test_a_saved_trace_has_the_same_notes_and_an_answer_has_none():
    trace = record(WORKERS, method="plain")
    saved = json.loads(dumps(trace.to_json()))
    assert Trace.from_json(saved).solution.notes == trace.solution.notes != ()
    assert solve(TWO_TRIANGLES).notes == ()


def test_an_obstacle_is_found_only_where_there_is_no_answer():
    seen = Counter()
    for seed in range(200):
        data = largest_case(seed) | {"objective": ("max-perfect", "min-cover", "max")[seed % 3]}
        if obstacle := find_obstacle(Referee(data).instance):
            assert optimum(data) is None, f"seed {seed}"
            seen[obstacle.kind] += 1
    assert len(seen) == 3
