"""The installed package."""

import doctest
import gzip
import itertools
import multiprocessing
import os
import pickle
import random
import threading
from pathlib import Path

import multanf
import numpy as np
import pytest
import sympy
from multanf import Anf, variables

ROOT = Path(__file__).parents[3]


def random_words(seed, count):
    return np.random.default_rng(seed).integers(0, 2**64, count, dtype=np.uint64)


def as_sets(p):
    return {frozenset(term) for term in p.monomials()}


def set_product(p, q):
    product = set()
    for a, b in itertools.product(p, q):
        product ^= {a | b}
    return product


def samples():
    rng = random.Random(1)
    pools = [["x0", "x1", "x5"], ["x1", "x700"], ["a", "b", "x1"], ["k0", "k1"], ["s[1,2]", "x(0)", "y(3)"]]
    for pool in pools * 3:
        yield Anf(" + ".join("*".join(rng.sample(pool, rng.randint(1, 2))) for _ in range(4)) + " + 1")
    yield from (Anf(0), Anf(1), Anf("a + b*x1", "x1, b, a"), Anf.from_words(random_words(1, 2)))
    yield Anf.from_truth_table("e295", ["d", "b", "x1", "a"])


def test_arithmetic_across_names_and_storage():
    def plain(p):
        return {frozenset(name.replace("x(0)", "x0") for name in term) for term in as_sets(p)}

    for p, q in itertools.product(samples(), repeat=2):
        assert plain(p * q) == set_product(plain(p), plain(q))
        assert plain(p + q) == plain(p - q) == plain(p) ^ plain(q)
        assert (p == q) == (plain(p) == plain(q))
        assert p * q == q * p and hash(p * q) == hash(q * p)
        assert p + q + q == p and hash(p + q + q) == hash(p)


def test_integers_mix_in():
    x, y = variables(2)
    assert str(1 + x * 1 + 0 * y + 2) == "x0 + 1"
    assert x + x == 0 and x**0 == 1 and x**5 == x and Anf(0) != 2 and x != "x0"
    assert {Anf(0): "zero", Anf(1): "one"}[1] == "one"
    assert sum([x, y, x]) == y and int(x + x + 1) == 1 and not x * (x + 1)
    assert (Anf(0).degree(), Anf(1).degree(), (x * y).degree()) == (None, 0, 2)


def test_text_and_pickle_round_trips():
    for p in samples():
        for copy in (Anf(str(p)), pickle.loads(pickle.dumps(p))):
            assert copy == p and hash(copy) == hash(p)
        assert str(pickle.loads(pickle.dumps(p))) == str(p)


def test_pickle_format_1_stays_readable():
    dense = b"cmultanf\n_restore\n(I1\nVx0\nI2\nC\x01\x0ctR."
    sparse = b"cmultanf\n_restore\n(I1\n(Vb\nVa\nlNC\x10\x02\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0tR."
    assert [str(pickle.loads(data)) for data in (dense, sparse)] == ["x0*x1 + x1", "b*a + 1"]


def test_evaluation_and_substitution():
    p = Anf("x0*x1*x3 + x0 + x1*x2 + x3 + 1")
    assert [p.evaluate(x) for x in range(16)] == p.truth_table() == [0xE295 >> x & 1 for x in range(16)]
    assert p(1, 0, 0, 1) == p([1, 0, 0, 1]) == p(x0=1, x1=0, x2=0, x3=1) == p.evaluate(9) == 1
    a, b = variables("a, b")
    assert (a * b + a).evaluate({a: 1, "b": 0}) == 1
    assert (a * b + a).substitute({a: b, b: a}) == a * b + b
    assert p.substitute(x0=1, x1="u + v", x9=0) == Anf("(u + v)*(x2 + x3) + x3")


def test_truth_tables():
    assert Anf.from_truth_table("e295").truth_table(base="hex") == "e295"
    assert Anf.from_truth_table([0, 0, 0, 1], "p, q") == Anf("p*q")
    assert Anf.from_truth_table("1000", base="bin") == Anf("x0*x1")
    assert Anf("x1").truth_table(4, base="hex") == "cccc"
    assert Anf("a").truth_table(["b", "a"], base="bin") == "1100"
    assert [str(p) for p in multanf.parse("b, a\na*b\n1".encode("utf-16"))] == ["b*a", "1"]


def test_sympy():
    a, b = sympy.symbols("a b")
    assert Anf((a & ~b) ^ True) == Anf("a*b + a + 1")
    c = sympy.Symbol("c")
    for f in (a & b | ~c, sympy.Implies(a ^ c, b), sympy.ITE(a, b | c, ~c), sympy.Equivalent(a, b, c), sympy.Nor(a, b)):
        points = [dict(zip((a, b, c), bits, strict=True)) for bits in itertools.product((False, True), repeat=3)]
        assert [Anf(f).evaluate(point) for point in points] == [int(bool(f.subs(point))) for point in points]


@pytest.mark.filterwarnings("error")
def test_doubts_are_warnings():
    assert Anf("a*b + c") * Anf("x0 ^ 1", dialect="sympy") and multanf.parse("66 67", dialect="indices")
    for call, note in [
        (lambda: Anf("x0*x1 + x2 ^ 1"), 'dialect="sympy"'),
        (lambda: multanf.nonlinearity("7888"), "from_truth_table"),
        (lambda: multanf.parse("x_1 + x1"), "two variables"),
        (lambda: Anf.from_truth_table("0,0\n1,1"), "last column"),
        (lambda: multanf.sbox_degrees("0 1 2 3\n2 0 3 1"), "first row"),
    ]:
        with pytest.warns(UserWarning, match=note):
            call()


def test_files_may_be_gzipped():
    assert multanf.parse(gzip.compress(b"x,y\n2\nx*y+1,\nx+y")) == [Anf("x*y + 1"), Anf("x + y")]
    assert Anf.from_truth_table(gzip.compress(b".i 2\n.o 1\n.ilb p q\n11 1")) == Anf("p*q")
    assert Anf.from_truth_table(bytes([0, 0, 0, 1])) == Anf("x0*x1")
    with pytest.raises(ValueError):
        multanf.parse(gzip.compress(b"x0 + x1")[:-6])


def transform_and_reconfigure():
    words = np.ones(1 << 18, dtype=np.uint64)
    multanf.transform(words)
    multanf.configure(threads=2)
    multanf.transform(words)
    assert (words == 1).all()


@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.skipif(not hasattr(os, "fork"), reason="NOT RUN: this system has no fork")
def test_a_forked_child_does_not_wait_for_its_parents_threads():
    try:
        transform_and_reconfigure()
        child = multiprocessing.get_context("fork").Process(target=transform_and_reconfigure, daemon=True)
        child.start()
        child.join(60)
        assert child.exitcode == 0
    finally:
        multanf.configure(threads=1)


def test_analysis():
    majority = Anf("x0*x1 + x0*x2 + x1*x2")
    assert (multanf.weight(majority), multanf.weight(majority, 5), multanf.nonlinearity(majority)) == (4, 16, 2)
    assert list(multanf.walsh_spectrum(majority)) == [0, 4, 4, 0, 4, 0, 0, -4]
    found = multanf.algebraic_immunity(majority)
    assert found.degree == found.annihilator.degree() == 2
    assert found.annihilator * (majority + found.of_complement) == 0
    assert set(multanf.annihilators("a*b", 1)) <= {Anf("a + 1"), Anf("b + 1"), Anf("a + b")}
    present = [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2]
    for table in (present, np.array(present), np.array(present, dtype=np.uint8), "C56B90AD3EF84712"):
        degrees, bits = multanf.sbox_degrees(table), multanf.sbox_coordinates(table)
        assert (degrees.max_degree, degrees.min_degree, degrees.rank) == (3, 2, 4)
        assert [sum(p.evaluate(x) << i for i, p in enumerate(bits)) for x in range(16)] == present


def test_arrays_are_used_in_place():
    a, b = random_words(1, 4), random_words(2, 4)
    product = multanf.mul(a, b)
    assert as_sets(Anf.from_words(product)) == set_product(as_sets(Anf.from_words(a)), as_sets(Anf.from_words(b)))
    assert np.array_equal(Anf.from_words(product).words(), product)
    whole = np.concatenate([a, b, a, b])
    multanf.mul_in_place(whole[:4], whole[4:8])
    assert np.array_equal(whole[:4], product)
    multanf.transform_batch(whole[8:], 8)
    values = whole[8:12] & whole[12:]
    multanf.transform(values)
    assert np.array_equal(values, product)
    pairs = np.concatenate([a, b])
    multanf.mul_batch(pairs, np.concatenate([b, a]), 8)
    assert np.array_equal(pairs, np.concatenate([product, product]))


WORDS = np.zeros(4, dtype=np.uint64)


@pytest.mark.parametrize(
    "call",
    [
        lambda: Anf("x0 +"),
        lambda: Anf("x0, x1"),
        lambda: Anf(1.5),
        lambda: Anf("x0 ^ 1"),
        lambda: Anf("x0", dialect="maple"),
        lambda: Anf("*".join(f"(x{i} + 1)" for i in range(60))),
        lambda: Anf("x0 + x1").evaluate([1]),
        lambda: Anf("x0").evaluate([2]),
        lambda: Anf("x0").evaluate(-1),
        lambda: Anf("x0").substitute({"x0 + 1": 1}),
        lambda: Anf("x3").truth_table(2),
        lambda: Anf.from_truth_table("1000"),
        lambda: Anf.from_truth_table([0, 1, 1]),
        lambda: variables(-1),
        lambda: variables(10**9),
        lambda: multanf.sbox_degrees([0, -1]),
        lambda: multanf.configure(kernel="sse9"),
        lambda: multanf.transform(np.zeros(4)),
        lambda: multanf.transform(WORDS[::2]),
        lambda: multanf.transform(WORDS[:3]),
        lambda: multanf.transform(np.frombuffer(bytes(8), dtype=np.uint64)),
        lambda: multanf.transform(np.frombuffer(bytearray(17), dtype=np.uint64, offset=1)),
        lambda: multanf.mul_in_place(WORDS, WORDS),
        lambda: multanf.mul_in_place(WORDS[:2], np.frombuffer(memoryview(WORDS), dtype=np.uint64)[1:3]),
        lambda: multanf.mul(WORDS, WORDS[:2]),
    ],
)
def test_bad_input_is_a_value_error(call):
    with pytest.raises(ValueError):
        call()


@pytest.mark.parametrize("count", [46, 1000])
def test_too_many_variables_are_a_memory_error(count):
    with pytest.raises(MemoryError):
        Anf("x0").truth_table(count)


def test_every_kernel_and_method():
    p, q = (Anf.from_words(random_words(seed, 64)) for seed in (1, 2))
    expected, best = p * q, multanf.kernel_name()
    try:
        for kernel, method in itertools.product(multanf.available_kernels(), ["sparse", "dense"]):
            multanf.configure(kernel=kernel, method=method, threads=2)
            assert multanf.kernel_name() == kernel and p * q == expected
    finally:
        multanf.configure(kernel=best, method="auto", threads=1)


def test_low_degrees_in_many_variables():
    x = multanf.variables(50)
    p, q = (sum(x[i] * x[j] for i in range(50) for j in range(i) if (i * j + i + k) % 3) + x[k] + 1 for k in (0, 1))
    try:
        multanf.configure(method="sparse")
        expected = (p * q).monomials()
        for method in ("sparse", "bounded", "auto"):
            multanf.configure(method=method)
            assert (p * q).monomials() == expected and pickle.loads(pickle.dumps(p * q)) == p.mul(q)
            assert p.mul(q, max_degree=3).monomials() == [term for term in expected if len(term) <= 3]
        multanf.configure(max_terms=2000)
        product = p * q
        assert product * p == product and product.terms() == len(expected)
        with pytest.raises(ValueError, match="2000"):
            product.monomials()
    finally:
        multanf.configure(method="auto", max_terms=2**26)
    with pytest.raises(ValueError):
        p.mul(q, max_degree=-1)


def test_long_calls_release_the_gil():
    # Another thread can find the array borrowed only if it runs during the call.
    words, done = np.ones(1 << 20, dtype=np.uint64), threading.Event()

    def work():
        for _ in range(2000):
            if not done.is_set():
                multanf.transform(words)
        done.set()

    thread = threading.Thread(target=work)
    thread.start()
    with pytest.raises(ValueError, match="being written"):
        while not done.is_set():
            Anf.from_words(words[:1])
    done.set()
    thread.join()


@pytest.mark.parametrize(
    "page", ["README.md", "docs/python.md", "docs/matrices.md", "docs/groebner.md", "docs/sage.md"]
)
def test_documented_examples(page):
    text = (ROOT / page).read_text(encoding="utf-8").replace("```", "")
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page, page, 0))
    assert result.attempted > 0 and result.failed == 0


def test_everything_public_has_a_docstring():
    public = [getattr(multanf, name) for name in multanf.__all__]
    assert all(item.__doc__ for item in public + [getattr(Anf, name) for name in dir(Anf) if name[0] != "_"])
