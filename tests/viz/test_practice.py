"""A play as the server sees it, homework, grading, and `ffactor check`."""

import csv
import io
import json
import random
from itertools import combinations

import pytest

from ffactor.engine import InputError, Label, Move, Referee, limits, read, record, solve
from ffactor.viz.cli import main
from ffactor.viz.inputs import link
from ffactor.viz.layout.geometry import crossings
from ffactor.viz.practice.game import Game
from ffactor.viz.practice.homework import TOPICS, homework
from ffactor.viz.web.worker import stream
from support.graphs import DISSOLVING, HOSTILE, TWO_TRIANGLES, graph

PATH = graph("1111", "ab4 bc6 cd4")
WHOLE_PLAY = "1_a1_xy3_h_y2_rg0_rg1_a2"


def instance(data):
    return read(json.dumps(data))


def ask(data, moves="", action="", on=""):
    request = {"want": "position", "text": json.dumps(data), "moves": moves, "action": [action, on]}
    word, text = [*stream(json.dumps(request).encode())][-1].decode().split("\t")
    return json.loads(text) if word == "done" else text


def words(position):
    return json.dumps([position["story"]["title"], position["story"]["text"]], ensure_ascii=False)


def test_each_reply_holds_the_whole_play():
    moves = ""
    for action in (("augment", "1"), ("adjust", "3"), ("hint",), ("adjust", "2"), ("routine",)):
        moves = ask(PATH, moves, *action)["record"]
    position = ask(PATH, moves, "augment", "2")
    assert (position["record"], position["over"]) == (WHOLE_PLAY, True)
    assert position["counts"] == {"moves": 5, "mistakes": 1, "hints": 1}
    assert position["proof"]["conclusion"][-1]["value"] == "8"
    assert position["story"]["marks"]["walks"] == [[0, 0, 1, 2]], "the last move is shown too"
    assert ask(PATH, WHOLE_PLAY)["changes"] == position["changes"]


def test_a_mistake_changes_nothing_and_is_marked():
    before, after = ask(PATH, "1_a1"), ask(PATH, "1_a1", "adjust", "3")
    assert after["changes"] == before["changes"]
    assert after["story"]["marks"]["wrong"] == ["e0"]
    assert "δ = 3 would leave a–b underpaid" in words(after)


@pytest.mark.parametrize("typed", ["1.5", "1,5", "3/2", "1½", " +1.50 "])
def test_delta_may_be_typed_in_several_ways(typed):
    assert ask(PATH, "1_a1", "adjust", typed)["record"] == "1_a1_y1.5"


@pytest.mark.parametrize("typed", ["", "one", "1/0", "1e9999", "1/3", "9" * 2000])
def test_what_is_no_number_is_no_mistake(typed):
    assert "δ must be" in ask(PATH, "1_a1", "adjust", typed)


def test_undo_takes_back_a_run_of_routine_moves_as_one():
    assert ask(PATH, "1_a1_y2_rg0_rg1", "undo")["changes"] == ask(PATH, "1_a1_y2")["changes"]


def test_hints_rise_to_a_move_that_is_legal():
    game, kinds = Game(instance(DISSOLVING)), set()
    while not game.referee.over:
        hints = [ask(DISSOLVING, (game.record or "1") + "_h" * k, "hint") for k in range(3)]
        assert [len(hint["story"]["text"]) for hint in hints] == [1, 2, 3]
        assert hints[0]["story"]["marks"] == {"playing": True}
        template, *values = hints[2]["story"]["text"][2]
        kind = template.split("<strong>")[1].split("<")[0].lower()
        assert game.attempt(Move(kind, json.loads(values[-1][1:]))) is None
        kinds.add(kind)
    assert len(kinds) == 5


@pytest.mark.parametrize(
    ("moves", "complaint"),
    [
        ("1_g0", "false at entry 1, 'g0': a–b still has slack 2"),
        ("1_xa1", "false at entry 1, 'xa1': it is listed as a mistake, but is legal"),
        ("1_a1_ry2", "false at entry 2, 'ry2': it is not a routine move here"),
        ("1_a1_z9", "false at entry 2, 'z9': it is not a move"),
        ("1_u", "false at entry 1, 'u': There is no move to take back"),
        (f"{WHOLE_PLAY}_h", "false at entry 8, 'h': the run is over"),
        ("2_a1", "made by a newer ffactor"),
        ("1" + "_h" * limits.PLAY_CHARACTERS, "has 24,001 characters; the limit is 12,000"),
    ],
    ids=lambda value: value[:20],
)
def test_a_false_or_oversized_list_of_moves_is_refused(moves, complaint):
    assert complaint in ask(PATH, moves)
    if complaint.startswith("false at"):
        opened = ask(PATH, moves, "open")
        assert complaint in opened["refusal"]
        assert opened == ask(PATH, moves.rpartition("_")[0]) | {"refusal": opened["refusal"]}


def test_a_large_graph_is_not_played():
    pairs = [[str(u), str(v), 1] for u, v in combinations(range(15), 2)]
    complete = {"f": dict.fromkeys(map(str, range(15)), 2), "edges": pairs}
    assert "at most 100 edges, and this graph has 105" in ask(complete)


def ideas_in_a_random_play(data, rng):
    referee = Referee(data)
    while moves := referee.moves():
        referee.play(rng.choice(moves))
    ideas, before = {"barrier"} if referee.solution.barrier else set(), None
    for event, state in referee.recording().replay():
        ideas |= {"heavy" if b.heavy else "light" for b in state.blossoms}
        ideas |= {"nesting" for b in state.blossoms if set(b.children) & set(state.omega)}
        if event.kind == "dual_adjustment":
            ideas |= {"duals"} if Label.INNER in state.labels.values() else set()
            ideas |= {"dissolution" for b in before.blossoms if b.z > state.omega[b.id].z == 0}
        before = state
    return ideas


@pytest.mark.parametrize("topic", TOPICS)
@pytest.mark.slow
def test_homework_is_small_well_drawn_and_needs_its_idea(topic):
    made = [homework(topic, seed) for seed in range(5)]
    assert homework(topic, 3) == made[3]
    assert len({json.dumps(data["edges"]) for data in made}) == 5
    for data in made:
        given = instance(data)
        assert len(given.f) <= 8
        assert all(1 <= weight <= 9 for *_, weight in given.edges)
        assert not crossings([complex(*at) for at in given.positions], [e[:2] for e in given.edges])
        assert all(topic in ideas_in_a_random_play(data, random.Random(k)) for k in range(12))


def test_an_unknown_topic_is_refused():
    with pytest.raises(InputError, match="duals, light, heavy, nesting, dissolution, barrier"):
        homework("flows", 1)


def address(data, moves):
    return f"http://127.0.0.1:8050/#graph={link.pack(record(data))}&mode=play&moves={moves}"


def test_grade_tabulates_links_and_lists_of_them(tmp_path, capsys):
    path = PATH | {"name": "A path"}
    listing = tmp_path / "class.csv"
    listing.write_text(f'Ada L,"{address(path, "1_a1_xg0_u")}"\n\n{address(path, "")}\n')
    assert main(["grade", address(path, WHOLE_PLAY), str(listing), "--csv"]) == 0
    rows = [*csv.DictReader(io.StringIO(capsys.readouterr().out))]
    assert [[*row.values()][:-1] for row in rows] == [
        ["1", "A path", "yes", "5", "1", "1", "2"],
        ["Ada L", "A path", "no", "0", "1", "0", "0"],
        ["3", "A path", "no", "0", "0", "0", "0"],
    ]
    easier = graph("1111", "ab6 bc6 cd4", name="A path")
    assert main(["grade", address(easier, "")]) == 0
    heading, row = capsys.readouterr().out.splitlines()
    assert heading.split()[1:6] == ["instance", "finished", "moves", "mistakes", "hints"]
    assert row.split()[-1] != rows[0]["fingerprint"] == rows[1]["fingerprint"]


def test_a_false_link_does_not_keep_the_others_from_being_graded(capsys):
    links = [address(PATH, "1_a0"), address(PATH, WHOLE_PLAY), "http://127.0.0.1/#step=3"]
    assert main(["grade", "--csv", *links]) == 2
    out, err = capsys.readouterr()
    rows = [*csv.DictReader(io.StringIO(out))]
    assert [row["finished"] for row in rows] == ["", "yes", ""]
    assert "holds no graph" in rows[2]["problem"]
    assert err.startswith("ffactor: link 1: the list of moves is false at entry 1")


@pytest.mark.parametrize("name", ["=1+1", "@SUM(A1)", " -2+3", "+x"])
def test_text_in_the_csv_stays_text(name, capsys):
    assert main(["grade", "--csv", address(HOSTILE | {"name": name}, "")]) == 0
    (row,) = csv.DictReader(io.StringIO(capsys.readouterr().out))
    assert row["instance"] == f"'{name}"


@pytest.fixture
def check(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def call(answer, options="", source="u,v,km\na,b,3\nb,c,5\nc,d,3\nd,a,2"):
        (tmp_path / "graph").write_text(source)
        (tmp_path / "answer").write_text(answer)
        return main(f"check graph answer {options}".split()), *capsys.readouterr()

    return call


def test_check_says_one_of_three_things(check):
    status, out, _ = check("a b\nc d", "--weight km")
    assert status == 1
    assert out.splitlines()[:4] == [
        "Suboptimal by 1",
        "Your edges weigh 6, and the optimum is 7.",
        "An alternating walk does 1 better: take b–c and d–a, and drop a–b and c–d.",
        "The walk: a - b - c - d - a",
    ]
    assert "wastes of the proof's bound" in out
    status, out, _ = check("a b\nc d", "--weight km --objective min-perfect")
    assert (status, out.splitlines()[0]) == (0, "Optimal: total weight 6")
    assert "Proof (checked)" in out
    status, out, _ = check("a b\na c", "--weight km")
    assert status == 1
    assert "Invalid\nNot in the graph: a–c.\nc has 0 edges but needs 1." in out


def test_check_prints_json_and_reads_what_solve_prints(check):
    reply = json.loads(check("a b", "--weight km --objective max --json")[1])
    assert (reply["verdict"], reply["weight"], reply["optimum"]) == ("suboptimal", 3, 7)
    assert reply["improvement"] == {"add": [["c", "d"]], "remove": []}
    answer = json.dumps(solve(TWO_TRIANGLES).to_json())
    assert check(answer, source=json.dumps(TWO_TRIANGLES))[0] == 0


def test_check_writes_decimals_as_decimals(check):
    out = check("a b\nc d", source="a b 1\nb c 1.4\nc d 1\nd a 1")[1]
    assert out.startswith("Suboptimal by 0.4\n")


def test_check_exits_2_on_bad_input(check):
    status, out, err = check('{"edges": [["a"]]}', "--weight km")
    assert (status, out) == (2, "")
    assert err == "ffactor: answer: line 1: edge 1 of the answer must be two vertices, not ['a']\n"
