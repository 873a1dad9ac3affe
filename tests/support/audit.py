"""Check one run from every side. As a script, do so for a range of seeds:

python tests/support/audit.py 0 10000          the paper's algorithm, with varied constants
python tests/support/audit.py 0 10000 plain    one method, on all four objectives
python tests/support/audit.py 0 10000 scaling paper    the same, with the paper's C
"""

import sys
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from ffactor.engine import Cause, Phase, check_invariants, record, solve
from support.generate import any_objective, random_case
from support.oracle import optimum


def audit(seed, method=None, **changes):
    """Compare with the integer program and check every state. Returns the paths reached."""
    data, options = (any_objective(seed), {"method": method}) if method else random_case(seed)
    options |= changes
    trace = record(data, **options)
    assert trace.solution.weight == optimum(data), f"seed {seed}"
    assert solve(data, **options) == trace.solution, f"seed {seed}"
    for step, (_, state) in enumerate(trace.replay(), 1):
        assert check_invariants(state) == [], f"seed {seed}, step {step}"
    return paths_reached(trace)


def paths_reached(trace):
    """The names of the rare paths that this run took."""
    reached, before, n = {str(trace.solution.status)}, trace.state_at(0), trace.graph.n
    for event, state in trace.replay():
        seen = {"last phase": event.phase == Phase.FINAL_REDUCTION}
        if event.kind == "blossom_formation":
            blossom = state.omega[event.blossom]
            seen["heavy blossom" if blossom.heavy else "light blossom"] = True
            seen["nested blossom"] = any(child in state.omega for child in blossom.children)
            seen["auxiliary base"] = blossom.base >= n
            seen["blossom inside H"] = event.phase == Phase.SMALL_BLOSSOMS
        elif event.kind == "augmentation":
            crossed = [(before.omega[r.blossom], state.omega[r.blossom]) for r in event.rebased]
            ids = {old.id for old, _ in crossed}
            seen["closed walk"] = event.cause == Cause.CLOSED_WALK
            seen["walk through a blossom"] = bool(crossed)
            seen["walk through nested blossoms"] = any(ids & set(b.children) for b, _ in crossed)
            seen["light turns heavy"] = any(new.heavy and not old.heavy for old, new in crossed)
        elif event.kind == "dissolution":
            blossom = before.omega[event.blossom]
            seen[f"dissolution: {event.cause}"] = True
            seen["inner z falls to 0"] = bool(event.released)
            seen["heavy small blossom"] = event.cause == Cause.SMALL and blossom.heavy
        elif event.kind == "search_start":
            seen["search in a small blossom"] = event.subgraph is not None
        elif event.kind == "recover":
            seen[f"recover: {event.line}"] = True
        elif event.kind == "weight_adjustment":
            seen["odd weight"] = any(weight % 2 for weight in state.weight)
        reached.update(name for name, happened in seen.items() if happened)
        before = state
    return reached


if __name__ == "__main__":
    seeds = range(int(sys.argv[1]), int(sys.argv[2]))
    given = dict(zip(("method", "c"), sys.argv[3:], strict=False))
    counts = Counter(path for seed in seeds for path in audit(seed, **given))
    print(f"{len(seeds)} instances agree with the integer program")
    for path, count in counts.most_common():
        print(f"{count:6}  {path}")
