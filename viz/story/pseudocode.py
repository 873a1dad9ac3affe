"""The algorithm in our own words. A line's id is an engine Line, or names a call or a loop."""

from ffactor.engine import Line

Listing = list[tuple[str, int, str]]  # id, indentation, text

PROCEDURES: dict[str, Listing] = {
    "Scaling": [
        (Line.EACH_SCALE, 0, "for each bit of the weights, from the top:"),
        (Line.NEXT_BIT, 1, "$μ̄ ← 2(μ̄ + bit)$, $y ← 2y + 3$, $z ← 2z$, $F ← ∅$"),
        (Line.DISSOLVE_LARGE, 1, "Dissolve large blossoms, and roots with $z ≤ 12$"),
        (Line.REWEIGHT, 1, "$μ̄(u, v) ← μ̄(u, v) − y(u) − y(v)$, then $y ← 0$"),
        (Line.DISSOLVE_SMALL, 1, "Dissolve the small blossoms $B_i$ that remain"),
        (Line.MATCH_BOUNDARY, 1, "put each $I(B_i) − η(B_i)$ back into $F$"),
        ("scaling.search_small", 1, "PQ-Edmonds in each $H_i$, down to $y = 6$"),
        ("scaling.reduce", 1, "EdmondsSearch, up to $⌈C·n^(2/3)⌉ + 6$ times"),
        ("scaling.unfinished", 0, "if $F$ is not perfect:"),
        (Line.ADJUST_WEIGHTS, 1, "lower each $μ̄(e)$ above $yz(e)$ to $yz(e)$"),
        (Line.DOUBLE, 1, "double $μ̄$, $y$ and $z$"),
        ("scaling.finish", 1, "PQ-Edmonds until $F$ is perfect or stuck"),
        (Line.RETURN, 0, "return $F$ with its duals, or a barrier"),
    ],
    "Classical": [
        (Line.INITIALIZE, 0, "$μ̄ ← 2μ$, and every $y ←$ the largest $μ$"),
        ("classical.search", 0, "PQ-Edmonds until $F$ is perfect or stuck"),
    ],
    "EdmondsSearch": [
        (Line.EDMONDS_START, 0, "root a tree at each unsaturated node"),
        (Line.EDMONDS_GROW, 0, "grow the trees along eligible edges:"),
        (Line.EDMONDS_AUGMENT, 1, "where two trees meet, augment"),
        (Line.EDMONDS_SHRINK, 1, "where a tree meets itself, form a blossom"),
        (Line.EDMONDS_ADJUST, 0, "AdjustDuals by $δ = 1$"),
        (Line.EDMONDS_RECOVER, 0, "recover dominance on matched edges"),
        (Line.EDMONDS_DISSOLVE, 0, "dissolve root blossoms with $z = 0$"),
        (Line.EDMONDS_END, 0, "after the last call, discard the forest"),
    ],
    "PQ-Edmonds": [
        (Line.PQ_START, 0, "root a tree at each node of $U$; then repeat:"),
        (Line.PQ_GROW, 1, "grow the trees along eligible edges"),
        (Line.PQ_AUGMENT, 1, "where two trees meet, augment and stop"),
        (Line.PQ_SHRINK, 1, "where a tree meets itself, form a blossom"),
        (Line.PQ_ADJUST, 1, "AdjustDuals by the largest safe $δ$; stop at $D$"),
        (Line.PQ_DISSOLVE, 1, "dissolve root blossoms with $z = 0$"),
        (Line.PQ_END, 0, "discard the forest"),
        (Line.PQ_RECOVER, 0, "recover dominance on matched edges"),
    ],
    "AdjustDuals": [
        ("adjust.vertices", 0, "outer vertices: $y ← y − δ$; inner: $y ← y + δ$"),
        ("adjust.blossoms", 0, "outer root blossoms: $z ← z + 2δ$; inner: $z − 2δ$"),
    ],
    "Dissolve": [
        ("dissolve.hand_over", 0, "add $z/2$ to $y$ in $B$ and at the far ends of $I(B)$"),
        ("dissolve.remove", 0, "remove $B$ from $Ω$"),
    ],
}
