"""What every board is drawn with. Each method gives markup, in the units of `STEP`."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence, Set
from functools import cached_property
from itertools import accumulate, pairwise

from pegwise.core.board import Board, Jump
from pegwise.core.goals import Goal
from pegwise.core.notation import Notation
from pegwise.render.marks import Letters, end_letters
from pegwise.render.pictures import style
from pegwise.render.pictures.sheet import LETTER, Panel, Point, element, path_through, stroke, text

STEP, PEG_RADIUS = 40, 14
NAMED_FROM = 14  # under these pixels from hole to hole, names cannot be read

Way = list[list[Point]]
"""The lines that a peg follows: one, or more where it leaves a torus and comes back."""


class Canvas(ABC):
    """A `STEP`, from hole to hole of a grid, is `pixels`; less if it would be over `most` across.

    Holes are `named` in a notation, if there is room. A `tight` canvas has no margin; the others
    have one on each side, to stand in the middle.
    """

    pixels: float
    has_names = False
    """Whether each hole has its name beside it."""
    _size: Point
    _numbered: Notation | None = None
    _corners = 19
    """The radius of a tile's corners."""

    def __init__(
        self,
        board: Board,
        pixels: float = 48,
        most: float = 1400,
        *,
        named: Notation | None = None,
        tight: bool = False,
    ) -> None:
        self.board = board
        self._lay_out(pixels, most, named, tight)

    @abstractmethod
    def _lay_out(self, pixels: float, most: float, named: Notation | None, tight: bool) -> None:
        """Sets `pixels` and `_size`."""

    @abstractmethod
    def spot(self, hole: int) -> Point:
        """Where the hole of this index is."""

    @abstractmethod
    def _slab(self) -> str: ...

    def leg(self, source: int, target: int) -> Way:
        """From a hole to one that is next to it."""
        return [[self.spot(source), self.spot(target)]]

    def panel(self, *layers: str) -> Panel:
        return Panel(*self._size, "".join(layers)).scaled(self.pixels / STEP)

    def at(self, hole: str) -> Point:
        return self.spot(self.board.index(hole))

    @cached_property
    def slab(self) -> str:
        """The wood, with its holes named if they are to be."""
        return self._slab()

    @cached_property
    def ground(self) -> str:
        """The empty board."""
        return self.slab + self.holes()

    def holes(self) -> str:
        return self.dots(None, 6, style.HOLE)

    def dots(self, holes: Set[str] | None, radius: float, colour: str) -> str:
        """Discs on some holes, or on all."""
        indices = range(len(self.board)) if holes is None else sorted(self.board.indices(holes))
        return discs(map(self.spot, indices), radius, colour)

    def pegs(self, pegs: Set[str], letters: Letters | None = None) -> str:
        if letters:
            return self.pegs(pegs - letters.keys()) + self.marked(letters)
        lights = self.dots(pegs, 3.5, style.SHINE) if self.pixels >= NAMED_FROM else ""
        lights = lights and element("g", lights, transform="translate(-4.5 -4.5)")
        return self.dots(pegs, PEG_RADIUS, style.PEG) + lights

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
        return max(NAMED_FROM / self.pixels, 1)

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
        look = {"width": 38, "height": 38, "rx": self._corners}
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
        return self.dots(None, 9, style.PAPER) + written

    def crosses(self, holes: Iterable[str]) -> str:
        corners = (path_through([self.at(hole)]) + "m-5-5l10 10m0-10l-10 10" for hole in holes)
        return stroke("".join(corners), style.FAINT, 2.5)

    def arrow(self, jumps: Sequence[Jump]) -> str:
        """Along a move, from the middle of its first hole to the middle of its last."""
        lines = [[self.spot(jumps[0][0])]]
        for source, over, target in jumps:
            for first, *others in (self.leg(source, over), self.leg(over, target)):
                lines[-1] += first[1:]
                lines += others
        if jumps[0][0] == jumps[-1][2]:  # the peg would hide its head
            lines[-1] = _shortened(lines[-1], 20)
        elif self._numbered:  # and so would the number
            lines[-1] = _shortened(lines[-1], 15)
        (x, y), lines[-1] = lines[-1][-1], _shortened(lines[-1], 10)
        neck = lines[-1][-1]
        length = math.dist(neck, (x, y))
        dx, dy = (x - neck[0]) / length, (y - neck[1]) / length
        head = [(x + 6 * dx, y + 6 * dy), (neck[0] - 9 * dy, neck[1] + 9 * dx)]
        head.append((neck[0] + 9 * dy, neck[1] - 9 * dx))
        shaft, tip = "".join(map(path_through, lines)), path_through(head) + "z"
        return (
            stroke(shaft + tip, style.PAPER, 9)
            + stroke(shaft, style.MOVER, 5)
            + stroke(tip, style.MOVER, 2, fill=style.MOVER)
        )

    def flight(self, jump: Jump) -> list[tuple[float, Point]]:
        """Where a peg is at each share of its jump's time. Halfway, it is over the one taken."""
        stops: list[tuple[float, Point]] = []
        for half, way in enumerate((self.leg(*jump[:2]), self.leg(*jump[1:]))):
            spots = [at for line in way for at in line]
            steps = [d for line in way for d in (0, *map(math.dist, line, line[1:]))]
            shares = [(half + gone / sum(steps)) / 2 for gone in accumulate(steps)]
            stops += list(zip(shares, spots, strict=True))[half:]
        return stops


def discs(spots: Iterable[Point], radius: float, colour: str) -> str:
    """As the round ends of dashes with no length."""
    return stroke("".join(path_through([at]) + "h.01" for at in spots), colour, 2 * radius)


def arch(start: Point, end: Point, rise: float, squareness: float = 1) -> list[Point]:
    """A curve that bows upward, and is the same from either end. Squarer ones rise sooner."""
    if start > end:
        return arch(end, start, rise, squareness)[::-1]
    a, b = complex(*start), complex(*end)
    aside = -1j * rise * (b - a) / abs(b - a)
    shares = [(1 - math.cos(math.pi * k / 16)) / 2 for k in range(17)]  # closer where it bends
    curve = (a + (b - a) * t + aside * (1 - abs(2 * t - 1) ** (2 * squareness)) for t in shares)
    return [(at.real, at.imag) for at in curve]


def _shortened(line: list[Point], by: float) -> list[Point]:
    for place, ((x, y), (x2, y2)) in enumerate(pairwise(line[::-1]), 1):
        if by < (length := math.hypot(x2 - x, y2 - y)):
            return [*line[:-place], (x + (x2 - x) * by / length, y + (y2 - y) * by / length)]
        by -= length
    return line[:1]


def _badge(letter: str, at: Point, colour: str) -> str:
    disc = element("circle", cx=at[0], cy=at[1], r=8.5, fill=colour)
    return disc + text(letter, at, 13 / len(letter) ** 0.6, style.WHITE)
