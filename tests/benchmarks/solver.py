"""The engine against itself, at other sizes and with other degrees."""

import gc
import math
import random
import time
import tracemalloc
from itertools import combinations

import networkx as nx

from ffactor.engine import dumps, record, solve
from support.graphs import three_hubs, two_hubs

from .families import WORST, member


def timed(action, repeats=1):
    """The least processor time, and the result."""
    times = []
    for _ in range(repeats):
        began = time.process_time()
        result = action()
        times.append(time.process_time() - began)
    return min(times), result


def euclidean(n, f=2):
    rng = random.Random(n)
    points = [(rng.uniform(0, 1000), rng.uniform(0, 1000)) for _ in range(n)]
    pairs = combinations(range(n), 2)
    edges = [[str(u), str(v), round(math.dist(points[u], points[v]))] for u, v in pairs]
    return {"objective": "min-perfect", "f": dict.fromkeys(map(str, range(n)), f), "edges": edges}


def regular(edges, top=1000, seed=1, f=2):
    rng = random.Random(seed)
    pairs = nx.random_regular_graph(8, edges // 4, seed).edges
    listed = [[str(u), str(v), rng.randint(1, top)] for u, v in pairs]
    return {"f": dict.fromkeys(map(str, range(edges // 4)), f), "edges": listed}


def _peak(data):
    gc.collect()  # also empties the free lists, whose reuse would hide part of a small graph
    tracemalloc.start()
    solve(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _mean_time(edges, top=1000):
    graphs = [regular(edges, top, seed) for seed in (1, 2, 3)]
    return sum(timed(lambda data=data: solve(data))[0] for data in graphs) / len(graphs)


def growth():
    yield "random 8-regular graphs, f = 2, mean of 3 seeds; the targets are 25x time and 12x memory"
    small, large = _mean_time(400), _mean_time(4000)
    yield f"400 to 4,000 edges: {small:.2f} s to {large:.2f} s ({large / small:.1f}x)"
    low, high = _peak(regular(400)), _peak(regular(4000))
    yield f"peak memory, one seed: {low / 1e6:.1f} MB to {high / 1e6:.1f} MB ({high / low:.1f}x)"
    for power in (1, 6, 12, 24):
        ratio = _mean_time(400, 10**power) / small
        yield f"400 edges, W = 10^{power}: {ratio:.1f}x the time of W = 10^3"


def complete(n, f):
    rng = random.Random(n)
    edges = [[str(u), str(v), rng.randint(1, 100)] for u, v in combinations(range(n), 2)]
    return {"f": dict.fromkeys(map(str, range(n)), f), "edges": edges}


def star(n, f):
    edges = [["hub", str(v), 1 + v % 9] for v in range(n)]
    leaves = dict.fromkeys(map(str, range(n)), 1)
    return {"objective": "max", "f": {"hub": f} | leaves, "edges": edges}


def degrees():
    """Scaling, as f changes on one graph."""

    def spread(name, graphs, repeats=3):
        times = dict.fromkeys(graphs, math.inf)
        for f, data in [*graphs.items()] * repeats:  # in turn, as the machine's speed drifts
            times[f] = min(times[f], timed(lambda data=data: solve(data))[0])
        each = ", ".join(f"{f}: {time:.2f} s" for f, time in times.items())
        return f"{name}: {each}; {max(times.values()) / min(times.values()):.1f}x"

    splits = {first: two_hubs(800, first) for first in (799, 798, 780, 600, 400, 200, 2, 1)}
    yield spread("K(2,800) by the first hub's f; the target is 2x", splits)
    sizes = {2 * n: two_hubs(n, n // 2) for n in (200, 2000)}
    yield spread("K(2,n) split evenly, by edges; the target is 20x", sizes)
    yield spread("a star of 800 under max, by f", {f: star(800, f) for f in (1, 20, 400)}, 1)
    yield spread("K(64), by f", {f: complete(64, f) for f in (1, 2, 8, 32)}, 1)
    hubs = {f: complete(25, f) | {"objective": "max"} for f in (1, 2, 4)}
    yield spread("K(25) under max, which adds a hub with f(V), by f", hubs)


def odd_clusters(size):
    """Two far-apart odd clusters, whose moats every scale must grow again."""
    rng = random.Random(size)
    points = [(rng.uniform(0, 99) + 900 * (v % 2), rng.uniform(0, 99)) for v in range(2 * size)]
    pairs = combinations(range(2 * size), 2)
    edges = [[str(u), str(v), round(math.dist(points[u], points[v]))] for u, v in pairs]
    return euclidean(2 * size, 1) | {"edges": edges}


def constant():
    yield "the paper's C as a multiple of C = 4; the targets are 2x the time and 10x the events"
    graphs = {
        "8-regular, f = 2": regular(200),
        "8-regular, f = 2, larger": regular(2000),
        "8-regular, f = 3, W = 10^9": regular(1000, 10**9, f=3),
        "8-regular, max": regular(600) | {"objective": "max"},
        "8-regular, min-cover": regular(600) | {"objective": "min-cover"},
        "8-regular, max-largest": regular(404, f=1) | {"objective": "max-largest"},
        "8-regular, infeasible, W = 10^9": regular(1004, 10**9, f=1),
        "60 points": euclidean(60, 1),
        "61 points, infeasible": euclidean(61, 1),
        "two odd clusters of 11": odd_clusters(11),
        "two odd clusters of 31": odd_clusters(31),
        "three hubs": three_hubs(200),
        **{name: member(edges, 200) for name, edges in WORST.items()},
    }
    for name, data in graphs.items():
        times = {4: math.inf, "paper": math.inf}
        for c in [*times] * 3:  # in turn, as the machine's speed drifts
            times[c] = min(times[c], timed(lambda c=c, data=data: solve(data, c=c))[0])
        small, large = (len(record(data, c=c)) for c in times)
        ratios = f"{times['paper'] / times[4]:.2f}x the time, {large / small:.2f}x the events"
        yield f"{name}, {len(data['edges']):,} edges: {times[4]:.2f} s; {ratios}"


def recording():
    yield "the target is 3x, and a size per event that does not grow with the graph"
    graphs = {
        "8-regular, 400": regular(400),
        "8-regular, 2,000": regular(2000),
        "complete 40": euclidean(40),
    }
    for name, data in graphs.items():
        plain, _ = timed(lambda data=data: solve(data), 3)
        recorded, trace = timed(lambda data=data: record(data), 3)
        size = len(dumps(trace.to_json())) / len(trace)
        yield f"{name:17} {recorded / plain:.2f}x; {len(trace):,} events of {size:.0f} bytes"
