"""Known problems in many layouts: each is read rightly, or refused with options that would."""

import io
from collections import Counter
from fractions import Fraction

import numpy as np
import openpyxl
import pandas as pd
import pytest

from ffactor.engine import AmbiguousInput, InputError, read, solve
from ffactor.engine.model.errors import Doubt
from ffactor.engine.readers import as_instance
from ffactor.viz.cli import main
from support.layouts import written


def edge_set(instance):
    labels = [*map(str, instance.labels)]
    return {(*sorted((labels[u], labels[v])), w) for u, v, w in instance.edges}


def edges(instance):
    return " ".join(f"{u}-{v}:{w}" for u, v, w in sorted(edge_set(instance)))


def reads_rightly(case, options):
    try:
        return edge_set(read(case.text, **options)) == case.edges
    except InputError:
        return False


def test_no_layout_is_misread_and_most_need_no_help():
    outcomes = Counter()
    for seed in range(1200):
        case = written(seed)
        about = f"seed {seed}, {case.about}:\n{case.text}"
        try:
            instance = read(case.text)
        except AmbiguousInput as refusal:
            offered = refusal.options
        else:
            assert edge_set(instance) == case.edges, about
            assert reads_rightly(case, instance.reading.options), about
            outcomes["known" if case.known else "unaided"] += 1
            continue
        assert not case.known, about
        assert any(reads_rightly(case, options) for options in offered), about
        outcomes["refused"] += 1
    assert 0 < outcomes["refused"] < 120
    assert min(outcomes["known"], outcomes["unaided"]) > 100


def table(text, **options):
    return read(text.replace("/", "\n"), **options)


def test_labels_like_the_column_names_of_r_are_rows_under_a_known_header():
    assert edges(table("source,target/v0,v3/v1,v2/v4,v5")) == "v0-v3:1 v1-v2:1 v4-v5:1"


@pytest.mark.parametrize(
    "text",
    [
        "a-b 3/b-c 5",
        "a -> b 3/b -> c 5",
        "a -> b: 3/b -> c: 5",
        "a -- b 3/b -- c 5",
        "(a, b, 3)/(b, c, 5)",
        "[('a', 'b', 3), ('b', 'c', 5)]",
        '[["a", "b", 3],/ ["b", "c", 5]]',
        "pair,weight/a-b,3/b-c,5",
        "| from | to | cost |/|---|:-:|--:|/| a | b | 3 |/| b | c | 5 |",
        "3 2/a b 3/b c 5",
        "a b 3/b c 5/END",
        "source,target,weight,remark/a,b,3,checked/b,c,5,",
        "round,from,to,weight/1,a,b,3/2,b,c,5",
    ],
)
def test_each_way_to_write_a_list(text):
    assert edges(table(text)) == "a-b:3 b-c:5"


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        (",p,q/a,X,2/b,3,-inf", [2, 3]),
        (",p,q/a,$1.50,$2/b,$3,$4", [Fraction(3, 2), 2, 3, 4]),
        (",p,q/a,1:30,0:45/b,2:00,0:05", [90, 45, 120, 5]),
        ("p,q,r,who/1,2,3,a/4,5,6,b", [1, 2, 3, 4, 5, 6]),
        ("name,p,q,r,notes/a,1,2,3,new/b,4,5,6,part time", [1, 2, 3, 4, 5, 6]),
        ("[[9 2 7 8 1]/ [6 4 3 7 2]]", [9, 2, 7, 8, 1, 6, 4, 3, 7, 2]),
    ],
)
def test_the_cells_of_a_table_of_costs(text, weights):
    instance = table(text)
    assert instance.read_as.startswith("a table of costs")
    assert [w for _, _, w in instance.edges] == weights


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (",p,q/a,($1),$2/b,$3,$4", r"line 2.*'\(\$1\)'"),
        (",p,q/a,1h 30m,2h/b,3h,4h", "line 2.*'1h 30m'"),
        (",p,q/a,$1,€2/b,$3,$4", "in both [$] and €"),
    ],
)
def test_costs_that_cannot_be_read_do_not_become_vertices(text, fault):
    with pytest.raises(InputError, match=fault):
        table(text)


def test_a_column_of_ids_beside_the_names_is_no_task():
    text = "Emp ID,Name,Wash,Cook,Shop/101,Ann,4,1,3/102,Bo,2,6,5/103,Cy,3,2,2"
    with pytest.raises(AmbiguousInput, match="several ways") as refusal:
        table(text)
    instance = table(text, **refusal.value.options[0])
    assert instance.labels == ("Ann", "Bo", "Cy", "Wash", "Cook", "Shop")


def test_the_columns_of_costs_can_be_listed():
    text = "Name,Age,Wash,Cook,Average/Ann,31,4,1,2.5/Bo,45,2,6,4"
    summed = table(text, format="costs", weight="Wash,Average")
    assert "'Average' is read as a vertex, like the others." in summed.notes
    instance = table(text, format="costs", weight="Wash,4")
    assert edges(instance) == "Ann-Cook:1 Ann-Wash:4 Bo-Cook:6 Bo-Wash:2"
    assert edges(table(text, **instance.reading.options)) == edges(instance)
    with pytest.raises(InputError, match="no column of costs 'Name'"):
        table(text, format="costs", weight="Name,Wash")


def test_a_row_and_a_column_of_capacities_give_f():
    instance = table(",p,q,capacity/a,1,2,2/b,3,4,1/c,5,6,0/capacity,2,1,")
    assert dict(zip(instance.labels, instance.f, strict=True)) == {
        "a": 2, "b": 1, "c": 0, "p": 2, "q": 1,
    }  # fmt: skip


def test_a_matrix_whose_first_row_counts_up_keeps_that_row():
    text = "/".join(" ".join(str(abs(i - j)) for j in range(5)) for i in range(5))
    assert len(table(text).edges) == 10


@pytest.mark.parametrize(
    "text",
    [
        "c,b,a,/0,3,0,a/5,0,3,b/0,5,0,c",
        ",a,b,c,Remarks/a,0,3,0,checked/b,3,0,5,checked/c,0,5,0,new",
    ],
)
def test_a_matrix_may_have_its_names_last_or_remarks(text):
    assert edges(table(text)) == "a-b:3 b-c:5"


@pytest.mark.parametrize(
    ("text", "options", "note"),
    [
        ("Name,Mon,Tue,Wed/Ann,1,0,0/Bo,1,0,0/Cy,1,1,1", {}, "A 0 is read as an edge"),
        ("Who,P1,P2,P3,Max papers/Ann,4,1,3,2/Max Meyer,2,6,5,2", {}, "'Max papers' is read as"),
        ("Ann,Art,Chess/Bo,Chess,Drama/Cy,Art,Drama", {"unweighted": True}, "Column 3 holds words"),
    ],
)
def test_a_reading_that_may_not_be_meant_gets_one_warning(text, options, note):
    (doubt,) = [its for its in table(text, **options).notes if isinstance(its, Doubt)]
    assert doubt.startswith(note)


def test_costs_beside_a_second_column_of_words_are_on_offer():
    text = "Worker,Team,Wash,Cook,Shop/Ann,Red,4,1,3/Bo,Blue,2,6,5/Cy,Red,3,2,2"
    with pytest.raises(AmbiguousInput) as refusal:
        table(text)
    assert 9 in [len(table(text, **options).edges) for options in refusal.value.options]


def test_a_blank_end_is_named():
    with pytest.raises(InputError, match=r"line 3: .* 'Worker' is blank"):
        table("Worker,Task,Hours/Ann,Wash,4/,Cook,1/Bo,Wash,2")


def test_a_column_of_ages_among_costs_is_the_users_choice():
    text = "Name,Age,Wash,Cook/Ann,31,4,1/Bo,45,2,6"
    with pytest.raises(AmbiguousInput, match="'Age' may be no task") as refusal:
        table(text)
    assert [len(table(text, **options).edges) for options in refusal.value.options] == [4, 6]


@pytest.mark.parametrize(
    ("text", "name", "f"),
    [
        ("Name,Shifts,Mon,Tue,Wed/Ann,2,4,1,3/Bo,1,2,6,5", "Shifts", (2, 1, 1, 1, 1)),
        (",Mon,Tue/Ann,4,1/Need,1,2/Bo,3,2", "Need", (1, 1, 1, 2)),
        (",a,b,c,deg/a,0,1,3,2/b,1,0,1,1/c,3,1,0,1", "5", (2, 1, 1)),
    ],
)
def test_any_row_or_column_of_numbers_can_give_f(text, name, f):
    instance = table(text, f_from=name)
    assert instance.f == f == table(text, **instance.reading.options).f
    with pytest.raises(InputError, match="column or row 'Nothing'"):
        table(text, f_from="Nothing")


def test_a_line_can_be_skipped_and_the_report_says_so():
    text = "from,to,w/a,b,3/c,d,4/Total,,7"
    with pytest.raises(InputError, match="--skip 4") as refusal:
        table(text)
    assert refusal.value.reading.blamed == 4
    instance = table(text, skip=4)
    assert edges(instance) == edges(table(text, **instance.reading.options)) == "a-b:3 c-d:4"
    assert "Line 4 is skipped: 'Total  7'." in instance.notes
    for skip, fault in (("9", "no row on line 9"), ("1,2,3,4", "no rows"), ("last", "by number")):
        with pytest.raises(InputError, match=fault):
            table(text, skip=skip)


def offers(text, **options):
    """What each way out of a refusal reads."""
    with pytest.raises(AmbiguousInput) as refusal:
        table(text, **options)
    return [table(text, **options | its) for its in refusal.value.options]


def degrees(instance):
    return dict(zip(instance.labels, instance.f, strict=True))


JOBS = "Worker,Wash,Cook,Shop/Ann,4,1,3/Bo,2,0,5/Cy,3,2,2"
SUMMED = "Worker,Wash,Cook,Shop,{0}/Ann,4,1,3,8/Bo,2,0,5,7/Cy,3,2,2,7"
MATRIX = ",A,B,C,D/A,0,2,7,6/B,2,0,4,5/C,7,4,0,1/D,6,5,1,0"


@pytest.mark.parametrize("name", ["Total", "Grand Total", "TOTALS:", "Total cost", "Sum", "All"])
@pytest.mark.parametrize("text", [SUMMED, JOBS + "/{0},9,3,10", SUMMED + "/{0},9,3,10,22"])
def test_totals_are_refused_with_the_options_that_leave_them_out(text, name):
    assert [*map(edges, offers(text.format(name)))] == [edges(table(JOBS))]


def test_the_options_for_totals_keep_what_is_skipped_and_what_gives_f():
    with pytest.raises(AmbiguousInput, match="--skip 2,5 --weight Wash,Cook,Shop") as refusal:
        table((SUMMED + "/{0},9,3,10,22").format("Total"), skip=2)
    assert refusal.value.reading.blamed == 5
    text = "Name,Mon,Tue,Wed,Capacity,Total/Ann,4,1,3,1,8/Bo,2,0,5,2,7"
    assert degrees(offers(text)[0]) == {"Ann": 1, "Bo": 2, "Mon": 1, "Tue": 1, "Wed": 1}


@pytest.mark.parametrize(
    "text",
    [
        ",A,B,C/A,0,1,2/B,1,0,4/C,2,4,0/Total,3,5,6",
        ",A,B,C,Total/A,0,1,2,3/B,1,0,4,5/C,2,4,0,6",
        ",A,B,C,Total/A,0,1,2,3/B,1,0,4,5/C,2,4,0,6/Total,3,5,6,14",
    ],
)
def test_a_matrix_without_its_totals_is_a_matrix(text):
    assert edges(offers(text)[0]) == "A-B:1 A-C:2 B-C:4"


def test_a_name_like_a_total_is_a_vertex_if_it_adds_nothing_up():
    instance = table(JOBS + "/Total Care,1,1,2")
    assert "'Total Care' is read as a vertex, like the others." in instance.notes


SHIFTS = "Name,Mon,Tue,Wed,Shifts/Ann,1,2,3,1/Bob,2,5,1,2/Cy,4,4,2,1/Needed,2,1,1,"


@pytest.mark.parametrize("names", ["Shifts,Needed", "needed, 5", "column 5,line 5"])
def test_a_column_and_a_row_can_both_give_f(names):
    instance = table(SHIFTS, f_from=names)
    assert degrees(instance) == {"Ann": 1, "Bob": 2, "Cy": 1, "Mon": 2, "Tue": 1, "Wed": 1}
    assert table(SHIFTS, **instance.reading.options).f == instance.f


def test_one_name_for_f_may_hold_a_comma_or_be_on_both_sides():
    f = table(SHIFTS, f_from="Shifts,Needed").f
    assert table(SHIFTS.replace("Needed", "Shifts"), f_from="Shifts").f == f
    text = SHIFTS.replace("Shifts", '"Shifts, most"').replace("Needed", "Capacity")
    assert table(text, f_from="Shifts, most").f == f


@pytest.mark.parametrize(
    ("names", "fault"),
    [("Shifts,Need", "'Need' .*'Wed', 'Shifts', .*'Cy', 'Needed'"), ("Mon,Tue", "one column and")],
)
def test_f_is_not_taken_from_only_some_of_the_names(names, fault):
    with pytest.raises(InputError, match=fault):
        table(SHIFTS, f_from=names)


def test_repeated_flags_add_up(tmp_path, capsys):
    path = tmp_path / "shifts.csv"
    path.write_text((SHIFTS + "/Di,1,1,1,1/Ed,1,1,1,1").replace("/", "\n"))
    flags = "--f-from Shifts --skip 6 --f-from Needed --skip 7"
    assert main(["solve", str(path), *flags.split()]) == 0
    assert "--f-from Shifts,Needed --skip 6,7" in " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize(
    ("text", "skip", "left"),
    [
        (MATRIX, 5, "A-B:2 A-C:7 B-C:4"),
        (MATRIX, 3, "A-C:7 A-D:6 C-D:1"),
        (MATRIX, "2,3", "C-D:1"),
        (",A,B,C,D/A,0/B,2,0/C,7,4,0/D,6,5,1,0", 5, "A-B:2 A-C:7 B-C:4"),
        (",D,C,B,A/A,6,7,2,0/B,5,4,0,2/C,1,0,4,7/D,0,1,5,6", 5, "A-B:2 A-C:7 B-C:4"),
        ("A,B,C,D/0,2,7,6/2,0,4,5/7,4,0,1/6,5,1,0", 3, "A-C:7 A-D:6 C-D:1"),
    ],
)
def test_a_skipped_row_of_a_matrix_takes_its_column_along(text, skip, left):
    instance = table(text, skip=skip)
    assert edges(instance) == edges(table(text, **instance.reading.options)) == left
    assert any("is left out, as its row is" in note for note in instance.notes)


def test_a_skipped_row_of_costs_leaves_the_column_of_the_same_name():
    assert len(table(MATRIX, skip=5, format="costs").edges) == 12
    numbered = ",1,2,3,4/1,4,1,3,2/2,2,6,5,1/3,3,2,2,9/4,1,1,8,3"
    assert len(offers(numbered, skip=5)[0].edges) == 12


def test_a_further_column_of_a_matrix_is_ignored_or_gives_f_as_the_user_says():
    text = "km,Rome,Oslo,Bern,Visits/Rome,0,20,7,2/Oslo,20,0,14,2/Bern,7,14,0,2"
    ignoring, giving, costs = offers(text)
    assert edges(ignoring) == edges(giving) == "Bern-Oslo:14 Bern-Rome:7 Oslo-Rome:20"
    assert (ignoring.f, giving.f, len(costs.edges)) == ((1, 1, 1), (2, 2, 2), 12)
    assert "The column 'Visits' has no row, and is ignored." in ignoring.notes
    with pytest.raises(AmbiguousInput) as refusal:
        table(text)
    assert refusal.value.reading.columns == ["names", "weight", "weight", "weight", "?"]


def test_an_open_table_says_what_its_columns_would_be_as_costs():
    text = "Staff no,Name,Rate,Wash,Cook/101,Ann,12,4,1/102,Bo,14,2,0/103,Cy,11,3,2"
    with pytest.raises(AmbiguousInput) as refusal:
        table(text)
    assert refusal.value.reading.as_costs == ("ignored", "names", "weight", "weight", "weight")
    assert "Staff no" in table(text, format="costs", weight="1,Wash").labels


ROTA = "Name,Mon,Tue,Wed/Ann,x,,x/Bo,,x,/Cy,x,x,"
ON_DUTY = "Ann-Mon:1 Ann-Wed:1 Bo-Tue:1 Cy-Mon:1 Cy-Tue:1"


@pytest.mark.parametrize(
    "text",
    [
        ROTA,
        ROTA.replace(",", "\t"),
        ROTA.replace("x", "✓"),
        "Name,Mon,Tue,Wed/Ann,✓,x,✓/Bo,x,✓,x/Cy,✓,✓,x",
        "Name,Mon,Tue,Wed/Ann,Yes,No,Yes/Bo,No,Yes,No/Cy,Yes,Yes,No",
        "Name,Mon,Tue,Wed,Notes/Ann,X,-,X,new/Bo,-,X,-,/Cy,X,X,-,",
    ],
)
def test_a_tick_in_a_rota_is_an_edge(text):
    instance = table(text)
    assert edges(instance) == edges(table(text, **instance.reading.options)) == ON_DUTY
    assert any("marks an edge of weight 1" in note for note in instance.notes)


def test_numbers_in_a_rota_give_f_or_are_left_out():
    text = "Name,Mon,Tue,Wed,Shifts/Ann,x,,x,1/Bo,,x,,1/Cy,x,x,,2/Needed,2,1,1,"
    without, giving = offers(text)
    assert edges(without) == edges(giving) == ON_DUTY
    assert giving.f == (1, 1, 2, 2, 1, 1)


def test_ticks_may_fill_a_matrix_and_a_slip_among_them_is_named():
    assert edges(table(",a,b,c/a,,x,x/b,x,,/c,x,,")) == "a-b:1 a-c:1"
    with pytest.raises(InputError, match="line 3, column 'Tue': expected a tick"):
        table(ROTA.replace("Bo,,x", "Bo,,?"))


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("a,x/b,x", "a-x:1 b-x:1"),
        ("from,to,paid/a,x,yes/b,x,no", "a-x:1 b-x:1"),
        (",p,q,r/a,X,X,1/b,X,2,", "a-r:1 b-q:2"),
        (",p,q,r,s/a,7,X,-,7/b,-,X,X,-", "a-p:7 a-s:7"),
    ],
)
def test_not_every_x_is_a_tick(text, found):
    assert edges(table(text)) == found


def test_a_long_table_shows_where_rows_are_missing():
    def shown(n):
        return table("from,to" + "".join(f"/a{k},b{k}" for k in range(1, n))).reading.rows

    assert [row.line for row in shown(23)] == [*range(1, 24)]
    assert [(row.line, row.unseen) for row in shown(300) if row.unseen] == [(296, 195)]


def test_each_sheet_that_could_hold_the_table_is_an_offer():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Read me"])
    for name, weight in (("Spring", 3), ("Autumn", 8)):
        sheet = book.create_sheet(name)
        sheet.append(["source", "target", "weight"])
        sheet.append(["a", "b", weight])
    book.save(file)
    with pytest.raises(AmbiguousInput, match="several sheets") as refusal:
        read(file.getvalue())
    found = [edges(read(file.getvalue(), **options)) for options in refusal.value.options]
    assert found == ["a-b:3", "a-b:8"]


def test_an_edge_that_looks_like_rs_column_names_gets_a_note():
    assert any("If it is a header" in note for note in table("X1,X2/X3,X1/X2,X4").notes)


def test_workers_and_tasks_with_the_same_numbers_are_not_only_told_to_merge():
    text = "Worker,Task,Cost/1,2,4/2,1,3"
    with pytest.raises(InputError, match="different things, use --format costs"):
        table(text)
    assert edges(table(text, format="costs")) == "c1-r2:3 c2-r1:4"


def test_a_last_column_of_names_needs_no_heading():
    instance = table("Shop,Cook,Wash,/3,1,4,Ann/5,6,2,Bo", format="costs")
    assert edges(instance).startswith("Ann-Cook:1 Ann-Shop:3 Ann-Wash:4 ")


def test_a_row_without_a_name_does_not_turn_a_matrix_into_costs():
    with pytest.raises(InputError, match="line 2 has no name"):
        table(",a,b,c,d/,-,-,-,-/a,0,3,0,2/b,3,0,5,0/c,0,5,0,3/d,2,0,3,0")


def test_options_read_a_table_that_nothing_else_would():
    text = "x,y,z,k/7,p,q,2/7,q,r,4"
    assert edges(table(text, header=True, ends="y,z", weight="k")) == "p-q:2 q-r:4"
    assert edges(table(text, header=False, ends=(2, 3), unweighted=True)) == "p-q:1 q-r:1 y-z:1"


@pytest.mark.parametrize(
    ("options", "fault"),
    [
        ({"ends": "source,nowhere"}, "there is no column 'nowhere'"),
        ({"ends": "1,source"}, "names one column twice"),
        ({"header": "maybe"}, "yes or no"),
        ({"sheet": "Data"}, "--sheet"),
    ],
)
def test_an_option_that_does_not_fit_is_an_error(options, fault):
    with pytest.raises(InputError, match=fault):
        table("source,target/a,b", **options)


def test_the_flags_of_a_report_read_the_file_that_way_again(tmp_path, capsys):
    path = tmp_path / "games.csv"
    path.write_text("Round,White,Black,Gap\n1,Ann,Bo,3\n1,Bo,Cy,9\n2,Cy,Di,4\n2,Di,Ann,1\n")
    assert main(["solve", str(path), "--weight", "Gap"]) == 0
    first = capsys.readouterr().out
    flags = "--format edges --header yes --row-names no --ends White,Black --weight Gap"
    assert flags in first
    assert main(["solve", str(path), *flags.split()]) == 0
    again = capsys.readouterr().out
    assert flags in again
    assert first.splitlines()[-2:] == again.splitlines()[-2:]


def test_a_dict_of_dicts_in_json_may_be_costs_between_equal_names():
    instance = read('{"1": {"1": 3, "2": 4}, "2": {"1": 5, "2": 1}}', format="costs")
    assert edges(instance) == "c1-r1:3 c1-r2:5 c2-r1:4 c2-r2:1"
    with pytest.raises(InputError, match="--format costs needs a table"):
        read('{"f": {"a": 1, "b": 1}, "edges": [["a", "b", 1]]}', format="costs")


LISTED = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "weight": [3, 5]})


@pytest.mark.parametrize(
    "frame",
    [
        LISTED,
        LISTED.set_axis(["first", "second"]),
        LISTED.set_axis([0, 0]),
        LISTED.set_index("source"),
        LISTED.set_index(["source", "target"]),
    ],
)
def test_the_index_of_a_frame_is_an_end_only_under_an_ends_name(frame):
    assert edges(as_instance(frame, None, None, None)) == "a-b:3 b-c:5"


@pytest.mark.parametrize("missing", [None, np.nan, pd.NA])
def test_a_missing_end_in_a_frame_is_no_vertex(missing):
    with pytest.raises(InputError, match="line 3: expected two vertices"):
        solve(LISTED.assign(source=["a", missing]))


def test_a_frame_of_costs_has_its_names_in_a_column_or_in_its_index():
    frame = pd.DataFrame({"worker": ["a", "b"], "p": [1, 2], "q": [3, 4], "r": [5, 6]})
    numbered = frame.assign(worker=[501, 517]).set_index("worker")
    for source, names in ((frame, ("a", "b")), (numbered, (501, 517))):
        assert as_instance(source, None, None, None).labels == (*names, "p", "q", "r")


def test_an_array_of_numbers_loses_no_row_or_column_that_counts_up():
    for array in (np.arange(12).reshape(3, 4), np.arange(12).reshape(4, 3).T + 1):
        instance = as_instance(array, None, None, None, format="costs")
        assert [w for _, _, w in instance.edges] == array.ravel().tolist()
