"""The names of a graph's vertices: folded to fit, and each put where it covers least."""

from __future__ import annotations

import math
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from unicodedata import east_asian_width

from pegwise.core.record import Record
from pegwise.render.pictures import style
from pegwise.render.pictures.sheet import Point, element, text

SIZE = 14
_LETTERS_A_ROW, _MOST_ROWS, _LEADING = 14, 3, 1.15
_GRAIN = 6  # the side of the squares in which room is reckoned
# Degrees clockwise from the right, the best first. The upper right is for a marked peg's tag.
_WAYS = (90, 270, 180, 0, 225, 135, 45, 112, 68, 248, 202, 158, 22, 292, 338, 315)
_LINE, _HOLE, _NAME = 2, 3, 12  # what it costs to cover a square of each
_MOST_SAMPLES = 200_000  # past so much line, no place is free of it

_Square = tuple[int, int]


class Tag(Record):
    """A name, round its `middle`. If `crossed` by a line, it brings its own paper."""

    rows: list[str]
    size: float
    middle: Point
    crossed: bool = False

    @property
    def corners(self) -> tuple[Point, Point]:
        (x, y), (across, down) = self.middle, _halves(self.rows, self.size)
        return (x - across, y - down), (x + across, y + down)

    def markup(self) -> str:
        (x, y), (x2, y2) = self.corners
        paper = element("rect", x=x, y=y, width=x2 - x, height=y2 - y, rx=4, fill=style.PAPER)
        rows = (
            text(row, (self.middle[0], y + (k + 0.5) * _LEADING * self.size), self.size)
            for k, row in enumerate(self.rows)
        )
        return paper * self.crossed + "".join(rows)


def folded(names: Sequence[str]) -> list[list[str]]:
    """Rows for each. One too long loses its middle, and is numbered if it then has a twin."""
    found = []
    for name in names:
        # Few names are much longer than a row, and those read better whole.
        rows = [name] if len(name) <= _LETTERS_A_ROW + 4 else textwrap.wrap(name, _LETTERS_A_ROW)
        if len(rows) > _MOST_ROWS:
            rows = [*rows[: _MOST_ROWS - 1], f"...{name[2 - _LETTERS_A_ROW :]}"]
        found.append(rows)
    alike = Counter(map(tuple, found))
    return [rows + [f"#{k}"] * (alike[tuple(rows)] > 1) for k, rows in enumerate(found, 1)]


def width(rows: Sequence[str], size: float) -> float:
    """Roughly: the font is the reader's."""

    def share(letter: str) -> float:
        if letter in "MWmw@%" or east_asian_width(letter) in "WF":
            return 0.95
        return 0.3 if letter in " fijlrt.,:;'!|()" else 0.7 if letter.isupper() else 0.58

    return size * max(sum(map(share, row)) for row in rows)


def placed(
    names: list[list[str]], size: float, spots: list[Point], radius: float, lines: list[list[Point]]
) -> list[Tag]:
    """One by one. `radius` is that of a hole."""
    crossed, holes = _crossed(lines), Counter[_Square]()
    # With a margin, so that a name is plainly nearest to its own hole.
    reach = radius + 1.5 * _GRAIN
    around = [set(_squares((x - reach, y - reach), (x + reach, y + reach))) for x, y in spots]
    for squares in around:
        holes.update(squares)
    tags, lettered = [], set[_Square]()
    for rows, spot, own in zip(names, spots, around, strict=True):
        halves, choices = _halves(rows, size), []
        for way in _WAYS:
            tag = Tag(rows, size, _beside(spot, radius + 2, way, halves))
            under = set(_squares(*tag.corners))
            cut = len(under & crossed) if crossed is not None else 1
            others = sum(holes[square] for square in under) - len(under & own)
            choices.append((_LINE * cut + _HOLE * others + _NAME * len(under & lettered), cut, tag))
            if not choices[-1][0]:
                break
        _, cut, tag = min(choices, key=lambda choice: choice[0])
        lettered.update(_squares(*tag.corners))
        tags.append(Tag(rows, size, tag.middle, crossed=cut > 0))
    return tags


def _crossed(lines: list[list[Point]]) -> set[_Square] | None:
    """None for everywhere."""
    segments = [ends for line in lines for ends in pairwise(line)]
    if sum(math.dist(*ends) for ends in segments) > _MOST_SAMPLES * _GRAIN:
        return None
    found = set()
    for (x, y), (x2, y2) in segments:
        steps = math.ceil(math.hypot(x2 - x, y2 - y) / _GRAIN)
        for k in range(steps):
            found.add(_square((x + (x2 - x) * k / steps, y + (y2 - y) * k / steps)))
    return found


def _beside(spot: Point, radius: float, degrees: float, halves: Point) -> Point:
    """The middle of a box that touches a circle, at the given angle."""
    across, down = (
        round(math.cos(math.radians(degrees)), 6),
        round(math.sin(math.radians(degrees)), 6),
    )
    slide = max(abs(across), abs(down))
    return (
        spot[0] + across * (radius + halves[0] / slide),
        spot[1] + down * (radius + halves[1] / slide),
    )


def _halves(rows: Sequence[str], size: float) -> Point:
    return width(rows, size) / 2 + 1, len(rows) * _LEADING * size / 2


def _square(at: Point) -> _Square:
    return int(at[0] // _GRAIN), int(at[1] // _GRAIN)


def _squares(corner: Point, opposite: Point) -> Iterator[_Square]:
    (left, top), (right, bottom) = _square(corner), _square(opposite)
    return product(range(left, right + 1), range(top, bottom + 1))
