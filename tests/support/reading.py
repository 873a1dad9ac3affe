"""For tests of readers: a graph as a set of edges, and damage at random."""

from ffactor.engine import AmbiguousInput, InputError

PIECES = [
    *"\n\t ,;|\"'#[]{}<>&:-.019é\0\ud800",
    *("", "\\ud800", "null", "[]", "{}", "true", "1e999999999", "9" * 30, "1,234", "²", "NaN"),
    *("source", "weight", " f ", '"f"', '"pos"', "<graph>", "</node>", "e 1 2", "graph ["),
]


def mutate(text, rng):
    for _ in range(rng.randint(1, 3)):
        start, other = rng.randrange(len(text) + 1), rng.randrange(len(text) + 1)
        piece = rng.choice(PIECES) if rng.random() < 0.8 else text[other : other + 20]
        text = text[:start] + piece + text[start + rng.choice((0, 0, 1, 1, 3, 10, 999)) :]
    return text.encode("utf-8", "surrogatepass") if rng.random() < 0.3 else text


def outcome(reader, data):
    try:
        return reader(data)
    except AmbiguousInput:
        return None
    except InputError as error:
        message = str(error)
    assert len(message.encode().splitlines()) == 1
    return None


def edges(instance):
    return {
        (*sorted((str(instance.labels[u]), str(instance.labels[v]))), w)
        for u, v, w in instance.edges
    }
