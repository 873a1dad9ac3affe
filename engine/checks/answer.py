"""Check an answer and its proofs against the instance alone."""

from collections import Counter
from fractions import Fraction

from ..model.errors import ProofError, quote
from ..model.exact import Weight
from ..model.instance import Instance
from ..model.solution import Solution
from ..model.terms import Status
from .barrier import count_barrier
from .certificate import bound_of
from .problem import Problem
from .proof import ProofBound
from .size import checked_bonus, size_limit


def verify(instance: Instance, solution: Solution) -> None:
    """Raise ProofError unless the instance is well formed and each proof in the solution holds."""
    verify_for(Problem(instance), solution)


def verify_for(problem: Problem, solution: Solution) -> None:
    if solution.status == Status.INFEASIBLE:
        _verify_barrier(problem, solution)
        return
    if solution.status != Status.OPTIMAL:
        raise ProofError(f"{quote(solution.status)} is not a status")
    weight = _weight(problem, solution)
    if weight != solution.weight:
        raise ProofError(f"the edges weigh {weight}, not {solution.weight}")
    if solution.certificate is None:
        raise ProofError("an optimal answer needs a certificate")
    bound: Weight = bound_of(problem, solution.certificate).value
    size = len(solution.edges)
    if problem.objective.largest:  # that was a bound on worth
        bonus = checked_bonus(problem, solution.certificate.bonus)
        _verify_size(size, size_limit(problem, bonus, bound).edges)
        bound = problem.objective.sign * (bound - bonus * size)
    bounds = [bound]
    if solution.proof is not None:
        sums = ProofBound(problem, solution.proof)
        if sums.size:
            _verify_size(size, sums.size.edges)
        bounds.append(sums.bound)
    for bound in bounds:
        if not settles(problem, bound, weight):
            raise ProofError(
                f"the dual bound {bound} leaves room for a better weight than {weight}"
            )


def _verify_size(size: int, most: int) -> None:
    if size != most:
        raise ProofError(f"the dual bound leaves room for {most} edges, and the answer has {size}")


def settles(problem: Problem, bound: Weight, weight: Weight) -> bool:
    """Whether no other sum of weights fits between an answer's weight and a bound."""
    return abs(Fraction(bound - weight)) * problem.grain < 1


def _verify_barrier(problem: Problem, solution: Solution) -> None:
    if solution.barrier is None:
        raise ProofError("an infeasible answer needs a barrier")
    if solution.edges or solution.weight is not None:
        raise ProofError("an infeasible answer has no edges and no weight")
    if problem.objective.at_most:
        raise ProofError("degree ≤ f is never infeasible")
    surplus = count_barrier(problem, solution.barrier).surplus
    if surplus >= 0:
        raise ProofError(f"Tutte's inequality holds for this barrier: {surplus} ≥ 0")


def _weight(problem: Problem, solution: Solution) -> Weight:
    chosen: set[int] = set()
    for a, b in solution.edges:
        if (e := problem.edge(a, b)) in chosen:
            raise ProofError(f"{a}–{b} is used twice")
        chosen.add(e)
    degree = Counter(v for e in chosen for v in problem.edges.ends(e))
    for v, wanted in enumerate(problem.f):
        if not problem.objective.allows(degree[v], wanted):
            raise ProofError(f"vertex {problem.labels[v]} has degree {degree[v]}, not {wanted}")
    return problem.edges.weight([*chosen])
