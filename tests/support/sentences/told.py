"""Collect all that the viewer says about a run, a play or an answer, as (Told, Sentence) pairs.

In place of a sentence there may be text that has no name, for `prose.py`.
"""

from fractions import Fraction
from types import SimpleNamespace

from ffactor.engine import IllegalMove, Move, Referee, Trace, check, proof_sum
from ffactor.engine.review.answers import Answer
from ffactor.viz.charts import notices
from ffactor.viz.charts.figures import build_charts
from ffactor.viz.charts.series import Series
from ffactor.viz.methods import guide_for
from ffactor.viz.page.presentation import _parts
from ffactor.viz.practice.game import Game
from ffactor.viz.story import play, predictions, proof, questions, review
from ffactor.viz.story.catalogue import BlossomCatalogue
from ffactor.viz.story.narrator import Narrator
from ffactor.viz.story.text import encode_name, to_plain

from .claims import Told
from .position import Run

QUOTING = {"refusal.why", "experiment.violation"}
_ASKERS = [*dict.fromkeys([*questions.ASKERS.values(), *predictions._ASKERS])]


def _read(told, *sentences):
    return [(told, _engines(sentence) or sentence) for sentence in sentences]


def _engines(sentence):
    """The text of a sentence that only passes on a message of the engine."""
    return sentence.name in QUOTING and to_plain(sentence, encode_name)


def _story(told, story):
    return _read(told, story.title, *story.text)


def of_run(recording, whole=None, charts=False):
    """Every story at every level. A run of checkpoints comes with the `whole` of its events."""
    run, guide = Run(recording), guide_for(recording)
    narrator, catalogue = Narrator(recording, guide), BlossomCatalogue(recording)
    series = Series(recording, catalogue, narrator.ends["moment"], narrator.ends["scale"])
    before, whole = recording.state_at(0), whole and Run(whole)
    for step, (event, after) in enumerate(recording.replay(), 1):
        narrator.follow(step, event, before, after)
        catalogue.follow(step, event, after)
        if charts:
            series.follow(step, after)
        before = after
    spans = {k: (k, k + 1) for k in range(len(recording))}
    for level in sorted(narrator.ends):  # "detail" first, as "moment" borrows its stories
        ends = narrator.ends[level]
        for start, end, story in zip([0, *ends], ends, narrator.told[level], strict=False):
            spans.setdefault(story, (start, end))
    for k, story in enumerate([*narrator.event_stories, *narrator.summaries]):
        told = Told(run, *spans[k])
        if told.event.kind == "checkpoint":
            told.about = _stood_for(whole, told.event)
        yield from _story(told, story)
    for story in guide.opening(recording):
        yield from _story(Told(run, 0, 0), story)
    if isinstance(recording, Trace):
        yield from _proof(Told(run, 0, len(recording)))
    if charts:
        told = Told(run, 0, len(recording), whole and Told(whole, 0, len(whole.events)))
        parts = _parts(recording, guide)
        noticed = notices.sentences(series, parts)
        for name, chart in build_charts(series, parts, guide).items():
            assert chart["notice"] == to_plain(noticed[name], str)
            yield told, noticed[name]
            yield told, chart["layout"]["title"]["text"]


def _stood_for(whole, checkpoint):
    def part(event):
        last = event.phase in ("weight_adjustment", "final_reduction")
        return "result" if event.kind == "result" else "last" if last else event.scale

    steps = [k for k, event in enumerate(whole.events) if part(event) == part(checkpoint)]
    return Told(whole, steps[0], steps[-1] + 1)


def of_questions(recording, rng, most):
    """Every asker, at up to `most` events of each kind and cause."""
    run, by_kind = Run(recording), {}
    for step, event in enumerate(recording.events, 1):
        by_kind.setdefault((event.kind, event.cause, event.phase), []).append(step)
    for steps in by_kind.values():
        for step in rng.sample(steps, min(most, len(steps))):
            states = recording.state_at(step - 1), recording.state_at(step)
            for question in filter(None, (ask(recording, step, *states) for ask in _ASKERS)):
                told = Told(run, step - 1, step, question)
                yield from _story(told, question.prompt)
                yield from _read(told, *question.why, *(question.reasons or {}).values())


def _rows(told, group):
    rows = [(group.heading, group.total), *((term.label, term.value) for term in group.terms)]
    return [_row(told, *row) for row in rows]


def _row(told, label, value):
    template, values = f"{label.template} {{value}}", label.values | {"value": value}
    return told, label._replace(template=template, values=values)


def _proof(told):
    trace = told.run.recording
    if trace.solution.proof:
        sums = proof_sum(trace.instance, trace.solution.proof)
        worked = proof.work_out_bound(trace, sums, range(len(sums.blossoms)))
    else:
        worked = proof.work_out_barrier(trace.instance, trace.solution.barrier)
    yield from _read(told, *worked.notes)
    yield from (row for group in worked.groups for row in _rows(told, group))
    yield from (_row(told, term.label, term.value) for term in worked.conclusion)


def of_answers(trace, rng):
    """The verdicts on our answer, on those for other weights, on a random one, and on none."""
    run, instance = Run(trace), trace.instance
    pairs = [(instance.labels[u], instance.labels[v]) for u, v, _ in instance.edges]
    data = instance.to_json()
    rivals = [
        data | {"edges": [[u, v, w + rng.choice(noise)] for u, v, w in _edges(instance)][::-1]}
        for noise in ([0], range(-9, 10), range(-30, 30))
    ]
    chosen = [check(rival, (), method="plain").solution.edges for rival in rivals]
    answers = [Answer((*edges,)) for edges in (*chosen, rng.sample(pairs, len(pairs) // 4))]
    answers += [Answer((), True), Answer(((instance.labels[0], "v999"),))]
    for answer in answers:
        verdict = check(instance, answer, method=trace.options.method)
        story = review.verdict(instance, verdict)
        about = SimpleNamespace(
            chosen=[pairs.index(pair) for pair in answer.pairs if pair in pairs],
            strangers=[(0, 999)] * any("v999" in pair for pair in answer.pairs),
            marks=story.marks,
        )
        told = Told(run, 0, len(trace), about)
        yield from _story(told, story)
        if verdict.waste:
            ids = range(len(verdict.solution.proof.blossoms))
            yield from _rows(told, review.waste(instance, verdict, ids))


def _edges(instance):
    return [(instance.labels[u], instance.labels[v], w) for u, v, w in instance.edges]


def of_play(data, rng):
    """Random legal moves. In each position: the hints, and the objections to wrong moves."""
    game, said = Game(Referee(data).instance), []
    referee = game.referee

    def note(story, about=None, start=None):
        end = len(referee.recording())
        sentences = [story.title, *story.text]
        said.append((referee.recording(), end if start is None else start, about, sentences))

    while not referee.over:
        note(play.position(len(game.routine)), [*referee.played])
        moves = referee.moves()
        note(play.hint(referee.recording(), referee.state, moves[0], 3), moves[0])
        for move in _attempts(referee, rng):
            try:
                referee.play(move)
            except IllegalMove as objection:
                note(play.refusal(objection), move)
            else:
                referee.undo()
        start, played = len(referee.recording()), [*referee.played]
        if rng.random() < 0.15:
            note(play.routine(game.make_routine_moves()), start=start)
        elif played and rng.random() < 0.05:
            note(play.undone(game.undo()), played[len(referee.played) :])
        else:
            game.attempt(moves[0] if rng.random() < 0.6 else rng.choice(moves))
    try:
        referee.play(Move("grow", 0))
    except IllegalMove as objection:
        note(play.refusal(objection))
    runs = {}
    for recording, start, about, sentences in said:
        run = runs.get(recording.events) or runs.setdefault(recording.events, Run(recording))
        yield from _read(Told(run, start, len(recording), about), *sentences)
    yield from of_run(referee.recording())


def _attempts(referee, rng):
    state, grid = referee.state, Fraction(1, 2 * referee.recording().reduction.scale)
    edges = range(len(state.weight) + 1)
    tight = [e for e in edges[:-1] if state.yz[e] == state.weight[e]]
    for e in {*rng.sample(edges, min(2, len(edges))), *rng.sample(tight, min(4, len(tight)))}:
        yield Move(rng.choice(["grow", "shrink", "augment"]), e)
    yield from (Move("dissolve", b) for b in state.omega or [0])
    yield Move("adjust", grid * rng.choice([0, Fraction(1, 2), 1, 3, 10, 1000, 1000]))
