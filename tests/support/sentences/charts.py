"""The captions of the charts, and what they ask the reader to notice."""

import re
from fractions import Fraction
from itertools import pairwise

from .claims import checks
from .proofs import stuck
from .prose import says


@says("Each blossom, from formation to dissolution")
def _(t):
    assert _blossoms(t)


@says("{some:Some |}y (thin) and z (thick), {units:in the input's units|as held}")
def _(t, some, units):
    """A legend, which claims nothing."""


def _scale_ends(t):
    """The position in which each scale ends."""
    late = ("weight_adjustment", "final_reduction", "result")
    return [*{at.scale: at for event, _, at in t.steps() if event.phase not in late}.values()]


def _held_per_weight(t, at):
    """How much of a held weight stands for 1 of μ."""
    graph = t.run.graph
    return Fraction(2 * graph.unit << at.doubled, 1 << graph.scales - at.scale)


@checks("notice.held")
def _(t):
    whole = t.about or t
    levelled = [at.scale for _, _, at in whole.steps("reweighting") if not any(at.y)]
    assert levelled == [at.scale for at in _scale_ends(t)] or t.run.cut_short


@checks("notice.lowest")
def _(t):
    shown = range(len(t.run.degrees))
    for before, at in pairwise(t.run.at[1:]):
        lowest = min(at.y[v] for v in shown)
        assert all(before.y[v] >= at.y[v] == lowest for v in shown if at.lacks[v])


@checks("notice.carried")
def _(t):
    for _, before, after in (t.about or t).steps("scaling"):
        assert [*after.y] == [2 * y + 3 for y in before.y]


def _shift(t, earlier, later):
    def y(at, v):
        return (at.y[v] + at.offset[v]) / _held_per_weight(t, at) / 2 / t.run.grid

    n = len(t.run.degrees)
    return max(abs(y(later, v) - y(earlier, v)) for v in range(0, n, -(-n // 24)))


def _is_about(true, how, said):
    if how == "less than":
        return true < Fraction("0.0101") and said == Fraction("0.01")
    return abs(true - said) <= Fraction("0.06") * true


@checks("notice.settle", settle=True)
@checks("notice.shift", settle=False)
def _(t, settle, early_is, early, late_is, late, last):
    ends = _scale_ends(t)
    first, final = _shift(t, *ends[:2]), _shift(t, *ends[-2:])
    assert _is_about(first, early_is, early)
    assert _is_about(final, late_is, late)
    assert last == len(ends)
    assert not settle or final < first


@checks("notice.no_answer")
@says("This run gives no answer to bound")
def _(t):
    assert t.after.deficiency or hasattr(t.run.recording, "omitted")


@says("With no perfect factor, the dual bound has nothing to stop at")
def _(t):
    assert t.after.deficiency
    stuck(t)


def _room(t, at):
    """How far the position's dual bound is above the final F, in steps of the weights' grid."""
    per, mu = _held_per_weight(t, at), t.run.graph.mu
    # No answer can use more of an f than the degree, and the chart's bound knows that.
    room = [*map(min, at.f, t.run.degrees)] if t.run.plain and t.run.at_most else at.f
    y = sum(f * (y + offset) for f, y, offset in zip(room, at.y, at.offset, strict=True))
    blossoms = [b for b in at.omega.values() if b.z]
    z = sum(b.z * ((sum(room[v] for v in b.vertices) + len(at.I(b.id))) // 2) for b in blossoms)
    paid = (at.yz(e) + at.offset[u] + at.offset[v] for e, (u, v) in enumerate(at.ends))
    u = sum(max(0, per * weight - yz) for weight, yz in zip(mu, paid, strict=True))
    copies = (1 if t.run.plain else 2) * (1 + t.run.recording.reduction.mirrored)
    return ((y + z + u) / per - sum(mu[e] for e in t.after.F)) / copies


@says("The best dual bound (thick) closes on the {goal:optimum|greatest worth} (dashed)")
def _(t, goal):
    assert (goal != "optimum") == t.run.largest
    assert 0 <= _room(t, t.after) < 1


@checks("notice.proved_in", "notice.proved_at_end")
@checks("notice.proved_at_start", at_start=True)
def _(t, best, of_worth, size, w, part, at_start):
    assert bool(of_worth) == t.run.largest
    worth, w = (best, w) if of_worth else (None, best)
    k = of = None
    if part:  # its name on the timeline, such as "scale 2 of 9"
        part, k, of = [part.split()[0], *map(int, re.findall(r"\d+", part)), None][:3]
        assert part in ("scale", "search")
    edges, bonus = t.run.recording.solution.edges, t.run.recording.reduction.bonus
    sign = -1 if t.run.objective.startswith("min") else 1
    counted = (sign * w + bonus * len(edges), len(edges)) if t.run.largest else (None, None)
    assert (worth, size) == counted

    def within(event):
        if part == "scale":
            late = event.phase in ("weight_adjustment", "final_reduction", "result")
            return event.scale <= k and not late
        if part == "search":
            return event.search <= k and event.kind != "result"
        return event.kind == "initialization" if at_start else True

    assert w == t.run.recording.solution.weight
    assert of in (None, t.after.scale)
    assert k is None or k in [getattr(event, part) for event in t.span]
    assert any(_room(t, at) < 1 for event, _, at in t.steps()[::-1] if within(event))


@checks("notice.falling")
def _(t, d):
    assert all(a.deficiency >= b.deficiency for a, b in pairwise(t.run.at))
    assert t.after.deficiency == d


@says("Total deficiency: each augmentation takes off 2")
def _(t):
    assert all(a.deficiency - b.deficiency == 2 for _, a, b in t.steps("augmentation"))


@checks("notice.refilled")
@says("Total deficiency: each scale starts from an empty F")
def _(t, perfect, scales):
    assert not any(at.F for _, _, at in (t.about or t).steps("scaling"))
    ends = [not at.deficiency for at in _scale_ends(t)]
    assert perfect is None or (sum(ends), len(ends)) == (perfect, scales)


def _blossoms(t):
    return [*{b.id: b.vertices for at in t.run.at for b in at.omega.values()}.values()]


@says("No blossom forms in this run")
def _(t):
    assert not _blossoms(t.about or t)


@says("The blossoms that have z > 0 at a checkpoint")
def _(t):
    assert all(b.z for at in t.run.at for b in at.omega.values())


@checks("notice.no_blossom", "notice.distinct", "notice.recurring")
def _(t, formed=0, again=0):
    assert (len(_blossoms(t)), len({*_blossoms(t)})) == (formed, formed - again)
