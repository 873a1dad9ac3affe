"""How much of a run fits in a page. Long numbers cost twice: they make more scales, and each
scale writes them out again.
"""

import math

from ffactor.engine import Graph, limits

_ORDINARY_BITS = 128  # up to here, an event takes more room than its numbers do


def scale_digits(graph: Graph) -> int:
    """At the ends of all scales, with a number for each vertex and each edge."""
    return math.ceil(graph.scales * (len(graph.f) + len(graph.ends)) * _bits(graph) * math.log10(2))


def most_events(graph: Graph) -> int:
    """An isolated vertex causes no event, yet each scale changes its y four times."""
    isolated = sum(not edges for edges in graph.incident)
    room = limits.STEPPED_EVENTS * _ORDINARY_BITS // max(_ORDINARY_BITS, _bits(graph))
    return max(0, room - graph.scales * isolated // 4)


def _bits(graph: Graph) -> int:
    """Of the largest weight, once it is read in full."""
    return (graph.unit * max(map(abs, graph.mu), default=1)).bit_length()
