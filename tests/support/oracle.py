"""An integer program for the optimum."""

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp


def optimum(data):
    """The best weight of an instance in JSON form, or None if it is infeasible."""
    index = {label: v for v, label in enumerate(data["f"])}
    f, edges = list(data["f"].values()), data["edges"]
    objective = data.get("objective", "max-perfect")
    if not edges:
        return None if any(f) and objective != "max" else 0
    incidence = np.zeros((len(f), len(edges)))
    for e, (u, v, _) in enumerate(edges):
        incidence[index[u], e] = incidence[index[v], e] = 1
    sign = 1 if objective.startswith("min") else -1
    low, high = {"max": (0, f), "min-cover": (f, np.inf)}.get(objective, (f, f))
    result = milp(
        [sign * weight for _, _, weight in edges],
        constraints=LinearConstraint(incidence, low, high),
        integrality=np.ones(len(edges)),
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0},
    )
    assert result.status in (0, 2), result.message
    if result.status == 2:
        return None
    return sum(weight for (_, _, weight), x in zip(edges, result.x, strict=True) if x > 0.5)
