"""A board and what stands on it, with a kind of canvas for each kind of board."""

from __future__ import annotations

from pegwise.core.board import Board
from pegwise.core.embedding import points
from pegwise.core.errors import InputError
from pegwise.core.notation import Notation
from pegwise.core.solids import solid_sizes
from pegwise.render.pictures.canvases.canvas import Canvas
from pegwise.render.pictures.canvases.graph import GraphCanvas
from pegwise.render.pictures.canvases.grid import GridCanvas
from pegwise.render.pictures.canvases.solids import BoxCanvas, TorusCanvas

MAX_PICTURE_HOLES = 2_000_000


def check_drawable(board: Board) -> None:
    if len(board) > MAX_PICTURE_HOLES:
        raise InputError(f"a picture takes at most {MAX_PICTURE_HOLES:,} holes, not {len(board):,}")
    if not board.layout:
        points(board)


def canvas_kind(board: Board) -> type[Canvas]:
    if board.layout:
        return GridCanvas
    return {0: GraphCanvas, 2: TorusCanvas, 3: BoxCanvas}[len(solid_sizes(board) or ())]


def canvas_of(
    board: Board,
    pixels: float = 48,
    most: float = 1400,
    *,
    named: Notation | None = None,
    tight: bool = False,
) -> Canvas:
    return canvas_kind(board)(board, pixels, most, named=named, tight=tight)
