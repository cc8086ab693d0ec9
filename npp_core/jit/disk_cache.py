"""Keeps compiled code on disk.

Numba's own cache checks only the file that defines a function. But the machine code also contains
functions and constants from other files, so it can be out of date. This cache checks every file of
the package that the function's module imports, directly or indirectly.
"""

import ast
import functools
import hashlib
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib.util import resolve_name
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

from npp_core.model.writing import write_file

CHECKSUM_BYTES = hashlib.sha256().digest_size


class DiskCache(FunctionCache):  # type: ignore[misc]
    """A cache whose failures (a full disk, a damaged file) only cost a compilation.

    It goes in NUMBA_CACHE_DIR, `__pycache__` or the user's cache folder, whichever is the first
    that can be written.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        name = f"{function.__module__}.{function.__name__}"
        self._cache_file = _Files(Path(self.cache_path), name, _stamp(function.__module__))

    def load_overload(self, signature: object, context: object) -> object:
        # Numba's own method first loads its whole compiler, which stored code does not need.
        with suppress(Exception):
            rtsys.initialize(context)
            return self._load_overload(signature, context)
        return None

    def save_overload(self, signature: object, code: object) -> None:
        with suppress(Exception):
            super().save_overload(signature, code)


class _Files:
    """One file per signature and processor, with no shared index for two processes to corrupt."""

    def __init__(self, folder: Path, name: str, stamp: bytes) -> None:
        self.folder = folder
        self.name = name
        self.stamp = stamp

    def load(self, key: tuple[Any, ...]) -> object:
        stored = self._path(key).read_bytes()
        checksum, code = stored[:CHECKSUM_BYTES], stored[CHECKSUM_BYTES:]
        return pickle.loads(code) if checksum == self._checksum(code) else None

    def save(self, key: tuple[Any, ...], data: object) -> None:
        code = dumps(data)
        write_file(self._path(key), [self._checksum(code), code])

    def _checksum(self, code: bytes) -> bytes:
        """Return a checksum that matches only undamaged code compiled from the current sources."""
        return hashlib.sha256(self.stamp + code).digest()

    def _path(self, key: tuple[Any, ...]) -> Path:
        signature, processor, (_, closure) = key
        variant = repr((signature, processor, closure, sys.implementation.cache_tag))
        return self.folder / f"{self.name}-{hashlib.sha256(variant.encode()).hexdigest()[:16]}.nbc"


def _stamp(module: str) -> bytes:
    """Return a digest of everything that a module's compiled code can depend on."""
    digests: dict[str, bytes] = {}
    waiting = [module]
    while waiting:
        name = waiting.pop()
        if name not in digests and getattr(sys.modules.get(name), "__file__", None):
            digests[name], imports = _read(name)
            waiting += imports
    tools = (sys.version, numba.__version__, os.environ.get("NUMBA_BOUNDSCHECK"))
    return hashlib.sha256(repr((tools, sorted(digests.items()))).encode()).digest()


@functools.cache
def _read(module: str) -> tuple[bytes, list[str]]:
    """Return a digest of a module's source, and the names it imports from its own package."""
    source = Path(str(sys.modules[module].__file__)).read_bytes()
    names = []
    for node in ast.parse(source).body:
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            written = "." * node.level + (node.module or "")
            origin = resolve_name(written, sys.modules[module].__package__)
            # In `from a import b`, b may be a module too.
            names += [origin, *(f"{origin}.{alias.name}" for alias in node.names)]
    package = module.partition(".")[0]
    own = [name for name in names if name.partition(".")[0] == package]
    return hashlib.sha256(source).digest(), own
