"""Lets Sage's own matrices and vectors change to one of our rings.

`A.change_ring(R)` runs none of our code before it asks for a space over R. So the makers of those two spaces
are wrapped, to take Sage's twin in place of a ring of ours. Any other argument passes as it is.
"""

import importlib
from collections.abc import Callable
from functools import wraps
from typing import Any

from ._bridge import to_sage
from ._rings import BooleanPolynomialRing


def _taking_our_rings(maker: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(maker)
    def wrapped(*arguments: Any, **named: Any) -> Any:
        return maker(
            *(to_sage(item) if isinstance(item, BooleanPolynomialRing) else item for item in arguments), **named
        )

    return wrapped


def install() -> None:
    try:
        matrices = importlib.import_module("sage.matrix.matrix_space").MatrixSpace
        modules = importlib.import_module("sage.modules.free_module").FreeModuleFactory
    except ImportError:
        # This is a part of Sage that has no matrices.
        return
    matrices._set_classcall(_taking_our_rings(matrices.__classcall__))
    modules.create_key = _taking_our_rings(modules.create_key)
