"""Term orders. A ring keeps its order as the text that `multanf.GroebnerBasis` takes."""

from __future__ import annotations

import re
from typing import Any

from ._host import is_a

# Each order's title, and its other spellings.
_ORDERS = {
    "lex": ("Lexicographic", "lp"),
    "deglex": ("Degree lexicographic", "Dp", "dlex"),
    "degneglex": ("Degree negative lexicographic", "dp_asc"),
    "degrevlex": ("Degree reverse lexicographic", "dp"),
}
_NAMES = {spelling: name for name, (_, *others) in _ORDERS.items() for spelling in (name, *others)}


class TermOrder:
    """A term order on `n` variables. A sum of orders is a block order, and so is a name like "deglex(2),deglex(3)"."""

    _blocks: list[tuple[str, int]]

    def __new__(cls, name: Any = "lex", n: int = 0) -> TermOrder:
        if isinstance(name, TermOrder) or is_a(name, "TermOrder"):
            name = ",".join(f"{block.name()}({len(block) or n})" for block in name.blocks() or [name])
        order = super().__new__(cls)
        order._blocks = []
        for block in name.split(","):
            found = re.fullmatch(r"\s*(\w+)\s*(?:\((\d+)\))?\s*", block)
            if not found or found[1] not in _NAMES:
                raise ValueError(f"unknown term order {block!r}; the orders are {', '.join(_ORDERS)}")
            order._blocks.append((_NAMES[found[1]], int(found[2] or n)))
        return order

    def _text(self) -> str:
        return ",".join(f"{name}({size})" for name, size in self._blocks) if self.is_block_order() else self.name()

    def name(self) -> str:
        return "block" if self.is_block_order() else self._blocks[0][0]

    def is_block_order(self) -> bool:
        return len(self._blocks) > 1

    def blocks(self) -> tuple[TermOrder, ...]:
        return tuple(TermOrder(*block) for block in self._blocks if self.is_block_order())

    def __len__(self) -> int:
        return sum(size for _, size in self._blocks)

    def __add__(self, other: TermOrder) -> TermOrder:
        if not (len(self) and len(other)):
            raise ArithmeticError("each block of an order needs its number of variables")
        return TermOrder(",".join(f"{name}({size})" for name, size in self._blocks + other._blocks))

    def __eq__(self, other: object) -> bool:
        return self._text() == (other._text() if isinstance(other, TermOrder) else other)

    def __hash__(self) -> int:
        return hash(self._text())

    def __repr__(self) -> str:
        if not self.is_block_order():
            return f"{_ORDERS[self.name()][0]} term order"
        blocks = ",\n ".join(f"{block} of length {len(block)}" for block in self.blocks())
        return f"Block term order with blocks:\n({blocks})"
