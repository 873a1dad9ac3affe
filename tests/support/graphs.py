"""Small graphs that several tests use."""


def graph(f, edges, **rest):
    """An instance from `f` as digits and edges as "ab6 bc5": vertices are a, b, c…"""
    return {
        "f": {chr(ord("a") + v): int(degree) for v, degree in enumerate(f)},
        "edges": [[word[0], word[1], int(word[2:])] for word in edges.split()],
        **rest,
    }


TRIANGLE_WITH_TAIL = graph("1111", "ab2 ac2 ad1 bc2")
NESTED = graph("122211111", "ab6 ac5 bc1 bd4 ce1 de5 ef1 fg8 fh5 gh1 di2 ig3")
INFEASIBLE = graph("2112", "ab7 ac6 bc7 bd1 cd2")
TWO_TRIANGLES = graph("111111", "ab9 bc9 ca9 de9 ef9 fd9 cd1")
# Under the plain method: a heavy blossom that stays in the proof, with an edge that needs u…
HEAVY_PRISM = graph("222222", "ab6 bc1 ca2 de3 ef6 fd6 ad6 be7 cf5")
# …and heavy and nested blossoms, of which an inner one dissolves.
DISSOLVING = graph("2211121", "af5 bg3 be4 fg8 ag6 ab9 df3 eg6 cf1 ef8")

HOSTILE_LABELS = ["<img src=x onerror=alert(1)>", "</script>", "<b>%{x}</b>", "=1+1"]
HOSTILE = {
    "name": "</title></script><img src=x onerror=alert(1)> {{presentation}} $& <!--",
    "f": dict.fromkeys(HOSTILE_LABELS, 1),
    "edges": [[HOSTILE_LABELS[i - 1], HOSTILE_LABELS[i], 1 + i] for i in range(4)],
}

# Small, but in the order of events 2 the largest C lets its searches creep on for minutes.
ENDLESS = graph(
    "111111", " ".join(f"{e}{10**15}" for e in ("ab", "bc", "ca", "de", "ef", "fd")) + " cd1"
)
# Its one long weight makes over a thousand scales, which take most of a minute.
SLOW = {
    "f": dict.fromkeys(map(str, range(44)), 9),
    "edges": [
        [str(u), str(v), u * v % 97 if u or v > 1 else 10**349] for v in range(44) for u in range(v)
    ],
}


def two_hubs(n, first):
    """K₂,ₙ. The hub A takes `first` of the n vertices at weight 1, and B the rest at weight 2."""
    leaves = [*map(str, range(n))]
    edges = [[hub, v, weight] for v in leaves for hub, weight in (("A", 1), ("B", 2))]
    return {"f": {"A": first, "B": n - first} | dict.fromkeys(leaves, 1), "edges": edges}


def three_hubs(p):
    """Each walk between the hubs passes the same dead ends, which a forest would grow each time."""
    f, edges = {"A": p + 2, "B": p + 1, "C": p}, [["B", "A", 2]]
    for i in range(p):
        x, y = f"x{i}", f"y{i}"
        f |= {x: 1, y: 2 + (i == p - 1)}
        edges += [["A", x, 1], ["A", y, 1], ["B", y, 2], ["C", x, 1], [x, y, 2], ["C", y, 1]]
    return {"f": f, "edges": edges}
