"""Perfect advice for a puzzle whose winning positions fit in memory."""

from __future__ import annotations

from pegwise.core.board import listed_holes
from pegwise.core.budget import Budget, Clock, ProgressCallback
from pegwise.core.errors import InputError
from pegwise.core.given import as_puzzle
from pegwise.core.holes import Holes
from pegwise.core.moves import Move, jump_of
from pegwise.core.puzzle import Puzzle
from pegwise.engine.counting.layers import Games, number
from pegwise.engine.search.kernel import memory_limited


class Oracle:
    """Knows every solution of one puzzle. Building it is a count; a question is a look-up.

    It answers for positions that can arise from the puzzle's start; any other lies on no solution.
    Raises `LimitReached` if the positions do not fit the budget, and `InputError` for marked pegs.

    >>> from pegwise import load
    >>> puzzle = load("triangle:5", finish="a1")
    >>> Oracle(puzzle).winning_jumps(puzzle.start)
    {Move('a3', 'a1'): 3408, Move('c3', 'a1'): 3408}
    """

    def __init__(
        self,
        puzzle: Puzzle | str,
        *,
        budget: Budget | None = None,
        progress: ProgressCallback | None = None,
    ) -> None:
        puzzle = as_puzzle(puzzle)
        if puzzle.goal.marks:
            raise InputError("an oracle is asked of pegs alone, so none can be marked; use a Coach")
        self._puzzle = puzzle
        with memory_limited():
            layers = Games(puzzle, Clock(budget, progress)).winning_layers()
        self._by_pegs = {len(puzzle.start) - made: layer for made, layer in enumerate(layers)}
        self._jumps = [jump_of(puzzle.board, jump) for jump in puzzle.board.jumps]

    @property
    def puzzle(self) -> Puzzle:
        """The puzzle that it answers for."""
        return self._puzzle

    def ways(self, pegs: Holes) -> int:
        """How many sequences of jumps win from this position: 1 at the goal, 0 if it is lost."""
        position = self._position(pegs)
        layer = self._by_pegs.get(len(position))
        return number(layer.number_at(position)) if layer else 0

    def winning_jumps(self, pegs: Holes) -> dict[Move, int]:
        """Each jump that still wins from this position, with the ways to win after it."""
        position = self._position(pegs)
        layer = self._by_pegs.get(len(position) - 1)
        found = sorted(layer.numbers_after(position)) if layer else []
        return {self._jumps[jump]: number(limbs) for jump, limbs in found}

    def _position(self, pegs: Holes) -> list[int]:
        board = self._puzzle.board
        return list(board.indices(listed_holes(board, pegs)))
