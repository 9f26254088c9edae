"""What every reader is told and gives back, and how it says what it guessed or cannot read."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from pegwise.core.board import Board
from pegwise.core.errors import InputError, expect, quoted
from pegwise.core.layout import Grid, grid_named
from pegwise.core.puzzle import Puzzle
from pegwise.core.record import Record

_FORMATS = {
    **dict.fromkeys((".g6", ".graph6", ".s6", ".sparse6", ".d6"), "graph6"),
    **dict.fromkeys((".edges", ".edgelist"), "edges"),
}


class GuessWarning(UserWarning):
    """A puzzle or a move list could be read in more than one way. The message says which won."""


class Symbols(Record):
    """What a picture's symbols mean, where it cannot be worked out. Each may list several.

    A space alone, or the word `space`, is the space. A symbol given as both `empty` and `off` is
    off the board around the edge and empty within.
    """

    peg: str = ""
    empty: str = ""
    off: str = ""

    def _validate(self) -> None:
        for symbol in set(listed(self.peg)) & {*listed(self.empty), *listed(self.off)}:
            raise InputError(f"{quoted(symbol)} cannot be both a peg and something else")


def listed(symbols: str) -> list[str]:
    if not symbols.isascii():
        import unicodedata

        symbols = unicodedata.normalize("NFKC", symbols).replace("\ufe0f", "")  # as texts are
    words = symbols.split() or [" "] * bool(symbols)
    return [" " if word.lower() == "space" else word for word in words]


class Hints(Record):
    """What the user said about a text, as `load` takes it.

    With `board_only`, the start will be replaced, so doubt about the pegs is no matter.
    `format` is what the name of its file says that it is.
    """

    grid: Grid | None = None
    symbols: Symbols = Symbols()
    case: int | None = None
    notation: str | None = None
    as_drawn: bool = False
    width: int | None = None
    board_only: bool = False
    format: str | None = None

    def _validate(self) -> None:
        self._set("grid", self.grid and grid_named(self.grid))
        if self.width is not None and self.width < 1:
            raise InputError(f"--width must be 1 or more, not {self.width}")

    def but(self, **changes: Any) -> Hints:
        return Hints(**vars(self) | changes)

    def on_grid(self, puzzle: Puzzle) -> Puzzle:
        """For a puzzle that came with a grid of its own."""
        if self.grid in (None, puzzle.board.grid):
            return puzzle
        if (own := puzzle.board.grid) in ("triangular", "custom"):
            raise InputError(f"this board lies on the {own} grid, so it cannot be {self.grid}")
        return Puzzle(Board(puzzle.board.cells, self.grid or "square"), puzzle.start, puzzle.goal)

    def choose_case(self, count: int, detail: str = "") -> int:
        """Which of so many puzzles is wanted, from 0."""
        if self.case is None and count > 1:
            many, choice = ("two", "1 or 2") if count == 2 else (f"{count:,}", f"1 to {count}")
            raise InputError(f"it holds {many} puzzles{detail}; choose with --case {choice}")
        if self.case is not None and not 1 <= self.case <= count:
            held = f"from 1 to {count:,}" if count > 1 else "1: there is only one puzzle"
            raise InputError(f"--case must be {held}")
        return (self.case or 1) - 1


class Reading(Record):
    """A puzzle, what was guessed to get it, and the notation that its text was in, if any."""

    puzzle: Puzzle
    guesses: tuple[str, ...] = ()
    notation: str | None = None


def format_of(path: str | os.PathLike[str]) -> str | None:
    """For the formats that cannot always be told by their text. Notepad may have added `.txt`."""
    name = os.fspath(path).lower().removesuffix(".txt").removesuffix(".csv")
    return _FORMATS.get(os.path.splitext(name)[1])


def warn(guesses: Iterable[str]) -> None:
    """For a public function, on behalf of its caller."""
    for guess in guesses:
        import warnings

        warnings.warn(guess, GuessWarning, stacklevel=3)


@contextmanager
def blaming(place: str | os.PathLike[str]) -> Iterator[None]:
    """Puts the name of a file or an option before any complaint about it."""
    expect(place, str | os.PathLike, "path", "text or a path")
    try:
        yield
    except InputError as error:
        name = "standard input" if place == "-" else os.fspath(place)
        raise InputError(f"{name if name.isprintable() else quoted(name)}: {error}") from None
