"""Every file format: clean, as people save it, wrong, too large, and damaged at random."""

import json
import random
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest

from ffactor.engine import InputError, dumps, limits, load, record, solve
from ffactor.engine.readers import as_instance, read
from ffactor.engine.readers.degrees import read_degrees
from ffactor.engine.readers.text import decode
from support import shared
from support.reading import edges, mutate, outcome


def graphml(body, keys='<key id="w" for="edge" attr.name="weight"/>', kind="undirected"):
    return f'<graphml>{keys}\n<graph edgedefault="{kind}">\n{body}\n</graph></graphml>'


def gml(body):
    return f'graph [\nnode [ id 0 label "a" ]\nnode [ id 1 label "b" ]\n{body}\n]'


def links(*entries, nodes=({"id": "a"}, {"id": "b"})):
    return json.dumps({"nodes": nodes, "links": entries})


AB = '<node id="a"/><node id="b"/>\n'
PATH = {("Zoé", "b c", Fraction("2.5")), ("b c", "d", -3)}
INSTANCE = '{"f": {"Zoé": 1, "b c": 1, "d": 1},\n"edges": [["Zoé", "b c", 2.5],\n["b c", "d", -3]]}'
SAMPLES = {
    "instance": INSTANCE,
    "trace": f'{{"format": "ffactor-trace", "version": 1, "instance": {INSTANCE}}}',
    "csv": "Source,Target,Weight\nZoé,b c,2.5\nb c,d,-3\n",
    "no header": "Zoé, b c, 2.5\nb c, d, -3",
    "reordered": "value\tto\tkind\tfrom\n2.5\tb c\troad\tZoé\n-3\td\t\tb c\n",
    "semicolons": "Roads, 2024;;\n;;\nu;v;weight\nZoé;b c;2,5\n# so\n\nb c;d;−3\n",
    "excel": "sep=|\nZoé|b c|2.5\nb c|d|-3",
    "spaces": 'My little graph\nfrom to weight\nZoé "b c" 2,5\n"b c"\td  -3 # so\n',
    "lined up": "Zoé   b c   2.5\nb c   d     -3\n",
    "quoted": '"source","target","weight","why"\n"Zoé" , "b c","2,5","a\nb"\n"b c",d,-3,\n',
    "own names": "Straßen\nvon;nach;Weight\nZoé;b c;2,5\nb c;d;-3",
    "pandas": ",source,target,weight\n0,Zoé,b c,2.5\n1,b c,d,-3.0\n",
    "margin": ",,\n,Zoé,b c,2.5,,\n,b c,d,-3,,\n",
    "header in a comment": "# weight,source,target\n2.5,Zoé,b c\n-3,b c,d",
    "networkx list": "Zoé\tb c\t{'weight': np.float64(2.5), 'to': (1, 2)}\nb c\td\t{'weight': -3}",
    "matrix": "Roads\n,Zoé,b c,d\nZoé,0,2.5,0\nb c,2.5,0,-3\nd,0,-3,0\n",
    "triangle": "km;ZOÉ;B C;D\nZoé;-;2,5;\nb c;;-;-3\nd;;;-\n",
    "rows out of order": 'Zoé "b c" d\nd 0 -3 0\nZoé 0 2.5 0\n"b c" 2.5 0 -3',
    "column labels": "Zoé,b c,d\n0,2.5,0\n2.5,0,-3\n0,-3,0",
    "row labels": "Zoé,0,2.5,0\nb c,2.5,0,-3\nd,0,-3,0",
    "gml": 'Creator "me"\ngraph [\n# so\nnode [ id 0 label "Zoé" ] node [ id 1 label "b&#32;c" ]\n'
    'node [ id 2 label "d" graphics [ x 1 y 2 ] ]\nedge [ source 0 target 1 value 2.5 ]\n'
    "edge [ source 1 target 2 value -3 ] ]",
    "graphml": graphml(
        '<node id="Zoé"/><node id="b c"/><node id="d"/>\n<edge source="Zoé" target="b c"/>\n'
        '<edge source="b c" target="d"><data key="w"> -3 </data></edge>',
        '<key id="w" for="edge" attr.name="Weight"><default>2.5</default></key>',
    ),
    "d3": links(
        {"source": 0, "target": 1, "value": 2.5},
        {"source": 1, "target": 2, "value": "-3"},
        nodes=[{"name": "Zoé", "x": 1, "y": 2}, {"name": "b c"}, {"name": "d"}],
    ),
}
NUMBERED = {("1", "2", 5), ("2", "3", 7), ("3", "4", 1)}
NUMBERED_SAMPLES = {
    "dimacs": "c a path\np edge 4 3\ne 1 2 5\ne 2 3 7\ne 3 4 1\n",
    "arcs": "p sp 4 4\na 1 2 5\na 2 1 5\na 2 3 7\na 3 4 1\n",
    "list": "1 2 5\n2 3 7\n3 4 1",
    "bare matrix": "0 5 0 0\n5 0 7 0\n0 7 0 1\n0 0 1 0",
    "tabs": "\t5\t\t\n5\t\t7\t\n\t7\t\t1\n\t\t1\t",
    "fenced": "```csv\n1,2,5\n2,3,7\n3,4,1\n```",
    "empty diagonal": ",5,,\n5,,7,\n,7,,1\n,,1,",
    "numbered matrix": ",1,2,3,4\n1,0,5,0,0\n2,5,0,7,0\n3,0,7,0,1\n4,0,0,1,0",
    "numbered columns": "1,2,3,4\n0,5,0,0\n5,0,7,0\n0,7,0,1\n0,0,1,0",
}
TSPLIB = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 1.5 1\nEOF"


@shared.needs_shared
@pytest.mark.parametrize("name", shared.expected_files())
@pytest.mark.slow
def test_published_files(name):
    expected = shared.expected_files()[name]
    path = shared.SHARED / "files" / name
    instance = load(path, expected["f"], expected["objective"], weight=expected.get("weight"))
    assert (len(instance.f), len(instance.edges)) == (expected["vertices"], expected["edges"])
    assert solve(instance).weight == Fraction(str(expected["optimum"]))


@pytest.mark.parametrize("name", SAMPLES)
def test_every_format_in_every_encoding(name):
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"):
        for newline in ("\n", "\r\n", "\r"):
            text = SAMPLES[name].replace("\n", newline)
            data = (text.replace("−", "-") if encoding == "cp1252" else text).encode(encoding)
            instance = read(data, "misleading.gml")
            assert edges(instance) == PATH
            assumed = encoding == "cp1252" and not data.isascii()
            assert ("Windows-1252" in " ".join(instance.notes)) == assumed


@pytest.mark.parametrize("name", NUMBERED_SAMPLES)
def test_numbered_vertices(name):
    assert edges(read(NUMBERED_SAMPLES[name])) == NUMBERED


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("u v\nv w", {("u", "v", 1), ("v", "w", 1)}),
        ("s u\nu v\nv t", {("s", "u", 1), ("u", "v", 1), ("t", "v", 1)}),
        ("1 2\n2 3\n3 1", {("1", "2", 1), ("2", "3", 1), ("1", "3", 1)}),
        ("Graph of my friends\na b 1\nb c 2", {("a", "b", 1), ("b", "c", 2)}),
        ("a,b\nb,c\nfrom,to", {("a", "b", 1), ("b", "c", 1), ("from", "to", 1)}),
        ("u v\na b", {("a", "b", 1)}),
        ("a b\nb c\nc a", {("a", "b", 1), ("b", "c", 1), ("a", "c", 1)}),
        ("a,b,1\nb,c,0", {("a", "b", 1), ("b", "c", 0)}),
        ("a b 1,5\nb c 2,5", {("a", "b", 1.5), ("b", "c", 2.5)}),
        ("a b\t1\nb c\t2", {("a", "b", 1), ("b", "c", 2)}),
        ("Room 1,Room 2", {("Room 1", "Room 2", 1)}),
        ("x;y,z,1\nz,w,2", {("x;y", "z", 1), ("w", "z", 2)}),
        ("left,right\n1,2", {("1", "2", 1)}),
        ("u,v,weight\na,b,1\nu,v,weight\nb,c,2", {("a", "b", 1), ("b", "c", 2)}),
        ("# FromNodeId\tToNodeId\n0\t1", {("0", "1", 1)}),
        ("(0, 0) (0, 1) {}", {("(0, 0)", "(0, 1)", 1)}),
        ('{"edges": [{"from": "a", "to": "b"}]}', {("a", "b", 1)}),
        (links({"source": 0, "target": 1}), {("a", "b", 1)}),
        (b"Zo\xc3\xa9,a,1\nZo\xe9,b,2", {("Zoé", "a", 1), ("Zoé", "b", 2)}),
    ],
)
def test_inputs_that_invite_a_misreading(text, expected):
    assert edges(read(text)) == expected


@pytest.mark.parametrize(
    ("column", "expected"),
    [
        (["1,234", "2,5"], ["1.234", "2.5"]),
        (["1,234", "1,234.5"], ["1234", "1234.5"]),
        (["1.234", "1.234,5"], ["1234", "1234.5"]),
        (["1.234", "2.5"], ["1.234", "2.5"]),
        (["1 234,5", "1'000"], ["1234.5", "1000"]),
        (["0,125", "+1,5E-3"], ["0.125", "0.0015"]),
    ],
)
def test_the_clear_numbers_of_a_column_settle_the_others(column, expected):
    instance = read("\n".join(f"hub;v{n};{text}" for n, text in enumerate(column)))
    assert [edge.weight for edge in instance.edges] == list(map(Fraction, expected))


def with_weight(text):
    return [
        f"a,b,{text}",
        f"a b {{'weight': {text}}}",
        f",a,b\na,0,{text}\nb,{text},0",
        f"p edge 2 1\ne 1 2 {text}",
        gml(f"edge [ source 0 target 1 weight {text} ]"),
        graphml(f'{AB}<edge source="a" target="b"><data key="w">{text}</data></edge>'),
        links({"source": "a", "target": "b", "weight": 77}).replace("77", text),
    ]


@pytest.mark.parametrize("text", with_weight("0.10000000000000000000000001"))
def test_decimals_stay_exact(text):
    assert read(text).edges[0].weight == Decimal("0.10000000000000000000000001")


@pytest.mark.parametrize("weight", ["1e999999999", "1e" + "9" * 30, "NaN", "9" * 9000], ids=len)
def test_impossible_weights(weight):
    for text in with_weight(weight):
        if weight == "NaN" and text.startswith(","):
            assert "'NaN' is taken as no edge." in read(text).notes
            continue
        with pytest.raises(InputError):
            read(text)


@pytest.mark.parametrize(
    "write",
    [
        nx.generate_gml,
        nx.generate_graphml,
        lambda g: [json.dumps(nx.node_link_data(g, edges="edges"))],
    ],
)
def test_what_networkx_writes(write):
    g = nx.MultiDiGraph([("é", "<b>", {"weight": 1e-5}), ("<b>", "é", {"weight": 1e-5})])
    g.add_node("alone", f=0, x=1.5, y=2)
    instance = read("\n".join(write(g)))
    assert (instance.labels, instance.f) == (("é", "<b>", "alone"), (1, 1, 0))
    assert instance.edges == ((0, 1, Fraction(1, 100_000)),)
    assert instance.positions == (None, None, (1.5, 2))
    assert all(word in " ".join(instance.notes) for word in ("undirected", "Merged", "f = 1"))


@pytest.mark.parametrize(
    "place", ["x 1 y 2", "pos 1 pos 2", 'pos "1,2"', "Longitude 1 Latitude 2", "graphics [x 1 y 2]"]
)
def test_positions(place):
    assert read(gml(f"node [ id 2 {place} ]")).positions[2] == (1, 2)


def test_yed_labels_and_positions():
    node = '<y:Shape><y:Geometry x="1" y="2"/><y:NodeLabel>Home</y:NodeLabel></y:Shape>'
    instance = read(graphml(f'<node id="n0"><data key="d6">{node}</data></node>'))
    assert (instance.labels, instance.positions) == (("Home",), ((1, 2),))


def test_a_group_is_no_vertex_and_its_nodes_are():
    inner = '<graph><node id="g::a"/><node id="g::b"/><edge source="g::a" target="g::b"/></graph>'
    outer = f'<node id="g">{inner}</node><node id="c"/><edge source="c" target="g::a"/>'
    instance = read(f"<graphml><graph>{outer}</graph></graphml>")
    assert (instance.labels, len(instance.edges)) == (("g::a", "g::b", "c"), 2)
    with pytest.raises(InputError, match="'g' is not a vertex"):
        read(f'<graphml><graph>{outer}<edge source="c" target="g"/></graph></graphml>')


def test_a_declared_xml_encoding_is_used():
    text = '<?xml version="1.0" encoding="koi8-r"?>' + graphml('<node id="Юг"/>')
    assert read(text.encode("koi8-r")).labels == ("Юг",)


@pytest.mark.parametrize(
    "label", ["<img src=x onerror=alert(1)>", "</script>", "=1+1", "#5", "%x", "[a]", "007", "NA"]
)
def test_labels_stay_as_written(label):
    for header in ("", "source,target,weight\n"):
        assert read(f"{header}{label},b,1\nb,c,2").labels == (label, "b", "c")
    assert read(f",{label},b\n{label},0,1\nb,1,0").labels == (label, "b")


def test_the_choice_of_weight():
    text = "id,source,target,km,Value,kind\n1,a,b,7,2,road"
    assert read(text, f=1).notes == (
        "The weights are taken from 'Value'.",
        "The weight could be set to 'km' instead.",
    )
    chosen = read(text, f=1, weight="KM")
    assert (chosen.edges[0].weight, chosen.notes) == (7, ())
    with pytest.raises(InputError, match="'cost'; the edges have 'id', 'km', 'Value', 'kind'"):
        read(text, weight="cost")
    for fixed in (INSTANCE, TSPLIB, SAMPLES["matrix"]):
        with pytest.raises(InputError, match="has only 'weight'"):
            read(fixed, weight="cost")


@pytest.mark.parametrize("text", [TSPLIB, SAMPLES["csv"], SAMPLES["matrix"], SAMPLES["gml"]])
def test_the_note_about_f_goes_when_f_is_given(text):
    assert "f = 1" in " ".join(read(text).notes)
    for instance in (read(text, f=2), as_instance(read(text), 2, None, None)):
        assert "f = 1" not in " ".join(instance.notes)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("source,target,cost\na,b,5", "taken from 'cost'; --unweighted makes them all 1"),
        (gml("edge [ source 0 target 1 cost 5 ]"), "is 1. The weight could be set to 'cost'"),
        ("a,b,1\nb,A,1", "'a' and 'A' are read as different vertices"),
        ("#5,b,1\nb,c,1", "'#5' on line 1 is read as a label"),
        ("#remark\nb,c,1", "Line 1 is skipped as a comment"),
        ("u v\na b", "Line 1 is read as a header"),
        ("Roads\nb,c,1", "Line 1 is skipped as a title"),
        ("Source,Target,Type\na,b,Directed", "read as undirected"),
        (SAMPLES["triangle"], "not symmetric"),
        (gml('node [ id 2 label "a" ]'), "go by their ids"),
        (gml('node [ id 2 pos "noun" ]'), "Positions that are not two numbers"),
        ("p edge 2 0\ne 1 2", "announces 0 edges"),
    ],
)
def test_assumptions_are_noted(text, note):
    assert note in " ".join(read(text).notes)


def test_a_saved_trace_gives_its_instance():
    trace = record(read(INSTANCE, "path.json", objective="max"))
    instance = read(dumps(trace.to_json()))
    assert (instance, instance.name, instance.notes) == (trace.instance, "path", ())


def test_the_name_settles_whether_a_table_is_a_list():
    assert len(read("0 1 2\n3 0 4\n5 6 0", "g.edges").edges) == 3


ENTITIES = '<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>'


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("# only this", "empty"),
        ("source,target", "no edges follow"),
        ("a,b,1\nb,c", "line 2 has no 'weight'"),
        ("a,b,\nb,c,1", "line 1 has no 'weight'"),
        ("a b\nb c 1\nc d 1", "line 1 has 2 columns, not 3"),
        ("a,b,x\nb,c,1", "line 1: the weight must be a number, not 'x'"),
        ("a,b,1\nb,,1", "line 2: expected two vertices"),
        ("a,b,1\nb,b,1", "line 2: a loop"),
        ("a,b,1\n\nb,a,2", "line 3: .* but 1 at line 1"),
        ("u,v,weight\na,b,1,5", "line 2 has 4 columns, not 3"),
        ("u,v,weight,Weight\na,b,1,2", "line 1: two columns are named 'weight'"),
        ('a,b,1\n"c,d,2\ne,f,3', "line 2: a quotation mark"),
        ('a,b,"1,234"', "line 1: '1,234' is ambiguous; write 1234 .* or 1,2340"),
        ("a;b;1.234", "line 1: '1.234' is ambiguous"),
        (",a,b,c\na,0,1,1\nb,1,0,1\nz,1,1,0", "line 4: the matrix has no column 'z'"),
        ("target,weight\na,2.5", "line 1: the header needs two columns"),
        (",a,b\na,0,1\nb,2,0", "line 3, column 'a': .* but 1 at line 2, column 'b'"),
        (",a,b\na,5,1\nb,1,0", "line 2, column 'a': a loop"),
        (",a,b\na,0,x\nb,1,0", "line 2, column 'b': the weight must be a number"),
        ("a b c\na 0 1 2\nb 0 3\nc 0", "line 3 has 2 entries"),
        ("a b {'weight': 1}\nb c {}", "line 2 has no 'weight'"),
        ("a b c {'weight': 1}", "line 1: expected two vertices"),
        ("e 1 2\ne 2 3", "line 1: an edge comes before"),
        ("p edge 2 1\ne 1 3", "line 2: '3' is not a vertex"),
        ("p edge 3 3\ne 1 2", "may be cut short"),
        ("p edge 9000000000 1\ne 1 2", "line 1: .* the limit is"),
        ("p edge 9 9000000000\ne 1 2", "line 1: .* the limit is"),
        (gml("edge [ source 0 target 7 ]"), "line 4: '7' is not a vertex"),
        (gml("node [ id 0 ]"), "line 4: the vertex '0' is listed twice"),
        (gml("node [ id 2 f 1.5 ]"), "f of vertex '2' must be a whole number"),
        (gml("edge [ source 0 ]"), "line 4: expected one target"),
        (gml("node [ id 2"), "line 1: this \\[ is never closed"),
        (gml("") + "graph [ ]", "a second graph"),
        ("graph [ " + "a [ " * 100_000, "nested too deeply"),
        ("<graphml>" + "<a>" * 100_000, "nested too deeply"),
        ("[" * 101 + "]" * 101, "nested too deeply"),
        (ENTITIES + graphml('<node id="&b;"/>'), "DOCTYPE is not allowed"),
        ('<!DOCTYPE g [<!ENTITY x SYSTEM "x.txt">]><graphml>&x;</graphml>', "DOCTYPE"),
        (graphml("<node>"), "line 4: not valid XML"),
        (graphml("<hyperedge/>"), "line 3: a hyperedge"),
        ("<gexf/>", "not valid GEXF"),
        ("<html/>", "not GraphML"),
        ("digraph G {\na -> \n}", "not valid DOT"),
        (links({"source": "a"}), 'edge 1 must be an object with "source" and "target"'),
        (links({"source": "a", "target": "z"}), "edge 1: 'z' is not a vertex"),
        (links({"source": 0, "target": -1}), "edge 1: '-1' is not a vertex"),
        (links(nodes=[{"id": "\ud800"}]), "half of a Unicode character"),
        ('{"f": {"\\ud800": 1}, "edges": []}', "half of a Unicode character"),
        ("\ud800,b,1", "not a text file: line 1"),
        ('{"format": "ffactor-trace", "version": 2}', "version 2"),
        (b"PK\3\4", "save a workbook as xlsx or CSV"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_bad_input(text, complaint):
    with pytest.raises(InputError, match=f"^upload: .*{complaint}"):
        read(text, "upload")


def test_a_huge_file_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    (tmp_path / "big.csv").write_text("a,b,1\nb,c,2\n")
    with pytest.raises(InputError, match="larger than the limit of 10 bytes"):
        load(tmp_path / "big.csv")


@pytest.mark.parametrize("text", [*SAMPLES.values(), *NUMBERED_SAMPLES.values(), TSPLIB], ids=len)
@pytest.mark.slow
def test_damaged_files_give_an_instance_or_an_input_error(text):
    rng = random.Random(text)
    for _ in range(300):
        if instance := outcome(read, mutate(text, rng)):
            assert read(dumps(instance.to_json())).edges == instance.edges
            " ".join(instance.notes).encode()


@pytest.mark.parametrize("text", ['{"a": 1, "b": 2}', 'city,f\n"a b",2\n# so\nc 1'])
def test_damaged_degree_files_give_degrees_or_an_input_error(text):
    rng = random.Random(text)
    for _ in range(500):
        outcome(lambda data: read_degrees(decode(data)), mutate(text, rng))
