"""What a table is taken for, however it was saved, and when it is refused as ambiguous."""

import random
import re
from fractions import Fraction
from itertools import product

import pytest

from ffactor.engine import AmbiguousInput, InputError, read, solve
from ffactor.engine.model.errors import Doubt
from ffactor.engine.readers.degrees import read_degrees
from support.reading import edges, mutate, outcome

SQUARE = "1-2:3 2-3:5 3-4:3 1-4:2"
NAMED = "a-b:3 b-c:5 c-d:3 a-d:2"
FULL = "1-2:3 1-3:4 1-4:2 2-3:5 2-4:6 3-4:3"
CORNERS = "{0}-{1}:3 {0}-{2}:4 {1}-{2}:5"
# Rows are parted by "/". Each has the words that its reading starts with, and its edges.
TABLES = {
    "count line": ("4,4/1,2,3/2,3,5/3,4,3/4,1,2", "a count line", SQUARE),
    "counts apart": ("4/4/1,2,3/2,3,5/3,4,3/4,1,2", "a count line", SQUARE),
    "count and names": ("4,4/a,b,3/b,c,5/c,d,3/d,a,2", "a count line", NAMED),
    "one count": ("3/a,b/b,c/c,d", "a count line", "a-b:1 b-c:1 c-d:1"),
    "pandas": (",0,1,2/0,a,b,3/1,b,c,5/2,c,d,3/3,d,a,2", "a list", NAMED),
    "pandas, no index": ("0,1,2/a,b,3/b,c,5/c,d,3/d,a,2", "a list", NAMED),
    "pandas, filtered": (",from,to,km/7,1,2,3/2,2,3,5/9,3,4,3/4,4,1,2", "a list", SQUARE),
    "R": ('"","V1","V2","V3"/"1",1,2,3/"2",2,3,5/"3",3,4,3/"4",4,1,2', "a list", SQUARE),
    "R, no corner": ('"from","to"/"1",5,6/"2",6,7', "a list", "5-6:1 6-7:1"),
    "start and end": ("start,end,score/a,b,3/b,c,5/c,d,3/d,a,2", "a list", NAMED),
    "a year too": ("u,v,year,cost/a,b,1999,3/b,c,2001,5", "a list", "a-b:3 b-c:5"),
    "infinite diagonal": ("Inf,3,4,2/3,Inf,5,6/4,5,Inf,3/2,6,3,Inf", "a 4×4", FULL),
    "large diagonal": ("999,3,4,2/3,999,5,6/4,5,999,3/2,6,3,999", "a 4×4", FULL),
    "last digit": ("0,3,4,2/3.0000000000000004,0,5,6/4,5,0,3/2,6,3,0", "a 4×4", FULL),
    "u and v": ("u,v,w/0,3,4/3,0,5/4,5,0", "a 3×3", CORNERS.format(*"uvw")),
    "costs": ("who,p,q,s/a,1,0,3/b,4,,6", "a table of costs", "a-p:1 a-q:0 a-s:3 b-p:4 b-s:6"),
    "square costs": (",p,q/a,0,7/b,7,0", "a table of costs", "a-p:0 a-q:7 b-p:7 b-q:0"),
    "bare costs": ("9,2,7,8,1/6,4,3,7,2", "a table of costs, from 2 rows to 5", None),
    "points": ("id,x,y/a,0,0/b,3,0/c,0,4", "3 points", CORNERS.format(*"abc")),
    "numbered points": ("y,x,id/0,0,7/0,3,8/4,0,9", "3 points", CORNERS.format(*"789")),
    "bare points": ("0.5,0/3.5,0/0.5,4", "3 points", CORNERS.format(*"123")),
    "named points": ("a,0.5,0.5/b,3.5,0.5/c,0.5,4.5", "3 points", CORNERS.format(*"abc")),
}


def text_of(rows, separator=","):
    if separator == " ":
        rows = re.sub(r"(?<![^,/])(?=,)", '""', rows)
    return rows.replace(",", separator).replace("/", "\n") + "\n"


def listed(words):
    return {
        (*word.partition(":")[0].split("-"), Fraction(word.partition(":")[2]))
        for word in words.split()
    }


@pytest.mark.parametrize("name", TABLES)
@pytest.mark.slow
def test_a_table_is_the_same_however_it_is_saved(name):
    rows, title, expected = TABLES[name]
    clean = read(text_of(rows))
    assert clean.read_as.startswith(title)
    assert expected is None or edges(clean) == listed(expected)
    for separator, newline, encoding in product(",;\t| ", ("\n", "\r\n"), ("utf-8-sig", "utf-16")):
        text = text_of(rows, separator)
        heading = "Measurements" if separator == " " else "Our data"
        empty = separator * text.split("\n")[-2].count(separator)
        for saved in (text, f"{heading}\n{text}", f"\n{text}".replace("\n", f"\n{empty}\n")):
            instance = read(saved.replace("\n", newline).encode(encoding))
            assert (edges(instance), instance.read_as) == (edges(clean), clean.read_as), saved
    shouted = {(u.upper(), v.upper(), weight) for u, v, weight in edges(clean)}
    assert {(u.upper(), v.upper(), w) for u, v, w in edges(read(text_of(rows).upper()))} == shouted


@pytest.mark.parametrize(
    ("rows", "formats"),
    [
        ("3,2/1,2/2,3", "counted-edges edges"),
        ("4,1,3/2,7,5/3,2,9", "costs edges"),
        ("0,2,1/3,0,4/5,6,0", "matrix edges"),
        ("0,1/1,0", "matrix edges"),
        ("10,20/35,41/70,12/55,90", "points edges"),
        ("x,y/1,2/2,3/3,1", "points edges"),
        ("4/1,2/3,5/6,8/7,4", "counted-edges points edges"),
        ("town,east,north/a,1.5,2/b,3.5,9/c,7.5,4", "costs points"),
        (",P,L,N/Paris,0,4,7/Lyon,4,0,3/Nice,7,3,0", "matrix costs"),
    ],
)
def test_each_reading_that_fits_is_offered_and_can_be_chosen(rows, formats):
    with pytest.raises(AmbiguousInput, match="choose with --format") as caught:
        read(text_of(rows))
    offered = caught.value.readings
    assert [name for name, _ in offered] == formats.split()
    assert len(str(caught.value).splitlines()) == 1 + len(offered)
    chosen = [read(text_of(rows), format=name, parallel="min") for name, _ in offered]
    assert [instance.read_as for instance in chosen] == [title for _, title in offered]


@pytest.mark.parametrize(
    ("rows", "options", "complaint"),
    [
        ("0,1,2/1,2,3/2,3,4/3,0,5", {}, "the first from 0 to 1"),
        ("0,1,2/1,2,2.5/2,3,1.5/3,0,0.5", {}, "the first from 0 to 1"),
        ("6,6/1,2/2,3/3,4/4,5/5,6", {}, "--format counted-edges"),
        ("who,p,q,s/a,1,2,3/b,4,5/c,6,7,8", {}, "line 3 has 2 entries, not 3"),
        ("who,p,q,s/a,1,#DIV!,3/b,4,5,6/c,6,7,8", {}, "line 2, column 'q': .* must be a number"),
        ("id,x,y/a,1,2/b,3,5/Total,4,7", {}, "line 4: 'Total' would be a vertex"),
        ("who,p,q,Total/a,1,2,3/b,4,5,9", {}, "'Total' would be a vertex"),
        ("worker,task,cost/a,p,4o/b,q,5o", {}, "line 2: the weight must be a number"),
        ("player,score/ann,3/bo,5/cy,4", {}, "the header needs two columns"),
        ("u,v/1,2,5/2,3,7", {}, "line 2 has 3 columns, not 2"),
        ("u,v,km,minutes/a,b,1,2", {}, "'km' or 'minutes'; choose one with --weight"),
        ("who,whom,start,end/a,b,9,10", {}, "could be the columns 'who' and 'whom'"),
        ("4,9/1,2,3", {"format": "counted-edges"}, "counts 4 vertices and 9 edges, but 1"),
        ("a,b,1", {"format": "counted-edges"}, "needs a first line like '4 3'"),
        ("1,2,3/4,5,6", {"format": "matrix"}, "needs a square table"),
        ("a,b/b,c", {"format": "costs"}, "needs a table of numbers"),
        ("id,x,y/a,1,2/b,3,far", {}, "line 3: y must be a number"),
        ("city,lat,lon/a,1,2/b,95,3", {}, "line 3: lat must be a number from -90 to 90"),
        ("a,b,1", {"format": "csv"}, "--format must be one of edges, counted-edges"),
        ("a,b,1", {"format": "xlsx"}, "this is text"),
        ("a,b,1", {"parallel": "mean"}, "--parallel must be one of min, max, sum"),
        ("a,b,1", {"weight": "km", "unweighted": True}, "contradict"),
        ("a,b,1/b,a,2", {}, "line 2: .* choose with --parallel"),
        (",p,q/a,0,1/a,1,0", {"format": "costs"}, "the vertex 'a' is listed twice"),
    ],
)
def test_a_table_is_refused_by_cause(rows, options, complaint):
    with pytest.raises(InputError, match=complaint):
        read(text_of(rows), **options)


@pytest.mark.parametrize(("how", "weight"), [("min", "0.5"), ("max", "2"), ("sum", "4.5")])
def test_parallel_says_what_a_repeated_pair_weighs(how, weight):
    listing = '{"f": {"a": 1, "b": 1}, "edges": [["a", "b", 2], ["b", "a", 0.5], ["a", "b", 2]]}'
    for text in (text_of("a,b,2/b,a,0.5/a,b,2"), listing):
        instance = read(text, parallel=how)
        assert edges(instance) == listed(f"a-b:{weight}")
        assert f"by the {how} of the weights" in instance.notes[-1]
        assert edges(read(text, unweighted=True)) == listed("a-b:1")


@pytest.mark.parametrize(
    ("rows", "note"),
    [
        ("worker,task,cost/1,2,4/1,3,1/2,4,5", "'2' is one vertex in both columns"),
        ("eve,fay/ann,bo/cy,di", "Line 1 is read as an edge"),
        (",p,q/a,1,2/b,3,5", "No objective is given"),
        ("round,white,black,weight/1,a,b,3/1,c,d,2/2,b,c,1", "under 'white' and 'black'"),
    ],
)
def test_what_may_not_be_meant_is_said(rows, note):
    assert note in " ".join(read(text_of(rows)).notes)
    assert "No objective" not in " ".join(read(text_of(rows), objective="max").notes)


def test_workers_and_tasks_may_both_be_numbered():
    instance = read(text_of("worker,1,2,3,4/1,4,1,3,9/2,2,0,5,8/3,3,2,2,7"))
    assert instance.labels == ("r1", "r2", "r3", "c1", "c2", "c3", "c4")


def test_zeros_are_no_edges_unless_the_user_says_so():
    text = text_of("0,0,4,2/0,0,5,6/4,5,0,3/2,6,3,0")
    (note,) = read(text, f=1).notes
    assert "--zero-is-edge" in note
    assert isinstance(note, Doubt)
    assert edges(read(text, zero_is_edge=True)) == edges(read(text)) | listed("1-2:0")
    triangle = text_of("0,3,4,2/0,0,5,6/0,0,0,3/0,0,0,0")
    assert edges(read(triangle, zero_is_edge=True)) == listed(FULL)


def test_a_count_line_keeps_the_vertices_that_have_no_edge():
    assert read("5 2\n1 2 7\n2 3 8").labels == (*"12345",)
    assert read("5 2\n0 1 7\n1 2 8").labels == (*"01234",)
    assert "2 counted vertices have no name" in read("5 2\na b 7\nb c 8").notes[0]


def test_places_on_the_earth_are_as_far_apart_as_on_its_surface():
    instance = read("place,lat,lon,f\npole,90,0,1\nequator,0,77,1")
    assert solve(instance).weight == pytest.approx(10_007.56, abs=0.01)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1\n2\n2\n1\n", [1, 2, 2, 1]),
        ("degree\n1\n2\n", [1, 2]),
        ("1, 2, 2", [1, 2, 2]),
        ("[1, 2]", [1, 2]),
        ("1.000000000000000000e+00\n2.000000000000000000e+00\n", [1, 2]),
        ('"","x"\n"1",3\n"2",2\n', [3, 2]),
        (",0\n0,3\n1,2\n", [3, 2]),
        (",0\na,3\nb,2\n", {"a": 3, "b": 2}),
        ('"","x"\n"a",3\n"b",2\n', {"a": 3, "b": 2}),
        ('"","vertex","f"\n"1","a",3\n"2","b",2\n', {"a": 3, "b": 2}),
        ('"vertex" "f"\n"1" "a" 3\n"2" "b" 2\n', {"a": 3, "b": 2}),
        ("2 1\n1 3\n", {"2": 1, "1": 3}),
    ],
)
def test_degree_files_as_programs_write_them(text, expected):
    assert read_degrees(text) == expected
    assert read_degrees(f"\n{text}\n".replace('"x"', '"X"').replace('"f"', '"F"')) == expected


@pytest.mark.parametrize("name", TABLES)
@pytest.mark.slow
def test_a_damaged_table_gives_an_instance_or_an_input_error(name):
    rng, text, opened = random.Random(name), text_of(TABLES[name][0]), 0
    for _ in range(150):
        shape = rng.choice([None, None, "edges", "counted-edges", "matrix", "costs", "points"])
        opened += bool(outcome(lambda data: read(data, format=shape), mutate(text, rng)))  # noqa: B023
    assert opened
