"""Sage's own documented examples give the same values on multanf.sage as on Sage."""

import json
import subprocess
import sys

import pytest
from test_sage_module import HERE, needs_sage

# The docstrings in which a value may differ, and why.
EXCEPTIONS = {
    "pbori:BooleanPolynomialRing.construction": "Sage's functor builds Sage's ring, which is another object than ours",
    "pbori:BooleanPolynomial.stable_hash": "it shows that Sage makes a new object for a variable each time",
    "pbori:PolynomialFactory.__call__": "Sage's factory returns None, with no error, for an unknown object",
    "boolean_function:BooleanFunctionIterator.__init__": "it prints the name of a class",
    "pbori:BooleanPolynomialRing.id": "it prints an address",
    "pbori:BooleanMonomialMonoid": "it prints the name of a class",
    "matrix_mod2_dense:": "it prints the name of a class",
}


def output(way, given=None):
    command = [sys.executable, "-B", HERE / "doctests.py", way, "1"]
    return subprocess.run(command, input=given, capture_output=True, text=True, check=True).stdout


def results(text):
    return {(line["place"], line["number"]): line for line in map(json.loads, text.splitlines())}


@pytest.fixture(scope="module")
def expected():
    return results(output("sage"))


@needs_sage
@pytest.mark.parametrize(("way", "least"), [("inside", 2300), ("alone", 1500)])
def test_no_example_gives_another_value(expected, way, least):
    found = results(output(way, output("list") if way == "alone" else None))
    stopped, randomised, equal, different = set(), set(), 0, []
    for (place, number), theirs in expected.items():
        ours = found[place, number]
        if "random" in theirs["source"]:
            randomised.add(place)
        if place in stopped or place in EXCEPTIONS:
            continue
        if ("raised" in ours) != ("raised" in theirs):
            # An error is no silent difference, but the later examples may depend on this one.
            stopped.add(place)
        elif ours == theirs:
            equal += 1
        elif "printed" in ours and (place not in randomised or theirs["printed"] == "True\n"):
            different.append((theirs, ours["printed"]))
    assert different == [] and equal >= least, equal
