"""Rings of Boolean polynomials."""

from __future__ import annotations

import itertools
import math
import operator
import sys
import threading
import weakref
from collections import deque
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from .._multanf import BooleanMonomial, BooleanPolynomial, _Element, _RingCore
from ._bridge import Bridged, call_sages, from_sage, reads, to_sage
from ._coercion import join
from ._host import is_a, sages
from ._numbers import INSIDE, ZZ, FiniteField2, Integer, field, generator, parity
from ._orders import TermOrder as TermOrder
from ._parser import evaluated

if TYPE_CHECKING:
    from ._sequences import BooleanPolynomialIdeal

_MADE: weakref.WeakValueDictionary[Any, BooleanPolynomialRing] = weakref.WeakValueDictionary()
_REGISTERING = threading.RLock()
# Our ring for each of Sage's that has come or gone, by its identity. Each entry keeps both alive.
_OF_SAGES: dict[int, tuple[Any, BooleanPolynomialRing]] = {}


def _names(count: int | None, names: Any) -> tuple[str, ...]:
    if names is None:
        raise TypeError("the variables need names")
    if count is not None and count < 1:
        raise ValueError("a ring needs at least one variable")
    if isinstance(names, str):
        is_letters = count == len(names) > 1 and names.isalpha() and len(set(names)) == count
        if "," in names or count in (None, 1):
            names = names.split(",")
        else:
            names = list(names) if is_letters else [f"{names}{i}" for i in range(count or 0)]
    found = tuple(str(name).strip() for name in names)
    if count not in (None, len(found)):
        raise IndexError(f"{len(found)} names are given for {count} variables")
    for name in found:
        if not (name[:1].isalpha() and name.replace("_", "").isalnum()):
            raise ValueError(f"{name!r} is no name: it must be a letter, and then letters, digits or _")
    if not found or len(set(found)) < len(found):
        raise ValueError("a ring needs at least one variable, and each name may come only once")
    return found


def ring_of(names: tuple[str, ...], labels: tuple[str, ...], order: str, twin: Any = None) -> BooleanPolynomialRing:
    """The one ring of these names, which its polynomials print as the labels. Pickles call this.

    If it is first made for `twin`, which is a ring of Sage's, then its elements hash as that ring's do.
    """
    ring = _MADE.get((names, labels, order))
    if ring is None:
        ring = _RingCore.__new__(BooleanPolynomialRing, names, labels, order, twin is not None)
        ring._names, ring._labels, ring._order, ring._divisors = names, labels, order, deque(maxlen=4)
        ring._hash = id(ring) if twin is None else hash(twin)
        with _REGISTERING:
            ring = _MADE.setdefault((names, labels, order), ring)
    if twin is not None:
        vars(ring).setdefault("_twin", twin)
    return ring


class BooleanPolynomialRing(_RingCore, Bridged):
    """A ring of Boolean polynomials: `(3, "x")`, `(2, "a, b")`, `("a, b")` or `(names=[...])`, with an `order`."""

    _names: tuple[str, ...]
    _labels: tuple[str, ...]
    _order: str
    _hash: int
    # The latest lists that were divided by. They only save indexing and checking a list again.
    _divisors: deque[Any]
    # The module of ideals sets this.
    _ideal: Callable[..., BooleanPolynomialIdeal]
    # Without this, `__getitem__` would make a ring iterable.
    __iter__ = None

    def __new__(cls, n: Any = None, names: Any = None, order: Any = "lex") -> BooleanPolynomialRing:
        if isinstance(n, str | list | tuple):
            n, names = names, n
        found = _names(None if n is None else operator.index(n), names)
        return ring_of(found, found, TermOrder(order)._text())

    @cached_property
    def _gens(self) -> tuple[BooleanPolynomial, ...]:
        return self._generators()

    def gens(self) -> tuple[BooleanPolynomial, ...]:
        return self._gens

    def _first_ngens(self, count: int) -> tuple[BooleanPolynomial, ...]:
        return self._gens[:count]

    def gen(self, i: Any = 0) -> BooleanPolynomial:
        index = i.index() if isinstance(i, _Element) else operator.index(i)
        if not 0 <= index < len(self._names):
            raise ValueError(f"a ring of {len(self._names)} variables has no variable {index}")
        return self._gens[index]

    def variable(self, i: Any = 0) -> BooleanMonomial:
        return self._monomial([self.gen(i).index()])

    def ngens(self) -> int:
        return len(self._names)

    n_variables = ngens

    def variable_names(self) -> tuple[str, ...]:
        return self._names

    def variable_name(self) -> str:
        return self._names[0]

    def gens_dict(self) -> dict[str, BooleanPolynomial]:
        return dict(zip(self._names, self._gens, strict=True))

    def objgens(self) -> tuple[BooleanPolynomialRing, tuple[BooleanPolynomial, ...]]:
        return self, self._gens

    def inject_variables(self, scope: dict[str, Any] | None = None, verbose: bool = True) -> None:
        if verbose:
            print("Defining", ", ".join(self._names))
        (sys._getframe(1).f_globals if scope is None else scope).update(self.gens_dict())

    def zero(self) -> BooleanPolynomial:
        return self(0)

    def one(self) -> BooleanPolynomial:
        return self(1)

    def base_ring(self) -> FiniteField2:
        return field()

    def characteristic(self) -> Integer:
        return ZZ(2)

    def term_order(self) -> TermOrder:
        kind: type[TermOrder] = sages("TermOrder") if INSIDE else TermOrder
        return kind(self._order, self.ngens())

    def has_degree_order(self) -> bool:
        return self._order != "lex" and "," not in self._order

    def change_ring(self, base_ring: Any = None, names: Any = None, order: Any = None) -> Any:
        if base_ring is not None:
            return self.__getattr__("change_ring")(base_ring, names, order)
        return BooleanPolynomialRing(self.ngens(), names or self._names, self._order if order is None else order)

    def remove_var(self, *variables: Any, order: Any = None) -> BooleanPolynomialRing | FiniteField2:
        names = list(self._names)
        for variable in variables:
            names.remove(self._names[self(variable).index()])
        return BooleanPolynomialRing(names=names, order=self._order if order is None else order) if names else field()

    def random_element(
        self, degree: Any = None, terms: Any = None, choose_degree: bool = False, vars_set: Any = None
    ) -> BooleanPolynomial:
        """A sum of `terms` different random terms up to a degree. All are equally likely, unless `choose_degree`."""
        among, source = [int(i) for i in vars_set or range(self.ngens())], generator()
        degrees = range(int(min(2 if degree is None else degree, len(among))) + 1)
        counts = [math.comb(len(among), d) for d in degrees]
        wanted = (5 if len(among) > 2 else len(among)) if terms is None else terms
        count = (sum(counts) + 1) // 2 if wanted > sum(counts) else int(wanted)
        if 4 * count > sum(counts) and not choose_degree:
            every = [term for d in degrees for term in itertools.combinations(among, d)]
            return self._from_terms(source.sample(every, count))
        chosen: set[frozenset[int]] = set()
        while missing := count - len(chosen):
            drawn = source.choices(degrees, None if choose_degree else counts, k=missing)
            chosen.update(frozenset(source.sample(among, d)) for d in drawn)
        return self._from_terms(map(list, chosen))

    def ideal(self, *gens: Any, **_: Any) -> BooleanPolynomialIdeal:
        return BooleanPolynomialRing._ideal(self, _flattened(gens))

    __mul__ = __rmul__ = ideal

    def sum(self, values: Iterable[Any]) -> BooleanPolynomial:
        return self(sum(values))

    def prod(self, values: Iterable[Any]) -> BooleanPolynomial:
        return self(math.prod(values))

    def _converted(self, value: Any) -> Any:
        """What the extension leaves of a call: a text, a set, or a number or a polynomial of Sage's."""
        if isinstance(value, str):
            plain = self._from_printed(value)
            return self(evaluated(value, self._named)) if plain is None else plain
        bit, ours = parity(value), from_sage(value)
        if bit is not None or isinstance(value, float):
            return self(int(value))
        ours = getattr(ours, "_polynomial", ours)
        if isinstance(ours, _Element):
            return self(ours)
        if is_a(value, "Element"):
            return from_sage(to_sage(self)(value))
        raise TypeError(f"cannot make a Boolean polynomial of a {type(value).__name__}")

    def _named(self, name: str) -> BooleanPolynomial:
        if name not in self._indices:
            raise NameError(f"name {name!r} is not a variable of this ring")
        return self._gens[self._indices[name]]

    @cached_property
    def _indices(self) -> dict[str, int]:
        return {name: i for names in (self._names, self._labels) for i, name in enumerate(names)}

    def __getitem__(self, names: Any) -> Any:
        return call_sages(self, "__getitem__", names)

    def __eq__(self, other: object) -> bool:
        return self is other or is_a(other, "BooleanPolynomialRing") and self is from_sage(other)

    def __hash__(self) -> int:
        return self._hash

    def __contains__(self, value: Any) -> bool:
        value = from_sage(value)
        if isinstance(value, _Element):
            names = (value.ring().variable_names()[i] for i in value.iterindex())
            return join(self, value.ring()) is not None and all(name in self._indices for name in names)
        return parity(value) is not None

    def __repr__(self) -> str:
        return f"Boolean PolynomialRing in {', '.join(self._names)}"

    def __reduce__(self) -> tuple[Any, ...]:
        return ring_of, (self._names, self._labels, self._order)

    def _to_sage(self) -> Any:
        return self._twin

    @cached_property
    def _twin(self) -> Any:
        if self._labels == self._names:
            twin = sages("BooleanPolynomialRing_constructor")(self.ngens(), self._names, self._order)
        else:
            twin = type(sages("declare_ring")(self._labels[:1], {}))(self.ngens(), self._labels, self._order)
        _OF_SAGES[id(twin)] = twin, self
        return twin

    def _parts_of(self, twin: Any) -> tuple[Any, ...]:
        """What `_built` takes from a ring of Sage's: its 0, its 1, its variables by level, and a cache."""
        return twin.zero(), twin.one(), tuple(twin.gen(self._level(i)) for i in range(self.ngens())), {}

    @cached_property
    def _twin_parts(self) -> tuple[Any, ...]:
        return self._parts_of(self._twin)


def _flattened(values: Any) -> list[Any]:
    """The polynomials in nested sequences and ideals."""
    values = values.gens() if hasattr(type(values), "gens") else values
    if isinstance(values, _Element | str) or is_a(values, "RingElement") or is_a(values, "BooleanMonomial"):
        return [values]
    return [p for item in values for p in _flattened(item)] if isinstance(values, Iterable) else [values]


@reads("BooleanPolynomialRing")
def _ring_from_sage(twin: Any) -> Any:
    if id(twin) not in _OF_SAGES:
        names, labels = twin.variable_names(), tuple(map(str, twin.gens()))
        if names != _unbracketed(labels):
            return twin
        _OF_SAGES[id(twin)] = twin, ring_of(names, labels, TermOrder(twin.term_order())._text(), twin)
    return _OF_SAGES[id(twin)][1]


def _unbracketed(labels: Iterable[str]) -> tuple[str, ...]:
    return tuple(label.replace("(", "").replace(")", "") for label in labels)


class Block:
    """Variables for `declare_ring` that are written `name(i)`."""

    def __init__(self, var_name: str, size: int, start_index: int = 0, reverse: bool = False) -> None:
        self.var_name, self.size, self.start_index, self.reverse = var_name, size, start_index, reverse
        self._indices = range(start_index, start_index + size)[:: -1 if reverse else 1]

    def __len__(self) -> int:
        return len(self._indices)

    def __getitem__(self, i: int) -> str:
        return f"{self.var_name}({self._indices[i]})"

    def _variables(self, ring: BooleanPolynomialRing, first: int) -> Callable[[int], Any]:
        known = _Variables((index, ring._monomial([first + i])) for i, index in enumerate(self._indices))
        return known.__getitem__


class _Variables(dict[int, Any]):
    def __missing__(self, index: int) -> Any:
        raise IndexError(f"the block has no variable of index {index}")


def declare_ring(blocks: Iterable[Any], context: dict[str, Any] | None = None) -> BooleanPolynomialRing:
    """The ring of some blocks and names. `context` gets a function for each block, each name, and the ring as `r`."""
    context = sys.modules["__main__"].__dict__ if context is None else context
    blocks = [block if isinstance(block, str | Block) else _block_from_sage(block) for block in blocks]
    labels = tuple(label for block in blocks for label in ([block] if isinstance(block, str) else iter(block)))
    ring, first = ring_of(_names(None, _unbracketed(labels)), labels, "lex"), 0
    context["r"] = ring
    for block in blocks:
        if isinstance(block, str):
            context[block], first = ring.variable(first), first + 1
        else:
            context[block.var_name], first = block._variables(ring, first), first + len(block)
    return ring


def _block_from_sage(block: Any) -> Block:
    if type(block).__name__ != "Block":
        raise NotImplementedError(f"declare_ring takes names and Blocks; for a {type(block).__name__}, use Sage's own")
    return Block(block.var_name, block.size, block.start_index, block.reverse)
