"""Lessons of version 1, and predicting."""

import pytest
from playwright.sync_api import expect

from ffactor.engine import record
from ffactor.viz.inputs.examples import examples
from ffactor.viz.inputs.lessons import course
from ffactor.viz.page.presentation import present
from support.answers import click_vertex, give
from support.graphs import HEAVY_PRISM

EARLIER = course("earlier")


def test_stored_progress_is_listed_and_resumed(tab):
    stored = ["ffactor-lesson-" + EARLIER["duals"].id, '{"page":2,"finished":false}']
    tab.page.evaluate("(pair) => localStorage.setItem(...pair)", stored)
    tab.mode("learn")
    assert tab.part("lessons").locator("li").count() == len(course()) + 1
    tab.command("lesson", "duals")
    expect(tab.part("page-text")).to_contain_text(EARLIER["duals"].steps[2].title)


def test_every_earlier_lesson_can_be_walked_to_its_end(tab, site):
    for slug, lesson in EARLIER.items():
        tab.open(f"{site}?lesson={slug}")
        for number, step in enumerate(lesson.steps, 1):
            expect(tab.part("page-number")).to_have_text(
                f"{lesson.title} · {number} of {len(lesson.steps)}"
            )
            assert (
                tab.part("page-text").evaluate("(box) => box.scrollHeight - box.clientHeight") <= 3
            )
            if step.chart:
                expect(tab.part("plot")).to_have_attribute("data-chart", step.chart)
            asks = step.ask or step.question
            assert tab.part("page-next").is_hidden() == bool(asks)
            (tab.offered("Skip") if asks else tab.part("page-next")).click()
        skipped = sum(bool(step.ask or step.question) for step in lesson.steps)
        expect(tab.button("lesson", slug)).to_contain_text(
            f"{skipped} skipped" if skipped else "done"
        )


def test_a_lesson_is_done_once_its_skipped_question_is_answered(visit, site):
    tab = visit(f"{site}?lesson=factors")
    for step in EARLIER["factors"].steps:
        (tab.offered("Skip") if step.question else tab.part("page-next")).click()
    expect(tab.part("unfinished")).to_contain_text("this lesson is not done yet")
    tab.command("unskip")
    for step in EARLIER["factors"].steps[1:]:
        if step.question:
            tab.offered(step.answer).click()
        (tab.offered("Continue") if step.question else tab.part("page-next")).click()
    expect(tab.button("lesson", "factors")).to_contain_text("done")


def test_a_lesson_with_wrong_and_right_answers_left_and_resumed(visit, site):
    tab = visit(f"{site}?lesson=factors")
    tab.part("page-next").click()
    tab.offered("8").click()
    assert tab.text("headline") == EARLIER["factors"].steps[1].question
    assert tab.text("text").startswith("Not quite. You said “8”; the answer is “4”. The dots add")
    tab.part("page-back").click()
    tab.part("page-next").click()
    tab.offered("4").click()
    assert tab.text("text").startswith("Right: 4.")
    tab.offered("Continue").click()
    assert "That gives weight 15" in tab.text("page-text")
    assert "Too few edges at c and d" in tab.text("text")

    tab.press("b")
    assert tab.text("headline") == "A blossom forms: B1"
    tab.part("resume").click()
    assert tab.step == 0
    tab.command("course")
    expect(tab.button("lesson", "factors")).to_contain_text("resume")
    tab.page.reload()
    expect(tab.part("page-text")).to_contain_text("Greedy gets stuck")


def test_a_teachers_lesson_opens_and_stays_text(tab, visit):
    source = EARLIER["blossoms"].source.replace("Odd cycles", "<img src=x> mine")
    tab.page.click("#open-graph")
    tab.page.set_input_files(
        '[name="upload"]', {"name": "my.toml", "mimeType": "", "buffer": source.encode()}
    )
    tab.page.click("#opener .primary")
    expect(tab.part("page-text")).to_contain_text("<img src=x> mine")
    tab.command("share")
    expect(visit(tab.part("link").input_value()).part("page-text")).to_contain_text("mine")


@pytest.mark.parametrize(
    ("method", "right"), [("scaling", False), ("plain", False), ("plain", True)]
)
def test_predicting_pauses_grades_and_explains(visit, method, right):
    trace = record(examples()["nested"].data, method=method)
    tab, questions = visit(trace), present(trace)["questions"]
    tab.mode("predict")
    for question in questions:
        while tab.part("answer").is_hidden():
            tab.press("ArrowRight")
        tab.press("ArrowRight")
        assert tab.step == question["step"] - 1, "stepping on does not pass a question"
        asked = tab.text("headline")
        if question["kind"] == "outer":
            assert tab.stage.locator(".vertex.outer, .vertex.inner, .dual.outer").count() == 0
        give(tab, question, right)
        assert tab.text("headline") == asked, "the feedback stands under its question"
        assert tab.text("text").startswith("Right" if right else "Not quite")
        assert right or len(tab.text("text")) > 30
        assert tab.part("words").evaluate("(box) => box.scrollHeight - box.clientHeight") <= 2
        tab.offered("Continue").click()
    assert len({question["kind"] for question in questions}) >= 5
    assert (
        f"{len(questions) * right} right of {len(questions)}" in tab.panel("predict").inner_text()
    )


def test_a_skipped_question_stays_open(tab):
    tab.mode("predict")
    tab.command("question")
    tab.offered("Skip").click()
    assert "0 right of 0 answered" in tab.panel("predict").inner_text()
    assert "1 skipped and still open" in tab.panel("predict").inner_text()


def test_a_missed_vertex_is_not_marked_as_a_wrong_one(visit):
    trace = record(HEAVY_PRISM, method="plain")
    questions = present(trace)["questions"]
    number, asked = next(pair for pair in enumerate(questions) if pair[1]["kind"] == "members")
    *found, missed = asked["answer"]
    wrong = min(set(asked["reasons"]) - set(asked["answer"]))
    tab = visit(trace)
    tab.mode("predict")
    tab.command("question", number)
    for name in (*found, wrong):
        click_vertex(tab, name[1:])
    tab.offered("Check").click()
    marks = tab.stage.locator('[data-note^="wrong"], [data-note^="missed"]').evaluate_all(
        "(all) => all.map((note) => [note.dataset.note, note.textContent])"
    )
    assert marks == [[f"wrong {wrong}", "✗"], [f"missed {missed}", "missed"]]


def test_changing_the_graph_keeps_the_mode(tab):
    tab.mode("predict")
    tab.page.click("#examples summary")
    tab.page.click('#examples a[href="?example=prism"]')
    expect(tab.page.locator("#chosen")).to_have_text(examples()["prism"].data["name"])
    expect(tab.panel("predict")).to_be_visible()
    tab.page.click("#edit-graph")
    tab.page.click('#editor [data-action="run"]')
    tab.page.wait_for_url("**#graph=*")
    expect(tab.panel("predict")).to_be_visible()


def test_play_stops_for_a_question(tab):
    tab.mode("predict")
    tab.choose("speed", "16")
    tab.press("Space")
    expect(tab.part("answer")).to_be_visible()
    assert tab.button("play").inner_text() == "Play"
