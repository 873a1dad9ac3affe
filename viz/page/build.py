"""Choose the page that suits a run's size: every event, each scale, or the answer alone."""

from dataclasses import replace

from ffactor.engine import (
    InputError,
    Method,
    Options,
    Progress,
    Recording,
    Trace,
    auto,
    limits,
    prepare,
    survey,
)

from ..inputs.examples import examples
from ..inputs.run_spec import RunSpec
from ..schema import Page
from ..story import landmarks
from .constant import PAPER, note_released
from .core import Core, takes_auto, too_large
from .overview import answer_alone, overview
from .packing import budget
from .presentation import present


def _why_unstepped() -> str:
    return (
        f"Stepping stops at {limits.STEPPED_EDGES:,} edges or {limits.STEPPED_VERTICES:,} "
        "vertices: beyond that the picture cannot be read, and the events would not fit in a page."
    )


def build_page(spec: RunSpec, progress: Progress | None = None) -> Page:
    instance, options, saved, lesson = spec
    if "omit" in options:
        return present(spec.run(progress))
    chosen = Options.choose(len(instance.f), **options)

    def unstepped(why: str) -> Page:
        if lesson:
            raise InputError("the lesson's graph is too large to step through")
        if core:
            return answer_alone(core.whole, replace(chosen, method=Method.AUTO), core.solution, why)
        return overview(instance, chosen, why, progress)

    core = Core.of(spec, progress) if takes_auto(spec) else None
    if core and core.steppable:
        instance, saved = core.instance, None
    elif core:
        return unstepped(_why_unstepped())
    elif too_large(instance):
        faster = "The method auto, or “Fastest method” in Open…, skips the charts and is faster."
        return unstepped(f"{_why_unstepped()} {faster}")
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
    page = present(saved, *_caption(saved), lesson)
    if core and isinstance(saved, Trace):
        core.widen(page, saved)
    return page


def own_page(spec: RunSpec, progress: Progress | None = None) -> Page:
    """Of a file that the app or a site is started with."""
    page = build_page(spec.with_default_c(PAPER), progress)
    if not spec.saved:
        note_released(page, spec.options)
    return page


def _caption(run: Recording) -> tuple[str, str | None]:
    """An example is named for its scaling run. Under another method, say if that still fits."""
    for example in examples().values() if run.options.method != Method.SCALING else ():
        if example.data["name"] == run.instance.name and example.instance() == run.instance:
            landmark = example.data["landmark"]
            if landmarks.find(run, landmark):
                return example.data["about"], landmark
            return "This example is named for a step of its Scaling run. This run has none.", None
    return "", None
