"""Modules that a release had elsewhere. Each old name gives the very module that the new one does.

Nothing is imported until it is asked for, as some of the viewer's modules bring Dash with them.
"""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

# Under `ffactor`, from the released name to today's.
MOVED = {
    "engine.auto": "engine.solving.auto",
    "engine.blowup": "engine.model.blowup",
    "engine.core_solver": "engine.solving.core_solver",
    "engine.effort": "engine.analysis.effort",
    "engine.errors": "engine.model.errors",
    "engine.exact": "engine.model.exact",
    "engine.experiment": "engine.analysis.experiment",
    "engine.graph": "engine.model.graph",
    "engine.instance": "engine.model.instance",
    "engine.limits": "engine.model.limits",
    "engine.obstacles": "engine.checks.obstacles",
    "engine.options": "engine.model.options",
    "engine.pricing": "engine.solving.pricing",
    "engine.reduction": "engine.reductions.reduction",
    "engine.referee": "engine.review.referee",
    "engine.restate": "engine.reductions.restate",
    "engine.solution": "engine.model.solution",
    "engine.solver": "engine.solving.solver",
    "engine.survey": "engine.analysis.survey",
    "engine.terms": "engine.model.terms",
    "viz.arguments": "viz.cli.arguments",
    "viz.examples": "viz.inputs.examples",
    "viz.lessons": "viz.inputs.lessons",
    "viz.link": "viz.inputs.link",
    "viz.log": "viz.cli.log",
    "viz.page.budget": "viz.page.packing.budget",
    "viz.page.bundles": "viz.html.bundles",
    "viz.page.changes": "viz.page.packing.changes",
    "viz.page.charts": "viz.charts.figures",
    "viz.page.export": "viz.html.export",
    "viz.page.forms": "viz.page.packing.forms",
    "viz.page.notices": "viz.charts.notices",
    "viz.page.pool": "viz.page.packing.pool",
    "viz.page.practice": "viz.backend.moves",
    "viz.page.series": "viz.charts.series",
    "viz.page.sheets": "viz.backend.sheets",
    "viz.page.shelf": "viz.backend.shelf",
    "viz.page.shell": "viz.html.shell",
    "viz.report": "viz.story.report",
    "viz.run_spec": "viz.inputs.run_spec",
    "viz.web.frame": "viz.backend.frame",
    "viz.web.generators": "viz.inputs.generators",
    "viz.web.jobs": "viz.backend.jobs",
    "viz.web.opening": "viz.backend.opening",
    "viz.web.replies": "viz.backend.replies",
}


def _new_name(name: str) -> str | None:
    root, _, rest = name.partition(".")
    return f"{root}.{MOVED[rest]}" if root == "ffactor" and rest in MOVED else None


class _Forwarder(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if _new_name(name) else None

    def exec_module(self, module: ModuleType) -> None:
        # An import returns whatever stands in sys.modules once this is done.
        sys.modules[module.__name__] = import_module(_new_name(module.__name__) or "")


def _unimported(name: str) -> ModuleType:
    """Importing the engine used to load its modules, so `ffactor.engine.exact` was simply there."""
    if f"engine.{name}" not in MOVED:
        raise AttributeError(f"module 'ffactor.engine' has no attribute {name!r}")
    return import_module(f"ffactor.engine.{name}")


sys.meta_path.insert(0, _Forwarder())
vars(sys.modules["ffactor.engine"])["__getattr__"] = _unimported
