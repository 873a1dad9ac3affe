"""Known problems, written in the layouts and the styles of label that people use."""

import math
import random
from itertools import combinations
from typing import NamedTuple

PEOPLE = "Ann Bob Cid Dee Eve Fay Gus Hal Ida Jon Kim Lou".split()  # noqa: SIM905
STYLES = {
    "letters": lambda k: chr(ord("a") + k),
    "capitals": lambda k: chr(ord("A") + k),
    "v1": lambda k: f"v{k + 1}",
    "v0": lambda k: f"v{k}",
    "X1": lambda k: f"X{k + 1}",
    "from 0": str,
    "from 1": lambda k: str(k + 1),
    "ids": lambda k: str(501 + 16 * k),
    "names": PEOPLE.__getitem__,
    "spaces": lambda k: f"{PEOPLE[k]} {PEOPLE[-1 - k]}son",
}
TASKS = {
    "words": "wash cook shop drive paint weld".split().__getitem__,  # noqa: SIM905
    "t1": lambda k: f"t{k + 1}",
    "letters": "STUVWX".__getitem__,
    "ids": lambda k: str(101 + k),
    "from 1": lambda k: str(k + 1),
}
KNOWN = ["source,target,weight", "From,To,Cost", "src,dst,value", "Source,Target,score"]
OTHERS = [
    *("u,v,w", "node1,node2,weight", "V1,V2,V3", "X1,X2,X3", "0,1,2", "player1,player2,score"),
    *("student,partner,rating", "von,nach,km", "city_a,city_b,distance", "left,right,points"),
]


class Written(NamedTuple):
    text: str
    edges: set  # of (u, v, weight), with u < v
    known: bool  # whether its header settles the matter
    about: str


def _text(rows, rng):
    separator = rng.choice([",", ",", ";", "\t", " ", "|", "markdown"])
    if separator == "markdown":
        lines = [f"| {' | '.join(row)} |" for row in rows]
        return "\n".join([lines[0], "|---" * len(rows[0]) + "|", *lines[1:]])
    needs_quotes = (lambda cell: " " in cell or not cell) if separator == " " else lambda _: False
    lines = [separator.join(f'"{x}"' if needs_quotes(x) else x for x in row) for row in rows]
    return "Measurements\n" * (rng.random() < 0.15) + "\n".join(lines) + "\n"


def _edge(u, v, weight):
    return (*sorted((u, v)), weight)


def _graph(rng, n):
    pairs = [*combinations(range(n), 2)]
    ring = {(v, v + 1) for v in range(n - 1)}
    pairs = [pair for pair in pairs if pair in ring or rng.random() < 0.35]
    return [(u, v, rng.randint(1, 30)) for u, v in pairs]


def edge_list(rng):
    style, weighted = rng.choice([*STYLES]), rng.random() < 0.6
    name, edges = STYLES[style], _graph(rng, rng.randint(6, 9))
    if rng.random() < 0.5:
        rng.shuffle(edges)
    rows = [[name(u), name(v), str(w)][: 2 + weighted] for u, v, w in edges]
    header = rng.choice([*KNOWN, *OTHERS, *[""] * 6])
    names = header.split(",")[: 2 + weighted] if header else []
    # Such a header is, cell for cell, an edge between two of these vertices.
    if names and (not weighted or names[2].isdigit()) and {*names[:2]} & {*map(name, range(9))}:
        names, header = [], ""
    extra = rng.choice(["", "", "", "index", "remarks", "weight first"]) if names else ""
    rows = [names, *rows] if names else rows
    if extra == "index":
        rows = [[str(k - 1) if k else "", *row] for k, row in enumerate(rows)]
    elif extra == "remarks" and header in KNOWN:
        rows = [[*row, "ok" if k else "note"] for k, row in enumerate(rows)]
    elif extra == "weight first" and header in KNOWN:
        rows = [row[2:] + row[:2] for row in rows]
    expected = {_edge(name(u), name(v), w if weighted else 1) for u, v, w in edges}
    return Written(_text(rows, rng), expected, header in KNOWN, f"edges {style} {header} {extra}")


def _framed(rows, names, header, corner):
    rows = [[name, *row] for name, row in zip(names, rows, strict=True)] if names else rows
    return [[corner] * bool(names) + header, *rows] if header else rows


def matrix(rng):
    n, style = rng.randint(4, 7), rng.choice([*STYLES])
    sides, none = rng.choice(["both", "both", "rows", "columns", ""]), rng.choice(["0", "-", "inf"])
    labels = [*map(STYLES[style if sides else "from 1"], range(n))]
    edges, rows = _graph(rng, n), [[none] * n for _ in range(n)]
    for u, v, w in edges:
        rows[u][v] = rows[v][u] = str(w)
    names, header = (labels * (sides in ("both", side)) for side in ("rows", "columns"))
    rows = _framed(rows, names, header, rng.choice(["", "", "city"]))
    expected = {_edge(labels[u], labels[v], w) for u, v, w in edges}
    return Written(_text(rows, rng), expected, False, f"matrix {style} {sides}")


def costs(rng):
    height, width = rng.randint(3, 6), rng.randint(4, 6)
    style = rng.choice(["names", "spaces", "v1", "X1", "letters", "ids", "from 1"])
    across = rng.choice([task for task in TASKS if (task, style) != ("from 1", "from 1")])
    names, header = [*map(STYLES[style], range(height))], [*map(TASKS[across], range(width))]
    weights = [[rng.randint(1, 60) for _ in header] for _ in names]
    # Below an empty corner, numbers that count are an index, and the rows are called r1 and so on.
    corner = rng.choice(["worker", "id", "Abteilung", *[""] * (style != "from 1")])
    rows = _framed([[*map(str, row)] for row in weights], names, header, corner)
    if style not in ("ids", "from 1") and across == "words" and corner and rng.random() < 0.3:
        rows = [row[1:] + row[:1] for row in rows]
    expected = {
        _edge(name, task, weight)
        for name, row in zip(names, weights, strict=True)
        for task, weight in zip(header, row, strict=True)
    }
    return Written(_text(rows, rng), expected, False, f"costs {style} {across} {corner}")


def points(rng):
    n, style = rng.randint(4, 8), rng.choice([*STYLES])
    # On one line, so that the distances are whole.
    spots = [(3 * k, 4 * k + 1) for k in rng.sample(range(1, 90), n)]
    labels = [*map(STYLES[style], range(n))]
    header = rng.choice(["name,x,y", "id,X,Y", ",x,y"]).split(",")
    rows = [header, *([label, str(x), str(y)] for label, (x, y) in zip(labels, spots, strict=True))]
    pairs = combinations(zip(labels, spots, strict=True), 2)
    expected = {_edge(a, b, round(math.dist(p, q))) for (a, p), (b, q) in pairs}
    return Written(_text(rows, rng), expected, bool(header[0]), f"points {style} {header}")


def written(seed):
    rng = random.Random(seed)
    return rng.choice([edge_list, edge_list, edge_list, matrix, costs, costs, points])(rng)
