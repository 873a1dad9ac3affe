"""Choose the page that suits a run's size: every event, each scale, or the answer alone."""

import json
from dataclasses import replace

from ffactor.engine import (
    InputError,
    Instance,
    Method,
    Options,
    Progress,
    Recording,
    auto,
    dumps,
    limits,
    prepare,
    survey,
)

from ..examples import examples
from ..report import how_read
from ..run_spec import RunSpec
from ..schema import Page
from ..story import landmarks
from . import budget
from .overview import answer_alone, overview
from .presentation import present


def _why_unstepped() -> str:
    return (
        f"Stepping stops at {limits.STEPPED_EDGES:,} edges or {limits.STEPPED_VERTICES:,} "
        "vertices: beyond that the picture cannot be read, and the events would not fit in a page."
    )


def too_large(instance: Instance) -> bool:
    return len(instance.edges) > limits.STEPPED_EDGES or len(instance.f) > limits.STEPPED_VERTICES


def takes_auto(spec: RunSpec) -> bool:
    """Of a graph that is too large. A released link still opens on the page that it had."""
    method, released = spec.options.get("method"), spec.options.get("order") == 1
    dense = auto.is_dense(spec.instance.f, len(spec.instance.edges))
    return method == Method.AUTO or (dense and method != Method.PLAIN and not released)


def build_page(spec: RunSpec, progress: Progress | None = None) -> Page:
    instance, options, saved, lesson = spec
    if "omit" in options:
        return present(spec.run(progress))
    chosen = Options.choose(len(instance.f), **options)

    def unstepped(why: str) -> Page:
        if lesson:
            raise InputError("the lesson's graph is too large to step through")
        return overview(instance, chosen, why, progress)

    if too_large(instance):
        if takes_auto(spec) and not lesson:
            return _by_auto(spec, chosen, progress)
        return unstepped(f"{_why_unstepped()} The method auto skips the charts, and is faster.")
    chosen = auto.steppable(instance, chosen)
    _, graph = prepare(instance, chosen.method)
    if (digits := budget.scale_digits(graph)) > limits.STEPPED_DIGITS:
        return unstepped(
            f"Its numbers are so long that its {graph.scales:,} scales come to {digits:,} digits, "
            f"and stepping stops at {limits.STEPPED_DIGITS:,}. The blowup method has no scales, "
            "and can show it."
        )
    most = budget.most_events(graph)
    if saved is None or sum(map(survey.cost, saved.events)) > most:
        saved = survey.record_at_most(most, instance, chosen, progress)
    return present(saved, *_caption(saved), lesson)


def _by_auto(spec: RunSpec, chosen: Options, progress: Progress | None) -> Page:
    """The answer for the whole graph, and the run on its core if that can be stepped through."""
    whole = spec.instance
    solution, _, numbers, _ = auto.solve_by_pricing(whole, chosen, progress)
    note = (
        f"This is a core: {len(numbers):,} of the graph's {len(whole.edges):,} edges. The others "
        "were priced and cannot help, so its best answer is best for the whole graph."
    )
    edges, name = tuple(whole.edges[e] for e in numbers), f"{whole.name or 'Your graph'} (core)"
    core = replace(whole, edges=edges, name=name, notes=(note,), read_as="")
    if solution.proof and not too_large(core):
        page = build_page(RunSpec(core, spec.options), progress)
        if page["kind"] == "run":
            # The run's own duals need not pay the other edges. These do, for any best answer.
            answer = json.loads(page["downloads"]["answer.json"])["edges"]
            page["downloads"]["answer.json"] = dumps(solution.to_json() | {"edges": answer})
            page["about"] = " ".join([note, *how_read(whole)])
            return page
    return answer_alone(whole, replace(chosen, method=Method.AUTO), solution, _why_unstepped())


def _caption(run: Recording) -> tuple[str, str | None]:
    """An example is named for its scaling run. Under another method, say if that still fits."""
    for example in examples().values() if run.options.method != Method.SCALING else ():
        if example.data["name"] == run.instance.name and example.instance() == run.instance:
            landmark = example.data["landmark"]
            if landmarks.find(run, landmark):
                return example.data["about"], landmark
            return "This example is named for a step of its Scaling run. This run has none.", None
    return "", None
