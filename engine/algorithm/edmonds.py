"""AdjustDuals, EdmondsSearch and PQ-Edmonds."""

import math
from collections.abc import Sequence

from ..model.terms import Cause
from .blossom import Blossom
from .search import Search

# A call of EdmondsSearch may regrow the whole graph this many times before it sweeps.
REGROWTHS = 3
# The clock at which the duals must stop moving, why, and the edge or blossom that says so.
_Stop = tuple[int, Cause, int | Blossom | None]


def adjust_duals(search: Search, delta: int, cause: Cause, limit: int | Blossom | None) -> None:
    """`delta` dual adjustments: outer vertices lose 1 and inner ones gain 1 each time, while
    outer root blossoms gain 2 and inner ones lose 2. Run.y and Run.z read this off the clock.
    """
    search.run.clock += delta
    search.recorder.dual_adjustment(delta, cause, limit)


def edmonds_search(search: Search) -> bool:
    """Augment and form blossoms under approximate eligibility, then adjust the duals once.

    Returns False, with no adjustment, if F is perfect or no adjustment can ever change the forest.
    """
    exhaust_augmenting_paths(search)
    if not search.run.total_deficiency or (step := _next_useful_call(search)) is None:
        return False
    time, cause, limit = step
    search.skip_idle_calls(time - search.run.clock - 1)
    adjust_duals(search, 1, cause, limit)
    search.recover()
    search.dissolve_zero_duals()
    search.forest.readmit()
    return True


def exhaust_augmenting_paths(search: Search) -> None:
    """The forest finds a few walks at little cost. If there are many, a sweep finds the rest."""
    if not repeat_passes(search, patience=REGROWTHS * 2 * len(search.run.matched)):
        search.sweep()
        search.explore()  # no walk is left, so this only labels and forms blossoms


def repeat_passes(search: Search, patience: float = math.inf) -> bool:
    """Repair 3: what one pass releases may hold another augmenting path, so pass again.

    Returns False if it gave up, as more than `patience` ends of edges had to be looked at again.
    """
    while search.explore():
        search.dissolve_zero_duals()  # or they could come back as inner, and z would go negative
        patience -= search.forest.readmit()
        if patience < 0 and search.run.total_deficiency:
            return False
    return True


def repeat_edmonds_search(search: Search) -> bool:
    """Run EdmondsSearch until its budget is spent or F is perfect. The calls share one forest.

    Returns False, and leaves the forest standing, if no dual adjustment can ever change it.
    """
    run = search.run
    if run.total_deficiency:
        search.recorder.next_search()
        search.start(run.unsaturated())
    while run.total_deficiency and edmonds_search(search):
        if run.clock == search.budget:
            search.end(Cause.BUDGET_SPENT)
            return True
        search.recorder.next_search()
    return not run.total_deficiency


def pq_edmonds(search: Search, roots: Sequence[int]) -> bool:
    """Search from U = `roots` under exact eligibility, until the first augmentation or until the
    budget D is spent. The y of the roots must share a parity.

    Returns False, and leaves the forest standing, if no dual adjustment can ever change it.
    """
    run, horizon = search.run, search.agenda.horizon
    search.recorder.next_search()
    search.start(roots)
    while run.clock < horizon and not search.explore(first_only=True):
        step = _next_step(search)
        if step is None:
            return False
        time, cause, limit = step
        adjust_duals(search, time - run.clock, cause, limit)
        search.dissolve_zero_duals()
        search.forest.readmit()
    search.end(Cause.AUGMENTED if run.clock < horizon else Cause.BUDGET_SPENT)
    search.recover()
    return True


def pq_edmonds_in_one_forest(search: Search, roots: Sequence[int], patience: float) -> bool:
    """As PQ-Edmonds, but it goes on after an augmentation, with the trees that the walk left alone.

    It ends with the forest standing: when F is perfect, the budget is spent, or it is stuck.
    Returns False if it gave up, as more than `patience` vertices had to be regrown.
    """
    run = search.run
    search.start(roots)
    while run.clock < search.agenda.horizon:
        repeat_passes(search)
        if not run.total_deficiency or (step := _next_step(search)) is None:
            break
        if search.forest.readmitted > patience:
            return False
        time, cause, limit = step
        adjust_duals(search, time - run.clock, cause, limit)
        search.dissolve_zero_duals()
        search.forest.readmit()
    return True


def _next_step(search: Search) -> _Stop | None:
    """Where PQ-Edmonds must stop moving the duals."""
    return _earliest(_budget(search) + _limits(search, search.agenda.next_edge()))


def _next_useful_call(search: Search) -> _Stop | None:
    """Where a call of EdmondsSearch next has something to do, or the budget ends."""
    limits = _limits(search, search.next_edge())
    return _earliest(limits + _budget(search)) if limits or search.agenda.postponed else None


def _limits(search: Search, edge: tuple[int, int] | None) -> list[_Stop]:
    stops: list[_Stop] = [(edge[0], Cause.EDGE_LIMIT, edge[1])] if edge else []
    if blossom := search.agenda.next_blossom():
        stops.append((blossom[0], Cause.BLOSSOM_LIMIT, blossom[1]))
    return stops


def _budget(search: Search) -> list[_Stop]:
    return [] if search.budget is None else [(search.budget, Cause.BUDGET_SPENT, None)]


def _earliest(stops: list[_Stop]) -> _Stop | None:
    """On a tie, the first."""
    return min(stops, key=lambda stop: stop[0], default=None)
