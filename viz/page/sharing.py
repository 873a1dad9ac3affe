"""What every page carries so that its run can be linked to, saved and edited."""

from collections.abc import Sequence

from ffactor.engine import Recording, Trace

from ..inputs import link
from ..inputs.lessons import Lesson
from ..schema import Shareable
from .constant import written
from .downloads import downloads
from .draft import draft_of


def shareable(
    run: Recording, lesson: Lesson | None, points: Sequence[Sequence[float]]
) -> Shareable:
    settings = {key: str(value) for key, value in link.options_of(run).items()}
    settings |= {"c": written(run.options.c), "order": str(run.options.order)}
    return {
        "name": run.instance.name,
        "link": link.pack(run, lesson),
        "downloads": downloads(run.instance, run.solution if isinstance(run, Trace) else None),
        "draft": draft_of(run.instance, points) | settings,
    }
