"""Caches that the whole process shares, each bounded in bytes.

Keys hold a fingerprint of the numbers, so an entry is found only by someone who has those numbers
already. No name of a file or an item goes in.
"""

import threading
from collections.abc import Callable, Hashable
from contextlib import suppress
from typing import Any, TypeVar

from cachetools import LRUCache

Value = TypeVar("Value")

ENTRY_BYTES = 1000  # A key, a small value and their place in the table.


class Cache:
    """Drops the least recently used entries to stay within `limit` bytes."""

    def __init__(self, limit: int) -> None:
        # Each entry is a value and its size.
        self._entries = LRUCache[Hashable, tuple[Any, int]](limit, lambda entry: entry[1])
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> Any:
        with self._lock:
            value, _ = self._entries.get(key, (None, 0))
        return value

    def put(self, key: Hashable, value: object, size: int = 0) -> None:
        with self._lock, suppress(ValueError):  # It is larger than the whole cache.
            self._entries[key] = value, size + ENTRY_BYTES

    def clear(self) -> None:
        with self._lock:
            self._entries.clear()

    def fetch(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        """Return a small value, computing it if it is not there."""
        value: Value | None = self.get(key)
        if value is None:
            value = compute()
            self.put(key, value)
        return value


# Separate caches, so that one kind of entry cannot push out another: a few long runs could evict
# every small result, and a dragged slider every long run.
RESULTS = Cache(32 * 2**20)
TRIALS = Cache(32 * 2**20)
SHORT_RUNS = Cache(64 * 2**20)
LONG_RUNS = Cache(256 * 2**20)
