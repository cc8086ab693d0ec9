"""How this package compiles with Numba. Importing it loads Numba, so import it late.

Whatever is private to Numba only makes things quicker, and is left out if Numba no longer has it.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numba

ENABLED = not numba.config.DISABLE_JIT


def kernel(function: Callable[..., Any]) -> Any:
    """Compile on first use, release the GIL while running, and keep the code on disk if possible.

    The function must create no arrays, because it counts no references.
    """
    dispatcher = numba.njit(nogil=True, **_if_known(_nrt=False, no_cfunc_wrapper=True))(function)
    with suppress(Exception):  # No folder to write in, no source to read, or a different Numba.
        from npp_core.jit.disk_cache import DiskCache

        dispatcher._cache = DiskCache(function)
    return dispatcher


def inlined(function: Callable[..., Any]) -> Any:
    """Compile a part of a `kernel`. It creates no arrays, and Python must not call it."""
    options = _if_known(
        _nrt=False, forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True
    )
    return numba.njit(**options)(function)


def _if_known(**options: bool) -> dict[str, bool]:
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return {}
    return {name: value for name, value in options.items() if hasattr(CPUTargetOptions, name)}
