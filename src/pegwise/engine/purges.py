"""The central game on the n x n board, for odd n >= 9 divisible by 3, in time linear in the holes.

The result is Deza and Onn's, in "Odd Central Square Solitaire"; the tiling is our own.

A purge clears 3 or 6 pegs with the help of a catalyst, a peg and an empty hole that it leaves as it
found them. Cut the board into 3 x 3 blocks. A full block with an empty neighbour and a full one can
be cleared: by three 3-purges if they are opposite, and by a 6-purge and a 3-purge if they are not.
So after an opening that empties most of the block above the centre, we dig up to the edge and
sweep down the board, leaving the middle column of blocks for last.

    . o C      C . .      C o .      . . C            . o o o      . . . .
      o    ->    o    ->    .    ->    .                o o o  ->    . . .
      o          o          .          .                C            C
    a 3-purge, with the catalyst's peg as C           a 6-purge, before and after
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from pegwise.core.errors import InputError, expect
from pegwise.core.holes import MAX_HOLES, Cell, hole_name
from pegwise.core.moves import Move, join_jumps
from pegwise.core.puzzle import Puzzle
from pegwise.core.record import Record

_Path = tuple[Cell, Cell]
_Placed = tuple["_Shape", Cell, Cell, Cell]  # a shape, its origin, and where its x and y point

_UP, _DOWN, _LEFT, _RIGHT = (0, -1), (0, 1), (-1, 0), (1, 0)


class Purge(Record):
    """`moves` clear `pegs`. They need a peg on `catalyst[0]` and none on `catalyst[1]`."""

    pegs: tuple[str, ...]
    catalyst: tuple[str, str]
    moves: tuple[Move, ...]


class _Shape:
    """A purge in its own coordinates. The catalyst is its peg, then its empty hole."""

    def __init__(self, pegs: tuple[Cell, ...], catalyst: _Path, *jumps: _Path) -> None:
        self.pegs, self.catalyst, self.jumps = pegs, catalyst, jumps


_ROW, _BLOCK = ((0, 0), (0, 1), (0, 2)), tuple((x, y) for y in (0, 1) for x in (0, 1, 2))
# fmt: off
_THREE = _Shape(_ROW, ((1, 0), (-1, 0)), ((1, 0), (-1, 0)), ((0, 2), (0, 0)), ((-1, 0), (1, 0)))
_SIX = _Shape(
    _BLOCK, ((0, 2), (-1, 0)),
    ((1, 0), (-1, 0)), ((0, 2), (0, 0)), ((-1, 0), (1, 0)),
    ((2, 0), (0, 0)), ((2, 1), (0, 1)), ((0, 0), (0, 2)),
)
_SIX_SWAPPED = _Shape(  # the catalyst's peg and hole change places
    _BLOCK, ((-1, 0), (0, 2)),
    ((0, 0), (0, 2)), ((2, 0), (0, 0)), ((-1, 0), (1, 0)),
    ((2, 1), (0, 1)), ((0, 2), (0, 0)), ((1, 0), (-1, 0)),
)
# fmt: on


def central_square_purges(side: int) -> tuple[Move, tuple[Purge, ...]]:
    """The first jump, and the purges in order, that win the central game on `square:side`.

    >>> first, purges = central_square_purges(9)
    >>> str(first), purges[0].pegs, purges[0].catalyst
    ('e3-e5', ('f3', 'f4', 'f5'), ('g3', 'e3'))
    """
    expect(side, int, "side")
    if not _has_construction(side) or side * side > MAX_HOLES:
        raise InputError(
            f"purges need an odd side from 9 that 3 divides, and at most {MAX_HOLES:,} holes"
        )
    centre = side // 2

    def names(cells: tuple[Cell, ...], origin: Cell, x_way: Cell, y_way: Cell) -> list[str]:
        x, y = centre + origin[0], centre + origin[1]
        return [hole_name(x + dx, y + dy) for dx, dy in _turned(cells, x_way, y_way)]

    purges = []
    for shape, origin, x_way, y_way in _tiling(side):
        peg, hole = names(shape.catalyst, origin, x_way, y_way)
        moves = tuple(Move(*names(jump, origin, x_way, y_way)) for jump in shape.jumps)
        purges.append(Purge(tuple(names(shape.pegs, origin, x_way, y_way)), (peg, hole), moves))
    return Move(hole_name(centre, centre - 2), hole_name(centre, centre)), tuple(purges)


def solve_central_square(puzzle: Puzzle) -> tuple[Move, ...] | None:
    """The moves, if the puzzle is such a game by its shape, whatever it is called."""
    board, goal = puzzle.board, puzzle.goal
    (left, top), (right, bottom) = board.cells[0], board.cells[-1]
    side = bottom - top + 1
    if not (_has_construction(side) and right - left + 1 == side and len(board) == side * side):
        return None
    holes, centre = board.holes, len(board) // 2
    if (
        len(puzzle.start) != len(board) - 1
        or holes[centre] in puzzle.start
        or goal.target
        or not goal.met_by({holes[centre]})
        or not all(left <= x <= right for x, _ in board.cells)
    ):
        return None

    @cache
    def offsets(shape: _Shape, x_way: Cell, y_way: Cell) -> list[list[int]]:
        return [[x + side * y for x, y in _turned(jump, x_way, y_way)] for jump in shape.jumps]

    def jumps() -> Iterator[tuple[str, str]]:
        yield holes[centre - 2 * side], holes[centre]
        for shape, (x, y), x_way, y_way in _tiling(side):
            origin = centre + x + side * y
            for source, target in offsets(shape, x_way, y_way):
                yield holes[origin + source], holes[origin + target]

    return join_jumps(jumps())


def _has_construction(side: int) -> bool:
    return side >= 9 and side % 6 == 3


@cache
def _turned(cells: tuple[Cell, ...], x_way: Cell, y_way: Cell) -> list[Cell]:
    return [(x * x_way[0] + y * y_way[0], x * x_way[1] + y * y_way[1]) for x, y in cells]


def _tiling(side: int) -> Iterator[_Placed]:
    """The purges that follow the first jump, from (0, -2) to the centre at (0, 0)."""
    reach = side // 6  # blocks between the middle one and the edge
    yield _THREE, (1, -2), _RIGHT, _DOWN
    yield _SIX_SWAPPED, (1, -4), _LEFT, _DOWN
    for y in range(-2, -reach - 1, -1):
        yield from _block(0, y, empty=_DOWN, full=_RIGHT)
    for y in range(-reach, reach + 1):
        for sign, inward in ((1, _LEFT), (-1, _RIGHT)):
            for x in range(1, reach + 1) if y < reach else range(reach, 0, -1):
                empty, full = inward if y < 0 else _UP, _DOWN if y < reach else inward
                yield from _block(sign * x, y, empty, full)
    for y in range(reach, 1, -1):
        yield from _block(0, y, empty=_LEFT, full=_UP)
    yield _SIX, (-1, 4), _RIGHT, _UP
    yield _SIX, (-1, 2), _RIGHT, _UP
    yield _THREE, (-1, 0), _RIGHT, _UP


def _block(x: int, y: int, empty: Cell, full: Cell) -> Iterator[_Placed]:
    """Clears the block around (3x, 3y), given the ways to an empty neighbour and a full one."""
    inward = (-empty[0], -empty[1])
    aside = full if full != inward else (empty[1], empty[0])
    corner_x, corner_y = 3 * x + empty[0] - aside[0], 3 * y + empty[1] - aside[1]
    if full == inward:
        for k in range(3):
            yield _THREE, (corner_x + k * inward[0], corner_y + k * inward[1]), inward, aside
    else:
        yield _SIX, (corner_x, corner_y), inward, aside
        yield _THREE, (corner_x + 2 * aside[0], corner_y + 2 * aside[1]), aside, inward
