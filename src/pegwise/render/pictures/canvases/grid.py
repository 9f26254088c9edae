"""A board on a grid: a slab in the shape of its holes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence, Set

from pegwise.core.board import Jump, layout_of
from pegwise.core.holes import Cell, column_name, hole_name
from pegwise.core.layout import STEPS, Grid
from pegwise.core.notation import Notation
from pegwise.render.pictures import style
from pegwise.render.pictures.canvases.canvas import NAMED_FROM, STEP, Canvas, discs
from pegwise.render.pictures.sheet import Point, number, path_through, stroke, text

_SLAB = 50
_ROUND_FROM = 3  # under these pixels from hole to hole, a disc is not seen as one
_MOST_ROUND_HOLES = 100_000


class GridCanvas(Canvas):
    """In letters, it has the names of its rows and columns round it; in numbers, `numbers`."""

    _beyond = _below = 0.0
    """Steps that a subclass needs on every side of the slab, and more under it."""

    def _cells_and_grid(self) -> tuple[Sequence[Cell], Grid]:
        layout = layout_of(self.board)
        return layout.cells, layout.grid

    def _lay_out(self, pixels: float, most: float, named: Notation | None, tight: bool) -> None:
        cells, self._grid = self._cells_and_grid()
        self._cells, triangular = cells, self._grid == "triangular"
        self._slant, self._rise = (0.5, math.sqrt(0.75)) if triangular else (0.0, 1.0)
        self._corners = 19 if triangular else 9
        across = [x - self._slant * y for x, y in cells]
        left, top = min(across) - self._beyond, cells[0][1] * self._rise - self._beyond
        columns = max(across) + self._beyond - left
        rows = cells[-1][1] * self._rise + self._beyond + self._below - top
        self.pixels = min(pixels, most / (max(columns, rows) + 1.5))
        self._named = bool(named and not named.numeric) and self.pixels >= NAMED_FROM
        self._numbered = named if named and named.numeric and self.pixels >= NAMED_FROM else None
        self._round = self.pixels >= _ROUND_FROM and len(cells) <= _MOST_ROUND_HOLES
        self._lettering = max(11, 8 * STEP / self.pixels)
        west = north = east = STEP * (1.25 if self._named else 0.7)
        if tight:
            west = north = east = _SLAB / 2 + 1
        if tight and self._named:
            longest = len(hole_name(*cells[-1]) if triangular else str(cells[-1][1] + 1))
            west = 1.05 * STEP + 0.3 * longest * self._lettering
            north = north if triangular else STEP + self._lettering / 2
        self._origin = west - STEP * left, north - STEP * top
        self._size = west + STEP * columns + east, north + STEP * rows + 0.75 * STEP

    def place(self, cell: tuple[float, float]) -> Point:
        (x, y), (left, top) = cell, self._origin
        return left + STEP * (x - self._slant * y), top + STEP * y * self._rise

    def spot(self, hole: int) -> Point:
        return self.place(self._cells[hole])

    def flight(self, jump: Jump) -> list[tuple[float, Point]]:
        stops = super().flight(jump)
        return stops[::2] if self.board.layout else stops  # a straight one needs only its ends

    def _slab(self) -> str:
        cells, grid = self._cells, self._grid
        ways = [step for step in STEPS[grid] if step > (0, 0)]
        outline = self._lines(cells, ways[: 2 if grid == "diagonal" else 3])
        edge = stroke(outline, style.EDGE, _SLAB, transform="translate(0 3)") * self._round
        guides = self._lines(cells, ways) * (grid == "diagonal" and self._round)
        names = "".join(self._names()) if self._named else ""
        return edge + stroke(outline, style.SLAB, _SLAB) + stroke(guides, style.EDGE, 1.5) + names

    def holes(self) -> str:
        return super().holes() if self._round else ""

    def dots(self, holes: Set[str] | None, radius: float, colour: str) -> str:
        """On a huge board, whole rows."""
        cells = self._cells
        if holes is not None and self.board.layout:
            cells = self.board.cells_of(holes)  # which is quicker
        elif holes is not None:
            cells = [cells[hole] for hole in sorted(self.board.indices(holes))]
        if not self._round:
            return stroke(self._lines(cells, [(1, 0)]), colour, STEP, stroke_linecap="square")
        return discs(map(self.place, cells), radius, colour)

    def region(self, cells: Iterable[Cell], colour: str) -> str:
        """Holes that belong together, as one patch with round corners."""
        cells = set(cells)
        ways = [(1, 0), (0, 1), (1, 1)][: 3 if self._slant else 2]
        blocks = [(x, y) for x, y in cells if {(x + 1, y), (x, y + 1), (x + 1, y + 1)} <= cells]
        middles = self._lines([(x + 0.5, y + 0.5) for x, y in sorted(blocks)], [(1, 0)])
        return stroke(self._lines(sorted(cells), ways) + middles, colour, STEP + 1)

    def _lines(self, cells: Sequence[tuple[float, float]], ways: Iterable[Cell]) -> str:
        """A path along each unbroken run of cells, in each of the directions."""
        held, parts = set(cells), []
        for dx, dy in ways:
            for x, y in cells:
                if (x - dx, y - dy) in held:
                    continue
                steps = 0
                while (x + (steps + 1) * dx, y + (steps + 1) * dy) in held:
                    steps += 1
                if steps or (dx, dy) == (1, 0):
                    a, b = self.place((x, y))
                    c, d = self.place((x + steps * dx, y + steps * dy))
                    way = f"l{number(c - a)} {number(d - b)}" if steps else "h.01"
                    parts.append(path_through([(a, b)]) + way)
        return "".join(parts)

    def _names(self) -> Iterator[str]:
        """Columns slant on a triangular grid, so there a row is named by its first hole."""
        cells, size = self._cells, self._lettering
        firsts = {y: x for x, y in reversed(cells)}
        left, away = min(firsts.values()), 1 + self._beyond
        for y, x in firsts.items():
            name, column = (
                (hole_name(x, y), x - 1.05) if self._slant else (self._row_name(y), left - away)
            )
            yield text(name, self.place((column, y)), size, style.FAINT)
        for x in () if self._slant else sorted({x for x, _ in cells}):
            yield text(self._column_name(x), self.place((x, cells[0][1] - away)), size, style.FAINT)

    def _row_name(self, row: int) -> str:
        return str(row + 1)

    def _column_name(self, column: int) -> str:
        return column_name(column)
