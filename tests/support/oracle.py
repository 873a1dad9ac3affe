"""An integer program for the optimum, and its relaxation."""

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array


def optimum(data):
    """The best weight of an instance in JSON form, or None if it is infeasible."""
    x = _solution(data, whole=True)
    return (
        None
        if x is None
        else sum(w for (*_, w), share in zip(data["edges"], x, strict=True) if share > 0.5)
    )


def most_edges(data):
    """The size of the largest answer with degree ≤ f."""
    return optimum(data | {"objective": "max", "edges": [[u, v, 1] for u, v, _ in data["edges"]]})


def lp_optimum(data):
    """The same with no blossoms, where an edge may be taken in part."""
    x = _solution(data, whole=False)
    return (
        None
        if x is None
        else sum(w * share for (*_, w), share in zip(data["edges"], x, strict=True))
    )


def _solution(data, whole):
    index = {label: v for v, label in enumerate(data["f"])}
    f, edges = list(data["f"].values()), data["edges"]
    objective = data.get("objective", "max-perfect")
    largest = objective.endswith("largest")
    if not edges:
        return None if any(f) and objective != "max" and not largest else []
    ends = [index[end] for edge in edges for end in edge[:2]]
    places = ends, np.arange(len(ends)) // 2
    incidence = csr_array((np.ones(len(ends)), places), shape=(len(f), len(edges)))
    sign = 1 if objective.startswith("min") else -1
    low, high = {"max": (0, f), "min-cover": (f, np.inf)}.get(objective, (f, f))
    constraints = [LinearConstraint(incidence, 0 if largest else low, high)]
    if largest:  # in two stages, so with no bonus
        size = most_edges(data)
        constraints.append(LinearConstraint(np.ones(len(edges)), size, size))
    result = milp(
        [sign * weight for _, _, weight in edges],
        constraints=constraints,
        integrality=np.full(len(edges), whole),
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0},
    )
    assert result.status in (0, 2), result.message
    return None if result.status == 2 else result.x
