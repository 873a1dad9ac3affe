"""AdjustDuals, EdmondsSearch and PQ-Edmonds."""

from collections.abc import Sequence

from ..terms import Cause
from .blossom import Blossom
from .search import Search


def adjust_duals(search: Search, delta: int, cause: Cause, limit: int | Blossom | None) -> None:
    """`delta` dual adjustments: outer vertices lose 1 and inner ones gain 1 each time, while
    outer root blossoms gain 2 and inner ones lose 2. Run.y and Run.z read this off the clock.
    """
    search.run.clock += delta
    search.recorder.dual_adjustment(delta, cause, limit)


def edmonds_search(search: Search) -> None:
    """Augment and form blossoms under approximate eligibility, then adjust the duals once."""
    exhaust_augmenting_paths(search)
    if not search.run.total_deficiency:
        return
    nearest = search.agenda.next_edge()
    adjust_duals(search, 1, Cause.UNIT_STEP, nearest[1] if nearest else None)
    search.recover()
    search.dissolve_zero_duals()
    search.forest.readmit()


def exhaust_augmenting_paths(search: Search) -> None:
    """Repair 3: what one pass releases may hold another augmenting path, so pass again."""
    while search.explore():
        search.dissolve_zero_duals()  # or they could come back as inner, and z would go negative
        search.forest.readmit()


def repeat_edmonds_search(search: Search) -> None:
    """Run EdmondsSearch until its budget is spent or F is perfect. The calls share one forest."""
    run = search.run
    for call in range(search.budget or 0):
        if not run.total_deficiency:
            return
        search.recorder.next_search()
        if call == 0:
            search.start(run.unsaturated())
        edmonds_search(search)
        # With a huge C, an infeasible graph would otherwise idle through millions of calls.
        if run.total_deficiency and search.is_stuck_for_good():
            search.end(Cause.STUCK)
            return
    if run.total_deficiency:
        search.end(Cause.BUDGET_SPENT)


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
        exhaust_augmenting_paths(search)
        if not run.total_deficiency or (step := _next_step(search)) is None:
            break
        if search.forest.readmitted > patience:
            return False
        time, cause, limit = step
        adjust_duals(search, time - run.clock, cause, limit)
        search.dissolve_zero_duals()
        search.forest.readmit()
    return True


def _next_step(search: Search) -> tuple[int, Cause, int | Blossom | None] | None:
    """The clock at which the duals must stop moving, why, and the edge or blossom that says so."""
    stops: list[tuple[int, Cause, int | Blossom | None]] = []
    if search.budget is not None:
        stops.append((search.budget, Cause.BUDGET_SPENT, None))
    if edge := search.agenda.next_edge():
        stops.append((edge[0], Cause.EDGE_LIMIT, edge[1]))
    if blossom := search.agenda.next_blossom():
        stops.append((blossom[0], Cause.BLOSSOM_LIMIT, blossom[1]))
    return min(stops, key=lambda stop: stop[0], default=None)
