"""Position classes: what no jump can change.

A jump flips three holes, so modulo 2 a position keeps its coset of the jumps' span. On a grid that
is the rule of three. Colour the diagonals in turn 0, 1, 2. A jump covers one hole of each colour,
so it flips the parity of all three peg counts and keeps the parity of the sum of any two.

    0 1 2 0      0 1 2 0
    1 2 0 1      2 0 1 2
    2 0 1 2      1 2 0 1
    slope 1      slope -1
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set
from functools import lru_cache, reduce
from itertools import product
from operator import xor

from pegwise.core.board import Board
from pegwise.core.given import as_board
from pegwise.core.holes import Cell

# A colouring is (column + slope * row) mod 3. It serves a grid only if no jump runs along its
# diagonals, which leaves one for the triangular grid and none when both diagonals are open.
SLOPES = {"square": (1, -1), "triangular": (1,), "diagonal": (), "custom": ()}


def colour(cell: Cell, slope: int) -> int:
    return (cell[0] + slope * cell[1]) % 3


def colour_counts(board: Board, pegs: Set[str], slope: int) -> list[int]:
    colours = [colour(cell, slope) for cell in board.cells_of(pegs)]
    return [colours.count(each) for each in range(3)]


def hole_classes(board: Board) -> Sequence[int]:
    """The class of a lone peg in each hole. A position's is the XOR of its pegs'."""
    if not board.layout:
        return _cosets(board)
    # Two bits a colouring: 1, 2 and 3 add up to 0 under XOR, as the holes of a jump must.
    table = [[0] * 3 for _ in range(3)]
    for (place, slope), x, y in product(enumerate(SLOPES[board.grid]), range(3), range(3)):
        table[x][y] |= (colour((x, y), slope) + 1) << 2 * place
    return [table[x % 3][y % 3] for x, y in board.cells]


def class_of(classes: Sequence[int], pegs: Iterable[int]) -> int:
    return reduce(xor, (classes[hole] for hole in pegs), 0)


def finishes_in_class(board: Board, pegs: Set[str]) -> list[str]:
    """The holes in which a lone peg has the same class as `pegs`."""
    classes = hole_classes(board)
    wanted = class_of(classes, (index for index, hole in enumerate(board.holes) if hole in pegs))
    return [hole for hole, its in zip(board.holes, classes, strict=True) if its == wanted]


def is_null_class(board: Board | str) -> bool:
    """Whether the full board has the class of the empty one.

    Only on such a board can a position be played to its complement.
    """
    board = as_board(board)
    return not class_of(hole_classes(board), range(len(board)))


@lru_cache(maxsize=4)
def _cosets(board: Board) -> list[int]:
    """By elimination over GF(2). Each hole that no sum of jumps ends at has a bit of its own."""
    sums: dict[int, int] = {}  # of jumps, with a bit a hole, by the last hole that each flips
    for jump in board.jumps:
        flips = sum(1 << hole for hole in jump)
        while known := sums.get(flips.bit_length() - 1):
            flips ^= known
        if flips:
            sums[flips.bit_length() - 1] = flips
    classes: list[int] = []
    bit = 1
    for hole in range(len(board)):
        kind, others = 0, sums.get(hole, 0) & ~(1 << hole)
        while others:
            kind ^= classes[last := others.bit_length() - 1]
            others ^= 1 << last
        if hole not in sums:
            kind, bit = bit, 2 * bit
        classes.append(kind)
    return classes
