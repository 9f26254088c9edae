"""A puzzle with a known end, set up to be searched from both sides.

Played backward, a game is a game on the complements: the same jumps, in the reverse order.
"""

from __future__ import annotations

from contextlib import suppress

from pegwise import _native
from pegwise.algebra.pagodas import Weights, fibonacci_pagoda, type_pagodas
from pegwise.core.board import Board, Jump
from pegwise.core.budget import Clock
from pegwise.core.classes import finishes_in_class
from pegwise.core.distance import distances
from pegwise.core.goals import Goal, worth
from pegwise.core.puzzle import Puzzle
from pegwise.engine.search.kernel import Game, Kernel, PagodaBound, Position, native_pagodas
from pegwise.engine.search.scores import EDGE, Style, clearing_score

FORWARD, BACKWARD = 0, 1

_MAX_PAGODAS = 48  # every position is held against each, so more would slow the search
_SAMPLING_WIDTH, _SAMPLES_A_LAYER = 300, 16  # round figures, small beside the search so far
_MAX_LEARNING_HOLES = 128  # a round figure: each sample costs a linear program over the board
# For each jump that a marked peg has yet to make. It halves the search on a board of 144 holes.
_MARK_COST = 4 * EDGE
_LEARNING_BYTES = 60 << 20  # what loading HiGHS takes


def can_learn(board: Board, clock: Clock) -> bool:
    """Whether there is room for linear programs over the board."""
    return len(board) <= _MAX_LEARNING_HOLES and clock.memory >= 2 * _LEARNING_BYTES


def has_ends(goal: Goal) -> bool:
    """Whether the positions that end its solutions can be listed."""
    return bool(goal.pegs_left) or goal.maximises


def _end_states(puzzle: Puzzle, kernel: Kernel, jumps: int | None) -> list[Position]:
    board, goal = puzzle.board, puzzle.goal
    if goal.maximises:
        from pegwise.engine.search.most_pegs import best_dead_ends

        return best_dead_ends(puzzle, kernel, jumps)
    if not goal.plain:
        return kernel.marks.ends(kernel.poll.clock) if kernel.marks else []
    if goal.final:
        return [board.indices(goal.final)]
    return [board.indices([hole]) for hole in finishes_in_class(board, puzzle.start)]


class SearchSpace:
    """`starts`, `ends` and the pagodas each have an entry for forward play and one for backward.

    `starts` are states, and `ends` are positions. The backward `starts` are kept as they stand on
    the board, for the kernels to complement: there may be one for each hole. For the most pegs,
    `jumps` are those of a best game, if that is known.
    """

    def __init__(
        self,
        puzzle: Puzzle,
        clock: Clock,
        kernel: Kernel | None = None,
        jumps: int | None = None,
    ) -> None:
        board = puzzle.board
        kernel = self.kernel = kernel or Kernel(puzzle, clock)
        self.holes = frozenset(range(len(board)))
        start = self._start = board.indices(puzzle.start)
        ends = _end_states(puzzle, kernel, jumps)
        self.starts = [kernel.start], ends
        if kernel.marks:
            ends = list(dict.fromkeys(end & self.holes for end in ends))
        self.ends = ends, [self.holes - start]
        self.length = len(start) - len(ends[0]) if ends else -1
        """The jumps in every solution; negative if there can be none."""
        clock.check()
        self._weights: list[Weights] = [*type_pagodas(board)]
        clock.check()
        self._weights.append(fibonacci_pagoda(distances(board, frozenset().union(*ends)), 16))
        self._load_pagodas()

    def _load_pagodas(self) -> None:
        forward = self.kernel.checked_pagodas(self.bounds())
        backward = [(weights, self._floor(weights, BACKWARD)) for weights, _ in forward]
        self.pagoda_bounds = forward, backward
        self.pagodas = [native_pagodas(self.kernel.rules, side) for side in (forward, backward)]

    def first_layer(self, side: int) -> _native.Layer:
        return self.kernel.layer(self.starts[side], backward=side == BACKWARD)

    def scores(self, style: Style) -> list[_native.Score]:
        """For each side. A marked peg costs by its distance from where that side must take it."""
        marks, scores = self.kernel.marks, []
        for side, sign in ((FORWARD, 1), (BACKWARD, -1)):  # in a complement, its bit is clear
            far = marks.jumps_to_go(self.starts[1 - side]) if marks else []
            further = [sign * _MARK_COST * jumps for jumps in far]
            scores.append(clearing_score(self.kernel, self.ends[side], style, further))
        return scores

    def bounds(self) -> list[PagodaBound]:
        return [(weights, self._floor(weights, FORWARD)) for weights in self._weights]

    def _floor(self, weights: Weights, side: int) -> int:
        self.kernel.poll.clock.check()
        if side == BACKWARD:
            return sum(weights) - worth(weights, self._start)
        return min((worth(weights, end) for end in self.ends[FORWARD]), default=0)

    def learn(self, clock: Clock) -> None:
        """Plays a few hundred games at random, and adds pagoda functions that cut them short."""
        if not can_learn(self.kernel.board, clock):
            return
        from pegwise.algebra.pagoda_programs import PagodaFinder
        from pegwise.algebra.program import Unsolved

        finder = PagodaFinder(self.kernel.board, self._start, self.ends[FORWARD], clock)
        # The strongest functions come first, and the later games then avoid what they forbid.
        for most in (_MAX_PAGODAS // 2, _MAX_PAGODAS):
            learned: list[tuple[Weights, list[int]]] = []
            for side, pegs in self._samples():
                if len(self._weights) >= most:
                    break
                if any(worth(weights, pegs) < floors[side] for weights, floors in learned):
                    continue
                with suppress(Unsolved):
                    if side == FORWARD:
                        found = finder.short_of_goal(pegs)
                    else:
                        found = finder.beyond_start(self.holes - pegs)
                    if found:
                        floors = [self._floor(found, way) for way in (FORWARD, BACKWARD)]
                        learned.append((found, floors))
                        self._weights.append(found)
            self._load_pagodas()

    def _samples(self) -> list[tuple[int, Position]]:
        """Positions from the middle game, where layers are widest, each with its side."""
        samples = []
        for side in (FORWARD, BACKWARD):
            layer = self.first_layer(side)
            for made in range(self.length * 3 // 5):
                layer = layer.advance(self.pagodas[side], self.kernel.no_score, _SAMPLING_WIDTH)
                if made >= self.length // 3:
                    samples += [(side, frozenset(pegs)) for pegs in layer.sample(_SAMPLES_A_LAYER)]
        return sorted(samples, key=lambda sample: hash(sample[1]))  # shuffled, the same each time

    def join(self, forward: Game, backward: Game) -> list[Jump]:
        """One game from two halves that meet up to a symmetry."""
        jumps, bits = self.kernel.jumps, frozenset(self.kernel.symmetries[0])
        middle, other = (self.kernel.position_after(game) for game in (forward, backward))
        turn = next(
            turn
            for turn in self.kernel.symmetries
            if middle == {turn[hole] for hole in bits - other}
        )
        rest = [(turn[a], turn[b], turn[c]) for a, b, c in (jumps[j] for j in backward[1])]
        return [*(jumps[j] for j in forward[1]), *reversed(rest)]
