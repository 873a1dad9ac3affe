"""`solve` and `record`, the same method without and with a recorder, and what builds on them."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any, Unpack

from .algorithm.recorder import Progress
from .analysis.experiment import Experiment, run_without
from .analysis.ranges import WeightRange, range_of
from .checks.answer import verify
from .model import limits
from .model.errors import InputError, ProofError, quote
from .model.instance import Degrees, Instance, held_edges, warned
from .model.options import DEFAULT_C, ORDER, Options
from .model.solution import Solution
from .model.terms import Method
from .readers import How, Source, as_instance
from .review.answers import as_answer
from .review.known import Known
from .review.verdict import Review, review
from .solving.auto import solve_by_pricing, steppable
from .solving.solver import record_method, run_method
from .trace.recorder import EventRecorder
from .trace.trace import Trace

FASTER = "On a graph this large, the method auto is most often far faster."


def solve(
    graph: Source,
    f: Degrees | None = None,
    objective: str | None = None,
    *,
    weight: str | None = None,
    c: float | str = DEFAULT_C,
    large_from: int | None = None,
    method: str = Method.SCALING,
    order: int = ORDER,
    progress: Progress | None = None,
    **how: Unpack[How],
) -> Solution:
    """Find an optimal f-factor, or show that there is none. The proof is checked.

    `graph` is an Instance, a dict in the instance JSON format, a networkx or igraph graph, a
    DataFrame, an array, a sparse matrix or a list of edges. `f` is one degree for all vertices, a
    mapping by label, or a sequence. `weight` names an edge attribute, and `how` has the other
    keywords of `load`. `c` is the paper's C: a number, or "paper" for the 5·10⁶ of its proof.
    `large_from` replaces its threshold n^(1/3).
    `progress` is called with the scale and the number of scales as each begins.
    The method "plain" works on the graph as it is, "blowup" on the blowup graph, and "scaling"
    is the paper's algorithm. "auto" is the fastest, and says in the notes what it did. `order` is
    for making a stored run again: see docs/trace-format.md.

    >>> square = {"f": dict.fromkeys("abcd", 1),
    ...           "edges": [["a", "b", 3], ["b", "c", 5], ["c", "d", 3], ["d", "a", 2]]}
    >>> solution = solve(square)
    >>> solution.weight, solution.edges
    (7, (('b', 'c'), ('d', 'a')))
    """
    instance = warned(as_instance(graph, f, objective, weight, **how))
    return _solved(
        instance, Options.choose(len(instance.f), c, large_from, method, order), progress
    )


def _solved(instance: Instance, options: Options, progress: Progress | None) -> Solution:
    if options.method == Method.AUTO:
        return solve_by_pricing(instance, options, progress).solution
    solution = run_method(instance, options, progress)
    if len(held_edges(instance)) <= limits.STEPPED_EDGES:
        return solution
    return replace(solution, notes=(*solution.notes, FASTER))


def record(
    graph: Source,
    f: Degrees | None = None,
    objective: str | None = None,
    *,
    weight: str | None = None,
    c: float | str = DEFAULT_C,
    large_from: int | None = None,
    method: str = Method.SCALING,
    order: int = ORDER,
    progress: Progress | None = None,
    **how: Unpack[How],
) -> Trace:
    """Solve as `solve` does, and keep every event. "auto" picks "blowup" or "scaling".

    >>> trace = record({"f": {"a": 1, "b": 1}, "edges": [["a", "b", 1]]})
    >>> trace.events[0].kind, trace.solution.weight
    ('scaling', 1)
    """
    instance = warned(as_instance(graph, f, objective, weight, **how))
    options = Options.choose(len(instance.f), c, large_from, method, order)
    return record_with(instance, options, EventRecorder(progress))


def record_with(instance: Instance, options: Options, recorder: EventRecorder) -> Trace:
    trace = record_method(instance, steppable(instance, options), recorder)
    if options.method == Method.AUTO:
        note = f"The method auto chose {trace.options.method}."
        trace.solution = replace(trace.solution, notes=(*trace.solution.notes, note))
    return trace


def check(
    graph: Source,
    answer: Any,
    f: Degrees | None = None,
    objective: str | None = None,
    *,
    weight: str | None = None,
    c: float | str = DEFAULT_C,
    large_from: int | None = None,
    method: str = Method.SCALING,
    order: int = ORDER,
    progress: Progress | None = None,
    **how: Unpack[How],
) -> Review:
    """Judge an answer: a set of pairs, a dict or an array of mates, a graph or a Solution.

    >>> square = {"f": dict.fromkeys("abcd", 1),
    ...           "edges": [["a", "b", 3], ["b", "c", 5], ["c", "d", 3], ["d", "a", 2]]}
    >>> review = check(square, {("a", "b"), ("d", "c")})
    >>> print(review.verdict, review.weight, review.optimum, review.improvement.remove)
    suboptimal 6 7 (('a', 'b'), ('c', 'd'))
    """
    instance = warned(as_instance(graph, f, objective, weight, **how))
    known = Known(instance)
    given = as_answer(answer, known)
    options = Options.choose(len(instance.f), c, large_from, method, order)
    return review(known, given, _solved(instance, options, progress))


def weight_range(
    graph: Source,
    solution: Solution,
    edge: tuple[Hashable, Hashable],
    f: Degrees | None = None,
    objective: str | None = None,
    *,
    weight: str | None = None,
    **how: Unpack[How],
) -> WeightRange:
    """The weights of one edge at which `solution` is optimal, as (low, high); None is unbounded.

    The other arguments must be those that `solve` was given.

    >>> square = {"f": dict.fromkeys("abcd", 1),
    ...           "edges": [["a", "b", 3], ["b", "c", 5], ["c", "d", 3], ["d", "a", 2]]}
    >>> tuple(weight_range(square, solve(square), ("b", "c")))
    (4, None)
    """
    instance = warned(as_instance(graph, f, objective, weight, **how))
    if solution.weight is None:
        raise InputError("there is no answer, and no change of a weight would give one")
    try:
        verify(instance, solution)
    except ProofError as error:
        advice = "give the f, the objective and the weight that it was solved with"
        raise InputError(f"the solution is not one of this problem: {error}; {advice}") from None
    a, b = edge
    ends = {instance.index.get(a), instance.index.get(b)}
    e = next((e for e, (u, v, _) in enumerate(instance.edges) if {u, v} == ends), None)
    if e is None:
        raise InputError(f"there is no edge {quote(a)}–{quote(b)}")
    options = Options.choose(len(instance.f), method=Method.AUTO)
    return range_of(instance, solution, e, lambda rest: _solved(rest, options, None))


def what_if(
    graph: Source,
    omit: str,
    *,
    c: float | str = DEFAULT_C,
    large_from: int | None = None,
    method: str = Method.SCALING,
    order: int = ORDER,
    progress: Progress | None = None,
) -> Experiment:
    """Leave out "recover", "base-edge" or "parity", and stop at the first broken invariant."""
    instance = as_instance(graph, None, None, None)
    return run_without(
        instance, Options.choose(len(instance.f), c, large_from, method, order), omit, progress
    )
