"""What the extension asks when an operand is not plainly of one ring."""

import math
import operator
from functools import lru_cache
from typing import Any

from .._multanf import _Element
from ._bridge import call_sages, from_sage, pass_on
from ._host import NeedsSage, is_inside, is_sages
from ._numbers import parity

__all__ = ["at_numbers", "by_sage", "call", "join", "operate", "parity"]


@lru_cache(maxsize=64)
def join(a: Any, b: Any) -> Any:
    """The one of two rings that has all the other's names, the first if both do, or None."""
    first, second = set(a.variable_names()), set(b.variable_names())
    return a if first >= second else b if second >= first else None


def by_sage(name: str, a: Any, b: Any) -> Any:
    if not is_inside():
        raise NeedsSage(f"{name} by a polynomial of several terms")
    return pass_on(getattr(operator, name), a, b)


def operate(name: str, a: Any, b: Any) -> Any:
    """An operator between one of our objects and anything else."""
    kinds: list[type] = [type(a), type(b)]
    if not any(map(is_sages, kinds)):
        if isinstance(a, _Element) and isinstance(b, _Element) and name not in ("eq", "ne"):
            raise TypeError(f"neither {a.ring()} nor {b.ring()} has all the other's variables")
        return NotImplemented
    ours = from_sage(a), from_sage(b)
    if ours[0] is not a or ours[1] is not b:
        return getattr(operator, name)(*ours)
    return pass_on(getattr(operator, name), a, b)


def call(value: Any, method: str, arguments: tuple[Any, ...], named: dict[str, Any] | None) -> Any:
    """A substitution of values that are not ours, unless they are Sage's Boolean ones."""
    given = arguments, named or {}
    ours = from_sage(given)
    if _kinds(ours) != _kinds(given):
        return getattr(value, method)(*ours[0], **ours[1])
    return call_sages(value, method, *arguments, **given[1])


def at_numbers(p: _Element, values: list[Any], named: dict[str, Any]) -> Any:
    """A call by keyword with a value for each variable in use. As in Sage, integers are not reduced modulo 2."""
    if None in map(parity, values):
        return call(p, "__call__", (), named)
    given = dict(zip(sorted(p.iterindex()), values, strict=True))
    if all(value in (0, 1) for value in values):
        count = len(p.subs({p.ring().gen(i): 0 for i, value in given.items() if not value}))
        # The result is the kind of number that the values are.
        return count + sum(0 * value for value in {type(value): value for value in values}.values())
    return sum(math.prod(map(given.__getitem__, term)) for term in p._terms())


def _kinds(value: Any) -> Any:
    if isinstance(value, dict):
        return _kinds(tuple(value.items()))
    return list(map(_kinds, value)) if isinstance(value, tuple) else type(value)
