"""Programs whose unknowns are the weights of a pagoda function."""

from __future__ import annotations

from collections.abc import Sequence, Set

from pegwise.algebra.pagodas import Weights, made_pagoda, refutes
from pegwise.algebra.program import Program, whole_solution
from pegwise.checker.system import Row, System
from pegwise.core.board import Board
from pegwise.core.budget import Clock
from pegwise.core.goals import end_positions
from pegwise.core.puzzle import Puzzle

_NODES = 50  # a round figure: smaller weights are only easier to read
# Divisible by 1 to 12, so the fractions that a corner of the program usually has come out whole.
_SCALE = 27720


def _pagoda_system(board: Board, bound: int) -> System:
    system = System()
    for hole in board.holes:
        system.unknown(hole, -bound, bound)
    for a, b, c in board.jumps:
        system.rows[f"jump {a} {b} {c}"] = Row({a: 1, b: 1, c: -1}, 0, equal=False)
    return system


def _difference(more: Set[int], less: Set[int]) -> dict[int, int]:
    return dict.fromkeys(more - less, 1) | dict.fromkeys(less - more, -1)


def smallest_pagoda(puzzle: Puzzle, known: Weights, clock: Clock) -> Weights:
    """Weights that refute the puzzle as `known` does, with as small a total size as is found."""
    board, goal = puzzle.board, puzzle.goal
    bound, count = max(map(abs, known)), len(board)
    system = _pagoda_system(board, bound)
    debts = [system.unknown(f"below zero {hole}", 0, bound) for hole in range(count)]
    for hole, debt in enumerate(debts):
        system.rows[f"debt {hole}"] = Row({hole: 1, debt: 1}, 0, equal=False)
    start = board.indices(puzzle.start)
    if goal.target:
        target = board.index(goal.target)
        gains = [_difference({target}, start | set(debts) - {debts[target]})]
    else:
        gains = [_difference(end, start) for end in end_positions(goal, board)]
    for number, gain in enumerate(gains):
        system.rows[f"gain {number}"] = Row(gain, 1, equal=False)
    costs = [1] * count + [2] * count  # |w| = w + 2 max(-w, 0)
    stage = "simplifying the pagoda function"
    found = (whole_solution(system, clock, stage, costs=costs, nodes=_NODES) or known)[:count]
    smaller = sum(map(abs, found)) < sum(map(abs, known))
    return found if smaller and refutes(puzzle, start, found) else known


class PagodaFinder:
    """Finds pagoda functions that put a position on no way from `start` to any of `ends`."""

    def __init__(self, board: Board, start: Set[int], ends: Sequence[Set[int]], clock: Clock):
        self._board, self._start = board, start
        system = _pagoda_system(board, bound=8)
        self._floor = floor = system.unknown("floor", -8 * len(board), 8 * len(board))
        for number, end in enumerate(ends):
            system.rows[f"end {number}"] = Row(_difference(end, {floor}), 0, equal=False)
        # With the whole game's slack held to 1, the best function is the one that bites earliest.
        system.rows["slack"] = Row(_difference({floor}, start), -1, equal=False)
        self._program = Program(system, clock, "learning pagoda functions")

    def short_of_goal(self, pegs: Set[int]) -> list[int] | None:
        """Weights by which `pegs` is worth less than every end, if there are any."""
        return self._least(_difference(pegs, {self._floor}))

    def beyond_start(self, pegs: Set[int]) -> list[int] | None:
        """Weights by which `pegs` is worth more than the start, if there are any."""
        return self._least(_difference(self._start, pegs))

    def _least(self, costs: dict[int, int]) -> list[int] | None:
        self._program.set_costs([costs.get(unknown, 0) for unknown in range(self._floor + 1)])
        least, weights, _ = self._program.solve(primal=True)
        if least > -1e-6:
            return None
        return made_pagoda(self._board, [round(w * _SCALE) for w in weights[: self._floor]])
