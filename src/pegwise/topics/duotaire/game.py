"""Who wins, and how: on a line given as a word, or on any board."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Set
from functools import cached_property, reduce
from operator import xor
from typing import Any, Generic, TypeVar

from pegwise import _native
from pegwise.core.board import Board
from pegwise.core.budget import Budget, Clock, Limit, LimitReached, ProgressCallback
from pegwise.core.distance import line_step
from pegwise.core.errors import InputError, expect
from pegwise.core.given import as_board
from pegwise.core.goals import FewestPegs
from pegwise.core.holes import Holes
from pegwise.core.moves import Move, legal_jumps, rejoined, replay
from pegwise.core.puzzle import FORMAT, Puzzle
from pegwise.core.record import Record
from pegwise.engine.line.boards import runs
from pegwise.engine.line.stages import CellJump
from pegwise.engine.search.kernel import Kernel, Poll, memory_limited
from pegwise.formats.words import parse_word
from pegwise.topics.duotaire.words import WordValues, moves_on

MAX_DUOTAIRE_HOLES = 256

_M = TypeVar("_M", CellJump, Move)


class Duotaire(Record, Generic[_M]):
    """The player to move wins unless `nim_value` is 0, by any of `winning_moves`.

    On a word a move is its first and last cell, counted from 0. What `limit` kept from being
    found is None.
    """

    nim_value: int | None
    winning_moves: tuple[_M, ...] | None
    limit: Limit | None = None

    def to_json(self) -> dict[str, Any]:
        """What `pegwise duotaire --json` prints for a word."""
        moves = self.winning_moves
        return {
            "format": FORMAT,
            "nim_value": self.nim_value,
            "winner": None if self.nim_value is None else "first" if self.nim_value else "second",
            "winning_moves": None if moves is None else [_written(move) for move in moves],
            "limit": self.limit,
        }


def _written(move: CellJump | Move) -> object:
    return str(move) if isinstance(move, Move) else list(move)


def solve_duotaire(
    word: str,
    *,
    multihop: bool = False,
    infinite: bool = False,
    shortcuts: bool = True,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> Duotaire[CellJump]:
    """The nim-value and winning moves of the line `word`, as `1011` or `o.oo`.

    A turn is one jump or, with `multihop`, any number by one peg. `infinite` puts endless holes on
    both sides. Without `shortcuts` no lemma of the paper is assumed: the whole line, of at most 256
    cells, is played out by the rules. What `budget` left no room to find is None. Raises
    `InputError` for a bad word.

    >>> solve_duotaire("1011", infinite=True)
    Duotaire(nim_value=2, winning_moves=((2, 4),), limit=None)
    """
    expect(word, str, "word")
    clock = Clock(budget, progress)
    cells = f"0{parse_word(word, clock)}0" if infinite else parse_word(word, clock)
    values = WordValues(multihop, clock) if shortcuts else _PlainValues(len(cells), multihop, clock)
    return _answer(
        lambda: values.of(cells),
        lambda value: ((a - infinite, b - infinite) for a, b in values.moves_to(cells, value)),
        clock,
    )


class _PlainValues:
    """Words of one length as positions on a board, whose kernel knows nothing of lines."""

    def __init__(self, cells: int, multihop: bool, clock: Clock) -> None:
        if cells > MAX_DUOTAIRE_HOLES:
            raise InputError(
                f"without shortcuts a line has at most {MAX_DUOTAIRE_HOLES} cells, not {cells:,}"
            )
        self._cells, self._multihop, self._clock = cells, multihop, clock

    @cached_property
    def _nimbers(self) -> _native.BoardNimbers:
        """Made on first use, where a limit gives an unknown answer."""
        board = Board((cell, 0) for cell in range(self._cells))
        return _board_nimbers(board, self._multihop, self._clock)[0]

    def of(self, word: str) -> int:
        return self._nimbers.value([k for k, cell in enumerate(word) if cell == "1"])

    def moves_to(self, word: str, change: int) -> Iterator[CellJump]:
        wanted, options = self.of(word) ^ change, sorted(moves_on(word, self._multihop))
        return (move for move, after in options if self.of(after) == wanted)


def _board_nimbers(board: Board, multihop: bool, clock: Clock) -> tuple[_native.BoardNimbers, Poll]:
    kernel = Kernel(Puzzle(board, (), FewestPegs()), clock)
    return _native.BoardNimbers(kernel.control, kernel.rules, multihop), kernel.poll


class DuotaireEngine:
    """A perfect player on one board. It remembers what it has worked out, so later turns are quick.

    >>> from pegwise import load
    >>> puzzle = load("triangle:4", vacate="a2")
    >>> DuotaireEngine(puzzle.board).judge(puzzle.start).nim_value
    2
    """

    def __init__(
        self,
        board: Board | str,
        *,
        multihop: bool = False,
        budget: Budget | None = None,
        progress: ProgressCallback | None = None,
    ) -> None:
        board = as_board(board)
        self._board, self._multihop, self._step = board, multihop, line_step(board)
        self._budget, self._progress = budget, progress
        clock = Clock(budget, progress)
        if self._step:
            self._words = WordValues(multihop, clock)
            self._poll = self._words.poll
        elif len(board) > MAX_DUOTAIRE_HOLES:
            raise InputError(f"Duotaire takes a line, or at most {MAX_DUOTAIRE_HOLES} holes")
        else:
            self._nimbers, self._poll = _board_nimbers(board, multihop, clock)

    def judge(self, pegs: Holes) -> Duotaire[Move]:
        """Each call has the budget's time afresh."""
        clock = self._poll.clock = Clock(self._budget, self._progress)
        position = self._board.position(pegs)
        return _answer(
            lambda: self._value(position), lambda value: self._winning(position, value), clock
        )

    def moves(self, pegs: Holes) -> Iterator[Move]:
        """Every turn that the player to move may take."""
        return (move for move, _ in self._turns(self._board.position(pegs), ()))

    def _turns(
        self, pegs: frozenset[str], made: tuple[Move, ...]
    ) -> Iterator[tuple[Move, Set[str]]]:
        for jump in legal_jumps(self._board, pegs):
            move, *more = rejoined([*made, jump])
            if not more:
                after = replay(Puzzle(self._board, pegs), [jump])
                yield move, after
                if self._multihop:
                    yield from self._turns(after, (move,))

    def _value(self, pegs: Set[str]) -> int:
        if self._step:
            words = runs(self._board, self._step, pegs)
            return reduce(xor, (self._words.of(word) for _, word in words))
        return self._nimbers.value(sorted(self._board.indices(pegs)))

    def _winning(self, pegs: frozenset[str], value: int) -> Iterator[Move]:
        if not self._step:
            for move, after in self._turns(pegs, ()):
                self._poll(0)
                if not self._value(after):
                    yield move
            return
        for first, word in runs(self._board, self._step, pegs):
            for source, target in self._words.moves_to(word, value):
                way = 1 if target > source else -1
                cells = range(first + source, first + target + way, 2 * way)
                yield Move(*(self._board.holes[cell] for cell in cells))


def chosen_turn(engine: DuotaireEngine, pegs: Holes) -> tuple[Duotaire[Move], Move | None]:
    """A winning turn if one is known; else the first there is, if any."""
    found = engine.judge(pegs)
    return found, next(iter(found.winning_moves or engine.moves(pegs)), None)


def _answer(
    value_of: Callable[[], int], winning: Callable[[int], Iterator[_M]], clock: Clock
) -> Duotaire[_M]:
    value = None
    try:
        with memory_limited():
            value = value_of()
            return Duotaire(value, tuple(clock.checking(winning(value))) if value else ())
    except LimitReached as reached:
        return Duotaire(value, None, reached.limit)
