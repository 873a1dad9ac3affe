"""What to say about someone's own answer. The page and the command line both use these words."""

from collections.abc import Sequence
from fractions import Fraction

from ffactor.engine import Instance, Objective, Review, Verdict, Waste, proof_sum

from ..schema import Marks
from .ending import why_no_larger
from .proof import Group, Term
from .scene import Story, blossom, original_edge, vertex
from .text import Name, Sentence, count, encode_name, say, some


def verdict(instance: Instance, review: Review, most: int = 5) -> Story:
    """`most` is how many names a list may have."""
    marks: Marks = {"view": "original", "asked": True, "answer": [*review.chosen]}
    marks["verdict"] = review.verdict == Verdict.OPTIMAL
    if review.verdict == Verdict.INVALID:
        title, text = say("Invalid"), _invalid(instance, review, most)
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
        text.append(say("Not in the graph: {edges}.", edges=some(unknown, most)))
    rule = "may have at most" if instance.objective.at_most else "needs at least"
    rule = "needs" if instance.objective.perfect else rule
    for label, degree, f in review.wrong_degrees[:most]:
        text.append(
            say(
                f"{{v}} has {{edges}} but {rule} {{f}}.",
                v=vertex(instance.index[label]),
                edges=count(degree, "edge"),
                f=f,
            )
        )
    if (more := len(review.wrong_degrees) - most) > 0:
        text.append(
            say(
                "The degree is wrong at {more} too.",
                more=count(more, "more vertex", "more vertices"),
            )
        )
    if not text:
        text.append(
            say("It says that there is no answer, but one weighs {w}.", w=review.optimum or 0)
        )
    if review.optimum is None:
        text.append(say("No choice of edges can be right: this graph has a [barrier]."))
    return text


def _optimal(instance: Instance, review: Review) -> tuple[Sentence, list[Sentence]]:
    solution = review.solution
    if solution.proof is None or review.weight is None:
        return say("Right: there is no answer"), [say("A [barrier] proves it.")]
    same = {*solution.edges} == {_pair(instance, e) for e in review.chosen}
    sums, size = proof_sum(instance, solution.proof), count(len(review.chosen), "edge")
    text = [
        say(
            "Every degree is allowed, and the duals [prove|certificate] that nothing "
            + "with {size} " * bool(sums.size)
            + f"weighs {'less' if instance.objective.minimises else 'more'} than {{bound}}.",
            size=size,
            bound=sums.bound,
        )
    ]
    if sums.size:
        text.append(why_no_larger(sums))
    if not same:
        text.append(say("It is another optimum than ours, and the same proof serves."))
    title = "Optimal: {size}, total weight {w}" if sums.size else "Optimal: total weight {w}"
    return say(title, size=size, w=review.weight), text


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
    parts = ["take {add}"] * bool(add) + ["drop {remove}"] * bool(remove)
    if review.missing:
        title = say("Suboptimal: {edges} too few", edges=count(review.missing, "edge"))
        fault = say(
            "You have {size}, and {most} can be chosen. The number comes before the weight.",
            size=count(len(review.chosen), "edge"),
            most=len(review.solution.edges),
        )
    else:
        title = say("Suboptimal by {gap}", gap=abs(Fraction(optimum - weight)))
        enough = "You have as many edges as possible. " * review.counts_edges
        fault = say(
            enough + "Your edges weigh {w}, and the optimum is {best}.", w=weight, best=optimum
        )
    does = "gains an edge" if review.missing else "does {gain} better"
    text = [
        fault,
        say(
            f"An [alternating walk] {does}: {', and '.join(parts)}.",
            gain=step.gain,
            add=some(map(original_edge, add), most),
            remove=some(map(original_edge, remove), most),
        ),
    ]
    return title, text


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
        surplus = "has {edges} above $f$" if cover else "leaves room for {edges}"
        # In a cover, each edge end above f makes room for one more edge.
        room = "holds {edges} fewer than $⌊(f(B) + |I|)/2⌋$ plus its degree above $f$"
        room = room if cover else "could hold {edges} more"
        label = {
            "overpaid": "{name} is taken, but the duals overpay it by",
            "top-up": "{name} is left out, and with it $u =$",
            "blossom": f"{{name}} {room}: ${{times}} × {{price}} =$",
            "vertex": f"{{name}} {surplus}: ${{times}} × {{price}} =$",
        }[each.kind]
        edges = count(each.times, "edge")
        sentence = say(label, name=name, edges=edges, times=each.times, price=each.price)
        return Term([name], sentence, each.amount)

    sums = proof_sum(instance, review.solution.proof)
    heading = say(
        f"What it wastes of the proof's bound{' on [worth]' * bool(sums.size)}, {{bound}}",
        bound=sums.total if sums.size else sums.bound,
    )
    return Group(heading, [*map(term, review.waste)], sum(each.amount for each in review.waste))
