"""The terms that explanations link to: each key with its heading and its meaning."""

GLOSSARY: dict[str, tuple[str, str]] = {
    "alternating walk": (
        "Alternating walk",
        "A walk whose edges are in turn outside and inside $F$. It may visit a vertex again, "
        "but never an edge.",
    ),
    "augmenting walk": (
        "Augmenting walk",
        "An [alternating walk] that starts and ends with unmatched edges, at [unsaturated] "
        "vertices. Flipping its edges in and out of $F$ gives each end one more edge and changes "
        "no other degree. It is closed if both ends are the same vertex.",
    ),
    "auxiliary vertex": (
        "Auxiliary vertex",
        "One of the two small vertices that the [blowup graph] puts on each edge. On the edge "
        "from $a$ to $b$, the one next to $a$ is written $a_b$. Each has $f = 1$.",
    ),
    "barrier": (
        "Barrier",
        "Two sets of vertices, $S$ and $T$, whose count shows that no perfect factor exists: "
        "$T$ and the [odd components|odd component] need more edge ends than $S$ and the edges "
        "at $T$ can supply. Tutte proved that one exists whenever a perfect factor does not.",
    ),
    "base": (
        "Base $β$",
        "The vertex where a [blossom]'s cycle starts and ends; if that is in a nested blossom, the "
        "base of that one. No other vertex of the blossom may be [unsaturated]. An augmentation "
        "through the blossom may move it.",
    ),
    "base edge": (
        "Base edge $η$",
        "The edge at a [blossom]'s [base] by which a search's walk through the blossom must enter "
        "or leave. It is matched if the blossom is [light], and unmatched if it is heavy. A "
        "blossom with an unsaturated base has none.",
    ),
    "blossom": (
        "Blossom",
        "A cycle of vertices and smaller blossoms that alternates except at its [base], shrunk to "
        "one node. A cycle of vertices alone is odd. From the base, each vertex can be reached by "
        "an odd and by an even [alternating walk], so the search need not look inside. An "
        "outermost one is a root blossom. Each has a [dual] $z ≥ 0$.",
    ),
    "blowup graph": (
        "Blowup graph",
        "The graph that Blowup and Scaling work on. Each edge becomes a path of three, whose end "
        "pieces carry the weight and whose middle weighs 0. Its perfect factors match those of the "
        "original graph one to one, at twice the weight.",
    ),
    "c": (
        "The constant $C$",
        "Sets how many searches of the whole graph a [scale] may make: $⌈C·n^(2/3)⌉ + 6$. The "
        "paper's time bound needs $C = 5·10^6$; idle searches in a row are one step here, so that "
        "costs little. Every $C ≥ 0$ gives the optimum, as the last phase finishes the job.",
    ),
    "certificate": (
        "Certificate",
        "Prices $y$ and $z ≥ 0$ that bound every answer. An edge weighs at most its [$yz$|yz] plus "
        "its [top-up] $u$. A perfect factor collects each $y$ $f$ times, and each $z$ at most "
        "$⌊(f(B) + |I|)/2⌋$ times, so it weighs at most the sum of those and of all $u$.",
    ),
    "closed walk": (
        "Closed walk",
        "An [augmenting walk] that ends where it starts. Flipping it gives that vertex two more "
        "edges, so the vertex must lack at least 2.",
    ),
    "deficiency": (
        "Deficiency",
        "How many more edges a vertex needs: $f(v)$ less its degree in $F$. Summed over the "
        "[blowup graph], it says how far $F$ is from perfect. Each augmentation takes off 2.",
    ),
    "dominance": (
        "Dominance",
        "The duals cover every edge: $yz(e) ≥ μ̄(e)$, so no [slack] is negative. The approximate "
        "form allows a slack down to −2. The weak forms excuse the edges of $F$.",
    ),
    "dual": (
        "Duals $y$ and $z$",
        "A price $y$ on each vertex, which may be negative, and $z ≥ 0$ on each [blossom]. With "
        "the [top-ups|top-up] they bound the weight of every perfect factor, and they decide which "
        "edges are [eligible].",
    ),
    "dual adjustment": (
        "Dual adjustment",
        "When the trees are stuck, $y$ falls by $δ$ on [outer] vertices and rises by $δ$ on "
        "[inner] ones, and $z$ of a root blossom in a tree moves $2δ$ the other way. Tree edges "
        "keep their [slack]. An edge that is [usable] from each end that it has in a tree comes "
        "nearer to [eligible], and $δ$ may not push it past; others stay or move away.",
    ),
    "eligible": (
        "Eligible",
        "An edge that a search may use; the others are drawn dotted. In PQ-Edmonds its [slack] "
        "must be 0. In EdmondsSearch it must be 0 for a matched edge and −2 for an unmatched one, "
        "so an edge that has just been flipped must wait. The edges of a blossom's cycle always "
        "count.",
    ),
    "factor": (
        "$f$-factor $F$",
        "A set of edges with at most $f(v)$ of them at each vertex $v$; its edges are called "
        "matched. It is perfect when every vertex has exactly $f(v)$. "
        "With $f = 1$ it is a matching.",
    ),
    "hub": (
        "Hub",
        "An added vertex that turns “at most $f(v)$” into “exactly $f(v)$”. A vertex fills its "
        "unused degree with free edges to the hub, and the hub fills its own with free loops.",
    ),
    "i(b)": (
        "$I(B)$",
        "The edges that leave a [blossom] $B$ and yet count its $z$: the matched ones, except "
        "that the [base edge] counts just when it is unmatched. It never changes while $B$ lives.",
    ),
    "inner": (
        "Inner",
        "A vertex that its tree reaches by an unmatched edge, or a blossom reached by any edge but "
        "its [base edge], with all that is in it. Drawn as an orange square. A [dual adjustment] "
        "raises its $y$.",
    ),
    "large": (
        "Large and small",
        "A blossom is large if it has at least $n^(1/3)$ original vertices, unless the run sets "
        "another threshold. Between scales the large ones are simply dissolved, and so is each "
        "outermost small one with $z ≤ 12$. Each outermost one that is then left gets a search of "
        "its own.",
    ),
    "light": (
        "Light and heavy",
        "A [blossom] is light if the two cycle edges at its [base] are unmatched, and heavy if "
        "they are matched. If its base lies in a nested blossom, it is of that one's kind. A heavy "
        "one needs $f ≥ 2$ at its base, as a [hub] can have even if your own $f$ is 1.",
    ),
    "odd component": (
        "Odd component",
        "A piece $K$ of the graph without $S$ and $T$ for which $f(K)$ plus the number of edges "
        "from $K$ to $T$ is odd. By parity, it must use an edge to $S$ or refuse one to $T$.",
    ),
    "outer": (
        "Outer",
        "A tree's root, a vertex that its tree reaches by a matched edge, or a blossom reached by "
        "its [base edge], with all that is in it. Drawn as a filled blue disc. A [dual adjustment] "
        "lowers its $y$.",
    ),
    "recover": (
        "Recover",
        "A [dual adjustment] can leave a matched edge underpaid by more than [dominance] allows. "
        "Raising $y$ at its auxiliary end brings its [slack] back to 0. The one other edge there "
        "is unmatched, and only gains slack. This is what the [blowup graph] is for.",
    ),
    "relaxation": (
        "Relaxation",
        "The linear program with only the degree constraints and $0 ≤ x(e) ≤ 1$. Its optimum can "
        "take half of an edge, and so beat every [factor]. No bound without $z$ is tighter than "
        "that optimum.",
    ),
    "reweighting": (
        "Reweighting",
        "Taking $y(u) + y(v)$ from the weight of each edge and setting $y$ to 0. No [slack] "
        "changes, and every perfect factor loses the same weight.",
    ),
    "scale": (
        "Scale",
        "One round of the algorithm, which reads one more bit of $2·f(𝒱)$ times each weight. "
        "$f(𝒱)$ adds up $f$ over the whole [blowup graph]. A scale empties $F$, starts from the "
        "duals of the one before, and makes a limited number of searches, which may leave $F$ "
        "short of perfect.",
    ),
    "slack": (
        "Slack",
        "What an edge is overpaid: its [$yz$|yz] less its weight. It is negative if the edge is "
        "underpaid. An edge is [eligible] at slack 0, except that EdmondsSearch wants an "
        "unmatched one at slack −2.",
    ),
    "subgraph": (
        "Subgraph $H_i$",
        "A [small|large] blossom of the previous scale, with the edges of its [$I(B)$|I(B)]. "
        "PQ-Edmonds searches it apart from the rest of the graph.",
    ),
    "sweep": (
        "Sweep",
        "A depth-first search that finds [augmenting walks|augmenting walk] until none is left, "
        "and visits no edge twice. A search turns to it when its [trees|tree] have had to regrow "
        "too often, which keeps the cost of the search in step with the number of edges.",
    ),
    "tightness": (
        "Tightness",
        "No edge of $F$ is overpaid: $yz(e) ≤ μ̄(e)$. With [dominance], a perfect $F$ is then the "
        "heaviest for $μ̄$; in the approximate form, to within 2 for each of its edges.",
    ),
    "top-up": (
        "Top-up $u(e)$",
        "What an edge is underpaid: minus its [slack] if that is negative, and else 0. Adding it "
        "to the bound lets an edge of $F$ weigh more than its [$yz$|yz].",
    ),
    "tree": (
        "Search tree",
        "A tree of [alternating walks|alternating walk] from an [unsaturated] vertex, its root. It "
        "grows along [eligible] edges that are [usable]. One that is usable from two trees "
        "completes an [augmenting walk].",
    ),
    "unsaturated": (
        "Unsaturated",
        "A vertex with fewer than $f(v)$ edges of $F$. It has a dashed ring, and an original "
        "vertex shows each missing edge as a hollow dot.",
    ),
    "usable": (
        "Usable",
        "An edge by which a [tree]'s [alternating walk] can go on. From an [outer] vertex that is "
        "an unmatched edge, and from an [inner] one a matched edge. From an outer [blossom] it is "
        "any edge that leaves but the [base edge], and from an inner blossom only the base edge.",
    ),
    "working weight": (
        "Working weight $μ̄$",
        "The weight that the search sees. In a [scale] it is the bits read so far, doubled, less "
        "what [reweighting] has taken. With no scales it is twice the weight.",
    ),
    "worth": (
        "Worth",
        "Where the number of edges comes first, each edge counts a bonus plus its weight, or minus "
        "it if the lightest answer is wanted. The bonus is so large that more edges are always "
        "worth more, so the answer of greatest worth is the one that was asked for.",
    ),
    "yz": (
        "$yz(e)$",
        "What the duals pay for an edge: $y$ at both ends, plus $z$ of each blossom that has the "
        "edge inside or in its [$I(B)$|I(B)].",
    ),
}
