"""`method="auto"`: the answer and its proof, as fast as we can get them."""

from dataclasses import replace
from itertools import count
from typing import NamedTuple

from ..algorithm.recorder import Progress
from ..checks.barrier import count_barrier
from ..checks.problem import Problem
from ..model.instance import Instance, Objective
from ..model.options import Options
from ..model.solution import Barrier, Solution
from ..model.terms import Method, Status
from ..reductions.reduction import Reduction, as_maximum, as_perfect, prepare
from ..reductions.restate import OwnDuals, exact_proof, rounded_proof, to_blowup
from .core_solver import CoreSolver
from .pricing import Core
from .pricing import is_dense as is_dense
from .solver import answer, checked, validated, well_formed

# With a forest for each search, as in a recording, the blowup method makes about this many searches
# in the time of one scale. docs/figures.md has the measurement.
SEARCHES_PER_SCALE = 10


def steppable(instance: Instance, options: Options) -> Options:
    """For a run that is recorded, which takes the whole graph: `auto` becomes the faster method."""
    if options.method != Method.AUTO:
        return options
    reduction, graph = prepare(well_formed(instance), Method.SCALING)
    few = min(sum(reduction.f) // 2, len(reduction.edges)) <= SEARCHES_PER_SCALE * graph.scales
    return replace(options, method=Method.BLOWUP if few else Method.SCALING)


class Priced(NamedTuple):
    solution: Solution  # for the whole graph
    method: Method
    core: tuple[int, ...]  # the edges that were solved in the last round
    rounds: int


def solve_by_pricing(instance: Instance, options: Options, progress: Progress | None) -> Priced:
    """Solve a core of the graph, and add edges to it until its proof holds for all of them."""
    problem, whole = validated(instance), as_maximum(instance)
    cover, solver = instance.objective is Objective.MIN_COVER, CoreSolver(instance, whole, options)
    edges = whole.columns
    core = Core(instance.f, edges.weighing(-edges.grains) if cover else edges)
    for rounds in count(1):  # noqa: B007
        numbers = sorted(core.numbers)
        found = solver.solve(numbers, progress)
        if isinstance(found, Barrier):
            if count_barrier(problem, found).surplus < 0:
                solution = Solution(Status.INFEASIBLE, barrier=found)
                break
            core.break_barrier(*({*map(problem.vertex, side)} for side in (found.S, found.T)))
        elif not core.price(_as_prices(found.duals) if cover else found.duals):
            chosen = [numbers[k] for k in found.chosen]
            duals = _widened(problem, whole, numbers, found.duals)
            solution = _for_the_whole(instance, problem, whole, chosen, duals)
            break
    solution = checked(instance, problem, solution)
    note = f"The method auto chose {solver.method}"
    if (size := len(numbers)) < len(edges):
        note += f", on a core of {size:,} of the {len(edges):,} edges; "
        note += f"its proof held for all of them in round {rounds} of pricing"
    solution = replace(solution, notes=(*solution.notes, f"{note}."))
    return Priced(solution, solver.method, (*numbers,), rounds)


def _for_the_whole(
    instance: Instance, problem: Problem, whole: Reduction, chosen: list[int], duals: OwnDuals
) -> Solution:
    certificate = to_blowup(instance, as_perfect(instance, whole), duals, compact=True)
    if 8 * whole.scale % duals.denominator == 0:  # short decimals already, unlike scaling's
        return answer(problem, chosen, certificate, exact_proof(problem, duals, whole.bonus))
    weight = problem.edges.weight(chosen)
    proof = rounded_proof(problem, duals, weight, len(chosen), whole.bonus)
    return answer(problem, chosen, certificate, proof)


def _as_prices(duals: OwnDuals) -> OwnDuals:
    """A cover's duals are those of what it leaves out. These pay for the edges that it takes."""
    y = [-value for value in duals.y]
    for (inside, _), z in duals.z.items():
        for v in inside:
            y[v] -= z
    return duals._replace(y=y)


def _widened(problem: Problem, whole: Reduction, numbers: list[int], duals: OwnDuals) -> OwnDuals:
    """The core's duals with the whole graph's edge numbers, in the input's units."""
    z, core = {}, set(numbers)
    for (inside, listed), value in duals.z.items():
        i = {numbers[k] for k in listed}
        if whole.complement:  # then F holds every edge outside the core
            around = (pair for v in inside for pair in problem.neighbours[v].items())
            i.update(e for w, e in around if w not in inside and e not in core)
        z[inside, frozenset(i)] = value
    return OwnDuals(duals.denominator * whole.scale, duals.y, z)
