"""The files that the page offers. They travel with it, so an exported page has them too."""

import csv
import io
import re

from ffactor.engine import Instance, Solution, dumps


def downloads(instance: Instance, solution: Solution | None) -> dict[str, str]:
    files = {"instance.json": dumps(instance.to_json())}
    if solution:
        files["answer.csv"] = answer_csv(instance, solution)
        files["answer.json"] = dumps(solution.to_json())
    return files


def answer_csv(instance: Instance, solution: Solution) -> str:
    """The chosen edges; or, if there is no answer, the two sets of the barrier."""
    text = io.StringIO()
    text.write("\ufeff")  # without it, Excel reads accents in a legacy code page
    writer = csv.writer(text)
    if solution.barrier is not None:
        writer.writerow(["barrier set", "vertex"])
        for name, side in (("S", solution.barrier.S), ("T", solution.barrier.T)):
            writer.writerows([name, _inert(label)] for label in side)
    else:
        writer.writerow(["source", "target", "weight"])
        writer.writerows(
            [_inert(a), _inert(b), instance.weight_of(a, b)] for a, b in solution.edges
        )
    return text.getvalue()


def _inert(label: object) -> str:
    """A spreadsheet would run a cell that starts like a formula. An apostrophe keeps it text."""
    text = str(label)
    return (
        f"'{text}"
        if re.match(r"[\t\r]|\s*[=+\-@]", text) and not re.fullmatch(r"-\d+", text)
        else text
    )
