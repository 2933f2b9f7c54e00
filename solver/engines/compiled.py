"""How kernels are compiled."""

from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar, cast

from numba import njit

P = ParamSpec("P")
R = TypeVar("R")

# Without reference counting a kernel may not allocate, but passing tuples of arrays costs nothing.
_SHARED: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}
_UNCALLABLE: dict[str, Any] = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def kernel(function: Callable[P, R]) -> Callable[P, R]:
    """An entry point: cached on disk, and run without the interpreter's lock.

    numba notices edits only to the kernel's own file, so scripts/setup.sh clears the cache after any edit.
    """
    return cast(Callable[P, R], njit(function, cache=True, nogil=True, **_SHARED))


def brief_kernel(function: Callable[P, R]) -> Callable[P, R]:
    """An entry point that keeps the lock: winning it back from a busy thread outlasts the call."""
    return cast(Callable[P, R], njit(function, cache=True, **_SHARED))


def part(function: Callable[P, R]) -> Callable[P, R]:
    """A piece of a kernel."""
    return cast(Callable[P, R], njit(function, forceinline=True, **_SHARED, **_UNCALLABLE))


def routine(function: Callable[P, R]) -> Callable[P, R]:
    """A piece that is too large to be copied into each place that calls it."""
    return cast(Callable[P, R], njit(function, **_SHARED, **_UNCALLABLE))
