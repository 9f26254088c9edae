"""Where to draw the holes of any board, and which of them to join by a line."""

from __future__ import annotations

import math
from functools import lru_cache

from pegwise.core.board import Board
from pegwise.core.distance import neighbours
from pegwise.core.errors import InputError
from pegwise.core.solids import places, solid_sizes

Point = tuple[float, float]
Link = tuple[int, int]

MAX_EMBEDDED_HOLES = 500
"""For a graph or bare jumps: the time to lay one out grows with the square of its holes."""
MAX_EMBEDDED_LINKS = 10_000

_LAYERS_ABREAST = 6  # a deeper box has its layers in several rows


def points(board: Board) -> list[Point]:
    """An (x, y) for each hole, from 0, with y downward. The nearest two are 1 apart.

    A torus is drawn as its rectangle, and a box as its layers side by side. Raises `InputError`
    for any other board off the grids that has over 500 holes or 10,000 links.
    """
    if layout := board.layout:
        shear, rise = (0.5, math.sqrt(0.75)) if layout.grid == "triangular" else (0, 1)
        return _from_origin([(x - shear * y, rise * y) for x, y in layout.cells])
    return list(_embedding(board)[0])


def links(board: Board) -> list[Link]:
    """The pairs of holes that are next to each other in a jump, by index; none on a grid.

    Those that join the edges of a torus, or the layers of a box, are left out.
    """
    return [] if board.layout else list(_embedding(board)[1])


@lru_cache(maxsize=4)
def _embedding(board: Board) -> tuple[list[Point], list[Link]]:
    pairs = [(a, b) for a, around in enumerate(neighbours(board)) for b in around if a < b]
    if sizes := solid_sizes(board):
        found = _side_by_side(sizes)
        return found, [(a, b) for a, b in pairs if math.dist(found[a], found[b]) == 1]
    if len(board) > MAX_EMBEDDED_HOLES or len(pairs) > MAX_EMBEDDED_LINKS:
        most = f"{MAX_EMBEDDED_HOLES:,} holes and {MAX_EMBEDDED_LINKS:,} links"
        raise InputError(f"a board on no grid is drawn only if it has at most {most}")
    from pegwise.core.graph_drawing import draw_graph

    return _from_origin([(at.real, at.imag) for at in draw_graph(len(board), pairs)]), pairs


def _side_by_side(sizes: tuple[int, ...]) -> list[Point]:
    width, height, depth = (*sizes, 1)[:3]
    abreast = depth if depth <= _LAYERS_ABREAST else math.isqrt(depth - 1) + 1
    found: list[Point] = []
    for x, y, *layer in places(sizes):
        down, across = divmod(sum(layer), abreast)
        found.append((float(x + across * (width + 1)), float(y + down * (height + 1))))
    return found


def _from_origin(found: list[Point]) -> list[Point]:
    left, top = min(x for x, _ in found), min(y for _, y in found)
    return [(round(float(x - left), 9), round(float(y - top), 9)) for x, y in found]
