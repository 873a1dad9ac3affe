"""`auto` and `scaling` beside the tools that people would use instead. All start from a list of
edges, and ours also check their proofs.
"""

import random
from itertools import combinations
from unittest.mock import patch

import networkx as nx
import rustworkx

from ffactor.engine import Options, auto, core_solver, dumps, prepare, read, solve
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
    for name, data in {
        "50,000 sparse edges": regular(50_000),
        "200 points": euclidean(200),
    }.items():
        repeats = 1 if len(data["edges"]) > 30_000 else 3
        perfect = {
            goal: _auto(data | {"objective": f"{goal}-perfect"}, repeats)[0]
            for goal in ("max", "min")
        }
        row = [f"{goal}-perfect {time:.2f} s" for goal, time in perfect.items()]
        for goal in ("max", "min-cover"):
            time = _auto(data | {"objective": goal}, repeats)[0]
            row.append(f"{goal} {time / perfect[goal[:3]]:.1f}x")
        time = _auto(_with_floats(data) | {"objective": "min-perfect"}, repeats)[0]
        yield f"{name}: {'; '.join(row)}; floats {time / perfect['min']:.1f}x"


def choice():
    """The two constants by which auto chooses."""
    yield f"blowup's searches in the time of a scale; the rule has {auto.SEARCHES_PER_SCALE}"
    graphs = {"sparse": regular(1200), "K(40), f = 2": complete(40, 2), "f = 20": complete(40, 20)}
    for name, data in graphs.items():
        scales = prepare(read(dumps(data)), "scaling")[1].scales
        blowup, scaling = (
            timed(lambda m=m, data=data: solve(data, method=m))[0] for m in ("blowup", "scaling")
        )
        yield f"  {name}: {scaling / scales / (blowup / (sum(data['f'].values()) / 2)):.0f}"
    yield f"regrowths of each vertex in the time of a scale; the rule has {core_solver.REGROWTHS}"
    for f in (1, 24):
        edges = [[str(u), str(v), -u * v] for u, v in combinations(range(48), 2)]
        yield f"  K(48) with weights −u·v, f = {f}: {_regrowths(complete(48, f) | {'edges': edges}):.1f}"


def _regrowths(data):
    """These weights make the blowup method slow."""
    instance = read(dumps(data))
    whole, options = auto.as_maximum(instance), Options.choose(len(instance.f))
    forests, begin = [], core_solver.OneForest.new_search

    def spy(*arguments):
        forests.append((search := begin(*arguments)).forest)
        return search

    solver = core_solver.CoreSolver(instance, whole, options)
    with (
        patch.object(core_solver, "REGROWTHS", 10**9),
        patch.object(core_solver.OneForest, "new_search", spy),
    ):
        blowup = timed(lambda: solver.solve([*range(len(instance.edges))], None))[0]
    graph = prepare(instance, "scaling")[1]
    per_scale = timed(lambda: solve(instance))[0] / graph.scales
    return per_scale / blowup * forests[0].readmitted / len(graph.f)
