"""A board and what stands on it. Each method gives markup, in units of `STEP` from hole to hole."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from functools import cached_property

from pegwise.core.board import Board, layout_of
from pegwise.core.errors import InputError
from pegwise.core.goals import Goal
from pegwise.core.holes import Cell, column_name, hole_name
from pegwise.core.notation import Notation
from pegwise.render.marks import Letters, end_letters
from pegwise.render.pictures import style
from pegwise.render.pictures.sheet import (
    LETTER,
    Panel,
    Point,
    element,
    number,
    path_through,
    stroke,
    text,
)

MAX_PICTURE_HOLES = 2_000_000

STEP, PEG_RADIUS = 40, 14
_SLAB = 50
# Under these pixels from hole to hole, names cannot be read, and then a disc is not seen as one.
_NAMED_FROM, _ROUND_FROM = 14, 3
_MOST_ROUND_HOLES = 100_000


def check_drawable(board: Board) -> None:
    layout_of(board)
    if len(board) > MAX_PICTURE_HOLES:
        raise InputError(f"a picture takes at most {MAX_PICTURE_HOLES:,} holes, not {len(board):,}")


class Canvas:
    """Holes are `pixels` apart, or nearer if the board would be more than `most` across.

    A board that is `named` in letters has them round its slab; in numbers, it has `numbers`.
    A `tight` one has no margin; the others have the same on both sides, to stand in the middle.
    """

    def __init__(
        self,
        board: Board,
        pixels: float = 48,
        most: float = 1400,
        *,
        named: Notation | None = None,
        tight: bool = False,
    ) -> None:
        check_drawable(board)
        self.board, triangular = board, board.grid == "triangular"
        self._slant, self._rise = (0.5, math.sqrt(0.75)) if triangular else (0.0, 1.0)
        across = [x - self._slant * y for x, y in board.cells]
        left, top = min(across), board.cells[0][1] * self._rise
        columns, rows = max(across) - left, board.cells[-1][1] * self._rise - top
        self.pixels = min(pixels, most / (max(columns, rows) + 1.5))
        self._named = bool(named and not named.numeric) and self.pixels >= _NAMED_FROM
        self._numbered = named if named and named.numeric and self.pixels >= _NAMED_FROM else None
        self._round = self.pixels >= _ROUND_FROM and len(board) <= _MOST_ROUND_HOLES
        self._lettering = max(11, 8 * STEP / self.pixels)
        west = north = east = STEP * (1.25 if self._named else 0.7)
        if tight:
            west = north = east = _SLAB / 2 + 1
        if tight and self._named:
            longest = len(board.holes[-1] if triangular else str(board.cells[-1][1] + 1))
            west = 1.05 * STEP + 0.3 * longest * self._lettering
            north = north if triangular else STEP + self._lettering / 2
        self._origin = west - STEP * left, north - STEP * top
        self._size = west + STEP * columns + east, north + STEP * rows + 0.75 * STEP

    def panel(self, *layers: str) -> Panel:
        return Panel(*self._size, "".join(layers)).scaled(self.pixels / STEP)

    def place(self, cell: tuple[float, float]) -> Point:
        (x, y), (left, top) = cell, self._origin
        return left + STEP * (x - self._slant * y), top + STEP * y * self._rise

    def at(self, hole: str) -> Point:
        return self.place(self.board.cells[self.board.index(hole)])

    @cached_property
    def slab(self) -> str:
        """The wood, with its rows and columns named if they are to be."""
        cells, grid = self.board.cells, self.board.grid
        ways = [step for step in layout_of(self.board).steps if step > (0, 0)]
        outline = self._lines(cells, ways[: 2 if grid == "diagonal" else 3])
        edge = stroke(outline, style.EDGE, _SLAB, transform="translate(0 3)") * self._round
        guides = self._lines(cells, ways) * (grid == "diagonal" and self._round)
        names = "".join(self._names()) if self._named else ""
        return edge + stroke(outline, style.SLAB, _SLAB) + stroke(guides, style.EDGE, 1.5) + names

    @cached_property
    def ground(self) -> str:
        """The empty board."""
        return self.slab + self.holes()

    def holes(self) -> str:
        return self.dots(self.board.cells, 6, style.HOLE) * self._round

    def dots(self, cells: Sequence[Cell], radius: float, colour: str) -> str:
        """Discs, as the round ends of dashes with no length. On a huge board, whole rows."""
        if not self._round:
            return stroke(self._lines(cells, [(1, 0)]), colour, STEP, stroke_linecap="square")
        dashes = "".join(path_through([self.place(cell)]) + "h.01" for cell in cells)
        return stroke(dashes, colour, 2 * radius)

    def pegs(self, pegs: Set[str], letters: Letters | None = None) -> str:
        if letters:
            return self.pegs(pegs - letters.keys()) + self.marked(letters)
        cells = self.board.cells_of(pegs)
        lights = self.dots(cells, 3.5, style.SHINE) if self.pixels >= _NAMED_FROM else ""
        lights = lights and element("g", lights, transform="translate(-4.5 -4.5)")
        return self.dots(cells, PEG_RADIUS, style.PEG) + lights

    def marked(self, letters: Letters, *, moving: bool = False) -> str:
        pegs = letters.items()
        return "".join(self.marked_peg(self.at(hole), name, moving=moving) for hole, name in pegs)

    def marked_peg(self, at: Point, letter: str, *, moving: bool = False) -> str:
        """Square and lettered, where the others are round. It is never too small."""
        zoom = self._least_zoom
        look = {"stroke": style.MOVER if moving else style.INK, "stroke_width": 4 if moving else 2}
        peg = element("rect", x=-12, y=-12, width=24, height=24, rx=3, fill=style.MARKED, **look)
        if self._numbered:  # the hole's number takes the middle
            peg += _badge(letter, (-14, -14), style.INK)
        else:
            peg += text(letter, (0, 0), 19 / len(letter) ** 0.6)
        return Panel(0, 0, peg).scaled(zoom).at(*at)

    def overlay(self, goal: Goal) -> str:
        """What lies over the pegs: `numbers`, and a tag where each marked peg must end."""
        tags = (
            (hole, _badge(name, (15, -15), style.GOAL)) for hole, name in end_letters(goal).items()
        )
        return self.numbers() + "".join(
            Panel(0, 0, tag).scaled(self._least_zoom).at(*self.at(h)) for h, tag in tags
        )

    @property
    def reach(self) -> int:
        """A square that reaches so many pixels from a hole's middle holds any kind of peg."""
        return math.ceil(24 * self._least_zoom * self.pixels / STEP)

    @property
    def _least_zoom(self) -> float:
        """For what must be seen on a huge board."""
        return max(_NAMED_FROM / self.pixels, 1)

    def region(self, cells: Iterable[Cell], colour: str) -> str:
        """Holes that belong together, as one patch with round corners."""
        cells = set(cells)
        ways = [(1, 0), (0, 1), (1, 1)][: 3 if self._slant else 2]
        blocks = [(x, y) for x, y in cells if {(x + 1, y), (x, y + 1), (x + 1, y + 1)} <= cells]
        middles = self._lines([(x + 0.5, y + 0.5) for x, y in sorted(blocks)], [(1, 0)])
        return stroke(self._lines(sorted(cells), ways) + middles, colour, STEP + 1)

    def goal(self, goal: Goal, colour: str = style.GOAL) -> str:
        """A ring round each hole that must end with a peg. A lone one is never too small."""
        holes = goal.needs
        zoom = self._least_zoom if len(holes) == 1 else 1
        return "".join(
            self.disc(hole, 18 * zoom, stroke=colour, stroke_width=3 * zoom)
            for hole in sorted(holes)
        )

    def disc(self, hole: str, radius: float, **look: str | float) -> str:
        x, y = self.at(hole)
        return element("circle", cx=x, cy=y, r=radius, **look)

    def tints(self, colours: Mapping[str, str]) -> str:
        """A tile under each of some holes."""
        look = {"width": 38, "height": 38, "rx": 19 if self._slant else 9}
        places = ((self.at(hole), colour) for hole, colour in colours.items())
        return "".join(element("rect", x=x - 19, y=y - 19, **look, fill=c) for (x, y), c in places)

    def labels(self, labels: Mapping[str, str], on_pegs: Set[str] = frozenset()) -> str:
        def label(hole: str, words: str) -> str:
            size = min(16, 24 / len(words) / LETTER)
            return text(words, self.at(hole), size, style.WHITE if hole in on_pegs else style.INK)

        return "".join(label(hole, words) for hole, words in labels.items())

    def numbers(self) -> str:
        """Each hole's number on a pale disc, to lie over peg and empty hole alike."""
        if not self._numbered:
            return ""
        labels = {hole: self._numbered.label(hole).strip("()") for hole in self.board.holes}
        size = min(12, 17 / max(map(len, labels.values())) / LETTER)
        written = "".join(text(label, self.at(hole), size) for hole, label in labels.items())
        return self.dots(self.board.cells, 9, style.PAPER) + written

    def crosses(self, holes: Iterable[str]) -> str:
        corners = (path_through([self.at(hole)]) + "m-5-5l10 10m0-10l-10 10" for hole in holes)
        return stroke("".join(corners), style.FAINT, 2.5)

    def arrow(self, holes: Sequence[str]) -> str:
        """Along a move, from the middle of its first hole to the middle of its last."""
        *points, (x, y) = map(self.at, holes)
        length = math.dist(points[-1], (x, y))
        dx, dy = (x - points[-1][0]) / length, (y - points[-1][1]) / length
        if self._numbered:  # the number would hide its head
            x, y = x - 15 * dx, y - 15 * dy
        neck = x - 10 * dx, y - 10 * dy
        head = [(x + 6 * dx, y + 6 * dy), (neck[0] - 9 * dy, neck[1] + 9 * dx)]
        head.append((neck[0] + 9 * dy, neck[1] - 9 * dx))
        shaft, tip = path_through([*points, neck]), path_through(head) + "z"
        return (
            stroke(shaft + tip, style.PAPER, 9)
            + stroke(shaft, style.MOVER, 5)
            + stroke(tip, style.MOVER, 2, fill=style.MOVER)
        )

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
        cells, size = self.board.cells, self._lettering
        firsts = {y: x for x, y in reversed(cells)}
        left = min(firsts.values())
        for y, x in firsts.items():
            name, column = (hole_name(x, y), x - 1.05) if self._slant else (str(y + 1), left - 1)
            yield text(name, self.place((column, y)), size, style.FAINT)
        for x in () if self._slant else sorted({x for x, _ in cells}):
            yield text(column_name(x), self.place((x, cells[0][1] - 1)), size, style.FAINT)


def _badge(letter: str, at: Point, colour: str) -> str:
    disc = element("circle", cx=at[0], cy=at[1], r=8.5, fill=colour)
    return disc + text(letter, at, 13 / len(letter) ** 0.6, style.WHITE)
