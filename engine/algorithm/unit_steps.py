"""EdmondsSearch in the orders of events 1 and 2, which stored runs name.

Each call is a step of its own, idle or not, no call sweeps, and a stuck forest ends only its scale.
"""

from ..model.terms import Cause
from .edmonds import adjust_duals, repeat_passes
from .search import Search


def repeat_edmonds_search(search: Search) -> None:
    run, agenda = search.run, search.agenda
    for call in range(search.budget or 0):
        if not run.total_deficiency:
            return
        search.recorder.next_search()
        if call == 0:
            search.start(run.unsaturated())
        repeat_passes(search)
        if not run.total_deficiency:
            return
        nearest = agenda.next_edge()
        adjust_duals(search, 1, Cause.UNIT_STEP, nearest[1] if nearest else None)
        search.recover()
        search.dissolve_zero_duals()
        search.forest.readmit()
        if not search.forest.rescans.left and agenda.is_empty_for_good():
            search.end(Cause.STUCK)
            return
    if run.total_deficiency:
        search.end(Cause.BUDGET_SPENT)
