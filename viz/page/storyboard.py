"""A scaling run at a glance: where each scale ended."""

import math
from collections import Counter
from fractions import Fraction

from ffactor.engine import Phase, Recording, State

from ..schema import ScalePanel
from ..story.scene import deficiency
from ..story.text import decimals, signed

MOST_WEIGHTS = 30  # edges; a panel has no room for more numbers


def storyboard(run: Recording, ends: dict[int, State]) -> list[ScalePanel]:
    """`ends` has the state after each scale and after the last phase, by step."""
    panels: list[ScalePanel] = []
    gaps: list[Fraction | None] = []
    for step, state in ends.items():
        taken, bound = taken_edges(run, state), _bound(run, state)
        weight = _total(run, taken) if _allowed(run, taken) else None
        gap = None if bound is None or weight is None else abs(bound - weight)
        last = state.phase in (Phase.WEIGHT_ADJUSTMENT, Phase.FINAL_REDUCTION)
        minimises = run.instance.objective.minimises and not run.reduction.bonus
        places = 2 + decimals(run.reduction.scale)
        # A wide gap needs no decimals. The gap that is written is that of the numbers written.
        places -= 2 * (gap is None or gap * run.reduction.scale >= 10)
        shown = None if bound is None else _rounded(bound, places, up=not minimises)
        known, within = _known(run, state.scale)
        panels.append(
            {
                "scale": None if last else state.scale,
                "step": step,
                "known": known,
                "within": within,
                "taken": taken,
                "deficiency": str(deficiency(state)),
                "weight": None if weight is None else signed(weight),
                "bound": None if shown is None else signed(shown),
                "gap": None if shown is None or weight is None else signed(abs(shown - weight)),
                "proved": gap is not None and gap * run.reduction.scale < 1,
                "bar": 0,
            }
        )
        gaps.append(gap)
    # A gap tends to halve with each scale, so its bar counts bits.
    bits = [_bits(1 + 4 * gap * run.reduction.scale) if gap else 0 for gap in gaps]
    for panel, its in zip(panels, bits, strict=True):
        panel["bar"] = round(its / (max(bits) or 1), 3)
    return panels


def taken_edges(run: Recording, state: State) -> list[int]:
    """F has an edge if it has both end pieces. A cover is what F leaves out."""
    edges = range(len(run.instance.edges))
    return [i for i in edges if ({3 * i, 3 * i + 2} <= state.matched) != run.reduction.complement]


def _total(run: Recording, taken: list[int]) -> int | Fraction:
    """What the bound is a bound on: the weight, or the worth if edges count first."""
    weight = sum(run.instance.edges[i].weight for i in taken)
    return run.reduction.worth(weight, len(taken)) if run.reduction.bonus else weight


def _allowed(run: Recording, taken: list[int]) -> bool:
    instance = run.instance
    degree = Counter(v for i in taken for v in instance.edges[i][:2])
    return all(instance.objective.allows(degree[v], f) for v, f in enumerate(instance.f))


def _bound(run: Recording, state: State) -> Fraction | None:
    if run.instance.objective == "min-cover" and not run.reduction.complement:
        return None  # a vertex has too few edges, and the duals are those of another problem
    return run.bound_at(state)


def _known(run: Recording, scale: int) -> tuple[list[str], str | None]:
    """Each weight with its unread bits as 0, in the input's units, and how far that can be off."""
    graph, reduction = run.graph, run.reduction
    unread, per_unit = graph.scales - scale, graph.unit * reduction.scale
    places, known = 1 + decimals(reduction.scale), []
    sign = 1 if reduction.bonus else reduction.sign  # a worth is shown as it is
    m = len(run.instance.edges)
    for _, _, mu in reduction.edges[:m] if m <= MOST_WEIGHTS else ():
        read = (graph.unit * mu >> unread << unread) - graph.unit * reduction.shift
        known.append(signed(round(Fraction(sign * read, per_unit), places)))
    off = Fraction(2**unread - 1, per_unit)
    within = signed(_rounded(off, 0 if off >= 10 else places + 1, up=True)) if unread else None
    return known, within


def _rounded(value: Fraction, places: int, up: bool) -> Fraction:
    """Outwards, so that it still bounds."""
    return Fraction((math.ceil if up else math.floor)(value * 10**places), 10**places)


def _bits(value: Fraction) -> float:
    return math.log2(value.numerator) - math.log2(value.denominator)
