"""Rings of Boolean polynomials."""

import ast
import itertools
import math
import operator
import re
import sys
import weakref
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

from .._multanf import _Element, _RingCore
from ._bridge import Bridged, from_sage, reads, to_sage
from ._coercion import join
from ._host import is_a, sages
from ._numbers import INSIDE, RANDOM, ZZ, field, parity

_ORDERS = {
    "lex": ("Lexicographic", "lp"),
    "deglex": ("Degree lexicographic", "Dp", "dlex"),
    "degneglex": ("Degree negative lexicographic", "dp_asc"),
    "degrevlex": ("Degree reverse lexicographic", "dp"),
}
_ORDER_OF = {spelling: name for name, (_, *others) in _ORDERS.items() for spelling in (name, *others)}
_MADE: "weakref.WeakValueDictionary[Any, BooleanPolynomialRing]" = weakref.WeakValueDictionary()
# Our ring for each of Sage's that has come or gone, by its identity. Each entry keeps both alive.
_OF_SAGES: dict[int, tuple[Any, "BooleanPolynomialRing"]] = {}


class TermOrder(str):
    """The name of an order."""

    __slots__ = ()

    def name(self) -> str:
        return "".join(self)

    def __repr__(self) -> str:
        return f"{_ORDERS[self][0]} term order"

    __str__ = __repr__


def _order_name(order: Any) -> str | None:
    """Our name of an order, unless it is one that only Sage has."""
    if is_a(order, "TermOrder"):
        order = None if order.is_block_order() else order.name()
    return _ORDER_OF.get(order)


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


def ring_of(names: tuple[str, ...], labels: tuple[str, ...], order: str) -> "BooleanPolynomialRing":
    """The one ring of these names, which its polynomials print as the labels. Pickles call this."""
    ring = _MADE.get((names, labels, order))
    if ring is None:
        ring = _MADE[names, labels, order] = _RingCore.__new__(BooleanPolynomialRing, names, labels, order)
        ring._names, ring._labels, ring._order = names, labels, order
    return ring


class BooleanPolynomialRing(_RingCore, Bridged):
    """A ring of Boolean polynomials: `(3, "x")`, `(2, "a, b")`, `("a, b")` or `(names=[...])`, with an `order`."""

    _names: tuple[str, ...]
    _labels: tuple[str, ...]
    _order: str
    # The module of ideals sets this.
    _ideal: Callable[..., Any]

    def __new__(cls, n: Any = None, names: Any = None, order: Any = "lex") -> Any:
        if isinstance(n, str | list | tuple):
            n, names = names, n
        known = _order_name(order)
        if known is None:
            if isinstance(order, str) and not re.search(r"\(\d+\)", order):
                raise ValueError(f"unknown term order {order!r}; the orders are {', '.join(_ORDERS)}")
            return sages("BooleanPolynomialRing_constructor", f"the order {order}")(n, names, order)
        found = _names(None if n is None else operator.index(n), names)
        return ring_of(found, found, known)

    @cached_property
    def _gens(self) -> tuple[Any, ...]:
        return self._generators()

    def gens(self) -> tuple[Any, ...]:
        return self._gens

    def _first_ngens(self, count: int) -> tuple[Any, ...]:
        return self._gens[:count]

    def gen(self, i: Any = 0) -> Any:
        index = i.index() if isinstance(i, _Element) else operator.index(i)
        if not 0 <= index < len(self._names):
            raise ValueError(f"a ring of {len(self._names)} variables has no variable {index}")
        return self._gens[index]

    def variable(self, i: Any = 0) -> Any:
        return self.gen(i).lm()

    def ngens(self) -> int:
        return len(self._names)

    n_variables = ngens

    def variable_names(self) -> tuple[str, ...]:
        return self._names

    def variable_name(self) -> str:
        return self._names[0]

    def gens_dict(self) -> dict[str, Any]:
        return dict(zip(self._names, self._gens, strict=True))

    def objgens(self) -> tuple["BooleanPolynomialRing", tuple[Any, ...]]:
        return self, self._gens

    def inject_variables(self, scope: dict[str, Any] | None = None, verbose: bool = True) -> None:
        if verbose:
            print("Defining", ", ".join(self._names))
        (sys._getframe(1).f_globals if scope is None else scope).update(self.gens_dict())

    def zero(self) -> Any:
        return self(0)

    def one(self) -> Any:
        return self(1)

    def base_ring(self) -> Any:
        return field()

    def characteristic(self) -> Any:
        return ZZ(2)

    def term_order(self) -> Any:
        return sages("TermOrder")(self._order, self.ngens()) if INSIDE else TermOrder(self._order)

    def has_degree_order(self) -> bool:
        return self._order != "lex"

    def change_ring(self, base_ring: Any = None, names: Any = None, order: Any = None) -> Any:
        if base_ring is not None:
            return self.__getattr__("change_ring")(base_ring, names, order)
        return BooleanPolynomialRing(self.ngens(), names or self._names, order or self._order)

    def remove_var(self, *variables: Any, order: Any = None) -> Any:
        names = list(self._names)
        for variable in variables:
            names.remove(self._names[self(variable).index()])
        return BooleanPolynomialRing(names=names, order=order or self._order) if names else field()

    def random_element(self, degree: Any = 2, terms: Any = 5, choose_degree: bool = False, vars_set: Any = None) -> Any:
        """Up to so many random terms up to a degree, each as likely as another unless `choose_degree`."""
        among = [int(i) for i in (range(self.ngens()) if vars_set is None else vars_set)]
        degrees = range(int(min(2 if degree is None else degree, len(among))) + 1)
        counts = [math.comb(len(among), d) for d in degrees]
        count = int(min(5 if terms is None else terms, sum(counts)))
        if 2 * count > sum(counts):
            every = [term for d in degrees for term in itertools.combinations(among, d)]
            return self._from_terms(term for term in RANDOM.sample(every, count) if RANDOM.getrandbits(1))
        chosen = RANDOM.choices(degrees, None if choose_degree else counts, k=count)
        return self._from_terms(RANDOM.sample(among, d) for d in chosen)

    def ideal(self, *gens: Any, **_: Any) -> Any:
        given: Any = gens[0] if len(gens) == 1 and not isinstance(gens[0], _Element | int | str) else gens
        given = given.gens() if hasattr(type(given), "gens") else given
        return BooleanPolynomialRing._ideal(self, given if isinstance(given, Iterable) else gens)

    __mul__ = __rmul__ = ideal

    def sum(self, values: Iterable[Any]) -> Any:
        return self(sum(values))

    def prod(self, values: Iterable[Any]) -> Any:
        return self(math.prod(values))

    def _converted(self, value: Any) -> Any:
        """What the extension leaves of a call: a text, a set, or a number or a polynomial of Sage's."""
        if isinstance(value, str):
            return self._parsed(value)
        bit, ours = parity(value), from_sage(value)
        if bit is not None or isinstance(value, float):
            return self(int(value))
        ours = getattr(ours, "_polynomial", ours)
        if isinstance(ours, _Element):
            return self(ours)
        if is_a(value, "Element"):
            return from_sage(to_sage(self)(value))
        raise TypeError(f"cannot make a Boolean polynomial of a {type(value).__name__}")

    def _parsed(self, text: str) -> Any:
        # A sum of thousands of terms is too deep for Python's parser, so plain ones are split here.
        if re.fullmatch(r"\s*\w+(\s*[+*-]\s*\w+)*\s*", text):
            terms = ([self._named(name.strip()) for name in term.split("*")] for term in re.split("[+-]", text))
            return self.sum(math.prod(factors[1:], start=factors[0]) for factors in terms)
        return self(self._evaluated(ast.parse(text.replace("^", "**").strip(), mode="eval").body))

    def _named(self, name: str) -> Any:
        if name.isdigit():
            return int(name)
        if name not in self._indices:
            raise NameError(f"name {name!r} is not a variable of this ring")
        return self._gens[self._indices[name]]

    @cached_property
    def _indices(self) -> dict[str, int]:
        return {name: i for names in (self._names, self._labels) for i, name in enumerate(names)}

    def _evaluated(self, node: ast.expr) -> Any:
        operators = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Pow: operator.pow}
        chain = []
        while isinstance(node, ast.BinOp) and type(node.op) in operators:
            chain.append(node)
            node = node.left
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.UAdd | ast.USub):
            value = self._evaluated(node.operand)
        elif isinstance(node, ast.Name | ast.Call | ast.Constant):
            value = self._named(ast.unparse(node))
        else:
            raise SyntaxError(f"{ast.unparse(node)} is no polynomial")
        for link in reversed(chain):
            value = operators[type(link.op)](value, self._evaluated(link.right))
        return value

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
            twin = sages("declare_ring")(self._labels, {})
        _OF_SAGES[id(twin)] = twin, self
        return twin


@reads("BooleanPolynomialRing")
def _ring_from_sage(twin: Any) -> Any:
    if id(twin) not in _OF_SAGES:
        order = _order_name(twin.term_order())
        if order is None:
            return twin
        _OF_SAGES[id(twin)] = twin, ring_of(twin.variable_names(), twin.variable_names(), order)
    return _OF_SAGES[id(twin)][1]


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
    names = _names(None, [label.replace("(", "").replace(")", "") for label in labels])
    ring, first = ring_of(names, labels, "lex"), 0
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
