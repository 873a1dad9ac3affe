"""Families of graphs on which the scans grow fastest, and a seeded search for worse ones."""

import random
from functools import partial
from typing import NamedTuple

from ffactor.engine import Options, dumps, measure, read
from support.graphs import three_hubs

# Which copies of an edge are in a factor that is planted, so that the graph has one.
PLANTED = {
    "none": lambda i, p: False,
    "all": lambda i, p: True,
    "odd": lambda i, p: i % 2,
    "early": lambda i, p: 2 * i < p,
    "last": lambda i, p: i == p - 1,
}
HUBS, OWN, NEXT = "ABC", "xyz", "XYZ"  # X is the x of the next copy


class Edge(NamedTuple):
    u: str
    v: str
    weight: int
    slope: int  # what each copy adds to the weight
    planted: str


def member(edges, p):
    """p copies of the edges, which share the hubs."""
    f, weights = {}, {}
    for i in range(p):
        for edge in edges:
            ends = (v if v in HUBS else f"{v.lower()}{i + (v in NEXT)}" for v in edge[:2])
            pair = tuple(sorted(ends))
            if pair[0] != pair[1] and pair not in weights:
                weights[pair] = edge.weight + edge.slope * i
                for v in pair:
                    f[v] = f.get(v, 0) + PLANTED[edge.planted](i, p)
    return {"f": f, "edges": [[*pair, weight] for pair, weight in weights.items()]}


def load(data, **options):
    """The scans of a run, and the same for each edge and scale."""
    effort = measure(read(dumps(data)), Options.choose(len(data["f"]), **options))
    return effort.scans, effort.scans / len(data["edges"]) / len(effort.scales)


def _any_edge(rng):
    ends = rng.choice(OWN), rng.choice(HUBS + HUBS + OWN + NEXT)
    return Edge(*ends, rng.randint(1, 4), rng.choice([0, 0, 1, -1]), rng.choice([*PLANTED]))


def _changed(edges, rng):
    edges, k = [*edges], rng.randrange(len(edges))
    field = rng.choice(["add", "drop", *Edge._fields])
    if field == "add" and len(edges) < 6:
        edges.append(_any_edge(rng))
    elif field == "drop" and len(edges) > 2:
        del edges[k]
    elif field in Edge._fields:
        edges[k] = edges[k]._replace(**{field: getattr(_any_edge(rng), field)})
    return edges


def climb(seed, changes=250, **options):
    """Keep each change that makes an edge dearer in a scale, the more so in a larger member."""

    def growth(edges):
        graphs = [member(edges, p) for p in (6, 20)]
        if len(graphs[0]["edges"]) < 12:
            return 0
        small, large = (load(data, **options)[1] for data in graphs)
        return large * large / small

    rng = random.Random(seed)
    best = [_any_edge(rng) for _ in range(4)]
    most = growth(best)
    for _ in range(changes):
        if (its := growth(edges := _changed(best, rng))) >= most:
            best, most = edges, its
    return best


def _growth(family, small, **options):
    low, high = (load(family(p), **options) for p in (small, 8 * small))
    return (
        f"{high[0] / low[0]:.1f}x the scans; {low[1]:.0f} and {high[1]:.0f} for each edge and scale"
    )


def hunt():
    yield "8 times the copies of the family that each seed ends with"
    for seed in range(12):
        c = (4, "paper")[seed % 2]
        edges = climb(seed, c=c)
        growth = _growth(partial(member, edges), 25, c=c)
        yield f"seed {seed}, C = {c}: {growth}; {[*map(tuple, edges)]}"


# The worst that `hunt` ends with, for each C.
WORST = {
    "a chain (seed 0)": [
        Edge("x", "z", 1, 0, "last"),
        Edge("y", "x", 3, -1, "none"),
        Edge("x", "X", 4, 0, "odd"),
        Edge("x", "Y", 1, 1, "early"),
        Edge("z", "y", 4, 0, "all"),
    ],
    "a chain on a hub (seed 1)": [
        Edge("x", "Y", 4, 1, "last"),
        Edge("x", "A", 4, 1, "all"),
        Edge("x", "y", 1, -1, "all"),
        Edge("z", "x", 3, 0, "odd"),
        Edge("y", "Y", 3, -1, "last"),
    ],
}


def scans():
    yield "8 times the edges; the target for three hubs is 13x"
    families = {"three hubs": (three_hubs, 50)}
    families |= {name: (partial(member, edges), 25) for name, edges in WORST.items()}
    for name, (family, small) in families.items():
        for c in (4, "paper"):
            yield f"{name}, C = {c}: {_growth(family, small, c=c)}"
