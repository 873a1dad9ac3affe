"""The pages that need no request: lessons, examples, the front door, and the user's own files."""

import threading
from collections.abc import Callable, Mapping
from functools import cache, partial

from ffactor.engine import dumps

from ..inputs.examples import DEFAULT, RELEASED, UNNAMED, Example, examples
from ..inputs.lessons import bundled
from ..inputs.run_spec import of_lesson
from ..page.build import build_page
from ..page.constant import PAPER, note_released
from ..page.presentation import present
from ..schema import Page
from ..story import landmarks
from ..story.text import count
from .sheets import Entry, front_door, teachers_page

OWN = "file"  # the key of the one file that the app was started with


class Shelf:
    """A page's key is the query that opens it, such as `lesson=walks`."""

    def __init__(self, own: Mapping[str, Page]) -> None:
        self.own = [_entry(key, page) for key, page in own.items()]
        self.lessons = [
            {"key": key, "id": page["lesson"]["id"], "title": page["lesson"]["title"]}
            for key, page in own.items()
            if page["kind"] == "run" and page["lesson"]
        ]
        self._texts = {key: dumps(page) for key, page in own.items()}
        self._makers: dict[str, Callable[[], str]] = {
            f"example={slug}": partial(_example, "examples", slug, _usual_c(example))
            for slug, example in examples().items()
        }
        self._makers |= {
            f"what-if={slug}": partial(_example, "what-if", slug, None)
            for slug in examples("what-if")
        }
        self._makers |= {f"lesson={slug}": partial(_lesson, slug) for slug in bundled()}
        self._makers["teachers"] = lambda: dumps(teachers_page())
        whose = "Your file" if OWN in own else "For this class"
        self._makers["welcome"] = lambda: dumps(front_door(self.own, whose))
        self._addressed = [*self._makers, *own]
        # Each example has two runs. By its key, and then by the `c` of an address, the other's key.
        self.variants: dict[str, dict[str, str]] = {}
        for slug, example in examples().items():
            self._add_variant(f"example={slug}", example)
        self.keys = [*self._makers, *own]
        self._making = threading.Lock()

    def _add_variant(self, key: str, example: Example) -> None:
        small = str((RELEASED | example.options)["c"])
        # An empty `c` stands for an address with a step and none.
        c, names = (None, (small, "")) if _usual_c(example) else (PAPER, (PAPER,))
        other = f"{key}&c={names[0]}"
        self._makers[other] = partial(_example, "examples", example.slug, c)
        self.variants[key] = dict.fromkeys(names, other)

    def text(self, key: str) -> str:
        """Its JSON. A whole class may ask at once, and it is still made once."""
        if key not in self._texts:
            with self._making:
                if key not in self._texts:
                    self._texts[key] = self._makers[key]()
        return self._texts[key]

    def routes(self) -> list[tuple[str, str]]:
        """The first row whose left side is part of an address gives that address's page."""
        rows = [(key, key) for key in self._addressed]
        if OWN in self.keys:
            return [*rows, ("", OWN)]
        rows.append(("unnamed", f"example={UNNAMED}"))
        rows += ((kind, f"example={DEFAULT}") for kind in ("example", "what-if"))
        return [*rows, ("", "welcome")]

    def menu(self) -> list[Entry]:
        listed = (example for example in examples().values() if example.listed)
        return [*self.own, *map(_example_entry, listed)]


def _entry(key: str, page: Page) -> Entry:
    if page["kind"] == "run" and page["lesson"]:
        pages = len(page["lesson"]["pages"])
        return Entry(key, page["lesson"]["title"], f"A lesson of {count(pages, 'page')}.")
    about = "The file that ffactor was started with." if key == OWN else "A graph for this class."
    return Entry(key, page["name"], about)


def _example_entry(example: Example) -> Entry:
    return Entry(f"example={example.slug}", example.data["name"], example.data["about"])


def _usual_c(example: Example) -> str | None:
    """One that names its C is there to show what that C does."""
    return None if "c" in example.options else PAPER


@cache
def _example(folder: str, slug: str, c: str | None) -> str:
    example = examples(folder)[slug]
    run, about, landmark = example.record(c), example.data["about"], example.data.get("landmark")
    if landmark and not landmarks.find(run, landmark):
        about, landmark = "This example is named for a step that needs another C.", None
    page = present(run, about, landmark)
    if c:
        note_released(page, example.options)
    return dumps(page)


@cache
def _lesson(slug: str) -> str:
    return dumps(build_page(of_lesson(bundled()[slug])))
