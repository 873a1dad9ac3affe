"""What a run cost, and the bounds of the paper's Section 4 for its constants."""

from collections import Counter
from typing import Any

from ffactor.engine import Recording, events


def effort(run: Recording) -> dict[str, Any]:
    kinds = Counter(event.kind for event in run.events)
    kinds["search"] = len({(e.scale, e.phase, e.search) for e in run.events if e.search})
    for event in run.events:
        if isinstance(event, events.Checkpoint):
            kinds.update(event.tally)
    options = run.options
    return {
        "name": f"scaling, C = {options.c}" if options.method == "scaling" else "no scaling",
        "counts": {
            "Scales": run.events[-1].scale if options.method == "scaling" else 0,
            "Searches": kinds["search"],
            "Dual adjustments": kinds["dual_adjustment"],
            "Blossoms": kinds["blossom_formation"],
            "Augmentations": kinds["augmentation"],
        },
    }


def bounds(run: Recording) -> dict[str, float]:
    """The paper proves these for C ≥ 5·10^6. The one on deficiency is for each scale so far."""
    c, root = run.options.c, len(run.instance.f) ** (2 / 3)
    return {"walks": c / 2 * root, "deficiency": c * root, "z": 2 * c * root**2 + 14 * root}
