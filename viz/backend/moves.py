"""The replies to a student's move, and to an answer that is handed in for checking."""

import re
from fractions import Fraction

from ffactor.engine import (
    IllegalMove,
    InputError,
    Instance,
    Move,
    MoveKind,
    Recording,
    Review,
    State,
    Trace,
    limits,
)
from ffactor.engine.model.errors import one_of, quote
from ffactor.engine.model.exact import exact_number

from ..methods import guide_for
from ..page.core import Core
from ..page.packing.changes import change_of
from ..page.proof import encode_group, proof_view
from ..page.teaching import encode_story
from ..practice.game import FalseRecord, Game
from ..practice.homework import fingerprint
from ..schema import Position, ReviewView
from ..story import play, review
from ..story.catalogue import BlossomCatalogue
from ..story.scene import Story
from ..story.text import Phrasebook


def position_after(instance: Instance, record: str, action: str, on: str) -> Position:
    """`action` is a kind of move, "undo", "hint" or "routine"; or empty, just to look; or "open",
    to look as far as the record is true.
    """
    game, refusal = (
        _opened(instance, record) if action == "open" else (Game(instance, record), None)
    )
    action = "" if action == "open" else action
    referee, earlier = game.referee, len(game.referee.recording())
    story = _act(game, action, on)
    run, book = referee.recording(), Phrasebook(inline=True)
    catalogue, states, changes = BlossomCatalogue(run), [State.initial(run.graph)], []
    for step, (event, after) in enumerate(run.replay(), 1):
        changes.append(change_of(run, event, states[-1], after))
        catalogue.follow(step, event, after)
        states.append(after)
    if story is None:
        story = _tell(run, earlier, states)
    if isinstance(run, Trace):
        story = play.ending(_tell(run, len(run) - 1, states), story if action else None)
    else:
        story.marks["playing"] = True
    moves = len(game.routine)
    return {
        "record": game.record,
        "proof": proof_view(run, states[-1], catalogue, book) if isinstance(run, Trace) else None,
        "blossoms": catalogue.entries,
        "changes": changes,
        "before": min(earlier, len(run)),
        "story": encode_story(book, story),
        "refusal": refusal,
        "over": referee.over,
        "counts": {"moves": moves, "mistakes": game.mistakes, "hints": game.hints},
        "fingerprint": fingerprint(instance),
    }


def _opened(instance: Instance, record: str) -> tuple[Game, str | None]:
    try:
        return Game(instance, record), None
    except FalseRecord as error:
        return Game(instance, error.sound), str(error)


def _tell(run: Recording, index: int, states: list[State]) -> Story:
    event = run.events[index]
    return guide_for(run).tellers[event.kind](run, event, states[index], states[index + 1])


def _act(game: Game, action: str, on: str) -> Story | None:
    """None after a legal move, which is told as in any run."""
    referee = game.referee
    if not action:
        return play.position(len(game.routine))
    if action == "undo":
        try:
            return play.undone(game.undo())
        except IllegalMove as error:
            raise InputError(str(error).removesuffix(".")) from None
    if referee.over:
        raise InputError("the run is over")
    if action == "hint":
        game.hint()
        move = referee.moves()[0]
        return play.hint(referee.recording(), referee.state, move, game.hint_strength)
    if action == "routine":
        return play.routine(game.make_routine_moves())
    objection = game.attempt(Move(one_of(MoveKind, action, "a move"), _number(on)))
    return play.refusal(objection) if objection else None


def _number(typed: str) -> Fraction | int:
    """As a student might write it: 1.5, 1,5, 3/2 or 1½."""
    text = re.sub(r"^(-?\d*)\s*½$", r"\1.5", typed.strip().replace("−", "-").replace(",", "."))
    try:
        if len(text) > 2 * limits.DIGITS or not re.fullmatch(r"[-+]?[0-9./]+", text):
            raise ValueError
        return exact_number(Fraction(text), "δ", 2 * limits.DIGITS)
    except (ValueError, ZeroDivisionError):
        raise InputError(f"δ must be a decimal number such as 1.5, not {quote(typed)}") from None


def review_view(
    instance: Instance, verdict: Review, ids: list[int], core: Core | None = None
) -> ReviewView:
    """`ids` are those that the page has for the proof's blossoms."""
    book, proof = Phrasebook(inline=True), verdict.solution.proof
    wasted = verdict.waste and proof and len(ids) == len(proof.blossoms) and not core
    story = review.verdict(instance, verdict)
    return {
        "story": encode_story(book, core.staged(story) if core else story),
        "waste": encode_group(book, review.waste(instance, verdict, ids)) if wasted else None,
    }
