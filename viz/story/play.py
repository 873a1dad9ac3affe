"""What to say while a student plays the plain method: hints, refusals and where things stand."""

from collections import Counter
from collections.abc import Sequence

from ffactor.engine import IllegalMove, Move, MoveKind, Recording, State
from ffactor.engine.plain import rule

from ..schema import Marks
from .scene import Story, amount, blossom, edge, node, pace, vertex
from .text import Sentence, Word, count, encode_name, say

_WHAT_TO_DO = say(
    "play.what_to_do", "Pick an edge or a blossom and say what it does, or choose $δ$."
)


def _story(title: Sentence, text: Sequence[Sentence], marks: Marks) -> Story:
    return Story("play", None, title, text, marks)


def position(moves: int) -> Story:
    if moves:
        opening = say("play.moves", "You have made {moves} so far.", moves=count(moves, "move"))
    else:
        opening = say(
            "play.start",
            "The prices are set, and each [unsaturated] vertex is the root of a [tree].",
        )
    return _story(say("play.title", "Your move"), [opening, _WHAT_TO_DO], {})


def undone(moves: int) -> Story:
    text = [say("undo.moves", "That takes back {moves}.", moves=count(moves, "move")), _WHAT_TO_DO]
    return _story(say("undo.title", "Undone"), text, {})


def routine(moves: Sequence[Move]) -> Story:
    if not moves:
        text = [
            say(
                "play.no_routine",
                "No tree can simply grow here. The next move is one for you to think about.",
            )
        ]
        return _story(say("play.no_routine_title", "Nothing is routine"), text, {})
    kinds = Counter(move.kind for move in moves)
    nouns = {
        MoveKind.AUGMENT: ("augmentation along one edge", "augmentations along one edge"),
        MoveKind.GROW: ("new tree edge", ""),
        MoveKind.DISSOLVE: ("dissolution outside the trees", "dissolutions outside the trees"),
    }
    made = [count(kinds[kind], *noun) for kind, noun in nouns.items() if kinds[kind]]
    marks: Marks = {"edges": [int(m.on) for m in moves if m.kind != MoveKind.DISSOLVE]}
    text = [
        say("play.routine", "Done for you: {made}.", made=made),
        say("play.yours", "The next move is yours."),
    ]
    return _story(say("play.routine_title", "The routine moves are made"), text, marks)


def ending(result: Story, last_move: Story | None) -> Story:
    """The move that ends a play may be the very point of it, so it is told first."""
    marks = result.marks | {"proof": "barrier" not in result.marks}
    if last_move is None or last_move.kind == "play":
        return result._replace(marks=marks)
    marks["walks"] = last_move.marks.get("walks", [])
    told = last_move.text[0] if marks["walks"] else last_move.text[-1]
    return result._replace(text=[told, *result.text[bool(marks["walks"]) :]], marks=marks)


def refusal(objection: IllegalMove) -> Story:
    """The cross goes on the edge at fault, or else on the blossom or the vertices."""
    culprits = [*map(edge, objection.edges)] or [
        *map(blossom, objection.blossoms),
        *map(vertex, objection.vertices),
    ]
    marks: Marks = {"wrong": [*map(encode_name, culprits)], "verdict": False}
    if objection.edges:
        marks["nodes"] = [*objection.vertices, *objection.blossoms]
    return _story(
        say("refusal.title", "Not allowed"),
        [say("refusal.why", "{why}", why=str(objection))],
        marks,
    )


_KINDS = {
    MoveKind.GROW: say("hint.grow", "A [tree] can grow."),
    MoveKind.SHRINK: say(
        "hint.shrink", "An [eligible] edge closes a cycle: there is a [blossom] to shrink."
    ),
    MoveKind.AUGMENT: say("hint.augment", "An [eligible] edge completes an [augmenting walk]."),
    MoveKind.DISSOLVE: say("hint.dissolve", "A [blossom] with $z = 0$ can dissolve."),
    MoveKind.ADJUST: say(
        "hint.adjust", "No [eligible] edge is of use, so it is time for a [dual adjustment]."
    ),
}


def hint(run: Recording, state: State, move: Move, strength: int) -> Story:
    """1 gives the kind of move, 2 the place, and 3 the move."""
    text, marks = [_KINDS[MoveKind(move.kind)]], Marks()
    if strength > 1:
        place, marks = _place(run, state, move)
        text.append(place)
    if strength > 2:
        answer, marks = _answer(run, state, move, marks)
        text.append(answer)
    return _story(say("hint.title", "Hint {k} of 3", k=min(strength, 3)), text, marks)


def _tightest(state: State, delta: int) -> rule.Limit:
    return next((limit for limit in rule.limits(state) if limit.delta == delta), rule.Limit(delta))


def _place(run: Recording, state: State, move: Move) -> tuple[Sentence, Marks]:
    on = int(move.on)
    if move.kind == MoveKind.DISSOLVE:
        where = Word("[inner]" if on in state.forest else "in no tree")
        return say("hint.which_blossom", "Look for one that is {where}.", where=where), {}
    if move.kind != MoveKind.ADJUST:
        end = next(n for n in state.nodes_at(on) if n in state.forest)
        look = say(
            "hint.which_node",
            "Look at the edges of {v}, which is [{label}].",
            v=node(run, end),
            label=Word(state.forest[end].label),
        )
        return look, {"nodes": [end]}
    _, e, b = _tightest(state, int(move.on * run.held_per_unit(state)))
    if e is not None:
        return say(
            "hint.edge_limit", "Nothing limits $δ$ sooner than the [slack] of {e}.", e=edge(e)
        ), {"edges": [e]}
    if b is not None:
        return say(
            "hint.blossom_limit", "Nothing limits $δ$ sooner than $z$ of {b}.", b=blossom(b)
        ), {"nodes": [b]}
    return say("hint.root_limit", "The roots reach $y = 0$ first."), {}


def _answer(run: Recording, state: State, move: Move, marks: Marks) -> tuple[Sentence, Marks]:
    on = int(move.on)
    if move.kind == MoveKind.DISSOLVE:
        return say("hint.do_dissolve", "**Dissolve** {b}.", b=blossom(on)), {"nodes": [on]}
    if move.kind != MoveKind.ADJUST:
        use = Word(move.kind.capitalize())
        return say("hint.do_edge", "**{use}** along {e}.", use=use, e=edge(on)), {"edges": [on]}
    held, e, b = _tightest(state, int(move.on * run.held_per_unit(state)))
    delta = amount(run, held)
    if e is None and b is None:
        return say("hint.do_adjust", "**Adjust** by $δ = {delta}$.", delta=delta), marks
    speed, left = (2, 2 * held) if e is None else (rule.rate(state, e), rule.slack(state, e))
    answer = say(
        "hint.do_limit",
        "It is {left} and {way} by ${by}$, so **adjust** by $δ = {delta}$.",
        left=amount(run, left),
        way=Word("rises" if left < 0 else "falls"),
        by=pace(speed),
        delta=delta,
    )
    return answer, marks
