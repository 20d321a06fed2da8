"""A function's correlations and an S-box's tables, against their definitions."""

import pickle
import random

import multanf
import numpy as np
import pytest
from multanf import Anf, Sbox


def sign(bits):
    return (-1) ** bin(bits).count("1")


@pytest.mark.parametrize("vars", range(1, 7))
def test_autocorrelation(vars):
    rng, points = random.Random(vars), range(2**vars)
    values = [rng.randrange(2) for _ in points]
    f, expected = Anf.from_truth_table(values), [sum(sign(values[x] ^ values[x ^ a]) for x in points) for a in points]
    assert multanf.autocorrelation(f, vars).tolist() == expected
    assert multanf.absolute_indicator(f, vars) == max(map(abs, expected[1:]))
    assert 2 ** len(multanf.linear_structures(f, vars)) == sum(abs(value) == 2**vars for value in expected)


@pytest.mark.parametrize(
    ("f", "vars", "expected"),
    [
        ("x0*x1 + x2*x3", 4, (0, -1, 0)),
        ("x0*x1 + x2*x3", 5, (0, -1, 32)),
        ("x0*x1 + x7 + x99", 128, (1, 1, 2**128)),
        ("1", 70, (70, -1, 2**70)),
        ("0", 0, (0, -1, 0)),
    ],
)
def test_idle_variables_cost_nothing(f, vars, expected):
    properties = multanf.correlation_immunity, multanf.resiliency, multanf.absolute_indicator
    assert tuple(find(Anf(f), vars) for find in properties) == expected


@pytest.mark.parametrize(("inputs", "outputs"), [(1, 1), (3, 5), (4, 4), (5, 2)])
def test_tables_and_summaries(inputs, outputs):
    rng, xs, ys = random.Random(inputs), range(2**inputs), range(2**outputs)
    s = rng.sample(ys, len(xs)) if inputs == outputs else rng.choices(ys, k=len(xs))
    box = Sbox(s, outputs)
    ddt = np.array([[sum(s[x] ^ s[x ^ a] == b for x in xs) for b in ys] for a in xs])
    lat = np.array([[sum(sign(a & x) * sign(b & s[x]) for x in xs) for b in ys] for a in xs])
    assert np.array_equal(box.difference_table(), ddt) and np.array_equal(box.linear_table(), lat)
    summaries = [(box.differential_uniformity, ddt[1:].max()), (box.linearity, abs(lat[:, 1:]).max())]
    assert box.is_permutation() == (inputs == outputs)
    if box.is_permutation():
        bct = np.array([[sum(s.index(s[x] ^ b) ^ s.index(s[x ^ a] ^ b) == a for x in xs) for b in ys] for a in xs])
        assert np.array_equal(box.boomerang_table(), bct)
        summaries.append((box.boomerang_uniformity, bct[1:, 1:].max()))
    for summary, value in summaries:
        assert (summary(), summary(bound=value), summary(bound=value - 1)) == (value, value, None)
    assert multanf.walsh_spectrum(box.component(ys[-1]), inputs).tolist() == lat[:, -1].tolist()
    assert pickle.loads(pickle.dumps(box)) == box == eval(repr(box))


def test_present():
    box = Sbox("C56B90AD3EF84712")
    assert (box.nonlinearity(), box.differential_branch_number(), box.linear_branch_number()) == (4, 3, 2)


@pytest.mark.parametrize("threads", [1, 2])
def test_progress_is_told_and_can_stop_the_work(threads):
    rng, shares = random.Random(1), []
    multanf.configure(threads=threads)
    try:
        box = Sbox(rng.sample(range(2**12), 2**12))
        assert box.linearity(progress=shares.append) == box.linearity()
        assert len(shares) > 2 and shares[-1] == 1
        with pytest.raises(ZeroDivisionError):
            Sbox(rng.sample(range(2**20), 2**20)).differential_uniformity(progress=lambda _: 1 / 0)
    finally:
        multanf.configure(threads=1)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Sbox([0, 1, 2]), ValueError, "power of two"),
        (lambda: Sbox([0, 4], 2), ValueError, "largest entry is 4"),
        (lambda: Sbox([0, 3, 1, 3]).boomerang_uniformity(), ValueError, "both 3"),
        (lambda: Sbox([0, 1], 32).component(2**32), ValueError, "does not fit"),
        (lambda: Sbox([0, 1]).linearity(bound=2, progress=print), ValueError, "does not go"),
        (lambda: Sbox(range(2**16), 32).difference_table(), MemoryError, "memory"),
        (lambda: multanf.autocorrelation(Anf("x0"), 31), MemoryError, "31"),
    ],
)
def test_bad_input(call, error, message):
    with pytest.raises(error, match=message):
        call()
