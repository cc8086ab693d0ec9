"""The decorators that compile functions with Numba. Importing this loads Numba, so import it late.

They use Numba's private options and classes, which is why requirements.txt caps its version.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numba

from npp_core.jit.disk_cache import DiskCache

ENABLED = not numba.config.DISABLE_JIT


def kernel(function: Callable[..., Any]) -> Any:
    """Compile on first use, release the GIL while running, and keep the code on disk if possible.

    The function must not create arrays, because Numba's reference counting is off for speed.
    """
    dispatcher = numba.njit(nogil=True, _nrt=False, no_cfunc_wrapper=True)(function)
    with suppress(RuntimeError, OSError):  # No folder to write in, or no source to read.
        dispatcher._cache = DiskCache(function)
    return dispatcher


def inlined(function: Callable[..., Any]) -> Any:
    """Compile a helper into each `kernel` that calls it. Python itself must not call the helper.

    Like a kernel, it must not create arrays.
    """
    return numba.njit(
        function, _nrt=False, forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True
    )
