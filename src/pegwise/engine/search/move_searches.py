"""Searches for a game of at most so many moves, set up for any kind of goal."""

from __future__ import annotations

from pegwise import _native
from pegwise.core.budget import Clock, LimitReached
from pegwise.core.distance import distances
from pegwise.core.goals import OnePeg
from pegwise.core.moves import Move
from pegwise.core.puzzle import Puzzle
from pegwise.engine.search.kernel import Kernel
from pegwise.engine.search.move_bounds import MoveBounds
from pegwise.engine.search.reach import reach_pagodas
from pegwise.engine.search.space import BACKWARD, FORWARD, SearchSpace, has_ends

MAX_SHORTEST_HOLES = 1024

_MOST_TRIED = 1 << 18  # moves from one position: a sweep can be played in very many orders


class MoveSearches:
    """`jumps` is the length of a known solution, which matters if the goal `optimises`."""

    def __init__(self, puzzle: Puzzle, jumps: int, clock: Clock) -> None:
        board, goal = puzzle.board, puzzle.goal
        if len(board) > MAX_SHORTEST_HOLES:
            raise LimitReached("size", f"the search takes at most {MAX_SHORTEST_HOLES:,} holes")
        if goal.minimises and jumps == len(puzzle.start) - 1:
            puzzle = Puzzle(board, puzzle.start, goal := OnePeg())
        # With the last position open, there is nothing to search back from or to bound by.
        space = self.space = SearchSpace(puzzle, clock, None, jumps) if has_ends(goal) else None
        kernel = self.kernel = space.kernel if space else Kernel(puzzle, clock)
        start = board.indices(puzzle.start)
        self.bounds = MoveBounds(kernel, start, space.ends[FORWARD]) if space else None
        self._no_bound = _native.MoveBound(kernel.rules, False, [], [], [])
        self._starts = space.starts if space else ([start], [])
        self._target = board.index(goal.target) if goal.target else None
        self._jumps = jumps if self._target is None else len(start) - 1
        self.steps = [] if self._target is None else distances(board, [self._target])
        """From each hole to the one that is to be reached, if there is one."""
        self._pagodas = (
            reach_pagodas(kernel, puzzle, self.steps) if self.steps else kernel.pagodas([])
        )

    def least_moves(self) -> int:
        """What the bound says of the whole game, before any search."""
        return self.bounds.native[FORWARD].at(sorted(*self._starts[FORWARD])) if self.bounds else 0

    def plan(self, side: int, most_tried: int, *, bound: bool = True) -> _native.Plan:
        """One that keeps every position, until it is given a score and a width."""
        starts = [sorted(pegs) for pegs in self._starts[side]]
        pagodas = self.space.pagodas[side] if self.space else self._pagodas
        to_come = self.bounds.native[side] if self.bounds and bound else self._no_bound
        return _native.Plan(starts, pagodas, to_come, most_tried)

    def search(self, plans: list[_native.Plan], most_moves: int) -> _native.MoveSearch:
        control, rules = self.kernel.control, self.kernel.rules
        return _native.MoveSearch(control, rules, plans, self._jumps, most_moves, self._target)

    def moves_found(self, search: _native.MoveSearch) -> tuple[Move, ...] | None:
        games = search.best()
        if games is None:
            return None
        if self.space:
            return self.kernel.moves(self.space.join(*games))
        return self.kernel.moves_of(games[FORWARD])


class MoveExhaustion:
    """A search that drops no position, a layer at a time.

    It is not `complete` if some position has too many moves. Each retry allows more.
    """

    def __init__(self, searches: MoveSearches, most_moves: int, retries: int = 0) -> None:
        plans = [searches.plan(side, _MOST_TRIED * 8**retries) for side in (FORWARD, BACKWARD)]
        self.search = searches.search(plans, most_moves)
        self._bounds, self._most_moves = searches.bounds, most_moves
        # For each side, the moves that a position of its last layer had.
        self._branching = dict.fromkeys((BACKWARD, FORWARD) if searches.space else (FORWARD,), 1.0)

    def advance(self) -> float:
        """Expands the layer that looks cheaper, and gives the work done, in moves tried."""
        search, branching = self.search, self._branching
        side = min(branching, key=lambda each: search.waiting(each) * branching[each])
        waiting, before, work = search.waiting(side), search.tried, 0.0
        if self._bounds:
            work = self._bounds.strengthen(
                search, side, self._most_moves, waiting * branching[side]
            )
        search.expand(side)
        branching[side] = max((search.tried - before) / max(waiting, 1), 1)
        return work + search.tried - before
