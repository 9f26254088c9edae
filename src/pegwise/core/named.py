"""Boards that have a name, and the classic puzzle on each."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from typing import ClassVar

from pegwise.core.board import MAX_CUSTOM_HOLES, Board
from pegwise.core.errors import InputError, expect, quoted
from pegwise.core.goals import Finish, OnePeg
from pegwise.core.holes import MAX_HOLES, Cell, hole_name
from pegwise.core.layout import Grid
from pegwise.core.puzzle import Puzzle
from pegwise.core.record import Record


class _Family(Record):
    """Boards of one shape on a grid. `holes` counts them without building the board.

    `centre` and `pegs` set the classic puzzle apart from the central game, where it is another.
    """

    description: str
    grid: Grid
    holes: Callable[..., int]
    cells: Callable[..., Iterator[Cell]]
    centre: str = ""
    pegs: str = ""

    most_holes: ClassVar[int] = MAX_HOLES

    def board(self, sizes: list[int]) -> Board:
        return Board(self.cells(*sizes), self.grid)

    def puzzle(self, sizes: list[int]) -> Puzzle:
        board = self.board(sizes)
        if self.cells is _triangle:
            return Puzzle(board, frozenset(hole for hole in board.holes if hole != "a1"), OnePeg())
        middle = max(board.cells)[0] // 2, board.cells[-1][1] // 2
        centre = self.centre or hole_name(*middle)
        start = self.pegs or frozenset(hole for hole in board.holes if hole != centre)
        return Puzzle(board, start, Finish(centre))


class _Solid(Record):
    """Tori or boxes."""

    description: str

    most_holes: ClassVar[int] = MAX_CUSTOM_HOLES

    def holes(self, *sizes: int) -> int:
        return math.prod(sizes)

    def board(self, sizes: list[int]) -> Board:
        from pegwise.core.solids import box, torus

        return torus(*sizes) if len(sizes) == 2 else box(*sizes)

    def puzzle(self, sizes: list[int]) -> Puzzle:
        board = self.board(sizes)
        # Small boxes can seldom be solved from the centre, and most often from beside a corner.
        middle = hole_name((sizes[0] - 1) // 2, (sizes[1] - 1) // 2)
        empty = middle if len(sizes) == 2 else board.holes[:2][-1]
        return Puzzle(board, frozenset(board.holes) - {empty})


def _around(radius: int, inside: Callable[[int, int], bool]) -> Iterator[Cell]:
    span = range(-radius, radius + 1)
    return ((x + radius, y + radius) for y in span for x in span if inside(x, y))


def _cross(arm: int) -> Iterator[Cell]:
    return _around(arm + 1, lambda x, y: min(abs(x), abs(y)) <= 1)


def _diamond(side: int) -> Iterator[Cell]:
    return _around(side - 1, lambda x, y: abs(x) + abs(y) < side)


def _french() -> Iterator[Cell]:
    return _around(3, lambda x, y: abs(x) + abs(y) <= 4)


def _asymmetric() -> Iterator[Cell]:
    return ((x, y) for y in range(8) for x in range(8) if 2 <= x <= 4 or 3 <= y <= 5)


def _pattern(shape: str, pegs: str) -> _Family:
    description = f"{shape} of {len(pegs.split())} pegs on the English board"
    return _Family(description, "square", lambda: 33, lambda: _cross(2), pegs=pegs)


def _rectangle(width: int, height: int) -> Iterator[Cell]:
    columns = list(range(width))
    return ((x, y) for y in range(height) for x in columns)


def _triangle(side: int) -> Iterator[Cell]:
    return ((x, y) for y in range(side) for x in range(y + 1))


def _hexagon(side: int) -> Iterator[Cell]:
    return _around(side - 1, lambda x, y: abs(x - y) < side)


_FAMILIES: dict[str, _Family | _Solid] = {
    "english": _Family("The 33-hole cross", "square", lambda: 33, lambda: _cross(2)),
    "french": _Family("The 37-hole European board", "square", lambda: 37, _french),
    "diamond": _Family("The 41-hole diamond", "square", lambda: 41, lambda: _diamond(5)),
    "wiegleb": _Family("Wiegleb's 45-hole cross", "square", lambda: 45, lambda: _cross(3)),
    "asymmetric": _Family(
        "The 39-hole 3-3-2-2 cross", "square", lambda: 39, _asymmetric, centre="d5"
    ),
    "square:N": _Family("N by N holes", "square", lambda n: n * n, lambda n: _rectangle(n, n)),
    "rect:WxH": _Family("W columns by H rows", "square", lambda w, h: w * h, _rectangle),
    "line:N": _Family("N holes in a row", "square", lambda n: n, lambda n: _rectangle(n, 1)),
    "cross:N": _Family(
        "A cross whose arms are 3 holes wide and N long", "square", lambda n: 9 + 12 * n, _cross
    ),
    "diamond:N": _Family(
        "A diamond with N holes a side", "square", lambda n: n * n + (n - 1) ** 2, _diamond
    ),
    "triangle:N": _Family(
        "A triangle with N holes a side", "triangular", lambda n: n * (n + 1) // 2, _triangle
    ),
    "hexagon:N": _Family(
        "A hexagon with N holes a side", "triangular", lambda n: 3 * n * (n - 1) + 1, _hexagon
    ),
    "torus:WxH": _Solid("W columns by H rows, each of them a ring"),
    "box:WxHxD": _Solid("D layers of W columns by H rows, with jumps through the layers"),
    "english:cross": _pattern("A Latin cross", "d2 c3 d3 e3 d4 d5"),
    "english:plus": _pattern("A plus", "d2 d3 b4 c4 d4 e4 f4 d5 d6"),
    "english:fireplace": _pattern("A fireplace", "c1 d1 e1 c2 d2 e2 c3 d3 e3 c4 e4"),
    "english:pyramid": _pattern("A pyramid", "d2 c3 d3 e3 b4 c4 d4 e4 f4 a5 b5 c5 d5 e5 f5 g5"),
    "english:arrow": _pattern("An arrow", "d1 c2 d2 e2 b3 c3 d3 e3 f3 d4 d5 c6 d6 e6 c7 d7 e7"),
    "english:diamond": _pattern(
        "A diamond", "d1 c2 d2 e2 b3 c3 d3 e3 f3 a4 b4 c4 e4 f4 g4 b5 c5 d5 e5 f5 c6 d6 e6 d7"
    ),
}
ALIASES = {
    "hi-q": "english",
    "brainvita": "english",
    "european": "french",
    "german": "wiegleb",
    "triangle": "triangle:5",
    "cracker-barrel": "triangle:5",
    "latin-cross": "english:cross",
    **{shape: f"english:{shape}" for shape in ("plus", "fireplace", "pyramid", "arrow")},
}


def board_names() -> dict[str, str]:
    """Each name, with capitals standing for its sizes, and what it is."""
    return {name: family.description for name, family in _FAMILIES.items()}


def is_board_name(name: str) -> bool:
    """Whether the text is meant as a board's name, even if its sizes are wrong."""
    stem = _usual(name).partition(":")[0]
    return any(stem == known.partition(":")[0] for known in _FAMILIES)


def named_board(name: str) -> Board:
    """The board called `english`, `triangle:5`, `rect:4x6` and so on."""
    expect(name, str, "name")
    family, sizes = _family(name, MAX_HOLES)
    return family.board(sizes)


def count_holes(name: str) -> int:
    """Without building the board."""
    family, sizes = _family(name, MAX_HOLES)
    return family.holes(*sizes)


def classic_puzzle(name: str, most_holes: int = MAX_HOLES) -> Puzzle:
    """Centre empty, finish there; on a triangle, apex empty, finish anywhere.

    Where an even side leaves no hole at the centre, the nearest one above and to the left serves.
    A torus or a box may finish anywhere, and a box has the hole beside its first corner empty.
    """
    family, sizes = _family(name, most_holes)
    return family.puzzle(sizes)


def _usual(name: str) -> str:
    """The spelling in the table: `Cracker Barrel` is `triangle:5`, and `HiQ` is `english`."""
    name = name.strip().lower()
    if name in _FAMILIES:
        return name
    joined = str.maketrans("", "", " -_:")
    plain = {known: known for known in _FAMILIES if known.islower()} | ALIASES
    spellings = {known.translate(joined): usual for known, usual in plain.items()}
    return name if name.endswith(":") else spellings.get(name.translate(joined), name)


def _family(name: str, most_holes: int) -> tuple[_Family | _Solid, list[int]]:
    usual = _usual(name)
    stem, _, size_text = usual.partition(":")
    sizes = [] if usual in _FAMILIES else re.split("[x×]", size_text)
    sized = [known for known in _FAMILIES if known.startswith(f"{stem}:") and not known.islower()]
    if sizes and not sized:
        raise InputError(_unknown(name))
    spelling = sized[0] if sizes else usual
    whole = all(re.fullmatch("0*[1-9][0-9]*", size) for size in sizes)
    if not whole or len(sizes) != sum(map(str.isupper, spelling)):
        others = "".join(
            f", or {known}" for known in (stem, f"english:{stem}") if known in _FAMILIES
        )
        raise InputError(
            f"{quoted(name)} is not a board; write {spelling}, with whole numbers from 1{others}"
        )
    family = _FAMILIES[spelling]
    most_holes = min(most_holes, family.most_holes)
    if len(size_text) > 40 or family.holes(*map(int, sizes)) > most_holes:
        raise InputError(f"{quoted(name)} is too large: the limit is {most_holes:,} holes")
    return family, list(map(int, sizes))


def _unknown(name: str) -> str:
    """Offers the nearest name, with the sizes that were typed: `sqare9` may be `square:9`."""
    from pegwise.core.wording import did_you_mean

    typed = name.strip().lower()[:80]
    sizes = re.search("[0-9]+(?:[x×][0-9]+)*$", typed)
    known = [*filter(str.islower, _FAMILIES), *ALIASES]
    for spelling in _FAMILIES:
        stem, _, wanted = spelling.partition(":")
        if wanted[:1].isupper():
            known.append(f"{stem}:{sizes[0]}" if sizes else spelling)
    advice = did_you_mean(typed, known) or "; `pegwise boards` lists the boards"
    return f"unknown board {quoted(name)}{advice}"
