"""Every operation that Sage has too, against Sage's answer. It is not run where Sage is missing."""

import math
import random

import multanf
import pytest
from multanf import Anf, Ring

pytest.importorskip("passagemath_brial", reason="NOT RUN: Sage (passagemath-brial) is not installed")
pytest.importorskip("passagemath_modules", reason="NOT RUN: Sage (passagemath-modules) is not installed")

from sage.crypto.boolean_function import BooleanFunction  # noqa: E402
from sage.crypto.sbox import SBox  # noqa: E402
from sage.rings.finite_rings.finite_field_constructor import GF  # noqa: E402
from sage.rings.integer_ring import ZZ  # noqa: E402
from sage.rings.polynomial.multi_polynomial_sequence import PolynomialSequence  # noqa: E402
from sage.rings.polynomial.pbori.pbori import BooleanPolynomialRing  # noqa: E402
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing  # noqa: E402

RINGS = [
    ["v", "k", "a"],
    [f"x{i}" for i in range(9)],
    [f"x{i}" for i in range(1, 41)],
    [f"y{i}" for i in range(600)][::-1],
]


def script(ring, seed):
    """The same calls on either library's ring."""
    rng, x = random.Random(seed), list(ring.gens())
    pool = rng.sample(x, min(len(x), rng.choice([4, 9, 30])))

    def monomial(most):
        return math.prod(rng.sample(pool, rng.randint(0, min(most, len(pool)))), start=ring.one())

    def polynomial(terms, degree):
        return sum((monomial(degree) for _ in range(terms)), ring.zero())

    p, q, m = (
        polynomial(rng.choice([0, 3, 40, 300]), rng.choice([2, 4])),
        polynomial(rng.choice([5, 200]), 2),
        monomial(2),
    )
    point = [rng.getrandbits(1) for _ in x]
    # Sage can lose the part whose degree is the number of variables.
    degrees = range(-1, min(7, len(x)))
    for f in (p, p * q):
        yield f, f + q, f - 1, f * m, -f, f**3, f / m, f == q, bool(f), len(f), f.deg(), f.lm(), f.lt()
        yield list(f), [str(v) for v in f.variables()], f.nvariables(), [term.degree() for term in f.monomials()]
        yield m.lm() in f, m.lm() in f.monomials(), pool[0] in f.variables(), f.monomial_coefficient(m)
        yield f.is_zero(), f.is_one(), f.is_constant(), f.constant_coefficient(), f(*point), f and f.lead()
        yield [f.graded_part(d) for d in degrees], [f.degree(v) for v in pool], f.ring().variable_names()
        yield f.subs({v: rng.getrandbits(1) for v in pool[::2]}), ring(f(**{str(pool[0]): 1})), f.subs({pool[0]: m + 1})
    images = {v: polynomial(3, 1) for v in pool[:9]}
    yield p.subs(images), p(*[images.get(v, v) for v in x]), p.subs(dict(zip(pool, pool[::-1], strict=True)))
    yield ring(str(q)), ring.ngens(), ring.gen(1), p.parent().ngens()


@pytest.mark.parametrize("names", RINGS, ids=len)
def test_the_same_script_gives_the_same_answers(names):
    theirs, ours = BooleanPolynomialRing(len(names), names), Ring(names)
    for seed in range(12):
        for step, (expected, found) in enumerate(zip(script(theirs, seed), script(ours, seed), strict=True)):
            assert list(map(str, found)) == list(map(str, expected)), (seed, step)


@pytest.mark.parametrize("count", [3, 4, 7])
def test_tables_analysis_and_matrices(count):
    rng = random.Random(count)
    for _ in range(8):
        f, g = (BooleanFunction([rng.getrandbits(1) for _ in range(1 << count - 1)] * 2) for _ in range(2))
        p, q = Anf(f), Anf(g)
        assert p.truth_table(base="hex") == f.truth_table(format="hex") and p.ring() == Ring(count)
        assert (multanf.weight(f), multanf.nonlinearity(f)) == (sum(f.truth_table()), f.nonlinearity())
        assert multanf.walsh_spectrum(p).tolist() == list(f.walsh_hadamard_transform())
        assert (~p, p ^ q, p & q, p | q) == (Anf(~f), Anf(f + g), Anf(f * g), Anf(f + g + f * g))
        assert p.derivative("x1") == Anf(f.derivative(2))
        assert p.evaluate_many(range(1 << count)).tolist() == list(f.truth_table())
        ring = BooleanPolynomialRing(count, "x")
        rows, columns = PolynomialSequence([ring(str(p)), ring(str(q)), ring(1)], ring).coefficients_monomials()
        matrix, monomials = multanf.coefficient_matrix([p, q, 1])
        assert matrix.tolist() == [list(map(int, row)) for row in rows] and str(tuple(monomials)) == str(columns)
        assert p.is_constant() or multanf.algebraic_immunity(p).degree == f.algebraic_immunity()


def test_sages_rings_come_along():
    ring = BooleanPolynomialRing(4, "k0,k1,v0,v1")
    k0, _, v0, _ = ring.gens()
    x1, x2, x3, x4 = BooleanPolynomialRing(4, "x1,x2,x3,x4").gens()
    assert multanf.nonlinearity(BooleanFunction("8888")) == 4 and multanf.nonlinearity(x1 * x2 + x3 * x4) == 6
    assert Anf(k0 * v0)(1, 0, 1, 0) == 1
    assert all(Anf(value).ring() == Ring(ring) for value in (k0, (k0 * v0).lm(), ring(0), ring(1)))
    assert Anf(PolynomialRing(GF(2), "b,a").gen(1) ** 3).truth_table() == [0, 0, 1, 1]
    assert Anf(ZZ(3)) == Anf(GF(2)(1)) == Anf("x0") ** 0 and Anf(ZZ(3)).ring() == Ring(0)
    assert Anf("x0")(Ring(ring)(k0)) == Anf("x0")(k0) == Anf(k0)


def test_other_fields_are_refused():
    t = PolynomialRing(GF(3), "t").gen()
    pytest.importorskip("passagemath_pari", reason="NOT RUN: GF(256) needs passagemath-pari")
    byte = GF(256, "g")
    for call in (
        lambda: Anf(2 * t + 1),
        lambda: Anf(GF(3)(2)),
        lambda: Anf("x0") * GF(3)(2),
        lambda: Anf(byte.gen()),
        lambda: Anf(PolynomialRing(byte, "x").gen() ** 254),
    ):
        with pytest.raises(ValueError, match=r"not over GF\(2\)"):
            call()


@pytest.mark.parametrize("bits", range(3, 7))
def test_sboxes_and_their_components(bits):
    table = random.Random(bits).sample(range(2**bits), 2**bits)
    ours, theirs = multanf.Sbox(table), SBox(table)
    for found, expected in [
        (ours.difference_table(), theirs.difference_distribution_table()),
        (ours.linear_table(), 2 * theirs.linear_approximation_table()),
        (ours.boomerang_table(), theirs.boomerang_connectivity_table()),
    ]:
        assert found.tolist() == [list(row) for row in expected]
    for kind in "differential_uniformity", "boomerang_uniformity", "linearity", "nonlinearity":
        assert getattr(ours, kind)() == getattr(theirs, kind)()
    assert ours.differential_branch_number() == theirs.differential_branch_number()
    assert ours.linear_branch_number() == theirs.linear_branch_number()
    for mask in range(1, 2**bits):
        f, g = ours.component(mask), BooleanFunction([bin(y & mask).count("1") % 2 for y in table])
        assert multanf.autocorrelation(f, bits).tolist() == list(g.autocorrelation())
        assert multanf.absolute_indicator(f, bits) == g.absolute_indicator()
        assert multanf.resiliency(f, bits) == g.resiliency_order()
