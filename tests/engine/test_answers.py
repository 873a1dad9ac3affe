"""Answers as solvers print them: read as meant, or refused with their place."""

import json
import random
import re
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from ffactor.engine import InputError, check, read, read_answer, record
from ffactor.viz.cli import main
from support import shared


def graph(edges, **how):
    return read("source,target,weight\n" + edges.replace(" ", "\n").replace("_", " "), **how)


PATH = graph("0,1,3 1,2,5 2,3,3")
FROM_1 = graph("1,2,3 2,3,5 3,4,3", objective="max")
LETTERS = graph("a,b,3 b,c,5 c,d,3")
TRIANGLE = graph("0,1,3 1,2,5 0,2,4", objective="max")
COSTS = [[4, 1, 3], [2, 0, 5], [3, 2, 2]]
TABLE = read("4,1,3\n2,0,5\n3,2,2", objective="min-perfect", format="costs")


def as_set(pairs):
    return {frozenset(map(str, pair)) for pair in pairs}


def pair_styles(pairs, weights):
    """Each is a whole text."""
    for joint, between in [
        *((joint, "\n") for joint in (" ", ",", "\t", "-", " - ", " -> ", " -- ", ": ")),
        *((joint, ", ") for joint in (" ", "-", "–", " -> ")),
        *((joint, " ") for joint in ("-", ",", "–")),
        *((joint, "; ") for joint in (" ", ",")),
    ]:
        yield between.join(f"{u}{joint}{v}" for u, v in pairs)
    for form in ("({}, {})", "[{}, {}]", "{{{}, {}}}", "({} {})", "({} : {})"):
        for between in ("\n", ", ", " "):
            yield between.join(form.format(*pair) for pair in pairs)
    yield "\n".join(f"{u} {v} {w}" for (u, v), w in zip(pairs, weights, strict=True))
    yield repr([(*pair, {"weight": w}) for pair, w in zip(pairs, weights, strict=True)])
    scalars = [tuple(pair) for pair in np.array(pairs)]
    arcs = dict([*pairs, *((v, u) for u, v in pairs)])
    values = (pairs, set(pairs), frozenset(map(frozenset, pairs)), scalars, np.array(pairs), arcs)
    yield from map(repr, values)
    yield from (str(np.array(pairs)), json.dumps(pairs, indent=1), json.dumps(arcs))
    yield f"matching = {pairs}"


def mate_styles(mates):
    """`mates` has positions from 0, and None."""
    for base, nobody in ((0, -1), (0, None), (0, "itself"), (1, 0), (1, -1), (1, "itself")):
        alone = [k + base if nobody == "itself" else nobody for k in range(len(mates))]
        array = [alone[k] if mate is None else mate + base for k, mate in enumerate(mates)]
        yield from (between.join(map(str, array)) for between in (" ", ", ", "\n"))
        yield from (repr(array), json.dumps(array), str(np.array(array)), repr(np.array(array)))


def known_answer(rng):
    n = rng.randint(4, 12)
    naming = rng.choice([int, lambda k: k + 1, "abcdefghijkl".__getitem__, "v{}".format])
    labels, order = [naming(k) for k in range(n)], rng.sample(range(n), n)
    chosen = [*zip(order[::2], order[1::2], strict=False)][: rng.randint(1, n)]
    density = rng.choice([0.2, 0.6, 1])
    others = [(u, v) for u in range(n) for v in range(u) if rng.random() < density]
    weights = {frozenset(pair): rng.randint(1, 9) for pair in (*chosen, *others)}
    edges = [[*(str(labels[v]) for v in ends), w] for ends, w in weights.items()]
    data = {"f": dict.fromkeys(map(str, labels), 1), "edges": edges, "objective": "max"}
    mate = dict([*chosen, *((v, u) for u, v in chosen)])
    pairs = [(labels[u], labels[v]) for u, v in chosen]
    its_weights = [weights[frozenset(pair)] for pair in chosen]
    return read(json.dumps(data)), pairs, its_weights, [*map(mate.get, range(n))]


def test_known_answers_in_many_styles_are_never_misread():
    rng, tally = random.Random(19), Counter()
    for _ in range(16):
        instance, pairs, weights, mates = known_answer(rng)
        total = sum(weights)
        heads = ["", "", "", f"{total}\n", f"{len(pairs)}\n", f"Total weight: {total}\n"]
        for kind, texts in (("pairs", pair_styles(pairs, weights)), ("mates", mate_styles(mates))):
            for text in (rng.choice(heads) + text for text in texts):
                try:
                    found = as_set(read_answer(text, instance).pairs)
                except InputError as error:
                    found = str(error)
                refused = isinstance(found, str) and kind == "mates" and "could be" in found
                assert refused or found == as_set(pairs), (text, instance.labels)
                tally[kind, refused] += 1
    assert tally["mates", True] < tally["mates", False] / 20


@pytest.mark.parametrize(
    ("instance", "text", "meant"),
    [
        (PATH, "2 6\n0 1\n2 3", "01 23"),  # the count and the weight
        (PATH, "4 2\n0 1\n2 3", "01 23"),  # the vertices and the count
        (PATH, "2\n6\n0 1\n2 3\nweight = 6", "01 23"),
        (PATH, "Matching:\n0 1\n2 3", "01 23"),
        (PATH, "left right\n0 1, 2 3", "01 23"),
        (PATH, "0 1 2 3", "01 23"),
        (PATH, "[0-1, 2-3]", "01 23"),
        (PATH, "[0 1; 2 3]", "01 23"),
        (PATH, "{0=1, 1=0, 2=3, 3=2}", "01 23"),
        (PATH, "(0, 1) 3\n(2, 3) 3", "01 23"),
        (PATH, "[1. 0. 3. 2.]", "01 23"),
        (PATH, "[[0. 1.]\n [2. 3.]]", "01 23"),
        (PATH, "array([1, 0, 3, 2], dtype=int32)", "01 23"),
        (PATH, "{'status': 'optimal', 'edges': [['0', '1'], ['2', '3']]}", "01 23"),
        (PATH, "0 1 3 0.5\n2 3 3 0.5", "01 23"),
        (FROM_1, "[0, 0, 3, 2, 0]", "23"),  # with an unused a[0]
        (FROM_1, "{1: 0, 2: 3, 3: 2, 4: 0}", "23"),
        (FROM_1, "{1: None, 2: 3, 3: 2, 4: 4}", "23"),
        (FROM_1, "1 -1\n2 3\n3 2\n4 -1", "23"),
        (FROM_1, "1 2\n3 4", "12 34"),
        (FROM_1, "1 5\n2 3", "23"),
        (FROM_1, "0", ""),
        (FROM_1, "0 1 0 0\n1 0 0 0\n0 0 0 1\n0 0 1 0", "12 34"),
        (FROM_1, "0\n0 0 0 0", ""),
        (LETTERS, "b a d c", "ab cd"),
        (LETTERS, "['b', 'a', 'd', 'c']", "ab cd"),
        (TRIANGLE, "0 1 3", "01"),
        (TRIANGLE, "(1, 2, 5)", "12"),
        (TRIANGLE, "2 -1 0", "02"),
        (graph("0,1,3 3,4,3"), "1 0 -1 4 3", "01 34"),  # 2 has no edge, so the file lacks it
    ],
)
def test_the_graph_settles_what_the_text_cannot(instance, text, meant):
    assert as_set(read_answer(text, instance).pairs) == as_set(meant.split())


@pytest.mark.parametrize(
    "text",
    [
        "Ann Lee,Jean-Luc",
        "Ann Lee - Jean-Luc  3",
        "(Ann Lee, Jean-Luc)",
        "Ann Lee Jean-Luc",
        "Jean-Luc\nAnn Lee",
    ],
)
def test_a_label_may_hold_what_joins_two_others(text):
    instance = graph("Ann_Lee,Jean-Luc,3")
    assert check(instance, read_answer(text, instance)).verdict == "optimal"


def test_two_dashes_may_end_at_a_negative_label():
    one_edge = graph("0,-1,3 1,2,3")
    assert read_answer("0--1\n1--2", one_edge).pairs == (("0", "-1"), ("1", "2"))
    with pytest.raises(InputError, match="line 1"):
        read_answer("0--1\n2--3", graph("0,-1,3 0,1,3 2,3,1"))


def test_labels_that_are_tuples():
    pairs = [((0, 0), (0, 1)), ((1, 0), (1, 1))]
    instance = record(nx.Graph(pairs), f=1, unweighted=True).instance
    for text in (repr(pairs), repr(dict(pairs)), "(0, 0)–(0, 1)\n(1, 0)–(1, 1)"):
        assert check(instance, read_answer(text, instance)).verdict == "optimal"


@pytest.mark.parametrize(
    ("instance", "text", "unknown"),
    [
        (PATH, "0 1\n2 9", "29"),
        (PATH, "0 1, 8 9", "89"),
        (PATH, "0-3 1-2", "03"),
        (PATH, "(0, 1)\n(2, 9)", "29"),
        (PATH, "[3, 2, 1, 0]", "03"),
        (FROM_1, "1 9\n2 3", "19"),
        (FROM_1, "{1: 0, 3: 2}", "10"),
        (LETTERS, "a b\nx y", "xy"),
        (LETTERS, "source,target\na,b\nc,z", "cz"),
    ],
)
def test_an_edge_that_the_graph_lacks_is_still_invalid(instance, text, unknown):
    review = check(instance, read_answer(text, instance))
    assert (review.verdict, as_set(review.unknown_edges)) == ("invalid", as_set([unknown]))


@pytest.mark.parametrize(
    ("instance", "text", "cause"),
    [
        (PATH, "0 1, 2", "line 1"),
        (PATH, "0 1\n2", "line 2"),
        (PATH, "0\n2 3", "line 1"),
        (PATH, "2 9\n0 1\n2 3", "line 1"),
        (PATH, "(0, 1)\n(2, 3", "line 2.*not closed"),
        (PATH, "(0, 1)\n\n(2)", "line 3"),
        (PATH, "0 1\n(2 3", "line 2"),
        (PATH, "0 1\n2 3\nall done", "line 3"),
        (PATH, "0 ~ 1\n2 ~ 3", "line 1"),
        (PATH, "0 to 1\n2 to 3", "line 1"),
        (PATH, "0 1 0 0\n1 0 0 0\n0 0 0 1\n0 0 1 0", "line 1.*matrix"),
        (PATH, "m 0 1\nm 2 3", "line 1"),
        (PATH, "Segmentation fault", "line 1"),
        (PATH, "1 2 0 3 7", "line 1.*has 5"),
        (PATH, "6\n1 2 3 0", "line 2.*must have the mate"),
        (PATH, "[1, 0, 3]", "line 1.*has 3"),
        (PATH, "[1 0 ... 3 2]", "line 1.*leaves entries out"),
        (PATH, "{0, 1, 2, 3}", "line 1"),
        (PATH, "{(0, 1): 1.0, (1, 2): 0.0}", "line 1"),
        (PATH, "3 2 1 0", "line 1.*could be mates counted from 0, or pairs in a row"),
        (PATH, "[" * 500, "line 1.*nested"),
        (TRIANGLE, "[2, 1, 0]", "line 1.*could be mates counted from 0, or .* from 1"),
        (graph("a,c,1 b,d,1 a,b,1 c,d,1"), "[1, 0, 3, 2]", "graph's file, or .* the names"),
        (LETTERS, "a b foo\nc d", "line 1"),
        (LETTERS, "a is not matched", "line 1"),
        (LETTERS, "no solution", "line 1"),
    ],
)
def test_what_cannot_be_read_gets_no_verdict(instance, text, cause):
    with pytest.raises(InputError) as caught:
        read_answer(text, instance, "mine.txt")
    assert re.match(f"mine.txt: .*{cause}", str(caught.value))


def test_an_assignment_as_scipy_gives_it():
    found = linear_sum_assignment(COSTS)
    texts = (repr(found), f"{found[0]} {found[1]}", f"{found[0].tolist()}\n{found[1].tolist()}")
    for answer in (found, *(read_answer(text, TABLE) for text in texts)):
        assert check(TABLE, answer).verdict == "optimal"
    with pytest.raises(InputError, match="two arrays that do not fit"):
        check(LETTERS, found)
    with pytest.raises(InputError, match="could be"):
        check(graph("0,1,1 1,3,1 3,2,1 2,0,1"), (np.array([0, 1]), np.array([2, 3])))


@pytest.mark.parametrize(
    "answer",
    [[1, 0, 3, 2], np.array([2, 1, 4, 3]), np.array([[0, 1], [2, 3]]), iter([(0, 1), (2, 3)])],
)
def test_python_may_give_an_array(answer):
    assert check(PATH, answer).verdict == "optimal"


LISTED = shared.SHARED / "misread" / "check.jsonl"
CASES = [*map(json.loads, LISTED.read_text("utf-8").splitlines())] if LISTED.exists() else []


@shared.needs_shared
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["answer"])
def test_the_shared_answers_get_their_verdicts(case, capsys, monkeypatch):
    monkeypatch.chdir(LISTED.parent)
    status = main(["check", case["file"], case["answer"], *case["options"], "--json"])
    review = json.loads(capsys.readouterr().out)
    assert (review["verdict"], review["weight"]) == (case["verdict"], case["weight"])
    assert status == (case["verdict"] != "optimal")
