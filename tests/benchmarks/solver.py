"""The engine against its peers, and against itself at other sizes."""

import gc
import math
import random
import time
import tracemalloc
from itertools import combinations

import networkx as nx

from ffactor.engine import dumps, load, record, solve
from support.oracle import optimum
from support.shared import SHARED


def timed(action, repeats=1):
    """The least processor time, and the result."""
    times = []
    for _ in range(repeats):
        began = time.process_time()
        result = action()
        times.append(time.process_time() - began)
    return min(times), result


def euclidean(n):
    rng = random.Random(n)
    points = [(rng.uniform(0, 1000), rng.uniform(0, 1000)) for _ in range(n)]
    pairs = combinations(range(n), 2)
    edges = [[str(u), str(v), round(math.dist(points[u], points[v]))] for u, v in pairs]
    return {"objective": "min-perfect", "f": dict.fromkeys(map(str, range(n)), 2), "edges": edges}


def regular(edges, top=1000, seed=1):
    rng = random.Random(seed)
    pairs = nx.random_regular_graph(8, edges // 4, seed).edges
    listed = [[str(u), str(v), rng.randint(1, top)] for u, v in pairs]
    return {"f": dict.fromkeys(map(str, range(edges // 4)), 2), "edges": listed}


def peers():
    yield "shortest 2-factor of a complete graph; the target is 10x over networkx"
    graphs = {f"random {n}": euclidean(n) for n in (32, 40)}
    for path in (SHARED / "files" / f"{name}.tsp" for name in ("att48", "berlin52")):
        if path.exists():
            graphs[path.stem] = load(path, 2, "min-perfect").to_json()
    for name, data in graphs.items():
        top = 1 + max(weight for _, _, weight in data["edges"])
        graph = nx.Graph((u, v, {"weight": top - weight}) for u, v, weight in data["edges"])
        ours, solution = timed(lambda data=data: solve(data), 3)
        program, best = timed(lambda data=data: optimum(data), 3)
        theirs, factor = timed(lambda graph=graph: nx.k_factor(graph, 2))
        weight = sum(top - graph.edges[edge]["weight"] for edge in factor.edges)
        assert solution.weight == best
        yield (
            f"{name:10} solve {ours:.2f} s; k_factor {theirs:.1f} s ({theirs / ours:.0f}x ours); "
            f"milp {program:.3f} s ({program / ours:.2f}x ours); weights {best} and {weight}"
        )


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
