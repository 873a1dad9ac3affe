"""Each answer of Predict is what the run then does, and the questions are varied."""

from collections import Counter
from fractions import Fraction
from itertools import count

import pytest

from ffactor.engine import record
from ffactor.viz.inputs.examples import examples
from ffactor.viz.page.presentation import present
from ffactor.viz.story import landmarks
from ffactor.viz.story.questions import ASKERS
from support.generate import random_case

METHODS = ("scaling", "plain", "blowup")


def expected(trace, question):
    """From the states before and after, and not from the event's own fields."""
    step, kind = question["step"], question["kind"]
    before, after = trace.state_at(step - 1), trace.state_at(step)
    unit = 2 if trace.options.method == "plain" else 1
    if kind == "next":
        changes = {
            "Shrink": len(after.omega) > len(before.omega),
            "Dissolve": len(after.omega) < len(before.omega),
            "Augment": after.matched != before.matched,
            "Adjust": after.y != before.y,
        }
        return next((move for move, changed in changes.items() if changed), "Grow")
    if kind == "delta":
        end = next(
            k for k in count(step) if trace.events[k].kind not in ("dual_adjustment", "recover")
        )
        root = next(before.base(node) for node, at in before.forest.items() if at.edge is None)
        return Fraction(before.y[root] - trace.state_at(end).y[root], unit)
    if kind == "y":
        return Fraction(after.y[question["prompt"]["marks"]["nodes"][0]], unit)
    if kind == "outer":
        return {
            name for name in question["reasons"] if after.y[int(name[1:])] < before.y[int(name[1:])]
        }
    if kind == "dissolve":
        later = enumerate(trace.events[step - 1 :], step - 1)
        end = next(k for k, e in later if e.kind != "dissolution" and e.line != "plain.grow")
        return {f"b{id}" for id in set(before.omega) - set(trace.state_at(end).omega)}
    (formed,) = (b for b in after.blossoms if b.id not in before.omega)
    if kind == "members":
        return {f"v{v}" for v in formed.vertices if v < trace.graph.n}
    leaving = [e for e, ends in enumerate(trace.graph.ends) if len(formed.vertices & {*ends}) == 1]
    return {f"e{e}" for e in leaving if (e in after.matched) != (e == formed.eta)}


@pytest.mark.slow
def test_questions_are_graded_by_what_the_run_then_does():
    kinds = Counter()
    for seed in range(60):
        data, options = random_case(seed)
        trace = record(data, **options, method=METHODS[seed % 3])
        for question in present(trace)["questions"]:
            answer = question["answer"]
            if not question["choices"]:
                answer = set(answer) if question["reasons"] else Fraction(answer)
            assert answer == expected(trace, question), f"seed {seed}"
            kinds[question["kind"]] += 1
    assert set(kinds) == {"next", "delta", "y", "outer", "dissolve", "members", "boundary"}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.slow
def test_no_kind_is_more_than_a_third(method):
    for slug, example in examples().items():
        trace = record(example.data, **example.data.get("options", {}), method=method)
        kinds = Counter(question["kind"] for question in present(trace)["questions"])
        assert 0 < 3 * max(kinds.values()) <= kinds.total(), slug


def test_a_lessons_slack_question_asks_how_far_from_eligible_the_edge_will_be():
    trace, asked = examples()["nested"].record(), 0
    for step in landmarks.find(trace, "dual adjustment"):
        after = trace.state_at(step)
        if question := ASKERS["slack"](trace, step, trace.state_at(step - 1), after):
            e, asked = question.prompt.marks["limit"], asked + 1
            target = after.weight[e] - (0 if e in after.matched else after.form.tolerance)
            assert int(question.answer) == abs(after.yz[e] - target)
    assert asked > 20
