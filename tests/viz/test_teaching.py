"""Lessons, experiments and the log, without a browser."""

import random
import re
from pathlib import Path

import pytest

from ffactor.engine import InputError, record
from ffactor.viz import link
from ffactor.viz.cli import main
from ffactor.viz.examples import examples
from ffactor.viz.lessons import course, parse_lesson
from ffactor.viz.page.presentation import present
from ffactor.viz.page.teaching import encode_lesson, greedy
from ffactor.viz.run_spec import of_lesson
from ffactor.viz.story import landmarks
from ffactor.viz.story.text import Phrasebook
from support.graphs import NESTED

DOCS = (Path(__file__).parents[2] / "docs" / "teaching.md").read_text("utf-8")
(DOCUMENTED,) = re.findall(r"```toml\n(.*?)```", DOCS, re.S)


def opened(source):
    lesson = parse_lesson(source)
    return encode_lesson(Phrasebook(), lesson, of_lesson(lesson).run())


def test_the_documented_lesson_opens_and_travels_in_a_link():
    assert len(opened(DOCUMENTED)["pages"]) == 3
    lesson = parse_lesson(DOCUMENTED)
    assert link.unpack(link.pack(of_lesson(lesson).run(), lesson)).lesson == lesson
    assert all(f"`{name}`" in DOCS for name in landmarks.LANDMARKS)


@pytest.mark.parametrize("slug", course())
def test_a_bundled_lesson_moves_forward_through_its_run(slug):
    steps = [page["step"] for page in opened(course()[slug].source)["pages"]]
    assert steps == sorted(steps) or slug == "blowup", "that one goes back for the recover step"
    assert len(steps) >= 5


def test_what_the_lessons_claim_about_their_graphs():
    run = of_lesson(course()["factors"]).run()
    assert (sum(run.instance.f), len(greedy(run.instance))) == (8, 3)
    assert max(w for _, _, w in course()["scaling"].instance.edges).bit_length() == 3
    instance = course()["infeasible"].instance
    assert [record(instance, {"d": f}).solution.status for f in (2, 3)] == ["infeasible", "optimal"]


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        (
            "the first blossom",
            "the ninth closed walk",
            "step 1 of the lesson: .* no ninth closed walk",
        ),
        ("the first blossom", "step 12", "step 1 of the lesson: 'step 12' is not one of"),
        ("augment or blossom", "slack", "step 1 of the lesson: the question 'slack' does not fit"),
        ("[eligible]", "[x onclick=y]", "step 1 of the lesson: .* not in the glossary"),
        ("{optimum}", "{base}", r"step 3 of the lesson: \{base\} is not known"),
        ('chart = "bound"', 'chart = "pie"', "step 3 chart"),
        ('chart = "bound"', 'question = "So?"', "step 3 of the lesson: a question needs"),
        ("version = 1", "version = 2", "version 1, not 2"),
        ("version = 1", "version = ", "not valid TOML.*line 2"),
        ("c d 1", "c d one", "graph: line 7"),
        ("large_from = 4", "large_from = 0", "at least 1"),
    ],
)
def test_a_faulty_lesson_names_the_place(old, new, complaint):
    with pytest.raises(InputError, match=complaint):
        opened(DOCUMENTED.replace(old, new))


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
    (tmp_path / "lesson.toml").write_text(DOCUMENTED)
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
