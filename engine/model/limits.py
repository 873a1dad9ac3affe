"""Every limit on input, in one place. docs/limits.md states them for users."""

from .errors import InputError

FILE_BYTES = 64_000_000
REQUEST_BYTES = FILE_BYTES * 4 // 3 + 10_000  # a file comes to the server in base64
VERTICES = 100_000
EDGES = 200_000
CELLS = 2_000_000  # of a workbook or an array, the empty ones too
TAGS = 2_000_000  # in XML, opening and closing
ROW_TAGS = 500_000  # in one row of a workbook, or one of its other parts
DOT_CHARACTERS = 10_000_000
DOT_ATTRIBUTES = 100  # of one edge, with its defaults
DIGITS = 350  # of a number, before the point and again after it; every float fits
NESTING = 100  # of brackets or tags in a file
C = 10_000_000  # the paper's proof needs half of this
LINK_BYTES = 2_000_000  # unpacked
STEPPED_EDGES = 2_000  # above these two, the page gives the answer with no animation
STEPPED_VERTICES = 4_000
STEPPED_DIGITS = 50_000_000  # likewise: scales × vertices and edges × digits of a weight
STEPPED_EVENTS = 150_000  # above this, the page steps by scale only
SAVED_EVENTS = 250_000  # in a trace that the page saves, which keeps it within FILE_BYTES
PLAIN_EDGES = 500  # the plain method looks at every edge before every move
PLAIN_VERTICES = 200
LISTED_DELTAS = 1_000  # that Referee.moves gives at once
PLAY_EDGES = 100  # for playing by hand in the page, and for grading
PLAY_CHARACTERS = 12_000  # in the list of a play's moves: about 3,000 of them
FRAMES = 400  # pages of a PDF, or frames of an animation
EXPERIMENT_EDGES = 300  # an experiment checks the whole graph after every event
LESSON_CHARACTERS = 100_000
LESSON_RUNS = 12
SOLVE_SECONDS = 600  # on the server, or in the browser
LONG_SOLVES = 4  # at once, in each server process
OPEN_REQUESTS = 250  # running or queued, in each server process
CONNECTIONS = 4_000  # to `ffactor serve`; a browser keeps six
LAB_VERTICES = 1_000  # in a graph that the laboratory makes
LAB_EDGES = 10_000
LAB_WEIGHT = 1_000_000_000
LAB_VALUES = 8  # graphs in one run of the laboratory
LAB_SECONDS = 60  # for one method on one graph, counted and then timed
LAB_MEASUREMENTS = 2  # at once, in each server process


def check_size(*, vertices: int = 0, edges: int = 0, place: str = "the graph") -> None:
    """Call this with the counts that a file claims, before anything of that size is built."""
    for count, limit, noun in ((vertices, VERTICES, "vertices"), (edges, EDGES, "edges")):
        if count > limit:
            raise InputError(f"{place} has {count:,} {noun}; the limit is {limit:,}")
