"""From a function to machine code.

Numba would optimise every function together with all that it calls, and make machine code of each.
Here a function only becomes LLVM's IR, and the whole of a kernel is optimised and emitted once.
"""

import ctypes
from contextlib import suppress
from typing import Any

from llvmlite import binding as llvm
from numba.core import codegen, compiler, registry, types
from numba.core.compiler_lock import global_compiler_lock

from tourkit.jit._machine_code import ENTRY, ArrayKind, MachineCode
from tourkit.jit._numba.structs import type_of

# Without the runtime there is no counting of references, which would cost more than the moves do.
_OPTIONS = {"nopython": True, "nogil": True, "error_model": "numpy", "_nrt": False}


class _Library(codegen.JITCodeLibrary):  # type: ignore[misc]
    """A function's IR, linked with that of the functions which it calls."""

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout
        passes, builder = self._codegen._function_pass_manager()
        for function in module.functions:
            if not function.is_declaration:
                passes.run(function, builder)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _Pipeline(compiler.Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _Library(self.state.targetctx.codegen(), function.__qualname__)
        self.state.flags.no_compile = True
        # A result is known by its entry point, of which there is none.
        result = super().compile_extra(function)._replace(entry_point=object())
        self.state.targetctx.insert_user_function(
            result.entry_point, result.fndesc, [result.library]
        )
        return result


class _Dispatcher(registry.CPUDispatcher):  # type: ignore[misc]
    def add_overload(self, result: Any) -> None:
        self.overloads[tuple(result.signature.args)] = result

    def get_call_template(self, args: Any, keywords: Any) -> Any:
        # One version for all integers, not one for each width and for each constant.
        widened = [types.int64 if isinstance(a, types.Integer) and a.signed else a for a in args]
        return super().get_call_template(tuple(map(types.unliteral, widened)), keywords)


_dispatchers: list[_Dispatcher] = []
"""A type holds its dispatcher only weakly."""


def function_type(function: Any) -> Any:
    """The type by which compiled code calls a function."""
    options = _OPTIONS | {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    _dispatchers.append(_Dispatcher(function, targetoptions=options, pipeline_class=_Pipeline))
    return types.Dispatcher(_dispatchers[-1])


def dispatcher(function: Any) -> Any:
    return registry.CPUDispatcher(function, targetoptions=_OPTIONS | {"no_cfunc_wrapper": True})


def machine_code(function: Any, kinds: tuple[Any, ...], result: Any) -> MachineCode | None:
    """The code for some arguments, and for a result unless that is `...`.

    None if the result is neither nothing, nor a number, nor a tuple of numbers.
    """
    arguments = tuple(map(_type, kinds))
    with global_compiler_lock:
        function.dispatcher.compile(arguments if result is ... else _type(result)(*arguments))
        compiled = function.dispatcher.overloads[arguments]
        returned = types.unliteral(compiled.signature.return_type)
        is_tuple = isinstance(returned, types.Tuple | types.UniTuple)
        values = list(map(types.unliteral, returned)) if is_tuple else [returned]
        if returned != types.none and not all(isinstance(each, _NUMBERS) for each in values):
            return None
        module = _optimised(compiled)
        names = [str(each) for each in values]
        return MachineCode(
            compiled.library.codegen._tm.emit_object(module),
            names if is_tuple else None if returned == types.none else names[0],
            needs_numba=not all(map(_is_in_every_process, module.functions)),
            is_portable=not any("numba.dynamic" in each.name for each in module.global_variables),
        )


_NUMBERS = (types.Boolean, types.Integer, types.Float)


def _type(kind: Any) -> Any:
    if isinstance(kind, ArrayKind):
        layout = "C" if kind.is_contiguous else "A"
        return types.Array(_type(kind.dtype), kind.ndim, layout, readonly=not kind.is_writable)
    if kind is None or isinstance(kind, str):
        return types.boolean if kind == "bool" else getattr(types, kind or "none")
    return type_of(kind)


def _optimised(compiled: Any) -> Any:
    """The kernel's module. All but its entry is internal, and so may be inlined and dropped."""
    compiled.library._ensure_finalized()
    module = compiled.library._final_module.clone()
    for each in (*module.functions, *module.global_variables):
        if not each.is_declaration and not each.name.startswith("llvm."):
            each.linkage = llvm.Linkage.internal
    entry = module.get_function(compiled.fndesc.llvm_func_name)
    entry.name, entry.linkage = ENTRY, llvm.Linkage.external
    passes, builder = compiled.library.codegen._module_pass_manager()
    passes.run(module, builder)
    return module


def _is_in_every_process(function: Any) -> bool:
    """As the C library's functions are, and Numba's helpers are not."""
    if not function.is_declaration or function.name.startswith("llvm."):
        return True
    with suppress(OSError, TypeError):
        return hasattr(ctypes.CDLL(None), function.name)
    return False
