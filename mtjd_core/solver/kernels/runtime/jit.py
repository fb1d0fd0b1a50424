"""How kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

from mtjd_core.solver.kernels.runtime.cache import KernelCache, cache_folder
from mtjd_core.solver.kernels.runtime.linking import KernelCompiler

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compiled into the kernels that call it. Called from Python it stays plain Python, as tests use it."""
    return cast(Function, register_jitable(pipeline_class=KernelCompiler)(function))


def inlined(function: Function) -> Function:
    """A kernel of the innermost loops that LLVM would think too long to copy into its callers."""
    return cast(Function, register_jitable(pipeline_class=KernelCompiler, forceinline=True)(function))


def entry_point(function: Function) -> Function:
    """Compiled to be called from Python, and cached on disk where a folder can be written."""
    compiled = numba.njit(nogil=True)(function)
    if folder := cache_folder():
        compiled._cache = KernelCache(function, folder)
    return cast(Function, compiled)
