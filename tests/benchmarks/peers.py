"""`auto` and `scaling` beside the tools that people would use instead. All start from a list of
edges, and ours also check their proofs.
"""

import math
import random
from itertools import combinations

import networkx as nx
import rustworkx

from ffactor.engine import Options, auto, dumps, prepare, read, solve
from ffactor.engine.algorithm.search import EXACT
from ffactor.engine.algorithm.unscaled import OneForest
from ffactor.engine.solving import core_solver
from support.oracle import optimum

from .solver import complete, euclidean, regular, timed


def _matching(data, library):
    """For f = 1. The least perfect matching is the largest one, heaviest in top − w."""
    least = data.get("objective") == "min-perfect"
    top = 1 + max(w for _, _, w in data["edges"])
    edges = [(int(u), int(v), top - w if least else w) for u, v, w in data["edges"]]
    if library is nx:
        graph = nx.Graph((u, v, {"weight": w}) for u, v, w in edges)
        weights = [graph.edges[e]["weight"] for e in nx.max_weight_matching(graph, least)]
    else:
        graph = rustworkx.PyGraph()
        graph.extend_from_weighted_edge_list(edges)
        pairs = rustworkx.max_weight_matching(graph, least, weight_fn=int)
        weights = [graph.get_edge_data(*pair) for pair in pairs]
    return sum(top - w if least else w for w in weights)


def _auto(data, repeats=2):
    return timed(lambda: solve(data, method="auto").weight, repeats)


def peers():
    yield "seconds, and in brackets as a multiple of auto's"
    yield "targets: on points, milp 3x and networkx 5x; on sparse graphs with f = 1, networkx 1x"
    graphs = {f"{n} points, f = {f}": euclidean(n, f) for n in (100, 200, 600) for f in (1, 2)}
    for edges, f in ((2000, 1), (10_000, 1), (2000, 2), (10_000, 2)):
        graphs[f"{edges:,} sparse edges, max, f = {f}"] = regular(edges, f=f) | {"objective": "max"}
    for name, data in graphs.items():
        ours, weight = _auto(data, 3)
        others = {"milp": optimum}
        if max(data["f"].values()) == 1:
            others["rustworkx"] = lambda data: _matching(data, rustworkx)
            if len(data["edges"]) < 50_000:  # or it takes many minutes
                others["networkx"] = lambda data: _matching(data, nx)
        if len(data["edges"]) < 5000:
            others["scaling"] = lambda data: solve(data).weight
        row = []
        for other, method in others.items():
            theirs, found = timed(lambda method=method, data=data: method(data))
            assert found == weight, (name, other)
            row.append(f"{other} {theirs:.3g} ({theirs / ours:.2g}x)")
        yield f"{name}: auto {ours:.3g}; {'; '.join(row)}"


def _with_floats(data):
    rng = random.Random(1)
    return data | {"edges": [[u, v, w + rng.random()] for u, v, w in data["edges"]]}


def objectives():
    yield "auto, as a multiple of the perfect problem in small integers; each target is 3x"
    graphs = {"50,000 sparse edges": regular(50_000), "200 points": euclidean(200)}
    for name, data in graphs.items():
        repeats = 1 if len(data["edges"]) > 30_000 else 3
        goals = "max-perfect", "min-perfect", "max", "min-cover"
        most, least, up_to, cover = (_auto(data | {"objective": g}, repeats)[0] for g in goals)
        floats = _auto(_with_floats(data) | {"objective": "min-perfect"}, repeats)[0]
        yield (
            f"{name}: max-perfect {most:.2f} s, and max {up_to / most:.1f}x; min-perfect "
            f"{least:.2f} s, and min-cover {cover / least:.1f}x, floats {floats / least:.1f}x"
        )


def choice():
    """The two constants by which auto chooses."""
    yield f"blowup's searches in the time of a scale; the rule has {auto.SEARCHES_PER_SCALE}"
    graphs = {"sparse": regular(1200), "K(40), f = 2": complete(40, 2), "f = 20": complete(40, 20)}
    for name, data in graphs.items():
        blowup = timed(lambda data=data: solve(data, method="blowup"))[0]
        yield f"  {name}: {_one_scale(data) / blowup * sum(data['f'].values()) / 2:.0f}"
    yield f"regrowths of each vertex in the time of a scale; the rule has {core_solver.REGROWTHS}"
    products = [[str(u), str(v), -u * v] for u, v in combinations(range(48), 2)]  # slow for blowup
    for f in (1, 24):
        data = complete(48, f) | {"edges": products}
        yield f"  K(48) with weights −u·v, f = {f}: {_one_scale(data) / _one_regrowth(data):.1f}"


def _one_scale(data):
    return timed(lambda: solve(data))[0] / prepare(read(dumps(data)), "scaling")[1].scales


def _one_regrowth(data):
    graph = prepare(read(dumps(data)), "blowup")[1]
    method = OneForest(graph, Options.choose(graph.n), math.inf)
    search = method.new_search(EXACT)
    method.new_search = lambda *_: search
    return timed(method.solve)[0] / search.forest.readmitted * len(graph.f)
