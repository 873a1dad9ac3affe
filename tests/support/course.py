"""Taking a lesson in the page, as a student does."""

from functools import cache

from playwright.sync_api import expect

from ffactor.viz.inputs.lessons import bundled, course
from ffactor.viz.inputs.run_spec import of_lesson
from ffactor.viz.page.build import build_page
from ffactor.viz.practice.game import Game
from support.answers import give

OVERFLOW = "(box) => box.scrollHeight - box.clientHeight"


@cache
def built(slug):
    return build_page(of_lesson(bundled()[slug]))


def at_page(tab, slug, number):
    lesson = bundled()[slug]
    expect(tab.part("page-number")).to_have_text(
        f"{lesson.title} · {number} of {len(lesson.steps)}"
    )


def move(tab, kind, on):
    bar = tab.part("answer")
    if kind == "adjust":
        bar.get_by_label("δ", exact=True).fill(str(on))
    else:
        bar.locator("select").select_option(f"{'b' if kind == 'dissolve' else 'e'}{on}")
    tab.command("move", kind)


def play(tab, instance, task, right):
    """A wrong play has one refused move, and then goes on."""
    referee, made = Game(instance, task["record"]).referee, 0
    expect(tab.part("crumbs")).to_contain_text("0 moves")
    if not right:
        move(tab, "adjust", 99)
        expect(tab.part("headline")).to_have_text("Not allowed")
    while moves := referee.moves():
        move(tab, *moves[0])
        referee.play(moves[0])
        made += 1
        expect(tab.part("crumbs")).to_contain_text(f"{made} move")
        if moves[0].kind == task["until"]:
            break
    else:
        assert tab.text("headline") == f"Optimal: total weight {referee.solution.weight}"
    assert ("no move refused" in tab.text("answer")) == right


def attempt(tab, shown, begun):
    best = shown["stories"][len(shown["changes"]) - 1]["marks"]["answer"]
    for i in set(best) ^ set(begun):
        assert tab.offered("Continue").count() == 0
        tab.page.mouse.click(*tab.on_edge(i, 0.3))
    expect(tab.part("text")).to_contain_text("nothing is better")


def take_lesson(tab, slug, right):
    first, lesson = built(slug), course()[slug]
    for number, (step, page) in enumerate(zip(lesson.steps, first["lesson"]["pages"], strict=True)):
        at_page(tab, slug, number + 1)
        shown = first["lesson"]["runs"][page["run"]] or first
        expect(tab.page.locator("#chosen")).to_have_text(shown["name"])
        expect(tab.button("method", shown["method"]["name"])).to_have_attribute(
            "aria-pressed", "true"
        )
        if step.chart:
            expect(tab.part("plot")).to_have_attribute("data-chart", step.chart)
        solvable = page["attempt"] is not None and shown["proof"]["duals"]
        works = "question" in page or page["task"] or solvable
        assert tab.part("page-next").is_hidden() == bool(works)
        if "question" in page:
            give(tab, page["question"], right)
            assert tab.text("text").startswith("Right" if right else "Not quite")
            assert right or len(tab.text("text")) > 60, "it gives a reason"
        elif page["task"]:
            play(tab, lesson.runs[step.run].instance, page["task"], right)
        elif solvable:
            attempt(tab, shown, page["attempt"])
        assert max(tab.part(name).evaluate(OVERFLOW) for name in ("page-text", "words")) <= 3
        (tab.offered("Continue") if works else tab.part("page-next")).click()
    checks = sum(step.check for step in lesson.steps)
    expect(tab.part("score")).to_have_text(
        f"Check: {checks * right} of {checks} right at the first try."
    )
    expect(tab.button("lesson", slug)).to_contain_text("done")
