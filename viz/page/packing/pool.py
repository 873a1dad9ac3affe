"""Keep equal values once. Scale after scale, a run repeats most of its changes and stories."""

from hashlib import blake2b
from typing import Generic, TypeVar

from ffactor.engine.model.exact import dump_bytes

T = TypeVar("T")


class Pool(Generic[T]):
    """A list whose items are one object if their JSON is the same, so none may be changed."""

    def __init__(self) -> None:
        self.items: list[T] = []
        self._known: dict[bytes, T] = {}

    def add(self, item: T) -> None:
        digest = blake2b(dump_bytes(item), digest_size=16).digest()
        self.items.append(self._known.setdefault(digest, item))
