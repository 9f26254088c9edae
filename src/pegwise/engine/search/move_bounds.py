"""Lower bounds on the moves between two positions, after Barker and Korf's "Solving Peg Solitaire
with Bidirectional BFIDA*".

A Merson region is a set of holes that, while full, only a move starting inside it can change. A
corner, which nothing can jump over, is a region of one hole. Regions that share no hole, and that
are full before but not after, each take a move of their own.

    C . C
    R . .          On an arm of the English board: the corners C,
C R R . B B C      a region R of three holes, and a block B of four.
. . . . B B .

Pegs of a type that no corner peg can take need moves that start outside the corners, and one move
can take only so many. So the bound is the corners to vacate, plus the larger of the other regions
and the moves for those pegs.

That is weak in the middle game, where few regions are full. So a large search also learns linear
bounds from its own positions, with algebra/move_potentials.py.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from pegwise import _native
from pegwise.algebra import pagodas
from pegwise.algebra.regions import merson_regions
from pegwise.core.board import Board
from pegwise.engine.search.kernel import Kernel, Position
from pegwise.engine.search.space import BACKWARD, FORWARD, can_learn

if TYPE_CHECKING:
    from pegwise.algebra.move_potentials import Potential, PotentialFinder

_MAX_REGIONS = 64  # the kernel keeps them in one word
_MAX_SWEEP_STEPS = 5000  # a round figure; giving up only weakens the bound
# Work is in moves tried. A first layer this large repays loading HiGHS and listing the moves.
_LEARN_FROM_WORK = 1_500_000
_WORK_OF_A_PROGRAM, _WORK_OF_A_MOVE = 200_000, 15  # measured; the second is for each move listed
_SAMPLES, _MOST_PROGRAMS = 1000, 32  # for one layer
_MOST_POTENTIALS = 128  # the newest are kept, since they suit the layers at hand


class MoveBounds:
    """`native` bounds the moves from a position to any of `ends`, and from `start` to one."""

    def __init__(self, kernel: Kernel, start: Position, ends: Sequence[Position]) -> None:
        self._kernel, self._ends = kernel, (ends, [start])
        board = kernel.board
        corners = pagodas.corners(board)
        larger = (holes for holes in merson_regions(board, kernel.poll.clock) if len(holes) > 1)
        regions = list(islice(larger, 2 * _MAX_REGIONS))  # each side can use only some
        types = _types_safe_from_corners(board, corners)
        self._regions = (
            [r for r in regions if not any(r <= end for end in ends)][:_MAX_REGIONS],
            [region for region in regions if region <= start][:_MAX_REGIONS],
        )
        self.native = [
            _native.MoveBound(
                kernel.rules,
                side == BACKWARD,
                sorted(corners & start if side == BACKWARD else corners.difference(*ends)),
                [sorted(region) for region in self._regions[side]],
                [
                    (sorted(holes), max(len(holes & end) for end in self._ends[side]), most)
                    for holes, most in types
                ],
            )
            for side in (FORWARD, BACKWARD)
        ]
        self._potentials: list[list[Potential]] = [[], []]
        self._learning = False

    def strengthen(
        self, search: _native.MoveSearch, side: int, most_moves: int, work: float
    ) -> float:
        """Learns to cut a side's next layer, which would take so much `work`. Gives its own."""
        self._learning |= work >= _LEARN_FROM_WORK
        if not (self._learning and self._finders):
            return 0
        finder = self._finders[side]
        each = _WORK_OF_A_PROGRAM + _WORK_OF_A_MOVE * finder.moves
        # Each program cuts less than the last, but goes on cutting in the layers that follow.
        programs = min(int((8 * work / each) ** 0.5), _MOST_PROGRAMS)
        if programs:
            samples = search.sample(side, _SAMPLES)
            found = finder.ruling_out(
                [(pegs, most_moves - made) for pegs, made in samples], programs
            )
            self._potentials[side] = [*found, *self._potentials[side]][:_MOST_POTENTIALS]
            self.native[side].set_potentials(self._potentials[side])
        return programs * each

    @cached_property
    def _finders(self) -> list[PotentialFinder]:
        """None at all, on a board that has too many moves to list."""
        board, clock = self._kernel.board, self._kernel.poll.clock
        if not can_learn(board, clock):
            return []
        from pegwise.algebra.move_potentials import PotentialFinder, all_moves

        if (moves := all_moves(board, clock)) is None:
            return []
        unit = _native.MoveBound.MOVE
        return [
            PotentialFinder(
                moves, self._ends[side], self._regions[side], side == BACKWARD, unit, clock
            )
            for side in (FORWARD, BACKWARD)
        ]


def _types_safe_from_corners(board: Board, corners: set[int]) -> list[tuple[Position, int]]:
    """The holes of each type that no corner peg can take, and the most that one move takes."""
    types = pagodas.peg_types(board)
    movers = {types[corner] for corner in corners}
    safe = set(types) - {types[over] for source, over, _ in board.jumps if types[source] in movers}
    found = []
    for kind in sorted(safe):
        holes = frozenset(hole for hole in range(len(board)) if types[hole] == kind)
        found.append((holes, max(_longest_sweep(board, holes - corners), 1)))
    return found


def _longest_sweep(board: Board, victims: Position) -> int:
    """The most pegs that one move can take from these holes, or a number that is no smaller."""
    ways: list[list[tuple[int, int]]] = [[] for _ in board.holes]
    for source, over, target in board.jumps:
        ways[source].append((over, target))
    stack: list[tuple[int, Position]] = [(hole, frozenset()) for hole in range(len(board))]
    seen, best = set(stack), 0
    while stack and best < len(victims):
        if len(seen) > _MAX_SWEEP_STEPS:
            return len(victims)
        hole, taken = stack.pop()
        best = max(best, len(taken & victims))
        for over, target in ways[hole]:
            if over not in taken and (state := (target, taken | {over})) not in seen:
                seen.add(state)
                stack.append(state)
    return best
