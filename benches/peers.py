"""Times multanf beside Sage and M4RI on the same inputs, and checks that the results are equal.

`benches/peers` installs both and runs this.
"""

import copy
import ctypes
import ctypes.util
import itertools
import math
import random
import subprocess
import sys
import time
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import multanf
import numpy as np
import passagemath_brial  # noqa: F401
import passagemath_modules  # noqa: F401
from multanf import Anf
from sage.crypto.boolean_function import BooleanFunction
from sage.matrix.special import random_matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.pbori.pbori import BooleanPolynomialRing

RANDOM = random.Random(1)


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def best(work: Callable[[], Any]) -> float:
    """The least time of one call, over batches long enough to time."""
    count = max(1, int(1e-3 / timed(work)[0]))
    return min(timed(lambda: [work() for _ in range(count)])[0] for _ in range(20 if count > 1 else 3)) / count


def report(title: str, ours: float, theirs: float) -> None:
    print(f"| {title} | {theirs * 1e3:.4g} | {ours * 1e3:.4g} | {theirs / ours:.1f} |", flush=True)


def in_sage(ring: Any, masks: list[int]) -> Any:
    x = ring.gens()
    terms = [math.prod((x[i] for i in range(len(x)) if mask >> i & 1), start=ring.one()) for mask in masks]
    while len(terms) > 1:
        terms = [sum(terms[i : i + 2], ring.zero()) for i in range(0, len(terms), 2)]
    return terms[0]


def product(title: str, count: int, operands: list[list[int]]) -> None:
    theirs, slow = math.inf, False
    for repetition in range(5):
        if not slow:
            # Sage caches products, so each repetition has a ring of its own.
            ring = BooleanPolynomialRing(count + repetition, "x")
            p, q = (in_sage(ring, masks) for masks in operands)
            seconds, result = timed(partial(p.__mul__, q))
            theirs, slow = min(theirs, seconds), seconds > 0.5
    a, b = Anf(p), Anf(q)
    text = str(result)
    assert str(a * b) == text, title
    if a.terms() < 300:
        assert ring(str(a)) == p, "Sage reads our text back"
    # The paper times its C code, so this times our Rust; a call from Python adds about 0.4 microseconds.
    command = ["cargo", "bench", "-q", "-p", "multanf-benches", "--bench", "product"]
    given = f"{'dense' if title.startswith('dense') else 'sparse'}\n{p}\n{q}\n"
    ours, same = subprocess.run(command, input=given, stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()
    assert same == text, title
    report(title, float(ours), theirs)


def products() -> None:
    for count in range(3, 17):
        product(f"dense, n = {count}", count, [RANDOM.sample(range(1 << count), 1 << (count - 1)) for _ in range(2)])
    for count in (30, 63):
        product(
            f"1000 × 1000 uniform, n = {count}",
            count,
            [[RANDOM.getrandbits(count) for _ in range(1000)] for _ in range(2)],
        )
    for count in (30, 63, 128):
        operands = [
            [sum(1 << i for i in set(RANDOM.choices(range(count), k=4))) for _ in range(1000)] for _ in range(2)
        ]
        product(f"1000 × 1000 of degree ≤ 4, n = {count}", count, operands)


def low_degrees() -> None:
    """Operands that have each monomial up to their degree with probability one half."""
    for count, *degrees in ((64, 2, 2), (64, 1, 4), (40, 3, 3), (128, 2, 2)):
        sets = ([s for k in range(d + 1) for s in itertools.combinations(range(count), k)] for d in degrees)
        operands = [[sum(1 << i for i in term) for term in terms if RANDOM.getrandbits(1)] for terms in sets]
        product(f"degrees {degrees[0]} and {degrees[1]}, n = {count}", count, operands)


def balanced(count: int) -> list[int]:
    return RANDOM.sample([0, 1] * (1 << (count - 1)), 1 << count)


def immunity() -> None:
    table = balanced(12)
    f = Anf.from_truth_table(table)
    assert BooleanFunction(f.truth_table(base="hex")) == BooleanFunction(table) and Anf(BooleanFunction(table)) == f
    theirs, degree = timed(BooleanFunction(table).algebraic_immunity)
    assert degree == multanf.algebraic_immunity(f).degree
    report("immunity, n = 12", best(lambda: multanf.algebraic_immunity(f)), theirs)


def matrices(size: int = 4096) -> None:
    """From Python on both sides, each with its own matrices."""
    theirs = [random_matrix(GF(2), size, size) for _ in range(2)]
    a, b = (multanf.Matrix(m.numpy(dtype="uint8")) for m in theirs)
    # Sage keeps an echelon form, so each repetition has a copy of its own.
    echelon = min(timed(copy.copy(theirs[0]).echelonize)[0] for _ in range(3))
    assert a.echelon() == multanf.Matrix(theirs[0].echelon_form().numpy(dtype="uint8")[: theirs[0].rank()])
    assert a @ b == multanf.Matrix((theirs[0] * theirs[1]).numpy(dtype="uint8"))
    report(f"reduced echelon form, {size} × {size}", best(a.echelon), echelon)
    report(f"matrix product, {size} × {size}", best(lambda: a @ b), best(lambda: theirs[0] * theirs[1]))


def trivium(program: str, clocks: int = 417) -> None:
    ring = BooleanPolynomialRing(names=[f"{stem}{i}" for stem in "kv" for i in range(80)])
    x, zero, one = list(ring.gens()), ring.zero(), ring.one()

    taps = {94: (66, 93, 171, 91, 92), 178: (162, 177, 264, 175, 176), 1: (243, 288, 69, 286, 287)}
    initial = [zero, *x[:80], *[zero] * 13, *x[80:], *[zero] * 112, one, one, one]

    @cache
    def state(stage: int, t: int) -> Any:
        """As in the example, only the bits that reach the output are computed."""
        back = min(t, stage - max(start for start in taps if start <= stage))
        if back > 0:
            return state(stage - back, t - back)
        if t == 0:
            return initial[stage]
        a, b, c, p, q = (state(tap, t - 1) for tap in taps[stage])
        return a + b + c + p * q

    def output() -> Any:
        return sum((state(stage, clocks) for stage in (66, 93, 162, 177, 243, 288)), zero)

    def ours(*flags: str) -> str:
        return subprocess.run(
            [program, "--clocks", str(clocks), *flags], capture_output=True, text=True, check=True
        ).stdout

    theirs, z = timed(output)
    assert ours().strip() == str(z)
    seconds = best(lambda: ours("--summary"))
    report(f"Trivium, z({clocks}), both computing only the bits that reach it", seconds, theirs)
    rest, _ = timed(lambda: [state(stage, t) for t in range(clocks - 64) for stage in taps])
    report(f"Trivium, z({clocks}), Sage clocking the whole state {clocks - 65} times", seconds, theirs + rest)


def m4ri() -> None:
    """The ranks of the monomials-by-points matrices of f and f + 1, just below the immunity."""
    library = ctypes.CDLL(ctypes.util.find_library("m4ri"))
    library.mzd_init.restype = ctypes.c_void_p
    helper = ctypes.CDLL(sys.argv[2])
    for count in (14, 16):
        table, theirs = np.array(balanced(count)), 0.0
        monomials = np.array([m for m in range(1 << count) if m.bit_count() < count // 2], dtype=np.uint32)
        for value in (0, 1):
            points = np.flatnonzero(table == value)
            matrix = ctypes.c_void_p(library.mzd_init(len(points), len(monomials)))
            for row, point in zip(itertools.count(), points):
                bits = np.packbits(monomials & ~np.uint32(point) == 0, bitorder="little").tobytes()
                helper.set_row(matrix, row, bits, ctypes.c_size_t(len(bits)))
            seconds, rank = timed(partial(library.mzd_echelonize, matrix, 0))
            library.mzd_free(matrix)
            assert rank == len(monomials)
            theirs += seconds
        f = Anf.from_truth_table(table)
        assert multanf.algebraic_immunity(f).degree == count // 2
        report(f"immunity, n = {count}, against M4RI's two ranks", best(partial(multanf.algebraic_immunity, f)), theirs)


if __name__ == "__main__":
    print("| Task | Peer, ms | multanf, ms | Ratio |\n|---|---|---|---|")
    m4ri()
    trivium(sys.argv[1])
    immunity()
    matrices()
    products()
    low_degrees()
