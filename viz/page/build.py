"""Choose the page that suits a run's size: every event, each scale, or the answer alone."""

from ffactor.engine import InputError, Method, Options, Progress, Recording, limits, survey

from ..examples import examples
from ..run_spec import RunSpec
from ..schema import Page
from ..story import landmarks
from .overview import overview
from .presentation import present


def build_page(spec: RunSpec, progress: Progress | None = None) -> Page:
    instance, options, saved, lesson = spec
    drawable = (
        len(instance.edges) <= limits.STEPPED_EDGES and len(instance.f) <= limits.STEPPED_VERTICES
    )
    if "omit" in options:
        return present(spec.run(progress))
    chosen = Options.choose(len(instance.f), **options)
    if not drawable:
        if lesson:
            raise InputError("the lesson's graph is too large to step through")
        return overview(instance, chosen, progress)
    if saved is None or sum(map(survey.cost, saved.events)) > limits.STEPPED_EVENTS:
        saved = survey.record_at_most(limits.STEPPED_EVENTS, instance, chosen, progress)
    return present(saved, *_caption(saved), lesson)


def _caption(run: Recording) -> tuple[str, str | None]:
    """An example is named for its scaling run. Under another method, say if that still fits."""
    for example in examples().values() if run.options.method != Method.SCALING else ():
        if example.data["name"] == run.instance.name and example.instance() == run.instance:
            landmark = example.data["landmark"]
            if landmarks.find(run, landmark):
                return example.data["about"], landmark
            return "This example is named for a step of its Scaling run. This run has none.", None
    return "", None
