"""Each sentence about a run is true of it, by a computation that shares nothing with the viewer.

A new sentence fails here until `support/sentences/` has a checker for it, or lists it as making no
claim. SEEDS=10 in the environment runs ten times as many seeds.
"""

import os
from collections import defaultdict

import pytest
from msgspec.structs import replace

from ffactor.engine import record
from ffactor.viz.methods import scaling
from ffactor.viz.story import adjustments, predictions, questions, scene, search
from support.generate import any_objective
from support.graphs import INFEASIBLE, graph
from support.sentences import cases, told
from support.sentences.claims import CLAIMS, Listed, Unchecked, claim_of, judge

pytestmark = pytest.mark.slow

TIMES = int(os.environ.get("SEEDS", "1"))
SEEDED = {
    cases.scaling: 30,
    cases.unscaled: 150,
    cases.play: 100,
    cases.answers: 70,
    cases.largest: 30,
    cases.experiment: 9,
    cases.checkpoints: 8,
    cases.mirrored: 1,
}
# Graphs for what seeds seldom reach, each with the options of its run.
RARE = [
    (graph("1" * 10, "ab1 bc1 ca1 de1 ef1 fd1 gh1 hi1 ig1 ja1 jd1 jg1"), {"method": "plain"}),
    (graph("111", "ab1 bc1 ca1"), {"method": "plain"}),
    (INFEASIBLE, {}),
    (INFEASIBLE, {"c": 40, "order": 2}),
    # Unequal sides; an odd part of an even whole; barriers with a T, and with no plain cause.
    (graph("11111", "ac1 ad2 bd3 be4"), {"method": "plain"}),
    (graph("111111", "ab1 bc1 ca1 de1 ef1 fd1"), {"method": "plain"}),
    (graph("111111", "ab1 ac1 ad1 de1 ef1 fd1"), {"method": "plain"}),
    # A blossom whose cycle has six edges; one whose base stays where it is in an augmentation.
    (graph("11121", "bc52 bd33 be12 cd58 ce2 de3"), {"large_from": 9}),
    (graph("111111", "ad619 be534 bf221 de209 df746 ef636"), {"large_from": 9}),
    # An exact search right after reweighting; a heavy blossom at the hub, though f = 1.
    (graph("224112", "ab56 ac34 bc50 cf54 de35 df35 ef46"), {"large_from": 9}),
    (graph("111111", "ab4 ac33 ad18 bc4", objective="max"), {"large_from": 9}),
    # A small blossom under the default threshold.
    (graph("1111", "ac4 bc33 bd38 cd53", objective="max"), {}),
    # A search that sweeps.
    (any_objective(219), {}),
]
RARE_SEEDS = [(cases.unscaled, 313), (cases.scaling, 100)]
KEPT = 12  # sentences of each pattern and shape, for the checkers to be tried on


def all_said():
    seeded = [(case, seed) for case, seeds in SEEDED.items() for seed in range(seeds * TIMES)]
    for case, seed in [*RARE_SEEDS, *seeded]:
        yield f"{case.__name__}({seed})", case(seed)
    for k, (data, options) in enumerate(RARE):
        yield f"RARE[{k}]", told.of_run(record(cases.named(data), **options))


def fault(context, text):
    """A name that stands for nothing, or for the wrong kind of thing, is as false as a number."""
    try:
        judge(context, text)
    except (AssertionError, LookupError, ValueError, StopIteration) as error:
        return error
    return None


@pytest.fixture(scope="module")
def judged():
    """The first false sentence of each pattern, and a few true ones."""
    false, true = {}, defaultdict(lambda: defaultdict(list))
    for name, said in all_said():
        for context, text in said:
            if error := fault(context, text):
                key = text if isinstance(error, Unchecked) else claim_of(text)
                false.setdefault(key, f"{name}, step {context.end}: {text} ({error!r})")
            else:
                claim = claim_of(text)
                shape = tuple(value is None for value in claim.regex.fullmatch(text).groups())
                if len(kept := true[claim][shape]) < KEPT:
                    kept.append((context, text))
    return false, true


def test_every_sentence_is_true_or_makes_no_claim(judged):
    assert [*judged[0].values()][:10] == []


def test_every_pattern_is_said(judged):
    assert [claim.pattern for claim in CLAIMS if claim not in judged[1]] == []


def spoiled(value):
    if isinstance(value, Listed):
        return [value._replace(more=value.more + 1)]
    return [] if value is None or isinstance(value, str) else [value + 1, value + 1000]


def test_every_number_and_name_is_checked(judged):
    """Some other value in a slot must be noticed, in some sentence of its pattern."""

    def noticed(claim, slot):
        for context, text in (said for kept in judged[1][claim].values() for said in kept):
            values = claim.read(text)
            for other in spoiled(values[slot]):
                try:
                    claim.check(context, **values | {slot: other})
                except (AssertionError, LookupError, ValueError, StopIteration):
                    return True
        return False

    slots = [
        (c, slot) for c in CLAIMS if c.check for slot, read in c.readers.items() if read is not str
    ]
    assert [(c.pattern, slot) for c, slot in slots if not noticed(c, slot)] == []


@pytest.mark.parametrize(
    "text",
    [
        "The slack of e3 falls from 4 to 3, the least that is left.",
        "No edge will turn eligible within this scale's budget of searches.",
        "The roots reach the next level of y before any edge turns eligible.",
        "F is emptied, but its edges stay nearly tight, so most will soon return.",
        "Here that took 1 augmentation. It was the last.",
    ],
)
def test_a_sentence_with_no_checker_fails(text):
    context = next(iter(cases.unscaled(0)))[0]
    assert fault(context, text)


def _without_growth(why):
    return lambda span, *rest: why([event for event in span if event.kind != "grow"], *rest)


def _with_the_least_slack(effect):
    """As if the edge with the least slack were the next to turn eligible."""

    def wrong(last, before, adjusted, after):
        if last.edge is not None:
            unmatched = (e for e in range(len(after.weight)) if e not in after.matched)
            waiting = [e for e in unmatched if scene.slack(after, e) > 0] or [last.edge]
            last = replace(last, edge=min(waiting, key=lambda e: scene.slack(after, e)))
        return effect(last, before, adjusted, after)

    return wrong


def _unsigned(_):
    return lambda state, e: scene.gap(state, e, state.form.tolerance)


def _never_nested(tell):
    """As if a blossom's base were never in a nested one."""

    def wrong(run, event, before, after):
        story = tell(run, event, before, after)
        if "takes its" not in story.text[2].template:
            return story
        kind = "It is [light], as both cycle edges at its [base] {base} are unmatched."
        return story._replace(text=[*story.text[:2], story.text[2]._replace(template=kind)])

    return wrong


def _own_degrees_only(tell):
    def wrong(run):
        sentence = tell(run)
        return sentence._replace(values=sentence.values | {"auxiliary": 0})

    return wrong


@pytest.mark.parametrize(
    ("module", "name", "spoil"),
    [
        (adjustments, "_why", _without_growth),
        (adjustments, "_move", _without_growth),
        (adjustments, "_effect", _with_the_least_slack),
        (adjustments, "slack", _unsigned),
        (predictions, "slack", _unsigned),
        (questions, "slack", _unsigned),
        (search, "blossom_formation", _never_nested),
        (scaling, "_multiplier", _own_degrees_only),
    ],
)
def test_a_false_sentence_in_known_words_fails(monkeypatch, module, name, spoil):
    honest = getattr(module, name)
    monkeypatch.setattr(module, name, spoil(honest))
    for kind, teller in scaling.SCALING.tellers.items():
        if teller is honest:
            monkeypatch.setitem(scaling.SCALING.tellers, kind, spoil(honest))
    errors = (fault(*pair) for _, said in all_said() for pair in said)
    assert type(next(filter(None, errors))) is AssertionError
