"""Lessons, predicting and trying it yourself."""

import pytest
from playwright.sync_api import expect

from ffactor.engine import record
from ffactor.viz.examples import examples
from ffactor.viz.lessons import course
from ffactor.viz.page.presentation import present
from support.graphs import graph


def answer_bar(tab, name):
    return tab.part("answer").get_by_role("button", name=name, exact=True)


def click_vertex(tab, v):
    tab.page.mouse.click(*tab.centre(f'[data-testid=stage] [data-vertex="{v}"] .body'))


def click_edge(tab, i):
    tab.page.mouse.click(*tab.centre(f'[data-edge="{3 * i}"]'))


def test_every_lesson_can_be_walked_to_its_end(tab):
    tab.mode("lessons")
    for slug, lesson in course().items():
        tab.command("lesson", slug)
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
            (answer_bar(tab, "Skip") if asks else tab.part("page-next")).click()
        expect(tab.button("lesson", slug)).to_contain_text("done")


def test_a_lesson_with_wrong_and_right_answers_left_and_resumed(visit, site):
    tab = visit(f"{site}?lesson=factors")
    tab.part("page-next").click()
    answer_bar(tab, "8").click()
    assert (tab.text("headline"), tab.text("text")[:36]) == (
        "Not quite",
        "The answer is 4. The dots add up to ",
    )
    tab.part("page-back").click()
    tab.part("page-next").click()
    answer_bar(tab, "4").click()
    assert tab.text("headline") == "Right"
    answer_bar(tab, "Continue").click()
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
    source = course()["blossoms"].source.replace("Odd cycles", "<img src=x> mine")
    tab.page.click("#open-graph")
    tab.page.set_input_files(
        '[name="upload"]', {"name": "my.toml", "mimeType": "", "buffer": source.encode()}
    )
    tab.page.click("#opener .primary")
    expect(tab.part("page-text")).to_contain_text("<img src=x> mine")
    tab.command("share")
    expect(visit(tab.part("link").input_value()).part("page-text")).to_contain_text("mine")


def give(tab, question, right):
    answer = question["answer"]
    if question["choices"]:
        answer_bar(tab, next(c for c in question["choices"] if (c == answer) == right)).click()
    elif question["reasons"]:
        for name in answer if right else set(question["reasons"]) - set(answer):
            if name[0] == "v":
                click_vertex(tab, name[1:])
            else:
                tab.part("answer").locator("select").select_option(name)
        answer_bar(tab, "Check").click()
    else:
        tab.page.keyboard.type(f"{int(answer) + (not right)}\n")


@pytest.mark.parametrize("right", [True, False])
def test_predicting_pauses_grades_and_explains(visit, right):
    tab, titles = visit("nested"), set()
    questions = present(examples()["nested"].record())["questions"][:9]
    tab.mode("predict")
    for question in questions:
        while tab.part("answer").is_hidden():
            tab.press("ArrowRight")
        assert tab.step == question["step"] - 1
        titles.add(tab.text("headline"))
        if "outer" in tab.text("headline"):
            assert tab.stage.locator(".vertex.outer, .vertex.inner, .dual.outer").count() == 0
        give(tab, question, right)
        assert tab.text("headline") == ("Right" if right else "Not quite")
        assert right or len(tab.text("text")) > 30
        answer_bar(tab, "Continue").click()
        assert tab.step >= question["step"]
    assert len(titles) == 4
    assert f"{9 * right} right of 9" in tab.panel("predict").inner_text()
    tab.command("question")
    expect(answer_bar(tab, "Skip")).to_be_visible()


def test_play_stops_for_a_question(tab):
    tab.mode("predict")
    tab.choose("speed", "16")
    tab.press("Space")
    expect(tab.part("answer")).to_be_visible()
    assert tab.button("play").inner_text() == "Play"


def test_trying_it_yourself_with_a_hint(visit):
    tab = visit(
        record(
            graph(
                "1111",
                "ab1 bc5 cd1 da4",
                positions={"a": [0, 0], "b": [2, 0], "c": [2, 1], "d": [0, 1]},
            )
        )
    )
    tab.mode("attempt")
    click_edge(tab, 0)
    click_edge(tab, 1)
    assert "weigh 6. Too few edges at d. Too many edges at b." in tab.text("text")
    assert tab.stage.locator(".unsaturated, .note.wrong").count() == 2
    click_edge(tab, 1)
    tab.panel("attempt").locator("input").nth(2).check()
    assert "the optimum, 9, is 7 away" in tab.text("text")
    answer_bar(tab, "Hint").click()
    assert "round a cycle" in tab.text("text")
    assert "improves the weight by 7" in tab.text("text")
    assert tab.page.locator(".halo.step .lines").get_attribute("d").count("M") == 8
    tab.press("End")
    tab.command("attempt")
    for i in range(4):
        click_edge(tab, i)
    assert "nothing is better" in tab.text("text")
    answer_bar(tab, "Clear").click()
    assert tab.stage.locator(".edge.matched").count() == 0
