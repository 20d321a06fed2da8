"""GF(2) and the integers. Inside Sage they are Sage's, and alone they are these."""

from __future__ import annotations

import builtins
import math
import numbers
import operator
import random
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import cache, reduce, total_ordering
from typing import Any, Generic, SupportsIndex, TypeVar

from ._bridge import Bridged
from ._host import NeedsSage, is_a, is_inside, sages

# Fixed at the import, so that a script has one kind of number throughout.
INSIDE = is_inside()
_Number = TypeVar("_Number")


@cache
def _is_integer(kind: type) -> bool:
    return issubclass(kind, numbers.Integral) or kind.__name__ in ("bool", "bool_") or kind is Bit


def parity(value: Any) -> bool | None:
    """An integer or an element of GF(2), as a bit."""
    kind: type = type(value)
    if _is_integer(kind) or (is_a(value, "IntegerMod_abstract") and value.modulus() == 2):
        return bool(int(value) & 1)
    return None


def _on_bits(operation: Callable[[int, int], int]) -> Callable[[Bit, Any], Any]:
    def method(self: Bit, other: Any) -> Any:
        bit = other._value if type(other) is Bit else parity(other)
        return NotImplemented if bit is None else _BITS[operation(self._value, bit)]

    return method


@total_ordering
class Bit(Bridged):
    """An element of GF(2)."""

    __slots__ = ("_value",)

    def __init__(self, value: int) -> None:
        self._value = value

    __add__ = __radd__ = __sub__ = __rsub__ = _on_bits(operator.xor)
    __mul__ = __rmul__ = _on_bits(operator.and_)
    __truediv__ = __floordiv__ = _on_bits(operator.floordiv)
    __rtruediv__ = _on_bits(lambda own, other: other // own)

    def __pow__(self, exponent: SupportsIndex) -> Bit:
        return _BITS[int(self._value ** operator.index(exponent))]

    def __mod__(self, modulus: int) -> Bit:
        return _BITS[self._value % modulus]

    def __neg__(self) -> Bit:
        return self

    def __invert__(self) -> Bit:
        return self**-1

    def __eq__(self, other: object) -> bool:
        bit = parity(other)
        return NotImplemented if bit is None else bit == self._value

    def __lt__(self, other: object) -> bool:
        bit = parity(other)
        return NotImplemented if bit is None else self._value < bit

    def __index__(self) -> int:
        return self._value

    __hash__ = __int__ = __index__

    def __bool__(self) -> bool:
        return self._value == 1

    is_one = is_unit = __bool__

    def is_zero(self) -> bool:
        return self._value == 0

    def lift(self) -> Integer:
        return Integer(self._value)

    def parent(self) -> FiniteField2:
        return _FIELD

    def __repr__(self) -> str:
        return str(self._value)

    def _to_sage(self) -> Any:
        return sages("GF")(2)(self._value)


_BITS = Bit(0), Bit(1)


class Domain(Bridged, Generic[_Number]):
    """A ring of numbers, of which there is one object."""

    def __init__(self, name: str, text: str, convert: Callable[..., _Number]) -> None:
        self._name, self._text, self._convert = name, text, convert

    def __call__(self, value: Any = 0, *more: Any, **named: Any) -> _Number:
        return self._convert(value, *more, **named)

    def zero(self) -> _Number:
        return self(0)

    def one(self) -> _Number:
        return self(1)

    def __contains__(self, value: Any) -> bool:
        try:
            return bool(self(value) == value)
        except (TypeError, ValueError):
            return False

    def __repr__(self) -> str:
        return self._text

    def __reduce__(self) -> str:
        return self._name

    def _to_sage(self) -> Any:
        return sages(self._name)


class FiniteField2(Domain[Bit]):
    """GF(2)."""

    # The module of vector spaces sets this.
    _space: Callable[[Any, int], Any]

    def __call__(self, value: Any = 0, *more: Any, **named: Any) -> Bit:
        if type(value) is Bit:
            return value
        return _BITS[(value if type(value) is int else int(Integer(value))) & 1]

    def order(self) -> Integer:
        return Integer(2)

    cardinality = characteristic = order

    def gen(self) -> Bit:
        return _BITS[1]

    def random_element(self) -> Bit:
        return _BITS[generator().getrandbits(1)]

    def __iter__(self) -> Iterator[Bit]:
        return iter(_BITS)

    def __len__(self) -> int:
        return 2

    def __pow__(self, dimension: int) -> Any:
        return FiniteField2._space(self, dimension)

    def _to_sage(self) -> Any:
        return sages("GF")(2)


def _staying_whole(name: str) -> Callable[..., Any]:
    def method(*arguments: Any) -> Any:
        result = getattr(int, name)(*arguments)
        return Integer(result) if type(result) is int else result

    return method


class Rational(Fraction):
    """A fraction that is shown as Sage shows it."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(self)


class Integer(int):
    """An int with the commonest methods of Sage's. A quotient is exact."""

    def __new__(cls, value: Any = 0, base: int = 0) -> Integer:
        if isinstance(value, list | tuple):
            value = sum(int(digit) * int(base) ** i for i, digit in enumerate(value))
        elif isinstance(value, str):
            value = int(value, base or (0 if value.lstrip("+- ")[1:2].isalpha() else 10))
        elif isinstance(value, float | Fraction) and value != int(value):
            raise TypeError(f"{value} is no integer")
        return super().__new__(cls, value)

    def digits(self, base: int = 10, digits: Any = None, padto: int = 0) -> list[Any]:
        found: list[Any] = []
        rest = abs(int(self))
        while rest or len(found) < padto:
            rest, digit = divmod(rest, int(base))
            found.append(digits[digit] if digits else Integer(-digit if self < 0 else digit))
        return found

    def bits(self) -> list[Integer]:
        return self.digits(2)

    def nbits(self) -> int:
        return self.bit_length()

    def popcount(self) -> Integer:
        return Integer(self.bit_count())

    def binary(self) -> str:
        return f"{self:b}"

    def hex(self) -> str:
        return f"{self:x}"

    def __truediv__(self, other: Any) -> Any:
        return Rational(int(self), int(other)) if isinstance(other, int) else int(self) / other

    def __rtruediv__(self, other: Any) -> Any:
        return Rational(int(other), int(self)) if isinstance(other, int) else other / int(self)

    def __pow__(self, exponent: Any, modulus: Any = None) -> Any:
        if modulus is None and exponent < 0:
            return Rational(Fraction(int(self)) ** int(exponent))
        return _staying_whole("__pow__")(self, exponent, modulus)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(*NeedsSage(f"Integer.{name}, if Sage has it,").args)

    def str(self, base: int = 10) -> builtins.str:
        digits = abs(self).digits(base, "0123456789abcdefghijklmnopqrstuvwxyz", 1)  # type: ignore[attr-defined]
        return "-" * (self < 0) + "".join(reversed(digits))


for _name in ["add", "sub", "mul", "floordiv", "mod", "lshift", "rshift", "and", "or", "xor"]:
    for _method in (f"__{_name}__", f"__r{_name}__"):
        setattr(Integer, _method, _staying_whole(_method))
for _method in ("__neg__", "__abs__"):
    setattr(Integer, _method, _staying_whole(_method))


class _Infinity(float):
    def __repr__(self) -> str:
        return "+Infinity"


# Sage's random values leave the script's own generator alone, and so do ours.
_RANDOM = random.Random()
_FIELD = FiniteField2("_FIELD", "Finite Field of size 2", Bit)
ZZ: Domain[Integer] = sages("ZZ") if INSIDE else Domain("ZZ", "Integer Ring", Integer)
QQ: Domain[Rational] = sages("QQ") if INSIDE else Domain("QQ", "Rational Field", Rational)
Infinity: float = sages("Infinity") if INSIDE else _Infinity("inf")


def generator() -> random.Random:
    """The source of random elements, which `set_random_seed` seeds."""
    return sages("current_randstate")().python_random() if INSIDE else _RANDOM


def set_random_seed(seed: int | None = None) -> None:
    """Makes the random elements that follow repeatable. They are not the ones that Sage draws."""
    _RANDOM.seed(seed)


@cache
def field() -> FiniteField2:
    return sages("GF")(2) if INSIDE else _FIELD


@cache
def bits() -> tuple[Bit, Bit]:
    return field()(0), field()(1)


def GF(order: Any, *more: Any, **named: Any) -> FiniteField2:
    """The field of two elements. Any other is Sage's."""
    return _FIELD if order == 2 else sages("GF", f"GF({order})")(order, *more, **named)


def prod(values: Iterable[Any], z: Any = None) -> Any:
    """The product, which starts from `z` if that is given."""
    factors = list(values) if z is None else [z, *values]
    return reduce(operator.mul, factors) if factors else Integer(1)


def binomial(n: Any, k: Any) -> Integer:
    """The binomial coefficient of two integers."""
    n, k = Integer(n), Integer(k)
    return Integer(0 if k < 0 else math.comb(n, k) if n >= 0 else (-1) ** k * math.comb(k - n - 1, k))
