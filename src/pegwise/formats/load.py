"""From whatever names a puzzle to the puzzle."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from pegwise.core.errors import expect
from pegwise.core.holes import Holes
from pegwise.core.layout import Grid
from pegwise.core.named import classic_puzzle, is_board_name
from pegwise.core.notation import NotationName
from pegwise.core.puzzle import Puzzle
from pegwise.formats.overrides import Overrides, Setup
from pegwise.formats.reading import Hints, Reading, Symbols, blaming, format_of, warn

if TYPE_CHECKING:
    from pegwise.core.marks import Marks

_ALWAYS_BOARDS = ("english", "french", "diamond", "wiegleb")


def load(
    source: str | os.PathLike[str],
    *,
    vacate: Holes | None = None,
    pegs: Holes | None = None,
    finish: Holes | None = None,
    reach: str | None = None,
    fewest_pegs: bool = False,
    most_pegs: bool = False,
    mark: Marks | None = None,
    grid: Grid | None = None,
    symbols: Symbols | None = None,
    case: int | None = None,
    moves: str | None = None,
    notation: NotationName | None = None,
    as_drawn: bool = False,
    width: int | None = None,
) -> Puzzle:
    """The puzzle that a board's name, a file, `graph6:CODE`, a Tatham ID or `-` stands for.

    The options are the command line's, and override the source; `finish` may be "any", and holes
    may be numbers. With `moves`, the puzzle starts where they lead. What had to be guessed is
    told as a `GuessWarning`, and what is in doubt raises `InputError`. A string may name a file,
    so pass text from strangers to `parse_puzzle` instead.

    >>> str(load("english").goal), str(load("french", vacate="c1").goal)
    ('one peg on d4', 'one peg anywhere')
    >>> len(load("cracker-barrel", vacate="13", moves="4-13").start)
    13
    """
    expect(source, str | os.PathLike, "source", "a board's name or a path")
    bare = ["fewest_pegs"] * bool(fewest_pegs) + ["most_pegs"] * bool(most_pegs)
    overrides = Overrides(vacate, pegs, finish, reach, bare, moves, notation, marks=mark)
    hints = Hints(grid, symbols or Symbols(), case, notation, as_drawn, width)
    setup = set_up(source, hints, overrides)
    warn(setup.guesses)
    return setup.position()


def parse_puzzle(
    text: str | bytes,
    *,
    grid: Grid | None = None,
    symbols: Symbols | None = None,
    case: int | None = None,
    as_drawn: bool = False,
    width: int | None = None,
) -> Puzzle:
    """The puzzle in a picture, an array, JSON, graph6 or any other text that `load` reads.

    >>> sorted(parse_puzzle("o o . o").start)
    ['a1', 'b1', 'd1']
    """
    expect(text, str | bytes, "text", "text or bytes")
    from pegwise.formats.readers import read

    reading = read(text, Hints(grid, symbols or Symbols(), case, None, as_drawn, width))
    warn(reading.guesses)
    return reading.puzzle


def set_up(source: str | os.PathLike[str], hints: Hints, overrides: Overrides) -> Setup:
    if isinstance(source, str) and is_board_name(source) and not _is_file_instead(source):
        puzzle = hints.on_grid(classic_puzzle(source))
        hints.choose_case(1)
        if overrides.moves_the_start:  # the classic finish belongs to the classic start
            puzzle = Puzzle(puzzle.board, puzzle.start)
        return overrides.apply(Reading(puzzle))
    if overrides.moves_the_start:
        hints = hints.but(board_only=True)
    return overrides.apply(_read(source, hints))


def _is_file_instead(name: str) -> bool:
    """A file called `square` or `triangle` is meant as the file."""
    return name.lower() not in _ALWAYS_BOARDS and os.path.isfile(name)


def _read(source: str | os.PathLike[str], hints: Hints) -> Reading:
    from pegwise.formats.readers import read
    from pegwise.formats.text import read_text

    if isinstance(source, str) and source != "-" and not os.path.exists(source):
        from pegwise.formats.tatham import game_ids

        if source.lower().startswith(("graph6:", "sparse6:", "digraph6:")) or game_ids(source):
            return read(source, hints)
        if not set(source) & set("./\\"):
            classic_puzzle(source)  # which says that there is no such board
    with blaming(source):
        return read(read_text(source), hints.but(format=format_of(source)))
