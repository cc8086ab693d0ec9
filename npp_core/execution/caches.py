"""Caches that the whole process shares, each bounded in bytes.

Keys hold a fingerprint of the numbers, so an entry is found only by someone who has those numbers
already. No name of a file or an item goes in.
"""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

Value = TypeVar("Value")

ENTRY_BYTES = 1000  # A key, a small value and their place in the table.


class Cache:
    """Drops the least recently used entries to stay within `limit` bytes."""

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.size = 0
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> Any:
        with self._lock:
            if key not in self._entries:
                return None
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def put(self, key: Hashable, value: object, size: int = 0) -> None:
        size += ENTRY_BYTES
        if size > self.limit:
            return
        with self._lock:
            _, replaced_size = self._entries.pop(key, (None, 0))
            self._entries[key] = value, size
            self.size += size - replaced_size
            while self.size > self.limit:
                _, (_, oldest_size) = self._entries.popitem(last=False)
                self.size -= oldest_size

    def clear(self) -> None:
        with self._lock:
            self._entries.clear()
            self.size = 0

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
