"""Boards with straight rows that lie on no flat grid: the torus and the box.

torus:4x3            box:3x2x2
a1 b1 c1 d1 (a1)     a1_1 b1_1 c1_1     a1_2 b1_2 c1_2
a2 b2 c2 d2 (a2)     a2_1 b2_1 c2_1     a2_2 b2_2 c2_2
a3 b3 c3 d3 (a3)
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from pegwise.core.board import Board, Jump, board_of
from pegwise.core.holes import hole_name, parse_hole

Place = tuple[int, ...]
"""A column, a row and in a box a layer, all from 0."""


def places(sizes: tuple[int, ...]) -> list[Place]:
    """In the order of the holes: layer by layer, each in reading order."""
    return [place[::-1] for place in product(*map(range, sizes[::-1]))]


def place_name(place: Place) -> str:
    return hole_name(*place[:2]) + "".join(f"_{layer + 1}" for layer in place[2:])


def torus(width: int, height: int) -> Board:
    """A rectangle whose rows and columns are rings."""
    return _solid((width, height), wrapped=True)


def box(width: int, height: int, depth: int) -> Board:
    """Layers of a rectangle. Jumps run along rows and columns, and through the layers."""
    return _solid((width, height, depth), wrapped=False)


@lru_cache(maxsize=4)  # a drawing asks at each step of a game
def solid_sizes(board: Board) -> tuple[int, ...] | None:
    """Two sizes for a torus and three for a box, even one that was read back from JSON."""
    last = re.fullmatch(r"([a-z]{1,4}[1-9][0-9]{0,5})(?:_([0-9]{1,6}))?", board.holes[-1])
    if board.layout or not last:
        return None
    (x, y), depth = parse_hole(last[1]), int(last[2] or 1)
    if (x + 1) * (y + 1) * depth != len(board):
        return None
    sizes = (x + 1, y + 1, depth) if last[2] else (x + 1, y + 1)
    return sizes if board == _solid(sizes, wrapped=not last[2]) else None


@lru_cache(maxsize=1)  # so that a named board is not built again to be recognised
def _solid(sizes: tuple[int, ...], *, wrapped: bool) -> Board:
    every = places(sizes)

    def jumps() -> Iterator[Jump]:
        for (axis, size), way in product(enumerate(sizes), (1, -1)):
            stride = math.prod(sizes[:axis])
            for hole, place in enumerate(every if size >= 3 else ()):
                at = place[axis]
                if wrapped or 0 <= at + 2 * way < size:
                    first = hole - at * stride
                    over, target = (at + way) % size, (at + 2 * way) % size
                    yield hole, first + over * stride, first + target * stride

    return board_of(list(map(place_name, every)), jumps())
