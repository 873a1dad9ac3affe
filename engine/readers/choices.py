"""What a user may say about how to read a graph."""

from dataclasses import dataclass

from ..errors import InputError, quote
from ..instance import MERGES

TABLES = ("edges", "counted-edges", "matrix", "costs", "points")
NAMED = ("json", "graphml", "gexf", "gml", "dot", "pajek", "mtx", "dimacs", "tsplib", "xlsx")


@dataclass(frozen=True)
class Choices:
    weight: str | None = None  # the column or attribute
    format: str | None = None
    zero_is_edge: bool = False
    unweighted: bool = False
    parallel: str | None = None  # what to make of a pair that is given twice

    def __post_init__(self) -> None:
        for name, known in (("format", TABLES + NAMED), ("parallel", tuple(MERGES))):
            if (given := getattr(self, name)) not in (None, *known):
                raise InputError(f"--{name} must be one of {', '.join(known)}, not {quote(given)}")
        if self.unweighted and self.weight is not None:
            raise InputError("--unweighted and --weight contradict each other")
