"""The files that the page offers. They travel with it, so an exported page has them too."""

import csv
import io

from ffactor.engine import Instance, Solution, dumps

from ..story.report import inert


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
            writer.writerows([name, inert(label)] for label in side)
    else:
        writer.writerow(["source", "target", "weight"])
        writer.writerows([inert(a), inert(b), instance.weight_of(a, b)] for a, b in solution.edges)
    return text.getvalue()
