"""The sentences of a play. A hint is told `about` the move that it concerns."""

from .adjustments import floor, largest
from .claims import Blossom, Edge, Node, checks, counts, no_claim

no_claim(
    "play.title",
    "undo.title",
    "refusal.title",
    "play.no_routine_title",
    "play.routine_title",
    "play.yours",
    "play.what_to_do",
)


@checks("play.start")
def _(t):
    assert sorted(t.after.forest) == sorted(t.after.roots) == t.after.unsaturated


@checks("play.moves", "undo.moves")
def _(t, moves):
    assert moves == len(t.about)


@checks("play.no_routine")
def _(t):
    assert "grow" not in t.after.uses.values()


@checks("play.routine")
def _(t, made):
    grown = len(t.steps("grow"))
    single = sum(len(before.F ^ after.F) == 1 for _, before, after in t.steps())
    idle = sum(not at.label(event.blossom) for event, at, _ in t.steps("dissolution"))
    wanted = {
        "augmentation along one edge": single,
        "new tree edge": grown,
        "dissolution outside the trees": idle,
    }
    assert counts(made) == {noun: k for noun, k in wanted.items() if k}
    assert grown + single + idle == len(t.span) - len(t.steps("search_start") + t.steps("result"))


@checks("hint.title")
def _(t, k):
    """The fullest hint is the one that is asked for."""
    assert k == 3


@checks("hint.grow", use="grow")
@checks("hint.shrink", use="shrink")
@checks("hint.augment", use="augment")
def _(t, use):
    assert use in t.after.uses.values()


@checks("hint.dissolve")
def _(t):
    assert t.after.spent


@checks("hint.adjust")
def _(t):
    assert not t.after.uses


@checks("hint.which_blossom")
def _(t, where):
    assert where in [t.after.label(b) or "in no tree" for b in t.after.spent]


@checks("hint.which_node")
def _(t, v: Node, label):
    assert v in t.after.nodes(t.about.on)
    assert t.after.label(v) == label


@checks("hint.edge_limit")
def _(t, e: Edge):
    assert t.after.due[e] == largest(t, t.after)


@checks("hint.blossom_limit")
def _(t, b: Blossom):
    assert b in t.after.inner_blossoms
    assert t.after.omega[b].z == 2 * largest(t, t.after)


@checks("hint.root_limit")
def _(t):
    assert floor(t, t.after)[0] < t.after.most


@checks("hint.do_dissolve")
def _(t, b: Blossom):
    assert b in t.after.spent


@checks("hint.do_edge")
def _(t, use, e: Edge):
    assert t.after.uses[e] == use.lower()


@checks("hint.do_limit", "hint.do_adjust")
def _(t, delta, left=None, way=None, by=None):
    at = t.after
    assert t.amount(largest(t, at)) == delta
    if left is not None:
        edges = [(at.slack(e), at.drift(e)) for e, due in at.due.items() if due == at.most]
        blossoms = [(at.omega[b].z, -2) for b in at.inner_blossoms]
        value, drift = (edges or sorted(blossoms))[0]
        assert (t.amount(value), drift) == (left, len(by) * (1 if way == "rises" else -1))
