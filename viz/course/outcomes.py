"""What a student can do after the course, where that is taught, and a plan for the lectures."""

from typing import NamedTuple

from ..inputs.lessons import course

OUTCOMES = (
    "Say why a search without shrinking misses a walk, and why $y$ alone cannot prove the optimum.",
    "Run the plain method by hand on six vertices, up to a walk through a blossom.",
    "Give $β$, $η$ and $I(B)$ of a light and of a heavy blossom, and justify $⌊(f(B) + |I|)/2⌋$.",
    "Check a certificate term by term, and a Tutte barrier.",
    "Say what the blowup graph is for, with an instance that fails without it.",
    "Derive $y ← 2y + 3$, the slack of 2 and the factor $2·f(𝒱)$.",
    "Say what becomes of large and small blossoms between scales, and where 6 and 12 come from.",
    "Give the pigeonhole argument for $n^(2/3)$, and say why scaling gains in the worst case.",
)


class Stretch(NamedTuple):
    """Of a lecture."""

    minutes: int
    lesson: str
    students: str


LECTURES = {
    "The plain method": (
        Stretch(10, "walks", "beat the greedy choice by hand"),
        Stretch(12, "prices", "add up a bound"),
        Stretch(18, "search", "call out labels and δ, then play in pairs"),
        Stretch(15, "shrinking", "find the walk that the search missed"),
        Stretch(15, "halves", "say why no prices can do, then play"),
        Stretch(20, "heavy-blossoms", "name β, η and I(B)"),
    ),
    "Proofs, the blowup graph and scaling": (
        Stretch(15, "proofs", "check a certificate and a barrier on paper"),
        Stretch(10, "bits", "find the + ½"),
        Stretch(13, "splitting", "try to price the square"),
        Stretch(17, "constants", "derive the 3"),
        Stretch(17, "dissolving", "derive the 12"),
        Stretch(18, "pigeonhole", "balance the two costs, then guess who wins in the laboratory"),
    ),
}


def pages_for(outcome: int, *, check: bool) -> dict[str, list[int]]:
    """By lesson, the numbers of the pages that teach an outcome, or of those that check it."""
    found = {
        slug: [
            number
            for number, step in enumerate(lesson.steps, 1)
            if outcome in (step.outcomes or ()) and step.check == check
        ]
        for slug, lesson in course().items()
    }
    return {slug: numbers for slug, numbers in found.items() if numbers}


def spans(numbers: list[int]) -> str:
    """Like 1–3, 5."""
    firsts = [k for k in numbers if k - 1 not in numbers]
    lasts = [k for k in numbers if k + 1 not in numbers]
    return ", ".join(f"{a}–{b}" if a < b else str(a) for a, b in zip(firsts, lasts, strict=True))
