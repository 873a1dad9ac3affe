"""What to say about someone's own answer. The page and the command line both use these words."""

from collections.abc import Sequence
from fractions import Fraction

from ffactor.engine import Instance, Objective, Review, Verdict, Waste, proof_sum

from ..schema import Marks
from .ending import optimal, why_no_larger
from .proof import Group, Term
from .scene import Story, blossom, original_edge, vertex
from .text import Name, Sentence, Value, Word, count, encode_name, say, some, when


def verdict(instance: Instance, review: Review, most: int = 5) -> Story:
    """`most` is how many names a list may have."""
    marks: Marks = {"view": "original", "asked": True, "answer": [*review.chosen]}
    marks["verdict"] = review.verdict == Verdict.OPTIMAL
    if review.verdict == Verdict.INVALID:
        title, text = say("review.invalid", "Invalid"), _invalid(instance, review, most)
        wrong = [(instance.index[v], degree < f) for v, degree, f in review.wrong_degrees]
        marks["short"] = [v for v, short in wrong if short]
        marks["wrong"] = [encode_name(vertex(v)) for v, short in wrong if not short]
    elif review.verdict == Verdict.OPTIMAL:
        title, text = _optimal(instance, review)
    else:
        title, text = _suboptimal(instance, review, marks, most)
    if review.verdict != Verdict.INVALID and review.solution.proof:
        marks["proof"] = True
    return Story("attempt", None, title, text, marks)


def _invalid(instance: Instance, review: Review, most: int) -> list[Sentence]:
    text = []
    if unknown := [f"{a}–{b}" for a, b in review.unknown_edges]:
        text.append(
            say("review.strangers", "Not in the graph: {edges}.", edges=some(unknown, most))
        )
    rule = "may have at most" if instance.objective.at_most else "needs at least"
    rule = "needs" if instance.objective.perfect else rule
    for label, degree, f in review.wrong_degrees[:most]:
        text.append(
            say(
                "review.degree",
                "{v} has {edges} but {rule} {f}.",
                rule=Word(rule),
                v=vertex(instance.index[label]),
                edges=count(degree, "edge"),
                f=f,
            )
        )
    if (more := len(review.wrong_degrees) - most) > 0:
        text.append(
            say(
                "review.more_degrees",
                "The degree is wrong at {more} too.",
                more=count(more, "more vertex", "more vertices"),
            )
        )
    if not text:
        text.append(
            say(
                "review.has_answer",
                "It says that there is no answer, but one weighs {w}.",
                w=review.optimum or 0,
            )
        )
    if review.optimum is None:
        text.append(
            say("review.barrier", "No choice of edges can be right: this graph has a [barrier].")
        )
    return text


def _optimal(instance: Instance, review: Review) -> tuple[Sentence, list[Sentence]]:
    solution = review.solution
    if solution.proof is None or review.weight is None:
        return say("review.right", "Right: there is no answer"), [
            say("review.proved_none", "A [barrier] proves it.")
        ]
    same = {*solution.edges} == {_pair(instance, e) for e in review.chosen}
    sums, size = proof_sum(instance, solution.proof), count(len(review.chosen), "edge")
    side = Word("less" if instance.objective.minimises else "more")
    if sums.size:
        proved = say(
            "review.proved_of_size",
            "Every degree is allowed, and the duals [prove|certificate] that nothing "
            "with {size} weighs {side} than {bound}.",
            size=size,
            side=side,
            bound=sums.bound,
        )
        text = [proved, why_no_larger(sums)]
    else:
        proved = say(
            "review.proved",
            "Every degree is allowed, and the duals [prove|certificate] that nothing "
            "weighs {side} than {bound}.",
            side=side,
            bound=sums.bound,
        )
        text = [proved]
    if not same:
        text.append(
            say("review.another", "It is another optimum than ours, and the same proof serves.")
        )
    return optimal(review.weight, size if sums.size else None), text


def _pair(instance: Instance, e: int) -> tuple[object, object]:
    return instance.labels[instance.edges[e].u], instance.labels[instance.edges[e].v]


def _suboptimal(
    instance: Instance, review: Review, marks: Marks, most: int
) -> tuple[Sentence, list[Sentence]]:
    step, weight, optimum = review.improvement, review.weight, review.optimum
    assert step is not None
    assert weight is not None
    assert optimum is not None
    numbers = {_pair(instance, e): e for e in range(len(instance.edges))}
    add, remove = ([numbers[pair] for pair in side] for side in (step.add, step.remove))
    marks["add"], marks["remove"] = add, remove
    if review.missing:
        title = say(
            "review.too_few", "Suboptimal: {edges} too few", edges=count(review.missing, "edge")
        )
        fault = say(
            "review.size",
            "You have {size}, and {most} can be chosen. The number comes before the weight.",
            size=count(len(review.chosen), "edge"),
            most=len(review.solution.edges),
        )
    else:
        title = say("review.suboptimal", "Suboptimal by {gap}", gap=abs(Fraction(optimum - weight)))
        fault = say(
            "review.weights",
            "{enough}Your edges weigh {w}, and the optimum is {best}.",
            enough=when(review.counts_edges, "You have as many edges as possible. "),
            w=weight,
            best=optimum,
        )
    walk: dict[str, Value] = {
        "takes": when(add, "take {add}"),
        "both": when(add and remove, ", and "),
        "drops": when(remove, "drop {remove}"),
        "add": some(map(original_edge, add), most),
        "remove": some(map(original_edge, remove), most),
    }
    if review.missing:
        better = say(
            "review.longer", "An [alternating walk] gains an edge: {takes}{both}{drops}.", **walk
        )
    else:
        better = say(
            "review.better",
            "An [alternating walk] does {gain} better: {takes}{both}{drops}.",
            gain=step.gain,
            **walk,
        )
    return title, [fault, better]


def waste(instance: Instance, review: Review, ids: Sequence[int]) -> Group:
    """The terms of the proof that the answer does not collect. `ids` name the proof's blossoms."""
    assert review.solution.proof is not None
    cover = instance.objective is Objective.MIN_COVER

    def term(each: Waste) -> Term:
        name: Name = original_edge(each.number)
        if each.kind == "blossom":
            name = blossom(ids[each.number])
        elif each.kind == "vertex":
            name = vertex(each.number)
        return Term([name], _wasted(each, name, cover), each.amount)

    sums = proof_sum(instance, review.solution.proof)
    if sums.size:
        heading = say(
            "waste.of_worth",
            "What it wastes of the proof's bound on [worth], {bound}",
            bound=sums.total,
        )
    else:
        heading = say(
            "waste.of_weight", "What it wastes of the proof's bound, {bound}", bound=sums.bound
        )
    return Group(heading, [*map(term, review.waste)], sum(each.amount for each in review.waste))


def _wasted(each: Waste, name: Name, cover: bool) -> Sentence:
    if each.kind == "overpaid":
        return say("waste.overpaid", "{name} is taken, but the duals overpay it by", name=name)
    if each.kind == "top-up":
        return say("waste.top_up", "{name} is left out, and with it $u =$", name=name)
    edges = count(each.times, "edge")
    row: dict[str, Value] = {"name": name, "edges": edges, "times": each.times, "price": each.price}
    if each.kind == "vertex" and cover:
        return say(
            "waste.cover_vertex", "{name} has {edges} above $f$: ${times} × {price} =$", **row
        )
    if each.kind == "vertex":
        return say("waste.vertex", "{name} leaves room for {edges}: ${times} × {price} =$", **row)
    if cover:  # each edge end above f makes room for one more edge
        return say(
            "waste.cover_blossom",
            "{name} holds {edges} fewer than $⌊(f(B) + |I|)/2⌋$ plus its degree above $f$: "
            "${times} × {price} =$",
            **row,
        )
    return say("waste.blossom", "{name} could hold {edges} more: ${times} × {price} =$", **row)
