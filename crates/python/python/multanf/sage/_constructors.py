"""`vector`, `matrix` and their kin. Where the ring is not ours, each passes its arguments on to Sage's."""

import itertools
import operator
from collections.abc import Callable
from typing import Any, Generic, TypeVar, cast

import numpy as np

from .._multanf import Matrix as Bits
from .._multanf import _Element
from ._arrays import Array, common_ring, is_ours, ring_of_entry
from ._bit_matrices import BitMatrix, Space
from ._bridge import Bridged, from_sage, pass_on, reads, to_sage
from ._host import is_a, sages
from ._matrices import Matrix, is_row
from ._numbers import INSIDE, ZZ, FiniteField2, field, generator, parity
from ._vectors import BitVector, Vector

_Made = TypeVar("_Made")
_Kind = TypeVar("_Kind", bound=Array)


def _make(ring: Any, shape: tuple[int, ...], entries: Any) -> Any:
    """With no ring, that of the entries."""
    ring = from_sage(ring) if ring is not None else _ring_of_all(entries)
    if not is_ours(ring):
        maker = sages("vector" if len(shape) == 1 else "matrix", f"a vector or a matrix over {ring or 'these entries'}")
        listed = list(entries)
        given = to_sage(listed) if any(hasattr(kind, "_to_sage") for kind in set(map(type, listed))) else listed
        return from_sage(maker(*([] if ring is None else [ring]), *shape[: 2 * (len(shape) - 1)], given))
    if len(shape) == 1:
        return BitVector._of(entries) if ring is field() else Vector(ring, entries)
    return (BitMatrix if ring is field() else Matrix)(ring, shape[0], shape[1], entries)


Array._make = _make


def _ring_of_all(entries: Any) -> Any:
    return common_ring(dict.fromkeys(map(ring_of_entry, entries)))


def _is_ring(value: Any) -> bool:
    return is_ours(value) or (is_a(value, "Parent") and hasattr(value, "is_field"))


def _is_count(value: Any) -> bool:
    return parity(value) is not None and ring_of_entry(value) is ZZ


def _has_ours(value: Any, depth: int = 3) -> bool:
    """Whether something of ours is among some arguments."""
    if isinstance(value, _Element | Bridged):
        return True
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list | tuple) else ()
    return depth > 0 and any(_has_ours(item, depth - 1) for item in items if type(item) is not int)


class _Constructor(Generic[_Made]):
    """A function that inside Sage runs only for something of ours, and that has the attributes of Sage's."""

    def __init__(self, ours: Callable[..., _Made]) -> None:
        self._ours, self.__doc__, self.__name__ = ours, ours.__doc__, ours.__name__

    def __call__(self, /, *arguments: Any, **named: Any) -> _Made:
        # An iterator has to be looked into.
        given = tuple(list(item) if hasattr(type(item), "__next__") else item for item in arguments)
        if INSIDE and not _has_ours(given) and not _has_ours(named):
            return cast(_Made, sages(self.__name__)(*given, **named))
        if not INSIDE or not (given and _is_ring(given[0]) and not is_ours(given[0])):
            try:
                return self._ours(*given, **named)
            except NotImplementedError:
                if not INSIDE:
                    raise
        return cast(_Made, pass_on(sages(self.__name__), *given, **named))

    def __getattr__(self, name: str) -> Any:
        ours = globals().get(f"{name}_{self.__name__}")
        if ours is None and name.startswith("_"):
            raise AttributeError(name)
        return ours or getattr(sages(self.__name__, f"{self.__name__}.{name}"), name)


def _frozen_if(array: _Kind, immutable: bool) -> _Kind:
    if immutable:
        array.set_immutable()
    return array


@_Constructor
def vector(*arguments: Any, sparse: bool = False, immutable: bool = False) -> Vector:
    """`vector([ring,] [length,] entries)`, or `vector(ring, length)` for zeros."""
    ring = next(filter(_is_ring, arguments), None)
    *counts, entries = [item for item in arguments if item is not ring]
    if _is_count(entries):
        counts, entries = [entries], {}
    if isinstance(entries, dict):
        entries = [entries.get(i, 0) for i in range(counts[0] if counts else max(entries, default=-1) + 1)]
    elif isinstance(entries, Array):
        ring, entries = ring or entries.base_ring(), entries._entries()
    entries = from_sage(entries.list() if is_a(entries, "Matrix") else list(entries))
    if counts and counts[0] != len(entries):
        raise ValueError(f"{len(entries)} entries are given for a vector of {counts[0]}")
    return _frozen_if(Vector._new(ring, (len(entries),), entries), immutable)


def _layout(height: Any, width: Any, entries: Any) -> tuple[int, int, list[Any]]:
    """The shape and the entries of a matrix, from what is given of each."""
    if isinstance(entries, dict):
        height = max((i + 1 for i, _ in entries), default=0) if height is None else height
        width = max((j + 1 for _, j in entries), default=0) if width is None else width
        flat: list[Any] = [0] * (height * width)
        for (i, j), entry in entries.items():
            flat[range(height)[i] * width + range(width)[j]] = entry
        return height, width, flat
    if entries is None or ring_of_entry(entries) is not None:
        height = height or 0
        width = height if width is None else width
        if entries and height != width:
            raise TypeError("only a square matrix can be made of a scalar other than 0")
        return _layout(height, width, {(i, i): entries for i in range(height) if entries})
    if callable(entries) and not hasattr(type(entries), "__iter__"):
        width = height if width is None else width
        return height, width, [entries(ZZ(i), ZZ(j)) for i in range(height) for j in range(width)]
    flat = entries.tolist() if isinstance(entries, np.ndarray) else list(entries)
    if flat and (is_row(flat[0]) or isinstance(flat[0], str) and len(flat[0]) > 1 and flat[0].isdigit()):
        rows: list[list[Any]] = [list(row) for row in flat]
        height, width = len(rows) if height is None else height, len(rows[0]) if width is None else width
        if any(len(row) != width for row in rows):
            raise ValueError(f"the rows do not all have {width} entries")
        flat = list(itertools.chain.from_iterable(rows))
    if height is None:
        height = len(flat) // width if width else min(len(flat), 1)
    width = len(flat) // max(height, 1) if width is None else width
    if len(flat) != height * width:
        raise ValueError(f"{len(flat)} entries are given for a {height} x {width} matrix")
    return height, width, flat


@_Constructor
def matrix(*arguments: Any, sparse: bool = False, immutable: bool = False, **named: Any) -> Matrix:
    """`matrix([ring,] [rows, [columns,]] entries)`. Those are rows, a list, a dictionary, a function or a scalar."""
    given = list(arguments)
    ring = given.pop(0) if given and _is_ring(given[0]) else named.pop("base_ring", named.pop("ring", None))
    height = operator.index(given.pop(0)) if given and _is_count(given[0]) else named.pop("nrows", None)
    width = operator.index(given.pop(0)) if given and _is_count(given[0]) else named.pop("ncols", None)
    entries = given.pop(0) if given else named.pop("entries", None)
    ring = given.pop(0) if given and ring is None and _is_ring(given[0]) else ring
    if given or named:
        raise TypeError(f"matrix cannot take {[*given, *named]}")
    if ring is field() and height is not None and (entries is None or parity(entries) is not None):
        store = Bits.zero(height, height if width is None else width)
        if parity(entries):
            if store.shape != (height, height):
                raise TypeError("only a square matrix can be made of a scalar other than 0")
            store.set_identity()
        return _frozen_if(bit_matrix(store), immutable)
    if isinstance(entries, Matrix) or is_a(entries, "Matrix"):
        ring, (height, width), entries = ring or entries.base_ring(), entries.dimensions(), entries.list()
    height, width, entries = _layout(height, width, entries)
    return _frozen_if(Matrix._new(ring, (height, width), from_sage(entries) if INSIDE else entries), immutable)


def bit_matrix(store: Bits, sparse: bool = False) -> BitMatrix:
    """The script's kind of matrix over GF(2)."""
    if not INSIDE:
        return BitMatrix(field(), *store.shape, store)
    twin, one = cast(BitMatrix, sages("matrix")(field(), *store.shape, sparse=sparse)), field()(1)
    for place in zip(*(axis.tolist() for axis in store.to_array().nonzero()), strict=True):
        twin[place] = one
    return twin


def _ring_first(arguments: tuple[Any, ...]) -> tuple[Any, ...]:
    return arguments if arguments and _is_ring(arguments[0]) else (ZZ, *arguments)


@_Constructor
def zero_vector(*arguments: Any) -> Vector:
    """`zero_vector([ring,] length)`."""
    return vector(*_ring_first(arguments))


@_Constructor
def zero_matrix(*arguments: Any, **named: Any) -> Matrix:
    """`zero_matrix([ring,] rows[, columns])`."""
    return matrix(*_ring_first(arguments), **named)


@_Constructor
def identity_matrix(*arguments: Any, **named: Any) -> Matrix:
    """`identity_matrix([ring,] size)`."""
    return cast(Matrix, zero_matrix(*arguments, **named)._scalar(1))


@_Constructor
def ones_matrix(*arguments: Any, **named: Any) -> Matrix:
    """`ones_matrix([ring,] rows[, columns])`."""
    return matrix(*_ring_first(arguments), lambda i, j: 1, **named)


@_Constructor
def diagonal_matrix(*arguments: Any, sparse: bool = True) -> Matrix:
    """`diagonal_matrix([ring,] entries)`."""
    entries = vector(*arguments)
    return matrix(entries.base_ring(), len(entries), len(entries), {(i, i): entry for i, entry in enumerate(entries)})


@_Constructor
def column_matrix(*arguments: Any, **named: Any) -> Matrix:
    """The transpose of `matrix(...)`."""
    return matrix(*arguments, **named).transpose()


@_Constructor
def random_vector(ring: Any, degree: int, **named: Any) -> Vector:
    """`random_vector(ring, length)`."""
    if ring is field() and not named:
        return BitVector(generator().getrandbits(degree), degree)
    return vector(ring, [ring.random_element(**named) for _ in range(degree)])


@_Constructor
def random_matrix(ring: Any, nrows: int, ncols: int | None = None, **named: Any) -> Matrix:
    """`random_matrix(ring, rows[, columns])`."""
    if named:
        raise NotImplementedError(f"random_matrix with {', '.join(named)} needs Sage")
    ncols = nrows if ncols is None else ncols
    if ring is field():
        words = np.frombuffer(generator().randbytes(nrows * (row_words := (ncols + 63) // 64) * 8), np.uint64)
        return bit_matrix(Bits.from_words(words.reshape(nrows, row_words), ncols))
    return matrix(ring, nrows, ncols, lambda i, j: ring.random_element())


@_Constructor
def block_matrix(*arguments: Any, subdivide: bool = True, sparse: bool = False, **named: Any) -> Matrix:
    """`block_matrix([ring,] [rows, columns,] blocks)`. A scalar stands for that multiple of the identity."""
    if INSIDE:
        raise NotImplementedError
    *before, listed = arguments
    counts = [*filter(_is_count, before), None, None]
    height, width, blocks = _layout(named.get("nrows", counts[0]), named.get("ncols", counts[1]), listed)
    rings = (block.base_ring() if isinstance(block, Matrix) else ring_of_entry(block) for block in blocks)
    ring = next(filter(_is_ring, before), None) or common_ring(rings)
    sizes: list[dict[int, int]] = [{}, {}]
    for at, block in enumerate(blocks):
        for known, line, size in zip(
            sizes, divmod(at, width), block.dimensions() if isinstance(block, Matrix) else (), strict=False
        ):
            if known.setdefault(line, size) != size:
                raise ValueError(f"the block in row {at // width}, column {at % width} does not fit the others")
    if list(map(len, sizes)) != [height, width]:
        raise ValueError("each row and each column of blocks needs a matrix, to tell its size")
    whole = matrix(ring, 0, sum(sizes[1].values()))
    for i in range(height):
        row = matrix(ring, sizes[0][i], 0)
        for j, block in enumerate(blocks[i * width : (i + 1) * width]):
            row = row.augment(block if isinstance(block, Matrix) else matrix(ring, sizes[0][i], sizes[1][j], block))
        whole = whole.stack(row)
    if subdivide:
        whole.subdivide(*([*itertools.accumulate(known[i] for i in range(len(known) - 1))] for known in sizes))
    return whole


class _Matrices(Bridged):
    """The matrices of one ring and shape."""

    def __init__(self, ring: Any, height: int, width: int) -> None:
        self._shape = ring, height, width

    def __call__(self, entries: Any = None) -> Matrix:
        return matrix(*self._shape, entries)

    matrix = zero = zero_matrix = __call__

    def identity_matrix(self) -> Matrix:
        return self(1)

    one = identity_matrix

    def random_element(self) -> Matrix:
        return random_matrix(*self._shape)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Matrices) and self._shape == other._shape

    def __hash__(self) -> int:
        return hash(self._shape)

    def __repr__(self) -> str:
        return "Full MatrixSpace of {1} by {2} dense matrices over {0}".format(*self._shape)

    def _to_sage(self) -> Any:
        return sages("MatrixSpace")(*to_sage(self._shape))


@_Constructor
def MatrixSpace(base_ring: Any, nrows: int, ncols: int | None = None, sparse: bool = False) -> _Matrices:
    """What makes matrices of one ring and shape when it is called."""
    return _Matrices(base_ring, nrows, nrows if ncols is None else ncols)


@_Constructor
def VectorSpace(K: Any, dimension: int) -> Space:
    """All the vectors of one length over GF(2)."""
    if K is not field():
        raise NotImplementedError(f"a vector space over {K} needs Sage")
    return Space(Bits.identity(dimension), is_whole=True)


def _space(ring: Any, *shape: int) -> Any:
    if len(shape) == 1 and ring is not field():
        return sages("FreeModule", "the space of these vectors")(to_sage(ring), *shape)
    return _Matrices(ring, *shape) if len(shape) == 2 else VectorSpace(ring, *shape)


FiniteField2._space, Array._space = VectorSpace, _space


@reads("Vector")
@reads("Matrix")
def _array_from_sage(twin: Any) -> Any:
    ring = from_sage(twin.base_ring())
    if not is_ours(ring):
        return twin
    shape = tuple(twin.dimensions()) if is_a(twin, "Matrix") else (len(twin),)
    ours = _make(ring, shape, from_sage(twin.list()))
    return _frozen_if(ours._with_cuts(*twin.subdivisions()) if len(shape) == 2 else ours, twin.is_immutable())
