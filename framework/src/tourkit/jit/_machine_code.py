"""A kernel's machine code, which LLVM's linker loads and `ctypes` calls.

The code keeps Numba's calling convention: `status = entry(&result, &exception, *arguments)`, in
which an array is spelt out field by field. So no wrapper has to be compiled for Python.
"""

import ctypes
import pickle
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from llvmlite import binding as llvm

from tourkit.jit._backend import backend

ENTRY = "tourkit_kernel"
_SUCCESSES = (0, -2)
_C_TYPES = {
    "bool": ctypes.c_bool,
    "float32": ctypes.c_float,
    "float64": ctypes.c_double,
    **{
        f"{sign}int{bits}": getattr(ctypes, f"c_{sign}int{bits}")
        for sign in ("", "u")
        for bits in (8, 16, 32, 64)
    },
}


class ArrayKind(NamedTuple):
    dtype: str
    ndim: int
    is_contiguous: bool
    is_writable: bool


def scalar_kind(of: type) -> str | None:
    """The name of the type that a number is passed as. All signed integers are one."""
    if issubclass(of, bool | np.bool_):
        return "bool"
    if issubclass(of, int | np.signedinteger):
        return "int64"
    if issubclass(of, float | np.float32 | np.unsignedinteger):
        return "float64" if issubclass(of, float) else np.dtype(of).name
    return None


class MachineCode(NamedTuple):
    object_file: bytes
    result: str | list[str] | None
    """The name of the type that it returns, or those of a tuple's."""
    needs_numba: bool
    """Whether it calls one of the helpers that Numba has in C."""
    is_portable: bool = True
    """Whether it holds no address of the process that compiled it."""


@cache
def host() -> str:
    """The processor that code is compiled for."""
    try:
        features = llvm.get_host_cpu_features().flatten()
    except RuntimeError:
        features = ""
    return f"{llvm.get_process_triple()} {llvm.get_host_cpu_name()} {features}"


@cache
def _target() -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    return llvm.Target.from_triple(llvm.get_process_triple())


class _Exception(ctypes.Structure):
    _fields_ = (("pickle", ctypes.c_void_p), ("length", ctypes.c_int32))


def _c_types(kind: Any) -> list[Any]:
    if isinstance(kind, ArrayKind):
        return [ctypes.c_int64] * (5 + 2 * kind.ndim)
    return [_C_TYPES[kind] if isinstance(kind, str) else ctypes.c_int64]


class Function:
    """Loaded code. Each has a linker of its own, so that no two share a name."""

    def __init__(self, code: MachineCode, kinds: tuple[Any, ...]) -> None:
        if code.needs_numba:
            backend()
        machine = _target().create_target_machine(jit=True)
        self._engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), machine)
        self._engine.add_object_file(llvm.ObjectFileRef.from_data(code.object_file))
        self._engine.finalize_object()
        self.address: int = self._engine.get_function_address(ENTRY)
        self._engine.detach()  # A thread may be in the code as the interpreter ends.
        arguments = [each for kind in kinds for each in _c_types(kind)]
        prototype = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_void_p, *arguments)
        self._entry = prototype(self.address)
        self._result = code.result
        names = [code.result] if isinstance(code.result, str) else code.result or []
        self._outcome = _outcome_type(tuple(names))

    def __call__(self, words: list[Any]) -> Any:
        outcome = self._outcome()
        address = ctypes.addressof(outcome)
        if self._entry(address + 8, address, *words) not in _SUCCESSES:
            raise _exception(outcome.exception)
        if self._result is None:
            return None
        if isinstance(self._result, str):
            return outcome.value0
        return tuple(getattr(outcome, f"value{place}") for place in range(len(self._result)))


@cache
def _outcome_type(names: tuple[str, ...]) -> Any:
    """Room for a call's exception and result. One that returns nothing writes a word too."""
    values = [(f"value{place}", *_c_types(name)) for place, name in enumerate(names)]
    fields = [("exception", ctypes.POINTER(_Exception)), *values, ("spare", ctypes.c_int64)]
    return type("Outcome", (ctypes.Structure,), {"_fields_": fields})


def _exception(raised: Any) -> BaseException:
    if not raised:
        return RuntimeError("a kernel has failed")
    cls, arguments, _ = pickle.loads(ctypes.string_at(raised[0].pickle, raised[0].length))
    return cls(*arguments or ())
