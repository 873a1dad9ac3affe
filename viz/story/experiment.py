"""The last step of a run with a step left out: what broke, and why."""

from ffactor.engine import Experiment, Omission, State, check_invariants

from .scene import Story, blossom, edge, vertex
from .text import say

OMITTED = {
    Omission.RECOVER: "the recover step",
    Omission.BASE_EDGE: "the base-edge repair",
    Omission.PARITY: "the parity repair",
}
_BECAUSE = {
    Omission.RECOVER: "Adjustments left this matched edge underpaid, and no [recover] step "
    "raised $y$ at its auxiliary end.",
    Omission.BASE_EDGE: "This [base edge] was left out of the [subgraph], so the search lowered "
    "$y$ at the base without seeing the edge's [slack] fall below 0.",
    Omission.PARITY: "Weight adjustment left it so, and nothing doubled it. Between two trees, "
    "[slack] moves by 2 at a time, so an odd slack would step over 0.",
}
_NAMES = {"vertex": vertex, "edge": edge, "blossom": blossom}


def outcome(run: Experiment, state: State) -> Story:
    violations, line = check_invariants(state), run.events[-1].line
    if not violations:
        text = [
            say(f"On this graph no invariant breaks without {OMITTED[run.omitted]}."),
            say("On others one does, so this run proves nothing and gives no answer."),
        ]
        return Story("experiment", line, say("Nothing broke this time"), text, {})
    first = violations[0]
    subject = _NAMES[first.subject](first.number)
    text = [
        say("At {subject}, {fault}.", subject=subject, fault=first.message.replace("-", "−")),
        say(_BECAUSE[run.omitted]),
        say("The run stops here, with no answer."),
    ]
    return Story("experiment", line, say(f"{first.invariant.capitalize()} is broken"), text, {})
