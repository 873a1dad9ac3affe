"""All that Python hands to the player, as JSON. `Page` is the root; `Position` and `ReviewView`
are the replies while a student practises.

A *step* counts the events applied. Vertices and edges are numbered as in the graph that the method
runs on; a *node* is a vertex or a blossom's id. A number that could pass 2⁵³ crosses as text.
A *held* number is an integer of the run's state; `Change.perUnit` relates it to the input's units.
"""

from collections.abc import Sequence
from typing import Any, Literal, NotRequired, TypeAlias, TypedDict

Held: TypeAlias = str
Ratio: TypeAlias = tuple[str, str]  # numerator and denominator
# A letter and a number: v a vertex, e an edge, E an edge of the user's graph, b a blossom.
Reference: TypeAlias = str
# A template or its number, then a value for each slot: a Reference, "=" and text, or a list.
Words: TypeAlias = list[Any]
Figure: TypeAlias = dict[str, Any]  # Plotly's own format
View: TypeAlias = str  # the name of a file in assets/player/views
# With a hub or a mirrored copy, "detail" has the key moments and the routine ones between them.
Level: TypeAlias = Literal["scale", "phase", "search", "moment", "detail", "event"]


class BarrierMarks(TypedDict):
    S: list[int]
    T: list[int]
    odd: Sequence[Sequence[int]]


class Marks(TypedDict, total=False):
    """What a step is about, for the stage to light and to animate."""

    view: View  # in place of the user's choice, until they choose again
    numbers: Literal[
        "mu", "weight", "both", "slack", "none"
    ]  # what "as needed" shows; "mu" is unscaled
    edges: Sequence[int]
    nodes: Sequence[int]
    walks: list[list[int]]  # each is its first vertex, and then its edges
    walksOf: tuple[int, int]  # in place of `walks`: those of this range of events
    formed: int  # a blossom
    dissolved: int
    changes: bool  # show how the duals moved
    singles: int  # how many events of dual adjustment this step sums up
    searches: tuple[int, int]  # if those merge calls of EdmondsSearch: the first, and how many
    limit: int  # the edge that limits δ
    unlabelled: bool  # hide outer and inner
    gadget: bool  # show the hub or the mirrored copy at full strength
    asked: bool  # show the problem as the user asked it, before any reduction
    answer: list[int]  # edges of the user's graph
    barrier: BarrierMarks
    proof: bool  # draw the proof's duals and blossoms
    add: list[int]  # edges of the user's graph that would improve an answer…
    remove: list[int]  # …and those that would leave it
    short: list[int]  # vertices with too few edges
    wrong: list[Reference]  # each gets a cross
    playing: bool  # the student chooses the next move, and needs every weight for it
    verdict: bool  # on what the student did
    named: list[Reference]  # by a lesson's page, whose auxiliary vertices get their names
    halves: list[int]  # edges of the user's graph that are taken by half
    prices: "ProofDuals"  # a lesson's own, drawn as a proof's are
    topUps: bool  # false hides the u beside a proof's underpaid edges


class Story(TypedDict):
    kind: str  # an event's kind, a level, or one of the steps before the first event
    line: str | None  # of the pseudocode
    title: Words
    text: list[Words]
    marks: Marks


class MethodView(TypedDict):
    """What differs between methods. The player reads this, and never asks which method it is."""

    name: str
    view: View  # the one that it searches in
    levels: Sequence[Level]  # from coarse to fine
    without: Sequence[str]  # panels, charts and kinds of jump that have nothing to show
    numbers: Literal["y", "both"]  # what "as needed" shows during the run
    units: Sequence[Literal["held", "input"]]  # the first is the default
    playable: bool  # whether a student can make its moves
    opening: str  # what the steps before the first event are called


class GraphView(TypedDict):
    labels: list[str]  # of the original vertices, with a hub or a mirrored copy last
    f: list[str]
    ends: Sequence[tuple[int, int]]
    pieces: int  # edge i of the user's graph is the edges pieces·i onwards
    mu: list[str]  # by edge: its weight after the reduction, before any scaling
    ownEdges: int  # the user's; any after them were added by the reduction
    askedF: list[str]  # by vertex of the user's
    weights: list[str]  # by whole edge, as the user wrote them
    worths: list[str] | None  # the same with sign and bonus, if the number of edges comes first
    objective: str
    mirrored: bool
    unit: str  # scaling reads the bits of unit·μ
    scales: int
    shift: Ratio  # in the input's units: what the reduction added to each end piece
    places: int  # the decimals to write in the input's units
    points: list[list[float]]  # of the original vertices
    beads: Sequence[tuple[float, float, float]]  # two on each whole edge: see layout.Bead
    spacing: float
    dense: bool
    yWidth: list[int]  # by vertex: the most characters that its y takes in the default units
    inputWidth: int  # the same for any vertex, in the input's units


class PlaneView(TypedDict):
    """Where the weights are distances: a drawing to scale, in the units of `GraphView.points`."""

    points: list[list[float]]
    perWeight: float
    error: str | None  # the most that a length differs from its weight, if that could be seen
    topUps: dict[int, list[tuple[int, float]]]  # by step: vertices, and what their discs give up


class ScalePanel(TypedDict):
    """The end of a scale. Numbers are in the input's units, and rounded.

    Where the graph has `worths`, those stand in for the weights.
    """

    scale: int | None  # None for the last phase
    step: int
    known: list[str]  # each of the user's weights as far as it is read; empty if there are many
    within: str | None  # how far those can be off; None once every bit is read
    taken: list[int]  # the user's edges in the answer so far
    deficiency: str
    weight: str | None  # None unless every degree is allowed
    bound: str | None
    gap: str | None
    proved: bool  # whether the gap leaves no room for a better answer
    bar: float  # the gap on a logarithmic scale, from 0 to 1


class Chart(TypedDict):
    """A Plotly figure, and what it needs to fill the stage."""

    data: list[dict[str, Any]]
    layout: dict[str, Any]
    large: dict[str, Any]  # in place of these keys of `layout`
    notice: str  # what to see in it
    follows: str | None  # the name of the line whose value stands at the cursor


class BlossomView(TypedDict):
    """What never changes while a blossom lives."""

    number: int  # shown as B1, B2…
    children: Sequence[int]  # nodes
    cycle: Sequence[int]  # the edges that its sleeve follows
    chords: list[int]  # its other inner edges, but for those inside a child
    I: list[int]
    size: Literal["large", "small"] | None  # if the method tells them apart
    height: int  # the levels of blossoms in it, its own included


class Change(TypedDict, total=False):
    """One event's effect. The player applies the keys in this order."""

    newScale: bool  # F becomes the previous scale's factor
    form: str  # of complementary slackness
    perUnit: Ratio  # how much of a held number makes 1 in the input's units
    adjust: Held  # δ; the labels say who moves
    double: bool  # every y, offset and weight
    yBy: str  # what is then added to each, with spaces between
    offsetBy: str
    weightBy: str
    y: list[tuple[int, Held]]
    offset: list[tuple[int, Held]]  # what reweighting has taken from y
    weight: list[tuple[int, Held]]
    flip: Sequence[int]  # edges that join or leave F
    unlabel: list[int]  # nodes that leave the forest
    roots: Sequence[int]  # nodes that join it as outer, with no tree edge
    label: list[tuple[int, str, int | None]]  # node, label, tree edge
    blossoms: list[tuple[int, Held, int, int | None]]  # id, z, base, η
    dissolve: list[int]
    subgraph: list[int]  # the edges of H_i; empty once its search is over


class Form(TypedDict):
    """What many routine events share. A text "{k}" in it stands for the k-th number of a `Filling`.
    It may follow a reference's letter, or "=".
    """

    change: dict[str, Any]  # a Change, once it is filled
    story: dict[str, Any]  # a Story


Filling: TypeAlias = list[int | str]  # an index into `Presentation.forms`, and then the numbers


class Steps(TypedDict):
    ends: list[int]
    stories: list[int]  # for each, an index into `Presentation.stories`


class Part(TypedDict):
    """A stretch of the timeline: a scale or, with no scales, a search."""

    name: str
    short: str
    end: int


class PhaseView(TypedDict):
    """One for each step of the level "phase"."""

    id: str
    name: str
    line: str  # from which it calls its searches
    scale: int
    approximate: bool  # whether an unmatched edge is eligible 2 below its weight
    stale: bool  # whether the blossoms still belong to the previous scale's factor
    floor: int | None  # the y down to which its searches take the unsaturated vertices


class Term(TypedDict):
    about: list[Reference]  # lit while the term is pointed at
    label: Words
    value: str


class TermGroup(TypedDict):
    heading: Words
    terms: list[Term]
    total: str


class ProofDuals(TypedDict):
    """The numbers of the proof, in the input's units, for the stage."""

    y: list[str]  # by vertex of the user's graph
    z: dict[int, str]  # by blossom; these have entries of their own in `Presentation.blossoms`
    paying: list[list[int]]  # by edge of the user's graph, as are the next four
    w: list[str]  # negated when minimising; with the bonus, if there is one
    yz: list[str]
    slack: list[str]
    u: list[str]


class ProofView(TypedDict):
    """A certificate or a barrier, laid out for checking by hand."""

    notes: list[Words]
    groups: list[TermGroup]
    conclusion: list[Term]
    duals: ProofDuals | None  # None for a barrier


class QuestionView(TypedDict):
    """The answer is one of `choices`; or some of the keys of `reasons`; or else a number."""

    kind: str
    step: int  # of the event; the stage shows the step before
    prompt: Story
    answer: str | list[Reference]
    why: list[Words]
    choices: Sequence[str]
    reasons: dict[Reference, Words] | None
    inPlace: NotRequired[bool]  # asked over whatever is on the stage
    objections: NotRequired[dict[str, Words]]  # to some wrong answers


class Task(TypedDict):
    """A stretch of the plain method that a lesson leaves to the student."""

    record: str  # of the moves that lead up to it
    given: int  # how many those are
    until: str  # the kind of move that completes it, or "end"
    moves: Sequence[str]  # the kinds on offer; empty for all


class LessonPage(TypedDict):
    """Its words use the templates of its own run."""

    title: Words
    text: list[Words]
    run: int  # an index into `LessonView.runs`
    step: int
    opening: int  # which of the steps before the first event, if `step` is 0
    view: View | None
    numbers: str
    units: str | None
    marks: Marks  # added to those of the step…
    still: bool  # …or, if this is set, in their place
    chart: str | None
    explore: bool  # whether the explanation and the controls of the run show from the start
    laboratory: str  # a preset to link to
    attempt: list[int] | None  # the edges that the student starts from
    task: Task | None
    check: bool  # whether it counts towards the lesson's score
    question: NotRequired[QuestionView]


class LessonView(TypedDict):
    id: str  # progress is stored under it
    title: str
    guided: bool  # whether an attempt must be solved or skipped, as a question must
    pages: list[LessonPage]
    runs: list["Presentation | None"]  # None for the one that carries the lesson


class CourseEntry(TypedDict):
    slug: str
    id: str
    title: str
    summary: str
    listed: bool  # if not, it shows only to those who have begun it


class Position(TypedDict):
    """The reply to a student's move. It holds the whole play, so the server need keep nothing."""

    record: str  # all that the student has done: see practice/game.py
    blossoms: dict[int, BlossomView]
    changes: list[Change]
    before: int  # how many of the changes came before this move
    story: Story
    refusal: str | None  # why the record that was sent goes no further than this
    over: bool
    proof: ProofView | None
    counts: dict[str, int]
    fingerprint: str


class ReviewView(TypedDict):
    """The reply to an answer that is handed in."""

    story: Story
    waste: TermGroup | None


class Effort(TypedDict):
    name: str
    counts: dict[str, int]


class Analysis(TypedDict):
    effort: Effort
    scaleEnds: list[int]
    bounds: dict[str, float]  # the paper's, for this run's constants


class Shareable(TypedDict):
    """What every page carries so that its run can be linked to, saved and edited."""

    name: str
    link: str | None  # None if the graph is too large for one
    downloads: dict[str, str]  # by file name
    draft: dict[str, Any]  # as the editor stores it: see assets/app/editor/draft.js
    panels: NotRequired[bool]  # in an export: whether the side panels show
    place: NotRequired[str]  # in an export: where it opens, as part of an address


class Constant(TypedDict):
    """The C of a scaling run, where the page lets the user change it."""

    c: str  # as an address has it
    # On a stored page, the settings of the run that an address with a step and no `c` means, if
    # that is another run.
    released: dict[str, str] | None


class Presentation(Shareable):
    """A run to step through."""

    kind: Literal["run"]
    shell: str  # the player's HTML; in a lesson, empty if an earlier run of the method has it
    about: str  # a caption for the first screen
    landmark: int | None  # the step that the caption speaks of
    omitted: str | None  # in an experiment, the step that was left out
    method: MethodView
    constant: Constant | None
    graph: GraphView
    blossoms: dict[int, BlossomView]  # by id, children first
    changes: list[Change | Filling]  # one for each event
    stories: list[Story | Literal[0]]  # first one for each event; 0 where a form has it
    forms: list[Form]
    opening: list[int]  # the stories before the first event
    levels: dict[str, Steps]  # every level but "event"
    parts: list[Part]
    phases: list[PhaseView]
    proof: ProofView | None  # None in an experiment
    charts: dict[str, Chart]
    storyboard: list[ScalePanel]  # empty with no scales
    plane: PlaneView | None
    mostFrames: int  # in a PDF or an animation
    questions: list[QuestionView]
    lesson: LessonView | None
    course: list[CourseEntry]
    analysis: Analysis
    templates: list[str]  # HTML with numbered slots, for `Words`
    phrases: dict[str, str]  # HTML with named slots, for the player to fill


class Overview(Shareable):
    """The answer alone, for a graph that is too large to step through."""

    kind: Literal["overview"]
    shell: str
    texts: dict[str, str]  # by the `data-part` that each fills
    sums: list[tuple[str, str]]  # the proof's subtotals and its conclusion
    edges: list[tuple[str, str, str]]  # the first of the answer, with their weights
    figures: list[Figure]


class Sheet(TypedDict):
    """A page to read, with no run to step through: the front door, or the teachers' page."""

    kind: Literal["sheet"]
    name: str
    shell: str
    picture: Presentation | None  # a graph to try by hand
    sample: list[int]  # edges of that graph: an answer for the visitor to beat
    course: list[CourseEntry]


Page: TypeAlias = Presentation | Overview
