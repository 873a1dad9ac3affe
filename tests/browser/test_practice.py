"""The four modes, running the method yourself, homework, and checking an answer."""

import csv
import io

import pytest
from playwright.sync_api import expect

from ffactor.engine import Referee, record
from ffactor.viz import show
from ffactor.viz.cli import main
from ffactor.viz.inputs import link
from ffactor.viz.practice.homework import homework
from support.graphs import DISSOLVING, HEAVY_PRISM, HOSTILE, HOSTILE_LABELS, graph

PATH = graph("1111", "ab4 bc6 cd4")
SQUARE = graph(
    "1111", "ab1 bc5 cd1 da4", positions={"a": [0, 0], "b": [2, 0], "c": [2, 1], "d": [0, 1]}
)


@pytest.fixture
def playing(visit, site):
    def playing(data, moves="", **settings):
        packed = link.pack(record(data, method="plain"))
        tab = visit(f"{site}#graph={packed}&mode=play&moves={moves}", **settings)
        expect(tab.part("answer")).to_be_visible()
        return tab

    return playing


def counts(tab, moves, mistakes=0, hints=0):
    numbers = {"move": moves, "mistake": mistakes, "hint": hints}
    written = (f"{k} {noun}{'s' * (k != 1)}" for noun, k in numbers.items())
    expect(tab.part("crumbs")).to_have_text(" · ".join(written))


def click_move(tab, referee, move, click):
    if move.kind == "adjust":
        tab.part("answer").get_by_label("δ", exact=True).fill(str(move.on))
    elif move.kind == "dissolve":
        click(*tab.centre(f'[data-vertex="{referee.state.base(move.on)}"] .body'))
    else:
        click(*tab.on_edge(move.on, 0.3))
    click(*tab.centre(f'[data-command="move"][data-value="{move.kind}"]'))


def test_a_game_through_a_heavy_blossom_with_a_mistake_is_graded(playing, capsys):
    tab, referee, erred = playing(HEAVY_PRISM), Referee(HEAVY_PRISM), 0
    click = tab.page.mouse.click
    while moves := referee.moves():
        move = moves[0] if moves[0].kind == "adjust" else moves[-1]  # not our own run's order
        click_move(tab, referee, move, click)
        referee.play(move)
        counts(tab, len(referee.played), erred)
        if move.kind == "shrink" and referee.state.blossoms[-1].heavy and not erred:
            expect(tab.stage.locator(".sleeve.heavy")).to_have_count(1)
            click_move(tab, referee, move._replace(kind="grow"), click)
            erred = 1
            counts(tab, len(referee.played), erred)
            assert tab.text("headline") == "Not allowed"
            assert "lies inside the blossom on" in tab.text("text")
            assert tab.stage.locator(f'[data-note="wrong e{move.on}"]').count() == 1
            tab.offered("Undo").click()
            counts(tab, len(referee.played) - 1, erred)
            assert tab.stage.locator(".sleeve.heavy").count() == 0
            click_move(tab, referee, move, click)
            counts(tab, len(referee.played), erred)
    assert erred
    assert tab.text("headline") == f"Optimal: total weight {referee.solution.weight}"
    assert tab.page.locator(".conclusion b").last.inner_text() == str(referee.solution.weight)

    tab.offered("Get the link to hand in").click()
    assert main(["grade", "--csv", tab.part("link").input_value()]) == 0
    (row,) = csv.DictReader(io.StringIO(capsys.readouterr().out))
    graded = [row[key] for key in ("finished", "moves", "mistakes", "hints")]
    assert graded == ["yes", str(len(referee.played)), "1", "0"]


def test_a_game_by_touch_on_a_phone(playing):
    tab = playing(DISSOLVING, width=390, height=844, has_touch=True)
    referee = Referee(DISSOLVING)
    while moves := referee.moves():
        click_move(tab, referee, moves[0], tab.page.touchscreen.tap)
        referee.play(moves[0])
        counts(tab, len(referee.played))
    assert "dissolve" in {move.kind for move in referee.played}
    assert tab.text("headline").startswith("Optimal")


def test_a_game_by_keyboard_with_hints_survives_a_reload(playing):
    tab = playing(PATH)
    for strength, said in enumerate(("completes an augmenting walk", "edges of b", "along b–c"), 1):
        tab.press("h")
        counts(tab, 0, 0, strength)
        assert said in tab.text("text")
    tab.press("ArrowRight", "ArrowRight", "a")
    counts(tab, 1, 0, 3)
    tab.press("d", "3", "Enter")
    counts(tab, 1, 1, 3)
    assert "δ = 3 would leave a–b underpaid" in tab.text("text")
    tab.press("d", "2", "Enter", "r")
    counts(tab, 4, 1, 3)
    tab.page.wait_for_url("**_rg*")
    tab.page.reload()
    counts(tab, 4, 1, 3)
    tab.press("ArrowLeft", "a")
    expect(tab.part("headline")).to_have_text("Optimal: total weight 8")


def test_a_false_link_opens_before_its_false_move_and_says_why(playing):
    tab = playing(PATH, "1_a1_a0")
    assert "false at entry 2, 'a0': a–b still has slack 2" in tab.text("text")
    counts(tab, 1)
    assert tab.stage.locator(".edge.matched").count() == 1
    tab.press("d", "2", "Enter")
    counts(tab, 2)
    tab.page.wait_for_url("**moves=1_a1_y2")
    tab.command("restart")
    counts(tab, 0)


def test_from_scaling_one_click_starts_a_game_and_watch_has_the_run_again(tab):
    tab.mode("practise")
    tab.part("play-start").click()
    counts(tab, 0)
    tab.press("r")
    counts(tab, 3)
    tab.mode("watch")
    tab.press("End")
    assert tab.text("headline").startswith("Optimal")
    tab.mode("practise")
    counts(tab, 3)


def test_homework_opens_ready_to_play_and_travels_in_its_link(tab):
    tab.mode("homework")
    form = tab.panel("homework")
    form.get_by_label("Topic").select_option("nesting")
    form.get_by_label("Seed").fill("seven")
    tab.press("Enter")
    expect(form.get_by_role("alert")).to_have_text("The seed must be a number, not 'seven'.")
    form.get_by_label("Seed").fill("7")
    tab.press("Enter")
    counts(tab, 0)
    packed = tab.page.url.split("graph=")[1].split("&")[0]
    assert link.unpack(packed).instance.to_json()["edges"] == homework("nesting", 7)["edges"]


def test_an_export_says_where_to_play_and_still_predicts(visit, tmp_path):
    (tmp_path / "run.html").write_text(show(PATH, method="plain").html, "utf-8")
    tab = visit((tmp_path / "run.html").as_uri(), offline=True)
    tab.mode("practise")
    expect(tab.panel("predict")).to_be_visible()
    tab.mode("play")
    assert "This needs the ffactor app" in tab.panel("play").inner_text()


@pytest.mark.parametrize(
    ("named", "mode", "panel"),
    [
        ("watch", "watch", "pseudocode"),
        ("lessons", "learn", "lesson"),
        ("predict", "practise", "predict"),
        ("attempt", "practise", "attempt"),
        ("debug", "debug", "breakpoints"),
        ("speed", "debug", "speed"),
    ],
)
def test_a_released_mode_opens_within_one_of_the_four(visit, site, named, mode, panel):
    tab = visit(f"{site}?example=nested#mode={named}")
    modes = tab.page.locator(".modes button:visible")
    assert modes.all_inner_texts() == ["Learn", "Watch", "Practise", "Debug"]
    expect(tab.button("mode", mode)).to_have_attribute("aria-pressed", "true")
    expect(tab.panel(panel)).to_be_visible()


def test_a_clicked_answer_is_weighed_at_once_and_gets_a_hint(visit):
    tab = visit(record(SQUARE))
    tab.mode("attempt")
    for i in (0, 1):
        tab.page.mouse.click(*tab.on_edge(3 * i))
    assert "weigh 6. Too few edges at d. Too many edges at b." in tab.text("text")
    assert tab.stage.locator(".unsaturated, .note.wrong").count() == 2
    tab.page.mouse.click(*tab.on_edge(3))
    tab.panel("attempt").get_by_label("c–d").check()
    assert "the optimum, 9, is 7 away" in tab.text("text")
    tab.offered("Hint").click()
    assert "round a cycle" in tab.text("text")
    assert "improves the weight by 7" in tab.text("text")
    assert tab.page.locator(".halo.step .lines").get_attribute("d").count("M") == 8
    for i in range(4):
        tab.page.mouse.click(*tab.on_edge(3 * i))
    assert "nothing is better" in tab.text("text")
    tab.offered("Clear").click()
    assert tab.stage.locator(".edge.matched").count() == 0


@pytest.mark.parametrize("method", ["plain", "scaling"])
def test_a_pasted_or_opened_answer_gets_each_verdict(visit, method):
    tab = visit(record(SQUARE, method=method))
    tab.mode("attempt")
    box = tab.panel("attempt")
    box.locator("textarea").fill("a b\na c")
    tab.command("verdict")
    expect(tab.part("headline")).to_have_text("Invalid")
    assert "Not in the graph: a–c. c has 0 edges but needs 1." in tab.text("text")
    box.locator("textarea").fill("[1, 2")
    tab.command("verdict")
    expect(tab.part("check-error")).not_to_be_empty()
    assert box.locator("textarea").input_value() == "[1, 2"

    upload = {"name": "mine.csv", "mimeType": "", "buffer": b"source,target\nb,a\nc,d"}
    box.locator("[type=file]").set_input_files(upload)
    expect(tab.part("headline")).to_have_text("Suboptimal by 7")
    flips = tab.stage.locator('[data-note^="flip"]').evaluate_all(
        "(all) => all.map((note) => note.dataset.note + note.textContent).sort()"
    )
    assert flips == ["flip 0drop", "flip 1take", "flip 2drop", "flip 3take"]
    assert sum(map(float, tab.part("waste").locator("li b").all_inner_texts())) == 7
    tab.offered("Flip the walk").click()
    expect(tab.part("headline")).to_have_text("Optimal: total weight 9")
    assert tab.page.locator(".conclusion b").last.inner_text() == "9"


def test_labels_stay_text_in_a_refusal_and_a_verdict(playing):
    tab = playing(HOSTILE)
    tab.press("ArrowRight", "g")
    expect(tab.part("text")).to_contain_text(HOSTILE_LABELS[0])
    tab.mode("attempt")
    tab.offered("Check").click()
    expect(tab.part("headline")).to_have_text("Invalid")
    assert HOSTILE_LABELS[0] in tab.text("text")
    assert tab.page.locator("img").count() == 0
