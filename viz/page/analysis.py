"""What a run cost, and the bounds of the paper's Section 4 for its constants."""

from collections.abc import Sequence

from ffactor.engine import Phase, Recording, events

from ..methods import guide_for
from ..schema import Analysis, Effort
from ..story.adjustments import idle_calls
from ..story.summaries import kinds_in


def analysis(run: Recording, scale_ends: Sequence[int]) -> Analysis:
    """The paper proves its bounds for C ≥ 5·10^6. That on deficiency is for each scale so far."""
    c, root = run.options.c, len(run.instance.f) ** (2 / 3)
    return {
        "effort": effort(run),
        "scaleEnds": [end for end in scale_ends if run.events[end - 1].phase in _IN_A_SCALE],
        "bounds": {"walks": c / 2 * root, "deficiency": c * root, "z": 2 * c * root**2 + 14 * root},
    }


_IN_A_SCALE = (Phase.SCALING, Phase.DISSOLUTION, Phase.SMALL_BLOSSOMS, Phase.DEFICIENCY_REDUCTION)


def effort(run: Recording) -> Effort:
    kinds = kinds_in(run.events)
    kinds["search"] = len({(e.scale, e.phase, e.search) for e in run.events if e.search})
    kinds["search"] += idle_calls(run.events)
    for event in run.events:
        if isinstance(event, events.Checkpoint):
            kinds.update(event.tally)
    return {
        "name": guide_for(run).describe(run),
        "counts": {
            "Scales": len({event.scale for event in run.events if event.phase in _IN_A_SCALE}),
            "Searches": kinds["search"],
            "Dual adjustments": kinds["dual_adjustment"],
            "Blossoms": kinds["blossom_formation"],
            "Augmentations": kinds["augmentation"],
        },
    }
