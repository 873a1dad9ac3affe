"""The runs whose sentences are judged."""

import random
from itertools import chain, combinations

from ffactor.engine import record, what_if
from ffactor.engine.analysis.survey import record_at_most
from ffactor.viz.inputs.examples import examples

from ..generate import any_objective, largest_case, random_case
from . import told


def named(data):
    """With the labels v0, v1…, by which the referee's sentences are read."""
    names = {label: f"v{k}" for k, label in enumerate(data["f"])}
    return {
        "objective": data.get("objective", "max-perfect"),
        "f": {names[label]: f for label, f in data["f"].items()},
        "edges": [[names[u], names[v], weight] for u, v, weight in data["edges"]],
    }


def _graph(seed):
    """Every other one has widely spread weights, which make inner blossoms and break ties."""
    if seed % 2:
        return named(any_objective(seed // 2))
    rng = random.Random(seed)
    n, top = rng.randint(5, 9), rng.choice([20, 60, 700])
    pairs = [pair for pair in combinations(range(n), 2) if rng.random() < 3.2 / n]
    f = {v: rng.choice([1, 1, 1, 1, 2]) for v in range(n)}
    f[0] += sum(f.values()) % 2 * (rng.random() < 0.8)
    return named({"f": f, "edges": [[u, v, rng.randint(1, top)] for u, v in pairs]})


def _all_of(trace, seed, charts):
    yield from told.of_run(trace, charts=charts)
    yield from told.of_questions(trace, random.Random(seed), 2)


def scaling(seed):
    data, options = random_case(seed)
    options["c"] = 40 if seed % 7 == 0 else options["c"]  # enough to get stuck within a scale
    options |= ({"order": 2}, {}, {"order": 2}, {"c": "paper"}, {})[seed % 5]
    trace = record(_graph(seed // 2) if seed % 2 else named(data), **options)
    return _all_of(trace, seed, seed % 3 == 0)


def unscaled(seed):
    method = ("plain", "blowup", "plain", "classical", "plain")[seed % 5]
    return _all_of(record(_graph(seed), method=method), seed, seed % 7 == 0)


def mirrored(seed):
    """So much degree that the reduction adds a copy. Some f are above the degree."""
    rng = random.Random(seed)
    edges = [[u, v, rng.randint(1, 9)] for u, v in combinations(range(12), 2)]
    f = {v: rng.choice([8, 9, 9, 13]) for v in range(12)}
    data = named({"objective": "max", "f": f, "edges": edges})
    return told.of_run(record(data, method="blowup"), charts=True)


def play(seed):
    return told.of_play(_graph(seed), random.Random(seed))


def answers(seed):
    return told.of_answers(record(_graph(seed), method="plain"), random.Random(seed))


def largest(seed):
    """A run, a play or some answers, where the number of edges comes first."""
    data, rng = named(largest_case(seed)), random.Random(seed)
    if seed % 10 == 9:
        return told.of_play(data, rng)
    trace = record(data, method={0: "scaling", 5: "scaling", 3: "blowup"}.get(seed % 15, "plain"))
    return chain(_all_of(trace, seed, True), told.of_answers(trace, rng))


def experiment(seed):
    """The first few are the graphs that are known to break."""
    omit = ("recover", "base-edge", "parity")[seed % 3]
    data, options = random_case(seed)
    if seed < 3:
        data = examples("what-if")[omit].data
        options = data["options"]
    return told.of_run(what_if(named(data), **options | {"omit": omit}), charts=seed % 5 == 0)


def checkpoints(seed):
    data, options = random_case(seed)
    whole = record(named(data), **options, method=("scaling", "blowup")[seed % 2])
    return told.of_run(record_at_most(0, whole.instance, whole.options), whole, charts=True)
