"""How kernels are compiled."""

from collections.abc import Callable
from typing import ParamSpec, TypeVar, cast

from numba import njit

P = ParamSpec("P")
R = TypeVar("R")


def kernel(function: Callable[P, R]) -> Callable[P, R]:
    """An entry point: cached on disk, and run without the interpreter's lock.

    numba notices edits only to the kernel's own file, so all that a kernel calls stays in that file.
    It may not allocate: without reference counting, passing tuples of arrays costs nothing.
    """
    return cast(Callable[P, R], njit(cache=True, nogil=True, _nrt=False, error_model="numpy")(function))


def part(function: Callable[P, R]) -> Callable[P, R]:
    """A piece of a kernel."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(Callable[P, R], njit(_nrt=False, error_model="numpy", **options)(function))
