"""A graph, or any board of bare jumps: holes joined by lines, each with its name beside it."""

from __future__ import annotations

import math
from itertools import pairwise

from pegwise.core.embedding import links, points
from pegwise.core.notation import Notation
from pegwise.render.pictures import style
from pegwise.render.pictures.canvases import names
from pegwise.render.pictures.canvases.canvas import STEP, Canvas, Way, arch
from pegwise.render.pictures.sheet import Point, element, path_through, stroke

_RIM = 19  # the radius of the wood round a hole
# Set by eye: the least and most steps between the nearest two holes, for long names and many lines.
_NEAREST, _FARTHEST = 1.7, 3.4
_NAMED_FROM = 12  # pixels to a step. A graph has more room for its names than a grid
_RISES = (0, 26, -26, 42, -42)  # tried in turn, for a line that would run through a third hole
_MOST_TRIED = 40_000  # holes times lines: it keeps that to a few hundredths of a second


class GraphCanvas(Canvas):
    def _lay_out(self, pixels: float, most: float, named: Notation | None, tight: bool) -> None:
        labels = names.folded(list(map(named.label, self.board.holes))) if named else []
        widest = max((names.width(rows, names.SIZE) for rows in labels), default=0)
        found, pairs = points(self.board), links(self.board)
        self._density = len(pairs) / len(found)
        unit = STEP * min(max(_NEAREST, 1.2 + widest / STEP, 1.2 + self._density / 3), _FARTHEST)
        across = max(map(max, found))
        if most * STEP / (unit * across + 2 * (_RIM + widest)) < _NAMED_FROM:
            labels, widest, unit = [], 0, STEP * _NEAREST
        self.pixels = min(pixels, most * STEP / (unit * across + 2 * (_RIM + widest)))
        self.has_names = bool(labels)

        spots = [(unit * x, unit * y) for x, y in found]
        bend = len(spots) * len(pairs) <= _MOST_TRIED
        lines = {(a, b): _clear(spots, a, b) if bend else [spots[a], spots[b]] for a, b in pairs}
        size = max(names.SIZE, 7.5 * STEP / self.pixels)
        tags = names.placed(labels, size, spots, _RIM, list(lines.values())) if labels else []

        reach = _RIM + (5 if tight else 9)  # for the tag on a marked peg's end
        corners = [(x + side, y + side) for x, y in spots for side in (-reach, reach)]
        corners += [corner for tag in tags for corner in tag.corners]
        corners += [(x + d, y + d) for line in lines.values() for x, y in line for d in (-5, 5)]
        xs, ys = zip(*corners, strict=True)
        left, top = min(xs), min(ys)
        self._size = max(xs) - left, max(ys) - top
        self._spots = [(x - left, y - top) for x, y in spots]
        self._lines = {ends: [(x - left, y - top) for x, y in at] for ends, at in lines.items()}
        shift = f"translate({-left:.1f} {-top:.1f})"
        self._names = element("g", "".join(tag.markup() for tag in tags), transform=shift)

    def spot(self, hole: int) -> Point:
        return self._spots[hole]

    def leg(self, source: int, target: int) -> Way:
        line = self._lines[min(source, target), max(source, target)]
        return [line[:] if source < target else line[::-1]]

    def _slab(self) -> str:
        width = 3.5 if self._density <= 1.5 else 2.2 if self._density <= 4 else 1.4
        edges = stroke("".join(map(path_through, self._lines.values())), style.LINK, width)
        wood = self.dots(None, _RIM, style.LINK) + self.dots(None, _RIM - 1.5, style.SLAB)
        return edges + wood + self._names


def _clear(spots: list[Point], a: int, b: int) -> list[Point]:
    """A line through a third hole would look like two, so it bows round."""
    start, end = spots[a], spots[b]
    length = math.dist(start, end)
    near = [
        at
        for hole, at in enumerate(spots)
        if hole not in (a, b) and math.dist(start, at) + math.dist(at, end) < length + 3 * STEP
    ]

    def crowding(line: list[Point]) -> float:
        gaps = (min(_distance(at, *ends) for ends in pairwise(line)) for at in near)
        return sum(max(_RIM + 3 - gap, 0) for gap in gaps)

    if not crowding([start, end]):
        return [start, end]
    return min((arch(start, end, rise) if rise else [start, end] for rise in _RISES), key=crowding)


def _distance(at: Point, start: Point, end: Point) -> float:
    point, a, b = complex(*at), complex(*start), complex(*end)
    return abs(point - a - (b - a) * min(max(((point - a) / (b - a)).real, 0), 1))
