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
        self._pegs = len(start)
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
        return _native.Plan(starts, *self._pruning(side, bound), most_tried)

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

    def game_from(self, position: Puzzle, most_moves: int) -> tuple[Move, ...] | None:
        """The rest of a game, in at most so many moves. Only the forward bound holds for that."""
        kernel = self.kernel
        state, jumps = kernel.state(position), self._jumps - self._pegs + len(position.start)
        if self.bounds and self.bounds.native[FORWARD].at(sorted(state)) > most_moves:
            return None
        most_tried, games, complete = _MOST_TRIED, None, jumps <= 0 or not most_moves
        while not (games or complete):
            forward = _native.Plan([sorted(state)], *self._pruning(FORWARD, True), most_tried)
            plans = [forward, self.plan(BACKWARD, most_tried, bound=False)]
            search = _native.MoveSearch(
                kernel.control, kernel.rules, plans, jumps, most_moves, self._target
            )
            while not search.done and search.fewest is None:
                search.expand(FORWARD)
            games, complete, most_tried = search.best(), search.complete, 8 * most_tried
        if not games:
            return None
        # The game is from one of the position's images.
        turn = next(t for t in kernel.symmetries if {t[h] for h in games[FORWARD][0]} == state)
        played = (
            self.space.join(*games) if self.space else map(kernel.jumps.__getitem__, games[0][1])
        )
        return kernel.moves([turn[hole] for hole in jump] for jump in played)

    def _pruning(self, side: int, bound: bool) -> tuple[_native.Pagodas, _native.MoveBound]:
        pagodas = self.space.pagodas[side] if self.space else self._pagodas
        return pagodas, self.bounds.native[side] if self.bounds and bound else self._no_bound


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
