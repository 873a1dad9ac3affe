"""Any legal play ends in a proof, and each illegal move is refused for its own reason."""

import random
from collections import Counter
from fractions import Fraction
from itertools import product

import networkx as nx
import pytest

from ffactor.engine import (
    Fault,
    IllegalMove,
    Move,
    MoveKind,
    Referee,
    check_invariants,
    record,
    verify,
)
from support.generate import any_objective
from support.graphs import DISSOLVING, TRIANGLE_WITH_TAIL, TWO_TRIANGLES, graph
from support.oracle import optimum


def random_move(rng, moves):
    """The kind first, or the many δ would crowd out every other move."""
    kind = rng.choice(sorted({move.kind for move in moves}))
    return rng.choice([move for move in moves if move.kind == kind])


@pytest.mark.slow
def test_300_random_plays_end_at_the_optimum_or_a_barrier():
    reached = Counter()
    for seed in range(300):
        data, rng = any_objective(seed), random.Random(seed)
        referee, heavy = Referee(data), False
        while moves := referee.moves():
            assert referee.solution is None
            referee.play(random_move(rng, moves))
            assert check_invariants(referee.state) == [], f"seed {seed}"
            heavy = heavy or any(b.heavy for b in referee.state.blossoms)
            assert len(referee.played) < 2000, f"seed {seed}"
        solution, best = referee.solution, optimum(data)
        verify(referee.instance, solution)
        assert solution.weight == best, f"seed {seed}"
        reached.update({move.kind for move in referee.played})
        reached.update({solution.status: 1, "heavy": heavy})
        reached["its own way"] += referee.recording().events != record(data, method="plain").events
    assert min(reached[what] for what in (*MoveKind, "heavy", "optimal", "infeasible")) >= 10, (
        reached
    )
    assert reached["its own way"] > 200


@pytest.mark.slow
def test_the_listed_moves_are_exactly_those_that_are_accepted():
    faults = set()
    for seed in range(40):
        data, rng = any_objective(seed), random.Random(seed)
        referee = Referee(data)
        unit = Fraction(1, 2 * referee.recording().reduction.scale)
        while moves := referee.moves():
            state, largest = referee.state, max(m.on * (m.kind == "adjust") for m in moves)
            tried = [
                *product(("grow", "shrink", "augment"), range(len(data["edges"]))),
                *product(["dissolve"], state.omega),
                *product(["adjust"], (0, unit, largest, largest + unit)),
            ]
            for move in map(Move._make, tried):
                try:
                    referee.play(move)
                except IllegalMove as refusal:
                    faults.add(refusal.fault)
                    assert move not in moves
                else:
                    assert referee.undo() in moves
                assert referee.state is state
            referee.play(random_move(rng, moves))
    assert len(faults) >= 16


def named(referee, word):
    """A move written like "grow ab", "dissolve abc" or "adjust 1.5"."""
    kind, what = word.split()
    if kind == "adjust":
        return Move(kind, Fraction(what))
    vertices = {referee.instance.index[label] for label in what}
    if kind == "dissolve":
        return Move(kind, next(b.id for b in referee.state.blossoms if b.vertices == vertices))
    return Move(kind, [set(edge[:2]) for edge in referee.instance.edges].index(vertices))


PATH = graph("1111", "ab4 bc6 cd4")
TRIANGLE = "augment bc, grow ab, grow bc"
NEST = graph("111111", "ab8 bc8 ca8 cd8 de8 eb8 af1")
# The triangle abc gets z = 2 and is matched to d; then e reaches it as an inner blossom.
INNER = graph("111111", "ab10 bc10 ca10 cd8 ae6 df1")
ENTERED = f"{TRIANGLE}, shrink ca, adjust 1, augment cd, adjust 2, grow ae"
REFUSALS = [
    (PATH, "", "grow cd", "slack", "c–d still has slack 2: it is paid 3 + 3 = 6, and weighs 4."),
    (PATH, "", "grow bc", "augments", "b–c joins two trees, rooted at b and c."),
    (PATH, "", "adjust 1", "still_augments", "There is still an augmenting walk, through b–c."),
    (PATH, "augment bc", "grow bc", "no_tree", "Neither end of b–c is in a tree."),
    (PATH, "augment bc", "adjust 0", "not_positive", "δ must be above 0."),
    (PATH, "augment bc", "adjust -1", "not_positive", "δ = −1 lowers no bound"),
    (PATH, "augment bc", "adjust 0.3", "off_grid", "δ = 0.3 is not a multiple of 0.5."),
    (
        PATH,
        "augment bc",
        "adjust 3",
        "underpaid",
        "δ = 3 would leave a–b underpaid: its slack is 2, and falls by δ.",
    ),
    (PATH, "augment bc, adjust 2", "adjust 1", "still_grows", "A tree can still grow, along a–b."),
    (PATH, "augment bc, adjust 2", "shrink ab", "grows", "a–b leads to b, which is in no tree."),
    (PATH, "augment bc, adjust 2, grow ab", "grow ab", "tree_edge", "a–b is in a tree already."),
    (
        TRIANGLE_WITH_TAIL,
        "augment bc, grow ab",
        "augment ac",
        "grows",
        "a–c leads to c, which is in no tree.",
    ),
    (
        TRIANGLE_WITH_TAIL,
        "augment bc, grow ab, grow bc",
        "augment ac",
        "shrinks",
        "meet at a, which lacks only one edge. So it closes a blossom.",
    ),
    (
        graph("211", "ab2 ac2 bc2"),
        TRIANGLE,
        "shrink ac",
        "augments",
        "meet at a, which lacks 2 edges. So a closed walk augments.",
    ),
    (
        TRIANGLE_WITH_TAIL,
        TRIANGLE,
        "adjust 0.5",
        "still_shrinks",
        "There is still a blossom to shrink, closed by a–c.",
    ),
    (
        TRIANGLE_WITH_TAIL,
        f"{TRIANGLE}, shrink ac",
        "grow bc",
        "inside",
        "b–c lies inside the blossom on a, b and c",
    ),
    (
        TRIANGLE_WITH_TAIL,
        f"{TRIANGLE}, shrink ac",
        "dissolve abc",
        "outer",
        "The blossom on a, b and c cannot dissolve: it is outer",
    ),
    (
        TRIANGLE_WITH_TAIL,
        f"{TRIANGLE}, shrink ac, adjust 0.5",
        "dissolve abc",
        "positive_z",
        "its z = 1 still pays for its edges.",
    ),
    (
        NEST,
        f"augment de, {TRIANGLE}, shrink ca, grow cd, grow de, shrink eb",
        "dissolve abc",
        "nested",
        "it lies inside the blossom on a, b, c, d and e.",
    ),
    (
        graph("11111", "ab4 bc4 bd4 de4"),
        "augment bc, augment de, grow ab",
        "grow bd",
        "unusable",
        "b–d is not usable from b: it is inner, so a walk must go on by an edge of F.",
    ),
    (
        graph("221", "ab4 bc2"),
        "augment ab",
        "grow ab",
        "unusable",
        "Both ends of a–b are in a tree, so it would have to be usable from both. "
        "a–b is not usable from a: it is outer, so a walk must go on by an edge outside F.",
    ),
    (
        INNER,
        f"{ENTERED}, grow cd",
        "adjust 1.5",
        "negative_z",
        "δ = 1.5 would take z of the blossom on a, b and c, which is inner, from 2 to −1.",
    ),
    (
        graph("12111", "ab10 bc6 ad6 be1"),
        "augment ab, adjust 2, augment bc, adjust 2, grow ad",
        "adjust 3",
        "overpaid",
        "δ = 3 would leave a–b overpaid, though it is in F: its slack is −2, and rises by δ.",
    ),
    (
        graph("111", "ab4 bc1", objective="max"),
        "augment ab",
        "adjust 2.5",
        "negative_y",
        "δ = 2.5 would take y(c) from 2 to −0.5.",
    ),
    (graph("11", "ab4"), "augment ab", "adjust 1", "over", "The run is over"),
]


@pytest.mark.parametrize(("data", "earlier", "move", "fault", "reason"), REFUSALS)
def test_an_illegal_move_changes_nothing_and_says_why(data, earlier, move, fault, reason):
    referee = Referee(data)
    for word in filter(None, earlier.split(", ")):
        referee.play(named(referee, word))
    before = referee.state, [*referee.played], referee.moves()
    with pytest.raises(IllegalMove) as refusal:
        referee.play(named(referee, move))
    assert refusal.value.fault == fault
    assert reason in str(refusal.value)
    assert (referee.state, referee.played, referee.moves()) == before


@pytest.mark.parametrize(
    "move", [("fly", 0), ("grow", 99), ("grow", -1), ("grow", 0.5), ("dissolve", 0), "grow", None]
)
def test_a_move_that_names_nothing_is_refused(move):
    with pytest.raises(IllegalMove) as refusal:
        Referee(PATH).play(move)
    assert refusal.value.fault == "unknown"


def test_every_fault_has_a_test():
    assert {fault for *_, fault, _ in REFUSALS} | {"unknown"} == set(Fault)


def test_undo_takes_back_a_finished_play_move_by_move():
    referee, states = Referee(DISSOLVING), []
    while moves := referee.moves():
        states.append(referee.state)
        referee.play(moves[0])
    for state in reversed(states):
        referee.undo()
        assert (referee.state, referee.solution) == (state, None)
    with pytest.raises(IllegalMove, match="no move to take back"):
        referee.undo()


def test_the_first_listed_moves_are_our_own_run():
    referee = Referee(TWO_TRIANGLES)
    while moves := referee.moves():
        referee.play(moves[0])
    assert referee.recording().events == record(TWO_TRIANGLES, method="plain").events


def test_it_takes_what_solve_takes():
    referee = Referee(nx.karate_club_graph(), f=1, objective="max")
    while moves := referee.moves():
        referee.play(moves[0])
    assert referee.solution.weight == 49
