"""The pages that need no request: lessons, examples, the front door, and the user's own files."""

import threading
from collections.abc import Callable, Mapping
from functools import cache, partial

from ffactor.engine import dumps

from ..examples import DEFAULT, UNNAMED, Example, examples
from ..lessons import bundled
from ..run_spec import of_lesson
from ..schema import Page
from ..story.text import count
from .build import build_page
from .presentation import present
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
            f"{kind}={slug}": partial(_example, folder, slug)
            for kind, folder in (("example", "examples"), ("what-if", "what-if"))
            for slug in examples(folder)
        }
        self._makers |= {f"lesson={slug}": partial(_lesson, slug) for slug in bundled()}
        self._makers["teachers"] = lambda: dumps(teachers_page())
        self._makers["welcome"] = lambda: dumps(front_door(self.own))
        self.keys = [*self._makers, *own]
        self._making = threading.Lock()

    def text(self, key: str) -> str:
        """Its JSON. A whole class may ask at once, and it is still made once."""
        if key not in self._texts:
            with self._making:
                if key not in self._texts:
                    self._texts[key] = self._makers[key]()
        return self._texts[key]

    def routes(self) -> list[tuple[str, str]]:
        """The first row whose left side is part of an address gives that address's page."""
        rows = [(key, key) for key in self.keys]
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


@cache
def _example(folder: str, slug: str) -> str:
    example = examples(folder)[slug]
    return dumps(present(example.record(), example.data["about"], example.data.get("landmark")))


@cache
def _lesson(slug: str) -> str:
    return dumps(build_page(of_lesson(bundled()[slug])))
