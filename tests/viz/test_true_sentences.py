"""Each sentence about a run is true of it, by a computation that shares nothing with the viewer.

A new sentence fails here until `support/sentences/` has a checker under its name, or lists it as
making no claim. SEEDS=50 in the environment adds the first 50 seeds of each case.
"""

import ast
import gc
import os
import re
from collections import Counter, defaultdict
from contextlib import contextmanager
from functools import cache
from itertools import chain
from pathlib import Path

import pytest
from msgspec.structs import replace

from ffactor.engine import record
from ffactor.viz.methods import scaling
from ffactor.viz.story import adjustments, predictions, questions, scene, search, text
from ffactor.viz.story.text import Word, say, when
from support.generate import any_objective
from support.graphs import INFEASIBLE, graph
from support.sentences import cases, told
from support.sentences.claims import CLAIMS, Listed, Unchecked, claim_of
from support.sentences.prose import PATTERNS, recognised

pytestmark = pytest.mark.slow

MORE = range(int(os.environ.get("SEEDS", "0")))
# Few seeds, chosen from many to say each sentence in every way that those do: with each word and
# clause, each sign of a number, under each method, and in each phase.
SEEDS = {
    cases.scaling: "5 7 11 15 19 24 29 100",
    cases.unscaled: "2 6 10 13 14 19 23 31 34 48 51 53 56 61 63 64 71 81 83 90 91 98 113 115 119 "
    "121 123 127 128 132 133 136 141 144 313",
    cases.play: "3 17 20 22 23 28 34 35 43 51 57 59 63 69 77 79 80 88 97 99",
    cases.answers: "13 15 24 26 37 47 55 61 63",
    cases.largest: "1 3 4 5 8 9 12 13 14 15 16 18 20 21 28",
    cases.experiment: "0 1 2 3 5 6 7",
    cases.checkpoints: "1 2 3 4 6",
    cases.mirrored: "0",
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
    # Duals that do not settle.
    (graph("00", "ab1"), {}),
]
KEPT = 12  # sentences of each name and shape, for the checkers to be tried on
FALSE = AssertionError, LookupError, ValueError, StopIteration


def seeded(case):
    for seed in sorted({*map(int, SEEDS[case].split()), *MORE}):
        yield f"{case.__name__}({seed})", case(seed)


def all_said():
    for case in SEEDS:
        yield from seeded(case)
    for k, (data, options) in enumerate(RARE):
        trace = record(cases.named(data), **options)
        yield f"RARE[{k}]", told.of_run(trace, charts=len(trace) < 100)


def judge(context, said):
    """A name that stands for nothing, or for the wrong kind of thing, is as false as a number."""
    if isinstance(said, str):
        claim, slots = recognised(said)
    else:
        claim = claim_of(said)
        slots = claim.read(said)
    claim.judge(context, slots)
    return claim, slots


def shape(slots):
    return tuple((slot, isinstance(value, Word) and value) for slot, value in slots.items())


@contextmanager
def no_collection():
    """The positions of a run are many and live long, so the collector is slow on them."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@pytest.fixture(scope="module")
@no_collection()
def judged():
    """The first false sentence of each name, and a few true ones."""
    false, true = {}, defaultdict(lambda: defaultdict(list))
    for run, everything in all_said():
        for context, said in everything:
            try:
                claim, slots = judge(context, said)
            except (*FALSE, TypeError) as error:  # from the None of a missing clause
                name = getattr(said, "name", said)
                false.setdefault(name, f"{run}, step {context.end}: {said} ({error!r})")
            else:
                if len(kept := true[claim][shape(slots)]) < KEPT:
                    kept.append((context, slots))
    return false, true


def test_every_sentence_is_true_or_makes_no_claim(judged):
    assert [*judged[0].values()][:10] == []


def test_every_checker_is_reached(judged):
    assert [name for name, claim in CLAIMS.items() if claim not in judged[1]] == []


def spoiled(value, others):
    """`others` are what the slot holds elsewhere."""
    if isinstance(value, Listed):
        return [value._replace(more=value.more + 1)]
    if isinstance(value, Word):
        return {*others} - {None, value}
    if value is True or (value is None and any(other is True for other in others)):
        return [not value]
    return [] if value is None or isinstance(value, str | list) else [value + 1, value + 1000]


def test_every_number_name_word_and_clause_is_checked(judged):
    """Some other value in a slot must be noticed, in some sentence of that name."""

    def overlooked(claim, slot, said):
        others, tried = [slots.get(slot) for _, slots in said], False
        for context, slots in said:
            for other in spoiled(slots.get(slot), others):
                tried = True
                try:
                    claim.judge(context, slots | {slot: other})
                except FALSE:
                    return False
        return tried

    missed = []
    for claim, shapes in judged[1].items():
        said = [*chain(*shapes.values())]
        missed += [(claim.name, slot) for slot in claim.kinds if overlooked(claim, slot, said)]
    assert missed == []


def test_every_parameter_of_a_checker_is_given(judged):
    """One that is always None, perhaps as its slot has gone, leaves assertions out."""
    given = defaultdict(set)
    for claim, shapes in judged[1].items():
        given[claim.check] |= {*claim.stated, *(slot for each in shapes for slot, _ in each)}
    idle = [(c.name, slot) for c in judged[1] for slot in c.kinds if slot not in given[c.check]]
    assert idle == []


@cache
def all_calls():
    """In the modules that import `say`, each with its file."""
    root, found = Path(text.__file__).parents[1], []
    for path in root.rglob("*.py"):
        source = path.read_text(encoding="utf-8")
        if re.search(r"\.text import (\([^)]*|.*)\bsay\b", source):
            nodes = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
            found += [(path.relative_to(root), node) for node in nodes]
    return found


def calls(name):
    return [(path, call) for path, call in all_calls() if getattr(call.func, "id", None) == name]


def test_all_that_varies_is_in_a_slot():
    """A checker would not see what an f-string or a condition puts in a template."""
    fixed = [(path, part) for path, call in calls("say") for part in call.args]
    fixed += [(path, call.args[1]) for path, call in calls("when")]
    varying = [(path, part) for path, part in fixed if not isinstance(part, ast.Constant)]
    assert [f"{path}:{part.lineno}" for path, part in varying] == []


def test_a_name_is_that_of_one_sentence():
    names = Counter(call.args[0].value for _, call in calls("say"))
    assert [name for name, times in names.items() if times > 1] == []


def test_a_sentence_that_no_run_reaches_needs_a_checker_too():
    """Those in `page/` are about the page, and not the run."""
    names = {call.args[0].value for path, call in calls("say") if path.parts[0] != "page"}
    assert names - told.QUOTING == {*CLAIMS} - {pattern.text for pattern in PATTERNS}


@pytest.fixture(scope="module")
def growth():
    return next(pair for pair in cases.unscaled(1) if pair[1].name == "grow.title")


def test_a_sentence_may_be_reworded(growth):
    context, said = growth
    assert judge(context, said._replace(template="Now [{label}]: {v}")) == judge(context, said)


@pytest.mark.parametrize(
    "unchecked",
    [
        say("grow.new", "The tree grows."),
        say("search.title", "Plant {k} trees", k=2),
        say("grow.title", "It joins{late}", late=when(True, " late")),
        say("grow.title", "It joins{late}", late=when(True, " after {k} steps"), k=2),
        "The referee objects in new words.",
    ],
)
def test_a_sentence_or_a_slot_with_no_checker_fails(growth, unchecked):
    with pytest.raises(Unchecked):
        judge(growth[0], unchecked)


def test_a_name_of_the_wrong_kind_fails(growth):
    context, said = growth
    values = said.values | {"v": scene.edge(said.values["v"].number)}
    with pytest.raises(AssertionError, match="kind"):
        judge(context, said._replace(values=values))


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
        if story.text[2].name != "blossom.inherits":
            return story
        base, words = story.text[2].values["base"], (Word("light"), Word("unmatched"))
        why = say("blossom.kind", "{base} {kind} {edges}", base=base, kind=words[0], edges=words[1])
        return story._replace(text=[*story.text[:2], why])

    return wrong


def _own_degrees_only(tell):
    def wrong(run):
        sentence = tell(run)
        return sentence._replace(values=sentence.values | {"auxiliary": 0})

    return wrong


@pytest.mark.parametrize(
    ("module", "name", "spoil", "case"),
    [
        (adjustments, "_why", _without_growth, cases.scaling),
        (adjustments, "_move", _without_growth, cases.scaling),
        (adjustments, "_effect", _with_the_least_slack, cases.scaling),
        (adjustments, "slack", _unsigned, cases.scaling),
        (predictions, "slack", _unsigned, cases.unscaled),
        (questions, "slack", _unsigned, cases.unscaled),
        (search, "blossom_formation", _never_nested, cases.unscaled),
        (scaling, "_multiplier", _own_degrees_only, cases.scaling),
    ],
)
def test_a_false_sentence_fails(monkeypatch, module, name, spoil, case):
    honest = getattr(module, name)
    monkeypatch.setattr(module, name, spoil(honest))
    for kind, teller in scaling.SCALING.tellers.items():
        if teller is honest:
            monkeypatch.setitem(scaling.SCALING.tellers, kind, spoil(honest))
    with pytest.raises(AssertionError) as raised:
        all(judge(*pair) for _, said in seeded(case) for pair in said)
    assert raised.type is not Unchecked
