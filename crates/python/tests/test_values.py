"""The transforms of values and among chosen variables."""

import numpy as np
import pytest
from multanf import transform, transform_values


def plain(values, among):
    values = values.copy()
    for variable in among:
        pairs = values.reshape(-1, 2, 1 << variable, *values.shape[1:])
        pairs[:, 1] ^= pairs[:, 0]
    return values


@pytest.mark.parametrize("dtype", ["uint8", "int16", ">u4", "uint64", "bool"])
@pytest.mark.parametrize("shape", [(1024,), (1024, 3), (1024, 2, 2)])
def test_values_and_rows(dtype, shape):
    values = np.random.default_rng(1).integers(-9, 2**40, shape).astype(dtype)
    for among in [None, [], [9, 0, 4]]:
        expected = plain(values, range(10) if among is None else among)
        transform_values(values, among=among)
        assert (values == expected).all()


def test_chosen_variables_of_bits():
    words = np.random.default_rng(2).integers(0, 2**64, 64, dtype=np.uint64)
    expected = plain(np.unpackbits(words.view(np.uint8), bitorder="little"), range(1, 12, 2))
    transform(words, among=range(1, 12, 2))
    assert (np.unpackbits(words.view(np.uint8), bitorder="little") == expected).all()


def test_a_refused_array_is_left_as_it_was():
    values = np.arange(1, 17, dtype=np.uint64)
    frozen = values.view()
    frozen.flags.writeable = False
    for unfit in [values[:12], values[:0], values[::2], values.reshape(4, 4).T, values.view(float), frozen, [1, 2]]:
        with pytest.raises(ValueError):
            transform_values(unfit)
    for call in [transform, transform_values]:
        for among in [[0, 0], [0, 10], [-1]]:
            with pytest.raises(ValueError):
                call(values, among=among)
    assert values.tolist() == list(range(1, 17))
