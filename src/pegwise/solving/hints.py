"""Hints for the independent checker, which proves each one: a fault here can only cost time.

They are made from the question alone, as the check runs, and with nothing but NumPy. So a stored
result needs none, whatever found it.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np

from pegwise.algebra.pagodas import fibonacci_pagoda, made_pagoda, type_pagodas
from pegwise.algebra.regions import merson_regions
from pegwise.checker.independent.positions import Array
from pegwise.checker.independent.question import Question
from pegwise.core.budget import Clock
from pegwise.core.distance import distances
from pegwise.core.goals import Finish, OnePeg
from pegwise.core.puzzle import Puzzle
from pegwise.core.symmetry import puzzle_symmetries

_MAX_SYMMETRY_HOLES, _MAX_REGION_BOARD = 256, 1024  # the tables for each grow quadratically
_MAX_PROGRAM_HOLES, _MAX_PROGRAM_ENDS = 160, 200  # round figures: a program's cost is cubic
# A program takes as long as a quarter of these positions. On the English board they halve a search.
_POSITIONS_A_PROGRAM, _MOST_PROGRAMS = 4000, 200
_MOST_PAGODAS, _LEAST_CUT = 32, 0.004  # round figures: every position is held against each
_BOUND, _SCALE = 8, 1 << 16  # rounding then loses little, and sums fit 32 bits
_NEWTON_STEPS = 18  # on the French board they cut the same positions as HiGHS


class HintFinder:
    """The checker's `Hints`."""

    def __init__(self, question: Question, clock: Clock) -> None:
        self._question, self._board, self._clock = question, question.board, clock

    def symmetries(self) -> Sequence[Sequence[int]]:
        board, question = self._board, self._question
        if len(board) <= _MAX_SYMMETRY_HOLES:
            start, needs = ([board.holes[h] for h in s] for s in (question.start, question.needs))
            with suppress(ImportError):  # off the grids they are found by igraph
                return puzzle_symmetries(Puzzle(board, start, Finish(needs) if needs else OnePeg()))
        return []

    def regions(self) -> Sequence[Sequence[int]]:
        """The small ones that hold no other, smallest first."""
        if len(self._board) > _MAX_REGION_BOARD:
            return []
        return [sorted(region) for region in merson_regions(self._board, self._clock)]

    def pagodas(self, sample: Array, backward: bool, waiting: int) -> Sequence[Sequence[int]]:
        """Those that cut most of the sample, after some more are made for what is left of it."""
        pegs, known = sample.astype(float), self._known
        cuts = [self._cut(weights, pegs, backward) for weights in known]
        left = ~np.any(cuts, axis=0)
        programs = min(waiting // _POSITIONS_A_PROGRAM, _MOST_PROGRAMS)
        for row in np.random.default_rng(0).permutation(len(pegs)):
            if not programs or len(self._board) > _MAX_PROGRAM_HOLES:
                break
            if left[row]:
                self._clock.check()
                programs -= 1
                weights = self._best_against(pegs[row], backward)
                if (cut := self._cut(weights, pegs, backward))[row]:
                    known.append(weights)
                    cuts.append(cut)
                    left &= ~cut
        chosen: list[list[int]] = []
        table = np.array(cuts)
        while len(chosen) < _MOST_PAGODAS and table.sum(1).max() > _LEAST_CUT * table.shape[1]:
            chosen.append(known[best := table.sum(1).argmax()])
            table = table[:, ~table[best]]
        return chosen

    @cached_property
    def _known(self) -> list[list[int]]:
        question, board = self._question, self._board
        steps = distances(board, question.needs.union(*question.ends or ()))
        return [*type_pagodas(board), *(fibonacci_pagoda(steps, terms) for terms in (8, 16, 28))]

    @cached_property
    def _start(self) -> Array:
        return self._row(self._question.start)

    @cached_property
    def _ends(self) -> Array:
        """A row for each; if they are many, rows of which the lightest is no heavier."""
        question = self._question
        if question.ends and len(question.ends) <= _MAX_PROGRAM_ENDS:
            return np.array([self._row(end) for end in question.ends])
        if question.pegs is None:
            return np.array([self._row(question.needs)])
        return question.pegs * np.eye(len(self._board))

    def _row(self, holes: frozenset[int]) -> Array:
        return np.array([hole in holes for hole in range(len(self._board))], float)

    def _cut(self, weights: Sequence[int], pegs: Array, backward: bool) -> Array:
        values, question = np.array(weights, float), self._question
        if backward:
            floor, values = -values @ self._start, -values
        elif question.pegs is None:
            floor = values.clip(max=0).sum() + values.clip(min=0) @ self._row(question.needs)
        elif question.ends and len(question.ends) <= _MAX_PROGRAM_ENDS:
            floor = (self._ends @ values).min()
        else:
            floor = np.sort(values)[: question.pegs].sum()
        cut: Array = pegs @ values < floor
        return cut

    @cached_property
    def _program(self) -> tuple[Array, Array]:
        """Rows at most their limits, over the weights and, last, the least that an end is worth."""
        count, ends = len(self._board), self._ends
        unit = np.eye(count + 1)
        gains = [unit[c] - unit[a] - unit[b] for a, b, c in self._board.jumps]
        blocks = [
            (np.reshape(gains, (-1, count + 1)), 0),
            (np.hstack([-ends, np.ones((len(ends), 1))]), 0),
            # With the whole game's slack held to 1, the best function is the one that bites first.
            (np.append(self._start, -1)[None], 1),
            (unit[:count], _BOUND),
            (-unit[:count], 0 if self._question.pegs is None else _BOUND),
        ]
        limits = [np.full(len(rows), limit, float) for rows, limit in blocks]
        return np.vstack([rows for rows, _ in blocks]), np.concatenate(limits)

    def _best_against(self, pegs: Array, backward: bool) -> list[int]:
        costs = np.append(self._start - pegs, 0) if backward else np.append(pegs, -1)
        weights = _minimum(costs, *self._program)[:-1].clip(-_BOUND, _BOUND)
        return made_pagoda(self._board, [round(weight * _SCALE) for weight in weights])


def _minimum(costs: Array, rows: Array, limits: Array) -> Array:
    """Nearly the cheapest point with `rows @ point <= limits`, by a primal-dual interior method."""
    point, slacks, duals = np.zeros(len(costs)), np.ones(len(rows)), np.ones(len(rows))
    with suppress(np.linalg.LinAlgError, FloatingPointError), np.errstate(all="raise"):
        for _ in range(_NEWTON_STEPS):
            aim, ratios = 0.15 * (slacks @ duals) / len(rows) / slacks, duals / slacks
            missed = limits - rows @ point - slacks
            pull = -costs - rows.T @ (aim - ratios * missed)
            step = np.linalg.solve(rows.T * ratios @ rows, pull)
            slack_step = missed - rows @ step
            dual_step = aim - duals - ratios * slack_step
            length = 0.95 / max(0.95, (-slack_step / slacks).max(), (-dual_step / duals).max())
            point = point + length * step
            slacks, duals = slacks + length * slack_step, duals + length * dual_step
    return point
