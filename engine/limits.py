"""Every limit on input, in one place. docs/limits.md states them for users."""

from .errors import InputError

FILE_BYTES = 64_000_000
VERTICES = 100_000
EDGES = 200_000
DIGITS = 350  # of a number, before the point and again after it; every float fits
NESTING = 100  # of brackets or tags in a file
C = 10_000_000  # the paper's proof needs half of this
LINK_BYTES = 2_000_000  # unpacked
LESSON_CHARACTERS = 100_000
SOLVE_SECONDS = 300  # on the server
LONG_SOLVES = 4  # at once, in each server process


def check_size(*, vertices: int = 0, edges: int = 0, place: str = "the graph") -> None:
    """Call this with the counts that a file claims, before anything of that size is built."""
    for count, limit, noun in ((vertices, VERTICES, "vertices"), (edges, EDGES, "edges")):
        if count > limit:
            raise InputError(f"{place} has {count:,} {noun}; the limit is {limit:,}")
