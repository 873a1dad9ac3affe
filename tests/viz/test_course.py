"""The course's shape, and what a lesson may draw, quote and claim."""

import random
import re
from fractions import Fraction
from pathlib import Path

import pytest

from ffactor.engine import InputError, Method, proof_sum, read, record
from ffactor.viz.course import board
from ffactor.viz.course.facts import Facts
from ffactor.viz.course.formulas import evaluate
from ffactor.viz.course.outcomes import LECTURES, OUTCOMES, pages_for, spans
from ffactor.viz.course.yardsticks import relaxation
from ffactor.viz.inputs.lessons import course, parse_lesson
from ffactor.viz.inputs.run_spec import of_lesson
from ffactor.viz.lab.presets import PRESETS
from ffactor.viz.page.build import build_page
from ffactor.viz.story.text import TERM
from support.generate import any_objective
from support.graphs import HEAVY_PRISM
from support.oracle import lp_optimum

DOCS = Path(__file__).parents[2] / "docs"


def opened(source):
    return build_page(of_lesson(parse_lesson(source)))


def graph_of(lesson, step):
    instance = lesson.runs[step.run].instance
    return instance.f, instance.edges


@pytest.mark.parametrize("slug", course())
def test_a_lesson_has_the_student_act_and_ends_with_a_check_on_an_unseen_graph(slug):
    lesson = course()[slug]
    taught = [step for step in lesson.steps if not step.check]
    checks = lesson.steps[len(taught) :]
    assert checks
    assert all(step.check and (step.question or step.ask or step.play) for step in checks)
    assert any(step.question or step.ask or step.play for step in taught)
    seen = set()
    for earlier in course().values():
        seen |= {
            graph_of(earlier, s) for s in earlier.steps if earlier is not lesson or not s.check
        }
        if earlier is lesson:
            break
    assert seen.isdisjoint(graph_of(lesson, step) for step in checks)


def test_the_course_climbs_the_ladder():
    runs = (lesson.runs[step.run] for lesson in course().values() for step in lesson.steps)
    methods = [run.options["method"] for run in runs]
    assert [*dict.fromkeys(methods)] == [Method.PLAIN, Method.BLOWUP, Method.SCALING]


def test_the_first_blossom_is_a_triangle_with_one_digit_numbers():
    for lesson in course().values():
        first = opened(lesson.source)
        for step, page in zip(lesson.steps, first["lesson"]["pages"], strict=True):
            instance, options = lesson.runs[step.run]
            state = record(instance, **options).state_at(page["step"])
            if state.blossoms:
                assert [len(b.vertices) for b in state.blossoms] == [3]
                assert {*state.y, *state.weight} <= {*range(0, 20, 2)}, "they are held doubled"
                return
    pytest.fail("no lesson shows a blossom")


@pytest.mark.parametrize(
    ("word", "slug"),
    [
        (r"unsaturated|deficiency", "walks"),
        (r"price|paid|slack|eligible|top-up", "prices"),
        (r"\btrees?\b|\bouter|\binner|δ", "search"),
        (r"blossom|\bbase\b|β|η|usable", "shrinking"),
        (r"dissolv|relaxation|\bnest", "halves"),
        (r"I\(B\)|closed walk|\[heavy", "heavy-blossoms"),
        (r"barrier|certificate", "proofs"),
        (r"scal(e|ing)|\bbits?\b", "bits"),
        (r"blowup|auxiliary|recover|μ̄", "splitting"),
        (r"reweight|𝒱", "constants"),
    ],
)
def test_no_word_is_used_before_the_lesson_that_teaches_it(word, slug):
    def words(lesson):
        said = (" ".join([s.title, s.text, s.question, s.why, *s.choices]) for s in lesson.steps)
        return re.sub(r"\{.*?\}", "", " ".join(said))

    for pattern in word.split("|") if "(" not in word else [word]:
        using = [its for its, lesson in course().items() if re.search(pattern, words(lesson), re.I)]
        assert using[0] == slug, pattern


@pytest.mark.slow
def test_no_markup_is_left_over_and_every_term_is_defined():
    for lesson in course().values():
        first = opened(lesson.source)
        for shown in filter(None, [first, *first["lesson"]["runs"]]):
            assert not re.search(r"[$\[\]{}*]", " ".join(shown["templates"])), lesson.title
        assert any(TERM.search(step.text) for step in lesson.steps)


def test_each_outcome_is_taught_and_checked_as_the_docs_say():
    slugs, docs = [*course()], (DOCS / "teaching.md").read_text("utf-8")
    for number in range(1, len(OUTCOMES) + 1):
        cells = [
            "; ".join(f"{slugs.index(slug) + 1}: {spans(pages)}" for slug, pages in found.items())
            for found in (pages_for(number, check=check) for check in (False, True))
        ]
        assert all(cells)
        assert re.search(rf"^\| {number}\. .* \| {cells[0]} \| {cells[1]} \|$", docs, re.M), cells
    assert [s.lesson for stretches in LECTURES.values() for s in stretches] == slugs
    assert [sum(s.minutes for s in stretches) for stretches in LECTURES.values()] == [90, 90]
    assert all(f"`{slug}`" in docs for slug in slugs)


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.slow
def test_the_relaxation_is_the_optimum_of_the_linear_program(seed):
    data = any_objective(seed)
    instance, best = record(data, method="plain").instance, lp_optimum(data)
    if best is None:
        with pytest.raises(InputError, match="even with halves"):
            relaxation(instance)
    else:
        shares = relaxation(instance)
        weight = sum(instance.edges[i].weight * share for i, share in shares.items())
        assert float(weight) == pytest.approx(best)
        assert {*shares.values()} <= {Fraction(1, 2), 1}


def test_a_board_adds_up_as_the_engine_does():
    for seed in range(40):
        trace = record(any_objective(seed), method="plain" if seed % 3 else "scaling")
        for step in random.Random(seed).sample(range(1, len(trace) + 1), 2):
            state = trace.state_at(step)
            shown = board.of_state(trace, state)
            unit = 1 if trace.graph.pieces > 1 else 2 * trace.reduction.scale
            assert [unit * shown.yz(e) for e in range(len(shown.w))] == [*state.yz]
        if trace.solution.proof:
            sums = proof_sum(trace.instance, trace.solution.proof)
            shown = board.of_proof(trace.instance, [], sums, range(len(sums.blossoms)))
            assert shown.subtotals() == sums.subtotals


@pytest.fixture(scope="module")
def facts():
    trace = record(read("a b 4\nb c 6\nc d 4\n"), method="plain")
    return Facts(trace, 1, 1, board.of_state(trace, trace.state_at(1)))


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("yz(a-b) - w(a-b)", 2),
        ("slack(b-a, b-c)", [2, 0]),
        ("7 / 2 + 7 // 2 - -1", Fraction(15, 2)),
        ("sum(fy(vertices)) == bound == 12", True),
        ("slack(edges) >= 0", True),
        ("slack(edges) > 0", False),
        ("slack(taken) == 0", False),
        ("(a, b) == (b, a)", True),
        ("(a, b) in (a, c)", False),
        ("after(after(taken)) == b-c", True),
        ("y(vertex('d'))", 3),
        ("not count([])", True),
    ],
)
def test_a_formula_has_its_value(facts, formula, value):
    assert evaluate(formula, facts) == value


@pytest.mark.parametrize(
    ("formula", "complaint"),
    [
        ("__import__('os')", "not a function"),
        ("a.real", "not allowed"),
        ("9 ** 9 ** 9", "not allowed"),
        ("'x' * 9", "a number is needed"),
        ("[v for v in vertices]", "not allowed"),
        ("1 / 0", "divides by 0"),
        ("1e999", "not a formula"),
        ("w(a-c)", "no such edge"),
        ("y(a-b)", "a vertex of this picture"),
        ("z(around(a))", "in no blossom"),
        ("before(before(y(a)))", "no such step"),
        ("max([])", "not a function with an argument"),
        ("y(", "not a formula"),
        ("1" + "+1" * 200, "more than 300"),
    ],
)
def test_a_faulty_formula_is_refused_by_cause(facts, formula, complaint):
    with pytest.raises(InputError, match=complaint):
        evaluate(formula, facts)


@pytest.mark.slow
def test_random_formulas_give_a_value_or_our_error():
    trace, rng, outcomes = record(HEAVY_PRISM), random.Random(0), set()
    atoms = [
        "a",
        "b",
        "a_b",
        "a-b",
        "a-a_b",
        "edges",
        "taken",
        "blossoms",
        "blossom",
        "2",
        "0.5",
        "'a'",
        "[]",
        "optimum",
        "bound",
    ]
    functions = [
        "y",
        "fy",
        "f",
        "w",
        "yz",
        "u",
        "x",
        "z",
        "I",
        "eta",
        "beta",
        "around",
        "members",
        "sum",
        "min",
        "heavy",
        "capacity",
        "before",
    ]

    def formula(depth):
        if not depth or rng.random() < 0.2:
            return rng.choice(atoms)
        if rng.random() < 0.6:
            return f"{rng.choice(functions)}({formula(depth - 1)})"
        joint = rng.choice(["+", "-", "/", ",", "==", "<", "in"])
        return f"({formula(depth - 1)} {joint} {formula(depth - 1)})"

    step = next(k for k, e in enumerate(trace.events, 1) if e.kind == "blossom_formation")
    boards = board.of_state(trace, trace.state_at(step)), board.of_sketch(trace.instance, {0: 1})
    for _ in range(1500):
        try:
            evaluate(formula(3), Facts(trace, step, step, rng.choice(boards)))
            outcomes.add("value")
        except InputError:
            outcomes.add("refused")
    assert outcomes == {"value", "refused"}


@pytest.mark.parametrize(
    ("slug", "old", "new", "complaint"),
    [
        ("prices", "b = 2, c = 5", "b = 2, c = 4", r"step 4 .* claim .*slack\(edges\).* is false"),
        ("prices", "a = 4, b = 4, ", "a = 4, ", "step 2 .* name each vertex .* 'b'"),
        ("prices", 'run = "twos"', 'run = "two"', "step 5 .* no run 'two'"),
        ("prices", '["a", "b", 1]', '["a", "b", "x"]', "the run 'ladder'"),
        ("prices", "{slack(a-d)}", "{1 / 3}", "step 3 .* no end as a decimal"),
        ("prices", '"{yz(a-d)}" =', '"{slack(a-d)}" =', "step 3 .* also listed as wrong"),
        ("search", 'method = "plain"', 'method = "blowup"', "step 1 .* is false"),
        ("search", 'ask = "outer"', 'ask = "inner"', "step 5 .* `ask` is one of"),
        ("halves", 'at = "result"\n', "", 'step 4 .* needs at = "result"'),
        ("walks", 'pick = "edges"', 'pick = "vertices"', "step 7 .* among the things in `pick`"),
        ("walks", 'show = "greedy"', 'play = "end"', "step 6 .* needs a state of the search"),
        ("splitting", 'like = "square"', 'like = "path"', "the run 'split'.* stands before"),
        ("pigeonhole", '"crossover"', '"../x"', "step 8 laboratory"),
    ],
)
def test_a_faulty_lesson_names_the_place(slug, old, new, complaint):
    assert old in course()[slug].source
    with pytest.raises(InputError, match=complaint):
        opened(course()[slug].source.replace(old, new))


def test_each_laboratory_link_names_a_preset():
    linked = {step.laboratory for lesson in course().values() for step in lesson.steps} - {""}
    assert set() < linked <= set(PRESETS)
