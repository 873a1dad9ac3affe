"""DOT, GEXF, GraphML, GML, Pajek and Matrix Market, each against the rules of its format."""

from fractions import Fraction

import pytest

from ffactor.engine import InputError, read
from ffactor.engine.readers import dot

LONG = "0.12345678901234567890123"  # which no float holds


def listed(text, **how):
    """The edges in order, as in "a-b:3 b-c:4"."""
    instance = read(text, **how)
    return " ".join(f"{instance.labels[u]}-{instance.labels[v]}:{w}" for u, v, w in instance.edges)


def degrees(text):
    instance = read(text)
    return dict(zip(instance.labels, instance.f, strict=True))


def notes(text, **how):
    return " ".join(read(text, **how).notes)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("graph { a--b [weight=1e3]; c--d [weight=-2.5E-1] }", "a-b:1000 c-d:-0.25"),
        ("graph { a--b [color=red; weight=2,][style=bold] }", "a-b:2"),
        (f"graph {{ a--b [weight={LONG}] }}", f"a-b:{LONG}"),
        ("strict graph { a--b [weight=1]; b--a [weight=5] }", "a-b:5"),
        ("strict graph { a--b [weight=4]; edge [weight=9]; a--b; b--c }", "a-b:4 b-c:9"),
        ("graph { a--b [key=x, weight=1]; a--b [key=x, weight=2] }", "a-b:2"),
        ("STRICT Graph { EDGE [weight=2] SubGraph { a--b } }", "a-b:2"),
        ('graph { "node" -- "a:b":p:n; c:sw -- "edge" }', "node-a:b:1 c-edge:1"),
        (
            'graph { "a" + "b" -- "c\\\nd" [weight="1" + "2"]; ab -- "\\"" [weight=1] }',
            'ab-cd:12 ab-":1',
        ),
        ("graph { <a> -- b [label=<<b>x</b>>]; a -- c }", "a-b:1 a-c:1"),
        ("graph { {b a} -- subgraph { d; {c} } }", "b-d:1 b-c:1 a-d:1 a-c:1"),
        ("graph { subgraph s { a } subgraph s { b } c -- subgraph s {} }", "c-a:1 c-b:1"),
        ("graph { edge [weight=1]; a -- { b -- c } [weight=2] }", "b-c:1 a-b:2 a-c:2"),
        ("graph { edge [weight=1] { edge [weight=2] a--b } b--c }", "a-b:2 b-c:1"),
        ("graph { subgraph s { edge [weight=2] } subgraph s { a--b } }", "a-b:2"),
        ("graph { a -- b, c; -1 -- .5 }", "a-b:1 a-c:1 -1-.5:1"),
        ('//so\n#1 "x"\ngraph "a, b"\n\n{ a /* -- z */ -- "//b" // -- y\n }', "a-//b:1"),
        ('graph { node [label="\\N"]; a [label=Ann]; a -- b }', "a-b:1"),
    ],
)
def test_dot(text, expected):
    assert listed(text) == expected


def test_dot_node_defaults_reach_only_later_nodes_in_their_scope():
    text = "graph { a; node [f=2]; a -- b; { node [f=3]; c; b; d [f=0] } e; g, h [f=4] }"
    assert degrees(text) == {"a": 1, "b": 2, "c": 3, "d": 0, "e": 2, "g": 4, "h": 4}


def test_dot_says_that_a_strict_edge_was_amended():
    assert "strict" in notes("strict graph { a--b [weight=1]; a--b [weight=5] }")


def test_dot_counts_the_edges_between_two_sets_before_it_makes_them(monkeypatch):
    monkeypatch.setattr(dot, "product", None)
    left, right = (" ".join(f"{side}{v}" for v in range(5000)) for side in "ab")
    with pytest.raises(InputError, match="line 1: too many edges"):
        read(f"graph {{ {{{left}}} -- {{{right}}} }}")


def gexf(edges, declared="", nodes='<node id="a"/><node id="b"/><node id="c"/>'):
    return f"<gexf><graph>{declared}<nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>"


def attribute(kind, title, default=""):
    inner = f'<attribute id="0" title="{title}"><default>{default}</default></attribute>'
    return f'<attributes class="{kind}">{inner}</attributes>'


def held(*values):
    inner = "".join(f'<attvalue for="0" value="{value}"/>' for value in values)
    return f"<attvalues>{inner}</attvalues>"


def edge(ends, more="", inner=""):
    return f'<edge source="{ends[0]}" target="{ends[1]}" {more}>{inner}</edge>'


def test_gexf_defaults_and_attvalues():
    nodes = f'<node id="a"/><node id="b">{held(3)}</node>'
    assert degrees(gexf("", attribute("node", "f", 2), nodes)) == {"a": 2, "b": 3}
    three = edge("ab", inner=held(LONG)) + edge("ac", 'weight="4"') + edge("bc")
    for title in ("weight", "Weight"):
        assert listed(gexf(three, attribute("edge", title, 7))) == f"a-b:{LONG} a-c:4 b-c:7"
    assert listed(gexf(three, attribute("edge", "weight"))).endswith("b-c:1")


def test_gexf_with_two_weights_offers_the_other():
    text = gexf(edge("ab", 'weight="1.0"', held(5)), attribute("edge", "weight"))
    assert (listed(text), listed(text, weight="attvalue weight")) == ("a-b:1", "a-b:5")
    assert "--weight 'attvalue weight'" in notes(text)


def test_gexf_nested_nodes_keep_their_edges():
    inner = f'<nodes><node id="a"/><node id="b"/></nodes><edges>{edge("ab")}</edges>'
    text = gexf(edge("gc"), nodes=f'<node id="g">{inner}</node><node id="c"/>')
    assert (read(text).labels, listed(text)) == (("a", "b", "g", "c"), "a-b:1 g-c:1")
    assert "nested" in notes(text)


def test_gexf_parallel_edges_mixed_directions_and_order():
    twice = edge("ab", 'id="0" weight="2"') + edge("ab", 'id="0" weight="3"')
    assert listed(gexf(twice), parallel="sum") == "a-b:5"
    mixed = gexf(edge("cb", 'type="directed"') + edge("ca") + edge("ab", 'type="mutual"'))
    assert listed(mixed) == "a-c:1 a-b:1 c-b:1"
    assert "directed" in notes(mixed)
    assert "Times are ignored" in notes(gexf(edge("ab", 'start="2001"')))


def test_graphml_keys_of_nodes_and_edges_may_share_an_id():
    keys = '<key id="0" for="edge" attr.name="weight"/><key id="0" for="node" attr.name="f"/>'
    nodes = '<node id="a"><data key="0">2</data></node><node id="b"/>'
    link = edge("ab", inner='<data key="0">5</data>')
    text = f"<graphml>{keys}<graph>{nodes}{link}</graph></graphml>"
    assert (listed(text), degrees(text)) == ("a-b:5", {"a": 2, "b": 1})


def test_a_group_in_gml_is_no_vertex():
    text = "graph [ node [ id 0 isGroup 1 ] node [ id 1 gid 0 ] node [ id 2 ] ]"
    assert read(text).labels == ("1", "2")
    assert "Groups" in notes(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("*Vertices 3\n*Edges\n01 02 3", "1-2:3"),
        ("*Vertices 003\n001 a\n2\n03 O'Neil\n*Edges\n1 02\n2 3 4", "a-2:1 2-O'Neil:4"),
        ('*Vertices 2\n1 ""\n2 "b \\"c\\""\n*Edges\n1 2 c Blue', '1-b "c":1'),
        ("*Vertices 4 2\n*Edges\n1 3 5\n4 2 6", "1-3:5 4-2:6"),
        (f"*Vertices 3\n*Arcs\n3 1 2\n*Edges\n1 2 {LONG}", f"1-2:{LONG} 3-1:2"),
    ],
)
def test_pajek(text, expected):
    assert listed(text) == expected


def test_pajek_attributes_directions_relations_and_times():
    text = "*Vertices 3\n1 a f 2\n2 b 0.1 0.2 0.5 box f 3\n3 c 0.1 0.2 ellipse f 0"
    assert degrees(text) == {"a": 2, "b": 3, "c": 0}
    assert "directed" not in notes("*Vertices 2\n*Arcs\n*Edges\n1 2")
    assert "2 relations" in notes('*Vertices 3\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "hates"\n2 3')
    assert "Times are ignored" in notes("*Vertices 2\n*Edges\n1 2 1 [3-5]")


def market(kind, *rows):
    return "\n".join([f"%%MatrixMarket matrix {kind}", *rows])


TWICE = market("coordinate real general", "2 2 2", "1 2 0.1", "1 2 0.2")
SKEW = market("coordinate real skew-symmetric", "2 2 1", "2 1 5")
COMPLEX = market("coordinate complex hermitian", "2 2 1", "2 1 5 1")
TRIANGLES = market("coordinate real symmetric", "2 2 2", "2 1 5", "1 2 5")
SQUARE = market("coordinate real general", "2 2 2", "2 1 4", "1 2 0")


@pytest.mark.parametrize(
    ("text", "how", "expected"),
    [
        (TRIANGLES, {}, "1-2:5"),
        (TRIANGLES, {"parallel": "sum"}, "1-2:5"),
        (TWICE, {"parallel": "sum"}, "1-2:0.3"),
        (
            market("coordinate integer symmetric", "4 4 2", "4 3 1e3", "2 1 2.7"),
            {},
            "1-2:2.7 3-4:1000",
        ),
        (
            market("coordinate real general", "3 3 2", f"1 2 {LONG}", "3 2 1D2"),
            {},
            f"1-2:{LONG} 3-2:100",
        ),
        (market("coordinate real general", "2 2 1", "1 2 1.0000000000000001e-01"), {}, "1-2:0.1"),
        (market("coordinate pattern symmetric", "3 3 3", "2 1", "3 1", "2 1"), {}, "1-2:1 1-3:1"),
        (SQUARE, {"format": "costs"}, "r1-c2:0 r2-c1:4"),
        (SKEW, {"format": "costs"}, "r1-c2:-5 r2-c1:5"),
        (SKEW, {"parallel": "max"}, "1-2:5"),
        (COMPLEX, {"unweighted": True}, "1-2:1"),
        (market("array real symmetric", "3 3", *"045060"), {}, "1-2:4 1-3:5 2-3:6"),
        (
            market("array real general", "2 2", *"5678"),
            {"format": "costs"},
            "r1-c1:5 r1-c2:7 r2-c1:6 r2-c2:8",
        ),
    ],
)
def test_matrix_market(text, how, expected):
    assert listed(text, **how) == expected


def test_a_weight_is_exact():
    assert read(gexf(edge("ab", f'weight="{LONG}"'))).edges[0].weight == Fraction(LONG)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("graph {\na -- b [weight=1,5] }", "line 2: .*'5' belongs to no attribute"),
        ("graph {\na -- b, c -- d }", "line 2: a comma inside a chain"),
        ('graph {\na -- "b }', "line 2: .*never closed"),
        ("graph { a -- b", "not the end of the file"),
        ("graph { a -- b [weight=2]\nb -- c }", "line 2: edge 'b'–'c' has no 'weight'"),
        ("strict digraph { a -> b [weight=1]; b -> a [weight=2] }", "--parallel"),
        ("graph { a -- b [" + " ".join(f"k{k}=1" for k in range(101)) + "] }", "100 attributes"),
        (gexf(edge("ab", 'id="0" weight="2"') + edge("ab", 'id="0"')), "--parallel"),
        (gexf(edge("ab", inner=held(1, 2)), attribute("edge", "weight")), "must be a number"),
        (gexf(edge("ab", inner=held(1))), "'0' is not declared"),
        (gexf("", nodes='<node id="a" label="x"/><node id="a" label="y"/>'), "listed twice"),
        ("<gexf><graph/><graph/></gexf>", "a second graph"),
        ("<graphml><graph><locator/></graph></graphml>", "a locator"),
        ("graph [ node [ id 0\nnode [ id 1 ] ] ]", "line 2: this node is nested"),
        ("graph [ node [ id 0 ] node [ id 1 ] ]\nedge [ source 0 target 1 ]", "line 2: this edge"),
        ("*Vertices 2\n0 a\n1 b\n*Edges\n1 2", "line 2: expected a vertex from 1 to 2"),
        ("*Vertices 2\n1 a\n01 b", "line 3: the vertex 1 is listed twice"),
        ("*Vertices 4 2\n*Edges\n1 2", "line 3: 1 and 2 are of the same mode"),
        ("*Vertices 3\n*Edges 2\n1 2", "line 2 counts 2 edges, but only 1"),
        ("*Vertices 3\n*Edges\n1 2 1 000", "line 3: an edge has one weight"),
        ("*Vertices 2\n*Edges\n1 2\n*Vertices 2", "line 4: a second graph"),
        (TWICE, "line 4: row 1, column 2 is given twice, also at line 3"),
        (TRIANGLES.replace("1 2 5", "1 2 6"), "--parallel"),
        (SKEW, "skew-symmetric"),
        (COMPLEX, "line 1: the matrix is complex"),
        (market("coordinate real general", "3 3 2", "1 2 5"), "truncated after 1"),
        (market("coordinate real general", "3 3 2", "1 2 5", "1 3"), "line 4: .*and a value"),
        (market("coordinate real general", "3 3 1", "1 2 5", "1 3 5"), "line 4: .*more entries"),
        (market("coordinate real general", "3 3 1", "0 2 5"), "line 3: .*outside rows 1 to 3"),
        (market("coordinate real general", "3 3 1", "1 2 2,5"), "line 3: .*'2,5' is not a number"),
        (market("coordinate pattern general", "3 3 1", "1 2 5"), "line 3: .*as it is a pattern"),
        (market("coordinate real symmetric", "2 3 1", "1 2 5"), "cannot be symmetric"),
        (market("array real general", "2 2", *"123"), "truncated after 3"),
        (market("array real general", "2 2", *"12345"), "line 7: .*more entries"),
    ],
    ids=lambda value: value[-30:],
)
def test_a_fault_is_named_with_its_place(text, complaint):
    with pytest.raises(InputError, match=complaint) as caught:
        read(text)
    assert "\n" not in str(caught.value)
