"""Lessons, experiments and the log, without a browser."""

import random
import re
from pathlib import Path

import pytest

from ffactor.engine import InputError, record
from ffactor.viz.cli import main
from ffactor.viz.course.yardsticks import greedy
from ffactor.viz.inputs import link
from ffactor.viz.inputs.examples import examples
from ffactor.viz.inputs.lessons import course, parse_lesson
from ffactor.viz.inputs.run_spec import of_lesson
from ffactor.viz.page.presentation import present
from ffactor.viz.story import landmarks
from support.graphs import NESTED

DOCS = (Path(__file__).parents[2] / "docs" / "lessons.md").read_text("utf-8")
(DOCUMENTED,) = re.findall(r"```toml\n(.*?)```", DOCS, re.S)
EARLIER = course("earlier")
VERSION_1 = """
format = "ffactor-lesson"
version = 1
title = "Two triangles"
graph = "a b 9\\nb c 9\\nc a 9\\nd e 9\\ne f 9\\nf d 9\\nc d 1"
options = { large_from = 4 }

[[step]]
at = "the first blossom"
ask = "augment or blossom"
title = "{blossom} on {a, b, c}"
text = "A set keeps its braces."
"""


def opened(source):
    lesson = parse_lesson(source)
    return present(of_lesson(lesson).run(), lesson=lesson)["lesson"]


def test_version_1_keeps_its_braces_and_its_controls():
    lesson = parse_lesson(VERSION_1)
    shown = present(of_lesson(lesson).run(), lesson=lesson)
    (page,) = shown["lesson"]["pages"]
    assert shown["templates"][page["title"][0]].endswith(" on {a, b, c}")
    assert page["explore"]


def test_the_documented_lesson_opens_and_travels_in_a_link():
    assert len(opened(DOCUMENTED)["pages"]) == 4
    lesson = parse_lesson(DOCUMENTED)
    assert link.unpack(link.pack(of_lesson(lesson).run(), lesson)).lesson == lesson
    assert all(f"`{name}`" in DOCS for name in landmarks.LANDMARKS)


@pytest.mark.parametrize("slug", EARLIER)
def test_an_earlier_lesson_moves_forward_through_its_run(slug):
    steps = [page["step"] for page in opened(EARLIER[slug].source)["pages"]]
    assert steps == sorted(steps) or slug == "blowup", "that one goes back for the recover step"
    assert len(steps) >= 5


def test_what_the_lessons_claim_about_their_graphs():
    run = of_lesson(EARLIER["factors"]).run()
    assert (sum(run.instance.f), len(greedy(run.instance))) == (8, 3)
    assert max(w for _, _, w in EARLIER["scaling"].instance.edges).bit_length() == 3
    instance = EARLIER["infeasible"].instance
    assert [record(instance, {"d": f}).solution.status for f in (2, 3)] == ["infeasible", "optimal"]


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        (
            "the first blossom",
            "the ninth closed walk",
            "step 2 of the lesson: .* no ninth closed walk",
        ),
        ("the first blossom", "step 12", "step 2 of the lesson: 'step 12' is not one of"),
        ("augment or blossom", "slack", "step 2 of the lesson: the question 'slack' does not fit"),
        ("[eligible]", "[x onclick=y]", "step 2 of the lesson: .* not in the glossary"),
        ("{optimum}", "{base}", r"step 1 of the lesson: .* \{base\} is not known"),
        ('chart = "bound"', 'chart = "pie"', "step 4 chart"),
        ('answer = "{w(c-d)}"', "", "step 4 of the lesson: a question needs"),
        ("version = 2", "version = 3", "version 1 and 2, not 3"),
        ("version = 2", "version = ", "not valid TOML.*line 2"),
        ("c d 2", "c d one", "graph: line 7"),
        ("large_from = 4", "large_from = 0", "at least 1"),
    ],
)
@pytest.mark.slow
def test_a_faulty_lesson_names_the_place(old, new, complaint):
    with pytest.raises(InputError, match=complaint):
        opened(DOCUMENTED.replace(old, new))


@pytest.mark.slow
def test_mutated_lessons_open_or_give_our_error():
    rng, outcomes = random.Random(0), set()
    for _ in range(150):
        at = rng.randrange(len(DOCUMENTED))
        try:
            opened(
                DOCUMENTED[:at]
                + rng.choice(['"', "[", "{", "$", "9", "\n", ""])
                + DOCUMENTED[at + 1 :]
            )
            outcomes.add("opened")
        except InputError:
            outcomes.add("refused")
    assert outcomes == {"opened", "refused"}


def test_landmarks_count():
    trace = record(NESTED)
    scales = landmarks.find(trace, "scale")
    assert landmarks.locate(trace, "The  second scale") == scales[1]
    assert landmarks.locate(trace, "3rd event in scale 2") == scales[1] + 2
    assert landmarks.locate(trace, "last scale") == scales[-1]
    assert landmarks.locate(trace, "next scale", after=scales[2]) == scales[3]


@pytest.mark.parametrize("slug", ["recover", "base-edge", "parity"])
def test_each_omission_has_an_example_that_breaks_and_gives_no_answer(slug):
    experiment = examples("what-if")[slug].record()
    page = present(experiment)
    assert (experiment.omitted, bool(experiment.violations)) == (slug, True)
    assert (page["proof"], list(page["downloads"])) == (None, ["instance.json"])
    assert link.unpack(page["link"]).run().events == experiment.events


def test_the_log_is_filtered(tmp_path, capsys):
    (tmp_path / "lesson.toml").write_text(VERSION_1)
    command = [
        "trace",
        str(tmp_path / "lesson.toml"),
        "--scale",
        "1",
        "--kind",
        "blossom_formation",
    ]
    assert main([*command, "--kind", "scaling"]) == 0
    first, *blossoms = capsys.readouterr().out.splitlines()
    assert re.match(r"\s+1  scale 1 +scaling +Read bit 1 of 9\. Each weight", first)
    assert [re.search(r"forms: (\w+)", line)[1] for line in blossoms] == ["B1", "B2"]
    assert main([*command, "--kind", "dance"]) == main([*command, "--scale", "99"]) == 2
