"""Matrices, against NumPy's integers."""

import copy
import itertools
import json
import pickle

import numpy as np
import pytest
import scipy.io
import sympy
from multanf import Anf, Basis, Matrix, Ring, interreduce, macaulay
from scipy import sparse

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


INDEXES = [2, -1, slice(None), slice(1, 70), slice(5, 2), slice(None, None, -3), [4, 0, -2], np.array([1, 3])]


@pytest.mark.parametrize(("rows", "columns"), list(itertools.product(INDEXES, INDEXES)))
def test_indexing_is_numpys(rows, columns):
    rng = np.random.default_rng(2)
    a = rng.integers(0, 2, (9, 130))
    m = Matrix(a)
    if not any(isinstance(index, int | slice) for index in (rows, columns)):
        with pytest.raises(TypeError, match="ambiguous"):
            m[rows, columns]
        return
    assert np.array_equal(m[rows, columns], a[rows, columns]) and np.array_equal(m[rows], a[rows])
    new = rng.integers(0, 2, a[rows, columns].shape)
    for value in (1, Matrix(new) if new.ndim == 2 else new, 0, new):
        m[rows, columns] = a[rows, columns] = value
        assert m == Matrix(a)


def test_steps_in_place():
    m = Matrix([[1, 1, 0], [0, 1, 1]])
    assert m.join(m[:, :1]) == Matrix([[1, 1, 0, 1], [0, 1, 1, 0]]) and m.stack([[1, 1, 1]])[2].tolist() == [1, 1, 1]
    x, kernel = m.solve_with_kernel([1, 0])
    assert (x.tolist(), kernel) == ([1, 0, 0], Matrix([[1, 1, 1]])) and Matrix([[0]]).solve_with_kernel([1]) is None
    for step, expected in [
        (lambda: m.add_row(0, -1), [[1, 0, 1], [0, 1, 1]]),
        (lambda: m.swap_rows(0, 1), [[0, 1, 1], [1, 0, 1]]),
        (lambda: m.swap_columns(0, 2), [[1, 1, 0], [1, 0, 1]]),
        (lambda: m.permute_columns([1, 2, 0]), [[1, 0, 1], [0, 1, 1]]),
        (lambda: m.add_product([[0, 1], [0, 0]], m), [[1, 1, 0], [0, 1, 1]]),
        (lambda: m.__setitem__(slice(None, None, -1), m), [[0, 1, 1], [1, 1, 0]]),
        (lambda: m.__setitem__(0, (m[1, i] for i in range(3))), [[1, 1, 0], [1, 1, 0]]),
        (lambda: m.clear_row(1), [[1, 1, 0], [0, 0, 0]]),
        (m.set_identity, [[1, 0, 0], [0, 1, 0]]),
    ]:
        step()
        assert m == Matrix(expected) and not m.is_zero()
    m.set_zero()
    assert m.is_zero()
    with pytest.raises(ValueError, match="expected 2 × 2 entries, found 2 × 3"):
        m[:, 1:] = m
    with pytest.raises(TypeError, match="not a mask"):
        m[[True, False]]


def test_a_write_to_a_dropped_copy_is_refused():
    m = Matrix([[1, 1], [0, 1]])
    with pytest.raises(TypeError, match=r"m\[0, 1\]"):
        m[0][1] = 0
    with pytest.raises(TypeError, match="gives a copy"):
        m[:, 0][1] ^= 1
    row, kept = m[0], [m[1]]
    row[1] = 0
    row[:1][0] ^= 1
    kept[0][0] = 1
    m[0] = row
    assert m == Matrix([[0, 0], [0, 1]]) and kept[0].tolist() == [1, 1] and repr(row) == "array([0, 0], dtype=uint8)"
    assert {type(row ^ row), type(pickle.loads(pickle.dumps(row)))} == {np.ndarray} and type(row.sum()) is np.uint64


def test_other_libraries_do_not_multiply_over_the_integers():
    h, k, product = Matrix([[1, 1], [0, 1]]), [[1, 0], [1, 1]], [[0, 1], [1, 1]]
    assert h @ sympy.Matrix(k) == Matrix(product) == sympy.Matrix(h.to_array()) @ Matrix(k)
    for found in (np.dot(h, Matrix(k)), np.einsum("ij,jk", h, k), np.linalg.multi_dot([h, Matrix(k)])):
        assert found.tolist() == product
    assert np.vstack([h, h]).shape == (4, 2) and np.count_nonzero(h) == 3
    for refused in (lambda: h * sympy.Matrix(k), lambda: sympy.Matrix(k) * h, lambda: sympy.Matrix(k) + h):
        with pytest.raises(TypeError):
            refused()
    with pytest.raises(TypeError, match="Matrix.rank"):
        np.linalg.matrix_rank(h)


def test_sparse_and_masked_arrays():
    a = np.random.default_rng(3).integers(0, 2, (5, 130))
    for kind in (sparse.csr_matrix, sparse.csc_array, sparse.lil_matrix, sparse.dok_matrix, np.ma.array):
        assert Matrix(kind(a)) == Matrix(a) and Matrix(a.T) @ kind(a) == Matrix(a.T @ a % 2)
    with pytest.raises(ValueError, match="row 1, column 0: 2 is not 0 or 1"):
        Matrix(sparse.coo_matrix(([1, 1], ([1, 1], [0, 0]))))
    with pytest.raises(ValueError, match="masked entries"):
        Matrix(np.ma.array([[1, 0]], mask=[[0, 1]]))


def test_a_basis_is_pickled():
    basis = Basis(3)
    assert pickle.loads(pickle.dumps(basis)).matrix().shape == (0, 3)
    basis.extend([[1, 1, 0], [0, 1, 1]])
    again = pickle.loads(pickle.dumps(basis))
    assert again.matrix() == basis.matrix() and again.insert([0, 0, 1]) and basis.rank() == 2


def test_files(tmp_path):
    a = np.random.default_rng(4).integers(0, 2, (40, 72))
    m, path = Matrix(a), tmp_path / "m"
    for name in ("m.txt", "m.mtx", "m.alist.gz", "m.sms"):
        m.write(tmp_path / name)
        assert Matrix.read(str(tmp_path / name)) == m
    assert np.array_equal(scipy.io.mmread(tmp_path / "m.mtx").toarray(), a)
    for text in (str(a[:3]), repr(a[:3].astype(float)), repr(a[:3] == 1), json.dumps(a[:3].tolist(), indent=2)):
        path.write_text(text)
        assert Matrix.read(path) == m[:3]
    for written in (a, sparse.coo_matrix(a), a @ a.T, sparse.coo_matrix(a @ a.T)):
        scipy.io.mmwrite(tmp_path / "m.mtx", written)
        assert Matrix.read(tmp_path / "m.mtx") == Matrix(sparse.coo_matrix(written).toarray() % 2)
    path.write_text("10\n01\n\n11\n")
    with pytest.warns(UserWarning, match="line 4, column 1: another matrix"):
        Matrix.read(path)
    path.write_text(str(a))
    with pytest.raises(ValueError, match="m: line 1, column 9: `...` stands for"):
        Matrix.read(path)
    with pytest.raises(ValueError, match="0 × 0"):
        Matrix([]).write(path, "alist")
    assert path.read_text() == str(a) and len(list(tmp_path.iterdir())) == 5
    for failing in (lambda: Matrix.read(path / "x"), lambda: m.write(tmp_path / "x/y"), lambda: m.write("/dev/full")):
        with pytest.raises(OSError):
            failing()


def test_a_matrix_that_another_call_is_using_says_so():
    m = Matrix(np.random.default_rng(1).integers(0, 2, (3000, 3000), "uint8"))
    with pytest.raises(RuntimeError, match="this Matrix is in use"):
        m.echelon(progress=lambda _: m.set_zero())
    assert not m.is_zero()
