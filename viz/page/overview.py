"""The page for a graph that is too large to draw: its answer, its proof and a chart per measure."""

from ffactor.engine import (
    Instance,
    Options,
    Progress,
    Recording,
    Solution,
    State,
    Trace,
    events,
    proof_sum,
    survey,
)

from ..charts.figures import per_scale
from ..charts.series import plottable
from ..html.shell import template
from ..schema import Overview
from ..story.proof import work_out_barrier, work_out_bound
from ..story.report import how_read, proof_in_words, size_of, solved_notes
from ..story.scene import deficiency
from ..story.text import signed, to_plain
from .sharing import shareable

MOST_LISTED = 300


def overview(instance: Instance, options: Options, why: str, progress: Progress | None) -> Overview:
    """`why` says what keeps the page from stepping."""
    blank = Recording(instance, options, ())
    names: list[str] = []
    rows: list[dict[str, float]] = []

    def keep(checkpoint: events.Checkpoint) -> None:
        state = checkpoint.apply(State.initial(blank.graph))
        names.append(str(checkpoint.scale) if state.form.tolerance else "last")
        row: dict[str, float] = {
            "Deficiency left": plottable(deficiency(state)),
            "Searches": checkpoint.tally.get("search", 0),
            "Blossoms formed": checkpoint.tally.get("blossom_formation", 0),
        }
        if instance.objective != "min-cover" or blank.reduction.complement:
            what = "Dual bound" + " on worth" * instance.objective.largest
            row[what] = plottable(blank.bound_at(state))
        rows.append(row)

    solution = survey.survey(instance, options, keep, progress)
    page = answer_alone(instance, options, solution, why)
    page["figures"] = [per_scale(what, names, [row[what] for row in rows]) for what in rows[0]]
    return page


def answer_alone(instance: Instance, options: Options, solution: Solution, why: str) -> Overview:
    trace = Trace(instance, options, (), solution)
    verdict, *reasons = proof_in_words(instance, solution)
    listed = solution.edges[:MOST_LISTED]
    return {
        "kind": "overview",
        **shareable(trace, None, points=()),
        "texts": {
            "headline": verdict,
            "reason": f"This {instance.objective} problem has {size_of(instance)}. {why}",
            "checked": " ".join(reasons),
            "notes": " ".join([*how_read(instance), *solved_notes(instance, solution)]),
            "listed": f"The first {len(listed):,} of {len(solution.edges):,} edges",
        },
        "sums": _sums(trace),
        "edges": [(str(a), str(b), str(instance.weight_of(a, b))) for a, b in listed],
        "figures": [],
        "shell": template("player/overview.html", share=template("player/share.html")),
    }


def _sums(trace: Trace) -> list[tuple[str, str]]:
    """With no stage to point at, the single terms are left to the answer's JSON."""
    instance, solution = trace.instance, trace.solution
    if solution.proof is not None:
        sums = proof_sum(instance, solution.proof)
        worked = work_out_bound(trace, sums, range(len(sums.blossoms)))
    else:
        assert solution.barrier is not None
        worked = work_out_barrier(instance, solution.barrier)
    rows = [(group.heading, group.total) for group in worked.groups]
    rows += [(term.label, term.value) for term in worked.conclusion]
    return [(to_plain(label, str), signed(value)) for label, value in rows]
