"""Notations that give each hole a number, or a pair of them."""

from __future__ import annotations

import re
from functools import cached_property

from pegwise.core.board import Board
from pegwise.core.errors import InputError
from pegwise.core.holes import Cell, hole_name, parse_hole
from pegwise.core.notation import Notation, Numbers
from pegwise.core.quoting import IN_QUOTES, unquoted


class _Numbering(Notation):
    numeric = True

    def __init__(self, board: Board, first: int) -> None:
        self._board, self._first = board, first

    @cached_property
    def _box(self) -> tuple[int, int, int, int]:
        """The first column and row, and the numbers of them."""
        cells = self._board.cells
        left, top = min(cells)[0], cells[0][1]
        return left, top, max(cells)[0] - left + 1, cells[-1][1] - top + 1

    def label(self, hole: str) -> str:
        if hole not in self._board:
            return hole
        (x, y), (left, top, _, _) = parse_hole(hole), self._box
        return self._label(x - left, y - top)

    def hole(self, numbers: Numbers) -> str | None:
        if (cell := self._cell(numbers)) is None or min(cell) < 0:
            return None
        hole = hole_name(cell[0] + self._box[0], cell[1] + self._box[1])
        return hole if hole in self._board else None

    def _label(self, x: int, y: int) -> str:
        raise NotImplementedError

    def _cell(self, numbers: Numbers) -> Cell | None:
        raise NotImplementedError


class _ReadingOrder(_Numbering):
    def __init__(self, board: Board, first: int) -> None:
        super().__init__(board, first)
        self.name = "numbers" if first else "numbers0"
        self.description = f"numbers in reading order, from {first} to {len(board) - 1 + first}"

    def label(self, hole: str) -> str:
        return str(self._board.index(hole) + self._first) if hole in self._board else hole

    def hole(self, numbers: Numbers) -> str | None:
        index = numbers[0] - self._first
        inside = len(numbers) == 1 and 0 <= index < len(self._board)
        return self._board.holes[index] if inside else None

    def rewrite(self, text: str) -> str:
        """Off the grids a name may be a word or a number, so only its place shows it to be one."""
        if self._board.layout:
            return super().rewrite(text)
        name = rf"{IN_QUOTES}|\w+"
        move = rf"(?:{name})(?:[-/](?:{name}))+"
        after = "|".join(rf"(?<=\b{word} )" for word in ("on", "over", "reaches"))
        listed = rf"(?:{after}|(?<=\w:))(?:{name})(?:, (?:{name})(?![-/\w]))*"

        def relabelled(run: re.Match[str]) -> str:
            return re.sub(name, lambda word: self._relabelled(word[0]), run[0])

        return re.sub(rf"{move}|{listed}|\b[^\W\d]+\d\w*", relabelled, text)

    def _relabelled(self, word: str) -> str:
        return self.label(unquoted(word)) if unquoted(word) in self._board.holes else word


class _Squares(_Numbering):
    """As a flat array has them: places off the board are counted too."""

    def __init__(self, board: Board, first: int) -> None:
        super().__init__(board, first)
        self.name = self.description = f"places in the board's rectangle, from {first}"

    def _label(self, x: int, y: int) -> str:
        return str(y * self._box[2] + x + self._first)

    def _cell(self, numbers: Numbers) -> Cell | None:
        y, x = divmod(numbers[0] - self._first, self._box[2])
        return (x, y) if len(numbers) == 1 else None


class _Coordinates(_Numbering):
    """A pair, as (3,4), or with `digits` its two numbers run together, as 34."""

    def __init__(
        self, board: Board, first: int, *, row_first: bool, upward: bool = False, digits: bool
    ) -> None:
        super().__init__(board, first)
        self._row_first, self._upward, self._digits = row_first, upward, digits
        self.paired = not digits
        order = "row and column" if row_first else "column and row"
        corner = "bottom left" if upward else "top left"
        self.name = self.description = (
            f"{order}{' as two digits' * digits}, from {first} at the {corner}"
        )

    @property
    def fits(self) -> bool:
        return not self._digits or max(self._box[2:]) + self._first <= 10

    def _label(self, x: int, y: int) -> str:
        y = self._box[3] - 1 - y if self._upward else y
        a, b = (k + self._first for k in ((y, x) if self._row_first else (x, y)))
        return f"{a}{b}" if self._digits else f"({a},{b})"

    def _cell(self, numbers: Numbers) -> Cell | None:
        if len(numbers) != (1 if self._digits else 2) or not self.fits:
            return None
        a, b = (k - self._first for k in (divmod(numbers[0], 10) if self._digits else numbers))
        x, y = (b, a) if self._row_first else (a, b)
        return x, self._box[3] - 1 - y if self._upward else y


def _bergholt(board: Board) -> _Coordinates:
    notation = _Coordinates(board, 1, row_first=False, upward=True, digits=True)
    notation.name, notation.description = "bergholt", f"Bergholt's {notation.description}"
    return notation


def numbering_named(name: str, board: Board) -> Notation:
    if name != "bergholt":
        return _ReadingOrder(board, int(name == "numbers"))
    if not (notation := _bergholt(board)).fits:
        raise InputError("Bergholt's two digits serve only a board within 9 rows and columns")
    return notation


def usual_numberings(board: Board) -> list[Notation]:
    """What a number may mean with no moves to tell, the likeliest first.

    Where some hole is named by a number, it means nothing but that name.
    """
    if not board.layout and any(hole.lstrip("-").isdigit() for hole in board.holes):
        return []
    bergholt = [_bergholt(board)] if board.grid in ("square", "diagonal") else []
    return [_ReadingOrder(board, 1), _ReadingOrder(board, 0), *bergholt]


def all_numberings(board: Board) -> list[Notation]:
    """What a number or a pair in a move list may mean, the likeliest first."""
    coordinates = [
        _Coordinates(board, first, row_first=row_first, upward=upward, digits=digits)
        for digits in (False, True)
        for row_first, upward in ((True, False), (False, False), (False, True))
        for first in (0, 1)
    ]
    return [*usual_numberings(board), *coordinates, _Squares(board, 0), _Squares(board, 1)]
