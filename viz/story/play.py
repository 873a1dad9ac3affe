"""What to say while a student plays the plain method: hints, refusals and where things stand."""

from collections import Counter
from collections.abc import Sequence

from ffactor.engine import IllegalMove, Label, Move, MoveKind, Recording, State
from ffactor.engine.plain import rule

from ..schema import Marks
from .scene import Story, amount, blossom, edge, node, vertex
from .text import Sentence, count, encode_name, say

_WHAT_TO_DO = say("Pick an edge or a blossom and say what it does, or choose $δ$.")


def _story(title: Sentence, text: Sequence[Sentence], marks: Marks) -> Story:
    return Story("play", None, title, text, marks)


def position(moves: int) -> Story:
    if moves:
        opening = say("You have made {moves} so far.", moves=count(moves, "move"))
    else:
        opening = say("The prices are set, and each [unsaturated] vertex is the root of a [tree].")
    return _story(say("Your move"), [opening, _WHAT_TO_DO], {})


def undone(moves: int) -> Story:
    text = [say("That takes back {moves}.", moves=count(moves, "move")), _WHAT_TO_DO]
    return _story(say("Undone"), text, {})


def routine(moves: Sequence[Move]) -> Story:
    if not moves:
        text = [say("No tree can simply grow here. The next move is one for you to think about.")]
        return _story(say("Nothing is routine"), text, {})
    kinds = Counter(move.kind for move in moves)
    nouns = {
        MoveKind.AUGMENT: ("augmentation along one edge", "augmentations along one edge"),
        MoveKind.GROW: ("new tree edge", ""),
        MoveKind.DISSOLVE: ("dissolution outside the trees", "dissolutions outside the trees"),
    }
    made = [count(kinds[kind], *noun) for kind, noun in nouns.items() if kinds[kind]]
    marks: Marks = {"edges": [int(m.on) for m in moves if m.kind != MoveKind.DISSOLVE]}
    text = [say("Done for you: {made}.", made=made), say("The next move is yours.")]
    return _story(say("The routine moves are made"), text, marks)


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
    return _story(say("Not allowed"), [say("{why}", why=str(objection))], marks)


_KINDS = {
    MoveKind.GROW: "A [tree] can grow.",
    MoveKind.SHRINK: "An [eligible] edge closes a cycle: there is a [blossom] to shrink.",
    MoveKind.AUGMENT: "An [eligible] edge completes an [augmenting walk].",
    MoveKind.DISSOLVE: "A [blossom] with $z = 0$ can dissolve.",
    MoveKind.ADJUST: "No [eligible] edge is of use, so it is time for a [dual adjustment].",
}


def hint(run: Recording, state: State, move: Move, strength: int) -> Story:
    """1 gives the kind of move, 2 the place, and 3 the move."""
    text, marks = [say(_KINDS[MoveKind(move.kind)])], Marks()
    if strength > 1:
        place, marks = _place(run, state, move)
        text.append(place)
    if strength > 2:
        answer, marks = _answer(run, state, move, marks)
        text.append(answer)
    return _story(say("Hint {k} of 3", k=min(strength, 3)), text, marks)


def _tightest(state: State, delta: int) -> rule.Limit:
    return next((limit for limit in rule.limits(state) if limit.delta == delta), rule.Limit(delta))


def _place(run: Recording, state: State, move: Move) -> tuple[Sentence, Marks]:
    on = int(move.on)
    if move.kind == MoveKind.DISSOLVE:
        where = "is [inner]" if on in state.forest else "is in no tree"
        return say(f"Look for one that {where}."), {}
    if move.kind != MoveKind.ADJUST:
        end = next(n for n in state.nodes_at(on) if n in state.forest)
        inner = state.forest[end].label == Label.INNER
        look = f"Look at the edges of {{v}}, which is [{'inner' if inner else 'outer'}]."
        return say(look, v=node(run, end)), {"nodes": [end]}
    _, e, b = _tightest(state, int(move.on * run.held_per_unit(state)))
    if e is not None:
        return say("Nothing limits $δ$ sooner than the [slack] of {e}.", e=edge(e)), {"edges": [e]}
    if b is not None:
        return say("Nothing limits $δ$ sooner than $z$ of {b}.", b=blossom(b)), {"nodes": [b]}
    return say("The roots reach $y = 0$ first."), {}


def _answer(run: Recording, state: State, move: Move, marks: Marks) -> tuple[Sentence, Marks]:
    on = int(move.on)
    if move.kind == MoveKind.DISSOLVE:
        return say("**Dissolve** {b}.", b=blossom(on)), {"nodes": [on]}
    if move.kind != MoveKind.ADJUST:
        return say(f"**{move.kind.capitalize()}** along {{e}}.", e=edge(on)), {"edges": [on]}
    held, e, b = _tightest(state, int(move.on * run.held_per_unit(state)))
    delta = amount(run, held)
    if e is None and b is None:
        return say("**Adjust** by $δ = {delta}$.", delta=delta), marks
    speed, left = (2, 2 * held) if e is None else (rule.rate(state, e), rule.slack(state, e))
    moves = f"{'rises' if left < 0 else 'falls'} by ${'2δ' if speed == 2 else 'δ'}$"
    answer = f"It is {{left}} and {moves}, so **adjust** by $δ = {{delta}}$."
    return say(answer, left=amount(run, left), delta=delta), marks
