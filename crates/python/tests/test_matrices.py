"""Matrices, against NumPy's integers."""

import copy
import itertools
import pickle

import numpy as np
import pytest
from multanf import Anf, Basis, Matrix, Ring, interreduce, macaulay

pytestmark = pytest.mark.filterwarnings("error")


def plain_rank(rows):
    basis = []
    for row in rows:
        number = sum(int(bit) << i for i, bit in enumerate(row))
        for other in basis:
            number = min(number, number ^ other)
        basis += [number] * (number > 0)
    return len(basis)


@pytest.mark.parametrize(("rows", "columns"), list(itertools.product([0, 1, 9, 70], [0, 1, 9, 130])))
def test_any_shape(rows, columns):
    rng = np.random.default_rng(1)
    a, b, x = (rng.integers(0, 2, shape) for shape in [(rows, columns), (columns, 65), columns])
    m, rank = Matrix(a), plain_rank(a)
    assert m.shape == a.shape and np.array_equal(m.to_array(), a) and np.array_equal(m, a)
    assert Matrix.from_words(m.words(), columns) == m == pickle.loads(pickle.dumps(m)) == copy.copy(m)
    assert m @ Matrix(b) == m @ b == a @ Matrix(b) == Matrix(a @ b % 2)
    assert np.array_equal(m @ x, a @ x % 2) and np.array_equal(x @ m.transpose(), a @ x % 2)
    assert m + m == Matrix.zero(rows, columns) and m.transpose() == Matrix(a.T)
    assert m.rank() == rank == len(m.pivots()) and m.echelon(reduced=False).echelon() == m.echelon()
    assert np.array_equal(m.echelon().to_array()[:, m.pivots()], np.eye(rank))
    assert m.kernel().shape == (columns - rank, columns) and not (a @ m.kernel().to_array().T % 2).any()
    assert np.array_equal(a @ m.solve(a @ x % 2) % 2, a @ x % 2)
    assert m @ m.solve(m @ b) == m @ b and np.array_equal(a @ m.solve(a @ b % 2) % 2, a @ b % 2)
    basis, many = Basis(columns), Basis(columns)
    assert sum(map(basis.insert, a)) == many.extend(a) == rank and basis.matrix() == many.matrix() == m.echelon()
    assert (x in basis) == (plain_rank([*a, x]) == rank) == (not basis.reduce(x).any())


def test_entries_rows_and_words():
    m, heard = Matrix.identity(2), []
    m[0, -1], m[1] = 1, (False, True)
    assert m == m.inverse() == Matrix([[1, 1], [0, 1]]) and [row.tolist() for row in m] == [[1, 1], [0, 1]]
    assert Matrix.from_words([[2**64 - 1, 7], [6, 7]], 2) == m and m.words().tolist() == [[3], [2]]
    assert Matrix([[1], [1]]).solve([0, 1]) is None and Matrix([]).shape == (0, 0)
    assert m.echelon(progress=heard.append) == Matrix.identity(2) and heard[-1] == 1
    with pytest.raises(ZeroDivisionError):
        m.echelon(progress=lambda done: 1 / 0)


@pytest.mark.parametrize(
    ("call", "kind", "text"),
    [
        (lambda: Matrix([[1, 0], [1]]), ValueError, "row 1 has 1 entries, not 2"),
        (lambda: Matrix([[1, 0], [1, 256]]), ValueError, "row 1, column 1: 256"),
        (lambda: Matrix([[0.5]]), ValueError, "row 0, column 0: 0.5"),
        (lambda: Matrix([[0, "1"]]), ValueError, "'1' is not 0 or 1"),
        (lambda: Matrix([1, 0]), ValueError, "expected rows"),
        (lambda: Matrix([{0, 1}]), ValueError, "not a set"),
        (lambda: Matrix.from_words([[-1]], 2), ValueError, "uint64"),
        (lambda: Matrix.from_words([[1]], 65), ValueError, "1 × 65"),
        (lambda: Matrix.zero(2, 3) @ Matrix.zero(2, 3), ValueError, "2 × 3 and 2 × 3"),
        (lambda: Matrix.zero(2, 3) @ [1, 0], ValueError, "2 × 3 and 2 × 1"),
        (lambda: Matrix.zero(2, 3).solve([1, 0, 0]), ValueError, "2 × 3 and 3 × 1"),
        (lambda: Matrix.zero(2, 2).inverse(), ValueError, "singular"),
        (lambda: Matrix.zero(2, 2)[0, 2], IndexError, "no column 2"),
        (lambda: Matrix.zero(2**30, 2**30), MemoryError, "137438953472 MiB"),
        (lambda: Basis(3).insert([1, 0]), ValueError, "expected 3 entries, found 2"),
        (lambda: interreduce(Anf("a + b")), ValueError, "list of polynomials"),
        (lambda: macaulay(Ring(20_000).gens()[:1], 4), MemoryError, "matrix needs"),
    ],
)
def test_errors(call, kind, text):
    with pytest.raises(kind, match=text):
        call()


def test_systems_keep_their_ring():
    ring = Ring("z, y, unused, x")
    z, y, _, x = ring.gens()
    matrix, columns = macaulay([z * y + x, 0, x + 1], 3)
    rows = [sum(itertools.compress(columns, row), ring.zero()) for row in matrix]
    assert matrix.shape == (5 + 11, 15) and columns[:2] == [z * y * _, z * y * x]
    assert rows[:6] == [m * (z * y + x) for m in [1, *ring.gens()]] + [x + 1]
    assert interreduce(rows) == [sum(itertools.compress(columns, row)) for row in matrix.echelon()]
    assert {p.ring() for p in columns + interreduce(rows)} == {ring}
