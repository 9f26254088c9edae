"""The torus and the box, laid flat on the square grid."""

from __future__ import annotations

from collections.abc import Sequence

from pegwise.core.embedding import points
from pegwise.core.holes import Cell, column_name
from pegwise.core.layout import Grid
from pegwise.core.solids import solid_sizes
from pegwise.render.pictures import style
from pegwise.render.pictures.canvases.canvas import NAMED_FROM, STEP, Way, arch
from pegwise.render.pictures.canvases.grid import GridCanvas
from pegwise.render.pictures.sheet import LETTER, Point, path_through, stroke, text

_OFF = 0.9  # steps past the last hole, where a peg leaves the torus


class _Solid(GridCanvas):
    def _cells_and_grid(self) -> tuple[Sequence[Cell], Grid]:
        self._sizes = solid_sizes(self.board) or ()
        return [(round(x), round(y)) for x, y in points(self.board)], "square"


class TorusCanvas(_Solid):
    """Each row and column runs off both of its ends, and so does a jump that wraps round."""

    _beyond = 0.4

    def _slab(self) -> str:
        width, height = self._sizes
        # A ring of under three holes has no jumps.
        ends: list[list[Point]] = [
            [(-_OFF, y), (width - 1 + _OFF, y)] for y in range(height) if width > 2
        ]
        ends += [[(x, -_OFF), (x, height - 1 + _OFF)] for x in range(width) if height > 2]
        rings = "".join(path_through(map(self.place, ring)) for ring in ends)
        return stroke(rings, style.HOLE, 3) + super()._slab()

    def leg(self, source: int, target: int) -> Way:
        (x, y), (x2, y2) = self._cells[source], self._cells[target]
        if (apart := abs(x2 - x) + abs(y2 - y)) == 1:
            return super().leg(source, target)
        dx, dy = _OFF * (x - x2) / apart, _OFF * (y - y2) / apart
        return [
            [self.spot(source), self.place((x + dx, y + dy))],
            [self.place((x2 - dx, y2 - dy)), self.spot(target)],
        ]


class BoxCanvas(_Solid):
    """The layers side by side. A jump through them arches from each to the next."""

    _below = 0.5

    def _slab(self) -> str:
        width, height, depth = self._sizes
        names = ""
        for layer in range(depth if self.pixels >= NAMED_FROM else 0):
            (x, y), words = self._cells[layer * width * height], f"layer {layer + 1}"
            size = min(self._lettering + 1, STEP * (width + 0.8) / len(words) / LETTER)
            names += text(words, self.place((x + (width - 1) / 2, y + height)), size, style.FAINT)
        return super()._slab() + names

    def leg(self, source: int, target: int) -> Way:
        area = self._sizes[0] * self._sizes[1]
        if source // area == target // area:
            return super().leg(source, target)
        # So high that it passes between two rows.
        return [arch(self.spot(source), self.spot(target), STEP / 2, squareness=3)]

    def _row_name(self, row: int) -> str:
        return str(row % (self._sizes[1] + 1) + 1)

    def _column_name(self, column: int) -> str:
        return column_name(column % (self._sizes[0] + 1))
