"""Evaluating the text of a polynomial, as Sage does with Python's `eval`, but without running any code."""

import operator
import re
from collections.abc import Callable
from typing import Any

# The operators of sums and then of products.
_LEVELS = {"+": operator.add, "-": operator.sub}, {"*": operator.mul, "/": operator.truediv}


def evaluated(text: str, named: Callable[[str], Any]) -> Any:
    """The value of a text in which `named` gives each variable. A text that is no expression raises SyntaxError."""
    tokens = ["", *reversed(re.findall(r"[^\W\d]\w*(?:\(\d+\))?|\d+|\S", text.replace("**", "^")))]

    def chain(level: int = 0) -> Any:
        value = power() if level else chain(1)
        while tokens[-1] in _LEVELS[level]:
            value = _LEVELS[level][tokens.pop()](value, power() if level else chain(1))
        return value

    def power() -> Any:
        token = tokens.pop()
        if token in _LEVELS[0]:
            return _LEVELS[0][token](0, power())
        if token == "(":
            value = closed_by(")")
        elif token[:1].isalnum():
            value = int(token) if token.isdigit() else named(token)
        else:
            raise SyntaxError(f"expected a variable or a number, found {token or 'the end'}")
        return value ** power() if tokens[-1] == "^" and tokens.pop() else value

    def closed_by(end: str) -> Any:
        value = chain()
        if (token := tokens.pop()) != end:
            raise SyntaxError(f"expected {end or 'an operator'}, found {token or 'the end'}")
        return value

    return closed_by("")
