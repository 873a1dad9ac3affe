"""The last step of a run with a step left out: what broke, and why."""

from ffactor.engine import Experiment, Omission, State, check_invariants

from .scene import Story, blossom, edge, vertex
from .text import Word, say

OMITTED = {
    Omission.RECOVER: "the recover step",
    Omission.BASE_EDGE: "the base-edge repair",
    Omission.PARITY: "the parity repair",
}
_BECAUSE = {
    Omission.RECOVER: say(
        "experiment.no_recover",
        "Adjustments left this matched edge underpaid, and no [recover] step "
        "raised $y$ at its auxiliary end.",
    ),
    Omission.BASE_EDGE: say(
        "experiment.no_base_edge",
        "This [base edge] was left out of the [subgraph], so the search lowered "
        "$y$ at the base without seeing the edge's [slack] fall below 0.",
    ),
    Omission.PARITY: say(
        "experiment.no_doubling",
        "Weight adjustment left it so, and nothing doubled it. Between two trees, "
        "[slack] moves by 2 at a time, so an odd slack would step over 0.",
    ),
}
_NAMES = {"vertex": vertex, "edge": edge, "blossom": blossom}


def outcome(run: Experiment, state: State) -> Story:
    violations, line = check_invariants(state), run.events[-1].line
    if not violations:
        text = [
            say(
                "experiment.holds",
                "On this graph no invariant breaks without {step}.",
                step=Word(OMITTED[run.omitted]),
            ),
            say(
                "experiment.proves_nothing",
                "On others one does, so this run proves nothing and gives no answer.",
            ),
        ]
        return Story(
            "experiment", line, say("experiment.unbroken", "Nothing broke this time"), text, {}
        )
    first = violations[0]
    subject = _NAMES[first.subject](first.number)
    text = [
        say(
            "experiment.violation",
            "At {subject}, {fault}.",
            subject=subject,
            fault=first.message.replace("-", "−"),
        ),
        _BECAUSE[run.omitted],
        say("experiment.stops", "The run stops here, with no answer."),
    ]
    title = say(
        "experiment.broken", "{invariant} is broken", invariant=Word(first.invariant.capitalize())
    )
    return Story("experiment", line, title, text, {})
