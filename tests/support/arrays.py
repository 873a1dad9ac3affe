"""Seeded arrays of the kinds that could tell a shortcut in numpy from the plain way."""

import numpy as np


def _near(limit, dtype=np.int64):
    return lambda rng, size: dtype(limit) - rng.integers(0, 50, size).astype(dtype)


def _clustered(rng, size):
    """Distances within and between clusters, which make nested blossoms."""
    points = rng.integers(0, 40, (size[0], 2)) + np.arange(size[0])[:, None] // 9 * 500
    return 1 + np.linalg.norm(points[:, None] - points, axis=2).round().astype(int)


ENTRIES = {
    "clusters": _clustered,
    "ties": lambda rng, size: rng.integers(1, 3, size),
    "signs and zeros": lambda rng, size: rng.integers(-9, 9, size, dtype=np.int8),
    "cents": lambda rng, size: rng.uniform(-50, 900, size).round(2),
    "15 digits": lambda rng, size: rng.uniform(0, 11, size).round(14),
    "full floats": lambda rng, size: rng.uniform(0, 1000, size),
    "exponents": lambda rng, size: rng.integers(1, 99, size) * 10.0 ** rng.integers(-9, 22, size),
    "float32": lambda rng, size: rng.random(size, dtype=np.float32),
    "forbidden": lambda rng, size: rng.choice([1, 2.5, 7, 0, np.inf, np.inf, np.nan], size),
    "floats at 2^53": lambda rng, size: 2.0**53 + rng.integers(-50, 50, size),
    "2^53": _near(2**53 + 25),
    "2^58": _near(2**58),  # the weights fit in int64, and their duals or sums do not
    "2^63": _near(2**63 - 1),
    "-2^63": _near(-(2**63) + 49),
    "2^64": _near(2**64 - 1, np.uint64),
}


def matrix(kind, seed, n):
    """Symmetric, with an empty diagonal."""
    array = ENTRIES[kind](np.random.default_rng(seed), (n, n))
    array = np.where(np.tri(n, dtype=bool), array.T, array)
    np.fill_diagonal(array, 0)
    return array


def _with(value, *cells, dtype=float):
    def change(array):
        array = array.astype(dtype)
        for cell in cells:
            array[cell] = value
        return array

    return change


def _on_a_line(array):
    return abs(np.subtract.outer(*[np.arange(len(array))] * 2))


# What may be done to a matrix of small whole numbers.
ODDITIES = {
    "nan": _with(np.nan, (1, 2), (2, 1)),
    "nan on one side": _with(np.nan, (1, 2)),
    "nan on the diagonal": _with(np.nan, (3, 3)),
    "-inf": _with(-np.inf, (1, 2), (2, 1)),
    "-0": _with(-0.0, (1, 2), (2, 1), (0, 0)),
    "a loop": _with(5, (2, 2)),
    "asymmetric": _with(10**6, (1, 2)),
    "an empty first row": _with(np.inf, 0, (slice(None), 0)),
    "no edges": np.zeros_like,
    "a last digit": lambda array: array + np.triu(array) * 1e-12,
    "a large diagonal": lambda array: array + np.eye(len(array), dtype=int) * 9999,
    "a triangle": np.triu,
    "rows that count up": _on_a_line,
    "not square": lambda array: array[1:],
    "three dimensions": lambda array: array[None],
    "masked": lambda array: np.ma.masked_greater(array, 500),
    "bool": lambda array: array > 30,
    "objects": _with(2**70, (1, 2), (2, 1), dtype=object),
    "complex": lambda array: array.astype(complex),
    "text": lambda array: array.astype(str),
    "float16": lambda array: (array / 7).astype(np.float16),
    "big-endian": lambda array: (array / 7).astype(">f8"),
    "a view": lambda array: array[::-1, ::-1],
}
