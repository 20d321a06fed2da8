"""Finds the superpolys of all the largest cubes in a bit of Ascon, and checks some by summing over them.

Usage: python ascon.py, with multanf installed. The key's first half and the nonce's second are variables.
After two rounds and a third S-box, only the terms of the highest degree in the nonce are formed.
"""

import random
from collections.abc import Sequence
from typing import TypeVar

from multanf import Anf, Ring

Bit = TypeVar("Bit", Anf, int)
INITIAL = 0x80400C0600000000
TURNS = [(19, 28), (61, 39), (1, 6), (10, 17), (7, 41)]


def mixed(a: Bit, b: Bit, c: Bit, d: Bit, e: Bit) -> list[Bit]:
    """The linear step before the S-box's products."""
    return [a ^ e, b, c ^ b, d, e ^ d]


def sbox(column: Sequence[Bit]) -> list[Bit]:
    t = mixed(*column)
    a, b, c, d, e = (t[i] ^ (t[i - 4] ^ 1) & t[i - 3] for i in range(5))
    return [a ^ e, b ^ a, c ^ 1, d ^ c, e]


def third_input(key: Sequence[Bit], nonce: Sequence[Bit]) -> list[Bit]:
    """A column of the state as it enters the third round's products. Bit 0 of a word is its highest."""
    zero = key[0] ^ key[0]
    state = [[zero ^ INITIAL >> 63 - i & 1 for i in range(64)], list(key), [zero] * 64, list(nonce), [zero] * 64]
    for constant in 0xF0, 0xE1:
        state[2] = [bit ^ constant >> 63 - i & 1 for i, bit in enumerate(state[2])]
        words = zip(*map(sbox, zip(*state, strict=True)), strict=True)
        state = [[w[i] ^ w[i - a] ^ w[i - b] for i in range(64)] for w, (a, b) in zip(words, TURNS, strict=True)]
    return mixed(*(word[0] for word in state))


def main() -> None:
    variables = Ring("k0-k63, n0-n63").gens()
    key, nonce = variables[:64], variables[64:]
    p, q = third_input(key, nonce)[:2]
    degree = (p.degree(among=nonce) or 0) + (q.degree(among=nonce) or 0)
    top = (p + 1).mul(q, min_degree=degree, among=nonce)
    superpolys = top.coefficients(nonce)
    print(f"{len(p)} x {len(q)} terms give {len(superpolys)} cubes of {degree} nonce bits, in {len(top)} terms")
    rng = random.Random(1)
    for cube, superpoly in sorted(superpolys.items(), key=lambda item: -len(item[1]))[:3]:
        places = [int(name[1:]) for name in cube.variables()]
        for _ in range(8):
            secret, point, total = [rng.getrandbits(1) for _ in key], [0] * 64, 0
            for corner in range(1 << degree):
                for i, place in enumerate(places):
                    point[place] = corner >> i & 1
                a, b = third_input(secret, point)[:2]
                total ^= (a ^ 1) & b
            if total != superpoly(secret + [0] * 64):
                raise SystemExit(f"the sum over {cube} is not its superpoly")
        print(f"{cube}: {superpoly}")


main()
