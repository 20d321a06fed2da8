"""Gröbner bases, against brute force and against Sage."""

import collections.abc
import itertools
import math
import pickle
import random

import pytest
from multanf import Anf, GroebnerBasis, Ring, count_zeros, eliminate
from test_sage_module import needs_sage, output

ORDERS = ["degrevlex", "deglex", "degneglex", "lex"]


def seeded(rng, n, count, terms, degree):
    """A system in x0 to x(n - 1) with a planted zero."""
    zero, system = [rng.getrandbits(1) for _ in range(n)], []
    for _ in range(count):
        p = Anf.from_monomials(({rng.randrange(n) for _ in range(degree)} for _ in range(terms)), n)
        system.append(p + p(*zero))
    return system


def test_it_is_a_read_only_sequence():
    basis = GroebnerBasis("a*b + c, a + 1", "lex")
    first, last = Anf("a + 1"), Anf("b + c")
    assert isinstance(basis, collections.abc.Sequence) and list(basis) == basis[:] == [first, last]
    assert (len(basis), basis[-1], basis[::-1], list(reversed(basis))) == (2, last, [last, first], [last, first])
    assert (basis.index(last), basis.count(first), Anf("a*b + c") in basis) == (1, 1, False)
    assert (basis.ring(), basis.order(), basis.leading_terms()) == (Ring("a, b, c"), "lex", [Anf("a"), Anf("b")])
    assert repr(basis) == "<Gröbner basis of 2 polynomials in 3 variables under lex>"
    assert list(GroebnerBasis([])) == [] and list(GroebnerBasis(["a", "a + 1"])) == [1]
    for index in (2, -3):
        with pytest.raises(IndexError):
            basis[index]
    with pytest.raises(TypeError):
        basis[0] = first


@pytest.mark.parametrize("order", [*ORDERS, "deglex(3),lex(2),degrevlex"])
def test_a_basis_tells_the_zeros_of_its_system(order):
    rng, points = random.Random(order), list(itertools.product((0, 1), repeat=7))
    for count in range(1, 8):
        system = seeded(rng, 7, count, 6, 3)
        zeros = [point for point in points if not any(p(*point) for p in system)]
        basis = GroebnerBasis(system, order, algorithm="f4")
        assert basis == GroebnerBasis(system, order, algorithm="zeros") == GroebnerBasis.of_points(7, zeros * 2, order)
        standard, others = set(basis.standard_monomials()), seeded(rng, 7, 5, 9, 4)
        assert basis.count_zeros() == len(zeros) == len(standard)
        for p, form in zip(others, basis.reduce_all(others), strict=True):
            assert form == basis.reduce(p) and set(form) <= standard and basis.contains(p + form)
            assert all(p(*zero) == form(*zero) for zero in zeros) and basis.contains(p) == (form == 0)
        if order in ORDERS:
            rest = Ring("x0, x2, x3, x5, x6")
            shadows = [[zero[i] for i in (0, 2, 3, 5, 6)] for zero in zeros]
            assert eliminate(system, [Anf("x1"), "x4"], order) == GroebnerBasis.of_points(rest, shadows, order)


def test_counts_of_any_size():
    pairs = [f"x{2 * i}*x{2 * i + 1}" for i in range(5000)]
    assert GroebnerBasis(pairs, vars=30_000).count_zeros() == 3**5000 * 2**20_000
    # No two neighbours are 1, which Fibonacci's numbers count.
    chain = GroebnerBasis([f"x{i}*x{i + 1}" for i in range(299)])
    assert chain.count_zeros() == sum(math.comb(301 - k, k) for k in range(151))
    system = seeded(random.Random(1), 16, 8, 10, 2)
    assert GroebnerBasis(system, algorithm="f4").count_zeros() == count_zeros(system)


def test_pickles():
    for basis in (
        GroebnerBasis("b*a*c + d", "lex(1),deglex", vars="d, c, b, a, e"),
        GroebnerBasis("a*b*c + d", max_degree=3),
    ):
        copy = pickle.loads(pickle.dumps(basis))
        assert (
            copy == basis
            and copy.is_complete() == basis.is_complete()
            and copy.reduce("a*b*c") == basis.reduce("a*b*c")
        )
    restore, (_, *arguments) = basis.__reduce__()
    with pytest.raises(ValueError, match="later version"):
        restore(2, *arguments)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: GroebnerBasis("a", "grevlex"), "grevlex"),
        (lambda: GroebnerBasis("a*b", "lex(1),lex(2)"), "have 3 variables, and the ring has 2"),
        (lambda: GroebnerBasis("a", algorithm="f5"), "f5"),
        (lambda: GroebnerBasis("a", max_degree=-1), "not negative"),
        (lambda: GroebnerBasis("a").reduce("z"), "z is not among"),
        (lambda: GroebnerBasis("a*b*c + d", max_degree=3).count_zeros(), "bound on the degree"),
        (lambda: GroebnerBasis.of_points(2, [(0, 1), (1,)]), "point 1 has 1 values"),
        (lambda: GroebnerBasis.of_points(2, [(0, 2)]), "found 2"),
        (lambda: GroebnerBasis.of_points(2, [3]), "sequence"),
        (lambda: eliminate("a*b", "z"), "cannot eliminate z"),
        (lambda: eliminate("a*b", 1), "need names"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_too_little_memory_gives_the_degree_and_the_need():
    with pytest.raises(MemoryError, match=r"at degree \d .* needs at least \d+ KiB"):
        GroebnerBasis(seeded(random.Random(1), 30, 30, 400, 2), algorithm="f4", memory=1 << 20)


SAGES_BASES = """
import sys
import passagemath_brial
for line in sys.argv[1:]:
    order, n, *system = line.split(";")
    ring = passagemath_brial.BooleanPolynomialRing(int(n), "x", order=order)
    print(*ring.ideal([ring(p) for p in system]).groebner_basis(), sep=";")
"""


@needs_sage
def test_seeded_systems_have_sages_bases():
    rng, cases = random.Random(7), []
    for n, count, terms, degree in [(8, 3, 6, 3), (10, 9, 40, 2), (12, 6, 4, 2), (14, 20, 60, 2), (24, 20, 2, 2)] * 3:
        blocks = [f"{name}({n // 2}),{name}({n // 2})" for name in ("deglex", "degneglex")]
        cases += [(order, n, seeded(rng, n, count, terms, degree)) for order in ORDERS + blocks]
    lines = output("-c", SAGES_BASES, *(";".join(map(str, [order, n, *system])) for order, n, system in cases))
    for (order, n, system), line in zip(cases, lines, strict=True):
        expected = {Anf(p, n) for p in line.split(";")}
        for algorithm in ("auto", "f4"):
            assert set(GroebnerBasis(system, order, algorithm=algorithm)) == expected, (order, system)
