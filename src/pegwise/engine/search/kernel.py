"""The bridge to the native kernels: a board as tables, and the clock as their control."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

from pegwise import _native
from pegwise.algebra.pagodas import Weights, is_pagoda
from pegwise.core.board import Jump
from pegwise.core.budget import Clock, LimitReached
from pegwise.core.distance import neighbours
from pegwise.core.moves import Move, moves_of
from pegwise.core.puzzle import Puzzle
from pegwise.core.record import Record
from pegwise.core.symmetry import puzzle_symmetries

if TYPE_CHECKING:
    from pegwise.engine.search.marks import MarkBits

Position = frozenset[int]
Game = tuple[list[int], list[int]]
"""The holes that hold a peg at the start, and the jumps played, as indices."""
PagodaBound = tuple[Weights, int]
"""A pagoda function for pruning, and the least that a winning position is worth."""

MAX_SEARCH_HOLES = 40_000

# Past this size positions are almost never each other's images, and the tables grow quadratically.
MAX_SYMMETRY_HOLES = 512
MAX_WIDTH = 1 << 40  # no memory holds such a layer
_MAX_WORTH = 1 << 30  # slacks are 32-bit
_TABLE_BYTES_PER_JUMP = 1000  # an estimate, for Python's tables and the kernel's
_SMALL_TABLE_BYTES = 4 << 20  # built in a moment, so not worth a refusal


def widths() -> Iterator[int]:
    """Beam widths, round by round. All the rounds before one cost half as much as it does."""
    width = 8
    while width < MAX_WIDTH:
        yield width
        width *= 3
    raise LimitReached("memory")


@contextmanager
def memory_limited() -> Iterator[None]:
    """A kernel that would pass its memory limit raises `MemoryError`; this names the limit."""
    try:
        yield
    except MemoryError:
        raise LimitReached("memory") from None


def native_pagodas(rules: _native.Rules, bounds: Sequence[PagodaBound]) -> _native.Pagodas:
    floors = [floor for _, floor in bounds]
    return _native.Pagodas(rules, [weights for weights, _ in bounds], floors)


class Poll:
    """What a running kernel polls: it reports progress, and raises when time is up."""

    def __init__(self, clock: Clock, stage: str = "searching") -> None:
        self.clock, self.stage = clock, stage

    def __call__(self, positions: int) -> None:
        self.clock.check()
        self.clock.report(self.stage, positions)


class Finding(Record):
    """What a search knows after a round: its best game, if any, and whether that is the last word.

    Settled with no game, the puzzle is impossible. A search for fewest moves also gives a number
    that no solution can go below, `least_moves`.
    """

    moves: tuple[Move, ...] | None
    settled: bool
    positions: int
    least_moves: int | None = None


class Kernel:
    """A puzzle's board, loaded for search up to the puzzle's symmetries.

    A *state* is a position with the bits of its `marks`, if the goal has any. The kernels take
    states, and name a jump by its place in `jumps`.
    """

    def __init__(self, puzzle: Puzzle, clock: Clock) -> None:
        board = self.board = puzzle.board
        if len(board) > MAX_SEARCH_HOLES:
            raise LimitReached("size", f"search takes at most {MAX_SEARCH_HOLES:,} holes")
        tables = _TABLE_BYTES_PER_JUMP * len(board.jumps)
        if tables > _SMALL_TABLE_BYTES:
            clock.check()
            clock.reserve(tables)
        self.symmetries = [tuple(range(len(board)))]
        if len(board) <= MAX_SYMMETRY_HOLES:
            self.symmetries = puzzle_symmetries(puzzle)
        self.poll = Poll(clock)
        self.memory = max(clock.memory - tables, 0)
        self.control = _native.Control(self.memory, clock.threads, self.poll)
        self.jumps: Sequence[Jump] = board.jumps
        self.marks: MarkBits | None = None
        further = _native.Marks(0, [])
        if puzzle.goal.marks:
            from pegwise.engine.search import marks

            bits = self.marks = marks.MarkBits(puzzle, clock)
            self.jumps, self.symmetries = bits.jumps, bits.extended(self.symmetries)
            further = _native.Marks(len(bits), bits.cleared_and_set)
        self.rules = _native.Rules(len(board), self.jumps, self.symmetries[1:], further)
        self.start = self.state(puzzle)

    def state(self, position: Puzzle) -> Position:
        """Of the puzzle's start, or of a puzzle that its jumps lead to."""
        return self.marks.state(position) if self.marks else self.board.indices(position.start)

    def change(self, jump: int) -> tuple[list[int], list[int]]:
        """The bits of a state that a jump needs set and clears, and those that it sets."""
        source, over, target = self.jumps[jump]
        cleared, filled = self.marks.cleared_and_set[jump] if self.marks else ([], [])
        return [source, over, *cleared], [target, *filled]

    @cached_property
    def neighbours(self) -> list[list[int]]:
        return neighbours(self.board)

    @cached_property
    def no_score(self) -> _native.Score:
        return self.score([0] * len(self.board))

    def score(self, weights: Weights, pairs: Sequence[tuple[int, int, int]] = ()) -> _native.Score:
        return _native.Score(self.control, self.rules, weights, pairs)

    def finding(self, moves: tuple[Move, ...] | None = None, *, settled: bool) -> Finding:
        return Finding(moves, settled, self.control.positions)

    def layer(self, positions: Iterable[Iterable[int]], *, backward: bool = False) -> _native.Layer:
        """`backward` play starts from the complements of the positions."""
        starts = [sorted(pegs) for pegs in positions]
        return _native.Layer(self.control, self.rules, starts, backward)

    def pagodas(self, bounds: Iterable[PagodaBound]) -> _native.Pagodas:
        return native_pagodas(self.rules, self.checked_pagodas(bounds))

    def checked_pagodas(self, bounds: Iterable[PagodaBound]) -> list[PagodaBound]:
        usable = [bound for bound in bounds if sum(map(abs, bound[0])) < _MAX_WORTH]
        # An exhaustion verdict rests on these, wherever they came from.
        for weights, _ in usable:
            self.poll.clock.check()
            if not is_pagoda(self.board, weights):
                raise AssertionError("weights meant for pruning are not a pagoda function")
        return usable

    def position_after(self, game: Game) -> set[int]:
        pegs = set(game[0])
        for jump in game[1]:
            pegs.symmetric_difference_update(chain(*self.change(jump)))
        return pegs

    def moves_of(self, game: Game) -> tuple[Move, ...]:
        return self.moves(self.jumps[jump] for jump in game[1])

    def moves(self, jumps: Iterable[Sequence[int]]) -> tuple[Move, ...]:
        """Jumps given as (from, over, to) indices, by name and grouped into moves."""
        return moves_of(self.board, jumps)
