"""The one fallback: convert to Sage's objects, call, and convert the Boolean results back."""

import warnings
from collections.abc import Callable
from typing import Any

from ._host import NeedsSage, ancestors, is_inside

# Converting this many terms takes about a second.
SLOW_TERMS = 2_000_000

# The function that converts each of Sage's classes, by the class's name. It returns what is not Boolean unchanged.
READERS: dict[str, Callable[[Any], Any]] = {}
_has_warned = False


def reads(name: str) -> Callable[[Callable[[Any], Any]], Callable[[Any], Any]]:
    return lambda reader: READERS.setdefault(name, reader)


def note_conversion(terms: int) -> None:
    global _has_warned
    if terms >= SLOW_TERMS and not _has_warned:
        _has_warned = True
        warnings.warn(f"{terms} terms are converted between multanf and Sage, which is slow", stacklevel=4)


def _each(value: Any, convert: Callable[[Any], Any]) -> Any:
    if type(value) in (list, tuple, set, frozenset):
        return type(value)(map(convert, value))
    if type(value) is dict:
        return {convert(key): convert(item) for key, item in value.items()}
    return value


def to_sage(value: Any) -> Any:
    """Converts our objects to Sage's, in containers too. Anything else is returned as it is."""
    convert = getattr(type(value), "_to_sage", None)
    return convert(value) if convert else _each(value, to_sage)


def from_sage(value: Any) -> Any:
    """Converts Sage's Boolean objects to ours, in containers too. Anything else is returned as it is."""
    kind: type = type(value)
    for name in ancestors(kind):
        if name in READERS:
            return READERS[name](value)
    return _each(value, from_sage)


def pass_on(function: Any, /, *arguments: Any, **named: Any) -> Any:
    """Calls one of Sage's functions."""
    return from_sage(function(*to_sage(arguments), **to_sage(named)))


def call_sages(value: Any, method: str, /, *arguments: Any, **named: Any) -> Any:
    """Calls a method of Sage's object. What that changes in a vector, a matrix or a sequence comes back."""
    if not is_inside():
        raise NeedsSage(f"{type(value).__name__}.{method} with these arguments")
    twin = to_sage(value)
    result = pass_on(getattr(twin, method), *arguments, **named)
    if hasattr(type(value), "_become") and value.is_mutable():
        value._become(from_sage(twin))
    return result


class Bridged:
    """Leaves the methods that it lacks to Sage.

    There is no `_sage_`, since Sage's operators would then convert it and do the work, and not give way to ours.
    """

    __slots__ = ()

    def _to_sage(self) -> Any:
        raise NotImplementedError

    def _specimen(self) -> "Bridged":
        """An object of the same kind that is quick to convert. It tells which attributes Sage has."""
        return self

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        if not is_inside():
            raise AttributeError(*NeedsSage(f"{type(self).__name__}.{name}, if Sage has it,").args)
        found = getattr(self._specimen()._to_sage(), name)
        if not callable(found) or hasattr(found, "parent"):
            return from_sage(getattr(self._to_sage(), name))
        return lambda *arguments, **named: call_sages(self, name, *arguments, **named)


class Mutable(Bridged):
    """What can be changed until it is made immutable, and only then be hashed."""

    __slots__ = ()
    _is_frozen: bool

    def set_immutable(self) -> None:
        self._is_frozen = True  # type: ignore[misc]

    def is_immutable(self) -> bool:
        return self._is_frozen

    def is_mutable(self) -> bool:
        return not self._is_frozen

    def _check_mutable(self) -> None:
        if self._is_frozen:
            raise ValueError(f"this {type(self).__name__} is immutable; change a copy of it")

    def _check_hashable(self) -> None:
        if not self._is_frozen:
            raise TypeError(f"this {type(self).__name__} has no hash until set_immutable is called")
