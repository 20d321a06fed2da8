"""The zeros of systems, and weights that need no table."""

import itertools
import random
import shutil
import signal
from pathlib import Path

import pytest
from multanf import Anf, Ring, count_zeros, dimacs, solve, variables, weight

pytestmark = pytest.mark.filterwarnings("error")


def test_zeros_are_those_of_the_tables():
    rng, ring = random.Random(1), Ring("v, k, z, a, b, c, y")
    for count, degree in itertools.product([1, 2, 5], [1, 2, 4]):
        system = [Anf.from_monomials([rng.choices(range(6), k=degree) for _ in range(5)], ring) for _ in range(count)]
        expected = [point for point in itertools.product((0, 1), repeat=7) if not any(p(*point) for p in system)]
        assert sorted(solve(system)) == expected and count_zeros(iter(system)) == len(expected)
        assert solve(system).ring() == ring


def test_the_ways_to_give_a_system():
    assert list(solve("b, a\na + 1\nb")) == list(solve(["a + 1", "b"], "b, a")) == [(0, 1)]
    assert list(solve(Anf("a*b + 1"))) == [(1, 1)] and list(solve([], 1)) == [(0,), (1,)] and not list(solve([1]))
    assert count_zeros(["x0*x1"], 200) == 3 << 198
    with pytest.warns(UserWarning, match=r"Ring\(4\)"):
        assert count_zeros(variables(4)[:2]) == 1
    for call in (lambda: solve(5), lambda: solve(["a"], "b"), lambda: solve([bent(66)], search="exhaustive")):
        with pytest.raises(ValueError):
            call()


def test_each_search_gives_the_same_zeros():
    rng = random.Random(3)
    system = [Anf.from_monomials(rng.choices(range(16), k=2) for _ in range(80)) for _ in range(12)]
    expected = sorted(solve(system, search="exhaustive"))
    assert sorted(solve(system, search="crossbred", memory=20_000)) == expected
    assert count_zeros(system, search="crossbred") == len(expected) > 1
    for search, cause in [("crossbred", "degree 3"), ("xl", "unknown search")]:
        with pytest.raises(ValueError, match=cause):
            solve("a*b*c + d", search=search)


def test_clauses():
    assert dimacs([], "b, a") == "c var 1 b\nc var 2 a\np cnf 2 0\nc ind 1 2 0\n"
    assert dimacs(["a + b + c + 1"], xor=True).endswith("p cnf 3 1\nc ind 1 2 3 0\nx1 2 3 0\n")


def bent(count):
    return Anf.from_monomials((i, i + 1) for i in range(0, count, 2))


def test_weight_beyond_a_table():
    assert weight(bent(30)) == 2**29 - 2**14 and weight(bent(28), 40) == (2**27 - 2**13) << 12


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="NOT RUN: this system has no timer signal")
@pytest.mark.parametrize("search", ["exhaustive", "crossbred"])
def test_a_search_goes_on_after_a_signal(search):
    rng, old = random.Random(2), signal.signal(signal.SIGALRM, signal.default_int_handler)
    system = [Anf.from_monomials(rng.sample(range(50), 2) for _ in range(300)) + 1 for _ in range(70)]
    zeros = solve(system, search=search, memory=1 << 20)
    try:
        for call in (lambda: next(zeros), lambda: next(zeros), lambda: weight(bent(60))):
            signal.setitimer(signal.ITIMER_REAL, 0.2)
            with pytest.raises(KeyboardInterrupt):
                call()
    finally:
        signal.signal(signal.SIGALRM, old)


@pytest.mark.parametrize("search", ["auto", "groebner", "sat"])
def test_a_wide_system_is_solved(search):
    # Each triple is a majority gate whose output is 1 and whose first input is 0.
    system = [f"x{i}*x{i + 1} + x{i}*x{i + 2} + x{i + 1}*x{i + 2} + 1" for i in range(0, 300, 3)]
    system += [f"x{i}*x{i + 1}" for i in range(3, 300, 3)] + [f"x{i}*x{i + 2}" for i in range(3, 300, 3)]
    expected = [start + (0, 1, 1) * 99 for start in [(0, 1, 1), (1, 0, 1), (1, 1, 0), (1, 1, 1)]]
    assert sorted(solve(system, search=search)) == expected
    assert count_zeros(system, search=search) == 4


def test_a_count_needs_no_list_of_the_zeros():
    assert count_zeros([f"x{2 * i}*x{2 * i + 1}" for i in range(200)], vars=500) == 3**200 * 2**100


@pytest.mark.skipif(not shutil.which("cryptominisat5"), reason="NOT RUN: cryptominisat5 is not installed")
def test_an_installed_sat_solver():
    system = ["a*b + c + d + e", "a + b*e + 1"]
    assert sorted(solve(system, sat_solver="cryptominisat5")) == sorted(solve(system))
    assert count_zeros(system, sat_solver=Path(shutil.which("cryptominisat5"))) == 8
    with pytest.raises(ValueError, match="no-such-solver cannot be run"):
        count_zeros(system, sat_solver="no-such-solver")
