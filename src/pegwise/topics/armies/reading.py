"""Deserts from their names and pictures, and armies from JSON."""

from __future__ import annotations

import os
import re
from typing import Any, cast

from pegwise.checker.armies.desert import TARGET, Desert, Extent, Point, Shape
from pegwise.checker.armies.results import MAX_ARMY_POINTS, Army
from pegwise.core.errors import InputError, expect, quoted
from pegwise.core.layout import Grid, grid_named
from pegwise.core.moves import single_jumps
from pegwise.core.proof import Proof
from pegwise.formats.documents import field_in, is_document, puzzle_in, read_document
from pegwise.formats.moves import read_move_strings
from pegwise.formats.picture import drawn_cells
from pegwise.formats.reading import blaming
from pegwise.formats.results import status_in
from pegwise.formats.text import read_text

_TARGETS, _SAND, _GROUND = {"*", "t", "@", "★"}, {"#", "x"}, {"o", "."}
_ADVICE = "draw the target as *, the desert as #, and the rest of the board as ."


def load_desert(
    source: str | os.PathLike[str], *, board: Extent | None = None, grid: Grid | None = None
) -> Desert:
    """`square:N`, `rhombus:N`, `level:N`, or a file (`-` for standard input): a picture, or JSON.

    >>> load_desert("level:4").has_room((7, -4))
    True
    """
    expect(source, str | os.PathLike, "source", "a desert's name or a path")
    if isinstance(source, str) and not (re.search(r"^-$|[./\\]", source) or os.path.exists(source)):
        return named_desert(source, board, grid)
    with blaming(source):
        text = read_text(source)
        if not is_document(text):
            return _drawn(text, board, grid and grid_named(grid))
        own = _desert_in(read_document(text))
        return Desert(
            own.shape, own.size, board or own.board, grid or own.grid, own.cells, own.land
        )


def named_desert(name: str, board: Extent | None, grid: Grid | None) -> Desert:
    if found := re.fullmatch(r"(square|rhombus|level):(\d{1,9})", name.strip().lower()):
        return Desert(cast(Shape, found[1]), int(found[2]), board or "whole", grid or "square")
    raise InputError(f"{quoted(name)} is no desert; write square:N, rhombus:N, level:N or a file")


def _drawn(text: str, board: Extent | None, grid: Grid | None) -> Desert:
    """The points of a picture are counted from its target, with y growing upward.

    # * #      (-1, 0)   (0, 0)   (1, 0)      the desert
    . . .      (-1, -1)  (0, -1)  (1, -1)     the land, where pegs may start
    """
    drawn, staggered = drawn_cells(text, _TARGETS | _SAND | _GROUND, _ADVICE)
    if staggered and grid not in (None, "triangular"):
        raise InputError(f"the rows are staggered, which does not fit the {grid} grid")
    targets = [cell for cell, symbol in drawn.items() if symbol.lower() in _TARGETS]
    if len(targets) != 1:
        raise InputError(f"the picture must mark one target with *, and it has {len(targets)}")
    ((column, row),) = targets
    points = {(x - column, row - y): symbol.lower() for (x, y), symbol in drawn.items()}
    sand = _SAND if _SAND & set(points.values()) else {"."}
    cells = frozenset(point for point, symbol in points.items() if symbol in sand)
    land = frozenset(points.keys() - cells - {TARGET})
    grid = "triangular" if staggered else grid or "square"
    return Desert("drawn", 0, board or ("drawn" if land else "whole"), grid, cells, land)


def load_army(path: str | os.PathLike[str]) -> Army:
    """An army saved as JSON, from a file or `-`. Only `verify_army` tells whether it is true."""
    with blaming(path):
        return army_in(read_document(read_text(path)))


def army_in(document: dict[str, Any]) -> Army:
    status, proof = status_in(document), field_in(document, "proof", dict)
    jumps = document.get("jumps", [])
    _check_length(jumps, "jumps")
    if not (isinstance(jumps, list) and all(isinstance(j, list) and len(j) == 2 for j in jumps)):
        raise InputError('"jumps" must be a list of pairs of points')
    if document.get("target", [0, 0]) != [0, 0]:
        raise InputError('"target" must be [0, 0]; points are counted from it')
    pairs = (_points(jump, "jumps") for jump in jumps)
    return Army(
        _desert_in(document),
        status,
        _points(document.get("pegs", []), "pegs"),
        tuple((source, target) for source, target in pairs),
        field_in(document, "optimal", bool, False),
        None if proof is None else Proof(str(proof.pop("kind", "")), proof),
        field_in(document, "seed", int, 0),
        field_in(document, "limit", str),
    )


def copy_fault(army: Army, document: dict[str, Any]) -> str | None:
    """An army's JSON repeats its game as a `puzzle` with `moves`, which must be the same game."""
    strings = field_in(document, "moves", list)
    has_puzzle = document.get("puzzle") is not None
    if not army.pegs:
        return "There is no army, yet there is a game." if strings or has_puzzle else None
    puzzle, moves = army.as_puzzle()
    if has_puzzle and puzzle_in(document) != puzzle:
        return 'The "puzzle" is not that of the "desert" and the "pegs".'
    written = moves if strings is None else read_move_strings(strings, puzzle.board)
    same = single_jumps(written) == single_jumps(moves)
    return None if same else 'The "moves" are not the "jumps".'


def _check_length(values: Any, name: str) -> None:
    if isinstance(values, list) and len(values) > MAX_ARMY_POINTS:
        raise InputError(f'"{name}" may hold at most {MAX_ARMY_POINTS:,}, not {len(values):,}')


def _desert_in(document: dict[str, Any]) -> Desert:
    fields = document.get("desert")
    if not isinstance(fields, dict) or type(fields.get("size", 0)) is not int:
        raise InputError('the JSON holds no "desert": an object with a "shape" and a whole "size"')
    cells, land = (frozenset(_points(fields.get(name, []), name)) for name in ("cells", "land"))
    grid = grid_named(str(fields.get("grid", "square")))
    shape, board = cast(Shape, fields.get("shape")), fields.get("board", "whole")
    return Desert(shape, fields.get("size", 0), board, grid, cells, land)


def _points(values: Any, name: str) -> tuple[Point, ...]:
    def is_point(value: Any) -> bool:
        return isinstance(value, list) and [type(k) for k in value] == [int, int]

    _check_length(values, name)
    if not (isinstance(values, list) and all(map(is_point, values))):
        raise InputError(f'"{name}" must hold points, each as [x, y]')
    return tuple((x, y) for x, y in values)
