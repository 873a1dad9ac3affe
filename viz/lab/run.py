"""A run of the laboratory. The browser holds it, and each request takes it one step further."""

from functools import cached_property

import msgspec

from ffactor.engine import Effort

from . import worker
from .families import Case
from .plan import Form, Job, Plan, make_plan


class Order(msgspec.Struct, frozen=True):
    """What a press of Run asks for."""

    id: str
    form: Form
    cancels: int  # presses of Cancel before it; one more ends this run


class Run(msgspec.Struct, dict=True):
    order: Order
    outcomes: list[Effort | str] = []  # one for each job so far: its effort, or why it has none
    waiting: bool = False  # for the server to have room
    cancelled: bool = False

    @cached_property
    def plan(self) -> Plan:
        return make_plan(self.order.form)

    @property
    def next_job(self) -> Job | None:
        return None if self.cancelled else next(iter(self.plan.jobs[len(self.outcomes) :]), None)

    @property
    def results(self) -> list[tuple[Job, Effort | str]]:
        return list(zip(self.plan.jobs, self.outcomes, strict=False))

    def efforts(self, method: str) -> dict[Case, Effort]:
        return {
            job.case: outcome
            for job, outcome in self.results
            if job.method == method and isinstance(outcome, Effort)
        }


def advance(order: Order, run: Run | None, cancels: int) -> Run:
    """It goes by what the page holds and not by what was pressed last, because Dash drops the
    reply to a request that a newer one overtakes.
    """
    if run and run.order != order:
        worker.abandon(run.order.id)
        run = None
    begun, run = run is not None, run or Run(order)
    run.waiting = False
    if run.next_job and cancels > order.cancels:
        worker.abandon(order.id)
        run.cancelled = True
    # A new run is shown before anything is measured, and what is known before anything more is.
    elif not _recall(run) and begun and run.next_job:
        _measure(run, run.next_job)
    return run


def _recall(run: Run) -> bool:
    """Take the next results that this server remembers, and say whether there were any."""
    known = len(run.outcomes)
    while run.next_job and (effort := worker.recall(run.next_job)):
        run.outcomes.append(effort)
    return len(run.outcomes) > known


def _measure(run: Run, job: Job) -> None:
    try:
        run.outcomes.append(worker.take(job, run.order.id))
    except worker.Unfinished as reason:
        run.outcomes.append(str(reason))
    except worker.Busy:
        run.waiting = True
