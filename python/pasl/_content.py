"""Digests of functions and jobs by their content, the same in every process.

Two values with one digest behave alike. Where that cannot be told from what Python shows of one,
there is no digest. A function is its code, its defaults and the values that it refers to, with the
user's own functions, classes and modules among them followed in turn. Installed libraries are not.
"""

from __future__ import annotations

import dis
import hashlib
import importlib
import importlib.util
import io
import pickle
import sys
import sysconfig
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property, lru_cache
from itertools import pairwise
from types import CodeType, FunctionType, MappingProxyType, MethodType, ModuleType
from typing import Any

from ._results import Result

_LOCKS = (type(threading.Lock()), type(threading.RLock()))
_LOADS = ("LOAD_GLOBAL", "LOAD_NAME", "LOAD_DEREF", "LOAD_CLASSDEREF", "LOAD_FROM_DICT_OR_DEREF")
_ADDITIONS = ("append", "add", "extend")


class UnknownContentError(Exception):
    """A value has a part whose content cannot be read."""


def digest(value: Any) -> str:
    """The digest of a value."""
    try:
        return _Walk().digest(value).hex()
    except Exception as error:
        raise UnknownContentError(str(error)) from error


class _Walk:
    def __init__(self) -> None:
        self._depths: dict[int, int] = {}
        """The values that enclose the present one, by which a cycle is named."""
        self._cycles = 0
        self._known: dict[int, tuple[Any, bytes]] = {}
        """Values with no cycle through them. Each is kept alive, so that its id is not reused."""

    def digest(self, value: Any) -> bytes:
        kind, key = type(value), id(value)
        if value is None or kind in (bool, int, float, complex, str, bytes):
            text = hex(value) if kind is int else value if kind is str else repr(value)
            return _hash(f"{kind.__name__} {text}".encode(errors="surrogatepass"))
        if key in self._known:
            return self._known[key][1]
        if key in self._depths:
            self._cycles += 1
            return _hash(b"cycle %d" % (len(self._depths) - self._depths[key]))
        self._depths[key], cycles = len(self._depths), self._cycles
        if kind in (set, frozenset):
            parts = sorted(map(self.digest, value))
        elif kind in (dict, MappingProxyType):
            parts = sorted(self.digest(name) + self.digest(item) for name, item in value.items())
        else:
            parts = list(map(self.digest, value if kind in (list, tuple) else _parts(value)))
        del self._depths[key]
        found = _hash(b"".join([kind.__name__.encode(), b" ", *parts]))
        if cycles == self._cycles:
            self._known[key] = value, found
        return found


def _hash(data: bytes) -> bytes:
    return hashlib.blake2b(data, digest_size=12).digest()


def _parts(value: Any) -> list[Any]:
    """What makes up a value that is no number, text or plain container."""
    if isinstance(value, FunctionType):
        return _function_parts(value)
    if isinstance(value, CodeType):
        counts = value.co_argcount, value.co_posonlyargcount, value.co_kwonlyargcount
        names = value.co_names, value.co_varnames, value.co_freevars
        return [value.co_code, getattr(value, "co_exceptiontable", None), counts, names,
                value.co_consts]  # fmt: skip
    if isinstance(value, MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, type):
        return _class_parts(value)
    if isinstance(value, ModuleType):
        return [value.__name__]
    if isinstance(value, property):
        return [value.fget]
    if isinstance(value, cached_property):
        return [value.func]
    if isinstance(value, Result):
        return [value.truncated, value._values()]
    if isinstance(value, _LOCKS) or (isinstance(value, io.IOBase) and not _is_readable(value)):
        return []
    if isinstance(value, (set, frozenset)):
        return [type(value), frozenset(value), getattr(value, "__dict__", None)]
    if isinstance(value, (staticmethod, classmethod)) or hasattr(type(value), "cache_info"):
        return [value.__wrapped__]
    return _pickled_parts(value)


def _is_readable(stream: io.IOBase) -> bool:
    return not stream.closed and stream.readable() and stream not in (sys.stdout, sys.stderr)


def _pickled_parts(value: Any) -> list[Any]:
    """What a pickle would rebuild the value from."""
    reducer = pickle.dispatch_table.get(type(value))  # type: ignore[attr-defined]
    recipe = reducer(value) if reducer else value.__reduce_ex__(4)
    if isinstance(recipe, str):
        return [getattr(value, "__module__", None), recipe]
    return [list(part) if isinstance(part, Iterator) else part for part in recipe]


def _function_parts(function: FunctionType) -> list[Any]:
    code, name = function.__code__, (function.__module__, function.__qualname__)
    is_named = "<" not in function.__qualname__ and not function.__closure__
    if _is_pasl(function.__globals__.get("__name__")) and is_named:
        return [function.__name__]
    if _is_installed(code.co_filename) and is_named:
        return [name, code]
    scope = {} if _is_installed(code.co_filename) else function.__globals__
    scope = {name: scope[name] for name in _names(code) if name in scope}
    for variable, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):
            scope[variable] = cell.cell_contents
    used = dict(_used(code, scope))
    modules = [value for value in used.values() if isinstance(value, ModuleType)]
    return [code, function.__defaults__, function.__kwdefaults__, used, _members(modules, code)]


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _codes(constant)


@lru_cache(maxsize=1024)
def _names(code: CodeType) -> frozenset[str]:
    return frozenset(name for inner in _codes(code) for name in inner.co_names)


@lru_cache(maxsize=1024)
def _steps(code: CodeType) -> list[tuple[dis.Instruction, dis.Instruction]]:
    """Each instruction that loads a name or a module from outside, with the next."""
    pairs = (pair for inner in _codes(code) for pair in pairwise(dis.get_instructions(inner)))
    return [pair for pair in pairs if pair[0].opname in (*_LOADS, "IMPORT_NAME")]


def _used(code: CodeType, scope: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    """The values that the code reads. A log to which it only adds is not among them."""
    for step, following in _steps(code):
        name = step.argval
        if step.opname == "IMPORT_NAME":
            with suppress(ImportError, ValueError):
                package = importlib.util.find_spec(name.partition(".")[0])
                if package and package.has_location and not _is_installed(package.origin or ""):
                    yield f"import {name}", importlib.import_module(name)
        elif name in scope:
            adds = (
                following.opname in ("LOAD_ATTR", "LOAD_METHOD") and following.argval in _ADDITIONS
            )
            if not (adds and type(scope[name]) in (list, set, deque)):
                yield name, scope[name]


def _members(modules: list[ModuleType], code: CodeType) -> dict[tuple[str, str], Any]:
    """What the code may take from the user's own modules."""
    members: dict[tuple[str, str], Any] = {}
    while modules:
        module = modules.pop()
        if _is_library(module.__name__):
            continue
        for name in _names(code) & vars(module).keys():
            if (module.__name__, name) not in members:
                members[module.__name__, name] = member = vars(module)[name]
                modules += [member] if isinstance(member, ModuleType) else []
    return members


def _class_parts(kind: type) -> list[Any]:
    if _is_library(kind.__module__):
        return [kind.__module__.partition(".")[0], kind.__qualname__]
    # Python fills the special names with caches and line numbers, as well as with methods.
    members = {
        name: member
        for name, member in vars(kind).items()
        if isinstance(member, FunctionType) or not name.startswith(("__", "_abc_"))
    }
    return [kind.__qualname__, kind.__bases__, members]


def _is_pasl(module: str | None) -> bool:
    return (module or "").partition(".")[0] == __package__


def _is_library(module: str) -> bool:
    file = getattr(sys.modules.get(module), "__file__", None)
    return _is_pasl(module) or module in sys.builtin_module_names or _is_installed(file or "")


@lru_cache(maxsize=1024)
def _is_installed(file: str) -> bool:
    homes = ("<frozen", sysconfig.get_path("stdlib"), sysconfig.get_path("platstdlib"))
    return file.startswith(homes) or "site-packages" in file or "dist-packages" in file
